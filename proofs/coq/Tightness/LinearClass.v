(* Section 3.4: one server, and linear demand with a < b < 2 a. *)
From StaticQ Require Export IdleOnly Load Factors.

Definition best_rate (a b : R) : R := sqrt (b - a + 1) - 1.

Lemma linear_objective {a b o} : achievable (linear_instance 1 a b) o ->
  objective o = net (linear_instance 1 a b) 1 1 o.
Proof. intro Ho. rewrite (objective_is_net Ho). simpl. now rewrite Rdiv_1. Qed.

Theorem idle_only_objective a b x s : 0 < a -> 0 < b -> 0 <= x ->
  yields (linear_instance 1 a b) (static x 0) s ->
  objective s = x * ((b - x) / (a * (1 + x))) - x / (1 + x).
Proof.
  intros Ha Hb Hx Hs.
  rewrite (static_outcome_eq (linear_regular 1 a b one_server Ha Hb) 0 x s Hx Hs).
  rewrite idle_only_outcome by lra. unfold objective; simpl. field. lra.
Qed.

Section Class.
Variables a b : R.
Hypothesis Hab : a < b < 2 * a.
Local Notation m := (linear_instance 1 a b).
Local Notation u := (best_rate a b).

Let Ha : 0 < a. Proof. lra. Qed.
Let Hb : 0 < b. Proof. lra. Qed.
Let Hprice : b / a < 2. Proof. apply Rlt_div_l; lra. Qed.

Lemma class_regular : regular m.
Proof. now apply linear_regular. Qed.

Lemma best_rate_spec : 0 < u /\ u ^ 2 + 2 * u = b - a.
Proof. apply best_rate_root. lra. Qed.

Let Hu : 0 < u := proj1 best_rate_spec.
Let Hroot : u ^ 2 + 2 * u = b - 1 * a.
Proof. pose proof best_rate_spec. lra. Qed.

Lemma matched_rate_range : 0 < u / (1 + u) < 1 /\ u / (1 + u) <= b - a.
Proof. repeat split; [apply Rdiv_lt_0_compat | apply Rlt_div_l | apply Rle_div_l]; nra. Qed.

(* There is one optimal outcome. *)
Lemma class_optimal_iff o : optimal m o <-> o = static_outcome m 0 u.
Proof.
  assert (Hbest : achievable m (static_outcome m 0 u)).
  { apply (static_achievable class_regular). simpl. nra. }
  assert (Hlow : b / a <= 1 + u ^ 2 / a + 1).
  { assert (0 <= u ^ 2 / a) by (apply Rdiv_le_0_compat; nra). lra. }
  pose proof (fun o => best_rate_bound a b 1 Ha Hb u Hu Hroot o Hlow) as Hbound.
  assert (Hvalue : objective (static_outcome m 0 u) = u ^ 2 / a).
  { rewrite (linear_objective Hbest). now apply best_rate_net. }
  split.
  - intros [Ho Hoptimal]. apply (Hbound o Ho).
    rewrite <- Hvalue, <- (linear_objective Ho). now apply Hoptimal.
  - intros ->. split; [exact Hbest |].
    intros o Ho. rewrite Hvalue, (linear_objective Ho). now apply Hbound.
Qed.

Theorem class_optimum :
  feasible m (static u 0) /\ (exists o, optimal m o) /\
  forall o, optimal m o <-> yields m (static u 0) o.
Proof.
  split; [apply static_feasible; simpl; nra |].
  split; [eexists; now apply class_optimal_iff |].
  intro o. rewrite class_optimal_iff. split.
  - intros ->. apply (static_yields class_regular). lra.
  - apply (static_outcome_eq class_regular). lra.
Qed.

Theorem class_measures o : optimal m o ->
  price m u = (b - sqrt (b - a + 1) + 1) / a /\
  throughput o = u / (1 + u) /\
  congestion o = u / (1 + u) /\
  objective o = u / (1 + u) * price m u - u / (1 + u) /\
  objective o = u ^ 2 / a.
Proof.
  intros ->%class_optimal_iff. rewrite idle_only_outcome by lra.
  unfold objective; cbn [revenue throughput congestion price linear_instance]. repeat split.
  - unfold best_rate. lra.
  - replace (b - u) with (u ^ 2 + u + a) by lra. field. lra.
Qed.

(* At the matched rate the price is above 1, so cutoff 0 makes no loss. *)
Theorem class_higher_cutoffs o gamma s0 s : optimal m o -> (1 <= gamma)%nat ->
  yields m (static (throughput o) 0) s0 -> yields m (static (throughput o) gamma) s ->
  objective s < objective s0.
Proof.
  intros (_ & -> & _)%class_measures Hgamma Hs0 Hs.
  pose proof matched_rate_range as Hx. set (x := u / (1 + u)) in *.
  apply (static_outcome_eq class_regular) in Hs0 as ->, Hs as ->; [| lra ..].
  rewrite !(linear_objective (static_achievable class_regular _ x ltac:(simpl; lra))).
  apply higher_cutoffs_lose; try (assumption || lra).
  rewrite idle_only_net by lra.
  assert (1 <= (b - x) / a) by (apply Rle_div_r; lra).
  assert (0 < x / (1 + x)) by (apply Rdiv_lt_0_compat; lra). nra.
Qed.

(* Nobody waits under the optimal policy, so equation (9) is an equality. *)
Theorem class_congestion o gamma s : optimal m o -> yields m (static (throughput o) gamma) s ->
  0 < congestion o /\ congestion s = congestion_ratio 1 gamma (throughput o) * congestion o.
Proof.
  intros (_ & -> & -> & _)%class_measures Hs. pose proof matched_rate_range.
  apply (static_outcome_eq class_regular) in Hs as ->; [| lra].
  rewrite linear_is_unit, unit_outcome, congestion_ratio_eq by lra. simpl. lra.
Qed.
End Class.

(** Tightness of g *)

Theorem class_takes_any_load load : 0 < load < 1 ->
  exists a b o, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ throughput o = load.
Proof.
  intro Hload. set (u := load / (1 - load)). set (surplus := u ^ 2 + 2 * u).
  assert (Hu : 0 < u) by (apply Rdiv_lt_0_compat; lra).
  assert (Hab : 2 * surplus < 3 * surplus < 2 * (2 * surplus)) by (unfold surplus; nra).
  destruct (class_optimum _ _ Hab) as (_ & [o Ho] & _).
  exists (2 * surplus), (3 * surplus), o. do 2 (split; [assumption |]).
  destruct (class_measures _ _ Hab o Ho) as (_ & -> & _).
  replace (best_rate _ _) with u; [unfold u; field; lra |].
  destruct (best_rate_spec _ _ Hab). unfold surplus in *. nra.
Qed.

Lemma class_attains_ratio gamma load : 0 < load < 1 ->
  exists a b o s, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < congestion o /\
    yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
    congestion s = ratio 1 gamma load * congestion o.
Proof.
  intro Hload. destruct (class_takes_any_load load Hload) as (a & b & o & Hab & Ho & <-).
  pose proof (matched_yields gamma (class_regular a b Hab) (proj1 Ho)) as Hs.
  destruct (class_congestion a b Hab o gamma _ Ho Hs) as [Hpos Hratio].
  rewrite congestion_ratio_eq in Hratio by lra.
  now exists a, b, o, (static_outcome (linear_instance 1 a b) gamma (throughput o)).
Qed.

Theorem class_approaches_factor gamma delta : 0 < delta ->
  exists a b o s, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < congestion o /\
    yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
    (congestion_factor 1 gamma - delta) * congestion o < congestion s.
Proof.
  intro Hdelta.
  destruct (ratio_approaches_factor one_server gamma (congestion_factor 1 gamma - delta))
    as (load & Hload & Hclose); [lra |].
  destruct (class_attains_ratio gamma load Hload)
    as (a & b & o & s & Hab & Ho & Hpos & Hs & Hratio).
  exists a, b, o, s. do 4 (split; [assumption |]). nra.
Qed.

Lemma peak_inside gamma : (1 <= gamma <= 2)%nat ->
  exists load, 0 < load < 1 /\ congestion_factor 1 gamma = ratio 1 gamma load.
Proof.
  intro Hgamma.
  assert (Hpeak : exists z, 0 < z < 1 /\ peaks_at (congestion_ratio 1 gamma) z).
  { assert (gamma = 1 \/ gamma = 2)%nat as [-> | ->] by lia.
    - destruct cutoff_1 as (Hz & Hpeak & _). eauto.
    - destruct cutoff_2 as (z & Hz & Hpeak & _). eauto. }
  destruct Hpeak as (z & Hz & Hrises & Hfalls). exists z. split; [exact Hz |].
  apply (factor_attained one_server); simpl INR; [lra |].
  intros x Hx. rewrite <- !congestion_ratio_eq by lra.
  destruct (Rtotal_order x z) as [Hbefore | [-> | Hafter]].
  - left. apply Hrises; lra.
  - lra.
  - left. apply Hfalls; lra.
Qed.

Theorem class_attains_factor gamma : (1 <= gamma <= 2)%nat ->
  exists a b o s, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < congestion o /\
    yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
    congestion s = congestion_factor 1 gamma * congestion o.
Proof.
  intro Hgamma. destruct (peak_inside gamma Hgamma) as (load & Hload & ->).
  now apply class_attains_ratio.
Qed.
