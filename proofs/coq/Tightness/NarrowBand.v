(* For every C, instances on which the loss policy is optimal, under either objective.

   All valuations lie in a narrow band.  Then it is best to sell to everyone while a server is
   free, and to nobody else.  The size of the market sets the mean rate. *)
From StaticQ Require Export LossPolicy.

(* A waiting customer adds at least 1 / C to the mean sojourn, as fewer than C join in unit time. *)
Lemma sojourn_objective_le_net C top p o :
  let m := unit_instance C top p in
  regular m -> achievable m o -> 0 < throughput o ->
  sojourn_objective m o <= net m 0 (/ INR C) o - 1.
Proof.
  intros m Hm Ho Hsells.
  pose proof (throughput_lt_capacity Hm Ho) as Hbelow.
  pose proof (load_le_in_system Hm Ho) as Hserved. simpl in Hbelow, Hserved.
  assert (/ INR C <= / throughput o) by (apply Rinv_le_contravar; lra).
  unfold sojourn_objective, net, waiting; simpl.
  replace (sojourn o) with (1 + (in_system o - throughput o) * / throughput o).
  - nra.
  - unfold sojourn. field. lra.
Qed.

Section Band.
Context {C : nat} (HC : (1 <= C)%nat).
Variables (u fee margin : R).
Hypotheses (Hu : 0 < u) (Hfee : 0 <= fee) (Hmargin : 0 < margin).

(* The valuations are uniform, from fee + margin upwards.  The busier the servers, the narrower
   the band. *)
Let idle := 1 - carried C u / INR C.
Definition band : instance :=
  unit_instance C u (fun x => fee + margin + margin * idle * (1 - x / u)).
Definition band_best : outcome := static_outcome band (C - 1) u.

Let idle_pos : 0 < idle.
Proof.
  destruct (carried_range HC u Hu) as [Hcarried _].
  enough (carried C u / INR C < 1) by (unfold idle; lra). apply Rlt_div_l; lra.
Qed.

Lemma band_well_posed : well_posed C band.
Proof.
  assert (Hslope : 0 < margin * idle / u) by (apply Rdiv_lt_0_compat; nra).
  split; [reflexivity |]. split.
  - apply unit_instance_regular; [exact HC | exact Hu |]. intros x y t _ _ Ht.
    assert (0 <= t * (1 - t) * (x - y) ^ 2) by (apply Rmult_le_pos; [nra | apply pow2_ge_0]).
    nra.
  - simpl. intros x y Hxy Hy. split; [| nra].
    assert (y / u <= 1) by (apply Rle_div_l; lra).
    assert (0 < margin * idle) by nra. nra.
Qed.

Let band_regular : regular band := proj1 (proj2 band_well_posed).

Lemma band_best_eq : band_best =
  {| revenue := (fee + margin) * carried C u;
     throughput := carried C u;
     in_system := carried C u;
     congestion := carried C u |}.
Proof. unfold band_best, band. rewrite (loss_outcome HC). f_equal. field. lra. Qed.

Lemma band_best_achievable : achievable band band_best.
Proof. apply (static_achievable band_regular). simpl. lra. Qed.

(* The band is narrow enough for both conditions of [loss_bound]. *)
Lemma band_bound penalty o : 2 * margin * (INR C - carried C u) <= penalty ->
  achievable band o -> net band fee penalty o <= margin * carried C u.
Proof.
  intros Hpenalty (rate & Hfeasible & Hyields).
  destruct (carried_range HC u Hu) as [Hcarried _].
  rewrite <- (Rplus_0_l (margin * _)).
  apply (loss_bound HC u margin penalty) with (rate := rate); try (assumption || nra).
  { apply Hfeasible. }
  intros x Hx.
  assert (Hwidth : 0 <= margin * idle / u) by (apply Rdiv_le_0_compat; nra).
  split; apply Rminus_le.
  - replace (_ - _) with (- (margin * idle / u * (u - x) ^ 2)) by (unfold idle; field; lra).
    pose proof (pow2_ge_0 (u - x)). nra.
  - set (spare := (penalty - 2 * margin * (INR C - carried C u)) / INR C).
    assert (0 <= spare) by (apply Rdiv_le_0_compat; lra).
    replace (_ - _) with (- (x * (spare + margin * idle / u * x)))
      by (unfold spare, idle; field; lra).
    assert (0 <= margin * idle / u * x) by nra. nra.
Qed.

(* The matched policy's price is hardly above the optimal one. *)
Lemma band_matched_revenue gamma :
  let load := carried C u in
  revenue (static_outcome band gamma load) <=
  (2 - load / INR C) * admitted C gamma load * revenue band_best.
Proof.
  intro load. rewrite band_best_eq. unfold band. rewrite unit_outcome. simpl. fold load.
  assert (Hload : 0 < load) by apply (carried_range HC u Hu).
  destruct (admitted_range HC gamma load ltac:(lra)) as [Hadmitted _].
  assert (Hprice : margin * idle * (1 - load / u) <= (fee + margin) * idle).
  { assert (0 < load / u) by now apply Rdiv_lt_0_compat.
    assert (0 < margin * idle) by nra. nra. }
  replace (2 - load / INR C) with (1 + idle) by (unfold idle, load; ring).
  assert (0 < load * admitted C gamma load) by nra. nra.
Qed.
End Band.

(* What the two kinds of instance share: an outcome with a given mean rate at which nobody waits,
   and the measures of the static policies that match it. *)
Record nobody_waits (C : nat) (load : R) (m : instance) (o : outcome) : Prop := {
  its_instance : well_posed C m;
  its_units : mu m = 1 /\ cost m = 1;
  its_throughput : throughput o = load;
  its_number : in_system o = load /\ congestion o = load;
  its_revenue : 0 < revenue o;
  its_matched_revenue : forall gamma,
    revenue (static_outcome m gamma load) <= (2 - load / INR C) * admitted C gamma load * revenue o
}.

Lemma band_nobody_waits {C} u fee margin : (1 <= C)%nat -> 0 < u -> 0 <= fee -> 0 < margin ->
  nobody_waits C (carried C u) (band (C := C) u fee margin) (band_best (C := C) u fee margin).
Proof.
  intros HC Hu Hfee Hmargin. destruct (carried_range HC u Hu) as [Hcarried _].
  split; [now apply band_well_posed | now split | .. | now apply band_matched_revenue].
  all: rewrite band_best_eq by assumption; simpl; nra.
Qed.

(* Valuations lie above the cost 1 of a service, and below the cost 1 + 1 / C of any wait. *)
Theorem optimum_with_load C load : (1 <= C)%nat -> 0 < load < INR C ->
  exists m o, nobody_waits C load m o /\ optimal m o /\ 0 < objective o.
Proof.
  intros HC Hload. destruct (carries_any_load HC load Hload) as (u & Hu & <-).
  set (margin := / (2 * INR C)).
  assert (Hmargin : 0 < margin) by (apply Rinv_0_lt_compat; lra).
  assert (Hthin : 2 * margin * INR C = 1) by (unfold margin; field; lra).
  assert (Hvalue : objective (band_best (C := C) u 1 margin) = margin * carried C u).
  { rewrite band_best_eq by assumption. unfold objective; simpl. ring. }
  exists (band (C := C) u 1 margin), (band_best (C := C) u 1 margin).
  split; [apply band_nobody_waits; (assumption || lra) |].
  split; [split | nra].
  - apply band_best_achievable; (assumption || lra).
  - intros o Ho. rewrite Hvalue, (objective_is_net Ho). simpl. rewrite Rdiv_1.
    apply band_bound; (assumption || nra).
Qed.

(* Under the sojourn penalty, valuations are about 2 and the servers are nearly always busy. *)
Theorem sojourn_optimum_with_load C load : (1 <= C)%nat -> INR C - / INR C / 4 < load < INR C ->
  exists m o, nobody_waits C load m o /\ sojourn_optimal m o /\ 0 < sojourn_objective m o.
Proof.
  intros HC Hload. pose proof (INR_ge_1 C HC).
  assert (/ INR C <= 1) by (rewrite <- Rinv_1; apply Rinv_le_contravar; lra).
  destruct (carries_any_load HC load ltac:(lra)) as (u & Hu & <-).
  pose proof (band_nobody_waits u 0 2 HC Hu ltac:(lra) ltac:(lra)) as Hband.
  set (m := band u 0 2) in *. set (best := band_best u 0 2) in *.
  assert (Hvalue : sojourn_objective m best = 2 * carried C u - 1).
  { unfold best. rewrite band_best_eq by assumption.
    unfold sojourn_objective, sojourn; simpl. field. lra. }
  exists m, best. split; [exact Hband |]. split; [split; [| split] | lra].
  - apply band_best_achievable; (assumption || lra).
  - rewrite (its_throughput _ _ _ _ Hband). lra.
  - intros o Ho Hsells. rewrite Hvalue.
    apply Rle_trans with (net m 0 (/ INR C) o - 1).
    + apply sojourn_objective_le_net; [apply Hband | assumption ..].
    + apply Rplus_le_compat_r, band_bound; (assumption || lra).
Qed.
