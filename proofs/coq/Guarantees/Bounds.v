(* Theorems 3, 4 and 5.  They hold against every policy, and so against an optimal one. *)
From StaticQ Require Export Constants.

Section Matched.
Context {m : instance} {o : outcome} (Hm : regular m) (Ho : achievable m o).
Let HC := servers_pos Hm.
Local Notation C := (servers m).
Local Notation load := (throughput o / mu m).

Lemma matched_exists gamma :
  feasible m (static (throughput o) gamma) /\ exists s, yields m (static (throughput o) gamma) s.
Proof.
  pose proof (throughput_range Ho) as Hrange. split; [now apply static_feasible |].
  eexists. apply (static_yields Hm), Hrange.
Qed.

Lemma matched_outcome {gamma s} :
  yields m (static (throughput o) gamma) s -> s = static_outcome m gamma (throughput o).
Proof. apply (static_outcome_eq Hm), (throughput_range Ho). Qed.

(* The matched load is below C, and blocking rises with the load. *)
Lemma matched_admitted gamma : 0 < admitted C gamma (INR C) <= admitted C gamma load.
Proof.
  split.
  - apply (admitted_range HC), pos_INR.
  - apply (admitted_falls HC). pose proof (load_range Hm Ho). lra.
Qed.

(* When nobody waits, blocking thins revenue and congestion alike.  Before thinning, the revenue
   is at least the other policy's, by Jensen, and the congestion is at most the other's. *)
Lemma objective_bound s : 0 <= objective o -> yields m (static (throughput o) (C - 1)) s ->
  profit_share C * objective o <= objective s.
Proof.
  intros Hgain ->%matched_outcome.
  assert (Hunthinned : objective o <= revenue_rate m (throughput o) - cost m * load).
  { unfold objective. rewrite (congestion_eq Ho).
    pose proof (revenue_le_rate Hm Ho). pose proof (load_le_in_system Hm Ho).
    pose proof (cost_pos Hm). nra. }
  pose proof (matched_admitted (C - 1)).
  rewrite (profit_share_eq HC). unfold objective at 2. simpl.
  rewrite (ratio_low HC) by lia. nra.
Qed.

Lemma revenue_bound gamma s : 0 <= revenue o -> yields m (static (throughput o) gamma) s ->
  revenue_share C gamma * revenue o <= revenue s.
Proof.
  intros Hgain ->%matched_outcome.
  pose proof (revenue_le_rate Hm Ho). pose proof (matched_admitted gamma).
  rewrite (revenue_share_eq HC). simpl. nra.
Qed.

(* E[L] is the load times the ratio, and the other policy's E[L] is at least the load. *)
Lemma congestion_bound gamma s : yields m (static (throughput o) gamma) s ->
  congestion s <= congestion_factor C gamma * congestion o.
Proof.
  intros ->%matched_outcome.
  pose proof (load_range Hm Ho) as Hload. pose proof (load_le_in_system Hm Ho) as Hleast.
  rewrite (congestion_eq Ho). simpl.
  assert (Hratio : load * ratio C gamma load <= load * congestion_factor C gamma).
  { destruct (proj1 Hload) as [Hsells | <-]; [| lra].
    apply Rmult_le_compat_l; [| apply (ratio_le_factor HC)]; lra. }
  pose proof (factor_pos HC gamma).
  assert (load * ratio C gamma load <= congestion_factor C gamma * in_system o) by nra.
  pose proof (cost_pos Hm). nra.
Qed.

(* The sojourn rises with the load, and the other policy's is at least one service time. *)
Lemma sojourn_bound gamma s : 0 < throughput o -> yields m (static (throughput o) gamma) s ->
  0 < throughput s /\ sojourn s <= sojourn_factor C gamma * sojourn o.
Proof.
  intros Hsells ->%matched_outcome.
  split; [now apply static_throughput_pos |].
  rewrite (static_sojourn Hm), (sojourn_factor_eq HC) by exact Hsells.
  pose proof (load_range Hm Ho) as Hload.
  pose proof (mean_stay_rises HC gamma load (INR C) ltac:(lra)) as Hrises.
  pose proof (mean_stay_ge_1 HC gamma load (proj1 Hload)) as Hstay.
  pose proof (sojourn_ge_service Hm Ho Hsells). pose proof (Rinv_0_lt_compat _ (mu_pos Hm)).
  nra.
Qed.
End Matched.

(* Under the sojourn penalty too, an optimal policy has no negative revenue.  Selling a small share
   t of the market, with no waiting, has the least sojourn there is, and by concavity a revenue
   of at least - t |r(Lambda)|. *)
Lemma sojourn_optimal_revenue {m o} : regular m -> sojourn_optimal m o -> 0 <= revenue o.
Proof.
  intros Hm (Ho & Hsells & Hbest).
  pose proof (servers_pos Hm) as HC. pose proof (Lambda_pos Hm) as HLambda.
  set (loss := Rabs (revenue_rate m (Lambda m))).
  assert (Hsmall : forall t, 0 < t <= 1 -> - t * loss <= revenue o).
  { intros t Ht. set (x := t * Lambda m). assert (Hx : 0 < x <= Lambda m) by (unfold x; nra).
    assert (Hrate : - t * loss <= revenue_rate m x).
    { pose proof (revenue_concave Hm (Lambda m) 0 t ltac:(lra) ltac:(lra) ltac:(lra)) as Hmix.
      rewrite revenue_rate_0, !Rmult_0_r, !Rplus_0_r in Hmix.
      pose proof (Rabs_maj2 (revenue_rate m (Lambda m))). unfold loss, x. nra. }
    specialize (Hbest _ (static_achievable Hm 0 x ltac:(lra))
                        (static_throughput_pos Hm 0 x (proj1 Hx))).
    pose proof (load_nonneg Hm x ltac:(lra)) as Hload.
    unfold sojourn_objective in Hbest.
    rewrite (static_sojourn Hm), (mean_stay_low HC) in Hbest by (lra || lia). simpl in Hbest.
    pose proof (sojourn_ge_service Hm Ho Hsells). pose proof (cost_pos Hm).
    pose proof (admitted_range HC 0 _ Hload).
    assert (0 <= t * loss) by (apply Rmult_le_pos; [lra | apply Rabs_pos]).
    assert (- t * loss <= revenue_rate m x * admitted (servers m) 0 (x / mu m)) by nra. nra. }
  apply Rnot_lt_le. intro Hnegative.
  assert (Hloss : - revenue o <= loss) by (specialize (Hsmall 1); lra).
  set (t := - revenue o / (2 * loss)).
  assert (Ht : t * loss = - revenue o / 2) by (unfold t; field; lra).
  specialize (Hsmall t ltac:(nra)). lra.
Qed.
