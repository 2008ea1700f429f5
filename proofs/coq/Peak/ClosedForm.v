(* With enough waiting places the worst load is C, and then g is a rational number. *)
From StaticQ Require Export OnePeak Erlang.

(* Var L - E[L] at load C with n waiting places, times (J + n)^2. *)
Definition quartic (C n : nat) : R :=
  INR n * (J C + INR n) * ((INR n ^ 2 - 1) / 3 - INR C) - (INR n * (INR n + 1) / 2 - INR C) ^ 2.

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).
Local Notation c := (INR C).
Local Notation level := (weight C c C).

(** The first three moments at load C, where the states from C - 1 on are equally likely *)

Lemma mass_at_capacity n : mass C c (n + C) = level * (J C + INR n).
Proof.
  rewrite (mass_high HC), (mass_low HC), (erlang_sum_J C HC), (weight_low HC), plus_INR by lia.
  ring.
Qed.

Lemma first_moment_at_capacity n :
  weighted C c INR (n + C) = level * (c * (J C + INR n - 1) + INR n * (INR n + 1) / 2).
Proof.
  rewrite (first_moment_high HC), (mass_at_capacity 0 : mass C c C = _), plus_INR by lia.
  simpl INR. field.
Qed.

Lemma second_moment_at_capacity n :
  weighted C c square (n + C) =
  level * (c * (J C - 1) + c ^ 2 * (J C + INR n - 2) +
           INR n * (INR n + 1) * (c + (2 * INR n + 1) / 6)).
Proof.
  induction n as [| n IH].
  - assert (Hnobody_waits : weighted C c square C - weighted C c INR C =
                            c * (weighted C c INR C - c * level)).
    { destruct C as [| fewer]; [lia |]. rewrite second_moment, weighted_S. f_equal.
      ring_simplify. apply sum_eq. intros i Hi. rewrite (stay_low HC) by lia. ring. }
    pose proof (first_moment_at_capacity 0) as Hfirst. simpl in Hfirst |- *.
    rewrite Hfirst in Hnobody_waits. lra.
  - change (S n + C)%nat with (S (n + C)).
    rewrite weighted_S, IH, (weight_high HC (S _)) by lia.
    unfold square. rewrite !S_INR, plus_INR. field.
Qed.

Lemma level_pos : 0 < level.
Proof. now apply (weight_pos HC), INR_gt_0. Qed.

Lemma excess_at_capacity n : excess C (C - 1 + n) c = level ^ 2 * quartic C n.
Proof.
  unfold excess, quartic. replace (S (C - 1 + n)) with (n + C)%nat by lia.
  rewrite second_moment_at_capacity, first_moment_at_capacity, mass_at_capacity. field.
Qed.

Lemma ratio_at_capacity n :
  ratio C (C - 1 + n) c = 1 + (INR n * (INR n + 1) / 2 - c) / (c * (J C + INR n)).
Proof.
  pose proof (INR_gt_0 C HC). pose proof (J_ge_2 C HC).
  pose proof (pos_INR n). pose proof level_pos.
  transitivity (weighted C c INR (S (C - 1 + n)) / mass C c (S (C - 1 + n)) / c).
  - now rewrite <- congestion_ratio_eq, mass_eq.
  - replace (S (C - 1 + n)) with (n + C)%nat by lia.
    rewrite first_moment_at_capacity, mass_at_capacity. field. lra.
Qed.

(** The sign of the quartic *)

(* The quartic is its value at J = 2, plus a term that is not negative once n^2 >= 3 C + 1. *)
Lemma quartic_split n : let x := INR n in
  quartic C n = x * (x + 1) * (x ^ 2 + x - 8) / 12 - c * x - c ^ 2 +
                (J C - 2) * (x * ((x ^ 2 - 1) / 3 - c)).
Proof. unfold quartic. simpl. field. Qed.

Lemma quartic_not_before n : 0 <= quartic C n -> 3 * c + 1 <= INR n ^ 2.
Proof.
  unfold quartic. intro Hsign. apply Rnot_lt_le. intro Hfew.
  pose proof (INR_gt_0 C HC). pose proof (J_ge_2 C HC).
  destruct (pos_INR n) as [Hn | Hn].
  - assert (0 < INR n * (J C + INR n)) by nra.
    pose proof (pow2_ge_0 (INR n * (INR n + 1) / 2 - c)). nra.
  - rewrite <- Hn in Hsign. nra.
Qed.

Lemma quartic_stays n : 0 <= quartic C n -> 0 <= quartic C (S n).
Proof.
  intro Hsign. pose proof (quartic_not_before n Hsign) as Hmany.
  pose proof (INR_gt_0 C HC). pose proof (J_ge_2 C HC). pose proof (pos_INR n).
  set (x := INR n) in *.
  assert (Hstep : quartic C (S n) - quartic C n =
                  ((x + 3) * (x ^ 2 - 1) / 3 - c) + (J C - 2) * (x ^ 2 + x - c)).
  { unfold quartic. rewrite S_INR. fold x. field. }
  assert (0 <= (x + 3) * (x ^ 2 - 1) / 3 - c) by nra.
  assert (0 <= (J C - 2) * (x ^ 2 + x - c)) by (apply Rmult_le_pos; lra).
  lra.
Qed.

(* Put in J = 2 and the largest C, which is (n^2 - 5) / 4. *)
Lemma quartic_by_then n : 4 * c + 5 <= INR n ^ 2 -> 0 <= quartic C n.
Proof.
  intro Hmany. rewrite quartic_split.
  pose proof (INR_ge_1 C HC). pose proof (J_ge_2 C HC). pose proof (pos_INR n).
  set (x := INR n) in *. assert (Hx : 3 <= x) by nra.
  assert (0 <= (J C - 2) * (x * ((x ^ 2 - 1) / 3 - c))) by (repeat apply Rmult_le_pos; lra).
  assert (0 <= (x ^ 2 - 5 - 4 * c) * (x ^ 2 - 5 + 4 * c + 4 * x)) by (apply Rmult_le_pos; lra).
  assert (0 <= (x - 3) * (x ^ 3 - x ^ 2 - x + 25)) by (apply Rmult_le_pos; nra).
  lra.
Qed.

Lemma worst_at_capacity n :
  congestion_factor C (C - 1 + n) = ratio C (C - 1 + n) c <-> 0 <= quartic C n.
Proof.
  rewrite (factor_at_capacity HC), excess_at_capacity.
  pose proof (pow_lt _ 2 level_pos). split; intro; nra.
Qed.
End Servers.

Lemma closed_form_of_g (C n : nat) : (1 <= C)%nat ->
  let gamma := (C - 1 + n)%nat in
  (congestion_factor C gamma = congestion_ratio C gamma (INR C) <-> 0 <= quartic C n) /\
  (0 <= quartic C n ->
   congestion_factor C gamma = 1 + (INR n * (INR n + 1) / 2 - INR C) / (INR C * (J C + INR n))) /\
  (0 <= quartic C n -> 0 <= quartic C (S n)) /\
  (0 <= quartic C n -> 3 * INR C + 1 <= INR n ^ 2) /\
  (4 * INR C + 5 <= INR n ^ 2 -> 0 <= quartic C n).
Proof.
  intros HC gamma. rewrite congestion_ratio_eq by now apply INR_gt_0.
  split; [exact (worst_at_capacity HC n) |]. repeat split.
  - intro Hsign. rewrite <- (ratio_at_capacity HC). now apply worst_at_capacity.
  - exact (quartic_stays HC n).
  - exact (quartic_not_before HC n).
  - exact (quartic_by_then HC n).
Qed.
