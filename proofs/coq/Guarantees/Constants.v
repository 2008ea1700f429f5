(* The constants of Model.v are measures of the static policy: two at load C, and g at its worst. *)
From StaticQ Require Export StaticPolicy.

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).

(** Up to state C the weights are the terms of Erlang's formula *)

Lemma weight_low a n : (n <= C)%nat -> weight C a n = erlang_term a n.
Proof.
  unfold erlang_term. induction n as [| n IH]; intro Hn; [simpl; field |].
  rewrite weight_S, IH, busy_low, fact_simpl, mult_INR by lia.
  simpl pow. field. split; [apply INR_fact_neq_0 | apply not_0_INR; lia].
Qed.

Lemma mass_low a n : (n <= C)%nat -> mass C a n = sum_f_R0 (erlang_term a) n.
Proof. intro Hn. rewrite mass_eq. apply sum_eq. intros i Hi. apply weight_low. lia. Qed.

Lemma admitted_low gamma a :
  0 <= a -> (gamma < C)%nat -> admitted C gamma a = 1 - erlang (S gamma) a.
Proof. intros Ha Hlow. now rewrite (admitted_eq HC), weight_low, mass_low. Qed.

(** At load C the weights are level from state C - 1 on *)

Lemma weight_step_level n : (C <= S n)%nat -> weight C (INR C) (S n) = weight C (INR C) n.
Proof.
  intro Hn. rewrite weight_S, busy_high by exact Hn.
  pose proof (INR_ge_1 C HC). field. lra.
Qed.

Lemma weight_high n : (C <= S n)%nat -> weight C (INR C) n = weight C (INR C) C.
Proof.
  intro Hn. rewrite <- weight_step_level by exact Hn.
  induction Hn as [| k Hk IH]; [reflexivity |].
  now rewrite weight_step_level by lia.
Qed.

Lemma mass_high n : (C <= S n)%nat ->
  mass C (INR C) n = mass C (INR C) C + weight C (INR C) C * (INR n - INR C).
Proof.
  assert (Hfrom_C : forall k, (C <= k)%nat ->
    mass C (INR C) k = mass C (INR C) C + weight C (INR C) C * (INR k - INR C)).
  { induction 1 as [| k Hk IH]; [ring |].
    rewrite weighted_S, IH, (weight_high (S k)), S_INR by lia. ring. }
  intro Hn. specialize (Hfrom_C (S n) Hn).
  rewrite weighted_S, (weight_high (S n)), S_INR in Hfrom_C by lia. lra.
Qed.

Lemma first_moment_high n : (C <= n)%nat ->
  weighted C (INR C) INR n =
  INR C * (mass C (INR C) C - weight C (INR C) C) +
  weight C (INR C) C * ((INR n * (INR n + 1) - INR C * (INR C + 1)) / 2).
Proof.
  induction 1 as [| n Hn IH].
  - destruct C as [| fewer]; [lia |].
    rewrite first_moment, (stay_mass_low HC), weighted_S by lia. field.
  - rewrite weighted_S, IH, (weight_high (S n)), S_INR by lia. field.
Qed.

(** The closed forms *)

Lemma profit_share_eq : profit_share C = admitted C (C - 1) (INR C).
Proof.
  rewrite admitted_low by (apply pos_INR || lia).
  now replace (S (C - 1)) with C by lia.
Qed.

Lemma revenue_share_eq gamma : revenue_share C gamma = admitted C gamma (INR C).
Proof.
  unfold revenue_share. destruct (Nat.ltb_spec (gamma + 2) C) as [Hlow | Hhigh].
  - now rewrite admitted_low by (apply pos_INR || lia).
  - rewrite (admitted_eq HC) by apply pos_INR.
    now rewrite weight_high, mass_high, weight_low, mass_low, S_INR by lia.
Qed.

Lemma sojourn_factor_eq gamma : sojourn_factor C gamma = mean_stay C gamma (INR C).
Proof.
  unfold sojourn_factor. destruct (Nat.ltb_spec gamma C) as [Hlow | Hhigh].
  - now rewrite (mean_stay_low HC) by (apply pos_INR || lia).
  - pose proof (INR_ge_1 C HC). pose proof (mass_pos HC _ gamma (pos_INR C)).
    transitivity (weighted C (INR C) INR (S gamma) / (INR C * mass C (INR C) gamma)).
    + rewrite first_moment_high, (mass_high gamma), weight_low, mass_low, S_INR by lia.
      f_equal. field.
    + rewrite first_moment. unfold mean_stay. field. lra.
Qed.

(** g is a true supremum *)

Lemma ratio_le_sojourn_factor gamma a :
  0 <= a <= INR C -> ratio C gamma a <= sojourn_factor C gamma.
Proof.
  intro Ha. rewrite sojourn_factor_eq, (ratio_eq HC) by lra.
  pose proof (admitted_range HC gamma a (proj1 Ha)).
  pose proof (mean_stay_ge_1 HC gamma a (proj1 Ha)).
  pose proof (mean_stay_rises HC gamma _ _ Ha). nra.
Qed.

(* The set is bounded and not empty, so its bound in the extended reals is finite. *)
Lemma congestion_factor_is_lub gamma :
  is_lub (fun y => exists a, 0 < a <= INR C /\ y = congestion_ratio C gamma a)
         (congestion_factor C gamma).
Proof.
  unfold congestion_factor. set (ratios := fun y : R => _).
  destruct (Lub_Rbar_correct ratios) as [Hupper Hleast].
  assert (Hbelow : Rbar_le (congestion_ratio C gamma 1) (Lub_Rbar ratios)).
  { apply Hupper. exists 1. pose proof (INR_ge_1 C HC). split; [lra | reflexivity]. }
  assert (Habove : Rbar_le (Lub_Rbar ratios) (sojourn_factor C gamma)).
  { apply Hleast. intros y (a & Ha & ->). simpl.
    rewrite congestion_ratio_eq by lra. apply ratio_le_sojourn_factor. lra. }
  destruct (Lub_Rbar ratios) as [g | |]; [| contradiction ..].
  split; [exact Hupper | intro bound; exact (Hleast (Finite bound))].
Qed.

Lemma ratio_le_factor gamma a : 0 < a <= INR C -> ratio C gamma a <= congestion_factor C gamma.
Proof.
  intro Ha. apply congestion_factor_is_lub.
  exists a. now rewrite congestion_ratio_eq.
Qed.

Lemma factor_le gamma bound :
  (forall a, 0 < a <= INR C -> ratio C gamma a <= bound) -> congestion_factor C gamma <= bound.
Proof.
  intro Hbound. apply congestion_factor_is_lub. intros y (a & Ha & ->).
  rewrite congestion_ratio_eq by lra. now apply Hbound.
Qed.

Lemma factor_attained gamma z : 0 < z <= INR C ->
  (forall a, 0 < a <= INR C -> ratio C gamma a <= ratio C gamma z) ->
  congestion_factor C gamma = ratio C gamma z.
Proof. intros Hz Hbest. apply Rle_antisym; [now apply factor_le | now apply ratio_le_factor]. Qed.

Lemma factor_pos gamma : 0 < congestion_factor C gamma.
Proof.
  pose proof (INR_ge_1 C HC).
  apply Rlt_le_trans with (ratio C gamma 1); [apply (ratio_pos HC) | apply ratio_le_factor]; lra.
Qed.
End Servers.
