(* Demand with a monotone hazard rate (MHR).

   If valuations have hazard rate h, then x p'(x) = -1 / h(p(x)).  So h rises with the price just
   when the price is concave in ln x.  We take that as the definition: it needs no derivative. *)
From StaticQ Require Export Logarithm StaticPolicy.

Definition mhr_curve (top : R) (p : R -> R) : Prop :=
  (forall x y, 0 < x <= y -> y <= top -> p y <= p x) /\
  (forall u v t, exp u <= top -> exp v <= top -> 0 <= t <= 1 ->
     t * p (exp u) + (1 - t) * p (exp v) <= p (exp (t * u + (1 - t) * v))).

Definition mhr (m : instance) : Prop :=
  (1 <= servers m)%nat /\ 0 < mu m /\ 0 < cost m /\ 0 < Lambda m /\ mhr_curve (Lambda m) (price m).

Section Curve.
Context {top : R} {p : R -> R} (Hp : mhr_curve top p).

Lemma price_falls x y : 0 < x <= y -> y <= top -> p y <= p x.
Proof. apply Hp. Qed.

Lemma concave_in_log x y t : 0 < x <= top -> 0 < y <= top -> 0 <= t <= 1 ->
  t * p x + (1 - t) * p y <= p (exp (t * ln x + (1 - t) * ln y)).
Proof.
  intros Hx Hy Ht.
  pose proof (proj2 Hp (ln x) (ln y) t) as Hconcave.
  rewrite !exp_ln in Hconcave by lra. apply Hconcave; lra.
Qed.

(* The slope of a chord in ln x, counted positive when the price falls. *)
Let descent x y := (p x - p y) / (ln y - ln x).

(* Write ln z as a mixture of ln x and ln y. *)
Lemma descent_steepens x z y : 0 < x < z -> z < y <= top -> descent x z <= descent z y.
Proof.
  intros Hx Hy.
  assert (Hlogs : ln x < ln z < ln y) by (split; apply ln_increasing; lra).
  set (t := (ln y - ln z) / (ln y - ln x)).
  assert (Ht : t * (ln y - ln x) = ln y - ln z) by (unfold t; field; lra).
  assert (Hmix : t * p x + (1 - t) * p y <= p z).
  { rewrite <- (exp_ln z) by lra.
    replace (ln z) with (t * ln x + (1 - t) * ln y) by lra. apply concave_in_log; nra. }
  apply fraction_le; [lra | lra |].
  replace (ln z - ln x) with ((1 - t) * (ln y - ln x)) by lra.
  rewrite <- Ht. nra.
Qed.

(* The curve lies under an exponential demand that touches it at z.  Its slope is the least upper
   bound of the descents that end at z. *)
Lemma exponential_above z : 0 < z < top ->
  exists slope, 0 <= slope /\ forall x, 0 < x <= top -> p x <= p z - slope * (ln x - ln z).
Proof.
  intro Hz.
  set (before s := exists x, 0 < x < z /\ s = descent x z).
  assert (Hhalf : before (descent (z / 2) z)) by (exists (z / 2); split; lra).
  assert (Hafter : forall y, z < y <= top -> is_upper_bound before (descent z y)).
  { intros y Hy s (x & Hx & ->). now apply descent_steepens. }
  destruct (completeness before) as (slope & Hupper & Hleast); [| eauto |].
  { eexists. apply (Hafter top). lra. }
  exists slope. split.
  - apply Rle_trans with (2 := Hupper _ Hhalf), Rdiv_le_0_compat.
    + pose proof (price_falls (z / 2) z). lra.
    + pose proof (ln_increasing (z / 2) z). lra.
  - intros x Hx. destruct (Rtotal_order x z) as [Hbelow | [-> | Habove]]; [| lra |].
    + assert (Hslope : descent x z <= slope) by (apply Hupper; exists x; split; lra).
      pose proof (ln_increasing x z). apply Rle_div_l in Hslope; lra.
    + assert (Hslope : slope <= descent z x) by (apply Hleast, Hafter; lra).
      pose proof (ln_increasing z x). apply Rle_div_r in Hslope; lra.
Qed.

(* A line in ln x that passes over the curve at z stays over it on at least one side of z. *)
Lemma under_line_on_one_side z height slope : 0 < z -> (z <= top -> p z <= height) ->
  (forall x, 0 < x <= top -> x <= z -> p x <= height - slope * (ln x - ln z)) \/
  (forall x, 0 < x <= top -> z <= x -> p x <= height - slope * (ln x - ln z)).
Proof.
  intros Hz Hheight.
  destruct (Rlt_le_dec z top) as [Hinside | Houtside].
  - destruct (exponential_above z) as (own & _ & Habove); [lra |].
    specialize (Hheight ltac:(lra)).
    destruct (Rle_dec own slope); [left | right]; intros x Hx Hside; specialize (Habove x Hx).
    + pose proof (ln_le x z (proj1 Hx) Hside). nra.
    + pose proof (ln_le z x Hz Hside). nra.
  - right. intros x Hx Hside. replace x with z; lra.
Qed.

(* Weigh x and y by their shares of the sales z.  Their geometric mean is then at least z. *)
Lemma revenue_mixes x y t : 0 < x <= top -> 0 < y <= top -> 0 <= t <= 1 ->
  let z := t * x + (1 - t) * y in t * (x * p x) + (1 - t) * (y * p y) <= z * p z.
Proof.
  intros Hx Hy Ht z.
  assert (Hz : 0 < z) by (unfold z; nra).
  set (share := t * x / z).
  assert (Hfirst : z * share = t * x) by (unfold share; field; lra).
  assert (Hsecond : z * (1 - share) = (1 - t) * y) by (unfold z in *; lra).
  assert (Hshare : 0 <= share <= 1) by nra.
  set (mean := share * ln x + (1 - share) * ln y).
  assert (Hmean : ln z <= mean <= ln top).
  { pose proof (ln_le x top) as Hxtop. pose proof (ln_le y top) as Hytop.
    split; [| unfold mean; nra].
    apply Rmult_le_reg_l with z; [exact Hz |].
    replace (z * mean) with (z * share * ln x + z * (1 - share) * ln y) by (unfold mean; ring).
    pose proof (ln_tangent z x Hz (proj1 Hx)). pose proof (ln_tangent z y Hz (proj1 Hy)).
    rewrite Hfirst, Hsecond. unfold z at 1. assert (z = t * x + (1 - t) * y) by easy. nra. }
  assert (Hprice : share * p x + (1 - share) * p y <= p z).
  { apply Rle_trans with (1 := concave_in_log x y share Hx Hy Hshare), price_falls.
    - split; [exact Hz |]. rewrite <- (exp_ln z Hz) at 1. apply exp_rises, Hmean.
    - rewrite <- (exp_ln top) by lra. apply exp_rises, Hmean. }
  rewrite <- !Rmult_assoc, <- Hfirst, <- Hsecond. nra.
Qed.

(* A mixture with the rate 0 lowers the rate, and so raises the price. *)
Lemma revenue_mixes_with_0 x t : 0 <= x <= top -> 0 <= t <= 1 -> t * (x * p x) <= t * x * p (t * x).
Proof.
  intros Hx Ht. rewrite <- Rmult_assoc.
  destruct (Rmult_le_pos t x) as [Hsells | <-]; [lra | lra | | lra].
  apply Rmult_le_compat_l; [lra | apply price_falls; nra].
Qed.

Lemma mhr_revenue_concave : concave_up_to top (fun x => x * p x).
Proof.
  intros x y t Hx Hy Ht.
  destruct (Req_dec x 0) as [-> | Hx0]; [| destruct (Req_dec y 0) as [-> | Hy0]].
  - rewrite Rmult_0_r, Rplus_0_l. pose proof (revenue_mixes_with_0 y (1 - t)). lra.
  - rewrite Rmult_0_r, Rplus_0_r. pose proof (revenue_mixes_with_0 x t). lra.
  - apply revenue_mixes; lra.
Qed.

(* Time and money may be rescaled, and a fee taken off the price. *)
Lemma mhr_curve_rescaled speed fee scale : 0 < speed -> 0 <= scale ->
  mhr_curve (top / speed) (fun a => scale * (p (a * speed) - fee)).
Proof.
  intros Hspeed Hscale. split.
  - intros a b Hab Hb%Rle_div_r; [| exact Hspeed].
    assert (p (b * speed) <= p (a * speed)) by (apply price_falls; nra). nra.
  - intros u v t Hu%Rle_div_r Hv%Rle_div_r Ht; try exact Hspeed.
    assert (Hshift : forall w, exp w * speed = exp (w + ln speed)).
    { intro w. now rewrite exp_plus, exp_ln. }
    rewrite !Hshift in *.
    pose proof (proj2 Hp _ _ t Hu Hv Ht) as Hmix.
    replace (t * u + (1 - t) * v + ln speed) with (t * (u + ln speed) + (1 - t) * (v + ln speed))
      by ring.
    nra.
Qed.
End Curve.

Lemma mhr_price {m} : mhr m -> mhr_curve (Lambda m) (price m).
Proof. intro Hm. apply Hm. Qed.

Lemma mhr_regular {m} : mhr m -> regular m.
Proof.
  intros (HC & Hmu & Hcost & HLambda & Hprice).
  repeat split; try assumption. exact (mhr_revenue_concave Hprice).
Qed.
