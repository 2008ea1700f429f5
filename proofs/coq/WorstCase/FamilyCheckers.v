(* The checker of boxes for linear and for exponential demand.  A cover that it accepts shows a
   share for every demand of the family, at every service rate and cost. *)
From StaticQ Require Export BoxChecker.
From StaticQ Require Import Units.

(** Any service rate and cost *)

Lemma yields_by_revenue_rate {m m' rate o} :
  servers m' = servers m -> mu m' = mu m -> cost m' = cost m ->
  (forall n, revenue_rate m' (rate n) = revenue_rate m (rate n)) ->
  yields m rate o -> yields m' rate o.
Proof.
  intros Hservers Hmu Hcost Hsame (P & HP & Hrevenue & Hrest). exists P.
  unfold stationary. rewrite Hservers, Hmu, Hcost. split; [exact HP |]. split; [| exact Hrest].
  apply (series_ext Hrevenue); [intro n; now rewrite Hsame | easy].
Qed.

(* The instance u, with mu = c = 1, is m in other units. *)
Lemma keeps_in_any_units m u share : regular m ->
  servers u = servers m -> mu u = 1 -> cost u = 1 -> Lambda u = Lambda m / mu m ->
  (forall x, 0 < x -> price u x = price m (mu m * x) * mu m / cost m) ->
  static_keeps u share -> static_keeps m share.
Proof.
  intros Hm Hservers Hmu Hcost HLambda Hprice (x & gamma & s & Hx & Hs & Hkeeps).
  pose proof (mu_pos Hm). pose proof (cost_pos Hm). rewrite HLambda in Hx.
  assert (Hsame : forall y, 0 <= y -> revenue_rate u y = revenue_rate (in_unit_scale m) y).
  { intros y [Hy | <-]; [unfold revenue_rate; now rewrite Hprice | now rewrite !revenue_rate_0]. }
  assert (Hobjective : forall o, objective o = cost m * objective (outcome_in_unit_scale m o)).
  { intro o. unfold objective. simpl. field. lra. }
  assert (Hstatic : yields m (static (mu m * x) gamma) (static_outcome m gamma (mu m * x))).
  { apply (static_yields Hm). nra. }
  exists (mu m * x), gamma, (static_outcome m gamma (mu m * x)).
  split; [now apply unit_range |]. split; [exact Hstatic |].
  apply (unit_yields Hm (unit_rate := static x gamma)) in Hstatic.
  2: { intro n. unfold static. destruct (n <=? gamma)%nat; ring. }
  apply (yields_by_revenue_rate (m' := in_unit_scale m)) in Hs; try easy.
  2: { intro n. symmetry. apply Hsame, (static_feasible (in_unit_scale m)), Hx. }
  intros o (rate & Hfeasible & Ho).
  rewrite (Hobjective o), (Hobjective (static_outcome _ _ _)).
  rewrite (outcome_unique (unit_regular Hm) Hstatic Hs).
  enough (Hachieved : achievable u (outcome_in_unit_scale m o)) by (apply Hkeeps in Hachieved; nra).
  assert (Hrates : forall n, rate n = mu m * (rate n / mu m)) by (intro; field; lra).
  apply (unit_feasible Hm Hrates) in Hfeasible. apply (unit_yields Hm Hrates) in Ho.
  exists (fun n => rate n / mu m). split; [unfold feasible; now rewrite HLambda |].
  apply yields_by_revenue_rate with (5 := Ho); try easy. intro n. apply Hsame, Hfeasible.
Qed.

Definition linear_demand (C : nat) (mu c a b : R) : instance :=
  {| servers := C; mu := mu; cost := c; Lambda := b; price := fun x => (b - x) / a |}.
Definition exponential_demand (C : nat) (mu c a b : R) : instance :=
  {| servers := C; mu := mu; cost := c; Lambda := b; price := fun x => (ln b - ln x) / a |}.

Definition always_keeps (family : R -> R -> R -> R -> instance) (share : R) : Prop :=
  forall mu c a b, 0 < mu -> 0 < c -> 0 < a -> 0 < b -> static_keeps (family mu c a b) share.

(** Linear demand: the net price is 1 - x rate *)

Definition linear_charge (x room : Q) : Q := 1 - 2 * sqrt_down (x * room).

(* The rectangle has 0 <= x <= right and 0 <= c <= top. *)
Definition check_linear (C : nat) (share right top : Q) (cover : boxes) : bool :=
  let edge := (1 / (2 * right))%Q in
  (1 <=? C)%nat && below 0 share && below 0 right && serves C edge (share * edge) &&
  check_boxes C share (Qle_bool 0) (fun x rate => 1 - x * rate)%Q linear_charge
    (fun x => x * capacity C * capacity C)%Q cover 0 right 0 top true.

Lemma linear_suits C : suits C (Qle_bool 0) (fun x rate => 1 - x * rate)%Q linear_charge
                         (scaled_linear C) (fun x rate => 1 - x * rate).
Proof.
  split; [| split].
  - intros x c top. simpl. repeat split. intro. ring.
  - intros x rate _. to_reals. lra.
  - intros x room rate Hx Hroom Hrate. read_checks. unfold linear_charge.
    pose proof (sqrt_down_le (x * room)) as Hroot. to_reals.
    set (root := Q2R (sqrt_down _)) in *. specialize (Hroot ltac:(nra)).
    destruct Hx as [Hx | Hzero].
    + apply (Rmult_le_reg_l _ _ _ Hx). pose proof (pow2_ge_0 (Q2R x * rate - root)). lra.
    + rewrite <- Hzero in *. replace root with 0 by nra. lra.
Qed.

(* If b <= a, no price pays for the customer's own service. *)
Lemma nothing_pays C a b share : (1 <= C)%nat -> 0 < b <= a -> 0 <= share ->
  static_keeps (linear_instance C a b) share.
Proof.
  intros HC Hab Hshare. set (m := linear_instance C a b).
  exists 0, 0%nat, (static_outcome m 0 0). split; [simpl; lra |]. split.
  - apply static_yields; [apply linear_regular |]; (easy || lra).
  - intros o Ho. enough (objective o <= 0).
    { unfold objective at 2. simpl. rewrite revenue_rate_0. nra. }
    apply (objective_upper_bound m (fun _ => 0)); [simpl; lra | | | exact Ho].
    + apply (eventually_linear _ 0 0 0). intros. ring.
    + simpl. intros n x Hx. pose proof (pos_INR (n - C)).
      assert ((b - x) / a <= 1) by (apply Rle_div_l; lra). nra.
Qed.

Lemma check_linear_in_unit_scale {C share right top cover} a b :
  check_linear C share right top cover = true -> 0 < a -> 0 < b ->
  (1 <= C)%nat /\ static_keeps (linear_instance C a b) (Q2R share).
Proof.
  intros [[[[HC Hshare]%andb_prop Hright]%andb_prop Hlight]%andb_prop Hboxes]%andb_prop Ha Hb.
  read_checks. to_reals. split; [exact HC |].
  destruct (Rle_lt_dec b a); [apply nothing_pays; (easy || lra) |].
  assert (Hx : 0 < 1 / (b - a)) by (apply Rdiv_lt_0_compat; lra).
  assert (Hc : 0 <= a / (b - a)) by (apply Rdiv_le_0_compat; lra).
  enough (covered share (scaled_linear C) (1 / (b - a)) (a / (b - a)))
    as (x1 & x2 & c1 & c2 & Hcorners & ? & ?) by now apply linear_box with (3 := Hcorners).
  set (x := 1 / (b - a)) in *. clearbody x. destruct (Rle_dec x (Q2R right)).
  - apply (check_boxes_sound _ _ _ _ _ _ _ _ HC Hshare (linear_suits C) _ _ _ _ _ _ _ _ Hboxes);
      to_reals; auto with real.
  - apply (light_load _ _ _ _ _ _ _ HC Hshare (linear_suits C) _ _ (1 / (2 * x)) _ Hlight Hc).
    + rewrite Q2R_over; to_reals; [| lra]. split; [apply Rdiv_le_0_compat | apply fraction_le]; lra.
    + intros rate _. replace (1 / (2 * x) * _) with (1 / (4 * x)) by (field; lra).
      apply -> Rle_div_r; [| lra]. pose proof (pow2_ge_0 (2 * x * rate - 1)). lra.
Qed.

Theorem check_linear_sound {C share right top cover} :
  check_linear C share right top cover = true -> always_keeps (linear_demand C) (Q2R share).
Proof.
  intros Hpassed mu c a b Hmu Hc Ha Hb.
  destruct (check_linear_in_unit_scale (a * c / (mu * mu)) (b / mu) Hpassed) as [HC Hkeeps];
    [apply Rdiv_lt_0_compat; nra .. |].
  apply keeps_in_any_units with (7 := Hkeeps); try easy.
  - repeat split; try easy. exact (revenue_concave (linear_regular C a b HC Ha Hb)).
  - intros x _. simpl. field. lra.
Qed.

(** Exponential demand: the net price is x - ln rate *)

Definition exponential_net (x rate : Q) : Q := x + ln_down (1 / rate).
Definition exponential_charge (x room : Q) : Q := x - 1 - ln_down room.

(* The rectangle has left <= x <= right and 0 <= c <= top.  To its left the best rate is at most
   [light].  To its right, selling at the rate [heavy] with no waiting room is enough. *)
Definition check_exponential (C : nat) (share left right top light heavy : Q) (cover : boxes) :=
  let level (_ : Q) := capacity C in
  (1 <=? C)%nat && below 0 share &&
  (serves C light (share * light) && Qle_bool (left - 1) (ln_down light)) &&
  (serves C heavy (share * capacity C) &&
   Qle_bool (share * flat_bound C exponential_charge level right)
            (static_down C exponential_net right 0 heavy (C - 1))) &&
  check_boxes C share (fun _ => true) exponential_net exponential_charge level
    cover left right 0 top true.

Lemma exponential_profit x room rate : 0 < room -> 0 <= rate ->
  rate * (x - ln rate - (x - 1 - ln room)) <= room.
Proof. intros Hroom [Hrate | <-]; [pose proof (ln_tangent room rate Hroom Hrate) |]; lra. Qed.

Lemma exponential_suits C : suits C (fun _ => true) exponential_net exponential_charge
                              (scaled_exponential C) (fun x rate => x - ln rate).
Proof.
  split; [| split].
  - intros x c top. simpl. repeat split. intro. ring.
  - intros x rate Hrate. pose proof (ln_down_le (1 / rate)) as Hlog. unfold exponential_net.
    rewrite Q2R_over in Hlog by exact Hrate. to_reals. rewrite ln_div, ln_1 in Hlog by lra.
    specialize (Hlog ltac:(apply Rdiv_lt_0_compat; lra)). lra.
  - intros x room rate _ Hroom Hrate. unfold exponential_charge. to_reals.
    pose proof (ln_down_le room Hroom).
    pose proof (exponential_profit (Q2R x) _ _ Hroom Hrate). nra.
Qed.

(* A rise in x raises the one charge as much, and so the bound C times as much.  It raises what
   the static policy earns by its throughput. *)
Lemma heavy_load C share right heavy x c : (1 <= C)%nat -> 0 < Q2R share ->
  serves C heavy (share * capacity C) = true ->
  Q2R (share * flat_bound C exponential_charge (fun _ => capacity C) right) <=
    Q2R (static_down C exponential_net right 0 heavy (C - 1)) ->
  Q2R right <= x -> 0 <= c -> covered share (scaled_exponential C) x c.
Proof.
  intros HC Hshare [Hheavy Hserves]%(serves_sound C HC) Hedge Hx Hc.
  pose proof (exponential_suits C) as Hsuits. pose proof (INR_ge_1 C HC).
  pose proof (earned_down_le C (C - 1) _ 0 heavy _ HC ltac:(lra)
                (proj1 (proj2 Hsuits) right heavy Hheavy)) as Hearned.
  rewrite earned_without_waiting in Hearned by lia.
  destruct (flat_charge_sound _ _ _ _ (fun _ => capacity C) _ _ Hsuits right) as [Hsign Hroom];
    [easy | to_reals; lra |].
  unfold flat_bound, static_down in Hedge. rewrite capacity_right in Hroom. to_reals.
  set (d := Q2R (flat_charge _ _ _)) in *.
  apply (covered_without_waiting _ _ _ _ _ _ _ HC Hshare Hsuits x c (Q2R heavy)); [lra |].
  exists (INR C + INR C * (d + x - Q2R right)). split.
  - pose proof (Rmult_le_compat_r (x - Q2R right) _ _ ltac:(lra) Hserves). lra.
  - intro top. apply (capped_by_one_charge C (fun x rate => x - ln rate) top x c
                        (d + x - Q2R right) (INR C)); try lra.
    intros rate Hrate%Hroom. lra.
Qed.

Lemma check_exponential_in_unit_scale {C share left right top light heavy cover} a b :
  check_exponential C share left right top light heavy cover = true -> 0 < a -> 0 < b ->
  (1 <= C)%nat /\ static_keeps (exponential_instance C a b) (Q2R share).
Proof.
  intros [[[[HC Hshare]%andb_prop [Hlight Hleft]%andb_prop]%andb_prop
           [Hheavy Hright]%andb_prop]%andb_prop Hboxes]%andb_prop Ha Hb.
  read_checks. rewrite Q2R_whole in Hshare. split; [exact HC |].
  pose proof (exponential_suits C) as Hsuits.
  enough (covered share (scaled_exponential C) (ln b - a) a)
    as (x1 & x2 & c1 & c2 & Hcorners & ? & ?) by now apply exponential_box with (4 := Hcorners).
  generalize (ln b - a). intro x.
  destruct (Rle_dec (Q2R right) x); [apply (heavy_load C share right heavy); (easy || lra) |].
  destruct (Rle_dec (Q2R left) x).
  - apply (check_boxes_sound _ _ _ _ _ _ _ _ HC Hshare Hsuits _ _ _ _ _ _ _ _ Hboxes);
      rewrite ?Q2R_whole; (lra || auto).
  - pose proof (exp_pos (x - 1)) as Hbest.
    apply (light_load _ _ _ _ _ _ _ HC Hshare Hsuits _ _ (exp (x - 1)) _ Hlight); [lra | |].
    + destruct (serves_sound C HC _ _ Hlight) as [Hsign _]. pose proof (ln_down_le _ Hsign).
      split; [lra |]. rewrite <- (exp_ln _ Hsign). apply exp_rises.
      rewrite Q2R_minus, Q2R_whole in Hleft. lra.
    + intros rate Hrate%(exponential_profit x _ _ Hbest). rewrite ln_exp in *. lra.
Qed.

Theorem check_exponential_sound {C share left right top light heavy cover} :
  check_exponential C share left right top light heavy cover = true ->
  always_keeps (exponential_demand C) (Q2R share).
Proof.
  intros Hpassed mu c a b Hmu Hc Ha Hb.
  destruct (check_exponential_in_unit_scale (a * c / mu) (b / mu) Hpassed) as [HC Hkeeps];
    [apply Rdiv_lt_0_compat; nra .. |].
  apply keeps_in_any_units with (7 := Hkeeps); try easy.
  - repeat split; try easy. exact (revenue_concave (mhr_regular (exponential_mhr C a b HC Ha Hb))).
  - intros x Hx. simpl. rewrite ln_div, ln_mult by lra. field. lra.
Qed.
