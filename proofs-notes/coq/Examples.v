(** The solutions that Witnesses.v asks for. *)
Require Import Reals Lra Lia.
Require Import Signcomp.Statements Signcomp.Counterexamples Signcomp.Witnesses.
Require Import Signcomp.Analysis Signcomp.Cells Signcomp.Pieces Signcomp.Plant.

Lemma half_positive k : 0 < (/ 2) ^ k.
Proof. apply pow_lt. lra. Qed.

Lemma halves_vanish a e : 0 < a -> 0 < e -> exists K, forall k, (K <= k)%nat -> a * (/ 2) ^ k < e.
Proof.
  intros ? He. destruct (powers_grow e 2 a He ltac:(lra)) as [K HK]. exists K. intros k Hk.
  specialize (HK k Hk). pose proof (half_positive k).
  assert (2 ^ k * (/ 2) ^ k = 1) by (rewrite <- Rpow_mult_distr, Rinv_r by lra; apply pow1). nra.
Qed.

Lemma ln_half z : 0 < z -> ln (/ 2 * z / z) = - ln 2.
Proof. intros. rewrite <- ln_Rinv by lra. f_equal. field. lra. Qed.

Lemma solution_steady p t : 0 <= t -> steady_from (solution p) reversed t.
Proof. easy. Qed.

Lemma solution_starts_wrong p : signs p O = Plus -> tends_to (size (solution p)) 0 ->
  starts_wrong (c p) (solution p).
Proof.
  intros. split; [apply solution_is_linear|]. split; [now apply solution_assumptions|].
  split; [apply V_positive|]. split; [|apply solution_steady; lra].
  cbn [Ndiag solution]. now rewrite <- (start_0 (times p)), piece_start.
Qed.

(** * c_M = 1/4: the sign stays wrong, and the plant's own drift brings it to rest *)

Definition drifting : plan.
Proof.
  refine {| c := 1 / 4; signs _ := Plus; Y k := (/ 2) ^ k; Y_positive := half_positive |}.
  - abstract lra.
  - abstract (intros k; pose proof (half_positive k); simpl; lra).
  - abstract (exists (ln 2); pose proof ln_lt_2; split; [lra|]; intros j; cbn [pow rate];
              rewrite ln_half by apply half_positive; right; field).
Defined.

Lemma drifting_J k : J drifting k = 1 - (/ 2) ^ k.
Proof. unfold J. induction k as [|k IH]; cbn [sum]; [|rewrite IH]; simpl; field. Qed.

Definition sliding : loop := {|
  m := 1;  cM := 1 / 4;  alive t := 0 <= t;  size t := Rmax 0 (1 - t);
  V t := Rmax 0 (1 - t) ^ 2 / 2;  IW t := 1 / 2 - Rmax 0 (1 - t) ^ 2 / 2;  Ipsi _ _ := 0;
  Sdiag _ _ := Minus;  Ndiag _ _ := Plus |}.

Lemma sliding_assumptions : assumptions sliding.
Proof.
  assert (up : forall s t, span sliding s t -> IW sliding s <= IW sliding t).
  { intros s t (_ & ? & _). simpl. unfold Rmax. repeat destruct Rle_dec; nra. }
  split; unfold IPsi.
  - apply Rle_refl.
  - easy.
  - simpl. intros. nra.
  - exact up.
  - simpl. intros. lra.
  - intros i _ t e _ ?. exists 1. simpl. split; intros; abs.
  - simpl. lra.
  - intros s t H%up. simpl in *. lra.
  - simpl. intros. lra.
  - simpl. intros. lra.
  - easy.
  - intros _ _ _ _ e ?. exists 1. intros t ?. simpl. rewrite Rmax_left; abs.
Qed.

Lemma sliding_rate f : (forall v z, 0 < v <= z ^ 2 / 2 -> 0 < z <= 1 -> f v <= z) -> W_above sliding f.
Proof.
  intros small s t v (Hs & ? & _) ? above. specialize (above t ltac:(lra)). simpl in *.
  unfold Rmax in *. repeat destruct Rle_dec; try lra.
  assert (f v <= 1 - t) by (apply small; nra). nra.
Qed.

Theorem proposition_1_witness_proof : proposition_1_witness.
Proof.
  split.
  - exists (solution drifting), {| gamma := 1; lambda0 := 1; r := 2; Pi := binary;
                                   theta := IPsi (solution drifting); cell _ := O |}.
    split; [|split; [simpl; lra|]].
    + apply (solution_starts_wrong drifting eq_refl), vanishes. intros e He.
      destruct (halves_vanish 1 e Rlt_0_1 He) as [K HK]. exists K. intros k Hk%HK. simpl. lra.
    + do 2 (split; [simpl; lra|]). split; [apply binary_enumerates_proof|].
      split; [split; intros; simpl; lra|]. intros t Ht. split; [|intros [|i] Hi; [easy|simpl in Hi; lia]].
      pose proof (IW_in_piece drifting t Ht) as P. rewrite !drifting_J in P. set (k := piece _ _) in P.
      pose proof (half_positive (S k)). pose proof (pow_incr (/ 2) 1 k ltac:(lra)) as Q.
      rewrite pow1 in Q. cbn [theta]. rewrite solution_IPsi. unfold Theta. simpl in *. unfold lambda. lra.
  - exists sliding. split; [apply sliding_assumptions|]. split; [simpl; lra|].
    split; [simpl; rewrite Rmax_right; lra|]. split; apply sliding_rate; intros v z ? ?; [nra|].
    replace (1 / 2) with (/ 2) by lra. rewrite Rpower_sqrt, Rmult_1_l, <- (sqrt_pow2 z) by lra.
    apply sqrt_le_1; lra.
Qed.

(** * c_M = 2: sigma^2 rises from 1 to 7 under the wrong sign, then decays under the correct one *)

Definition recovering : plan.
Proof.
  refine {| c := 2; signs k := if k then Plus else Minus;
            Y k := match k with O => 1 | S j => 7 * (/ 2) ^ j end |}.
  - abstract lra.
  - abstract (intros [|k]; [|pose proof (half_positive k)]; lra).
  - abstract (intros [|k]; [|pose proof (half_positive k)]; simpl; lra).
  - exists (ln 2 / 6). pose proof ln_lt_2. split; [lra|]. intros j. destruct (2 * j)%nat as [|k].
    + simpl. pose proof (ln_increasing 2 (7 * 1 / 1)). replace (2 * (2 * 2 - 1)) with 6; lra.
    + pose proof (half_positive k). cbn [pow rate].
      replace (7 * (/ 2 * (/ 2) ^ k)) with (/ 2 * (7 * (/ 2) ^ k)) by ring.
      rewrite ln_half by lra. replace (- ln 2 / (2 * -1)) with (ln 2 / 2) by field. lra.
Defined.

Lemma recovering_J k : J recovering (S k) = 1 + (7 - Y recovering (S k)) / 2.
Proof.
  unfold J. induction k as [|k IH]; [simpl; field|].
  change (sum ?f (S (S k))) with (sum f (S k) + f (S k)). rewrite IH. simpl. field.
Qed.

(** All that the schedulers need to know of it. It switches once, at T. *)
Record one_switch (x : loop) (T : R) (n : R -> nat) : Prop := {
  wrong_at_first : starts_wrong 2 x;
  one_input : m x = 1%nat;
  c_is_2 : cM x = 2;
  lives : forall t, alive x t <-> 0 <= t;
  never_flips : forall t, 0 <= t -> steady_from x reversed t;
  channel : forall t, Ipsi x 0 t = IPsi x t;
  sign_of : forall t i, 0 <= t -> Ndiag x t i = alternating (n t);
  at_zero : IPsi x 0 = 0 /\ V x 0 = 1 / 2 /\ n 0 = O;
  at_switch : 0 < T /\ IPsi x T = 2 /\ V x T = 7 / 2 /\ n T = 1%nat;
  phases : forall t, 0 <= t ->
    n t = O /\ t < T /\ 0 <= IPsi x t < 2 /\ 2 * V x t = 1 + 3 * IPsi x t \/
    n t = 1%nat /\ T <= t /\ 2 <= IPsi x t < 9 /\ 2 * V x t = 9 - IPsi x t }.

Lemma switches_once : exists x T n, one_switch x T n.
Proof.
  set (p := recovering).
  exists (solution p), (start (times p) 1), (fun t => if piece (times p) t then O else 1%nat).
  assert (J0 : J p 0 = 0) by easy. assert (J1 : J p 1 = 1) by (rewrite recovering_J; simpl; lra).
  split; try easy.
  - apply (solution_starts_wrong p eq_refl), vanishes. intros e He.
    destruct (halves_vanish 7 e ltac:(lra) He) as [K HK].
    exists (S K). intros [|k] ?; [lia|]. apply (HK k). lia.
  - intros t. now rewrite solution_IPsi.
  - intros t i _. cbn [Ndiag solution]. now destruct (piece _ t).
  - destruct (at_start p 0) as [E1 E2]. pose proof (piece_start (times p) 0) as E3. rewrite start_0 in *.
    rewrite solution_IPsi, E1, E2, E3, J0. simpl. repeat split; lra.
  - destruct (at_start p 1) as [E1 E2]. pose proof (start_S (times p) 0) as E3. rewrite start_0 in E3.
    rewrite solution_IPsi, E1, E2, piece_start, J1. split; [easy|]. simpl. repeat split; lra.
  - intros t Ht. pose proof (piece_spec (times p) t Ht) as P. pose proof (IW_in_piece p t Ht) as Q.
    pose proof (V_positive p t). pose proof (on_piece p (piece (times p) t) t ltac:(lra)) as E.
    rewrite solution_IPsi. change (c p) with 2 in *.
    destruct (piece _ t) as [|k]; [left|right]; (split; [easy|]); cbn [signs rate p recovering] in E.
    + change (Y p 0) with 1 in E. rewrite J0, J1 in *. lra.
    + pose proof (start_up (times p) 1 (S k) ltac:(lia)). unfold p in *. rewrite recovering_J in E.
      pose proof (start_nonneg (times recovering) 1).
      pose proof (IW_up recovering (start (times recovering) 1) t ltac:(lra)) as up.
      rewrite (proj1 (at_start _ _)) in up. lra.
Qed.

Section Schedulers.
Context {x : loop} {T : R} {n : R -> nat} (H : one_switch x T n).

Ltac facts :=
  destruct (at_zero _ _ _ H) as (I0 & V0 & n0), (at_switch _ _ _ H) as (HT & IT & VT & nT);
  pose proof (c_is_2 _ _ _ H) as Hc; pose proof (one_input _ _ _ H) as Hm.
Ltac phase t Ht :=
  let E := fresh "E" in
  destruct (phases _ _ _ H t ltac:(first [apply (lives _ _ _ H), Ht|lra])) as [[E ?]|[E ?]];
  rewrite ?E in *.

Lemma applies_binary t : alive x t -> same x (Ndiag x t) (pattern binary (m x) (n t)).
Proof.
  facts. intros Ht i Hi. replace i with O by lia. rewrite Hm, binary_single.
  apply (sign_of _ _ _ H), (lives _ _ _ H), Ht.
Qed.

Lemma correct_at_switch : same x (Ndiag x T) reversed.
Proof. facts. intros i _. rewrite (sign_of _ _ _ H), nT; [easy|lra]. Qed.

Lemma first_span : span x 0 T.
Proof. facts. unfold span. rewrite !(lives _ _ _ H). lra. Qed.

Lemma scalar_instance : scalar_witness.
Proof.
  facts. split; [apply binary_enumerates_proof|].
  exists x, {| gamma := 1; lambda0 := 2; r := 6; Pi := binary; theta := IPsi x; cell := n |}, T.
  split; [apply (wrong_at_first _ _ _ H)|]. split.
  - do 2 (split; [simpl; lra|]). split; [apply binary_enumerates_proof|].
    split; [split; intros; simpl; lra|]. intros t Ht. split; [|now apply applies_binary].
    unfold Theta. simpl. phase t Ht; simpl; unfold lambda; lra.
  - split; [easy|]. unfold eq30, long_enough, single_long_enough, growth, margin, lambda. simpl.
    rewrite Hc, Rmax_right by lra. do 2 (split; [lra|]). split; [|split; [lra|easy]]. split; [|split].
    + apply (never_flips _ _ _ H 0 (Rle_refl 0)), first_span.
    + unfold Theta. simpl. unfold lambda. lra.
    + intros i Hi. replace i with O by lia. now rewrite Hm.
Qed.

Definition vector_with (table : nat -> nat -> R) : vector :=
  {| gamma_ _ := 1; theta_ _ := IPsi x; k_ _ := n; Theta_ _ t := table (n t) |}.

Lemma vector_instance table :
  table 0%nat 0%nat = 0 -> table 0%nat 1%nat = 2 -> table 1%nat 1%nat = 2 -> 9 <= table 1%nat 2%nat ->
  vector_scheduler x (vector_with table) /\ waits x (vector_with table).
Proof.
  facts. intros. split.
  - intros i Hi. replace i with O by lia. split; [split; intros; simpl; rewrite ?(channel _ _ _ H); lra|].
    intros t Ht. split; [|apply (sign_of _ _ _ H), (lives _ _ _ H), Ht].
    unfold next. simpl. phase t Ht; simpl; lra.
  - intros s t (Hs & ? & Ht) below i Hi. specialize (below i Hi). unfold next in below. simpl in *.
    phase s Hs; phase t Ht; simpl in *; try easy; lra.
Qed.

Lemma theorem_1_instance : theorem_1_witness.
Proof.
  facts. exists x, (vector_with (fun _ => threshold 1 2 6)), T.
  destruct (vector_instance (fun _ => threshold 1 2 6)); try (simpl; unfold lambda; lra).
  split; [apply (wrong_at_first _ _ _ H)|]. split; [easy|]. split; [repeat split; lra|]. split; [easy|].
  split; [apply (never_flips _ _ _ H); lra|]. split; [apply correct_at_switch|]. intros i _.
  unfold printed_length, residual, next. simpl. rewrite nT, Hc. simpl. unfold lambda. lra.
Qed.

Lemma corollary_1_instance : corollary_1_witness.
Proof.
  facts. set (table (k : nat) := if k then threshold 1 2 2 else shifted (threshold 1 2 2) 1 4).
  exists x, (vector_with table), T.
  destruct (vector_instance table); try (unfold table, shifted; simpl; unfold lambda; lra).
  split; [apply (wrong_at_first _ _ _ H)|]. do 2 (split; [easy|]). split; [|split; [|split]].
  - split; [lra|]. intros s t i j ((Hs & ? & Ht) & stay & moved) Hi. unfold same_cell in *. simpl in *.
    phase s Hs; phase t Ht; try (now destruct moved); try lra.
    assert (t = T) as ->.
    { apply Rle_antisym; [|lra]. apply Rnot_lt_le. intros ?. specialize (stay T ltac:(lra) i Hi). lia. }
    simpl. f_equal. unfold tail_shift, lambda. rewrite Hc, Rmax_right; lra.
  - split; [apply first_span|]. split.
    + intros u Hu i _. simpl. phase u Hu; [easy|lra].
    + intros stay. specialize (stay O ltac:(lia)). simpl in stay. lia.
  - intros j. cbn [Theta_ vector_with]. rewrite n0. unfold table. rewrite threshold_next.
    pose proof (@lambda_positive 2 2 ltac:(lra) ltac:(lra) j). lra.
  - split; [apply (never_flips _ _ _ H); lra|]. split; [apply correct_at_switch|]. simpl. rewrite n0, nT.
    unfold table, shifted. simpl. lra.
Qed.

Lemma reset_instance : reset_witness.
Proof.
  facts. exists x, n, T. split; [apply (wrong_at_first _ _ _ H)|].
  split; [|split; [easy|split; [lia|apply correct_at_switch]]]. split.
  - lra.
  - apply binary_enumerates_proof.
  - apply applies_binary.
  - intros s t (Hs & ? & Ht). phase s Hs; phase t Ht; try lia. lra.
  - intros s t (Hs & ? & Ht) ?. unfold slack, cap. rewrite Hc. phase s Hs; phase t Ht; try lia; lra.
  - intros k t Ht ?. assert (k = O) as -> by (phase t Ht; lia).
    exists 0, T. split; [apply first_span|]. split; [intros u Hu; phase u Hu; [easy|lra]|].
    split; [easy|]. unfold slack, cap. rewrite Hc. lra.
Qed.
End Schedulers.

Theorem theorem_1_witness_proof : theorem_1_witness.
Proof. destruct switches_once as (x & T & n & H). apply (theorem_1_instance H). Qed.

Theorem corollary_1_witness_proof : corollary_1_witness.
Proof. destruct switches_once as (x & T & n & H). apply (corollary_1_instance H). Qed.

Theorem scalar_witness_proof : scalar_witness.
Proof. destruct switches_once as (x & T & n & H). apply (scalar_instance H). Qed.

Theorem reset_witness_proof : reset_witness.
Proof. destruct switches_once as (x & T & n & H). apply (reset_instance H). Qed.
