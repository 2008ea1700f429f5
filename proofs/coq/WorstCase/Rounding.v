(* Fractions rounded down to steps of 2^-40, with a square root and a logarithm from below.
   The boxes of BoxChecker.v pass by as little as 10^-10, which is too fine for FixedPoint.v. *)
From Coq Require Export QArith Qreals List.
From StaticQ Require Export Logarithm ExactCheck.
Export ListNotations.
Open Scope R_scope.

Lemma Q2R_whole z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

(* Carries a sum, difference or product of fractions over to the real numbers. *)
#[export] Hint Rewrite Q2R_plus Q2R_minus Q2R_opp Q2R_mult Q2R_whole capacity_right : to_reals.
Ltac to_reals := autorewrite with to_reals in *.

Definition steps : positive := Eval compute in (2 ^ 40)%positive.

(* Most divisors are powers of 2, and a shift is much quicker than a division. *)
Definition quotient (a b : Z) : Z :=
  let bits := Z.log2 b in if (Z.shiftl 1 bits =? b)%Z then Z.shiftr a bits else (a / b)%Z.

Lemma quotient_eq a b : quotient a b = (a / b)%Z.
Proof.
  unfold quotient. rewrite Z.shiftl_1_l, Z.shiftr_div_pow2 by apply Z.log2_nonneg.
  now destruct (Z.eqb_spec (2 ^ Z.log2 b) b) as [-> | _].
Qed.

Definition round_down (y : Q) : Q := quotient (Z.pos steps * Qnum y) (Z.pos (Qden y)) # steps.

Lemma round_down_le y : Q2R (round_down y) <= Q2R y.
Proof.
  apply Qle_Rle. unfold Qle, round_down. cbn [Qnum Qden]. rewrite quotient_eq.
  pose proof (Z.mul_div_le (Z.pos steps * Qnum y) (Z.pos (Qden y))). lia.
Qed.

Lemma round_down_nonneg y : 0 <= Q2R y -> 0 <= Q2R (round_down y).
Proof.
  rewrite <- (Q2R_whole 0). intros Hsign%Rle_Qle. apply Qle_Rle.
  unfold Qle, round_down in *. cbn [Qnum Qden] in *. rewrite quotient_eq.
  pose proof (Z.div_pos (Z.pos steps * Qnum y) (Z.pos (Qden y))). lia.
Qed.

Lemma Q2R_over y z : 0 < Q2R z -> Q2R (y / z) = Q2R y / Q2R z.
Proof. intro Hz. apply Q2R_div. intros Hzero%Qeq_eqR. to_reals. lra. Qed.

(** The square root *)

Definition sqrt_down (y : Q) : Q := Z.sqrt (Z.pos steps * Qnum (round_down y)) # steps.

Lemma sqrt_down_le y : 0 <= Q2R y -> Q2R (sqrt_down y) * Q2R (sqrt_down y) <= Q2R y.
Proof.
  intros Hsign%round_down_nonneg. apply Rle_trans with (2 := round_down_le y).
  rewrite <- (Q2R_whole 0) in Hsign. apply Rle_Qle in Hsign.
  rewrite <- Q2R_mult. apply Qle_Rle. unfold sqrt_down, round_down, Qle in *.
  set (count := quotient _ _) in *. cbn [Qnum Qden Qmult] in *.
  pose proof (Z.sqrt_spec (Z.pos steps * count)). unfold steps in *. lia.
Qed.

(** The logarithm, by ln ((1 + z) / (1 - z)) = 2 z (1 + z^2 / 3 + z^4 / 5 + ...) *)

Definition divisors : list positive := [1; 3; 5; 7; 9; 11; 13; 15]%positive.

Definition series (square : R) : list positive -> R :=
  fold_right (fun divisor rest => / IZR (Z.pos divisor) + square * rest) 0.

Definition series_down (square : Q) : list positive -> Q :=
  fold_right (fun divisor rest => round_down (round_down (1 # divisor) + square * rest)) 0%Q.

(* The two sides agree at 0, and their difference has the derivative 2 z^16 / (1 - z^2). *)
Lemma series_le_ln z : 0 <= z < 1 -> 2 * z * series (z * z) divisors <= ln (1 + z) - ln (1 - z).
Proof.
  intro Hz. set (gap v := ln (1 + v) - ln (1 - v) - 2 * v * series (v * v) divisors).
  assert (Hslope : forall v, 0 <= v <= z -> is_derive gap v (2 * v ^ 16 / (1 - v * v))).
  { intros v Hv. unfold gap. simpl. auto_derive; [lra | field; nra]. }
  destruct (MVT_gen gap 0 z (fun v => 2 * v ^ 16 / (1 - v * v))) as (v & Hv & Hchange);
    rewrite Rmin_left, Rmax_right in * by lra.
  - intros v Hv. apply Hslope. lra.
  - intros v Hv. apply continuity_pt_filterlim, (ex_derive_continuous gap).
    eexists. now apply Hslope.
  - assert (0 <= 2 * v ^ 16 / (1 - v * v)).
    { pose proof (pow_le v 16 (proj1 Hv)). apply Rdiv_le_0_compat; [lra | clear - Hv Hz; nra]. }
    assert (Hrise : 0 <= gap z - gap 0) by (rewrite Hchange; apply Rmult_le_pos; lra).
    unfold gap in Hrise. rewrite Rplus_0_r, Rminus_0_r in Hrise. lra.
Qed.

Lemma series_down_le square bound terms :
  0 <= Q2R square <= bound -> 0 <= Q2R (series_down square terms) <= series bound terms.
Proof.
  intro Hsquare. induction terms as [| divisor terms IH]; [simpl; to_reals; lra |].
  assert (Hinverse : Q2R (1 # divisor) = / IZR (Z.pos divisor)) by apply Rmult_1_l.
  pose proof (Rinv_0_lt_compat _ (IZR_lt 0 (Z.pos divisor) eq_refl)).
  pose proof (round_down_le (1 # divisor)). pose proof (round_down_nonneg (1 # divisor)).
  change (series_down square (divisor :: terms))
    with (round_down (round_down (1 # divisor) + square * series_down square terms)).
  split; [apply round_down_nonneg | apply Rle_trans with (1 := round_down_le _)].
  all: simpl series; to_reals; nra.
Qed.

(* It holds from 1 on, and is within 10^-9 up to 2. *)
Definition ln_near_1 (y : Q) : Q :=
  let z := round_down ((y - 1) / (y + 1)) in
  round_down (2 * z * series_down (round_down (z * z)) divisors).

Lemma ln_near_1_le y : 1 <= Q2R y -> Q2R (ln_near_1 y) <= ln (Q2R y).
Proof.
  intro Hy. apply Rle_trans with (1 := round_down_le _).
  set (z := round_down ((y - 1) / (y + 1))).
  assert (Hz : 0 <= Q2R z <= (Q2R y - 1) / (Q2R y + 1)).
  { split; [apply round_down_nonneg | apply Rle_trans with (1 := round_down_le _)].
    all: rewrite Q2R_over; to_reals; try lra. apply Rdiv_le_0_compat; lra. }
  destruct Hz as [Hsign Hsize%Rle_div_r]; [| lra].
  assert (Hbelow : Q2R z < 1) by nra.
  destruct (series_down_le (round_down (z * z)) (Q2R (z * z)) divisors) as [_ Hseries].
  { split; [apply round_down_nonneg; to_reals; nra | apply round_down_le]. }
  pose proof (series_le_ln _ (conj Hsign Hbelow)).
  assert (ln (1 + Q2R z) <= ln (Q2R y) + ln (1 - Q2R z)).
  { rewrite <- ln_mult by lra. apply ln_le; lra. }
  to_reals. nra.
Qed.

Definition ln_2_down : Q := Eval vm_compute in ln_near_1 2.
Definition ln_2_up : Q := 762123384787 # steps.

Lemma ln_2_between : Q2R ln_2_down <= ln 2 <= Q2R ln_2_up.
Proof.
  split.
  - rewrite <- (Q2R_whole 2). apply (ln_near_1_le 2). to_reals. lra.
  - rewrite <- (ln_exp (Q2R ln_2_up)). apply ln_le; [lra |].
    unfold Q2R, ln_2_up, steps. cbn [Qnum Qden].
    eapply Rle_trans; [| apply (exp_ge_taylor _ 13); lra].
    cbn [sum_f_R0]. rewrite !fact_simpl, !mult_INR. simpl INR. lra.
Qed.

(* Double or halve y until it lies between 1 and 2.  If that takes too long, use 1 - 1 / y. *)
Fixpoint ln_down_by (tries : nat) (y : Q) : Q :=
  match tries with
  | O => 1 - 1 / y
  | S fewer =>
      if below y 1 then round_down (ln_down_by fewer (2 * y) - ln_2_up)
      else if below y 2 then ln_near_1 y
      else round_down (ln_down_by fewer ((1 # 2) * y) + ln_2_down)
  end.

Definition ln_down : Q -> Q := ln_down_by 50.

Lemma ln_down_le y : 0 < Q2R y -> Q2R (ln_down y) <= ln (Q2R y).
Proof.
  unfold ln_down. generalize 50%nat. intro tries. revert y. pose proof ln_2_between.
  induction tries as [| fewer IH]; intros y Hy; cbn [ln_down_by].
  - rewrite Q2R_minus, Q2R_over by exact Hy. to_reals.
    pose proof (ln_tangent 1 _ Rlt_0_1 Hy) as Htangent. rewrite ln_1 in Htangent.
    enough (1 - ln (Q2R y) <= 1 / Q2R y) by lra. apply Rle_div_r; lra.
  - destruct (below y 1) eqn:Hsmall; [| destruct (below y 2)].
    + apply Rle_trans with (1 := round_down_le _). specialize (IH (2 * y)%Q).
      to_reals. rewrite ln_mult in IH by lra. lra.
    + apply ln_near_1_le. apply Bool.negb_false_iff, at_most_right in Hsmall. now to_reals.
    + apply Rle_trans with (1 := round_down_le _). specialize (IH ((1 # 2) * y)%Q).
      to_reals. rewrite (Rmult_1_l _ : Q2R (1 # 2) = / 2), ln_mult, ln_Rinv in IH by lra. lra.
Qed.

(* Tactics must not unfold these: on a variable that makes terms of enormous size. *)
Global Opaque round_down sqrt_down ln_down.
