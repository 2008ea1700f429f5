(* The program that checks a cover of linear or exponential demands by boxes, and why it is right.

   A demand is a point (x, c), as in Corners.v.  A cover cuts a rectangle of them into boxes, and
   gives each box a mixture of two static policies.  At each corner the checker works out what the
   mixture earns, divides by the share, and finds charges that show that no policy earns more. *)
From StaticQ Require Export Corners Certified Laws Rounding.
Open Scope bool_scope.

(* A cut halves a box along x or c, and the lower half comes first.  The weight is that of the
   first policy. *)
Inductive boxes :=
  | CutX (left right : boxes)
  | CutC (lower upper : boxes)
  | Mix (rate1 : Q) (cutoff1 : nat) (rate2 : Q) (cutoff2 : nat) (weight : Q).

Definition One (rate : Q) (cutoff : nat) : boxes := Mix rate cutoff rate cutoff 1.

(** What a static policy earns *)

(* Service takes time 1, the price net of a customer's own service is q, and waiting costs c. *)
Definition earned (C gamma : nat) (q c a : R) : R :=
  (a * mass C a gamma * q - c * waiting_mass C a (S gamma)) / mass C a (S gamma).

(* The cost may be 0 here, so the instance need not be regular.  Its law is that of one that is. *)
Lemma objective_is_earned {m a gamma s} : (1 <= servers m)%nat -> mu m = 1 -> 0 <= a ->
  yields m (static a gamma) s ->
  objective s = earned (servers m) gamma (price m a - cost m) (cost m) a.
Proof.
  intros HC Hmu Ha (P & HP & Hrevenue & _ & Hnumber & Hcongestion).
  assert (Hlaw : forall n, P n = static_law (servers m) gamma a n).
  { apply (static_law_iff gamma a P (linear_regular _ 1 1 HC Rlt_0_1 Rlt_0_1) Ha).
    unfold stationary in *. rewrite Hmu in HP. simpl. now rewrite Rmult_1_r. }
  assert (Hsales : revenue s = revenue_rate m a * admitted (servers m) gamma a).
  { apply (series_unique Hrevenue).
    apply (series_ext (static_law_sales (servers m) gamma a a _ (revenue_rate_0 m)));
      [intro n; now rewrite Hlaw | reflexivity]. }
  assert (Hmean :
    in_system s = weighted (servers m) a INR (S gamma) / mass (servers m) a (S gamma)).
  { apply (series_unique Hnumber), (series_ext (static_law_mean (servers m) gamma a INR));
      [intro n; now rewrite Hlaw | reflexivity]. }
  unfold objective, earned. rewrite Hcongestion, Hsales, Hmean, waiting_mass_eq by exact HC.
  unfold revenue_rate, admitted, Rdiv. ring.
Qed.

Lemma earned_without_waiting C gamma q c a :
  (gamma < C)%nat -> earned C gamma q c a = a * admitted C gamma a * q.
Proof.
  intro Hlow. unfold earned, admitted.
  replace (waiting_mass C a (S gamma)) with 0; [unfold Rdiv; ring |].
  symmetry. apply sum_eq_R0. intros i Hi. replace (i - C)%nat with 0%nat by lia. apply Rmult_0_l.
Qed.

Definition earned_down (C gamma : nat) (q c a : Q) : Q :=
  let '(last, total, present, _) := whole_sums C a (S gamma) in
  round_down ((a * (q + c) * (total - last # 1) - c * (present # 1)) / (total # 1)).

Lemma earned_down_le C gamma q c a bound : (1 <= C)%nat -> 0 <= Q2R a -> Q2R q <= bound ->
  Q2R (earned_down C gamma q c a) <= earned C gamma bound (Q2R c) (Q2R a).
Proof.
  intros HC Ha Hq. pose proof (whole_sums_right C a (S gamma) HC) as Hsums. unfold earned_down.
  destruct (whole_sums C a (S gamma)) as [[[last total] present] second].
  destruct Hsums as (common & Hcommon & Hlast & Htotal & Hpresent & _).
  pose proof (mass_pos HC _ gamma Ha) as Hopen. pose proof (mass_pos HC _ (S gamma) Ha) as Hall.
  apply Rle_trans with (1 := round_down_le _).
  apply Rle_trans with (earned C gamma (Q2R q) (Q2R c) (Q2R a)).
  - rewrite Q2R_over; to_reals; [| nra].
    unfold earned. rewrite minus_IZR, Hlast, Htotal, Hpresent, waiting_mass_eq by exact HC.
    rewrite (weighted_S _ _ (fun _ => 1)) in *. apply Req_le. field. lra.
  - apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat |].
    assert (0 <= Q2R a * mass C (Q2R a) gamma) by nra. nra.
Qed.

(* Turns each check that has passed into the fact that it tested. *)
Ltac read_checks := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : Qle_bool _ _ = true |- _ => apply at_most_right in H
  | H : below _ _ = true |- _ => apply below_right in H
  | H : (_ <? _)%nat = true |- _ => apply Nat.ltb_lt in H
  | H : (_ <=? _)%nat = true |- _ => apply Nat.leb_le in H
  end.

(** The checker *)

Section Checker.
Variables (C : nat) (share : Q).

(* For a demand x that is [allowed]: [net_down x rate] is at most the net price at that rate, and a
   fee of [charge x room] on each sale leaves a profit of at most [room], whatever the rate.
   [level x] is a guess at the room for which the best rate is C. *)
Variables (allowed : Q -> bool) (net_down charge : Q -> Q -> Q) (level : Q -> Q).

(* Give state n the least charge that its room allows, which fixes the room of the next state.
   Once all servers are busy and the room has stopped shrinking, that charge serves for ever. *)
Fixpoint climb (x c goal : Q) (tries n : nat) (room : Q) : bool :=
  match tries with
  | O => false
  | S fewer =>
      let next := round_down
        (goal + c * capacity (S n - C) - capacity (Nat.min (S n) C) * charge x room) in
      if below 0 room
      then if (C <=? S n)%nat && Qle_bool room next then true else climb x c goal fewer (S n) next
      else false
  end.

(* One charge for all states.  If waiting is free, nothing else will do. *)
Definition flat_charge (x : Q) : Q := let d := charge x (level x) in if below 0 d then d else 0.
Definition flat_bound (x : Q) : Q := level x + capacity C * flat_charge x.

Definition none_earns_more (x c goal : Q) : bool :=
  if below 0 (level x) && Qle_bool (flat_bound x) goal then true else climb x c goal 1000 0 goal.

Definition static_down (x c rate : Q) (gamma : nat) : Q :=
  earned_down C gamma (net_down x rate) c rate.

Definition check_corner (rate1 : Q) (gamma1 : nat) (rate2 : Q) (gamma2 : nat) (w x c : Q) : bool :=
  let first := static_down x c rate1 gamma1 in
  let mixture := if Qeq_bool w 1 then first
                 else (w * first + (1 - w) * static_down x c rate2 gamma2)%Q in
  Qle_bool 0 w && Qle_bool w 1 && below 0 rate1 && below 0 rate2 && Qle_bool 0 c && allowed x &&
  none_earns_more x c (round_down (mixture / share)).

Definition middle (low high : Q) : Q := Qred ((low + high) / 2).

(* A box in the top row reaches to every higher cost, so nobody may wait in it. *)
Fixpoint check_boxes (cover : boxes) (x1 x2 c1 c2 : Q) (top_row : bool) : bool :=
  match cover with
  | CutX low high =>
      let x := middle x1 x2 in
      check_boxes low x1 x c1 c2 top_row && check_boxes high x x2 c1 c2 top_row
  | CutC low high =>
      let c := middle c1 c2 in
      check_boxes low x1 x2 c1 c false && check_boxes high x1 x2 c c2 top_row
  | Mix rate1 gamma1 rate2 gamma2 w =>
      let corner := check_corner rate1 gamma1 rate2 gamma2 w in
      corner x1 c1 && corner x2 c1 &&
      if top_row then (gamma1 <? C)%nat && (gamma2 <? C)%nat else corner x1 c2 && corner x2 c2
  end.

(* With no waiting room, this rate gives at least this throughput. *)
Definition serves (rate throughput : Q) : bool :=
  below 0 rate && Qle_bool throughput (earned_down C (C - 1) 1 0 rate).

(** Why it is right *)

(* [net x rate] is the net price of the family's demand x. *)
Variables (family : R -> R -> R -> instance) (net : R -> R -> R).

Definition suits : Prop :=
  (forall x c top, let m := family x c top in
     servers m = C /\ mu m = 1 /\ cost m = c /\ forall rate, price m rate = c + net x rate) /\
  (forall x rate, 0 < Q2R rate -> Q2R (net_down x rate) <= net (Q2R x) (Q2R rate)) /\
  (forall x room rate, allowed x = true -> 0 < Q2R room -> 0 <= rate ->
     rate * (net (Q2R x) rate - Q2R (charge x room)) <= Q2R room).

Hypotheses (HC : (1 <= C)%nat) (Hshare : 0 < Q2R share) (Hsuits : suits).
Let Hfamily := proj1 Hsuits.
Let Hnet := proj1 (proj2 Hsuits).
Let Hcharge := proj2 (proj2 Hsuits).

Lemma capped_by_one_charge top x c d room goal : 0 <= c -> 0 <= d -> room + INR C * d <= goal ->
  (forall rate, 0 <= rate -> rate * (net x rate - d) <= room) -> capped C top c (net x) goal.
Proof.
  intros Hc Hd Hgoal Hroom. exists (fun _ => d). split; [exists d; intro; lra |].
  intros n rate [Hrate%Hroom _].
  pose proof (pos_INR (n - C)). pose proof (le_INR _ _ (Nat.le_min_r n C)). unfold busy. nra.
Qed.

Lemma flat_charge_sound x : allowed x = true -> 0 < Q2R (level x) ->
  0 <= Q2R (flat_charge x) /\
  forall rate, 0 <= rate -> rate * (net (Q2R x) rate - Q2R (flat_charge x)) <= Q2R (level x).
Proof.
  intros Hx Hlevel. pose proof (fun rate => Hcharge x _ rate Hx Hlevel) as Hroom.
  unfold flat_charge. destruct (below 0 _) eqn:Hsign; [| apply Bool.negb_false_iff in Hsign].
  all: read_checks; to_reals; split; [lra |]; intros rate Hrate; specialize (Hroom _ Hrate); nra.
Qed.

Lemma climb_sound top x c goal tries : allowed x = true -> 0 <= Q2R c -> forall n room,
  climb x c goal tries n room = true ->
  exists d, stay_bounded d /\
    (forall rate, 0 <= rate -> rate * (net (Q2R x) rate - d n) <= Q2R room) /\
    forall k, (n < k)%nat -> state_capped C top (Q2R c) (net (Q2R x)) d (Q2R goal) k.
Proof.
  intros Hx Hc. induction tries as [| fewer IH]; intros n room; [easy |]. cbn [climb].
  set (exact_room := (goal + _ - _)%Q). pose proof (round_down_le exact_room) as Hnext.
  set (next := round_down exact_room) in *. clearbody next. subst exact_room.
  destruct (below 0 room) eqn:Hsign; [| easy]. read_checks. to_reals.
  pose proof (fun rate => Hcharge x room rate Hx Hsign) as Hroom.
  set (here := Q2R (charge x room)) in *.
  destruct (_ && _) eqn:Hsettled; [intros _ | intros (d & [size Hsize] & Hfirst & Hlater)%IH].
  - read_checks. exists (fun _ => here). split; [| split; [exact Hroom |]].
    + exists (Rabs here). intros _. split_Rabs; lra.
    + intros k Hk rate [Hrate%Hroom _]. pose proof (le_INR (S n - C) (k - C) ltac:(lia)).
      rewrite busy_high by lia. rewrite Nat.min_r in Hnext by lia. nra.
  - exists (fun k => if (k <=? n)%nat then here else d k). split; [| split].
    + exists (Rabs size + Rabs here). intro k. specialize (Hsize k).
      destruct (k <=? n)%nat; split_Rabs; lra.
    + now rewrite Nat.leb_refl.
    + intros k Hk rate Hrate. rewrite leb_correct_conv by exact Hk.
      destruct (Nat.leb_spec (k - 1) n); [| apply Hlater; [lia | exact Hrate]].
      replace k with (S n) by lia. specialize (Hfirst _ (proj1 Hrate)). unfold busy. lra.
Qed.

Lemma none_earns_more_sound top x c goal : allowed x = true -> 0 <= Q2R c ->
  none_earns_more x c goal = true -> capped C top (Q2R c) (net (Q2R x)) (Q2R goal).
Proof.
  intros Hx Hc. unfold none_earns_more, flat_bound. destruct (_ && _) eqn:Hflat.
  - intros _. read_checks. to_reals. destruct (flat_charge_sound x Hx) as [Hsign Hroom]; [easy |].
    now apply capped_by_one_charge with (2 := Hsign) (4 := Hroom).
  - intros (d & Hbounded & Hfirst & Hlater)%(climb_sound top); [| easy ..].
    exists d. split; [exact Hbounded |]. intros [| k]; [| apply Hlater; lia].
    intros rate [Hrate%Hfirst _]. unfold busy. simpl. lra.
Qed.

(* At the demand (x, c), no policy earns more than this value over the share. *)
Definition suffices (x c value : R) : Prop :=
  exists goal, Q2R share * goal <= value /\ forall top, capped C top c (net x) goal.

Definition mixed (rate1 : R) (gamma1 : nat) (rate2 : R) (gamma2 : nat) (w x c : R) : R :=
  w * earned C gamma1 (net x rate1) c rate1 + (1 - w) * earned C gamma2 (net x rate2) c rate2.

Lemma check_corner_sound {rate1 gamma1 rate2 gamma2 w x c} :
  check_corner rate1 gamma1 rate2 gamma2 w x c = true ->
  (0 <= Q2R w <= 1 /\ 0 <= Q2R rate1 /\ 0 <= Q2R rate2) /\
  suffices (Q2R x) (Q2R c) (mixed (Q2R rate1) gamma1 (Q2R rate2) gamma2 (Q2R w) (Q2R x) (Q2R c)).
Proof.
  unfold check_corner. set (mixture := if Qeq_bool w 1 then _ else _).
  intro Hpassed. read_checks. to_reals. split; [lra |].
  exists (Q2R (round_down (mixture / share))). split; [| intro; now apply none_earns_more_sound].
  pose proof (round_down_le (mixture / share)) as Hgoal. rewrite Q2R_over in Hgoal by exact Hshare.
  apply Rle_div_r in Hgoal; [| exact Hshare]. apply Rle_trans with (Q2R mixture); [lra |].
  pose proof (earned_down_le C gamma1 _ c rate1 _ HC ltac:(lra) (Hnet x rate1 ltac:(lra))).
  pose proof (earned_down_le C gamma2 _ c rate2 _ HC ltac:(lra) (Hnet x rate2 ltac:(lra))).
  unfold mixture, mixed, static_down. clear Hgoal. destruct (Qeq_bool w 1) eqn:Hone.
  - apply Qeq_bool_eq, Qeq_eqR in Hone. rewrite Hone, Q2R_whole. lra.
  - rewrite Q2R_plus, !Q2R_mult, Q2R_minus, Q2R_whole. nra.
Qed.

Lemma suffices_keeps rate1 gamma1 rate2 gamma2 w x c top : 0 <= rate1 -> 0 <= rate2 ->
  suffices x c (mixed rate1 gamma1 rate2 gamma2 w x c) ->
  mixture_keeps (family x c top) (Q2R share) w (static rate1 gamma1) (static rate2 gamma2).
Proof.
  intros Hrate1 Hrate2 (goal & Hgoal & Hcapped) o s1 s2 Ho Hs1 Hs2.
  destruct (Hfamily x c top) as (Hservers & Hmu & Hcost & Hprice). set (m := family x c top) in *.
  assert (Hupper : objective o <= goal).
  { destruct (Hcapped (Lambda m)) as (d & Hbounded & Hstates).
    apply (objective_upper_bound m (fun n => 1 * d n)); [lra | | | exact Ho].
    - now apply bounded_is_linear; [lra |].
    - intros n rate Hrate. specialize (Hstates n rate Hrate).
      rewrite Hservers, Hmu, Hcost, Hprice. lra. }
  apply objective_is_earned in Hs1, Hs2; try (easy || lia).
  rewrite Hs1, Hs2, Hservers, Hcost, !Hprice, !(Rplus_comm c). unfold Rminus at 1 3.
  rewrite !Rplus_assoc, Rplus_opp_r, !Rplus_0_r. unfold mixed in Hgoal. nra.
Qed.

(* The demand (x, c) lies in a box at whose corners the share holds. *)
Definition covered (x c : R) : Prop := exists x1 x2 c1 c2,
  holds_at_corners family (Q2R share) x1 x2 c1 c2 /\ x1 <= x <= x2 /\ c1 <= c <= c2.

(* If nobody waits, a higher cost lowers the optimum and nothing else. *)
Lemma suffices_at_higher_cost rate1 gamma1 rate2 gamma2 w x c higher :
  (gamma1 < C)%nat -> (gamma2 < C)%nat -> c <= higher ->
  suffices x c (mixed rate1 gamma1 rate2 gamma2 w x c) ->
  suffices x higher (mixed rate1 gamma1 rate2 gamma2 w x higher).
Proof.
  intros Hlow1 Hlow2 Hc (goal & Hgoal & Hcapped). exists goal. split.
  - unfold mixed in *. now rewrite !earned_without_waiting in *.
  - intro top. apply (capped_mixture C top 1 c c higher (net x) (net x)); intros; (easy || lra).
Qed.

Theorem check_boxes_sound cover x c : forall x1 x2 c1 c2 top_row,
  check_boxes cover x1 x2 c1 c2 top_row = true ->
  Q2R x1 <= x <= Q2R x2 -> Q2R c1 <= c -> top_row = true \/ c <= Q2R c2 -> covered x c.
Proof.
  induction cover as [low IHlow high IHhigh | low IHlow high IHhigh | rate1 gamma1 rate2 gamma2 w];
    intros x1 x2 c1 c2 top_row [Hfirst Hsecond]%andb_prop Hx Hc1 Hc2.
  - destruct (Rle_dec x (Q2R (middle x1 x2))).
    + apply (IHlow _ _ _ _ _ Hfirst); (easy || lra).
    + apply (IHhigh _ _ _ _ _ Hsecond); (easy || lra).
  - destruct (Rle_dec c (Q2R (middle c1 c2))).
    + apply (IHlow _ _ _ _ _ Hfirst); auto.
    + apply (IHhigh _ _ _ _ _ Hsecond); (easy || lra).
  - apply andb_prop in Hfirst as [[Hsigns Hleft]%check_corner_sound [_ Hright]%check_corner_sound].
    exists (Q2R x1), (Q2R x2), (Q2R c1), (if top_row then c else Q2R c2).
    split; [| destruct top_row, Hc2; (lra || easy)].
    exists (Q2R w), (Q2R rate1), gamma1, (Q2R rate2), gamma2. do 3 (split; [easy |]).
    intros x' c' top Hx' Hc'. apply suffices_keeps; [easy .. |].
    destruct Hc' as [-> | ->]; [now destruct Hx' as [-> | ->] |].
    destruct top_row; apply andb_prop in Hsecond as [Hone Htwo].
    + read_checks. apply suffices_at_higher_cost with (Q2R c1); now destruct Hx' as [-> | ->].
    + apply check_corner_sound in Hone, Htwo. now destruct Hx' as [-> | ->].
Qed.

(** Demands outside the rectangle, where one policy with no waiting room is enough *)

Lemma serves_sound rate throughput : serves rate throughput = true ->
  0 < Q2R rate /\ Q2R throughput <= Q2R rate * admitted C (C - 1) (Q2R rate).
Proof.
  unfold serves. intro Hpassed. read_checks. to_reals. split; [easy |].
  pose proof (earned_down_le C (C - 1) 1 0 rate 1 HC ltac:(lra) ltac:(to_reals; lra)) as Hearned.
  rewrite earned_without_waiting in Hearned by lia. lra.
Qed.

Lemma covered_without_waiting x c rate : 0 <= rate ->
  suffices x c (rate * admitted C (C - 1) rate * net x rate) -> covered x c.
Proof.
  intros Hrate Hsuffices. exists x, x, c, c. split; [| lra].
  exists 1, rate, (C - 1)%nat, rate, (C - 1)%nat. do 3 (split; [lra |]).
  intros x' c' top Hx Hc. replace x' with x by lra. replace c' with c by lra.
  apply suffices_keeps; [easy .. |]. unfold mixed. rewrite earned_without_waiting by lia.
  now rewrite Rminus_eq_0, Rmult_0_l, Rplus_0_r, Rmult_1_l.
Qed.

(* No policy earns more than the best net revenue rate.  If the rate that gives it is at most
   [edge], few enough are turned away. *)
Lemma light_load x c rate edge : serves edge (share * edge) = true ->
  0 <= c -> 0 <= rate <= Q2R edge ->
  (forall other, 0 <= other -> other * net x other <= rate * net x rate) -> covered x c.
Proof.
  intros [Hedge Hserves]%serves_sound Hc Hrate Hbest. to_reals.
  apply (covered_without_waiting x c rate); [easy |]. exists (rate * net x rate). split.
  - pose proof (admitted_falls HC (C - 1) _ _ Hrate). pose proof (Hbest 0 (Rle_refl 0)).
    assert (Q2R share <= admitted C (C - 1) rate) by nra. nra.
  - intro top. apply capped_without_charges; [easy | | intros; apply Hbest; lra].
    specialize (Hbest 0). lra.
Qed.
End Checker.
