package signcomp.oracle.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import signcomp.expression.Expr;
import signcomp.expression.ExprParser;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;

class SpanTest {
  /** The reference is apfloat at 30 digits, at a point inside the spans. */
  @ParameterizedTest
  @CsvSource({
    "x + y, 900",
    "x - y*x, 900",
    "x/y, 900",
    "x^3 - y^-2, 900",
    "sqrt(abs(x))*sign(y), 900",
    "'max(-2, min(x, y))', 900",
    "'spow(x, 0.3) + log(abs(y))', 900",
    "exp(x)*tanh(y), 3",
    "sin(x) + cos(y), 3"
  })
  void holdsTheTrueValueAndLittleMore(String formula, int decades) {
    Expr f = ExprParser.parse(formula, Map.of("x", Expr.variable("x"), "y", Expr.variable("y")));
    Program program = new Program(List.of(f), List.of("x", "y"));
    ApfloatArithmetic exact = new ApfloatArithmetic(30);
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<String> at =
          Stream.generate(
                  () ->
                      random.nextDouble(1, 9) * (random.nextBoolean() ? 1 : -1)
                          + "e"
                          + random.nextInt(-decades, decades))
              .limit(2)
              .toList();
      Span found =
          program
              .evaluate(at.stream().map(text -> read(text).widened(1e-9)).toArray(Span[]::new))[0];
      Apfloat value = f.evaluate(exact, Map.of("x", exact.of(at.get(0)), "y", exact.of(at.get(1))));
      Span truth = read(Decimals.rounded(value, 17));
      assertThat(found.widened(1e-12).contains(truth))
          .as("%s holds %s at %s", found, value, at)
          .isTrue();
      assertThat(truth.widened(1e-3).contains(found))
          .as("%s is near %s at %s", found, value, at)
          .isTrue();
    }
  }

  @Test
  void whatIsUnknownStaysUnknown() {
    assertThat(Span.ONE.over(Span.EITHER_SIGN).isBounded()).isFalse();
    assertThat(Span.ANY.minus(Span.ANY).isBounded()).isFalse();
    assertThat(Span.ANY.times(Span.ZERO).isPoint()).isTrue();
    assertThat(Span.ANY.abs().min(read("5e700")).upper().text(3)).isEqualTo("5e700");
  }

  private static Span read(String text) {
    Numeral numeral = new Numeral();
    assertThat(numeral.read(text)).isEqualTo(Numeral.Kind.NUMBER);
    return numeral.value();
  }
}
