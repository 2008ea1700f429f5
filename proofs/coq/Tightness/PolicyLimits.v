(* Policies with a bounded mean queue have a limit, which is a policy that does no worse.

   The rates and the probabilities converge state by state.  The bound on the mean queue keeps
   probability from escaping to infinity, so revenue and throughput converge too.  The mean
   number present can only drop in the limit. *)
From StaticQ Require Export AnyPolicy Compactness.

(** Series against a law with a finite mean *)

Section Law.
Context {P f : nat -> R} {bound mean : R}.
Hypotheses (Hsign : forall n, 0 <= P n) (Hbound : forall n, Rabs (f n) <= bound).
Hypothesis Hmean : is_series (fun n => f n * P n) mean.

Let Hbetween n : - bound <= f n <= bound := proj1 (Rabs_le_between _ _) (Hbound n).

Lemma mean_bounded : is_series P 1 -> Rabs mean <= bound.
Proof.
  intro Htotal. apply Rabs_le.
  enough (- bound * 1 <= mean <= bound * 1) by lra.
  split; [apply (series_le (series_scale _ Htotal) Hmean)
         | apply (series_le Hmean (series_scale _ Htotal))].
  all: intro n; specialize (Hsign n); specialize (Hbetween n); nra.
Qed.

(* Markov's inequality: the states past [last] have probability at most number / (last + 1). *)
Lemma tail_small number last : is_series (fun n => INR n * P n) number ->
  Rabs (mean - sum_f_R0 (fun n => f n * P n) last) <= bound / INR (S last) * number.
Proof.
  intro Hnumber. set (scale := bound / INR (S last)).
  set (head n := if (n <=? last)%nat then f n * P n else 0).
  assert (Hhead : is_series head (sum_f_R0 (fun n => f n * P n) last)).
  { rewrite (sum_eq _ head) by (intros; unfold head; now rewrite leb_correct).
    apply series_finite. intros n Hn. unfold head. now rewrite leb_correct_conv. }
  assert (Hterms : forall n, - scale * (INR n * P n) <= f n * P n + -1 * head n
                             <= scale * (INR n * P n)).
  { intro n. specialize (Hsign n). specialize (Hbetween n).
    pose proof (INR_ge_1 (S last) ltac:(lia)).
    assert (0 <= scale) by (apply Rdiv_le_0_compat; lra).
    unfold head. destruct (Nat.leb_spec n last) as [Hearly | Hlate].
    - pose proof (pos_INR n). assert (0 <= INR n * P n) by nra. nra.
    - assert (scale * INR (S last) = bound) by (unfold scale; field; lra).
      apply le_INR in Hlate. assert (bound <= scale * INR n) by nra. nra. }
  pose proof (series_plus Hmean (series_scale (-1) Hhead)) as Htail.
  pose proof (series_le (series_scale (- scale) Hnumber) Htail (fun n => proj1 (Hterms n))).
  pose proof (series_le Htail (series_scale scale Hnumber) (fun n => proj2 (Hterms n))).
  apply Rabs_le. lra.
Qed.
End Law.

Lemma series_by_tail (f : nat -> R) (s k : R) :
  (forall n, Rabs (s - sum_f_R0 f n) <= k / INR (S n)) -> is_series f s.
Proof.
  intro Htail. apply is_series_Reals. intros e He.
  destruct (is_lim_seq_INR (fun x => k / e < x)) as [first Hlarge]; [now exists (k / e) |].
  exists first. intros n Hn. rewrite R_dist_sym. apply Rle_lt_trans with (1 := Htail n).
  specialize (Hlarge n Hn). apply Rlt_div_l in Hlarge; [| exact He].
  rewrite S_INR. pose proof (pos_INR n). apply Rlt_div_l; lra.
Qed.

Lemma series_by_bound (f : nat -> R) (bound : R) :
  (forall n, 0 <= f n) -> (forall n, sum_f_R0 f n <= bound) ->
  exists s, is_series f s /\ s <= bound.
Proof.
  intros Hsign Hbound.
  destruct (growing_cv (sum_f_R0 f)) as [s Hs].
  - intro n. rewrite tech5. specialize (Hsign (S n)). lra.
  - exists bound. intros y [n ->]. apply Hbound.
  - exists s. split; [now apply is_series_Reals |].
    apply is_lim_seq_Reals in Hs. exact (is_lim_seq_le _ _ s bound Hbound Hs (is_lim_seq_const _)).
Qed.

(* A concave function lies above its chord and below a supporting line. *)
Lemma revenue_rate_bounded {m} : regular m ->
  exists bound, forall x, 0 <= x <= Lambda m -> Rabs (revenue_rate m x) <= bound.
Proof.
  intro Hm. pose proof (Lambda_pos Hm) as Htop.
  set (r := revenue_rate m). set (top := Lambda m) in *.
  destruct (supporting_line (revenue_concave Hm) (top / 2)) as [slope Hline]; [fold top; lra |].
  exists (Rabs (r top) + Rabs (r (top / 2)) + Rabs slope * top). intros x Hx.
  assert (Hshare : 0 <= x / top <= 1) by (split; [apply Rdiv_le_0_compat | apply Rle_div_l]; lra).
  assert (Hchord : x / top * r top + (1 - x / top) * r 0 <= r x).
  { replace x with (x / top * top + (1 - x / top) * 0) at 3 by (field; lra).
    apply (revenue_concave Hm); fold top; lra. }
  unfold r at 2 in Hchord. rewrite revenue_rate_0 in Hchord.
  specialize (Hline x Hx). fold r in Hline.
  pose proof (fun y => proj1 (Rabs_le_between y _) (Rle_refl _)) as Habs.
  pose proof (Habs (r top)). pose proof (Habs (r (top / 2))). pose proof (Habs slope).
  apply Rabs_le. split; nra.
Qed.

(** Limits of policies *)

(* A feasible policy, together with its law and its outcome. *)
Record run (m : instance) := {
  run_rate : policy;
  run_law : nat -> R;
  run_outcome :> outcome;
  run_feasible : feasible m run_rate;
  run_stationary : stationary m run_rate run_law;
  run_revenue : is_series (fun n => revenue_rate m (run_rate n) * run_law n) (revenue run_outcome);
  run_flow : is_series (fun n => run_rate n * run_law n) (throughput run_outcome);
  run_number : is_series (fun n => INR n * run_law n) (in_system run_outcome);
  run_congestion : congestion run_outcome = cost m * in_system run_outcome
}.

Lemma achievable_iff_run m o : achievable m o <-> exists t : run m, o = t.
Proof.
  split.
  - intros (rate & Hfeasible & P & HP & Hrevenue & Hflow & Hnumber & Hcost).
    now exists (Build_run m rate P o Hfeasible HP Hrevenue Hflow Hnumber Hcost).
  - intros [[rate P o' Hfeasible] ->]. exists rate. split; [exact Hfeasible | now exists P].
Qed.

Lemma run_achievable {m} (t : run m) : achievable m t.
Proof. apply achievable_iff_run. now exists t. Qed.

Lemma run_revenue_bounded {m} : regular m ->
  exists bound, forall t : run m, Rabs (revenue t) <= bound.
Proof.
  intro Hm. destruct (revenue_rate_bounded Hm) as [bound Hbound].
  exists bound. intro t. destruct (run_stationary m t) as (Hsign & Htotal & _).
  exact (mean_bounded Hsign (fun n => Hbound _ (run_feasible m t n)) (run_revenue m t) Htotal).
Qed.

Section Limit.
Context {m : instance} (Hm : regular m).
Hypothesis Hcontinuous : continuous_on (fun x => 0 <= x <= Lambda m) (revenue_rate m).

Section Converging.
Context {G : (run m -> Prop) -> Prop} {proper : ProperFilter G}.
Variables (rate P : nat -> R) (earned flow number : R).
Hypothesis Hrates : forall n, tends G (fun t => run_rate m t n) (rate n).
Hypothesis Hlaws : forall n, tends G (fun t => run_law m t n) (P n).
Hypothesis Hearned : tends G (fun t => revenue t) earned.
Hypothesis Hflow : tends G (fun t => throughput t) flow.
Hypothesis Hnumber : tends G (fun t => in_system t) number.

Lemma limit_feasible : feasible m rate.
Proof.
  intro n. split.
  - apply (always_le (tends_const 0) (Hrates n)). intro t. apply run_feasible.
  - apply (always_le (Hrates n) (tends_const _)). intro t. apply run_feasible.
Qed.

(* The bound on the tail is the same for all the policies, so it holds in the limit. *)
Lemma limit_of_means (f : nat -> run m -> R) (mean : run m -> R) l s bound :
  (forall n t, Rabs (f n t) <= bound) ->
  (forall t, is_series (fun n => f n t * run_law m t n) (mean t)) ->
  (forall n, tends G (f n) (l n)) -> tends G mean s ->
  is_series (fun n => l n * P n) s.
Proof.
  intros Hbound Hmeans Hf Hs. apply (series_by_tail _ _ (bound * number)). intro last.
  replace (bound * number / INR (S last)) with (bound / INR (S last) * number) by lra.
  pose proof (tends_sum _ _ last (fun n => tends_mult (Hf n) (Hlaws n))) as Hheads.
  apply (always_le (tends_abs (tends_minus Hs Hheads)) (tends_mult (tends_const _) Hnumber)).
  intro t.
  exact (tail_small (proj1 (run_stationary m t)) (fun n => Hbound n t) (Hmeans t) _ last
                    (run_number m t)).
Qed.

Lemma limit_stationary : stationary m rate P.
Proof.
  split; [| split].
  - intro n. apply (always_le (tends_const 0) (Hlaws n)). intro t. apply run_stationary.
  - apply (series_ext (f := fun n => 1 * P n) (s := 1)); [| intro n; ring | reflexivity].
    apply (limit_of_means (fun _ _ => 1) (fun _ => 1) _ _ (Rabs 1));
      auto using tends_const, Rle_refl.
    intro t. apply (series_ext (proj1 (proj2 (run_stationary m t)))); intros; ring.
  - intro n.
    pose proof (tends_mult (Hrates n) (Hlaws n)) as Hup.
    pose proof (tends_mult (tends_const (mu m * busy (servers m) (S n))) (Hlaws (S n))) as Hdown.
    apply Rle_antisym; [apply (always_le Hup Hdown) | apply (always_le Hdown Hup)].
    all: intro t; destruct (run_stationary m t) as (_ & _ & ->); lra.
Qed.

Lemma limit_achievable : exists o, achievable m o /\
  revenue o = earned /\ throughput o = flow /\ in_system o <= number.
Proof.
  destruct (series_by_bound (fun n => INR n * P n) number) as (present & Hpresent & Hfewer).
  { intro n. apply Rmult_le_pos; [apply pos_INR | apply limit_stationary]. }
  { intro last.
    apply (always_le (tends_sum _ _ last (fun n => tends_mult (tends_const _) (Hlaws n))) Hnumber).
    intro t. apply (series_ge_sum last (run_number m t)).
    intro n. apply Rmult_le_pos; [apply pos_INR | apply run_stationary]. }
  exists (Build_outcome earned flow present (cost m * present)). split; [| now simpl].
  exists rate. split; [exact limit_feasible |].
  exists P. split; [exact limit_stationary |]. repeat split; [| | exact Hpresent].
  - destruct (revenue_rate_bounded Hm) as [bound Hbound].
    refine (limit_of_means _ _ _ _ bound _ (run_revenue m) _ Hearned).
    + intros n t. apply Hbound, run_feasible.
    + intros n near Hnear.
      generalize (Hrates n _ (Hcontinuous _ (limit_feasible n) near Hnear)). unfold filtermap.
      apply filter_imp. intros t Hwithin. apply Hwithin, run_feasible.
  - refine (limit_of_means _ _ _ _ (Lambda m) _ (run_flow m) Hrates Hflow).
    intros n t. pose proof (run_feasible m t n). apply Rabs_le. lra.
Qed.
End Converging.

(* Refine the filter until everything converges. *)
Theorem policies_have_limit (F : (run m -> Prop) -> Prop) (longest : R) :
  ProperFilter F -> F (fun t => in_system t <= longest) ->
  exists G o number, ProperFilter G /\ filter_le G F /\ achievable m o /\
    tends G (fun t => revenue t) (revenue o) /\
    tends G (fun t => throughput t) (throughput o) /\
    tends G (fun t => in_system t) number /\ in_system o <= number.
Proof.
  intros proper Hshort.
  destruct (converges_along_finer F (fun t => in_system t) longest proper)
    as (F1 & number & proper1 & finer1 & Hnumber).
  { revert Hshort. apply filter_imp. intros t Hshort. apply Rabs_le.
    pose proof (load_le_in_system Hm (run_achievable t)).
    pose proof (load_range Hm (run_achievable t)). lra. }
  destruct (run_revenue_bounded Hm) as [most Hmost].
  destruct (converges_along_finer F1 _ most proper1 (filter_forall _ Hmost))
    as (F2 & earned & proper2 & finer2 & Hearned).
  destruct (converges_along_finer F2 (fun t => throughput t) (Lambda m) proper2)
    as (F3 & flow & proper3 & finer3 & Hflow).
  { apply filter_forall. intro t. pose proof (throughput_range (run_achievable t)).
    apply Rabs_le. lra. }
  destruct (all_converge_along_finer F3 (fun n t => run_rate m t n) (Lambda m) proper3)
    as (F4 & rate & proper4 & finer4 & Hrates).
  { intro n. apply filter_forall. intro t. pose proof (run_feasible m t n). apply Rabs_le. lra. }
  destruct (all_converge_along_finer F4 (fun n t => run_law m t n) 1 proper4)
    as (G & P & properG & finerG & Hlaws).
  { intro n. apply filter_forall. intro t. destruct (run_stationary m t) as (Hsign & Htotal & _).
    rewrite Rabs_pos_eq by apply Hsign. exact (series_ge_term n Htotal Hsign). }
  assert (Hfiner : filter_le G F4 /\ filter_le G F3 /\ filter_le G F2 /\ filter_le G F1 /\
                   filter_le G F) by (repeat split; intros Q HQ; auto 6).
  destruct Hfiner as (from4 & from3 & from2 & from1 & from0).
  apply (filterlim_filter_le_1 _ from1) in Hnumber.
  apply (filterlim_filter_le_1 _ from2) in Hearned.
  apply (filterlim_filter_le_1 _ from3) in Hflow.
  destruct (limit_achievable rate P earned flow number
              (fun n => filterlim_filter_le_1 _ from4 (Hrates n)) Hlaws Hearned Hflow Hnumber)
    as (o & Ho & <- & <- & Hfewer).
  now exists G, o, number.
Qed.
End Limit.
