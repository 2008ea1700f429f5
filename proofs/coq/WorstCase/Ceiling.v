(* The ceiling on the price: how high it can be at a load if no static policy earns more than 1.

   The price here is net of the cost of a customer's own service, and c is the cost of waiting.
   At load a a static policy earns (throughput) (price) - c (mean number waiting). *)
From StaticQ Require Export FixedPoint StaticPolicy.

Notation waiting_mass C a := (weighted C a (fun i => INR (i - C))).

Definition ceiling (C gamma : nat) (c a : R) : R :=
  (mass C a (S gamma) + c * waiting_mass C a (S gamma)) / (a * mass C a gamma).

(* Those who wait are those present, less those in service. *)
Lemma waiting_mass_eq C a n : (1 <= C)%nat ->
  waiting_mass C a (S n) = weighted C a INR (S n) - a * mass C a n.
Proof.
  intro HC.
  assert (Hterm : forall k, INR (S k - C) * weight C a (S k) =
                            INR (S k) * weight C a (S k) - a * weight C a k).
  { intro k. replace (S k - C)%nat with (S k - Nat.min (S k) C)%nat by lia.
    rewrite minus_INR, weight_S by lia. fold (busy C (S k)).
    pose proof (busy_pos C k HC). field. lra. }
  induction n as [| n IH].
  - rewrite !weighted_S, !weighted_0, Hterm. simpl. ring.
  - rewrite !(weighted_S _ _ _ (S n)), IH, Hterm, (weighted_S _ _ (fun _ => 1)). ring.
Qed.

Lemma static_below_ceiling {m} gamma a best : regular m -> 0 < a -> 0 < best ->
  objective (static_outcome m gamma (a * mu m)) <= best ->
  mu m / best * (price m (a * mu m) - cost m / mu m) <= ceiling (servers m) gamma (cost m / best) a.
Proof.
  intros Hm Ha Hbest Hearns.
  pose proof (servers_pos Hm) as HC. pose proof (mu_pos Hm) as Hmu.
  pose proof (mass_pos HC a gamma ltac:(lra)) as Hopen.
  pose proof (mass_pos HC a (S gamma) ltac:(lra)) as Hall.
  apply Rminus_le_0. apply Rminus_le_0 in Hearns.
  replace (_ - _) with ((best - objective (static_outcome m gamma (a * mu m))) *
    (mass (servers m) a (S gamma) / (best * (a * mass (servers m) a gamma)))).
  - apply Rmult_le_pos; [exact Hearns |].
    apply Rdiv_le_0_compat; [lra | repeat apply Rmult_lt_0_compat; assumption].
  - unfold ceiling, objective, static_outcome, revenue_rate, admitted, ratio; cbn -[weighted].
    replace (a * mu m / mu m) with a by (field; lra).
    rewrite waiting_mass_eq, first_moment by exact HC. field. lra.
Qed.

(** With a cutoff below C nobody waits *)

Lemma ceiling_low C gamma c a : (gamma < C)%nat -> 0 < a ->
  ceiling C gamma c a = / (a * admitted C gamma a).
Proof.
  intros Hlow Ha. assert (HC : (1 <= C)%nat) by lia.
  assert (Hnobody : waiting_mass C a (S gamma) = 0).
  { apply sum_eq_R0. intros i Hi. replace (i - C)%nat with 0%nat by lia. apply Rmult_0_l. }
  pose proof (mass_pos HC a gamma). pose proof (mass_pos HC a (S gamma)).
  unfold ceiling, admitted. rewrite Hnobody. field. lra.
Qed.

Lemma ceiling_revenue_rises C gamma c a b : (gamma < C)%nat -> 0 < a <= b ->
  a * ceiling C gamma c a <= b * ceiling C gamma c b.
Proof.
  intros Hlow Hab. assert (HC : (1 <= C)%nat) by lia.
  pose proof (admitted_range HC gamma a). pose proof (admitted_range HC gamma b).
  rewrite !ceiling_low by (assumption || lra).
  apply fraction_le; [nra | nra |].
  assert (0 < a * b) by nra. pose proof (admitted_falls HC gamma a b ltac:(lra)). nra.
Qed.

(** The ceiling in integers *)

(* The weight of state n, and the mass and the waiting mass up to n, over one denominator. *)
Fixpoint scaled_sums (C : nat) (a : Z) (n : nat) : Z * Z * Z :=
  match n with
  | O => (1, 1, 0)%Z
  | S k => let '(last, total, waiting) := scaled_sums C a k in
           let growth := (Z.of_nat (Nat.min n C) * whole)%Z in
           let next := (a * last)%Z in
           (next, growth * total + next, growth * waiting + Z.of_nat (n - C) * next)%Z
  end.

Definition ceiling_up (C gamma : nat) (c a : Z) : Z :=
  let '(last, total, waiting) := scaled_sums C a (S gamma) in
  long_over_up (whole * total + c * waiting) (a * (total - last)).

Lemma scaled_sums_exact C a n : (1 <= C)%nat ->
  let '(last, total, waiting) := scaled_sums C a n in
  exists scale, 0 < scale /\ IZR last = scale * weight C (value a) n /\
    IZR total = scale * mass C (value a) n /\ IZR waiting = scale * waiting_mass C (value a) n.
Proof.
  intro HC. induction n as [| n IH]; cbn [scaled_sums].
  - exists 1. rewrite !weighted_0. simpl. lra.
  - destruct (scaled_sums C a n) as [[last total] waiting].
    destruct IH as (scale & Hscale & Hlast & Htotal & Hwaiting).
    pose proof (busy_pos C n HC) as Hbusy.
    exists (scale * busy C (S n) * IZR whole). split; [unfold whole; nra |].
    rewrite !weighted_S, weight_S, !plus_IZR, !mult_IZR, <- !INR_IZR_INZ, Hlast, Htotal, Hwaiting.
    fold (busy C (S n)). unfold value, whole. repeat split; field; lra.
Qed.

Lemma ceiling_up_bound C gamma c a : (1 <= C)%nat -> (0 < a)%Z ->
  ceiling C gamma (value c) (value a) <= value (ceiling_up C gamma c a).
Proof.
  intros HC Ha. unfold ceiling_up.
  pose proof (scaled_sums_exact C a (S gamma) HC) as Hsums.
  destruct (scaled_sums C a (S gamma)) as [[last total] waiting].
  destruct Hsums as (scale & Hscale & Hlast & Htotal & Hwaiting).
  pose proof (mass_pos HC _ gamma (Rlt_le _ _ (value_pos a Ha))) as Hmass.
  apply IZR_lt in Ha.
  assert (Hopen : IZR (total - last) = scale * mass C (value a) gamma).
  { rewrite minus_IZR, Htotal, Hlast, weighted_S. ring. }
  eapply Rle_trans; [apply Req_le | apply long_over_up_bound].
  - unfold ceiling. set (load := value a) in *. unfold value.
    rewrite plus_IZR, !mult_IZR, Hopen, Htotal, Hwaiting.
    replace (IZR a) with (load * IZR whole) by (unfold load, value, whole; lra).
    unfold whole. field. unfold load at 2, value at 1. lra.
  - apply lt_IZR. rewrite mult_IZR, Hopen. repeat apply Rmult_lt_0_compat; assumption.
Qed.
