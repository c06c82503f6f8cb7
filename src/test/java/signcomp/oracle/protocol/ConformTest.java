package signcomp.oracle.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import signcomp.Tools;
import signcomp.io.BadInputException;
import signcomp.io.Json;
import signcomp.io.Progress;
import signcomp.oracle.mistake.Diagnosis;
import signcomp.oracle.mistake.Laws;
import signcomp.oracle.mistake.Mistake;
import signcomp.oracle.protocol.Conformance.Verdict;

class ConformTest {
  private static final Set<Group> GROUPS = Set.of(Group.CORE, Group.RESET, Group.REJECT);
  private static final List<Case> CASES = Conform.cases(GROUPS, 5, 1);

  /** Two mistakes need a scenario's V and saturation, so only a log shows them. */
  static Stream<Mistake> mistakes() {
    return Mistake.catalogue().stream()
        .filter(each -> !List.of("psi-saturated", "state-for-gradient").contains(each.id()));
  }

  static Stream<String> ids() {
    return mistakes().map(Mistake::id);
  }

  private static Conformance under(String id) {
    Laws laws =
        mistakes()
            .filter(each -> each.id().equals(id))
            .map(Mistake::laws)
            .findFirst()
            .orElse(Laws.CORRECT);
    Oracle oracle = new Oracle(query -> Answers.of(laws, Arguments.inDoubles(query)));
    return Conform.test(
        query -> Wire.parse(oracle.reply(query.writeTo(Json.object()).line())),
        CASES,
        1,
        Progress.NONE);
  }

  private static Conformance shell(String script, int seconds) {
    return Conform.run(
        List.of(Tools.require("sh").toString(), "-c", script),
        Duration.ofSeconds(seconds),
        Set.of(Group.RESET),
        0,
        1,
        Progress.NONE);
  }

  @Test
  void theCorrectLawsConform() {
    assertThat(under("none"))
        .extracting(Conformance::verdict, Conformance::diagnoses)
        .containsExactly(Verdict.CONFORMS, List.of());
  }

  @ParameterizedTest
  @MethodSource("ids")
  void everyMistakeIsCaughtAndNamedAlone(String id) {
    Conformance result = under(id);
    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(
            result.diagnoses().stream()
                .map(Diagnosis::mistake)
                .filter(name -> !name.equals("no-input-check")))
        .containsExactly(id);
  }

  @Test
  void theClosedFormOfTheThresholdsConformsInDoubles() {
    Peer closedForm =
        query -> {
          JsonNode asked = Wire.parse(query.writeTo(Json.object()).line());
          if (query.op() != Operation.THRESHOLD) {
            return Wire.parse("{\"unsupported\":true}");
          }
          double r = asked.path("r").asDouble();
          double sum = (Math.pow(r, asked.path("k").asInt()) - 1) / (r - 1);
          double threshold =
              asked.path("gamma").asDouble() * asked.path("lambda0").asDouble() * sum;
          return Wire.parse("{\"result\":{\"threshold\":" + threshold + "}}");
        };
    List<Case> core = CASES.stream().filter(each -> each.group() == Group.CORE).toList();
    assertThat(Conform.test(closedForm, core, 1, Progress.NONE).verdict())
        .isEqualTo(Verdict.CONFORMS);
  }

  @Test
  void aFailureIsShrunk() {
    // 2·1 is the simplest product that a missing γ changes.
    assertThat(under("rate-without-gamma").failures().get(0))
        .isEqualTo(
            new Conformance.Failure(
                "vector_rate",
                "(11)",
                "{\"op\":\"vector_rate\",\"gamma\":[\"2\"],\"psi\":[\"1\"]}",
                "rate: expected 2, found 1"));
  }

  @Test
  void theSeedFixesTheCases() {
    assertThat(RandomCases.draw(Operation.PSI, 3, 7))
        .isEqualTo(RandomCases.draw(Operation.PSI, 3, 7))
        .isNotEqualTo(RandomCases.draw(Operation.PSI, 3, 8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      echo oops >&2; exit 7                                # CRASHES # oops
      exit 7                                               # CRASHES # exit code 7
      yes                                                  # FLOODS  # more than 1 MB
      tr -d x < /dev/zero                                  # FLOODS  # more than 1 MB
      yes >&2                                              # FLOODS  # standard error
      read x; echo '{"id":1,'; read x                      # GARBLES # bad reply
      read x; echo '{"id":2,"result":{}}'; read x          # GARBLES # repeats its
      read x; echo '{"id":1}'; read x                      # GARBLES # a reply has
      """)
  void aBrokenProgramGetsAClearVerdict(String script, Verdict verdict, String message) {
    Conformance result = shell(script, 60);
    assertThat(result.verdict()).isEqualTo(verdict);
    assertThat(result.message()).contains(message, "The request: {\"id\":1");
  }

  @Test
  void aProgramThatHangsIsEndedWithWhatItStarted(@TempDir Path dir) throws Exception {
    Path pid = dir.resolve("pid");
    assertThat(shell("sleep 300 & echo $! > '" + pid + "'; wait", 2).verdict())
        .isEqualTo(Verdict.HANGS);
    // A process that has ended has no command, even before it is reaped.
    assertThat(
            ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))
                .flatMap(handle -> handle.info().command()))
        .isEmpty();
  }

  @Test
  void aProgramThatSupportsNothingIsInconclusive() {
    Conformance result =
        shell(
            "echo banner; i=0; while read x; do i=$((i+1)); echo \"{\\\"id\\\":$i,\\\"unsupported\\\":true}\"; done",
            60);
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.count("reset", Conformance.Status.UNSUPPORTED)).isEqualTo(4);
  }

  @Test
  void aMissingProgramIsBadInput() {
    assertThatThrownBy(
            () ->
                Conform.run(
                    List.of("./no such program"),
                    Duration.ofSeconds(1),
                    Set.of(),
                    0,
                    1,
                    Progress.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("separate words");
  }

  @Test
  void junitXmlIsWellFormedWhateverTheProgramSays() throws Exception {
    Conformance result =
        new Conformance(
            Verdict.CRASHES,
            "<b>\u0001&",
            1,
            List.of(
                new Conformance.Trial("a", "psi", Conformance.Status.PASSED, ""),
                new Conformance.Trial("b", "psi", Conformance.Status.FAILED, "\"x\" < 1"),
                new Conformance.Trial("c", "cell", Conformance.Status.UNSUPPORTED, "")),
            List.of(),
            List.of(new Diagnosis("id", "a γ is missing")));
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(JUnitXml.of(result).getBytes(StandardCharsets.UTF_8)))
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors", "skipped").map(suite::getAttribute))
        .containsExactly("4", "1", "1", "1");
    Element failure = (Element) suite.getElementsByTagName("failure").item(0);
    assertThat(
            List.of(
                failure.getAttribute("message"),
                failure.getTextContent(),
                suite.getElementsByTagName("error").item(0).getTextContent()))
        .containsExactly("\"x\" < 1", "a γ is missing", "<b>?&");
  }
}
