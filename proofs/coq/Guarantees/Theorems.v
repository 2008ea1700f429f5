(* The paper's theorems as it states them: against an optimal policy, and for one server. *)
From StaticQ Require Export Bounds Factors.

Lemma bounds_against_any_policy m o gamma s :
  regular m -> achievable m o -> yields m (static (throughput o) gamma) s ->
  let C := servers m in
  (gamma = (C - 1)%nat -> 0 <= objective o -> profit_share C * objective o <= objective s) /\
  (0 <= revenue o -> revenue_share C gamma * revenue o <= revenue s) /\
  congestion s <= congestion_factor C gamma * congestion o /\
  (0 < throughput o -> 0 < throughput s /\ sojourn s <= sojourn_factor C gamma * sojourn o).
Proof.
  intros Hm Ho Hs C. split; [| split; [| split]].
  - intros -> Hgain. now apply objective_bound.
  - intro Hgain. now apply revenue_bound.
  - now apply congestion_bound.
  - intro Hsells. now apply sojourn_bound.
Qed.

(** Any number of servers *)

Lemma optimal_objective_bound m o s :
  regular m -> optimal m o -> yields m (static (throughput o) (servers m - 1)) s ->
  profit_share (servers m) * objective o <= objective s.
Proof. intros Hm Ho. apply (objective_bound Hm (proj1 Ho)), (optimal_nonneg Hm Ho). Qed.

Lemma optimal_revenue_bound m o gamma s :
  regular m -> optimal m o -> yields m (static (throughput o) gamma) s ->
  revenue_share (servers m) gamma * revenue o <= revenue s.
Proof. intros Hm Ho. apply (revenue_bound Hm (proj1 Ho)), (optimal_nonneg Hm Ho). Qed.

Lemma optimal_congestion_bound m o gamma s :
  regular m -> optimal m o -> yields m (static (throughput o) gamma) s ->
  congestion s <= congestion_factor (servers m) gamma * congestion o.
Proof. intros Hm Ho. apply (congestion_bound Hm (proj1 Ho)). Qed.

Lemma sojourn_optimal_revenue_bound m o gamma s :
  regular m -> sojourn_optimal m o -> yields m (static (throughput o) gamma) s ->
  revenue_share (servers m) gamma * revenue o <= revenue s.
Proof. intros Hm Ho. apply (revenue_bound Hm (proj1 Ho)), (sojourn_optimal_revenue Hm Ho). Qed.

Lemma sojourn_optimal_sojourn_bound m o gamma s :
  regular m -> sojourn_optimal m o -> yields m (static (throughput o) gamma) s ->
  0 < throughput s /\ sojourn s <= sojourn_factor (servers m) gamma * sojourn o.
Proof. intros Hm (Ho & Hsells & _). now apply sojourn_bound. Qed.

(** The constants, as measures of the static policy at full load *)

Lemma revenue_share_at_capacity m gamma P :
  regular m -> stationary m (static (INR (servers m) * mu m) gamma) P ->
  revenue_share (servers m) gamma = 1 - P (S gamma).
Proof.
  intros Hm HP. pose proof (servers_pos Hm) as HC.
  rewrite (proj1 (static_law_iff gamma _ P Hm (pos_INR _)) HP).
  unfold static_law. rewrite Nat.leb_refl, (revenue_share_eq HC).
  apply (admitted_eq HC), pos_INR.
Qed.

Lemma profit_share_at_capacity m P :
  regular m -> stationary m (static (INR (servers m) * mu m) (servers m - 1)) P ->
  profit_share (servers m) = 1 - P (servers m).
Proof.
  intros Hm HP. pose proof (servers_pos Hm) as HC.
  rewrite (profit_share_eq HC), <- (revenue_share_eq HC), (revenue_share_at_capacity m _ P Hm HP).
  do 2 f_equal. lia.
Qed.

Lemma sojourn_factor_at_capacity m gamma s :
  regular m -> yields m (static (INR (servers m) * mu m) gamma) s ->
  sojourn_factor (servers m) gamma = mu m * sojourn s.
Proof.
  intros Hm Hs. pose proof (INR_gt_0 _ (servers_pos Hm)). pose proof (mu_pos Hm).
  apply (static_outcome_eq Hm) in Hs as ->; [| nra].
  rewrite (static_sojourn Hm), (sojourn_factor_eq (servers_pos Hm)) by nra.
  replace (INR (servers m) * mu m / mu m) with (INR (servers m)) by (field; lra).
  field. lra.
Qed.

(** One server *)

Lemma one_server_constants :
  profit_share 1 = 1 / 2 /\
  (forall gamma, revenue_share 1 gamma = (INR gamma + 1) / (INR gamma + 2)) /\
  (forall gamma, sojourn_factor 1 gamma = (INR gamma + 2) / 2).
Proof. auto using profit_share_one, revenue_share_one, sojourn_factor_one. Qed.

Lemma one_server_throughput m o :
  regular m -> servers m = 1%nat -> achievable m o -> throughput o < mu m.
Proof.
  intros Hm Hone Ho. pose proof (throughput_lt_capacity Hm Ho) as Hcapacity.
  rewrite Hone in Hcapacity. simpl in Hcapacity. lra.
Qed.

Lemma one_server_no_queue m a s :
  regular m -> servers m = 1%nat -> 0 <= a -> yields m (static (a * mu m) 0) s ->
  revenue s = revenue_rate m (a * mu m) / (1 + a) /\ in_system s = a / (1 + a).
Proof.
  intros Hm Hone Ha Hs. pose proof (mu_pos Hm).
  apply (static_outcome_eq Hm) in Hs as ->; [| nra].
  cbn [static_outcome revenue in_system]. rewrite Hone.
  replace (a * mu m / mu m) with a by (field; lra).
  unfold admitted. write_out. split; field; lra.
Qed.

Lemma one_server_objective m o s :
  regular m -> servers m = 1%nat -> optimal m o -> yields m (static (throughput o) 0) s ->
  objective o / 2 <= objective s.
Proof.
  intros Hm Hone Ho Hs. pose proof (optimal_objective_bound m o s Hm Ho) as Hbound.
  rewrite Hone, profit_share_one in Hbound. specialize (Hbound Hs). lra.
Qed.

Lemma one_server_revenue m o gamma s :
  regular m -> servers m = 1%nat -> optimal m o -> yields m (static (throughput o) gamma) s ->
  (INR gamma + 1) / (INR gamma + 2) * revenue o <= revenue s.
Proof. intros Hm Hone. rewrite <- revenue_share_one, <- Hone. now apply optimal_revenue_bound. Qed.

Lemma one_server_congestion m o gamma s :
  regular m -> servers m = 1%nat -> optimal m o -> yields m (static (throughput o) gamma) s ->
  congestion s <= congestion_factor 1 gamma * congestion o.
Proof. intros Hm <-. now apply optimal_congestion_bound. Qed.

Lemma one_server_sojourn m o gamma s :
  regular m -> servers m = 1%nat -> sojourn_optimal m o ->
  yields m (static (throughput o) gamma) s ->
  (INR gamma + 1) / (INR gamma + 2) * revenue o <= revenue s /\
  0 < throughput s /\ sojourn s <= (INR gamma + 2) / 2 * sojourn o.
Proof.
  intros Hm Hone Ho Hs. rewrite <- revenue_share_one, <- sojourn_factor_one, <- Hone.
  split; [now apply sojourn_optimal_revenue_bound | now apply sojourn_optimal_sojourn_bound].
Qed.
