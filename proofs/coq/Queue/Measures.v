(* Closed forms for a static policy's blocking, mean number in system and mean sojourn. *)
From StaticQ Require Export Laws.

(* r + r^2 + ... + r^n, and r + 2 r^2 + ... + n r^n. *)
Definition geometric (r : R) (n : nat) : R :=
  if Req_EM_T r 1 then INR n else r * (1 - r ^ n) / (1 - r).
Definition geometric_moment (r : R) (n : nat) : R :=
  if Req_EM_T r 1 then INR n * (INR n + 1) / 2
  else r * (1 - (INR n + 1) * r ^ n + INR n * r ^ S n) / (1 - r) ^ 2.

Definition has_measures (m : instance) (gamma : nat) (a blocking number time : R) : Prop :=
  forall P s, stationary m (static (a * mu m) gamma) P -> yields m (static (a * mu m) gamma) s ->
    P (S gamma) = blocking /\ in_system s = number /\ mu m * sojourn s = time.

Lemma measures_by_weights m gamma a : regular m -> 0 < a ->
  let total := mass (servers m) a (S gamma) in
  let last := weight (servers m) a (S gamma) in
  let present := weighted (servers m) a INR (S gamma) in
  0 < last < total /\
  has_measures m gamma a (last / total) (present / total) (present / (a * (total - last))).
Proof.
  intros Hm Ha total last present. pose proof (mu_pos Hm). pose proof (servers_pos Hm) as HC.
  pose proof (mass_pos HC a gamma ltac:(lra)). pose proof (weight_pos HC a (S gamma) Ha).
  unfold total, last, present. split; [rewrite weighted_S; lra |].
  intros P s HP Hs. rewrite (proj1 (static_law_iff gamma a P Hm ltac:(lra)) HP).
  rewrite (static_outcome_eq Hm gamma (a * mu m) s ltac:(nra) Hs), (static_sojourn Hm) by nra.
  unfold static_law. rewrite Nat.leb_refl, first_moment. cbn [in_system static_outcome].
  replace (a * mu m / mu m) with a by (field; lra).
  unfold ratio, mean_stay. rewrite !weighted_S. repeat split; field; lra.
Qed.

(* Each state past C multiplies the weight by r = a / C. *)
Lemma sums_with_waiting C a n : (1 <= C)%nat ->
  let r := a / INR C in
  let last := erlang_term a C in
  let head := sum_f_R0 (erlang_term a) C in
  weight C a (C + n) = last * r ^ n /\
  mass C a (C + n) = head + last * geometric r n /\
  weighted C a INR (C + n) =
    a * (head - last) + last * (INR C * geometric r n + geometric_moment r n).
Proof.
  intros HC r last head. unfold geometric, geometric_moment.
  induction n as [| n (Hweight & Hmass & Hpresent)].
  - assert (Hpresent : weighted C a INR C = a * (head - last)).
    { unfold head, last. rewrite <- (mass_low HC), <- (weight_low HC) by lia.
      destruct C as [| C]; [lia |]. rewrite first_moment, stay_mass_low, weighted_S by lia. ring. }
    rewrite Nat.add_0_r, Hpresent, (mass_low HC), (weight_low HC) by lia. fold last head.
    destruct (Req_EM_T r 1); simpl; repeat split; field; lra.
  - rewrite Nat.add_succ_r, !weighted_S, weight_S, Hweight, Hmass, Hpresent, busy_high by lia.
    replace (last * r ^ n * a / INR C) with (last * r ^ S n) by (unfold r, Rdiv; simpl; ring).
    rewrite !S_INR, plus_INR.
    destruct (Req_EM_T r 1) as [-> | ?]; rewrite ?pow1; simpl pow; repeat split; field; lra.
Qed.

Theorem with_waiting m n a : regular m -> 0 < a ->
  let C := servers m in
  let r := a / INR C in
  let last := erlang_term a C in
  let head := sum_f_R0 (erlang_term a) C in
  let total := head + last * geometric r n in
  let full := last * r ^ n in
  let present := a * (head - last) + last * (INR C * geometric r n + geometric_moment r n) in
  0 < full < total /\
  has_measures m (C - 1 + n) a (full / total) (present / total) (present / (a * (total - full))).
Proof.
  intros Hm Ha. pose proof (servers_pos Hm) as HC. cbv zeta.
  destruct (sums_with_waiting (servers m) a n HC) as (<- & <- & <-).
  replace (servers m + n)%nat with (S (servers m - 1 + n)) by lia. now apply measures_by_weights.
Qed.

Theorem without_waiting m gamma a : regular m -> 0 < a -> (gamma < servers m)%nat ->
  has_measures m gamma a (erlang (S gamma) a) (a * (1 - erlang (S gamma) a)) 1.
Proof.
  intros Hm Ha Hlow P s HP Hs. pose proof (servers_pos Hm) as HC.
  destruct (measures_by_weights m gamma a Hm Ha) as [Hsigns Hmeasures].
  destruct (Hmeasures P s HP Hs) as (-> & -> & ->).
  unfold erlang. rewrite <- (mass_low HC), <- (weight_low HC), first_moment, stay_mass_low by lia.
  rewrite weighted_S in *. repeat split; field; lra.
Qed.

(* At a load equal to the number of servers, where the paper's sums would divide by 0. *)
Theorem measures_example :
  let m := linear_instance 2 1 4 in
  regular m /\ (exists P, stationary m (static (2 * mu m) 2) P) /\
  (exists s, yields m (static (2 * mu m) 2) s) /\ has_measures m 2 2 (2 / 7) (12 / 7) (6 / 5).
Proof.
  intro m. assert (Hm : regular m) by (apply linear_regular; (lia || lra)).
  split; [exact Hm |]. split; [| split].
  - eexists. apply (static_stationary Hm). simpl. lra.
  - eexists. apply (static_yields Hm). simpl. lra.
  - intros P s HP Hs.
    destruct (proj2 (measures_by_weights m 2 2 Hm ltac:(lra)) P s HP Hs) as (-> & -> & ->).
    unfold weighted. simpl. unfold busy. simpl. repeat split; field.
Qed.
