package signcomp.experiment.reservoir;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.experiment.Settings;
import signcomp.expression.Expr;
import signcomp.expression.Tape;
import signcomp.number.DoubleArithmetic;
import signcomp.number.Matrix;
import signcomp.number.Vector;
import signcomp.paper.ChannelSignals;
import signcomp.paper.ClosedLoop;
import signcomp.paper.InputMap;
import signcomp.paper.Lyapunov;
import signcomp.simulation.model.Model;

/**
 * One time step of the reservoir under (38) with fixed signs, to second order. Off σ = 0 it is
 * Heun's method, with Euler's as the error estimate. On σ = 0 with l = −1 it is a Filippov sliding
 * step: ν takes the value that keeps σ at 0, as long as that needs no more than |ν̇| ≤ k2.
 */
final class ReservoirStepper {
  private static final DoubleArithmetic A = DoubleArithmetic.INSTANCE;

  /** The relative error that one step may estimate, per square hour of the longest step. */
  private static final double TOLERANCE = 1e-4;

  /** σ counts as small below what k2 builds up in this many hours. */
  private static final double FLOOR_HOURS = 7;

  /** The |σ| left by a sliding step, as a share of k2·step². */
  private static final double SLIDING_RESIDUAL = 1e-5;

  private static final int MAX_SECANTS = 8;

  /** The loop at one instant; q is the nominal control (7). */
  record LoopState(
      double t,
      ReservoirPlant.Snapshot field,
      double sigma,
      double nu,
      double nuRate,
      double v,
      Vector<Double> q,
      ChannelSignals<Double> signals) {}

  /**
   * A step that may be accepted.
   *
   * @param fluxes the constant S·N·q that the controlled wells carried
   * @param error the estimated relative error
   */
  record TimeStep(LoopState end, double h, Vector<Double> fluxes, double error, boolean slid) {}

  final ReservoirModel.Injection source;
  final double longest;
  final double tolerance;
  private final Tape law;
  private final Matrix<Double> b0;
  private final Vector<Double> shares;
  private final double restGain;
  private final double deltaBar;
  private final double k2;
  private final boolean canSlide;

  ReservoirStepper(Settings s, Model reduced) {
    ClosedLoop<Expr> loop = reduced.loop();
    Lyapunov<Expr> v = loop.lyapunov();
    law = Tape.of(List.of(loop.f2().get(0), v.v(), v.p().get(0), loop.q().get(0), loop.q().get(1)));
    List<Double> gains = Tape.of(reduced.plant().b0().row(0).entries()).evaluate(A, Map.of());
    b0 = Matrix.of(Doubles.toArray(gains));
    shares = InputMap.moorePenrose(b0).nominalControl(Vector.of(1));
    restGain = b0.get(0, 0) / s.number("b0_1");
    source = new ReservoirModel.Injection(s.number("source_flux"), s.number("source_ramp"));
    deltaBar = s.number("delta_bar");
    k2 = s.number("k2");
    longest = s.number("step");
    tolerance = TOLERANCE * longest * longest;
    canSlide = s.number("l") == -1;
  }

  LoopState state(double t, ReservoirPlant.Snapshot field, double sigma, double nu) {
    List<Double> x =
        law.evaluate(A, Map.of("sigma", sigma, "nu", nu, "drift", restGain * source.at(t)));
    Vector<Double> q = Vector.of(x.get(3), x.get(4));
    ChannelSignals<Double> signals = ChannelSignals.of(Vector.of(x.get(2)), q, b0, deltaBar);
    return new LoopState(t, field, sigma, nu, x.get(0), x.get(1), q, signals);
  }

  /** Heun's step; empty if the field leaves the range of a double. {@code signs} is S·N. */
  Optional<TimeStep> free(LoopState from, Vector<Double> signs, double h) {
    ReservoirPlant.Snapshot rough = advance(from, h, signs.diagonalTimes(from.q));
    double roughSigma = rough.sigma();
    if (!Double.isFinite(roughSigma)) {
      return Optional.empty();
    }
    LoopState guess = state(from.t + h, rough, roughSigma, from.nu + h * from.nuRate);
    Vector<Double> fluxes = signs.diagonalTimes(from.q.add(guess.q).scale(0.5));
    ReservoirPlant.Snapshot field = advance(from, h, fluxes);
    double sigma = field.sigma();
    if (!Double.isFinite(sigma)) {
      return Optional.empty();
    }
    double nu = from.nu + h * (from.nuRate + guess.nuRate) / 2;
    double change = Math.abs(sigma - roughSigma) + FLOOR_HOURS * Math.abs(nu - guess.nu);
    double error = change / (Math.abs(sigma) + k2 * FLOOR_HOURS * FLOOR_HOURS);
    return Optional.of(new TimeStep(state(guess.t, field, sigma, nu), h, fluxes, error, false));
  }

  /**
   * The sliding step, if σ = 0 attracts and can be held. Secants find its ν.
   *
   * @param lag how long before {@code from} its ν was valid: a sliding step finds the mean of ν
   */
  Optional<TimeStep> sliding(LoopState from, Vector<Double> signs, double h, double lag) {
    double reach = k2 * longest * longest;
    // σ = 0 repels unless the net flux has the sign of the nominal one.
    if (!canSlide || signs.dot(b0.row(0)) <= 0 || Math.abs(from.sigma) > reach / 4) {
      return Optional.empty();
    }
    double nu = from.nu;
    double slope = h;
    double lastChange = 0;
    double lastSigma = 0;
    for (int i = 0; i < MAX_SECANTS && slope > 0 && Double.isFinite(nu); i++) {
      Vector<Double> fluxes = signs.diagonalTimes(shares.scale(nu));
      ReservoirPlant.Snapshot field = advance(from, h, fluxes);
      double sigma = field.sigma();
      if (Math.abs(sigma) <= SLIDING_RESIDUAL * reach) {
        TimeStep step = new TimeStep(state(from.t + h, field, 0, nu), h, fluxes, 0, true);
        return Math.abs(nu - from.nu) <= k2 * (h / 2 + lag) ? Optional.of(step) : Optional.empty();
      }
      slope = i == 0 ? slope : (sigma - lastSigma) / lastChange;
      lastChange = -sigma / slope;
      lastSigma = sigma;
      nu += lastChange;
    }
    return Optional.empty();
  }

  private ReservoirPlant.Snapshot advance(LoopState from, double h, Vector<Double> fluxes) {
    return from.field.after(h, fluxes.get(0), fluxes.get(1), source.mean(from.t, h));
  }
}
