(* Erlang's formula through its recursion.  Theorem 3's share rises with C, and tends to 1. *)
From StaticQ Require Export Constants.

Fixpoint inverse_erlang (a : R) (n : nat) : R :=
  match n with O => 1 | S k => 1 + INR (S k) / a * inverse_erlang a k end.

Lemma inverse_erlang_S a n : inverse_erlang a (S n) = 1 + INR (S n) / a * inverse_erlang a n.
Proof. reflexivity. Qed.

Lemma erlang_term_pos a n : 0 < a -> 0 < erlang_term a n.
Proof. intro Ha. apply Rdiv_lt_0_compat; [now apply pow_lt | apply INR_fact_lt_0]. Qed.

Lemma inverse_erlang_ge_1 a n : 0 < a -> 1 <= inverse_erlang a n.
Proof.
  intro Ha. induction n as [| n IH]; [simpl; lra |].
  rewrite inverse_erlang_S. pose proof (Rdiv_le_0_compat _ _ (pos_INR (S n)) Ha). nra.
Qed.

Lemma erlang_sum a n : 0 < a -> sum_f_R0 (erlang_term a) n = inverse_erlang a n * erlang_term a n.
Proof.
  intro Ha. induction n as [| n IH]; [simpl; ring |].
  rewrite tech5, IH, inverse_erlang_S. unfold erlang_term. rewrite fact_simpl, mult_INR.
  pose proof (INR_fact_lt_0 n). pose proof (INR_ge_1 (S n) ltac:(lia)).
  simpl pow. field. lra.
Qed.

Lemma erlang_eq n a : 0 < a -> erlang n a = 1 / inverse_erlang a n.
Proof.
  intro Ha. unfold erlang. rewrite erlang_sum by exact Ha.
  pose proof (erlang_term_pos a n Ha). pose proof (inverse_erlang_ge_1 a n Ha). field. lra.
Qed.

(** At load C *)

Definition J (C : nat) : R := 1 / erlang C (INR C).

Lemma INR_gt_0 (C : nat) : (1 <= C)%nat -> 0 < INR C.
Proof. exact (lt_0_INR C). Qed.

Lemma J_eq C : (1 <= C)%nat -> J C = inverse_erlang (INR C) C.
Proof.
  intros HC%INR_gt_0. unfold J. rewrite erlang_eq by exact HC.
  pose proof (inverse_erlang_ge_1 _ C HC). field. lra.
Qed.

Lemma J_step C : J (S C) = 1 + inverse_erlang (INR (S C)) C.
Proof. rewrite J_eq, inverse_erlang_S by lia. field. apply not_0_INR. lia. Qed.

Lemma J_ge_2 C : (1 <= C)%nat -> 2 <= J C.
Proof.
  intro HC. destruct C as [| fewer]; [lia |]. rewrite J_step.
  pose proof (inverse_erlang_ge_1 _ fewer (INR_gt_0 _ HC)). lra.
Qed.

Lemma erlang_sum_J C : (1 <= C)%nat ->
  sum_f_R0 (erlang_term (INR C)) C = J C * erlang_term (INR C) C.
Proof. intro HC. rewrite J_eq by exact HC. now apply erlang_sum, INR_gt_0. Qed.

Lemma profit_share_J C : (1 <= C)%nat -> profit_share C = 1 - 1 / J C.
Proof. intro HC. unfold profit_share. now rewrite J_eq, erlang_eq by auto using INR_gt_0. Qed.

(* Compare the two recursions step by step: (n + 1) / (C + 1) is at least n / C. *)
Lemma inverse_erlang_rises C n : (1 <= C)%nat -> (n <= C)%nat ->
  inverse_erlang (INR C) n < inverse_erlang (INR (S C)) (S n).
Proof.
  intros HC%INR_gt_0. pose proof (INR_gt_0 (S C) ltac:(lia)) as HSC.
  induction n as [| n IH]; intro Hn.
  - rewrite inverse_erlang_S. cbn [inverse_erlang].
    pose proof (Rdiv_lt_0_compat _ _ (INR_gt_0 1 (le_n 1)) HSC). lra.
  - rewrite (inverse_erlang_S _ (S n)), (inverse_erlang_S (INR C)).
    assert (Hfactor : INR (S n) / INR C <= INR (S (S n)) / INR (S C)).
    { apply fraction_le; auto. rewrite <- !mult_INR. apply le_INR. nia. }
    pose proof (Rdiv_lt_0_compat _ _ (INR_gt_0 (S n) ltac:(lia)) HC).
    pose proof (inverse_erlang_ge_1 _ n HC). specialize (IH ltac:(lia)). nra.
Qed.

Lemma profit_share_rises C : (1 <= C)%nat -> profit_share C < profit_share (S C).
Proof.
  intro HC. rewrite !profit_share_J by lia.
  assert (J C < J (S C)) by (rewrite !J_eq by lia; now apply inverse_erlang_rises).
  pose proof (J_ge_2 C HC).
  enough (1 / J (S C) < 1 / J C) by lra. apply fraction_lt; lra.
Qed.

(* While n / a is at least 1 - delta, each step of the recursion adds nearly 1. *)
Lemma inverse_erlang_grows a delta start k : 0 < a -> 0 <= delta <= 1 ->
  (1 - delta) * a <= INR start -> INR k - INR k ^ 2 * delta <= inverse_erlang a (k + start).
Proof.
  intros Ha Hdelta Hstart. induction k as [| k IH].
  - pose proof (inverse_erlang_ge_1 a start Ha). simpl. lra.
  - change (S k + start)%nat with (S (k + start)). rewrite inverse_erlang_S, (S_INR k).
    pose proof (pos_INR k). pose proof (inverse_erlang_ge_1 a (k + start) Ha).
    assert (Hfactor : 1 - delta <= INR (S (k + start)) / a).
    { apply Rle_div_r; [exact Ha |]. rewrite S_INR, plus_INR. lra. }
    apply Rle_trans with (1 + (1 - delta) * (INR k - INR k ^ 2 * delta)); [| nra].
    pose proof (pow2_ge_0 (INR k * delta)). nra.
Qed.

(* Take the last k steps, with delta = k / C. *)
Lemma J_unbounded k C : (1 <= k)%nat -> (k * k * k <= C)%nat -> INR k - 1 <= J C.
Proof.
  intros Hk Hlarge. assert (HkC : (k <= C)%nat) by nia.
  pose proof (INR_gt_0 C ltac:(lia)) as HC. pose proof (le_INR _ _ HkC). pose proof (pos_INR k).
  rewrite J_eq by lia. replace C with (k + (C - k))%nat at 2 by lia.
  eapply Rle_trans; [| apply (inverse_erlang_grows _ (INR k / INR C)); [exact HC | |]].
  - apply le_INR in Hlarge. rewrite !mult_INR in Hlarge.
    enough (INR k * INR k * INR k / INR C <= 1) by lra. apply Rle_div_l; lra.
  - split; [apply Rdiv_le_0_compat | apply Rle_div_l]; lra.
  - rewrite minus_INR by exact HkC. right. field. lra.
Qed.

Lemma profit_share_limit : is_lim_seq profit_share 1.
Proof.
  apply is_lim_seq_Reals. intros eps Heps.
  destruct (nfloor_ex (1 / eps)) as (k & _ & Hk); [apply Rdiv_le_0_compat; lra |].
  apply (Rlt_div_l _ _ eps Heps) in Hk.
  exists ((k + 2) * (k + 2) * (k + 2))%nat. intros C Hlarge. assert (HC : (1 <= C)%nat) by nia.
  pose proof (J_unbounded (k + 2) C ltac:(lia) Hlarge) as HJ.
  rewrite plus_INR in HJ. simpl in HJ.
  pose proof (J_ge_2 C HC).
  assert (0 < 1 / J C < eps) by (split; [apply Rdiv_lt_0_compat | apply Rlt_div_l]; nra).
  rewrite profit_share_J by exact HC. apply Rabs_lt_between'. lra.
Qed.
