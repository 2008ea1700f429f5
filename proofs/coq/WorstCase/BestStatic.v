(* What it means that some static policy keeps a share of the optimum, and how to show it. *)
From Coq Require Import Classical.
From StaticQ Require Export StaticPolicy.

(* One static policy earns at least this share of what any policy earns. *)
Definition static_keeps (m : instance) (share : R) : Prop :=
  exists x gamma s, 0 <= x <= Lambda m /\ yields m (static x gamma) s /\
    forall o, achievable m o -> share * objective o <= objective s.

(* The objective is at most the revenue rate at the mean rate, which lies under a line. *)
Lemma objective_has_supremum {m} : regular m ->
  exists most, is_lub (fun z => exists o, achievable m o /\ z = objective o) most.
Proof.
  intro Hm. pose proof (Lambda_pos Hm) as HLambda.
  destruct (completeness (fun z => exists o, achievable m o /\ z = objective o)); [| | eauto].
  - destruct (supporting_line (revenue_concave Hm) (Lambda m / 2)) as [tilt Hline]; [lra |].
    exists (revenue_rate m (Lambda m / 2) + Rabs tilt * Lambda m). intros z (o & Ho & ->).
    pose proof (throughput_range Ho) as Hrange. specialize (Hline _ Hrange).
    pose proof (revenue_le_rate Hm Ho). pose proof (congestion_nonneg Hm Ho).
    unfold objective. split_Rabs; nra.
  - eexists. exists (static_outcome m 0 0). split; [apply (static_achievable Hm); lra | easy].
Qed.

(* No policy earns more than [factor] times what the best static policy earns. *)
Definition within_factor (m : instance) (factor : R) : Prop :=
  forall best, 0 < best ->
    (forall x gamma, 0 <= x <= Lambda m -> objective (static_outcome m gamma x) <= best) ->
    forall o, achievable m o -> objective o <= best * factor.

(* No best policy need exist, static or not.  But if every static policy fell short of the share
   of the supremum, then all policies would stay under a smaller number than the supremum. *)
Lemma static_keeps_intro m share factor :
  regular m -> 0 < share -> share * factor < 1 -> within_factor m factor -> static_keeps m share.
Proof.
  intros Hm Hshare Hmargin Hwithin.
  destruct (objective_has_supremum Hm) as (most & Hupper & Hleast).
  enough (exists x gamma,
            0 <= x <= Lambda m /\ share * most <= objective (static_outcome m gamma x))
    as (x & gamma & Hx & Hearns).
  { exists x, gamma, (static_outcome m gamma x).
    split; [exact Hx |]. split; [apply (static_yields Hm), Hx |].
    intros o Ho. assert (objective o <= most) by (apply Hupper; eauto). nra. }
  destruct (Rle_lt_dec most 0) as [Hnothing | Hpays].
  - exists 0, 0%nat. pose proof (Lambda_pos Hm).
    unfold objective; simpl. rewrite revenue_rate_0. nra.
  - apply NNPP. intro Hnone.
    enough (most <= share * most * factor) by nra.
    apply Hleast. intros z (o & Ho & ->).
    apply Hwithin; [nra | | exact Ho].
    intros x gamma Hx. apply Rnot_lt_le. intros Hmore%Rlt_le. eauto.
Qed.
