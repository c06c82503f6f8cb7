package signcomp.oracle.log.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.apfloat.Apfloat;
import signcomp.expression.Compiled;
import signcomp.expression.Expr;
import signcomp.expression.ExprParser;
import signcomp.number.ApfloatArithmetic;
import signcomp.oracle.log.read.WideCells;

class ErrorBoundsProperties {
  private static final ApfloatArithmetic EXACT = new ApfloatArithmetic(40);

  @Provide
  Arbitrary<String> functions() {
    return Arbitraries.of(
        "x + y",
        "x - y",
        "x*y",
        "x/y",
        "-abs(x)",
        "sign(x - y)",
        "floor(x)",
        "min(x, y)",
        "max(x, y)",
        "x^2",
        "x^7",
        "x^-3",
        "abs(x)^1.5",
        "abs(x)^-0.5",
        "abs(x)^tanh(y)",
        "spow(x, 0.5)",
        "sqrt(abs(x))",
        "exp(x)",
        "log(abs(x))",
        "sin(x)",
        "cos(x*y)",
        "tanh(x)",
        "atan(x)",
        "sqrt(x^2 + y^2)*abs(x - 3*y)");
  }

  /** Of every size, and near 0, 1 and π, where functions jump, cancel or turn. */
  @Provide
  Arbitrary<Double> numbers() {
    return Combinators.combine(
            Arbitraries.of(0.0, 0.0, 1.0, Math.PI),
            Arbitraries.doubles().between(-9, 9).ofScale(4),
            Arbitraries.integers().between(-12, 1))
        .as((centre, mantissa, decade) -> centre + mantissa * Math.pow(10, decade));
  }

  /** The rounding of the doubles is allowed 1e-14 of the value, against errors of 3e-7 and more. */
  @Property(tries = 1500, seed = "6", edgeCases = EdgeCasesMode.NONE)
  void theBoundHoldsTheExactValueAtEveryPointWithinTheErrors(
      @ForAll("functions") String function,
      @ForAll("numbers") double x,
      @ForAll("numbers") double y,
      @ForAll @IntRange(min = 0, max = 7) int decades,
      @ForAll @DoubleRange(min = -1, max = 1) double shareOfX,
      @ForAll @DoubleRange(min = -1, max = 1) double shareOfY) {
    Expr f = ExprParser.parse(function, Map.of("x", Expr.variable("x"), "y", Expr.variable("y")));
    double dx = 3 * Math.pow(10, -decades) * Math.abs(x);
    double dy = 3 * Math.pow(10, -decades) * Math.abs(y);
    List<Expr> outputs = ErrorBounds.withBounds(List.of(f));
    double[] found =
        Compiled.of(outputs, ErrorBounds.withErrors(List.of("x", "y"))).evaluate(x, y, dx, dy);
    boolean bounded = Double.isFinite(found[0] + found[1]);
    Statistics.collect(bounded);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 80));
    if (bounded) {
      Apfloat exact =
          f.evaluate(EXACT, Map.of("x", moved(x, shareOfX, dx), "y", moved(y, shareOfY, dy)));
      double error = Math.abs(EXACT.subtract(exact, moved(found[0], 0, 0)).doubleValue());
      assertThat(error).isLessThanOrEqualTo(found[1] * (1 + 1e-7) + 1e-14 * Math.abs(found[0]));
    }
  }

  private static Apfloat moved(double x, double share, double error) {
    return new Apfloat(
        new BigDecimal(x).add(new BigDecimal(share).multiply(new BigDecimal(error))), 60);
  }

  @Property(tries = 200, seed = "6")
  void aCellKeepsNineDigitsOfANumberOfAnySize(
      @ForAll @DoubleRange(min = 1, max = 10) double mantissa,
      @ForAll @IntRange(min = -1_000_000, max = 1_000_000) int decade) {
    double cell = WideRows.coded(new Apfloat(-mantissa + "e" + decade, 20));
    assertThat(Math.abs(WideCells.scaled(cell, decade) / -mantissa - 1)).isLessThan(2e-9);
  }
}
