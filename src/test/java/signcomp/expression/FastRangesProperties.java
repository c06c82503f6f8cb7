package signcomp.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.statistics.Statistics;

class FastRangesProperties {
  private static final List<String> NAMES = List.of("x", "y");

  @Provide
  Arbitrary<String> formulas() {
    return Arbitraries.of(
        "x + y",
        "x - y",
        "-x*y",
        "x*x",
        "x^2 - y^3",
        "x/y",
        "abs(x)",
        "min(x, y)",
        "max(x, y)",
        "sqrt(x)",
        "exp(x*y)",
        "sin(x)",
        "cos(x + y)",
        "log(y)",
        "tanh(x)/3",
        "spow(x, 0.5)*pi");
  }

  @Property(tries = 500, seed = "1")
  void everyValueInTheBoxIsEnclosed(
      @ForAll("formulas") String formula,
      @ForAll @DoubleRange(min = -5, max = 5) double x,
      @ForAll @DoubleRange(min = -5, max = 5) double y,
      @ForAll @DoubleRange(min = 0, max = 2) double width) {
    List<Expr> f =
        List.of(
            ExprParser.parse(formula, Map.of("x", Expr.variable("x"), "y", Expr.variable("y"))));
    FastRanges range = new FastRanges(Compiled.of(f, NAMES));
    range.evaluate(new double[] {x, y}, new double[] {x + width, y + width});
    boolean bounded = Double.isFinite(range.high(0) - range.low(0));
    Compiled function = Compiled.of(f, NAMES);
    for (int point = 0; bounded && point < 81; point++) {
      int row = point / 9;
      double value = function.evaluate(x + width * row / 8, y + width * (point % 9) / 8)[0];
      double rounding = 1e-14 * (1 + Math.abs(value));
      assertThat(value).isBetween(range.low(0) - rounding, range.high(0) + rounding);
    }
    Statistics.collect(bounded);
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 80));
  }
}
