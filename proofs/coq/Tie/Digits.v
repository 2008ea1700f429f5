(* Every digit of g in Generated.v is right.  A row gives g cut off, so one wrong digit, up or
   down, makes it false. *)
From Coq Require Import QArith Qreals Qminmax List.
From StaticQ Require Import ExactCheck Generated.
Local Open Scope R_scope.

(* x with 1 added in its last place. *)
Definition next (x : Q) (places : Z) : Q := Qred (x + (1 # Z.to_pos (10 ^ places))).

Definition row_is_right (row : Z * Z * Z * Q * Q) : Prop :=
  let '(C, gamma, places, g, _) := row in
  Q2R g <= congestion_factor (Z.to_nat C) (Z.to_nat gamma) < Q2R (next g places).

(* If nobody waits g is 1.  Otherwise the row's load and the next one bracket the worst load. *)
Definition check_row (row : Z * Z * Z * Q * Q) : bool :=
  let '(servers, cutoff, places, g, load) := row in
  let C := Z.to_nat servers in
  let gamma := Z.to_nat cutoff in
  if (gamma <? C)%nat then Qle_bool g 1 && below 1 (next g places) && Qeq_bool load 0
  else let beyond := Qmin (next load (places + more_places)) (capacity C) in
       check_factor C gamma load beyond g (next g places).

Lemma check_row_right row : check_row row = true -> row_is_right row.
Proof.
  destruct row as [[[[servers cutoff] places] g] load]. unfold check_row, row_is_right.
  destruct (Nat.ltb_spec (Z.to_nat cutoff) (Z.to_nat servers)) as [Hlow | _].
  - intros [[Hfrom%at_most_right Hto%below_right]%andb_prop _]%andb_prop.
    rewrite factor_low by lia. rewrite RMicromega.Q2R_1 in Hfrom, Hto. now split.
  - apply check_factor_right.
Qed.

Definition wrong_rows (rows : list (Z * Z * Z * Q * Q)) :=
  filter (fun row => negb (check_row row)) rows.

Lemma all_rows_right rows : wrong_rows rows = nil -> List.Forall row_is_right rows.
Proof.
  intro Hnone. apply Forall_forall. intros row Hrow.
  apply check_row_right, Bool.negb_false_iff, Bool.not_true_is_false. intro Hwrong.
  apply (in_nil (a := row)). rewrite <- Hnone. now apply filter_In.
Qed.

(* If this fails, Coq's message lists the rows that are wrong. *)
Theorem digits_of_g_are_right : List.Forall row_is_right digits_of_g.
Proof. apply all_rows_right. vm_compute. reflexivity. Qed.
