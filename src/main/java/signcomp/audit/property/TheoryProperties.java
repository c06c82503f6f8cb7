package signcomp.audit.property;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.PropertyResult.Precision;
import signcomp.audit.property.RandomPlant.Family;
import signcomp.audit.property.RandomPlant.Strength;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Arithmetic;
import signcomp.number.Order;
import signcomp.number.Rationals;
import signcomp.number.Surd;
import signcomp.number.Vector;
import signcomp.paper.Inequality;

/**
 * The words in which a property is stated. {@code given} is a hypothesis, {@code then} the
 * conclusion, and {@code expect} a requirement on the code beyond the claim. A failure of any fails
 * the property, but only a false conclusion can refute the claim.
 */
@AddLifecycleHook(value = PropertyRunner.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
@StatisticsReport(onFailureOnly = true)
abstract class TheoryProperties extends Draws {
  static final double TOLERANCE = PropertyResult.TOLERANCE;

  static final class FalseConclusion extends AssertionError {
    private static final long serialVersionUID = 1L;

    FalseConclusion(String statement) {
      super(statement);
    }
  }

  // What the property has met so far; jqwik makes an instance for each.
  final Map<String, Long> reached = new TreeMap<>();
  OptionalDouble margin = OptionalDouble.empty();
  boolean seeksCounterexample;
  boolean falsified;
  int wanted;
  int trials;
  int shrinks;

  Precision precision() {
    return Precision.EXACT;
  }

  /** Every family of plants at one state, with weak or strong control. */
  @Provide
  static Arbitrary<PlantAtState> anyPlant() {
    return PlantAtState.any(Arbitraries.oneOf(Strength.STRONG, Strength.WEAK));
  }

  /** Plants for which (17) fails, so that the signs matter. */
  @Provide
  static Arbitrary<RandomPlant> smoothPlant() {
    return RandomPlant.smooth(Strength.STRONG, RandomPlant.MOST_INPUTS);
  }

  /** A hypothesis. The generators meet it by construction, so it never discards a case. */
  static <T> void given(Inequality<T> hypothesis) {
    if (!hypothesis.holds()) {
      throw new AssertionError("the hypothesis " + hypothesis);
    }
  }

  static void expect(String statement, boolean isSo) {
    if (!isSo) {
      throw new AssertionError(statement);
    }
  }

  static <T> void expectEqual(String name, Arithmetic<T> a, T found, T expected) {
    if (a.compare(found, expected) != Order.EQUAL) {
      throw new AssertionError(name + ": " + a.format(found) + " = " + a.format(expected));
    }
  }

  static void then(String statement, boolean isSo) {
    if (!isSo) {
      throw new FalseConclusion(statement);
    }
  }

  /** An inequality between rationals or sums of roots, with no tolerance. */
  <T> void then(Inequality<T> conclusion) {
    if (!conclusion.holds()) {
      throw new FalseConclusion(conclusion.toString());
    }
    BigFraction size = rational(conclusion.left()).abs().add(rational(conclusion.right()).abs());
    if (size.signum() > 0) {
      noteMargin(Rationals.toDouble(rational(conclusion.margin()).divide(size)));
    }
  }

  static <T> void thenEqual(String name, Arithmetic<T> a, T found, T expected) {
    if (a.compare(found, expected) != Order.EQUAL) {
      throw new FalseConclusion(name + ": " + a.format(found) + " = " + a.format(expected));
    }
  }

  static <T> void thenEqual(String name, Vector<T> found, Vector<T> expected) {
    then(name + ": the sizes agree", found.size() == expected.size());
    for (int i = 0; i < found.size(); i++) {
      thenEqual(name, found.arithmetic(), found.get(i), expected.get(i));
    }
  }

  /** left ≤ right in doubles, to within the tolerance times the sides and {@code scale}. */
  void thenNearly(String name, double left, double right, double scale) {
    double size = Math.abs(left) + Math.abs(right) + scale;
    if (!(left - right <= TOLERANCE * size)) {
      throw new FalseConclusion(name + ": " + Decimals.full(left) + " <= " + Decimals.full(right));
    }
    if (size > 0 && left != right) {
      noteMargin((right - left) / size);
    }
  }

  void thenNearly(Inequality<Double> conclusion, double scale) {
    thenNearly(conclusion.name(), conclusion.left(), conclusion.right(), scale);
  }

  /** Two doubles agree, to within the tolerance times {@code scale}. */
  static void thenClose(String name, double found, double exact, double scale) {
    if (!(Math.abs(found - exact) <= TOLERANCE * scale)) {
      throw new FalseConclusion(name + ": " + Decimals.full(found) + " = " + Decimals.full(exact));
    }
  }

  /**
   * A case that the property is about: jqwik's coverage check fails it unless some trial says true.
   * Call this on every trial, so that a case cannot go missing unnoticed.
   */
  void covers(String situation, boolean isSo) {
    if (!seeksCounterexample && !falsified) {
      reached.merge(situation, isSo ? 1L : 0L, Long::sum);
      Statistics.label(situation).collect(isSo).coverage(all -> all.check(true).count(n -> n > 0));
    }
  }

  void coversFamilies(RandomPlant plant, Family... families) {
    for (Family family : families) {
      covers("a plant of the family " + Json.word(family), plant.family == family);
    }
  }

  void coversEveryKind(PlantAtState x) {
    int n = x.loop.f1().size();
    coversFamilies(x.plant, Family.values());
    covers("n = 1", n == 1);
    covers("n = 5", n == 5);
    covers("m = 8", x.plant.inputs == 8);
    covers("m > n", x.plant.inputs > n);
    covers("the worst Δ", !x.plant.deltaBar.is(0) && x.worst);
  }

  private void noteMargin(double relative) {
    margin = OptionalDouble.of(Math.min(relative, margin.orElse(relative)));
  }

  private static BigFraction rational(Object exact) {
    return exact instanceof Surd surd ? surd.approximate(24) : (BigFraction) exact;
  }
}
