(** Theorem 1 and Corollary 1. *)
Require Import Reals Lra Lia.
Require Import Signcomp.Statements Signcomp.Analysis Signcomp.Loop Signcomp.Decay Signcomp.Cells.

Section Vector.
Context {x : loop} {d : vector} (A : assumptions x) (D : vector_scheduler x d).

Lemma gamma_residual i t : (i < m x)%nat ->
  0 < gamma_ d i /\ gamma_ d i * residual d i t = next d i t - theta_ d i t.
Proof. intros Hi. destruct (D i Hi) as [[? _] _]. unfold residual. split; [easy|field; lra]. Qed.

Lemma fixed_waits l0 q : fixed_thresholds d l0 q -> waits x d.
Proof.
  intros (Hl & Hq & fixed) s t H below i Hi. specialize (below i Hi). destruct (D i Hi) as [Di at_].
  pose proof (driven_up Di (channel_is_part A i Hi) H). destruct H as (Hs & _ & Ht).
  destruct (at_ s Hs) as [? _], (at_ t Ht) as [? _]. unfold next in *. rewrite !fixed in *.
  apply Nat.le_antisymm; apply (threshold_index (proj1 Di) Hl Hq _ _ (theta_ d i t)); lra.
Qed.

Context (Sbar : nat -> sign) (Tc : R) (W : waits x d) (correct : same x (Ndiag x Tc) Sbar).
Hypothesis room : forall i, (i < m x)%nat -> cM x * V x Tc < residual d i Tc.

Let inside t := forall i, (i < m x)%nat -> theta_ d i t < next d i Tc.

Lemma inside_correct t : span x Tc t -> inside t -> same x (Ndiag x t) Sbar.
Proof.
  intros H I i Hi. rewrite <- (correct i Hi). destruct (D i Hi) as [_ at_].
  rewrite (proj2 (at_ t ltac:(apply H))), (proj2 (at_ Tc (proj1 H))). f_equal. now apply (W Tc t).
Qed.

Lemma travel t : steady x Sbar Tc t -> (forall u, Tc <= u < t -> inside u) ->
  IPsi x t - IPsi x Tc <= cM x * V x Tc.
Proof.
  intros H before. pose proof (cV_nonneg A (proj1 H)).
  enough (cM x * V x t + (IPsi x t - IPsi x Tc) <= cM x * V x Tc) by lra.
  apply (correct_signs A H). intros u ?.
  apply inside_correct; [apply (within A (proj1 H))|apply before]; lra.
Qed.

Lemma stays_inside b : steady x Sbar Tc b -> forall t, Tc <= t <= b -> inside t.
Proof.
  intros H. pose proof (proj1 H) as Hb. apply first_exit.
  - intros t ? I. eapply near_imp.
    + apply (near_all t (m x) (fun i s => span x t s -> theta_ d i s < next d i Tc)). intros i Hi.
      apply (stays_below (proj1 (D i Hi)) (Ipsi_continuous x A i Hi));
        [apply (alive_within A Hb); lra|auto].
    + intros s below ? i Hi. apply below; [easy|apply (within A Hb); lra].
  - intros t ? before i Hi. pose proof (steady_within A H Tc t ltac:(lra) ltac:(lra)) as Ht.
    pose proof (travel t Ht before). specialize (room i Hi). destruct (gamma_residual i Tc Hi).
    pose proof (driven_up (proj1 (D i Hi)) (channel_is_part A i Hi) (proj1 Ht)). nra.
Qed.

Lemma room_traps : vector_traps x d Sbar Tc.
Proof.
  assert (I : forall t, steady x Sbar Tc t -> inside t).
  { intros t H. apply (stays_inside t H). destruct H as [(_ & ? & _) _]. lra. }
  split.
  - intros t H. pose proof (I t H) as It. destruct H as [H _].
    split; [now apply W|]. split; [now apply inside_correct|exact It].
  - intros HS. assert (HB : bounded x (IPsi x)).
    { apply (bounded_from A Tc (IPsi x Tc + cM x * V x Tc) (proj1 HS)). intros t H.
      apply HS in H. pose proof (travel t H ltac:(intros; apply (stays_inside t H); lra)). lra. }
    pose proof (bounded_settles A HB) as settled. split; [easy|]. destruct settled as [F _]. split.
    + apply (nominal_decays Tc A F HS (Rle_refl _)). intros t ?.
      pose proof (steady_always A F HS Tc t ltac:(lra)) as Ht. apply inside_correct; [apply Ht|auto].
    + intros i Hi. apply (driven_converges A (proj1 (D i Hi)) (channel_is_part A i Hi) HB).
Qed.
End Vector.

Theorem theorem_1_proof : theorem_1.
Proof.
  intros x d Sbar Tc A D correct. split; [|intros; now apply room_traps].
  intros l0 q fixed eq21. apply (room_traps A D _ _ (fixed_waits A D _ _ fixed) correct).
  intros i Hi. eapply Rlt_le_trans; [apply (eq21 i Hi)|]. destruct (gamma_residual D i Tc Hi) as [? _].
  destruct fixed as (_ & _ & fixed). unfold printed_length, residual, next. rewrite !fixed, threshold_next.
  right. field. lra.
Qed.

Theorem corollary_1_proof : corollary_1.
Proof.
  intros x d eps s T A D W [Heps shift] switch. specialize (fun i j => shift s T i j switch).
  assert (eq25 : forall i, (i < m x)%nat -> cM x * V x T + eps <= residual d i T).
  { intros i Hi. destruct (gamma_residual D i T Hi) as [Hg E]. apply (Rmult_le_reg_l _ _ _ Hg).
    rewrite E. unfold next. rewrite shift by easy. unfold shifted.
    destruct (Nat.leb_spec (k_ d i T + 1) (k_ d i T)); [lia|].
    unfold tail_shift, Rmax. destruct Rle_dec; lra. }
  split; [|split; [easy|]].
  - intros i Hi order j. specialize (order j). rewrite !shift by easy. unfold shifted.
    set (Delta := tail_shift _ _ _ _ _ _). assert (0 <= Delta) by apply Rmax_l.
    destruct (Nat.leb_spec j (k_ d i T)), (Nat.leb_spec (j + 1) (k_ d i T)); try lra. lia.
  - intros Sbar correct. apply room_traps; auto. intros i Hi. specialize (eq25 i Hi). lra.
Qed.
