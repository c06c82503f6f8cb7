package signcomp.proof;

import static signcomp.proof.GoalScope.EVERY_CELL;
import static signcomp.proof.GoalScope.EVERY_M;
import static signcomp.proof.GoalScope.EVERY_SIZE;
import static signcomp.proof.GoalScope.INDUCTION;
import static signcomp.proof.GoalScope.ONE_INPUT;

import java.util.function.BiFunction;
import signcomp.expression.Expr;
import signcomp.extension.GrowthBounds;
import signcomp.extension.ResetScheduler;
import signcomp.number.Vector;
import signcomp.paper.Corollary1;
import signcomp.paper.Dissipation;
import signcomp.paper.Inequality;
import signcomp.paper.SignPatterns;
import signcomp.paper.Storage;
import signcomp.paper.Theorem1;
import signcomp.paper.Theorem2;

/**
 * Why a correct cell cannot be left: in Theorems 1 and 2, Corollary 1, and our own T1, T2 and reset
 * scheduler. V is the value on entering the cell, V_later at a later time in it, and V_start at
 * T_a, where S becomes constant. "travelled" is the normalised distance that θ has gone in the
 * cell.
 */
final class TrappingGoals extends GoalSet {
  private static final Theorem2<Expr> THEOREM_2 = new Theorem2<>(THRESHOLDS, C_M);
  private static final GrowthBounds<Expr> OURS = new GrowthBounds<>(THEOREM_2);
  private static final Expr KAPPA = GrowthBounds.growthRate(A, C_M);
  private static final Expr V_START = real("V_start");
  private static final Expr V_LATER = real("V_later");
  private static final Expr TRAVELLED = real("travelled");

  private final Expr lambda = THRESHOLDS.lambda(k);

  /** The normalised distance from some θ(T_a) ≥ 0 to the start of cell k. */
  private final Expr distanceToCell = THRESHOLDS.at(k).minus(real("theta_start")).over(GAMMA);

  TrappingGoals(TraceSize size) {
    super(size);
  }

  @Override
  void write() {
    theorem1();
    theorem2();
    goal(
            "t1-growth-rate",
            EVERY_SIZE,
            "finding-t1",
            "finding-t1-single-input",
            "finding-t2",
            "reset-theorem")
        .step("(14) and (15) bound the rate of V by max(0, 2 − 1/c_M)·Ψ")
        .given(dominated(PSI), holds(Dissipation.anySigns(A, V_RATE, W, PSI)))
        .shows("V_rate <= #1*Psi", KAPPA);
    reset(new ResetScheduler<>(SHIFT, SignPatterns.binary(2)));
    weakerConditions();
  }

  private void theorem1() {
    // The second component stands for all other channels: their least residual and summed distance.
    Vector<Expr> travelled = vector(TRAVELLED, real("travelled_by_others"));
    Expr residual = real("residual");
    goal("theorem-1-exit", EVERY_M, "theorem-1", "corollary-1")
        .step("under (21) and (22), no channel reaches its threshold")
        .given(stored(travelled))
        .shows(
            new Theorem1<>(C_M, V, vector(residual, real("residual_of_others"))).traps(travelled));

    Vector<Expr> some = size.anySize("residual");
    goal("eq-25-every-channel", INDUCTION, "eq-25")
        .step("(25) on each channel gives it for their minimum")
        .naming(some.min(), "least_residual")
        .given(eq25(some), eq25(vector(residual)))
        .shows(eq25(append(some, residual)));

    goal("corollary-1-closes", EVERY_M, "corollary-1", "finding-t6")
        .step("(25) gives (21) with the lengths actually left")
        .naming(some.min(), "least_residual")
        .given(that("0 < epsilon"), eq25(some))
        .shows(holds(new Corollary1<>(SHIFT, V, some).theorem1().condition()));
  }

  private void theorem2() {
    Formula entry = that("V <= #1", THEOREM_2.entryBound(k, V_START));
    goal("theorem-2-entry", EVERY_CELL, "theorem-2", "finding-t2")
        .step("(15) bounds V on entering cell k")
        .given("0 <= theta_start; 0 <= W")
        .given(holds(Dissipation.anySigns(A, V.minus(V_START), W, distanceToCell)))
        .shows(entry);

    goal("theorem-2-exit", EVERY_CELL, "theorem-2", "finding-t2")
        .step("a long enough correct cell cannot be left")
        .given(stored(vector(TRAVELLED)), entry)
        .shows(THEOREM_2.traps(k, V_START, TRAVELLED));

    goal("theorem-2-eventually", EVERY_CELL, "theorem-2", "finding-t2")
        .step("under (30), every late cell is long enough")
        .given(that("0 < c_M"), holds(THEOREM_2.condition()))
        .shows(marginGrows(THEOREM_2::longEnough));
  }

  private void reset(ResetScheduler<Expr> law) {
    Expr left = law.enter(0, V).residual().plus(law.residualRate(vector(TRAVELLED)));
    goal("reset-traps", EVERY_SIZE, "reset-theorem")
        .step("in a correct cell ℓ stays at its cap, which is at least ε")
        .given(that("0 < epsilon"), stored(vector(TRAVELLED)))
        .shows("#1 = #2; epsilon <= #1", law.capped(left, V_LATER), law.cap(V_LATER));

    goal("reset-growth", EVERY_SIZE, "reset-theorem")
        .step("across any cell the cap grows by at most max(1, 2c_M)")
        .given("0 < c_M; 0 < epsilon; 0 <= V; 0 <= travelled")
        .given("travelled <= #1; V_later - V <= #2*travelled", law.cap(V), KAPPA)
        .shows("#1 <= #2*#3; #2 = max(1, 2*c_M)", law.cap(V_LATER), law.cellGrowth(), law.cap(V));
  }

  private void weakerConditions() {
    Expr bound = OURS.entryBound(k, V_START);
    goal("t1-entry", EVERY_CELL, "finding-t1", "finding-t2")
        .step("the sharper bound on V up to cell k")
        .given("0 < c_M; 0 <= theta_start; V - V_start <= #1*#2", KAPPA, distanceToCell)
        .shows("V <= #1; #1 <= #2", bound, OURS.entryBound(k + 1, V_START));

    goal("t1-exit", EVERY_CELL, "finding-t1", "finding-t2")
        .step("a correct cell that is long enough by the sharper bound cannot be left")
        .given(
            stored(vector(TRAVELLED)), that("V <= #1", bound), holds(OURS.longEnough(k, V_START)))
        .shows("travelled < #1", lambda);

    goal("t1-eventually", EVERY_CELL, "finding-t1", "finding-t2")
        .step("under r > max(1, 2c_M), every late cell is long enough")
        .given(that("0 < c_M"), holds(OURS.weakCondition()))
        .shows(marginGrows(OURS::longEnough));

    goal("t1-weaker", EVERY_SIZE, "finding-t1")
        .step("(30) implies r > max(1, 2c_M)")
        .given(that("0 < c_M"), holds(THEOREM_2.condition()))
        .shows(holds(OURS.weakCondition()), holds(OURS.singleInputCondition()));

    // Leaving a correct cell needs λ_k − c_M·V ≤ 0, which cannot last if it grows with each round.
    goal("t1-single-input", ONE_INPUT, "finding-t1-single-input")
        .step("for m = 1, λ_k − c_M·V gains a fixed amount from one correct cell to the next")
        .given(holds(OURS.singleInputCondition()), stored(vector(lambda)))
        .given("V_two_cells_on - V_later <= #1*#2", KAPPA, THRESHOLDS.lambda(k + 1))
        .shows(
            "0 < lambda0*#1; lambda0*#1 <= (#2 - c_M*V_two_cells_on) - (#3 - c_M*V)",
            OURS.singleInputCondition().margin(),
            THRESHOLDS.lambda(k + 2),
            lambda);

    Expr margin = THEOREM_2.longEnough(k, V_START).margin();
    goal("t2-formula", EVERY_CELL, "finding-t2")
        .step("long enough means (1 − 2c_M/(r − 1))·λ_k > c_M·V(T_a); our bound asks no more")
        .given("0 < c_M")
        .shows(
            that("#1 = (1 - 2*c_M/(r - 1))*#2 - c_M*V_start", margin, lambda),
            Formula.atMost(margin, OURS.longEnough(k, V_START).margin()));
  }

  private static Formula eq25(Vector<Expr> residuals) {
    return holds(new Corollary1<>(SHIFT, V, residuals).residualLength());
  }

  /** (22) or (31) between entering a correct cell and a later time in it. */
  private static Formula stored(Vector<Expr> travelled) {
    Vector<Expr> ones = Vector.filled(A, travelled.size(), ONE);
    return Formula.all(
        that("0 < c_M; 0 <= V; 0 <= V_later"),
        new Formula.All(travelled.entries().stream().map(x -> that("0 <= #1", x)).toList()),
        holds(Storage.doesNotRise(V_LATER.minus(V), C_M, travelled, ones)));
  }

  /**
   * The margin grows by a fixed positive amount or more per cell, so it turns positive for good.
   */
  private Formula marginGrows(BiFunction<Long, Expr, Inequality<Expr>> longEnough) {
    return that(
        "0 < (r - 1)*#1; (r - 1)*#1 <= #2 - #3",
        longEnough.apply(0L, ZERO).margin(),
        longEnough.apply(k + 1, V_START).margin(),
        longEnough.apply(k, V_START).margin());
  }
}
