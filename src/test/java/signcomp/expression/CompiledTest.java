package signcomp.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompiledTest {
  private static Compiled compile(String text) {
    return Compiled.of(
        List.of(ExprParser.parse(text, Map.of("x", Expr.variable("x"), "y", Expr.variable("y")))),
        List.of("x", "y"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-x + y*3 - x/y; 14.5",
        "abs(x)*sign(x) + min(x, y) - max(x, y); -8",
        "x^5 + y^-2; -31.9375",
        "y^1.5 + sqrt(y); 10",
        "spow(x*y, 1/3) + spow(-y, 0.5); -4",
        "log(exp(x)) + sin(y)^2 + cos(y)^2; -1",
        "tanh(log(y)); 0.88235294117647059"
      })
  void generatedCodeGivesTheInterpretersBits(String text, String expected) {
    Compiled function = compile(text);
    double interpreted = function.evaluate(-2, 4)[0];
    for (int i = 0; i < 2 * Compiled.HOT; i++) {
      function.evaluate(-2, 4);
    }
    assertThat(function.isGenerated()).isTrue();
    assertThat(function.evaluate(-2, 4)[0]).isEqualTo(interpreted);
    assertThat(interpreted).isCloseTo(Double.parseDouble(expected), within(1e-14));
  }

  @Test
  void generatedCodePassesValuesBetweenItsParts() {
    Expr x = Expr.variable("x");
    List<Expr> multiples = new ArrayList<>(List.of(ExprArithmetic.INSTANCE.zero(), x));
    while (multiples.size() < 450) {
      multiples.add(multiples.get(multiples.size() - 1).plus(x));
    }
    Compiled function = Compiled.of(multiples, List.of("unused", "x"));
    function.code.after(Compiled.HOT);
    Compiled generated = function.copy();
    assertThat(generated.isGenerated()).isTrue();
    assertThat(generated.evaluate(Double.NaN, 3))
        .containsExactly(IntStream.range(0, 450).mapToDouble(k -> 3 * k).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "1 + exp(1000*y), OVERFLOW, exp(1000*y)",
    "y + log(x), UNDEFINED, log(x)",
    "y/exp(1000*x), UNDERFLOW, y/exp(1000*x)"
  })
  void aFaultNamesTheInnermostPart(String text, Compiled.Cause cause, String where) {
    Compiled.Fault fault = compile(text).fault(new double[] {-2, 4}).orElseThrow();
    assertThat(fault.cause()).isEqualTo(cause);
    assertThat(fault.where()).hasToString(where);
  }
}
