package signcomp.audit.property;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import signcomp.extension.ResetScheduler;
import signcomp.number.RationalArithmetic;
import signcomp.number.Vector;
import signcomp.paper.Corollary1;
import signcomp.paper.Inequality;
import signcomp.paper.ScalarScheduler;
import signcomp.paper.SignCompensator;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.Storage;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;
import signcomp.paper.VectorScheduler;

/** The thresholds, patterns and shifts, in exact rationals against their recurrences as printed. */
public final class Scheduling {
  private static final RationalArithmetic Q = RationalArithmetic.INSTANCE;
  private static final int TRIALS = 250;

  private static final String LATE_CELL = "k ≥ 32";
  private static final String ON_THRESHOLD = "θ on a threshold";
  private static final String FIRES = "a shift that fires";
  private static final String IDLE = "a shift of 0";
  private static final String TWICE = "two shifts in one cell";
  private static final String SKIPS = "a skipped cell";
  private static final String SWITCH = "a switch";
  private static final String CAPPED = "ℓ cut by its cap";

  /** (19) and (28). */
  public static final RandomProperty THRESHOLDS =
      RandomProperty.exact(
          "thresholds",
          "the closed form meets (19) and (28), and increases",
          TRIALS,
          List.of(LATE_CELL),
          Scheduling::thresholds);

  /** (20) and (29). */
  public static final RandomProperty CELLS =
      RandomProperty.exact(
          "cells",
          "finding the cell inverts the thresholds",
          TRIALS,
          List.of(LATE_CELL, ON_THRESHOLD),
          Scheduling::cells);

  /** (26) to (29). */
  public static final RandomProperty PATTERNS =
      RandomProperty.exact(
          "patterns",
          "any 2^m cells in a row hold each pattern once",
          60,
          List.of(Plants.EIGHT_INPUTS, "a listed order"),
          Scheduling::patterns);

  /** (23) to (25). */
  public static final RandomProperty TAIL_SHIFT =
      RandomProperty.exact(
          "tail-shift",
          "(23) and (24) give (25) on each channel",
          TRIALS,
          List.of(FIRES, IDLE, TWICE, SKIPS, Plants.EIGHT_INPUTS),
          t -> tailShift(t, true));

  /** (25) with fixed thresholds. */
  public static final Necessity EQ_25_NEEDS_SHIFT =
      TAIL_SHIFT.without("the shift", t -> tailShift(t, false));

  /** The schedulers for one input. */
  public static final RandomProperty SINGLE_INPUT =
      RandomProperty.exact(
          "single-input",
          "both schedulers give the same θ and N for m = 1",
          TRIALS,
          List.of(SWITCH),
          Scheduling::singleInput);

  /** T7. */
  public static final RandomProperty GAMMA_CANCELS =
      RandomProperty.exact(
          "gamma-cancels",
          "γ scales the rate of θ, the thresholds and the shift alike",
          TRIALS,
          List.of(SWITCH),
          Scheduling::gammaCancels);

  /** One step of the reset scheduler. */
  public static final RandomProperty RESET_STEP =
      RandomProperty.exact(
          "reset-step",
          "in a correct cell ℓ stays at its cap, which is at least ε",
          TRIALS,
          List.of(SWITCH, CAPPED),
          Scheduling::resetStep);

  private Scheduling() {}

  static Thresholds<BigFraction> draw(Trial t) {
    return new Thresholds<>(
        Q,
        t.note("gamma", t.positive("gamma")),
        t.note("lambda0", t.positive("lambda0")),
        t.note("r", t.among("r", "2", "3", "1.5", "1.005", "13")));
  }

  static TailShift<BigFraction> rule(Trial t) {
    return new TailShift<>(
        Q,
        t.note("c_M", t.positive("c_M")),
        t.note("epsilon", t.among("epsilon", "1", "0.1", "1e-8")));
  }

  /** Θ_0 to Θ_last by (19) itself. */
  private static List<BigFraction> recurrence(Thresholds<BigFraction> thresholds, int last) {
    List<BigFraction> values = new ArrayList<>(List.of(Q.zero()));
    BigFraction lambda = thresholds.lambda0();
    for (int k = 0; k < last; k++) {
      values.add(values.get(k).add(thresholds.gamma().multiply(lambda)));
      lambda = lambda.multiply(thresholds.r());
    }
    return values;
  }

  private static int cell(Trial t) {
    int k = t.note("k", t.integer("k", 0, 40));
    t.reached(LATE_CELL, k >= 32);
    return k;
  }

  private static void thresholds(Trial t) {
    Thresholds<BigFraction> thresholds = draw(t);
    int k = cell(t);
    List<BigFraction> expected = recurrence(thresholds, k + 1);
    t.requireEqual("Θ_k", Q, thresholds.at(k), expected.get(k));
    t.requireEqual(
        "γ·λ_k",
        Q,
        thresholds.gamma().multiply(thresholds.lambda(k)),
        expected.get(k + 1).subtract(expected.get(k)));
    t.require(Inequality.below("Θ_k increases", Q, thresholds.at(k), thresholds.at(k + 1)));
    t.require(
        Inequality.below(
            "the earlier cells",
            Q,
            thresholds.at(k).divide(thresholds.gamma()),
            thresholds.lambda(k).divide(thresholds.r().subtract(1))));
  }

  private static void cells(Trial t) {
    Thresholds<BigFraction> thresholds = draw(t);
    int k = cell(t);
    List<BigFraction> ends = recurrence(thresholds, k + 1);
    BigFraction part = t.among("part", "0", "0.5", "1e-40", "0." + "9".repeat(40));
    BigFraction theta =
        t.note("theta", ends.get(k).add(part.multiply(ends.get(k + 1).subtract(ends.get(k)))));
    t.reached(ON_THRESHOLD, part.signum() == 0);
    t.require("θ is in cell k", thresholds.cell(theta) == k);
    SignCompensator<BigFraction> wrapper =
        SignCompensator.start(vector(thresholds), Vector.filled(Q, 1, theta));
    t.require("(20): N is (−1)^k", wrapper.signs().get(0) == 1 - 2 * (k % 2));
  }

  private static void patterns(Trial t) {
    int m = t.note("m", t.integer("m", 1, 8));
    int count = 1 << m;
    long first =
        t.note(
            "first cell",
            t.pick("scale", List.of(1L, 1_000_003L, 1L << 50)) * t.integer("first", 0, 999));
    SignPatterns binary = SignPatterns.binary(m);
    // An odd stride runs through every residue of 2^m.
    long stride = t.note("stride", t.pick("stride", List.of(1L, 3L, 5L)));
    SignPatterns patterns =
        stride == 1
            ? binary
            : SignPatterns.listed(Trial.list(count, j -> binary.ofCell(stride * j)));
    ScalarScheduler<BigFraction> scheduler = new ScalarScheduler<>(draw(t), patterns);
    Set<Signs> seen = new HashSet<>(Trial.list(count, j -> scheduler.signs(List.of(first + j))));
    t.require(
        "2^m cells hold 2^m patterns",
        seen.size() == count && seen.stream().allMatch(n -> n.size() == m));
    t.require(
        "the patterns repeat",
        scheduler.signs(List.of(first)).equals(scheduler.signs(List.of(first + count))));
    t.reached(Plants.EIGHT_INPUTS, m == 8);
    t.reached("a listed order", stride != 1);
  }

  /** Each channel is mirrored by a plain list of thresholds, which (24) updates as printed. */
  private static void tailShift(Trial t, boolean shifts) {
    int m = t.pick("m", List.of(1, 2, 2, 3, 5, 8));
    int switches = t.integer("switches", 1, 5);
    Thresholds<BigFraction> base = draw(t);
    TailShift<BigFraction> rule = rule(t);
    Vector<BigFraction> gamma =
        t.note("gamma", new Vector<>(Q, Trial.list(m, i -> t.positive("gamma[" + i + "]"))));
    VectorScheduler<BigFraction> scheduler = VectorScheduler.of(gamma, base.lambda0(), base.r());
    scheduler = shifts ? scheduler.withTailShift(rule) : scheduler;
    List<List<BigFraction>> mirror =
        scheduler.thresholds().stream()
            .map(each -> recurrence(each.base(), 2 * switches + 2))
            .toList();
    int[] cells = new int[m];
    boolean[] stretched = new boolean[m];
    List<BigFraction> theta = new ArrayList<>(Collections.nCopies(m, Q.zero()));
    for (int step = 1; step <= switches; step++) {
      BigFraction v =
          t.note("V at switch " + step, t.among("V[" + step + "]", "1", "0", "0.25", "7", "300"));
      BigFraction wanted = rule.cM().multiply(v).add(rule.epsilon());
      for (int i = 0; i < m; i++) {
        int advance = t.integer("advance[" + step + "," + i + "]", 0, 2);
        cells[i] += advance;
        BigFraction from = Q.max(theta.get(i), mirror.get(i).get(cells[i]));
        BigFraction next = mirror.get(i).get(cells[i] + 1);
        theta.set(
            i,
            from.add(
                next.subtract(from)
                    .multiply(t.among("part[" + step + "," + i + "]", "0", "0.5", "0.99"))));
        BigFraction lack = theta.get(i).add(gamma.get(i).multiply(wanted)).subtract(next);
        boolean fires = shifts && lack.signum() > 0;
        if (fires) {
          mirror
              .get(i)
              .subList(cells[i] + 1, mirror.get(i).size())
              .replaceAll(threshold -> threshold.add(lack));
        }
        t.reached(fires ? FIRES : IDLE, true);
        t.reached(TWICE, fires && advance == 0 && stretched[i]);
        t.reached(SKIPS, advance == 2);
        stretched[i] = fires;
      }
      Vector<BigFraction> now = t.note("theta at switch " + step, new Vector<>(Q, theta));
      List<Long> k = Trial.list(m, i -> (long) cells[i]);
      List<Long> found = scheduler.cells(now);
      t.also(() -> t.require("θ is in the expected cells", found.equals(k)));
      scheduler = scheduler.afterSwitch(k, now, v);
      Corollary1<BigFraction> corollary = Corollary1.after(rule, scheduler.thresholds(), k, now, v);
      t.require(Inequality.atMost("(25)", Q, wanted, corollary.residuals().min()));
      t.also(
          () -> t.requireEqual("the bound in (25)", Q, corollary.residualLength().left(), wanted));
      t.require("(25) gives Theorem 1's condition", corollary.theorem1().condition().holds());
    }
    for (int i = 0; i < m; i++) {
      Vector<BigFraction> found =
          new Vector<>(Q, Trial.list(mirror.get(i).size(), scheduler.thresholds().get(i)::at));
      Vector<BigFraction> expected = new Vector<>(Q, mirror.get(i));
      t.also(() -> t.requireEqual("(24)", found, expected));
      t.require(
          "the thresholds stay in order",
          IntStream.range(1, found.size()).allMatch(j -> Q.isLess(found.get(j - 1), found.get(j))));
    }
    t.reached(Plants.EIGHT_INPUTS, m == 8);
  }

  private static void singleInput(Trial t) {
    Thresholds<BigFraction> thresholds = draw(t);
    Vector<BigFraction> theta0 = t.note("theta0", Vector.filled(Q, 1, t.signed("theta0").abs()));
    SignCompensator<BigFraction> scalar =
        SignCompensator.start(new ScalarScheduler<>(thresholds, SignPatterns.binary(1)), theta0);
    SignCompensator<BigFraction> vector = SignCompensator.start(vector(thresholds), theta0);
    for (int step = 1, steps = t.integer("steps", 1, 6); step <= steps; step++) {
      Vector<BigFraction> psi = psi(t, step, 1);
      Signs before = scalar.signs();
      scalar = scalar.advance(psi, Q.one(), Q.one());
      vector = vector.advance(psi, Q.one(), Q.one());
      t.requireEqual("θ", scalar.theta(), vector.theta());
      t.require("the two give the same N", scalar.signs().equals(vector.signs()));
      t.reached(SWITCH, !scalar.signs().equals(before));
    }
  }

  private static void gammaCancels(Trial t) {
    Thresholds<BigFraction> base = draw(t);
    int m = t.integer("m", 1, 4);
    boolean scalar = t.note("scalar", t.flag("scalar"));
    Vector<BigFraction> gamma =
        t.note(
            "gamma",
            new Vector<>(Q, Trial.list(scalar ? 1 : m, i -> t.positive("gamma[" + i + "]"))));
    Function<Vector<BigFraction>, SignCompensator<BigFraction>> start =
        gains ->
            SignCompensator.start(
                scalar
                    ? new ScalarScheduler<>(
                        new Thresholds<>(Q, gains.get(0), base.lambda0(), base.r()),
                        SignPatterns.binary(m))
                    : VectorScheduler.of(gains, base.lambda0(), base.r()).withTailShift(rule(t)));
    SignCompensator<BigFraction> scaled = start.apply(gamma);
    SignCompensator<BigFraction> unit = start.apply(Vector.filled(Q, gamma.size(), Q.one()));
    for (int step = 1, steps = t.integer("steps", 1, 6); step <= steps; step++) {
      Vector<BigFraction> psi = psi(t, step, m);
      BigFraction v = t.note("V at step " + step, t.positive("V[" + step + "]"));
      List<Long> before = unit.cells();
      scaled = scaled.advance(psi, Q.one(), v);
      unit = unit.advance(psi, Q.one(), v);
      t.requireEqual("θ scales with γ", scaled.theta(), gamma.diagonalTimes(unit.theta()));
      t.require("the cells do not depend on γ", scaled.cells().equals(unit.cells()));
      t.reached(SWITCH, !unit.cells().equals(before));
    }
  }

  private static void resetStep(Trial t) {
    int m = t.integer("m", 1, 8);
    TailShift<BigFraction> rule = rule(t);
    ResetScheduler<BigFraction> scheduler = new ResetScheduler<>(rule, SignPatterns.binary(m));
    BigFraction v = t.note("V", t.positive("V").multiply(t.among("size", "1", "30")));
    Vector<BigFraction> psi = psi(t, 1, m);
    BigFraction vNext =
        t.note("next V", v.multiply(t.among("change", "0", "0.1", "0.5", "1", "4")));
    BigFraction left = rule.cM().multiply(v).add(rule.epsilon()).subtract(psi.sum());
    BigFraction cap = rule.cM().multiply(vNext).add(rule.epsilon());
    ResetScheduler.State<BigFraction> next =
        scheduler.advance(scheduler.enter(0, v), psi, Q.one(), vNext);
    t.require(
        "it switches when ℓ is spent, and only then", next.k() == (left.signum() > 0 ? 0 : 1));
    t.requireEqual("ℓ", Q, next.residual(), left.signum() > 0 ? Q.min(left, cap) : cap);
    if (Storage.doesNotRise(vNext.subtract(v), rule.cM(), psi, Vector.filled(Q, m, Q.one()))
        .holds()) {
      t.require("under (31) ℓ stays on its cap", next.equals(scheduler.enter(0, vNext)));
      t.reached(CAPPED, true);
    }
    t.reached(SWITCH, next.k() == 1);
  }

  private static VectorScheduler<BigFraction> vector(Thresholds<BigFraction> thresholds) {
    return VectorScheduler.of(
        Vector.filled(Q, 1, thresholds.gamma()), thresholds.lambda0(), thresholds.r());
  }

  private static Vector<BigFraction> psi(Trial t, int step, int m) {
    return t.note(
        "psi at step " + step,
        new Vector<>(Q, Trial.list(m, i -> t.signed("psi[" + step + "," + i + "]").abs())));
  }
}
