(* The stationary laws as the paper writes them: equations (2), (3) and (10). *)
From StaticQ Require Export Constants.

Fixpoint product (f : nat -> R) (n : nat) : R :=
  match n with O => 1 | S k => product f k * f k end.

Definition has_product_form (step : nat -> R) (P : nat -> R) : Prop :=
  exists total, is_series (fun n => product step (S n)) total /\
                forall i, P i = product step i / (1 + total).

Section Law.
Context {m : instance} {rate : policy} (Hm : regular m) (Hfeasible : feasible m rate).
Variable step : nat -> R.
Hypothesis Hstep : forall k, step k = rate k / (mu m * busy (servers m) (S k)).

Lemma product_eq n : product step n = rate_product m rate n.
Proof.
  induction n as [| n IH]; [reflexivity |].
  cbn [product rate_product]. rewrite IH, Hstep. unfold Rdiv. ring.
Qed.

Lemma product_nonneg n : 0 <= product step n.
Proof.
  induction n as [| n IH]; cbn [product]; [lra |].
  apply Rmult_le_pos; [exact IH |]. rewrite Hstep.
  pose proof (mu_pos Hm). pose proof (busy_pos _ n (servers_pos Hm)).
  apply Rdiv_le_0_compat; [apply Hfeasible | nra].
Qed.

Lemma stationary_has_product_form P : stationary m rate P -> has_product_form step P.
Proof.
  intro HP. exists (/ P 0%nat - 1). split.
  - apply (series_ext (series_tail (products_sum Hm HP))); [| reflexivity].
    intro n. now rewrite product_eq.
  - intro i. rewrite product_eq, (law_is_product Hm HP i).
    pose proof (empty_pos Hm HP). field. lra.
Qed.

Lemma product_form_is_stationary P : has_product_form step P -> stationary m rate P.
Proof.
  intros (total & Htotal & HP).
  assert (Hsign : 0 <= total).
  { apply Rle_trans with (1 := product_nonneg 1), (series_ge_term 0 Htotal).
    intro k. apply product_nonneg. }
  assert (Hall : is_series (product step) (1 + total)).
  { apply is_series_decr_1, (series_ext Htotal); [reflexivity |]. unfold plus, opp; simpl. lra. }
  repeat split.
  - intro n. rewrite HP. apply Rdiv_le_0_compat; [apply product_nonneg | lra].
  - apply (series_ext (series_scale (/ (1 + total)) Hall)); intros; rewrite ?HP; field; lra.
  - intro n. rewrite !HP. cbn [product]. rewrite Hstep.
    pose proof (mu_pos Hm). pose proof (busy_pos _ n (servers_pos Hm)). field. lra.
Qed.

Lemma stationary_iff_product_form P : stationary m rate P <-> has_product_form step P.
Proof. split; [apply stationary_has_product_form | apply product_form_is_stationary]. Qed.
End Law.

Lemma law_for_many_servers m rate P : regular m -> feasible m rate ->
  stationary m rate P <-> has_product_form (fun k => rate k / (mu m * busy (servers m) (S k))) P.
Proof. intros Hm Hfeasible. now apply stationary_iff_product_form. Qed.

Lemma law_for_one_server m rate P : regular m -> servers m = 1%nat -> feasible m rate ->
  stationary m rate P <-> has_product_form (fun k => rate k / mu m) P.
Proof.
  intros Hm Hone Hfeasible. apply stationary_iff_product_form; auto.
  intro k. rewrite Hone, busy_high by lia. simpl. now rewrite Rmult_1_r.
Qed.

(** Static policies *)

Lemma static_law_iff {m} gamma a P : regular m -> 0 <= a ->
  stationary m (static (a * mu m) gamma) P <-> forall n, P n = static_law (servers m) gamma a n.
Proof.
  intros Hm Ha. pose proof (mu_pos Hm).
  pose proof (static_stationary Hm gamma (a * mu m) ltac:(nra)) as Hlaw.
  replace (a * mu m / mu m) with a in Hlaw by (field; lra).
  split; [intro HP; exact (law_unique Hm HP Hlaw) |].
  intro Hsame. destruct Hlaw as (Hsign & Htotal & Hbalance). repeat split.
  - intro n. now rewrite Hsame.
  - now apply (series_ext Htotal).
  - intro n. now rewrite !Hsame.
Qed.

Lemma weight_closed_form C a n : (1 <= C)%nat ->
  weight C a n = if (n <=? C)%nat then erlang_term a n else erlang_term a C * (a / INR C) ^ (n - C).
Proof.
  intro HC. destruct (Nat.leb_spec n C) as [Hlow | Hhigh%Nat.lt_le_incl]; [now apply weight_low |].
  induction Hhigh as [| n Hn IH].
  - rewrite Nat.sub_diag, (weight_low HC) by lia. ring.
  - rewrite weight_S, IH, busy_high, Nat.sub_succ_l by lia. simpl. unfold Rdiv. ring.
Qed.

Lemma static_law_for_many_servers m gamma a P : regular m -> 0 <= a ->
  let C := servers m in
  let w n := if (n <=? C)%nat then erlang_term a n else erlang_term a C * (a / INR C) ^ (n - C) in
  stationary m (static (a * mu m) gamma) P <->
  forall n, P n = if (n <=? S gamma)%nat then w n / sum_f_R0 w (S gamma) else 0.
Proof.
  intros Hm Ha C w. rewrite (static_law_iff gamma a P Hm Ha).
  assert (Hw : forall n, weight C a n = w n) by (intro; apply weight_closed_form, Hm).
  unfold static_law. fold C. rewrite mass_eq, (sum_eq _ w) by auto.
  split; intros HP n; now rewrite HP, Hw.
Qed.

Lemma weight_one a n : weight 1 a n = a ^ n.
Proof.
  induction n as [| n IH]; [reflexivity |].
  rewrite weight_S, IH, busy_high by lia. simpl. field.
Qed.

Lemma static_law_for_one_server m gamma a P n :
  regular m -> servers m = 1%nat -> 0 <= a -> stationary m (static (a * mu m) gamma) P ->
  (n <= S gamma)%nat ->
  (a <> 1 -> P n = (1 - a) / (1 - a ^ (gamma + 2)) * a ^ n) /\
  (a = 1 -> P n = 1 / (INR gamma + 2)).
Proof.
  intros Hm Hone Ha HP Hn. rewrite (proj1 (static_law_iff gamma a P Hm Ha) HP), Hone.
  unfold static_law. rewrite leb_correct, weight_one, mass_eq by exact Hn.
  rewrite (sum_eq _ (fun i => a ^ i)) by (intros; apply weight_one). split.
  - intro Hne. rewrite tech3 by exact Hne. replace (gamma + 2)%nat with (S (S gamma)) by lia.
    unfold Rdiv. rewrite Rinv_mult, Rinv_inv. ring.
  - intros ->. rewrite (sum_eq _ (fun _ => 1)), sum_cte, pow1, !S_INR by (intros; apply pow1).
    f_equal. ring.
Qed.
