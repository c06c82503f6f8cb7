package signcomp.audit;

import static signcomp.audit.Entry.Basis.ALGEBRA;
import static signcomp.audit.Entry.Basis.COQ_ALONE;
import static signcomp.audit.Entry.Basis.SOLUTIONS;
import static signcomp.audit.Entry.Basis.TRIALS;

import java.util.List;
import java.util.stream.Stream;
import signcomp.audit.property.Decay;
import signcomp.audit.property.DominanceConstants;
import signcomp.audit.property.Equivalence;
import signcomp.audit.property.Pointwise;
import signcomp.audit.property.Scheduling;
import signcomp.audit.property.Trapping;
import signcomp.evidence.Claim;

/** The claims of the paper's Sections 2 and 3, in our words and in its order. */
final class PaperEntries {
  static final String ASSUMPTIONS = "Under Assumptions 1 to 3.";
  static final String ONE_RUN = "The simulation shows one case, over a finite time.";

  private static final Entry.Topic WRAPPER =
      new Entry.Topic(Claim.Origin.PAPER, "The plant and the wrapper");
  private static final Entry.Topic BOUNDS =
      new Entry.Topic(Claim.Origin.PAPER, "Bounds on the rate of V");
  private static final Entry.Topic VECTOR =
      new Entry.Topic(Claim.Origin.PAPER, "The vector scheduler");
  private static final Entry.Topic SCALAR =
      new Entry.Topic(Claim.Origin.PAPER, "The scalar scheduler");

  private PaperEntries() {}

  static List<Entry> all() {
    return Stream.of(wrapper(), bounds(), vector(), scalar()).flatMap(List::stream).toList();
  }

  /**
   * The entry with the trials of every step from the channel bound to (31), on which each result
   * about the scalar schedulers rests.
   */
  static Entry onScalarSteps(Entry entry) {
    return entry.supportedBy(
        Pointwise.CHANNEL_BOUND,
        Pointwise.EQ_15,
        Pointwise.EQ_16,
        Pointwise.EQ_31,
        Scheduling.PATTERNS);
  }

  private static List<Entry> wrapper() {
    return List.of(
        WRAPPER
            .entry(
                "eq-5",
                TRIALS,
                "B0 has a right inverse, and with S = I the nominal controller turns the plant into the nominal loop.",
                "B_0B_0^+ = I_n,\\qquad \\dot\\sigma = (I+\\Delta)f_1+\\phi")
            .under("For B0 of full row rank.")
            .checkedBy(Pointwise.NOMINAL_LOOP),
        WRAPPER
            .entry(
                "nominal-stability",
                TRIALS,
                "With no sign uncertainty, the origin is stable in spite of Δ and φ.",
                "W \\ge aV \\;\\Rightarrow\\; V(t) \\le V(0)\\,e^{-at}")
            .under("Under Assumption 1, for plants with an exponential rate.")
            .checkedBy(Decay.NOMINAL),
        WRAPPER
            .entry(
                "wrapped-magnitude",
                ALGEBRA,
                "The wrapper changes only the signs of the control, never its size.",
                "|u_i| = |q_i|")
            .checkedBy(Pointwise.MAGNITUDE),
        WRAPPER
            .entry(
                "equilibria",
                TRIALS,
                "With correct signs, the origin is an equilibrium for every θ.",
                "\\mathcal E_\\theta = \\{(0,0,\\theta) : \\theta \\ge 0\\}")
            .under("For a continuous controller that holds the nominal loop at the origin.")
            .checkedBy(Pointwise.EQUILIBRIA),
        WRAPPER
            .entry(
                "nominal-recovery",
                ALGEBRA,
                "With correct signs, the wrapped loop has exactly the nominal loop's equations.",
                "SN = I_m \\;\\Rightarrow\\; \\dot\\sigma = (I+\\Delta)f_1+\\phi")
            .under("For any right inverse of B0.")
            .checkedBy(Pointwise.RECOVERY, Equivalence.NOMINAL_RECOVERY)
            .inEverySizeBy("nominal-recovery"),
        WRAPPER
            .entry(
                "remark-1",
                ALGEBRA,
                "Assumption 3 follows from bounds on the two parts of Ψ, and linear control has a formula for c_M.",
                "c_M = a_M+\\bar\\delta b_M,\\qquad c_M = \\frac{\\sum_i\\|k_i\\|\\,(\\|Pb_i\\|+\\bar\\delta\\|P\\|\\|b_i\\|)}{\\lambda_{\\min}(Q)}")
            .under(
                "Taking as known that P is symmetric, ‖Pσ‖ ≤ ‖P‖‖σ‖ and W ≥ λ_min(Q)‖σ‖². Homogeneous control has its own entry.")
            .checkedBy(DominanceConstants.LINEAR, DominanceConstants.FROM_PARTS)
            .supportedBy(DominanceConstants.LINEAR_NEEDS_EIGENVALUE),
        WRAPPER
            .entry(
                "remark-1-homogeneous",
                TRIALS,
                "For a homogeneous sliding-mode controller, Ψ/W is bounded.",
                "\\sup_{\\sigma\\ne0}\\Psi/W = \\max_{V=1}\\Psi/W < \\infty")
            .under("For unit-vector control, where all states have the same weight.")
            .checkedBy(DominanceConstants.HOMOGENEOUS));
  }

  private static List<Entry> bounds() {
    return List.of(
        BOUNDS
            .entry(
                "channel-bound",
                ALGEBRA,
                "ψ_i bounds what channel i can add to the rate of V.",
                "|q_i\\,p^\\top(I+\\Delta)b_i| \\le \\psi_i = |q_i|\\,(|p^\\top b_i|+\\bar\\delta\\|p\\|\\|b_i\\|)")
            .under("Under (3).")
            .checkedBy(Pointwise.CHANNEL_BOUND)
            .supportedBy(Pointwise.CHANNEL_BOUND_NEEDS_3)
            .inEverySizeBy("channel-bound"),
        BOUNDS
            .entry(
                "eq-15",
                ALGEBRA,
                "Each channel with the wrong sign adds at most 2ψ_i to the rate of V.",
                "\\dot V \\le -W+2\\sum_{i\\in\\mathcal J}\\psi_i \\le -W+2\\Psi")
            .under("Under (3) and Assumption 1.")
            .checkedBy(Pointwise.EQ_15)
            .supportedBy(Pointwise.CHANNEL_BOUND)
            .inEverySizeBy("eq-15"),
        BOUNDS
            .entry(
                "eq-16",
                ALGEBRA,
                "With correct signs, V falls at the nominal rate.",
                "SN = I_m \\;\\Rightarrow\\; \\dot V \\le -W")
            .under("Under Assumption 1.")
            .checkedBy(Pointwise.EQ_16)
            .supportedBy(Pointwise.EQ_16_NEEDS_CORRECT_SIGNS)
            .inEverySizeBy("eq-16"),
        BOUNDS
            .entry(
                "eq-18",
                ALGEBRA,
                "If 2c_M < 1, V falls whatever the signs are.",
                "\\dot V \\le -(1-2c_M)\\,W")
            .under("Under Assumptions 1 and 3.")
            .checkedBy(Pointwise.EQ_18)
            .supportedBy(Pointwise.EQ_18_NEEDS_17, Pointwise.CHANNEL_BOUND, Pointwise.EQ_15)
            .inEverySizeBy("eq-15"),
        BOUNDS
            .entry(
                "proposition-1",
                SOLUTIONS,
                "If 2c_M < 1, the state converges under any sign changes, at η times the nominal rate, and θ converges too.",
                "\\dot V \\le -\\eta W,\\qquad \\theta(t)-\\theta(0) \\le \\frac{\\gamma c_M}{\\eta}V(0),\\qquad \\eta = 1-2c_M")
            .under(ASSUMPTIONS)
            .checkedBy(Decay.PROPOSITION_1, Decay.FINITE_TIME)
            .supportedBy(
                Decay.PROPOSITION_1_NEEDS_17,
                Pointwise.CHANNEL_BOUND,
                Pointwise.EQ_15,
                Pointwise.EQ_18));
  }

  private static List<Entry> vector() {
    return List.of(
        VECTOR
            .entry(
                "thresholds",
                ALGEBRA,
                "The thresholds (19) and (28) increase without bound, and all cells before cell k are together shorter than λ_k/(r − 1).",
                "\\Theta_k = \\gamma\\lambda_0\\frac{r^k-1}{r-1} < \\frac{\\gamma\\lambda_k}{r-1}")
            .under("For γ > 0, λ0 > 0 and r > 1.")
            .checkedBy(Scheduling.THRESHOLDS),
        VECTOR
            .entry(
                "eq-20",
                COQ_ALONE,
                "Every θ ≥ 0 lies in exactly one cell, and a channel's sign alternates from cell to cell.",
                "N_i = (-1)^{k_i},\\qquad k_i = \\max\\{k : \\Theta_{i,k} \\le \\theta_i\\}")
            .checkedBy(Scheduling.CELLS),
        VECTOR
            .entry(
                "eq-22",
                ALGEBRA,
                "With correct signs, V pays for every advance of the θ_i.",
                "\\frac{d}{dt}\\Bigl(V+\\frac1{c_M}\\sum_i\\frac{\\theta_i}{\\gamma_i}\\Bigr) \\le 0")
            .under("Under Assumptions 1 and 3.")
            .checkedBy(Pointwise.EQ_22)
            .supportedBy(Pointwise.EQ_22_NEEDS_14, Pointwise.EQ_16)
            .inEverySizeBy("eq-16"),
        VECTOR
            .entry(
                "theorem-1",
                SOLUTIONS,
                "A correct cell of the vector scheduler traps if every channel has more than c_M·V of its length left.",
                "\\min_i\\{\\lambda_0r^{k_i}-d_i(T_c)\\} > c_MV(T_c) \\;\\Rightarrow\\; \\bar SN(\\theta(t)) = I_m \\text{ on } [T_c,T_b]")
            .under(
                "Under Assumptions 1 to 3, while S is constant, and once a correct cell is reached.")
            .checkedBy(Trapping.THEOREM_1)
            .supportedBy(
                Trapping.THEOREM_1_NEEDS_21,
                Pointwise.EQ_16,
                Pointwise.EQ_22,
                Pointwise.RECOVERY,
                Scheduling.CELLS),
        VECTOR
            .entry(
                "eq-25",
                ALGEBRA,
                "The tail shift keeps the thresholds in order, and leaves every channel at least c_M·V + ε.",
                "\\min_i\\frac{\\Theta^+_{i,k_i+1}-\\theta_i(T_\\ell)}{\\gamma_i} \\ge c_MV(T_\\ell)+\\varepsilon")
            .under("After any earlier shifts.")
            .checkedBy(Scheduling.TAIL_SHIFT)
            .supportedBy(Scheduling.EQ_25_NEEDS_SHIFT),
        VECTOR
            .entry(
                "corollary-1",
                SOLUTIONS,
                "With the tail shift, every correct cell that a switch enters traps.",
                "\\bar SN(\\theta(T_\\ell^+)) = I_m \\;\\Rightarrow\\; \\bar SN(\\theta(t)) = I_m \\text{ on } [T_\\ell,T_b]")
            .under("Under Assumptions 1 to 3, while S is constant.")
            .checkedBy(Trapping.COROLLARY_1)
            .supportedBy(
                Trapping.COROLLARY_1_NEEDS_SHIFT,
                Pointwise.EQ_16,
                Pointwise.EQ_22,
                Pointwise.RECOVERY,
                Scheduling.TAIL_SHIFT),
        VECTOR
            .entry(
                "remark-2",
                TRIALS,
                "The tail shift cannot see the signs, so it can also prolong a wrong cell.",
                "")
            .checkedBy(Equivalence.SIGN_BLIND));
  }

  private static List<Entry> scalar() {
    return List.of(
        SCALAR
            .entry(
                "eq-29",
                COQ_ALONE,
                "The scalar scheduler visits every sign pattern once in any 2^m cells in a row.",
                "N = \\Pi_{\\mu(k)},\\qquad \\mu(k) = 1+(k \\bmod 2^m)")
            .under("In any order of the patterns. The trials go up to m = 8.")
            .checkedBy(Scheduling.PATTERNS),
        SCALAR
            .entry(
                "eq-31",
                ALGEBRA,
                "With correct signs, V pays for every advance of θ.",
                "\\frac{d}{dt}\\Bigl(V+\\frac{\\theta}{\\gamma c_M}\\Bigr) \\le 0")
            .under("Under Assumptions 1 and 3.")
            .checkedBy(Pointwise.EQ_31)
            .supportedBy(Pointwise.EQ_31_NEEDS_14, Pointwise.EQ_16)
            .inEverySizeBy("eq-16"),
        onScalarSteps(
            SCALAR
                .entry(
                    "theorem-2",
                    SOLUTIONS,
                    "If r > 1 + 2c_M, every long enough correct cell that a switch enters traps; if S stays constant, θ converges and the state tends to the origin.",
                    "r > 1+2c_M \\;\\Rightarrow\\; \\exists K\\ \\text{such that each correct cell } k \\ge K \\text{ entered from } T_a \\text{ on traps}")
                .under(
                    "Under Assumptions 1 to 3, on one interval of constant S that starts at T_a; K depends on V(T_a).")
                .checkedBy(Trapping.THEOREM_2)
                .supportedBy(
                    Trapping.THEOREM_2_NEEDS_30, Pointwise.RECOVERY, Scheduling.THRESHOLDS)),
        SCALAR
            .entry(
                "coincident-sign-changes",
                COQ_ALONE,
                "An S that flips just as the scheduler finds it can keep every cell from trapping, even under (30).",
                "")
            .under("For an integrator with one input. " + ONE_RUN)
            .checkedBy(Witnesses.COINCIDENT),
        SCALAR
            .entry(
                "single-input-schedulers",
                COQ_ALONE,
                "For one input, the two schedulers are the same.",
                "m = 1 \\;\\Rightarrow\\; \\Pi_{\\mu(k)} = (-1)^k")
            .under("Without the tail shift, and with Π_1 = 1.")
            .checkedBy(Scheduling.SINGLE_INPUT, Equivalence.SINGLE_INPUT));
  }
}
