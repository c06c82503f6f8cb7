package signcomp.experiment;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import signcomp.experiment.TableCell.Metric;
import signcomp.expression.Expr;
import signcomp.number.Matrix;
import signcomp.number.Surd;
import signcomp.number.SurdArithmetic;
import signcomp.paper.Thresholds;

/**
 * Visual servoing's half of Table 1, and two fits to the row that no reading explains. Their values
 * of γ/λ0 were chosen to match it, so they count for nothing.
 *
 * @param fitted the inferred reading with B0 = K_p(ψ0) and a fitted γ
 * @param rounded the same with B0 = R(ψ0), and γ/λ0 ten times the printed ratio
 */
public record ServoStudy(ExampleTable table, ExampleRuns fitted, ExampleRuns rounded) {
  private static final SurdArithmetic A = SurdArithmetic.INSTANCE;

  /** The scheduler's peak, MISE, RMS and switches in Table 1. */
  public static final List<TableCell> ROW = TableCell.row(Example.SERVO, SignMethod.PROPOSED);

  /**
   * The ∫Ψ dt of the scheduler's printed row, in exact arithmetic.
   *
   * @param allowed the most that its MISE and RMS allow: ‖B0‖·T·√MISE·RMS
   * @param needed what its switches need under (28)
   * @param neededWithoutGamma what they need if the cells leave out γ
   */
  public record Budget(Surd allowed, Surd needed, Surd neededWithoutGamma) {
    /** For settings with a diagonal B0 and δ̄ = 0. */
    public static Budget of(Settings s) {
      Matrix<Expr> b0 = ServoModel.of(s, SignMethod.PROPOSED).plant().b0();
      Surd gain = A.max(b0.get(0, 0).evaluate(A, Map.of()), b0.get(1, 1).evaluate(A, Map.of()));
      BigFraction effort = s.exact("horizon").multiply(cell(Metric.RMS_U).upperEnd());
      Surd error = A.sqrt(A.of(cell(Metric.MISE).upperEnd()));
      Surd allowed = A.multiply(A.multiply(gain, A.of(effort)), error);
      var cells = new Thresholds<Surd>(A, A.one(), A.of(s.exact("lambda0")), A.of(s.exact("r")));
      Surd needed = cells.at((long) cell(Metric.SWITCHES).value());
      return new Budget(allowed, needed, A.divide(needed, A.of(s.exact("gamma"))));
    }

    /** Whether the printed row cannot come from (28). */
    public boolean fallsShort() {
      return A.isLess(allowed, needed);
    }
  }

  static ServoStudy run() {
    ExampleTable table = ExampleTable.run(Example.SERVO);
    return new ServoStudy(
        table,
        table.inferred().withScheduler("b0_angle=90 gamma=757"),
        table.inferred().withScheduler("b0_angle=90 b0_gains=unit lambda0=0.1"));
  }

  private static TableCell cell(Metric metric) {
    return ROW.get(Metric.ALL.indexOf(metric));
  }

  /** γ/λ0, which alone decides a run whose cells leave out γ. */
  public static double ratio(ExampleRuns runs) {
    return runs.settings().number("gamma") / runs.settings().number("lambda0");
  }

  /** Whether both fits give the scheduler's whole row, and the inferred reading does not. */
  public boolean onlyAFitMatches() {
    return ROW.stream().allMatch(cell -> fitted.reproduces(cell) && rounded.reproduces(cell))
        && !ROW.stream().allMatch(table.inferred()::reproduces);
  }

  /** Whether the inferred reading comes nearer than the printed one in its peak, MISE and RMS. */
  public boolean inferredIsNearer() {
    MethodRun before = table.printed().proposed();
    MethodRun after = table.inferred().proposed();
    return before.completed()
        && after.completed()
        && Stream.of(cell(Metric.MAX_SIGMA), cell(Metric.MISE), cell(Metric.RMS_U))
            .allMatch(cell -> Math.abs(cell.difference(after)) < Math.abs(cell.difference(before)));
  }
}
