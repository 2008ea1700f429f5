(* At the paper's rate, no cutoff improves on Theorem 3, even for linear or exponential demand.

   Let the price be nearly flat, at 1 + 1 / C.  The optimum keeps all servers busy and earns
   nearly 1.  The matched rate is below C, and no policy with such rates earns more than the loss
   policy at rate C, since a customer who waits costs at least the margin 1 / C. *)
From StaticQ Require Export LossPolicy Demands.

(* An optimal policy exists and earns something.  At its mean rate, every static policy earns
   less than this share of it. *)
Definition matched_rate_keeps_under (share : R) (m : instance) : Prop :=
  (exists o, optimal m o) /\
  forall o, optimal m o -> 0 < objective o /\
    forall s, static_at m (throughput o) s -> objective s < share * objective o.

Section FlatPrice.
Variables (C : nat) (top : R) (p : R -> R) (e : R).
Local Notation m := (unit_instance C top p).
Hypotheses (Hm : regular m) (He : 0 < e < 1).

Let HC : (1 <= C)%nat := servers_pos Hm.
Let HC1 : 1 <= INR C := INR_ge_1 C HC.

(* It does at least as well as the loss policy at rate C / e. *)
Lemma optimum_near_1 o : INR C / e <= top -> 1 + (1 - e) / INR C <= p (INR C / e) ->
  optimal m o -> (1 - e) ^ 2 <= objective o.
Proof.
  intros Hroom Hprice [_ Hbest]. set (u := INR C / e) in *.
  assert (Hu : 0 < u) by (apply Rdiv_lt_0_compat; lra).
  apply Rle_trans with (objective (static_outcome m (C - 1) u)).
  2: apply Hbest, (static_achievable Hm); simpl; lra.
  rewrite (loss_outcome HC). unfold objective; cbn [revenue congestion].
  destruct (carried_range HC u Hu) as [Hcarried Hidle].
  replace (INR C ^ 2 / u) with (INR C * e) in Hidle by (unfold u; field; lra).
  replace ((1 - e) ^ 2) with ((1 - e) / INR C * (INR C * (1 - e))) by (field; lra).
  assert (0 < (1 - e) / INR C) by (apply Rdiv_lt_0_compat; lra). nra.
Qed.

Lemma matched_near_share o s : (forall x, 0 <= x -> x * (p x - 1) <= e + x / INR C) ->
  achievable m o -> static_at m (throughput o) s -> objective s <= e + profit_share C.
Proof.
  intros Hflat Ho Hs.
  pose proof (throughput_range Ho) as Hrange.
  pose proof (throughput_lt_capacity Hm Ho) as Hbelow. simpl in Hbelow.
  assert (Hpolicy : exists rate, yields m rate s /\ forall n, 0 <= rate n <= throughput o).
  { destruct Hs as [[gamma Hs] | Hs]; eexists; (split; [exact Hs |]); intro n; [| lra].
    unfold static. destruct (n <=? gamma)%nat; lra. }
  destruct Hpolicy as (rate & Hyields & Hslow).
  assert (Hfeasible : feasible m rate) by (intro n; specialize (Hslow n); lra).
  assert (Hgain : / INR C * carried C (INR C) = profit_share C).
  { rewrite (profit_share_eq HC). unfold carried. field. lra. }
  assert (Hmargin : 0 < / INR C) by (apply Rinv_0_lt_compat; lra).
  rewrite (objective_is_net (achievable_intro Hfeasible Hyields)), <- Hgain. simpl. rewrite Rdiv_1.
  apply (loss_bound HC (INR C) (/ INR C) 1) with (rate := rate); try (assumption || lra).
  - intro n. specialize (Hslow n). lra.
  - intros x Hx. specialize (Hflat x (proj1 Hx)). rewrite Hgain.
    pose proof (profit_share_range C HC).
    assert (0 <= x * / INR C /\ 0 <= (INR C - x) * / INR C) by nra. nra.
Qed.
End FlatPrice.

(* Both families have these properties, with a as in the paper. *)
Lemma flat_prices_are_hard C delta : (1 <= C)%nat -> 0 < delta ->
  exists least, 0 < least /\ forall a top p, least <= a <= top ->
    let m := unit_instance C top p in
    regular m -> (exists o, optimal m o) ->
    (forall x, 0 <= x -> x * (p x - 1) <= / a + x / INR C) ->
    (forall x, 0 < x -> 1 + / INR C - x / a <= p x) ->
    matched_rate_keeps_under (profit_share C + delta) m.
Proof.
  intros HC Hdelta. pose proof (INR_ge_1 C HC).
  set (e := delta / (4 + 2 * delta)).
  assert (Hsmall : e * (4 + 2 * delta) = delta) by (unfold e; field; lra).
  assert (He : 0 < e < 1) by nra.
  set (u := INR C / e). assert (Hu : u * e = INR C) by (unfold u; field; lra).
  assert (Hlarge : 1 <= u) by nra.
  exists (u * u). split; [nra |]. intros a top p Ha m Hm Hexists Hflat Hhigh.
  assert (Ha_pos : 0 < a) by nra.
  split; [exact Hexists |]. intros o Ho.
  assert (Hoptimum : (1 - e) ^ 2 <= objective o).
  { apply (optimum_near_1 C top p e Hm He); [fold u; nra | fold u | exact Ho].
    assert (u / a <= e / INR C) by (apply fraction_le; nra).
    specialize (Hhigh u ltac:(lra)). lra. }
  split; [nra |]. intros s Hs.
  assert (Hstatic : objective s <= e + profit_share C).
  { apply (matched_near_share C top p e Hm He o); [| apply Ho | exact Hs].
    assert (1 / a <= e) by (apply Rle_div_l; nra).
    intros x Hx. specialize (Hflat x Hx). lra. }
  pose proof (profit_share_range C HC).
  assert (1 - 2 * e <= objective o) by nra. nra.
Qed.

Theorem matched_rate_linear C delta : (1 <= C)%nat -> 0 < delta ->
  exists least, forall a, least <= a ->
    let m := linear_instance C a ((1 + / INR C) * a) in
    well_posed C m /\ matched_rate_keeps_under (profit_share C + delta) m.
Proof.
  intros HC Hdelta. destruct (flat_prices_are_hard C delta HC Hdelta) as (least & Hleast & Hhard).
  exists least. intros a Ha m. pose proof (INR_ge_1 C HC).
  assert (Hmargin : 0 < / INR C) by (apply Rinv_0_lt_compat; lra).
  assert (Hm : well_posed C m) by (apply linear_well_posed; (assumption || nra)).
  assert (Hprice : forall x, ((1 + / INR C) * a - x) / a = 1 + / INR C - x / a).
  { intro x. field. lra. }
  split; [exact Hm |]. apply (Hhard a); [nra | apply Hm | ..].
  - apply linear_has_optimum; (assumption || nra).
  - intros x Hx. rewrite Hprice. assert (0 < / a) by (apply Rinv_0_lt_compat; lra).
    assert (0 <= x / a) by nra. nra.
  - intros x _. rewrite Hprice. lra.
Qed.

Theorem matched_rate_exponential C delta : (1 <= C)%nat -> 0 < delta ->
  exists least, forall a, least <= a ->
    let m := exponential_instance C a (exp ((1 + / INR C) * a)) in
    well_posed C m /\ matched_rate_keeps_under (profit_share C + delta) m.
Proof.
  intros HC Hdelta. destruct (flat_prices_are_hard C delta HC Hdelta) as (least & Hleast & Hhard).
  exists least. intros a Ha m. pose proof (INR_ge_1 C HC).
  assert (Hmargin : 0 < / INR C) by (apply Rinv_0_lt_compat; lra).
  assert (Hinverse : 0 < / a) by (apply Rinv_0_lt_compat; lra).
  pose proof (exp_pos ((1 + / INR C) * a)) as Hb. pose proof (exp_ineq1_le ((1 + / INR C) * a)).
  assert (Hm : well_posed C m) by (apply exponential_well_posed; (assumption || lra)).
  assert (Hprice : forall x, price m x = 1 + / INR C - ln x / a).
  { intro x. simpl. rewrite ln_exp. field. lra. }
  split; [exact Hm |]. apply (Hhard a (Lambda m) (price m)); [simpl; nra | apply Hm | ..].
  - apply exponential_has_optimum; (assumption || lra).
  - intros x Hx.
    assert (Htangent : x * price m x <= x * price m 1 + (1 - x) / a).
    { apply exponential_tangent; lra. }
    rewrite (Hprice 1), ln_1 in Htangent. nra.
  - intros x Hx. rewrite Hprice. pose proof (ln_le_pred x Hx). nra.
Qed.
