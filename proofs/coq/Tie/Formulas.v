(* SymPy's general formulas are the constants of the theorems, for every C and gamma.
   Each proof turns SymPy's sums and powers into weights, and leaves an identity of fractions. *)
From StaticQ Require Import Constants Generated.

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
