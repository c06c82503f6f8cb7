package signcomp.proof;

import static signcomp.proof.GoalScope.ANY_SHIFTS;
import static signcomp.proof.GoalScope.EVERY_CELL;
import static signcomp.proof.GoalScope.EXAMPLE;
import static signcomp.proof.GoalScope.INDUCTION_ON_CELLS;

import java.util.List;
import java.util.function.UnaryOperator;
import signcomp.expression.Expr;
import signcomp.number.Vector;
import signcomp.paper.Adaptation;
import signcomp.paper.Corollary1;
import signcomp.paper.Inequality;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.Theorem1;
import signcomp.paper.Thresholds;

/**
 * The thresholds (19) and (28), the tail shift (23)-(25), and findings T6 and T7, in every cell.
 */
final class ThresholdGoals extends GoalSet {
  private static final Expr THETA = real("theta");
  private static final String RANGES =
      "0 < c_M; 0 < epsilon; 0 <= V; 0 <= earlier_shifts; 0 <= shifts_in_cell_k";

  private final long j = size.j();

  /** Any history of shifts adds up to one before cell k and one in it. */
  private final ShiftedThresholds<Expr> before =
      ShiftedThresholds.of(THRESHOLDS)
          .shifted(k - 1, real("earlier_shifts"))
          .shifted(k, real("shifts_in_cell_k"));

  private final ShiftedThresholds<Expr> after = SHIFT.apply(before, k, THETA, V);
  private final Inequality<Expr> eq25 =
      Corollary1.after(SHIFT, List.of(after), List.of(k), vector(THETA), V).residualLength();

  ThresholdGoals(TraceSize size) {
    super(size);
  }

  @Override
  void write() {
    thresholds(THRESHOLDS);
    shifts();
    findings();
  }

  private void thresholds(Thresholds<Expr> cells) {
    goal("powers-of-r", INDUCTION_ON_CELLS, "thresholds")
        .step("Θ_k ≥ k·γ·λ0, so the thresholds pass every bound")
        .given("0 <= k; gamma*lambda0*k <= #1", cells.at(k))
        .shows(
            that("0 <= #1; gamma*lambda0*(k + 1) <= #2", cells.at(0), cells.at(k + 1)),
            that("1 <= #1", A.power(cells.r(), k + 1)));

    goal("thresholds-recurrence", EVERY_CELL, "thresholds")
        .step("the closed form meets (19) and (28), and increases")
        .shows(
            that("#1 = 0; #2 = lambda0", cells.at(0), cells.lambda(0)),
            that("#1 = r*#2", cells.lambda(k + 1), cells.lambda(k)),
            that("#1 = gamma*#2; 0 < #1", cells.at(k + 1).minus(cells.at(k)), cells.lambda(k)));

    goal("geometric-sum", EVERY_CELL, "thresholds")
        .step("all cells before k add up to less than λ_k/(r − 1)")
        .shows("(#1 - #2)/gamma < #3/(r - 1)", cells.at(k), cells.at(j), cells.lambda(k));
  }

  private void shifts() {
    Expr amount = SHIFT.amount(THETA, GAMMA, V, before.at(k + 1));
    goal("eq-24", ANY_SHIFTS, "eq-25")
        .step("(24) keeps Θ_k and moves all later thresholds alike")
        .given(RANGES)
        .shows(
            that("0 <= #1; #2 = 0; #3 = 0", amount, moved(0), moved(k)),
            that("#2 = #1; #3 = #1", amount, moved(k + 1), moved(j)));

    goal("tail-shift-ordering", ANY_SHIFTS, "eq-25")
        .step("the thresholds stay in order")
        .given(RANGES)
        .shows(inOrder(k), inOrder(k + 1), inOrder(j));

    goal("eq-25", ANY_SHIFTS, "eq-25")
        .step("(23) and (24) give (25) on each channel")
        .given(RANGES)
        .shows(holds(eq25));

    goal("least-shift", ANY_SHIFTS, "eq-25")
        .step("(23) is the least shift that gives (25)")
        .given(RANGES + "; 0 < #1", moved(k + 1))
        .shows("#1 = 0", eq25.margin());
  }

  private void findings() {
    Expr printed = Theorem1.printedResidual(before, k, THETA);
    goal("printed-residual", ANY_SHIFTS, "theorem-1", "finding-t6")
        .step("the length in (21) is the length left, less any shift in this cell")
        .given(RANGES)
        .shows("#1 + shifts_in_cell_k/gamma = #2", printed, before.residual(k, THETA));

    Vector<Expr> printedAfter = vector(Theorem1.printedResidual(after, k, THETA));
    goal("t6-gap", EXAMPLE, "finding-t6")
        .step("(25) can hold while (21) as printed fails")
        .given(RANGES)
        .given("r_to_k = r; earlier_shifts = 0; shifts_in_cell_k = 0; theta = #1", before.at(k))
        .given(holds(eq25))
        .shows(new Formula.Not(holds(new Theorem1<>(C_M, V, printedAfter).condition())));

    Expr next = real("next_threshold");
    Vector<Expr> psi = vector(PSI);
    goal("t7-gamma-cancels", EVERY_CELL, "finding-t7")
        .step("γ scales the rate of θ, the thresholds and the shift alike")
        .shows(
            scales(gamma -> new Thresholds<>(A, gamma, real("lambda0"), real("r")).at(k)),
            scales(gamma -> Adaptation.scalar(gamma, psi)),
            scales(gamma -> Adaptation.vector(vector(gamma), psi).get(0)),
            scales(gamma -> SHIFT.amount(gamma.times(THETA), gamma, V, gamma.times(next))));
  }

  private Expr moved(long cell) {
    return after.at(cell).minus(before.at(cell));
  }

  private Formula inOrder(long cell) {
    return Formula.less(after.at(cell), after.at(cell + 1));
  }

  private static Formula scales(UnaryOperator<Expr> withGamma) {
    return that("#1 = gamma*#2", withGamma.apply(GAMMA), withGamma.apply(ONE));
  }
}
