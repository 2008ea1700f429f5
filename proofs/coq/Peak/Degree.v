(* The slope of the congestion ratio is a polynomial of degree 2 gamma over a square. *)
From StaticQ Require Export Dispersion Polynomials Laws.

(** The slope *)

Lemma weight_power C a n : weight C a n = weight C 1 n * a ^ n.
Proof. rewrite <- (Rmult_1_r a) at 1. rewrite weight_scale. ring. Qed.

Lemma weighted_leads C f n : leads (fun a => weighted C a f n) n (f n * weight C 1 n).
Proof.
  exists (fun i => f i * weight C 1 i). split; [easy |].
  intro a. apply sum_eq. intros i _. rewrite weight_power. ring.
Qed.

Lemma weighted_slope C f g n a : a <> 0 -> (forall i, g i = INR i * f i) ->
  is_derive (fun b => weighted C b f n) a (weighted C a g n / a).
Proof.
  intros Ha Hg.
  assert (Hterm : forall i, is_derive (fun b => f i * weight C b i) a (g i * weight C a i / a)).
  { intro i. apply (is_derive_ext (fun b => f i * (weight C 1 i * b ^ i))).
    - intro b. now rewrite <- weight_power.
    - rewrite Hg, (weight_power C a). auto_derive; [easy |].
      destruct i; [simpl | cbn [pred pow]]; now field. }
  induction n as [| n IH]; [apply Hterm |].
  rewrite weighted_S, Rdiv_plus_distr. exact (is_derive_plus _ _ _ _ _ IH (Hterm (S n))).
Qed.

(* The quotient rule, on the first moment of the weights over the load times their sum. *)
Lemma ratio_slope C gamma a : (1 <= C)%nat -> 0 < a ->
  is_derive (congestion_ratio C gamma) a (excess C gamma a / (a * mass C a (S gamma)) ^ 2).
Proof.
  intros HC Ha. pose proof (mass_pos HC a (S gamma) ltac:(lra)) as Hmass.
  apply (is_derive_ext (fun b => weighted C b INR (S gamma) / mass C b (S gamma) / b)).
  { intro b. now rewrite mass_eq. }
  evar_last.
  - apply is_derive_div; [apply is_derive_div | apply (is_derive_id a) |]; try lra.
    + apply (weighted_slope C INR square); [lra | intro; unfold square; ring].
    + apply (weighted_slope C (fun _ => 1) INR); [lra | intro; ring].
  - unfold excess, one. simpl. field. lra.
Qed.

(** Its numerator.  With D the sum of the weights, the ratio is D' / D, and D' is [stay_mass]. *)

Definition bend (C gamma : nat) (a : R) : R :=
  match gamma with
  | O => 0
  | S below => polynomial (fun i => INR (S i) * stay C (S i) * weight C 1 (S i)) below a
  end.

(* D'' D - D' D'. *)
Definition numerator (C gamma : nat) (a : R) : R :=
  bend C gamma a * mass C a (S gamma) - stay_mass C a gamma * stay_mass C a gamma.

Lemma excess_eq C gamma a : excess C gamma a = a ^ 2 * numerator C gamma a.
Proof.
  assert (Hbend : weighted C a (fun i => INR i * stay C i) gamma = a * bend C gamma a).
  { destruct gamma as [| below]; [rewrite weighted_0; simpl; ring |].
    unfold weighted, bend, polynomial. rewrite decomp_sum, !Rmult_0_l, Rplus_0_l, scal_sum by lia.
    apply sum_eq. intros i _. rewrite (weight_power C a). simpl pow. ring. }
  unfold excess, numerator. rewrite second_moment, first_moment, Hbend. ring.
Qed.

Lemma numerator_leads C gamma :
  leads (numerator C gamma) (2 * gamma) (- INR (S gamma) * weight C 1 (S gamma) ^ 2).
Proof.
  assert (Hbend : leads (fun a => bend C gamma a * mass C a (S gamma)) (gamma + gamma)
                        (INR gamma * stay C gamma * weight C 1 gamma * (1 * weight C 1 (S gamma)))).
  { destruct gamma as [| below].
    - exists (fun _ => 0). split; intros; unfold polynomial; simpl; ring.
    - replace (S below + S below)%nat with (below + S (S below))%nat by lia.
      exact (leads_mult (leads_polynomial _ below) (weighted_leads C (fun _ => 1) _)). }
  pose proof (weighted_leads C (stay C) gamma) as Hfirst.
  replace (2 * gamma)%nat with (gamma + gamma)%nat by lia.
  apply (leads_ext (leads_plus Hbend (leads_monomial (-1) 0 (leads_mult Hfirst Hfirst)))).
  - intro a. unfold numerator. ring.
  - rewrite weight_S. unfold stay, Rdiv. rewrite S_INR. ring.
Qed.

(** With one server nothing cancels, because D = (1 - a^n) / (1 - a) has no double root. *)

Lemma no_double_root gamma a : let n := INR gamma + 2 in
  a * (1 - a) * stay_mass 1 a gamma = (a + n * (1 - a)) * mass 1 a (S gamma) - n.
Proof.
  assert (Hgeometric : forall k, (1 - a) * mass 1 a k = 1 - a * weight 1 a k).
  { induction k as [| k IH]; [rewrite weighted_0; simpl; ring |].
    rewrite weighted_S, Rmult_plus_distr_l, IH, !weight_one. simpl. ring. }
  cbv zeta. rewrite (Rmult_comm a), Rmult_assoc, <- first_moment.
  induction gamma as [| gamma IH].
  { unfold weighted. cbn [sum_f_R0]. rewrite !weight_one. simpl. ring. }
  specialize (Hgeometric (S gamma)).
  rewrite !(weighted_S _ _ _ (S gamma)), !S_INR. rewrite weight_one in *. simpl pow in *. lra.
Qed.

(* That identity reads u D' = v D - 1.  Square it, and put in D' D' = D'' D - numerator. *)
Lemma lowest_terms gamma : coprime (numerator 1 gamma) (fun a => sum_f_R0 (weight 1 a) (S gamma)).
Proof.
  set (n := INR gamma + 2). assert (Hn : 0 < n) by (pose proof (pos_INR gamma); unfold n; lra).
  assert (Hmass : is_polynomial (fun a => mass 1 a (S gamma))).
  { do 2 eexists. apply weighted_leads. }
  assert (Hbend : is_polynomial (bend 1 gamma)).
  { destruct gamma; [apply constant_is_polynomial | do 2 eexists; apply leads_polynomial]. }
  set (u a := a * (1 + -1 * a) * / n). set (v a := (a + n * (1 + -1 * a)) * / n).
  apply (coprime_intro (fun a => -1 * u a * u a)
           (fun a => u a * u a * bend 1 gamma a + v a * (2 + -1 * v a * mass 1 a (S gamma)))).
  1, 2: unfold u, v; repeat first [exact Hmass | exact Hbend | apply constant_is_polynomial
    | exact variable_is_polynomial | apply sum_is_polynomial | apply product_is_polynomial].
  intro a. rewrite <- mass_eq.
  assert (Hidentity : u a * stay_mass 1 a gamma = v a * mass 1 a (S gamma) - 1).
  { apply (Rmult_eq_reg_l n); [| lra].
    pose proof (no_double_root gamma a) as Hroot. fold n in Hroot.
    unfold u, v. field_simplify; lra. }
  transitivity ((u a * stay_mass 1 a gamma) ^ 2 - (v a * mass 1 a (S gamma) - 1) ^ 2 + 1).
  - unfold numerator. ring.
  - rewrite Hidentity. ring.
Qed.

Theorem slope_degree C gamma : (1 <= C)%nat ->
  let total a := sum_f_R0 (weight C a) (S gamma) in
  exists p, has_degree p (2 * gamma) /\
    (forall a, 0 < a -> is_derive (congestion_ratio C gamma) a (p a / total a ^ 2)) /\
    (C = 1%nat -> coprime p total).
Proof.
  intros HC total. exists (numerator C gamma). split; [| split].
  - destruct (numerator_leads C gamma) as (c & Htop & Hc). exists c. split; [| exact Hc].
    pose proof (pow_lt _ 2 (weight_pos HC 1 (S gamma) Rlt_0_1)).
    pose proof (lt_0_INR (S gamma) ltac:(lia)). nra.
  - intros a Ha. evar_last; [now apply ratio_slope |].
    pose proof (mass_pos HC a (S gamma) ltac:(lra)).
    unfold total. rewrite excess_eq, <- mass_eq. field. lra.
  - intros ->. apply lowest_terms.
Qed.

Lemma slope_example : forall a, 0 < a ->
  is_derive (congestion_ratio 1 1) a ((1 - 2 * a - 2 * a ^ 2) / (1 + a + a ^ 2) ^ 2).
Proof.
  intros a Ha. evar_last; [now apply ratio_slope |].
  unfold excess, weighted, square. cbn [sum_f_R0]. rewrite !weight_one. simpl. field. nra.
Qed.
