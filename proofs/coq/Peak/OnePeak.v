(* The congestion ratio has one peak, and what that says about g. *)
From StaticQ Require Export Dispersion.

(* The ratio rises up to the load z and falls after it, and the excess changes sign there. *)
Record is_peak (C gamma : nat) (z : R) : Prop := {
  peak_pos : 0 < z;
  excess_before : forall a, 0 < a < z -> 0 < excess C gamma a;
  excess_at : excess C gamma z = 0;
  excess_after : forall a, z < a -> excess C gamma a < 0;
  rises_before : forall a b, 0 < a < b -> b <= z -> ratio C gamma a < ratio C gamma b;
  falls_after : forall a b, z <= a < b -> ratio C gamma b < ratio C gamma a
}.

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).
Variable gamma : nat.

Lemma weighted_at_0 f n : weighted C 0 f n = f 0%nat.
Proof.
  induction n as [| n IH]; [apply weighted_0 |].
  rewrite weighted_S, IH, weight_S. lra.
Qed.

(* The ratio is 1 at load 0 and continuous, so near 0 it is close to 1. *)
Lemma ratio_near_0 eps top : 0 < eps -> 0 < top ->
  exists a, 0 < a < top /\ 1 - eps < ratio C gamma a < 1 + eps.
Proof.
  intros Heps Htop.
  assert (Hcontinuous : continuity_pt (ratio C gamma) 0).
  { apply continuity_pt_div; try apply weighted_continuous. rewrite weighted_at_0. lra. }
  destruct (Hcontinuous eps Heps) as (delta & Hdelta & Hclose).
  pose proof (Rmin_l delta top). pose proof (Rmin_r delta top).
  pose proof (Rmin_pos delta top Hdelta Htop).
  exists (Rmin delta top / 2). split; [lra |].
  replace 1 with (ratio C gamma 0).
  2: { unfold ratio. rewrite !weighted_at_0, (stay_low HC) by lia. lra. }
  apply Rabs_lt_between', Hclose. repeat split; [lra |].
  apply Rabs_lt_between'. lra.
Qed.

(** If nobody waits, the peak is at load 0 *)

Lemma factor_low : (gamma < C)%nat -> congestion_factor C gamma = 1.
Proof.
  intro Hlow. pose proof (INR_ge_1 C HC). apply Rle_antisym.
  - apply (factor_le HC). intros a Ha.
    rewrite (ratio_low HC) by exact Hlow. apply (admitted_range HC). lra.
  - apply Rnot_lt_le. intro Hbelow.
    destruct (ratio_near_0 (1 - congestion_factor C gamma) 1) as (a & Ha & Hclose); [lra .. |].
    pose proof (ratio_le_factor HC gamma a). lra.
Qed.

(* If the excess at b were not negative, the ratio would rise up to b; but it never rises. *)
Lemma excess_low b : (gamma < C)%nat -> 0 < b -> excess C gamma b < 0.
Proof.
  intros Hlow Hb.
  enough (0 < (b / 2 - b) * excess C gamma b) by nra.
  apply (excess_points_up HC); try lra.
  rewrite !(ratio_low HC) by exact Hlow. apply (admitted_falls HC). lra.
Qed.

Lemma ratio_falls_low a b : (gamma < C)%nat -> 0 < a < b -> ratio C gamma b < ratio C gamma a.
Proof.
  intros Hlow Hab. pose proof (excess_low a Hlow (proj1 Hab)).
  apply (ratio_lower_beyond HC); nra.
Qed.

(** If some wait, the ratio starts at 1, rises above 1, and ends below 1 *)

(* At a load below 1, the wait of those who find gamma others outweighs the blocking. *)
Lemma ratio_above_1 a : (C <= gamma)%nat -> 0 < a < 1 -> 1 < ratio C gamma a.
Proof.
  intros Hwaits Ha. pose proof (INR_ge_1 C HC). pose proof (le_INR _ _ Hwaits).
  apply Rlt_div_r; [apply (mass_pos HC); lra |].
  destruct gamma as [| k]; [lia |].
  rewrite !weighted_S, (weight_S C a (S k)). unfold stay at 2.
  rewrite busy_high, (S_INR (S k)) by lia.
  pose proof (mass_le_stay_mass HC a k ltac:(lra)).
  set (share := weight C a (S k) / INR C).
  assert (0 < share) by (apply Rdiv_lt_0_compat; [apply (weight_pos HC) |]; lra).
  replace (1 * weight C a (S k)) with (INR C * share) by (unfold share; field; lra).
  unfold share, Rdiv in *. nra.
Qed.

(* E[L] is at most gamma + 1. *)
Lemma ratio_at_most_1 : ratio C gamma (INR (S gamma)) <= 1.
Proof.
  set (b := INR (S gamma)). assert (Hb : 1 <= b) by (apply INR_ge_1; lia).
  apply Rle_div_l; [apply (mass_pos HC); lra |].
  enough (Hmean : weighted C b INR (S gamma) <= b * mass C b (S gamma)).
  { rewrite first_moment in Hmean. nra. }
  rewrite mass_eq, scal_sum. apply sum_Rle. intros i Hi%le_INR. fold b in Hi.
  pose proof (weight_pos HC b i ltac:(lra)). nra.
Qed.

(* The excess points towards load 1/2 from both sides, so it vanishes in between. *)
Lemma excess_has_root : (C <= gamma)%nat -> exists z, 0 < z /\ excess C gamma z = 0.
Proof.
  intro Hwaits. pose proof (ratio_above_1 (1 / 2) Hwaits ltac:(lra)) as Hmiddle.
  destruct (ratio_near_0 (ratio C gamma (1 / 2) - 1) (1 / 2)) as (a & Ha & Hclose); [lra .. |].
  pose proof ratio_at_most_1 as Hfar. pose proof (INR_ge_1 (S gamma) ltac:(lia)) as Hb.
  set (b := INR (S gamma)) in *.
  assert (0 < (1 / 2 - a) * excess C gamma a) by (apply (excess_points_up HC); lra).
  assert (0 < (1 / 2 - b) * excess C gamma b) by (apply (excess_points_up HC); lra).
  destruct (IVT (fun x => - excess C gamma x) a b) as (z & Hz & Hroot); [| nra .. |].
  - apply continuity_opp, excess_continuous.
  - exists z. lra.
Qed.

(* A root is a strict maximum, so the excess points towards it from everywhere. *)
Lemma root_is_peak z : 0 < z -> excess C gamma z = 0 -> is_peak C gamma z.
Proof.
  intros Hz Hroot.
  assert (Htowards : forall a, 0 < a -> a <> z -> 0 < (z - a) * excess C gamma a).
  { intros a Ha Hne. apply (excess_points_up HC); auto.
    apply (ratio_le_beyond HC); auto. rewrite Hroot. lra. }
  assert (Hbefore : forall a, 0 < a < z -> 0 < excess C gamma a).
  { intros a Ha. specialize (Htowards a ltac:(lra) ltac:(lra)). nra. }
  assert (Hafter : forall a, z < a -> excess C gamma a < 0).
  { intros a Ha. specialize (Htowards a ltac:(lra) ltac:(lra)). nra. }
  split; auto.
  - intros a b Hab [Hb | ->]; apply (ratio_lower_beyond HC); try lra.
    + specialize (Hbefore b ltac:(lra)). nra.
    + rewrite Hroot. lra.
  - intros a b [[Ha | <-] Hab]; apply (ratio_lower_beyond HC); try lra.
    + specialize (Hafter a Ha). nra.
    + rewrite Hroot. lra.
Qed.

Lemma peak_exists : (C <= gamma)%nat -> exists z, is_peak C gamma z.
Proof.
  intro Hwaits. destruct (excess_has_root Hwaits) as (z & Hz & Hroot).
  exists z. now apply root_is_peak.
Qed.

(** Where g is attained *)

Lemma factor_at_root z :
  0 < z <= INR C -> excess C gamma z = 0 -> congestion_factor C gamma = ratio C gamma z.
Proof.
  intros Hz Hroot. apply (factor_attained HC); [exact Hz |]. intros a Ha.
  apply (ratio_le_beyond HC); [lra .. |]. rewrite Hroot. lra.
Qed.

Lemma factor_at_capacity :
  congestion_factor C gamma = ratio C gamma (INR C) <-> 0 <= excess C gamma (INR C).
Proof.
  pose proof (INR_ge_1 C HC). split.
  - intro Hattained. apply Rnot_lt_le. intro Hfalling.
    assert (exists a, 0 < a < INR C /\ ratio C gamma (INR C) < ratio C gamma a) as (a & Ha & Hmore).
    { destruct (le_lt_dec C gamma) as [Hwaits | Hlow].
      - destruct (peak_exists Hwaits) as (z & [Hz Hbefore Hroot _ _ Hfalls]).
        assert (z < INR C).
        { apply Rnot_le_lt.
          intros [Hlater | Hsame]; [specialize (Hbefore (INR C)) | subst z]; lra. }
        exists z. split; [| apply Hfalls]; lra.
      - exists (1 / 2). split; [| apply ratio_falls_low]; auto; lra. }
    pose proof (ratio_le_factor HC gamma a). lra.
  - intro Hrising. apply (factor_attained HC); [lra |]. intros a Ha.
    apply (ratio_le_beyond HC); nra.
Qed.

Lemma factor_at_peak z :
  is_peak C gamma z -> congestion_factor C gamma = ratio C gamma (Rmin z (INR C)).
Proof.
  intros [Hz Hbefore Hroot _ _ _]. pose proof (INR_ge_1 C HC).
  destruct (Rle_lt_dec z (INR C)) as [Hinside | Hbeyond].
  - rewrite Rmin_left by exact Hinside. now apply factor_at_root.
  - rewrite Rmin_right by lra. apply factor_at_capacity. left. apply Hbefore. lra.
Qed.

(* Loads a and b on either side of the maximiser enclose g, since E[L] rises with the load. *)
Lemma factor_bracket a b : 0 < a <= b -> b <= INR C ->
  0 <= excess C gamma a -> b = INR C \/ excess C gamma b <= 0 ->
  ratio C gamma a <= congestion_factor C gamma <= b * ratio C gamma b / a.
Proof.
  intros Hab Hb Hleft Hright.
  split; [apply (ratio_le_factor HC); lra |].
  assert (Hbetween : forall x, a <= x <= b -> ratio C gamma x <= b * ratio C gamma b / a).
  { intros x Hx. apply (Rle_div_r _ _ a); [lra |].
    pose proof (mean_rises HC INR x b (S gamma) le_INR ltac:(lra)) as Hmean.
    pose proof (ratio_pos HC gamma x ltac:(lra)).
    rewrite !first_moment in Hmean.
    assert (x * ratio C gamma x <= b * ratio C gamma b) by (unfold ratio; lra). nra. }
  apply (factor_le HC). intros x Hx.
  destruct (Rlt_le_dec x a) as [Hearly | Hfrom_a]; [| destruct (Rlt_le_dec b x) as [Hlate | Hto_b]].
  - apply Rle_trans with (ratio C gamma a); [apply (ratio_le_beyond HC) | apply Hbetween]; nra.
  - apply Rle_trans with (ratio C gamma b); [apply (ratio_le_beyond HC) | apply Hbetween]; nra.
  - apply Hbetween. lra.
Qed.
End Servers.
