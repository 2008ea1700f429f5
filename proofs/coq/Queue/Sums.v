(* Series of real numbers and comparisons of fractions, in the forms that the other files use. *)
From Coq Require Export Lra Lia Psatz.
From StaticQ Require Export Model.

(** Fractions *)

Lemma fraction_le (a b c d : R) : 0 < b -> 0 < d -> a * d <= c * b -> a / b <= c / d.
Proof.
  intros Hb Hd Hcross.
  apply Rle_div_l; [exact Hb |].
  replace (c / d * b) with (c * b / d) by (field; lra).
  now apply Rle_div_r.
Qed.

Lemma fraction_lt (a b c d : R) : 0 < b -> 0 < d -> a * d < c * b -> a / b < c / d.
Proof.
  intros Hb Hd Hcross.
  apply Rlt_div_l; [exact Hb |].
  replace (c / d * b) with (c * b / d) by (field; lra).
  now apply Rlt_div_r.
Qed.

Lemma INR_ge_1 (n : nat) : (1 <= n)%nat -> 1 <= INR n.
Proof. exact (le_INR 1 n). Qed.

(** Series.  Coquelicot states these in any normed module, where [ring] and [lra] do not work. *)

Lemma series_ext {f g : nat -> R} {s t : R} :
  is_series f s -> (forall n, f n = g n) -> s = t -> is_series g t.
Proof. intros Hf Hsame <-. exact (is_series_ext f g s Hsame Hf). Qed.

Lemma series_scale (k : R) {f : nat -> R} {s : R} :
  is_series f s -> is_series (fun n => k * f n) (k * s).
Proof. exact (is_series_scal k f s). Qed.

Lemma series_plus {f g : nat -> R} {s t : R} :
  is_series f s -> is_series g t -> is_series (fun n => f n + g n) (s + t).
Proof. exact (is_series_plus f g s t). Qed.

Lemma series_unique {f : nat -> R} {s t : R} : is_series f s -> is_series f t -> s = t.
Proof.
  intros Hs Ht.
  now rewrite <- (is_series_unique f s Hs), <- (is_series_unique f t Ht).
Qed.

Lemma series_tail {f : nat -> R} {s : R} :
  is_series f s -> is_series (fun n => f (S n)) (s - f 0%nat).
Proof.
  intro Hf.
  apply is_series_incr_1, (series_ext Hf); [reflexivity |].
  unfold plus; simpl; ring.
Qed.

Lemma series_finite (f : nat -> R) (last : nat) :
  (forall n, (last < n)%nat -> f n = 0) -> is_series f (sum_f_R0 f last).
Proof.
  intro Hzero.
  assert (Hconstant : forall n, (last <= n)%nat -> sum_f_R0 f n = sum_f_R0 f last).
  { induction 1 as [| n Hn IH]; [reflexivity |].
    rewrite tech5, IH, Hzero by lia. ring. }
  apply is_series_Reals. intros eps Heps.
  exists last. intros n Hn.
  now rewrite Hconstant, R_dist_eq.
Qed.

Lemma series_ge_sum {f : nat -> R} {s : R} (n : nat) :
  is_series f s -> (forall k, 0 <= f k) -> sum_f_R0 f n <= s.
Proof.
  intros Hf Hsign.
  apply sum_incr; [now apply is_series_Reals | exact Hsign].
Qed.

Lemma series_ge_term {f : nat -> R} {s : R} (n : nat) :
  is_series f s -> (forall k, 0 <= f k) -> f n <= s.
Proof.
  intros Hf Hsign.
  apply Rle_trans with (2 := series_ge_sum n Hf Hsign).
  destruct n as [| n]; simpl; [lra |].
  pose proof (cond_pos_sum f n Hsign). lra.
Qed.

(* The series of the differences has no negative term. *)
Lemma series_le {f g : nat -> R} {s t : R} :
  is_series f s -> is_series g t -> (forall n, f n <= g n) -> s <= t.
Proof.
  intros Hf Hg Hle.
  assert (Hgap : forall n, 0 <= g n + -1 * f n) by (intro n; specialize (Hle n); lra).
  pose proof (series_ge_term 0 (series_plus Hg (series_scale (-1) Hf)) Hgap) as Hfirst.
  specialize (Hgap 0%nat). simpl in Hfirst. lra.
Qed.
