(* Demands that are MHR: every one with a log-concave survival function, and so the linear and
   the exponential ones. *)
From StaticQ Require Export Demands Mhr.

(* [demand v] is the rate of customers whose valuation is at least v.  A hazard rate that never
   falls means that its logarithm is concave.  The price is the highest that brings the rate x. *)
Theorem log_concave_is_mhr (top : R) (demand p : R -> R) :
  (forall v w t, 0 < demand v -> 0 < demand w -> 0 <= t <= 1 ->
     exp (t * ln (demand v) + (1 - t) * ln (demand w)) <= demand (t * v + (1 - t) * w)) ->
  (forall x, 0 < x <= top -> x <= demand (p x) /\ forall v, x <= demand v -> v <= p x) ->
  mhr_curve top p.
Proof.
  intros Hconcave Hhighest. split.
  - intros x y Hx Hy. apply Hhighest; [lra |].
    apply Rle_trans with y; [| apply Hhighest]; lra.
  - intros u v t Hu Hv Ht.
    assert (Hsells : forall w, exp w <= top ->
                       0 < demand (p (exp w)) /\ w <= ln (demand (p (exp w)))).
    { intros w Hw. pose proof (exp_pos w) as Hpos.
      destruct (Hhighest (exp w) (conj Hpos Hw)) as [Hrate _].
      split; [lra |]. rewrite <- (ln_exp w) at 1. now apply ln_le. }
    destruct (Hsells u Hu) as [Hfirst Hlog_u], (Hsells v Hv) as [Hsecond Hlog_v].
    assert (Hfeasible : exp (t * u + (1 - t) * v) <= top).
    { destruct (Rle_dec u v); [apply Rle_trans with (exp v) | apply Rle_trans with (exp u)].
      all: try assumption; apply exp_rises; nra. }
    apply (Hhighest _ (conj (exp_pos _) Hfeasible)).
    eapply Rle_trans; [apply exp_rises | exact (Hconcave _ _ t Hfirst Hsecond Ht)]. nra.
Qed.

Lemma log_concave_example :
  let demand v := exp (- v) in let p x := - ln x in
  (forall v w t, 0 < demand v -> 0 < demand w -> 0 <= t <= 1 ->
     exp (t * ln (demand v) + (1 - t) * ln (demand w)) <= demand (t * v + (1 - t) * w)) /\
  (forall x, 0 < x <= 1 -> x <= demand (p x) /\ forall v, x <= demand v -> v <= p x).
Proof.
  cbv zeta. split.
  - intros v w t _ _ _. rewrite !ln_exp. apply exp_rises. lra.
  - intros x [Hx _]. rewrite Ropp_involutive, exp_ln by exact Hx. split; [lra |].
    intros v Hsells%(ln_le _ _ Hx). rewrite ln_exp in Hsells. lra.
Qed.

(* exp is convex: it lies over its tangent at the mixture. *)
Lemma linear_mhr C a b : (1 <= C)%nat -> 0 < a -> 0 < b -> mhr (linear_instance C a b).
Proof.
  intros HC Ha Hb. pose proof (Rinv_0_lt_compat a Ha).
  repeat split; simpl; try (assumption || lra).
  - intros x y Hx Hy. nra.
  - intros u v t _ _ Ht. set (w := t * u + (1 - t) * v).
    assert (Htangent : forall z, exp w * (1 + z - w) <= exp z).
    { intro z. pose proof (ln_tangent _ _ (exp_pos z) (exp_pos w)) as Hlog.
      rewrite !ln_exp in Hlog. lra. }
    assert (Hconvex : exp w <= t * exp u + (1 - t) * exp v).
    { pose proof (Rmult_le_compat_l t _ _ ltac:(lra) (Htangent u)).
      pose proof (Rmult_le_compat_l (1 - t) _ _ ltac:(lra) (Htangent v)).
      unfold w in *. lra. }
    nra.
Qed.

Lemma exponential_mhr C a b : (1 <= C)%nat -> 0 < a -> 0 < b -> mhr (exponential_instance C a b).
Proof.
  intros HC Ha Hb. pose proof (Rinv_0_lt_compat a Ha).
  repeat split; simpl; try (assumption || lra).
  - intros x y [Hx Hxy] _. pose proof (ln_le x y Hx Hxy). nra.
  - intros u v t _ _ _. rewrite !ln_exp. lra.
Qed.

Lemma families_are_mhr C a b : (1 <= C)%nat -> 0 < a -> 0 < b ->
  mhr (linear_instance C a b) /\ mhr (exponential_instance C a b).
Proof. auto using linear_mhr, exponential_mhr. Qed.

(* Cutoff 0 at rate 1 sells half the time, at price 3, and has half a customer present. *)
Lemma mhr_example C : (1 <= C)%nat ->
  exists m o, mhr m /\ servers m = C /\ achievable m o /\ objective o = 1.
Proof.
  intro HC. pose proof (linear_mhr C 1 4 HC ltac:(lra) ltac:(lra)) as Hmhr.
  exists (linear_instance C 1 4), (static_outcome (linear_instance C 1 4) 0 1).
  split; [exact Hmhr |]. split; [reflexivity |]. split.
  - apply (static_achievable (mhr_regular Hmhr)). simpl. lra.
  - unfold objective, static_outcome, revenue_rate, admitted, ratio, weighted, stay. simpl.
    rewrite busy_low by exact HC. simpl. field.
Qed.
