(* The one peak, said of the model's own law and of Model.v's congestion ratio. *)
From StaticQ Require Export OnePeak.

Definition peaks_at (f : R -> R) (z : R) : Prop :=
  (forall a b, 0 < a < b -> b <= z -> f a < f b) /\
  (forall a b, 0 < a < b -> z <= a -> f b < f a).

Definition has_mean_and_variance (P : nat -> R) (mean variance : R) : Prop :=
  is_series (fun n => INR n * P n) mean /\ is_series (fun n => (INR n - mean) ^ 2 * P n) variance.

Lemma is_peak_peaks_at {C gamma z} : is_peak C gamma z -> peaks_at (congestion_ratio C gamma) z.
Proof.
  intro Hpeak. split; intros a b Hab Hside; rewrite !congestion_ratio_eq by lra.
  - now apply (rises_before _ _ _ Hpeak).
  - apply (falls_after _ _ _ Hpeak). lra.
Qed.

Lemma ratio_is_measure m gamma x s : regular m -> 0 < x -> yields m (static x gamma) s ->
  congestion_ratio (servers m) gamma (x / mu m) = in_system s / (x / mu m).
Proof.
  intros Hm Hx Hs. pose proof (mu_pos Hm) as Hmu.
  rewrite (static_outcome_eq Hm gamma x s (Rlt_le _ _ Hx) Hs).
  rewrite congestion_ratio_eq by now apply Rdiv_lt_0_compat.
  simpl. field. lra.
Qed.

Lemma static_has_variance m gamma a : regular m -> 0 < a ->
  exists P mean variance,
    stationary m (static (a * mu m) gamma) P /\ has_mean_and_variance P mean variance.
Proof.
  intros Hm Ha. pose proof (mu_pos Hm).
  do 3 eexists. split; [apply (static_stationary Hm); nra |].
  split; apply static_law_mean.
Qed.

Lemma peak_without_waiting C gamma : (gamma < C)%nat ->
  peaks_at (congestion_ratio C gamma) 0 /\ congestion_factor C gamma = 1.
Proof.
  intro Hlow. assert (HC : (1 <= C)%nat) by lia.
  split; [| now apply factor_low].
  split; intros a b Hab Hside; [lra |].
  rewrite !congestion_ratio_eq by lra. now apply ratio_falls_low.
Qed.

Lemma peak_with_waiting m gamma : regular m -> (servers m <= gamma)%nat ->
  let f := congestion_ratio (servers m) gamma in
  exists z, 0 < z /\ peaks_at f z /\
    congestion_factor (servers m) gamma = f (Rmin z (INR (servers m))) /\
    forall a P mean variance, 0 < a ->
      stationary m (static (a * mu m) gamma) P -> has_mean_and_variance P mean variance ->
      (variance = mean <-> a = z) /\ (mean < variance <-> a < z).
Proof.
  intros Hm Hwaits f. pose proof (servers_pos Hm) as HC.
  destruct (peak_exists HC gamma Hwaits) as [z Hpeak].
  pose proof Hpeak as [Hz Hbefore Hroot Hafter _ _].
  exists z. split; [exact Hz |]. split; [exact (is_peak_peaks_at Hpeak) |]. split.
  - unfold f. rewrite congestion_ratio_eq; [now apply factor_at_peak |].
    apply Rmin_pos; [exact Hz | now apply lt_0_INR].
  - intros a P mean variance Ha HP [Hmean Hvariance].
    destruct (excess_is_variance_less_mean Hm (Rlt_le _ _ Ha) HP Hmean Hvariance)
      as (scale & Hscale & Hexcess).
    destruct (Rtotal_order a z) as [Hearly | [-> | Hlate]].
    + specialize (Hbefore a (conj Ha Hearly)). assert (mean < variance) by nra. lra.
    + assert (variance = mean) by nra. lra.
    + specialize (Hafter a Hlate). assert (variance < mean) by nra. lra.
Qed.
