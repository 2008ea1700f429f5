(* Inequalities for exp and ln. *)
From StaticQ Require Export Sums.

Lemma exp_rises u v : u <= v -> exp u <= exp v.
Proof. intros [Hless | ->]; [now apply Rlt_le, exp_increasing | lra]. Qed.

(* The logarithm lies under its tangent at z. *)
Lemma ln_tangent x z : 0 < x -> 0 < z -> z * (ln x - ln z) <= x - z.
Proof.
  intros Hx Hz.
  pose proof (exp_ineq1_le (ln (x / z))) as Htangent.
  rewrite exp_ln, ln_div in Htangent by auto using Rdiv_lt_0_compat.
  apply Rle_div_r in Htangent; lra.
Qed.

Definition exp_cubic (u : R) : R := 1 + u + u * u * (3 + u) / 6.

(* The quotient of the two sides has a derivative of the sign of -u, so it is largest at 0. *)
Lemma cubic_le_exp u : exp_cubic u <= exp u.
Proof.
  set (quotient v := exp_cubic v * exp (- v)).
  destruct (MVT_gen quotient 0 u (fun v => - v ^ 3 / 6 * exp (- v))) as (v & Hv & Hchange).
  { intros v _. unfold quotient, exp_cubic. auto_derive; [easy | field]. }
  { intros v _. unfold quotient, exp_cubic. reg. }
  assert (Hsame_sign : 0 <= v * u).
  { revert Hv. unfold Rmin, Rmax. destruct (Rle_dec 0 u); nra. }
  assert (Hfall : 0 <= v * u * v ^ 2 * exp (- v)).
  { apply Rmult_le_pos; [nra | apply Rlt_le, exp_pos]. }
  assert (Hstart : quotient 0 = 1).
  { unfold quotient, exp_cubic. rewrite Ropp_0, exp_0. field. }
  assert (Hend : quotient u <= 1) by lra.
  unfold quotient in Hend. rewrite exp_Ropp in Hend.
  apply Rle_div_l in Hend; [lra | apply exp_pos].
Qed.

(* The tangent at exp u, with a slope that is rational if u is. *)
Lemma ln_le_line u x : 0 < exp_cubic u -> 0 < x -> ln x <= u - 1 + x / exp_cubic u.
Proof.
  intros Hcubic Hx.
  pose proof (ln_tangent x _ Hx Hcubic) as Htangent.
  pose proof (ln_le _ _ Hcubic (cubic_le_exp u)) as Hlog. rewrite ln_exp in Hlog.
  enough (ln x - u + 1 <= x / exp_cubic u) by lra.
  apply Rle_div_r; nra.
Qed.
