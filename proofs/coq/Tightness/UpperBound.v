(* Lemma U: a bound on what every policy earns, from one inequality for each state.

   Charge d n for a sale in state n, and refund it when the system falls back from n + 1 to n.
   The flows balance, so charges and refunds cancel in the long run.  If, with them, no state
   earns more than g, then no policy does. *)
From StaticQ Require Export AnyPolicy.

(* The mean number waiting: those present less those in service. *)
Definition waiting (m : instance) (o : outcome) : R := in_system o - throughput o / mu m.

(* What is left of the revenue after a fee on each sale and a penalty on each waiting customer. *)
Definition net (m : instance) (fee penalty : R) (o : outcome) : R :=
  revenue o - fee * throughput o - penalty * waiting m o.

(* What state n earns at rate x, with the charges d.  [n - servers m] is 0 if n is the smaller.
   In state 0 no server is busy, so nothing is refunded. *)
Definition earning (m : instance) (fee penalty : R) (d : nat -> R) (n : nat) (x : R) : R :=
  x * (price m x - fee - d n) + mu m * busy (servers m) n * d (n - 1)%nat
  - penalty * INR (n - servers m).

Definition at_most_linear (d : nat -> R) : Prop :=
  exists slope, forall n, Rabs (d n) <= slope * (INR n + 1).

(* Finitely many early values do not matter. *)
Lemma eventually_linear (d : nat -> R) (first : nat) (start slope : R) :
  (forall n, (first <= n)%nat -> d n = start + slope * INR n) -> at_most_linear d.
Proof.
  intro Hlate.
  set (early := sum_f_R0 (fun n => Rabs (d n)) first).
  assert (Hearly : forall n, (n <= first)%nat -> Rabs (d n) <= early).
  { unfold early. clear. induction 1 as [| last _ IH].
    - destruct n as [| n]; simpl; [lra |].
      pose proof (cond_pos_sum (fun n => Rabs (d n)) n (fun k => Rabs_pos (d k))). lra.
    - rewrite tech5. pose proof (Rabs_pos (d (S last))). lra. }
  exists (early + Rabs start + Rabs slope). intro n.
  pose proof (Hearly _ (le_n first)). pose proof (Rabs_pos (d first)).
  pose proof (pos_INR n). pose proof (Rabs_pos start). pose proof (Rabs_pos slope).
  destruct (Nat.le_ge_cases n first) as [Hn | Hn].
  - specialize (Hearly n Hn). nra.
  - rewrite (Hlate n Hn). apply Rle_trans with (1 := Rabs_triang _ _).
    rewrite Rabs_mult, (Rabs_pos_eq (INR n)) by assumption. nra.
Qed.

Lemma objective_is_net {m o} : achievable m o -> objective o = net m (cost m / mu m) (cost m) o.
Proof. intro Ho. unfold objective, net, waiting. rewrite (congestion_eq Ho). lra. Qed.

Lemma queue_length C n : INR (n - C) = INR n - busy C n.
Proof. unfold busy. rewrite <- minus_INR by lia. f_equal. lia. Qed.

Section Law.
Context {m : instance} {rate : policy} {P : nat -> R} (HP : stationary m rate P).

(* Whatever is paid on entering is paid, in the mean, on leaving. *)
Lemma refunds_equal_charges (d : nat -> R) (total : R) :
  is_series (fun n => rate n * d n * P n) total ->
  is_series (fun n => mu m * busy (servers m) n * d (n - 1)%nat * P n) total.
Proof.
  intro Hcharges. destruct HP as (_ & _ & Hbalance).
  apply is_series_decr_1, (series_ext Hcharges).
  - intro n. replace (S n - 1)%nat with n by lia.
    pose proof (f_equal (Rmult (d n)) (Hbalance n)). lra.
  - unfold busy, plus, opp; simpl. ring.
Qed.

Lemma busy_series {flow : R} : 0 < mu m -> is_series (fun n => rate n * P n) flow ->
  is_series (fun n => busy (servers m) n * P n) (flow / mu m).
Proof.
  intros Hmu Hflow.
  assert (Hcharges : is_series (fun n => rate n * / mu m * P n) (flow / mu m)).
  { apply (series_ext (series_scale (/ mu m) Hflow)); intros; lra. }
  apply (series_ext (refunds_equal_charges _ _ Hcharges)); [| reflexivity].
  intro n. field. lra.
Qed.

Lemma waiting_series {o} : 0 < mu m ->
  is_series (fun n => rate n * P n) (throughput o) ->
  is_series (fun n => INR n * P n) (in_system o) ->
  is_series (fun n => INR (n - servers m) * P n) (waiting m o).
Proof.
  intros Hmu Hflow Hnumber.
  apply (series_ext (series_plus Hnumber (series_scale (-1) (busy_series Hmu Hflow)))).
  - intro n. rewrite queue_length. ring.
  - unfold waiting. ring.
Qed.

(* The rates are bounded and the mean number present is finite, so the charges have a sum. *)
Lemma charges_converge {d number} :
  feasible m rate -> at_most_linear d -> is_series (fun n => INR n * P n) number ->
  exists total : R, is_series (fun n => rate n * d n * P n) total.
Proof.
  intros Hfeasible [slope Hslope] Hnumber. destruct HP as (Hsign & Htotal & _).
  apply (ex_series_le (V := R_CompleteNormedModule) _
           (fun n => Lambda m * slope * (INR n * P n + P n))).
  - intro n. change norm with Rabs. simpl.
    specialize (Hfeasible n). specialize (Hslope n). specialize (Hsign n).
    rewrite !Rabs_mult, (Rabs_pos_eq (rate n)), (Rabs_pos_eq (P n)) by lra.
    assert (rate n * Rabs (d n) <= Lambda m * (slope * (INR n + 1))).
    { apply Rmult_le_compat; try lra. apply Rabs_pos. }
    nra.
  - eexists. exact (series_scale _ (series_plus Hnumber Htotal)).
Qed.
End Law.

Section Policy.
Context {m : instance} {rate : policy} {o : outcome}.
Hypotheses (Hmu : 0 < mu m) (Hfeasible : feasible m rate) (Ho : yields m rate o).
Variables (fee penalty : R) (d : nat -> R) (g : R).
Hypothesis Hd : at_most_linear d.

(* The identity behind the lemma: a policy falls short of g by the mean shortfall of its states. *)
Lemma mean_shortfall : exists P, stationary m rate P /\
  is_series (fun n => (g - earning m fee penalty d n (rate n)) * P n) (g - net m fee penalty o).
Proof.
  destruct Ho as (P & HP & Hrevenue & Hflow & Hnumber & _).
  exists P. split; [exact HP |].
  destruct (charges_converge HP Hfeasible Hd Hnumber) as [total Hcharges].
  pose proof (series_plus Hrevenue (refunds_equal_charges HP d total Hcharges)) as Hincome.
  pose proof (series_scale penalty (waiting_series HP Hmu Hflow Hnumber)) as Hpenalties.
  pose proof (series_plus (series_plus (series_scale fee Hflow) Hcharges) Hpenalties) as Hcosts.
  pose proof (series_scale g (proj1 (proj2 HP))) as Htarget.
  apply (series_ext (series_plus (series_plus Htarget Hcosts) (series_scale (-1) Hincome))).
  - intro n. unfold earning, revenue_rate. ring.
  - unfold net. ring.
Qed.

Hypothesis Hstates : forall n, earning m fee penalty d n (rate n) <= g.

Lemma shortfall_of_state : exists P, stationary m rate P /\
  forall n, (g - earning m fee penalty d n (rate n)) * P n <= g - net m fee penalty o.
Proof.
  destruct mean_shortfall as (P & HP & Hshortfall).
  exists P. split; [exact HP |].
  intro n. apply (series_ge_term n Hshortfall).
  intro k. apply Rmult_le_pos; [specialize (Hstates k); lra | apply HP].
Qed.

Lemma net_le : net m fee penalty o <= g.
Proof.
  destruct shortfall_of_state as (P & (Hsign & _) & Hshortfall).
  specialize (Hshortfall 0%nat). specialize (Hsign 0%nat). specialize (Hstates 0%nat). nra.
Qed.

(* The bound is strict if it is so in a state that the policy reaches. *)
Lemma net_lt n : regular m -> (forall k, (k < n)%nat -> 0 < rate k) ->
  earning m fee penalty d n (rate n) < g -> net m fee penalty o < g.
Proof.
  intros Hm Hreached Hless.
  destruct shortfall_of_state as (P & HP & Hshortfall).
  enough (0 < P n) by (specialize (Hshortfall n); nra).
  clear Hless. induction n as [| n IH]; [exact (empty_pos Hm HP) |].
  assert (Hflow : 0 < rate n * P n) by (apply Rmult_lt_0_compat; auto).
  destruct HP as (Hsign & _ & Hbalance). rewrite Hbalance in Hflow.
  destruct (Hsign (S n)) as [Hpos | Hzero]; [exact Hpos | rewrite <- Hzero in Hflow; lra].
Qed.
End Policy.

(* Lemma U.  The demand need not be regular. *)
Theorem objective_upper_bound (m : instance) (d : nat -> R) (g : R) :
  0 < mu m -> at_most_linear d ->
  (forall n x, 0 <= x <= Lambda m ->
     x * (price m x - cost m / mu m - d n) + mu m * busy (servers m) n * d (n - 1)%nat
     - cost m * INR (n - servers m) <= g) ->
  forall o, achievable m o -> objective o <= g.
Proof.
  intros Hmu Hd Hstates o Ho. rewrite (objective_is_net Ho).
  destruct Ho as (rate & Hfeasible & Hyields).
  apply (net_le Hmu Hfeasible Hyields _ _ d g Hd).
  intro n. apply Hstates, Hfeasible.
Qed.
