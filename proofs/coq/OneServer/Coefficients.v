(* Lemma 3's algebra: the slope's double sum, its coefficients, their total and their signs. *)
From StaticQ Require Export Degree Factors.

Definition slope_term (i j : R) : R := j ^ 2 - j * (i + 1).

Definition over_pairs (gamma : nat) (f : nat -> nat -> R) : R :=
  sum_f_R0 (fun i => sum_f_R0 (f i) (S gamma)) (S gamma).

Definition double_sum (gamma : nat) (a : R) : R :=
  over_pairs gamma (fun i j => slope_term (INR i) (INR j) * a ^ (i + j)).

Definition coefficient (gamma k : nat) : R :=
  over_pairs gamma (fun i j => if (i + j =? k)%nat then slope_term (INR i) (INR j) else 0).

Definition diagonal_sum (k first last : nat) : R :=
  sum_n_m (fun j => slope_term (INR k - INR j) (INR j)) first last.

Definition low_order (k : R) : R := (k - 1) * k * (k + 1) / 6.
Definition high_order (gamma k : R) : R :=
  (2 * gamma - k + 3) * (4 * gamma ^ 2 - 4 * gamma * k + 12 * gamma + k ^ 2 - 9 * k + 8) / 6.

(** Finite sums *)

Lemma sum_swap (f : nat -> nat -> R) n m :
  sum_f_R0 (fun i => sum_f_R0 (f i) m) n = sum_f_R0 (fun j => sum_f_R0 (fun i => f i j) n) m.
Proof. induction n as [| n IH]; [reflexivity |]. now rewrite tech5, IH, <- plus_sum. Qed.

Lemma sum_of_one (f : nat -> R) k n : (forall i, i <> k -> f i = 0) ->
  sum_f_R0 f n = if (k <=? n)%nat then f k else 0.
Proof.
  intro Hzero. induction n as [| n IH]; [destruct k; simpl; auto |].
  rewrite tech5, IH. destruct (Nat.leb_spec k n), (Nat.leb_spec k (S n)); try lia.
  - rewrite (Hzero (S n)) by lia. ring.
  - replace k with (S n) by lia. ring.
  - rewrite Hzero by lia. ring.
Qed.

Lemma sum_between (f g : nat -> R) first last n : (first <= last <= n)%nat ->
  (forall j, (first <= j <= last)%nat -> f j = g j) ->
  (forall j, (j < first \/ last < j <= n)%nat -> f j = 0) ->
  sum_f_R0 f n = sum_n_m g first last.
Proof.
  intros Hrange Hinside Houtside.
  assert (Hzero : forall p q, (forall j, (p <= j <= q)%nat -> f j = 0) -> sum_n_m f p q = 0).
  { intros p q Hnone. rewrite (sum_n_m_ext_loc f (fun _ => zero)) by exact Hnone.
    apply (sum_n_m_const_zero (G := R_AbelianGroup)). }
  rewrite <- sum_n_Reals, <- (sum_n_m_ext_loc f g) by exact Hinside. unfold sum_n.
  rewrite (sum_n_m_Chasles f 0 last n), (Hzero (S last)) by (intros; try apply Houtside; lia).
  destruct first as [| before]; [apply Rplus_0_r |].
  rewrite (sum_n_m_Chasles f 0 before last), Hzero by (intros; try apply Houtside; lia).
  unfold plus. simpl. ring.
Qed.

Lemma telescope (f : nat -> R) (F : R -> R) first last :
  (forall j, f j = F (INR j + 1) - F (INR j)) -> (first <= S last)%nat ->
  sum_n_m f first last = F (INR last + 1) - F (INR first) :> R.
Proof.
  intros Hstep [Hrange%le_S_n | ->]%Nat.lt_eq_cases.
  - induction Hrange as [| last Hrange IH]; [now rewrite sum_n_n |].
    rewrite sum_n_Sm, IH, Hstep, S_INR by lia. unfold plus. simpl. ring.
  - rewrite sum_n_m_zero, S_INR by lia. unfold zero. simpl. ring.
Qed.

(** The double sum *)

Lemma double_sum_is_excess gamma a : double_sum gamma a = excess 1 gamma a.
Proof.
  set (moment f := weighted 1 a f (S gamma)).
  transitivity ((moment square - moment INR) * moment (fun _ => 1) - moment INR * moment INR);
    [| reflexivity].
  unfold moment at 3 5, weighted. rewrite !scal_sum, <- minus_sum. apply sum_eq. intros i _.
  transitivity (a ^ i * moment square - a ^ i * (INR i + 1) * moment INR);
    [| rewrite weight_one; ring].
  unfold moment, weighted. rewrite !scal_sum, <- minus_sum. apply sum_eq. intros j _.
  unfold slope_term, square. rewrite weight_one, pow_add. ring.
Qed.

Theorem slope_is_double_sum gamma a : 0 < a ->
  let divisor := sum_f_R0 (fun i => a ^ S i) (S gamma) in
  0 < divisor /\ is_derive (congestion_ratio 1 gamma) a (double_sum gamma a / divisor ^ 2).
Proof.
  intros Ha divisor. replace divisor with (a * mass 1 a (S gamma)).
  - pose proof (mass_pos one_server a (S gamma) ltac:(lra)).
    rewrite double_sum_is_excess. split; [nra | now apply ratio_slope].
  - rewrite mass_eq, scal_sum. apply sum_eq. intros. rewrite weight_one. simpl. ring.
Qed.

Theorem by_powers gamma a : double_sum gamma a = polynomial (coefficient gamma) (2 * gamma + 2) a.
Proof.
  unfold polynomial, coefficient, over_pairs.
  erewrite sum_eq by (intros; rewrite Rmult_comm; apply scal_sum).
  rewrite sum_swap. apply sum_eq. intros i Hi.
  erewrite (sum_eq _ _ (2 * gamma + 2)) by (intros; rewrite Rmult_comm; apply scal_sum).
  rewrite sum_swap. apply sum_eq. intros j Hj. rewrite (sum_of_one _ (i + j)).
  - now rewrite leb_correct, Nat.eqb_refl by lia.
  - intros k Hk. destruct (Nat.eqb_spec (i + j) k); [lia | ring].
Qed.

(** The coefficients *)

(* Put i = k - j.  Both indices must stay between 0 and gamma + 1. *)
Lemma coefficient_is_diagonal gamma k : (k <= 2 * gamma + 2)%nat ->
  coefficient gamma k = diagonal_sum k (k - gamma - 1) (Nat.min k (S gamma)).
Proof.
  intro Hk. unfold coefficient, over_pairs. rewrite sum_swap. apply sum_between; [lia | |].
  - intros j Hj. rewrite (sum_of_one _ (k - j)).
    + rewrite leb_correct, Nat.sub_add, Nat.eqb_refl, minus_INR by lia. reflexivity.
    + intros i Hi. destruct (Nat.eqb_spec (i + j) k); [lia | easy].
  - intros j Hj. apply sum_eq_R0. intros i Hi. destruct (Nat.eqb_spec (i + j) k); [lia | easy].
Qed.

Lemma diagonal_sum_eq k first last : (first <= S last)%nat ->
  let F j := j * (j - 1) * (4 * j - 3 * INR k - 5) / 6 in
  diagonal_sum k first last = F (INR last + 1) - F (INR first).
Proof.
  intros Hrange F. apply telescope; [| exact Hrange].
  intro j. unfold F, slope_term. field.
Qed.

Theorem low_coefficient gamma k : (k <= gamma + 1)%nat ->
  coefficient gamma k = diagonal_sum k 0 k /\ coefficient gamma k = low_order (INR k).
Proof.
  intro Hk. rewrite coefficient_is_diagonal, Nat.min_l by lia.
  replace (k - gamma - 1)%nat with 0%nat by lia. split; [easy |].
  rewrite diagonal_sum_eq by lia. unfold low_order. simpl. field.
Qed.

Theorem high_coefficient gamma k : (gamma + 1 <= k <= 2 * gamma + 2)%nat ->
  coefficient gamma k = diagonal_sum k (k - gamma - 1) (gamma + 1) /\
  coefficient gamma k = high_order (INR gamma) (INR k).
Proof.
  intro Hk. rewrite coefficient_is_diagonal, Nat.min_r, Nat.add_1_r by lia. split; [easy |].
  rewrite diagonal_sum_eq, !minus_INR, S_INR by lia. unfold high_order. simpl. field.
Qed.

Lemma last_coefficient gamma : coefficient gamma (2 * gamma + 2) < 0.
Proof.
  rewrite (proj2 (high_coefficient gamma (2 * gamma + 2) ltac:(lia))), plus_INR, mult_INR.
  pose proof (pos_INR gamma). unfold high_order. simpl. lra.
Qed.

(* The printed sum leaves out two terms, whose sum is negative.  For the last k it is empty. *)
Theorem printed_limit_is_wrong gamma k : (gamma + 1 < k <= 2 * gamma + 2)%nat ->
  coefficient gamma k < diagonal_sum k (k - gamma + 1) (gamma + 1).
Proof.
  intro Hk. destruct (Nat.eq_dec k (2 * gamma + 2)) as [-> | Hearlier].
  - unfold diagonal_sum. rewrite sum_n_m_zero by lia. apply last_coefficient.
  - rewrite (proj1 (high_coefficient gamma k ltac:(lia))), !diagonal_sum_eq by lia.
    pose proof (le_INR (gamma + 2) k ltac:(lia)) as Hfrom.
    pose proof (le_INR k (gamma + gamma + 1) ltac:(lia)) as Hto.
    rewrite !plus_INR, ?minus_INR in * by lia. simpl in *. nra.
Qed.

(** Their total *)

Lemma double_sum_at_1 gamma : double_sum gamma 1 = sum_f_R0 (coefficient gamma) (2 * gamma + 2).
Proof. rewrite by_powers. apply sum_eq. intros. rewrite pow1. ring. Qed.

Theorem coefficient_total gamma :
  let total := sum_f_R0 (coefficient gamma) (2 * gamma + 2) in
  total = sum_n_m (fun k => low_order (INR k)) 2 (gamma + 1) +
          sum_n_m (fun k => high_order (INR gamma) (INR k)) (gamma + 2) (2 * gamma + 2) /\
  total = (INR gamma + 1) * (INR gamma + 2) ^ 2 * (INR gamma - 3) / 12.
Proof.
  split; [| now rewrite <- quartic_one, <- excess_at_1, <- double_sum_is_excess, double_sum_at_1].
  rewrite (sum_between _ (coefficient gamma) 2 (2 * gamma + 2)); [| lia | easy |].
  - rewrite (sum_n_m_Chasles _ 2 (gamma + 1)) by lia.
    replace (S (gamma + 1)) with (gamma + 2)%nat by lia.
    apply (f_equal2 Rplus); apply sum_n_m_ext_loc; intros k Hk.
    + apply low_coefficient. lia.
    + apply high_coefficient. lia.
  - intros k Hk. rewrite (proj2 (low_coefficient gamma k ltac:(lia))). unfold low_order.
    destruct k as [| [| k]]; simpl; (lra || lia).
Qed.

(** Their signs *)

Lemma low_coefficient_nonneg gamma k : (k <= gamma + 1)%nat -> 0 <= coefficient gamma k.
Proof.
  intros [_ ->]%low_coefficient. unfold low_order. destruct k as [| k]; [simpl; lra |].
  rewrite S_INR. pose proof (pos_INR k). nra.
Qed.

(* The first factor of [high_order] is positive, and the second falls as k rises. *)
Lemma stays_negative gamma k : (k < 2 * gamma + 2)%nat ->
  coefficient gamma k < 0 -> coefficient gamma (S k) < 0.
Proof.
  intros Hk Hnegative. destruct (Nat.le_gt_cases k (gamma + 1)) as [Hlow | Hhigh].
  { apply low_coefficient_nonneg in Hlow. lra. }
  rewrite (proj2 (high_coefficient gamma k ltac:(lia))) in Hnegative.
  rewrite (proj2 (high_coefficient gamma (S k) ltac:(lia))), S_INR.
  pose proof (le_INR k (gamma + gamma + 1) ltac:(lia)) as Hto. rewrite !plus_INR in Hto.
  unfold high_order in *. simpl INR in Hto.
  set (factor := 4 * _ - _ + _ + _ - _ + 8) in Hnegative.
  replace (4 * _ - _ + _ + _ - _ + 8) with (factor + 2 * INR k - 4 * INR gamma - 8)
    by (unfold factor; ring).
  pose proof (pos_INR gamma). clearbody factor. assert (factor < 0) by nra. nra.
Qed.

Theorem one_change_of_sign gamma : exists m, (gamma + 1 <= m < 2 * gamma + 2)%nat /\
  (forall k, (k <= m)%nat -> 0 <= coefficient gamma k) /\
  (forall k, (m < k <= 2 * gamma + 2)%nat -> coefficient gamma k < 0).
Proof.
  (* Up to any n, the negative coefficients are those after some m. *)
  assert (Hupto : forall n, (gamma + 1 <= n)%nat -> (n <= 2 * gamma + 2)%nat ->
    exists m, (gamma + 1 <= m <= n)%nat /\ (forall k, (k <= m)%nat -> 0 <= coefficient gamma k) /\
              (forall k, (m < k <= n)%nat -> coefficient gamma k < 0)).
  { induction 1 as [| n Hn IH]; intro Hlast.
    - exists (gamma + 1)%nat. repeat split; try lia. apply low_coefficient_nonneg.
    - destruct IH as (m & Hm & Hbefore & Hafter); [lia |].
      destruct (Rlt_le_dec (coefficient gamma (S n)) 0) as [Hnegative | Hsign].
      + exists m. repeat split; (lia || auto). intros k Hk.
        destruct (Nat.eq_dec k (S n)) as [-> | ?]; [easy | apply Hafter; lia].
      + destruct (Nat.eq_dec m n) as [-> | ?].
        * exists (S n). repeat split; try lia. inversion 1; auto.
        * pose proof (stays_negative gamma n Hlast (Hafter n ltac:(lia))). lra. }
  destruct (Hupto (2 * gamma + 2)%nat) as (m & Hm & Hbefore & Hafter); [lia .. |].
  exists m. repeat split; (lia || auto).
  apply Nat.nle_gt. intros Hsign%Hbefore. pose proof (last_coefficient gamma). lra.
Qed.

(* Each term is at least its coefficient times a^m. *)
Theorem one_change_suffices c m n a : 0 <= a <= 1 ->
  (forall k, (k <= m)%nat -> 0 <= c k) -> (forall k, (m < k <= n)%nat -> c k <= 0) ->
  a ^ m * sum_f_R0 c n <= polynomial c n a.
Proof.
  intros Ha Hbefore Hafter.
  assert (Hfalls : forall i j, (i <= j)%nat -> a ^ j <= a ^ i).
  { induction 1 as [| j _ IH]; [lra |]. pose proof (pow_le a j (proj1 Ha)). simpl. nra. }
  rewrite scal_sum. apply sum_Rle. intros k Hk. destruct (Nat.le_gt_cases k m) as [Hlow | Hhigh].
  - apply Rmult_le_compat_l; auto.
  - specialize (Hafter k (conj Hhigh Hk)). specialize (Hfalls m k ltac:(lia)). nra.
Qed.

Theorem slope_nonneg gamma a : (3 <= gamma)%nat -> 0 <= a <= 1 -> 0 <= double_sum gamma a.
Proof.
  intros Hgamma%le_INR Ha. simpl in Hgamma.
  destruct (one_change_of_sign gamma) as (m & _ & Hbefore & Hafter).
  rewrite by_powers. eapply Rle_trans; [| apply (one_change_suffices _ m); auto with real].
  apply Rmult_le_pos; [now apply pow_le |]. rewrite (proj2 (coefficient_total gamma)).
  repeat apply Rmult_le_pos; lra.
Qed.

(** Examples *)

Theorem printed_argument_fails : exists c,
  (forall k, (k < 2)%nat -> c k = 0) /\ (forall k, (2 <= k <= 4)%nat -> 0 < c k) /\
  0 < sum_f_R0 c 8 /\ polynomial c 8 (1 / 2) < 0.
Proof.
  exists (fun k => match k with 2 | 3 | 4 => 1%R | 5 => (-40)%R | 6 => 40%R | _ => 0%R end%nat).
  unfold polynomial. repeat split; [| | simpl; lra ..].
  all: intros [| [| [| [| [| k]]]]] Hk; (lra || lia).
Qed.

Theorem cutoff_3_example :
  (forall a, double_sum 3 a =
     a ^ 2 + 4 * a ^ 3 + 10 * a ^ 4 + 0 * a ^ 5 - 5 * a ^ 6 - 6 * a ^ 7 - 4 * a ^ 8) /\
  coefficient 3 4 = 10 /\ coefficient 3 6 = -5 /\ diagonal_sum 6 4 4 = 4.
Proof.
  unfold diagonal_sum. rewrite sum_n_n.
  unfold double_sum, coefficient, over_pairs, slope_term. simpl. repeat split; intros; ring.
Qed.
