package signcomp.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What every page must do in a browser. */
final class PageChecks {
  private static final String FAULTS =
      """
      (() => {
        const all = (selector, root = document) => [...root.querySelectorAll(selector)];
        const extent = node => node.getBoundingClientRect();
        const faults = [];
        for (const figure of all("figure")) {
          const marks = all(".plot .curve, .plot .cell, .plot use", figure);
          if (extent(figure.querySelector(".border")).width < 150
              || !marks.some(mark => extent(mark).width + extent(mark).height > 5)
              || all(".y-tick", figure).length < 1
              || all(".x-tick", figure).length < 1) faults.push("not drawn: " + figure.id);
        }
        for (const formula of all(".formula:not(:has(.katex))")) faults.push("not typeset: " + formula.textContent);
        for (const link of all("a[href^='#']")) {
          if (!document.getElementById(link.getAttribute("href").slice(1))) faults.push("dead link: " + link.hash);
        }
        const ids = all("[id]").map(node => node.id);
        for (const id of ids.filter((id, i) => ids.indexOf(id) != i)) faults.push("repeated id: " + id);
        if (document.documentElement.scrollWidth > innerWidth) faults.push("wider than the window");
        return faults.join("; ");
      })()
      """;

  private PageChecks() {}

  /** On a phone and on a desktop, the page draws one chart for each CSV of figure data. */
  static void assertSound(Browser browser, Path dir) throws Exception {
    Path page = dir.resolve("index.html");
    long figures;
    try (Stream<Path> files = Files.list(dir.resolve("figures"))) {
      figures = files.filter(file -> file.toString().endsWith(".csv")).count();
    }
    for (int width : List.of(360, 1280)) {
      browser.open(page, width);
      assertThat(faults(browser)).as("at %d pixels", width).isEmpty();
      assertThat(browser.evaluate("document.querySelectorAll('figure').length").asLong())
          .isEqualTo(figures)
          .isPositive();
      assertThat(browser.problems()).isEmpty();
      assertThat(browser.requests()).containsExactly(page.toUri().toString());
    }
  }

  static String faults(Browser browser) throws Exception {
    return browser.evaluate(FAULTS).asText();
  }
}
