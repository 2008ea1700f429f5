(* The corner argument: a bound at the four corners of a box of demands holds on the whole box.

   After a change in the unit of money, linear and exponential demands each have two parameters:
   x, in the price, and the cost c.  A policy's stationary law depends on neither, so its value
   is affine in (x, c).  So is the gap between a mixture of two static policies and a share of any
   one policy, and an affine function is least at a corner. *)
From StaticQ Require Export BestStatic Families.

(* The net prices are 1 - x * rate and x - ln rate.  Any rate up to [top] is allowed. *)
Definition scaled_linear (C : nat) (x c top : R) : instance :=
  {| servers := C; mu := 1; cost := c; Lambda := top; price := fun rate => c + 1 - x * rate |}.

Definition scaled_exponential (C : nat) (x c top : R) : instance :=
  {| servers := C; mu := 1; cost := c; Lambda := top; price := fun rate => c + x - ln rate |}.

(* Two static policies, weighed by w and 1 - w, earn this share of what any policy earns. *)
Definition mixture_keeps (m : instance) (share w : R) (first second : policy) : Prop :=
  forall o s1 s2, achievable m o -> yields m first s1 -> yields m second s2 ->
    share * objective o <= w * objective s1 + (1 - w) * objective s2.

Definition holds_at_corners (family : R -> R -> R -> instance) (share x1 x2 c1 c2 : R) : Prop :=
  exists w rate1 gamma1 rate2 gamma2, 0 <= w <= 1 /\ 0 <= rate1 /\ 0 <= rate2 /\
    forall x c top, x = x1 \/ x = x2 -> c = c1 \/ c = c2 ->
      mixture_keeps (family x c top) share w (static rate1 gamma1) (static rate2 gamma2).

Lemma affine_least_at_corner base along_x along_c x1 x2 c1 c2 x c :
  (forall x c, x = x1 \/ x = x2 -> c = c1 \/ c = c2 -> 0 <= base + along_x * x + along_c * c) ->
  x1 <= x <= x2 -> c1 <= c <= c2 -> 0 <= base + along_x * x + along_c * c.
Proof.
  intros Hcorners Hx Hc.
  assert (Hend : forall tilt low high z, low <= z <= high ->
                   exists e, (e = low \/ e = high) /\ tilt * e <= tilt * z).
  { intros tilt low high z Hz. destruct (Rle_dec 0 tilt); [exists low | exists high]; nra. }
  destruct (Hend along_x _ _ _ Hx) as (x' & Hx' & ?), (Hend along_c _ _ _ Hc) as (c' & Hc' & ?).
  specialize (Hcorners x' c' Hx' Hc'). lra.
Qed.

(* A family whose price moves by 1 with c and by [tilt] with x, and an instance m that is its
   member (x0, c0) once money is multiplied by c0. *)
Section Family.
Variables (m : instance) (family : R -> R -> R -> instance) (tilt : R -> R) (x0 c0 : R).
Hypothesis Hm : regular m.
Hypothesis Hc0 : 0 < c0.
Hypothesis Hcost : cost m = 1.
Hypothesis Hqueue : forall x c top, let f := family x c top in
  servers f = servers m /\ mu f = mu m /\ cost f = c /\ Lambda f = top.
Hypothesis Hprice : forall x c top rate,
  price (family x c top) rate = c0 * price m rate + (x - x0) * tilt rate + (c - c0).
Hypothesis Htilt : forall rate, 0 <= rate -> Rabs (tilt rate) <= 1 + rate.
Hypothesis Hbeyond : forall rate, Lambda m < rate -> price m rate <= 0.

Lemma value_is_affine {rate o} top : (forall n, 0 <= rate n <= top) -> yields m rate o ->
  exists along_x along_c, forall x c top', exists o', yields (family x c top') rate o' /\
    objective o' = c0 * objective o + along_x * (x - x0) + along_c * (c - c0).
Proof.
  intros Hrates (P & HP & Hrevenue & Hflow & Hnumber & Hcongestion).
  assert (exists along_x : R, is_series (fun n => tilt (rate n) * (rate n * P n)) along_x)
    as [along_x Htilted].
  { apply (ex_series_le (V := R_CompleteNormedModule) _ (fun n => (1 + top) * (rate n * P n))).
    - intro n. change norm with Rabs. simpl. specialize (Hrates n).
      pose proof (Rmult_le_pos _ _ (proj1 Hrates) (proj1 HP n)) as Hsales.
      pose proof (Htilt _ (proj1 Hrates)).
      rewrite Rabs_mult, (Rabs_pos_eq _ Hsales). nra.
    - eexists. exact (series_scale _ Hflow). }
  exists along_x, (throughput o - in_system o). intros x c top'.
  destruct (Hqueue x c top') as (Hservers & Hmu & Hc & _).
  exists {| revenue := c0 * revenue o + (x - x0) * along_x + (c - c0) * throughput o;
            throughput := throughput o; in_system := in_system o; congestion := c * in_system o |}.
  split; [exists P; split; [| repeat split] |]; simpl; try assumption.
  - unfold stationary. now rewrite Hservers, Hmu.
  - apply (series_ext (series_plus (series_plus (series_scale c0 Hrevenue)
             (series_scale (x - x0) Htilted)) (series_scale (c - c0) Hflow))); [| reflexivity].
    intro n. unfold revenue_rate. rewrite Hprice. ring.
  - now rewrite Hc.
  - unfold objective; simpl. rewrite Hcongestion, Hcost. ring.
Qed.

Lemma static_is_affine z gamma : 0 <= z ->
  exists along_x along_c, forall x c top, exists s, yields (family x c top) (static z gamma) s /\
    objective s =
    c0 * objective (static_outcome m gamma z) + along_x * (x - x0) + along_c * (c - c0).
Proof.
  intro Hz. apply (value_is_affine z); [| now apply static_yields].
  intro n. unfold static. destruct (n <=? gamma)%nat; lra.
Qed.

(* A rate above the market's has no positive price, so selling nothing does as well. *)
Lemma feasible_does_as_well z gamma : 0 <= z -> exists x, 0 <= x <= Lambda m /\
  objective (static_outcome m gamma z) <= objective (static_outcome m gamma x).
Proof.
  intro Hz. pose proof (Lambda_pos Hm).
  destruct (Rle_lt_dec z (Lambda m)) as [Hfeasible | Hloses%Hbeyond]; [exists z; lra |].
  exists 0. split; [lra |].
  pose proof (load_nonneg Hm z Hz) as Hload.
  pose proof (admitted_range (servers_pos Hm) gamma _ Hload).
  pose proof (ratio_pos (servers_pos Hm) gamma _ Hload).
  unfold objective, static_outcome, revenue_rate; cbn [revenue congestion]. rewrite Hcost.
  assert (z * price m z <= 0) by nra. nra.
Qed.

Lemma mixture_keeps_inside {share w rate1 gamma1 rate2 gamma2 x1 x2 c1 c2} :
  0 <= rate1 -> 0 <= rate2 ->
  (forall x c top, x = x1 \/ x = x2 -> c = c1 \/ c = c2 ->
     mixture_keeps (family x c top) share w (static rate1 gamma1) (static rate2 gamma2)) ->
  x1 <= x0 <= x2 -> c1 <= c0 <= c2 -> forall o, achievable m o ->
  share * objective o <= w * objective (static_outcome m gamma1 rate1) +
                         (1 - w) * objective (static_outcome m gamma2 rate2).
Proof.
  intros Hrate1 Hrate2 Hcorners Hx0 Hc o (rate & Hfeasible & Hyields).
  destruct (value_is_affine _ Hfeasible Hyields) as (ox & oc & Hpolicy).
  destruct (static_is_affine _ gamma1 Hrate1) as (sx1 & sc1 & Hfirst).
  destruct (static_is_affine _ gamma2 Hrate2) as (sx2 & sc2 & Hsecond).
  set (gap z z1 z2 := w * z1 + (1 - w) * z2 - share * z).
  set (here := gap (objective o) (objective (static_outcome m gamma1 rate1))
                   (objective (static_outcome m gamma2 rate2))).
  set (along_x := gap ox sx1 sx2). set (along_c := gap oc sc1 sc2).
  enough (Hgap : 0 <= c0 * here - along_x * x0 - along_c * c0 + along_x * x0 + along_c * c0).
  { assert (Hhere : 0 <= here) by nra. unfold here, gap in Hhere. lra. }
  apply affine_least_at_corner with x1 x2 c1 c2; [| exact Hx0 | exact Hc].
  intros x c Hx Hcorner.
  destruct (Hpolicy x c (Lambda m)) as (o' & Ho' & Hvalue).
  destruct (Hfirst x c (Lambda m)) as (s1 & Hs1 & Hvalue1).
  destruct (Hsecond x c (Lambda m)) as (s2 & Hs2 & Hvalue2).
  assert (Hachieved : achievable (family x c (Lambda m)) o').
  { exists rate. split; [| exact Ho']. unfold feasible.
    now destruct (Hqueue x c (Lambda m)) as (_ & _ & _ & ->). }
  specialize (Hcorners x c _ Hx Hcorner o' s1 s2 Hachieved Hs1 Hs2).
  rewrite Hvalue, Hvalue1, Hvalue2 in Hcorners. unfold here, along_x, along_c, gap. lra.
Qed.

(* The better of the two static policies earns at least their mixture. *)
Lemma corner_argument share x1 x2 c1 c2 : holds_at_corners family share x1 x2 c1 c2 ->
  x1 <= x0 <= x2 -> c1 <= c0 <= c2 -> static_keeps m share.
Proof.
  intros (w & rate1 & gamma1 & rate2 & gamma2 & Hweight & Hrate1 & Hrate2 & Hcorners) Hx0 Hc.
  pose proof (mixture_keeps_inside Hrate1 Hrate2 Hcorners Hx0 Hc) as Hkeeps.
  set (value1 := objective (static_outcome m gamma1 rate1)) in *.
  set (value2 := objective (static_outcome m gamma2 rate2)) in *.
  assert (exists z gamma, 0 <= z /\ value1 <= objective (static_outcome m gamma z) /\
                                    value2 <= objective (static_outcome m gamma z))
    as (z & gamma & Hz & Hbetter).
  { destruct (Rle_dec value1 value2).
    - exists rate2, gamma2. fold value2. lra.
    - exists rate1, gamma1. fold value1. lra. }
  destruct (feasible_does_as_well z gamma Hz) as (x & Hx & Hearns).
  exists x, gamma, (static_outcome m gamma x).
  split; [exact Hx |]. split; [apply (static_yields Hm), Hx |].
  intros o Ho%Hkeeps. nra.
Qed.
End Family.

Theorem linear_box C share x1 x2 c1 c2 a b : (1 <= C)%nat -> 0 < a < b ->
  holds_at_corners (scaled_linear C) share x1 x2 c1 c2 ->
  x1 <= 1 / (b - a) <= x2 -> c1 <= a / (b - a) <= c2 -> static_keeps (linear_instance C a b) share.
Proof.
  intros HC Hab. apply (corner_argument _ _ Ropp); simpl; try easy.
  - apply linear_regular; (assumption || lra).
  - apply Rdiv_lt_0_compat; lra.
  - intros x c _ rate. field. lra.
  - intros rate Hrate. apply Rabs_le. lra.
  - intros rate Hrate. apply Rle_div_l; lra.
Qed.

Theorem exponential_box C share x1 x2 c1 c2 a b : (1 <= C)%nat -> 0 < a -> 0 < b ->
  holds_at_corners (scaled_exponential C) share x1 x2 c1 c2 ->
  x1 <= ln b - a <= x2 -> c1 <= a <= c2 -> static_keeps (exponential_instance C a b) share.
Proof.
  intros HC Ha Hb. apply (corner_argument _ _ (fun _ => 1)); simpl; try easy.
  - now apply mhr_regular, exponential_mhr.
  - intros x c _ rate. field. lra.
  - intros rate Hrate. apply Rabs_le. lra.
  - intros rate Hrate%(ln_increasing _ _ Hb). apply Rle_div_l; lra.
Qed.
