package signcomp.oracle.protocol;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apfloat.Apfloat;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.extension.CoordinatedScheduler;
import signcomp.extension.ResetScheduler;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Arithmetic;
import signcomp.number.DoubleArithmetic;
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
  /** Stands for a number of digits. */
  static final int IN_DOUBLES = 0;

  private static final int GUARD_DIGITS = 20;

  private final Laws laws;
  private final Conventions terms;
  private final Request request;
  private final Arithmetic<T> a;
  private final Function<String, T> reader;
  private final Map<String, Object> out = new LinkedHashMap<>();

  ReferenceAnswers(
      Laws laws, Conventions terms, Request request, Arithmetic<T> a, Function<String, T> reader) {
    this.laws = laws;
    this.terms = terms;
    this.request = request;
    this.a = a;
    this.reader = reader;
  }

  /** The result {@link #IN_DOUBLES}, or at any magnitude and rounded to these digits. */
  static Map<String, Object> of(Laws laws, Conventions terms, Request request, int digits) {
    if (digits == IN_DOUBLES) {
      return new ReferenceAnswers<>(
              laws, terms, request, DoubleArithmetic.INSTANCE, ReferenceAnswers::toDouble)
          .result(digits);
    }
    ApfloatArithmetic a =
        new ApfloatArithmetic(Math.min(digits + GUARD_DIGITS, ApfloatArithmetic.MAX_DIGITS));
    return new ReferenceAnswers<>(laws, terms, request, a, a::of).result(digits);
  }

  /** The arithmetic is slower than the JDK, but knows what to say at the edges of the range. */
  private static double toDouble(String text) {
    double value = Double.parseDouble(text);
    boolean normal = Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL;
    return normal ? value : DoubleArithmetic.INSTANCE.of(text);
  }

  Map<String, Object> result(int digits) {
    switch (request.op()) {
      case NOMINAL -> out.put("q", laws.q(InputMap.moorePenrose(matrix("B0", 'm')), vector("f1")));
      case CONTROL -> out.put("u", laws.control(signs("N"), vector("q")));
      case PSI -> {
        Vector<T> psi = laws.psi(vector("p"), vector("q"), matrix("B0", 'm'), real("delta_bar"));
        out.put("psi", psi);
        out.put("total", laws.total(psi));
      }
      case VECTOR_RATE -> out.put("rate", laws.vectorRate(vector("gamma"), vector("psi")));
      case SCALAR_RATE -> out.put("rate", laws.scalarRate(real("gamma"), vector("psi")));
      case THRESHOLD -> out.put("threshold", ladders().get(0).at(request.integers("k").get(0)));
      case CELL -> out.put("k", laws.cell(ladders().get(0), 0, real("theta")));
      case VECTOR_SIGNS -> out.put("N", Lists.map(request.integers("k"), laws::sign));
      case PATTERN -> {
        SignPatterns order = terms.order(request.count("m"));
        out.put("N", laws.pattern(order, request.integers("k").get(0)).values());
      }
      case SHIFTS -> shifts();
      case VECTOR_TRAP -> vectorTrap();
      case SCALAR_TRAP -> {
        Thresholds<T> any = new Thresholds<>(a, a.one(), a.one(), real("r"));
        out.put("holds", laws.scalarTrap(any, real("c_M")).holds());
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
    if (value instanceof List<? extends Object> list) {
      return Lists.map(List.<Object>copyOf(list), entry -> written(entry, digits));
    }
    if (value instanceof Apfloat real) {
      return Decimals.rounded(real, digits);
    }
    return value instanceof Double real ? Decimals.full(real) : value;
  }

  private boolean has(String name) {
    return !request.of(name).isEmpty();
  }

  private T real(String name) {
    checkArgument(has(name), "%s needs the argument %s here", request.op().word, name);
    return reader.apply(request.of(name).get(0));
  }

  Vector<T> vector(String name) {
    return new Vector<>(a, Lists.map(request.of(name), reader::apply));
  }

  /** A matrix whose rows have the size that {@code columns} stands for. */
  Matrix<T> matrix(String name, char columns) {
    Vector<T> flat = vector(name);
    int width = request.size(columns);
    return Matrix.generate(a, flat.size() / width, width, (i, j) -> flat.get(i * width + j));
  }

  private Vector<T> signs(String name) {
    for (long s : request.integers(name)) {
      checkArgument(
          s == 1 || s == -1, "each entry of %s must be -1 or +1 (eq. 1), not %s", name, s);
    }
    return vector(name);
  }

  private TailShift<T> margin() {
    return laws.margin(new TailShift<>(a, real("c_M"), real("epsilon")));
  }

  private List<Ladder<T>> ladders() {
    return Lists.map(
        vector("gamma").entries(),
        gamma -> laws.ladder(new Thresholds<>(a, gamma, real("lambda0"), real("r"))));
  }

  private SignPatterns order() {
    return terms.order(request.size('m'));
  }

  private void shifts() {
    Matrix<T> theta = matrix("theta", 'm');
    Vector<T> v = vector("V");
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
    Vector<T> theta = vector("theta");
    List<Ladder<T>> ladders = ladders();
    Vector<T> left =
        Vector.generate(a, theta.size(), i -> laws.residual(ladders.get(i), theta.get(i)));
    Inequality<T> condition = laws.vectorTrap(real("c_M"), real("V"), left);
    out.put("residual", condition.right());
    out.put("holds", condition.holds());
  }

  private void runWithThresholds() {
    boolean scalar = request.op() == Operation.SCALAR_RUN;
    EulerPlant plant = new EulerPlant();
    Vector<T> gamma = vector("gamma");
    SampledCells channels = new SampledCells(plant.v());
    Vector<T> theta = Vector.filled(a, gamma.size(), a.zero());
    for (int left = request.count("steps"); left > 0; left--) {
      List<Long> k = channels.cells;
      Signs n = scalar ? laws.pattern(order(), k.get(0)) : new Signs(Lists.map(k, laws::sign));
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
    Vector<T> psi = vector("Psi");
    Vector<T> v = vector("V");
    Matrix<T> effect = isReset() ? Matrix.zero(a, v.size(), 1) : matrix("effect", 'm');
    SignCompensator<T> scheduler = startOurs(real("V0"));
    List<SignCompensator<T>> states = new ArrayList<>();
    for (int j = 0; j < v.size(); j++) {
      Vector<T> total = Vector.filled(a, 1, psi.get(j));
      scheduler = advance(scheduler, new ChannelSignals<>(total, effect.row(j)), v.get(j));
      states.add(scheduler);
    }
    out.put("k", Lists.map(states, each -> each.cells().get(0)));
    out.put("ell", Lists.map(states, each -> each.theta().get(0)));
    out.put("N", Lists.map(states, each -> each.signs().values()));
  }

  private void runOfOurs() {
    EulerPlant plant = new EulerPlant();
    SignCompensator<T> scheduler = startOurs(plant.v());
    for (int left = request.count("steps"); left > 0; left--) {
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
    return request.op().group() == CaseGroup.RESET;
  }

  private SignCompensator<T> startOurs(T v) {
    return SignCompensator.of(
        isReset()
            ? new ResetScheduler<>(margin(), order())
            : new CoordinatedScheduler<>(margin(), real("hysteresis"), order().channels()),
        v);
  }

  private SignCompensator<T> advance(SignCompensator<T> scheduler, ChannelSignals<T> signals, T v) {
    SignCompensator<T> next = scheduler.step(signals, real("dt"), v);
    if (!isReset() || laws.capsAtAllTimes() || !next.cells().equals(scheduler.cells())) {
      return next;
    }
    // At V = ℓ/c_M the cap is above ℓ, which is as good as none.
    return scheduler.step(signals, real("dt"), a.divide(scheduler.theta().get(0), real("c_M")));
  }

  /** The thresholds and the cell of each channel of one of the paper's schedulers. */
  private final class SampledCells {
    final List<Ladder<T>> ladders = new ArrayList<>(ladders());
    final @Nullable TailShift<T> rule = has("c_M") || has("epsilon") ? margin() : null;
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
    final InputMap<T> map = InputMap.moorePenrose(matrix("B0", 'm'));
    final Matrix<T> drift = matrix("A", 'n');
    final Matrix<T> feedback = matrix("K", 'n').scale(a.of(-1));
    final Vector<T> s = signs("S");
    final T dt = real("dt");
    Vector<T> sigma = vector("sigma0");

    EulerPlant() {
      checkArgument(a.isLess(a.zero(), dt), "dt must exceed 0, but is %s", a.format(dt));
    }

    /** Moves σ one step on, and returns the signals at the start of the step. */
    ChannelSignals<T> step(Signs n) {
      Vector<T> q = laws.q(map, feedback.times(sigma));
      Vector<T> psi = laws.psi(sigma, q, map.b0(), real("delta_bar"));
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
