package signcomp.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apfloat.Apfloat;
import signcomp.expression.ExprParser;
import signcomp.io.Decimals;
import signcomp.number.ApfloatArithmetic;
import signcomp.scenario.ScenarioReader;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.loop.Run;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.Options;

/** Small scenarios with known solutions, and the comparison of many-digit numbers. */
public final class Loops {
  public static final ApfloatArithmetic WIDE = new ApfloatArithmetic(120);

  private Loops() {}

  /** x' = S·N·f1 + phi with V = x²/2, where S = 1 and N = S unless {@code edits} say otherwise. */
  public static Model loop(String f1, String phi, String start, String horizon, String... edits) {
    String text =
        """
        format = 1
        [plant]
        states = ["x"]
        B0 = [[1]]
        phi = ["%s"]
        [controller]
        f1 = ["%s"]
        [lyapunov]
        V = "x^2/2"
        [scheduler]
        kind = "ideal"
        [signs]
        times = [0]
        values = [[1]]
        [run]
        initial = { x = "%s" }
        horizon = "%s"
        """
            .formatted(phi, f1, start, horizon);
    return edited(text, edits);
  }

  public static Model bundled(String name, String... edits) {
    return edited(ScenarioReader.bundledText(name), edits);
  }

  private static Model edited(String original, String... edits) {
    String text = original;
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return ScenarioReader.parse(text, "test").model();
  }

  /** A run that completes with every digit confirmed. */
  public static Run<Apfloat> confirmed(Model model, int digits) {
    PreciseSimulator.Result result = PreciseSimulator.run(model, digits, Options.DEFAULT);
    assertThat(result.run().message()).isEmpty();
    assertThat(result.digits()).isEqualTo(digits);
    return result.run();
  }

  /** Asserts a relative error of at most 10^-digits against a constant expression. */
  public static void assertDigits(Number found, String exact, int digits) {
    Apfloat expected = ExprParser.parse(exact, Map.of()).evaluate(WIDE, Map.of());
    Apfloat error = WIDE.abs(WIDE.subtract(new Apfloat(Decimals.full(found)), expected));
    assertThat(error)
        .as("%s against %s", found, expected)
        .isLessThanOrEqualTo(WIDE.multiply(WIDE.abs(expected), WIDE.of("1e-" + digits)));
  }
}
