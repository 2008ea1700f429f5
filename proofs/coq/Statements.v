(* Every theorem that a claim names, stated in full.  Read Model.v first.

   A statement uses only Model.v, the definitions in this file, and Coq's libraries.  The last few
   are about Generated.v, which Python writes.  Each proof points to a working file, which you need
   not read: Coq checks it.  Throughout, m is an instance, o is the outcome of a dynamic policy, and
   s is the outcome of a static one.  The matched policy, [static (throughput o) gamma], sells at
   the dynamic policy's mean rate.  In Coq x / 0 is 0, and in the natural numbers 0 - 1 is 0. *)
From StaticQ Require Import Model.
From StaticQ Require Generated.
From StaticQ Require Outcomes Units Laws Theorems Examples Numbers Radicals Counterexamples.
From StaticQ Require UpperBound Existence Witnesses LinearClass LinearLimits NoCutoff.
From StaticQ Require Approached Attained SojournExample StaticLimit FiveInstances MatchedRate.
From StaticQ Require Families TwoThirds EveryMhr Corners CornerExamples LeastShares.
From StaticQ Require Measures Degree Coefficients Formulas Digits.

(** Section 2: the model *)

(* A policy has at most one outcome. *)
Theorem one_outcome :
  forall m rate o o', regular m -> yields m rate o -> yields m rate o' -> o = o'.
Proof. exact (fun m rate o o' Hm => AnyPolicy.outcome_unique Hm). Qed.

(* Every feasible policy with a stationary law and a finite mean queue has an outcome. *)
Theorem stable_policy_has_outcome :
  forall m rate P, regular m -> feasible m rate -> stationary m rate P ->
  ex_series (fun n => INR n * P n) -> exists o, yields m rate o.
Proof. exact Outcomes.stable_has_outcome. Qed.

(* Every static policy with a cutoff has an outcome. *)
Theorem static_policy_has_outcome :
  forall m x gamma, regular m -> 0 <= x -> exists s, yields m (static x gamma) s.
Proof. exact (fun m x gamma Hm Hx => ex_intro _ _ (StaticPolicy.static_yields Hm gamma x Hx)). Qed.

(* The matched policy is feasible and has an outcome, whatever its cutoff. *)
Theorem matched_policy_exists :
  forall m o, regular m -> achievable m o ->
  forall gamma, feasible m (static (throughput o) gamma) /\
                exists s, yields m (static (throughput o) gamma) s.
Proof. exact @Bounds.matched_exists. Qed.

(* A change of units makes mu = c = 1, and divides every policy's measures by the same constants.
   This serves the objective of Section 2. *)
Theorem change_of_units :
  forall m, regular m ->
  let unit := {| servers := servers m; mu := 1; cost := 1; Lambda := Lambda m / mu m;
                 price := fun x => price m (mu m * x) * mu m / cost m |} in
  regular unit /\
  forall rate o,
    (feasible m rate <-> feasible unit (fun n => rate n / mu m)) /\
    (yields m rate o <->
     yields unit (fun n => rate n / mu m)
       {| revenue := revenue o / cost m; throughput := throughput o / mu m;
          in_system := in_system o; congestion := congestion o / cost m |}).
Proof. exact Units.same_in_unit_scale. Qed.

(** The stationary laws *)

(* f 0 * ... * f (n - 1). *)
Fixpoint product (f : nat -> R) (n : nat) : R :=
  match n with O => 1 | S k => product f k * f k end.

(* P i is the product of the first i steps, over 1 plus the sum, which is finite, of the others. *)
Definition has_product_form (step : nat -> R) (P : nat -> R) : Prop :=
  exists total, is_series (fun n => product step (S n)) total /\
                forall i, P i = product step i / (1 + total).

(* With one server, P is the stationary law exactly when it is given by equation (2). *)
Theorem equation_2 :
  forall m rate P, regular m -> servers m = 1%nat -> feasible m rate ->
  stationary m rate P <-> has_product_form (fun k => rate k / mu m) P.
Proof. exact Laws.law_for_one_server. Qed.

(* With one server, a static policy at load a has a geometric law, which is uniform if a = 1. *)
Theorem equation_3 :
  forall m gamma a P n, regular m -> servers m = 1%nat -> 0 <= a ->
  stationary m (static (a * mu m) gamma) P -> (n <= S gamma)%nat ->
  (a <> 1 -> P n = (1 - a) / (1 - a ^ (gamma + 2)) * a ^ n) /\
  (a = 1 -> P n = 1 / (INR gamma + 2)).
Proof. exact Laws.static_law_for_one_server. Qed.

(* With C servers, P is the stationary law exactly when it is given by equation (10). *)
Theorem equation_10 :
  forall m rate P, regular m -> feasible m rate ->
  stationary m rate P <-> has_product_form (fun k => rate k / (mu m * busy (servers m) (S k))) P.
Proof. exact Laws.law_for_many_servers. Qed.

(* For a static policy at load a, that law is Poisson up to state C and geometric from there. *)
Theorem equation_10_static :
  forall m gamma a P, regular m -> 0 <= a ->
  let C := servers m in
  let w n := if (n <=? C)%nat then erlang_term a n else erlang_term a C * (a / INR C) ^ (n - C) in
  stationary m (static (a * mu m) gamma) P <->
  forall n, P n = if (n <=? S gamma)%nat then w n / sum_f_R0 w (S gamma) else 0.
Proof. exact Laws.static_law_for_many_servers. Qed.

(* The sums r + r^2 + ... + r^n and r + 2 r^2 + ... + n r^n.  [Req_EM_T r 1] asks whether r = 1. *)
Definition geometric (r : R) (n : nat) : R :=
  if Req_EM_T r 1 then INR n else r * (1 - r ^ n) / (1 - r).
Definition geometric_moment (r : R) (n : nat) : R :=
  if Req_EM_T r 1 then INR n * (INR n + 1) / 2
  else r * (1 - (INR n + 1) * r ^ n + INR n * r ^ S n) / (1 - r) ^ 2.

(* The static policy at load a has this chance of being full, this mean number in system, and this
   mean sojourn, counted in service times. *)
Definition has_measures (m : instance) (gamma : nat) (a blocking number time : R) : Prop :=
  forall P s, stationary m (static (a * mu m) gamma) P -> yields m (static (a * mu m) gamma) s ->
    P (S gamma) = blocking /\ in_system s = number /\ mu m * sojourn s = time.

(* With n waiting places, a static policy's measures have these closed forms, at load C too. *)
Theorem static_measures :
  forall m n a, regular m -> 0 < a ->
  let C := servers m in
  let r := a / INR C in
  let last := erlang_term a C in
  let head := sum_f_R0 (erlang_term a) C in
  let total := head + last * geometric r n in
  let full := last * r ^ n in
  let present := a * (head - last) + last * (INR C * geometric r n + geometric_moment r n) in
  0 < full < total /\
  has_measures m (C - 1 + n) a (full / total) (present / total) (present / (a * (total - full))).
Proof. exact Measures.with_waiting. Qed.

(* With a cutoff below C nobody waits, and Erlang's loss formula gives the measures. *)
Theorem static_measures_without_waiting :
  forall m gamma a, regular m -> 0 < a -> (gamma < servers m)%nat ->
  has_measures m gamma a (erlang (S gamma) a) (a * (1 - erlang (S gamma) a)) 1.
Proof. exact Measures.without_waiting. Qed.

(* Two servers at load 2, with cutoff 2, have a law and an outcome, and these measures. *)
Theorem static_measures_example :
  let m := linear_instance 2 1 4 in
  regular m /\ (exists P, stationary m (static (2 * mu m) 2) P) /\
  (exists s, yields m (static (2 * mu m) 2) s) /\ has_measures m 2 2 (2 / 7) (12 / 7) (6 / 5).
Proof. exact Measures.measures_example. Qed.

(** The two key inequalities *)

(* By Jensen's inequality, no policy earns more than the revenue rate at its own mean rate. *)
Theorem equation_4 :
  forall m o, regular m -> achievable m o -> revenue o <= revenue_rate m (throughput o).
Proof. exact @AnyPolicy.revenue_le_rate. Qed.

(* Under every policy, the mean number in the system is at least the load. *)
Theorem equation_6 :
  forall m o, regular m -> achievable m o -> throughput o / mu m <= in_system o.
Proof. exact @AnyPolicy.load_le_in_system. Qed.

(** Section 3: one server *)

(* With one server, the mean rate of every policy that has an outcome is below mu. *)
Theorem lemma_1 :
  forall m o, regular m -> servers m = 1%nat -> achievable m o -> throughput o < mu m.
Proof. exact Theorems.one_server_throughput. Qed.

(* With one server and cutoff 0, these are the revenue and the mean number in system at load a. *)
Theorem equations_5_and_7 :
  forall m a s, regular m -> servers m = 1%nat -> 0 <= a -> yields m (static (a * mu m) 0) s ->
  revenue s = revenue_rate m (a * mu m) / (1 + a) /\ in_system s = a / (1 + a).
Proof. exact Theorems.one_server_no_queue. Qed.

(* With one server, the matched policy with cutoff 0 earns at least half of the optimum. *)
Theorem theorem_1 :
  forall m o s, regular m -> servers m = 1%nat -> optimal m o ->
  yields m (static (throughput o) 0) s ->
  objective o / 2 <= objective s.
Proof. exact Theorems.one_server_objective. Qed.

(* With one server, the matched policy keeps (gamma + 1) / (gamma + 2) of the optimal revenue. *)
Theorem lemma_2 :
  forall m o gamma s, regular m -> servers m = 1%nat -> optimal m o ->
  yields m (static (throughput o) gamma) s ->
  (INR gamma + 1) / (INR gamma + 2) * revenue o <= revenue s.
Proof. exact Theorems.one_server_revenue. Qed.

(* With one server, the matched policy has at most g(gamma) times the optimal congestion. *)
Theorem lemma_3 :
  forall m o gamma s, regular m -> servers m = 1%nat -> optimal m o ->
  yields m (static (throughput o) gamma) s ->
  congestion s <= congestion_factor 1 gamma * congestion o.
Proof. exact Theorems.one_server_congestion. Qed.

(* With one server, both guarantees hold at once, for every cutoff. *)
Theorem theorem_2 :
  forall m o gamma s, regular m -> servers m = 1%nat -> optimal m o ->
  yields m (static (throughput o) gamma) s ->
  (INR gamma + 1) / (INR gamma + 2) * revenue o <= revenue s /\
  congestion s <= congestion_factor 1 gamma * congestion o.
Proof. eauto using Theorems.one_server_revenue, Theorems.one_server_congestion. Qed.

(** Section 3: the values of g *)

(* Over positive loads, f rises strictly up to z and falls strictly from there. *)
Definition peaks_at (f : R -> R) (z : R) : Prop :=
  (forall a b, 0 < a < b -> b <= z -> f a < f b) /\
  (forall a b, 0 < a < b -> z <= a -> f b < f a).

(* With one server, the congestion ratio is this quotient of sums. *)
Theorem lemma_3_ratio :
  forall gamma a, 0 < a ->
  congestion_ratio 1 gamma a =
  sum_f_R0 (fun j => INR (S j) * a ^ S j) gamma / sum_f_R0 (fun i => a ^ S i) (S gamma).
Proof. exact Factors.congestion_ratio_one. Qed.

(* With one server, the congestion ratio at load 1 is (gamma + 1) / 2. *)
Theorem lemma_3_ratio_at_1 :
  forall gamma, congestion_ratio 1 gamma 1 = (INR gamma + 1) / 2.
Proof. exact Factors.ratio_at_1. Qed.

(* g(0) is 1. *)
Theorem g_0 :
  congestion_factor 1 0 = 1.
Proof. exact (OnePeak.factor_low (le_n 1) 0 (le_n 1)). Qed.

(* g(1) is 2 / sqrt 3, and the ratio peaks at (sqrt 3 - 1) / 2, strictly between 0 and 1. *)
Theorem g_1 :
  let z := (sqrt 3 - 1) / 2 in
  0 < z < 1 /\ peaks_at (congestion_ratio 1 1) z /\ congestion_factor 1 1 = 2 / sqrt 3.
Proof. exact Factors.cutoff_1. Qed.

(* For cutoff 2 the ratio peaks at the one positive root of a quartic, strictly between 0 and 1. *)
Theorem g_2_maximiser :
  exists z, 0 < z < 1 /\ peaks_at (congestion_ratio 1 2) z /\
    congestion_factor 1 2 = congestion_ratio 1 2 z /\
    forall a, 0 < a -> (-3 * a ^ 4 - 4 * a ^ 3 - 2 * a ^ 2 + 4 * a + 1 = 0 <-> a = z).
Proof. exact Factors.cutoff_2. Qed.

(* g(2) is 1.532 when rounded up. *)
Theorem g_2_digits :
  1.5317 <= congestion_factor 1 2 < 1.5318.
Proof. exact Numbers.g_2_digits. Qed.

(* g(2) has this closed form, in which c is a real cube root. *)
Theorem g_2_radicals :
  let c := Rpower ((997 + 69 * sqrt 69) / 2) (1 / 3) in
  let t := (2 + c + 55 / c) / 3 in
  congestion_factor 1 2 = (sqrt t + sqrt (2 - t + 10 / sqrt t)) / 2.
Proof. exact Radicals.g_2_radicals. Qed.

(* g(2) is a root of this quartic, and of no polynomial of lower degree with whole coefficients. *)
Theorem g_2_minimal_polynomial :
  let y := congestion_factor 1 2 in
  2 * y ^ 4 - 2 * y ^ 2 - 10 * y + 9 = 0 /\
  forall a b c d : Z, IZR a * y ^ 3 + IZR b * y ^ 2 + IZR c * y + IZR d = 0 ->
    (a = 0 /\ b = 0 /\ c = 0 /\ d = 0)%Z.
Proof. exact Radicals.g_2_has_degree_4. Qed.

(* From cutoff 3 on, g(gamma) is (gamma + 1) / 2. *)
Theorem g_from_3 :
  forall gamma, (3 <= gamma)%nat -> congestion_factor 1 gamma = (INR gamma + 1) / 2.
Proof. exact Factors.g_from_3_eq. Qed.

(* Over all loads, the ratio peaks at exactly 1 for cutoff 3, and beyond 1 for a higher cutoff. *)
Theorem g_from_3_maximiser :
  peaks_at (congestion_ratio 1 3) 1 /\
  forall gamma, (3 < gamma)%nat -> exists z, 1 < z /\ peaks_at (congestion_ratio 1 gamma) z.
Proof. exact (conj Factors.cutoff_3 Factors.cutoff_above_3). Qed.

(** Section 3: the slope of the congestion ratio *)

(* c 0 + c 1 a + ... + c n a^n. *)
Definition polynomial (c : nat -> R) (n : nat) (a : R) : R := sum_f_R0 (fun k => c k * a ^ k) n.

Definition has_degree (p : R -> R) (n : nat) : Prop :=
  exists c, c n <> 0 /\ forall a, p a = polynomial c n a.

(* Polynomial multiples of p and q add up to 1, so the two have no common factor. *)
Definition coprime (p q : R -> R) : Prop :=
  exists u v n, forall a, polynomial u n a * p a + polynomial v n a * q a = 1.

(* For every C and gamma, the slope is a polynomial of degree exactly 2 gamma over the square of
   the total weight.  With one server, which is the paper's case, that is in lowest terms. *)
Theorem slope_has_degree_2_gamma :
  forall C gamma, (1 <= C)%nat ->
  let total a := sum_f_R0 (weight C a) (S gamma) in
  exists p, has_degree p (2 * gamma) /\
    (forall a, 0 < a -> is_derive (congestion_ratio C gamma) a (p a / total a ^ 2)) /\
    (C = 1%nat -> coprime p total).
Proof. exact Degree.slope_degree. Qed.

(* With one server and cutoff 1, this is the slope. *)
Theorem slope_example :
  forall a, 0 < a ->
  is_derive (congestion_ratio 1 1) a ((1 - 2 * a - 2 * a ^ 2) / (1 + a + a ^ 2) ^ 2).
Proof. exact Degree.slope_example. Qed.

(* The double sum in the proof of Lemma 3, over i and j from 0 to gamma + 1, and its coefficient
   of a^k. *)
Definition slope_term (i j : R) : R := j ^ 2 - j * (i + 1).
Definition over_pairs (gamma : nat) (f : nat -> nat -> R) : R :=
  sum_f_R0 (fun i => sum_f_R0 (f i) (S gamma)) (S gamma).
Definition double_sum (gamma : nat) (a : R) : R :=
  over_pairs gamma (fun i j => slope_term (INR i) (INR j) * a ^ (i + j)).
Definition coefficient (gamma k : nat) : R :=
  over_pairs gamma (fun i j => if (i + j =? k)%nat then slope_term (INR i) (INR j) else 0).

(* The paper's single sum for a coefficient, and its two closed forms.  [sum_n_m f i j] is
   f i + ... + f j, or empty. *)
Definition diagonal_sum (k first last : nat) : R :=
  sum_n_m (fun j => slope_term (INR k - INR j) (INR j)) first last.
Definition low_order (k : R) : R := (k - 1) * k * (k + 1) / 6.
Definition high_order (gamma k : R) : R :=
  (2 * gamma - k + 3) * (4 * gamma ^ 2 - 4 * gamma * k + 12 * gamma + k ^ 2 - 9 * k + 8) / 6.

(* With one server, the slope is the double sum over a positive number, and so has its sign. *)
Theorem lemma_3_slope :
  forall gamma a, 0 < a ->
  let divisor := sum_f_R0 (fun i => a ^ S i) (S gamma) in
  0 < divisor /\ is_derive (congestion_ratio 1 gamma) a (double_sum gamma a / divisor ^ 2).
Proof. exact Coefficients.slope_is_double_sum. Qed.

(* The double sum is the polynomial with those coefficients. *)
Theorem lemma_3_by_powers :
  forall gamma a, double_sum gamma a = polynomial (coefficient gamma) (2 * gamma + 2) a.
Proof. exact Coefficients.by_powers. Qed.

(* Up to k = gamma + 1, the coefficient is the sum from j = 0 to k, and has the first form. *)
Theorem lemma_3_low_order :
  forall gamma k, (k <= gamma + 1)%nat ->
  coefficient gamma k = diagonal_sum k 0 k /\ coefficient gamma k = low_order (INR k).
Proof. exact Coefficients.low_coefficient. Qed.

(* From there on it is the sum from j = k - gamma - 1 to gamma + 1, and has the second form. *)
Theorem lemma_3_high_order :
  forall gamma k, (gamma + 1 <= k <= 2 * gamma + 2)%nat ->
  coefficient gamma k = diagonal_sum k (k - gamma - 1) (gamma + 1) /\
  coefficient gamma k = high_order (INR gamma) (INR k).
Proof. exact Coefficients.high_coefficient. Qed.

(* From the printed lower limit, j = k - gamma + 1, every one of those sums is too large. *)
Theorem lemma_3_printed_limit_is_wrong :
  forall gamma k, (gamma + 1 < k <= 2 * gamma + 2)%nat ->
  coefficient gamma k < diagonal_sum k (k - gamma + 1) (gamma + 1).
Proof. exact Coefficients.printed_limit_is_wrong. Qed.

(* The total of the coefficients is the paper's two sums, and has this closed form. *)
Theorem lemma_3_total :
  forall gamma,
  let total := sum_f_R0 (coefficient gamma) (2 * gamma + 2) in
  total = sum_n_m (fun k => low_order (INR k)) 2 (gamma + 1) +
          sum_n_m (fun k => high_order (INR gamma) (INR k)) (gamma + 2) (2 * gamma + 2) /\
  total = (INR gamma + 1) * (INR gamma + 2) ^ 2 * (INR gamma - 3) / 12.
Proof. exact Coefficients.coefficient_total. Qed.

(* The paper's two conditions, at gamma = 3, do not keep a polynomial from being negative. *)
Theorem lemma_3_printed_argument_fails :
  exists c, (forall k, (k < 2)%nat -> c k = 0) /\ (forall k, (2 <= k <= 4)%nat -> 0 < c k) /\
    0 < sum_f_R0 c 8 /\ polynomial c 8 (1 / 2) < 0.
Proof. exact Coefficients.printed_argument_fails. Qed.

(* For every cutoff, the coefficients change sign only once. *)
Theorem lemma_3_one_change_of_sign :
  forall gamma, exists m, (gamma + 1 <= m < 2 * gamma + 2)%nat /\
  (forall k, (k <= m)%nat -> 0 <= coefficient gamma k) /\
  (forall k, (m < k <= 2 * gamma + 2)%nat -> coefficient gamma k < 0).
Proof. exact Coefficients.one_change_of_sign. Qed.

(* On [0, 1], any polynomial with one such change, after m, is at least a^m times its total. *)
Theorem one_change_of_sign_suffices :
  forall c m n a, 0 <= a <= 1 ->
  (forall k, (k <= m)%nat -> 0 <= c k) -> (forall k, (m < k <= n)%nat -> c k <= 0) ->
  a ^ m * sum_f_R0 c n <= polynomial c n a.
Proof. exact Coefficients.one_change_suffices. Qed.

(* So from cutoff 3 on, the double sum is not negative on [0, 1]. *)
Theorem lemma_3_slope_is_not_negative :
  forall gamma a, (3 <= gamma)%nat -> 0 <= a <= 1 -> 0 <= double_sum gamma a.
Proof. exact Coefficients.slope_nonneg. Qed.

(* Here is the double sum for cutoff 3.  At k = 6 the printed sum gives 4 in place of -5. *)
Theorem lemma_3_example :
  (forall a, double_sum 3 a =
     a ^ 2 + 4 * a ^ 3 + 10 * a ^ 4 + 0 * a ^ 5 - 5 * a ^ 6 - 6 * a ^ 7 - 4 * a ^ 8) /\
  coefficient 3 4 = 10 /\ coefficient 3 6 = -5 /\ diagonal_sum 6 4 4 = 4.
Proof. exact Coefficients.cutoff_3_example. Qed.

(** Section 4: many servers *)

(* The mean rate of every policy that has an outcome, and so of an optimal one, is below C mu. *)
Theorem lemma_4 :
  forall m o, regular m -> achievable m o -> throughput o < INR (servers m) * mu m.
Proof. exact @AnyPolicy.throughput_lt_capacity. Qed.

(* The matched policy with cutoff C - 1 earns at least 1 - E(C, C) of the optimum. *)
Theorem theorem_3 :
  forall m o s, regular m -> optimal m o -> yields m (static (throughput o) (servers m - 1)) s ->
  profit_share (servers m) * objective o <= objective s.
Proof. exact Theorems.optimal_objective_bound. Qed.

(* Theorem 3's share rises strictly with the number of servers. *)
Theorem theorem_3_share_rises :
  forall C, (1 <= C)%nat -> profit_share C < profit_share (S C).
Proof. exact Erlang.profit_share_rises. Qed.

(* Theorem 3's share tends to 1 as the number of servers grows. *)
Theorem theorem_3_share_tends_to_1 :
  is_lim_seq profit_share 1.
Proof. exact Erlang.profit_share_limit. Qed.

(* For every cutoff, the matched policy keeps the corrected share of the optimal revenue. *)
Theorem lemma_5 :
  forall m o gamma s, regular m -> optimal m o -> yields m (static (throughput o) gamma) s ->
  revenue_share (servers m) gamma * revenue o <= revenue s.
Proof. exact Theorems.optimal_revenue_bound. Qed.

(* For every cutoff, the matched policy has at most g(gamma, C) times the optimal congestion. *)
Theorem lemma_6 :
  forall m o gamma s, regular m -> optimal m o -> yields m (static (throughput o) gamma) s ->
  congestion s <= congestion_factor (servers m) gamma * congestion o.
Proof. exact Theorems.optimal_congestion_bound. Qed.

(* Both corrected guarantees hold at once, for every cutoff and number of servers. *)
Theorem theorem_4 :
  forall m o gamma s, regular m -> optimal m o -> yields m (static (throughput o) gamma) s ->
  revenue_share (servers m) gamma * revenue o <= revenue s /\
  congestion s <= congestion_factor (servers m) gamma * congestion o.
Proof. eauto using Theorems.optimal_revenue_bound, Theorems.optimal_congestion_bound. Qed.

(** Section 6: the sojourn penalty *)

(* Under the sojourn penalty too, the matched policy keeps Theorem 4's share of the revenue. *)
Theorem theorem_5_revenue :
  forall m o gamma s, regular m -> sojourn_optimal m o ->
  yields m (static (throughput o) gamma) s ->
  revenue_share (servers m) gamma * revenue o <= revenue s.
Proof. exact Theorems.sojourn_optimal_revenue_bound. Qed.

(* The matched policy's mean sojourn is at most the corrected factor times the optimal policy's. *)
Theorem theorem_5_sojourn :
  forall m o gamma s, regular m -> sojourn_optimal m o ->
  yields m (static (throughput o) gamma) s ->
  0 < throughput s /\ sojourn s <= sojourn_factor (servers m) gamma * sojourn o.
Proof. exact Theorems.sojourn_optimal_sojourn_bound. Qed.

(* With one server, Theorem 5's bounds are (gamma + 1) / (gamma + 2) and (gamma + 2) / 2. *)
Theorem theorem_5_one_server :
  forall m o gamma s, regular m -> servers m = 1%nat -> sojourn_optimal m o ->
  yields m (static (throughput o) gamma) s ->
  (INR gamma + 1) / (INR gamma + 2) * revenue o <= revenue s /\
  0 < throughput s /\ sojourn s <= (INR gamma + 2) / 2 * sojourn o.
Proof. exact Theorems.one_server_sojourn. Qed.

(* Theorems 3, 4 and 5 need no optimum: they hold against every policy, provided that the objective
   or the revenue that they take a share of is not negative. *)
Theorem guarantees_against_any_policy :
  forall m o gamma s, regular m -> achievable m o -> yields m (static (throughput o) gamma) s ->
  let C := servers m in
  (gamma = (C - 1)%nat -> 0 <= objective o -> profit_share C * objective o <= objective s) /\
  (0 <= revenue o -> revenue_share C gamma * revenue o <= revenue s) /\
  congestion s <= congestion_factor C gamma * congestion o /\
  (0 < throughput o -> 0 < throughput s /\ sojourn s <= sojourn_factor C gamma * sojourn o).
Proof. exact Theorems.bounds_against_any_policy. Qed.

(** What the constants are *)

(* Theorem 3's share is the share of arrivals admitted at rate C mu, with cutoff C - 1. *)
Theorem profit_share_is_admitted_share :
  forall m P, regular m -> stationary m (static (INR (servers m) * mu m) (servers m - 1)) P ->
  profit_share (servers m) = 1 - P (servers m).
Proof. exact Theorems.profit_share_at_capacity. Qed.

(* The corrected share of the revenue is the share of arrivals admitted at rate C mu. *)
Theorem revenue_share_is_admitted_share :
  forall m gamma P, regular m -> stationary m (static (INR (servers m) * mu m) gamma) P ->
  revenue_share (servers m) gamma = 1 - P (S gamma).
Proof. exact Theorems.revenue_share_at_capacity. Qed.

(* The corrected sojourn factor is the mean sojourn at rate C mu, counted in service times. *)
Theorem sojourn_factor_is_mean_sojourn :
  forall m gamma s, regular m -> yields m (static (INR (servers m) * mu m) gamma) s ->
  sojourn_factor (servers m) gamma = mu m * sojourn s.
Proof. exact Theorems.sojourn_factor_at_capacity. Qed.

(* The congestion ratio is a static policy's mean number in system, over its load. *)
Theorem congestion_ratio_is_mean_over_load :
  forall m gamma x s, regular m -> 0 < x -> yields m (static x gamma) s ->
  congestion_ratio (servers m) gamma (x / mu m) = in_system s / (x / mu m).
Proof. exact Shape.ratio_is_measure. Qed.

(* g(gamma, C) is finite: it is the least upper bound of that ratio among the real numbers. *)
Theorem g_is_least_upper_bound :
  forall C, (1 <= C)%nat -> forall gamma,
  is_lub (fun y => exists a, 0 < a <= INR C /\ y = congestion_ratio C gamma a)
         (congestion_factor C gamma).
Proof. exact @Constants.congestion_factor_is_lub. Qed.

(* With one server, the constants reduce to these. *)
Theorem constants_for_one_server :
  profit_share 1 = 1 / 2 /\
  (forall gamma, revenue_share 1 gamma = (INR gamma + 1) / (INR gamma + 2)) /\
  (forall gamma, sojourn_factor 1 gamma = (INR gamma + 2) / 2).
Proof. exact Theorems.one_server_constants. Qed.

(* With one server, cutoffs 0 to 3 give the guarantees that the abstract quotes. *)
Theorem numbers_for_one_server :
  (0.50 <= revenue_share 1 0 /\ congestion_factor 1 0 <= 1.00) /\
  (0.66 <= revenue_share 1 1 /\ congestion_factor 1 1 <= 1.16) /\
  (0.75 <= revenue_share 1 2 /\ congestion_factor 1 2 <= 1.54) /\
  (0.80 <= revenue_share 1 3 /\ congestion_factor 1 3 <= 2.00).
Proof. exact Numbers.one_server_numbers. Qed.

(* With three servers, cutoff 6 keeps 85% of the revenue with at most 1.4 times the congestion. *)
Theorem numbers_for_three_servers :
  0.85 <= revenue_share 3 6 /\ congestion_factor 3 6 <= 1.4.
Proof. exact Numbers.three_server_numbers. Qed.

(* With ten servers, Theorem 3 gives 78.5%, and cutoff 15 gives 90% and a factor of at most 1.2. *)
Theorem numbers_for_ten_servers :
  0.785 <= profit_share 10 /\ 0.9 <= revenue_share 10 15 /\ congestion_factor 10 15 <= 1.2.
Proof. exact Numbers.ten_server_numbers. Qed.

(** The hypotheses can be met *)

(* For every C and gamma, an instance with a positive optimum meets those of Theorems 1 to 4. *)
Theorem example_for_theorems_1_to_4 :
  forall C gamma, (1 <= C)%nat ->
  exists m o s, regular m /\ servers m = C /\ optimal m o /\ 0 < objective o /\ 0 < congestion o /\
    yields m (static (throughput o) gamma) s.
Proof. exact Examples.example_with_optimum. Qed.

(* For every C and gamma, an instance with a positive optimum meets those of Theorem 5. *)
Theorem example_for_theorem_5 :
  forall C gamma, (1 <= C)%nat ->
  exists m o s, regular m /\ servers m = C /\ sojourn_optimal m o /\ 0 < sojourn_objective m o /\
    yields m (static (throughput o) gamma) s.
Proof. exact Examples.example_with_sojourn_optimum. Qed.

(** Beyond the paper: the one peak, and a closed form for g *)

(* The law P on 0, 1, 2, ... has this mean and this variance. *)
Definition has_mean_and_variance (P : nat -> R) (mean variance : R) : Prop :=
  is_series (fun n => INR n * P n) mean /\ is_series (fun n => (INR n - mean) ^ 2 * P n) variance.

(* One over Erlang's loss probability, for C servers at load C. *)
Definition J (C : nat) : R := 1 / erlang C (INR C).

(* If nobody waits, the congestion ratio falls from the start, and g is 1. *)
Theorem one_peak_without_waiting :
  forall C gamma, (gamma < C)%nat ->
  peaks_at (congestion_ratio C gamma) 0 /\ congestion_factor C gamma = 1.
Proof. exact Shape.peak_without_waiting. Qed.

(* If some wait, the ratio has one peak, at the one load where the variance of the number in system
   equals its mean, and g is the ratio at the smaller of that load and C. *)
Theorem one_peak :
  forall m gamma, regular m -> (servers m <= gamma)%nat ->
  let f := congestion_ratio (servers m) gamma in
  exists z, 0 < z /\ peaks_at f z /\
    congestion_factor (servers m) gamma = f (Rmin z (INR (servers m))) /\
    forall a P mean variance, 0 < a ->
      stationary m (static (a * mu m) gamma) P -> has_mean_and_variance P mean variance ->
      (variance = mean <-> a = z) /\ (mean < variance <-> a < z).
Proof. exact Shape.peak_with_waiting. Qed.

(* At every load, a static policy has a stationary law with a mean and a variance. *)
Theorem static_policy_has_variance :
  forall m gamma a, regular m -> 0 < a ->
  exists P mean variance,
    stationary m (static (a * mu m) gamma) P /\ has_mean_and_variance P mean variance.
Proof. exact Shape.static_has_variance. Qed.

(* With n waiting places, the worst load is C exactly when H(n) >= 0, which holds from an n between
   sqrt(3 C + 1) and the first whole number from sqrt(4 C + 5) on, and g then has a closed form. *)
Theorem closed_form_of_g :
  forall C n, (1 <= C)%nat ->
  let gamma := (C - 1 + n)%nat in
  let H k := INR k * (J C + INR k) * ((INR k ^ 2 - 1) / 3 - INR C)
             - (INR k * (INR k + 1) / 2 - INR C) ^ 2 in
  (congestion_factor C gamma = congestion_ratio C gamma (INR C) <-> 0 <= H n) /\
  (0 <= H n ->
   congestion_factor C gamma = 1 + (INR n * (INR n + 1) / 2 - INR C) / (INR C * (J C + INR n))) /\
  (0 <= H n -> 0 <= H (S n)) /\
  (0 <= H n -> 3 * INR C + 1 <= INR n ^ 2) /\
  (4 * INR C + 5 <= INR n ^ 2 -> 0 <= H n).
Proof. exact ClosedForm.closed_form_of_g. Qed.

(** Words for the instances that show tightness *)

(* An instance with C servers that meets the paper's assumptions: demand is regular, no
   price is negative, and a higher rate needs a strictly lower price. *)
Definition well_posed (C : nat) (m : instance) : Prop :=
  servers m = C /\ regular m /\
  forall x y, 0 < x < y -> y <= Lambda m -> 0 <= price m y < price m x.

(* s is the outcome of a static policy at rate x, with some cutoff or with none. *)
Definition static_at (m : instance) (x : R) (s : outcome) : Prop :=
  (exists gamma, yields m (static x gamma) s) \/ yields m (fun _ => x) s.

(* The exponential demand of Section 5: at price p customers join at rate b exp(- a p). *)
Definition exponential_instance (C : nat) (a b : R) : instance :=
  {| servers := C; mu := 1; cost := 1; Lambda := b; price := fun x => (ln b - ln x) / a |}.

(** Optimal policies *)

(* An optimal policy exists whenever the revenue rate is continuous. *)
Theorem optimal_policy_exists :
  forall m, regular m -> continuous_on (fun x => 0 <= x <= Lambda m) (revenue_rate m) ->
  exists o, optimal m o.
Proof. exact Existence.optimum_exists. Qed.

(* Under the sojourn penalty an optimal policy exists if, besides, some price is positive. *)
Theorem sojourn_optimal_policy_exists :
  forall m, regular m -> continuous_on (fun x => 0 <= x <= Lambda m) (revenue_rate m) ->
  (exists x, 0 < x <= Lambda m /\ 0 < price m x) ->
  exists o, sojourn_optimal m o.
Proof. exact Existence.sojourn_optimum_exists. Qed.

(* Linear demand, with any servers and units, meets these assumptions and has both optima. *)
Theorem linear_demand_is_an_instance :
  forall C mu c a b, (1 <= C)%nat -> 0 < mu -> 0 < c -> 0 < a -> 0 < b ->
  let m := {| servers := C; mu := mu; cost := c; Lambda := b; price := fun x => (b - x) / a |} in
  well_posed C m /\
  continuous_on (fun x => 0 <= x <= Lambda m) (revenue_rate m) /\
  (exists o, optimal m o) /\ (exists o, sojourn_optimal m o).
Proof. exact Witnesses.linear_demand_has_optima. Qed.

(* For every C and every mean rate below it, some optimal policy has that rate and no queue. *)
Theorem optimal_policy_with_any_load :
  forall C load, (1 <= C)%nat -> 0 < load < INR C ->
  exists m o, well_posed C m /\ mu m = 1 /\ optimal m o /\ 0 < objective o /\
    throughput o = load /\ in_system o = load.
Proof. exact Witnesses.optimum_without_waiting. Qed.

(* Charge d n for a sale in state n and refund it on the way back: if no state then earns more
   than g, no policy does.  (For naturals, n - k is 0 when n < k.) *)
Theorem verification_bound :
  forall (m : instance) (d : nat -> R) (g : R), 0 < mu m ->
  (exists slope, forall n, Rabs (d n) <= slope * (INR n + 1)) ->
  (forall n x, 0 <= x <= Lambda m ->
     x * (price m x - cost m / mu m - d n) + mu m * busy (servers m) n * d (n - 1)%nat
     - cost m * INR (n - servers m) <= g) ->
  forall o, achievable m o -> objective o <= g.
Proof. exact UpperBound.objective_upper_bound. Qed.

(* Here is an instance with such charges, and a policy that attains their bound. *)
Theorem verification_bound_example :
  let m := linear_instance 1 4 7 in
  let d n := 1 / 4 + INR n in
  (forall n, Rabs (d n) <= 1 * (INR n + 1)) /\
  (forall n x, 0 <= x <= Lambda m ->
     x * (price m x - cost m / mu m - d n) + mu m * busy (servers m) n * d (n - 1)%nat
     - cost m * INR (n - servers m) <= 1 / 4) /\
  exists o, achievable m o /\ objective o = 1 / 4.
Proof. exact Witnesses.upper_bound_example. Qed.

(** Section 3.4: one server, and linear demand with a < b < 2 a *)

(* Selling at rate sqrt(b - a + 1) - 1, only to an empty system, gives the one optimal outcome. *)
Theorem section_3_4_optimal_policy :
  forall a b, a < b < 2 * a ->
  let m := linear_instance 1 a b in
  let rate := static (sqrt (b - a + 1) - 1) 0 in
  feasible m rate /\ (exists o, optimal m o) /\ forall o, optimal m o <-> yields m rate o.
Proof. exact LinearClass.class_optimum. Qed.

(* These are its price, its mean rate, its congestion and its objective. *)
Theorem section_3_4_optimal_measures :
  forall a b, a < b < 2 * a ->
  let m := linear_instance 1 a b in
  let u := sqrt (b - a + 1) - 1 in
  forall o, optimal m o ->
  price m u = (b - sqrt (b - a + 1) + 1) / a /\
  throughput o = u / (1 + u) /\
  congestion o = u / (1 + u) /\
  objective o = u / (1 + u) * price m u - u / (1 + u) /\
  objective o = u ^ 2 / a.
Proof. exact LinearClass.class_measures. Qed.

(* With cutoff 0, this is the objective at any rate x. *)
Theorem section_3_4_matched_objective :
  forall a b x s, 0 < a -> 0 < b -> 0 <= x -> yields (linear_instance 1 a b) (static x 0) s ->
  objective s = x * ((b - x) / (a * (1 + x))) - x / (1 + x).
Proof. exact LinearClass.idle_only_objective. Qed.

(* At the optimal policy's mean rate, every cutoff above 0 does worse than cutoff 0. *)
Theorem section_3_4_higher_cutoffs :
  forall a b, a < b < 2 * a ->
  let m := linear_instance 1 a b in
  forall o gamma s0 s, optimal m o -> (1 <= gamma)%nat ->
  yields m (static (throughput o) 0) s0 -> yields m (static (throughput o) gamma) s ->
  objective s < objective s0.
Proof. exact LinearClass.class_higher_cutoffs. Qed.

(* With b = kappa a, the optimal and the matched policies have these limits as a grows. *)
Theorem section_3_4_limits :
  forall kappa, 1 < kappa < 2 ->
  let m a := linear_instance 1 a (kappa * a) in
  let u a := sqrt (kappa * a - a + 1) - 1 in
  exists (best : R -> outcome) (matched : nat -> R -> outcome),
  (forall a, 0 < a -> optimal (m a) (best a) /\
     forall gamma, yields (m a) (static (throughput (best a)) gamma) (matched gamma a)) /\
  is_lim u p_infty p_infty /\
  is_lim (fun a => throughput (best a)) p_infty 1 /\
  is_lim (fun a => price (m a) (u a)) p_infty kappa /\
  is_lim (fun a => revenue (best a)) p_infty kappa /\
  is_lim (fun a => objective (best a)) p_infty (kappa - 1) /\
  is_lim (fun a => objective (matched 0%nat a)) p_infty ((kappa - 1) / 2) /\
  is_lim (fun a => objective (matched 0%nat a) / objective (best a)) p_infty (1 / 2) /\
  forall gamma, is_lim (fun a => revenue (matched gamma a)) p_infty
                       (kappa * ((INR gamma + 1) / (INR gamma + 2))).
Proof. exact LinearLimits.class_limits. Qed.

(* The matched policy's congestion is exactly f(mean rate) times the optimal policy's. *)
Theorem section_3_4_congestion_ratio :
  forall a b, a < b < 2 * a ->
  let m := linear_instance 1 a b in
  forall o gamma s, optimal m o -> yields m (static (throughput o) gamma) s ->
  0 < congestion o /\ congestion s = congestion_ratio 1 gamma (throughput o) * congestion o.
Proof. exact LinearClass.class_congestion. Qed.

(* The optimal policy's mean rate takes every value between 0 and 1. *)
Theorem section_3_4_any_mean_rate :
  forall load, 0 < load < 1 ->
  exists a b o, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ throughput o = load.
Proof. exact LinearClass.class_takes_any_load. Qed.

(* Once a >= 8 / (kappa - 1), a static policy with no cutoff keeps at most (kappa - 1) / 2. *)
Theorem section_3_4_no_cutoff :
  forall kappa a o x s, 1 < kappa < 2 -> 8 / (kappa - 1) <= a ->
  let m := linear_instance 1 a (kappa * a) in
  optimal m o -> 0 <= x <= Lambda m -> yields m (fun _ => x) s ->
  0 < objective o /\ objective s <= (kappa - 1) / 2 * objective o.
Proof. exact NoCutoff.no_cutoff_share. Qed.

(* With a = 1000 and kappa = 1.05 the optimum is 0.0377, and not the printed 0.37. *)
Theorem section_3_4_example_optimum :
  let m := linear_instance 1 1000 1050 in
  (exists o, optimal m o) /\ forall o, optimal m o -> 0.0377171 < objective o < 0.0377172.
Proof. exact NoCutoff.example_optimum. Qed.

(* There the best static policy with no cutoff earns 0.0006. *)
Theorem section_3_4_example_no_cutoff :
  let m := linear_instance 1 1000 1050 in
  (forall x s, 0 <= x <= 1050 -> yields m (fun _ => x) s -> objective s < 0.00060927) /\
  (exists x s, 0 <= x <= 1050 /\ yields m (fun _ => x) s /\ 0.00060926 < objective s).
Proof. exact NoCutoff.example_no_cutoff. Qed.

(* That is 1.6% of the optimum. *)
Theorem section_3_4_example_ratio :
  let m := linear_instance 1 1000 1050 in
  forall o, optimal m o ->
  (forall x s, 0 <= x <= 1050 -> yields m (fun _ => x) s -> objective s < 0.016154 * objective o) /\
  (exists x s, 0 <= x <= 1050 /\ yields m (fun _ => x) s /\ 0.016153 * objective o < objective s).
Proof. exact NoCutoff.example_ratio. Qed.

(** Theorems 1 and 2 are tight, within the class of Section 3.4 *)

(* At the optimal policy's mean rate, whatever the cutoff, only half can be guaranteed. *)
Theorem theorem_1_tight :
  forall delta, 0 < delta ->
  exists a b o, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < objective o /\
    forall gamma, exists s, yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
      objective s < (1 / 2 + delta) * objective o.
Proof. exact LinearLimits.half_approached. Qed.

(* For every cutoff, instances approach Theorem 2's share of the revenue. *)
Theorem theorem_2_revenue_tight :
  forall gamma delta, 0 < delta ->
  exists a b o s, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < revenue o /\
    yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
    revenue s < ((INR gamma + 1) / (INR gamma + 2) + delta) * revenue o.
Proof. exact LinearLimits.class_approaches_revenue_share. Qed.

(* For every cutoff, instances approach g(gamma). *)
Theorem theorem_2_congestion_tight :
  forall gamma delta, 0 < delta ->
  exists a b o s, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < congestion o /\
    yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
    (congestion_factor 1 gamma - delta) * congestion o < congestion s.
Proof. exact LinearClass.class_approaches_factor. Qed.

(* Instances attain g(1) and g(2) exactly. *)
Theorem theorem_2_congestion_attained :
  forall gamma, (1 <= gamma <= 2)%nat ->
  exists a b o s, a < b < 2 * a /\ optimal (linear_instance 1 a b) o /\ 0 < congestion o /\
    yields (linear_instance 1 a b) (static (throughput o) gamma) s /\
    congestion s = congestion_factor 1 gamma * congestion o.
Proof. exact LinearClass.class_attains_factor. Qed.

(** Theorems 4 and 5 are tight, for every C and gamma *)

(* Instances approach Theorem 4's share of the revenue. *)
Theorem theorem_4_revenue_tight :
  forall C gamma delta, (1 <= C)%nat -> 0 < delta ->
  exists m o s, well_posed C m /\ optimal m o /\ 0 < revenue o /\
    yields m (static (throughput o) gamma) s /\
    revenue s < (revenue_share C gamma + delta) * revenue o.
Proof. exact Approached.revenue_share_approached. Qed.

(* Instances approach g(gamma, C). *)
Theorem theorem_4_congestion_tight :
  forall C gamma delta, (1 <= C)%nat -> 0 < delta ->
  exists m o s, well_posed C m /\ optimal m o /\ 0 < congestion o /\
    yields m (static (throughput o) gamma) s /\
    (congestion_factor C gamma - delta) * congestion o < congestion s.
Proof. exact Approached.congestion_factor_approached. Qed.

(* An instance attains g(gamma, C) exactly when the ratio reaches g strictly between 0 and C. *)
Theorem theorem_4_congestion_attained :
  forall C gamma, (1 <= C)%nat ->
  (exists m o s, well_posed C m /\ optimal m o /\ 0 < congestion o /\
     yields m (static (throughput o) gamma) s /\
     congestion s = congestion_factor C gamma * congestion o) <->
  (exists load, 0 < load < INR C /\ congestion_ratio C gamma load = congestion_factor C gamma).
Proof. exact Attained.congestion_factor_attained_iff. Qed.

(* Against a policy that is optimal under the sojourn penalty, one instance comes close to both
   of Theorem 5's bounds. *)
Theorem theorem_5_tight :
  forall C gamma delta, (1 <= C)%nat -> 0 < delta ->
  exists m o s, well_posed C m /\ sojourn_optimal m o /\ 0 < sojourn_objective m o /\
    yields m (static (throughput o) gamma) s /\ 0 < throughput s /\
    revenue s < (revenue_share C gamma + delta) * revenue o /\
    (sojourn_factor C gamma - delta) * sojourn o < sojourn s.
Proof. exact Approached.sojourn_bounds_approached. Qed.

(* The bound on revenue is never attained against a policy that earns any, optimal or not. *)
Theorem revenue_bound_never_attained :
  forall m o s gamma, regular m -> achievable m o -> yields m (static (throughput o) gamma) s ->
  0 < revenue o -> revenue_share (servers m) gamma * revenue o < revenue s.
Proof. exact Attained.revenue_share_not_attained. Qed.

(* Nor is the bound on the sojourn time, if the cutoff lets customers wait. *)
Theorem sojourn_bound_never_attained :
  forall m o s gamma, regular m -> achievable m o -> yields m (static (throughput o) gamma) s ->
  (servers m <= gamma)%nat -> 0 < throughput o ->
  sojourn s < sojourn_factor (servers m) gamma * sojourn o.
Proof. exact Attained.sojourn_factor_not_attained. Qed.

(** Section 6's example: one server, a = 5000, b = 6000, and the sojourn penalty *)

(* The optimum sells only to an empty system, and earns 0.17. *)
Theorem section_6_optimum :
  let m := linear_instance 1 5000 6000 in
  (exists o, sojourn_optimal m o) /\
  forall o, sojourn_optimal m o ->
    yields m (static (sqrt 6001 - 1) 0) o /\ 0.169413 < sojourn_objective m o < 0.169414.
Proof. exact SojournExample.sojourn_example_optimum. Qed.

(* Its mean rate with cutoff 0 earns -0.4. *)
Theorem section_6_matched :
  let m := linear_instance 1 5000 6000 in
  forall o s, sojourn_optimal m o -> yields m (static (throughput o) 0) s ->
  -0.403997 < sojourn_objective m s < -0.403995.
Proof. exact SojournExample.sojourn_example_matched. Qed.

(* Every higher cutoff does worse still. *)
Theorem section_6_higher_cutoffs :
  let m := linear_instance 1 5000 6000 in
  forall o gamma s0 s, sojourn_optimal m o -> (1 <= gamma)%nat ->
  yields m (static (throughput o) 0) s0 -> yields m (static (throughput o) gamma) s ->
  0 < throughput s /\ sojourn_objective m s < sojourn_objective m s0.
Proof. exact SojournExample.sojourn_example_higher_cutoffs. Qed.

(** Theorem 3's share cannot be raised *)

(* For every C, no static policy, with any rate and any cutoff or none, can guarantee more. *)
Theorem no_static_policy_beats_theorem_3 :
  forall C delta, (1 <= C)%nat -> 0 < delta ->
  exists m o, well_posed C m /\ optimal m o /\ 0 < objective o /\
    forall x s, 0 <= x <= Lambda m -> static_at m x s ->
      objective s < (profit_share C + delta) * objective o.
Proof. exact StaticLimit.static_policies_limited. Qed.

(* At the optimal policy's mean rate, with any cutoff or none, that is so even for linear demand. *)
Theorem matched_rate_tight_for_linear_demand :
  forall C delta, (1 <= C)%nat -> 0 < delta ->
  exists least, forall a, least <= a ->
  let m := linear_instance C a ((1 + / INR C) * a) in
  well_posed C m /\ (exists o, optimal m o) /\
  forall o, optimal m o -> 0 < objective o /\
    forall s, static_at m (throughput o) s -> objective s < (profit_share C + delta) * objective o.
Proof. exact MatchedRate.matched_rate_linear. Qed.

(* And it is so for exponential demand. *)
Theorem matched_rate_tight_for_exponential_demand :
  forall C delta, (1 <= C)%nat -> 0 < delta ->
  exists least, forall a, least <= a ->
  let m := exponential_instance C a (exp ((1 + / INR C) * a)) in
  well_posed C m /\ (exists o, optimal m o) /\
  forall o, optimal m o -> 0 < objective o /\
    forall s, static_at m (throughput o) s -> objective s < (profit_share C + delta) * objective o.
Proof. exact MatchedRate.matched_rate_exponential. Qed.

(** Five instances within 0.001 of Theorem 3's share *)

(* The hard demand at e = 1/10000: a huge crowd pays e more than the cost of its own service, and
   a trickle of customers pays so much that it brings e K in all. *)
Definition hard_example (C : nat) : instance :=
  let e := 1 / 10000 in
  let J := 1 / erlang C (INR C) in
  let K := J * (J - 1) - INR C in
  {| servers := C; mu := 1; cost := 1; Lambda := INR C / e;
     price := fun x => 1 + e + e * K / (x + e ^ 3) |}.

(* With 1, 2, 3, 5 or 10 servers, no static policy earns more than these shares of the optimum. *)
Theorem five_hard_instances :
  forall C share,
  (C = 1%nat /\ share = 0.50016) \/ (C = 2%nat /\ share = 0.60019) \/
  (C = 3%nat /\ share = 0.65405) \/ (C = 5%nat /\ share = 0.71535) \/
  (C = 10%nat /\ share = 0.78566) ->
  let m := hard_example C in
  share < profit_share C + 0.001 /\ well_posed C m /\ (exists o, optimal m o) /\
  forall o, optimal m o -> 0 < objective o /\
    forall x s, 0 <= x <= Lambda m -> static_at m x s -> objective s <= share * objective o.
Proof. exact FiveInstances.five_shares. Qed.

(** Errata: the bounds as printed *)

(* The divisor in the printed revenue bounds of Theorems 4 and 5. *)
Definition printed_divisor (C gamma : nat) : R :=
  sum_f_R0 (erlang_term (INR C)) C + erlang_term (INR C) C * (INR gamma + 1 - INR C).

(* Theorem 3's share, as Section 1 prints it. *)
Definition printed_share_section_1 (C : nat) : R := 1 - 1 / sum_f_R0 (erlang_term (INR C)) C.

(* The revenue bound of Theorem 4 and Lemma 5, as printed.  The power may be negative. *)
Definition printed_share_theorem_4 (C gamma : nat) : R :=
  let power := powerRZ (INR C) (Z.of_nat gamma + 1 - Z.of_nat C) in
  1 - INR C ^ S gamma / (INR (fact C) * power) / printed_divisor C gamma.

(* The revenue bound of Theorem 5, as printed. *)
Definition printed_share_theorem_5 (C gamma : nat) : R :=
  1 - INR C ^ S gamma / printed_divisor C gamma.

(* The sojourn bound of Theorem 5, as printed.
   The divisor is positive: it is C (1 + C + ... + C^(C-1)/(C-1)!) + gamma C^C/C!. *)
Definition printed_sojourn_factor (C gamma : nat) : R :=
  let last := erlang_term (INR C) C in
  (sum_n_m (fun i => INR C ^ i / INR (fact (i - 1))) 1 C + last * sum_n_m INR (S C) (S gamma)) /
  (sum_f_R0 (fun l => INR C ^ S l / INR (fact l)) C + (INR gamma - INR C) * last).

(* From two servers on, an instance breaks the bound that Section 1 prints. *)
Theorem section_1_printed_is_false :
  forall C, (2 <= C)%nat ->
  exists m o s, well_posed C m /\ optimal m o /\ yields m (static (throughput o) (C - 1)) s /\
    objective s < printed_share_section_1 C * objective o.
Proof. exact Counterexamples.section_1_counterexample. Qed.

(* The printed revenue bounds never divide by zero, so gamma is never exactly C - 1 - J. *)
Theorem printed_divisor_is_never_zero :
  forall C gamma, (1 <= C)%nat -> printed_divisor C gamma <> 0 /\ J C + INR gamma + 1 - INR C <> 0.
Proof. exact PrintedFormulas.printed_divisors_nonzero. Qed.

(* Theorem 4's printed share is exact from gamma = C - 2 on, too low from there down to C - 1 - J,
   and above 1 below that. *)
Theorem theorem_4_printed_share :
  forall C gamma, (1 <= C)%nat ->
  let printed := printed_share_theorem_4 C gamma in
  printed = 1 - 1 / (J C + INR gamma + 1 - INR C) /\
  ((C <= gamma + 2)%nat -> printed = revenue_share C gamma) /\
  ((gamma + 2 < C)%nat -> INR C - 1 - J C < INR gamma -> printed < revenue_share C gamma) /\
  (INR gamma < INR C - 1 - J C -> 1 < printed).
Proof. exact PrintedFormulas.printed_share_cases. Qed.

(* For every cutoff below C - 1 - J, an instance breaks Theorem 4's printed revenue bound. *)
Theorem theorem_4_printed_is_false :
  forall C gamma, (1 <= C)%nat -> INR gamma < INR C - 1 - J C ->
  exists m o s, well_posed C m /\ optimal m o /\ yields m (static (throughput o) gamma) s /\
    revenue s < printed_share_theorem_4 C gamma * revenue o.
Proof. exact Counterexamples.theorem_4_counterexample. Qed.

(* For every cutoff above C - 1 - J, Theorem 4's printed revenue bound holds. *)
Theorem theorem_4_printed_holds_elsewhere :
  forall m o gamma s, regular m -> optimal m o -> yields m (static (throughput o) gamma) s ->
  INR (servers m) - 1 - J (servers m) < INR gamma ->
  printed_share_theorem_4 (servers m) gamma * revenue o <= revenue s.
Proof. exact Counterexamples.theorem_4_printed_bound. Qed.

(* Every cutoff is above C - 1 - J exactly when C <= 4, and with ten servers those from 5 on are. *)
Theorem theorem_4_printed_threshold :
  (forall C, (1 <= C)%nat -> (INR C - 1 - J C < 0 <-> (C <= 4)%nat)) /\ 4 < INR 10 - 1 - J 10 < 5.
Proof. exact PrintedFormulas.threshold_values. Qed.

(* For every cutoff below C - 1 - J, an instance breaks Theorem 5's printed revenue bound. *)
Theorem theorem_5_printed_revenue_is_false :
  forall C gamma, (1 <= C)%nat -> INR gamma < INR C - 1 - J C ->
  exists m o s, well_posed C m /\ sojourn_optimal m o /\ yields m (static (throughput o) gamma) s /\
    revenue s < printed_share_theorem_5 C gamma * revenue o.
Proof. exact Counterexamples.theorem_5_revenue_counterexample. Qed.

(* For every cutoff from 1 to C - 1, an instance breaks Theorem 5's printed sojourn bound. *)
Theorem theorem_5_printed_sojourn_is_false :
  forall C gamma, (1 <= gamma < C)%nat ->
  exists m o s, well_posed C m /\ sojourn_optimal m o /\ yields m (static (throughput o) gamma) s /\
    0 < throughput s /\ printed_sojourn_factor C gamma * sojourn o < sojourn s.
Proof. exact Counterexamples.theorem_5_sojourn_counterexample. Qed.

(* For the other cutoffs, each of Theorem 5's printed bounds holds. *)
Theorem theorem_5_printed_holds_elsewhere :
  forall m o gamma s, regular m -> sojourn_optimal m o ->
  yields m (static (throughput o) gamma) s ->
  let C := servers m in
  (INR C - 1 - J C < INR gamma -> printed_share_theorem_5 C gamma * revenue o <= revenue s) /\
  ((gamma = 0 \/ C <= gamma)%nat -> sojourn s <= printed_sojourn_factor C gamma * sojourn o).
Proof. exact Counterexamples.theorem_5_printed_bounds. Qed.

(** Demand with a monotone hazard rate (MHR) *)

(* On (0, top] the price never rises with the rate x, and is concave in ln x.  If valuations have
   hazard rate h then x p'(x) = -1 / h(p(x)), so this says that h never falls. *)
Definition mhr_curve (top : R) (p : R -> R) : Prop :=
  (forall x y, 0 < x <= y -> y <= top -> p y <= p x) /\
  (forall u v t, exp u <= top -> exp v <= top -> 0 <= t <= 1 ->
     t * p (exp u) + (1 - t) * p (exp v) <= p (exp (t * u + (1 - t) * v))).

Definition mhr (m : instance) : Prop :=
  (1 <= servers m)%nat /\ 0 < mu m /\ 0 < cost m /\ 0 < Lambda m /\ mhr_curve (Lambda m) (price m).

(* One feasible static policy earns at least this share of what any policy earns. *)
Definition static_keeps (m : instance) (share : R) : Prop :=
  exists x gamma s, 0 <= x <= Lambda m /\ yields m (static x gamma) s /\
    forall o, achievable m o -> share * objective o <= objective s.

(* If the rate of customers who would pay v is log-concave in v, which is the usual meaning of MHR,
   then the highest price that brings each rate is an MHR curve. *)
Theorem log_concave_demand_is_mhr :
  forall (top : R) (demand p : R -> R),
  (forall v w t, 0 < demand v -> 0 < demand w -> 0 <= t <= 1 ->
     exp (t * ln (demand v) + (1 - t) * ln (demand w)) <= demand (t * v + (1 - t) * w)) ->
  (forall x, 0 < x <= top -> x <= demand (p x) /\ forall v, x <= demand v -> v <= p x) ->
  mhr_curve top p.
Proof. exact Families.log_concave_is_mhr. Qed.

(* Exponential valuations meet the hypotheses of that theorem. *)
Theorem log_concave_demand_exists :
  let demand v := exp (- v) in let p x := - ln x in
  (forall v w t, 0 < demand v -> 0 < demand w -> 0 <= t <= 1 ->
     exp (t * ln (demand v) + (1 - t) * ln (demand w)) <= demand (t * v + (1 - t) * w)) /\
  (forall x, 0 < x <= 1 -> x <= demand (p x) /\ forall v, x <= demand v -> v <= p x).
Proof. exact Families.log_concave_example. Qed.

(* MHR demand is regular. *)
Theorem mhr_demand_is_regular :
  forall m, mhr m -> regular m.
Proof. exact @Mhr.mhr_regular. Qed.

(* Every linear demand and every exponential demand is MHR. *)
Theorem linear_and_exponential_are_mhr :
  forall C a b, (1 <= C)%nat -> 0 < a -> 0 < b ->
  mhr (linear_instance C a b) /\ mhr (exponential_instance C a b).
Proof. exact Families.families_are_mhr. Qed.

(* For every number of servers there is an MHR instance in which some policy makes a profit. *)
Theorem mhr_instance_with_profit :
  forall C, (1 <= C)%nat ->
  exists m o, mhr m /\ servers m = C /\ achievable m o /\ objective o = 1.
Proof. exact Families.mhr_example. Qed.

(* With one server and MHR demand, for any policy some static policy with cutoff 0 or 1 has at least
   2/3 of its revenue, at most 2/3 of its congestion, and so at least 2/3 of its objective. *)
Theorem mhr_two_thirds :
  forall m o, mhr m -> servers m = 1%nat -> achievable m o ->
  exists x gamma s, 0 <= x <= Lambda m /\ (gamma <= 1)%nat /\ yields m (static x gamma) s /\
    2 / 3 * revenue o <= revenue s /\
    congestion s <= 2 / 3 * congestion o /\
    2 / 3 * objective o <= objective s.
Proof. exact @TwoThirds.two_thirds. Qed.

(* For every MHR demand and any number of servers, one static policy earns at least 87.5% of what
   any policy earns. *)
Theorem mhr_static_keeps_87_5_percent :
  forall m, mhr m ->
  exists x gamma s, 0 <= x <= Lambda m /\ yields m (static x gamma) s /\
    forall o, achievable m o -> 875 / 1000 * objective o <= objective s.
Proof. exact EveryMhr.every_mhr. Qed.

(* With 2, 3, 5 or 10 servers, one static policy keeps this share, for every MHR demand. *)
Theorem mhr_static_shares :
  forall m, mhr m ->
  (servers m = 2%nat -> static_keeps m 0.900) /\ (servers m = 3%nat -> static_keeps m 0.912) /\
  (servers m = 5%nat -> static_keeps m 0.923) /\ (servers m = 10%nat -> static_keeps m 0.937).
Proof. exact LeastShares.mhr_shares. Qed.

(** The corner argument for linear and exponential demand *)

(* The two families after a change in the unit of money, with parameters x and c.  Any rate up to
   [top] is allowed, even at a negative price. *)
Definition scaled_linear (C : nat) (x c top : R) : instance :=
  {| servers := C; mu := 1; cost := c; Lambda := top; price := fun rate => c + 1 - x * rate |}.
Definition scaled_exponential (C : nat) (x c top : R) : instance :=
  {| servers := C; mu := 1; cost := c; Lambda := top; price := fun rate => c + x - ln rate |}.

(* One mixture of two static policies, with weights w and 1 - w, earns at least this share of what
   any policy earns, at each corner of the box [x1, x2] by [c1, c2]. *)
Definition holds_at_corners (family : R -> R -> R -> instance) (share x1 x2 c1 c2 : R) : Prop :=
  exists w rate1 gamma1 rate2 gamma2, 0 <= w <= 1 /\ 0 <= rate1 /\ 0 <= rate2 /\
    forall x c top, x = x1 \/ x = x2 -> c = c1 \/ c = c2 ->
    let m := family x c top in
    forall o s1 s2, achievable m o ->
      yields m (static rate1 gamma1) s1 -> yields m (static rate2 gamma2) s2 ->
      share * objective o <= w * objective s1 + (1 - w) * objective s2.

(* A share that holds at the four corners of a box holds for every linear demand in the box. *)
Theorem linear_corners :
  forall C share x1 x2 c1 c2 a b, (1 <= C)%nat -> 0 < a < b ->
  holds_at_corners (scaled_linear C) share x1 x2 c1 c2 ->
  x1 <= 1 / (b - a) <= x2 -> c1 <= a / (b - a) <= c2 -> static_keeps (linear_instance C a b) share.
Proof. exact Corners.linear_box. Qed.

(* A share that holds at the four corners of a box holds for every exponential demand in the box. *)
Theorem exponential_corners :
  forall C share x1 x2 c1 c2 a b, (1 <= C)%nat -> 0 < a -> 0 < b ->
  holds_at_corners (scaled_exponential C) share x1 x2 c1 c2 ->
  x1 <= ln b - a <= x2 -> c1 <= a <= c2 -> static_keeps (exponential_instance C a b) share.
Proof. exact Corners.exponential_box. Qed.

(* Each family has a box at whose corners a positive share holds. *)
Theorem corner_boxes_exist :
  holds_at_corners (scaled_linear 1) (2 / 3) 1 2 0 1 /\
  holds_at_corners (scaled_exponential 1) (1 / 3) 1 2 0 1.
Proof. exact CornerExamples.box_examples. Qed.

(** What the best static policy keeps, for linear and exponential demand *)

(* At price p customers join at rate b - a p, or b exp(- a p), with service rate mu and cost c. *)
Definition linear_demand (C : nat) (mu c a b : R) : instance :=
  {| servers := C; mu := mu; cost := c; Lambda := b; price := fun x => (b - x) / a |}.
Definition exponential_demand (C : nat) (mu c a b : R) : instance :=
  {| servers := C; mu := mu; cost := c; Lambda := b; price := fun x => (ln b - ln x) / a |}.

Definition always_keeps (family : R -> R -> R -> R -> instance) (share : R) : Prop :=
  forall mu c a b, 0 < mu -> 0 < c -> 0 < a -> 0 < b -> static_keeps (family mu c a b) share.

(* With one server, every linear demand, and any service rate and cost, one static policy earns
   over 92.8% of what any policy earns. *)
Theorem linear_static_keeps_92_8_percent :
  always_keeps (linear_demand 1) 0.928136965.
Proof. exact LeastShares.linear_one_server. Qed.

(* For every linear demand, with 1, 2, 3, 5 or 10 servers, one static policy keeps this share. *)
Theorem linear_static_shares :
  always_keeps (linear_demand 1) 0.928128 /\ always_keeps (linear_demand 2) 0.944653 /\
  always_keeps (linear_demand 3) 0.948436 /\ always_keeps (linear_demand 5) 0.952887 /\
  always_keeps (linear_demand 10) 0.958714.
Proof. exact LeastShares.linear_shares. Qed.

(* For every exponential demand, with as many servers, one static policy keeps this share. *)
Theorem exponential_static_shares :
  always_keeps (exponential_demand 1) 0.875561 /\ always_keeps (exponential_demand 2) 0.901497 /\
  always_keeps (exponential_demand 3) 0.912801 /\ always_keeps (exponential_demand 5) 0.923845 /\
  always_keeps (exponential_demand 10) 0.937356.
Proof. exact LeastShares.exponential_shares. Qed.

(* In each family there is a demand on which some policy makes a profit. *)
Theorem static_shares_example :
  forall m, m = linear_demand 1 1 1 1 3 \/ m = exponential_demand 1 1 1 1 (exp 2) ->
  exists o, achievable m o /\ objective o = 1 / 2.
Proof. exact LeastShares.shares_example. Qed.

(** The ties: what the Python package computes is right *)

(* SymPy's formula for Theorem 3's share is that share, for every C. *)
Theorem sympy_profit_share_is_right :
  forall C, (1 <= C)%nat -> Generated.sympy_profit_share C = profit_share C.
Proof. exact Formulas.sympy_profit_share_is_right. Qed.

(* SymPy's formula for the share of the revenue is the corrected one, for every C and gamma. *)
Theorem sympy_revenue_share_is_right :
  forall C gamma, (1 <= C)%nat -> Generated.sympy_revenue_share C gamma = revenue_share C gamma.
Proof. exact Formulas.sympy_revenue_share_is_right. Qed.

(* SymPy's formula for the sojourn factor is the corrected one, for every C and gamma. *)
Theorem sympy_sojourn_factor_is_right :
  forall C gamma, (1 <= C)%nat -> Generated.sympy_sojourn_factor C gamma = sojourn_factor C gamma.
Proof. exact Formulas.sympy_sojourn_factor_is_right. Qed.

(* SymPy's closed forms are a static policy's measures, for every C, waiting room and load. *)
Theorem sympy_measures_are_right :
  forall m places a, regular m -> 0 < a ->
  let C := servers m in
  (a <> INR C ->
   has_measures m (C - 1 + places) a (Generated.sympy_blocking C places a)
     (Generated.sympy_mean_in_system C places a) (Generated.sympy_mean_sojourn C places a)) /\
  (a = INR C ->
   has_measures m (C - 1 + places) a (Generated.sympy_blocking_at_capacity C places)
     (Generated.sympy_mean_in_system_at_capacity C places)
     (Generated.sympy_mean_sojourn_at_capacity C places)).
Proof. exact Formulas.sympy_measures_are_right. Qed.

(* SymPy's term gives Lemma 3's double sum. *)
Theorem sympy_double_sum_is_right :
  forall gamma a,
  over_pairs gamma (fun i j => Generated.sympy_slope_term i j * a ^ (i + j)) = double_sum gamma a.
Proof. exact Formulas.sympy_double_sum_is_right. Qed.

(* SymPy's formulas are the coefficients of that sum, and their total, for every cutoff. *)
Theorem sympy_coefficients_are_right :
  forall gamma,
  (forall k, (k <= gamma + 1)%nat -> Generated.sympy_low_order k = coefficient gamma k) /\
  (forall k, (gamma + 1 <= k <= 2 * gamma + 2)%nat ->
     Generated.sympy_high_order gamma k = coefficient gamma k) /\
  Generated.sympy_coefficient_total gamma = sum_f_R0 (coefficient gamma) (2 * gamma + 2).
Proof. exact Formulas.sympy_coefficients_are_right. Qed.

(* Each row of the table gives g(gamma, C) cut off after so many places, so every digit is right.
   [Q2R g] is the decimal g as a real number. *)
Theorem digits_of_g_are_right :
  forall C gamma places g load,
  List.In (Generated.row C gamma places g load) Generated.digits_of_g ->
  Q2R g <= congestion_factor C gamma < Q2R g + / 10 ^ places.
Proof. exact Digits.digits_of_g_are_right. Qed.

(* The table has a row for g(2), to 22 places. *)
Theorem digits_of_g_example :
  exists g load, List.In (Generated.row 1 2 22 g load) Generated.digits_of_g.
Proof. exact Digits.row_for_g_2. Qed.
