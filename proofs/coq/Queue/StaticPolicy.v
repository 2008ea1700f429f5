(* A static policy makes an M/M/C/(gamma + 1) queue.  This file finds its law and its outcome. *)
From StaticQ Require Export Weights.

Definition static_law (C gamma : nat) (a : R) (n : nat) : R :=
  if (n <=? S gamma)%nat then weight C a n / mass C a (S gamma) else 0.

Definition static_outcome (m : instance) (gamma : nat) (x : R) : outcome :=
  let a := x / mu m in
  {| revenue := revenue_rate m x * admitted (servers m) gamma a;
     throughput := x * admitted (servers m) gamma a;
     in_system := a * ratio (servers m) gamma a;
     congestion := cost m * (a * ratio (servers m) gamma a) |}.

Lemma static_feasible m x gamma : 0 <= x <= Lambda m -> feasible m (static x gamma).
Proof. intros Hx n. unfold static. destruct (n <=? gamma)%nat; lra. Qed.

Lemma static_law_mean C gamma a f :
  is_series (fun n => f n * static_law C gamma a n) (weighted C a f (S gamma) / mass C a (S gamma)).
Proof.
  eapply series_ext; [apply (series_finite (fun n => f n * static_law C gamma a n) (S gamma)) | |].
  - intros n Hn. unfold static_law. rewrite leb_correct_conv by exact Hn. ring.
  - reflexivity.
  - unfold weighted at 1, Rdiv. rewrite Rmult_comm, scal_sum. apply sum_eq. intros n Hn.
    unfold static_law, Rdiv. rewrite leb_correct by exact Hn. ring.
Qed.

(* Whatever accrues at rate h(x) while the policy sells is thinned by the share of time it sells. *)
Lemma static_law_sales C gamma a x (h : R -> R) : h 0 = 0 ->
  is_series (fun n => h (static x gamma n) * static_law C gamma a n) (h x * admitted C gamma a).
Proof.
  intro Hzero.
  apply (series_ext (static_law_mean C gamma a (fun n => h (static x gamma n)))); [reflexivity |].
  unfold admitted, Rdiv. rewrite <- Rmult_assoc. f_equal.
  rewrite weighted_S. unfold static.
  rewrite leb_correct_conv, Hzero, Rmult_0_l, Rplus_0_r by lia.
  rewrite mass_eq, scal_sum. apply sum_eq. intros n Hn.
  rewrite leb_correct by exact Hn. ring.
Qed.

Section Static.
Context {m : instance} (Hm : regular m).
Variables (gamma : nat) (x : R).

Lemma load_nonneg : 0 <= x -> 0 <= x / mu m.
Proof. intro Hx. apply Rdiv_le_0_compat; [exact Hx | apply (mu_pos Hm)]. Qed.

Lemma static_stationary :
  0 <= x -> stationary m (static x gamma) (static_law (servers m) gamma (x / mu m)).
Proof.
  intro Hx. pose proof (servers_pos Hm) as HC. pose proof (load_nonneg Hx) as Ha.
  pose proof (mass_pos HC _ (S gamma) Ha) as Hmass.
  repeat split.
  - intro n. unfold static_law. destruct (n <=? S gamma)%nat; [| lra].
    apply Rdiv_le_0_compat; [now apply weight_nonneg | exact Hmass].
  - apply (series_ext (static_law_mean (servers m) gamma (x / mu m) (fun _ => 1))).
    + intro n. ring.
    + field. lra.
  - intro n. unfold static_law, static.
    change (S n <=? S gamma)%nat with (n <=? gamma)%nat.
    destruct (Nat.leb_spec n gamma) as [Hsells | Hfull]; [| ring].
    rewrite leb_correct, weight_S by lia.
    pose proof (busy_pos _ n HC). pose proof (mu_pos Hm). field. lra.
Qed.

Lemma static_yields : 0 <= x -> yields m (static x gamma) (static_outcome m gamma x).
Proof.
  intro Hx. eexists. split; [exact (static_stationary Hx) |]. repeat split.
  - apply static_law_sales, revenue_rate_0.
  - now apply (static_law_sales _ _ _ _ (fun y => y)).
  - apply (series_ext (static_law_mean _ gamma (x / mu m) INR) (fun n => eq_refl)).
    rewrite first_moment. simpl. unfold ratio, Rdiv. ring.
Qed.

Lemma static_outcome_eq s : 0 <= x -> yields m (static x gamma) s -> s = static_outcome m gamma x.
Proof. intros Hx Hs. exact (outcome_unique Hm Hs (static_yields Hx)). Qed.

Lemma static_achievable : 0 <= x <= Lambda m -> achievable m (static_outcome m gamma x).
Proof.
  intro Hx.
  exact (achievable_intro (static_feasible m x gamma Hx) (static_yields (proj1 Hx))).
Qed.

Lemma static_throughput_pos : 0 < x -> 0 < throughput (static_outcome m gamma x).
Proof.
  intro Hx. apply Rmult_lt_0_compat; [exact Hx |].
  apply (admitted_range (servers_pos Hm)), load_nonneg. lra.
Qed.

Lemma static_sojourn :
  0 < x -> sojourn (static_outcome m gamma x) = mean_stay (servers m) gamma (x / mu m) / mu m.
Proof.
  intro Hx. pose proof (servers_pos Hm) as HC. pose proof (load_nonneg ltac:(lra)) as Ha.
  unfold sojourn; simpl. rewrite (ratio_eq HC) by exact Ha.
  pose proof (admitted_range HC gamma _ Ha). pose proof (mu_pos Hm). field. lra.
Qed.
End Static.

(* Never selling is a static policy, and its objective is 0. *)
Lemma optimal_nonneg {m o} : regular m -> optimal m o -> 0 <= objective o /\ 0 <= revenue o.
Proof.
  intros Hm [Ho Hbest]. pose proof (Lambda_pos Hm).
  specialize (Hbest _ (static_achievable Hm 0 0 ltac:(lra))).
  pose proof (congestion_nonneg Hm Ho).
  unfold objective in *; simpl in Hbest. rewrite revenue_rate_0 in Hbest. lra.
Qed.
