(* Every digit of g in Generated.v is right.  A row gives g cut off, so one wrong digit, up or
   down, makes it false. *)
From Coq Require Import QArith Qreals Qminmax List.
From StaticQ Require Import ExactCheck Generated.
Local Open Scope R_scope.

(* x with 1 added in its last place. *)
Definition next (x : Q) (places : nat) : Q := Qred (x + (1 # Z.to_pos (10 ^ Z.of_nat places))).

Lemma next_right x places : Q2R (next x places) = Q2R x + / 10 ^ places.
Proof.
  unfold next. rewrite (Qeq_eqR _ _ (Qred_correct _)), Q2R_plus. f_equal.
  unfold Q2R. cbn [Qnum Qden].
  rewrite Z2Pos.id, <- pow_IZR by now apply Z.pow_pos_nonneg, Zle_0_nat.
  apply Rmult_1_l.
Qed.

Definition row_is_right (row : nat * nat * nat * Q * Q) : Prop :=
  let '(C, gamma, places, g, _) := row in
  Q2R g <= congestion_factor C gamma < Q2R (next g places).

(* If nobody waits g is 1.  Otherwise the row's load and the next one bracket the worst load. *)
Definition check_row (row : nat * nat * nat * Q * Q) : bool :=
  let '(C, gamma, places, g, load) := row in
  if (gamma <? C)%nat then Qle_bool g 1 && below 1 (next g places) && Qeq_bool load 0
  else let beyond := Qmin (next load (places + more_places)) (capacity C) in
       check_factor C gamma load beyond g (next g places).

Lemma check_row_right row : check_row row = true -> row_is_right row.
Proof.
  destruct row as [[[[C gamma] places] g] load]. unfold check_row, row_is_right.
  destruct (Nat.ltb_spec gamma C) as [Hlow | _].
  - intros [[Hfrom%at_most_right Hto%below_right]%andb_prop _]%andb_prop.
    rewrite factor_low by lia. rewrite RMicromega.Q2R_1 in Hfrom, Hto. now split.
  - apply check_factor_right.
Qed.

Definition wrong_rows (rows : list (nat * nat * nat * Q * Q)) :=
  filter (fun row => negb (check_row row)) rows.

Lemma all_rows_right rows : wrong_rows rows = nil -> List.Forall row_is_right rows.
Proof.
  intro Hnone. apply Forall_forall. intros row Hrow.
  apply check_row_right, Bool.negb_false_iff, Bool.not_true_is_false. intro Hwrong.
  apply (in_nil (a := row)). rewrite <- Hnone. now apply filter_In.
Qed.

(* If this fails, Coq's message lists the rows that are wrong. *)
Lemma no_wrong_rows : wrong_rows digits_of_g = nil.
Proof. vm_compute. reflexivity. Qed.

Theorem digits_of_g_are_right C gamma places g load : In (row C gamma places g load) digits_of_g ->
  Q2R g <= congestion_factor C gamma < Q2R g + / 10 ^ places.
Proof.
  rewrite <- next_right.
  exact (proj1 (Forall_forall _ _) (all_rows_right _ no_wrong_rows) (row C gamma places g load)).
Qed.

Theorem row_for_g_2 : exists g load, In (row 1 2 22 g load) digits_of_g.
Proof. do 2 eexists. repeat first [left; reflexivity | right]. Qed.
