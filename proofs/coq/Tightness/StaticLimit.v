(* No static policy can guarantee more than Theorem 3's share, for any number of servers.

   On the hard demand a static policy must choose.  If nobody waits it has the trickle only while
   a server is free, and its best rate is C.  If customers may wait, any rate that draws on the
   crowd brings a waiting line of order 1, against a margin of order e. *)
From StaticQ Require Export HardDemand BestLoad.

(* If the rate is at least [slow] up to state C, then state C is at least as likely, among the
   states up to it, as Erlang's formula says for that rate.  A sale there makes a customer wait.
   So the waiting line is at least in proportion to the rate x there, whatever comes later. *)
Lemma waiting_line {m rate o} slow x : mu m = 1 -> yields m rate o -> 0 < slow ->
  (forall n, (n < servers m)%nat -> slow <= rate n) ->
  0 <= x <= INR (servers m) -> x <= rate (servers m) ->
  x <= INR (servers m) * (1 + inverse_erlang slow (servers m)) * waiting m o.
Proof.
  intros Hmu (P & HP & _ & Hflow & Hnumber & _) Hslow Hfast Hx Hsells.
  pose proof (waiting_series HP ltac:(lra) Hflow Hnumber) as Hwaiting.
  destruct HP as (Hsign & Htotal & Hbalance). rewrite Hmu in Hbalance. set (C := servers m) in *.
  pose proof (fun n => inverse_erlang_ge_1 slow n Hslow) as Hgrowth.
  assert (Hhead : forall n, (n <= C)%nat -> sum_f_R0 P n <= inverse_erlang slow n * P n).
  { induction n as [| n IH]; intro Hn; [simpl; lra |]. rewrite tech5, inverse_erlang_S.
    assert (Hnext : P n <= INR (S n) * P (S n) / slow).
    { specialize (Hbalance n). rewrite busy_low in Hbalance by exact Hn.
      specialize (Hfast n Hn). specialize (Hsign n). apply Rle_div_r; nra. }
    specialize (IH ltac:(lia)). specialize (Hgrowth n). nra. }
  assert (Hqueue : forall n, 0 <= INR (n - C) * P n).
  { intro n. apply Rmult_le_pos; [apply pos_INR | apply Hsign]. }
  assert (Hfirst : P (S C) <= waiting m o).
  { apply Rle_trans with (2 := series_ge_term (S C) Hwaiting Hqueue).
    replace (S C - C)%nat with 1%nat by lia. simpl. lra. }
  assert (Htail : 1 <= sum_f_R0 P C + waiting m o).
  { set (head n := if (n <=? C)%nat then P n else 0).
    rewrite (sum_eq _ head) by (intros; unfold head; now rewrite leb_correct).
    refine (series_le Htotal (series_plus (series_finite head C _) Hwaiting) _); unfold head.
    - intros n Hn. now rewrite leb_correct_conv.
    - intro n. specialize (Hqueue n). destruct (Nat.leb_spec n C); [lra |].
      pose proof (INR_ge_1 (n - C) ltac:(lia)). specialize (Hsign n). nra. }
  pose proof (Hsign C). pose proof (Hsign (S C)).
  assert (Hjoins : x * P C <= INR C * waiting m o).
  { specialize (Hbalance C). rewrite busy_high in Hbalance by lia. nra. }
  specialize (Hhead C (le_n _)). specialize (Hgrowth C).
  apply Rle_trans with (x * (inverse_erlang slow C * P C + waiting m o)); nra.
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
  0 < slow -> e * INR C * (1 + inverse_erlang slow C) <= 1 ->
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
  pose proof (throughput_lt_capacity Hm Hs) as Hbelow. simpl in Hbelow.
  assert (Hline : throughput s <= INR C * (1 + inverse_erlang slow C) * waiting m s).
  { apply (waiting_line (m := m) slow _ eq_refl Hyields Hslow); simpl servers.
    - intros n Hn. rewrite Hsells; [lra | lia].
    - lra.
    - now rewrite Hsells. }
  assert (e * throughput s <= waiting m s) by nra. nra.
Qed.

Lemma static_earns x s slow best :
  0 < slow -> e * INR C * (1 + inverse_erlang slow C) <= 1 ->
  k + slow <= best -> (forall y, 0 < y -> (k + y) * admitted C (C - 1) y <= best) ->
  0 <= x <= Lambda m -> static_at m x s -> objective s <= e * best.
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
  destruct (best_load C HC) as ([Hk Hbest] & Hloss). set (k := trickle_size C) in *.
  set (line := 1 + inverse_erlang (delta / 2) C).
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
  assert (Hstatic : objective s <= e * ((k + INR C) * profit_share C + delta / 2)).
  { apply (static_earns C k e HC Hk He1 x s (delta / 2)); fold line; try (assumption || lra).
    intros y Hy. specialize (Hloss y Hy). lra. }
  assert (profit_share C + delta / 2 < (profit_share C + delta) * (1 - 2 * e)) by nra.
  apply Rle_lt_trans with (e * (k + INR C) * (profit_share C + delta / 2)); [nra |].
  apply Rlt_le_trans with ((profit_share C + delta) * (e * (k + INR C) * (1 - 2 * e))); nra.
Qed.
