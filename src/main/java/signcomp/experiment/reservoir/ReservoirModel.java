package signcomp.experiment.reservoir;

import signcomp.experiment.HypothesisWitness;
import signcomp.experiment.Settings;
import signcomp.io.BadInputException;
import signcomp.paper.Signs;
import signcomp.simulation.model.Model;

/**
 * The controller (38), its V and its scheduler, on the plant reduced to σ̇ = B0·S·u. The state
 * drift is B0·Q_s, by which the centred V shifts ν. proofs-notes/e4-reservoir.md derives each V.
 */
public final class ReservoirModel {
  private static final String SCENARIO =
      """
      rest_gain = "1/(gamma1_0*beta*d_z*side^2)"
      [plant]
      states = ["sigma"]
      B0 = [["b0_1*rest_gain", "b0_2*rest_gain"]]
      delta_bar = "delta_bar"
      [controller]
      f1 = ["-k1*spow(sigma, 1/(1 - l)) + nu"]
      f2 = { nu = "-k2*spow(sigma, (1 + l)/(1 - l))", drift = 0 }
      [lyapunov]
      V = "%s"
      c_M = "c_M"
      [run]
      initial = { sigma = 0, nu = "nu0", drift = 0 }
      horizon = "horizon"
      [scheduler]
      kind = "%s"
      """;

  private ReservoirModel() {}

  public static Model reduced(Settings s) {
    String cells = "gamma = 'gamma'\nlambda0 = 'lambda0'\nr = 'r'\ntheta0 = 'theta0'\n";
    String tuning =
        switch (s.word("scheduler")) {
          case "scalar" -> cells;
          case "vector" -> cells + "tail_shift = { epsilon = 'epsilon' }";
          case "reset" -> "epsilon = 'epsilon'";
          default -> "epsilon = 'epsilon'\nhysteresis = 'hysteresis'";
        };
    Model model = s.model(SCENARIO.formatted(lyapunov(s), s.word("scheduler")) + tuning);
    Signs flipped = Signs.of(s.is("flips", "second") ? 1 : -1, s.is("flips", "first") ? 1 : -1);
    return s.flipping(model, Signs.identity(2), flipped);
  }

  /** The hypotheses under the cubic V, at σ = 1 and ν = 0. */
  public static HypothesisWitness withCubicV(Settings s) {
    return HypothesisWitness.at(reduced(s.with("lyapunov", "cubic")), "1", "0");
  }

  private static String lyapunov(Settings s) {
    if (s.is("lyapunov", "quadratic")) {
      return "(sigma^2 + nu^2)/2";
    }
    if (s.number("l") != -1) {
      throw new BadInputException(
          "lyapunov = " + s.word("lyapunov") + " is made for l = -1; set that, or use quadratic");
    }
    if (s.is("lyapunov", "energy")) {
      return "k2*abs(sigma) + nu^2/2";
    }
    if (s.exact("k2").multiply(2).compareTo(s.exact("k1").pow(2)) >= 0) {
      throw new BadInputException(
          "the cubic V needs k1² > 2·k2; raise k1, or choose another lyapunov");
    }
    String cubic = "2/3*k1*abs(sigma)^1.5 - sigma*nu + abs(nu)^3/(6*k2*(1 - k2/k1^2))";
    return s.is("lyapunov", "cubic") ? cubic : cubic.replace("nu", "(nu + drift)");
  }

  /** Q_s: it rises to {@code flux} along 10u³ − 15u⁴ + 6u⁵, with u = t/ramp. */
  record Injection(double flux, double ramp) {
    double at(double t) {
      double u = Math.min(t / ramp, 1);
      return flux * u * u * u * (10 - 15 * u + 6 * u * u);
    }

    /** ∫Q_s from 0 to t. */
    double volume(double t) {
      double u = Math.min(t / ramp, 1);
      return flux * (ramp * u * u * u * u * (2.5 - 3 * u + u * u) + Math.max(t - ramp, 0));
    }

    /** The mean over a step, by Simpson's rule. */
    double mean(double t, double h) {
      return (at(t) + 4 * at(t + h / 2) + at(t + h)) / 6;
    }
  }
}
