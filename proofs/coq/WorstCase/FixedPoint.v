(* Arithmetic on integers that count in steps of 2^-24, each operation rounded to a known side. *)
From StaticQ Require Export Logarithm.

Definition whole : Z := 16777216.
Definition value (z : Z) : R := IZR z / 16777216.

Lemma value_0 : value 0 = 0.
Proof. unfold value. lra. Qed.

Lemma value_whole : value whole = 1.
Proof. unfold value, whole. lra. Qed.

Lemma value_plus a b : value (a + b) = value a + value b.
Proof. unfold value. rewrite plus_IZR. lra. Qed.

Lemma value_minus a b : value (a - b) = value a - value b.
Proof. unfold value. rewrite minus_IZR. lra. Qed.

Lemma value_multiple n a : value (Z.of_nat n * a) = INR n * value a.
Proof. unfold value. rewrite mult_IZR, INR_IZR_INZ. lra. Qed.

Lemma value_le a b : (a <= b)%Z -> value a <= value b.
Proof. intros Hab%IZR_le. unfold value. lra. Qed.

Lemma value_nonneg a : (0 <= a)%Z -> 0 <= value a.
Proof. rewrite <- value_0. apply value_le. Qed.

Lemma value_pos a : (0 < a)%Z -> 0 < value a.
Proof. intros Ha%IZR_lt. unfold value. lra. Qed.

Lemma floor_bounds a b : (0 < b)%Z -> IZR (a / b) <= IZR a / IZR b <= IZR (a / b) + 1.
Proof.
  intro Hb. pose proof (IZR_lt _ _ Hb).
  split; [apply Rle_div_r | apply Rle_div_l]; try assumption.
  - rewrite <- mult_IZR. apply IZR_le. pose proof (Z.mul_div_le a b Hb). lia.
  - rewrite <- plus_IZR, <- mult_IZR. apply IZR_le. pose proof (Z.mul_succ_div_gt a b Hb). lia.
Qed.

(** Products and quotients *)

Definition times_down (a b : Z) : Z := Z.shiftr (a * b) 24.
Definition times_up (a b : Z) : Z := times_down a b + 1.
Definition over_up (a b : Z) : Z := whole * a / b + 1.

Lemma times_bounds a b : value (times_down a b) <= value a * value b <= value (times_up a b).
Proof.
  unfold times_up, times_down, value. rewrite Z.shiftr_div_pow2, plus_IZR by easy.
  change (2 ^ 24)%Z with whole.
  pose proof (floor_bounds (a * b) whole eq_refl) as Hfloor.
  rewrite mult_IZR in Hfloor. unfold whole in *. lra.
Qed.

Lemma over_up_bound a b : (0 < b)%Z -> value a / value b <= value (over_up a b).
Proof.
  intro Hb. pose proof (floor_bounds (whole * a) b Hb) as Hfloor. apply IZR_lt in Hb.
  replace (value a / value b) with (IZR a / IZR b) by (unfold value; field; lra).
  unfold over_up, value. rewrite plus_IZR. rewrite mult_IZR in Hfloor. unfold whole in *. lra.
Qed.

(* Division takes a time quadratic in the digits, so of long numbers keep the leading ones. *)
Definition long_over_up (a b : Z) : Z :=
  let dropped := Z.max 0 (Z.log2 b - 32) in
  over_up (Z.shiftr (Z.abs a) dropped + 1) (Z.shiftr b dropped).

Lemma long_over_up_bound a b : (0 < b)%Z -> value a / value b <= value (long_over_up a b).
Proof.
  intro Hb. unfold long_over_up. rewrite !Z.shiftr_div_pow2 by lia.
  set (size := (2 ^ _)%Z).
  assert (Hsize : (0 < size <= b)%Z).
  { split; [apply Z.pow_pos_nonneg; lia |].
    apply Z.log2_le_pow2; [exact Hb |]. pose proof (Z.log2_nonneg b). lia. }
  pose proof (Z.div_str_pos b size Hsize) as Hshort.
  apply Rle_trans with (2 := over_up_bound _ _ Hshort).
  apply fraction_le; [now apply value_pos .. |].
  assert (Hcross : (a * (b / size) <= (Z.abs a / size + 1) * b)%Z).
  { pose proof (Z.mul_div_le b size). pose proof (Z.mul_succ_div_gt (Z.abs a) size).
    pose proof (Z.div_pos (Z.abs a) size).
    apply Z.le_trans with ((Z.abs a / size + 1) * size * (b / size))%Z; nia. }
  apply IZR_le in Hcross. rewrite !mult_IZR in Hcross. unfold value. lra.
Qed.

(** The exponential, from below: halve the argument, take a cubic, and square back *)

Definition cubic_down (u : Z) : Z := whole + u + Z.shiftr (u * u * (3 * whole + u)) 48 / 6.

Fixpoint exp_down_by (halvings : nat) (u : Z) : Z :=
  match halvings with
  | O => cubic_down u
  | S fewer => let root := Z.max 0 (exp_down_by fewer (Z.div2 u)) in times_down root root
  end.

Definition exp_down : Z -> Z := exp_down_by 4.

Lemma cubic_down_bound u : value (cubic_down u) <= exp_cubic (value u).
Proof.
  unfold cubic_down. rewrite Z.shiftr_div_pow2, Z.div_div, !value_plus, value_whole by easy.
  change (2 ^ 48 * 6)%Z with (whole * whole * 6)%Z.
  destruct (floor_bounds (u * u * (3 * whole + u)) (whole * whole * 6) eq_refl) as [Hfloor _].
  rewrite !mult_IZR, plus_IZR, mult_IZR in Hfloor.
  unfold exp_cubic, value, whole in *. lra.
Qed.

Lemma exp_down_bound u : value (exp_down u) <= exp (value u).
Proof.
  unfold exp_down. generalize 4%nat. intro halvings. revert u.
  induction halvings as [| fewer IH]; intro u; cbn [exp_down_by].
  - exact (Rle_trans _ _ _ (cubic_down_bound u) (cubic_le_exp _)).
  - set (half := Z.div2 u). set (root := Z.max 0 _).
    assert (Hroot : 0 <= value root <= exp (value half)).
    { split; [apply value_nonneg, Z.le_max_l |].
      apply Z.max_case; [rewrite value_0; apply Rlt_le, exp_pos | apply IH]. }
    assert (Hhalves : exp (value half) * exp (value half) <= exp (value u)).
    { rewrite <- exp_plus, <- value_plus. apply exp_rises, value_le.
      unfold half. rewrite Z.div2_div. pose proof (Z.mul_div_le u 2). lia. }
    pose proof (times_bounds root root). nra.
Qed.

(* Tactics must not unfold these: on a variable that makes terms of enormous size. *)
Global Opaque times_down times_up over_up long_over_up exp_down.
