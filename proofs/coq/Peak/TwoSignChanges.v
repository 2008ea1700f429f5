(* A polynomial whose coefficients go from - to + and back to - has one hump.
   The convexity of i |-> u^i takes the place of Descartes' rule, and of every derivative. *)
From StaticQ Require Export Sums.

(* The slope of the chord of i |-> u^i between i and a later point. *)
Definition chord (u : R) (last i : nat) : R := (u ^ last - u ^ i) / (INR last - INR i).

Section Chords.
Variable u : R.
Hypotheses (Hpos : 0 < u) (Hne : u <> 1).

Lemma bernoulli k : (2 <= k)%nat -> 1 + INR k * (u - 1) < u ^ k.
Proof.
  assert (Hsquare : 0 < (u - 1) ^ 2) by (apply pow2_gt_0; lra).
  induction 1 as [| k _ IH]; [simpl; lra |].
  rewrite S_INR. simpl pow. pose proof (pos_INR k). nra.
Qed.

Lemma chord_step last i : (S i < last)%nat -> chord u last i < chord u last (S i).
Proof.
  intro Hi.
  destruct (Nat.le_exists_sub i last) as (k & -> & _); [lia |].
  assert (Hk : 2 <= INR k) by (apply (le_INR 2); lia).
  assert (Hgap : chord u (k + i) (S i) - chord u (k + i) i =
                 u ^ i * (u ^ k - 1 - INR k * (u - 1)) / (INR k * (INR k - 1))).
  { unfold chord. rewrite pow_add, plus_INR, S_INR. simpl pow. field. lra. }
  enough (0 < chord u (k + i) (S i) - chord u (k + i) i) by lra. rewrite Hgap.
  pose proof (bernoulli k ltac:(lia)). pose proof (pow_lt u i Hpos).
  apply Rdiv_lt_0_compat; nra.
Qed.

Lemma chord_lt last i j : (i < j)%nat -> (j < last)%nat -> chord u last i < chord u last j.
Proof.
  induction 1 as [| j _ IH]; intro Hj; [now apply chord_step |].
  apply Rlt_trans with (chord u last j); [apply IH | apply chord_step]; lia.
Qed.

Lemma chord_le last i j : (i <= j)%nat -> (j < last)%nat -> chord u last i <= chord u last j.
Proof.
  intros Hij Hj. destruct (Nat.eq_dec i j) as [-> | Hdiffer]; [lra |].
  left. apply chord_lt; lia.
Qed.

Lemma chord_sign last i : (i < last)%nat -> 0 < chord u last i * (u - 1).
Proof.
  intro Hi.
  assert (Hsquare : 0 < (u - 1) ^ 2) by (apply pow2_gt_0; lra).
  assert (Hrise : 0 < (u ^ last - u ^ i) * (u - 1)).
  { induction Hi as [| k _ IH]; simpl pow.
    - pose proof (pow_lt u i Hpos). nra.
    - pose proof (pow_lt u k Hpos). nra. }
  apply lt_INR in Hi.
  assert (Hrun : 0 < / (INR last - INR i)) by (apply Rinv_0_lt_compat; lra).
  unfold chord, Rdiv. nra.
Qed.

Variables (t : nat -> R) (y : R).
Hypothesis Hrising : forall i j, (i <= j)%nat -> t i <= t j.

Lemma last_below n : t 0%nat <= y ->
  exists p, (p <= n)%nat /\ t p <= y /\ ((p < n)%nat -> y < t (S p)).
Proof.
  intro Hstart. induction n as [| n (p & Hp & Hbelow & Habove)].
  - exists 0%nat. repeat split; auto; lia.
  - destruct (Rlt_le_dec y (t (S n))) as [Hcrossed | Hnot_yet].
    + exists p. repeat split; auto. intros _.
      destruct (Nat.eq_dec p n) as [-> | Hearlier]; [exact Hcrossed | apply Habove; lia].
    + exists (S n). repeat split; auto; lia.
Qed.

(* A slope that the chords pass just where t passes y. *)
Lemma pivot_slope n : exists q,
  0 <= q * (u - 1) /\
  (y < t n -> q < chord u (S n) n) /\
  forall i, (i <= n)%nat -> 0 <= (t i - y) * (chord u (S n) i - q).
Proof.
  destruct (Rlt_le_dec y (t 0%nat)) as [Habove | Hstart].
  - (* t is above y throughout: any slope of the right sign below the first chord will do. *)
    assert (exists q, 0 <= q * (u - 1) /\ q < chord u (S n) 0) as (q & Hsign & Hfirst).
    { pose proof (chord_sign (S n) 0 ltac:(lia)).
      destruct (Rlt_le_dec u 1); [exists (2 * chord u (S n) 0) | exists 0]; nra. }
    exists q. repeat split; [exact Hsign | |].
    + pose proof (chord_le (S n) 0 n ltac:(lia) ltac:(lia)). lra.
    + intros i Hi.
      pose proof (chord_le (S n) 0 i ltac:(lia) ltac:(lia)). pose proof (Hrising 0 i ltac:(lia)).
      nra.
  - destruct (last_below n Hstart) as (p & Hp & Hbelow & Habove).
    exists (chord u (S n) p). repeat split.
    + left. apply chord_sign. lia.
    + intro Hend. apply chord_lt; [| lia].
      destruct (Nat.eq_dec p n) as [-> | Hearlier]; [lra | lia].
    + intros i Hi. destruct (le_lt_dec i p) as [Hbefore | Hafter].
      * pose proof (chord_le (S n) i p Hbefore ltac:(lia)). pose proof (Hrising i p Hbefore). nra.
      * pose proof (chord_le (S n) p i ltac:(lia) ltac:(lia)). pose proof (Hrising (S p) i Hafter).
        specialize (Habove ltac:(lia)). nra.
Qed.
End Chords.

Lemma sum_ge_last (f : nat -> R) n :
  (forall i, (i <= n)%nat -> 0 <= f i) -> 0 <= f n <= sum_f_R0 f n.
Proof.
  induction n as [| n IH]; intro Hsign; pose proof (Hsign _ (le_n _)); simpl; [lra |].
  specialize (IH ltac:(auto)). lra.
Qed.

(* Let h(u) = a 0 + ... + a (n + 1) u^(n + 1) vanish at 1, and let a i have the sign of t i - y for
   i <= n, with t rising.  Then h <= 0 on all of the side of 1 towards which it starts to fall.
   Write u^i as a line through the last point, less a gap.  With the pivot slope every gap has the
   sign of its coefficient, and the line contributes a multiple of h'(1). *)
Lemma two_changes (a t c : nat -> R) n y u :
  (forall i j, (i <= j)%nat -> t i <= t j) ->
  (forall i, (i <= n)%nat -> 0 < c i /\ a i = (t i - y) * c i) ->
  sum_f_R0 a (S n) = 0 ->
  0 < u -> u <> 1 ->
  (u - 1) * sum_f_R0 (fun i => INR i * a i) (S n) <= 0 ->
  let h := sum_f_R0 (fun i => a i * u ^ i) (S n) in
  h <= 0 /\ (y < t n -> h < 0).
Proof.
  intros Hrising Hcoefficient Hroot Hpos Hne Hfalls h.
  destruct (pivot_slope u Hpos Hne t y Hrising n) as (q & Hq & Hstrict & Hagree).
  set (gap i := u ^ S n - u ^ i - q * (INR (S n) - INR i)).
  assert (Hsplit : forall k, sum_f_R0 (fun i => a i * u ^ i) k =
    (u ^ S n - q * INR (S n)) * sum_f_R0 a k + q * sum_f_R0 (fun i => INR i * a i) k
    - sum_f_R0 (fun i => a i * gap i) k).
  { induction k as [| k IH]; cbn [sum_f_R0]; rewrite ?IH; unfold gap; ring. }
  assert (Hterm : forall i, (i <= n)%nat ->
    exists scale, 0 < scale /\ a i * gap i = (t i - y) * (chord u (S n) i - q) * scale).
  { intros i Hi. destruct (Hcoefficient i Hi) as [Hc ->].
    pose proof (lt_INR i (S n) ltac:(lia)).
    exists (c i * (INR (S n) - INR i)). split; [nra |].
    unfold gap, chord. field. lra. }
  assert (Hgaps : 0 <= a n * gap n <= sum_f_R0 (fun i => a i * gap i) n).
  { apply (sum_ge_last (fun i => a i * gap i)). intros i Hi.
    destruct (Hterm i Hi) as (scale & Hscale & ->). specialize (Hagree i Hi). nra. }
  assert (Hline : q * sum_f_R0 (fun i => INR i * a i) (S n) <= 0).
  { set (slope := sum_f_R0 _ (S n)) in Hfalls |- *.
    destruct (Rdichotomy _ _ Hne).
    - assert (q <= 0 /\ 0 <= slope) by nra. nra.
    - assert (0 <= q /\ slope <= 0) by nra. nra. }
  unfold h. rewrite Hsplit, Hroot, (tech5 (fun i => a i * gap i)).
  replace (gap (S n)) with 0 by (unfold gap; ring).
  split; [lra |]. intro Hend.
  destruct (Hterm n (le_n n)) as (scale & Hscale & Hlast).
  assert (0 < (t n - y) * (chord u (S n) n - q)) by (specialize (Hstrict Hend); nra).
  nra.
Qed.
