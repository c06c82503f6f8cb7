package signcomp.report.text.conform;

import com.google.common.xml.XmlEscapers;
import java.util.ArrayList;
import java.util.List;
import signcomp.io.Json;
import signcomp.oracle.protocol.Conformance;
import signcomp.oracle.protocol.Conformance.CaseResult;
import signcomp.oracle.protocol.Conformance.Status;

/** A {@link Conformance} as the JUnit XML that CI services read. */
public final class JUnitXml {
  private JUnitXml() {}

  /** One test case for each case, and one error if the program broke or answered nothing. */
  public static String of(Conformance result) {
    ConformanceReport report = new ConformanceReport(result);
    String advice = String.join("\n", report.advice());
    List<String> cases = new ArrayList<>();
    for (CaseResult each : result.results()) {
      String fault = each.fault().orElse("unsupported");
      String outcome =
          switch (each.status()) {
            case PASSED -> "";
            case FAILED -> outcome("failure", fault, advice);
            case WARNED, UNSUPPORTED -> outcome("skipped", fault, "");
          };
      cases.add(testCase(each.op(), each.id(), outcome));
    }
    int errors = result.verdict().isOnAnswers() ? 0 : 1;
    if (errors > 0) {
      String error = outcome("error", Json.word(result.verdict()), report.message());
      cases.add(testCase("protocol", "the program answers", error));
    }
    long failures = count(result, Status.FAILED);
    long skipped = count(result, Status.WARNED) + count(result, Status.UNSUPPORTED);
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <testsuite name="signcomp conform" tests="%s" failures="%s" skipped="%s" errors="%s">
        %s</testsuite>
        """
        .formatted(cases.size(), failures, skipped, errors, String.join("", cases));
  }

  private static String testCase(String op, String name, String outcome) {
    return "  <testcase classname=\"signcomp.%s\" name=\"%s\">%s</testcase>\n"
        .formatted(op, name, outcome);
  }

  private static String outcome(String tag, String message, String body) {
    return "<%s message=\"%s\">%s</%s>".formatted(tag, escaped(message), escaped(body), tag);
  }

  /** XML has no way to write some characters, not even as references. */
  private static String escaped(String text) {
    String legal = text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n]]", "?");
    return XmlEscapers.xmlAttributeEscaper().escape(legal);
  }

  private static long count(Conformance result, Status status) {
    return result.results().stream().filter(each -> each.status() == status).count();
  }
}
