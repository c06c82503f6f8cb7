package signcomp.report.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import signcomp.evidence.Figure;
import signcomp.io.Decimals;
import signcomp.report.text.Markup;

/**
 * Where an axis puts its values, and its ticks. Its ends are coordinates: values on a linear axis,
 * their base-10 logarithms on the others.
 */
record AxisRuler(Figure.Scale scale, double low, double high, boolean whole) {
  /** A label at a fraction of the axis; with a power, the label is its base. */
  record Tick(double at, String label, String power) {
    /** An "x-tick" hangs below the point, and a "y-tick" ends at it. */
    void draw(Markup svg, String kind, String x, String y) {
      boolean below = kind.equals("x-tick");
      String dy = below ? "1.35em" : ".35em";
      String style = "stroke:none;fill:#525b66;text-anchor:" + (below ? "middle" : "end");
      svg.open("text", "class", kind, "x", x, "y", y, "dy", dy, "style", style).text(label);
      svg.literal("tspan", power, "font-size", "78%", "dy", "-.45em").close();
    }
  }

  private static final int MOST_TICKS = 6;

  /** Below this relative spread the values are drawn as one, since no tick could part them. */
  private static final double FLAT = 1e-12;

  /** The shortest axis that holds every drawable value, widened each way by {@code margin}. */
  static AxisRuler fit(Figure.Scale scale, List<Double> values, double margin) {
    double[] finite =
        values.stream().mapToDouble(v -> coordinate(scale, v)).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics range = Arrays.stream(finite).summaryStatistics();
    double low = finite.length == 0 ? 0 : range.getMin();
    double high = finite.length == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    boolean whole = Arrays.stream(finite).allMatch(v -> v == Math.rint(v)) && low != high;
    double pad = margin * high - margin * low;
    if (high - low <= Math.max(FLAT * size, Double.MIN_NORMAL)) {
      pad = scale == Figure.Scale.LINEAR && size > 1e-300 ? size / 2 : Math.max(1, size * 1e-9);
    }
    return new AxisRuler(
        scale,
        Math.max(low - pad, -Double.MAX_VALUE),
        Math.min(high + pad, Double.MAX_VALUE),
        whole && margin > 0);
  }

  /** From 0 at the low end to 1 at the high end; not finite for a value the scale cannot show. */
  double fraction(double value) {
    return fractionAt(coordinate(scale, value));
  }

  double halfSpan() {
    return high / 2 - low / 2;
  }

  /** The same centre with another half span. */
  AxisRuler widened(double half) {
    double centre = low / 2 + high / 2;
    return new AxisRuler(scale, centre - half, centre + half, false);
  }

  List<Tick> ticks() {
    List<Tick> ticks = new ArrayList<>();
    boolean linear = scale == Figure.Scale.LINEAR;
    if (linear || high - low >= 2) {
      for (BigDecimal value : multiples(low, high, whole || !linear)) {
        double at = fractionAt(value.doubleValue());
        ticks.add(linear ? new Tick(at, label(value), "") : new Tick(at, "10", label(value)));
      }
      return ticks;
    }
    // Within two decades, the ticks are round factors of the lowest power of ten.
    double decade = Math.floor(low);
    double from = StrictMath.pow(10, low - decade);
    double to = StrictMath.pow(10, high - decade);
    IntStream factors = IntStream.of(1, 2, 5, 10, 20, 50, 100, 200, 500);
    List<BigDecimal> round =
        factors.filter(n -> from <= n && n <= to).mapToObj(BigDecimal::new).toList();
    for (BigDecimal factor : round.size() >= 3 ? round : multiples(from, to, false)) {
      double at = fractionAt(decade + StrictMath.log10(factor.doubleValue()));
      ticks.add(new Tick(at, label(ApfloatMath.scale(new Apfloat(factor), (long) decade)), ""));
    }
    return ticks;
  }

  /** The multiples in [from, to] of the least step 1, 2 or 5 times 10^n that gives few enough. */
  private static List<BigDecimal> multiples(double from, double to, boolean whole) {
    double least = Math.max(to / MOST_TICKS - from / MOST_TICKS, whole ? 1 : Double.MIN_VALUE);
    int power = (int) Math.floor(StrictMath.log10(least));
    Stream<BigDecimal> steps = Stream.of(1, 2, 5, 10).map(n -> BigDecimal.valueOf(n, -power));
    BigDecimal step = steps.filter(each -> each.doubleValue() >= least).findFirst().orElseThrow();
    BigDecimal first = new BigDecimal(Decimals.full(from)).divide(step, 0, RoundingMode.CEILING);
    BigDecimal end = new BigDecimal(Decimals.full(to));
    return Stream.iterate(first.multiply(step), x -> x.compareTo(end) <= 0, step::add).toList();
  }

  /** With an exponent in place of five zeros or more. */
  private static String label(Number value) {
    String text = Decimals.full(value);
    if (text.matches("-?\\d{1,2}0{5,}")) {
      int power = text.replace("-", "").length() - 1;
      text = text.replaceFirst("0+$", "").replaceFirst("(\\d)(\\d)", "$1.$2") + "e" + power;
    }
    return text.replace('-', '−');
  }

  private double fractionAt(double coordinate) {
    return (coordinate / 2 - low / 2) / halfSpan();
  }

  private static double coordinate(Figure.Scale scale, double value) {
    return scale == Figure.Scale.LOG ? StrictMath.log10(value) : value;
  }
}
