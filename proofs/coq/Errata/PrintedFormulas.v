(* The bounds as the paper prints them, compared with the corrected ones. *)
From StaticQ Require Export NeverWhole.

Definition printed_divisor (C gamma : nat) : R :=
  sum_f_R0 (erlang_term (INR C)) C + erlang_term (INR C) C * (INR gamma + 1 - INR C).

Definition printed_share_section_1 (C : nat) : R := 1 - 1 / sum_f_R0 (erlang_term (INR C)) C.

Definition printed_share_theorem_4 (C gamma : nat) : R :=
  let power := powerRZ (INR C) (Z.of_nat gamma + 1 - Z.of_nat C) in
  1 - INR C ^ S gamma / (INR (fact C) * power) / printed_divisor C gamma.

Definition printed_share_theorem_5 (C gamma : nat) : R :=
  1 - INR C ^ S gamma / printed_divisor C gamma.

Definition printed_sojourn_factor (C gamma : nat) : R :=
  let last := erlang_term (INR C) C in
  (sum_n_m (fun i => INR C ^ i / INR (fact (i - 1))) 1 C + last * sum_n_m INR (S C) (S gamma)) /
  (sum_f_R0 (fun l => INR C ^ S l / INR (fact l)) C + (INR gamma - INR C) * last).

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).
Local Notation c := (INR C).
Let Hc : 0 < c := INR_gt_0 C HC.
Let Hlast : 0 < erlang_term c C := erlang_term_pos c C Hc.

(** Theorem 4 *)

Lemma printed_divisor_eq gamma :
  printed_divisor C gamma = erlang_term c C * (J C + INR gamma + 1 - c).
Proof. unfold printed_divisor. rewrite (erlang_sum_J C HC). ring. Qed.

Lemma reduced_divisor_nonzero gamma : J C + INR gamma + 1 - c <> 0.
Proof.
  intro Hzero. destruct (le_lt_dec 2 C) as [Hmany | Hone].
  - apply (J_never_whole C (Z.of_nat C - 1 - Z.of_nat gamma) Hmany).
    rewrite !minus_IZR, <- !INR_IZR_INZ. lra.
  - pose proof (J_ge_2 C HC). pose proof (pos_INR gamma). apply lt_INR in Hone. simpl in Hone. lra.
Qed.

Lemma printed_divisor_nonzero gamma : printed_divisor C gamma <> 0.
Proof.
  rewrite printed_divisor_eq.
  apply Rmult_integral_contrapositive_currified; [lra | apply reduced_divisor_nonzero].
Qed.

Lemma printed_share_eq gamma : printed_share_theorem_4 C gamma = 1 - 1 / (J C + INR gamma + 1 - c).
Proof.
  unfold printed_share_theorem_4. rewrite printed_divisor_eq, (pow_powerRZ c (S gamma)).
  set (exponent := (Z.of_nat gamma + 1 - Z.of_nat C)%Z).
  replace (Z.of_nat (S gamma)) with (Z.of_nat C + exponent)%Z by lia.
  rewrite powerRZ_add, <- pow_powerRZ by lra. unfold erlang_term.
  pose proof (powerRZ_lt c exponent Hc). pose proof (pow_lt c C Hc). pose proof (INR_fact_lt_0 C).
  pose proof (reduced_divisor_nonzero gamma). field. lra.
Qed.

Lemma printed_share_exact gamma :
  (C <= gamma + 2)%nat -> printed_share_theorem_4 C gamma = revenue_share C gamma.
Proof.
  intro Hhigh. rewrite printed_share_eq. unfold revenue_share.
  destruct (Nat.ltb_spec (gamma + 2) C); [lia |].
  fold (printed_divisor C gamma). rewrite printed_divisor_eq.
  pose proof (reduced_divisor_nonzero gamma). field. lra.
Qed.

(* Below state C each step of Erlang's recursion adds less than 1, so n - I(n) rises. *)
Lemma recursion_step n : (S n <= C)%nat ->
  inverse_erlang c (S n) <= 1 + inverse_erlang c n /\
  ((S n < C)%nat -> inverse_erlang c (S n) < 1 + inverse_erlang c n).
Proof.
  intros Hn%le_INR. rewrite inverse_erlang_S. pose proof (inverse_erlang_ge_1 c n Hc). split.
  - assert (INR (S n) / c <= 1) by (apply Rle_div_l; lra). nra.
  - intros Hless%lt_INR. assert (INR (S n) / c < 1) by (apply Rlt_div_l; lra). nra.
Qed.

Lemma recursion_steps k n : (k <= n)%nat -> (n <= C)%nat ->
  inverse_erlang c n - INR n <= inverse_erlang c k - INR k.
Proof.
  induction 1 as [| n _ IH]; intro Hn; [lra |].
  specialize (IH ltac:(lia)). destruct (recursion_step n Hn) as [Hstep _]. rewrite S_INR. lra.
Qed.

Lemma printed_share_weaker gamma : (gamma + 2 < C)%nat -> c - 1 - J C < INR gamma ->
  printed_share_theorem_4 C gamma < revenue_share C gamma.
Proof.
  intros Hlow Hpositive. rewrite printed_share_eq. unfold revenue_share.
  destruct (Nat.ltb_spec (gamma + 2) C); [| lia]. rewrite erlang_eq by exact Hc.
  assert (J C + INR gamma + 1 - c < inverse_erlang c (S gamma)).
  { pose proof (recursion_steps (S (S gamma)) C ltac:(lia) (le_n C)) as Hsteps.
    pose proof (proj2 (recursion_step (S gamma) ltac:(lia)) ltac:(lia)).
    rewrite (J_eq C HC). rewrite !S_INR in Hsteps. lra. }
  enough (1 / inverse_erlang c (S gamma) < 1 / (J C + INR gamma + 1 - c)) by lra.
  apply fraction_lt; lra.
Qed.

Lemma printed_share_above_1 gamma : INR gamma < c - 1 - J C -> 1 < printed_share_theorem_4 C gamma.
Proof.
  intro Hnegative. rewrite printed_share_eq.
  pose proof (Rinv_lt_0_compat (J C + INR gamma + 1 - c)). lra.
Qed.

Lemma printed_share_le gamma :
  c - 1 - J C < INR gamma -> printed_share_theorem_4 C gamma <= revenue_share C gamma.
Proof.
  intro Hpositive. destruct (le_lt_dec C (gamma + 2)).
  - right. now apply printed_share_exact.
  - left. now apply printed_share_weaker.
Qed.

(* Three steps of the recursion add less than 1 in all, and each later step adds at most 1. *)
Lemma J_small : (5 <= C)%nat -> J C < c - 1.
Proof.
  intro Hmany. pose proof (recursion_steps 3 C ltac:(lia) (le_n C)) as Hsteps.
  apply le_INR in Hmany. rewrite (J_eq C HC). simpl in Hmany, Hsteps.
  assert (Hinverse : 0 < / c <= / 5).
  { split; [apply Rinv_0_lt_compat | apply Rinv_le_contravar]; lra. }
  assert (0 < / c * / c <= / 25) by nra. nra.
Qed.

Lemma J_large : (C <= 4)%nat -> c - 1 < J C.
Proof.
  intro Hfew. rewrite (J_eq C HC).
  assert (C = 1 \/ C = 2 \/ C = 3 \/ C = 4)%nat as [-> | [-> | [-> | ->]]] by lia; simpl; lra.
Qed.

(** Section 1 *)

Lemma erlang_term_above_1 : (2 <= C)%nat -> 1 < erlang_term c C.
Proof.
  intro Hmany. rewrite <- (weight_low HC) by lia.
  assert (Hrises : forall n, (1 <= n)%nat -> (n <= C)%nat -> c <= weight C c n).
  { induction 1 as [| n Hn IH]; intro Hle; rewrite weight_S, busy_low by lia; [simpl; lra |].
    specialize (IH ltac:(lia)). apply le_INR in Hle.
    apply (Rle_div_r _ _ (INR (S n))); [apply INR_gt_0; lia | nra]. }
  specialize (Hrises C HC (le_n C)). apply le_INR in Hmany. simpl in Hmany. lra.
Qed.

Lemma section_1_too_high : (2 <= C)%nat -> profit_share C < printed_share_section_1 C.
Proof.
  intro Hmany. unfold printed_share_section_1. rewrite (profit_share_J C HC), (erlang_sum_J C HC).
  pose proof (erlang_term_above_1 Hmany). pose proof (J_ge_2 C HC).
  enough (1 / (J C * erlang_term c C) < 1 / J C) by lra. apply fraction_lt; nra.
Qed.

(** Theorem 5 *)

Lemma erlang_term_le_last n : (n <= C)%nat -> erlang_term c n <= erlang_term c C.
Proof.
  enough (Hrises : forall k, (n <= k)%nat -> (k <= C)%nat -> weight C c n <= weight C c k).
  { intro Hn. rewrite <- !(weight_low HC) by lia. now apply Hrises. }
  induction 1 as [| k _ IH]; intro Hk; [lra |].
  rewrite weight_S, busy_low by exact Hk.
  specialize (IH ltac:(lia)). pose proof (weight_pos HC c k Hc). apply le_INR in Hk.
  apply (Rle_div_r _ _ (INR (S k))); [apply INR_gt_0; lia |]. pose proof (pos_INR (S k)). nra.
Qed.

(* The printed divisor counts every weight between gamma + 1 and C as the largest one. *)
Lemma printed_divisor_le_mass gamma : printed_divisor C gamma <= mass C c (S gamma).
Proof.
  unfold printed_divisor. rewrite <- S_INR. destruct (le_lt_dec C (S gamma)) as [Hhigh | Hlow].
  - rewrite (mass_high HC), (mass_low HC), (weight_low HC) by lia. lra.
  - rewrite (mass_low HC) by lia.
    enough (Hsteps : forall k, (S gamma <= k)%nat -> (k <= C)%nat ->
      sum_f_R0 (erlang_term c) k + erlang_term c C * (INR (S gamma) - INR k) <=
      sum_f_R0 (erlang_term c) (S gamma)) by (apply Hsteps; lia).
    induction 1 as [| k _ IH]; intro Hk; [lra |].
    specialize (IH ltac:(lia)). pose proof (erlang_term_le_last (S k) Hk).
    rewrite (tech5 _ k), (S_INR k). lra.
Qed.

(* With a positive divisor, the missing division only makes the bound weaker. *)
Lemma theorem_5_share_le gamma :
  c - 1 - J C < INR gamma -> printed_share_theorem_5 C gamma <= revenue_share C gamma.
Proof.
  intro Hpositive. rewrite (revenue_share_eq HC), (admitted_eq HC) by lra.
  assert (Hweight : forall n, weight C c n <= c ^ n).
  { induction n as [| n IH]; [simpl; lra |].
    pose proof (busy_pos C n HC). pose proof (pow_lt c (S n) Hc).
    rewrite weight_S. apply Rle_div_l; simpl in *; nra. }
  assert (0 < printed_divisor C gamma) by (rewrite printed_divisor_eq; nra).
  pose proof (printed_divisor_le_mass gamma). pose proof (weight_pos HC c (S gamma) Hc).
  specialize (Hweight (S gamma)).
  apply Rplus_le_compat_l, Ropp_le_contravar, fraction_le; nra.
Qed.

Lemma theorem_5_share_above_1 gamma :
  INR gamma < c - 1 - J C -> 1 < printed_share_theorem_5 C gamma.
Proof.
  intro Hnegative. unfold printed_share_theorem_5. rewrite printed_divisor_eq.
  pose proof (pow_lt c (S gamma) Hc).
  pose proof (Rinv_lt_0_compat (erlang_term c C * (J C + INR gamma + 1 - c)) ltac:(nra)). nra.
Qed.

Lemma served_sum n :
  sum_n_m (fun i => c ^ i / INR (fact (i - 1))) 1 n =
  c * (sum_f_R0 (erlang_term c) n - erlang_term c n) :> R.
Proof.
  induction n as [| n IH].
  - rewrite sum_n_m_zero by lia. unfold zero; simpl. ring.
  - rewrite sum_n_Sm, IH, tech5 by lia. replace (S n - 1)%nat with n by lia.
    unfold plus, erlang_term. simpl. unfold Rdiv. ring.
Qed.

Lemma queued_sum n : (C <= n)%nat ->
  sum_n_m INR (S C) n = (INR n * (INR n + 1) - c * (c + 1)) / 2 :> R.
Proof.
  induction 1 as [| n Hn IH].
  - rewrite sum_n_m_zero by lia. unfold zero; simpl. field.
  - rewrite sum_n_Sm, IH, S_INR by lia. unfold plus; simpl. field.
Qed.

Lemma printed_sojourn_eq gamma :
  printed_sojourn_factor C gamma =
  (c * (J C - 1) + sum_n_m INR (S C) (S gamma)) / (c * J C + INR gamma - c).
Proof.
  unfold printed_sojourn_factor. rewrite served_sum.
  rewrite (sum_eq (fun l => c ^ S l / INR (fact l)) (fun l => erlang_term c l * c)).
  2: { intros. unfold erlang_term, Rdiv. simpl. ring. }
  rewrite <- scal_sum, (erlang_sum_J C HC).
  pose proof (J_ge_2 C HC). pose proof (pos_INR gamma).
  assert (0 < c * J C + INR gamma - c) by nra. field. nra.
Qed.

(* Where nobody waits, the printed factor is below 1 unless the cutoff is 0. *)
Lemma printed_sojourn_too_low gamma : (1 <= gamma < C)%nat ->
  printed_sojourn_factor C gamma < sojourn_factor C gamma.
Proof.
  intros [Hgamma%INR_ge_1 Hlow]. rewrite printed_sojourn_eq, sum_n_m_zero by lia.
  unfold sojourn_factor. destruct (Nat.ltb_spec gamma C); [| lia].
  pose proof (J_ge_2 C HC). unfold zero; simpl. apply Rlt_div_l; nra.
Qed.

(* Elsewhere it has the right numerator, and a denominator that is right or too small. *)
Lemma printed_sojourn_safe gamma : (gamma = 0 \/ C <= gamma)%nat ->
  sojourn_factor C gamma <= printed_sojourn_factor C gamma.
Proof.
  intro Hcase. rewrite printed_sojourn_eq. unfold sojourn_factor. pose proof (J_ge_2 C HC).
  destruct (Nat.ltb_spec gamma C) as [Hlow | Hhigh].
  - replace gamma with 0%nat by lia. rewrite sum_n_m_zero by lia.
    unfold zero; simpl. apply Rle_div_r; nra.
  - rewrite queued_sum, (erlang_sum_J C HC), S_INR by lia.
    apply le_INR in Hhigh. pose proof (INR_ge_1 C HC).
    set (top := c * (J C - 1) + _). assert (0 < top) by (unfold top; nra).
    apply Rle_trans with (top / (c * (J C + INR gamma - c))).
    + right. unfold top. field. nra.
    + apply fraction_le; [nra .. |]. apply Rmult_le_compat_l; nra.
Qed.
End Servers.

Lemma printed_share_cases C gamma : (1 <= C)%nat ->
  let printed := printed_share_theorem_4 C gamma in
  printed = 1 - 1 / (J C + INR gamma + 1 - INR C) /\
  ((C <= gamma + 2)%nat -> printed = revenue_share C gamma) /\
  ((gamma + 2 < C)%nat -> INR C - 1 - J C < INR gamma -> printed < revenue_share C gamma) /\
  (INR gamma < INR C - 1 - J C -> 1 < printed).
Proof.
  intro HC. split; [now apply printed_share_eq |]. split; [now apply printed_share_exact |].
  split; [now apply printed_share_weaker | now apply printed_share_above_1].
Qed.

Lemma printed_divisors_nonzero C gamma : (1 <= C)%nat ->
  printed_divisor C gamma <> 0 /\ J C + INR gamma + 1 - INR C <> 0.
Proof.
  intro HC. split; [now apply printed_divisor_nonzero | now apply reduced_divisor_nonzero].
Qed.

Lemma threshold_values :
  (forall C, (1 <= C)%nat -> (INR C - 1 - J C < 0 <-> (C <= 4)%nat)) /\ 4 < INR 10 - 1 - J 10 < 5.
Proof.
  split; [| rewrite J_eq by lia; simpl; lra].
  intros C HC. destruct (le_lt_dec C 4) as [Hfew | Hmany].
  - pose proof (J_large HC Hfew). split; [lia | lra].
  - pose proof (J_small HC Hmany). split; [lra | lia].
Qed.
