package signcomp.audit.property;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Lists;
import signcomp.number.Vector;
import signcomp.paper.Inequality;
import signcomp.paper.ScalarScheduler;
import signcomp.paper.Scheduler;
import signcomp.paper.SignCompensator;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;
import signcomp.paper.VectorScheduler;

/** The thresholds, the cells and the sign of each cell: (19), (20) and (26) to (29). */
class ThresholdProperties extends TheoryProperties {
  /** Up to this many inputs, a whole round of patterns is listed. */
  private static final int MOST_LISTED = 10;

  /** For the properties of the signs, which do not depend on the thresholds. */
  private static final Thresholds<BigFraction> DOUBLING =
      new Thresholds<>(Q, Q.one(), Q.one(), Q.of(2));

  @Property(tries = 150)
  @Tests(entry = "thresholds", that = "the closed form meets (19) and (28), and increases")
  void theClosedFormMeetsTheRecurrence(
      @ForAll("thresholds") Thresholds<BigFraction> cells, @ForAll("earlyCell") int k) {
    BigFraction lambda = cells.lambda0().multiply(cells.r().pow(k));
    BigFraction earlier = cells.at(k).divide(cells.gamma());

    thenEqual("Θ_0", Q, cells.at(0), Q.zero());
    thenEqual("λ_k", Q, cells.lambda(k), lambda);
    thenEqual("Θ_{k+1}", Q, cells.at(k + 1), cells.at(k).add(cells.gamma().multiply(lambda)));
    then(Inequality.below("the earlier cells", Q, earlier, lambda.divide(cells.r().subtract(1))));
    covers("k ≥ 128", k >= 128);
  }

  @Property(tries = 100)
  @Tests(entry = "eq-20", that = "finding the cell inverts the thresholds")
  void everyThetaHasItsCell(
      @ForAll("thresholds") Thresholds<BigFraction> cells,
      @ForAll("earlyCell") int k,
      @ForAll("partOfCell") BigFraction part) {
    BigFraction theta = cells.at(k).add(part.multiply(cells.gamma()).multiply(cells.lambda(k)));
    var wrapper = SignCompensator.start(channels(1, cells), Vector.filled(Q, 1, theta));

    then("θ is in cell k", cells.cell(theta) == k && wrapper.cells().get(0) == k);
    then("(20): N is (−1)^k", wrapper.signs().get(0) == alternating(k));
    covers("k ≥ 128", k >= 128);
    covers("θ on a threshold", part.signum() == 0);
  }

  @Property(tries = 150)
  @Tests(entry = "eq-20", that = "N_i = (−1)^k_i on every channel, in every cell")
  void eachSignAlternates(@ForAll("size") int m, @ForAll("cells") Cycle<Long> k) {
    Signs n = channels(m, DOUBLING).signs(k.take(m));

    then("(20): N_i is (−1)^k_i", n.values().equals(Lists.generate(m, i -> alternating(k.get(i)))));
    boolean late = k.values().stream().anyMatch(cell -> cell > LAST_CELL / 2 && cell % 2 == 1);
    covers("m = 128 with an odd k_i > 2^61", m == LARGEST && late);
  }

  /** The order takes every first, third or fifth binary pattern, and so misses none. */
  @Property(tries = 40)
  @Tests(entry = "eq-29", that = "any 2^m cells in a row hold each pattern once")
  void aRoundHoldsEachPatternOnce(
      @ForAll("listable") int m, @ForAll("cell") long k, @ForAll("stride") long stride) {
    int count = 1 << m;
    long first = Math.min(k, LAST_CELL - count);
    SignPatterns binary = SignPatterns.binary(m);
    List<Signs> order = Lists.generate(count, j -> binary.ofCell(stride * j));
    Scheduler<BigFraction> scheduler =
        new ScalarScheduler<>(DOUBLING, stride == 1 ? binary : SignPatterns.listed(order));
    List<Signs> round = Lists.generate(count, j -> scheduler.signs(List.of(first + j)));

    then("2^m cells hold 2^m patterns", Set.copyOf(round).size() == count);
    then("each pattern has m signs", round.stream().allMatch(n -> n.size() == m));
    then("the patterns repeat", scheduler.signs(List.of(first + count)).equals(round.get(0)));
    covers("m = 10", m == MOST_LISTED);
    covers("a listed order", stride != 1);
  }

  /** No round can be listed for many inputs, but a bijection between j and Π_j says as much. */
  @Property(tries = 150)
  @Tests(entry = "eq-29", that = "Π_j spells j − 1 in binary, and cell k has Π_μ(k), for every m")
  void thePatternsAreTheBinaryNumbers(
      @ForAll("size") int m, @ForAll("signs") Cycle<Integer> signs, @ForAll("cell") long k) {
    SignPatterns patterns = SignPatterns.binary(m);
    Signs s = new Signs(signs.take(m));
    Signs n = new ScalarScheduler<>(DOUBLING, patterns).signs(List.of(k));
    List<Integer> digits = Lists.generate(m, i -> i < Long.SIZE ? alternating(k >> i) : 1);

    then("S is one of the patterns", patterns.pattern(patterns.indexOf(s)).equals(s));
    expect("N_i is −1 just where k has a binary digit 1", n.values().equals(digits));
    covers("m = 128 and k > 2^61", m == LARGEST && k > LAST_CELL / 2);
  }

  @Property(tries = 100)
  @Tests(entry = "single-input-schedulers", that = "both give the same θ and N for m = 1")
  void oneInputMakesTheSchedulersOne(
      @ForAll("thresholds") Thresholds<BigFraction> cells,
      @ForAll("steps") List<Cycle<BigFraction>> steps,
      @ForAll("cell") long k) {
    Scheduler<BigFraction> one = new ScalarScheduler<>(cells, SignPatterns.binary(1));
    SignCompensator<BigFraction> scalar = SignCompensator.start(one);
    SignCompensator<BigFraction> vector = SignCompensator.start(channels(1, cells));

    then("cell k has one N", one.signs(List.of(k)).equals(channels(1, cells).signs(List.of(k))));
    for (Cycle<BigFraction> psi : steps) {
      scalar = scalar.advance(vector(Q, psi, 1).map(Q, Q::abs), Q.one(), Q.one());
      vector = vector.advance(vector(Q, psi, 1).map(Q, Q::abs), Q.one(), Q.one());
      thenEqual("θ", scalar.theta(), vector.theta());
      then("the two give the same N", scalar.signs().equals(vector.signs()));
    }
    covers("a switch", scalar.cells().get(0) > 0);
    covers("k > 2^61", k > LAST_CELL / 2);
  }

  @Property(tries = 100)
  @Tests(entry = "finding-t7", that = "γ scales the rate of θ, the thresholds and the shift alike")
  void gammaCancels(
      @ForAll("listable") int m,
      @ForAll boolean isScalar,
      @ForAll("positives") Cycle<BigFraction> gains,
      @ForAll("thresholds") Thresholds<BigFraction> cells,
      @ForAll("rule") TailShift<BigFraction> rule,
      @ForAll("steps") List<Cycle<BigFraction>> steps,
      @ForAll("positive") BigFraction v) {
    Function<Vector<BigFraction>, SignCompensator<BigFraction>> start =
        gamma -> {
          var vector = VectorScheduler.of(gamma, cells.lambda0(), cells.r()).withTailShift(rule);
          var scalar =
              new ScalarScheduler<>(vector.thresholds().get(0).base(), SignPatterns.binary(m));
          return SignCompensator.start(isScalar ? scalar : vector);
        };
    Vector<BigFraction> gamma = vector(Q, gains, isScalar ? 1 : m);
    SignCompensator<BigFraction> scaled = start.apply(gamma);
    SignCompensator<BigFraction> unit = start.apply(Vector.filled(Q, gamma.size(), Q.one()));

    for (Cycle<BigFraction> psi : steps) {
      scaled = scaled.advance(vector(Q, psi, m).map(Q, Q::abs), Q.one(), v);
      unit = unit.advance(vector(Q, psi, m).map(Q, Q::abs), Q.one(), v);
      thenEqual("θ scales with γ", scaled.theta(), gamma.diagonalTimes(unit.theta()));
      then("the cells do not depend on γ", scaled.cells().equals(unit.cells()));
    }
    covers("a switch of the scalar scheduler", isScalar && unit.cells().get(0) > 0);
    covers("a switch of the vector scheduler", !isScalar && unit.cells().get(0) > 0);
  }

  /** A cell whose thresholds are short enough to compute exactly. */
  @Provide
  Arbitrary<Integer> earlyCell() {
    return Arbitraries.oneOf(integers(0, 8), integers(9, 160));
  }

  @Provide
  Arbitrary<Cycle<Long>> cells() {
    return cycle(cell());
  }

  @Provide
  Arbitrary<BigFraction> partOfCell() {
    return among("0", "0.5", "1e-40", "0." + "9".repeat(40));
  }

  @Provide
  Arbitrary<Integer> listable() {
    return integers(1, MOST_LISTED);
  }

  @Provide
  Arbitrary<Long> stride() {
    return Arbitraries.of(1L, 3L, 5L);
  }

  /** A few steps; the ψ_i of each are the sizes of its entries. */
  @Provide
  Arbitrary<List<Cycle<BigFraction>>> steps() {
    return signed().list().ofMinSize(1).ofMaxSize(6);
  }

  /** (−1)^k. */
  private static int alternating(long k) {
    return k % 2 == 0 ? 1 : -1;
  }

  private static Scheduler<BigFraction> channels(int m, Thresholds<BigFraction> cells) {
    return VectorScheduler.of(Vector.filled(Q, m, cells.gamma()), cells.lambda0(), cells.r());
  }
}
