package signcomp.experiment;

import java.util.Optional;
import signcomp.io.Decimals;
import signcomp.paper.Signs;
import signcomp.simulation.model.Model;

/**
 * Visual servoing, (34) to (36), in the error σ = (e1, e2) and the reference (ym1, ym2). B0 is the
 * gains G times a rotation. The plant has S = −I, so Δ carries whatever K_p(ψ) has beyond −B0.
 */
public final class ServoModel {
  private static final String SCENARIO =
      """
      K1 = "f0/(z0 + f0)*h1"
      K2 = "f0/(z0 + f0)*h2"
      G1 = "%s"
      G2 = "%s"
      [definitions]
      phi1 = "(e1 + ym1)^2 - (-ym1 + 2*cos(t))"
      phi2 = "(e2 + ym2)^2 - (-ym2 + 2*sin(t))"
      reference = "phi1^2 + phi2^2"
      output = "(phi1 + e1)^2 + (phi2 + e2)^2"
      d_hat = "d_hat_margin*sqrt(%s)/min(K1, K2)"
      gain = "(delta + c2*sqrt(e1^2 + e2^2) + c3*d_hat)/sqrt(e1^2 + e2^2 + epsilon^2)"
      [plant]
      states = ["e1", "e2"]
      internal = { ym1 = "-ym1 + 2*cos(t)", ym2 = "-ym2 + 2*sin(t)" }
      B0 = [["G1*cos_b0", "-G1*sin_b0"], ["G2*sin_b0", "G2*cos_b0"]]
      Delta = [["K1*cos_gap/G1 - 1", "-K1*sin_gap/G2"], ["K2*sin_gap/G1", "K2*cos_gap/G2 - 1"]]
      delta_bar = "delta_bar"
      phi = ["phi1", "phi2"]
      [controller]
      q = ["-gain*e1", "-gain*e2"]
      [lyapunov]
      V = "(e1^2 + e2^2)/2"
      [signs]
      times = [0]
      values = [[-1, -1]]
      [run]
      initial = { e1 = "y1_0 - ym1_0", e2 = "y2_0 - ym2_0", ym1 = "ym1_0", ym2 = "ym2_0" }
      horizon = "%s"
      [scheduler]
      kind = "ideal"
      """;

  private ServoModel() {}

  public static Model of(Settings s, SignMethod method) {
    boolean camera = s.is("b0_gains", "camera");
    String horizon = method == SignMethod.BASELINE ? "horizon + baseline_overrun" : "horizon";
    double gap = s.number("camera_angle") - s.number("b0_angle") - 180;
    String angles = rotation("b0", s.number("b0_angle")) + rotation("gap", gap);
    String tables =
        SCENARIO.formatted(camera ? "K1" : 1, camera ? "K2" : 1, s.word("d_hat_state"), horizon);
    return s.model(angles + tables);
  }

  /** When a run's last switch came, if it was to −I. */
  public static Optional<Double> settled(MethodRun run) {
    return run.switches().stream()
        .reduce((first, second) -> second)
        .filter(last -> last.n().equals(Signs.of(-1, -1)))
        .map(last -> last.t());
  }

  /** The parameters cos_NAME and sin_NAME, as doubles: the reader is slow to evaluate a cosine. */
  private static String rotation(String name, double degrees) {
    double angle = Math.toRadians(degrees);
    return "cos_%1$s = '%2$s'\nsin_%1$s = '%3$s'\n"
        .formatted(
            name, Decimals.full(StrictMath.cos(angle)), Decimals.full(StrictMath.sin(angle)));
  }
}
