package signcomp.proof.coq;

import java.util.List;

/**
 * A Coq theorem, and the ledger entry that it proves.
 *
 * @param claim the ledger's id
 * @param step what it covers, in a few words
 * @param scope what it says, to follow "Coq checked"
 * @param proof the theorem
 * @param witness the proof that its hypotheses can hold
 * @param ties the Java code that must agree with its definitions
 * @param restsOn the claims, listed earlier, that supply its hypotheses
 */
record Theorem(
    String claim,
    String step,
    String scope,
    Proof proof,
    Proof witness,
    List<Ties> ties,
    List<String> restsOn) {
  /** {@code proofModule.name_proof} must have the type {@code statementModule.name}. */
  record Proof(String statementModule, String proofModule, String name) {
    String statement() {
      return statementModule + "." + name;
    }

    String term() {
      return proofModule + "." + name + "_proof";
    }
  }

  /**
   * The {@link Sources#statementsDigest} that the wording below describes. Whoever changes a
   * statement must read its scope here again, and then update this.
   */
  static final String STATEMENTS_DIGEST =
      "c235384c75cc493c3c631751aca1458e984bd979c234efa7757badecd5c5126a";

  static final List<Theorem> ALL =
      List.of(
          pointwise(
              "channel-bound",
              "Channel bound in every dimension",
              "that ψ_i bounds channel i's share of V̇"),
          pointwise(
              "eq-15",
              "(15) in every dimension",
              "both inequalities of (15) from (3), (4) and (6)"),
          pointwise("eq-16", "(16) in every dimension", "(16) from (4) and (6)"),
          pointwise(
              "nominal-recovery",
              "Nominal recovery in every dimension",
              "that (13) equals (5) when S·N = I"),
          trajectory(
              "proposition-1",
              "Decay",
              "proposition_1_witness",
              "(18), convergence, both rates and the bound on θ, for every m and any S and N",
              Ties.PROPOSITION),
          trajectory(
              "theorem-1",
              "Vector",
              "theorem_1_witness",
              "trapping and convergence for every m, under (21) and under the actual residual lengths",
              Ties.THRESHOLDS,
              Ties.VECTOR),
          trajectory(
              "corollary-1",
              "Vector",
              "corollary_1_witness",
              "ordering, (25), trapping and convergence for every m",
              Ties.VECTOR,
              Ties.SHIFTS),
          scalar("theorem-2", "trapping, the dichotomy and convergence under (30), for every m"),
          scalar("finding-t1", "Theorem 2's conclusions under r > max(1, 2c_M), for every m"),
          scalar(
              "finding-t1-single-input",
              "Theorem 2's conclusions under r > max(1, 2c_M − 1), for m = 1"),
          sharpness(),
          trajectory(
              "finding-t2",
              "Scalar",
              "scalar_witness",
              "the bounds on the last cell and on the peak of V, for every m",
              Ties.THRESHOLDS,
              Ties.PATTERNS,
              Ties.BOUNDS),
          trajectory(
              "reset-theorem",
              "Reset",
              "reset_witness",
              "trapping, at most 2^m switches, the bound on V and convergence, for every m",
              Ties.PATTERNS,
              Ties.RESET));

  private static Theorem pointwise(String claim, String step, String scope) {
    return new Theorem(
        claim,
        step,
        scope + ", for every n and m",
        new Proof("Pointwise", "Channels", claim.replace('-', '_')),
        new Proof("Pointwise", "Channels", "pointwise_witness"),
        List.of(Ties.LOOP),
        List.of());
  }

  private static Theorem scalar(String claim, String scope) {
    return trajectory(
        claim, "Scalar", "scalar_witness", scope, Ties.THRESHOLDS, Ties.PATTERNS, Ties.CONDITIONS);
  }

  private static Theorem trajectory(
      String claim, String module, String witness, String scope, Ties... ties) {
    return new Theorem(
        claim,
        "Along every solution",
        scope + ", from Assumption 2 and the integral forms of (14) to (16)",
        new Proof("Statements", module, claim.replace('-', '_')),
        new Proof("Witnesses", "Examples", witness),
        List.of(ties),
        List.of("eq-15", "eq-16", "nominal-recovery"));
  }

  /** It asserts that a solution exists, so it is its own witness. */
  private static Theorem sharpness() {
    Proof proof = new Proof("Statements", "Sharp", "finding_t1_sharp");
    return new Theorem(
        "finding-t1-sharp",
        "A solution that never traps",
        "that for every r with 1 < r ≤ 2c_M − 1 a linear plant with one input switches for ever and V never falls below V(0)",
        proof,
        proof,
        List.of(Ties.THRESHOLDS, Ties.PATTERNS, Ties.CONDITIONS),
        List.of());
  }
}
