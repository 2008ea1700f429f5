(* Each corrected bound is approached by instances.  So a printed bound holds where it is no
   stronger than the corrected one, and some instance breaks it everywhere else. *)
From StaticQ Require Export PrintedFormulas Theorems.
From StaticQ Require Import Instances Approached StaticLimit.

Lemma revenue_share_le_1 C gamma : (1 <= C)%nat -> revenue_share C gamma <= 1.
Proof. intro HC. rewrite (revenue_share_eq HC). apply (admitted_range HC), pos_INR. Qed.

Lemma section_1_counterexample C : (2 <= C)%nat ->
  exists m o s, well_posed C m /\ optimal m o /\ yields m (static (throughput o) (C - 1)) s /\
    objective s < printed_share_section_1 C * objective o.
Proof.
  intro Hmany. assert (HC : (1 <= C)%nat) by lia. pose proof (section_1_too_high HC Hmany).
  destruct (static_policies_limited C (printed_share_section_1 C - profit_share C) HC)
    as (m & o & Hposed & Ho & _ & Hlimited); [lra |].
  destruct (matched_exists (proj1 (proj2 Hposed)) (proj1 Ho) (C - 1)) as (_ & s & Hs).
  exists m, o, s. do 3 (split; [assumption |]).
  assert (Hstatic : static_at m (throughput o) s) by (left; eauto).
  specialize (Hlimited _ s (throughput_range (proj1 Ho)) Hstatic). lra.
Qed.

(** Theorem 4 *)

Lemma theorem_4_counterexample C gamma : (1 <= C)%nat -> INR gamma < INR C - 1 - J C ->
  exists m o s, well_posed C m /\ optimal m o /\ yields m (static (throughput o) gamma) s /\
    revenue s < printed_share_theorem_4 C gamma * revenue o.
Proof.
  intros HC Hlow. pose proof (printed_share_above_1 HC gamma Hlow).
  pose proof (revenue_share_le_1 C gamma HC).
  destruct (revenue_share_approached C gamma
              (printed_share_theorem_4 C gamma - revenue_share C gamma) HC)
    as (m & o & s & Hposed & Ho & _ & Hs & Hshort); [lra |].
  exists m, o, s. do 3 (split; [assumption |]). lra.
Qed.

Lemma theorem_4_printed_bound m o gamma s :
  regular m -> optimal m o -> yields m (static (throughput o) gamma) s ->
  INR (servers m) - 1 - J (servers m) < INR gamma ->
  printed_share_theorem_4 (servers m) gamma * revenue o <= revenue s.
Proof.
  intros Hm Ho Hs Hhigh. apply Rle_trans with (2 := optimal_revenue_bound m o gamma s Hm Ho Hs).
  apply Rmult_le_compat_r; [apply (optimal_nonneg Hm Ho) |].
  now apply (printed_share_le (servers_pos Hm)).
Qed.

(** Theorem 5 *)

Lemma theorem_5_revenue_counterexample C gamma : (1 <= C)%nat -> INR gamma < INR C - 1 - J C ->
  exists m o s, well_posed C m /\ sojourn_optimal m o /\ yields m (static (throughput o) gamma) s /\
    revenue s < printed_share_theorem_5 C gamma * revenue o.
Proof.
  intros HC Hlow. pose proof (theorem_5_share_above_1 HC gamma Hlow).
  pose proof (revenue_share_le_1 C gamma HC).
  destruct (sojourn_bounds_approached C gamma
              (printed_share_theorem_5 C gamma - revenue_share C gamma) HC)
    as (m & o & s & Hposed & Ho & _ & Hs & _ & Hshort & _); [lra |].
  exists m, o, s. do 3 (split; [assumption |]). lra.
Qed.

Lemma theorem_5_sojourn_counterexample C gamma : (1 <= gamma < C)%nat ->
  exists m o s, well_posed C m /\ sojourn_optimal m o /\ yields m (static (throughput o) gamma) s /\
    0 < throughput s /\ printed_sojourn_factor C gamma * sojourn o < sojourn s.
Proof.
  intro Hlow. assert (HC : (1 <= C)%nat) by lia. pose proof (printed_sojourn_too_low HC gamma Hlow).
  destruct (sojourn_bounds_approached C gamma
              (sojourn_factor C gamma - printed_sojourn_factor C gamma) HC)
    as (m & o & s & Hposed & Ho & _ & Hs & Hsells & _ & Hlong); [lra |].
  exists m, o, s. do 4 (split; [assumption |]). lra.
Qed.

Lemma theorem_5_printed_bounds m o gamma s :
  regular m -> sojourn_optimal m o -> yields m (static (throughput o) gamma) s ->
  let C := servers m in
  (INR C - 1 - J C < INR gamma -> printed_share_theorem_5 C gamma * revenue o <= revenue s) /\
  ((gamma = 0 \/ C <= gamma)%nat -> sojourn s <= printed_sojourn_factor C gamma * sojourn o).
Proof.
  intros Hm Ho Hs C. pose proof (servers_pos Hm) as HC. split; intro Hsafe.
  - apply Rle_trans with (2 := sojourn_optimal_revenue_bound m o gamma s Hm Ho Hs).
    apply Rmult_le_compat_r; [exact (sojourn_optimal_revenue Hm Ho) | now apply theorem_5_share_le].
  - apply Rle_trans with (1 := proj2 (sojourn_optimal_sojourn_bound m o gamma s Hm Ho Hs)).
    apply Rmult_le_compat_r; [| now apply printed_sojourn_safe].
    destruct Ho as (Ho & Hsells & _).
    pose proof (sojourn_ge_service Hm Ho Hsells). pose proof (Rinv_0_lt_compat _ (mu_pos Hm)). lra.
Qed.
