(* Countably many bounded quantities can be made to converge all at once.

   This is the diagonal argument.  It is put in terms of filters, because picking a sequence and
   its subsequences would need the axiom of choice.  A filter F says which properties hold
   "eventually", and a finer filter plays the part of a subsequence. *)
From Coq Require Import Reals Lra Classical.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

Section OneQuantity.
Context {T : Type} (F : (T -> Prop) -> Prop) (f : T -> R).

(* f comes arbitrarily close to l, however far along F we go. *)
Definition clusters_at (l : R) : Prop :=
  forall Q (e : posreal), F Q -> exists t, Q t /\ Rabs (f t - l) < e.

(* Bolzano and Weierstrass: the lower limit of a bounded f is a cluster point. *)
Lemma cluster_point bound :
  ProperFilter F -> F (fun t => Rabs (f t) <= bound) -> { l | clusters_at l }.
Proof.
  intros proper bounded.
  destruct (completeness (fun y => F (fun t => y <= f t))) as [l [upper least]].
  - exists bound. intros y above.
    destruct (filter_ex _ (filter_and _ _ above bounded)) as (t & low & high).
    apply Rabs_le_between in high. lra.
  - exists (- bound). revert bounded. apply filter_imp.
    intros t within. apply Rabs_le_between in within. lra.
  - exists l. intros Q [e e_pos] HQ. simpl.
    apply NNPP. intro far.
    enough (l <= l - e) by lra.
    apply least. intros y above. apply Rnot_lt_le. intro close.
    enough (l + e <= l) by lra.
    apply upper. generalize (filter_and _ _ HQ above). apply filter_imp.
    intros t [Qt low]. apply Rnot_lt_le. intro high.
    apply far. exists t. split; [exact Qt | apply Rabs_def1; lra].
Qed.

(* The part of F along which f tends to l. *)
Definition towards (l : R) (P : T -> Prop) : Prop :=
  exists Q (e : posreal), F Q /\ forall t, Q t -> Rabs (f t - l) < e -> P t.

Lemma towards_proper l : Filter F -> clusters_at l -> ProperFilter (towards l).
Proof.
  intros filter cluster. split; [| split].
  - intros P (Q & e & HQ & Himplies).
    destruct (cluster Q e HQ) as (t & Qt & close). eauto.
  - exists (fun _ => True), (mkposreal 1 Rlt_0_1). split; [apply filter_true | auto].
  - intros P P' (Q & e & HQ & Himplies) (Q' & e' & HQ' & Himplies').
    exists (fun t => Q t /\ Q' t), (mkposreal _ (Rmin_stable_in_posreal e e')).
    split; [now apply filter_and |].
    intros t [Qt Q't] close. apply Rmin_Rgt_l in close. destruct close. auto.
  - intros P P' Hweaker (Q & e & HQ & Himplies). exists Q, e. auto.
Qed.

Lemma converges_along_finer bound :
  ProperFilter F -> F (fun t => Rabs (f t) <= bound) ->
  { G & { l : R | ProperFilter G /\ filter_le G F /\ filterlim f G (locally l) } }.
Proof.
  intros proper bounded.
  destruct (cluster_point bound proper bounded) as [l cluster].
  exists (towards l), l. split; [| split].
  - apply towards_proper; [apply proper | exact cluster].
  - intros P HP. exists P, (mkposreal 1 Rlt_0_1). auto.
  - intros P [e near]. exists (fun _ => True), e.
    split; [apply filter_true | intros t _ close; now apply near].
Qed.
End OneQuantity.

Section ManyQuantities.
Context {T : Type} (F : (T -> Prop) -> Prop) (f : nat -> T -> R) (bound : R).
Hypothesis proper : ProperFilter F.
Hypothesis bounded : forall n, F (fun t => Rabs (f n t) <= bound).

Let refinement := { G | ProperFilter G /\ filter_le G F }.

Lemma refine_once n (G : refinement) :
  { H : refinement & { l : R |
      filter_le (proj1_sig H) (proj1_sig G) /\ filterlim (f n) (proj1_sig H) (locally l) } }.
Proof.
  destruct G as (G & G_proper & G_finer).
  destruct (converges_along_finer G (f n) bound G_proper (G_finer _ (bounded n)))
    as (H & l & H_proper & H_finer & converges).
  exists (exist _ H (conj H_proper (filter_le_trans _ _ _ _ H_finer G_finer))), l. auto.
Qed.

(* Along stage n, the first n quantities converge. *)
Fixpoint stage (n : nat) : refinement :=
  match n with
  | O => exist _ F (conj proper (filter_le_refl _ F))
  | S k => projT1 (refine_once k (stage k))
  end.

Lemma stages_refine m n P : (m <= n)%nat -> proj1_sig (stage m) P -> proj1_sig (stage n) P.
Proof.
  induction 1 as [| n _ IH]; [auto |].
  intro earlier. apply (proj2_sig (projT2 (refine_once n (stage n)))). auto.
Qed.

(* The diagonal: a property holds eventually if it does so at some stage. *)
Theorem all_converge_along_finer :
  exists G (l : nat -> R),
    ProperFilter G /\ filter_le G F /\ forall n, filterlim (f n) G (locally (l n)).
Proof.
  exists (fun P => exists n, proj1_sig (stage n) P).
  exists (fun n => proj1_sig (projT2 (refine_once n (stage n)))).
  pose proof (fun n => proj1 (proj2_sig (stage n))) as stage_proper.
  split; [split; [| split] | split].
  - intros P [n HP]. exact (filter_ex _ HP).
  - exists 0%nat. apply filter_true.
  - intros P Q [m HP] [n HQ]. exists (m + n)%nat.
    apply filter_and; [apply (stages_refine m) | apply (stages_refine n)]; auto with arith.
  - intros P Q Hweaker [n HP]. exists n. exact (filter_imp _ _ Hweaker HP).
  - intros P HP. now exists 0%nat.
  - intros n P near. exists (S n).
    now apply (proj2_sig (projT2 (refine_once n (stage n)))).
Qed.
End ManyQuantities.

(** Limits along a filter respect sums, products and inequalities *)

Definition tends {T : Type} (F : (T -> Prop) -> Prop) (f : T -> R) (l : R) : Prop :=
  filterlim f F (locally l).

Section Limits.
Context {T : Type} {F : (T -> Prop) -> Prop} {proper : ProperFilter F}.

Lemma tends_const l : tends F (fun _ => l) l.
Proof. apply filterlim_const. Qed.

Lemma tends_plus {f g l m} : tends F f l -> tends F g m -> tends F (fun t => f t + g t) (l + m).
Proof. intros Hf Hg. exact (filterlim_comp_2 f g Rplus Hf Hg (filterlim_plus l m)). Qed.

Lemma tends_minus {f g l m} : tends F f l -> tends F g m -> tends F (fun t => f t - g t) (l - m).
Proof.
  intros Hf Hg. exact (tends_plus Hf (filterlim_comp _ _ _ _ _ _ _ _ Hg (filterlim_opp m))).
Qed.

Lemma tends_mult {f g l m} : tends F f l -> tends F g m -> tends F (fun t => f t * g t) (l * m).
Proof. intros Hf Hg. exact (filterlim_comp_2 f g Rmult Hf Hg (filterlim_mult l m)). Qed.

Lemma tends_abs {f l} : tends F f l -> tends F (fun t => Rabs (f t)) (Rabs l).
Proof. intro Hf. exact (filterlim_comp _ _ _ _ _ _ _ _ Hf (continuous_Rabs l)). Qed.

Lemma tends_sum (f : nat -> T -> R) l last : (forall n, tends F (f n) (l n)) ->
  tends F (fun t => sum_f_R0 (fun n => f n t) last) (sum_f_R0 l last).
Proof.
  intro Heach. induction last as [| last IH]; [apply Heach | exact (tends_plus IH (Heach _))].
Qed.

Lemma eventually_le {f g l m} : tends F f l -> tends F g m -> F (fun t => f t <= g t) -> l <= m.
Proof.
  intros Hf Hg Hbelow.
  exact (@filterlim_le _ F (Proper_StrongProper F proper) f g l m Hbelow Hf Hg).
Qed.

Lemma always_le {f g l m} : tends F f l -> tends F g m -> (forall t, f t <= g t) -> l <= m.
Proof. intros Hf Hg Hbelow. exact (eventually_le Hf Hg (filter_forall _ Hbelow)). Qed.
End Limits.

(** A filter that climbs to the supremum of a quantity, over the points that are allowed *)

Lemma maximising_filter {T : Type} (allowed : T -> Prop) (value : T -> R) (bound : R) :
  (exists t, allowed t) -> (forall t, allowed t -> value t <= bound) ->
  exists F top, ProperFilter F /\ F allowed /\ tends F value top /\
    forall t, allowed t -> value t <= top.
Proof.
  intros [first Hfirst] Hbound.
  destruct (completeness (fun y => exists t, allowed t /\ y = value t)) as (top & Hupper & Hleast).
  { exists bound. intros y (t & Ht & ->). auto. }
  { eauto. }
  assert (Htop : forall t, allowed t -> value t <= top) by (intros t Ht; apply Hupper; eauto).
  set (all_allowed (Q : T -> Prop) := forall t, allowed t -> Q t).
  exists (towards all_allowed value top), top. split; [| split; [| split]].
  - apply towards_proper; [split; unfold all_allowed; auto |].
    intros Q [e He] HQ. simpl. apply NNPP. intro Hfar.
    enough (top <= top - e) by lra.
    apply Hleast. intros y (t & Ht & ->). apply Rnot_lt_le. intro Hclose.
    apply Hfar. exists t. specialize (Htop t Ht). split; [auto | apply Rabs_def1; lra].
  - exists allowed, (mkposreal 1 Rlt_0_1). unfold all_allowed. auto.
  - intros Q [e Hnear]. exists allowed, e. split; [now intro | intros t _; apply Hnear].
  - exact Htop.
Qed.
