(* With one server and MHR demand, cutoff 0 or cutoff 1 keeps 2/3 of what any policy earns.

   Let the policy keep the server busy a share theta of the time.  Choose the load y so that
   cutoff 1 at load y, and cutoff 0 at load y + y^2, both keep it busy 2 theta / 3 of the time.
   A rate below the policy's geometric mean rate has at least the policy's mean price.
   - y is always below that mean.  So cutoff 1 will do, unless the policy seldom has a queue.
   - If it seldom has one, it sells mostly when empty, and so at a high rate.  Then y + y^2 is
     below the mean too, and cutoff 0 will do. *)
From StaticQ Require Export Mhr UpperBound.

(** Rates below the geometric mean *)

(* The rate z is feasible, and its price is at least the mean price paid under o. *)
Definition well_priced (m : instance) (o : outcome) (z : R) : Prop :=
  z <= Lambda m /\ revenue o <= throughput o * price m z.

Section GeometricMean.
Context {m : instance} {rate : policy} {o : outcome} {P : nat -> R}.
Hypotheses (Hmhr : mhr m) (Hfeasible : feasible m rate) (HP : stationary m rate P).
Hypothesis Hrevenue : is_series (fun n => revenue_rate m (rate n) * P n) (revenue o).
Hypothesis Hflow : is_series (fun n => rate n * P n) (throughput o).

(* Jensen's inequality in ln x.  The terms bound from below those of the mean of ln (rate / z). *)
Lemma below_geometric_mean z (terms : nat -> R) (total : R) :
  0 < z -> is_series terms total -> 0 < total ->
  (forall n, terms n <= rate n * (ln (rate n) - ln z) * P n) -> well_priced m o z.
Proof.
  intros Hz Hterms Htotal Hbelow. destruct HP as (Hsign & _).
  assert (Hinside : z < Lambda m).
  { apply Rnot_le_lt. intro Houtside.
    enough (total <= 0 * total) by lra.
    apply (series_le Hterms (series_scale 0 Hterms)). intro n.
    apply Rle_trans with (1 := Hbelow n).
    destruct (Hfeasible n) as [[Hsells | <-] Htop]; [| lra].
    pose proof (ln_le _ z Hsells ltac:(lra)). pose proof (Hsign n).
    assert (0 <= rate n * P n) by nra. nra. }
  destruct (exponential_above (mhr_price Hmhr) z) as (slope & Hslope & Habove); [lra |].
  split; [lra |].
  enough (revenue o + slope * total <= price m z * throughput o) by nra.
  apply (series_le (series_plus Hrevenue (series_scale slope Hterms)) (series_scale _ Hflow)).
  intro n. specialize (Hbelow n). unfold revenue_rate.
  destruct (Hfeasible n) as [[Hsells | Hidle] Htop]; [| rewrite <- Hidle in *; nra].
  specialize (Habove _ (conj Hsells Htop)). pose proof (Hsign n).
  assert (0 <= rate n * P n) by nra. nra.
Qed.

(* Bound x ln x by its tangent: at k0 in state 0, and at k1 in the other states. *)
Lemma two_tangents z k0 k1 : 0 < z -> 0 < k0 -> 0 < k1 ->
  let first := rate 0%nat * P 0%nat in
  0 < first * (ln k0 - ln z) + (throughput o - first) * (ln k1 - ln z)
      + throughput o - k0 * P 0%nat - k1 * (1 - P 0%nat) ->
  well_priced m o z.
Proof.
  intros Hz Hk0 Hk1 first Hpositive.
  set (tangent k n := (ln k - ln z + 1) * (rate n * P n) + - k * P n).
  set (change_at_0 n := match n with O => tangent k0 O - tangent k1 O | S _ => 0 end).
  assert (Htangent : forall k n, 0 < k -> tangent k n <= rate n * (ln (rate n) - ln z) * P n).
  { intros k n Hk. pose proof (proj1 HP n). unfold tangent.
    destruct (Hfeasible n) as [[Hsells | <-] _]; [| nra].
    pose proof (ln_tangent k _ Hk Hsells). nra. }
  assert (Hchange : is_series change_at_0 (change_at_0 O)).
  { apply (series_finite change_at_0 0). now intros [| n] Hn. }
  pose proof (series_plus (series_scale (ln k1 - ln z + 1) Hflow)
                          (series_scale (- k1) (proj1 (proj2 HP)))) as Hall.
  apply (below_geometric_mean z _ _ Hz (series_plus Hall Hchange)).
  - unfold change_at_0, tangent, first in *. lra.
  - intros [| n]; unfold change_at_0.
    + specialize (Htangent k0 O Hk0). unfold tangent in *. lra.
    + rewrite Rplus_0_r. now apply Htangent.
Qed.
End GeometricMean.

(* With one server, in loads.  [queued] is the probability that two or more are present. *)
Lemma one_server_prices {m o} : mhr m -> servers m = 1%nat -> achievable m o ->
  let theta := throughput o / mu m in
  exists queued, queued <= in_system o - theta /\
    forall z k0 k1, 0 < z -> 0 < k0 -> 0 < k1 ->
      0 < (theta - queued) * (ln k0 - ln z) + queued * (ln k1 - ln z)
          + theta - k0 * (1 - theta) - k1 * theta ->
      well_priced m o (z * mu m).
Proof.
  intros Hmhr Hone (rate & Hfeasible & P & HP & Hrevenue & Hflow & Hnumber & _) theta.
  pose proof (mu_pos (mhr_regular Hmhr)) as Hmu. pose proof HP as (Hsign & Htotal & Hbalance).
  assert (Hbusy : forall n, busy (servers m) (S n) = 1).
  { intro n. rewrite Hone. apply (busy_high 1). lia. }
  assert (Hthroughput : throughput o = mu m * (1 - P 0%nat)).
  { apply (series_unique (flow_balance HP Hflow)).
    apply (series_ext (series_scale (mu m) (series_tail Htotal))); [| reflexivity].
    intro n. rewrite Hbusy. ring. }
  assert (Htheta : theta = 1 - P 0%nat) by (unfold theta; rewrite Hthroughput; field; lra).
  exists (theta - P 1%nat). split.
  - enough (2 * (1 - P 0%nat - P 1%nat) <= in_system o - INR 0 * P 0%nat - INR 1 * P 1%nat)
      by (simpl in *; lra).
    apply (series_le (series_scale 2 (series_tail (series_tail Htotal)))
                     (series_tail (series_tail Hnumber))).
    intro n. apply Rmult_le_compat_r; [apply Hsign | apply (le_INR 2); lia].
  - intros z k0 k1 Hz Hk0 Hk1 Hpositive.
    apply (two_tangents Hmhr Hfeasible HP Hrevenue Hflow _ (k0 * mu m) (k1 * mu m)); try nra.
    rewrite Hbalance, Hbusy, Hthroughput, !ln_mult by assumption.
    rewrite Htheta in Hpositive. apply (Rmult_lt_0_compat _ _ Hmu) in Hpositive. lra.
Qed.

(** The choice of y *)

Lemma matching_load theta : 0 < theta < 1 ->
  exists y, 0 < y < theta /\ theta = 3 / 2 * (y * (1 + y)) / (1 + y + y * y).
Proof.
  intro Htheta. set (x := 2 * theta / (3 - 2 * theta)).
  assert (Hx : x * (3 - 2 * theta) = 2 * theta) by (unfold x; field; lra).
  assert (Hrange : 0 < x < theta + theta * theta) by nra.
  pose proof (sqrt_sqrt (1 + 4 * x) ltac:(lra)). pose proof (sqrt_pos (1 + 4 * x)).
  set (y := (sqrt (1 + 4 * x) - 1) / 2).
  assert (Hy : y + y * y = x /\ - 1 / 2 <= y) by (unfold y; lra).
  exists y. split; [nra |].
  replace (y * (1 + y)) with x by lra. replace (1 + y + y * y) with (1 + x) by lra.
  unfold x. field. lra.
Qed.

(* That is, (1 - y) (2 + y) (1 + y)^(1 + 2 y) < 3.  Bound each logarithm by a tangent.  What is
   left is a cubic, which comes nearest to 0 at about y = 2/3. *)
Lemma key_inequality y : 0 < y < 1 -> ln ((1 - y * y) * (2 + y) / 3) + 2 * y * ln (1 + y) < 0.
Proof.
  intro Hy.
  assert (Hfirst : ln ((1 - y * y) * (2 + y) / 3) <= - 8 / 5 + 125 / 204 * (1 - y * y) * (2 + y)).
  { eapply Rle_trans; [apply (ln_le_line (- 3 / 5)) | apply Req_le]; unfold exp_cubic.
    all: (field || nra). }
  assert (Hsecond : ln (1 + y) <= - 1 / 2 + 48 / 79 * (1 + y)).
  { eapply Rle_trans; [apply (ln_le_line (1 / 2)) | apply Req_le]; unfold exp_cubic.
    all: (field || lra). }
  pose proof (Rmult_le_compat_l y _ _ ltac:(lra) Hsecond).
  pose proof (Rmult_le_pos _ (y + 4 / 3) (pow2_ge_0 (y - 2 / 3)) ltac:(lra)).
  pose proof (pow2_ge_0 (y - 2 / 3)). lra.
Qed.

(* The tangents are those that fit a policy with queued = theta y / (1 + y) exactly. *)
Lemma short_queue_gives_high_rate y queued : 0 < y < 1 ->
  let theta := 3 / 2 * (y * (1 + y)) / (1 + y + y * y) in
  let z := y * (1 + y) in
  queued <= theta * y / (1 + y) ->
  exists k0 k1, 0 < k0 /\ 0 < k1 /\
    0 < (theta - queued) * (ln k0 - ln z) + queued * (ln k1 - ln z)
        + theta - k0 * (1 - theta) - k1 * theta.
Proof.
  intros Hy theta z Hqueued.
  set (shrink := (1 - y * y) * (2 + y) / 3).
  assert (Hshrink : 0 < shrink) by (unfold shrink; nra).
  assert (Hz : 0 < z) by (unfold z; nra).
  assert (Hsquare : 0 < (1 + y) * (1 + y)) by nra.
  exists (z / shrink), (z / ((1 + y) * (1 + y))).
  repeat split; try now apply Rdiv_lt_0_compat.
  assert (Hcancel : theta - z / shrink * (1 - theta) - z / ((1 + y) * (1 + y)) * theta = 0).
  { unfold theta, z, shrink. field. nra. }
  rewrite !(ln_div z), (ln_mult (1 + y)) by lra.
  pose proof (key_inequality y Hy) as Hkey. fold shrink in Hkey.
  assert (Hlog : 0 < ln (1 + y)) by (rewrite <- ln_1; apply ln_increasing; lra).
  set (alone := theta / (1 + y)).
  assert (Halone : 0 < alone) by (repeat apply Rdiv_lt_0_compat; nra).
  assert (Hsplit : theta = alone + alone * y) by (unfold alone; field; lra).
  assert (Hspare : 0 <= alone * y - queued) by (unfold alone; lra).
  assert (Hfalls : 0 <= 2 * ln (1 + y) - ln shrink) by nra.
  pose proof (Rmult_le_pos _ _ Hspare Hfalls).
  pose proof (Rmult_lt_compat_l _ _ _ Halone Hkey).
  rewrite Hsplit at 1. lra.
Qed.

(** The theorem *)

Section OneServer.
Context {m : instance} {o : outcome}.
Hypotheses (Hmhr : mhr m) (Hone : servers m = 1%nat) (Ho : achievable m o).
Let Hm := mhr_regular Hmhr.
Let Hmu := mu_pos Hm.

Definition two_thirds_kept : Prop :=
  exists x gamma s, 0 <= x <= Lambda m /\ (gamma <= 1)%nat /\ yields m (static x gamma) s /\
    2 / 3 * revenue o <= revenue s /\
    congestion s <= 2 / 3 * congestion o /\
    2 / 3 * objective o <= objective s.

Lemma kept_by a gamma : 0 <= a -> (gamma <= 1)%nat -> well_priced m o (a * mu m) ->
  a * admitted 1 gamma a = 2 / 3 * (throughput o / mu m) ->
  a * ratio 1 gamma a <= 2 / 3 * in_system o -> two_thirds_kept.
Proof.
  intros Ha Hgamma [Hfeasible Hprice] Hbusy Hpresent.
  exists (a * mu m), gamma, (static_outcome m gamma (a * mu m)).
  split; [nra |]. split; [exact Hgamma |]. split; [apply (static_yields Hm); nra |].
  unfold objective, static_outcome, revenue_rate; cbn [revenue congestion].
  rewrite Hone, (congestion_eq Ho). replace (a * mu m / mu m) with a by (field; lra).
  assert (Hsales : a * mu m * price m (a * mu m) * admitted 1 gamma a =
                   2 / 3 * (throughput o * price m (a * mu m))).
  { transitivity (a * admitted 1 gamma a * mu m * price m (a * mu m)); [ring |].
    rewrite Hbusy. field. lra. }
  pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (cost_pos Hm)) Hpresent). lra.
Qed.

Lemma kept_when_idle : throughput o = 0 -> two_thirds_kept.
Proof.
  intro Hidle.
  pose proof (revenue_le_rate Hm Ho) as Hrevenue. rewrite Hidle, revenue_rate_0 in Hrevenue.
  pose proof (load_le_in_system Hm Ho) as Hpresent. pose proof (Lambda_pos Hm).
  apply (kept_by 0 0); unfold well_priced; rewrite ?Hidle in *; (lra || lia).
Qed.

Theorem two_thirds : two_thirds_kept.
Proof.
  destruct (load_range Hm Ho) as [[Hsells | Hidle] Hstable].
  2: { apply kept_when_idle. pose proof (Rinv_0_lt_compat _ Hmu). nra. }
  rewrite Hone in Hstable. simpl in Hstable.
  destruct (one_server_prices Hmhr Hone Ho) as (queued & Hqueued & Hprices).
  pose proof (load_le_in_system Hm Ho) as Hpresent.
  destruct (matching_load _ (conj Hsells Hstable)) as (y & Hy & Htheta).
  set (theta := throughput o / mu m) in *.
  destruct (Rle_dec queued (theta * y / (1 + y))) as [Hseldom | Hoften].
  - rewrite Htheta in Hseldom.
    destruct (short_queue_gives_high_rate y queued ltac:(lra) Hseldom) as (k0 & k1 & ? & ? & Hhigh).
    rewrite <- Htheta in Hhigh.
    assert (Hbusy : y * (1 + y) * admitted 1 0 (y * (1 + y)) = 2 / 3 * theta).
    { rewrite Htheta. unfold admitted, weighted. simpl. unfold busy. simpl. field. nra. }
    apply (kept_by (y * (1 + y)) 0); [nra | lia | | exact Hbusy |].
    + apply (Hprices _ k0 k1); (assumption || nra).
    + rewrite (ratio_low (le_n 1)), Hbusy by lia. lra.
  - apply (kept_by y 1); [lra | lia | | fold theta |].
    + pose proof (ln_increasing y theta). apply (Hprices y theta theta); nra.
    + rewrite Htheta. unfold admitted, weighted. simpl. unfold busy. simpl. field. nra.
    + replace (y * ratio 1 1 y) with (2 / 3 * (theta + theta * y / (1 + y))); [lra |].
      rewrite Htheta. unfold ratio, weighted, stay. simpl. unfold busy. simpl. field. nra.
Qed.
End OneServer.
