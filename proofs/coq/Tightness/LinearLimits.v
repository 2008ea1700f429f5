(* Section 3.4's limits as a tends to infinity with b = kappa a, and the tightness of Theorems 1
   and 2.  Every measure is a smooth function of the matched rate, which tends to 1. *)
From StaticQ Require Export LinearClass.

Lemma one_server_admitted gamma : admitted 1 gamma 1 = (INR gamma + 1) / (INR gamma + 2).
Proof. rewrite <- revenue_share_one. symmetry. exact (revenue_share_eq one_server gamma). Qed.

Section Family.
Variable kappa : R.
Hypothesis Hkappa : 1 < kappa < 2.

Local Notation m a := (linear_instance 1 a (kappa * a)).
Local Notation u a := (best_rate a (kappa * a)).
Definition family_best (a : R) : outcome := static_outcome (m a) 0 (u a).
Definition family_matched (gamma : nat) (a : R) : outcome :=
  static_outcome (m a) gamma (throughput (family_best a)).
Local Notation matched_rate a := (throughput (family_best a)).

Let in_class a : 0 < a -> a < kappa * a < 2 * a.
Proof. nra. Qed.

Lemma family_spec a : 0 < a -> optimal (m a) (family_best a) /\
  forall gamma, yields (m a) (static (matched_rate a) gamma) (family_matched gamma a).
Proof.
  intros Hab%in_class.
  assert (Hoptimal : optimal (m a) (family_best a)) by now apply class_optimal_iff.
  split; [exact Hoptimal |]. intro gamma.
  exact (matched_yields gamma (class_regular _ _ Hab) (proj1 Hoptimal)).
Qed.

Lemma best_rate_limit : is_lim (fun a => u a) p_infty p_infty.
Proof.
  intros P [bound HP]. exists ((bound + 1) ^ 2 / (kappa - 1)). intros a Ha. apply HP.
  apply Rlt_div_l in Ha; [| lra]. pose proof (pow2_ge_0 (bound + 1)).
  destruct (best_rate_spec a (kappa * a)) as [Hu Hroot]; [apply in_class; nra | nra].
Qed.

Lemma matched_rate_limit : is_lim (fun a => matched_rate a) p_infty 1.
Proof.
  apply (is_lim_ext_loc (fun a => 1 - / (1 + u a))).
  - exists 0. intros a Hab%in_class. destruct (best_rate_spec _ _ Hab) as [Hu _].
    unfold family_best. rewrite idle_only_outcome by lra. simpl. field. lra.
  - apply (is_lim_minus _ _ _ 1 0); [apply is_lim_const | | unfold is_Rbar_minus, is_Rbar_plus].
    + apply (is_lim_inv (fun a => 1 + u a) p_infty p_infty); [| discriminate].
      exact (is_lim_plus _ _ _ 1 p_infty p_infty (is_lim_const 1 _) best_rate_limit eq_refl).
    + simpl. do 2 f_equal. ring.
Qed.

(* In terms of the matched rate t, the optimal rate is t / (1 - t), and a is as given here. *)
Lemma limit_by_matched_rate (f : R -> R) (h : R -> R) (l : R) :
  (forall a t, 0 < t < 1 -> matched_rate a = t -> u a = t / (1 - t) ->
     0 < a -> / a = (kappa - 1) * (1 - t) ^ 2 / (t * (2 - t)) -> f a = h t) ->
  ex_derive h 1 -> h 1 = l -> is_lim f p_infty l.
Proof.
  intros Hform Hsmooth <-. apply (is_lim_ext_loc (fun a => h (matched_rate a))).
  - exists 0. intros a Ha. pose proof (in_class a Ha) as Hab.
    destruct (best_rate_spec _ _ Hab) as [Hu Hroot].
    assert (Hrate : matched_rate a = u a / (1 + u a)).
    { apply (class_measures _ _ Hab), family_spec, Ha. }
    symmetry. apply Hform; try easy; rewrite Hrate.
    + apply (matched_rate_range _ _ Hab).
    + field. lra.
    + replace (kappa - 1) with ((u a ^ 2 + 2 * u a) / a) by (rewrite Hroot; field; lra).
      field. lra.
  - exact (is_lim_comp_continuous _ h _ _ matched_rate_limit (ex_derive_continuous h 1 Hsmooth)).
Qed.

Let price_eq a x : 0 < a -> (kappa * a - x) / a = kappa - x * / a.
Proof. intro Ha. field. lra. Qed.

(* The optimal price, and the price at the matched rate, in terms of that rate. *)
Let best_price t := kappa - (kappa - 1) * (1 - t) / (2 - t).
Let matched_price t := kappa - (kappa - 1) * (1 - t) ^ 2 / (2 - t).

Lemma price_limit : is_lim (fun a => price (m a) (u a)) p_infty kappa.
Proof.
  apply (limit_by_matched_rate _ best_price); unfold best_price; [| auto_derive; lra | lra].
  intros a t Ht _ -> Ha Hinverse. simpl price. rewrite price_eq, Hinverse by exact Ha. field. lra.
Qed.

Lemma revenue_limit : is_lim (fun a => revenue (family_best a)) p_infty kappa.
Proof.
  apply (limit_by_matched_rate _ (fun t => t * best_price t)); unfold best_price;
    [| auto_derive; lra | lra].
  intros a t Ht _ Hu Ha Hinverse. unfold family_best.
  rewrite Hu, idle_only_outcome by (apply Rdiv_le_0_compat; lra). simpl revenue.
  rewrite price_eq, Hinverse by exact Ha. field. lra.
Qed.

Lemma objective_limit : is_lim (fun a => objective (family_best a)) p_infty (kappa - 1).
Proof.
  apply (limit_by_matched_rate _ (fun t => (kappa - 1) * t / (2 - t))); [| auto_derive; lra | lra].
  intros a t Ht _ Hu Ha Hinverse.
  destruct (class_measures _ _ (in_class a Ha) _ (proj1 (family_spec a Ha)))
    as (_ & _ & _ & _ & ->).
  unfold Rdiv at 1. rewrite Hu, Hinverse. field. lra.
Qed.

Lemma matched_objective_limit :
  is_lim (fun a => objective (family_matched 0 a)) p_infty ((kappa - 1) / 2).
Proof.
  apply (limit_by_matched_rate _ (fun t => t / (1 + t) * (matched_price t - 1)));
    unfold matched_price; [| auto_derive; lra | lra].
  intros a t Ht Hrate _ Ha Hinverse. unfold family_matched.
  rewrite Hrate, idle_only_outcome by lra. unfold objective; cbn [revenue congestion].
  rewrite price_eq, Hinverse by exact Ha. field. lra.
Qed.

Lemma matched_revenue_limit gamma : is_lim (fun a => revenue (family_matched gamma a)) p_infty
  (kappa * ((INR gamma + 1) / (INR gamma + 2))).
Proof.
  apply (limit_by_matched_rate _ (fun t => t * matched_price t * admitted 1 gamma t));
    unfold matched_price.
  - intros a t Ht Hrate _ Ha Hinverse. unfold family_matched.
    rewrite Hrate, linear_is_unit, unit_outcome. simpl revenue.
    rewrite price_eq, Hinverse by exact Ha. field. lra.
  - auto_derive. repeat split; [lra | apply (admitted_derivable one_server); lra].
  - rewrite one_server_admitted. lra.
Qed.

Lemma quotient_limit (f h : R -> R) (share l : R) : 0 < l ->
  is_lim f p_infty (l * share) -> is_lim h p_infty l -> is_lim (fun a => f a / h a) p_infty share.
Proof.
  intros Hl Hf Hh. replace share with (l * share / l) by (field; lra).
  apply (is_lim_div f h p_infty (l * share) l Hf Hh); [injection; lra | exact I].
Qed.

Lemma share_limit :
  is_lim (fun a => objective (family_matched 0 a) / objective (family_best a)) p_infty (1 / 2).
Proof.
  apply (quotient_limit _ _ _ (kappa - 1)); [lra | | exact objective_limit].
  replace ((kappa - 1) * (1 / 2)) with ((kappa - 1) / 2) by lra. exact matched_objective_limit.
Qed.

Lemma revenue_share_limit gamma :
  is_lim (fun a => revenue (family_matched gamma a) / revenue (family_best a)) p_infty
         ((INR gamma + 1) / (INR gamma + 2)).
Proof.
  apply (quotient_limit _ _ _ kappa); [lra | apply matched_revenue_limit | exact revenue_limit].
Qed.

Theorem class_limits : exists (best : R -> outcome) (matched : nat -> R -> outcome),
  (forall a, 0 < a -> optimal (m a) (best a) /\
     forall gamma, yields (m a) (static (throughput (best a)) gamma) (matched gamma a)) /\
  is_lim (fun a => u a) p_infty p_infty /\
  is_lim (fun a => throughput (best a)) p_infty 1 /\
  is_lim (fun a => price (m a) (u a)) p_infty kappa /\
  is_lim (fun a => revenue (best a)) p_infty kappa /\
  is_lim (fun a => objective (best a)) p_infty (kappa - 1) /\
  is_lim (fun a => objective (matched 0%nat a)) p_infty ((kappa - 1) / 2) /\
  is_lim (fun a => objective (matched 0%nat a) / objective (best a)) p_infty (1 / 2) /\
  forall gamma, is_lim (fun a => revenue (matched gamma a)) p_infty
                       (kappa * ((INR gamma + 1) / (INR gamma + 2))).
Proof.
  exists family_best, family_matched. split; [exact family_spec |].
  auto 9 using best_rate_limit, matched_rate_limit, price_limit, revenue_limit, objective_limit,
    matched_objective_limit, share_limit, matched_revenue_limit.
Qed.
End Family.

(** Tightness: take kappa = 3/2 and a large *)

Lemma below_in_the_end (f : R -> R) (l delta : R) :
  is_lim f p_infty l -> 0 < delta -> exists a, 0 < a /\ f a < l + delta.
Proof.
  intros Hlimit Hdelta. destruct (Hlimit _ (open_lt (l + delta) l ltac:(lra))) as [large Hlarge].
  exists (Rmax 0 large + 1). pose proof (Rmax_l 0 large). pose proof (Rmax_r 0 large).
  split; [| apply Hlarge]; lra.
Qed.

Lemma class_earns a b o : a < b < 2 * a -> optimal (linear_instance 1 a b) o ->
  0 < objective o < revenue o.
Proof.
  intros Hab Ho. destruct (class_measures a b Hab o Ho) as (_ & _ & Hcongestion & _ & Hvalue).
  destruct (best_rate_spec a b Hab) as [Hu _]. pose proof (matched_rate_range a b Hab). split.
  - rewrite Hvalue. apply Rdiv_lt_0_compat; nra.
  - unfold objective. lra.
Qed.

Theorem half_approached delta : 0 < delta ->
  exists a b o, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < objective o /\
    forall gamma, exists s, yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
      objective s < (1 / 2 + delta) * objective o.
Proof.
  intro Hdelta. assert (Hkappa : 1 < 3 / 2 < 2) by lra.
  destruct (below_in_the_end _ _ delta (share_limit _ Hkappa) Hdelta) as (a & Ha & Hclose).
  destruct (family_spec _ Hkappa a Ha) as [Ho Hmatched].
  assert (Hab : a < 3 / 2 * a < 2 * a) by lra. destruct (class_earns _ _ _ Hab Ho) as [Hpos _].
  apply Rlt_div_l in Hclose; [| exact Hpos].
  exists a, (3 / 2 * a), (family_best (3 / 2) a). do 3 (split; [assumption |]).
  intro gamma. exists (family_matched (3 / 2) gamma a). split; [apply Hmatched |].
  destruct gamma as [| gamma]; [exact Hclose |]. apply Rlt_trans with (2 := Hclose).
  apply (class_higher_cutoffs _ _ Hab _ (S gamma) _ _ Ho); [lia | apply Hmatched ..].
Qed.

Theorem class_approaches_revenue_share gamma delta : 0 < delta ->
  exists a b o s, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < revenue o /\
    yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
    revenue s < ((INR gamma + 1) / (INR gamma + 2) + delta) * revenue o.
Proof.
  intro Hdelta. assert (Hkappa : 1 < 3 / 2 < 2) by lra.
  destruct (below_in_the_end _ _ delta (revenue_share_limit _ Hkappa gamma) Hdelta)
    as (a & Ha & Hclose).
  destruct (family_spec _ Hkappa a Ha) as [Ho Hmatched].
  assert (Hab : a < 3 / 2 * a < 2 * a) by lra. pose proof (class_earns _ _ _ Hab Ho).
  exists a, (3 / 2 * a), (family_best (3 / 2) a), (family_matched (3 / 2) gamma a).
  do 2 (split; [assumption |]). split; [lra |]. split; [apply Hmatched |].
  apply Rlt_div_l in Hclose; lra.
Qed.
