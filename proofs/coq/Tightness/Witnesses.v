(* Instances that meet the hypotheses of the general theorems, so that none of them is vacuous. *)
From StaticQ Require Export Demands NarrowBand IdleOnly.

(* Linear demand, in any units, meets the hypotheses of both theorems of existence. *)
Theorem linear_demand_has_optima C mu c a b : (1 <= C)%nat -> 0 < mu -> 0 < c -> 0 < a -> 0 < b ->
  let m := {| servers := C; mu := mu; cost := c; Lambda := b; price := fun x => (b - x) / a |} in
  well_posed C m /\
  continuous_on (fun x => 0 <= x <= Lambda m) (revenue_rate m) /\
  (exists o, optimal m o) /\ (exists o, sojourn_optimal m o).
Proof.
  intros HC Hmu Hc Ha Hb m.
  destruct (linear_well_posed C a b HC Ha Hb) as (_ & Hunit & Hfalls).
  assert (Hm : regular m) by (repeat split; (assumption || apply Hunit)).
  pose proof (linear_continuous C a b) as Hcontinuous.
  split; [now split |]. split; [exact Hcontinuous |].
  split; [now apply optimum_exists |]. apply sojourn_optimum_exists; [assumption .. |].
  exists (b / 2). simpl. split; [| apply Rdiv_lt_0_compat]; lra.
Qed.

Theorem optimum_without_waiting C load : (1 <= C)%nat -> 0 < load < INR C ->
  exists m o, well_posed C m /\ mu m = 1 /\ optimal m o /\ 0 < objective o /\
    throughput o = load /\ in_system o = load.
Proof.
  intros HC Hload. destruct (optimum_with_load C load HC Hload) as (m & o & [] & Hoptimal & Hpos).
  exists m, o. tauto.
Qed.

(* With a = 4 and b = 7, the charges 1/4 + n prove the bound 1/4, which rate 1 attains. *)
Theorem upper_bound_example :
  let m := linear_instance 1 4 7 in
  let d n := 1 / 4 + INR n in
  (forall n, Rabs (d n) <= 1 * (INR n + 1)) /\
  (forall n x, 0 <= x <= Lambda m ->
     x * (price m x - cost m / mu m - d n) + mu m * busy (servers m) n * d (n - 1)%nat
     - cost m * INR (n - servers m) <= 1 / 4) /\
  exists o, achievable m o /\ objective o = 1 / 4.
Proof.
  intros m d. split; [| split].
  - intro n. pose proof (pos_INR n). apply Rabs_le. unfold d. lra.
  - intros [| n] x Hx; unfold d; cbn [m linear_instance servers mu cost price].
    + pose proof (pow2_ge_0 (x - 1)). unfold busy; simpl INR. lra.
    + rewrite busy_high by lia. replace (S n - 1)%nat with n by lia. rewrite (S_INR n).
      pose proof (pos_INR n). simpl INR. nra.
  - exists (static_outcome m 0 1). split.
    + apply static_achievable; [apply linear_regular; [lia | ..] | simpl]; lra.
    + unfold m. rewrite idle_only_outcome by lra. unfold objective; simpl. lra.
Qed.
