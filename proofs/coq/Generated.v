(* What the Python package computes.  The last theorems of Statements.v say that it is right. *)
From Coq Require Import Reals QArith List.
Import ListNotations.
Local Open Scope R_scope.

(* SymPy's formulas for the bounds of Theorems 3, 4 and 5. *)
Definition sympy_profit_share (C : nat) : R :=
  (((-1) * INR C ^ C * / INR (fact C) * / sum_f_R0 (fun n => (INR C ^ n * / INR (fact n))) C) + 1).

Definition sympy_revenue_share (C gamma : nat) : R :=
  (if ((C - 1) <=? gamma)%nat
  then (((-1) * INR C ^ C * / ((INR C ^ C * (((-1) * INR C) + INR gamma + 1) * / INR (fact C)) +
    sum_f_R0 (fun n => (INR C ^ n * / INR (fact n))) C) * / INR (fact C)) + 1)
  else (((-1) * INR C ^ (gamma + 1) * / INR (fact (gamma + 1)) * / sum_f_R0 (fun n => (INR C ^ n * /
    INR (fact n))) (gamma + 1)) + 1)).

Definition sympy_sojourn_factor (C gamma : nat) : R :=
  (if ((C - 1) <=? gamma)%nat
  then (/ INR C * ((INR C * sum_f_R0 (fun n => (INR C ^ n * / INR (fact n))) (C - 1)) + (INR C ^ C *
    (((-1) * INR C) + ((INR C + (-1/2)) * (((-1) * INR C) + INR gamma + 2)) + ((1/2) * (((-1) * INR
    C) + INR gamma + 2) ^ 2)) * / INR (fact C))) * / ((INR C ^ C * (((-1) * INR C) + INR gamma + 1)
    * / INR (fact C)) + ((-1) * INR C ^ C * / INR (fact C)) + sum_f_R0 (fun n => (INR C ^ n * / INR
    (fact n))) C))
  else (/ (((-1) * INR C ^ (gamma + 1) * / INR (fact (gamma + 1))) + sum_f_R0 (fun n => (INR C ^ n *
    / INR (fact n))) (gamma + 1)) * sum_f_R0 (fun n => (INR C ^ n * / INR (fact n))) gamma)).

(* Its measures of a static policy with so many waiting places, at a load a other than C,
   and at load C. *)
Definition sympy_blocking (C places : nat) (a : R) : R :=
  (a ^ C * (/ INR C * a) ^ places * / ((a ^ C * (((/ INR C * a) ^ (places + 1) * / ((-1) + (/ INR C
    * a))) + ((-1) * / INR C * a * / ((-1) + (/ INR C * a)))) * / INR (fact C)) + sum_f_R0 (fun n =>
    (a ^ n * / INR (fact n))) C) * / INR (fact C)).

Definition sympy_mean_in_system (C places : nat) (a : R) : R :=
  (((a * sum_f_R0 (fun n => (a ^ n * / INR (fact n))) (C - 1)) + (a ^ C * (((/ INR C * a) ^ (places
    + 1) * ((/ ((-1) + (/ INR C * a)) * (INR C + ((-1) * / INR C * a * / ((-1) + (/ INR C * a))))) +
    (/ ((-1) + (/ INR C * a)) * (INR places + 1)))) + ((-1) * / INR C * a * ((/ ((-1) + (/ INR C *
    a)) * (INR C + ((-1) * / INR C * a * / ((-1) + (/ INR C * a))))) + / ((-1) + (/ INR C * a))))) *
    / INR (fact C))) * / ((a ^ C * (((/ INR C * a) ^ (places + 1) * / ((-1) + (/ INR C * a))) +
    ((-1) * / INR C * a * / ((-1) + (/ INR C * a)))) * / INR (fact C)) + sum_f_R0 (fun n => (a ^ n *
    / INR (fact n))) C)).

Definition sympy_mean_sojourn (C places : nat) (a : R) : R :=
  (/ a * ((a * sum_f_R0 (fun n => (a ^ n * / INR (fact n))) (C - 1)) + (a ^ C * (((/ INR C * a) ^
    (places + 1) * ((/ ((-1) + (/ INR C * a)) * (INR C + ((-1) * / INR C * a * / ((-1) + (/ INR C *
    a))))) + (/ ((-1) + (/ INR C * a)) * (INR places + 1)))) + ((-1) * / INR C * a * ((/ ((-1) + (/
    INR C * a)) * (INR C + ((-1) * / INR C * a * / ((-1) + (/ INR C * a))))) + / ((-1) + (/ INR C *
    a))))) * / INR (fact C))) * / (((-1) * a ^ C * (/ INR C * a) ^ places * / INR (fact C)) + (a ^ C
    * (((/ INR C * a) ^ (places + 1) * / ((-1) + (/ INR C * a))) + ((-1) * / INR C * a * / ((-1) +
    (/ INR C * a)))) * / INR (fact C)) + sum_f_R0 (fun n => (a ^ n * / INR (fact n))) C)).

Definition sympy_blocking_at_capacity (C places : nat) : R :=
  (INR C ^ C * / ((INR C ^ C * INR places * / INR (fact C)) + sum_f_R0 (fun n => (INR C ^ n * / INR
    (fact n))) C) * / INR (fact C)).

Definition sympy_mean_in_system_at_capacity (C places : nat) : R :=
  (((INR C * sum_f_R0 (fun n => (INR C ^ n * / INR (fact n))) (C - 1)) + (INR C ^ C * (((-1) * INR
    C) + ((INR C + (-1/2)) * (INR places + 1)) + ((1/2) * (INR places + 1) ^ 2)) * / INR (fact C)))
    * / ((INR C ^ C * INR places * / INR (fact C)) + sum_f_R0 (fun n => (INR C ^ n * / INR (fact
    n))) C)).

Definition sympy_mean_sojourn_at_capacity (C places : nat) : R :=
  (/ INR C * ((INR C * sum_f_R0 (fun n => (INR C ^ n * / INR (fact n))) (C - 1)) + (INR C ^ C *
    (((-1) * INR C) + ((INR C + (-1/2)) * (INR places + 1)) + ((1/2) * (INR places + 1) ^ 2)) * /
    INR (fact C))) * / ((INR C ^ C * INR places * / INR (fact C)) + ((-1) * INR C ^ C * / INR (fact
    C)) + sum_f_R0 (fun n => (INR C ^ n * / INR (fact n))) C)).

(* Its term of Lemma 3's double sum, the coefficients of that sum, and their total. *)
Definition sympy_slope_term (i j : nat) : R :=
  (((-1) * INR i * INR j) + INR j ^ 2 + ((-1) * INR j)).

Definition sympy_low_order (k : nat) : R :=
  ((1/6) * INR k * (INR k + (-1)) * (INR k + 1)).

Definition sympy_high_order (gamma k : nat) : R :=
  ((-1) * (1/6) * (((-1) * 2 * INR gamma) + INR k + (-3)) * ((4 * INR gamma ^ 2) + ((-1) * 4 * INR
    gamma * INR k) + (12 * INR gamma) + INR k ^ 2 + ((-1) * 9 * INR k) + 8)).

Definition sympy_coefficient_total (gamma : nat) : R :=
  ((1/12) * (INR gamma + (-3)) * (INR gamma + 1) * (INR gamma + 2) ^ 2).

(* A row holds C, gamma, a number of places, g(gamma, C) cut off after so many places,
   and the worst load cut off after a few more. *)
Definition more_places : nat := 4.
Definition row (C gamma places : nat) (g load : Q) := (C, gamma, places, g, load).
Definition digits_of_g := [
  row 1 0 10 1 0;
  row 1 1 22 1.1547005383792515290182 0.36602540378443864676372317;
  row 1 2 22 1.5317628587125698392436 0.77115201264041058082290657;
  row 1 3 10 2 1;
  row 1 4 10 2.5 1;
  row 1 5 10 3 1;
  row 1 6 10 3.5 1;
  row 1 7 10 4 1;
  row 1 8 10 4.5 1;
  row 1 9 10 5 1;
  row 1 10 10 5.5 1;
  row 1 11 10 6 1;
  row 1 12 10 6.5 1;
  row 1 13 10 7 1;
  row 1 14 10 7.5 1;
  row 1 15 10 8 1;
  row 1 16 10 8.5 1;
  row 1 17 10 9 1;
  row 1 18 10 9.5 1;
  row 1 19 10 10 1;
  row 1 20 10 10.5 1;
  row 2 0 10 1 0;
  row 2 1 10 1 0;
  row 2 2 10 1.0196582553 0.58409904022207;
  row 2 3 10 1.153052514 1.39658177868352;
  row 2 4 10 1.3661733011 1.87980375362883;
  row 2 5 10 1.6153846153 2;
  row 2 6 10 1.8666666666 2;
  row 2 7 10 2.1176470588 2;
  row 2 8 10 2.3684210526 2;
  row 2 9 10 2.619047619 2;
  row 2 10 10 2.8695652173 2;
  row 2 11 10 3.12 2;
  row 2 12 10 3.3703703703 2;
  row 2 13 10 3.6206896551 2;
  row 2 14 10 3.8709677419 2;
  row 2 15 10 4.1212121212 2;
  row 2 16 10 4.3714285714 2;
  row 2 17 10 4.6216216216 2;
  row 2 18 10 4.8717948717 2;
  row 2 19 10 5.1219512195 2;
  row 2 20 10 5.3720930232 2;
  row 3 0 10 1 0;
  row 3 1 10 1 0;
  row 3 2 10 1 0;
  row 3 3 10 1.0028365539 0.69705824010628;
  row 3 4 10 1.0576613501 1.87572302854627;
  row 3 5 10 1.1789958895 2.62916472194266;
  row 3 6 22 1.3387096774193548387096 3;
  row 3 7 10 1.5070422535 3;
  row 3 8 10 1.675 3;
  row 3 9 10 1.8426966292 3;
  row 3 10 10 2.0102040816 3;
  row 3 11 10 2.1775700934 3;
  row 3 12 10 2.3448275862 3;
  row 3 13 10 2.512 3;
  row 3 14 10 2.6791044776 3;
  row 3 15 10 2.8461538461 3;
  row 3 16 10 3.0131578947 3;
  row 3 17 10 3.1801242236 3;
  row 3 18 10 3.3470588235 3;
  row 3 19 10 3.5139664804 3;
  row 3 20 10 3.6808510638 3;
  row 5 0 10 1 0;
  row 5 1 10 1 0;
  row 5 2 10 1 0;
  row 5 3 10 1 0;
  row 5 4 10 1 0;
  row 5 5 10 1.000049124 0.80741617798881;
  row 5 6 10 1.0100285582 2.59210278593789;
  row 5 7 10 1.0565163602 3.87598671887086;
  row 5 8 10 1.1359728645 4.68548900246747;
  row 5 9 10 1.2350065801 5;
  row 5 10 10 1.336473755 5;
  row 5 11 10 1.4376617445 5;
  row 5 12 10 1.5386433138 5;
  row 5 13 10 1.6394679626 5;
  row 5 14 10 1.7401705352 5;
  row 5 15 10 1.8407762708 5;
  row 5 16 10 1.9413038993 5;
  row 5 17 10 2.0417676131 5;
  row 5 18 10 2.1421783625 5;
  row 5 19 10 2.2425447316 5;
  row 5 20 10 2.3428735443 5;
  row 10 0 10 1 0;
  row 10 1 10 1 0;
  row 10 2 10 1 0;
  row 10 3 10 1 0;
  row 10 4 10 1 0;
  row 10 5 10 1 0;
  row 10 6 10 1 0;
  row 10 7 10 1 0;
  row 10 8 10 1 0;
  row 10 9 10 1 0;
  row 10 10 10 1.0000000003 0.90098048640379;
  row 10 11 10 1.0001225723 3.76686697682709;
  row 10 12 10 1.0047107233 6.23567449766948;
  row 10 13 10 1.0233694609 7.96169374783374;
  row 10 14 10 1.057411776 9.1330984133194;
  row 10 15 22 1.1032286052193340001156 9.93498100770773382474477836;
  row 10 16 10 1.1543710724 10;
  row 10 17 10 1.2053677493 10;
  row 10 18 10 1.2562185021 10;
  row 10 19 10 1.3069531921 10;
  row 10 20 10 1.3575940532 10
].

(* Written by staticq regenerate. Do not edit. *)
