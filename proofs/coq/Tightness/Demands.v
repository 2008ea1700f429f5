(* Linear and exponential demands meet the paper's assumptions, and have optimal policies. *)
From StaticQ Require Export Instances Existence Load.

Lemma derivable_continuous_at (f : R -> R) (domain : R -> Prop) x :
  ex_derive f x -> filterlim f (within domain (locally x)) (locally (f x)).
Proof.
  intro Hsmooth.
  exact (filterlim_filter_le_1 f (filter_le_within domain) (ex_derive_continuous f x Hsmooth)).
Qed.

Lemma linear_continuous C a b :
  continuous_on (fun x => 0 <= x <= b) (revenue_rate (linear_instance C a b)).
Proof. intros x _. apply derivable_continuous_at. unfold revenue_rate; simpl. now auto_derive. Qed.

Lemma linear_has_optimum C a b :
  (1 <= C)%nat -> 0 < a -> 0 < b -> exists o, optimal (linear_instance C a b) o.
Proof.
  intros HC Ha Hb. apply optimum_exists; [now apply linear_regular | apply linear_continuous].
Qed.

(* The exponential demand of Section 5: at price p customers join at rate b exp(- a p). *)
Definition exponential_instance (C : nat) (a b : R) : instance :=
  {| servers := C; mu := 1; cost := 1; Lambda := b; price := fun x => (ln b - ln x) / a |}.

Lemma ln_le_pred y : 0 < y -> ln y <= y - 1.
Proof. intro Hy. pose proof (exp_ineq1_le (ln y)) as Hexp. rewrite exp_ln in Hexp; lra. Qed.

Section Exponential.
Variables (C : nat) (a b : R).
Hypotheses (HC : (1 <= C)%nat) (Ha : 0 < a) (Hb : 0 < b).
Local Notation m := (exponential_instance C a b).

Let Hinverse : 0 < / a := Rinv_0_lt_compat a Ha.

(* The revenue rate lies below its tangent at z. *)
Lemma exponential_tangent z x : 0 < z -> 0 <= x -> revenue_rate m x <= x * price m z + (z - x) / a.
Proof.
  intros Hz [Hx | <-]; unfold revenue_rate; simpl; [| nra].
  pose proof (ln_le_pred (z / x) (Rdiv_lt_0_compat z x Hz Hx)) as Hlog.
  rewrite ln_div in Hlog by assumption.
  assert (x * (z / x) = z) by (field; lra).
  assert (x * (ln z - ln x) <= z - x) by nra. nra.
Qed.

Lemma exponential_price_nonneg x : 0 < x <= b -> 0 <= price m x.
Proof. intro Hx. pose proof (ln_le x b (proj1 Hx) (proj2 Hx)). simpl. nra. Qed.

(* For concavity, average the tangent at the mixture. *)
Lemma exponential_well_posed : well_posed C m.
Proof.
  split; [reflexivity |]. split.
  - apply unit_instance_regular; [exact HC | exact Hb |].
    change (concave_up_to b (revenue_rate m)). intros x y t Hx Hy Ht.
    assert (Hparts : 0 <= t * x /\ 0 <= (1 - t) * y) by nra.
    destruct (Rle_lt_dec (t * x + (1 - t) * y) 0) as [Hzero | Hpos].
    + unfold revenue_rate. rewrite <- !Rmult_assoc.
      replace (t * x) with 0 by lra. replace ((1 - t) * y) with 0 by lra. lra.
    + pose proof (exponential_tangent _ x Hpos (proj1 Hx)).
      pose proof (exponential_tangent _ y Hpos (proj1 Hy)).
      unfold revenue_rate at 3. nra.
  - intros x y Hxy Hy. split; [apply exponential_price_nonneg; simpl in Hy; lra |].
    pose proof (ln_increasing x y (proj1 Hxy) (proj2 Hxy)). simpl. nra.
Qed.

(* At rate 0 the price is unbounded, but a tangent close to 0 holds the revenue rate down. *)
Lemma exponential_continuous : continuous_on (fun x => 0 <= x <= b) (revenue_rate m).
Proof.
  intros x [[Hx | <-] _].
  - apply derivable_continuous_at. unfold revenue_rate; simpl. now auto_derive.
  - apply filterlim_locally. intros [e He]. set (z := a * e / 2).
    assert (Hz : 0 < z) by (unfold z; nra).
    assert (Hnear : locally 0 (fun y => y * price m z + (z - y) / a < e)).
    { apply stays_below; [now auto_derive |].
      replace ((z - 0) / a) with (e / 2) by (unfold z; field; lra). lra. }
    revert Hnear. unfold within. apply filter_imp. intros y Hsmall Hy.
    change (Rabs (revenue_rate m y - revenue_rate m 0) < e). rewrite revenue_rate_0.
    pose proof (exponential_tangent z y Hz (proj1 Hy)).
    enough (0 <= revenue_rate m y) by (apply Rabs_def1; lra).
    destruct Hy as [[Hy | <-] Htop]; [| rewrite revenue_rate_0; lra].
    apply Rmult_le_pos; [lra | now apply exponential_price_nonneg].
Qed.

Lemma exponential_has_optimum : exists o, optimal m o.
Proof. apply optimum_exists; [apply exponential_well_posed | exact exponential_continuous]. Qed.
End Exponential.
