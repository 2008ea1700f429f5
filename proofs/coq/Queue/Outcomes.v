(* A feasible policy with a stationary law and a finite mean has an outcome, so that an optimal
   policy is compared with all of them.  The reason is that a concave revenue rate is bounded. *)
From Coq Require Import Lra Psatz.
From StaticQ Require Export Model.

Section Bounded.
Context {m : instance} (Hm : regular m).
Local Notation r := (revenue_rate m).
Local Notation top := (Lambda m).

(* The graph lies above its chord from 0 to the top. *)
Lemma revenue_rate_above x : 0 <= x <= top -> - Rabs (r top) <= r x.
Proof.
  intro Hx. destruct Hm as (_ & _ & _ & Htop & Hconcave).
  assert (Ht : 0 <= x / top <= 1).
  { split; [apply Rdiv_le_0_compat | apply Rle_div_l]; lra. }
  pose proof (Hconcave top 0 (x / top) ltac:(lra) ltac:(lra) Ht) as Hchord.
  replace (x / top * top + (1 - x / top) * 0) with x in Hchord by (field; lra).
  replace (r 0) with 0 in Hchord by (unfold revenue_rate; ring).
  pose proof (Rabs_maj2 (r top)). pose proof (Rabs_pos (r top)). nra.
Qed.

(* The middle of the range is the midpoint of x and top - x. *)
Lemma revenue_rate_bounded : exists most, forall x, 0 <= x <= top -> Rabs (r x) <= most.
Proof.
  exists (2 * Rabs (r (top / 2)) + Rabs (r top)). intros x Hx.
  pose proof (revenue_rate_above x Hx).
  pose proof (revenue_rate_above (top - x) ltac:(lra)).
  destruct Hm as (_ & _ & _ & _ & Hconcave).
  pose proof (Hconcave x (top - x) (1 / 2) Hx ltac:(lra) ltac:(lra)) as Hmiddle.
  replace (1 / 2 * x + (1 - 1 / 2) * (top - x)) with (top / 2) in Hmiddle by field.
  pose proof (Rle_abs (r (top / 2))). pose proof (Rabs_pos (r (top / 2))).
  apply Rabs_le. lra.
Qed.
End Bounded.

(* A bounded function of the state has a mean. *)
Lemma bounded_has_mean (f P : nat -> R) most :
  (forall n, 0 <= P n) -> is_series P 1 -> (forall n, Rabs (f n) <= most) ->
  ex_series (fun n => f n * P n).
Proof.
  intros Hpositive Htotal Hbounded.
  apply (ex_series_le (V := R_CompleteNormedModule) _ (fun n => most * P n)).
  - intro n. change (Rabs (f n * P n) <= most * P n).
    rewrite Rabs_mult, (Rabs_pos_eq (P n)) by apply Hpositive.
    now apply Rmult_le_compat_r.
  - apply (ex_series_scal_l most P). now exists 1.
Qed.

Theorem stable_has_outcome m rate P :
  regular m -> feasible m rate -> stationary m rate P -> ex_series (fun n => INR n * P n) ->
  exists o, yields m rate o.
Proof.
  intros Hm Hfeasible Hlaw [mean Hmean].
  pose proof Hlaw as (Hpositive & Htotal & _).
  destruct (revenue_rate_bounded Hm) as [most Hmost].
  destruct (bounded_has_mean (fun n => revenue_rate m (rate n)) P most) as [earned Hearned]; auto.
  destruct (bounded_has_mean rate P (Lambda m)) as [joined Hjoined]; auto.
  { intro n. specialize (Hfeasible n). apply Rabs_le. lra. }
  exists {| revenue := earned; throughput := joined; in_system := mean;
            congestion := cost m * mean |}, P.
  now split.
Qed.
