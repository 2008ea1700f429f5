(* No polynomial of degree below 4, with whole coefficients, has g(2) as a root.
   This is Eisenstein's criterion at 2, for the quartic read backwards, argued by descent. *)
From StaticQ Require Export Sums.

Section Root.
Variable y : R.
Hypothesis Hquartic : 2 * y ^ 4 - 2 * y ^ 2 - 10 * y + 9 = 0.

Definition relation (a b c d : Z) : Prop := IZR a * y ^ 3 + IZR b * y ^ 2 + IZR c * y + IZR d = 0.

(* The resultant of the quartic and the cubic is 729 a^4 + 2 (half_of_rest a b c d). *)
Definition half_of_rest (a b c d : R) : R :=
  a ^ 3 * (405 * b + 612 * c + 770 * d)
  + a ^ 2 * (188 * b * d - 81 * b ^ 2 - 90 * b * c + 180 * c ^ 2 + 470 * c * d + 350 * d ^ 2)
  + a * (36 * c ^ 3 + 40 * c ^ 2 * d + 64 * c * d ^ 2 + 60 * d ^ 3)
  + a * b * (20 * d ^ 2 - 324 * b * c - 90 * b * d - 270 * c ^ 2 - 372 * c * d)
  + 81 * b ^ 4 + b ^ 3 * (90 * c + 136 * d) + b ^ 2 * (40 * d ^ 2 - 18 * c ^ 2 - 20 * c * d)
  + b * (8 * d ^ 3 - 72 * c ^ 2 * d - 60 * c * d ^ 2)
  + 18 * c ^ 4 + 20 * c ^ 3 * d - 4 * c ^ 2 * d ^ 2 + 4 * d ^ 4.

Lemma rest_is_whole a b c d : exists k, half_of_rest (IZR a) (IZR b) (IZR c) (IZR d) = IZR k.
Proof.
  unfold half_of_rest. eexists.
  repeat lazymatch goal with
  | |- _ + _ = _ => etransitivity; [apply f_equal2 | symmetry; apply plus_IZR]
  | |- _ - _ = _ => etransitivity; [apply f_equal2 | symmetry; apply minus_IZR]
  | |- _ * _ = _ => etransitivity; [apply f_equal2 | symmetry; apply mult_IZR]
  | |- _ ^ _ = _ => apply pow_IZR
  | |- IZR _ = _ => reflexivity
  end.
Qed.

(* Eliminate d by the relation, and reduce the powers of w = 2 y by the quartic. *)
Lemma resultant_vanishes a b c d :
  a * y ^ 3 + b * y ^ 2 + c * y + d = 0 -> 729 * a ^ 4 + 2 * half_of_rest a b c d = 0.
Proof.
  intro Hcubic. replace d with (- (a * y ^ 3 + b * y ^ 2 + c * y)) by lra.
  remember (2 * y) as w eqn:Hw.
  assert (Hmonic : w ^ 4 = 4 * w ^ 2 + 40 * w - 72) by (rewrite Hw; lra).
  replace y with (w / 2) by lra. unfold half_of_rest. field [Hmonic].
Qed.

Lemma leading_is_even a b c d : relation a b c d -> exists half, a = (2 * half)%Z.
Proof.
  intros Hzero%resultant_vanishes. destruct (rest_is_whole a b c d) as [k Hk].
  rewrite Hk, pow_IZR, <- !mult_IZR, <- plus_IZR in Hzero.
  apply eq_IZR, (f_equal Z.even) in Hzero.
  rewrite Z.even_add_mul_2, Z.even_mul, Z.even_pow in Hzero by reflexivity.
  now apply Z.even_spec.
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
  assert (Hc' : c = (2 * (c' - a'))%Z) by lia.
  assert (Hd' : d = (2 * (d' - 5 * a' - b'))%Z) by lia.
  exists a', b', (c' - a')%Z, (d' - 5 * a' - b')%Z. split; [auto |].
  unfold relation in Hfirst |- *. rewrite Ha, Hb, Hc', Hd', !(mult_IZR 2) in Hfirst. lra.
Qed.

(* Only 0 can be halved for ever. *)
Lemma relation_is_trivial a b c d : relation a b c d -> (a = 0 /\ b = 0 /\ c = 0 /\ d = 0)%Z.
Proof.
  remember (Z.to_nat (Z.abs a + Z.abs b + Z.abs c + Z.abs d)) as size eqn:Hsum.
  assert (Hsize : (Z.abs a + Z.abs b + Z.abs c + Z.abs d <= Z.of_nat size)%Z) by lia. clear Hsum.
  revert a b c d Hsize. induction size as [| size IH]; intros a b c d Hsize Hrelation; [lia |].
  destruct (relation_halves _ _ _ _ Hrelation) as (a' & b' & c' & d' & (-> & -> & -> & ->) & Hhalf).
  rewrite !Z.abs_mul in Hsize. apply IH in Hhalf; lia.
Qed.
End Root.
