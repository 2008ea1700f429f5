(* The loss policy sells at one rate u while a server is free, and lets nobody wait.
   It can carry any load below C, and it is the best policy when margins are thin. *)
From Coq Require Import Ranalysis5.
From StaticQ Require Export UpperBound Instances Load Erlang.

(* Its throughput. *)
Definition carried (C : nat) (u : R) : R := u * admitted C (C - 1) u.

(* A policy that sells at rate u or more while a server is free leaves few servers idle: in each
   state, u times the number idle is at most C times the rate. *)
Lemma few_idle {m rate o} u : mu m = 1 -> feasible m rate -> yields m rate o -> 0 <= u ->
  (forall n, (n < servers m)%nat -> u <= rate n) ->
  u * (INR (servers m) - throughput o) <= INR (servers m) * throughput o.
Proof.
  intros Hmu Hfeasible (P & HP & _ & Hflow & _) Hu Hfast.
  pose proof (busy_series HP ltac:(lra) Hflow) as Hbusy. rewrite Hmu, Rdiv_1 in Hbusy.
  destruct HP as (Hsign & Htotal & _). set (C := servers m) in *.
  enough (u * INR C * 1 <= u * throughput o + INR C * throughput o) by lra.
  apply (series_le (series_scale _ Htotal)
                   (series_plus (series_scale u Hbusy) (series_scale _ Hflow))).
  intro n. specialize (Hsign n).
  enough (u * INR C <= u * busy C n + INR C * rate n) by nra.
  pose proof (pos_INR C). destruct (Nat.lt_ge_cases n C) as [Hfree | Hfull].
  - specialize (Hfast n Hfree). assert (0 <= busy C n) by apply pos_INR. nra.
  - rewrite busy_high by exact Hfull. specialize (Hfeasible n). nra.
Qed.

Section Servers.
Context {C : nat} (HC : (1 <= C)%nat).

Lemma loss_outcome top p u :
  static_outcome (unit_instance C top p) (C - 1) u =
  {| revenue := p u * carried C u;
     throughput := carried C u;
     in_system := carried C u;
     congestion := carried C u |}.
Proof. rewrite unit_outcome, (ratio_low HC) by lia. unfold carried. f_equal. ring. Qed.

(** The load that it carries *)

Lemma carried_range u : 0 < u -> 0 < carried C u < INR C /\ INR C - carried C u <= INR C ^ 2 / u.
Proof.
  intro Hu.
  assert (Hm : regular (linear_instance C 1 u)) by (apply linear_regular; (assumption || lra)).
  assert (Hfeasible : feasible (linear_instance C 1 u) (static u (C - 1))).
  { apply static_feasible. simpl. lra. }
  pose proof (static_yields Hm (C - 1) u ltac:(lra)) as Hyields.
  rewrite linear_is_unit, loss_outcome in Hyields.
  pose proof (throughput_lt_capacity Hm (achievable_intro Hfeasible Hyields)) as Hbelow.
  assert (Hidle : u * (INR C - carried C u) <= INR C * carried C u).
  { apply (few_idle (m := linear_instance C 1 u) u eq_refl Hfeasible Hyields); [lra |].
    simpl. intros n Hn. unfold static. rewrite leb_correct by lia. lra. }
  simpl in Hbelow. pose proof (INR_ge_1 C HC).
  repeat split; [nra | lra | apply Rle_div_r; nra].
Qed.

(* By the intermediate value theorem. *)
Lemma carries_any_load load : 0 < load < INR C -> exists u, 0 < u /\ carried C u = load.
Proof.
  intro Hload. set (large := 2 * INR C ^ 2 / (INR C - load)).
  assert (Hlarge : 0 < large) by (apply Rdiv_lt_0_compat; nra).
  destruct (IVT_interv (fun u => carried C u - load) 0 large) as (u & Hu & Hroot).
  - intros u Hu. apply derivable_continuity_pt. unfold carried.
    auto_derive. apply (admitted_derivable HC), Hu.
  - exact Hlarge.
  - unfold carried. lra.
  - destruct (carried_range large Hlarge) as [_ Hidle].
    replace (INR C ^ 2 / large) with ((INR C - load) / 2) in Hidle by (unfold large; field; lra).
    lra.
  - exists u. split; [| lra].
    destruct Hu as [[Hpos | <-] _]; [exact Hpos | unfold carried in Hroot; lra].
Qed.

(** Erlang's recursion *)

Section Recursion.
Context {u : R} (Hu : 0 < u).
Local Notation D := (inverse_erlang u).

Lemma inverse_erlang_pos n : 0 < D n.
Proof. pose proof (inverse_erlang_ge_1 u n Hu). lra. Qed.

Lemma erlang_recursion n : INR n * D (n - 1) = u * (D n - 1).
Proof.
  destruct n as [| n]; [simpl; ring |].
  replace (S n - 1)%nat with n by lia. rewrite inverse_erlang_S. field. lra.
Qed.

Lemma more_servers_lose_fewer i j : (i <= j)%nat -> D i <= D j.
Proof.
  assert (Hstep : forall n, D n <= D (S n)).
  { pose proof (Rinv_0_lt_compat u Hu). induction n as [| n IH]; [simpl; lra |].
    rewrite (inverse_erlang_S u (S n)), (S_INR (S n)). rewrite (inverse_erlang_S u n) at 1.
    pose proof (inverse_erlang_pos (S n)).
    assert (0 <= INR (S n) / u) by (apply Rdiv_le_0_compat; [apply pos_INR | exact Hu]). nra. }
  induction 1 as [| j _ IH]; [lra |]. specialize (Hstep j). lra.
Qed.

Lemma admitted_by_erlang gamma : (gamma < C)%nat -> admitted C gamma u = 1 - / D (S gamma).
Proof. intro Hlow. rewrite (admitted_low HC), erlang_eq by (assumption || lra). lra. Qed.

(* Of the cutoffs at which nobody waits, the highest admits most. *)
Lemma admitted_le_loss gamma : (gamma < C)%nat -> admitted C gamma u <= admitted C (C - 1) u.
Proof.
  intro Hlow. rewrite !admitted_by_erlang by lia.
  enough (/ D (S (C - 1)) <= / D (S gamma)) by lra.
  apply Rinv_le_contravar; [apply inverse_erlang_pos | apply more_servers_lose_fewer; lia].
Qed.

Lemma carried_by_erlang : carried C u = u * (D C - 1) / D C.
Proof.
  unfold carried. rewrite admitted_by_erlang by lia. replace (S (C - 1)) with C by lia.
  pose proof (inverse_erlang_pos C). field. lra.
Qed.
End Recursion.

(** When it is the best policy *)

Section Best.
Variables (u margin penalty : R).
Hypotheses (Hu : 0 < u) (Hmargin : 0 <= margin) (Hpenalty : 0 <= penalty).
Local Notation D := (inverse_erlang u).
Local Notation gain := (margin * carried C u).

(* What a sale in state n costs the loss policy later on, if each sale brings it [margin]. *)
Definition loss_charge (n : nat) : R :=
  if (n <? C)%nat then margin * D n / D C else (gain + penalty * (INR n + 1 - INR C)) / INR C.

(* The two formulas agree in state C - 1. *)
Lemma last_free_charge : margin * D (C - 1) / D C = gain / INR C.
Proof.
  rewrite (carried_by_erlang Hu), <- (erlang_recursion Hu).
  pose proof (inverse_erlang_pos Hu C). pose proof (INR_ge_1 C HC). field. lra.
Qed.

Lemma charge_while_free n : (n < C)%nat ->
  loss_charge n <= gain / INR C /\
  INR n * loss_charge (n - 1) = u * loss_charge n - margin * u + gain.
Proof.
  intro Hfree. unfold loss_charge. rewrite !(proj2 (Nat.ltb_lt _ C)) by lia.
  pose proof (inverse_erlang_pos Hu C) as Hpos. split.
  - rewrite <- last_free_charge.
    apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat |].
    apply Rmult_le_compat_l; [exact Hmargin | apply (more_servers_lose_fewer Hu); lia].
  - transitivity (margin * (INR n * D (n - 1)) / D C); [field; lra |].
    rewrite (erlang_recursion Hu), (carried_by_erlang Hu). field. lra.
Qed.

Lemma charge_while_busy n : (C <= n)%nat ->
  (gain + penalty) / INR C <= loss_charge n /\
  INR C * loss_charge (n - 1) = gain + penalty * INR (n - C).
Proof.
  intro Hfull. unfold loss_charge. rewrite (proj2 (Nat.ltb_ge n C)) by exact Hfull.
  pose proof (INR_ge_1 C HC). split.
  - apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat; lra |].
    apply le_INR in Hfull. nra.
  - destruct (Nat.ltb_spec (n - 1) C) as [Hlast | Hwaiting].
    + replace n with C by lia. rewrite last_free_charge, Nat.sub_diag. simpl. field. lra.
    + rewrite !minus_INR by lia. simpl. field. lra.
Qed.

(* Lemma U with these charges.  The first condition says that the full rate u is best while a
   server is free, and the second that no sale pays once all are busy, each to within [slack]. *)
Lemma loss_bound top p rate o fee slack :
  let m := unit_instance C top p in
  feasible m rate -> yields m rate o -> (forall n, rate n <= u) ->
  (forall x, 0 <= x <= u ->
     x * (p x - fee) <= slack + margin * u - (u - x) * (gain / INR C) /\
     x * (p x - fee) <= slack + x * ((gain + penalty) / INR C)) ->
  net m fee penalty o <= slack + gain.
Proof.
  intros m Hfeasible Hyields Hslow Hthin.
  apply (net_le (m := m) Rlt_0_1 Hfeasible Hyields _ _ loss_charge).
  - apply (eventually_linear _ C ((gain + penalty * (1 - INR C)) / INR C) (penalty / INR C)).
    intros n Hn. unfold loss_charge. rewrite (proj2 (Nat.ltb_ge n C)) by exact Hn. lra.
  - intro n. specialize (Hslow n). destruct (Hfeasible n) as [Hsign _].
    destruct (Hthin (rate n) (conj Hsign Hslow)) as [Hif_free Hif_full].
    unfold earning; simpl. destruct (Nat.lt_ge_cases n C) as [Hfree | Hfull].
    + destruct (charge_while_free n Hfree) as [Hcharge Hrefund].
      rewrite busy_low by lia. replace (n - C)%nat with 0%nat by lia. simpl INR. nra.
    + destruct (charge_while_busy n Hfull) as [Hcharge Hrefund].
      rewrite busy_high by exact Hfull. nra.
Qed.
End Best.
End Servers.
