(* From two servers on, J = 1 / E(C, C) is not a whole number.

   J C^C / C! = 1 + C + C^2 / 2! + ... + C^C / C!.  Take a prime p that divides C.  It divides j!
   fewer than j times, so each C^j / j! with j >= 1 is, as a fraction, a multiple of p.  If J were
   whole, so would the left side be, and then so would 1. *)
From Coq Require Import ZArith Znumtheory.
From StaticQ Require Export Erlang.

Lemma prime_factor (n : Z) : (1 < n)%Z -> exists p, prime p /\ (p | n)%Z.
Proof.
  induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intro Hn.
  destruct (prime_dec n) as [Hprime | Hcomposite]; [exists n; auto using Z.divide_refl |].
  destruct (not_prime_divide n Hn Hcomposite) as (factor & Hsmaller & Hdivides).
  destruct (IH factor) as (p & Hprime & Hp); [lia .. |].
  exists p. eauto using Z.divide_trans.
Qed.

Section Prime.
Variable p : nat.
Hypothesis Hprime : prime (Z.of_nat p).

Definition prime_to_p (b : Z) : Prop := ~ (Z.of_nat p | b)%Z.

Lemma p_ge_2 : (2 <= p)%nat.
Proof. pose proof (prime_ge_2 _ Hprime). lia. Qed.

Lemma prime_to_p_mult a b : prime_to_p a -> prime_to_p b -> prime_to_p (a * b).
Proof. intros Ha Hb [Hdivides | Hdivides]%(prime_mult _ Hprime); auto. Qed.

Lemma prime_to_p_remainder q r : (0 < r < p)%nat -> prime_to_p (Z.of_nat (p * q + r)).
Proof. intros Hr [k Hk]. assert (Z.of_nat q < k < Z.of_nat q + 1)%Z by nia. lia. Qed.

Lemma prime_to_p_1 : prime_to_p 1.
Proof.
  pose proof p_ge_2. replace 1%Z with (Z.of_nat (p * 0 + 1)) by lia.
  apply prime_to_p_remainder. lia.
Qed.

(** How often p divides a factorial *)

(* The multiples of p up to n = p q + r are p, 2 p, ..., q p, and their product is p^q q!. *)
Lemma factorial_split n : exists q r b, (n = p * q + r /\ r < p)%nat /\ prime_to_p b /\
  INR (fact n) = INR p ^ q * INR (fact q) * IZR b.
Proof.
  pose proof p_ge_2. induction n as [| n (q & r & b & [Hn Hr] & Hb & IH)].
  - exists 0%nat, 0%nat, 1%Z. split; [lia |]. split; [exact prime_to_p_1 | simpl; ring].
  - rewrite fact_simpl, mult_INR, IH. destruct (Nat.eq_dec (S r) p) as [Hcarry | Hroom].
    + exists (S q), 0%nat, b. split; [lia |]. split; [exact Hb |].
      replace (S n) with (p * S q)%nat by lia. rewrite fact_simpl, !mult_INR. simpl pow. ring.
    + exists q, (S r), (b * Z.of_nat (p * q + S r))%Z. split; [lia |]. split.
      * apply prime_to_p_mult, prime_to_p_remainder; [exact Hb | lia].
      * rewrite mult_IZR, <- INR_IZR_INZ. replace (p * q + S r)%nat with (S n) by lia. ring.
Qed.

Lemma factorial_valuation n :
  exists times b, (times <= n - 1)%nat /\ prime_to_p b /\ INR (fact n) = INR p ^ times * IZR b.
Proof.
  pose proof p_ge_2. induction n as [n IH] using lt_wf_ind.
  destruct (factorial_split n) as (q & r & b & [Hn Hr] & Hb & ->).
  destruct (Nat.eq_dec q 0) as [-> | Hq].
  - exists 0%nat, b. split; [lia |]. split; [exact Hb | simpl; ring].
  - destruct (IH q ltac:(nia)) as (times & b' & Htimes & Hb' & ->).
    exists (q + times)%nat, (b * b')%Z. split; [nia |]. split; [now apply prime_to_p_mult |].
    rewrite pow_add, mult_IZR. ring.
Qed.

(** Fractions that are multiples of p *)

Definition multiple (x : R) : Prop := exists a b, prime_to_p b /\ x * IZR b = INR p * IZR a.

Lemma multiple_plus x y : multiple x -> multiple y -> multiple (x + y).
Proof.
  intros (a & b & Hb & Hx) (a' & b' & Hb' & Hy).
  exists (a * b' + a' * b)%Z, (b * b')%Z. split; [now apply prime_to_p_mult |].
  rewrite plus_IZR, !mult_IZR.
  transitivity (x * IZR b * IZR b' + y * IZR b' * IZR b); [| rewrite Hx, Hy]; ring.
Qed.

Lemma multiple_scale k x : multiple x -> multiple (IZR k * x).
Proof.
  intros (a & b & Hb & Hx). exists (k * a)%Z, b. split; [exact Hb |].
  rewrite mult_IZR, Rmult_assoc, Hx. ring.
Qed.

Lemma one_is_no_multiple : ~ multiple 1.
Proof.
  intros (a & b & Hb & Hone). apply Hb. exists a. apply eq_IZR.
  rewrite mult_IZR, <- INR_IZR_INZ. lra.
Qed.

Variables (C : nat) (cofactor : Z).
Hypothesis Hdivides : INR C = INR p * IZR cofactor.

Lemma term_is_multiple j : multiple (erlang_term (INR C) (S j)).
Proof.
  destruct (factorial_valuation (S j)) as (times & b & Htimes & Hb & Hfactorial).
  exists (Z.of_nat p ^ Z.of_nat (j - times) * cofactor ^ Z.of_nat (S j))%Z, b. split; [exact Hb |].
  rewrite mult_IZR, <- !pow_IZR, <- INR_IZR_INZ.
  apply Rmult_eq_reg_r with (INR (fact (S j))); [| apply INR_fact_neq_0].
  transitivity (INR C ^ S j * IZR b); [unfold erlang_term; field; apply INR_fact_neq_0 |].
  rewrite Hfactorial, Hdivides, Rpow_mult_distr.
  replace (S j) with (1 + (j - times) + times)%nat at 1 by lia. rewrite !pow_add. ring.
Qed.

Lemma sum_is_one_more n : multiple (sum_f_R0 (erlang_term (INR C)) n - 1).
Proof.
  induction n as [| n IH].
  - exists 0%Z, 1%Z. split; [exact prime_to_p_1 | unfold erlang_term; simpl; field].
  - replace (_ - 1) with (sum_f_R0 (erlang_term (INR C)) n - 1 + erlang_term (INR C) (S n)).
    + apply multiple_plus; [exact IH | apply term_is_multiple].
    + rewrite tech5. ring.
Qed.
End Prime.

Lemma J_never_whole C k : (2 <= C)%nat -> J C <> IZR k.
Proof.
  intros HC Hwhole.
  destruct (prime_factor (Z.of_nat C)) as (p & Hprime & cofactor & Hcofactor); [lia |].
  destruct (Z_of_nat_complete p) as [n ->]; [pose proof (prime_ge_2 _ Hprime); lia |].
  assert (Hdivides : INR C = INR n * IZR cofactor).
  { rewrite !INR_IZR_INZ, Hcofactor, mult_IZR. ring. }
  apply (one_is_no_multiple n).
  replace 1 with (IZR k * erlang_term (INR C) C + -1 * (sum_f_R0 (erlang_term (INR C)) C - 1)).
  - apply (multiple_plus n Hprime); apply multiple_scale.
    + destruct C as [| fewer]; [lia |]. now apply (term_is_multiple n Hprime _ cofactor).
    + now apply (sum_is_one_more n Hprime _ cofactor).
  - rewrite erlang_sum_J, Hwhole by lia. ring.
Qed.
