(* Sums of the weights of a static policy, and how they move with the load.
   Nothing here has units: a and b are loads, that is, rates divided by mu. *)
From StaticQ Require Export AnyPolicy.

Definition weighted (C : nat) (a : R) (f : nat -> R) (n : nat) : R :=
  sum_f_R0 (fun i => f i * weight C a i) n.

(* The mean sojourn, in service times, of a customer who finds i others. *)
Definition stay (C i : nat) : R := INR (S i) / busy C (S i).

Notation mass C a := (weighted C a (fun _ => 1)).
Notation stay_mass C a := (weighted C a (stay C)).

(* Under the static policy: the share of time that it sells, E[L] / a, and mu E[W]. *)
Definition admitted (C gamma : nat) (a : R) : R := mass C a gamma / mass C a (S gamma).
Definition ratio (C gamma : nat) (a : R) : R := stay_mass C a gamma / mass C a (S gamma).
Definition mean_stay (C gamma : nat) (a : R) : R := stay_mass C a gamma / mass C a gamma.

Lemma weight_S C a n : weight C a (S n) = weight C a n * a / busy C (S n).
Proof. reflexivity. Qed.

Lemma weighted_0 C a f : weighted C a f 0 = f 0%nat.
Proof. apply Rmult_1_r. Qed.

Lemma weighted_S C a f n : weighted C a f (S n) = weighted C a f n + f (S n) * weight C a (S n).
Proof. reflexivity. Qed.

Lemma mass_eq C a n : mass C a n = sum_f_R0 (weight C a) n.
Proof. apply sum_eq. intros. apply Rmult_1_l. Qed.

Lemma weight_scale C u a n : weight C (u * a) n = u ^ n * weight C a n.
Proof.
  induction n as [| n IH]; simpl; [ring |].
  rewrite IH. unfold Rdiv. ring.
Qed.

(* Little's law, before the weights are normalised. *)
Lemma first_moment C a n : weighted C a INR (S n) = a * stay_mass C a n.
Proof.
  induction n as [| n IH].
  - unfold weighted, stay. simpl. unfold Rdiv. ring.
  - rewrite weighted_S, IH, weighted_S, (weight_S C a (S n)). unfold stay, Rdiv. ring.
Qed.

Lemma congestion_ratio_eq C gamma a : 0 < a -> congestion_ratio C gamma a = ratio C gamma a.
Proof.
  intro Ha. unfold congestion_ratio, ratio.
  fold (weighted C a INR (S gamma)). rewrite first_moment, <- mass_eq.
  unfold Rdiv. set (normaliser := / mass C a (S gamma)). field. lra.
Qed.

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).

(** Signs *)

Lemma weight_nonneg a n : 0 <= a -> 0 <= weight C a n.
Proof.
  intro Ha. induction n as [| n IH]; simpl; [lra |].
  pose proof (busy_pos C n HC). apply Rdiv_le_0_compat; nra.
Qed.

Lemma weight_pos a n : 0 < a -> 0 < weight C a n.
Proof.
  intro Ha. induction n as [| n IH]; simpl; [lra |].
  pose proof (busy_pos C n HC). apply Rdiv_lt_0_compat; nra.
Qed.

Lemma mass_ge_1 a n : 0 <= a -> 1 <= mass C a n.
Proof.
  intro Ha. induction n as [| n IH].
  - rewrite weighted_0. lra.
  - rewrite weighted_S. pose proof (weight_nonneg a (S n) Ha). lra.
Qed.

Lemma mass_pos a n : 0 <= a -> 0 < mass C a n.
Proof. intro Ha. pose proof (mass_ge_1 a n Ha). lra. Qed.

Lemma weighted_le a f g n : 0 <= a -> (forall i, (i <= n)%nat -> f i <= g i) ->
  weighted C a f n <= weighted C a g n.
Proof.
  intros Ha Hle. apply sum_Rle. intros i Hi.
  apply Rmult_le_compat_r; [now apply weight_nonneg | now apply Hle].
Qed.

Lemma stay_low i : (i < C)%nat -> stay C i = 1.
Proof.
  intro Hi. unfold stay. rewrite busy_low by lia.
  field. apply not_0_INR. lia.
Qed.

Lemma stay_rises i j : (i <= j)%nat -> stay C i <= stay C j.
Proof.
  intro Hij. pose proof (busy_pos C i HC). pose proof (busy_pos C j HC).
  apply fraction_le; [lra | lra |].
  unfold busy. rewrite <- !mult_INR. apply le_INR. nia.
Qed.

Lemma stay_ge_1 i : 1 <= stay C i.
Proof. rewrite <- (stay_low 0) by lia. apply stay_rises. lia. Qed.

Lemma mass_le_stay_mass a n : 0 <= a -> mass C a n <= stay_mass C a n.
Proof. intro Ha. apply weighted_le; auto using stay_ge_1. Qed.

Lemma admitted_range gamma a : 0 <= a -> 0 < admitted C gamma a <= 1.
Proof.
  intro Ha. unfold admitted. rewrite weighted_S.
  pose proof (mass_pos a gamma Ha). pose proof (weight_nonneg a (S gamma) Ha).
  split; [apply Rdiv_lt_0_compat | apply Rle_div_l]; lra.
Qed.

Lemma admitted_eq gamma a :
  0 <= a -> admitted C gamma a = 1 - weight C a (S gamma) / mass C a (S gamma).
Proof.
  intro Ha. pose proof (mass_pos a (S gamma) Ha) as Hmass.
  unfold admitted. rewrite weighted_S in *. field. lra.
Qed.

Lemma mean_stay_ge_1 gamma a : 0 <= a -> 1 <= mean_stay C gamma a.
Proof.
  intro Ha. apply Rle_div_r; [now apply mass_pos |].
  pose proof (mass_le_stay_mass a gamma Ha). lra.
Qed.

Lemma ratio_eq gamma a : 0 <= a -> ratio C gamma a = admitted C gamma a * mean_stay C gamma a.
Proof.
  intro Ha. pose proof (mass_pos a gamma Ha). pose proof (mass_pos a (S gamma) Ha).
  unfold ratio, admitted, mean_stay. field. lra.
Qed.

Lemma ratio_pos gamma a : 0 <= a -> 0 < ratio C gamma a.
Proof.
  intro Ha. rewrite ratio_eq by exact Ha.
  pose proof (admitted_range gamma a Ha). pose proof (mean_stay_ge_1 gamma a Ha). nra.
Qed.

(** With a cutoff below C nobody waits *)

Lemma stay_mass_low a n : (n < C)%nat -> stay_mass C a n = mass C a n.
Proof. intro Hn. apply sum_eq. intros i Hi. now rewrite stay_low by lia. Qed.

Lemma ratio_low gamma a : (gamma < C)%nat -> ratio C gamma a = admitted C gamma a.
Proof. intro Hlow. unfold ratio. now rewrite stay_mass_low. Qed.

Lemma mean_stay_low gamma a : 0 <= a -> (gamma < C)%nat -> mean_stay C gamma a = 1.
Proof.
  intros Ha Hlow. unfold mean_stay. rewrite stay_mass_low by exact Hlow.
  pose proof (mass_pos a gamma Ha). field. lra.
Qed.

(** A higher load shifts the law upwards *)

(* The likelihood ratio of load b to load a rises with the state. *)
Lemma weights_cross a b i j : 0 <= a <= b -> (i <= j)%nat ->
  weight C a j * weight C b i <= weight C b j * weight C a i.
Proof.
  intro Hab. induction 1 as [| j _ IH]; [lra |].
  rewrite !weight_S.
  assert (Hbusy : 0 < / busy C (S j)).
  { apply Rinv_0_lt_compat. pose proof (busy_pos C j HC). lra. }
  assert (Hsign : 0 <= weight C a j * weight C b i).
  { apply Rmult_le_pos; apply weight_nonneg; lra. }
  assert (Hstep : weight C a j * weight C b i * a <= weight C b j * weight C a i * b) by nra.
  unfold Rdiv. nra.
Qed.

(* So the mean of a rising f rises.  Each new state adds one crossing with each earlier state. *)
Lemma mean_rises f a b n : (forall i j, (i <= j)%nat -> f i <= f j) -> 0 <= a <= b ->
  weighted C a f n / mass C a n <= weighted C b f n / mass C b n.
Proof.
  intros Hf Hab.
  apply fraction_le; [apply mass_pos; lra .. |].
  induction n as [| n IH]; [rewrite !weighted_0; lra |].
  assert (Hnew : forall k, (k <= S n)%nat ->
    weight C a (S n) * (f (S n) * mass C b k - weighted C b f k) <=
    weight C b (S n) * (f (S n) * mass C a k - weighted C a f k)).
  { induction k as [| k IHk]; intro Hk.
    all: pose proof (weights_cross a b _ _ Hab Hk) as Hcross; pose proof (Hf _ _ Hk).
    - rewrite !weighted_0. change (weight C _ 0) with 1 in Hcross. nra.
    - rewrite !weighted_S. specialize (IHk ltac:(lia)). nra. }
  specialize (Hnew n ltac:(lia)). rewrite !weighted_S. lra.
Qed.

Lemma mean_stay_rises gamma a b : 0 <= a <= b -> mean_stay C gamma a <= mean_stay C gamma b.
Proof. apply mean_rises, stay_rises. Qed.

(* The blocking probability rises: the last state crosses each of the others. *)
Lemma admitted_falls gamma a b : 0 <= a <= b -> admitted C gamma b <= admitted C gamma a.
Proof.
  intro Hab.
  apply fraction_le; [apply mass_pos; lra .. |].
  rewrite !weighted_S.
  enough (weight C a (S gamma) * mass C b gamma <= weight C b (S gamma) * mass C a gamma) by lra.
  rewrite !mass_eq, !scal_sum. apply sum_Rle. intros i Hi.
  pose proof (weights_cross a b i (S gamma) Hab ltac:(lia)). lra.
Qed.
End Servers.
