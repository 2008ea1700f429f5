(* Which bounds of Theorems 4 and 5 an instance can meet exactly.  The mean rate of a stable
   policy is strictly below capacity, so a worst case at load C is never met. *)
From StaticQ Require Export Approached.

Section Matched.
Variables (m : instance) (o s : outcome) (gamma : nat).
Hypotheses (Hm : regular m) (Ho : achievable m o) (Hs : yields m (static (throughput o) gamma) s).

Let HC := servers_pos Hm.
Let Hload := load_range Hm Ho.
Let Hmatched : s = static_outcome m gamma (throughput o) :=
  static_outcome_eq Hm gamma _ s (proj1 (throughput_range Ho)) Hs.

Theorem revenue_share_not_attained :
  0 < revenue o -> revenue_share (servers m) gamma * revenue o < revenue s.
Proof.
  intro Hearns. rewrite Hmatched, (revenue_share_eq HC). simpl.
  pose proof (revenue_le_rate Hm Ho).
  pose proof (admitted_falls_strictly HC gamma _ _ Hload).
  pose proof (admitted_range HC gamma _ (proj1 Hload)). nra.
Qed.

Theorem sojourn_factor_not_attained : (servers m <= gamma)%nat -> 0 < throughput o ->
  sojourn s < sojourn_factor (servers m) gamma * sojourn o.
Proof.
  intros Hwaits Hsells. rewrite Hmatched, (static_sojourn Hm), (sojourn_factor_eq HC) by assumption.
  pose proof (sojourn_ge_service Hm Ho Hsells).
  pose proof (mean_stay_rises_strictly HC gamma _ _ Hwaits Hload).
  pose proof (mean_stay_ge_1 HC gamma _ (proj1 Hload)).
  pose proof (Rinv_0_lt_compat _ (mu_pos Hm)). nra.
Qed.

(* Both inequalities in the proof of Lemma 6 must then be equalities. *)
Lemma attained_at_peak :
  0 < congestion o -> congestion s = congestion_factor (servers m) gamma * congestion o ->
  exists load, 0 < load < INR (servers m) /\
    congestion_ratio (servers m) gamma load = congestion_factor (servers m) gamma.
Proof.
  rewrite Hmatched, (congestion_eq Ho). simpl. intros Hpos Hequal.
  pose proof (load_le_in_system Hm Ho) as Hserved. pose proof Hload as Hrange.
  set (load := throughput o / mu m) in *.
  pose proof (cost_pos Hm). pose proof (factor_pos HC gamma).
  assert (Hnumber :
    load * ratio (servers m) gamma load = congestion_factor (servers m) gamma * in_system o) by nra.
  assert (Hsells : 0 < load).
  { assert (0 < in_system o) by nra. destruct Hrange as [[Hsells | Hzero] _]; [exact Hsells |].
    rewrite <- Hzero in Hnumber. nra. }
  exists load. split; [lra |]. rewrite congestion_ratio_eq by exact Hsells.
  apply Rle_antisym; [apply (ratio_le_factor HC); lra | nra].
Qed.
End Matched.

Theorem congestion_factor_attained_iff C gamma : (1 <= C)%nat ->
  (exists m o s, well_posed C m /\ optimal m o /\ 0 < congestion o /\
     yields m (static (throughput o) gamma) s /\
     congestion s = congestion_factor C gamma * congestion o) <->
  (exists load, 0 < load < INR C /\ congestion_ratio C gamma load = congestion_factor C gamma).
Proof.
  intro HC. split.
  - intros (m & o & s & (<- & Hm & _) & [Ho _] & Hpos & Hs & Hequal).
    now apply (attained_at_peak m o s).
  - intros (load & Hload & <-). now apply congestion_ratio_attained.
Qed.
