(** Evaluates the definitions at rational numbers, to compare them with the Java code's values. *)
Require Import Reals Lra Lia.

Ltac expand := cbv -[Rplus Rminus Rmult Rdiv Ropp Rinv IZR Rle Rlt Rge Rgt Rmax Rmin Rabs sqrt].

(* Replaces a square root by z, if that is its value. *)
Ltac root z :=
  match goal with |- context [sqrt ?a] => rewrite (sqrt_lem_1 a z) by lra end.

Ltac resolve := repeat match goal with
  | |- context [Rmax ?a ?b] => first [rewrite (Rmax_left a b) by lra | rewrite (Rmax_right a b) by lra]
  | |- context [Rmin ?a ?b] => first [rewrite (Rmin_left a b) by lra | rewrite (Rmin_right a b) by lra]
  | |- context [Rabs ?a] => first [rewrite (Rabs_pos_eq a) by lra | rewrite (Rabs_left a) by lra]
  end.

Ltac evaluate roots := expand; roots; resolve; solve [lra | congruence | lia].
