(* An envelope is a price curve made of a line in ln x, then flat stairs, then another line.
   This file bounds the profit x (envelope x - d) that it allows when a sale costs d. *)
From Coq Require Export List.
From StaticQ Require Export FixedPoint.
Export ListNotations.

(* The line in ln x that has this height at this load, and falls with this slope. *)
Record line := { load : Z; height : Z; slope : Z }.

Definition proper (l : line) : Prop := (0 < load l)%Z /\ (0 <= slope l)%Z.

Definition on_line (l : line) (x : R) : R :=
  value (height l) - value (slope l) * (ln x - ln (value (load l))).

(* A stair is the load where it starts, and its height.  The first has the height [level]. *)
Fixpoint on_stairs (level : Z) (stairs : list (Z * Z)) (last : line) (x : R) : R :=
  match stairs with
  | [] => if Rle_dec x (value (load last)) then value level else on_line last x
  | (edge, next) :: rest =>
      if Rle_dec x (value edge) then value level else on_stairs next rest last x
  end.

Definition envelope (first : line) (stairs : list (Z * Z)) (last : line) (x : R) : R :=
  if Rle_dec x (value (load first)) then on_line first x
  else on_stairs (height first) stairs last x.

(** The bounds, in integers.  [None] means that no bound was found. *)

(* The best profit on a whole line: load * slope / exp (1 - (height - d) / slope). *)
Definition peak (l : line) (d : Z) : option Z :=
  let divisor := exp_down (whole - over_up (height l - d) (slope l)) in
  if ((0 <? slope l) && (0 <? divisor))%Z%bool
  then Some (over_up (times_up (load l) (slope l)) divisor)
  else None.

(* On one side of the line's own load, the best is at that load unless the peak is on that side. *)
Definition best_before (l : line) (d : Z) : option Z :=
  if (slope l <=? height l - d)%Z then Some (times_up (load l) (height l - d)) else peak l d.

Definition best_after (l : line) (d : Z) : option Z :=
  if (height l - d <=? slope l)%Z then Some (times_up (load l) (height l - d)) else peak l d.

(* On a stair the best is at its far end, or else at most 0. *)
Fixpoint best_on_stairs (level : Z) (stairs : list (Z * Z)) (last : line) (d : Z) : Z :=
  match stairs with
  | [] => Z.max 0 (times_up (load last) (level - d))
  | (edge, next) :: rest => Z.max (times_up edge (level - d)) (best_on_stairs next rest last d)
  end.

Definition best_profit (first : line) (stairs : list (Z * Z)) (last : line) (d : Z) : option Z :=
  match best_before first d, best_after last d with
  | Some before, Some after =>
      Some (Z.max (best_on_stairs (height first) stairs last d) (Z.max before after))
  | _, _ => None
  end.

(** They are bounds *)

(* The tactic [injection] would try to compute both sides. *)
Lemma some_eq (a b : Z) : Some a = Some b -> a = b.
Proof. congruence. Qed.

Section Line.
Context {l : line} (Hl : proper l).
Let Hload := value_pos _ (proj1 Hl).
Let Hslope := value_nonneg _ (proj2 Hl).

(* Compare ln x with its tangent at z. *)
Lemma profit_le_tangent x z d : 0 < x -> 0 < z ->
  x * (on_line l x - d) <= value (slope l) * z + x * (on_line l z - d - value (slope l)).
Proof. intros Hx Hz. pose proof (ln_tangent z x Hz Hx). unfold on_line. nra. Qed.

(* Take for z a load at or beyond the peak, where the last term is at most 0. *)
Lemma peak_bound d best x :
  peak l d = Some best -> 0 < x -> x * (on_line l x - value d) <= value best.
Proof.
  unfold peak. set (quotient := over_up (height l - d) (slope l)).
  destruct (Z.ltb_spec 0 (slope l)) as [Hsteep |]; [| discriminate].
  destruct (Z.ltb_spec 0 (exp_down (whole - quotient))) as [Hdivisor |]; [| discriminate].
  intros <-%some_eq Hx.
  set (growth := exp (value (whole - quotient))).
  assert (Hgrowth : 0 < growth) by apply exp_pos.
  set (z := value (load l) / growth).
  assert (Hbeyond : on_line l z - value d - value (slope l) <= 0).
  { pose proof (over_up_bound (height l - d) _ Hsteep) as Hquotient.
    apply -> Rle_div_l in Hquotient; [| now apply value_pos].
    unfold on_line, z, growth. fold quotient in Hquotient.
    rewrite ln_div, ln_exp, value_minus, value_whole in * by assumption. lra. }
  assert (Hpeak : value (slope l) * z <=
                  value (times_up (load l) (slope l)) / value (exp_down (whole - quotient))).
  { pose proof (times_bounds (load l) (slope l)) as [_ Hproduct].
    pose proof (exp_down_bound (whole - quotient)) as Hexp. apply value_pos in Hdivisor.
    replace (value (slope l) * z) with (value (load l) * value (slope l) / growth)
      by (unfold z; lra).
    apply fraction_le; try assumption.
    apply Rmult_le_compat; (assumption || nra). }
  pose proof (over_up_bound (times_up (load l) (slope l)) _ Hdivisor).
  pose proof (profit_le_tangent x z (value d) Hx (Rdiv_lt_0_compat _ _ Hload Hgrowth)). nra.
Qed.

Lemma profit_le_at_load d x : 0 < x ->
  0 <= (value (load l) - x) * (value (height l - d) - value (slope l)) ->
  x * (on_line l x - value d) <= value (times_up (load l) (height l - d)).
Proof.
  intros Hx Hside.
  apply Rle_trans with (1 := profit_le_tangent x _ (value d) Hx Hload).
  apply Rle_trans with (2 := proj2 (times_bounds _ _)).
  unfold on_line. rewrite value_minus in *. lra.
Qed.

Lemma best_before_bound d best x :
  best_before l d = Some best -> 0 < x <= value (load l) ->
  x * (on_line l x - value d) <= value best.
Proof.
  unfold best_before. destruct (Z.leb_spec (slope l) (height l - d)) as [Hrising%value_le | _].
  - intros <-%some_eq Hx. apply profit_le_at_load; nra.
  - intros Hpeak Hx. now apply peak_bound.
Qed.

Lemma best_after_bound d best x :
  best_after l d = Some best -> value (load l) <= x -> x * (on_line l x - value d) <= value best.
Proof.
  unfold best_after. destruct (Z.leb_spec (height l - d) (slope l)) as [Hfalling%value_le | _].
  - intros <-%some_eq Hx. apply profit_le_at_load; nra.
  - intros Hpeak Hx. apply peak_bound; [exact Hpeak | lra].
Qed.
End Line.

Lemma best_on_stairs_nonneg level stairs last d : (0 <= best_on_stairs level stairs last d)%Z.
Proof.
  revert level. induction stairs as [| [edge next] rest IH]; intro level; cbn [best_on_stairs].
  - lia.
  - specialize (IH next). lia.
Qed.

Lemma stair_bound edge level d best x : 0 < x <= value edge ->
  (0 <= best)%Z -> (times_up edge (level - d) <= best)%Z ->
  x * (value level - value d) <= value best.
Proof.
  intros Hx Hzero%value_nonneg Hedge%value_le.
  pose proof (times_bounds edge (level - d)) as [_ Hproduct]. rewrite value_minus in Hproduct.
  destruct (Rle_dec (value d) (value level)); nra.
Qed.

Lemma on_stairs_bound level stairs last d after best x :
  proper last -> best_after last d = Some after -> (after <= best)%Z ->
  (best_on_stairs level stairs last d <= best)%Z -> 0 < x ->
  x * (on_stairs level stairs last x - value d) <= value best.
Proof.
  intros Hlast Hafter Hbest Hstairs Hx.
  pose proof (Z.le_trans _ _ _ (best_on_stairs_nonneg _ _ _ _) Hstairs) as Hzero.
  revert level Hstairs.
  induction stairs as [| [edge next] rest IH]; cbn [on_stairs best_on_stairs]; intros level Hstairs.
  - destruct (Rle_dec x _).
    + apply (stair_bound (load last)); (lra || lia).
    + apply Rle_trans with (2 := value_le _ _ Hbest), (best_after_bound Hlast); [easy | lra].
  - destruct (Rle_dec x _).
    + apply (stair_bound edge); (lra || lia).
    + apply IH. lia.
Qed.

Lemma best_profit_bound first stairs last d best :
  proper first -> proper last -> best_profit first stairs last d = Some best ->
  forall x, 0 <= x -> x * (envelope first stairs last x - value d) <= value best.
Proof.
  intros Hfirst Hlast. unfold best_profit, envelope.
  destruct (best_before first d) as [before |] eqn:Hbefore; [| discriminate].
  destruct (best_after last d) as [after |] eqn:Hafter; [| discriminate].
  intros Hbest%some_eq x [Hx | <-]; [destruct (Rle_dec x _) |].
  - apply Rle_trans with (value before); [now apply best_before_bound | apply value_le; lia].
  - apply on_stairs_bound with after; (assumption || lia).
  - rewrite Rmult_0_l. apply value_nonneg.
    pose proof (best_on_stairs_nonneg (height first) stairs last d). lia.
Qed.
