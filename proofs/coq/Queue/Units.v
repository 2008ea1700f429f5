(* Section 2's change of units: time is measured in mean service times, and money in c / mu. *)
From StaticQ Require Export StaticPolicy.

Definition in_unit_scale (m : instance) : instance :=
  {| servers := servers m; mu := 1; cost := 1; Lambda := Lambda m / mu m;
     price := fun x => price m (mu m * x) * mu m / cost m |}.

Definition outcome_in_unit_scale (m : instance) (o : outcome) : outcome :=
  {| revenue := revenue o / cost m; throughput := throughput o / mu m;
     in_system := in_system o; congestion := congestion o / cost m |}.

Section Units.
Context {m : instance} (Hm : regular m).
Let Hmu := mu_pos Hm.
Let Hcost := cost_pos Hm.

Lemma unit_revenue_rate x : revenue_rate (in_unit_scale m) x = revenue_rate m (mu m * x) / cost m.
Proof. unfold revenue_rate; simpl. field. lra. Qed.

Lemma unit_range x : 0 <= x <= Lambda m / mu m <-> 0 <= mu m * x <= Lambda m.
Proof. rewrite <- (Rle_div_r x _ _ Hmu). split; intro Hx; nra. Qed.

Lemma unit_regular : regular (in_unit_scale m).
Proof.
  repeat split; simpl; try lra.
  - exact (servers_pos Hm).
  - exact (Rdiv_lt_0_compat _ _ (Lambda_pos Hm) Hmu).
  - intros x y t Hx%unit_range Hy%unit_range Ht. rewrite !unit_revenue_rate.
    pose proof (revenue_concave Hm _ _ t Hx Hy Ht) as Hmix.
    replace (mu m * (t * x + (1 - t) * y)) with (t * (mu m * x) + (1 - t) * (mu m * y)) by ring.
    pose proof (Rinv_0_lt_compat _ Hcost). nra.
Qed.

(* One policy in the two units. *)
Context {rate unit_rate : policy} (Hsame : forall n, rate n = mu m * unit_rate n).

Lemma unit_feasible : feasible m rate <-> feasible (in_unit_scale m) unit_rate.
Proof.
  split; intros Hfeasible n.
  - apply unit_range. now rewrite <- Hsame.
  - rewrite Hsame. apply unit_range, Hfeasible.
Qed.

Lemma unit_stationary P : stationary m rate P <-> stationary (in_unit_scale m) unit_rate P.
Proof.
  split; intros (Hsign & Htotal & Hbalance); repeat split; auto.
  all: intro n; specialize (Hbalance n); rewrite Hsame in *; simpl in *; nra.
Qed.

(* The law is the same, so each measure is divided by its unit. *)
Lemma unit_yields o :
  yields m rate o <-> yields (in_unit_scale m) unit_rate (outcome_in_unit_scale m o).
Proof.
  split; intros (P & HP%unit_stationary & Hrevenue & Hrate & Hnumber & Hpenalty).
  all: exists P; split; [exact HP |]; repeat split; [| | exact Hnumber |]; simpl in *.
  - apply (series_ext (series_scale (/ cost m) Hrevenue)); [| lra].
    intro n. rewrite unit_revenue_rate, Hsame. lra.
  - apply (series_ext (series_scale (/ mu m) Hrate)); [| lra].
    intro n. rewrite Hsame. field. lra.
  - rewrite Hpenalty. field. lra.
  - apply (series_ext (series_scale (cost m) Hrevenue)); [| field; lra].
    intro n. rewrite unit_revenue_rate, Hsame. field. lra.
  - apply (series_ext (series_scale (mu m) Hrate)); [| field; lra].
    intro n. rewrite Hsame. ring.
  - rewrite <- (Rmult_1_l (in_system o)), <- Hpenalty. field. lra.
Qed.
End Units.

Lemma same_in_unit_scale (m : instance) : regular m ->
  let unit := {| servers := servers m; mu := 1; cost := 1; Lambda := Lambda m / mu m;
                 price := fun x => price m (mu m * x) * mu m / cost m |} in
  regular unit /\
  forall (rate : policy) (o : outcome),
    (feasible m rate <-> feasible unit (fun n => rate n / mu m)) /\
    (yields m rate o <->
     yields unit (fun n => rate n / mu m)
       {| revenue := revenue o / cost m; throughput := throughput o / mu m;
          in_system := in_system o; congestion := congestion o / cost m |}).
Proof.
  intro Hm. split; [exact (unit_regular Hm) |]. intros rate o.
  assert (Hsame : forall n, rate n = mu m * (rate n / mu m)).
  { intro n. pose proof (mu_pos Hm). field. lra. }
  exact (conj (unit_feasible Hm Hsame) (unit_yields Hm Hsame o)).
Qed.
