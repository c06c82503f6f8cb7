package signcomp.oracle.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
import signcomp.number.Arithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.oracle.mistake.Laws;
import signcomp.oracle.mistake.Mistake;
import signcomp.oracle.protocol.Conformance.CaseResult;
import signcomp.oracle.protocol.Conformance.Status;
import signcomp.oracle.protocol.Conformance.Verdict;
import signcomp.oracle.protocol.ConformanceRunner.Plan;
import signcomp.report.text.conform.ConformanceReport;
import signcomp.report.text.conform.JUnitXml;

class ConformTest {
  private static final Set<CaseGroup> GROUPS = EnumSet.complementOf(EnumSet.of(CaseGroup.WIDE));
  private static final List<ConformanceCase> CASES = ConformanceRunner.cases(plan(GROUPS, 5));

  private static Plan plan(Set<CaseGroup> groups, int count, Freedom... granted) {
    return new Plan(groups, count, 1, Set.of(granted));
  }

  static Conformance test(Implementation program, Freedom... granted) {
    return new ConformanceRunner(program).test(CASES, plan(GROUPS, 5, granted), Progress.NONE);
  }

  static Implementation answering(Function<Request, Map<String, Object>> answers) {
    Oracle oracle = new Oracle(answers);
    return request -> JsonLines.parse(oracle.reply(request.writeTo(Json.object()).line()));
  }

  static ReferenceAnswers<Double> answers(Laws laws, Request request, Arithmetic<Double> a) {
    Function<String, Double> reader = a instanceof DoubleArithmetic ? Double::valueOf : a::of;
    return new ReferenceAnswers<>(laws, Conventions.STRICT, request, a, reader);
  }

  /** No mistake is peculiar to those operations, and shrinking their failures is slow. */
  static Implementation withoutCoordinated(Laws laws, Arithmetic<Double> a) {
    Implementation program =
        answering(request -> answers(laws, request, a).result(ReferenceAnswers.IN_DOUBLES));
    return request ->
        request.op().group() == CaseGroup.COORDINATED && !laws.equals(Laws.CORRECT)
            ? JsonLines.parse("{\"unsupported\":true}")
            : program.ask(request);
  }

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
    return test(withoutCoordinated(laws, DoubleArithmetic.INSTANCE));
  }

  private static Conformance shell(String script, int seconds) {
    return ConformanceRunner.run(
        List.of(Tools.require("sh").toString(), "-c", script),
        Duration.ofSeconds(seconds),
        plan(Set.of(CaseGroup.RESET), 0),
        Progress.NONE);
  }

  @Test
  void theCorrectLawsConform() {
    assertThat(under("none"))
        .extracting(Conformance::verdict, Conformance::mistakes)
        .containsExactly(Verdict.CONFORMS, List.of());
  }

  @ParameterizedTest
  @MethodSource("ids")
  void everyMistakeIsCaughtAndNamedAlone(String id) {
    Conformance result = under(id);
    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(result.mistakes().stream().map(Mistake::id)).containsExactly(id);
    boolean enumerates = id.startsWith("order-") || id.equals("patterns-from-two");
    assertThat(result.suggested()).isEqualTo(enumerates ? List.of(Freedom.ANY_ORDER) : List.of());
  }

  @Test
  void theClosedFormOfTheThresholdsConformsInDoubles() {
    Implementation closedForm =
        request -> {
          JsonNode asked = JsonLines.parse(request.writeTo(Json.object()).line());
          if (request.op() != Operation.THRESHOLD) {
            return JsonLines.parse("{\"unsupported\":true}");
          }
          double r = asked.path("r").asDouble();
          double sum = (Math.pow(r, asked.path("k").asInt()) - 1) / (r - 1);
          double threshold =
              asked.path("gamma").asDouble() * asked.path("lambda0").asDouble() * sum;
          return JsonLines.parse("{\"result\":{\"threshold\":\"" + threshold + "\"}}");
        };
    assertThat(test(closedForm).verdict()).isEqualTo(Verdict.CONFORMS);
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
    assertThat(new ConformanceReport(result).text()).contains(message, "The request: {\"id\":1");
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
                ConformanceRunner.run(
                    List.of("./no such program"),
                    Duration.ofSeconds(1),
                    plan(Set.of(), 0),
                    Progress.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("separate words");
  }

  @Test
  void junitXmlIsWellFormedWhateverTheProgramSays() throws Exception {
    Conformance result =
        new Conformance(
            Verdict.CRASHES,
            Optional.of("<b>\u0001&"),
            1,
            Set.of(),
            List.of(
                new CaseResult("a", "psi", Status.PASSED, Optional.empty()),
                new CaseResult(
                    "b", "psi", Status.FAILED, Optional.of("the result has no field \"x\" < 1")),
                new CaseResult("c", "cell", Status.UNSUPPORTED, Optional.empty())),
            List.of(),
            List.of(Mistake.RATE_WITHOUT_GAMMA),
            List.of());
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
        .containsExactly(
            "the result has no field \"x\" < 1",
            "Diagnosis: your θ grows at the rate ψ; (11) and (12) have a factor γ [rate-without-gamma]",
            "<b>?&");
  }
}
