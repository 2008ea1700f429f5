(* g(2) in real radicals, by Ferrari's method, and its minimal polynomial. *)
From StaticQ Require Export Factors Irreducible.

Lemma cube_root x : 0 < x -> Rpower x (1 / 3) ^ 3 = x.
Proof.
  intro Hx. rewrite <- Rpower_pow, Rpower_mult by apply exp_pos.
  replace (1 / 3 * INR 3) with 1 by (simpl; field). now apply Rpower_1.
Qed.

(* Cardano's formula for the resolvent cubic: c^3 and (55 / c)^3 add up to 997. *)
Lemma resolvent_root :
  let c := Rpower ((997 + 69 * sqrt 69) / 2) (1 / 3) in
  let t := (2 + c + 55 / c) / 3 in
  0 < t /\ t ^ 3 - 2 * t ^ 2 - 17 * t - 25 = 0.
Proof.
  intros c t. assert (Hc : 0 < c) by apply exp_pos.
  pose proof (sqrt_pos 69). pose proof (sqrt_sqrt 69 ltac:(lra)).
  assert (Hcube : c ^ 3 = (997 + 69 * sqrt 69) / 2) by (apply cube_root; lra).
  split.
  - pose proof (Rinv_0_lt_compat c Hc). unfold t. lra.
  - transitivity (((c ^ 3) ^ 2 - 997 * c ^ 3 + 55 ^ 3) / (27 * c ^ 3)); [unfold t; field; lra |].
    apply Rmult_eq_0_compat_r. rewrite Hcube. lra.
Qed.

(* A root t of the resolvent splits the quartic into two quadratics. *)
Lemma quartic_root t : 0 < t -> t ^ 3 - 2 * t ^ 2 - 17 * t - 25 = 0 ->
  let y := (sqrt t + sqrt (2 - t + 10 / sqrt t)) / 2 in
  1.4 <= y /\ 2 * y ^ 4 - 2 * y ^ 2 - 10 * y + 9 = 0.
Proof.
  intros Ht Hresolvent.
  assert (Hsize : 5.7 <= t <= 5.75).
  { split; apply Rnot_lt_le; intro Hfar.
    - assert (0 < (5.7 - t) * (t ^ 2 + 3.7 * t + 4.09)) by (apply Rmult_lt_0_compat; nra). lra.
    - assert (0 < (t - 5.75) * (t ^ 2 + 3.75 * t + 4.5625)) by (apply Rmult_lt_0_compat; nra).
      lra. }
  pose proof (sqrt_pos t) as Hu. pose proof (sqrt_sqrt t ltac:(lra)) as Hu2.
  set (u := sqrt t) in *. assert (Hu_size : 2.3 <= u <= 2.4) by nra.
  assert (Hquotient : 4.1 <= 10 / u) by (apply (Rle_div_r _ _ u); lra).
  pose proof (sqrt_pos (2 - t + 10 / u)) as Hv.
  pose proof (sqrt_sqrt (2 - t + 10 / u) ltac:(lra)) as Hv2.
  set (v := sqrt (2 - t + 10 / u)) in *. intro y. split; [unfold y; nra |].
  transitivity ((v * v - (2 - t + 10 / u)) * (y ^ 2 + u * y + (t - 1 + 5 / u) / 2) / 2
                - (t ^ 3 - 2 * t ^ 2 - 17 * t - 25) / (2 * t)).
  - rewrite <- Hu2. unfold y. field. lra.
  - rewrite Hv2, Hresolvent. lra.
Qed.

(* From 1.4 on the quartic rises, so it has one root there. *)
Lemma large_root_unique x y : 1.4 <= x -> 1.4 <= y ->
  2 * x ^ 4 - 2 * x ^ 2 - 10 * x + 9 = 0 -> 2 * y ^ 4 - 2 * y ^ 2 - 10 * y + 9 = 0 -> x = y.
Proof.
  intros Hx Hy Hroot_x Hroot_y.
  assert (Hsquares : 2.9 <= x ^ 2 + y ^ 2 - 1) by nra.
  assert (Hslope : 0 < 2 * (x + y) * (x ^ 2 + y ^ 2 - 1) - 10) by nra.
  apply Rmult_eq_reg_r with (2 * (x + y) * (x ^ 2 + y ^ 2 - 1) - 10); lra.
Qed.

Lemma g_2_radicals :
  let c := Rpower ((997 + 69 * sqrt 69) / 2) (1 / 3) in
  let t := (2 + c + 55 / c) / 3 in
  congestion_factor 1 2 = (sqrt t + sqrt (2 - t + 10 / sqrt t)) / 2.
Proof.
  destruct resolvent_root as [Ht Hresolvent].
  destruct (quartic_root _ Ht Hresolvent) as [Hlarge Hroot].
  apply large_root_unique; [| exact Hlarge | exact g_2_quartic | exact Hroot].
  apply Rle_trans with (ratio 1 2 1); [write_out | apply (ratio_le_factor one_server); simpl]; lra.
Qed.

Lemma g_2_has_degree_4 : let y := congestion_factor 1 2 in
  2 * y ^ 4 - 2 * y ^ 2 - 10 * y + 9 = 0 /\
  forall a b c d, relation y a b c d -> (a = 0 /\ b = 0 /\ c = 0 /\ d = 0)%Z.
Proof. exact (conj g_2_quartic (relation_is_trivial _ g_2_quartic)). Qed.
