package signcomp.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.kernel.Blowup;
import signcomp.design.kernel.Certificate;
import signcomp.design.kernel.DesignGoal;
import signcomp.design.kernel.Enclosure;
import signcomp.design.kernel.Forms;
import signcomp.design.kernel.Kernel;
import signcomp.design.kernel.NormalForm;
import signcomp.design.kernel.Region;
import signcomp.design.kernel.SlopeBound;
import signcomp.design.search.Budget;
import signcomp.design.search.Minimiser;
import signcomp.design.search.Prover;
import signcomp.design.search.SubdivisionSearch;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Interval;
import signcomp.number.IntervalArithmetic;
import signcomp.number.Order;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.scenario.Scenario;

/**
 * The rewrites and enclosures that proofs rest on, against direct evaluation of seeded random
 * expressions.
 */
class RewritingProperties {
  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final IntervalArithmetic I = IntervalArithmetic.INSTANCE;
  private static final List<String> NAMES = List.of("x", "y");

  private static Expr expression(Random random, int depth) {
    if (depth == 0) {
      return random.nextInt(3) == 0
          ? A.of(new BigFraction(random.nextInt(1, 5), random.nextInt(1, 3)))
          : Expr.variable(NAMES.get(random.nextInt(2)));
    }
    Expr x = expression(random, depth - 1);
    Expr y = expression(random, random.nextInt(depth));
    Expr exponent = A.of(new BigFraction(random.nextInt(-2, 6), random.nextInt(2, 4)));
    try {
      return switch (random.nextInt(24)) {
        case 0, 1, 2 -> A.add(x, y);
        case 3, 4, 5 -> A.subtract(x, y);
        case 6, 7, 8 -> A.multiply(x, y);
        case 9 -> A.divide(y, x);
        case 10 -> A.abs(x);
        case 11 -> A.sign(x);
        case 12 -> A.min(x, y);
        case 13 -> A.max(x, y);
        case 14 -> A.power(x, random.nextInt(-2, 4));
        case 15 -> A.realPower(random.nextBoolean() ? x : A.abs(x), exponent);
        case 16 -> A.signedPower(x, exponent);
        case 17 -> A.sin(x);
        case 18 -> A.power(A.cos(x), random.nextInt(1, 4));
        case 19 -> A.tanh(x);
        case 20 -> A.exp(x);
        case 21 -> A.atan(x);
        case 22 -> A.floor(x);
        default -> A.log(x);
      };
    } catch (ArithmeticException undefined) {
      return x;
    }
  }

  /** Quarters, so that kinks and zeros are often hit exactly. */
  private static double plain(Random random) {
    return random.nextInt(4) == 0 ? 0 : random.nextInt(-8, 9) / 4.0;
  }

  private static Optional<Interval> at(Expr f, double x, double y) {
    return Enclosure.over(f, Map.of("x", Interval.of(x), "y", Interval.of(y)));
  }

  private static void cover(String label, boolean reached, double percent) {
    Statistics.label(label)
        .collect(reached)
        .coverage(seen -> seen.check(true).percentage(p -> p > percent));
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 2000)
  void theNormalFormIsDefinedAndEqualWhereTheExpressionIs(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Expr f = expression(random, 4);
    double x = plain(random);
    double y = plain(random);
    Optional<Interval> direct = at(f, x, y).filter(range -> range.high() - range.low() < 1e-6);
    Optional<Interval> normal = at(NormalForm.simplified(f), x, y);
    cover("compared on an axis", direct.isPresent() && normal.isPresent() && x * y == 0, 20);
    // Rounding alone can make an enclosure touch a pole or a negative root, but only rarely.
    cover("defined", direct.isEmpty() || normal.isPresent(), 99.5);
    if (direct.isPresent() && normal.isPresent()) {
      assertThat(I.compare(direct.get(), normal.get()))
          .as("%s at %s, %s", f, x, y)
          .isIn(Order.EQUAL, Order.UNKNOWN);
    }
  }

  @Property(tries = 2000)
  void aBlowupEnclosesTheScaledExpression(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Expr f = expression(random, 3);
    int weight = random.nextInt(1, 3);
    double x = plain(random);
    double y = plain(random);
    double s = Math.scalb(1.0, random.nextInt(-4, 3));
    Optional<Interval> direct = at(f, s * x, Math.pow(s, weight) * y);
    if (direct.isEmpty()) {
      return;
    }
    Blowup blowup =
        Blowup.of(
            f,
            Map.of("x", BigFraction.ONE, "y", new BigFraction(weight)),
            random.nextInt(3) == 0 ? Blowup.Towards.INFINITY : Blowup.Towards.ORIGIN);
    Map<String, Interval> ranges =
        new HashMap<>(
            Map.of("x", Interval.of(x), "y", Interval.of(y), Blowup.SCALE, Interval.of(s)));
    blowup.unknowns().forEach(name -> ranges.put(name, new Interval(0, 1)));
    Optional<Interval> rest = Enclosure.over(blowup.rest(), ranges);
    cover("by the mean value theorem", rest.isPresent() && !blowup.unknowns().isEmpty(), 15);
    rest.ifPresent(
        range ->
            assertThat(
                    I.compare(
                        direct.get(),
                        I.multiply(I.realPower(Interval.of(s), I.of(blowup.degree())), range)))
                .as("%s", f)
                .isIn(Order.EQUAL, Order.UNKNOWN));
  }

  @Property(tries = 2000)
  void aBoxBoundIsBelowEveryValueInTheBox(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Expr f = expression(random, 4);
    double x = plain(random);
    double y = plain(random);
    List<Interval> box =
        Stream.of(x, y)
            .map(z -> new Interval(z - random.nextInt(3) / 8.0, z + random.nextInt(3) / 8.0))
            .toList();
    SlopeBound bound = new SlopeBound(f, NAMES);
    double low = bound.on(box).low();
    Interval direct = bound.range(box).orElse(null);
    cover("improved by slopes", direct != null && low > direct.low(), 2);
    at(f, x, y)
        .ifPresent(
            value -> assertThat(low).as("%s on %s", f, box).isLessThanOrEqualTo(value.high()));
  }

  /** The prover's own search would catch these first, so each method is asked directly. */
  @Property(tries = 120)
  void noIntervalMethodProvesAGoalThatFailsByAHair(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Vector<Expr> x = Forms.variables(NAMES);
    Expr wave = A.sin(A.add(expression(random, 1), x.get(1)));
    Expr f =
        A.multiply(
            x.get(0),
            random.nextBoolean()
                ? A.multiply(x.get(1), A.tanh(expression(random, 2)))
                : random.nextBoolean()
                    ? A.multiply(x.get(0), wave)
                    : A.sin(A.add(x.get(0), x.get(1))));
    Region region =
        random.nextBoolean()
            ? Region.EVERYWHERE
            : new Region(
                Map.of(
                    "x",
                    new Scenario.Range(A.of(-2), A.of(3)),
                    "y",
                    new Scenario.Range(A.of(-1), A.of(1))));
    Function<Double, DesignGoal> above =
        c -> DesignGoal.atMost(A.multiply(A.of(Rationals.of(c)), x.dot(x)), f, NAMES);
    Optional<Minimiser.Found> lowest =
        new Minimiser(A.divide(f, x.dot(x)), above.apply(0.0), region, seed)
            .search(1, Budget.of(Duration.ofMinutes(1))).stream()
                .min(Comparator.comparingDouble(Minimiser.Found::value));
    if (lowest.isPresent()) {
      DesignGoal broken = above.apply(lowest.get().value() + 1e-3);
      boolean isBroken =
          Kernel.check(broken, region, new Certificate.Witness(lowest.get().point())).isRefuted();
      cover("known to fail", isBroken, 60);
      assertThat(isBroken && provedByIntervals(broken, region)).as("%s", broken).isFalse();
      cover(
          "proved with room to spare",
          provedByIntervals(above.apply(lowest.get().value() - 1), region),
          30);
    }
  }

  private static boolean provedByIntervals(DesignGoal goal, Region region) {
    SubdivisionSearch search =
        new SubdivisionSearch(new Prover(region, goal.normalMargin(), 0), goal, new ArrayList<>());
    Budget budget = Budget.of(Duration.ofMinutes(1)).atMost(60_000);
    return search
        .forms(budget.share(0.3))
        .or(() -> search.homogeneous(budget))
        .or(() -> search.general(false, budget))
        .isPresent();
  }
}
