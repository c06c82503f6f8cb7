(** The closed loop at one state and time, for every n and m. Statements only; Channels.v has the
    proofs. Integrating (15) and (16) gives [eq15] and [eq16] of Statements.v. *)
Require Import Reals.
Require Import Signcomp.Statements.

Definition dot (n : nat) (a b : nat -> R) : R := sum (fun j => a j * b j) n.
Definition norm (n : nat) (a : nat -> R) : R := sqrt (dot n a a).
Definition times (columns : nat) (M : nat -> nat -> R) (a : nat -> R) (j : nat) : R := dot columns (M j) a.

Record point := {
  states : nat;  inputs : nat;
  B0 : nat -> nat -> R;  Delta : nat -> nat -> R;  delta_bar : R;
  phi : nat -> R;  f1 : nat -> R;  p : nat -> R;  q : nat -> R;
  nu_term : R;   (* the gradient of V in nu, times f2 *)
  W : R }.

Section Point.
Variable z : point.
Local Notation n := (states z).

Definition column (i j : nat) : R := B0 z j i.
(* (I + Delta) a *)
Definition perturbed (a : nat -> R) (j : nat) : R := a j + times n (Delta z) a j.
(* (9) *)
Definition psi (i : nat) : R :=
  Rabs (q z i) * (Rabs (dot n (p z) (column i)) + delta_bar z * norm n (p z) * norm n (column i)).
(* d sigma/dt in (5) and in (13) *)
Definition nominal_rate (j : nat) : R := perturbed (f1 z) j + phi z j.
Definition wrapped_rate (S N : nat -> sign) (j : nat) : R :=
  perturbed (times (inputs z) (B0 z) (fun i => value (S i) * value (N i) * q z i)) j + phi z j.
Definition V_rate (sigma_rate : nat -> R) : R := dot n (p z) sigma_rate + nu_term z.

Definition eq3 := 0 <= delta_bar z /\ forall a, norm n (times n (Delta z) a) <= delta_bar z * norm n a.
(* q = B0^+ f1 for some right inverse *)
Definition eq4 := forall j, (j < n)%nat -> times (inputs z) (B0 z) (q z) j = f1 z j.
Definition eq6 := V_rate nominal_rate <= - W z.
Definition compensated (S N : nat -> sign) := forall i, (i < inputs z)%nat -> S i = N i.
End Point.

Definition channel_bound := forall z i, eq3 z ->
  Rabs (q z i * dot (states z) (p z) (perturbed z (column z i))) <= psi z i.

(* 1 - s_i N_i is 2 on a wrong channel and 0 on a correct one. *)
Definition eq_15 := forall z S N, eq3 z -> eq4 z -> eq6 z ->
  let wrong := sum (fun i => (1 - value (S i) * value (N i)) * psi z i) (inputs z) in
  V_rate z (wrapped_rate z S N) <= - W z + wrong /\ wrong <= 2 * sum (psi z) (inputs z).

Definition nominal_recovery := forall z S N, eq4 z -> compensated z S N ->
  forall j, (j < states z)%nat -> wrapped_rate z S N j = nominal_rate z j.

Definition eq_16 := forall z S N, eq4 z -> eq6 z -> compensated z S N ->
  V_rate z (wrapped_rate z S N) <= - W z.

(* Ours. With u = 0, d sigma/dt is phi. The last part is about a state at which V then does not fall. *)
Definition finding_t3 := forall z c, eq3 z -> eq4 z -> eq6 z -> sum (psi z) (inputs z) <= c * W z ->
  V_rate z (phi z) <= - (1 - c) * W z /\
  ((forall j, phi z j = 0) -> 0 <= nu_term z -> 0 < W z -> 1 <= c).

Definition pointwise_witness := exists z,
  eq3 z /\ eq4 z /\ eq6 z /\ inputs z = 1%nat /\ 0 < delta_bar z /\ 0 < W z /\ 0 < psi z 0 /\
  (forall j, phi z j = 0) /\ nu_term z = 0 /\ sum (psi z) (inputs z) <= 3 * W z.
