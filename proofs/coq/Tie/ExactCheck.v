(* A test of bounds on g in exact integers, and the proof that what it accepts is true. *)
From Coq Require Import QArith Qreals.
From StaticQ Require Export OnePeak.
Local Open Scope R_scope.

(* The last weight, and the moments 0, 1 and 2 of the weights, over a common denominator. *)
Fixpoint whole_sums (C : nat) (a : Q) (n : nat) : Z * Z * Z * Z :=
  match n with
  | O => (1, 1, 0, 0)%Z
  | S k =>
      let '(last, total, first, second) := whole_sums C a k in
      let scale := (Z.pos (Qden a) * Z.of_nat (Nat.min n C))%Z in
      let i := Z.of_nat n in
      let next := (Qnum a * last)%Z in
      (next, scale * total + next, scale * first + i * next, scale * second + i * (i * next))%Z
  end.

Lemma whole_sums_right C a n : (1 <= C)%nat ->
  let '(last, total, first, second) := whole_sums C a n in
  exists common, 0 < common /\
    IZR last = common * weight C (Q2R a) n /\
    IZR total = common * mass C (Q2R a) n /\
    IZR first = common * weighted C (Q2R a) INR n /\
    IZR second = common * weighted C (Q2R a) square n.
Proof.
  intro HC. induction n as [| n IH].
  - exists 1. rewrite !weighted_0. unfold square. simpl. lra.
  - cbn [whole_sums]. destruct (whole_sums C a n) as [[[last total] first] second].
    destruct IH as (common & Hcommon & Hlast & Htotal & Hfirst & Hsecond).
    pose proof (busy_pos C n HC). assert (0 < IZR (Z.pos (Qden a))) by now apply IZR_lt.
    exists (common * IZR (Z.pos (Qden a)) * busy C (S n)).
    split; [repeat apply Rmult_lt_0_compat; lra |].
    rewrite !weighted_S, weight_S, !plus_IZR, !mult_IZR, <- !INR_IZR_INZ.
    rewrite Hlast, Htotal, Hfirst, Hsecond. fold (busy C (S n)).
    change (square (S n)) with (INR (S n) ^ 2). unfold Q2R. repeat split; field; lra.
Qed.

(* E[L] at load a, and an integer with the sign of Var L - E[L]. *)
Definition measure (C gamma : nat) (a : Q) : Q * Z :=
  let '(_, total, first, second) := whole_sums C a (S gamma) in
  (first # Z.to_pos total, ((second - first) * total - first * first)%Z).

Lemma measure_right C gamma a : (1 <= C)%nat -> 0 < Q2R a ->
  let '(mean, sign) := measure C gamma a in
  Q2R mean = Q2R a * ratio C gamma (Q2R a) /\
  exists scale, 0 < scale /\ IZR sign = scale * excess C gamma (Q2R a).
Proof.
  intros HC Ha. pose proof (mass_pos HC (Q2R a) (S gamma) ltac:(lra)) as Hmass.
  pose proof (whole_sums_right C a (S gamma) HC) as Hsums. unfold measure.
  destruct (whole_sums C a (S gamma)) as [[[last total] first] second].
  destruct Hsums as (common & Hcommon & _ & Htotal & Hfirst & Hsecond). split.
  - unfold Q2R at 1. cbn [Qnum Qden].
    rewrite Z2Pos.id, Hfirst, Htotal, first_moment by (apply lt_IZR; nra).
    unfold ratio. field. lra.
  - exists (common * common). split; [nra |].
    rewrite minus_IZR, !mult_IZR, minus_IZR, Htotal, Hfirst, Hsecond. unfold excess. ring.
Qed.

Definition below (x y : Q) : bool := negb (Qle_bool y x).

Lemma below_right x y : below x y = true -> Q2R x < Q2R y.
Proof.
  unfold below. rewrite Bool.negb_true_iff, <- Bool.not_true_iff_false, Qle_bool_iff.
  intro Hnot. now apply Qlt_Rlt, Qnot_le_lt.
Qed.

Lemma at_most_right x y : Qle_bool x y = true -> Q2R x <= Q2R y.
Proof. rewrite Qle_bool_iff. apply Qle_Rle. Qed.

Definition capacity (C : nat) : Q := inject_Z (Z.of_nat C).

Lemma capacity_right C : Q2R (capacity C) = INR C.
Proof. rewrite INR_IZR_INZ. unfold Q2R. simpl. field. Qed.

(* The hypotheses of [factor_bracket] at loads a and b, and that its bounds lie in [low, high). *)
Definition check_factor (C gamma : nat) (a b low high : Q) : bool :=
  let '(mean_a, sign_a) := measure C gamma a in
  let '(mean_b, sign_b) := measure C gamma b in
  (1 <=? C)%nat && below 0 a && Qle_bool a b && Qle_bool b (capacity C) &&
  (0 <=? sign_a)%Z && (Qle_bool (capacity C) b || (sign_b <=? 0)%Z) &&
  Qle_bool (a * low) mean_a && below mean_b (a * high).

Lemma check_factor_right C gamma a b low high :
  check_factor C gamma a b low high = true -> Q2R low <= congestion_factor C gamma < Q2R high.
Proof.
  pose proof (measure_right C gamma a) as Hat_a. pose proof (measure_right C gamma b) as Hat_b.
  unfold check_factor.
  destruct (measure C gamma a) as [mean_a sign_a], (measure C gamma b) as [mean_b sign_b].
  rewrite !Bool.andb_true_iff, Bool.orb_true_iff, !Z.leb_le, Nat.leb_le.
  intros [[[[[[[HC Ha%below_right] Hab%at_most_right] Hb%at_most_right] Hleft%IZR_le] Hright]
          Hlow%at_most_right] Hhigh%below_right].
  rewrite RMicromega.Q2R_0 in Ha. rewrite capacity_right in Hb. rewrite Q2R_mult in Hlow, Hhigh.
  destruct (Hat_a HC Ha) as (Hmean_a & scale_a & Hscale_a & Hsign_a).
  destruct (Hat_b HC ltac:(lra)) as (Hmean_b & scale_b & Hscale_b & Hsign_b).
  destruct (factor_bracket HC gamma (Q2R a) (Q2R b)) as [Hlower Hupper]; [lra | lra | nra | |].
  - destruct Hright as [Hend%at_most_right | Hfalls%IZR_le].
    + left. rewrite capacity_right in Hend. lra.
    + right. nra.
  - apply (Rle_div_r _ _ (Q2R a) Ha) in Hupper. nra.
Qed.
