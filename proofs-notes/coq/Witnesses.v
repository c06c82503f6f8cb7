(** No theorem is vacuous: each one's hypotheses are met by a solution that starts away from the
    origin with the wrong sign. Statements only; Examples.v has the proofs. *)
Require Import Reals.
Require Import Signcomp.Statements Signcomp.Counterexamples.

Definition reversed : nat -> sign := fun _ => Minus.
Definition starts_wrong (c : R) (x : loop) := linear_plant c x /\ assumptions x /\
  0 < V x 0 /\ Ndiag x 0 0 = Plus /\ steady_from x reversed 0.

(* The second loop, d sigma/dt = -sign(sigma) with q = 0, meets both conditions on the rate. *)
Definition proposition_1_witness :=
  (exists x d, starts_wrong (1 / 4) x /\ 2 * cM x < 1 /\ scalar_scheduler x d) /\
  (exists x, assumptions x /\ 2 * cM x < 1 /\ 0 < V x 0 /\
             W_above x (fun v => 1 * v) /\ W_above x (fun v => 1 * Rpower v (1 / 2))).

Definition theorem_1_witness := exists x d Tc,
  starts_wrong 2 x /\ vector_scheduler x d /\ fixed_thresholds d 2 6 /\ waits x d /\
  steady_from x reversed Tc /\ same x (Ndiag x Tc) reversed /\ forall i, (i < m x)%nat ->
  cM x * V x Tc < printed_length (gamma_ d i) 2 6 (k_ d i Tc) (theta_ d i Tc) /\
  cM x * V x Tc < residual d i Tc.

(* The shift is not zero. *)
Definition corollary_1_witness := exists x d T,
  starts_wrong 2 x /\ vector_scheduler x d /\ waits x d /\ shifts_tails x d 1 /\ switches x d 0 T /\
  ordered (Theta_ d 0 0) /\ steady_from x reversed T /\ same x (Ndiag x T) reversed /\
  Theta_ d 0 0 2 < Theta_ d 0 T 2.

(* Serves every result on the scalar scheduler. For every m, there is a list of patterns. *)
Definition scalar_witness := binary_enumerates /\ exists x d T,
  starts_wrong 2 x /\ scalar_scheduler x d /\ m x = 1%nat /\ eq30 (cM x) (r d) /\
  long_enough (cM x) (2 * cM x) (V x 0) (lambda0 d) (r d) 1 /\ enters x d reversed 0 1 T /\
  single_long_enough (cM x) (V x 0) (lambda0 d) (r d) 1 /\ Pi d = binary.

Definition reset_witness := exists x n T,
  starts_wrong 2 x /\ reset_scheduler x 1 binary n /\ 0 < T /\ n T = (n 0%R + 1)%nat /\
  same x (Ndiag x T) reversed.
