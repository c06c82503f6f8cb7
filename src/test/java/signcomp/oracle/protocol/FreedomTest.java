package signcomp.oracle.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static signcomp.oracle.protocol.ConformTest.answering;
import static signcomp.oracle.protocol.ConformTest.test;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.number.Arithmetic;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.oracle.mistake.Laws;
import signcomp.oracle.mistake.Mistake;
import signcomp.oracle.protocol.Conformance.Status;
import signcomp.oracle.protocol.Conformance.Verdict;
import signcomp.paper.InputMap;
import signcomp.report.text.conform.ConformanceReport;

/** What the paper leaves open fails by default, with a hint, and passes by an option. */
class FreedomTest {
  private static final Implementation CORRECT = inDoubles(Laws.CORRECT);

  private static Laws laws(String mistake) {
    return Mistake.catalogue().stream()
        .filter(each -> each.id().equals(mistake))
        .findFirst()
        .orElseThrow()
        .laws();
  }

  private static Implementation inDoubles(Laws laws) {
    return ConformTest.withoutCoordinated(laws, DoubleArithmetic.INSTANCE);
  }

  /** Every result of every operation is rounded to a float. */
  @SuppressWarnings("unchecked") // The proxy implements Arithmetic on doubles.
  private static Implementation inFloats(Laws laws) {
    Arithmetic<Double> floats =
        (Arithmetic<Double>)
            Proxy.newProxyInstance(
                Arithmetic.class.getClassLoader(),
                new Class<?>[] {Arithmetic.class},
                (proxy, method, arguments) -> {
                  try {
                    Object result = method.invoke(DoubleArithmetic.INSTANCE, arguments);
                    return result instanceof Double x ? (Object) (double) x.floatValue() : result;
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
    return ConformTest.withoutCoordinated(laws, floats);
  }

  /** Adds to q the projection of a multiple of (1, …, 1) on the null space of B0. */
  private static Implementation otherInverse(double scale) {
    Implementation nominal =
        answering(
            request -> {
              ReferenceAnswers<Double> in =
                  ConformTest.answers(Laws.CORRECT, request, DoubleArithmetic.INSTANCE);
              Matrix<Double> b0 = in.matrix("B0", 'm');
              InputMap<Double> map = InputMap.moorePenrose(b0);
              Vector<Double> f1 = in.vector("f1");
              Vector<Double> z = Vector.filled(f1.arithmetic(), b0.columnCount(), f1.get(0));
              Vector<Double> q = map.nominalControl(f1.subtract(b0.times(z))).add(z);
              return Map.of("q", q.scale(scale).entries());
            });
    return request -> (request.op() == Operation.NOMINAL ? nominal : CORRECT).ask(request);
  }

  private static void assertNeeds(Implementation program, Freedom... freedoms) {
    Conformance strict = test(program);
    assertThat(strict.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(strict.suggested()).containsExactly(freedoms);
    assertThat(new ConformanceReport(strict).text()).contains("add " + freedoms[0].option());
    Conformance granted = test(program, freedoms);
    assertThat(granted.failures()).isEmpty();
    assertThat(granted.verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(granted.count("scalar_run", Status.PASSED)).isPositive();
  }

  @Test
  void singlePrecision() {
    assertNeeds(inFloats(Laws.CORRECT), Freedom.SINGLE_PRECISION);
  }

  @Test
  void anotherRightInverse() {
    assertNeeds(otherInverse(1), Freedom.ANY_INVERSE);
    assertThat(test(otherInverse(1.001), Freedom.ANY_INVERSE).verdict())
        .isEqualTo(Verdict.VIOLATES);
  }

  @Test
  void anotherOrder() {
    assertNeeds(inDoubles(laws("order-gray-code")), Freedom.ANY_ORDER);
  }

  @Test
  void twoFreedomsAreSuggestedTogether() {
    assertNeeds(inFloats(laws("patterns-from-two")), Freedom.SINGLE_PRECISION, Freedom.ANY_ORDER);
  }

  @Test
  void aRunMustFollowTheOrderThatTheProgramLists() {
    Implementation gray = inDoubles(laws("order-gray-code"));
    Conformance result =
        test(request -> (request.op().isRun() ? CORRECT : gray).ask(request), Freedom.ANY_ORDER);
    assertThat(result.failures().stream().map(Conformance.Failure::op)).contains("scalar_run");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cells-closed-above",
        "margin-without-c-m",
        "transpose-for-inverse",
        "patterns-do-not-wrap"
      })
  void noFreedomExcusesAMistake(String mistake) {
    Conformance result = test(inFloats(laws(mistake)), Freedom.values());
    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(result.mistakes().stream().map(Mistake::id)).contains(mistake);
  }

  @Test
  void missingInputChecksOnlyWarn() {
    Conformance lax =
        test(
            request -> {
              JsonNode reply = CORRECT.ask(request);
              return reply.has("error") ? JsonLines.parse("{\"result\":{}}") : reply;
            });
    assertThat(lax.count("threshold", Status.WARNED)).isEqualTo(4);
    Conformance dies =
        test(
            request -> {
              JsonNode reply = CORRECT.ask(request);
              if (reply.has("error")) {
                throw new Implementation.Broken(Verdict.CRASHES, "division by zero");
              }
              return reply;
            });
    for (Conformance result : List.of(lax, dies)) {
      assertThat(new ConformanceReport(result).text()).startsWith("conforms\nWarning: ");
    }
  }

  @Test
  void aProgramThatHasNeverHeardOfTheCoordinatedSchedulerStillConforms() {
    Conformance result =
        test(
            request ->
                request.op().group() == CaseGroup.COORDINATED
                    ? JsonLines.parse("{\"error\":\"unknown op\"}")
                    : CORRECT.ask(request));
    assertThat(result.verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(result.count("coordinated", Status.UNSUPPORTED)).isPositive();
  }
}
