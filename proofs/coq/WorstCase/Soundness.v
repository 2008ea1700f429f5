(* The checker is right: if it accepts, Lemma U's hypothesis holds for every MHR price that lies
   under the ceilings, and every waiting cost.  Checker.v gives the argument in words. *)
From StaticQ Require Export Checker Mhr.

Lemma decode_nonneg written : (0 <= decode written)%Z.
Proof. apply Z.le_max_l. Qed.

Lemma cost_at_nonneg costs s : (0 <= cost_at costs s)%Z.
Proof. destruct costs, s; apply decode_nonneg. Qed.

Lemma point_load_pos p : (0 < point_load p)%Z.
Proof. unfold point_load. pose proof (decode_nonneg (fst p)). lia. Qed.

Lemma node_line_proper C costs s n : proper (node_line C costs s n).
Proof. split; [apply point_load_pos | apply decode_nonneg]. Qed.

Lemma both_sides {check} : on_both_sides check = true -> forall s, check s = true.
Proof. now intros [Hlow Hhigh]%andb_prop [|]. Qed.

Definition mix (t : R) (f : side -> R) : R := t * f Low + (1 - t) * f High.

Lemma mix_le t f g : 0 <= t <= 1 -> (forall s, f s <= g s) -> mix t f <= mix t g.
Proof. intros Ht Hle. pose proof (Hle Low). pose proof (Hle High). unfold mix. nra. Qed.

Lemma mix_revenue_le t x f bound :
  0 <= t <= 1 -> (forall s, x * f s <= bound) -> x * mix t f <= bound.
Proof. intros Ht Hle. pose proof (mix_le t _ (fun _ => bound) Ht Hle). unfold mix in *. lra. Qed.

Section Price.
Variables (C : nat) (goal : Z) (top c : R) (q : R -> R).
Hypothesis HC : (1 <= C)%nat.
Hypothesis Hgoal : (0 <= goal)%Z.
Hypothesis Hc : 0 <= c.
Hypothesis Hmhr : mhr_curve top q.
Hypothesis Hceiling : forall gamma x, 0 < x <= top -> q x <= ceiling C gamma c x.

(** One cell, in which c is the mixture t of the two ends *)

Section Cell.
Variables (costs : cell) (t : R).
Hypothesis Ht : 0 <= t <= 1.
Hypothesis Hcost : mix t (fun s => value (cost_at costs s)) <= c.
Hypothesis Hmixes : forall p x, 0 < x ->
  ceiling C (point_cutoff C costs p) c x =
  mix t (fun s => ceiling C (point_cutoff C costs p) (value (cost_at costs s)) x).

Let place (p : point) : R := value (point_load p).
Let level (p : point) : R := mix t (fun s => value (point_height C costs s p)).
Let line_at := node_line C costs.

Definition under_before (n : node) : Prop :=
  forall x, 0 < x <= top -> x <= place (node_point n) ->
    q x <= mix t (fun s => on_line (line_at s n) x).

Definition under_after (n : node) : Prop :=
  forall x, 0 < x <= top -> place (node_point n) <= x ->
    q x <= mix t (fun s => on_line (line_at s n) x).

Lemma place_pos p : 0 < place p.
Proof. apply value_pos, point_load_pos. Qed.

Lemma ceiling_le_level p : ceiling C (point_cutoff C costs p) c (place p) <= level p.
Proof.
  rewrite Hmixes by apply place_pos.
  apply mix_le; [exact Ht |]. intro s.
  exact (ceiling_up_bound C _ _ _ HC (point_load_pos p)).
Qed.

Lemma under_level p x : place p <= x <= top -> q x <= level p.
Proof.
  intro Hx. pose proof (place_pos p).
  apply Rle_trans with (q (place p)); [apply (price_falls Hmhr); lra |].
  apply Rle_trans with (2 := ceiling_le_level p), Hceiling. lra.
Qed.

Lemma mixed_line n x : mix t (fun s => on_line (line_at s n) x) =
  level (node_point n) -
  mix t (fun s => value (slope (line_at s n))) * (ln x - ln (place (node_point n))).
Proof. unfold level, place, mix, on_line. cbn [line_at node_line load height]. ring. Qed.

Lemma before_or_after n : under_before n \/ under_after n.
Proof.
  unfold under_before, under_after. setoid_rewrite mixed_line.
  apply (under_line_on_one_side Hmhr); [apply place_pos |].
  intro Hfeasible. apply under_level. lra.
Qed.

Lemma after_flat_node n : (forall s, slope (line_at s n) = 0%Z) -> under_after n.
Proof.
  intros Hflat x Hx Hafter.
  pose proof (under_level (node_point n) x ltac:(lra)).
  rewrite mixed_line. unfold mix. rewrite !Hflat, value_0. lra.
Qed.

Lemma under_stairs n x : under_after n -> 0 < x <= top -> forall points p, place p <= x ->
  q x <= mix t (fun s => on_stairs (point_height C costs s p) (stairs_at C costs s points)
                                  (line_at s n) x).
Proof.
  intros Hafter Hx. induction points as [| next rest IH]; intros p Hp.
  all: cbn [stairs_at map on_stairs line_at node_line load].
  all: destruct (Rle_dec x _) as [_ | Hbeyond%Rnot_le_lt%Rlt_le]; [apply under_level; lra |].
  - now apply Hafter.
  - now apply IH.
Qed.

(* The price is under a mixture of the link's two envelopes, and each of those is capped. *)
Lemma link_sound from l : on_both_sides (check_link C goal costs from l) = true ->
  under_before from -> under_after (target l) -> capped C top c q (value goal).
Proof.
  intros Hpassed Hbefore Hafter.
  set (cover s :=
         envelope (line_at s from) (stairs_at C costs s (stairs l)) (line_at s (target l))).
  assert (Hends : forall s, capped C top (value (cost_at costs s)) (cover s) (value goal)).
  { intro s. eapply find_charges_sound; [exact HC | apply cost_at_nonneg | |].
    2: exact (both_sides Hpassed s).
    intros d profit. apply best_profit_bound; apply node_line_proper. }
  refine (capped_mixture C top t _ _ c _ _ q _ Ht Hcost _ (Hends Low) (Hends High)).
  intros x Hx. unfold cover, envelope. cbn [line_at node_line load height].
  destruct (Rle_dec x _) as [Hleft | Hright%Rnot_le_lt%Rlt_le].
  - now apply Hbefore.
  - now apply (under_stairs (target l) x).
Qed.

(* Walk along the chain, to the first node after which the price is under the line. *)
Lemma links_sound ls : forall from, check_links C goal costs from ls = true ->
  under_after from \/ capped C top c q (value goal).
Proof.
  induction ls as [| l rest IH]; cbn [check_links]; intros from Hpassed.
  - left. apply after_flat_node. intro s. apply Z.eqb_eq, (both_sides Hpassed).
  - apply andb_prop in Hpassed as [Hlink Hrest].
    destruct (before_or_after from) as [Hbefore | Hafter]; [right | now left].
    destruct (IH _ Hrest) as [Hafter | Hcapped]; [now apply (link_sound from l) | exact Hcapped].
Qed.

(* No load brings more revenue than the first node allows: by the ceiling before it, and by the
   line after it. *)
Lemma start_sound n : on_both_sides (check_start C goal costs n) = true ->
  under_after n -> capped C top c q (value goal).
Proof.
  intros Hpassed Hafter.
  assert (Hchecks : forall s, (point_cutoff C costs (node_point n) < C)%nat /\
    (height (line_at s n) <= slope (line_at s n))%Z /\
    value (times_up (load (line_at s n)) (height (line_at s n))) <= value goal).
  { intro s. pose proof (both_sides Hpassed s) as [[Hlow Hsteep]%andb_prop Hsmall]%andb_prop.
    repeat split; [now apply Nat.ltb_lt | now apply Z.leb_le | now apply value_le, Z.leb_le]. }
  apply capped_without_charges; [exact Hc | now apply value_nonneg |].
  intros x Hx. set (p := node_point n) in *.
  destruct (Rle_dec x (place p)) as [Hleft | Hright%Rnot_le_lt%Rlt_le].
  - assert (Hnode : place p * level p <= value goal).
    { apply mix_revenue_le; [exact Ht |]. intro s.
      apply Rle_trans with (1 := proj2 (times_bounds _ _)), (Hchecks s). }
    pose proof (ceiling_revenue_rises C _ c x (place p) (proj1 (Hchecks Low)) ltac:(lra)).
    pose proof (Hceiling (point_cutoff C costs p) x Hx). pose proof (ceiling_le_level p). nra.
  - apply Rle_trans with (1 := Rmult_le_compat_l x _ _ ltac:(lra) (Hafter x Hx Hright)).
    apply mix_revenue_le; [exact Ht |]. intro s.
    destruct (Hchecks s) as (_ & Hsteep%value_le & Hsmall).
    pose proof (profit_le_at_load (node_line_proper C costs s n) 0 x (proj1 Hx)) as Hprofit.
    rewrite Z.sub_0_r, value_0, Rminus_0_r in Hprofit.
    apply Rle_trans with (2 := Hsmall), Hprofit.
    fold line_at. change (value (load _)) with (place p). nra.
Qed.

Lemma chain_sound proof : check_chain C goal costs proof = true -> capped C top c q (value goal).
Proof.
  intros [Hstart Hlinks]%andb_prop.
  destruct (links_sound _ _ Hlinks) as [Hafter | Hcapped]; [| exact Hcapped].
  exact (start_sound _ Hstart Hafter).
Qed.
End Cell.

(** All cells *)

(* The ceiling is affine in c. *)
Lemma between_sound low high proof : value (decode low) <= c < value (decode high) ->
  check_chain C goal (Between low high) proof = true -> capped C top c q (value goal).
Proof.
  intro Hinside.
  set (t := (value (decode high) - c) / (value (decode high) - value (decode low))).
  assert (Hmix : mix t (fun s => value (cost_at (Between low high) s)) = c).
  { unfold mix, cost_at, t. field. lra. }
  apply (chain_sound _ t); [| lra |].
  - unfold mix, cost_at in Hmix. nra.
  - intros p x _. rewrite <- Hmix. unfold mix, ceiling, Rdiv. ring.
Qed.

Lemma last_cell_sound low proof : value (decode low) <= c ->
  check_chain C goal (From low) proof = true -> capped C top c q (value goal).
Proof.
  intro Hinside. apply (chain_sound _ 1); unfold mix, cost_at, point_cutoff; [lra | lra |].
  intros _ x Hx. rewrite !ceiling_low by (exact Hx || lia). ring.
Qed.

Lemma check_from_sound cells : forall low, value (decode low) <= c ->
  check_from C goal low cells = true -> capped C top c q (value goal).
Proof.
  induction cells as [high proof rest IH | proof]; intros low Hlow; cbn [check_from].
  - intros [Hchain Hrest]%andb_prop.
    destruct (Rlt_le_dec c (value (decode high))) as [Hinside | Hbeyond].
    + now apply (between_sound low high proof).
    + now apply (IH high).
  - now apply last_cell_sound.
Qed.
End Price.
