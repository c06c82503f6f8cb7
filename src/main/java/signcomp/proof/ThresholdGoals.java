package signcomp.proof;

import static signcomp.proof.AnyCell.EVERY_CELL;
import static signcomp.proof.AnyCell.J;
import static signcomp.proof.AnyCell.K;
import static signcomp.proof.AnyCell.LAMBDA0;
import static signcomp.proof.AnyCell.R;
import static signcomp.proof.AnyCell.R_TO_K;
import static signcomp.proof.AnyCell.THRESHOLDS;
import static signcomp.proof.Formula.atMost;
import static signcomp.proof.Formula.equal;
import static signcomp.proof.Formula.less;
import static signcomp.proof.Goal.draft;
import static signcomp.proof.Symbols.A;
import static signcomp.proof.Symbols.C_M;
import static signcomp.proof.Symbols.EPSILON;
import static signcomp.proof.Symbols.GAMMA;
import static signcomp.proof.Symbols.ONE;
import static signcomp.proof.Symbols.PSI;
import static signcomp.proof.Symbols.V;
import static signcomp.proof.Symbols.ZERO;
import static signcomp.proof.Symbols.equalVectors;
import static signcomp.proof.Symbols.holds;
import static signcomp.proof.Symbols.nonNegative;
import static signcomp.proof.Symbols.positive;
import static signcomp.proof.Symbols.real;
import static signcomp.proof.Symbols.vector;

import java.util.List;
import java.util.stream.Stream;
import signcomp.expression.Expr;
import signcomp.paper.Adaptation;
import signcomp.paper.Corollary1;
import signcomp.paper.ShiftedThresholds;
import signcomp.paper.TailShift;
import signcomp.paper.Theorem1;
import signcomp.paper.Thresholds;

/**
 * The thresholds (19) and (28), the tail shift (23)-(25), and findings T6 and T7, for every cell.
 */
final class ThresholdGoals {
  private static final List<String> ON_THRESHOLDS =
      List.of("thresholds", "theorem-2", "finding-t1", "finding-t1-single-input", "finding-t2");
  private static final List<String> ON_SHIFT = List.of("eq-25", "corollary-1");
  private static final String ANY_SHIFTS = "every k, after any earlier shifts";
  private static final Expr THETA = real("theta");
  private static final Expr EARLIER = real("earlier_shifts");
  private static final Expr SAME_CELL = real("shifts_in_cell_k");
  private static final TailShift<Expr> RULE = new TailShift<>(A, C_M, EPSILON);

  /** Any history of shifts adds up to one before cell k and one in it. */
  private static final ShiftedThresholds<Expr> BEFORE =
      ShiftedThresholds.of(THRESHOLDS).shifted(K - 1, EARLIER).shifted(K, SAME_CELL);

  private static final ShiftedThresholds<Expr> AFTER = RULE.apply(BEFORE, K, THETA, V);
  private static final Formula RANGES =
      Formula.all(positive(C_M, EPSILON), nonNegative(V, EARLIER, SAME_CELL));
  private static final Corollary1<Expr> COROLLARY =
      Corollary1.after(RULE, List.of(AFTER), List.of(K), vector(THETA), V);

  private ThresholdGoals() {}

  static List<Goal> all() {
    return Stream.of(
            powers(),
            recurrence(),
            geometricSum(),
            update(),
            ordering(),
            residual(),
            leastShift(),
            printedResidual(),
            gap(),
            gammaCancels())
        .map(AnyCell::everyCell)
        .toList();
  }

  private static Goal powers() {
    return draft(
            "powers-of-r",
            "Θ_k ≥ k·γ·λ0, so the thresholds pass every bound",
            "every k, by induction",
            ON_THRESHOLDS)
        .given(nonNegative(real("k")), bernoulli(K, real("k")))
        .shows(
            bernoulli(0, ZERO),
            bernoulli(K + 1, A.add(real("k"), ONE)),
            atMost(ONE, A.power(R, K + 1)));
  }

  private static Formula bernoulli(long cell, Expr k) {
    return atMost(A.multiply(A.multiply(GAMMA, LAMBDA0), k), THRESHOLDS.at(cell));
  }

  private static Goal recurrence() {
    Expr step = A.subtract(THRESHOLDS.at(K + 1), THRESHOLDS.at(K));
    return draft(
            "thresholds-recurrence",
            "the closed form meets (19) and (28), and increases",
            EVERY_CELL,
            ON_THRESHOLDS)
        .shows(
            equal(THRESHOLDS.at(0), ZERO),
            equal(THRESHOLDS.lambda(0), LAMBDA0),
            equal(THRESHOLDS.lambda(K + 1), A.multiply(R, THRESHOLDS.lambda(K))),
            equal(step, A.multiply(GAMMA, THRESHOLDS.lambda(K))),
            positive(step));
  }

  private static Goal geometricSum() {
    return draft(
            "geometric-sum",
            "all cells before k add up to less than λ_k/(r − 1)",
            EVERY_CELL,
            ON_THRESHOLDS)
        .shows(
            less(
                A.divide(A.subtract(THRESHOLDS.at(K), THRESHOLDS.at(J)), GAMMA),
                A.divide(THRESHOLDS.lambda(K), A.subtract(R, ONE))));
  }

  private static Expr moved(long j) {
    return A.subtract(AFTER.at(j), BEFORE.at(j));
  }

  private static Goal update() {
    Expr amount = RULE.amount(THETA, GAMMA, V, BEFORE.at(K + 1));
    return draft(
            "eq-24", "(24) keeps Θ_k and moves all later thresholds alike", ANY_SHIFTS, ON_SHIFT)
        .given(RANGES)
        .shows(
            nonNegative(amount),
            equal(moved(0), ZERO),
            equal(moved(K), ZERO),
            equal(moved(K + 1), amount),
            equal(moved(J), amount));
  }

  private static Goal ordering() {
    return draft("tail-shift-ordering", "the thresholds stay in order", ANY_SHIFTS, ON_SHIFT)
        .given(RANGES)
        .shows(
            less(AFTER.at(K), AFTER.at(K + 1)),
            less(AFTER.at(K + 1), AFTER.at(K + 2)),
            less(AFTER.at(J), AFTER.at(J + 1)));
  }

  private static Goal residual() {
    return draft("eq-25", "(23) and (24) give (25) on each channel", ANY_SHIFTS, ON_SHIFT)
        .given(RANGES)
        .shows(holds(COROLLARY.residualLength()));
  }

  private static Goal leastShift() {
    return draft(
            "least-shift", "(23) is the least shift that gives (25)", ANY_SHIFTS, List.of("eq-25"))
        .given(RANGES, positive(moved(K + 1)))
        .shows(equal(COROLLARY.residualLength().margin(), ZERO));
  }

  private static Goal printedResidual() {
    return draft(
            "printed-residual",
            "the length in (21) is the length left, less any shift in this cell",
            ANY_SHIFTS,
            List.of("theorem-1", "finding-t6"))
        .given(RANGES)
        .shows(
            equal(
                A.add(Theorem1.printedResidual(BEFORE, K, THETA), A.divide(SAME_CELL, GAMMA)),
                BEFORE.residual(K, THETA)));
  }

  private static Goal gap() {
    return draft(
            "t6-gap",
            "(25) can hold while (21) as printed fails",
            "an example",
            List.of("finding-t6"))
        .given(
            RANGES,
            equal(R_TO_K, R),
            equal(EARLIER, ZERO),
            equal(SAME_CELL, ZERO),
            equal(THETA, BEFORE.at(K)),
            holds(COROLLARY.residualLength()))
        .allows(
            new Formula.Not(
                holds(
                    new Theorem1<>(C_M, V, vector(Theorem1.printedResidual(AFTER, K, THETA)))
                        .condition())));
  }

  private static Goal gammaCancels() {
    Thresholds<Expr> unit = new Thresholds<>(A, ONE, LAMBDA0, R);
    Expr next = real("next_threshold");
    return draft(
            "t7-gamma-cancels",
            "γ scales the rate of θ, the thresholds and the shift alike",
            EVERY_CELL,
            List.of("finding-t7"))
        .shows(
            equal(THRESHOLDS.at(K), A.multiply(GAMMA, unit.at(K))),
            equal(
                Adaptation.scalar(GAMMA, vector(PSI)),
                A.multiply(GAMMA, Adaptation.scalar(ONE, vector(PSI)))),
            equalVectors(
                Adaptation.vector(vector(GAMMA), vector(PSI)),
                Adaptation.vector(vector(ONE), vector(PSI)).scale(GAMMA)),
            equal(
                RULE.amount(A.multiply(GAMMA, THETA), GAMMA, V, A.multiply(GAMMA, next)),
                A.multiply(GAMMA, RULE.amount(THETA, ONE, V, next))));
  }
}
