(* The charges that Lemma U needs: how they mix, and how to find them from the top state down. *)
From StaticQ Require Export FixedPoint AnyPolicy.

Definition stay_bounded (d : nat -> R) : Prop := exists size, forall n, - size <= d n <= size.

Section Charges.
Variables (C : nat) (top : R).

(* With net price q, waiting cost c and charges d, state n earns at most [goal] at any load. *)
Definition state_capped (c : R) (q : R -> R) (d : nat -> R) (goal : R) (n : nat) : Prop :=
  forall x, 0 <= x <= top ->
    x * (q x - d n) + busy C n * d (n - 1)%nat - c * INR (n - C) <= goal.

(* Lemma U's hypothesis.  No policy then earns more than [goal]. *)
Definition capped (c : R) (q : R -> R) (goal : R) : Prop :=
  exists d, stay_bounded d /\ forall n, state_capped c q d goal n.

Lemma capped_without_charges c q goal :
  0 <= c -> 0 <= goal -> (forall x, 0 < x <= top -> x * q x <= goal) -> capped c q goal.
Proof.
  intros Hc Hgoal Hrevenue. exists (fun _ => 0). split.
  - exists 0. intro n. lra.
  - intros n x [[Hx | <-] Htop]; pose proof (pos_INR (n - C)); [| nra].
    specialize (Hrevenue x (conj Hx Htop)). nra.
Qed.

(* The inequalities are linear in the price, the cost and the charges together. *)
Lemma capped_mixture t c1 c2 c q1 q2 q goal : 0 <= t <= 1 ->
  t * c1 + (1 - t) * c2 <= c ->
  (forall x, 0 < x <= top -> q x <= t * q1 x + (1 - t) * q2 x) ->
  capped c1 q1 goal -> capped c2 q2 goal -> capped c q goal.
Proof.
  intros Ht Hc Hq (d1 & [size1 Hsize1] & Hstates1) (d2 & [size2 Hsize2] & Hstates2).
  exists (fun n => t * d1 n + (1 - t) * d2 n). split.
  - exists (t * size1 + (1 - t) * size2).
    intro n. specialize (Hsize1 n). specialize (Hsize2 n). nra.
  - intros n x Hx.
    assert (Hrevenue : x * q x <= x * (t * q1 x + (1 - t) * q2 x)).
    { destruct Hx as [[Hx | <-] Htop]; [apply Rmult_le_compat_l; auto with real | lra]. }
    pose proof (Rmult_le_compat_r _ _ _ (pos_INR (n - C)) Hc).
    pose proof (Rmult_le_compat_l t _ _ ltac:(lra) (Hstates1 n x Hx)).
    pose proof (Rmult_le_compat_l (1 - t) _ _ ltac:(lra) (Hstates2 n x Hx)).
    lra.
Qed.

(** The search.  [best d] bounds the profit x (q x - d). *)

Variables (best : Z -> option Z) (c goal : Z).

(* What state n may be refunded in all, when its best profit is known. *)
Definition allowance (n : nat) (profit : Z) : Z := goal + Z.of_nat (n - C) * c - profit.

(* State n has charge d.  Give the state below the largest charge that state n allows. *)
Fixpoint descend (n : nat) (d : Z) : bool :=
  match best d, n with
  | None, _ => false
  | Some profit, O => (profit <=? goal)%Z
  | Some profit, S below => descend below (allowance n profit / Z.of_nat (Nat.min n C))
  end.

(* State C + depth - 1 and all above it have the charge [far]. *)
Definition find_charges (depth : nat) (far : Z) : bool :=
  match best far with
  | None => false
  | Some profit =>
      (Z.of_nat C * far <=? allowance (C + depth) profit)%Z && descend (C + depth - 1) far
  end.

Variable q : R -> R.
Hypothesis HC : (1 <= C)%nat.
Hypothesis Hc : (0 <= c)%Z.
Hypothesis Hbest : forall d profit, best d = Some profit ->
  forall x, 0 <= x -> x * (q x - value d) <= value profit.

Lemma within_allowance d n here below profit :
  d n = value here -> d (n - 1)%nat = value below -> best here = Some profit ->
  (Z.of_nat (Nat.min n C) * below <= allowance n profit)%Z ->
  state_capped (value c) q d (value goal) n.
Proof.
  intros Hhere Hbelow Hprofit Hrefund%value_le x [Hx _].
  unfold allowance in Hrefund. rewrite value_minus, value_plus, !value_multiple in Hrefund.
  pose proof (Hbest _ _ Hprofit x Hx). rewrite Hhere, Hbelow. unfold busy. lra.
Qed.

(* If the states above n are capped, the descent caps the others, one at a time. *)
Lemma descend_sound n : forall here d,
  descend n here = true -> stay_bounded d -> d n = value here ->
  (forall k, (n < k)%nat -> state_capped (value c) q d (value goal) k) ->
  capped (value c) q (value goal).
Proof.
  induction n as [| n IH]; intros here d Hpassed Hbounded Hhere Habove; cbn [descend] in Hpassed.
  all: destruct (best here) as [profit |] eqn:Hprofit; [| easy].
  - exists d. split; [exact Hbounded |]. intros [| k]; [| apply Habove; lia].
    apply (within_allowance d 0 here here profit); try assumption.
    unfold allowance. simpl. lia.
  - set (below := (_ / _)%Z) in Hpassed.
    set (extended k := if (k <=? n)%nat then value below else d k).
    assert (Hnew : extended n = value below) by (unfold extended; now rewrite Nat.leb_refl).
    assert (Hold : forall k, (n < k)%nat -> extended k = d k).
    { intros k Hk. unfold extended. now rewrite leb_correct_conv. }
    apply (IH below extended Hpassed); [| exact Hnew |].
    + destruct Hbounded as [size Hsize]. exists (Rabs size + Rabs (value below)).
      intro k. specialize (Hsize k). unfold extended. destruct (k <=? n)%nat; split_Rabs; lra.
    + intros k Hk. destruct (Nat.eq_dec k (S n)) as [-> | Hhigher].
      * apply (within_allowance extended (S n) here below profit); [now rewrite Hold | | easy |].
        -- now replace (S n - 1)%nat with n by lia.
        -- apply Z.mul_div_le. lia.
      * unfold state_capped. rewrite !Hold by lia. apply Habove. lia.
Qed.

(* With a constant charge, each state above C earns less than the one before. *)
Lemma find_charges_sound depth far :
  find_charges depth far = true -> capped (value c) q (value goal).
Proof.
  unfold find_charges. destruct (best far) as [profit |] eqn:Hprofit; [| easy].
  intros [Hfar%Z.leb_le Hpassed]%andb_prop.
  apply (descend_sound _ far (fun _ => value far) Hpassed); [| reflexivity |].
  - exists (Rabs (value far)). intros _. split_Rabs; lra.
  - intros k Hk. apply (within_allowance _ k far far profit); try easy.
    rewrite Nat.min_r by lia. unfold allowance in *. nia.
Qed.
End Charges.
