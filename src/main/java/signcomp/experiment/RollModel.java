package signcomp.experiment;

import org.hipparchus.fraction.BigFraction;
import signcomp.io.Decimals;
import signcomp.paper.Signs;
import signcomp.simulation.model.Model;

/** Roll reversal, (32) and (33), in the states σ = ω + C·φ and φ. Angles are in degrees. */
public final class RollModel {
  private static final String SCENARIO =
      """
      [definitions]
      omega = "sigma - C*roll"
      unsaturated = "-((L_p + C)*omega + rho1*sigma/(abs(sigma) + epsilon))"
      saturated = "max(-L_delta*saturation, min(L_delta*saturation, unsaturated))"
      [plant]
      states = ["sigma"]
      internal = { roll = "omega" }
      B0 = [["L_delta"]]
      delta_bar = "delta_bar"
      phi = ["(L_p + C)*omega + %s"]
      saturation = "saturation"
      [controller]
      f1 = ["%s"]
      [lyapunov]
      V = "sigma^2/2"
      [run]
      initial = { sigma = "omega0 + C*roll0", roll = "roll0" }
      horizon = "horizon"
      [scheduler]
      kind = "ideal"
      """;

  private RollModel() {}

  public static Model of(Settings s) {
    return of(s, "d_amplitude*sin(d_frequency*t)");
  }

  /** The model with the given expression as d(t). */
  public static Model of(Settings s, String disturbance) {
    Model model = s.model(SCENARIO.formatted(disturbance, s.word("psi_input")));
    int first = (int) s.number("first_sign");
    return s.flipping(model, Signs.of(first), Signs.of(-first));
  }

  /** The hypotheses at the initial state. */
  public static HypothesisWitness atStart(Settings s) {
    BigFraction sigma = s.exact("omega0").add(s.exact("C").multiply(s.exact("roll0")));
    return HypothesisWitness.at(of(s), Decimals.full(sigma), s.word("roll0"));
  }

  public static double finalAngle(MethodRun run) {
    return run.run().last().state().get(1);
  }
}
