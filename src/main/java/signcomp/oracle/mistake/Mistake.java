package signcomp.oracle.mistake;

import java.util.EnumSet;
import java.util.List;
import signcomp.io.Json;

/**
 * The plausible ways to get one step wrong, each with what the implementation does and what the
 * equation says. {@link Laws} computes them. Where two explain a failure equally well, the likelier
 * comes first.
 */
public enum Mistake {
  /** Stands for the published laws, and is in no catalogue. */
  NONE(Step.CONTROL, ""),

  // (7) to (12): the control, ψ and the adaptation.
  SIGN_NOT_APPLIED(Step.CONTROL, "your control matches u = q; (8) is u = N·q"),
  CONTROL_NEGATED(
      Step.CONTROL,
      "your control matches u = −N·q; (8) is u = N·q, and the feedback's minus sign is already in f1"),
  FIRST_SIGN_FOR_ALL(
      Step.CONTROL,
      "your control applies N_1 to every channel; in (8) each channel has its own sign"),
  INVERSE_LEFT_OUT(Step.CONTROL, "your nominal control matches q = f1; (7) is q = B0⁺·f1"),
  TRANSPOSE_FOR_INVERSE(
      Step.CONTROL, "your nominal control matches q = B0ᵀ·f1; (7) uses the right inverse B0⁺"),
  RATE_WITHOUT_GAMMA(Step.ADAPTATION, "your θ grows at the rate ψ; (11) and (12) have a factor γ"),
  FIRST_GAMMA_FOR_ALL(
      Step.ADAPTATION, "every θ_i of yours grows with γ_1; in (11) each channel has its own γ_i"),
  TOTAL_IN_EACH_CHANNEL(
      Step.ADAPTATION, "your θ_i grows at the rate γ_i·Ψ; (11) uses the channel's own ψ_i"),
  PSI_WITHOUT_UNCERTAINTY(
      Step.ADAPTATION, "your ψ_i matches |q_i|·|pᵀb_i|; (9) also has the term δ̄·‖p‖·‖b_i‖"),
  PSI_SIGNED_Q(Step.ADAPTATION, "your ψ_i takes the sign of q_i; (9) has |q_i|"),
  PSI_SIGNED_PROJECTION(Step.ADAPTATION, "your ψ_i uses pᵀb_i with its sign; (9) has |pᵀb_i|"),
  PSI_ROWS_FOR_COLUMNS(Step.ADAPTATION, "your ψ_i takes b_i as row i of B0; in (9) it is column i"),
  PSI_BRACKET(
      Step.ADAPTATION,
      "your ψ_i matches |q_i|·|pᵀb_i| + δ̄·‖p‖·‖b_i‖; in (9) |q_i| multiplies both terms"),
  PSI_SQUARED_NORMS(
      Step.ADAPTATION, "your ψ_i has δ̄·‖p‖²·‖b_i‖²; the norms in (9) are not squared"),
  PSI_ONE_NORMS(
      Step.ADAPTATION,
      "your ψ_i sums absolute values for ‖p‖ and ‖b_i‖; the norms in (9) are Euclidean"),
  PSI_WITHOUT_COLUMN_NORM(Step.ADAPTATION, "your ψ_i has δ̄·‖p‖ alone; (9) has δ̄·‖p‖·‖b_i‖"),
  PSI_MATRIX_NORM(
      Step.ADAPTATION,
      "your ψ_i has the Frobenius norm of all of B0; (9) has the norm of column i"),
  PSI_SATURATED(
      Step.ADAPTATION, "your ψ_i uses the saturated command; (9) uses q before saturation"),
  STATE_FOR_GRADIENT(
      Step.ADAPTATION,
      "your ψ_i uses σ for p; in (7) p is the gradient of V, which is σ only for V = ‖σ‖²/2"),
  TOTAL_IS_NORM(Step.ADAPTATION, "your Ψ matches the Euclidean norm of the ψ_i; (10) is their sum"),
  TOTAL_IS_LARGEST(Step.ADAPTATION, "your Ψ matches the largest ψ_i; (10) is their sum"),

  // (19), (20) and (26) to (29): thresholds, cells and patterns.
  THRESHOLDS_WITHOUT_GAMMA(
      Step.THRESHOLDS,
      "your thresholds match Θ_{k+1} − Θ_k = λ0·r^k; (19) and (28) have a factor γ"),
  LENGTHS_FROM_ONE(
      Step.THRESHOLDS,
      "your thresholds match Θ_{k+1} − Θ_k = γ·λ0·r^(k+1); in (19) and (28) the first cell has length γ·λ0"),
  LENGTHS_FROM_MINUS_ONE(
      Step.THRESHOLDS,
      "your thresholds match Θ_{k+1} − Θ_k = γ·λ0·r^(k−1); in (19) and (28) the first cell has length γ·λ0"),
  LENGTHS_NOT_SUMMED(
      Step.THRESHOLDS,
      "your thresholds match Θ_{k+1} = γ·λ0·r^k; in (19) and (28) that is the length of cell k, to be added to Θ_k"),
  THRESHOLDS_GEOMETRIC(
      Step.THRESHOLDS,
      "your thresholds match Θ_k = γ·λ0·r^k; in (19) and (28) that is Θ_{k+1} − Θ_k"),
  SUM_WITHOUT_DIVISOR(
      Step.THRESHOLDS,
      "your thresholds match Θ_k = γ·λ0·(r^k − 1); the sum of (19) and (28) is that over r − 1"),
  LENGTHS_CONSTANT(
      Step.THRESHOLDS,
      "your cells all have length γ·λ0; in (19) and (28) each is r times the last"),
  CELLS_CLOSED_ABOVE(
      Step.THRESHOLDS, "you put θ = Θ_k in cell k − 1; (20) and (29) put it in cell k"),
  PARITY_FROM_ONE(
      Step.PARITY,
      "your N_i matches (−1)^(k+1), as if cells were counted from 1; (20) starts at +1 in cell 0"),
  PATTERNS_FROM_TWO(
      Step.PATTERNS, "your cell k has the pattern of cell k + 1; (29) starts with Π_1 in cell 0"),
  PATTERNS_DO_NOT_WRAP(
      Step.PATTERNS, "your N stays at the last pattern; μ(k) in (29) starts again after 2^m cells"),
  PATTERNS_MODULO_M(
      Step.PATTERNS, "your patterns repeat after m cells; μ(k) in (29) repeats after 2^m"),
  PATTERNS_MODULO_2M(
      Step.PATTERNS, "your patterns repeat after 2·m cells; μ(k) in (29) repeats after 2^m"),
  ALL_SIGNS_TOGETHER(Step.PATTERNS, "your N matches (−1)^k·I; (29) visits all 2^m patterns"),
  ORDER_REVERSED_BITS(
      Step.PATTERNS,
      "your patterns flip the last channel first; the paper allows any order, but (27), which is asked for here, flips channel 1 first"),
  ORDER_GRAY_CODE(
      Step.PATTERNS,
      "your patterns follow a Gray code; the paper allows any order, but (27), which is asked for here, counts in binary"),

  // (21), (23), (24), (30) and our reset scheduler: whatever makes a cell trap.
  SHIFT_LEFT_OUT(
      Step.TAIL_SHIFT, "your thresholds never move; (23) and (24) shift them at each switch"),
  SHIFT_ONE_CHANNEL(
      Step.TAIL_SHIFT,
      "you shift only the channel that switched; (23) shifts every channel at each switch"),
  SHIFT_WITHOUT_GAMMA(
      Step.TAIL_SHIFT, "your shift leaves c_M·V + ε of θ to go; (23) leaves γ_i·(c_M·V + ε)"),
  SHIFT_NEXT_ONLY(
      Step.TAIL_SHIFT, "you move only the next threshold; (24) moves every later one too"),
  SHIFT_BACKWARDS(Step.TAIL_SHIFT, "your shift can be negative; (23) takes the maximum with 0"),
  SHIFT_AT_START(
      Step.TAIL_SHIFT,
      "you shift the thresholds at t = 0; Corollary 1 shifts them at switches only"),
  MARGIN_WITHOUT_C_M(Step.MARGIN, "your cells are given the length V + ε; it should be c_M·V + ε"),
  MARGIN_WITHOUT_EPSILON(
      Step.MARGIN, "your cells are given the length c_M·V; it should be c_M·V + ε"),
  RESET_WITHOUT_CAP(
      Step.RESET,
      "you cap ℓ only on entering a cell; the reset scheduler (ours, not the paper's) caps it at c_M·V + ε at all times"),
  TRAP_NOT_STRICT(
      Step.TRAPPING, "your trapping conditions hold at equality; (21) and (30) are strict"),
  TRAP_LONGEST_CHANNEL(
      Step.TRAPPING,
      "you test the channel with the most length left; (21) tests the one with the least"),
  TRAP_WHOLE_CELL(
      Step.TRAPPING,
      "you test the whole length λ0·r^k; (21) subtracts the part d_i already travelled"),
  GROWTH_WITHOUT_TWO(Step.TRAPPING, "your condition matches r > 1 + c_M; (30) is r > 1 + 2·c_M"),

  /** Only logs are tried against it: for a small δ̄, its square is much like none at all. */
  PSI_UNCERTAINTY_SQUARED(Step.ADAPTATION, "your ψ_i has δ̄²·‖p‖·‖b_i‖; δ̄ is not squared in (9)");

  /** The part of the controller that a mistake changes. */
  public enum Step {
    CONTROL,
    ADAPTATION,
    THRESHOLDS,
    PATTERNS,
    PARITY,
    TAIL_SHIFT,
    MARGIN,
    RESET,
    TRAPPING
  }

  private final Step step;
  private final String message;

  Mistake(Step step, String message) {
    this.step = step;
    this.message = message;
  }

  /** The mistakes that the vectors and {@code conform} name. */
  public static List<Mistake> catalogue() {
    return List.copyOf(EnumSet.complementOf(EnumSet.of(NONE, PSI_UNCERTAINTY_SQUARED)));
  }

  /** The mistakes that a log is tried against. */
  public static List<Mistake> ofLogs() {
    return List.copyOf(EnumSet.complementOf(EnumSet.of(NONE)));
  }

  /** The name that users see, which never changes. */
  public String id() {
    return Json.word(this);
  }

  public Step step() {
    return step;
  }

  /** The published laws with this one step changed. */
  public Laws laws() {
    return new Laws(this, 1);
  }

  public Diagnosis diagnosis() {
    return new Diagnosis(id(), message);
  }
}
