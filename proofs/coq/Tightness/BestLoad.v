(* For a suitable k > 0, the load x that maximises (k + x) (1 - erlang C x) is exactly C.
   That is what the loss policy earns on the hard demand, and C is where Theorem 3 is tight. *)
From StaticQ Require Export Dispersion Erlang.

(* The suitable k. *)
Definition trickle_size (C : nat) : R := J C * (J C - 1) - INR C.

Lemma weighted_quadratic C a k0 k1 k2 n :
  weighted C a (fun i => k0 + k1 * INR i + k2 * square i) n =
  k0 * mass C a n + k1 * weighted C a INR n + k2 * weighted C a square n.
Proof. induction n as [| n IH]; [rewrite !weighted_0 | rewrite !weighted_S, IH]; ring. Qed.

Section Servers.
Variable last : nat.   (* the last state in which a server is free *)
Local Notation C := (S last).
Local Notation full := (weight C (INR C) C).

Let HC : (1 <= C)%nat := le_n_S _ _ (Nat.le_0_l last).
Let HC1 : 1 <= INR C := INR_ge_1 C HC.
Let full_pos : 0 < full.
Proof. apply (weight_pos HC). lra. Qed.

(* The odds that a server is free, at load C; and the k that makes the slope vanish there. *)
Let odds := mass C (INR C) last / full.
Let k := odds * (odds + 1) - INR C.

(** The moments at load C *)

Let odds_pos : 0 < odds.
Proof. apply Rdiv_lt_0_compat; [apply (mass_pos HC); lra | exact full_pos]. Qed.

Let mass_free : mass C (INR C) last = odds * full.
Proof. unfold odds. field. lra. Qed.

Let mass_all : mass C (INR C) C = (odds + 1) * full.
Proof. rewrite weighted_S, mass_free. ring. Qed.

Let first_all x : weighted C x INR C = x * mass C x last.
Proof. now rewrite first_moment, (stay_mass_low HC) by lia. Qed.

Let first_free : weighted C (INR C) INR last = INR C * (odds - 1) * full.
Proof. pose proof (first_all (INR C)) as Hall. rewrite weighted_S, mass_free in Hall. lra. Qed.

Let second_all : weighted C (INR C) square C = INR C * (odds + INR C * (odds - 1)) * full.
Proof.
  pose proof (second_moment C (INR C) last) as Hsecond.
  replace (weighted _ _ (fun i => INR i * _) last) with (weighted C (INR C) INR last) in Hsecond.
  - rewrite first_all, first_free, mass_free in Hsecond. lra.
  - apply sum_eq. intros i Hi. rewrite (stay_low HC) by lia. ring.
Qed.

(** The size of k *)

(* k is a positive multiple of the variance of the number present. *)
Lemma best_load_constant_pos : 0 < k.
Proof.
  set (mean := INR C * odds / (odds + 1)).
  assert (Hmean : 0 < mean) by (apply Rdiv_lt_0_compat; nra).
  set (deviation i := mean * mean + -2 * mean * INR i + 1 * square i).
  assert (Hvariance : forall n, 0 < weighted C (INR C) deviation n).
  { induction n as [| n IH].
    - rewrite weighted_0. unfold deviation, square. simpl. nra.
    - rewrite weighted_S. pose proof (weight_pos HC (INR C) (S n) ltac:(lra)).
      pose proof (pow2_ge_0 (INR (S n) - mean)).
      assert (0 <= deviation (S n)) by (unfold deviation, square; lra). nra. }
  specialize (Hvariance C).
  replace (weighted _ _ deviation C) with (k * (INR C * full / (odds + 1))) in Hvariance.
  - assert (0 < INR C * full / (odds + 1)) by (apply Rdiv_lt_0_compat; nra). nra.
  - unfold deviation. rewrite weighted_quadratic, second_all, first_all, mass_all, mass_free.
    unfold k, mean. field. lra.
Qed.

(* While a server is free, fewer than C customers are present. *)
Lemma odds_le_servers : odds <= INR C.
Proof.
  assert (Hfewer : weighted C (INR C) INR last <= INR last * mass C (INR C) last).
  { rewrite mass_eq, scal_sum. apply sum_Rle. intros i Hi. apply le_INR in Hi.
    pose proof (weight_pos HC (INR C) i ltac:(lra)). nra. }
  rewrite first_free, mass_free in Hfewer.
  replace (INR last) with (INR C - 1) in Hfewer by (rewrite S_INR; ring). nra.
Qed.

(** The maximum *)

(* The numerator of (k + x) (1 - erlang C x) - odds^2, as a polynomial in x / C. *)
Let coefficient i :=
  (INR i + (if (i <=? last)%nat then k else 0) - odds * odds) * weight C (INR C) i.

Let coefficient_sum f : sum_f_R0 (fun i => f i * coefficient i) C =
  weighted C (INR C) (fun i => f i * INR i) C + k * weighted C (INR C) f last
  - odds * odds * weighted C (INR C) f C.
Proof.
  rewrite tech5, !weighted_S. unfold coefficient at 2. rewrite leb_correct_conv by lia.
  enough (sum_f_R0 (fun i => f i * coefficient i) last =
          weighted C (INR C) (fun i => f i * INR i) last
          + (k - odds * odds) * weighted C (INR C) f last) by lra.
  unfold weighted. rewrite scal_sum, <- plus_sum. apply sum_eq. intros i Hi.
  unfold coefficient. rewrite leb_correct by exact Hi. ring.
Qed.

Let polynomial_value v : sum_f_R0 (fun i => coefficient i * v ^ i) C =
  (k + v * INR C) * mass C (v * INR C) last - odds * odds * mass C (v * INR C) C.
Proof.
  rewrite (sum_eq _ (fun i => v ^ i * coefficient i)), coefficient_sum by (intros; ring).
  rewrite Rmult_plus_distr_r, <- first_all, (Rplus_comm (k * _)).
  f_equal; f_equal; [| f_equal |]; apply sum_eq; intros; rewrite weight_scale; ring.
Qed.

(* The polynomial has a double root at 1, and its coefficients change sign twice. *)
Lemma best_load_bound x : 0 < x -> (k + x) * admitted C last x <= odds * odds.
Proof.
  intro Hx. set (v := x / INR C). assert (Hv : x = v * INR C) by (unfold v; field; lra).
  assert (Hroot : sum_f_R0 (fun i => coefficient i * 1 ^ i) C = 0).
  { rewrite polynomial_value, Rmult_1_l, mass_all, mass_free. unfold k. ring. }
  assert (Hflat : sum_f_R0 (fun i => INR i * coefficient i) C = 0).
  { rewrite coefficient_sum, first_free, first_all, mass_free.
    replace (weighted _ _ (fun i => INR i * INR i) C) with (weighted C (INR C) square C).
    - rewrite second_all. unfold k. ring.
    - apply sum_eq. intros. unfold square. ring. }
  assert (Hsign : sum_f_R0 (fun i => coefficient i * v ^ i) C <= 0).
  { destruct (Req_dec v 1) as [-> | Hne]; [lra |].
    apply (two_changes coefficient INR (weight C (INR C)) last (odds * odds - k) v le_INR).
    - intros i Hi. split; [apply (weight_pos HC); lra |].
      unfold coefficient. rewrite leb_correct by exact Hi. ring.
    - rewrite <- Hroot. apply sum_eq. intros. rewrite pow1. ring.
    - nra.
    - exact Hne.
    - rewrite Hflat. lra. }
  rewrite polynomial_value, <- Hv in Hsign.
  unfold admitted, Rdiv. rewrite <- Rmult_assoc. apply Rle_div_l; [apply (mass_pos HC) |]; lra.
Qed.

Lemma best_load_value : (k + INR C) * admitted C last (INR C) = odds * odds.
Proof. unfold admitted, k. rewrite mass_all, mass_free. field. lra. Qed.

Lemma best_load_constant : trickle_size C = k.
Proof.
  pose proof (erlang_sum_J C HC) as Hsum.
  rewrite <- (mass_low HC), <- (weight_low HC), mass_all in Hsum by lia.
  unfold trickle_size, k. replace (J C) with (odds + 1) by nra. ring.
Qed.

Lemma best_load_last : let k := trickle_size C in 0 < k <= (k + INR C) * admitted C last (INR C) /\
  forall x, 0 < x -> (k + x) * admitted C last x <= (k + INR C) * admitted C last (INR C).
Proof.
  cbv zeta. rewrite best_load_constant, best_load_value. split; [| exact best_load_bound].
  split; [exact best_load_constant_pos |]. pose proof odds_le_servers. unfold k. lra.
Qed.
End Servers.

Theorem best_load C : (1 <= C)%nat ->
  let k := trickle_size C in 0 < k <= (k + INR C) * profit_share C /\
  forall x, 0 < x -> (k + x) * admitted C (C - 1) x <= (k + INR C) * profit_share C.
Proof.
  intro HC. rewrite (profit_share_eq HC). destruct C as [| last]; [lia |].
  replace (S last - 1)%nat with last by lia. apply best_load_last.
Qed.
