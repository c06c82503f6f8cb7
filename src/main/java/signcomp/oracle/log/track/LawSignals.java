package signcomp.oracle.log.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import signcomp.expression.Compiled;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.expression.Op;
import signcomp.expression.Tape;
import signcomp.extension.CappedScheduler;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.number.Vector;
import signcomp.oracle.log.read.LogTable;
import signcomp.oracle.mistake.Laws;
import signcomp.paper.ClosedLoop;
import signcomp.paper.TailShift;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;

/**
 * What a controller computes from the time and the states under given laws, evaluated on the rows
 * of one log. The plant has no part in it. The constants and fields give each signal's place in a
 * {@link LogSample}. An instance serves one thread.
 */
public final class LawSignals {
  public static final int V = 0;

  /** Ψ as published. */
  static final int PSI = 1;

  /** A scheduler's length ℓ + floor falls at the rate Ψ, and stays at or below the ceiling. */
  public static final int FLOOR = 2;

  public static final int CEILING = 3;

  /** The first rate of θ. For a scheduler that keeps a length, it is Ψ. */
  public static final int RATE = 4;

  /**
   * A signal's noise is half its error bound for states that are off by three deviations of the
   * difference of two readings. That is 1.5 deviations for a linear signal, and also covers a root
   * or a square near 0.
   */
  private static final double DEVIATIONS = 3 * Math.sqrt(2);

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** The first entry of q. */
  public final int q;

  /** The first entry of f2. After the last come bounds on how fast ν alone changes each. */
  public final int f2;

  public final Laws laws;
  public final ClosedLoop<Expr> loop;

  /** Whether q or f2 can jump, as with sign(). */
  final boolean jumps;

  private final Model model;
  private final LogTable log;
  private final List<Expr> outputs;
  private final @Nullable Compiled compiled;
  private final WideRows wide;
  private final Map<Laws, LawSignals> others = new HashMap<>();

  /** {@code loop} is the model's. */
  public LawSignals(Model model, ClosedLoop<Expr> loop, Laws laws, LogTable log) {
    this.model = model;
    this.loop = loop;
    this.laws = laws;
    this.log = log;
    outputs = new ArrayList<>(List.of(model.lyapunov().v(), loop.totalPsi()));
    outputs.addAll(limits(model, laws));
    outputs.addAll(rates(model, loop, laws));
    q = outputs.size();
    outputs.addAll(laws.q(loop).entries());
    f2 = outputs.size();
    outputs.addAll(loop.f2().entries());
    for (Expr entry : loop.f2().entries()) {
      Vector<Expr> slopes = Derivatives.gradient(entry, model.controllerStates());
      outputs.add(slopes.map(A, A::abs).dot(loop.f2().map(A, A::abs)));
    }
    jumps = countJumps(Lists.concat(loop.q().entries(), loop.f2().entries())) > 0;
    List<Expr> all = ErrorBounds.withBounds(outputs);
    List<String> inputs = ErrorBounds.withErrors(log.columns.names());
    compiled = compile(all, inputs);
    wide = new WideRows(model, log, Tape.of(all), inputs);
  }

  /** The floor and the ceiling. The laws may change c_M, which is the same as scaling V, and ε. */
  private static List<Expr> limits(Model model, Laws laws) {
    Optional<CappedScheduler<Expr>> capped = model.scheduler().capped(A);
    if (capped.isEmpty()) {
      return List.of(A.zero(), A.zero());
    }
    TailShift<Expr> stated = capped.get().margin();
    TailShift<Expr> used = laws.margin(stated);
    Expr v = used.cM().over(stated.cM()).times(model.lyapunov().v());
    Expr floor = capped.get().weightOfV().times(v);
    Expr cap = capped.get().cap(v).plus(used.epsilon().minus(stated.epsilon()));
    return List.of(floor, floor.plus(cap));
  }

  private static List<Expr> rates(Model model, ClosedLoop<Expr> loop, Laws laws) {
    SchedulerSpec spec = model.scheduler();
    Vector<Expr> sigma = new Vector<>(A, Lists.map(model.plant().states(), Expr::variable));
    Vector<Expr> psi = laws.psi(loop, sigma, model::saturated);
    Vector<Expr> gamma = new Vector<>(A, Lists.map(spec.thresholds(A), each -> each.gamma()));
    return switch (spec.readout()) {
      case NONE -> List.of();
      case THETA -> List.of(laws.scalarRate(gamma.get(0), psi));
      case THETA_PER_CHANNEL -> laws.vectorRate(gamma, psi).entries();
      case LENGTH_LEFT -> List.of(laws.total(psi));
    };
  }

  private static @Nullable Compiled compile(List<Expr> outputs, List<String> inputs) {
    try {
      return Compiled.of(outputs, inputs);
    } catch (RangeException hugeConstant) {
      return null;
    }
  }

  private static long countJumps(List<Expr> signals) {
    return Tape.of(signals).nodes().stream()
        .filter(node -> node.op() == Op.SIGN || node.op() == Op.FLOOR)
        .count();
  }

  LawSignals under(Laws other) {
    return others.computeIfAbsent(other, unused -> new LawSignals(model, loop, other, log));
  }

  /** Whether these signals have jumps that the others lack, and so wider errors under noise. */
  public boolean jumpMoreThan(LawSignals other) {
    return countJumps(outputs) > countJumps(other.outputs);
  }

  /** The states that {@code count} signals from {@code first} on need, and the log lacks. */
  public List<String> lacked(int first, int count) {
    return lacked(outputs.subList(first, first + count), log);
  }

  static List<String> lacked(List<Expr> signals, LogTable log) {
    Set<String> needed = Tape.of(signals).variables();
    List<String> states = log.columns.names().subList(1, log.columns.theta(0));
    return lacked(log).stream().filter(states::contains).filter(needed::contains).toList();
  }

  public static List<String> lacked(LogTable log) {
    List<String> names = log.columns.names();
    return names.stream().filter(name -> !log.has(names.indexOf(name))).toList();
  }

  public boolean usesTime() {
    return Tape.of(outputs).variables().contains(Model.TIME);
  }

  /**
   * The sample for a row, which it takes over.
   *
   * @param margins a further error in each state, by role
   * @param noise the standard deviation of each state's sensor, by role; empty for none
   */
  LogSample at(double[] row, double t, double jitter, double[] margins, double[] noise) {
    int size = margins.length;
    double[] in = Arrays.copyOf(row, 2 * size);
    double[] errors = new double[size];
    for (int role = 1; role < size; role++) {
      errors[role] = log.error(role, row[role]);
      in[size + role] = errors[role] + margins[role];
    }
    in[0] = t;
    in[size] = jitter + LogTable.ROUNDING * Math.abs(t);
    double[] values = compiled == null ? new double[0] : compiled.evaluate(in);
    if (compiled == null || !wide.fits(row, values)) {
      return wide.sample(row, errors, in, jitter);
    }
    int count = outputs.size();
    double[] noises = new double[noise.length == 0 ? 0 : count];
    if (noise.length > 0) {
      for (int role = 1; role < size; role++) {
        in[size + role] += DEVIATIONS * noise[role];
      }
      double[] wider = compiled.evaluate(in);
      for (int i = 0; i < count; i++) {
        noises[i] = Math.max(0, wider[count + i] - (jumps ? 0 : values[count + i])) / 2;
        // A jump follows no normal law, so the whole of it is allowed at every row.
        values[count + i] = jumps ? wider[count + i] : values[count + i];
      }
    }
    return new LogSample(t, jitter, new int[size], row, errors, values, noises);
  }
}
