(* Section 3.4: a static policy with no cutoff can be arbitrarily poor, and the paper's example. *)
From StaticQ Require Export LinearClass.

Section OpenQueue.
Variables a b : R.
Hypotheses (Ha : 0 < a) (Hb : 0 < b).
Local Notation m := (linear_instance 1 a b).

Let Hm : regular m := linear_regular 1 a b one_server Ha Hb.

Definition open_outcome (x : R) : outcome :=
  {| revenue := revenue_rate m x;
     throughput := x;
     in_system := x / (1 - x);
     congestion := x / (1 - x) |}.

(* The M/M/1 queue.  Its law is geometric, and its mean comes from squaring that series. *)
Lemma open_yields x : 0 <= x < 1 -> yields m (fun _ => x) (open_outcome x).
Proof.
  intro Hx. pose proof (fun n => pow_le x n (proj1 Hx)) as Hsign.
  assert (Hgeometric : is_series (fun n => x ^ n) (/ (1 - x))).
  { apply is_series_geom. rewrite Rabs_pos_eq; lra. }
  assert (Hconstant : forall k : R, is_series (fun n => k * ((1 - x) * x ^ n)) k).
  { intro k. apply (series_ext (series_scale (k * (1 - x)) Hgeometric)); intros; field; lra. }
  exists (fun n => (1 - x) * x ^ n). repeat split; try apply Hconstant.
  - intro n. specialize (Hsign n). nra.
  - apply (series_ext (Hconstant 1)); intros; ring.
  - intro n. rewrite busy_high by (simpl; lia). simpl. ring.
  - pose proof (is_series_mult_pos _ _ _ _ Hgeometric Hgeometric Hsign Hsign) as Hsquare.
    apply (series_ext (series_scale (1 - x) (series_plus Hsquare (series_scale (-1) Hgeometric)))).
    + intro n. rewrite (sum_eq _ (fun _ => x ^ n)), sum_cte, S_INR; [ring |].
      intros i Hi. rewrite <- pow_add. f_equal. lia.
    + simpl. field. lra.
  - simpl. ring.
Qed.

(* A rate of 1 or more is unstable. *)
Lemma open_objective x s : 0 <= x <= b -> yields m (fun _ => x) s ->
  x < 1 /\ objective s = x * ((b - x) / a) - x / (1 - x).
Proof.
  intros Hx Hs.
  assert (Hstable : x < 1).
  { pose proof (throughput_lt_capacity Hm (achievable_intro (m := m) (fun _ => Hx) Hs)) as Hbelow.
    destruct Hs as (P & (_ & Htotal & _) & _ & Hflow & _).
    rewrite (series_unique Hflow (series_scale x Htotal)) in Hbelow. simpl in Hbelow. lra. }
  split; [exact Hstable |].
  now rewrite (outcome_unique Hm Hs (open_yields x (conj (proj1 Hx) Hstable))).
Qed.
End OpenQueue.

(* With no cutoff the objective is at most (kappa - 1) x - x^2, so at most (kappa - 1)^2 / 4.
   The optimum is at least (kappa - 1) / 2 once the optimal rate is 2. *)
Theorem no_cutoff_share kappa a o x s : 1 < kappa < 2 -> 8 / (kappa - 1) <= a ->
  let m := linear_instance 1 a (kappa * a) in
  optimal m o -> 0 <= x <= Lambda m -> yields m (fun _ => x) s ->
  0 < objective o /\ objective s <= (kappa - 1) / 2 * objective o.
Proof.
  intros Hkappa Hlarge m Ho Hx Hs. apply Rle_div_l in Hlarge; [| lra].
  assert (Ha : 0 < a) by nra. assert (Hab : a < kappa * a < 2 * a) by nra.
  assert (Hoptimum : (kappa - 1) / 2 <= objective o).
  { destruct (class_measures _ _ Hab o Ho) as (_ & _ & _ & _ & ->).
    destruct (best_rate_spec _ _ Hab) as [Hu Hroot].
    assert (2 <= best_rate a (kappa * a)) by nra.
    apply -> Rle_div_r; nra. }
  assert (Hopen : objective s <= (kappa - 1) ^ 2 / 4).
  { destruct (open_objective a (kappa * a) Ha ltac:(lra) x s Hx Hs) as [Hstable ->].
    assert (x + x * x <= x / (1 - x)) by (apply -> Rle_div_r; nra).
    assert ((kappa * a - x) / a <= kappa) by (apply Rle_div_l; lra).
    pose proof (pow2_ge_0 (2 * x - (kappa - 1))). nra. }
  nra.
Qed.

(** The example with a = 1000 and kappa = 1.05 *)

Local Notation example := (linear_instance 1 1000 1050).

Theorem example_optimum :
  (exists o, optimal example o) /\
  forall o, optimal example o -> 0.0377171 < objective o < 0.0377172.
Proof.
  assert (Hab : 1000 < 1050 < 2 * 1000) by lra.
  split; [apply (class_optimum _ _ Hab) |].
  intros o (_ & _ & _ & _ & ->)%(class_measures _ _ Hab).
  destruct (best_rate_spec _ _ Hab) as [Hu Hroot].
  assert (6.141428 < best_rate 1000 1050 < 6.141429) by nra. lra.
Qed.

(* The objective is concave, so it lies below its tangent at a rate z near the best one. *)
Lemma example_open_le x s :
  0 <= x <= 1050 -> yields example (fun _ => x) s -> objective s < 0.00060927.
Proof.
  intros Hx Hs. destruct (open_objective 1000 1050 ltac:(lra) ltac:(lra) x s Hx Hs) as [Hstable ->].
  set (z := 0.024077548).
  assert (Hqueue : x / (1 - x) = (x - z ^ 2) / (1 - z) ^ 2 + ((x - z) / (1 - z)) ^ 2 / (1 - x)).
  { unfold z. field. lra. }
  assert (0 <= ((x - z) / (1 - z)) ^ 2 / (1 - x)).
  { apply Rdiv_le_0_compat; [apply pow2_ge_0 | lra]. }
  pose proof (pow2_ge_0 (x - z)). rewrite Hqueue. unfold z in *. lra.
Qed.

Theorem example_no_cutoff :
  (forall x s, 0 <= x <= 1050 -> yields example (fun _ => x) s -> objective s < 0.00060927) /\
  (exists x s, 0 <= x <= 1050 /\ yields example (fun _ => x) s /\ 0.00060926 < objective s).
Proof.
  split; [exact example_open_le |].
  exists 0.024078, (open_outcome 1000 1050 0.024078).
  split; [lra |]. split; [apply open_yields; lra |].
  unfold objective; simpl. unfold revenue_rate; simpl. lra.
Qed.

Theorem example_ratio o : optimal example o ->
  (forall x s, 0 <= x <= 1050 -> yields example (fun _ => x) s ->
     objective s < 0.016154 * objective o) /\
  (exists x s, 0 <= x <= 1050 /\ yields example (fun _ => x) s /\
     0.016153 * objective o < objective s).
Proof.
  intros Hoptimum%example_optimum.
  destruct example_no_cutoff as (Hall & x & s & Hx & Hs & Hvalue). split.
  - intros y t Hy Ht. specialize (Hall y t Hy Ht). lra.
  - exists x, s. do 2 (split; [assumption |]). lra.
Qed.
