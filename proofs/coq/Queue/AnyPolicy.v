(* What holds under every policy: one outcome at most, Lemma 4, and equations (4) and (6). *)
From StaticQ Require Export Jensen.

(** The standing assumptions, one by one *)

Section Regular.
Context {m : instance} (Hm : regular m).
Lemma servers_pos : (1 <= servers m)%nat. Proof. apply Hm. Qed.
Lemma mu_pos : 0 < mu m. Proof. apply Hm. Qed.
Lemma cost_pos : 0 < cost m. Proof. apply Hm. Qed.
Lemma Lambda_pos : 0 < Lambda m. Proof. apply Hm. Qed.
Lemma revenue_concave : concave_up_to (Lambda m) (revenue_rate m). Proof. apply Hm. Qed.
End Regular.

Lemma revenue_rate_0 m : revenue_rate m 0 = 0.
Proof. apply Rmult_0_l. Qed.

(* The gap in the definition of concavity is t (1 - t) (x - y)^2 / a. *)
Lemma linear_regular C a b : (1 <= C)%nat -> 0 < a -> 0 < b -> regular (linear_instance C a b).
Proof.
  intros HC Ha Hb.
  repeat split; simpl; try (assumption || lra).
  intros x y t _ _ Ht. unfold revenue_rate; simpl.
  assert (Hgap : 0 <= t * (1 - t) * (x - y) ^ 2 / a).
  { apply Rdiv_le_0_compat; [apply Rmult_le_pos; [nra | apply pow2_ge_0] | exact Ha]. }
  lra.
Qed.

(** The number of busy servers *)

Lemma busy_pos C n : (1 <= C)%nat -> 1 <= busy C (S n).
Proof. intro HC. apply INR_ge_1. lia. Qed.

Lemma busy_le_servers C n : busy C n <= INR C.
Proof. apply le_INR. lia. Qed.

Lemma busy_le_present C n : busy C n <= INR n.
Proof. apply le_INR. lia. Qed.

Lemma busy_low C n : (n <= C)%nat -> busy C n = INR n.
Proof. intro Hn. unfold busy. now rewrite Nat.min_l. Qed.

Lemma busy_high C n : (C <= n)%nat -> busy C n = INR C.
Proof. intro Hn. unfold busy. now rewrite Nat.min_r. Qed.

(** The stationary law *)

(* The product in equations (2) and (10). *)
Fixpoint rate_product (m : instance) (rate : policy) (n : nat) : R :=
  match n with
  | O => 1
  | S k => rate_product m rate k * rate k / (mu m * busy (servers m) (S k))
  end.

Section Law.
Context {m : instance} {rate : policy} (Hm : regular m).

Lemma law_is_product {P} : stationary m rate P -> forall n, P n = P 0%nat * rate_product m rate n.
Proof.
  intros (_ & _ & Hbalance).
  induction n as [| n IH]; cbn [rate_product]; [ring |].
  pose proof (mu_pos Hm). pose proof (busy_pos _ n (servers_pos Hm)).
  apply Rmult_eq_reg_l with (mu m * busy (servers m) (S n)); [| nra].
  rewrite <- Hbalance, IH. field. lra.
Qed.

(* Otherwise every state would have probability 0. *)
Lemma empty_pos {P} : stationary m rate P -> 0 < P 0%nat.
Proof.
  intro HP. pose proof HP as (Hsign & Htotal & _).
  destruct (Hsign 0%nat) as [Hpos | Hzero]; [exact Hpos |].
  enough (1 <= 0 * 1) by lra.
  apply (series_le Htotal (series_scale 0 Htotal)).
  intro n. rewrite (law_is_product HP n), <- Hzero. lra.
Qed.

Lemma products_sum {P} : stationary m rate P -> is_series (rate_product m rate) (/ P 0%nat).
Proof.
  intro HP. pose proof (empty_pos HP). pose proof HP as (_ & Htotal & _).
  apply (series_ext (series_scale (/ P 0%nat) Htotal)); [| ring].
  intro n. rewrite (law_is_product HP n). field. lra.
Qed.

Lemma law_unique {P Q} : stationary m rate P -> stationary m rate Q -> forall n, P n = Q n.
Proof.
  intros HP HQ n.
  rewrite (law_is_product HP n), (law_is_product HQ n). f_equal.
  rewrite <- (Rinv_inv (P 0%nat)), (series_unique (products_sum HP) (products_sum HQ)).
  apply Rinv_inv.
Qed.

Lemma outcome_unique {o o'} : yields m rate o -> yields m rate o' -> o = o'.
Proof.
  intros (P & HP & Hrevenue & Hrate & Hnumber & Hcost) (Q & HQ & Hrevenue' & Hrate' & Hnumber' & ?).
  assert (Hsame : forall f s t : _, is_series (fun n => f n * P n) s ->
                                    is_series (fun n => f n * Q n) t -> s = t :> R).
  { intros f s t Hs. apply series_unique, (series_ext Hs); [| reflexivity].
    intro n. now rewrite (law_unique HP HQ). }
  pose proof (Hsame _ _ _ Hrevenue Hrevenue').
  pose proof (Hsame _ _ _ Hrate Hrate').
  pose proof (Hsame _ _ _ Hnumber Hnumber').
  destruct o, o'; simpl in *. congruence.
Qed.

(* Customers leave as fast as they join: the throughput is mu times the mean number served. *)
Lemma flow_balance {P flow} : stationary m rate P -> is_series (fun n => rate n * P n) flow ->
  is_series (fun n => mu m * busy (servers m) (S n) * P (S n)) flow.
Proof. intros (_ & _ & Hbalance) Hflow. now apply (series_ext Hflow). Qed.
End Law.

(** Outcomes *)

Lemma achievable_intro {m rate o} : feasible m rate -> yields m rate o -> achievable m o.
Proof. intros Hfeasible Hyields. now exists rate. Qed.

Section Outcome.
Context {m : instance} {o : outcome} (Hm : regular m) (Ho : achievable m o).

Lemma congestion_eq : congestion o = cost m * in_system o.
Proof. now destruct Ho as (rate & _ & P & _ & _ & _ & _ & Hcost). Qed.

Lemma throughput_range : 0 <= throughput o <= Lambda m.
Proof.
  destruct Ho as (rate & Hfeasible & P & (Hsign & Htotal & _) & _ & Hrate & _).
  exact (mean_in_range Hsign Htotal Hfeasible Hrate).
Qed.

(* Equation (4). *)
Lemma revenue_le_rate : revenue o <= revenue_rate m (throughput o).
Proof.
  destruct Ho as (rate & Hfeasible & P & (Hsign & Htotal & _) & Hrevenue & Hrate & _).
  exact (jensen (revenue_concave Hm) Hsign Htotal Hfeasible Hrate _ Hrevenue).
Qed.

(* Equation (6), without Little's law: those being served are among those present. *)
Lemma load_le_in_system : throughput o / mu m <= in_system o.
Proof.
  destruct Ho as (rate & _ & P & HP & _ & Hrate & Hnumber & _).
  pose proof (mu_pos Hm) as Hmu.
  apply Rle_div_l; [exact Hmu |].
  replace (in_system o * mu m) with (mu m * (in_system o - INR 0 * P 0%nat)) by (simpl; ring).
  apply (series_le (flow_balance HP Hrate) (series_scale (mu m) (series_tail Hnumber))).
  intro n. rewrite Rmult_assoc.
  apply Rmult_le_compat_l; [lra |].
  apply Rmult_le_compat_r; [apply HP | apply busy_le_present].
Qed.

(* Lemma 4: at most C servers work, and none while the system is empty. *)
Lemma throughput_lt_capacity : throughput o < INR (servers m) * mu m.
Proof.
  destruct Ho as (rate & _ & P & HP & _ & Hrate & _).
  pose proof (mu_pos Hm) as Hmu. pose proof (INR_ge_1 _ (servers_pos Hm)) as HC.
  pose proof (empty_pos Hm HP) as Hempty. pose proof HP as (Hsign & Htotal & _).
  apply Rle_lt_trans with (mu m * INR (servers m) * (1 - P 0%nat)).
  - apply (series_le (flow_balance HP Hrate) (series_scale _ (series_tail Htotal))).
    intro n. apply Rmult_le_compat_r; [apply Hsign |].
    apply Rmult_le_compat_l; [lra | apply busy_le_servers].
  - assert (0 < mu m * INR (servers m)) by nra. nra.
Qed.

Lemma load_range : 0 <= throughput o / mu m < INR (servers m).
Proof.
  split.
  - apply Rdiv_le_0_compat; [apply throughput_range | apply (mu_pos Hm)].
  - apply Rlt_div_l; [apply (mu_pos Hm) | apply throughput_lt_capacity].
Qed.

Lemma congestion_nonneg : 0 <= congestion o.
Proof.
  rewrite congestion_eq.
  pose proof load_range. pose proof load_le_in_system. pose proof (cost_pos Hm). nra.
Qed.

(* A sojourn includes a service. *)
Lemma sojourn_ge_service : 0 < throughput o -> 1 / mu m <= sojourn o.
Proof.
  intro Hsells. apply (Rle_div_r _ _ (throughput o)); [exact Hsells |].
  pose proof load_le_in_system. lra.
Qed.
End Outcome.
