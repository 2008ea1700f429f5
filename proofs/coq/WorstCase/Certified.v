(* From an accepted certificate to the model: some static policy keeps the certified share. *)
From StaticQ Require Export BestStatic Soundness UpperBound.

Lemma bounded_is_linear d scale :
  0 <= scale -> stay_bounded d -> at_most_linear (fun n => scale * d n).
Proof.
  intros Hscale [size Hsize]. exists (scale * size). intro n.
  specialize (Hsize n). pose proof (pos_INR n). assert (0 <= scale * size) by nra.
  apply Rabs_le. nra.
Qed.

(* The price net of a customer's own service, by load, with [best] for the unit of money. *)
Definition net_price (m : instance) (best a : R) : R :=
  mu m / best * (price m (a * mu m) - cost m / mu m).

(* Lemma U, in those units. *)
Lemma capped_objective m best goal o : 0 < mu m -> 0 < best ->
  capped (servers m) (Lambda m / mu m) (cost m / best) (net_price m best) goal ->
  achievable m o -> objective o <= best * goal.
Proof.
  intros Hmu Hbest (d & Hbounded & Hstates).
  apply (objective_upper_bound m (fun n => best / mu m * d n)); [exact Hmu | |].
  - apply bounded_is_linear; [apply Rdiv_le_0_compat; lra | exact Hbounded].
  - intros n x Hx.
    assert (Hload : 0 <= x / mu m <= Lambda m / mu m).
    { pose proof (Rinv_0_lt_compat _ Hmu). nra. }
    eapply Rle_trans; [| apply Rmult_le_compat_l, (Hstates n _ Hload); lra].
    unfold net_price. replace (x / mu m * mu m) with x by (field; lra).
    apply Req_le. field. lra.
Qed.

Lemma certified_bound m share cells :
  mhr m -> check (servers m) share cells = true -> within_factor m (value (goal_for share)).
Proof.
  intros Hmhr [Hgoal%Z.leb_le Hpassed]%andb_prop best Hbest Hstatic o.
  pose proof (mhr_regular Hmhr) as Hm. pose proof (mu_pos Hm) as Hmu.
  assert (Hcost : 0 <= cost m / best) by (pose proof (cost_pos Hm); apply Rdiv_le_0_compat; lra).
  apply capped_objective; [exact Hmu | exact Hbest |].
  apply check_from_sound with cells 0%Z; try assumption.
  - exact (servers_pos Hm).
  - apply (mhr_curve_rescaled (mhr_price Hmhr)); [exact Hmu | apply Rdiv_le_0_compat; lra].
  - intros gamma a [Ha Htop%Rle_div_r]; [| exact Hmu].
    apply static_below_ceiling, Hstatic; (assumption || nra).
  - change (decode 0) with 0%Z. now rewrite value_0.
Qed.

Lemma goal_is_below_inverse share : IZR (Z.pos share) / 100000 * value (goal_for share) < 1.
Proof.
  destruct (floor_bounds (whole * 100000) (Z.pos share) eq_refl) as [Hfloor _].
  pose proof (IZR_lt 0 (Z.pos share) eq_refl).
  apply Rle_div_r in Hfloor; [| assumption].
  unfold goal_for, value. rewrite minus_IZR. rewrite mult_IZR in Hfloor. unfold whole in *. lra.
Qed.

Theorem certificate_sound m share cells :
  mhr m -> check (servers m) share cells = true -> static_keeps m (IZR (Z.pos share) / 100000).
Proof.
  intros Hmhr Hpassed.
  apply static_keeps_intro with (value (goal_for share)).
  - exact (mhr_regular Hmhr).
  - pose proof (IZR_lt 0 (Z.pos share) eq_refl). lra.
  - apply goal_is_below_inverse.
  - now apply certified_bound with cells.
Qed.

Corollary certificates_sound {share certificates} : forall {first},
  check_each first share certificates = true ->
  forall m, mhr m -> (first <= servers m < first + length certificates)%nat ->
    static_keeps m (IZR (Z.pos share) / 100000).
Proof.
  induction certificates as [| cells rest IH]; cbn [check_each length]; [lia |].
  intros first [Hcells Hrest]%andb_prop m Hmhr Hservers.
  destruct (Nat.eq_dec first (servers m)) as [-> | Hlater].
  - now apply certificate_sound with cells.
  - apply (IH _ Hrest m Hmhr). lia.
Qed.
