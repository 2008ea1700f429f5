(* Theorems 4 and 5 are tight, for every number of servers and every cutoff. *)
From StaticQ Require Export NarrowBand.

(** If nobody waits under the optimal policy, the proofs of the theorems lose nothing *)

Section NobodyWaits.
Context {C : nat} {load : R} {m : instance} {o : outcome}.
Hypotheses (Hfree : nobody_waits C load m o) (Hload : 0 < load).

Lemma matched_by_load gamma : yields m (static (throughput o) gamma) (static_outcome m gamma load).
Proof. rewrite (its_throughput _ _ _ _ Hfree). apply static_yields; [apply Hfree | lra]. Qed.

Lemma matched_congestion gamma :
  congestion (static_outcome m gamma load) = ratio C gamma load * congestion o.
Proof.
  destruct Hfree as [[<- _] [Hmu Hcost] _ [_ ->] _ _].
  simpl. rewrite Hmu, Hcost, Rdiv_1. ring.
Qed.

Lemma matched_sojourn gamma :
  sojourn o = 1 /\ sojourn (static_outcome m gamma load) = mean_stay C gamma load.
Proof.
  destruct Hfree as [(<- & Hm & _) [Hmu _] Hrate [Hnumber _] _ _]. split.
  - unfold sojourn. rewrite Hrate, Hnumber. field. lra.
  - now rewrite (static_sojourn Hm), Hmu, !Rdiv_1.
Qed.
End NobodyWaits.

(* The bound on the matched revenue tends to the share of Theorem 4 as the load tends to C. *)
Lemma revenue_near_capacity {C} gamma delta : (1 <= C)%nat -> 0 < delta ->
  locally (INR C) (fun load => forall m o, nobody_waits C load m o ->
    revenue (static_outcome m gamma load) < (revenue_share C gamma + delta) * revenue o).
Proof.
  intros HC Hdelta. pose proof (INR_ge_1 C HC).
  apply filter_imp with
    (fun load => (2 - load / INR C) * admitted C gamma load < revenue_share C gamma + delta).
  - intros load Hclose m o [_ _ _ _ Hrevenue Hmatched]. specialize (Hmatched gamma). nra.
  - apply (stays_below (fun load => (2 - load / INR C) * admitted C gamma load)).
    + auto_derive. apply (admitted_derivable HC). lra.
    + rewrite (revenue_share_eq HC). replace (INR C / INR C) with 1 by (field; lra). lra.
Qed.

(** Theorem 4 *)

Theorem revenue_share_approached C gamma delta : (1 <= C)%nat -> 0 < delta ->
  exists m o s, well_posed C m /\ optimal m o /\ 0 < revenue o /\
    yields m (static (throughput o) gamma) s /\
    revenue s < (revenue_share C gamma + delta) * revenue o.
Proof.
  intros HC Hdelta. pose proof (INR_ge_1 C HC).
  destruct (just_below (INR C) _ ltac:(lra) (revenue_near_capacity gamma delta HC Hdelta))
    as (load & Hload & Hclose).
  destruct (optimum_with_load C load HC Hload) as (m & o & Hfree & Hoptimal & _).
  exists m, o, (static_outcome m gamma load).
  split; [apply Hfree |]. split; [exact Hoptimal |]. split; [apply Hfree |].
  split; [apply (matched_by_load Hfree), Hload | now apply Hclose].
Qed.

Theorem congestion_ratio_attained C gamma load : (1 <= C)%nat -> 0 < load < INR C ->
  exists m o s, well_posed C m /\ optimal m o /\ 0 < congestion o /\
    yields m (static (throughput o) gamma) s /\
    congestion s = congestion_ratio C gamma load * congestion o.
Proof.
  intros HC Hload.
  destruct (optimum_with_load C load HC Hload) as (m & o & Hfree & Hoptimal & _).
  exists m, o, (static_outcome m gamma load).
  split; [apply Hfree |]. split; [exact Hoptimal |].
  split; [destruct (its_number _ _ _ _ Hfree); lra |].
  split; [apply (matched_by_load Hfree), Hload |].
  rewrite congestion_ratio_eq by lra. exact (matched_congestion Hfree gamma).
Qed.

Theorem congestion_factor_approached C gamma delta : (1 <= C)%nat -> 0 < delta ->
  exists m o s, well_posed C m /\ optimal m o /\ 0 < congestion o /\
    yields m (static (throughput o) gamma) s /\
    (congestion_factor C gamma - delta) * congestion o < congestion s.
Proof.
  intros HC Hdelta.
  destruct (ratio_approaches_factor HC gamma (congestion_factor C gamma - delta))
    as (load & Hload & Hclose); [lra |].
  destruct (congestion_ratio_attained C gamma load HC Hload)
    as (m & o & s & Hm & Hoptimal & Hpos & Hs & Hratio).
  exists m, o, s. do 4 (split; [assumption |]).
  rewrite Hratio, congestion_ratio_eq by lra. now apply Rmult_lt_compat_r.
Qed.

(** Theorem 5: one instance comes close to both bounds *)

Theorem sojourn_bounds_approached C gamma delta : (1 <= C)%nat -> 0 < delta ->
  exists m o s, well_posed C m /\ sojourn_optimal m o /\ 0 < sojourn_objective m o /\
    yields m (static (throughput o) gamma) s /\ 0 < throughput s /\
    revenue s < (revenue_share C gamma + delta) * revenue o /\
    (sojourn_factor C gamma - delta) * sojourn o < sojourn s.
Proof.
  intros HC Hdelta. pose proof (INR_ge_1 C HC).
  assert (Hbusy : locally (INR C) (fun load => INR C - / INR C / 4 < load)).
  { apply open_gt. pose proof (Rinv_0_lt_compat (INR C)). lra. }
  assert (Hslow :
    locally (INR C) (fun load => sojourn_factor C gamma - delta < mean_stay C gamma load)).
  { apply stays_above; [apply (mean_stay_derivable HC) | rewrite (sojourn_factor_eq HC)]; lra. }
  pose proof (filter_and _ _ (revenue_near_capacity gamma delta HC Hdelta)
                             (filter_and _ _ Hbusy Hslow)) as Hall.
  destruct (just_below (INR C) _ ltac:(lra) Hall) as (load & Hload & Hrevenue & Hnear & Hstay).
  destruct (sojourn_optimum_with_load C load HC) as (m & o & Hfree & Hoptimal & Hpos); [lra |].
  exists m, o, (static_outcome m gamma load).
  split; [apply Hfree |]. do 2 (split; [assumption |]).
  split; [apply (matched_by_load Hfree), Hload |].
  split; [apply static_throughput_pos; [apply Hfree | apply Hload] |].
  split; [now apply Hrevenue |].
  destruct (matched_sojourn Hfree (proj1 Hload) gamma) as [-> ->]. lra.
Qed.
