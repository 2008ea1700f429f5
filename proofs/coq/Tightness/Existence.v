(* An optimal policy exists whenever the revenue rate is continuous, under either objective.
   Policies that are nearly optimal have a bounded mean queue, and their limit is optimal. *)
From StaticQ Require Export PolicyLimits StaticPolicy.

Section Instance.
Variable m : instance.
Hypothesis Hm : regular m.
Hypothesis Hcontinuous : continuous_on (fun x => 0 <= x <= Lambda m) (revenue_rate m).

Lemma static_run x : 0 <= x <= Lambda m -> exists t : run m, static_outcome m 0 x = t.
Proof. intro Hx. now apply achievable_iff_run, static_achievable. Qed.

Theorem optimum_exists : exists o, optimal m o.
Proof.
  destruct (run_revenue_bounded Hm) as [most Hmost].
  assert (Hbelow : forall t : run m, objective t <= most - cost m * in_system t).
  { intro t. pose proof (Rle_abs (revenue t)). specialize (Hmost t).
    unfold objective. rewrite run_congestion. lra. }
  pose proof (cost_pos Hm) as Hcost. pose proof (Lambda_pos Hm).
  destruct (maximising_filter (fun _ => True) (fun t : run m => objective t) most)
    as (F & top & proper & _ & Hclimbs & Htop).
  { destruct (static_run 0) as [t _]; [lra | now exists t]. }
  { intros t _. pose proof (congestion_nonneg Hm (run_achievable t)) as Hsign.
    rewrite run_congestion in Hsign. specialize (Hbelow t). lra. }
  destruct (policies_have_limit Hm Hcontinuous F ((most - top + 1) / cost m) proper)
    as (G & o & number & properG & Hfiner & Ho & Hrevenue & _ & Hnumber & Hfewer).
  { generalize (Hclimbs _ (open_gt (top - 1) top ltac:(lra))).
    unfold filtermap. apply filter_imp.
    intros t Hgood. specialize (Hbelow t). apply Rle_div_r; lra. }
  assert (Hlimit : top <= revenue o - cost m * number).
  { apply (always_le (filterlim_filter_le_1 _ Hfiner Hclimbs)
                     (tends_minus Hrevenue (tends_mult (tends_const _) Hnumber))).
    intro t. unfold objective. rewrite run_congestion. lra. }
  exists o. split; [exact Ho |]. intros o' [t ->]%achievable_iff_run.
  specialize (Htop t I). unfold objective at 2. rewrite (congestion_eq Ho). nra.
Qed.

(* If some price is positive, a policy can earn more than one service costs.  A limit that sells
   nothing could not. *)
Theorem sojourn_optimum_exists :
  (exists x, 0 < x <= Lambda m /\ 0 < price m x) -> exists o, sojourn_optimal m o.
Proof.
  intros (x & Hx & Hprice). pose proof (cost_pos Hm) as Hcost. pose proof (mu_pos Hm) as Hmu.
  destruct (static_run x) as [simple Hsimple]; [lra |].
  assert (Hsells : 0 < throughput simple) by (rewrite <- Hsimple; now apply static_throughput_pos).
  assert (Hpays : - cost m / mu m < sojourn_objective m simple).
  { pose proof (load_nonneg Hm x ltac:(lra)) as Hload. pose proof (servers_pos Hm) as HC.
    unfold sojourn_objective. rewrite <- Hsimple, static_sojourn, (mean_stay_low HC) by easy.
    pose proof (admitted_range HC 0 _ Hload).
    assert (0 < revenue_rate m x) by now apply Rmult_lt_0_compat. simpl. nra. }
  destruct (run_revenue_bounded Hm) as [most Hmost].
  assert (Hbelow : forall t : run m, revenue t <= most).
  { intro t. exact (Rle_trans _ _ _ (Rle_abs _) (Hmost t)). }
  assert (Hservice : forall t : run m,
    0 < throughput t -> sojourn_objective m t <= revenue t - cost m / mu m).
  { intros t Ht. pose proof (sojourn_ge_service Hm (run_achievable t) Ht).
    unfold sojourn_objective. nra. }
  destruct (maximising_filter (fun t : run m => 0 < throughput t)
              (fun t => sojourn_objective m t) (most - cost m / mu m))
    as (F & top & proper & Hselling & Hclimbs & Htop).
  { now exists simple. }
  { intros t Ht. specialize (Hbelow t). specialize (Hservice t Ht). lra. }
  destruct (policies_have_limit Hm Hcontinuous F ((most - top + 1) / cost m * Lambda m) proper)
    as (G & o & number & properG & Hfiner & Ho & Hrevenue & Hflow & Hnumber & Hfewer).
  { generalize (filter_and (F := F) _ _ Hselling (Hclimbs _ (open_gt (top - 1) top ltac:(lra)))).
    apply filter_imp. unfold sojourn_objective. intros t [Ht Hgood]. specialize (Hbelow t).
    assert (sojourn t <= (most - top + 1) / cost m) by (apply -> Rle_div_r; lra).
    replace (in_system t) with (sojourn t * throughput t) by (unfold sojourn; field; lra).
    pose proof (sojourn_ge_service Hm (run_achievable t) Ht). pose proof (Rinv_0_lt_compat _ Hmu).
    pose proof (throughput_range (run_achievable t)). nra. }
  apply (filterlim_filter_le_1 _ Hfiner) in Hclimbs. apply Hfiner in Hselling.
  assert (Hlimit_sells : 0 < throughput o).
  { assert (top <= revenue o - cost m / mu m).
    { apply (eventually_le Hclimbs (tends_minus Hrevenue (tends_const _))).
      exact (filter_imp _ _ Hservice Hselling). }
    destruct (throughput_range Ho) as [[Hpos | Hzero] _]; [exact Hpos |].
    pose proof (revenue_le_rate Hm Ho) as Hnothing. rewrite <- Hzero, revenue_rate_0 in Hnothing.
    specialize (Htop simple Hsells). lra. }
  assert (Hlimit : cost m * number <= (revenue o - top) * throughput o).
  { apply (eventually_le (tends_mult (tends_const _) Hnumber)
                         (tends_mult (tends_minus Hrevenue Hclimbs) Hflow)).
    revert Hselling. apply filter_imp. intros t Ht.
    right. unfold sojourn_objective, sojourn. field. lra. }
  exists o. split; [exact Ho |]. split; [exact Hlimit_sells |].
  intros o' [t ->]%achievable_iff_run Ht. apply Rle_trans with (1 := Htop t Ht).
  enough (cost m * in_system o / throughput o <= revenue o - top)
    by (unfold sojourn_objective, sojourn; lra).
  apply Rle_div_l; nra.
Qed.
End Instance.
