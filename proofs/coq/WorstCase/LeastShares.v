(* The shares that the accepted certificates show, each for one number of servers. *)
From StaticQ Require Import FamilyCheckers Covers.
From StaticQ Require CertificateSharper2 CertificateSharper3.
From StaticQ Require CertificateSharper5 CertificateSharper10.

Theorem linear_one_server : always_keeps (linear_demand 1) 0.928136965.
Proof. exact (check_linear_sound linear_1_close). Qed.

Theorem linear_shares :
  always_keeps (linear_demand 1) 0.928128 /\ always_keeps (linear_demand 2) 0.944653 /\
  always_keeps (linear_demand 3) 0.948436 /\ always_keeps (linear_demand 5) 0.952887 /\
  always_keeps (linear_demand 10) 0.958714.
Proof.
  repeat split.
  - exact (check_linear_sound linear_1).
  - exact (check_linear_sound linear_2).
  - exact (check_linear_sound linear_3).
  - exact (check_linear_sound linear_5).
  - exact (check_linear_sound linear_10).
Qed.

Theorem exponential_shares :
  always_keeps (exponential_demand 1) 0.875561 /\ always_keeps (exponential_demand 2) 0.901497 /\
  always_keeps (exponential_demand 3) 0.912801 /\ always_keeps (exponential_demand 5) 0.923845 /\
  always_keeps (exponential_demand 10) 0.937356.
Proof.
  repeat split.
  - exact (check_exponential_sound exponential_1).
  - exact (check_exponential_sound exponential_2).
  - exact (check_exponential_sound exponential_3).
  - exact (check_exponential_sound exponential_5).
  - exact (check_exponential_sound exponential_10).
Qed.

Theorem mhr_shares m : mhr m ->
  (servers m = 2%nat -> static_keeps m 0.900) /\ (servers m = 3%nat -> static_keeps m 0.912) /\
  (servers m = 5%nat -> static_keeps m 0.923) /\ (servers m = 10%nat -> static_keeps m 0.937).
Proof.
  intro Hmhr.
  assert (Hone : forall C share certificates value, check_each C share certificates = true ->
    length certificates = 1%nat -> IZR (Z.pos share) / 100000 = value ->
    servers m = C -> static_keeps m value).
  { intros C share certificates value Haccepted Hlength <- Hservers.
    apply (certificates_sound Haccepted m Hmhr). lia. }
  repeat split.
  - apply Hone with (1 := CertificateSharper2.accepted); [reflexivity | lra].
  - apply Hone with (1 := CertificateSharper3.accepted); [reflexivity | lra].
  - apply Hone with (1 := CertificateSharper5.accepted); [reflexivity | lra].
  - apply Hone with (1 := CertificateSharper10.accepted); [reflexivity | lra].
Qed.

(* Selling at rate 1 to an empty system earns 1/2 in each. *)
Theorem shares_example m :
  m = linear_demand 1 1 1 1 3 \/ m = exponential_demand 1 1 1 1 (exp 2) ->
  exists o, achievable m o /\ objective o = 1 / 2.
Proof.
  intro Hfamily. pose proof (exp_ineq1_le 2).
  assert (Hm : regular m).
  { destruct Hfamily as [-> | ->];
      [apply (linear_regular 1) | apply mhr_regular, (exponential_mhr 1)].
    all: lia || lra. }
  exists (static_outcome m 0 1). split.
  - apply (static_achievable Hm). destruct Hfamily as [-> | ->]; simpl; lra.
  - unfold objective, static_outcome, revenue_rate, admitted, ratio, weighted, stay.
    destruct Hfamily as [-> | ->]; simpl; unfold busy; simpl; rewrite ?ln_exp, ?ln_1; field.
Qed.
