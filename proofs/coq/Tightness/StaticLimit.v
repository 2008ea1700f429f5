(* No static policy can guarantee more than Theorem 3's share, for any number of servers.

   On the hard demand a static policy must choose.  If nobody waits it has the trickle only while
   a server is free, and its best rate is C.  If customers may wait, any rate that draws on the
   crowd brings a waiting line of order 1, against a margin of order e. *)
From StaticQ Require Export HardDemand BestLoad.

(* If the rate is at least [slow] up to state C, each of those states is at most C / slow times as
   likely as the next.  So the waiting line is bounded away from 0, whatever comes later. *)
Lemma waiting_line {m rate o} slow : mu m = 1 -> yields m rate o -> 0 < slow ->
  (forall n, (n <= servers m)%nat -> slow <= rate n) ->
  1 <= ((1 + INR (servers m) / slow) ^ S (servers m) + 1) * waiting m o.
Proof.
  intros Hmu (P & HP & _ & Hflow & Hnumber & _) Hslow Hfast.
  pose proof (waiting_series HP ltac:(lra) Hflow Hnumber) as Hwaiting.
  destruct HP as (Hsign & Htotal & Hbalance). set (C := servers m) in *. set (step := INR C / slow).
  assert (Hstep : 0 <= step) by (apply Rdiv_le_0_compat; [apply pos_INR | exact Hslow]).
  assert (Hgrowth : forall n, 1 <= (1 + step) ^ n) by (intro n; apply pow_R1_Rle; lra).
  assert (Hhead : forall n, (n <= S C)%nat -> sum_f_R0 P n <= (1 + step) ^ n * P n).
  { induction n as [| n IH]; intro Hn; simpl; [lra |].
    assert (Hnext : P n <= step * P (S n)).
    { specialize (Hbalance n). rewrite Hmu in Hbalance. specialize (Hfast n ltac:(lia)).
      pose proof (busy_le_servers C (S n)). pose proof (Hsign n). pose proof (Hsign (S n)).
      replace (step * P (S n)) with (INR C * P (S n) / slow) by (unfold step; lra).
      apply Rle_div_r; nra. }
    specialize (IH ltac:(lia)). specialize (Hgrowth n). specialize (Hsign (S n)). nra. }
  assert (Hqueue : forall n, 0 <= INR (n - C) * P n).
  { intro n. apply Rmult_le_pos; [apply pos_INR | apply Hsign]. }
  assert (Hfirst : P (S C) <= waiting m o).
  { apply Rle_trans with (2 := series_ge_term (S C) Hwaiting Hqueue).
    replace (S C - C)%nat with 1%nat by lia. simpl. lra. }
  assert (Htail : 1 <= sum_f_R0 P (S C) + waiting m o).
  { set (head n := if (n <=? S C)%nat then P n else 0).
    rewrite (sum_eq _ head) by (intros; unfold head; now rewrite leb_correct).
    refine (series_le Htotal (series_plus (series_finite head (S C) _) Hwaiting) _); unfold head.
    - intros n Hn. now rewrite leb_correct_conv.
    - intro n. specialize (Hqueue n). destruct (Nat.leb_spec n (S C)); [lra |].
      pose proof (INR_ge_1 (n - C) ltac:(lia)). specialize (Hsign n). nra. }
  specialize (Hhead (S C) (le_n _)). specialize (Hgrowth (S C)). nra.
Qed.

Section Instance.
Variables (C : nat) (k e : R).
Hypotheses (HC : (1 <= C)%nat) (Hk : 0 < k) (He : 0 < e < 1).
Local Notation m := (hard_instance C k e).

Let Hm : regular m := proj1 (proj2 (hard_well_posed C k e HC Hk He)).

Lemma low_cutoff_earns gamma x : (gamma < C)%nat -> 0 < x ->
  objective (static_outcome m gamma x) <= e * ((k + x) * admitted C (C - 1) x).
Proof.
  intros Hlow Hx. pose proof (hard_revenue_le C k e Hk He x ltac:(lra)) as Hrate.
  unfold objective; simpl. rewrite Rdiv_1, (ratio_low HC) by exact Hlow.
  pose proof (admitted_le_loss HC Hx gamma Hlow). pose proof (admitted_range HC gamma x ltac:(lra)).
  assert (0 < e * (k + x)) by nra. nra.
Qed.

(* A rate up to [slow] takes little from the crowd, and a higher one loses more than it takes. *)
Lemma high_cutoff_earns rate s x slow :
  0 < slow -> e * INR C * ((1 + INR C / slow) ^ S C + 1) <= 1 ->
  x <= Lambda m -> (forall n, 0 <= rate n <= x) -> (forall n, (n <= C)%nat -> rate n = x) ->
  yields m rate s -> objective s <= e * (k + slow).
Proof.
  intros Hslow Hsmall Hx Hrange Hsells Hyields.
  assert (Hs : achievable m s).
  { exists rate. split; [intro n; specialize (Hrange n); lra | exact Hyields]. }
  assert (Hflow : 0 <= throughput s <= x).
  { destruct Hyields as (P & (Hsign & Htotal & _) & _ & Hflow & _).
    exact (mean_in_range Hsign Htotal Hrange Hflow). }
  assert (Hearns : objective s <= e * (k + throughput s) - waiting m s).
  { rewrite (objective_is_net Hs). unfold net. simpl cost. simpl mu.
    pose proof (revenue_le_rate Hm Hs). pose proof (hard_revenue_le C k e Hk He _ (proj1 Hflow)).
    lra. }
  assert (Hwaiting : 0 <= waiting m s).
  { pose proof (load_le_in_system Hm Hs). unfold waiting. lra. }
  destruct (Rle_lt_dec x slow) as [Hlittle | Hfast]; [nra |].
  assert (Hline : 1 <= ((1 + INR C / slow) ^ S C + 1) * waiting m s).
  { apply (waiting_line (m := m) slow eq_refl Hyields Hslow).
    intros n Hn. rewrite Hsells; [lra | easy]. }
  pose proof (throughput_lt_capacity Hm Hs) as Hbelow. simpl in Hbelow.
  assert (0 < e * INR C) by nra.
  assert (e * INR C <= waiting m s) by nra. nra.
Qed.

Lemma static_earns x s slow best :
  0 < slow -> e * INR C * ((1 + INR C / slow) ^ S C + 1) <= 1 ->
  k <= best -> (forall y, 0 < y -> (k + y) * admitted C (C - 1) y <= best) ->
  0 <= x <= Lambda m -> static_at m x s -> objective s <= e * (best + slow).
Proof.
  intros Hslow Hsmall Hbest Hloss [Hx Hfeasible] Hs.
  pose proof (fun rate => high_cutoff_earns rate s x slow Hslow Hsmall Hfeasible) as Hhigh.
  destruct Hs as [[gamma Hs] | Hs]; [destruct (Nat.lt_ge_cases gamma C) as [Hlow | Hwaits] |].
  - rewrite (static_outcome_eq Hm gamma x s Hx Hs). destruct Hx as [Hx | <-].
    + pose proof (low_cutoff_earns gamma x Hlow Hx). specialize (Hloss x Hx). nra.
    + unfold objective; simpl. rewrite revenue_rate_0. nra.
  - enough (objective s <= e * (k + slow)) by nra. apply Hhigh with (3 := Hs); unfold static.
    + intro n. destruct (n <=? gamma)%nat; lra.
    + intros n Hn. now rewrite leb_correct by lia.
  - enough (objective s <= e * (k + slow)) by nra. apply Hhigh with (3 := Hs); intros; lra.
Qed.
End Instance.

Theorem static_policies_limited C delta : (1 <= C)%nat -> 0 < delta ->
  exists m o, well_posed C m /\ optimal m o /\ 0 < objective o /\
    forall x s, 0 <= x <= Lambda m -> static_at m x s ->
      objective s < (profit_share C + delta) * objective o.
Proof.
  intros HC Hdelta. pose proof (INR_ge_1 C HC). pose proof (profit_share_range C HC) as Hshare.
  destruct (best_load C HC) as (k & [Hk Hbest] & Hloss).
  set (line := (1 + INR C / (delta / 2)) ^ S C + 1).
  assert (Hsmall : locally 0 (fun e => e * INR C * line < 1 /\ e * (4 + 4 * delta) < delta)).
  { apply filter_and.
    - apply (stays_below (fun e => e * INR C * line)); [now auto_derive | lra].
    - apply (stays_below (fun e => e * (4 + 4 * delta))); [now auto_derive | lra]. }
  destruct (just_above_0 _ Hsmall) as (e & Hpos & Hline & Hclose).
  assert (He : 0 < e < 1 / 4) by nra. assert (He1 : 0 < e < 1) by lra.
  destruct (hard_has_optimum C k e HC Hk He1) as [o Ho].
  pose proof (hard_optimum_ge C k e HC Hk He1 o Ho) as Hoptimum.
  assert (Hscale : e <= e * (k + INR C)) by nra.
  exists (hard_instance C k e), o.
  split; [now apply hard_well_posed |]. split; [exact Ho |]. split; [nra |].
  intros x s Hx Hs.
  pose proof (static_earns C k e HC Hk He1 x s (delta / 2) _ ltac:(lra) (Rlt_le _ _ Hline)
                           Hbest Hloss Hx Hs) as Hstatic.
  assert (profit_share C + delta / 2 < (profit_share C + delta) * (1 - 2 * e)) by nra.
  apply Rle_lt_trans with (e * (k + INR C) * (profit_share C + delta / 2)); [nra |].
  apply Rlt_le_trans with ((profit_share C + delta) * (e * (k + INR C) * (1 - 2 * e))); nra.
Qed.
