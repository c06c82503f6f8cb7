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
    Model model = recording.scenario.model();
    int m = model.inputs();
    List<String> given = Lists.generate(2 * m, i -> "#given " + i);
    Vector<Expr> products = Vector.generate(A, m, i -> Expr.variable(given.get(i)));
    Vector<Expr> pushes = Vector.generate(A, m, i -> Expr.variable(given.get(m + i)));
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
    List<String> inputs =
        Lists.concat(List.of(Model.TIME), Lists.concat(model.stateNames(), given));
    compiled = Compiled.of(ErrorBounds.withBounds(all), ErrorBounds.withErrors(inputs));
  }

  /** The sample for a row, where each s_i·N_i is a product and each s_i·u_i a push. */
  public LogSample at(double[] row, double[] products, double[] pushes) {
    LogColumns columns = recording.columns;
    double stampError = recording.grid.errorAt(row[0], Double.NaN, Double.NaN, recording.log);
    double[] errors = new double[columns.theta(0)];
    errors[0] = recording.seconds(2 * recording.grid.jitter() + stampError);
    for (int role = 1; role < errors.length; role++) {
      errors[role] = recording.error(row, role, LogStep.OUTLIER);
    }
    double[] pushErrors = new double[pushes.length];
    for (int role = columns.u(0); role < columns.size(); role++) {
      double error = recording.log.error(role, row[role]);
      pushErrors[role - columns.u(0)] = Double.isNaN(row[role]) ? 0 : error;
    }
    double[] known = Arrays.copyOf(row, errors.length);
    known[0] = recording.seconds(row[0]);
    double[] exact = new double[products.length];
    double[] values =
        compiled.evaluate(Doubles.concat(known, products, pushes, errors, exact, pushErrors));
    return new LogSample(
        known[0], errors[0], LogSample.Scales.NONE, row, errors, values, new double[0]);
  }
}
