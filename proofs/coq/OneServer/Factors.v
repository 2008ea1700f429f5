(* The constants for one server: g(1), the quartic of g(2), and g(gamma) from gamma = 3 on. *)
From StaticQ Require Export ClosedForm Shape Laws.

Definition one_server : (1 <= 1)%nat := le_n 1.

Lemma stay_one n : stay 1 n = INR n + 1.
Proof. unfold stay. rewrite busy_high, S_INR by lia. simpl. field. Qed.

Lemma J_one : J 1 = 2.
Proof. rewrite J_step. simpl. ring. Qed.

(* Writes out the sums, when the cutoff is a numeral. *)
Ltac write_out :=
  unfold excess, ratio, weighted, square; cbn [sum_f_R0]; rewrite ?weight_one, ?stay_one; simpl INR.

Lemma profit_share_one : profit_share 1 = 1 / 2.
Proof. rewrite (profit_share_J 1 one_server), J_one. lra. Qed.

Lemma revenue_share_one gamma : revenue_share 1 gamma = (INR gamma + 1) / (INR gamma + 2).
Proof.
  unfold revenue_share. destruct (Nat.ltb_spec (gamma + 2) 1); [lia |].
  unfold erlang_term. simpl. pose proof (pos_INR gamma). field. lra.
Qed.

Lemma sojourn_factor_one gamma : sojourn_factor 1 gamma = (INR gamma + 2) / 2.
Proof.
  unfold sojourn_factor. destruct (Nat.ltb_spec gamma 1).
  - replace gamma with 0%nat by lia. simpl. lra.
  - unfold erlang_term. simpl. pose proof (pos_INR gamma). field. lra.
Qed.

Lemma congestion_ratio_one gamma a : 0 < a ->
  congestion_ratio 1 gamma a =
  sum_f_R0 (fun j => INR (S j) * a ^ S j) gamma / sum_f_R0 (fun i => a ^ S i) (S gamma).
Proof.
  intro Ha. unfold congestion_ratio, Rdiv. rewrite Rmult_assoc, <- Rinv_mult. f_equal.
  - rewrite decomp_sum, Rmult_0_l, Rplus_0_l by lia.
    apply sum_eq. intros. now rewrite weight_one.
  - f_equal. rewrite Rmult_comm, scal_sum. apply sum_eq. intros. rewrite weight_one. simpl. ring.
Qed.

(** Cutoff 1 *)

Lemma cutoff_1 : let z := (sqrt 3 - 1) / 2 in
  0 < z < 1 /\ peaks_at (congestion_ratio 1 1) z /\ congestion_factor 1 1 = 2 / sqrt 3.
Proof.
  intro z. assert (Hsquare : sqrt 3 * sqrt 3 = 3) by (apply sqrt_sqrt; lra).
  assert (Hsize : 1 < sqrt 3 < 2) by (pose proof (sqrt_pos 3); nra).
  assert (Hz : 0 < z < 1) by (unfold z; lra).
  assert (Hroot : excess 1 1 z = 0).
  { transitivity (z ^ 2 * (1 - 2 * z - 2 * z ^ 2)); [write_out; ring |].
    apply Rmult_eq_0_compat_l. unfold z. lra. }
  split; [exact Hz |]. split.
  - now apply is_peak_peaks_at, (root_is_peak one_server).
  - rewrite (factor_at_root one_server 1 z) by (simpl; lra).
    write_out. unfold z. apply Rle_antisym; apply fraction_le; nra.
Qed.

(** Cutoff 2 *)

Definition slope_2 (a : R) : R := -3 * a ^ 4 - 4 * a ^ 3 - 2 * a ^ 2 + 4 * a + 1.

Lemma excess_2 a : excess 1 2 a = a ^ 2 * slope_2 a.
Proof. write_out. unfold slope_2. ring. Qed.

Lemma cutoff_2 : exists z,
  0 < z < 1 /\ peaks_at (congestion_ratio 1 2) z /\
  congestion_factor 1 2 = congestion_ratio 1 2 z /\
  forall a, 0 < a -> (slope_2 a = 0 <-> a = z).
Proof.
  destruct (peak_exists one_server 2) as [z Hpeak]; [lia |].
  pose proof Hpeak as [Hz Hbefore Hroot Hafter _ _].
  assert (Hinside : z < 1).
  { assert (excess 1 2 1 < 0) by (rewrite excess_2; unfold slope_2; lra).
    apply Rnot_le_lt. intros [Hlater | Hsame]; [specialize (Hbefore 1) | subst z]; lra. }
  exists z. split; [lra |]. split; [exact (is_peak_peaks_at Hpeak) |]. split.
  - rewrite congestion_ratio_eq by exact Hz. apply (factor_at_root one_server); simpl; lra.
  - intros a Ha. pose proof (pow_lt a 2 Ha). split.
    + intro Hzero. assert (excess 1 2 a = 0) by (rewrite excess_2, Hzero; ring).
      specialize (Hbefore a). specialize (Hafter a). lra.
    + intros ->. rewrite excess_2 in Hroot. nra.
Qed.

(* Put the ratio into the quartic: the result is a multiple of the slope. *)
Lemma g_2_quartic : let g := congestion_factor 1 2 in 2 * g ^ 4 - 2 * g ^ 2 - 10 * g + 9 = 0.
Proof.
  destruct cutoff_2 as (z & Hz & _ & -> & Hroots). cbv zeta.
  assert (Hroot : slope_2 z = 0) by now apply Hroots.
  rewrite congestion_ratio_eq by lra.
  transitivity (slope_2 z ^ 2 * (z ^ 4 - 2 * z ^ 3 - 2 * z ^ 2 - 2 * z - 1)
                / (1 + z + z ^ 2 + z ^ 3) ^ 4).
  - write_out. unfold slope_2. field. nra.
  - rewrite Hroot. lra.
Qed.

(** Cutoffs from 3 on: the closed form, with C = 1 and J = 2 *)

Lemma quartic_one n : quartic 1 n = (INR n + 1) * (INR n + 2) ^ 2 * (INR n - 3) / 12.
Proof. unfold quartic. rewrite J_one. simpl INR. field. Qed.

Lemma excess_at_1 gamma : excess 1 gamma 1 = quartic 1 gamma.
Proof.
  rewrite (excess_at_capacity one_server gamma : excess 1 gamma 1 = _), weight_one. simpl. ring.
Qed.

Lemma ratio_at_1 gamma : congestion_ratio 1 gamma 1 = (INR gamma + 1) / 2.
Proof.
  rewrite congestion_ratio_eq, (ratio_at_capacity one_server gamma : ratio 1 gamma 1 = _) by lra.
  rewrite J_one. pose proof (pos_INR gamma). simpl INR. field. lra.
Qed.

Lemma g_from_3_eq gamma : (3 <= gamma)%nat -> congestion_factor 1 gamma = (INR gamma + 1) / 2.
Proof.
  intros Hgamma%le_INR. simpl in Hgamma.
  rewrite <- ratio_at_1, congestion_ratio_eq by lra.
  apply (worst_at_capacity one_server gamma), (quartic_by_then one_server). simpl INR. nra.
Qed.

Lemma cutoff_3 : peaks_at (congestion_ratio 1 3) 1.
Proof.
  apply is_peak_peaks_at, (root_is_peak one_server); [lra |].
  rewrite excess_at_1, quartic_one. simpl. lra.
Qed.

Lemma cutoff_above_3 gamma : (3 < gamma)%nat ->
  exists z, 1 < z /\ peaks_at (congestion_ratio 1 gamma) z.
Proof.
  intro Hgamma. destruct (peak_exists one_server gamma) as [z Hpeak]; [lia |].
  exists z. split; [| exact (is_peak_peaks_at Hpeak)].
  assert (Hrising : 0 < excess 1 gamma 1).
  { apply lt_INR in Hgamma. simpl in Hgamma. rewrite excess_at_1, quartic_one.
    repeat apply Rmult_lt_0_compat; lra. }
  destruct Hpeak as [_ _ Hroot Hafter _ _].
  apply Rnot_le_lt. intros [Hearlier | ->]; [specialize (Hafter 1 Hearlier) |]; lra.
Qed.
