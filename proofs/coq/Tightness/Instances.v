(* What the instances that show tightness have in common.  All of them have mu = c = 1. *)
From StaticQ Require Export Constants.

(* An instance with C servers that meets the paper's assumptions in full: demand is regular, no
   price is negative, and a higher rate needs a strictly lower price. *)
Definition well_posed (C : nat) (m : instance) : Prop :=
  servers m = C /\ regular m /\
  forall x y, 0 < x < y -> y <= Lambda m -> 0 <= price m y < price m x.

Definition unit_instance (C : nat) (top : R) (p : R -> R) : instance :=
  {| servers := C; mu := 1; cost := 1; Lambda := top; price := p |}.

Lemma unit_instance_regular C top p : (1 <= C)%nat -> 0 < top ->
  concave_up_to top (fun x => x * p x) -> regular (unit_instance C top p).
Proof. intros HC Htop Hconcave. repeat split; simpl; (assumption || lra). Qed.

Lemma unit_outcome C top p gamma x :
  static_outcome (unit_instance C top p) gamma x =
  {| revenue := x * p x * admitted C gamma x;
     throughput := x * admitted C gamma x;
     in_system := x * ratio C gamma x;
     congestion := x * ratio C gamma x |}.
Proof. unfold static_outcome; simpl. now rewrite Rdiv_1, Rmult_1_l. Qed.

Lemma linear_is_unit C a b : linear_instance C a b = unit_instance C b (fun x => (b - x) / a).
Proof. reflexivity. Qed.

Lemma linear_well_posed C a b :
  (1 <= C)%nat -> 0 < a -> 0 < b -> well_posed C (linear_instance C a b).
Proof.
  intros HC Ha Hb. split; [reflexivity |]. split; [now apply linear_regular |].
  simpl. intros x y Hxy Hy. pose proof (Rinv_0_lt_compat a Ha). nra.
Qed.

(* The static policy at the mean rate of another policy has an outcome. *)
Lemma matched_yields {m o} gamma : regular m -> achievable m o ->
  yields m (static (throughput o) gamma) (static_outcome m gamma (throughput o)).
Proof. intros Hm Ho. apply (static_yields Hm), (throughput_range Ho). Qed.

(* s is the outcome of a static policy at rate x, with some cutoff or with none. *)
Definition static_at (m : instance) (x : R) (s : outcome) : Prop :=
  (exists gamma, yields m (static x gamma) s) \/ yields m (fun _ => x) s.

Lemma profit_share_range C : (1 <= C)%nat -> 0 < profit_share C <= 1.
Proof. intro HC. rewrite (profit_share_eq HC). apply (admitted_range HC), pos_INR. Qed.
