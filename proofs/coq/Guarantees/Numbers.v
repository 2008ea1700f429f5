(* The numbers that the paper quotes from its theorems. *)
From Coq Require Import QArith.
From StaticQ Require Export ExactCheck Factors.
Local Open Scope R_scope.

(* Encloses g(gamma, C) between low and high, given loads a and b on either side of the worst. *)
Ltac enclose C gamma a b low high :=
  pose proof (check_factor_right C gamma a b low high ltac:(vm_compute; reflexivity)).

Lemma shares_by_recursion C gamma : (1 <= C)%nat -> (C <= gamma + 2)%nat ->
  revenue_share C gamma = 1 - 1 / (inverse_erlang (INR C) C + INR gamma + 1 - INR C).
Proof.
  intros HC Hhigh. unfold revenue_share. destruct (Nat.ltb_spec (gamma + 2) C); [lia |].
  rewrite (erlang_sum_J C HC), <- (J_eq C HC).
  pose proof (erlang_term_pos _ C (INR_gt_0 C HC)). pose proof (J_ge_2 C HC).
  apply le_INR in Hhigh. rewrite plus_INR in Hhigh. simpl in Hhigh. field. nra.
Qed.

Lemma g_2_digits : 1.5317 <= congestion_factor 1 2 < 1.5318.
Proof. enclose 1%nat 2%nat 0.771152%Q 0.771153%Q 1.5317%Q 1.5318%Q. lra. Qed.

Lemma one_server_numbers :
  (0.50 <= revenue_share 1 0 /\ congestion_factor 1 0 <= 1.00) /\
  (0.66 <= revenue_share 1 1 /\ congestion_factor 1 1 <= 1.16) /\
  (0.75 <= revenue_share 1 2 /\ congestion_factor 1 2 <= 1.54) /\
  (0.80 <= revenue_share 1 3 /\ congestion_factor 1 3 <= 2.00).
Proof.
  enclose 1%nat 1%nat 0.3660%Q 0.3661%Q 1%Q 1.16%Q. pose proof g_2_digits.
  rewrite !revenue_share_one, (factor_low one_server 0), (g_from_3_eq 3) by lia.
  simpl INR. lra.
Qed.

Lemma three_server_numbers : 0.85 <= revenue_share 3 6 /\ congestion_factor 3 6 <= 1.4.
Proof.
  enclose 3%nat 6%nat 3%Q 3%Q 1%Q 1.4%Q.
  rewrite shares_by_recursion by lia. split; [| lra].
  cbn [inverse_erlang]. rewrite !INR_IZR_INZ. simpl. lra.
Qed.

Lemma ten_server_numbers :
  0.785 <= profit_share 10 /\ 0.9 <= revenue_share 10 15 /\ congestion_factor 10 15 <= 1.2.
Proof.
  enclose 10%nat 15%nat 9.3%Q 10%Q 1%Q 1.2%Q.
  rewrite profit_share_J, J_eq, shares_by_recursion by lia.
  cbn [inverse_erlang]. rewrite !INR_IZR_INZ. simpl. lra.
Qed.
