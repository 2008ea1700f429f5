(* No polynomial of degree below 4, with whole coefficients, has g(2) as a root.
   This is Eisenstein's criterion at 2, for the quartic read backwards, argued by descent. *)
From StaticQ Require Export Factors.

Section Root.
Variable y : R.
Hypothesis Hquartic : 2 * y ^ 4 - 2 * y ^ 2 - 10 * y + 9 = 0.

Definition relation (a b c d : Z) : Prop := IZR a * y ^ 3 + IZR b * y ^ 2 + IZR c * y + IZR d = 0.

(* The resultant of the quartic and the cubic.  Its only odd coefficient is that of a^4. *)
Definition resultant (a b c d : Z) : Z :=
  729 * a ^ 4 + a ^ 3 * (810 * b + 1224 * c + 1540 * d)
  + a ^ 2 * (376 * b * d - 162 * b ^ 2 - 180 * b * c + 360 * c ^ 2 + 940 * c * d + 700 * d ^ 2)
  + a * (72 * c ^ 3 + 80 * c ^ 2 * d + 128 * c * d ^ 2 + 120 * d ^ 3)
  + a * b * (40 * d ^ 2 - 648 * b * c - 180 * b * d - 540 * c ^ 2 - 744 * c * d)
  + 162 * b ^ 4 + b ^ 3 * (180 * c + 272 * d) + b ^ 2 * (80 * d ^ 2 - 36 * c ^ 2 - 40 * c * d)
  + b * (16 * d ^ 3 - 144 * c ^ 2 * d - 120 * c * d ^ 2)
  + 36 * c ^ 4 + 40 * c ^ 3 * d - 8 * c ^ 2 * d ^ 2 + 8 * d ^ 4.

Lemma IZR_power z p : IZR (z ^ Z.pos p) = IZR z ^ Pos.to_nat p.
Proof. now rewrite pow_IZR, positive_nat_Z. Qed.

(* Eliminate d by the relation, and reduce the powers of w = 2 y by the quartic. *)
Lemma resultant_vanishes a b c d : relation a b c d -> resultant a b c d = 0%Z.
Proof.
  unfold relation, resultant. intro Hcubic. apply eq_IZR.
  repeat (rewrite plus_IZR || rewrite minus_IZR || rewrite mult_IZR || rewrite IZR_power).
  change (Pos.to_nat 2) with 2%nat. change (Pos.to_nat 3) with 3%nat.
  change (Pos.to_nat 4) with 4%nat.
  replace (IZR d) with (- (IZR a * y ^ 3 + IZR b * y ^ 2 + IZR c * y)) by lra.
  remember (2 * y) as w eqn:Hw.
  assert (Hmonic : w ^ 4 = 4 * w ^ 2 + 40 * w - 72) by (rewrite Hw; lra).
  replace y with (w / 2) by lra. field [Hmonic].
Qed.

Lemma leading_is_even a b c d : relation a b c d -> exists half, a = (2 * half)%Z.
Proof.
  intros Hzero%resultant_vanishes%(f_equal Z.odd). unfold resultant in Hzero.
  repeat (rewrite Z.odd_add in Hzero || rewrite Z.odd_sub in Hzero || rewrite Z.odd_mul in Hzero).
  rewrite !Z.odd_pow in Hzero by reflexivity.
  apply Z.even_spec. rewrite <- Z.negb_odd.
  now destruct (Z.odd a), (Z.odd b).
Qed.

(* Multiply by y, and use the quartic to remove y^4: the next coefficient now leads. *)
Lemma relation_shift a b c d :
  relation (2 * a) b c d -> relation b (c + 2 * a) (d + 10 * a) (-9 * a).
Proof.
  unfold relation. rewrite !plus_IZR, !mult_IZR. intros Hshifted%(f_equal (Rmult y)).
  pose proof (f_equal (Rmult (IZR a)) Hquartic). lra.
Qed.

Lemma relation_halves a b c d : relation a b c d ->
  exists a' b' c' d', (a = 2 * a' /\ b = 2 * b' /\ c = 2 * c' /\ d = 2 * d')%Z /\
                      relation a' b' c' d'.
Proof.
  intro Hfirst. destruct (leading_is_even _ _ _ _ Hfirst) as [a' Ha].
  pose proof Hfirst as Hnext. rewrite Ha in Hnext. apply relation_shift in Hnext.
  destruct (leading_is_even _ _ _ _ Hnext) as [b' Hb].
  rewrite Hb in Hnext. apply relation_shift in Hnext.
  destruct (leading_is_even _ _ _ _ Hnext) as [c' Hc].
  rewrite Hc in Hnext. apply relation_shift in Hnext.
  destruct (leading_is_even _ _ _ _ Hnext) as [d' Hd].
  exists a', b', (c' - a')%Z, (d' - 5 * a' - b')%Z. split; [lia |].
  apply (f_equal IZR) in Ha, Hb, Hc, Hd. unfold relation in Hfirst |- *.
  rewrite !minus_IZR, ?plus_IZR, !mult_IZR in *. nra.
Qed.

(* Only 0 can be halved for ever. *)
Lemma relation_is_trivial a b c d : relation a b c d -> (a = 0 /\ b = 0 /\ c = 0 /\ d = 0)%Z.
Proof.
  assert (exists size : nat, Z.abs a + Z.abs b + Z.abs c + Z.abs d <= Z.of_nat size)%Z as [size Hsize].
  { exists (Z.to_nat (Z.abs a + Z.abs b + Z.abs c + Z.abs d)). lia. }
  revert a b c d Hsize. induction size as [| size IH]; intros a b c d Hsize Hrelation; [lia |].
  destruct (relation_halves _ _ _ _ Hrelation) as (a' & b' & c' & d' & (-> & -> & -> & ->) & Hhalf).
  rewrite !Z.abs_mul in Hsize. apply IH in Hhalf; lia.
Qed.
End Root.
