(* The measures of a static policy move continuously with the load, and strictly. *)
From Coq Require Import Classical.
From StaticQ Require Export Constants.

(** Continuous functions of a real number *)

Lemma stays_below (f : R -> R) x bound :
  ex_derive f x -> f x < bound -> locally x (fun y => f y < bound).
Proof.
  intros Hsmooth Hbelow.
  apply (ex_derive_continuous f x Hsmooth (fun value => value < bound)), (open_lt bound), Hbelow.
Qed.

Lemma stays_above (f : R -> R) x bound :
  ex_derive f x -> bound < f x -> locally x (fun y => bound < f y).
Proof.
  intros Hsmooth Habove.
  apply (ex_derive_continuous f x Hsmooth (fun value => bound < value)), (open_gt bound), Habove.
Qed.

Lemma just_below (x : R) (P : R -> Prop) : 0 < x -> locally x P -> exists y, 0 < y < x /\ P y.
Proof.
  intros Hx Hnear.
  destruct (filter_and _ _ Hnear (open_gt 0 x Hx)) as [[e He] Hwithin].
  destruct (Hwithin (x - e / 2)) as [HP Hpos].
  - change (Rabs (x - e / 2 - x) < e). apply Rabs_def1; lra.
  - exists (x - e / 2). repeat split; (assumption || lra).
Qed.

Lemma just_above_0 (P : R -> Prop) : locally 0 P -> exists y, 0 < y /\ P y.
Proof.
  intros [[e He] Hwithin]. exists (e / 2). split; [lra |].
  apply Hwithin. change (Rabs (e / 2 - 0) < e). apply Rabs_def1; lra.
Qed.

Lemma derivable_continuity_pt (f : R -> R) x : ex_derive f x -> continuity_pt f x.
Proof. intro Hsmooth. apply continuity_pt_filterlim, (ex_derive_continuous f x Hsmooth). Qed.

Lemma weighted_derivable C f n a : ex_derive (fun a => weighted C a f n) a.
Proof.
  assert (Hterm : forall i, ex_derive (fun a => f i * weight C a i) a).
  { intro i. apply (ex_derive_ext (fun a => f i * (a ^ i * weight C 1 i))); [| now auto_derive].
    intro b. now rewrite <- weight_scale, Rmult_1_r. }
  induction n as [| n IH]; [apply Hterm |].
  exact (ex_derive_plus _ _ a IH (Hterm (S n))).
Qed.

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).

(** Continuity *)

Lemma mean_derivable f n k a : 0 <= a -> ex_derive (fun a => weighted C a f n / mass C a k) a.
Proof.
  intro Ha. apply ex_derive_div; try apply weighted_derivable.
  now apply Rgt_not_eq, mass_pos.
Qed.

Lemma admitted_derivable gamma a : 0 <= a -> ex_derive (admitted C gamma) a.
Proof. apply mean_derivable. Qed.

Lemma ratio_derivable gamma a : 0 <= a -> ex_derive (ratio C gamma) a.
Proof. apply mean_derivable. Qed.

Lemma mean_stay_derivable gamma a : 0 <= a -> ex_derive (mean_stay C gamma) a.
Proof. apply mean_derivable. Qed.

(* So loads strictly below C come as close to g as one likes. *)
Lemma ratio_approaches_factor gamma bound :
  bound < congestion_factor C gamma -> exists a, 0 < a < INR C /\ bound < ratio C gamma a.
Proof.
  intro Hbound.
  assert (Hsome : exists b, 0 < b <= INR C /\ bound < ratio C gamma b).
  { apply NNPP. intro Hnone. apply (Rlt_not_le _ _ Hbound), (factor_le HC).
    intros b Hb. apply Rnot_lt_le. eauto. }
  destruct Hsome as (b & Hb & Habove).
  destruct (just_below b (fun a => bound < ratio C gamma a)) as (a & Ha & Hstill); [lra | |].
  - apply stays_above; [apply ratio_derivable; lra | exact Habove].
  - exists a. split; [lra | exact Hstill].
Qed.

(** Strict monotonicity *)

Lemma weight_rises_strictly a b n : 0 <= a < b -> weight C a (S n) < weight C b (S n).
Proof.
  intro Hab. rewrite !weight_S.
  pose proof (busy_pos C n HC). apply Rmult_lt_compat_r; [apply Rinv_0_lt_compat; lra |].
  pose proof (weights_cross HC a b 0 n ltac:(lra) ltac:(lia)) as Hcross. simpl in Hcross.
  pose proof (weight_pos HC b n ltac:(lra)). nra.
Qed.

(* The last state crosses each of the others, and the empty state strictly. *)
Lemma admitted_falls_strictly gamma a b : 0 <= a < b -> admitted C gamma b < admitted C gamma a.
Proof.
  intro Hab.
  assert (Hcross : forall k, (k <= S gamma)%nat ->
    weight C a (S gamma) * mass C b k < weight C b (S gamma) * mass C a k).
  { induction k as [| k IH]; intro Hk.
    - rewrite !weighted_0, !Rmult_1_r. now apply weight_rises_strictly.
    - pose proof (weights_cross HC a b _ _ ltac:(lra) Hk). specialize (IH ltac:(lia)).
      rewrite !weighted_S. lra. }
  apply fraction_lt; [apply (mass_pos HC); lra .. |].
  specialize (Hcross gamma ltac:(lia)). rewrite !weighted_S. lra.
Qed.

(* If customers wait, the last to be admitted stays longer than the last but one.  The mean of
   that excess rises strictly, and the mean of the rest does not fall. *)
Lemma mean_stay_rises_strictly gamma a b :
  (C <= gamma)%nat -> 0 <= a < b -> mean_stay C gamma a < mean_stay C gamma b.
Proof.
  intros Hwaits Hab. destruct gamma as [| k]; [lia |].
  set (rest i := stay C (Nat.min i k)).
  assert (Hsplit : forall x, 0 <= x -> mean_stay C (S k) x =
    weighted C x rest (S k) / mass C x (S k) + (stay C (S k) - stay C k) * (1 - admitted C k x)).
  { intros x Hx. pose proof (mass_pos HC x (S k) Hx).
    rewrite (admitted_eq HC) by exact Hx. unfold mean_stay.
    rewrite (weighted_S C x rest), (weighted_S C x (stay C)).
    replace (weighted C x rest k) with (stay_mass C x k).
    - unfold rest. rewrite Nat.min_r by lia. field. lra.
    - apply sum_eq. intros i Hi. unfold rest. now rewrite Nat.min_l. }
  assert (Hexcess : stay C k < stay C (S k)).
  { unfold stay. rewrite !busy_high by lia. pose proof (INR_ge_1 C HC).
    apply Rmult_lt_compat_r; [apply Rinv_0_lt_compat; lra | apply lt_INR; lia]. }
  rewrite !Hsplit by lra. apply Rplus_le_lt_compat.
  - apply (mean_rises HC); [| lra]. intros i j Hij. apply (stay_rises HC). lia.
  - pose proof (admitted_falls_strictly k a b Hab). nra.
Qed.
End Servers.
