(* The demand on which static policies do worst, and a dynamic policy that does well on it.

   A huge crowd will pay e more than the cost of its own service, and a trickle of customers will
   pay so much that it brings e k in all.  A dynamic policy fills the servers from the crowd, and
   goes on selling to the trickle while they are busy.  So it earns about e (C + k). *)
From StaticQ Require Export LossPolicy Demands.

(* A policy that stops selling in some state has an outcome. *)
Lemma stopping_policy_yields {m rate} stop : regular m -> feasible m rate -> rate stop = 0 ->
  exists o, yields m rate o.
Proof.
  intros Hm Hfeasible Hstop. pose proof (mu_pos Hm) as Hmu.
  pose proof (fun n => busy_pos _ n (servers_pos Hm)) as Hbusy.
  set (w := rate_product m rate). set (total := sum_f_R0 w stop).
  assert (Hsign : forall n, 0 <= w n).
  { unfold w. induction n as [| n IH]; cbn [rate_product]; [lra |].
    specialize (Hfeasible n). specialize (Hbusy n). apply Rdiv_le_0_compat; nra. }
  assert (Hbeyond : forall n, (stop < n)%nat -> w n = 0).
  { unfold w. induction 1 as [| n _ IH]; cbn [rate_product]; [rewrite Hstop | rewrite IH]; lra. }
  pose proof (series_finite w stop Hbeyond) as Htotal.
  assert (Hpos : 1 <= total) by exact (series_ge_term 0 Htotal Hsign).
  set (P n := w n / total).
  assert (Hmean : forall f, is_series (fun n => f n * P n) (sum_f_R0 (fun n => f n * P n) stop)).
  { intro f. apply series_finite. intros n Hn. unfold P. rewrite Hbeyond by exact Hn. lra. }
  eexists (Build_outcome _ _ _ _), P. cbn [in_system congestion]. repeat split; try apply Hmean.
  - intro n. apply Rdiv_le_0_compat; [apply Hsign | lra].
  - apply (series_ext (series_scale (/ total) Htotal)); intros; unfold P; fold total; field; lra.
  - intro n. specialize (Hbusy n). unfold P, w. cbn [rate_product]. field. lra.
Qed.

Definition hard_instance (C : nat) (k e : R) : instance :=
  unit_instance C (INR C / e) (fun x => 1 + e + e * k / (x + e ^ 3)).

Section Instance.
Variables (C : nat) (k e : R).
Hypotheses (HC : (1 <= C)%nat) (Hk : 0 < k) (He : 0 < e < 1).
Local Notation m := (hard_instance C k e).

Let HC1 : 1 <= INR C := INR_ge_1 C HC.
Let Hcube : 0 < e ^ 3 := pow_lt e 3 (proj1 He).
Let Htrickle : 0 < e * k := Rmult_lt_0_compat e k (proj1 He) Hk.
Let Hcrowd : 1 <= INR C / e.
Proof. apply Rle_div_r; lra. Qed.

(** The demand *)

Lemma hard_revenue_rate x :
  0 <= x -> revenue_rate m x = (1 + e) * x + e * k - e * k * (e ^ 3 / (x + e ^ 3)).
Proof. intro Hx. unfold revenue_rate. cbn [price hard_instance unit_instance]. field. lra. Qed.

Lemma hard_revenue_le x : 0 <= x -> revenue_rate m x <= (1 + e) * x + e * k.
Proof.
  intro Hx. rewrite hard_revenue_rate by exact Hx.
  assert (0 < e ^ 3 / (x + e ^ 3)) by (apply Rdiv_lt_0_compat; lra). nra.
Qed.

(* A rate of e^2 already takes in nearly all of the trickle. *)
Lemma hard_revenue_ge x : e ^ 2 <= x -> (1 + e) * x + e * k * (1 - e) <= revenue_rate m x.
Proof.
  intro Hx. rewrite hard_revenue_rate by nra.
  assert (e ^ 3 / (x + e ^ 3) <= e) by (apply Rle_div_l; nra). nra.
Qed.

Lemma hard_well_posed : well_posed C m.
Proof.
  split; [reflexivity |]. split.
  - apply unit_instance_regular; [exact HC | lra |]. intros x y t Hx Hy Ht.
    assert (Hmix : 0 <= t * x + (1 - t) * y) by nra.
    set (gap := e * k * e ^ 3 * (t * (1 - t)) * (x - y) ^ 2
                / ((x + e ^ 3) * (y + e ^ 3) * (t * x + (1 - t) * y + e ^ 3))).
    assert (Hgap : 0 <= gap).
    { apply Rdiv_le_0_compat; [| repeat apply Rmult_lt_0_compat; lra].
      apply Rmult_le_pos; [apply Rmult_le_pos; nra | apply pow2_ge_0]. }
    apply Rminus_le. replace (_ - _) with (- gap) by (unfold gap; field; lra). lra.
  - intros x y Hxy _. cbn [price hard_instance unit_instance].
    assert (0 < / (y + e ^ 3)) by (apply Rinv_0_lt_compat; lra).
    assert (/ (y + e ^ 3) < / (x + e ^ 3)) by (apply Rinv_lt_contravar; nra). nra.
Qed.

Lemma hard_has_optimum : exists o, optimal m o.
Proof.
  apply optimum_exists; [apply hard_well_posed |].
  intros x Hx. apply derivable_continuous_at. unfold revenue_rate; simpl. auto_derive. lra.
Qed.

(** The dynamic policy: the crowd while a server is free, the trickle while nobody waits *)

Definition two_rates : policy :=
  fun n => match (n ?= C)%nat with Lt => INR C / e | Eq => e ^ 2 | Gt => 0 end.

Lemma two_rates_feasible : feasible m two_rates.
Proof. intro n. unfold two_rates. simpl Lambda. destruct (n ?= C)%nat; nra. Qed.

Section TwoRates.
Context {o : outcome} (Ho : yields m two_rates o).

Lemma two_rates_throughput : INR C * (1 - e) <= throughput o.
Proof.
  assert (Hidle : INR C / e * (INR C - throughput o) <= INR C * throughput o).
  { apply (few_idle (m := m) _ eq_refl two_rates_feasible Ho); [lra |].
    intros n Hn. unfold two_rates. rewrite (proj2 (Nat.compare_lt_iff n C) Hn). lra. }
  replace (INR C * throughput o) with (INR C / e * (e * throughput o)) in Hidle by (field; lra).
  apply Rmult_le_reg_l in Hidle; [| lra].
  assert (0 <= INR C * e ^ 2) by nra. nra.
Qed.

(* The one waiting place is entered at rate e^2 at most. *)
Lemma two_rates_waiting : waiting m o <= e ^ 2.
Proof.
  destruct Ho as (P & HP & _ & Hflow & Hnumber & _).
  pose proof (series_tail (waiting_series HP Rlt_0_1 Hflow Hnumber)) as Hwaiting.
  destruct HP as (Hsign & Htotal & Hbalance). cbn [servers mu hard_instance unit_instance] in *.
  enough (waiting m o - INR (0 - C) * P 0%nat <= e ^ 2 * 1) by (simpl INR in *; lra).
  apply (series_le Hwaiting (series_scale _ Htotal)).
  intro n. specialize (Hbalance n). unfold two_rates in Hbalance.
  pose proof (Hsign n). pose proof (Hsign (S n)). pose proof (busy_pos C n HC).
  assert (0 <= e ^ 2 * P n) by (apply Rmult_le_pos; nra).
  destruct (Nat.compare_spec n C) as [Hfull | Hfree | Hwaits].
  - replace (S n - C)%nat with 1%nat by lia. simpl INR. nra.
  - replace (S n - C)%nat with 0%nat by lia. simpl INR. lra.
  - replace (P (S n)) with 0 by nra. lra.
Qed.

(* It has the trickle's revenue whenever nobody waits. *)
Lemma two_rates_revenue :
  (1 + e) * throughput o + e * k * (1 - e) * (1 - waiting m o) <= revenue o.
Proof.
  destruct Ho as (P & HP & Hrevenue & Hflow & Hnumber & _).
  pose proof (waiting_series HP Rlt_0_1 Hflow Hnumber) as Hwaiting.
  destruct HP as (Hsign & Htotal & _). set (trickle := e * k * (1 - e)).
  enough ((1 + e) * throughput o + trickle * 1 <= revenue o + trickle * waiting m o) by lra.
  apply (series_le (series_plus (series_scale _ Hflow) (series_scale _ Htotal))
                   (series_plus Hrevenue (series_scale _ Hwaiting))).
  intro n. specialize (Hsign n). simpl servers.
  enough ((1 + e) * two_rates n + trickle <= revenue_rate m (two_rates n) + trickle * INR (n - C))
    by nra.
  assert (0 < trickle) by (unfold trickle; nra). pose proof (pos_INR (n - C)).
  unfold two_rates. destruct (Nat.compare_spec n C) as [Hfull | Hfree | Hwaits].
  - pose proof (hard_revenue_ge (e ^ 2) (Rle_refl _)) as Hrate. fold trickle in Hrate. nra.
  - pose proof (hard_revenue_ge (INR C / e) ltac:(nra)) as Hrate. fold trickle in Hrate. nra.
  - pose proof (INR_ge_1 (n - C) ltac:(lia)). rewrite revenue_rate_0. nra.
Qed.
End TwoRates.

Lemma hard_optimum_ge o : optimal m o -> e * (k + INR C) * (1 - 2 * e) <= objective o.
Proof.
  intros [_ Hbest].
  destruct (stopping_policy_yields (S C) (proj1 (proj2 hard_well_posed)) two_rates_feasible)
    as [dynamic Hyields].
  { unfold two_rates. now rewrite (proj2 (Nat.compare_gt_iff (S C) C)) by lia. }
  pose proof (achievable_intro two_rates_feasible Hyields) as Hdynamic.
  apply Rle_trans with (2 := Hbest _ Hdynamic).
  rewrite (objective_is_net Hdynamic). unfold net. simpl cost. simpl mu.
  pose proof (two_rates_throughput Hyields). pose proof (two_rates_revenue Hyields).
  pose proof (two_rates_waiting Hyields).
  assert (0 < e * k * (1 - e) <= k) by nra.
  assert ((1 + e * k * (1 - e)) * waiting m dynamic <= (k + INR C) * e ^ 2).
  { apply Rle_trans with ((1 + e * k * (1 - e)) * e ^ 2); nra. }
  nra.
Qed.
End Instance.
