(* For every MHR demand and any number of servers, some static policy keeps 87.5% of the optimum.
   Certificates cover 1 to 34 servers.  From 35 on, Theorem 3 gives more for any regular demand. *)
From StaticQ Require Import Bounds Erlang.
From StaticQ Require Export Certified.
From StaticQ Require CertificateOneServer CertificateMoreServers.

(* Theorem 3's share is 1 / (C times the ceiling at load C), which the checker can bound. *)
Lemma share_of_35_servers : 7 / 8 < profit_share 35.
Proof.
  assert (HC : (1 <= 35)%nat) by lia.
  set (full := (Z.of_nat 35 * whole)%Z).
  assert (Hcomputed : (ceiling_up 35 34 0 full <= 547000)%Z) by now vm_compute.
  pose proof (Rle_trans _ _ _ (ceiling_up_bound 35 34 0 full HC eq_refl) (value_le _ _ Hcomputed))
    as Hceiling.
  unfold full in Hceiling. rewrite value_multiple, value_whole, Rmult_1_r in Hceiling.
  assert (Hservers : INR 35 = 35) by now rewrite INR_IZR_INZ.
  rewrite ceiling_low in Hceiling by (lia || lra).
  rewrite (profit_share_eq HC). change (35 - 1)%nat with 34%nat.
  pose proof (admitted_range HC 34 (INR 35) (pos_INR 35)).
  rewrite <- (Rmult_1_l (/ _)) in Hceiling. apply -> Rle_div_l in Hceiling; [| nra].
  rewrite Hservers in *. unfold value in Hceiling. lra.
Qed.

Lemma share_of_many_servers C : (35 <= C)%nat -> 7 / 8 < profit_share C.
Proof.
  induction 1 as [| C HC IH]; [exact share_of_35_servers |].
  apply Rlt_trans with (1 := IH), profit_share_rises. lia.
Qed.

Lemma many_servers m : regular m -> (35 <= servers m)%nat -> static_keeps m (7 / 8).
Proof.
  intros Hm Hshare%share_of_many_servers.
  apply (static_keeps_intro m _ (/ profit_share (servers m)) Hm); [lra | apply Rlt_div_l; lra |].
  intros best Hbest Hstatic o Ho. apply Rle_div_r; [lra |].
  destruct (Rle_dec 0 (objective o)) as [Hpays | Hloses]; [| nra].
  pose proof (throughput_range Ho) as Hrange.
  pose proof (objective_bound Hm Ho _ Hpays (static_yields Hm _ _ (proj1 Hrange))).
  specialize (Hstatic _ (servers m - 1)%nat Hrange). lra.
Qed.

Theorem every_mhr m : mhr m -> static_keeps m (875 / 1000).
Proof.
  intro Hmhr. pose proof (servers_pos (mhr_regular Hmhr)) as HC.
  destruct (Nat.le_gt_cases 35 (servers m)) as [Hmany | Hfew].
  - replace (875 / 1000) with (7 / 8) by lra. exact (many_servers m (mhr_regular Hmhr) Hmany).
  - replace (875 / 1000) with (87500 / 100000) by lra.
    destruct (Nat.eq_dec (servers m) 1) as [Hone | Hmore].
    + apply (certificates_sound CertificateOneServer.accepted m Hmhr).
      change (length _) with 1%nat. lia.
    + apply (certificates_sound CertificateMoreServers.accepted m Hmhr).
      change (length _) with 33%nat. lia.
Qed.
