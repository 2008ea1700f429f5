(* Section 6's example: under the sojourn penalty the matched rate can turn a profit into a loss.

   The sojourn objective is at most revenue - 1 - (mean number waiting), with equality if nobody
   waits.  So the bounds for selling only to an empty system apply, with no fee. *)
From StaticQ Require Export IdleOnly NarrowBand.

Local Notation m := (linear_instance 1 5000 6000).
Local Notation u := (sqrt (6000 + 1) - 1).

Lemma sojourn_example_regular : regular m.
Proof. apply linear_regular; [lia | lra ..]. Qed.

Lemma sojourn_example_rate : u ^ 2 + 2 * u = 6000 - 0 * 5000 /\ 76.466121 < u < 76.466122.
Proof. destruct (best_rate_root 6000) as [Hu Hroot]; [lra |]. set (x := u) in *. nra. Qed.

Lemma sojourn_example_le o :
  achievable m o -> 0 < throughput o -> sojourn_objective m o <= net m 0 1 o - 1.
Proof.
  intros Ho Hsells. rewrite <- Rinv_1 at 1.
  exact (sojourn_objective_le_net 1 _ _ o sojourn_example_regular Ho Hsells).
Qed.

Lemma sojourn_example_idle_only x :
  0 < x -> sojourn_objective m (static_outcome m 0 x) = net m 0 1 (static_outcome m 0 x) - 1.
Proof.
  intro Hx. rewrite idle_only_outcome by lra.
  unfold sojourn_objective, sojourn, net, waiting; simpl. field. lra.
Qed.

Lemma sojourn_example_value : sojourn_objective m (static_outcome m 0 u) = u ^ 2 / 5000 - 1.
Proof.
  destruct sojourn_example_rate as [Hroot Hu].
  rewrite sojourn_example_idle_only, best_rate_net; lra.
Qed.

Lemma sojourn_example_optimal_iff o : sojourn_optimal m o <-> o = static_outcome m 0 u.
Proof.
  destruct sojourn_example_rate as [Hroot Hu].
  assert (Hbest : achievable m (static_outcome m 0 u)).
  { apply (static_achievable sojourn_example_regular). simpl. lra. }
  pose proof (static_throughput_pos sojourn_example_regular 0 u ltac:(lra)) as Hbest_sells.
  assert (Hbound : forall o, achievable m o ->
    net m 0 1 o <= u ^ 2 / 5000 /\ (u ^ 2 / 5000 <= net m 0 1 o -> o = static_outcome m 0 u)).
  { intro any. apply best_rate_bound; lra. }
  pose proof sojourn_example_value as Hvalue. split.
  - intros (Ho & Hsells & Hoptimal). apply (Hbound o Ho).
    specialize (Hoptimal _ Hbest Hbest_sells). pose proof (sojourn_example_le o Ho Hsells). lra.
  - intros ->. do 2 (split; [assumption |]). intros o Ho Hsells.
    destruct (Hbound o Ho) as [Hnet _]. pose proof (sojourn_example_le o Ho Hsells). lra.
Qed.

Theorem sojourn_example_optimum :
  (exists o, sojourn_optimal m o) /\
  forall o, sojourn_optimal m o ->
    yields m (static (sqrt 6001 - 1) 0) o /\ 0.169413 < sojourn_objective m o < 0.169414.
Proof.
  split; [eexists; now apply sojourn_example_optimal_iff |].
  intros o ->%sojourn_example_optimal_iff. destruct sojourn_example_rate as [Hroot Hu]. split.
  - replace 6001 with (6000 + 1) by ring. apply (static_yields sojourn_example_regular). lra.
  - rewrite sojourn_example_value. lra.
Qed.

Lemma sojourn_example_matched_net o : sojourn_optimal m o ->
  0 < throughput o < 1 /\ 0.596003 < net m 0 1 (static_outcome m 0 (throughput o)) < 0.596005.
Proof.
  intro Ho. destruct sojourn_example_rate as [_ Hu].
  assert (Hrate : 0.987091 < throughput o < 0.9870912).
  { apply sojourn_example_optimal_iff in Ho as ->. rewrite idle_only_outcome by lra. simpl.
    split; [apply -> Rlt_div_r | apply <- Rlt_div_l]; lra. }
  split; [lra |]. rewrite idle_only_net by lra. set (x := throughput o) in *.
  assert (0.4967517 < x / (1 + x) < 0.4967519).
  { split; [apply -> Rlt_div_r | apply <- Rlt_div_l]; lra. }
  nra.
Qed.

Theorem sojourn_example_matched o s : sojourn_optimal m o ->
  yields m (static (throughput o) 0) s -> -0.403997 < sojourn_objective m s < -0.403995.
Proof.
  intros [Hrate Hnet]%sojourn_example_matched_net Hs.
  apply (static_outcome_eq sojourn_example_regular) in Hs as ->; [| lra].
  rewrite sojourn_example_idle_only; lra.
Qed.

Theorem sojourn_example_higher_cutoffs o gamma s0 s : sojourn_optimal m o -> (1 <= gamma)%nat ->
  yields m (static (throughput o) 0) s0 -> yields m (static (throughput o) gamma) s ->
  0 < throughput s /\ sojourn_objective m s < sojourn_objective m s0.
Proof.
  intros [Hrate Hnet]%sojourn_example_matched_net Hgamma Hs0 Hs.
  apply (static_outcome_eq sojourn_example_regular) in Hs0 as ->, Hs as ->; [| lra ..].
  pose proof (static_throughput_pos sojourn_example_regular gamma _ (proj1 Hrate)) as Hsells.
  split; [exact Hsells |]. rewrite (sojourn_example_idle_only _ (proj1 Hrate)).
  apply Rle_lt_trans with (net m 0 1 (static_outcome m gamma (throughput o)) - 1).
  - apply sojourn_example_le; [| exact Hsells].
    apply (static_achievable sojourn_example_regular). simpl. lra.
  - apply Rplus_lt_compat_r, higher_cutoffs_lose; (assumption || lra).
Qed.
