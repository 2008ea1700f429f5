(* A box of linear demands and a box of exponential demands that pass the test at their corners. *)
From StaticQ Require Export Corners UpperBound.

(* With one server, no policy earns more than the best net revenue rate, and cutoff 0 at rate z
   earns the net revenue rate at z for a share 1 / (1 + z) of the time. *)
Lemma loss_policy_keeps m share z most :
  servers m = 1%nat -> mu m = 1 -> 0 <= cost m -> 0 <= share -> 0 <= z ->
  (forall x, 0 <= x -> x * (price m x - cost m) <= most) ->
  share * most <= z * (price m z - cost m) / (1 + z) ->
  mixture_keeps m share 1 (static z 0) (static z 0).
Proof.
  intros Hone Hmu Hcost Hshare Hz Hmost Hearns o s s' Ho Hs _.
  assert (Hupper : objective o <= most).
  { apply (objective_upper_bound m (fun _ => 0)); [lra | | | exact Ho].
    - apply (eventually_linear _ 0 0 0). intros. ring.
    - intros n x [Hx%Hmost _]. rewrite Hmu. pose proof (pos_INR (n - servers m)). nra. }
  assert (Hstatic : objective s = z * (price m z - cost m) / (1 + z)).
  { destruct Hs as (P & (_ & Htotal & Hbalance) & Hrevenue & _ & Hnumber & Hcongestion).
    assert (Hnext : forall n, P (S n) = static z 0 n * P n).
    { intro n. rewrite Hbalance, Hone, Hmu, busy_high by lia. simpl. ring. }
    assert (Hmean : forall (f : nat -> R) (total : R),
              is_series (fun n => f n * P n) total -> total = (f 0%nat + f 1%nat * z) * P 0%nat).
    { intros f total Hf. apply (series_unique Hf).
      eapply series_ext; [apply (series_finite (fun n => f n * P n) 1) | easy |].
      - intros [| [| n]] Hn; try lia. rewrite Hnext. unfold static. simpl. ring.
      - simpl. rewrite Hnext. unfold static. simpl. ring. }
    assert (Hempty : 1 = (1 + 1 * z) * P 0%nat).
    { apply (Hmean (fun _ => 1)), (series_ext Htotal); intros; ring. }
    unfold objective. rewrite Hcongestion, (Hmean _ _ Hrevenue), (Hmean _ _ Hnumber).
    replace (P 0%nat) with (1 / (1 + z)) by (field_simplify_eq; lra).
    unfold revenue_rate, static. simpl. field. lra. }
  nra.
Qed.

Lemma linear_box_example : holds_at_corners (scaled_linear 1) (2 / 3) 1 2 0 1.
Proof.
  exists 1, (1 / 3), 0%nat, (1 / 3), 0%nat.
  repeat split; try lra.
  intros x c top Hx Hc.
  apply loss_policy_keeps with (most := 1 / (4 * x)); simpl; try (easy || lra).
  - intros rate _. pose proof (pow2_ge_0 (2 * x * rate - 1)). destruct Hx as [-> | ->]; lra.
  - destruct Hx as [-> | ->]; lra.
Qed.

(* The net revenue rate is at most exp (x - 1), which is 1 or e <= 3 at the corners. *)
Lemma exponential_box_example : holds_at_corners (scaled_exponential 1) (1 / 3) 1 2 0 1.
Proof.
  exists 1, 1, 0%nat, 1, 0%nat.
  repeat split; try lra.
  intros x c top Hx Hc.
  apply loss_policy_keeps with (most := exp (x - 1)); simpl; try (easy || lra).
  - intros rate [Hrate | <-]; pose proof (exp_pos (x - 1)) as Hpeak; [| lra].
    pose proof (ln_tangent _ _ Hpeak Hrate) as Htangent. rewrite ln_exp in Htangent. lra.
  - rewrite ln_1. destruct Hx as [-> | ->].
    + replace (1 - 1) with 0 by ring. rewrite exp_0. lra.
    + replace (2 - 1) with 1 by ring. pose proof exp_le_3. lra.
Qed.

Lemma box_examples :
  holds_at_corners (scaled_linear 1) (2 / 3) 1 2 0 1 /\
  holds_at_corners (scaled_exponential 1) (1 / 3) 1 2 0 1.
Proof. exact (conj linear_box_example exponential_box_example). Qed.
