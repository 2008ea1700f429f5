(* Jensen's inequality, for a concave function on [0, top] and a law on 0, 1, 2, ... *)
From StaticQ Require Export Sums.

Section Concave.
Context {top : R} {f : R -> R}.
Hypothesis Hconcave : concave_up_to top f.

(* Write z as a mixture of x and y, and apply concavity. *)
Lemma slopes_fall x z y :
  0 <= x < z -> z < y <= top -> (f y - f z) / (y - z) <= (f z - f x) / (z - x).
Proof.
  intros Hx Hy.
  set (t := (y - z) / (y - x)).
  assert (Ht : t * (y - x) = y - z) by (unfold t; field; lra).
  assert (Hmix : t * f x + (1 - t) * f y <= f z).
  { replace z with (t * x + (1 - t) * y) by lra. apply Hconcave; nra. }
  apply fraction_le; [lra | lra |].
  replace (z - x) with ((1 - t) * (y - x)) by lra.
  rewrite <- Ht. nra.
Qed.

(* The line's slope is the least upper bound of the slopes of the chords to the right of z. *)
Lemma supporting_line z :
  0 < z < top -> exists slope, forall x, 0 <= x <= top -> f x <= f z + slope * (x - z).
Proof.
  intro Hz.
  set (right_slope s := exists y, z < y <= top /\ s = (f y - f z) / (y - z)).
  assert (Hleft : forall x, 0 <= x < z -> is_upper_bound right_slope ((f z - f x) / (z - x))).
  { intros x Hx s (y & Hy & ->). now apply slopes_fall. }
  destruct (completeness right_slope) as (slope & Hupper & Hleast).
  { eexists. apply (Hleft 0). lra. }
  { eexists. exists top. split; [lra | reflexivity]. }
  exists slope. intros x Hx.
  destruct (Rtotal_order x z) as [Hbelow | [-> | Habove]].
  - assert (Hslope : slope <= (f z - f x) / (z - x)) by (apply Hleast, Hleft; lra).
    apply Rle_div_r in Hslope; lra.
  - lra.
  - assert (Hslope : (f x - f z) / (x - z) <= slope) by (apply Hupper; exists x; split; lra).
    apply Rle_div_l in Hslope; lra.
Qed.

Context {P X : nat -> R} {mean : R}.
Hypothesis Hsign : forall n, 0 <= P n.
Hypothesis Htotal : is_series P 1.
Hypothesis Hrange : forall n, 0 <= X n <= top.
Hypothesis Hmean : is_series (fun n => X n * P n) mean.

Lemma mean_in_range : 0 <= mean <= top.
Proof.
  split.
  - rewrite <- (Rmult_1_r 0). apply (series_le (series_scale 0 Htotal) Hmean).
    intro n. apply Rmult_le_compat_r; [apply Hsign | apply Hrange].
  - rewrite <- (Rmult_1_r top). apply (series_le Hmean (series_scale top Htotal)).
    intro n. apply Rmult_le_compat_r; [apply Hsign | apply Hrange].
Qed.

(* If X stays on one side of its mean, it equals its mean wherever P is positive. *)
Lemma one_sided_is_constant side n :
  side <> 0 -> (forall k, 0 <= side * (X k - mean)) -> 0 < P n -> X n = mean.
Proof.
  intros Hside Hone Hn.
  assert (Hgaps : is_series (fun k => side * (X k - mean) * P k) 0).
  { apply (series_ext (series_scale side (series_plus Hmean (series_scale (- mean) Htotal))));
      intros; ring. }
  assert (Hterm : side * (X n - mean) * P n <= 0).
  { apply (series_ge_term n Hgaps). intro k. now apply Rmult_le_pos. }
  assert (Hzero : side * (X n - mean) = 0) by (specialize (Hone n); nra).
  apply Rmult_integral in Hzero. lra.
Qed.

(* Average a supporting line at the mean.  At an end of [0, top] there may be none, but there
   X is constant. *)
Lemma jensen value : is_series (fun n => f (X n) * P n) value -> value <= f mean.
Proof.
  intro Hvalue.
  assert (Hline : exists slope, forall n, 0 < P n -> f (X n) <= f mean + slope * (X n - mean)).
  { destruct mean_in_range as [[Hpositive | Hzero] [Hinside | Htop]].
    1: { destruct (supporting_line mean) as [slope Hslope]; [lra |]. exists slope. auto. }
    all: exists 0; intros n Hn.
    1: rewrite (one_sided_is_constant (-1) n); try lra.
    2, 3: rewrite (one_sided_is_constant 1 n); try lra.
    all: intro k; specialize (Hrange k); lra. }
  destruct Hline as [slope Hline].
  replace (f mean) with ((f mean - slope * mean) * 1 + slope * mean) by ring.
  apply (series_le Hvalue (series_plus (series_scale _ Htotal) (series_scale slope Hmean))).
  intro n. destruct (Hsign n) as [Hn | <-]; [specialize (Hline n Hn); nra | lra].
Qed.
End Concave.
