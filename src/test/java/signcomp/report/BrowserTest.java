package signcomp.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrowserTest {
  @TempDir Path dir;

  @Test
  void everyKindOfChartIsDrawnAndMarkupStaysText() throws Exception {
    Page page =
        new Page(Samples.MARKUP, List.of(Samples.MARKUP), Samples.MARKUP, Samples.PAGE.seed());
    Report.write(dir.resolve("report"), page, Samples.findings(Samples.MARKUP));
    try (Browser browser = Browser.start(dir)) {
      PageChecks.assertSound(browser, dir.resolve("report"));
      assertThat(browser.evaluate("document.querySelector('h1').textContent").asText())
          .isEqualTo(Samples.MARKUP);
      assertThat(browser.evaluate("document.scripts.length + document.images.length").asInt())
          .isEqualTo(1);

      Path broken = dir.resolve("broken.html");
      Files.writeString(
          broken,
          "<img src=missing.png><script>console.error('oops')</script><div class=formula>x</div>"
              + "<figure id=empty><svg class=plot><rect class=border width=200 /></svg></figure>");
      browser.open(broken, 800);
      assertThat(PageChecks.faults(browser)).contains("not drawn: empty", "not typeset: x");
      assertThat(browser.problems()).anyMatch(problem -> problem.contains("oops"));
      assertThat(browser.requests()).anyMatch(url -> url.endsWith("missing.png"));
    }
  }
}
