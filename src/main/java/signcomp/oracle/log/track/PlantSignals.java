package signcomp.oracle.log.track;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import signcomp.expression.Compiled;
import signcomp.expression.Derivatives;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Lists;
import signcomp.number.RangeException;
import signcomp.number.Vector;
import signcomp.oracle.log.read.LogColumns;
import signcomp.paper.ClosedLoop;
import signcomp.paper.Dissipation;
import signcomp.simulation.model.Model;

/**
 * What the scenario's plant does at a row, in doubles. The constants and fields give each signal's
 * place in a {@link LogSample}.
 */
public final class PlantSignals {
  public static final int V = 0;

  /** The right side of (15), which is (16) where all signs are right. */
  public static final int BOUND = 1;

  /** V̇ under u = N·q. */
  public static final int LAW_RATE = 2;

  /** V̇ under the logged u. */
  public static final int LOGGED_RATE = 3;

  public static final int PSI = 4;

  /** The first entry of q. */
  public static final int Q = 5;

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;

  /** The first entries of φ, of σ̇ under the logged u, and of V's gradient over all states. */
  public final int drift;

  public final int motion;
  public final int gradient;

  /** The states that V and its bound need, and the log lacks. */
  public final List<String> lacked;

  private final Recording recording;
  private final Compiled compiled;

  /** Throws {@link RangeException} if a constant does not fit a double. */
  public PlantSignals(Recording recording, ClosedLoop<Expr> loop) {
    this.recording = recording;
    Model model = recording.model;
    LogColumns columns = recording.columns;
    List<Expr> cells = Lists.map(columns.names(), Expr::variable);
    int m = model.inputs();
    Vector<Expr> products = new Vector<>(A, cells.subList(columns.n(0), columns.u(0)));
    Vector<Expr> pushes = new Vector<>(A, cells.subList(columns.u(0), columns.size()));
    Vector<Expr> ones = Vector.filled(A, m, A.one());
    Vector<Expr> byLog = loop.plant().rate(ones, model.saturated(pushes));
    Vector<Expr> byLaw = loop.plant().rate(products, model.saturated(loop.q()));
    Expr lawRate = loop.lyapunov().rate(byLaw, loop.f2());
    Expr w = model.lyapunov().w().orElse(A.zero());
    Expr bound = Dissipation.wrongChannels(lawRate, w, loop.psi(), ones, products).right();
    List<Expr> all = new ArrayList<>(List.of(model.lyapunov().v(), bound));
    lacked = LawSignals.lacked(all, recording.log);
    all.addAll(List.of(lawRate, loop.lyapunov().rate(byLog, loop.f2()), loop.totalPsi()));
    all.addAll(loop.q().entries());
    drift = all.size();
    all.addAll(loop.phi().entries());
    motion = all.size();
    all.addAll(byLog.entries());
    gradient = all.size();
    all.addAll(Derivatives.gradient(model.lyapunov().v(), model.stateNames()).entries());
    compiled = Compiled.of(ErrorBounds.withBounds(all), ErrorBounds.withErrors(columns.names()));
  }

  /**
   * The sample for a row whose cells for N_i hold s_i·N_i, and whose cells for u_i hold s_i·u_i.
   */
  public LogSample at(double[] row) {
    LogColumns columns = recording.columns;
    double[] errors = new double[columns.size()];
    double stampError = recording.grid.errorAt(row[0], Double.NaN, Double.NaN, recording.log);
    errors[0] = recording.seconds(2 * recording.grid.jitter() + stampError);
    for (int role = 1; role < columns.theta(0); role++) {
      errors[role] = recording.error(row, role, LogStep.OUTLIER);
    }
    for (int role = columns.u(0); role < columns.size(); role++) {
      errors[role] = recording.log.has(role) ? recording.log.error(role, row[role]) : 0;
    }
    double[] in = Doubles.concat(Arrays.copyOf(row, columns.size()), errors);
    in[0] = recording.seconds(row[0]);
    int[] scales = new int[errors.length];
    return new LogSample(
        in[0], errors[0], scales, row, errors, compiled.evaluate(in), new double[0]);
  }
}
