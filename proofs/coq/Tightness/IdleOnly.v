(* With one server and low valuations, it is best to sell only while the system is empty.

   Sections 3.4 and 6 both rest on this.  They differ in the fee for each sale: in Section 3.4 it
   is the cost 1 of the customer's own service, and in Section 6 there is none.  Lemma U is used
   with the charges g + n. *)
From StaticQ Require Export UpperBound Instances.

Lemma idle_only_outcome a b x : 0 <= x ->
  static_outcome (linear_instance 1 a b) 0 x =
  {| revenue := x / (1 + x) * ((b - x) / a);
     throughput := x / (1 + x);
     in_system := x / (1 + x);
     congestion := x / (1 + x) |}.
Proof.
  intro Hx. rewrite linear_is_unit, unit_outcome, (ratio_low (le_n 1)) by lia.
  replace (admitted 1 0 x) with (/ (1 + x)); [f_equal; lra |].
  unfold admitted, weighted, busy; simpl. unfold busy; simpl. field. lra.
Qed.

(* What a policy would do past state 1 does not matter if it never gets there. *)
Lemma never_past_state_1 {m rate o} : regular m -> rate 1%nat = 0 -> yields m rate o ->
  yields m (static (rate 0%nat) 0) o.
Proof.
  intros Hm Hstops (P & HP & Hrevenue & Hflow & Hrest).
  assert (Hnever : forall n, rate_product m rate (S (S n)) = 0).
  { induction n as [| n IH]; cbn [rate_product] in *; [rewrite Hstops | rewrite IH]; lra. }
  assert (Hsame : forall (h : R -> R) n, h (rate n) * P n = h (static (rate 0%nat) 0 n) * P n).
  { intros h [| [| n]]; [reflexivity | now rewrite Hstops |].
    rewrite (law_is_product Hm HP (S (S n))), Hnever. ring. }
  destruct HP as (Hsign & Htotal & Hbalance).
  exists P. repeat split; try (assumption || apply Hrest).
  - intro n. rewrite <- Hbalance. symmetry. apply (Hsame (fun x => x)).
  - exact (series_ext Hrevenue (Hsame _) eq_refl).
  - exact (series_ext Hflow (Hsame (fun x => x)) eq_refl).
Qed.

Section Linear.
Variables (a b fee : R).
Hypotheses (Ha : 0 < a) (Hb : 0 < b).
Local Notation m := (linear_instance 1 a b).

Let Hm : regular m := linear_regular 1 a b (le_n 1) Ha Hb.
Let Hinverse : 0 < / a := Rinv_0_lt_compat a Ha.

Section Charges.
Variable g : R.
Let charge (n : nat) : R := g + INR n.

(* No customer will pay for the fee, the charge and a wait. *)
Hypothesis Hlow : b / a <= fee + g + 1.

Let charge_linear : at_most_linear charge.
Proof. apply (eventually_linear _ 0 g 1). intros n _. unfold charge. ring. Qed.

Let earning_idle x : earning m fee 1 charge 0 x = x * ((b - x) / a - fee - g).
Proof. unfold earning, charge, busy; simpl. ring. Qed.

Let earning_busy n x : 0 <= x -> earning m fee 1 charge (S n) x <= g - x ^ 2 / a.
Proof.
  intro Hx. unfold earning, charge. cbn [servers mu price linear_instance].
  rewrite busy_high by lia. replace (S n - 1)%nat with n by lia. rewrite (S_INR n). simpl (INR 1).
  pose proof (pos_INR n). nra.
Qed.

(* If the empty state earns at most g, so does the policy.  It earns g only if the empty state
   does, and it stops selling in state 1. *)
Lemma idle_only_bound rate o : feasible m rate -> yields m rate o ->
  let idle := rate 0%nat * ((b - rate 0%nat) / a - fee - g) in
  idle <= g ->
  net m fee 1 o <= g /\
  (idle < g \/ 0 < rate 0%nat /\ 0 < rate 1%nat -> net m fee 1 o < g).
Proof.
  intros Hfeasible Hyields idle Hidle.
  assert (Hstates : forall n, earning m fee 1 charge n (rate n) <= g).
  { intros [| n]; [now rewrite earning_idle |].
    pose proof (earning_busy n _ (proj1 (Hfeasible (S n)))).
    pose proof (pow2_ge_0 (rate (S n))). nra. }
  split; [exact (net_le (m := m) Rlt_0_1 Hfeasible Hyields _ _ _ _ charge_linear Hstates) |].
  pose proof (net_lt (m := m) Rlt_0_1 Hfeasible Hyields _ _ _ _ charge_linear Hstates) as Hstrict.
  intros [Hless | [Hfirst Hsecond]].
  - apply (Hstrict 0%nat Hm); [lia | now rewrite earning_idle].
  - apply (Hstrict 1%nat Hm); [intros k Hk; now replace k with 0%nat by lia |].
    pose proof (earning_busy 0 _ (Rlt_le _ _ Hsecond)). pose proof (pow_lt _ 2 Hsecond). nra.
Qed.
End Charges.

Lemma idle_only_net x : 0 <= x ->
  net m fee 1 (static_outcome m 0 x) = x / (1 + x) * ((b - x) / a - fee).
Proof. intro Hx. rewrite idle_only_outcome by exact Hx. unfold net, waiting; simpl. lra. Qed.

(* At a fixed rate, every cutoff above 0 does worse. *)
Lemma higher_cutoffs_lose x gamma : 0 < x <= b -> (1 <= gamma)%nat ->
  b / a <= fee + net m fee 1 (static_outcome m 0 x) + 1 ->
  net m fee 1 (static_outcome m gamma x) < net m fee 1 (static_outcome m 0 x).
Proof.
  intros Hx Hgamma Hlow.
  apply (idle_only_bound _ Hlow (static x gamma)).
  - apply static_feasible. simpl. lra.
  - apply (static_yields Hm). lra.
  - right. rewrite idle_only_net by lra. unfold static; simpl. field. lra.
  - right. unfold static. rewrite !leb_correct by lia. lra.
Qed.

(** The best rate u, and what it earns *)

Variable u : R.
Hypotheses (Hu : 0 < u) (Hroot : u ^ 2 + 2 * u = b - fee * a).

Lemma best_rate_net : net m fee 1 (static_outcome m 0 u) = u ^ 2 / a.
Proof.
  rewrite idle_only_net by lra. replace b with (u ^ 2 + 2 * u + fee * a) by lra. field. lra.
Qed.

(* At rate x the empty state falls short by (x - u)^2 / a. *)
Lemma best_rate_bound o : b / a <= fee + u ^ 2 / a + 1 -> achievable m o ->
  net m fee 1 o <= u ^ 2 / a /\ (u ^ 2 / a <= net m fee 1 o -> o = static_outcome m 0 u).
Proof.
  intros Hlow (rate & Hfeasible & Hyields).
  pose proof (idle_only_bound _ Hlow rate o Hfeasible Hyields) as Hbound. cbv zeta in Hbound.
  replace (rate 0%nat * _) with (u ^ 2 / a - (rate 0%nat - u) ^ 2 / a) in Hbound
    by (replace b with (u ^ 2 + 2 * u + fee * a) by lra; field; lra).
  destruct Hbound as [Hle Hlt]; [pose proof (pow2_ge_0 (rate 0%nat - u)); nra |].
  split; [exact Hle |]. intros Hequal%Rle_not_lt.
  assert (Hfirst : rate 0%nat = u).
  { destruct (Req_dec (rate 0%nat) u) as [Hsame | Hother]; [exact Hsame |].
    destruct Hequal. apply Hlt. left. pose proof (pow2_gt_0 (rate 0%nat - u) ltac:(lra)). nra. }
  assert (Hsecond : rate 1%nat = 0).
  { destruct (Hfeasible 1%nat) as [[Hsells | Hstops] _]; [| now symmetry].
    destruct Hequal. apply Hlt. right. lra. }
  apply (static_outcome_eq Hm); [lra |]. rewrite <- Hfirst. now apply never_past_state_1.
Qed.
End Linear.

Lemma best_rate_root surplus : 0 < surplus ->
  let u := sqrt (surplus + 1) - 1 in 0 < u /\ u ^ 2 + 2 * u = surplus.
Proof.
  intros Hsurplus u. unfold u.
  pose proof (sqrt_pos (surplus + 1)). pose proof (sqrt_sqrt (surplus + 1) ltac:(lra)). nra.
Qed.
