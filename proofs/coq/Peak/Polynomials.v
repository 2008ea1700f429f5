(* Polynomials as functions of a real number: sums, products and their leading coefficients. *)
From StaticQ Require Export Sums.

Definition polynomial (c : nat -> R) (n : nat) (a : R) : R := sum_f_R0 (fun k => c k * a ^ k) n.

Definition has_degree (p : R -> R) (n : nat) : Prop :=
  exists c, c n <> 0 /\ forall a, p a = polynomial c n a.

Definition coprime (p q : R -> R) : Prop :=
  exists u v n, forall a, polynomial u n a * p a + polynomial v n a * q a = 1.

(* p has no power above n, and its coefficient there is [top], which may be 0. *)
Definition leads (p : R -> R) (n : nat) (top : R) : Prop :=
  exists c, c n = top /\ forall a, p a = polynomial c n a.

Lemma leads_ext {p q n s t} : leads p n s -> (forall a, p a = q a) -> s = t -> leads q n t.
Proof.
  intros (c & Htop & Hp) Hsame <-. exists c. split; [easy |].
  intro a. now rewrite <- Hsame.
Qed.

Lemma leads_polynomial c n : leads (polynomial c n) n (c n).
Proof. now exists c. Qed.

Lemma leads_plus {p q n s t} : leads p n s -> leads q n t -> leads (fun a => p a + q a) n (s + t).
Proof.
  intros (c & <- & Hp) (d & <- & Hq). exists (fun k => c k + d k). split; [easy |].
  intro a. rewrite Hp, Hq. unfold polynomial. rewrite <- plus_sum. apply sum_eq. intros. ring.
Qed.

Lemma leads_monomial factor m {p n t} :
  leads p n t -> leads (fun a => factor * a ^ m * p a) (m + n) (factor * t).
Proof.
  intros (c & <- & Hp). induction m as [| m (d & Htop & Hd)].
  - exists (fun k => factor * c k). split; [easy |]. intro a. rewrite Hp. unfold polynomial.
    rewrite scal_sum. apply sum_eq. intros. ring.
  - exists (fun k => match k with O => 0 | S j => d j end). split; [easy |]. intro a.
    transitivity (a * polynomial d (m + n) a); [rewrite <- Hd; simpl; ring |].
    unfold polynomial. rewrite (decomp_sum _ (S m + n)), Rmult_0_l, Rplus_0_l, scal_sum by lia.
    apply sum_eq. intros. simpl. ring.
Qed.

Lemma leads_higher {p n t} m : leads p n t -> (n < m)%nat -> leads p m 0.
Proof.
  intros (c & _ & Hp) Hm. exists (fun k => if (k <=? n)%nat then c k else 0).
  split; [now rewrite leb_correct_conv |]. intro a. rewrite Hp. unfold polynomial.
  apply Nat.lt_le_incl in Hm. induction Hm as [| m Hm IH].
  - apply sum_eq. intros k Hk. now rewrite leb_correct.
  - rewrite tech5, <- IH, leb_correct_conv by lia. ring.
Qed.

(* Take the terms of p one at a time. *)
Lemma leads_mult {p q n m s t} :
  leads p n s -> leads q m t -> leads (fun a => p a * q a) (n + m) (s * t).
Proof.
  intros (c & <- & Hp) Hq.
  enough (Hterms : leads (fun a => polynomial c n a * q a) (n + m) (c n * t)).
  { apply (leads_ext Hterms); [intro a; now rewrite Hp | easy]. }
  clear Hp. induction n as [| n IH]; [exact (leads_monomial (c 0%nat) 0 Hq) |].
  apply (leads_ext (leads_plus (leads_higher (S n + m) IH ltac:(lia))
                               (leads_monomial (c (S n)) (S n) Hq))); [| ring].
  intro a. unfold polynomial. rewrite tech5. ring.
Qed.

(** When the degree does not matter *)

Definition is_polynomial (p : R -> R) : Prop := exists n top, leads p n top.

Lemma constant_is_polynomial k : is_polynomial (fun _ => k).
Proof. exists 0%nat, k, (fun _ => k). split; [easy |]. intro a. unfold polynomial. simpl. ring. Qed.

Lemma variable_is_polynomial : is_polynomial (fun a => a).
Proof. exists 1%nat, 1, INR. split; [easy |]. intro a. unfold polynomial. simpl. ring. Qed.

Lemma common_length {p q} :
  is_polynomial p -> is_polynomial q -> exists n, leads p n 0 /\ leads q n 0.
Proof.
  intros (n & s & Hp) (m & t & Hq). exists (S (n + m)).
  split; [apply (leads_higher _ Hp) | apply (leads_higher _ Hq)]; lia.
Qed.

Lemma sum_is_polynomial p q :
  is_polynomial p -> is_polynomial q -> is_polynomial (fun a => p a + q a).
Proof.
  intros Hp Hq. destruct (common_length Hp Hq) as (n & Hleft & Hright).
  exists n, (0 + 0). now apply leads_plus.
Qed.

Lemma product_is_polynomial p q :
  is_polynomial p -> is_polynomial q -> is_polynomial (fun a => p a * q a).
Proof. intros (n & s & Hp) (m & t & Hq). exists (n + m)%nat, (s * t). now apply leads_mult. Qed.

Lemma coprime_intro u v p q : is_polynomial u -> is_polynomial v ->
  (forall a, u a * p a + v a * q a = 1) -> coprime p q.
Proof.
  intros Hu Hv Hone. destruct (common_length Hu Hv) as (n & (c & _ & Hc) & (d & _ & Hd)).
  exists c, d, n. intro a. now rewrite <- Hc, <- Hd.
Qed.
