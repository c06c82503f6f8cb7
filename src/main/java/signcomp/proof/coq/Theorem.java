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
      "30f4ff0aa7183f718bde0ac7d977ac2249af93154a523011d10f90a018d45aa2";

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
          pointwise(
              "finding-t3",
              "u = 0 in every dimension",
              "the rate of V with u = 0, and c_M ≥ 1 with no drift"),
          alone(
              "eq-20",
              "Every θ has one cell",
              "that each θ ≥ 0 lies in exactly one cell, and that the sign of cell k is (−1)^k",
              new Proof("Statements", "Schedulers", "eq_20"),
              Ties.THRESHOLDS,
              Ties.VECTOR),
          alone(
              "eq-29",
              "Every m and every order",
              "that any 2^m cells in a row hold each pattern once, for every m, in the binary order and in any other",
              new Proof("Statements", "Schedulers", "eq_29"),
              Ties.PATTERNS),
          new Theorem(
              "single-input-schedulers",
              "Along every solution",
              "that for m = 1 a solution under either scheduler is one under the other",
              new Proof("Statements", "Schedulers", "single_input_schedulers"),
              new Proof("Witnesses", "Examples", "scalar_witness"),
              List.of(Ties.THRESHOLDS, Ties.VECTOR, Ties.PATTERNS),
              List.of()),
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
          trajectory(
              "finding-t1-single-input",
              "Scalar",
              "scalar_witness",
              "Theorem 2's conclusions under r > max(1, 2c_M − 1), with bounds on the last cell and on V, for m = 1",
              Ties.THRESHOLDS,
              Ties.PATTERNS,
              Ties.CONDITIONS,
              Ties.SINGLE_INPUT),
          alone(
              "finding-t1-sharp",
              "A solution that never traps",
              "that for every r with 1 < r ≤ 2c_M − 1 a linear plant with one input switches for ever and V never falls below V(0)",
              new Proof("Counterexamples", "Sharp", "finding_t1_sharp"),
              Ties.THRESHOLDS,
              Ties.PATTERNS,
              Ties.CONDITIONS),
          alone(
              "coincident-sign-changes",
              "A solution whose S opposes each switch",
              "that for every r an integrator whose S changes at each switch leaves every cell, while V grows exponentially",
              new Proof("Counterexamples", "Failures", "coincident_sign_changes"),
              Ties.THRESHOLDS,
              Ties.PATTERNS),
          alone(
              "finding-t4",
              "A solution whose peaks grow for ever",
              "that for every c_M > 1/2 and r > 1 a linear plant returns to one value of V before each change of S, and then peaks above it by a fixed part of λ_k",
              new Proof("Counterexamples", "Failures", "finding_t4"),
              Ties.THRESHOLDS,
              Ties.PATTERNS),
          alone(
              "finding-t5",
              "A solution that never tries the correct signs",
              "that with B0 = [1 1], for all gains and all fixed thresholds, both channels switch together for ever and the state stays put",
              new Proof("Counterexamples", "Failures", "finding_t5"),
              Ties.THRESHOLDS,
              Ties.VECTOR),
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

  /** A theorem that constructs its own example, or asks only that parameters be in range. */
  private static Theorem alone(String claim, String step, String scope, Proof proof, Ties... ties) {
    return new Theorem(claim, step, scope, proof, proof, List.of(ties), List.of());
  }
}
