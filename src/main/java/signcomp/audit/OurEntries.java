package signcomp.audit;

import static signcomp.audit.Entry.Basis.ALGEBRA;
import static signcomp.audit.Entry.Basis.COQ_ALONE;
import static signcomp.audit.Entry.Basis.SOLUTIONS;
import static signcomp.audit.Entry.Basis.TRIALS;

import java.util.List;
import signcomp.audit.property.Arithmetics;
import signcomp.audit.property.Equivalence;
import signcomp.audit.property.Pointwise;
import signcomp.audit.property.Scheduling;
import signcomp.audit.property.Trapping;
import signcomp.evidence.Claim;

/** What we claim about the theory, beyond the paper. Each has a note in proofs-notes. */
final class OurEntries {
  private static final Entry.Topic FINDINGS =
      new Entry.Topic(Claim.Origin.OURS, "Findings on the theory");
  private static final Entry.Topic RESET =
      new Entry.Topic(Claim.Origin.OURS, "The reset scheduler");
  private static final Entry.Topic TOOLS =
      new Entry.Topic(Claim.Origin.OURS, "The checks themselves");

  private static final String ONE_INTERVAL =
      "Under Assumptions 1 to 3, on one interval of constant S.";

  private OurEntries() {}

  static List<Entry> all() {
    return List.of(
        onGrowth(
            FINDINGS
                .entry(
                    "finding-t1",
                    SOLUTIONS,
                    "Theorem 2 holds under the weaker condition r > max(1, 2c_M).",
                    "\\dot V \\le \\max(0,\\,2-1/c_M)\\,\\Psi,\\qquad r > \\max(1,\\,2c_M)")
                .under(ONE_INTERVAL)
                .checkedBy(Trapping.GROWTH_BOUNDS, Witnesses.T1)),
        onGrowth(
            FINDINGS
                .entry(
                    "finding-t1-single-input",
                    SOLUTIONS,
                    "For one input, Theorem 2 holds under r > max(1, 2c_M − 1), with bounds on the switches and on V.",
                    "m = 1,\\qquad r > \\max(1,\\,2c_M-1)")
                .under(ONE_INTERVAL)
                .checkedBy(Trapping.SINGLE_INPUT, Witnesses.T1_SINGLE_INPUT)),
        FINDINGS
            .entry(
                "finding-t1-sharp",
                COQ_ALONE,
                "For one input, no smaller r will do: with 1 < r ≤ 2c_M − 1, a linear plant switches for ever.",
                "\\dot\\sigma = (c_M-1)\\sigma+Su,\\qquad q = -c_M\\sigma,\\qquad V(t) \\ge V(0)")
            .under("For one input, with S = −1 and θ(0) = 0.")
            .checkedBy(Witnesses.T1_SHARP),
        onGrowth(
            FINDINGS
                .entry(
                    "finding-t2",
                    SOLUTIONS,
                    "Theorem 2's \"sufficiently large\" has a formula, which bounds the switches and the peak of V in advance.",
                    "\\Bigl(1-\\frac{g}{r-1}\\Bigr)\\lambda_K > c_MV(T_a) \\;\\Rightarrow\\; k \\le L = \\max(K,\\,k(T_a)+1)+2^m-1,\\quad V \\le V(T_a)+\\frac{g\\,\\lambda_L}{c_M(r-1)}")
                .under(
                    "Under Assumptions 1 to 3, on one interval of constant S, with g = max(0, 2c_M − 1).")
                .checkedBy(Trapping.GROWTH_BOUNDS, Witnesses.T2)
                .withCaveat(
                    "Before it recovers, the scalar scheduler may raise V by a factor like r^(2^m).")),
        FINDINGS
            .entry(
                "finding-t3",
                ALGEBRA,
                "Under Proposition 1's condition, V falls even with the actuators off; a plant with no drift has c_M ≥ 1.",
                "u = 0 \\;\\Rightarrow\\; \\dot V \\le -(1-c_M)\\,W")
            .under(
                "Under Assumptions 1 and 3, at each state. No drift means φ = 0; with a dynamic controller, it takes as known a state where σ ≠ 0 and ∇_νV = 0.")
            .checkedBy(Pointwise.ACTUATORS_OFF, Witnesses.T3)
            .supportedBy(Pointwise.CHANNEL_BOUND)
            .inEverySizeBy("finding-t3")
            .withCaveat("Proposition 1 covers only plants that are stable with no control at all."),
        FINDINGS
            .entry(
                "finding-t4",
                COQ_ALONE,
                "Under repeated sign changes each peak of V can be about r times the last, though Theorem 2's hypotheses all hold.",
                "V_{\\text{peak},\\,k} = V_{\\text{low}}+\\frac{2c_M-1}{c_M\\,(2c_M-1+r)}\\,\\lambda_0r^k")
            .under("For a linear plant with c_M > 1/2. " + PaperEntries.ONE_RUN)
            .checkedBy(Witnesses.T4)
            .withCaveat(
                "Theorem 2 covers one interval of constant signs: under repeated changes the peaks can keep growing."),
        FINDINGS
            .entry(
                "finding-t5",
                COQ_ALONE,
                "The vector scheduler can miss the correct signs for ever.",
                "B_0 = [1\\ \\ 1],\\quad S = \\operatorname{diag}(1,-1) \\;\\Rightarrow\\; N = \\pm I,\\quad \\dot\\sigma = 0")
            .under("For one plant, with θ(0) = 0 and fixed thresholds. " + PaperEntries.ONE_RUN)
            .checkedBy(Witnesses.T5, Witnesses.T5_EXACT)
            .withCaveat(
                "Theorem 1 and Corollary 1 assume that the correct signs are reached, which may never happen."),
        FINDINGS
            .entry(
                "finding-t6",
                ALGEBRA,
                "Corollary 1's proof has a small gap: after a shift, (25) can hold while (21) as printed fails. With the lengths actually left, (21) does follow.",
                "\\lambda_0r^{k}-d \\le c_MV < \\frac{\\Theta^+_{k+1}-\\theta}{\\gamma}")
            .checkedBy(Witnesses.T6)
            .supportedBy(Scheduling.TAIL_SHIFT),
        FINDINGS
            .entry(
                "finding-t7",
                ALGEBRA,
                "γ scales the rate of θ, the thresholds and the shift alike, so it enters only through θ(0)/γ.",
                "\\frac{\\dot\\theta}{\\gamma} = \\Psi,\\qquad \\frac{\\Theta_{k+1}-\\Theta_k}{\\gamma} = \\lambda_0r^k")
            .under("About the equations; that whole runs then agree is tested by simulation.")
            .checkedBy(Scheduling.GAMMA_CANCELS, Equivalence.GAMMA_CANCELS, Witnesses.T7),
        PaperEntries.onScalarSteps(
            RESET
                .entry(
                    "reset-theorem",
                    SOLUTIONS,
                    "With our reset scheduler, a correct cell that a switch enters traps. There are at most 2^m switches, and the bound on V depends on the past only through V(T_a).",
                    "V(t)+\\frac{\\varepsilon}{c_M} \\le \\max(1,\\,2c_M)^{2^m-1}\\Bigl(V(T_a)+\\frac{\\varepsilon}{c_M}\\Bigr)")
                .under(
                    "Under Assumptions 1 to 3, on each interval of constant S, with a true c_M and an exact V.")
                .checkedBy(Trapping.RESET, Witnesses.RESET)
                .supportedBy(
                    Trapping.RESET_NEEDS_14, Scheduling.RESET_STEP, Pointwise.GROWTH_RATE)),
        TOOLS
            .entry(
                "random-plants",
                TRIALS,
                "The random plants behind these trials meet Assumptions 1 and 3.",
                "\\|\\Delta\\| \\le \\bar\\delta,\\qquad \\dot V_{\\text{nominal}} \\le -W,\\qquad \\Psi \\le c_MW")
            .under("For n up to 5 and m up to 8.")
            .checkedBy(Pointwise.ASSUMPTIONS),
        TOOLS
            .entry(
                "arithmetics-agree",
                TRIALS,
                "The equations give the same values in doubles, in N digits, as traced trees and in exact arithmetic.",
                "")
            .checkedBy(Arithmetics.AGREE));
  }

  private static Entry onGrowth(Entry entry) {
    return PaperEntries.onScalarSteps(entry)
        .supportedBy(Pointwise.GROWTH_RATE, Scheduling.THRESHOLDS);
  }
}
