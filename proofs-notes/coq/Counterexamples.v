(** Solutions that show where the guarantees end. Statements only; Sharp.v and Failures.v have the
    proofs. *)
Require Import Reals.
Require Import Signcomp.Statements.

(* x solves  d sigma/dt = (c - 1) sigma + S N q,  q = -c sigma,  except at the instants T k.
   With V = sigma^2 / 2 this plant has W = sigma^2, Psi = c sigma^2 and so c_M = c. *)
Definition linear_plant (c : R) (x : loop) := exists (sigma : R -> R) (T : nat -> R),
  m x = 1%nat /\ cM x = c /\ forever x /\ continuous x sigma /\ forall t, 0 <= t ->
  size x t = Rabs (sigma t) /\ V x t = sigma t ^ 2 / 2 /\ Ipsi x 0 t = c * IW x t /\
  ((forall k, t <> T k) -> derivable_pt_lim (IW x) t (sigma t ^ 2) /\ derivable_pt_lim sigma t
     ((c - 1) * sigma t + value (Sdiag x t 0) * value (Ndiag x t 0) * (- c * sigma t))).

Definition opposite (s : sign) : sign := match s with Plus => Minus | Minus => Plus end.

(* That plant under the scalar scheduler with these parameters, from theta = 0. *)
Definition scalar_loop (c g l0 ratio : R) (x : loop) (d : scalar) :=
  linear_plant c x /\ assumptions x /\ scalar_scheduler x d /\
  gamma d = g /\ lambda0 d = l0 /\ r d = ratio /\ theta d 0 = 0.

(* With S = -1 and r <= 2 c_M - 1 it switches for ever, and V never falls below V(0). *)
Definition finding_t1_sharp := forall c g l0 ratio v,
  1 < ratio <= 2 * c - 1 -> 0 < g -> 0 < l0 -> 0 < v -> exists x d,
  scalar_loop c g l0 ratio x d /\ (forall t, Sdiag x t 0 = Minus) /\ V x 0 = v /\
  (forall k, exists t, 0 <= t /\ cell d t = k) /\ (forall t, 0 <= t -> v <= V x t).

(* Section 3.3: S changes at each switch. For any r, no cell traps and V grows exponentially. *)
Definition coincident_sign_changes := forall g l0 ratio, 0 < g -> 0 < l0 -> 1 < ratio -> exists x d,
  scalar_loop 1 g l0 ratio x d /\ (forall k, exists t, 0 <= t /\ cell d t = k) /\
  forall t, Sdiag x t 0 = opposite (alternating (cell d t)) /\ V x t = exp t ^ 2 / 2.

(* Cell k is correct from T (2k), where V peaks, until V is back at v. Then S changes, and stays
   the same until the next such time. The peak above v is a fixed part of lambda0 r^k. *)
Definition finding_t4 := forall c g l0 ratio v,
  1 < 2 * c -> 0 < g -> 0 < l0 -> 1 < ratio -> 0 < v -> exists x d (T : nat -> R),
  scalar_loop c g l0 ratio x d /\ T 0%nat = 0 /\ (forall t, exists j, t < T j) /\ forall k,
  T (2 * k)%nat < T (2 * k + 1)%nat < T (2 * k + 2)%nat /\
  (forall t, T (2 * k)%nat <= t < T (2 * k + 1)%nat -> cell d t = k /\ Sdiag x t 0 = alternating k) /\
  (forall t, T (2 * k + 1)%nat <= t < T (2 * k + 2)%nat ->
     cell d t = k /\ Sdiag x t 0 = opposite (alternating k)) /\
  V x (T (2 * k)%nat) = v + (2 * c - 1) / (c * (2 * c - 1 + ratio)) * lambda l0 ratio k /\
  V x (T (2 * k + 1)%nat) = v.

(* x solves  d sigma/dt = [1 1] S N q,  q = -(sigma / 2, sigma / 2),  S = diag(1, -1).
   With V = sigma^2 / 2 this plant has W = sigma^2, psi_i = sigma^2 / 2 and so c_M = 1. *)
Definition twin_plant (x : loop) := exists sigma : R -> R,
  m x = 2%nat /\ cM x = 1 /\ forever x /\ forall t,
  Sdiag x t 0 = Plus /\ Sdiag x t 1 = Minus /\ size x t = Rabs (sigma t) /\ V x t = sigma t ^ 2 / 2 /\
  (forall i, Ipsi x i t = IW x t / 2) /\ derivable_pt_lim (IW x) t (sigma t ^ 2) /\
  derivable_pt_lim sigma t (sum (fun i => value (Sdiag x t i) * value (Ndiag x t i) * (- sigma t / 2)) 2).

(* For any gains and thresholds, the channels switch together for ever and the state stays put. *)
Definition finding_t5 := forall g l0 ratio, (forall i, 0 < g i) -> 0 < l0 -> 1 < ratio -> exists x d,
  twin_plant x /\ assumptions x /\ vector_scheduler x d /\ fixed_thresholds d l0 ratio /\
  gamma_ d = g /\ (forall i, theta_ d i 0 = 0) /\ (forall k, exists t, 0 <= t /\ k_ d 0 t = k) /\
  forall t, Ndiag x t 0 = Ndiag x t 1 /\ ~ same x (Sdiag x t) (Ndiag x t) /\ size x t = 1.
