(* Instances that meet the hypotheses of Theorems 1 to 5, with something at stake. *)
From StaticQ Require Export Bounds.
From StaticQ Require Import Instances Approached Witnesses.

Lemma example_with_optimum C gamma : (1 <= C)%nat ->
  exists m o s, regular m /\ servers m = C /\ optimal m o /\ 0 < objective o /\ 0 < congestion o /\
    yields m (static (throughput o) gamma) s.
Proof.
  intro HC. pose proof (INR_ge_1 C HC).
  destruct (optimum_without_waiting C (1 / 2) HC)
    as (m & o & (Hservers & Hm & _) & _ & Ho & Hgain & _ & Hnumber); [lra |].
  destruct (matched_exists Hm (proj1 Ho) gamma) as (_ & s & Hs).
  exists m, o, s. do 4 (split; [assumption |]). split; [| exact Hs].
  rewrite (congestion_eq (proj1 Ho)), Hnumber. pose proof (cost_pos Hm). lra.
Qed.

Lemma example_with_sojourn_optimum C gamma : (1 <= C)%nat ->
  exists m o s, regular m /\ servers m = C /\ sojourn_optimal m o /\ 0 < sojourn_objective m o /\
    yields m (static (throughput o) gamma) s.
Proof.
  intro HC.
  destruct (sojourn_bounds_approached C gamma 1 HC Rlt_0_1)
    as (m & o & s & (Hservers & Hm & _) & Ho & Hgain & Hs & _).
  now exists m, o, s.
Qed.
