package signcomp.audit.property;

import static net.jqwik.api.Combinators.combine;
import static signcomp.audit.property.Draws.D;
import static signcomp.audit.property.Draws.E;
import static signcomp.audit.property.Draws.Q;
import static signcomp.audit.property.Draws.among;
import static signcomp.audit.property.Draws.cycle;
import static signcomp.audit.property.Draws.integers;
import static signcomp.audit.property.Draws.positive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.Draws.Cycle;
import signcomp.audit.property.SampledRun.Stretch;
import signcomp.expression.Expr;
import signcomp.number.Lists;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.Thresholds;
import signcomp.simulation.model.Model.SignChange;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.model.SchedulerSpec.Margin;
import signcomp.simulation.model.SchedulerSpec.PerChannel;
import signcomp.simulation.model.SchedulerSpec.Reset;
import signcomp.simulation.model.SchedulerSpec.Scalar;

/**
 * A random plant with a scheduler that has a fair chance to find S: each S is a few cells ahead of
 * the last, or one channel away.
 *
 * @param signs S from each of its changes on
 */
record RandomLoop<S extends SchedulerSpec>(
    RandomPlant plant, S scheduler, List<SignChange> signs, double horizon) {
  /** λ0 over c_M·V(0). Near 1, it is open whether a correct cell traps. */
  private static final Arbitrary<BigFraction> FIRST_LENGTH = among("0.1", "0.5", "0.01", "1.5");

  /** How far θ(0) is into its cell. */
  private static final Arbitrary<BigFraction> PART = among("0", "0", "0.5", "0.9");

  private static final Arbitrary<BigFraction> EPSILON = among("1", "0.1", "0.01");
  private static final Arbitrary<SignSteps> AHEAD = SignSteps.of(Arbitraries.of(1, 1, 2, 3, 0));
  private static final Arbitrary<SignSteps> FLIPS =
      SignSteps.of(integers(0, RandomPlant.MOST_INPUTS - 1));

  /** S(t), as the step that makes each S from the last. */
  private record SignSteps(int count, Cycle<Integer> steps, long interval) {
    static Arbitrary<SignSteps> of(Arbitrary<Integer> step) {
      return combine(Arbitraries.of(1, 1, 2, 3), cycle(step), Arbitraries.of(4L, 8L, 2L))
          .as(SignSteps::new);
    }

    /** S is a pattern in the binary order, and a step moves its number on. */
    <S extends SchedulerSpec> RandomLoop<S> loop(
        RandomPlant plant, S scheduler, int firstPattern, IntBinaryOperator move) {
      List<SignChange> signs = new ArrayList<>();
      int pattern = firstPattern;
      for (int step : steps.take(count)) {
        pattern = move.applyAsInt(pattern, step);
        signs.add(new SignChange(E.of(signs.size() * interval), order(plant).ofCell(pattern)));
      }
      return new RandomLoop<>(plant, scheduler, signs, count * interval + 2.0);
    }
  }

  /** The scalar scheduler, from some θ(0) ≥ 0, with an r above {@code leastR} of c_M. */
  static Arbitrary<RandomLoop<Scalar>> scalar(
      Arbitrary<RandomPlant> plants, UnaryOperator<BigFraction> leastR) {
    Arbitrary<BigFraction> excesses = among("1", "0.5", "0.1", "4");
    return combine(plants, excesses, positive(), FIRST_LENGTH, Arbitraries.of(0, 0, 1), PART, AHEAD)
        .as(
            (plant, excess, gamma, length, cell, part, steps) -> {
              Expr r = E.of(leastR.apply(plant.cM).add(excess));
              Thresholds<Expr> own = new Thresholds<>(E, E.of(gamma), lambda0(plant, length), r);
              Expr theta0 = own.at(cell).plus(E.of(part).times(own.length(cell)));
              Scalar spec = new Scalar(own.gamma(), own.lambda0(), r, theta0, order(plant));
              return steps.loop(plant, spec, cell, Integer::sum);
            });
  }

  /** The vector scheduler, with or without the tail shift. Each step flips that channel. */
  static Arbitrary<RandomLoop<PerChannel>> vector(Arbitrary<RandomPlant> plants, boolean shifts) {
    Arbitrary<Expr> growth = among("2", "4", "1.25", "9").map(E::of);
    return combine(plants, growth, cycle(positive()), FIRST_LENGTH, cycle(PART), EPSILON, FLIPS)
        .as(
            (plant, r, gains, length, parts, epsilon, steps) -> {
              int m = plant.inputs;
              Expr first = lambda0(plant, length);
              Vector<Expr> gamma = Draws.vector(E, gains, m);
              Vector<Expr> theta0 = gamma.scale(first).diagonalTimes(Draws.vector(E, parts, m));
              Margin margin = new Margin(E.of(plant.cM), E.of(epsilon));
              Optional<Margin> shift = shifts ? Optional.of(margin) : Optional.empty();
              PerChannel spec = new PerChannel(gamma.entries(), first, r, theta0.entries(), shift);
              return steps.loop(plant, spec, 0, (pattern, step) -> pattern ^ (1 << (step % m)));
            });
  }

  /** Our reset scheduler, which is told the plant's c_M divided by {@code understatement}. */
  static Arbitrary<RandomLoop<Reset>> reset(Arbitrary<RandomPlant> plants, int understatement) {
    return combine(plants, EPSILON, AHEAD)
        .as(
            (plant, epsilon, steps) -> {
              Margin margin = new Margin(E.of(plant.cM.divide(understatement)), E.of(epsilon));
              return steps.loop(plant, new Reset(margin, order(plant)), 0, Integer::sum);
            });
  }

  double cM() {
    return D.of(plant.cM);
  }

  <T extends SchedulerSpec> RandomLoop<T> with(T other) {
    return new RandomLoop<>(plant, other, signs, horizon);
  }

  SampledRun run() {
    List<Expr> start = plant.start.values().stream().map(E::of).toList();
    return SampledRun.of(plant.model(scheduler, signs, start, 0, horizon));
  }

  /** Simulates the nominal loop (5), with S = N = I, over the same time as a stretch of a run. */
  SampledRun runNominal(Stretch same) {
    List<SignChange> identity = List.of(new SignChange(E.zero(), Signs.identity(plant.inputs)));
    List<Expr> start = Lists.map(same.first().state(), x -> E.of(Rationals.of(x)));
    SchedulerSpec ideal = new SchedulerSpec.Ideal();
    return SampledRun.of(plant.model(ideal, identity, start, same.first().t(), same.last().t()));
  }

  @Override
  public String toString() {
    List<String> s = Lists.map(signs, each -> each.s().values() + " from t = " + each.time());
    return "%s; scheduler = %s; S = %s; horizon = %s"
        .formatted(plant, scheduler, String.join(", ", s), horizon);
  }

  private static SignPatterns order(RandomPlant plant) {
    return SignPatterns.binary(plant.inputs);
  }

  private static Expr lambda0(RandomPlant plant, BigFraction firstLength) {
    return E.of(plant.cM.multiply(plant.v.evaluate(Q, plant.start)).multiply(firstLength));
  }
}
