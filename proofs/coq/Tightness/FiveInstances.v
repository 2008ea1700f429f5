(* Five instances on which every static policy earns less than Theorem 3's share plus 0.001.

   Each is the hard demand at e = 1/10000.  StaticLimit.v bounds what a static policy earns, and
   HardDemand.v bounds the optimum from below.  What is left is arithmetic in rational numbers. *)
From StaticQ Require Export StaticLimit.

Local Notation e := (1 / 10000).

Definition hard_example (C : nat) : instance := hard_instance C (trickle_size C) e.

(* The instance has a positive optimum, and no static policy earns more than this share of it. *)
Definition static_share_at_most (C : nat) (share : R) : Prop :=
  let m := hard_example C in
  well_posed C m /\ (exists o, optimal m o) /\
  forall o, optimal m o -> 0 < objective o /\
    forall x s, 0 <= x <= Lambda m -> static_at m x s -> objective s <= share * objective o.

(* Three comparisons are enough.  The optimum is at least e times [least].  The share of that must
   cover the best policy under which nobody waits, and any policy with a rate up to [slow].  Above
   that rate the waiting line must cost more than the crowd brings. *)
Lemma share_by_arithmetic C share slow : (1 <= C)%nat -> 0 < slow ->
  let k := trickle_size C in
  let least := (k + INR C) * (1 - 2 * e) in
  (k + INR C) * profit_share C <= share * least ->
  k + slow <= share * least ->
  e * INR C * (1 + inverse_erlang slow C) <= 1 ->
  static_share_at_most C share.
Proof.
  intros HC Hslow k least Hno_waiting Hlow_rate Hhigh_rate.
  destruct (best_load C HC) as ([Hk _] & Hloss). fold k in Hk, Hloss.
  assert (He : 0 < e < 1) by lra.
  assert (Hleast : 0 < least) by (pose proof (pos_INR C); unfold least; lra).
  split; [now apply hard_well_posed |]. split; [now apply hard_has_optimum |].
  intros o Ho.
  assert (Hoptimum : e * least <= objective o).
  { pose proof (hard_optimum_ge C k e HC Hk He o Ho). unfold least. lra. }
  split; [lra |]. intros x s Hx Hs.
  assert (Hstatic : objective s <= e * (share * least)).
  { apply (static_earns C k e HC Hk He x s slow); try assumption.
    intros y Hy. specialize (Hloss y Hy). lra. }
  assert (0 < share) by nra. nra.
Qed.

(* For a given C, Erlang's recursion turns each comparison into one between rational numbers. *)
Local Ltac arithmetic :=
  unfold trickle_size; rewrite ?profit_share_J, ?J_eq by lia; simpl; lra.

Theorem five_shares C share :
  (C = 1%nat /\ share = 0.50016) \/ (C = 2%nat /\ share = 0.60019) \/
  (C = 3%nat /\ share = 0.65405) \/ (C = 5%nat /\ share = 0.71535) \/
  (C = 10%nat /\ share = 0.78566) ->
  share < profit_share C + 0.001 /\ static_share_at_most C share.
Proof.
  intros [[-> ->] | [[-> ->] | [[-> ->] | [[-> ->] | [-> ->]]]]]; (split; [arithmetic |]).
  - apply share_by_arithmetic with (slow := 0.00011); (lia || arithmetic).
  - apply share_by_arithmetic with (slow := 0.5); (lia || arithmetic).
  - apply share_by_arithmetic with (slow := 1); (lia || arithmetic).
  - apply share_by_arithmetic with (slow := 2); (lia || arithmetic).
  - apply share_by_arithmetic with (slow := 4.5); (lia || arithmetic).
Qed.
