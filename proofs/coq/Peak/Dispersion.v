(* Var L - E[L] under a static policy.  Its sign says which way the congestion ratio is heading. *)
From StaticQ Require Export Constants TwoSignChanges.

Definition square (i : nat) : R := INR i ^ 2.

(* Var L - E[L], times the square of the total weight, which makes it a polynomial in the load. *)
Definition excess (C gamma : nat) (a : R) : R :=
  let moment f := weighted C a f (S gamma) in
  (moment square - moment INR) * moment (fun _ => 1) - moment INR * moment INR.

Lemma second_moment C a n :
  weighted C a square (S n) - weighted C a INR (S n) =
  a * weighted C a (fun i => INR i * stay C i) n.
Proof.
  induction n as [| n IH]; [unfold weighted, square; simpl; ring |].
  rewrite (weighted_S _ _ (fun i => INR i * _)), Rmult_plus_distr_l, <- IH.
  rewrite !(weighted_S _ _ _ (S n)), (weight_S C a (S n)).
  unfold stay, square, Rdiv. rewrite (S_INR (S n)). ring.
Qed.

Lemma weighted_continuous C f n : continuity (fun a => weighted C a f n).
Proof.
  assert (Hconstant : forall k, continuity (fun _ => k)) by (intro; reg).
  assert (Hweight : forall i, continuity (fun a => weight C a i)).
  { induction i; simpl; auto. repeat apply continuity_mult; auto. reg. }
  unfold weighted. induction n; cbn [sum_f_R0].
  - now apply continuity_mult.
  - apply continuity_plus; [assumption | now apply continuity_mult].
Qed.

Lemma excess_continuous C gamma : continuity (excess C gamma).
Proof.
  apply continuity_minus; apply continuity_mult; try apply weighted_continuous.
  apply continuity_minus; apply weighted_continuous.
Qed.

(* The tie to the model: any stationary law of the policy is [static_law]. *)
Lemma excess_is_variance_less_mean {m gamma a P mean variance} :
  regular m -> 0 <= a -> stationary m (static (a * mu m) gamma) P ->
  is_series (fun n => INR n * P n) mean ->
  is_series (fun n => (INR n - mean) ^ 2 * P n) variance ->
  exists scale, 0 < scale /\ excess (servers m) gamma a = scale * (variance - mean).
Proof.
  intros Hm Ha HP Hmean Hvariance. pose proof (mu_pos Hm) as Hmu.
  pose proof (mass_pos (servers_pos Hm) a (S gamma) Ha) as Hmass.
  assert (Hmoment : forall f, is_series (fun n => f n * P n)
    (weighted (servers m) a f (S gamma) / mass (servers m) a (S gamma))).
  { intro f. apply (series_ext (static_law_mean (servers m) gamma a f)); [| reflexivity].
    intro n. rewrite (law_unique Hm HP (static_stationary Hm gamma (a * mu m) ltac:(nra))).
    do 2 f_equal. field. lra. }
  assert (Hexpand : variance =
    weighted (servers m) a square (S gamma) / mass (servers m) a (S gamma) - mean ^ 2).
  { apply (series_unique Hvariance).
    apply (series_ext (series_plus (series_plus (Hmoment square) (series_scale (-2 * mean) Hmean))
                                   (series_scale (mean ^ 2) (proj1 (proj2 HP)))));
      intros; unfold square; ring. }
  exists (mass (servers m) a (S gamma) ^ 2). split; [nra |].
  rewrite Hexpand, (series_unique Hmean (Hmoment INR)). unfold excess. field. lra.
Qed.

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).
Variable gamma : nat.

Lemma ratio_lt_last_stay z : 0 < z -> ratio C gamma z < stay C gamma.
Proof.
  intro Hz. apply Rlt_div_l; [apply (mass_pos HC); lra |].
  assert (Hworst : stay_mass C z gamma <= stay C gamma * mass C z gamma).
  { rewrite mass_eq, scal_sum. apply sum_Rle. intros i Hi.
    pose proof (stay_rises HC _ _ Hi). pose proof (weight_pos HC z i Hz). nra. }
  rewrite weighted_S.
  pose proof (weight_pos HC z (S gamma) Hz). pose proof (stay_ge_1 HC gamma). nra.
Qed.

(* The ratio is lower on all of the side of z towards which it starts to fall.  With y the ratio
   at z, apply [two_changes] to numerator - y * denominator, as a polynomial in u = a / z. *)
Lemma ratio_lower_beyond z a :
  0 < z -> 0 < a -> a <> z -> (a - z) * excess C gamma z <= 0 -> ratio C gamma a < ratio C gamma z.
Proof.
  intros Hz Ha Hne Hside.
  set (y := ratio C gamma z). set (u := a / z).
  assert (Hu : a = u * z) by (unfold u; field; lra).
  pose proof (mass_pos HC z (S gamma) ltac:(lra)) as Hmass.
  set (coefficient i := ((if (i <=? gamma)%nat then stay C i else 0) - y) * weight C z i).
  assert (Hsum : forall f, sum_f_R0 (fun i => f i * coefficient i) (S gamma) =
                 weighted C z (fun i => f i * stay C i) gamma - y * weighted C z f (S gamma)).
  { intro f. rewrite tech5, weighted_S. unfold coefficient at 2. rewrite leb_correct_conv by lia.
    enough (sum_f_R0 (fun i => f i * coefficient i) gamma =
            weighted C z (fun i => f i * stay C i) gamma - y * weighted C z f gamma) by lra.
    unfold weighted. rewrite scal_sum, <- minus_sum. apply sum_eq. intros i Hi.
    unfold coefficient. rewrite leb_correct by exact Hi. ring. }
  assert (Hvalue : forall v, sum_f_R0 (fun i => coefficient i * v ^ i) (S gamma) =
                             stay_mass C (v * z) gamma - y * mass C (v * z) (S gamma)).
  { intro v. rewrite (sum_eq _ (fun i => v ^ i * coefficient i)), Hsum by (intros; ring).
    f_equal; [| f_equal]; apply sum_eq; intros; rewrite weight_scale; ring. }
  destruct (two_changes coefficient (stay C) (weight C z) gamma y u) as [_ Hnegative].
  - exact (stay_rises HC).
  - intros i Hi. split; [now apply weight_pos |]. unfold coefficient. now rewrite leb_correct.
  - rewrite (sum_eq _ (fun i => coefficient i * 1 ^ i)) by (intros; rewrite pow1; ring).
    rewrite Hvalue, Rmult_1_l. unfold y, ratio. field. lra.
  - nra.
  - nra.
  - (* The slope at u = 1 is a positive multiple of the excess. *)
    assert (Hscale : 0 < / (z * z * mass C z (S gamma))).
    { apply Rinv_0_lt_compat, Rmult_lt_0_compat; nra. }
    rewrite Hsum.
    replace (_ * _) with ((a - z) * excess C gamma z * / (z * z * mass C z (S gamma))); [nra |].
    unfold excess. rewrite second_moment, first_moment. unfold y, ratio, u. field. lra.
  - specialize (Hnegative (ratio_lt_last_stay z Hz)). rewrite Hvalue, <- Hu in Hnegative.
    apply Rlt_div_l; [apply (mass_pos HC) |]; lra.
Qed.

Lemma ratio_le_beyond z a :
  0 < z -> 0 < a -> (a - z) * excess C gamma z <= 0 -> ratio C gamma a <= ratio C gamma z.
Proof.
  intros Hz Ha Hside. destruct (Req_dec a z) as [-> | Hne]; [lra |].
  left. now apply ratio_lower_beyond.
Qed.

(* The same, read backwards: the excess at z points towards every load with a ratio as high. *)
Lemma excess_points_up z a :
  0 < z -> 0 < a -> a <> z -> ratio C gamma z <= ratio C gamma a -> 0 < (a - z) * excess C gamma z.
Proof.
  intros Hz Ha Hne Hhigher. apply Rnot_le_lt. intro Hside.
  pose proof (ratio_lower_beyond z a Hz Ha Hne Hside). lra.
Qed.
End Servers.
