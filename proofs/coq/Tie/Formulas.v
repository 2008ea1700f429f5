(* SymPy's general formulas are what the model gives, for every C and gamma. *)
From StaticQ Require Import Measures Coefficients Generated.

(** The bounds.  SymPy's sums and powers become weights, which leaves an identity of fractions. *)

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).

Lemma sum_as_mass a n : (n <= C)%nat -> sum_f_R0 (fun i => a ^ i * / INR (fact i)) n = mass C a n.
Proof. intro Hn. now rewrite (mass_low HC). Qed.

Lemma power_as_weight a n : (n <= C)%nat -> a ^ n = weight C a n * INR (fact n).
Proof.
  intro Hn. rewrite (weight_low HC) by exact Hn.
  unfold erlang_term. field. apply INR_fact_neq_0.
Qed.
End Servers.

Ltac same_fraction := field; repeat split; auto using INR_fact_neq_0; nra.

Theorem sympy_profit_share_is_right :
  forall C, (1 <= C)%nat -> sympy_profit_share C = profit_share C.
Proof. intros C _. unfold sympy_profit_share, profit_share, erlang, erlang_term, Rdiv. ring. Qed.

Theorem sympy_revenue_share_is_right :
  forall C gamma, (1 <= C)%nat -> sympy_revenue_share C gamma = revenue_share C gamma.
Proof.
  intros C gamma HC. pose proof (mass_pos HC _ (S gamma) (pos_INR C)) as Hmass.
  rewrite (revenue_share_eq HC), (admitted_eq HC) by apply pos_INR.
  unfold sympy_revenue_share. rewrite Nat.add_1_r.
  destruct (Nat.leb_spec (C - 1) gamma); rewrite (sum_as_mass HC), (power_as_weight HC) by lia.
  - rewrite (weight_high HC (S gamma)) by lia.
    rewrite (mass_high HC (S gamma)), S_INR in Hmass |- * by lia. same_fraction.
  - same_fraction.
Qed.

Theorem sympy_sojourn_factor_is_right :
  forall C gamma, (1 <= C)%nat -> sympy_sojourn_factor C gamma = sojourn_factor C gamma.
Proof.
  intros C gamma HC. pose proof (INR_ge_1 C HC).
  pose proof (mass_pos HC _ gamma (pos_INR C)) as Hmass.
  unfold sympy_sojourn_factor, sojourn_factor. rewrite Nat.add_1_r.
  rewrite <- (mass_low HC), <- (weight_low HC) by lia.
  destruct (Nat.leb_spec (C - 1) gamma), (Nat.ltb_spec gamma C); try lia.
  1, 2: rewrite !(sum_as_mass HC), (power_as_weight HC _ C), (mass_high HC (C - 1)) by lia.
  1, 2: rewrite minus_INR by lia; rewrite (mass_high HC) in Hmass by lia; change (INR 1) with 1.
  - (* gamma = C - 1, where SymPy uses the formula with a waiting room. *)
    assert (Hfull : INR gamma = INR C - 1).
    { replace C with (S gamma) by lia. rewrite S_INR. ring. }
    rewrite Hfull in Hmass |- *. same_fraction.
  - same_fraction.
  - rewrite !(sum_as_mass HC), (power_as_weight HC), weighted_S by lia. same_fraction.
Qed.

(** A static policy's measures *)

Lemma same_measures {m gamma a blocking number time} blocking' number' time' :
  has_measures m gamma a blocking number time ->
  blocking' = blocking -> number' = number -> time' = time ->
  has_measures m gamma a blocking' number' time'.
Proof. now intros Hmeasures -> -> ->. Qed.

Lemma sum_before_last a C : (1 <= C)%nat ->
  sum_f_R0 (fun i => a ^ i * / INR (fact i)) (C - 1) = sum_f_R0 (erlang_term a) C - erlang_term a C.
Proof.
  destruct C as [| C]; [lia |]. intros _. rewrite tech5. replace (S C - 1)%nat with C by lia.
  unfold erlang_term, Rdiv. ring.
Qed.

(* Recognise each of SymPy's divisors that is the weight of all states, or of all but the last. *)
Ltac same_measure Hsigns :=
  match type of Hsigns with 0 < ?full < ?all =>
    let total := fresh "total" in
    let rest := fresh "rest" in
    set (total := all) in *; set (rest := total - full);
    assert (0 < rest) by (unfold rest; lra);
    repeat match goal with |- context [/ ?divisor] =>
      progress first [replace divisor with total by (unfold total; same_fraction)
                     | replace divisor with rest by (unfold rest, total; same_fraction)]
    end;
    clearbody rest total; same_fraction
  end.

Theorem sympy_measures_are_right m places a : regular m -> 0 < a ->
  let C := servers m in
  (a <> INR C ->
   has_measures m (C - 1 + places) a (sympy_blocking C places a) (sympy_mean_in_system C places a)
     (sympy_mean_sojourn C places a)) /\
  (a = INR C ->
   has_measures m (C - 1 + places) a (sympy_blocking_at_capacity C places)
     (sympy_mean_in_system_at_capacity C places) (sympy_mean_sojourn_at_capacity C places)).
Proof.
  intros Hm Ha C. pose proof (servers_pos Hm) as HC. pose proof (INR_ge_1 _ HC) as Hservers.
  destruct (with_waiting m places a Hm Ha) as [Hsigns Hmeasures].
  fold C in HC, Hservers, Hsigns, Hmeasures.
  assert (Hload : a / INR C = 1 <-> a = INR C).
  { split; [intro Hone; rewrite <- (Rmult_1_l (INR C)), <- Hone | intros ->]; field; lra. }
  split; intro Hcase; apply (same_measures _ _ _ Hmeasures); clear Hmeasures.
  all: unfold sympy_blocking, sympy_mean_in_system, sympy_mean_sojourn, sympy_blocking_at_capacity,
         sympy_mean_in_system_at_capacity, sympy_mean_sojourn_at_capacity.
  all: unfold geometric, geometric_moment in *.
  all: destruct (Req_EM_T (a / INR C) 1) as [Hone | Hother]; try tauto; clear Hload.
  4-6: rewrite Hone, pow1 in *; rewrite Hcase in *; clear Hone.
  all: rewrite ?sum_before_last, ?pow_add, ?(Rmult_comm (/ INR C) a) by exact HC; cbn [pow].
  all: change (fun n => ?x ^ n * / INR (fact n)) with (erlang_term x).
  all: change (a * / INR C) with (a / INR C).
  all: set (head := sum_f_R0 _ C) in *; unfold erlang_term in *.
  all: same_measure Hsigns.
Qed.

(** Lemma 3's coefficients *)

Theorem sympy_double_sum_is_right gamma a :
  over_pairs gamma (fun i j => sympy_slope_term i j * a ^ (i + j)) = double_sum gamma a.
Proof. do 2 (apply sum_eq; intros). unfold sympy_slope_term, slope_term. field. Qed.

Theorem sympy_coefficients_are_right gamma :
  (forall k, (k <= gamma + 1)%nat -> sympy_low_order k = coefficient gamma k) /\
  (forall k, (gamma + 1 <= k <= 2 * gamma + 2)%nat ->
     sympy_high_order gamma k = coefficient gamma k) /\
  sympy_coefficient_total gamma = sum_f_R0 (coefficient gamma) (2 * gamma + 2).
Proof.
  repeat split.
  - intros k [_ ->]%low_coefficient. unfold sympy_low_order, low_order. field.
  - intros k [_ ->]%high_coefficient. unfold sympy_high_order, high_order. field.
  - rewrite (proj2 (coefficient_total gamma)). unfold sympy_coefficient_total. field.
Qed.
