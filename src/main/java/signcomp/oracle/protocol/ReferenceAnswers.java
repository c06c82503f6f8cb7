package signcomp.oracle.protocol;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apfloat.Apfloat;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.extension.CoordinatedScheduler;
import signcomp.extension.ResetScheduler;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Arithmetic;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.oracle.mistake.Ladder;
import signcomp.oracle.mistake.Laws;
import signcomp.paper.ChannelSignals;
import signcomp.paper.Inequality;
import signcomp.paper.InputMap;
import signcomp.paper.Plant;
import signcomp.paper.SignCompensator;
import signcomp.paper.SignPatterns;
import signcomp.paper.Signs;
import signcomp.paper.TailShift;
import signcomp.paper.Thresholds;

/**
 * Computes the result of one request under given laws. Its fields are reals as text, whole numbers,
 * truth values and lists of them. An input to reject throws {@link IllegalArgumentException}, and
 * an answer that the arithmetic cannot hold {@link ArithmeticException}.
 */
final class ReferenceAnswers<T> {
  private static final int GUARD_DIGITS = 20;

  private final Laws laws;
  private final Conventions terms;
  private final RequestArguments<T> in;
  private final Arithmetic<T> a;
  private final Operation op;
  private final Map<String, Object> out = new LinkedHashMap<>();

  private ReferenceAnswers(Laws laws, Conventions terms, RequestArguments<T> in) {
    this.laws = laws;
    this.terms = terms;
    this.in = in;
    this.a = in.arithmetic();
    this.op = in.request().op();
  }

  /** The result in doubles, with every digit. */
  static Map<String, Object> of(Laws laws, Conventions terms, RequestArguments<Double> in) {
    return new ReferenceAnswers<>(laws, terms, in).result(0);
  }

  /** The result at any magnitude, computed with guard digits and rounded. */
  static Map<String, Object> precise(Laws laws, Conventions terms, Request request, int digits) {
    ApfloatArithmetic a =
        new ApfloatArithmetic(Math.min(digits + GUARD_DIGITS, ApfloatArithmetic.MAX_DIGITS));
    return new ReferenceAnswers<>(laws, terms, RequestArguments.in(a, request)).result(digits);
  }

  private Map<String, Object> result(int digits) {
    switch (op) {
      case NOMINAL ->
          out.put("q", laws.q(InputMap.moorePenrose(in.matrix("B0", 'm')), in.vector("f1")));
      case CONTROL -> out.put("u", laws.control(in.signs("N"), in.vector("q")));
      case PSI -> {
        Vector<T> psi =
            laws.psi(in.vector("p"), in.vector("q"), in.matrix("B0", 'm'), in.real("delta_bar"));
        out.put("psi", psi);
        out.put("total", laws.total(psi));
      }
      case VECTOR_RATE -> out.put("rate", laws.vectorRate(in.vector("gamma"), in.vector("psi")));
      case SCALAR_RATE -> out.put("rate", laws.scalarRate(in.real("gamma"), in.vector("psi")));
      case THRESHOLD -> out.put("threshold", ladders().get(0).at(in.integers("k").get(0)));
      case CELL -> out.put("k", laws.cell(ladders().get(0), 0, in.real("theta")));
      case VECTOR_SIGNS -> out.put("N", in.integers("k").stream().map(laws::sign).toList());
      case PATTERN -> {
        SignPatterns order = terms.order(in.count("m", Request.MAX_DIMENSION));
        out.put("N", laws.pattern(order, in.integers("k").get(0)).values());
      }
      case SHIFTS -> shifts();
      case VECTOR_TRAP -> vectorTrap();
      case SCALAR_TRAP -> {
        Thresholds<T> any = new Thresholds<>(a, a.one(), a.one(), in.real("r"));
        out.put("holds", laws.scalarTrap(any, in.real("c_M")).holds());
      }
      case SCALAR_RUN, VECTOR_RUN -> runWithThresholds();
      case RESET, COORDINATED -> samplesOfOurs();
      case RESET_RUN, COORDINATED_RUN -> runOfOurs();
    }
    if (isReset()) {
      out.remove("N"); // It follows from k.
    }
    out.replaceAll((name, value) -> written(value, digits));
    return out;
  }

  private static Object written(Object value, int digits) {
    if (value instanceof Vector<?> vector) {
      return written(vector.entries(), digits);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(entry -> written(entry, digits)).toList();
    }
    if (value instanceof Apfloat real) {
      return Decimals.rounded(real, digits);
    }
    return value instanceof Double real ? Decimals.full(real) : value;
  }

  private List<Ladder<T>> ladders() {
    return in.thresholds().stream().map(laws::ladder).toList();
  }

  private SignPatterns order() {
    return terms.order(in.request().size('m'));
  }

  private void shifts() {
    Matrix<T> theta = in.matrix("theta", 'm');
    Vector<T> v = in.vector("V");
    SampledCells channels = new SampledCells(v.get(0));
    List<List<Long>> cells = new ArrayList<>();
    List<List<T>> next = new ArrayList<>();
    for (int j = 0; j < v.size(); j++) {
      boolean falls = j > 0 && a.isLess(theta.row(j).subtract(theta.row(j - 1)).min(), a.zero());
      checkArgument(!falls, "theta must not decrease (eq. 11), but does in row %s", j + 1);
      channels.moveTo(theta.row(j), v.get(j));
      cells.add(channels.cells);
      next.add(channels.ahead(1));
    }
    out.put("k", cells);
    out.put("next", next);
    out.put("after_next", channels.ahead(2));
  }

  private void vectorTrap() {
    Vector<T> theta = in.vector("theta");
    List<Ladder<T>> ladders = ladders();
    Vector<T> left =
        Vector.generate(a, theta.size(), i -> laws.residual(ladders.get(i), theta.get(i)));
    Inequality<T> condition = laws.vectorTrap(in.real("c_M"), in.real("V"), left);
    out.put("residual", condition.right());
    out.put("holds", condition.holds());
  }

  private void runWithThresholds() {
    boolean scalar = op == Operation.SCALAR_RUN;
    EulerPlant plant = new EulerPlant();
    Vector<T> gamma = in.vector("gamma");
    SampledCells channels = new SampledCells(plant.v());
    Vector<T> theta = Vector.filled(a, gamma.size(), a.zero());
    for (int left = in.count("steps", Request.MAX_STEPS); left > 0; left--) {
      List<Long> k = channels.cells;
      Signs n =
          scalar ? laws.pattern(order(), k.get(0)) : new Signs(k.stream().map(laws::sign).toList());
      Vector<T> psi = plant.step(n).psi();
      Vector<T> rate =
          scalar
              ? Vector.filled(a, 1, laws.scalarRate(gamma.get(0), psi))
              : laws.vectorRate(gamma, psi);
      theta = theta.add(rate.scale(plant.dt));
      channels.moveTo(theta, plant.v());
    }
    out.put("sigma", plant.sigma);
    out.put("theta", scalar ? theta.get(0) : theta);
    out.put("k", scalar ? channels.cells.get(0) : channels.cells);
  }

  private void samplesOfOurs() {
    Vector<T> psi = in.vector("Psi");
    Vector<T> v = in.vector("V");
    Matrix<T> effect = isReset() ? Matrix.zero(a, v.size(), 1) : in.matrix("effect", 'm');
    SignCompensator<T> scheduler = startOurs(in.real("V0"));
    List<SignCompensator<T>> states = new ArrayList<>();
    for (int j = 0; j < v.size(); j++) {
      Vector<T> total = Vector.filled(a, 1, psi.get(j));
      scheduler = advance(scheduler, new ChannelSignals<>(total, effect.row(j)), v.get(j));
      states.add(scheduler);
    }
    out.put("k", states.stream().map(each -> each.cells().get(0)).toList());
    out.put("ell", states.stream().map(each -> each.theta().get(0)).toList());
    out.put("N", states.stream().map(each -> each.signs().values()).toList());
  }

  private void runOfOurs() {
    EulerPlant plant = new EulerPlant();
    SignCompensator<T> scheduler = startOurs(plant.v());
    for (int left = in.count("steps", Request.MAX_STEPS); left > 0; left--) {
      Signs n = isReset() ? laws.pattern(order(), scheduler.cells().get(0)) : scheduler.signs();
      ChannelSignals<T> now = plant.step(n);
      scheduler =
          advance(scheduler, new ChannelSignals<>(laws.merged(now.psi()), now.effect()), plant.v());
    }
    out.put("sigma", plant.sigma);
    out.put("ell", scheduler.theta().get(0));
    out.put("k", scheduler.cells().get(0));
    out.put("N", scheduler.signs().values());
  }

  private boolean isReset() {
    return op.group() == CaseGroup.RESET;
  }

  private SignCompensator<T> startOurs(T v) {
    TailShift<T> margin = laws.margin(in.margin());
    return SignCompensator.of(
        isReset()
            ? new ResetScheduler<>(margin, order())
            : new CoordinatedScheduler<>(margin, in.real("hysteresis"), order().channels()),
        v);
  }

  private SignCompensator<T> advance(SignCompensator<T> scheduler, ChannelSignals<T> signals, T v) {
    SignCompensator<T> next = scheduler.step(signals, in.real("dt"), v);
    if (!isReset() || laws.capsAtAllTimes() || !next.cells().equals(scheduler.cells())) {
      return next;
    }
    // At V = ℓ/c_M the cap is above ℓ, which is as good as none.
    return scheduler.step(
        signals, in.real("dt"), a.divide(scheduler.theta().get(0), in.real("c_M")));
  }

  /** The thresholds and the cell of each channel of one of the paper's schedulers. */
  private final class SampledCells {
    final List<Ladder<T>> ladders = new ArrayList<>(ladders());
    final @Nullable TailShift<T> rule =
        in.has("c_M") || in.has("epsilon") ? laws.margin(in.margin()) : null;
    List<Long> cells = Collections.nCopies(ladders.size(), 0L);

    /** Starts at θ = 0, where the Lyapunov function is v. */
    SampledCells(T v) {
      for (int i = 0; i < ladders.size() && rule != null && laws.shiftsAtStart(); i++) {
        ladders.set(i, laws.shift(rule, ladders.get(i), 0, a.zero(), v, true));
      }
    }

    /** Takes the next sample, which is a switch if any cell changes. */
    void moveTo(Vector<T> theta, T v) {
      List<Long> before = cells;
      cells =
          Lists.generate(theta.size(), i -> laws.cell(ladders.get(i), before.get(i), theta.get(i)));
      for (int i = 0; i < ladders.size() && rule != null && !cells.equals(before); i++) {
        boolean crossed = cells.get(i) > before.get(i);
        ladders.set(i, laws.shift(rule, ladders.get(i), cells.get(i), theta.get(i), v, crossed));
      }
    }

    /** Θ_{k+steps} of each channel. */
    List<T> ahead(int steps) {
      return Lists.generate(cells.size(), i -> ladders.get(i).at(cells.get(i) + steps));
    }
  }

  /**
   * The plant of the runs, σ̇ = B0·S·u + A·σ with f1 = −K·σ and V = ‖σ‖²/2. It moves by Euler's
   * method, so that every implementation can get the same digits.
   */
  private final class EulerPlant {
    final InputMap<T> map = InputMap.moorePenrose(in.matrix("B0", 'm'));
    final Matrix<T> drift = in.matrix("A", 'n');
    final Matrix<T> feedback = in.matrix("K", 'n').scale(a.of(-1));
    final Vector<T> s = in.signs("S");
    final T dt = in.real("dt");
    Vector<T> sigma = in.vector("sigma0");

    EulerPlant() {
      checkArgument(a.isLess(a.zero(), dt), "dt must exceed 0, but is %s", a.format(dt));
    }

    /** Moves σ one step on, and returns the signals at the start of the step. */
    ChannelSignals<T> step(Signs n) {
      Vector<T> q = laws.q(map, feedback.times(sigma));
      Vector<T> psi = laws.psi(sigma, q, map.b0(), in.real("delta_bar"));
      Vector<T> effect = ChannelSignals.effects(sigma, q, map.b0());
      Plant<T> plant =
          new Plant<>(map.b0(), Matrix.zero(a, sigma.size(), sigma.size()), drift.times(sigma));
      sigma = sigma.add(plant.rate(s, laws.control(n.in(a), q)).scale(dt));
      return new ChannelSignals<>(psi, effect);
    }

    T v() {
      return a.divide(sigma.dot(sigma), a.of(2));
    }
  }
}
