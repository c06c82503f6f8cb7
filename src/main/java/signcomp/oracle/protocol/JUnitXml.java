package signcomp.oracle.protocol;

import java.io.StringWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import signcomp.oracle.mistake.Diagnosis;
import signcomp.oracle.protocol.Conformance.Status;
import signcomp.oracle.protocol.Conformance.Trial;

/** A {@link Conformance} as the JUnit XML that CI services read. */
public final class JUnitXml {
  private JUnitXml() {}

  /** One test case for each trial, and one error if the program broke or answered nothing. */
  public static String of(Conformance result) {
    StringWriter text = new StringWriter();
    int errors = result.message().isEmpty() ? 0 : 1;
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "signcomp conform");
      xml.writeAttribute("tests", Integer.toString(result.trials().size() + errors));
      xml.writeAttribute("failures", count(result, Status.FAILED));
      xml.writeAttribute("skipped", count(result, Status.UNSUPPORTED));
      xml.writeAttribute("errors", Integer.toString(errors));
      String diagnoses =
          result.diagnoses().stream().map(Diagnosis::message).collect(Collectors.joining("\n"));
      for (Trial trial : result.trials()) {
        String outcome =
            switch (trial.status()) {
              case PASSED -> "";
              case FAILED -> "failure";
              case UNSUPPORTED -> "skipped";
            };
        testCase(
            xml,
            trial.op(),
            trial.id(),
            outcome,
            trial.status() == Status.FAILED ? trial.fault() : "unsupported",
            trial.status() == Status.FAILED ? diagnoses : "");
      }
      if (errors > 0) {
        testCase(
            xml,
            "protocol",
            "the program answers",
            "error",
            result.verdict().name().toLowerCase(Locale.ROOT),
            result.message());
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void testCase(
      XMLStreamWriter xml, String op, String name, String outcome, String message, String body)
      throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "signcomp." + op);
    xml.writeAttribute("name", name);
    if (!outcome.isEmpty()) {
      xml.writeStartElement(outcome);
      xml.writeAttribute("message", legal(message));
      xml.writeCharacters(legal(body));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  /** XML has no way to write these characters, not even as references. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n]]", "?");
  }

  private static String count(Conformance result, Status status) {
    return Long.toString(
        result.trials().stream().filter(trial -> trial.status() == status).count());
  }
}
