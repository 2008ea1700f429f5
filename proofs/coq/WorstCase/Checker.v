(* What a certificate for MHR demand is, and the program that checks one.

   Money is scaled so that no static policy earns more than 1.  The net price q then lies under
   the ceiling of every cutoff, and what is left of the instance is q and the waiting cost c.
   The certificate shows that no policy earns more than a goal, whatever q and c are.

   - A cell is a range of c.  Everything in it is checked at its two ends.
   - A point is a load and a cutoff.  Its height is that cutoff's ceiling at that load.
   - A node is a point with a slope, which makes a line in ln x.  Since q is concave in ln x,
     it lies under that line before the node, or else after it.
   - A chain is a list of nodes.  At its last the line is flat, so q is under it after the node.
     So either q is under the first line after the first node, or, at some two neighbours, it is
     under one line before them and under the other after them.
   - A link joins two neighbours.  Between them q lies under the stairs that start at the link's
     points, as it never rises.  Lines and stairs make an envelope, to which Lemma U is applied.

   Loads, slopes, costs and charges are written in units of 1/100,000. *)
From StaticQ Require Export Ceiling Charges Envelope.
Open Scope bool_scope.

Definition point : Type := Z * Z.
Record node := Node { node_point : point; low_slope : Z; high_slope : Z }.

(* [depth] and [far] tell [find_charges] where to start. *)
Record link := Link { stairs : list point; target : node; depth : Z; far : Z }.
Record chain := Chain { start : node; links : list link }.

(* Cells in rising order from c = 0, each with its highest cost.  The last has no highest. *)
Inductive certificate :=
  | Cell (high : Z) (proof : chain) (rest : certificate)
  | LastCell (proof : chain).

Inductive cell := Between (low high : Z) | From (low : Z).
Inductive side := Low | High.

(* Any rounding will do here: what is checked is the number that comes out. *)
Definition decode (written : Z) : Z := Z.max 0 (whole * written / 100000).

Definition point_load (p : point) : Z := decode (fst p) + 1.

Section Check.
Variables (C : nat) (goal : Z).

Section Cell.
Variable costs : cell.

Definition cost_at (s : side) : Z :=
  match costs, s with
  | Between _ high, High => decode high
  | Between low _, Low | From low, _ => decode low
  end.

(* In the last cell nobody may wait, so that no height depends on c. *)
Definition point_cutoff (p : point) : nat :=
  match costs with Between _ _ => Z.to_nat (snd p) | From _ => C - 1 end.

Definition point_height (s : side) (p : point) : Z :=
  ceiling_up C (point_cutoff p) (cost_at s) (point_load p).

Definition node_line (s : side) (n : node) : line :=
  {| load := point_load (node_point n);
     height := point_height s (node_point n);
     slope := decode match s with Low => low_slope n | High => high_slope n end |}.

Definition stairs_at (s : side) : list point -> list (Z * Z) :=
  map (fun p => (point_load p, point_height s p)).

Definition on_both_sides (check : side -> bool) : bool := check Low && check High.

Definition check_link (from : node) (l : link) (s : side) : bool :=
  let best := best_profit (node_line s from) (stairs_at s (stairs l)) (node_line s (target l)) in
  find_charges C best (cost_at s) goal (Z.to_nat (depth l)) (decode (far l)).

Fixpoint check_links (from : node) (ls : list link) : bool :=
  match ls with
  | [] => on_both_sides (fun s => (slope (node_line s from) =? 0)%Z)
  | l :: rest => on_both_sides (check_link from l) && check_links (target l) rest
  end.

(* The first line is so steep that revenue falls along it, and it starts from at most the goal. *)
Definition check_start (n : node) (s : side) : bool :=
  let l := node_line s n in
  (point_cutoff (node_point n) <? C)%nat && (height l <=? slope l)%Z &&
  (times_up (load l) (height l) <=? goal)%Z.

Definition check_chain (proof : chain) : bool :=
  on_both_sides (check_start (start proof)) && check_links (start proof) (links proof).
End Cell.

Fixpoint check_from (low : Z) (cells : certificate) : bool :=
  match cells with
  | Cell high proof rest => check_chain (Between low high) proof && check_from high rest
  | LastCell proof => check_chain (From low) proof
  end.
End Check.

(* The goal is a little under 1 / share, and the share too is written in units of 1/100,000. *)
Definition goal_for (share : positive) : Z := whole * 100000 / Z.pos share - 1.

Definition check (C : nat) (share : positive) (cells : certificate) : bool :=
  (0 <=? goal_for share)%Z && check_from C (goal_for share) 0 cells.

(* One certificate for each number of servers, from C on. *)
Fixpoint check_each (C : nat) (share : positive) (certificates : list certificate) : bool :=
  match certificates with
  | [] => true
  | cells :: rest => check C share cells && check_each (S C) share rest
  end.
