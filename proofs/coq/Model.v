(* The model of Bergquist and Elmachtoub, Section 2, and the constants of their theorems.
   Definitions only.  R is the real numbers and nat is 0, 1, 2, ...; [INR n] is n as a real.
   [sum_f_R0 f n] is f 0 + ... + f n.  [is_series f s] says that f 0 + f 1 + ... converges to s. *)
From Coq Require Export Reals.
From Coquelicot Require Export Coquelicot.
Open Scope R_scope.

(** Instances *)

Record instance := {
  servers : nat;    (* C *)
  mu : R;           (* the rate at which one server works *)
  cost : R;         (* c, the penalty for one customer in the system for one unit of time *)
  Lambda : R;       (* the largest rate on offer: that of all potential customers or, if their
                       valuations have no floor, that at the lowest price allowed *)
  price : R -> R    (* p(x), the price at which customers join at rate x *)
}.
Definition revenue_rate (m : instance) (x : R) : R := x * price m x.

Definition concave_up_to (top : R) (f : R -> R) : Prop :=
  forall x y t, 0 <= x <= top -> 0 <= y <= top -> 0 <= t <= 1 ->
    t * f x + (1 - t) * f y <= f (t * x + (1 - t) * y).

(* The standing assumptions: positive parameters, and regular demand, that is, x p(x) concave. *)
Definition regular (m : instance) : Prop :=
  (1 <= servers m)%nat /\ 0 < mu m /\ 0 < cost m /\ 0 < Lambda m /\
  concave_up_to (Lambda m) (revenue_rate m).

(* The linear demand of Section 3.4: at price p customers join at rate b - a p. *)
Definition linear_instance (C : nat) (a b : R) : instance :=
  {| servers := C; mu := 1; cost := 1; Lambda := b; price := fun x => (b - x) / a |}.

(** Policies *)

(* A policy sets the rate at which customers join, for each number n of them in the system.
   As in the paper, the rate depends on n alone.  That chance or memory would gain nothing, and that
   long-run averages are means under the stationary law, are standard facts that we do not prove. *)
Definition policy := nat -> R.
Definition feasible (m : instance) (rate : policy) : Prop := forall n, 0 <= rate n <= Lambda m.

(* A static policy sells at rate x while at most gamma customers are present, and else not. *)
Definition static (x : R) (gamma : nat) : policy := fun n => if (n <=? gamma)%nat then x else 0.

(* P is the stationary law: probabilities under which the flows between n and n + 1 balance. *)
Definition busy (C n : nat) : R := INR (Nat.min n C).
Definition stationary (m : instance) (rate : policy) (P : nat -> R) : Prop :=
  (forall n, 0 <= P n) /\
  is_series P 1 /\
  (forall n, rate n * P n = mu m * busy (servers m) (S n) * P (S n)).

(** Long-run measures *)

Record outcome := {
  revenue : R;      (* R(pi), equation (1) *)
  throughput : R;   (* the average rate at which customers join: the paper's lambda-tilde *)
  in_system : R;    (* E[L], the mean number in the system *)
  congestion : R    (* C(pi) = c E[L] *)
}.

(* The policy has outcome o.  One that is unstable, or has an infinite mean queue, has none. *)
Definition yields (m : instance) (rate : policy) (o : outcome) : Prop :=
  exists P, stationary m rate P /\
    is_series (fun n => revenue_rate m (rate n) * P n) (revenue o) /\
    is_series (fun n => rate n * P n) (throughput o) /\
    is_series (fun n => INR n * P n) (in_system o) /\
    congestion o = cost m * in_system o.

Definition achievable (m : instance) (o : outcome) : Prop :=
  exists rate, feasible m rate /\ yields m rate o.

(* Z(pi), and the outcome of an optimal policy: some policy achieves it, and none does better. *)
Definition objective (o : outcome) : R := revenue o - congestion o.
Definition optimal (m : instance) (o : outcome) : Prop :=
  achievable m o /\ forall o', achievable m o' -> objective o' <= objective o.

(* Section 6 penalises E[W], given by Little's law.  It has a meaning only if somebody joins. *)
Definition sojourn (o : outcome) : R := in_system o / throughput o.
Definition sojourn_objective (m : instance) (o : outcome) : R := revenue o - cost m * sojourn o.
Definition sojourn_optimal (m : instance) (o : outcome) : Prop :=
  achievable m o /\ 0 < throughput o /\
  forall o', achievable m o' -> 0 < throughput o' ->
    sojourn_objective m o' <= sojourn_objective m o.

(** The constants of the theorems, for C servers and cutoff gamma *)

(* Erlang's loss formula for n servers at load a.  A load is a rate divided by mu. *)
Definition erlang_term (a : R) (n : nat) : R := a ^ n / INR (fact n).
Definition erlang (n : nat) (a : R) : R := erlang_term a n / sum_f_R0 (erlang_term a) n.

(* Theorem 3's share of the optimal objective. *)
Definition profit_share (C : nat) : R := 1 - erlang C (INR C).

(* Theorem 4's share of the optimal revenue.  The paper has only the second case. *)
Definition revenue_share (C gamma : nat) : R :=
  let last := erlang_term (INR C) C in
  let total := sum_f_R0 (erlang_term (INR C)) C in
  if (gamma + 2 <? C)%nat then 1 - erlang (S gamma) (INR C)
  else 1 - last / (total + last * (INR gamma + 1 - INR C)).

(* Theorem 5's factor on the sojourn time, corrected. *)
Definition sojourn_factor (C gamma : nat) : R :=
  let last := erlang_term (INR C) C in
  let total := sum_f_R0 (erlang_term (INR C)) C in
  let queued := ((INR gamma + 1) * (INR gamma + 2) - INR C * (INR C + 1)) / 2 in
  if (gamma <? C)%nat then 1
  else (INR C * (total - last) + last * queued) / (INR C * (total + last * (INR gamma - INR C))).

(* Under a static policy at load a, state n <= gamma + 1 has a probability in proportion to
   [weight C a n] (equation (10)).  The congestion ratio is E[L] / a, the f of Lemma 6. *)
Fixpoint weight (C : nat) (a : R) (n : nat) : R :=
  match n with O => 1 | S k => weight C a k * a / busy C (S k) end.
Definition congestion_ratio (C gamma : nat) (a : R) : R :=
  sum_f_R0 (fun n => INR n * weight C a n) (S gamma) / sum_f_R0 (weight C a) (S gamma) / a.

(* The paper's g(gamma, C): the least upper bound of the congestion ratio over 0 < a <= C. *)
Definition congestion_factor (C gamma : nat) : R :=
  real (Lub_Rbar (fun y => exists a, 0 < a <= INR C /\ y = congestion_ratio C gamma a)).
