package signcomp.audit.property;

import static net.jqwik.api.Combinators.combine;
import static signcomp.audit.property.Draws.D;
import static signcomp.audit.property.Draws.E;
import static signcomp.audit.property.Draws.Q;
import static signcomp.audit.property.Draws.among;
import static signcomp.audit.property.Draws.signed;
import static signcomp.audit.property.Draws.sparse;
import static signcomp.audit.property.Draws.vector;
import static signcomp.audit.property.RandomMatrices.fullRowRank;
import static signcomp.audit.property.RandomMatrices.turned;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.hipparchus.fraction.BigFraction;
import signcomp.audit.property.Draws.Cycle;
import signcomp.audit.property.RandomMatrices.Uncertainty;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.InputMap;
import signcomp.paper.Lyapunov;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

/**
 * A plant with its nominal controller that meets Assumptions 1 and 3 by construction.
 * proofs-notes/plant-families.md has the symbols, and derives W and c_M.
 */
final class RandomPlant {
  /** The most inputs of a plant that is checked exactly or simulated. */
  static final int MOST_INPUTS = 8;

  /** The Z that gives the Moore-Penrose inverse, which a simulation uses. */
  private static final Arbitrary<Cycle<BigFraction>> ZERO =
      Arbitraries.just(new Cycle<>(List.of(Q.zero())));

  /** In each, f1 is −k·g·(I + ωJ)·p for a skew J and a positive scalar g. */
  enum Family {
    LINEAR,
    /** V has quartic terms, and g and B0 depend on the state. */
    NONLINEAR,
    /** A controller state ν for each σ; it integrates σ wherever the drift is unstable. */
    INTEGRAL_ACTION,
    /** Unit-vector control, g = 1/‖σ‖, which is undefined at the origin. */
    SLIDING_MODE
  }

  /**
   * How strong the control is beside the plant's own damping.
   *
   * @param weak whether (17) holds; then {@code size} is c_M, and otherwise the gain k
   * @param kept for strong control, the dissipation d as a multiple of what the control alone gives
   */
  record Strength(boolean weak, BigFraction size, BigFraction kept) {
    static final Arbitrary<Strength> WEAK =
        among("0.25", "0.1", "0.4", "0.49").map(cM -> new Strength(true, cM, Q.one()));

    /** The plant has little damping, none, or an unstable drift. */
    static final Arbitrary<Strength> STRONG = keeping("1", "0.5", "0.75", "1.5");

    static Arbitrary<Strength> keeping(String... parts) {
      return combine(among("1", "2"), among(parts)).as((k, kept) -> new Strength(false, k, kept));
    }
  }

  /**
   * The choices that make the drift, the control law and V.
   *
   * @param twisted whether ω is 3/4, which makes ‖I + ωJ‖ = 5/4, and not 0
   * @param swirl the skew part s of the drift
   * @param b0Varies whether g scales the B0 of a nonlinear plant
   * @param x the linear family's V is σᵀ(I + xxᵀ)σ/2
   */
  private record Dynamics(
      Family family, boolean twisted, BigFraction swirl, boolean b0Varies, Cycle<BigFraction> x) {}

  final Family family;
  final int inputs;

  /** Found from the matrices alone, never from (9); for one state it is the least possible. */
  final BigFraction cM;

  /** a with W ≥ a·V, or W ≥ a·√V for sliding-mode control. */
  final double rate;

  /** A state other than the origin: σ, then ν. */
  final Map<String, BigFraction> start = new LinkedHashMap<>();

  final Expr deltaBar;
  final Expr v;
  final Expr w;
  final Vector<Expr> phi;
  private final Vector<Expr> f1;
  private final Vector<Expr> f2;
  private final Matrix<Expr> b0;
  private final Matrix<Expr> rightInverse;
  private final Matrix<Expr> delta;
  private final List<String> states;
  private final List<String> memory;

  /** Plants of these families, with any right inverse of B0, for a check at one state. */
  static Arbitrary<RandomPlant> any(Arbitrary<Strength> control, Family... families) {
    return of(control, MOST_INPUTS, Arbitraries.oneOf(ZERO, sparse()), families);
  }

  /** The plants that can be simulated for any length of time. */
  static Arbitrary<RandomPlant> smooth(Arbitrary<Strength> control, int mostInputs) {
    Family[] families = {Family.LINEAR, Family.NONLINEAR, Family.INTEGRAL_ACTION};
    return of(control, mostInputs, ZERO, families);
  }

  /** Sliding-mode plants, which can be simulated until they reach the origin. */
  static Arbitrary<RandomPlant> sliding(Arbitrary<Strength> control) {
    return of(control, MOST_INPUTS, ZERO, Family.SLIDING_MODE);
  }

  private static Arbitrary<RandomPlant> of(
      Arbitrary<Strength> control, int most, Arbitrary<Cycle<BigFraction>> z, Family... families) {
    Arbitrary<Boolean> flag = Arbitraries.of(false, true);
    Arbitrary<Dynamics> dynamics =
        combine(Arbitraries.of(families), flag, among("0", "0.5"), flag, sparse())
            .as(Dynamics::new);
    Arbitrary<BigFraction> x1 = among("1", "-1", "2", "0.5", "-3");
    return combine(fullRowRank(most), dynamics, z, Uncertainty.ANY, control, x1, signed())
        .as(RandomPlant::new);
  }

  private RandomPlant(
      Matrix<BigFraction> input,
      Dynamics dynamics,
      Cycle<BigFraction> offInverse,
      Uncertainty uncertainty,
      Strength control,
      BigFraction firstState,
      Cycle<BigFraction> otherStates) {
    int n = input.rowCount();
    inputs = input.columnCount();
    family = dynamics.family();
    boolean integrates = family == Family.INTEGRAL_ACTION;
    states = Lists.generate(n, i -> "x" + (i + 1));
    memory = Lists.generate(integrates ? n : 0, i -> "nu" + (i + 1));
    for (String name : Lists.concat(states, memory)) {
      start.put(name, start.isEmpty() ? firstState : otherStates.get(start.size()));
    }

    // The gain k, the dissipation d, the drift a and the leak κ.
    boolean twisted = n > 1 && dynamics.twisted();
    Matrix<BigFraction> inverse = RandomMatrices.rightInverse(input, offInverse);
    Matrix<BigFraction> law = turned(Q, n, Q.one(), Q.of(twisted ? "0.75" : "0"));
    BigFraction coupling = RandomMatrices.coupling(input, inverse.times(law), uncertainty.bound());
    BigFraction k = control.weak() ? control.size().divide(coupling) : control.size();
    BigFraction lost = uncertainty.bound().multiply(Q.of(twisted ? "1.25" : "1"));
    BigFraction damping = k.multiply(Q.one().subtract(lost));
    BigFraction d = control.weak() ? Q.one() : damping.multiply(control.kept());
    BigFraction a = damping.subtract(d);
    BigFraction leak = a.signum() > 0 ? a : Q.one();
    cM = k.multiply(coupling).divide(d);
    rate =
        switch (family) {
          case LINEAR, NONLINEAR -> 2 * D.of(d);
          case INTEGRAL_ACTION -> 2 * D.of(Q.min(d, leak)) / 3;
          case SLIDING_MODE -> Math.sqrt(2) * D.of(d);
        };

    // V, with a term for each family, and its gradient p. The properties derive their own p.
    Vector<Expr> sigma = new Vector<>(E, Lists.map(states, Expr::variable));
    Vector<Expr> nu = integrates ? new Vector<>(E, Lists.map(memory, Expr::variable)) : sigma;
    Vector<Expr> z = nu.subtract(sigma);
    Vector<Expr> x = vector(E, dynamics.x(), n).scale(E.of(family == Family.LINEAR ? 1 : 0));
    Expr quartic = E.of(family == Family.NONLINEAR ? "0.25" : "0");
    Expr quadratic = powers(sigma, 2).add(powers(z, 2)).sum().plus(E.power(x.dot(sigma), 2));
    v = quadratic.over(E.of(2)).plus(quartic.times(powers(sigma, 4).sum()).over(E.of(4)));
    Vector<Expr> p =
        sigma.add(x.scale(x.dot(sigma))).add(powers(sigma, 3).scale(quartic)).subtract(z);
    Expr g =
        switch (family) {
          case LINEAR, INTEGRAL_ACTION -> E.one();
          case NONLINEAR -> E.one().plus(E.one().over(E.one().plus(E.power(sigma.get(0), 2))));
          case SLIDING_MODE -> E.one().over(sigma.norm());
        };
    w = E.of(d).times(g.times(powers(p, 2).sum())).plus(E.of(leak).times(powers(z, 2).sum()));

    Expr inputGain = family == Family.NONLINEAR && dynamics.b0Varies() ? g : E.one();
    b0 = input.map(E, E::of).scale(inputGain);
    rightInverse = inverse.map(E, E::of).scale(E.one().over(inputGain));
    deltaBar = E.of(uncertainty.bound());
    delta = uncertainty.direction(n).scale(deltaBar);
    Matrix<Expr> drift = turned(E, n, E.of(a), E.of(dynamics.swirl()));
    phi = integrates ? sigma.scale(E.of(a)) : drift.times(p).scale(g);
    f1 = law.scale(k.negate()).map(E, E::of).times(p).scale(g);
    f2 = integrates ? z.scale(E.of(a.subtract(leak))).subtract(phi) : Vector.of(E);
  }

  /** The time and the state {@link #start} times {@code scale}, by name, in arithmetic a. */
  <T> Map<String, T> values(Arithmetic<T> a, BigFraction time, BigFraction scale) {
    Map<String, T> values = new HashMap<>(Map.of(Model.TIME, a.of(time)));
    start.forEach((name, x) -> values.put(name, a.of(x.multiply(scale))));
    return values;
  }

  /** The paper's closed loop at the given state and time. */
  <T> ClosedLoop<T> at(Arithmetic<T> a, Map<String, T> values) {
    Lists.Mapper<Vector<Expr>, Vector<T>> vector =
        x -> new Vector<>(a, Tape.of(x.entries()).evaluate(a, values));
    Function<Matrix<Expr>, Matrix<T>> matrix = x -> new Matrix<>(Lists.map(x.rows(), vector));
    Function<List<String>, Vector<T>> slope = names -> vector.apply(Derivatives.gradient(v, names));
    return new ClosedLoop<>(
        InputMap.of(matrix.apply(b0), matrix.apply(rightInverse)),
        matrix.apply(delta),
        deltaBar.evaluate(a, values),
        vector.apply(phi),
        vector.apply(f1),
        vector.apply(f2),
        new Lyapunov<>(v.evaluate(a, values), slope.apply(states), slope.apply(memory)));
  }

  /** The loop that runs from this state at the time {@code from}; its own clock starts at 0. */
  Model model(
      SchedulerSpec spec, List<Model.SignChange> signs, List<Expr> state, double from, double to) {
    Expr time = Expr.variable(Model.TIME);
    Map<Expr, Expr> later = Map.of(time, time.plus(E.of(Rationals.of(from))));
    Matrix<Expr> shifted = delta.map(E, entry -> entry.replacing(later));
    List<String> names = Lists.concat(states, memory);
    List<Model.Rate> nu = Lists.generate(f2.size(), i -> new Model.Rate(memory.get(i), f2.get(i)));
    return new Model(
        "random loop",
        new Model.PlantSpec(states, b0, shifted, deltaBar, phi, Optional.empty(), List.of()),
        new Model.ControllerSpec(f1, nu),
        new Model.LyapunovSpec(v, Optional.of(w), Optional.of(E.of(cM))),
        spec,
        signs,
        Maps.toMap(names, name -> state.get(names.indexOf(name))),
        E.of(Rationals.of(to - from)),
        Optional.empty());
  }

  @Override
  public String toString() {
    return "B0 = %s; delta_bar = %s; phi = %s; f1 = %s; f2 = ".formatted(b0, deltaBar, phi, f1)
        + "%s; right inverse = %s; Delta = %s; ".formatted(f2, rightInverse, delta)
        + "V = %s; W = %s; c_M = %s; state = %s".formatted(v, w, cM, start);
  }

  private static Vector<Expr> powers(Vector<Expr> x, int exponent) {
    return x.map(E, entry -> E.power(entry, exponent));
  }
}
