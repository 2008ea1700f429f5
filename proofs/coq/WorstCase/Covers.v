(* Written by `python -m tools.write_coq_covers`, from staticq_sym/least_share/stored.
   BoxChecker.v explains the format. *)
From StaticQ Require Import FamilyCheckers.

Lemma linear_1 : check_linear 1 0.928128 8 1
  (CutX (CutX (CutX (CutX (CutX (CutX (CutC (CutC (CutX (CutX (CutC (CutX (CutX (CutX (CutC (One
  8.921 1) (One 21.65 0)) (One 5.8 1)) (CutC (One 3.241 2) (One 4.078 1))) (CutC (Mix 2.143 3 2.746
  2 0.82) (One 3.114 1))) (CutX (CutX (One 15.03 0) (One 7.062 0)) (Mix 5.608 0 3.01 1 0.42))) (CutC
  (CutC (CutC (One 1.56 5) (One 1.853 2)) (One 2.192 1)) (One 2.321 1))) (CutC (CutC (CutC (CutC
  (One 1.216 9) (One 1.417 4)) (One 1.453 3)) (One 1.523 2)) (One 1.728 1))) (CutX (CutX (CutX (CutX
  (One 15.03 0) (One 8.292 0)) (One 5.608 0)) (One 3.123 0)) (CutC (CutX (Mix 1.631 1 2.416 0 0.5)
  (Mix 1.443 1 2 0 0.6)) (One 2.416 0)))) (CutX (CutX (CutX (CutX (One 15.03 0) (One 8.292 0)) (One
  5.608 0)) (One 3.726 0)) (One 2.416 0))) (CutC (CutC (CutC (CutC (CutC (CutC (Mix 1.058 11 1.03 31
  0.99) (One 1.118 5)) (Mix 1.085 4 1.159 3 0.21)) (CutX (One 1.221 2) (One 1.107 2))) (CutX (One
  1.351 1) (CutC (Mix 1.156 1 1 2 0.62) (One 1.103 1)))) (CutC (CutX (CutC (One 1.25 1) (CutX (Mix
  1.245 1 1.72 0 0.52) (Mix 1.611 0 1.111 1 0.4))) (CutC (One 1.051 1) (CutC (CutX (Mix 1.025 1
  1.434 0 0.69) (One 0.976 1)) (CutX (Mix 1.434 0 1 1 0.43) (CutC (CutX (Mix 1.327 0 0.9641 1 0.37)
  (Mix 1.265 0 0.9311 1 0.35)) (One 1.236 0)))))) (CutX (One 1.517 0) (One 1.236 0)))) (One 1.517
  0))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 0.9214 22) (One 0.8793 12)) (Mix 0.8566 7
  0.964 6 0.88)) (CutX (One 0.9036 4) (One 0.7592 5))) (CutX (CutC (One 0.8778 3) (One 0.892 2))
  (One 0.7216 3))) (CutX (CutC (CutX (Mix 1 1 0.879 2 0.42) (One 0.792 2)) (One 0.8984 1)) (CutC
  (One 0.6971 2) (One 0.7272 1)))) (CutX (CutC (CutX (CutC (One 0.9138 1) (CutX (CutC (One 0.9311 1)
  (CutC (CutX (Mix 0.9199 1 1.236 0 0.84) (One 0.89 1)) (CutX (CutC (CutC (CutX (Mix 0.9108 1 1.209
  0 0.61) (Mix 1.196 0 0.89 1 0.37)) (One 1.183 0)) (One 1.183 0)) (CutC (CutC (One 0.8874 1) (CutX
  (CutC (CutX (Mix 1.176 0 0.8803 1 0.38) (Mix 0.8761 1 1.164 0 0.64)) (Mix 0.872 1 1.158 0 0.54))
  (CutC (One 0.872 1) (CutX (Mix 1.152 0 0.8679 1 0.38) (Mix 0.8612 1 1.14 0 0.63))))) (CutX (One
  1.158 0) (CutX (One 1.146 0) (Mix 1.14 0 0.858 1 0.39))))))) (CutC (One 0.8724 1) (CutC (One
  0.8623 1) (CutC (One 0.8572 1) (CutX (CutC (CutX (CutC (CutX (CutC (Mix 0.8536 1 1.129 0 0.63)
  (CutX (One 1.129 0) (Mix 1.126 0 0.8513 1 0.38))) (CutX (Mix 0.8484 1 1.12 0 0.62) (One 0.8462
  1))) (CutX (One 1.123 0) (CutX (One 1.117 0) (Mix 1.114 0 0.8439 1 0.39)))) (CutC (One 0.843 1)
  (CutX (CutC (CutX (Mix 0.8411 1 1.109 0 0.62) (One 0.8392 1)) (Mix 1.106 0 0.8389 1 0.39)) (Mix
  0.8329 1 1.101 0 0.64)))) (CutX (One 1.112 0) (CutX (One 1.101 0) (Mix 1.095 0 0.833 1 0.39))))
  (CutC (One 0.8292 1) (CutX (CutC (CutX (Mix 0.8256 1 1.085 0 0.62) (Mix 1.074 0 0.8219 1 0.38))
  (Mix 1.08 0 0.8213 1 0.41)) (Mix 0.8101 1 1.059 0 0.62))))))))) (CutC (One 0.8118 1) (CutX (One
  0.8031 1) (One 0.76 1)))) (CutX (CutX (One 1.134 0) (CutC (CutX (One 1.09 0) (CutC (CutX (One
  1.069 0) (Mix 1.059 0 0.8031 1 0.46)) (One 1.049 0))) (One 1.049 0))) (CutC (CutX (CutC (CutC
  (CutC (CutX (CutC (CutX (Mix 0.7963 1 1.049 0 0.61) (Mix 0.7852 1 1.03 0 0.62)) (One 1.012 0))
  (Mix 0.7682 1 0.9942 0 0.62)) (One 0.9771 0)) (One 0.9771 0)) (One 0.9771 0)) (CutC (CutC (CutC
  (One 0.7558 1) (CutX (Mix 0.9607 0 0.7517 1 0.41) (Mix 0.9296 0 0.7323 1 0.39))) (One 0.9148 0))
  (One 0.9148 0))) (One 0.9771 0)))) (CutC (Mix 0.6843 1 0.6525 1 0.74) (CutX (CutC (CutC (CutC
  (CutX (One 0.7141 1) (One 0.6805 1)) (CutX (Mix 0.8868 0 0.6931 1 0.56) (Mix 0.8358 0 0.6733 1
  0.42))) (One 0.8605 0)) (One 0.8605 0)) (CutC (CutC (Mix 0.6226 1 0.7701 0 0.65) (One 0.7701 0))
  (One 0.7701 0)))))) (One 0.9148 0))) (CutC (CutC (CutC (CutX (CutC (CutC (CutX (Mix 0.7312 12
  0.798 30 0.8) (One 0.6482 14)) (One 0.6219 6)) (One 0.5868 3)) (CutC (One 0.5144 9) (One 0.4663
  3))) (CutX (CutX (Mix 0.6249 1 0.5782 2 0.42) (Mix 0.5408 1 0.506 2 0.38)) (One 0.4129 2))) (CutX
  (CutC (Mix 0.5394 1 0.49 1 0.87) (CutX (CutC (CutX (Mix 0.569 1 0.6977 0 0.63) (Mix 0.5288 1
  0.6383 0 0.64)) (One 0.6667 0)) (Mix 0.5667 0 0.484 1 0.45))) (CutC (One 0.4227 1) (CutX (Mix
  0.4936 0 0.4187 1 0.37) (Mix 0.3775 1 0.4376 0 0.63))))) (CutX (One 0.6124 0) (One 0.4638 0))))
  (CutC (CutX (CutC (CutC (CutX (One 0.4063 3) (One 0.3333 16)) (One 0.3294 2)) (CutX (One 0.3288 1)
  (One 0.2825 1))) (CutC (One 0.25 12) (One 0.2371 1))) (CutX (One 0.3416 0) (One 0.2536 0)))) (CutX
  (CutC (CutX (Mix 0.1987 1 0.2035 1 0.58) (One 0.1658 1)) (One 0.1832 0)) (CutC (One 0.1329 1) (One
  0.1339 0)))) (CutX (CutC (One 0.09506 1) (One 0.09544 0)) (CutC (One 0.06889 1) (One 0.06904 0))))
  = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma linear_2 : check_linear 2 0.944653 2 2
  (CutX (CutX (CutX (CutX (CutX (CutC (CutC (CutX (CutC (CutX (CutX (CutX (CutC (CutX (Mix 14.47 2
  31.91 1 0.66) (One 10.17 2)) (One 22.51 1)) (CutC (One 5.763 3) (One 7.682 2))) (CutC (CutC (One
  3.71 5) (One 4.848 3)) (One 5.459 2))) (CutC (CutC (CutC (One 2.961 7) (One 3.537 4)) (One 3.671
  3)) (One 4.199 2))) (CutX (CutX (CutX (One 22.51 1) (One 11.11 1)) (One 7.733 1)) (Mix 6.225 1
  3.939 2 0.45))) (CutC (CutC (CutC (CutC (CutC (One 2.342 13) (One 2.404 7)) (One 2.493 5)) (CutC
  (One 2.677 4) (One 2.835 3))) (CutC (Mix 3.505 2 2.759 3 0.24) (One 3.054 2))) (CutC (One 3.262 2)
  (CutX (Mix 4.237 1 3.292 2 0.41) (Mix 3.878 1 2.819 2 0.36))))) (CutX (CutX (CutX (CutX (One 22.51
  1) (One 12.88 1)) (One 8.997 1)) (One 6.225 1)) (One 3.587 1))) (CutX (CutX (CutX (CutX (One 22.51
  1) (One 12.88 1)) (One 8.997 1)) (One 6.225 1)) (One 4.237 1))) (CutC (CutC (CutC (CutC (CutC
  (CutC (CutC (One 2.099 16) (One 2.149 9)) (CutX (Mix 2.305 6 2.236 5 0.65) (One 2.113 6))) (CutX
  (CutC (CutX (One 2.533 4) (Mix 2.236 5 2.266 4 0.52)) (CutX (Mix 2.405 4 2.544 3 0.6) (One 2.266
  4))) (CutC (CutC (One 2.107 5) (CutX (One 2.186 4) (One 2.034 5))) (CutX (One 2.148 4) (One 2.058
  4))))) (CutX (CutC (Mix 2.48 3 2.371 3 0.44) (CutX (Mix 2.417 3 2.759 2 0.5) (CutC (One 2.305 3)
  (One 2.499 2)))) (CutC (CutC (CutX (CutC (CutX (Mix 2.127 4 2.295 3 0.47) (Mix 2.246 3 2.073 4
  0.48)) (One 2.254 3)) (CutC (CutX (Mix 2.029 4 2.179 3 0.6) (One 1.988 4)) (One 2.123 3))) (One
  2.148 3)) (CutC (CutX (One 2.162 3) (One 2.04 3)) (CutX (CutC (CutX (Mix 2.156 3 2.39 2 0.6) (Mix
  2.352 2 2.074 3 0.32)) (One 2.303 2)) (CutC (Mix 2.005 3 2.05 3 0.43) (CutX (CutC (CutX (Mix 2.279
  2 2.021 3 0.41) (Mix 2.002 3 2.24 2 0.61)) (One 2.217 2)) (CutC (CutX (Mix 1.974 3 2.202 2 0.64)
  (One 1.956 3)) (CutX (Mix 2.196 2 1.963 3 0.45) (Mix 2.159 2 1.945 3 0.41)))))))))) (CutX (CutC
  (One 2.625 2) (CutX (Mix 2.56 2 3.141 1 0.71) (One 2.394 2))) (CutC (Mix 2.239 2 2.139 2 0.7) (One
  2.14 2)))) (CutX (CutC (CutX (One 3.141 1) (CutC (CutC (Mix 2.964 1 2.247 2 0.4) (One 2.81 1))
  (One 2.81 1))) (One 3.141 1)) (CutC (CutC (CutC (CutX (CutC (Mix 2.154 2 2.81 1 0.85) (CutX (Mix
  2.167 2 2.673 1 0.6) (Mix 2.611 1 2.069 2 0.38))) (CutX (CutC (One 2.069 2) (CutC (One 2.057 2)
  (CutC (CutX (Mix 2.523 1 2.024 2 0.38) (One 2.018 2)) (CutX (One 2.495 1) (Mix 2.468 1 1.986 2
  0.39))))) (CutX (CutC (One 2.002 2) (Mix 2.417 1 1.971 2 0.33)) (One 1.95 2)))) (CutX (One 2.552
  1) (CutX (One 2.442 1) (CutC (CutX (Mix 2.417 1 1.954 2 0.4) (CutC (CutC (CutC (CutX (Mix 1.941 2
  2.379 1 0.64) (One 1.932 2)) (CutX (Mix 2.367 1 1.932 2 0.42) (CutC (Mix 1.924 2 2.355 1 0.63)
  (Mix 1.923 2 2.343 1 0.6)))) (One 2.343 1)) (One 2.343 1))) (One 2.343 1))))) (One 2.343 1)) (One
  2.343 1)))) (One 2.81 1))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 1.882 33) (One
  1.818 18)) (CutX (One 1.871 11) (One 1.735 11))) (CutX (CutX (One 1.913 7) (One 1.793 7)) (One
  1.602 9))) (CutX (CutC (CutX (One 1.949 5) (One 1.8 5)) (CutX (Mix 1.917 4 1.974 4 0.44) (One
  1.806 4))) (Mix 1.559 5 1.607 5 0.4))) (CutX (CutC (CutX (CutC (CutX (CutC (One 1.941 4) (Mix
  2.009 3 1.909 4 0.5)) (One 1.826 4)) (Mix 1.925 3 2.007 3 0.7)) (CutC (One 1.706 4) (One 1.813
  3))) (CutX (CutX (CutC (One 1.933 3) (CutX (Mix 1.915 3 2.116 2 0.71) (One 1.87 3))) (One 1.824
  3)) (One 1.697 3))) (CutC (One 1.501 4) (One 1.498 3)))) (CutX (CutX (CutC (CutC (CutX (CutC (CutX
  (One 2.072 2) (Mix 2.029 2 1.87 3 0.52)) (One 2.039 2)) (CutC (Mix 1.941 2 1.786 3 0.43) (One
  1.921 2))) (One 1.948 2)) (One 1.888 2)) (CutC (CutC (CutC (Mix 1.647 3 1.878 2 0.72) (One 1.771
  2)) (One 1.746 2)) (One 1.696 2))) (CutC (CutX (CutC (Mix 1.614 2 1.534 3 0.38) (One 1.585 2))
  (Mix 1.503 2 1.371 3 0.48)) (One 1.477 2)))) (CutX (CutC (CutX (CutC (CutC (CutX (One 1.92 2) (One
  1.812 2)) (CutX (CutC (CutX (CutC (CutC (CutX (CutX (Mix 1.91 2 2.331 1 0.63) (One 1.901 2)) (One
  1.887 2)) (CutX (CutC (CutX (CutX (One 2.331 1) (Mix 2.326 1 1.903 2 0.39)) (CutC (CutX (Mix 1.896
  2 2.314 1 0.62) (One 1.892 2)) (CutX (Mix 2.314 1 1.895 2 0.39) (Mix 1.888 2 2.303 1 0.61)))) (One
  2.297 1)) (CutC (Mix 2.297 1 1.884 2 0.29) (CutX (Mix 2.286 1 1.876 2 0.4) (Mix 1.862 2 2.264 1
  0.62))))) (CutX (One 2.297 1) (Mix 1.854 2 2.253 1 0.49))) (CutC (One 1.854 2) (CutC (CutX (CutC
  (CutX (Mix 2.242 1 1.852 2 0.39) (Mix 1.833 2 2.232 1 0.62)) (Mix 1.837 2 2.211 1 0.52)) (Mix
  1.813 2 2.211 1 0.63)) (Mix 1.798 2 2.17 1 0.35)))) (One 2.17 1)) (CutC (CutX (CutC (One 1.802 2)
  (CutC (One 1.798 2) (CutX (Mix 2.151 1 1.793 2 0.39) (Mix 1.759 2 2.132 1 0.62)))) (One 1.745 2))
  (CutX (Mix 2.132 1 1.76 2 0.49) (Mix 2.059 1 1.728 2 0.4))))) (One 2.17 1)) (CutC (CutX (CutC (One
  1.717 2) (CutC (One 1.7 2) (CutC (Mix 1.653 2 2.024 1 0.68) (Mix 1.645 2 1.959 1 0.45)))) (One
  1.602 2)) (CutX (One 1.898 1) (One 1.789 1)))) (One 2.024 1)) (CutC (CutC (CutX (One 1.489 2) (One
  1.37 2)) (CutX (Mix 1.692 1 1.474 2 0.46) (Mix 1.529 1 1.356 2 0.43))) (One 1.606 1)))) (One 1.789
  1))) (CutC (CutC (CutC (CutX (CutC (CutC (CutX (CutC (One 1.545 20) (One 1.424 10)) (One 1.306
  14)) (Mix 1.273 6 1.407 5 0.88)) (CutX (One 1.28 4) (One 1.135 4))) (CutC (One 1.044 10) (One
  0.964 4))) (CutX (CutX (CutC (Mix 1.235 3 1.303 2 0.74) (One 1.263 2)) (One 1.162 2)) (Mix 0.9405
  2 0.9079 3 0.33))) (CutX (CutX (CutC (Mix 1.339 1 1.207 2 0.23) (One 1.339 1)) (CutC (One 1.06 2)
  (One 1.151 1))) (CutC (One 0.8975 2) (One 0.9528 1)))) (CutX (One 1.238 1) (One 0.9528 1)))) (CutX
  (CutC (CutC (CutX (CutC (One 0.8173 5) (One 0.7567 3)) (One 0.6653 3)) (CutX (One 0.7307 2) (One
  0.6252 2))) (One 0.7094 1)) (CutC (CutC (One 0.5393 3) (One 0.5129 2)) (One 0.5289 1)))) (CutX
  (CutX (CutC (One 0.4203 2) (One 0.421 1)) (CutC (One 0.3494 2) (One 0.3494 1))) (Mix 0.278 1
  0.3219 1 0.85))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma linear_3 : check_linear 3 0.948436 1 4
  (CutX (CutX (CutX (CutX (CutC (CutC (CutX (CutC (CutX (CutC (CutX (CutX (CutX (CutC (One 17.41 3)
  (One 32.81 2)) (Mix 8.125 4 11.73 3 0.45)) (CutC (One 6.268 5) (One 8.545 3))) (CutC (CutC (One
  4.753 7) (One 5.564 4)) (One 6.715 3))) (CutX (CutX (One 23.37 2) (One 11.86 2)) (One 7.036 3)))
  (CutC (CutC (CutC (CutC (One 3.778 11) (One 4.065 6)) (One 4.539 5)) (One 4.565 4)) (One 5.299
  3))) (CutX (CutX (CutX (One 23.37 2) (One 13.66 2)) (One 8.402 2)) (One 5.89 2))) (CutC (CutC
  (CutC (CutC (CutC (CutC (One 3.263 18) (One 3.453 10)) (Mix 3.484 8 3.305 7 0.58)) (CutX (Mix
  3.698 6 3.694 5 0.45) (CutC (One 3.493 6) (CutX (One 3.623 5) (Mix 3.313 6 3.389 5 0.45))))) (CutX
  (Mix 3.694 5 3.998 4 0.07) (CutC (CutC (One 3.389 5) (CutX (One 3.721 4) (Mix 3.307 5 3.543 4
  0.47))) (One 3.486 4)))) (CutX (One 4.219 3) (CutC (CutC (Mix 3.917 3 3.375 4 0.36) (One 3.664 3))
  (One 3.761 3)))) (CutX (Mix 5.233 2 3.929 3 0.52) (CutC (Mix 4.355 2 3.498 3 0.32) (One 4.04
  2))))) (CutX (CutX (CutX (CutX (One 23.37 2) (One 13.66 2)) (One 9.702 2)) (One 6.838 2)) (One
  4.741 2))) (CutX (CutX (CutX (CutX (One 23.37 2) (One 13.66 2)) (One 9.702 2)) (One 6.838 2)) (One
  4.741 2))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 2.948 24) (One 2.929 13)) (CutX
  (One 3.049 9) (One 2.839 9))) (CutX (CutC (CutX (Mix 3.254 6 3.115 7 0.46) (One 2.972 7)) (CutX
  (CutC (One 3.177 6) (CutX (One 3.3 5) (Mix 3.078 6 3.22 5 0.52))) (One 2.963 6))) (CutC (One 2.7
  8) (Mix 2.721 6 2.836 6 0.48)))) (CutX (CutC (CutX (CutC (One 3.222 5) (CutX (CutC (One 3.225 5)
  (CutX (One 3.435 4) (CutC (Mix 3.346 4 3.166 5 0.45) (One 3.346 4)))) (CutC (One 3.109 5) (CutC
  (CutX (CutX (Mix 3.119 5 3.311 4 0.6) (One 3.101 5)) (One 3.074 5)) (CutX (CutX (One 3.311 4)
  (CutC (CutC (CutX (Mix 3.087 5 3.293 4 0.55) (Mix 3.276 4 3.078 5 0.44)) (One 3.273 4)) (One 3.27
  4))) (CutC (CutX (CutC (One 3.069 5) (CutX (Mix 3.263 4 3.06 5 0.46) (Mix 3.246 4 3.051 5 0.44)))
  (One 3.038 5)) (CutX (Mix 3.038 5 3.236 4 0.39) (Mix 3.216 4 3.03 5 0.46)))))))) (CutC (Mix 3.004
  5 3.073 5 0.42) (CutX (CutC (One 3.004 5) (CutX (Mix 2.995 5 3.197 4 0.65) (One 2.954 5))) (One
  2.906 5)))) (CutX (CutX (One 3.333 4) (One 3.214 4)) (CutX (CutC (CutC (CutX (Mix 3.173 4 2.97 5
  0.59) (Mix 3.111 4 2.921 5 0.49)) (One 3.099 4)) (One 3.065 4)) (CutC (Mix 3.029 4 2.843 5 0.52)
  (One 2.986 4))))) (CutC (CutX (Mix 2.939 5 2.815 5 0.21) (One 2.65 5)) (CutX (CutC (Mix 2.837 4
  2.756 5 0.4) (One 2.799 4)) (Mix 2.688 4 2.547 5 0.43))))) (CutX (CutC (CutX (CutC (CutX (Mix
  3.231 4 3.524 3 0.74) (One 3.118 4)) (CutX (One 3.473 3) (One 3.305 3))) (CutC (One 2.943 4) (CutX
  (Mix 3.206 3 2.925 4 0.47) (Mix 3.113 3 2.82 4 0.44)))) (One 3.213 3)) (CutC (CutX (CutC (One
  2.743 4) (CutC (One 2.688 4) (One 2.873 3))) (One 2.538 4)) (Mix 2.722 3 2.905 3 0.85)))) (CutX
  (CutC (CutX (Mix 3.777 2 3.168 3 0.22) (One 2.949 3)) (CutX (One 3.552 2) (One 3.187 2))) (CutC
  (One 2.625 3) (CutX (Mix 3.035 2 2.624 3 0.46) (Mix 2.776 2 2.446 3 0.42))))) (Mix 3.187 2 2.664 2
  0.77)) (One 3.187 2))) (CutC (CutC (CutC (CutC (CutC (CutX (CutC (CutC (CutC (CutC (One 2.801 29)
  (One 2.609 26)) (One 2.514 18)) (One 2.413 12)) (CutX (One 2.489 7) (One 2.215 8))) (CutC (One
  2.085 19) (One 1.935 9))) (CutX (CutX (One 2.411 5) (One 2.177 5)) (One 1.841 6))) (CutX (CutX
  (CutC (One 2.323 4) (One 2.374 3)) (One 2.045 4)) (One 1.776 4))) (CutX (CutX (CutC (One 2.299 3)
  (Mix 2.468 2 2.293 3 0.48)) (One 2.01 3)) (One 1.734 3))) (CutX (One 2.301 2) (One 1.818 2))) (One
  2.03 2))) (CutX (CutC (CutC (CutC (CutX (CutC (One 1.598 9) (One 1.503 4)) (One 1.321 5)) (CutX
  (One 1.463 3) (One 1.262 3))) (Mix 1.386 2 1.396 3 0.78)) (One 1.386 2)) (CutC (CutC (CutX (One
  1.115 4) (One 0.9916 4)) (One 1.05 2)) (One 1.05 2)))) (CutX (CutX (CutC (One 0.8318 3) (One
  0.8423 2)) (One 0.7015 2)) (One 0.5593 2))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma linear_5 : check_linear 5 0.952887 0.25 8
  (CutX (CutX (CutX (CutC (CutC (CutC (CutX (CutC (CutX (CutC (CutX (CutX (CutX (One 44.21 5) (One
  18.69 5)) (One 11.82 6)) (CutC (One 8.373 8) (One 9.727 6))) (CutX (One 25.1 4) (One 10.7 5)))
  (CutC (CutC (CutC (One 6.67 11) (One 7.047 8)) (One 7.878 6)) (One 8.519 5))) (CutX (CutX (One
  25.1 4) (One 13.35 4)) (One 9.735 4))) (CutC (CutC (CutC (CutC (CutC (One 5.626 17) (One 5.551
  11)) (CutX (One 6.568 8) (Mix 5.861 9 5.792 8 0.53))) (CutX (Mix 6.682 6 6.548 7 0.42) (CutC (One
  6.067 7) (Mix 6.253 6 5.878 7 0.46)))) (CutX (Mix 6.682 6 7.051 5 0.47) (CutC (One 6.125 6) (One
  6.476 5)))) (Mix 8.056 4 6.35 5 0.26))) (CutX (CutX (CutX (One 25.1 4) (One 15.21 4)) (One 11.11
  4)) (One 7.015 4))) (CutX (CutX (CutX (One 25.1 4) (One 15.21 4)) (One 11.11 4)) (One 8.056 4)))
  (CutX (CutX (CutX (One 25.1 4) (One 15.21 4)) (One 11.11 4)) (One 8.056 4))) (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (One 5.043 30) (One 5.059 18)) (CutX (One 5.332 12) (One 4.925
  13))) (CutX (CutC (Mix 5.358 10 5.069 10 0.81) (CutX (One 5.424 9) (One 5.236 9))) (CutC (One
  4.868 11) (Mix 4.908 9 5.063 9 0.59)))) (CutX (CutC (CutX (CutC (One 5.477 8) (One 5.601 7)) (CutC
  (One 5.287 8) (CutX (CutC (Mix 5.237 8 5.498 7 0.68) (One 5.4 7)) (CutC (One 5.149 8) (Mix 5.306 7
  5.102 8 0.67))))) (CutX (CutC (One 5.519 7) (CutX (One 5.954 6) (Mix 5.44 7 5.689 6 0.65))) (CutX
  (CutC (One 5.362 7) (Mix 5.287 7 5.553 6 0.79)) (One 5.215 7)))) (CutC (CutX (CutC (One 5.111 8)
  (CutX (Mix 5.005 8 5.216 7 0.65) (One 4.905 8))) (One 4.796 8)) (CutX (CutX (One 5.08 7) (One
  4.951 7)) (One 4.827 7))))) (CutX (CutC (CutX (One 5.689 6) (CutC (CutX (CutC (CutX (One 5.594 6)
  (Mix 5.215 7 5.502 6 0.48)) (One 5.452 6)) (CutC (CutC (CutX (CutC (CutC (One 5.206 7) (CutX (Mix
  5.17 7 5.452 6 0.6) (Mix 5.427 6 5.136 7 0.36))) (CutX (One 5.446 6) (Mix 5.402 6 5.136 7 0.44)))
  (CutC (One 5.127 7) (CutC (CutX (CutC (Mix 5.108 7 5.38 6 0.63) (CutX (Mix 5.378 6 5.112 7 0.42)
  (Mix 5.095 7 5.366 6 0.6))) (One 5.085 7)) (CutX (One 5.354 6) (CutC (Mix 5.066 7 5.351 6 0.61)
  (Mix 5.048 7 5.31 6 0.42)))))) (One 5.307 6)) (One 5.284 6))) (One 5.354 6))) (CutX (Mix 5.561 6
  5.927 5 0.53) (CutC (One 5.26 6) (One 5.444 5)))) (CutC (CutX (CutC (CutC (CutX (CutC (CutX (Mix
  5.043 7 5.278 6 0.67) (One 4.979 7)) (CutX (CutC (Mix 5.261 6 5.027 7 0.49) (One 5.216 6)) (Mix
  5.204 6 4.946 7 0.42))) (Mix 5.128 6 4.885 7 0.31)) (One 5.106 6)) (One 5.042 6)) (CutC (CutC (One
  4.767 7) (Mix 4.942 6 4.627 7 0.66)) (One 4.863 6))) (CutX (Mix 4.918 6 5.258 5 0.79) (One 4.661
  6))))) (CutX (Mix 5.4 5 5.623 5 0.33) (Mix 5.07 5 4.902 5 0.45))) (CutX (One 6.281 4) (Mix 5.276 4
  4.518 5 0.69))) (One 5.722 4)) (One 5.722 4))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutX
  (CutC (CutC (One 4.752 42) (One 4.553 22)) (One 4.43 16)) (CutC (One 4.253 22) (One 3.903 19)))
  (CutX (CutX (One 4.476 11) (One 4.18 11)) (One 3.741 13))) (CutX (CutX (CutC (One 4.593 8) (Mix
  4.339 8 4.603 7 0.34)) (One 4.111 8)) (One 3.596 9))) (CutX (CutX (CutC (CutX (Mix 4.613 6 4.399 7
  0.37) (One 4.21 7)) (One 4.328 6)) (Mix 3.882 7 4.078 6 0.58)) (One 3.463 7))) (CutX (CutX (One
  4.498 5) (One 4.057 5)) (Mix 3.463 5 3.7 5 0.45))) (CutX (CutX (Mix 4.594 4 4.075 5 0.47) (Mix
  4.324 4 3.722 5 0.5)) (Mix 3.518 4 3.428 5 0.49))) (Mix 3.877 4 3.221 4 0.95)) (One 3.877 4)))
  (CutX (CutC (CutC (CutC (CutC (CutX (CutC (One 3.2 42) (One 3.001 7)) (One 2.665 9)) (CutX (One
  2.962 5) (One 2.536 6))) (CutX (One 2.839 5) (One 2.491 5))) (One 2.753 4)) (One 2.753 4)) (CutC
  (CutC (CutX (One 2.21 6) (One 2.059 5)) (One 2.119 4)) (One 2.119 4)))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma linear_10 : check_linear 10 0.958714 0.125 16
  (CutX (CutX (CutX (CutC (CutC (CutC (CutC (CutX (CutC (CutX (CutX (CutC (CutX (One 28.49 10) (One
  19.05 12)) (One 39.11 9)) (CutC (CutC (One 15.29 14) (One 17.04 11)) (One 19.43 10))) (CutC (CutC
  (CutC (One 12.36 19) (One 12.82 14)) (One 13.54 12)) (One 14.59 11))) (CutX (CutX (One 39.11 9)
  (One 22.34 9)) (One 15.41 10))) (CutC (CutC (CutC (CutC (CutC (One 10.93 27) (One 10.97 18)) (One
  11.14 15)) (CutX (One 12.56 13) (Mix 11.79 13 11.23 13 0.75))) (CutX (One 13.18 11) (CutC (One
  11.69 12) (One 11.94 11)))) (One 12.46 10))) (CutX (CutX (CutX (One 39.11 9) (One 22.34 9)) (One
  17.09 9)) (One 13.03 9))) (CutX (CutX (CutX (One 39.11 9) (One 25.02 9)) (One 19.09 9)) (One 14.6
  9))) (CutX (CutX (CutX (One 39.11 9) (One 25.02 9)) (One 19.09 9)) (One 14.6 9))) (CutX (CutX
  (CutX (One 39.11 9) (One 25.02 9)) (One 19.09 9)) (One 14.6 9))) (CutC (CutC (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (One 10.09 34) (One 10.13 22)) (CutX (Mix 10.68 16 10.15 16 0.71) (One
  9.797 18))) (CutX (CutC (CutX (Mix 11 14 10.64 14 0.37) (CutC (One 10.41 15) (One 10.48 14)))
  (CutX (One 10.91 13) (CutC (CutX (One 10.66 13) (Mix 10.5 13 10.22 14 0.53)) (Mix 10.51 13 10.34
  13 0.71)))) (CutC (CutX (Mix 9.978 15 10.22 14 0.65) (One 9.681 15)) (CutX (CutC (One 9.969 14)
  (Mix 10.08 13 10.24 13 0.52)) (One 9.632 14))))) (CutX (CutC (CutX (One 11.05 12) (CutC (CutX
  (CutC (CutC (One 10.56 13) (Mix 10.42 13 10.73 12 0.44)) (One 10.7 12)) (CutC (CutX (CutC (One
  10.39 13) (Mix 10.31 13 10.6 12 0.63)) (One 10.26 13)) (CutX (One 10.57 12) (CutC (CutC (CutX
  (CutC (Mix 10.53 12 10.21 13 0.46) (One 10.49 12)) (CutC (One 10.19 13) (Mix 10.46 12 10.18 13
  0.5))) (One 10.42 12)) (One 10.41 12))))) (One 10.55 12))) (CutX (One 11.2 11) (CutC (CutX (Mix
  10.48 12 10.89 11 0.6) (Mix 10.69 11 10.24 12 0.27)) (One 10.74 11)))) (CutC (CutX (CutC (CutX
  (CutC (One 10.15 13) (CutC (CutX (CutC (Mix 10.13 13 10.42 12 0.67) (Mix 10.07 13 10.41 12 0.47))
  (One 10.01 13)) (One 10.27 12))) (Mix 10.14 12 9.863 13 0.21)) (Mix 10.07 12 10.24 12 0.54)) (CutC
  (One 9.671 13) (One 9.793 12))) (CutX (CutC (CutX (Mix 10.41 11 10.06 12 0.2) (One 9.887 12)) (One
  10.2 11)) (Mix 9.911 11 9.566 12 0.21))))) (CutX (CutC (CutX (Mix 11 11 11.55 10 0.72) (One 10.42
  11)) (One 11.27 10)) (CutC (CutX (One 10 11) (One 9.625 11)) (One 10.01 10)))) (CutX (Mix 10.83 10
  11.9 9 0.67) (One 9.691 10))) (One 11.02 9)) (One 11.02 9)) (One 11.02 9))) (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (CutX (CutC (CutC (One 9.411 44) (One 9.133 26)) (One 8.92 20)) (CutC (One
  8.555 26) (One 7.891 23))) (CutX (CutX (Mix 9.062 15 9.514 16 0.95) (One 8.585 15)) (One 7.627
  17))) (CutX (CutX (CutC (One 9.17 13) (One 8.928 12)) (One 8.245 13)) (One 7.375 14))) (CutX (CutX
  (CutC (One 9.208 11) (One 9.055 10)) (One 8.296 11)) (One 7.29 11))) (CutX (CutX (One 8.815 10)
  (One 8.284 10)) (One 7.202 10))) (CutX (One 8.728 9) (One 7.294 9))) (Mix 7.947 9 6.733 9 0.98))
  (One 7.947 9))) (CutX (CutC (CutX (CutC (CutC (CutC (CutC (One 6.532 17) (One 6.27 12)) (One 6.227
  10)) (One 6.24 9)) (One 6.24 9)) (One 5.354 10)) (One 5.801 9)) (One 4.441 9))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma exponential_1 : check_exponential 1 0.875561 (-1) 63 64 0.1354 10
  (CutX (CutX (CutX (CutX (CutX (CutX (CutC (CutC (CutC (CutC (CutC (CutX (CutC (One 0.1353 9) (One
  0.1496 0)) (CutC (Mix 0.2235 1 0.2169 2 0.69) (One 0.2281 0))) (One 0.1854 0)) (One 0.1854 0))
  (One 0.1854 0)) (One 0.1854 0)) (One 0.1854 0)) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutX
  (One 0.3486 3) (CutC (CutC (One 0.5835 10) (One 0.4949 4)) (One 0.448 2))) (CutX (One 0.3002 1)
  (One 0.4129 1))) (CutX (One 0.3372 0) (Mix 0.4397 1 0.4813 0 0.23))) (One 0.4047 0)) (One 0.4047
  0)) (One 0.4047 0)) (One 0.4047 0)) (One 0.4047 0))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (Mix 0.9287 18 0.7155 14 0.71) (Mix 0.8883 9 0.7163 13 0.68)) (CutX (One
  0.749 6) (One 0.9293 6))) (CutX (One 0.7088 3) (One 0.9479 3))) (CutX (CutX (One 0.579 2) (One
  0.7131 2)) (One 0.9079 2))) (CutX (CutX (One 0.5443 1) (One 0.6894 1)) (CutC (CutX (One 0.9212 1)
  (One 1.079 1)) (One 0.885 1)))) (CutX (CutX (CutC (Mix 0.6622 0 0.4871 1 0.46) (One 0.6622 0))
  (CutC (CutC (Mix 0.61 1 0.5666 1 0.66) (Mix 0.879 0 0.6521 1 0.63)) (One 0.879 0))) (CutC (CutC
  (CutX (One 0.7051 1) (One 0.8508 1)) (CutX (CutX (Mix 1.063 0 0.7193 1 0.52) (CutC (CutC (Mix
  0.7464 1 1.265 0 0.65) (One 1.265 0)) (One 1.265 0))) (CutC (CutX (CutC (Mix 0.8153 1 0.788 1
  0.37) (CutX (One 1.336 0) (Mix 0.827 1 1.408 0 0.59))) (CutC (One 0.858 1) (CutC (CutX (CutC (One
  0.8423 1) (CutC (CutX (Mix 1.426 0 0.8538 1 0.38) (Mix 0.8634 1 1.463 0 0.67)) (Mix 0.8711 1 1.482
  0 0.4))) (CutX (CutC (One 0.8731 1) (CutC (One 0.8711 1) (CutC (CutX (Mix 0.875 1 1.5 0 0.63) (Mix
  0.8836 1 1.51 0 0.63)) (CutX (One 1.5 0) (Mix 0.8826 1 1.519 0 0.62))))) (CutX (CutC (One 0.8905
  1) (CutC (One 0.8885 1) (CutC (One 0.8875 1) (CutC (Mix 0.8875 1 1.519 0 0.69) (Mix 1.529 0 0.8911
  1 0.38))))) (One 0.8952 1)))) (CutX (One 1.482 0) (CutX (One 1.519 0) (CutX (One 1.538 0) (CutC
  (Mix 1.548 0 0.8998 1 0.39) (One 1.557 0)))))))) (One 1.408 0)))) (One 1.265 0)))) (CutX (One
  0.7662 0) (One 1.265 0))) (One 1 0)) (One 1 0)) (One 1 0)) (One 1 0))) (CutC (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (Mix 1.109 9 0.9559 6 0.41) (One 0.9942 5)) (CutX (CutX (One 1.144
  2) (One 1.352 2)) (One 1.62 2))) (CutX (CutX (CutC (Mix 1.282 1 1.009 2 0.73) (One 1.192 1)) (One
  1.543 1)) (One 1.974 1))) (CutX (CutC (CutX (CutC (One 1 1) (CutX (CutC (CutX (CutC (One 0.9287 1)
  (CutC (One 0.912 1) (CutX (CutC (CutC (CutX (CutC (Mix 0.9039 1 1.576 0 0.66) (Mix 1.576 0 0.911 1
  0.42)) (One 0.9192 1)) (CutX (One 1.595 0) (Mix 0.9269 1 1.595 0 0.61))) (One 1.634 0)) (Mix 1.673
  0 0.9387 1 0.37)))) (Mix 1.792 0 0.9652 1 0.27)) (CutX (One 1.712 0) (One 1.873 0))) (CutC (One
  1.035 1) (Mix 1.873 0 1.086 1 0.42)))) (CutC (One 1.299 1) (Mix 1.214 1 2.208 0 0.73))) (CutX (One
  1.873 0) (One 2.56 0))) (CutC (One 1.408 1) (One 3.693 0)))) (Mix 2.926 0 1.557 0 0.68)) (One
  2.926 0)) (One 2.926 0)) (One 2.926 0)) (One 2.926 0))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC
  (Mix 1.621 4 1.38 3 0.45) (One 2.132 1)) (One 1.743 1)) (One 7.93 0)) (One 7.93 0)) (One 7.93 0))
  (One 7.93 0)) (One 7.93 0))) (CutC (CutC (CutC (CutC (CutC (Mix 3.412 1 2.937 2 0.45) (One 11.55
  0)) (One 19.05 0)) (One 19.05 0)) (One 19.05 0)) (One 19.05 0))) (CutC (CutC (Mix 5.297 1 26.71 0
  0.28) (One 42.26 0)) (One 42.26 0))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma exponential_2 : check_exponential 2 0.901497 0 64 128 0.368 16
  (CutX (CutX (CutX (CutX (CutX (CutX (CutX (CutC (CutC (CutC (CutC (CutC (One 0.3979 2) (One 0.4224
  1)) (One 0.4224 1)) (One 0.4224 1)) (One 0.4224 1)) (One 0.4224 1)) (CutC (CutC (CutC (CutC (CutC
  (CutC (CutC (One 0.6528 4) (One 0.5948 2)) (One 0.6299 1)) (One 0.6299 1)) (One 0.6299 1)) (One
  0.6299 1)) (One 0.6299 1)) (One 0.6299 1))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutX
  (One 0.9804 7) (CutC (CutC (One 1.473 14) (One 1.295 8)) (One 1.19 5))) (CutX (One 0.8644 3) (One
  1.115 3))) (CutX (One 0.8166 2) (One 1.063 2))) (CutX (One 0.8935 1) (One 1.206 1))) (One 1.044
  1)) (One 1.044 1)) (One 1.044 1)) (One 1.044 1)) (One 1.044 1))) (CutC (CutC (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (Mix 1.913 18 1.587 14 0.73) (Mix 1.853 10 1.591 13 0.67))
  (CutX (One 1.663 6) (One 1.988 6))) (CutX (Mix 1.589 4 1.526 5 0.79) (One 1.991 4))) (CutX (CutX
  (One 1.364 3) (Mix 1.596 3 1.39 3 0.9)) (CutC (Mix 1.995 3 2.13 3 0.94) (CutX (One 1.716 3) (Mix
  1.931 3 2.119 2 0.83))))) (CutX (CutX (One 1.323 2) (CutC (One 1.718 2) (One 1.534 2))) (CutX
  (CutC (One 1.976 2) (One 1.718 2)) (CutC (One 2.228 2) (One 1.976 2))))) (CutX (CutX (One 1.555 1)
  (CutC (CutX (One 1.933 1) (Mix 1.607 2 2.13 1 0.42)) (One 1.933 1))) (CutC (CutX (CutC (CutC (CutX
  (Mix 2.23 1 1.675 2 0.35) (CutC (Mix 1.776 2 2.432 1 0.81) (Mix 2.535 1 1.793 2 0.61))) (One 2.331
  1)) (One 2.331 1)) (CutC (CutC (CutC (CutX (One 1.851 2) (One 1.971 2)) (CutX (CutC (CutX (CutC
  (Mix 1.848 2 2.639 1 0.68) (One 2.639 1)) (CutC (CutX (Mix 1.892 2 2.665 1 0.71) (One 1.903 2))
  (CutX (Mix 2.691 1 1.896 2 0.36) (CutC (CutC (CutX (Mix 1.91 2 2.717 1 0.67) (Mix 1.924 2 2.73 1
  0.68)) (CutX (One 2.717 1) (Mix 2.73 1 1.929 2 0.35))) (One 2.743 1))))) (One 2.743 1)) (CutC
  (CutX (CutC (One 1.933 2) (CutC (CutX (CutX (Mix 1.933 2 2.756 1 0.68) (Mix 1.947 2 2.769 1 0.69))
  (One 1.958 2)) (CutX (CutX (One 2.769 1) (Mix 2.782 1 1.949 2 0.35)) (Mix 1.971 2 2.795 1 0.66))))
  (Mix 1.999 2 2.848 1 0.71)) (CutX (One 2.848 1) (Mix 2.005 2 2.9 1 0.59))))) (One 2.743 1)) (One
  2.743 1))) (One 2.535 1)))) (Mix 2.13 1 1.376 1 0.78)) (One 2.13 1)) (One 2.13 1)) (One 2.13 1))
  (One 2.13 1))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 2.026 9) (One
  2.071 8)) (CutX (Mix 2.446 4 2.066 4 0.62) (One 2.593 4))) (CutX (CutX (CutC (One 2.385 3) (One
  2.13 3)) (One 2.649 3)) (One 2.664 3))) (CutX (CutX (CutC (Mix 2.552 2 2.707 2 0.77) (One 2.228
  2)) (One 2.934 2)) (One 3.338 2))) (CutX (CutC (CutX (CutC (CutC (CutX (CutX (CutC (One 2.058 2)
  (CutC (One 2.042 2) (Mix 2.092 2 2.953 1 0.64))) (One 2.141 2)) (One 2.254 2)) (CutX (One 3.166 1)
  (Mix 2.332 2 3.381 1 0.6))) (One 3.381 1)) (Mix 4.256 1 2.55 2 0.4)) (One 3.816 1)) (Mix 4.702 1
  3.129 2 0.51))) (One 4.702 1)) (One 4.702 1)) (One 4.702 1)) (One 4.702 1)) (One 4.702 1))) (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 3.42 5) (One 3.186 3)) (One 4.158 2)) (Mix 3.769 2
  6.515 1 0.6)) (One 10.23 1)) (One 10.23 1)) (One 10.23 1)) (One 10.23 1)) (One 10.23 1))) (CutC
  (CutC (CutC (CutC (CutC (CutC (One 5.564 3) (One 5.463 2)) (One 14.01 1)) (One 21.68 1)) (One
  21.68 1)) (One 21.68 1)) (One 21.68 1))) (CutC (CutC (CutC (Mix 29.44 1 9.429 2 0.48) (One 45.07
  1)) (One 45.07 1)) (One 45.07 1))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma exponential_3 : check_exponential 3 0.912801 1 65 256 1.0001 18
  (CutC (CutC (CutC (CutC (CutX (CutC (CutX (CutX (CutC (CutX (CutX (CutX (CutX (CutC (One 1.063 5)
  (One 1.069 2)) (CutC (CutC (CutC (CutC (One 1.791 14) (One 1.6 7)) (One 1.484 5)) (One 1.448 3))
  (One 1.487 2))) (CutC (CutC (CutC (CutC (CutC (CutC (One 2.638 24) (One 2.458 13)) (One 2.325 9))
  (One 2.202 6)) (CutX (One 1.855 5) (One 2.37 4))) (CutX (One 1.851 3) (One 2.341 3))) (CutX (Mix
  1.949 2 1.713 3 0.4) (CutC (One 2.072 3) (One 2.434 2))))) (CutC (CutC (CutC (CutC (CutC (Mix
  2.982 16 2.633 12 0.67) (Mix 2.973 9 2.655 11 0.39)) (CutX (One 2.783 6) (One 3.204 6))) (CutX
  (CutX (CutC (One 2.567 5) (One 2.588 4)) (CutC (One 2.794 5) (One 2.896 4))) (CutC (One 3.05 5)
  (CutX (One 3.177 4) (One 3.435 4))))) (CutX (CutX (CutC (CutC (One 2.48 4) (One 2.818 3)) (One
  2.576 3)) (CutC (CutC (Mix 2.779 4 2.688 4 0.84) (CutX (One 3.066 3) (One 3.246 3))) (One 3.044
  3))) (CutC (CutC (CutX (One 2.978 4) (One 3.244 4)) (CutX (CutX (CutC (CutC (CutC (CutX (One 2.889
  4) (One 2.955 4)) (CutX (One 3.324 3) (Mix 3.401 3 2.966 4 0.54))) (One 3.383 3)) (One 3.347 3))
  (CutC (CutC (CutC (Mix 3.052 4 2.995 4 0.4) (CutX (CutC (CutX (Mix 3.43 3 3.006 4 0.47) (CutC (One
  3.009 4) (CutC (Mix 3.472 3 3.024 4 0.42) (CutX (One 3.471 3) (Mix 3.481 3 3.037 4 0.49))))) (One
  3.491 3)) (CutC (CutX (CutX (Mix 3.045 4 3.496 3 0.54) (Mix 3.517 3 3.053 4 0.45)) (One 3.069 4))
  (CutX (Mix 3.062 4 3.51 3 0.41) (Mix 3.081 4 3.533 3 0.5))))) (One 3.477 3)) (One 3.514 3))) (CutC
  (CutC (CutX (CutX (Mix 3.59 3 3.093 4 0.39) (One 3.155 4)) (One 3.216 4)) (CutX (One 3.644 3) (One
  3.806 3))) (One 3.696 3)))) (One 3.442 3)))) (CutX (CutC (CutX (CutC (One 2.471 3) (Mix 2.93 2
  2.495 3 0.41)) (CutC (One 2.816 3) (CutC (Mix 3.431 2 2.733 3 0.18) (Mix 3.431 2 2.813 3 0.51))))
  (One 3.18 2)) (CutC (CutX (CutC (One 3.044 3) (CutC (One 2.924 3) (CutX (Mix 3.808 2 2.968 3 0.37)
  (Mix 3.073 3 4.059 2 0.67)))) (CutC (One 3.372 3) (Mix 3.241 3 4.184 2 0.79))) (One 4.184 2)))))
  (CutC (CutC (CutC (CutC (Mix 3.473 11 3.143 9 0.51) (Mix 3.905 6 3.261 6 0.27)) (CutX (CutC (One
  3.479 5) (Mix 3.996 4 3.624 4 0.33)) (One 3.781 5))) (CutX (CutC (CutX (CutC (One 3.49 4) (Mix
  3.526 4 3.916 3 0.41)) (One 3.674 4)) (Mix 3.836 3 4.352 3 0.44)) (Mix 4.312 4 4.81 3 0.47)))
  (CutX (CutC (CutX (One 3.685 3) (One 3.974 3)) (CutX (One 5.186 2) (One 6.182 2))) (One 4.208
  3)))) (CutX (CutX (CutX (Mix 1.271 2 0.8844 2 0.88) (One 2.19 2)) (One 3.682 2)) (One 6.678 2)))
  (CutC (CutC (CutC (CutC (One 4.69 7) (One 4.274 5)) (One 4.457 4)) (One 5.777 3)) (One 8.652 2)))
  (CutC (Mix 7.482 4 8.007 3 0.83) (One 16.48 2))) (CutX (CutX (CutX (CutX (CutX (One 1.271 2) (One
  2.19 2)) (One 3.682 2)) (One 6.678 2)) (One 12.57 2)) (One 24.3 2))) (Mix 13.73 3 32.13 2 0.72))
  (CutX (CutX (CutX (CutX (CutX (CutX (One 1.271 2) (One 2.19 2)) (One 3.682 2)) (One 6.678 2)) (One
  12.57 2)) (One 24.3 2)) (One 47.86 2))) (CutX (CutX (CutX (CutX (CutX (CutX (One 1.271 2) (One
  2.19 2)) (One 3.682 2)) (One 6.678 2)) (One 12.57 2)) (One 24.3 2)) (One 47.86 2))) (CutX (CutX
  (CutX (CutX (CutX (CutX (One 1.271 2) (One 2.19 2)) (One 3.682 2)) (One 6.678 2)) (One 12.57 2))
  (One 24.3 2)) (One 47.86 2))) (CutX (CutX (CutX (CutX (CutX (CutX (One 1.271 2) (One 2.19 2)) (One
  3.682 2)) (One 6.678 2)) (One 12.57 2)) (One 24.3 2)) (One 47.86 2))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma exponential_5 : check_exponential 5 0.923845 1 65 512 1.0001 30
  (CutX (CutX (CutX (CutX (CutX (CutX (CutX (One 1.248 4) (Mix 1.892 4 2.253 4 0.52)) (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutX (CutX (One 2.62 10) (One 2.989 10)) (CutC (CutC
  (CutC (One 4.122 26) (One 3.782 15)) (One 3.555 11)) (One 3.362 8))) (CutX (One 2.606 6) (One
  3.241 6))) (CutX (One 2.53 5) (One 3.162 5))) (One 2.995 4)) (One 2.995 4)) (One 2.995 4)) (One
  2.995 4)) (One 2.995 4)) (One 2.995 4)) (One 2.995 4))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (Mix 4.843 22 4.166 17 0.74) (Mix 4.755 13 4.178 16 0.69)) (CutX
  (One 4.301 10) (One 5.053 9))) (CutX (CutX (One 4.087 7) (One 4.516 7)) (CutC (One 4.952 8) (CutX
  (One 4.791 7) (One 5.062 7))))) (CutX (CutX (One 3.803 6) (CutC (One 4.53 6) (Mix 4.541 5 4.335 6
  0.4))) (CutC (CutX (Mix 4.858 6 4.952 6 0.17) (CutC (One 5.454 6) (One 5.206 6))) (CutX (CutC (Mix
  4.693 6 4.844 6 0.9) (CutX (One 5.074 5) (One 5.325 5))) (CutC (CutX (One 4.952 6) (One 5.147 6))
  (CutX (CutC (CutC (CutX (Mix 5.431 5 4.914 6 0.42) (CutC (One 4.982 6) (CutX (Mix 4.975 6 5.491 5
  0.56) (Mix 5.55 5 5.009 6 0.43)))) (One 5.534 5)) (One 5.502 5)) (CutC (CutC (CutX (CutC (One
  5.036 6) (CutC (CutX (One 5.023 6) (One 5.063 6)) (CutX (Mix 5.582 5 5.056 6 0.45) (CutC (CutX
  (Mix 5.627 5 5.073 6 0.42) (Mix 5.086 6 5.643 5 0.62)) (Mix 5.64 5 5.081 6 0.45))))) (CutX (Mix
  5.685 5 5.102 6 0.37) (One 5.148 6))) (CutX (One 5.668 5) (Mix 5.717 5 5.134 6 0.55))) (One 5.635
  5)))))))) (CutX (CutX (One 3.748 5) (One 4.289 5)) (CutX (CutC (One 5.029 5) (One 4.545 5)) (CutC
  (One 5.482 5) (One 5.029 5))))) (CutX (One 4.429 4) (One 5.757 4))) (Mix 3.725 4 5.105 4 0.21))
  (One 5.105 4)) (One 5.105 4)) (One 5.105 4)) (One 5.105 4)) (One 5.105 4))) (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (Mix 5.45 17 5.048 13 0.36) (Mix 5.173 9 5.848 10
  0.71)) (CutX (CutC (One 5.36 8) (Mix 5.871 7 5.396 7 0.26)) (One 6.253 7))) (CutX (CutX (CutC
  (CutC (Mix 5.871 6 5.581 6 0.68) (Mix 5.744 6 5.454 6 0.46)) (CutX (CutC (One 5.334 6) (CutC (CutX
  (CutC (One 5.193 6) (Mix 5.888 5 5.193 6 0.46)) (One 5.341 6)) (One 5.974 5))) (Mix 5.683 6 6.174
  5 0.65))) (Mix 6.262 6 5.769 6 0.52)) (One 6.337 6))) (CutX (CutX (CutC (One 6.037 5) (One 5.482
  5)) (One 6.691 5)) (One 7.354 5))) (CutX (CutX (One 7.004 4) (One 8.193 4)) (One 9.903 4))) (One
  8.771 4)) (One 8.771 4)) (One 8.771 4)) (One 8.771 4)) (One 8.771 4)) (One 8.771 4))) (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (CutC (Mix 6.45 8 7.187 9 0.23) (One 7.29 6)) (One 8.694 5))
  (One 11.01 4)) (One 15.27 4)) (One 15.27 4)) (One 15.27 4)) (One 15.27 4)) (One 15.27 4)) (One
  15.27 4))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 11.62 6) (One 10.71 5)) (One 19.4 4))
  (One 27.49 4)) (One 27.49 4)) (One 27.49 4)) (One 27.49 4)) (One 27.49 4))) (CutC (CutC (CutC
  (CutC (Mix 35.48 4 16.4 5 0.42) (One 51.39 4)) (One 51.39 4)) (One 51.39 4)) (One 51.39 4))) =
  true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma exponential_10 : check_exponential 10 0.937356 2 66 1024 2.7184 40
  (CutX (CutX (CutX (CutX (CutX (CutX (CutX (One 3.443 9) (CutX (One 5.116 9) (One 5.911 9))) (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutX (One 8.06 22) (One 8.82
  28)) (One 7.897 17)) (CutX (One 6.941 15) (One 8.404 13))) (CutX (One 6.711 12) (One 8.02 12)))
  (CutX (One 6.466 11) (One 8.206 10))) (CutX (One 6.377 10) (One 7.464 10))) (One 7.31 9)) (One
  7.31 9)) (One 7.31 9)) (One 7.31 9)) (One 7.31 9)) (One 7.31 9)) (One 7.31 9))) (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 10.29 26) (One 9.861 22)) (CutX
  (One 9.375 17) (One 10.22 17))) (CutX (CutX (One 8.954 14) (One 9.506 14)) (CutC (One 9.762 16)
  (One 10.4 13)))) (CutX (CutX (One 8.675 12) (CutC (One 9.711 12) (CutX (One 9.724 11) (Mix 9.421
  12 9.869 11 0.42)))) (CutC (CutX (CutC (One 9.766 13) (One 10.09 12)) (One 10.71 12)) (CutX (CutC
  (CutX (Mix 10.2 11 9.855 12 0.44) (Mix 10.52 11 10.01 12 0.38)) (CutX (One 10.31 11) (One 10.51
  11))) (CutC (CutX (Mix 10.28 12 10.62 11 0.63) (One 10.39 12)) (One 10.86 11)))))) (CutX (CutX
  (CutC (One 8.559 11) (One 9.114 10)) (CutC (CutC (One 9.419 11) (CutX (One 9.809 10) (Mix 10.11 10
  9.487 11 0.35))) (One 9.918 10))) (CutC (CutX (CutC (Mix 10.1 11 9.869 11 0.95) (CutC (CutX (Mix
  9.788 11 10.54 10 0.77) (CutX (One 9.996 11) (Mix 10.15 11 10.05 11 0.44))) (CutX (One 10.54 10)
  (CutX (Mix 10.05 11 10.67 10 0.51) (CutC (CutC (CutC (CutX (Mix 10.09 11 10.81 10 0.64) (CutC (One
  10.12 11) (Mix 10.16 11 10.86 10 0.62))) (One 10.9 10)) (One 10.89 10)) (One 10.88 10)))))) (CutC
  (Mix 10.7 11 10.51 11 0.4) (CutC (CutX (One 10.3 11) (One 10.49 11)) (CutX (CutC (CutC (CutX (CutC
  (One 10.19 11) (CutX (Mix 10.9 10 10.22 11 0.42) (Mix 10.27 11 10.98 10 0.64))) (One 10.33 11))
  (One 11.06 10)) (One 11.04 10)) (Mix 10.49 11 11.26 10 0.61))))) (CutX (One 10.64 10) (One 11.09
  10))))) (CutX (CutX (Mix 9.051 9 8.532 10 0.23) (CutC (One 9.356 10) (One 10.06 9))) (CutC (Mix
  10.45 10 9.918 10 0.67) (One 11.42 9)))) (Mix 10.53 9 8.507 9 0.87)) (One 10.53 9)) (One 10.53 9))
  (One 10.53 9)) (One 10.53 9)) (One 10.53 9)) (One 10.53 9))) (CutC (CutC (CutC (CutC (CutC (CutC
  (CutC (CutC (CutC (CutC (CutC (CutC (One 10.3 21) (One 10.33 17)) (CutX (Mix 11.34 14 10.41 14
  0.22) (One 11.64 14))) (CutX (CutC (CutX (One 11.41 12) (One 12.19 12)) (CutX (CutC (One 10.79 12)
  (Mix 11 12 11.2 11 0.23)) (One 11.34 12))) (One 12.06 12))) (CutX (CutC (CutX (CutX (CutC (One
  11.09 11) (One 10.67 11)) (One 11.18 11)) (One 11.65 11)) (CutX (One 12.04 10) (One 12.75 10)))
  (One 12.09 11))) (CutX (CutC (Mix 12.28 10 11.31 10 0.39) (One 10.91 10)) (One 13.57 10))) (One
  15.28 9)) (One 15.28 9)) (One 15.28 9)) (One 15.28 9)) (One 15.28 9)) (One 15.28 9)) (One 15.28
  9))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 13.86 15) (One 13.23 12))
  (One 13.49 11)) (One 15.42 10)) (One 17.96 9)) (One 22.86 9)) (One 22.86 9)) (One 22.86 9)) (One
  22.86 9)) (One 22.86 9)) (One 22.86 9))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One 20.03 11)
  (One 27.43 9)) (One 27.43 9)) (One 36.1 9)) (One 36.1 9)) (One 36.1 9)) (One 36.1 9)) (One 36.1
  9))) (CutC (CutC (CutC (CutC (Mix 26 10 44.49 9 0.53) (One 60.88 9)) (One 60.88 9)) (One 60.88 9))
  (One 60.88 9))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma linear_1_close : check_linear 1 0.928136965 8 1
  (CutX (CutX (CutX (CutX (CutX (CutX (CutC (CutC (CutX (CutX (CutC (CutX (CutX (CutX (CutC (One
  8.920561 1) (One 21.64949 0)) (One 5.799829 1)) (CutC (One 3.240634 2) (One 4.077915 1))) (CutC
  (Mix 2.746026 2 2.143444 3 0.18) (One 3.114041 1))) (CutX (CutX (One 15.03117 0) (One 7.062244 0))
  (Mix 5.608056 0 3.00997 1 0.42))) (CutC (CutC (CutC (One 1.559652 5) (One 1.85291 2)) (One
  2.192162 1)) (One 2.321343 1))) (CutC (CutC (CutC (CutC (One 1.215766 9) (One 1.417294 4)) (One
  1.453056 3)) (One 1.523415 2)) (One 1.728246 1))) (CutX (CutX (CutX (CutX (One 15.03117 0) (One
  8.291559 0)) (One 5.608056 0)) (One 3.123069 0)) (CutC (CutX (Mix 1.631292 1 2.415619 0 0.5) (Mix
  1.443477 1 1.999977 0 0.6)) (One 2.415619 0)))) (CutX (CutX (CutX (CutX (One 15.03117 0) (One
  8.291559 0)) (One 5.608056 0)) (One 3.725803 0)) (One 2.415619 0))) (CutC (CutC (CutC (CutC (CutC
  (CutC (Mix 1.058206 11 1.029685 31 0.99) (One 1.117651 5)) (Mix 1.084505 4 1.159436 3 0.2)) (CutX
  (One 1.221209 2) (One 1.10717 2))) (CutX (One 1.350769 1) (CutC (Mix 1.156092 1 0.9999882 2 0.62)
  (One 1.102821 1)))) (CutC (CutX (CutC (One 1.249574 1) (CutX (Mix 1.244595 1 1.720268 0 0.52) (Mix
  1.611143 0 1.110894 1 0.4))) (CutC (One 1.050723 1) (CutC (CutX (Mix 1.025184 1 1.433708 0 0.69)
  (One 0.9759712 1)) (CutX (CutX (One 1.433708 0) (Mix 1.360363 0 1.012973 1 0.41)) (CutC (CutX (Mix
  1.326734 0 0.9640904 1 0.37) (Mix 1.264729 0 0.9310965 1 0.35)) (One 1.236043 0)))))) (CutX (One
  1.516593 0) (One 1.236043 0)))) (One 1.516593 0))) (CutC (CutC (CutC (CutC (CutC (CutC (CutC (One
  0.9214042 22) (One 0.8793429 12)) (Mix 0.8460148 8 0.9639601 6 0.9)) (CutX (One 0.9036052 4) (One
  0.7591883 5))) (CutX (CutC (One 0.8778139 3) (One 0.8920195 2)) (One 0.7215812 3))) (CutX (CutC
  (CutX (Mix 0.9999801 1 0.8789954 2 0.42) (One 0.7919569 2)) (One 0.898388 1)) (CutC (One 0.6971201
  2) (One 0.7271815 1)))) (CutX (CutC (CutX (CutC (One 0.9137781 1) (CutX (CutC (One 0.9310965 1)
  (CutC (CutX (Mix 1.236043 0 0.9199175 1 0.16) (One 0.8900038 1)) (CutX (CutC (CutC (CutX (Mix
  0.9108455 1 1.208771 0 0.61) (Mix 1.195628 0 0.8900038 1 0.37)) (One 1.182797 0)) (One 1.182797
  0)) (CutC (CutC (One 0.8873508 1) (CutX (CutC (CutX (Mix 1.176495 0 0.8802573 1 0.38) (Mix
  0.8761088 1 1.164105 0 0.64)) (Mix 0.8720032 1 1.158023 0 0.54)) (CutC (One 0.8720032 1) (CutX
  (Mix 1.151999 0 0.8679313 1 0.38) (CutC (One 0.8645479 1) (CutX (Mix 1.143109 0 0.8611748 1 0.38)
  (Mix 0.859191 1 1.13725 0 0.63))))))) (CutX (One 1.158023 0) (CutX (One 1.146058 0) (CutX (One
  1.140166 0) (Mix 1.13725 0 0.8572225 1 0.39)))))))) (CutC (One 0.8724055 1) (CutC (One 0.8622561
  1) (CutC (One 0.8572225 1) (CutX (CutC (CutX (CutC (CutX (CutC (CutX (CutC (Mix 1.13436 0
  0.8569098 1 0.35) (CutX (Mix 1.132923 0 0.8552541 1 0.38) (Mix 1.130032 0 0.8536035 1 0.38))) (Mix
  1.128597 0 0.8532904 1 0.35)) (CutX (One 1.128597 0) (CutC (CutX (Mix 1.127168 0 0.8516529 1 0.38)
  (CutC (Mix 1.125746 0 0.8514973 1 0.36) (CutX (Mix 1.125037 0 0.8506832 1 0.38) (Mix 1.123625 0
  0.8498719 1 0.38)))) (One 1.122921 0)))) (CutX (CutC (One 0.8500267 1) (CutC (Mix 1.122921 0
  0.8497172 1 0.35) (CutX (CutC (CutX (Mix 1.122218 0 0.8492356 1 0.38) (CutC (Mix 1.121513 0
  0.848832 1 0.37) (Mix 1.120804 0 0.8483906 1 0.38))) (Mix 0.84795 1 1.120096 0 0.6)) (CutC (One
  0.84795 1) (CutX (CutC (CutX (CutC (Mix 0.8477278 1 1.119743 0 0.62) (Mix 0.8475051 1 1.11939 0
  0.61)) (Mix 0.847302 1 1.119038 0 0.62)) (CutX (One 1.11939 0) (CutX (One 1.119038 0) (CutX (One
  1.118862 0) (CutC (CutC (Mix 1.118862 0 0.8471423 1 0.38) (One 1.118686 0)) (One 1.118686 0))))))
  (CutC (One 0.8470603 1) (CutX (CutC (CutX (CutC (Mix 0.8469492 1 1.118686 0 0.62) (CutX (One
  1.11851 0) (Mix 1.11851 0 0.8469395 1 0.38))) (Mix 0.8467369 1 1.118334 0 0.62)) (CutX (One
  1.118334 0) (CutX (One 1.118159 0) (CutC (CutC (Mix 1.118159 0 0.8467175 1 0.38) (One 1.117983 0))
  (One 1.117983 0))))) (CutC (One 0.8466163 1) (CutX (CutC (CutX (Mix 0.8466163 1 1.117983 0 0.62)
  (Mix 0.8465151 1 1.117808 0 0.62)) (CutX (One 1.117808 0) (CutC (CutX (CutC (Mix 1.117808 0
  0.8464958 1 0.38) (One 1.117764 0)) (Mix 0.8464452 1 1.11772 0 0.62)) (One 1.117633 0)))) (CutX
  (CutC (One 0.846414 1) (CutC (Mix 0.8463946 1 1.117633 0 0.62) (CutX (CutC (Mix 1.117633 0
  0.8463849 1 0.38) (One 1.117589 0)) (Mix 0.8463344 1 1.117545 0 0.62)))) (One 0.8462742
  1))))))))))) (One 0.8461731 1))) (CutX (One 1.122921 0) (CutX (CutX (One 1.120096 0) (CutX (One
  1.118686 0) (CutC (CutX (One 1.117983 0) (CutC (CutX (One 1.117633 0) (CutC (CutC (CutC (CutC
  (CutX (Mix 0.8462742 1 1.117457 0 0.61) (CutC (CutX (CutC (Mix 0.8462742 1 1.117457 0 0.62) (Mix
  1.117414 0 0.8462416 1 0.39)) (Mix 0.8462236 1 1.11737 0 0.62)) (Mix 0.8461635 1 1.117282 0
  0.61))) (One 1.117282 0)) (One 1.117282 0)) (One 1.117282 0)) (One 1.117282 0))) (One 1.117282
  0))) (One 1.117282 0)))) (CutC (CutC (CutX (CutC (CutX (CutC (CutX (CutC (CutX (CutC (CutX (CutC
  (One 0.8461731 1) (CutX (CutC (Mix 0.8461635 1 1.117282 0 0.62) (CutX (One 1.11726 0) (CutX (One
  1.117239 0) (CutC (Mix 1.117217 0 0.8461207 1 0.38) (One 1.117217 0))))) (Mix 0.846113 1 1.117195
  0 0.62))) (One 0.8460721 1)) (CutX (CutX (One 1.117239 0) (CutX (One 1.117173 0) (CutX (One
  1.117151 0) (CutC (CutC (CutC (Mix 1.117129 0 0.8460654 1 0.38) (One 1.117129 0)) (One 1.117129
  0)) (One 1.117129 0))))) (CutC (CutX (CutC (Mix 0.8460528 1 1.117107 0 0.62) (CutX (One 1.117085
  0) (CutC (Mix 1.117064 0 0.8460227 1 0.38) (One 1.117042 0)))) (Mix 0.8460023 1 1.11702 0 0.62))
  (CutX (One 1.117064 0) (CutX (One 1.116998 0) (CutC (CutC (Mix 1.116976 0 0.8459674 1 0.38) (One
  1.116954 0)) (One 1.116954 0))))))) (CutX (CutC (One 0.8459712 1) (CutC (One 0.8459519 1) (CutX
  (CutC (Mix 0.8459422 1 1.116932 0 0.62) (CutX (One 1.11691 0) (CutC (Mix 1.116889 0 0.8459121 1
  0.38) (One 1.116867 0)))) (Mix 0.8458917 1 1.116845 0 0.62)))) (One 0.8458316 1))) (CutX (One
  1.116932 0) (CutC (CutX (CutX (One 1.116889 0) (CutX (One 1.116823 0) (CutC (CutC (CutC (Mix
  1.116801 0 0.8458568 1 0.38) (One 1.116779 0)) (One 1.116779 0)) (One 1.116779 0)))) (CutC (CutX
  (CutC (Mix 0.8458316 1 1.116757 0 0.62) (CutX (One 1.116736 0) (CutC (Mix 1.116714 0 0.8458016 1
  0.38) (Mix 1.116692 0 0.8457853 1 0.39)))) (Mix 0.8457812 1 1.11667 0 0.62)) (CutX (One 1.116714
  0) (CutC (CutX (Mix 1.116648 0 0.8457565 1 0.39) (Mix 0.8457463 1 1.116626 0 0.62)) (One 1.116626
  0))))) (One 1.116583 0)))) (CutC (One 0.8457308 1) (CutX (CutC (CutX (CutC (One 0.8457308 1) (CutX
  (CutC (Mix 0.8457211 1 1.116583 0 0.62) (CutX (Mix 1.116561 0 0.8457114 1 0.39) (Mix 0.8456911 1
  1.116539 0 0.62))) (Mix 0.8456707 1 1.116495 0 0.62))) (One 0.84563 1)) (CutX (CutX (One 1.116539
  0) (CutC (CutC (CutX (Mix 1.116474 0 0.8456562 1 0.39) (Mix 0.8456358 1 1.116452 0 0.62)) (One
  1.116452 0)) (One 1.116452 0))) (CutC (Mix 0.8456106 1 1.116408 0 0.62) (CutX (One 1.116364 0)
  (CutC (Mix 1.116321 0 0.8455506 1 0.38) (One 1.116277 0)))))) (Mix 1.116234 0 0.8454906 1 0.38))))
  (CutX (One 1.116583 0) (CutX (One 1.116234 0) (CutC (CutC (CutX (CutX (One 1.11619 0) (CutC (CutC
  (Mix 1.116146 0 0.8454402 1 0.38) (One 1.116103 0)) (One 1.116103 0))) (CutC (Mix 0.8453899 1
  1.116059 0 0.62) (CutX (One 1.116016 0) (Mix 1.115972 0 0.8453299 1 0.38)))) (One 1.115885 0))
  (One 1.115885 0))))) (CutC (One 0.8452892 1) (CutX (CutC (CutX (CutC (Mix 0.8452892 1 1.115885 0
  0.62) (CutX (CutC (CutX (Mix 1.115841 0 0.8452399 1 0.39) (Mix 0.8452196 1 1.115798 0 0.62)) (One
  1.115711 0)) (Mix 0.8451693 1 1.115711 0 0.62))) (Mix 1.115536 0 0.8450494 1 0.38)) (CutX (One
  1.115536 0) (CutC (CutX (CutC (Mix 1.115536 0 0.8450494 1 0.38) (One 1.115362 0)) (Mix 0.8449489 1
  1.115362 0 0.62)) (One 1.115188 0)))) (Mix 1.115188 0 0.8448099 1 0.38)))) (CutX (One 1.115885 0)
  (CutX (One 1.115188 0) (CutX (One 1.114841 0) (CutC (CutC (CutC (Mix 1.114841 0 0.8446091 1 0.38)
  (One 1.114494 0)) (One 1.114494 0)) (One 1.114494 0)))))) (CutC (One 0.8444085 1) (CutX (CutC
  (CutX (CutC (Mix 1.114494 0 0.8443699 1 0.38) (CutX (One 1.114147 0) (Mix 1.114147 0 0.844131 1
  0.38))) (Mix 1.1138 0 0.8439308 1 0.38)) (Mix 0.8435309 1 1.113109 0 0.61)) (Mix 0.8431317 1
  1.113109 0 0.62)))) (CutX (One 1.114494 0) (CutX (One 1.113109 0) (Mix 0.8426565 1 1.11173 0
  0.61)))) (One 1.11173 0))))) (CutC (One 0.8429629 1) (CutX (CutC (CutX (CutC (One 0.8426565 1)
  (CutX (CutC (CutX (Mix 0.8421823 1 1.11173 0 0.62) (Mix 0.841389 1 1.110352 0 0.62)) (Mix
  0.8409172 1 1.108967 0 0.6)) (Mix 1.107587 0 0.8407649 1 0.38))) (One 0.8391867 1)) (CutX (Mix
  1.106213 0 0.8391867 1 0.41) (CutC (CutX (Mix 0.83824 1 1.106213 0 0.62) (Mix 0.8366615 1 1.103484
  0 0.62)) (Mix 0.8357245 1 1.10078 0 0.58)))) (CutX (Mix 0.8344647 1 1.098077 0 0.62) (One
  0.8323117 1))))) (CutX (One 1.11173 0) (CutX (One 1.10078 0) (CutC (CutC (CutX (Mix 0.8323117 1
  1.095381 0 0.58) (Mix 0.8304658 1 1.095381 0 0.62)) (One 1.090062 0)) (One 1.090062 0))))) (CutC
  (One 0.8292188 1) (CutX (CutC (CutX (Mix 0.8255566 1 1.084779 0 0.62) (Mix 0.8195115 1 1.079569 0
  0.63)) (CutX (One 1.079569 0) (Mix 1.074398 0 0.8183336 1 0.41))) (CutC (One 0.8159476 1) (CutX
  (Mix 0.8124055 1 1.069293 0 0.62) (Mix 0.8065828 1 1.059228 0 0.62))))))))))) (CutC (One 0.8118438
  1) (CutX (One 0.803116 1) (One 0.7600489 1)))) (CutX (CutX (One 1.13436 0) (CutC (CutX (One
  1.090062 0) (CutC (CutX (One 1.069293 0) (Mix 1.059228 0 0.803116 1 0.46)) (One 1.049367 0))) (One
  1.049367 0))) (CutC (CutX (CutC (CutC (CutC (CutX (CutC (CutX (Mix 1.039704 0 0.8008318 1 0.39)
  (Mix 0.7852205 1 1.030234 0 0.62)) (One 1.011847 0)) (Mix 0.7681741 1 0.9941655 0 0.62)) (One
  0.9771247 0)) (One 0.9771247 0)) (One 0.9771247 0)) (CutC (CutC (CutC (One 0.7558374 1) (CutX (Mix
  0.7516668 1 0.960701 0 0.59) (Mix 0.9295949 0 0.7323308 1 0.39))) (One 0.914831 0)) (One 0.914831
  0))) (One 0.9771247 0)))) (CutC (Mix 0.6842902 1 0.6524526 1 0.74) (CutX (CutC (CutC (CutC (CutX
  (One 0.714089 1) (One 0.6804699 1)) (CutX (Mix 0.8867727 0 0.6931194 1 0.56) (Mix 0.8358344 0
  0.673335 1 0.42))) (One 0.8604979 0)) (One 0.8604979 0)) (CutC (CutC (Mix 0.6226365 1 0.7701016 0
  0.65) (One 0.7701016 0)) (One 0.7701016 0)))))) (One 0.914831 0))) (CutC (CutC (CutC (CutX (CutC
  (CutC (CutX (Mix 0.7312233 12 0.7979636 30 0.8) (One 0.6482092 14)) (One 0.6219259 6)) (One
  0.5868497 3)) (CutC (One 0.5144243 9) (One 0.4662734 3))) (CutX (CutX (Mix 0.6249494 1 0.5782434 2
  0.42) (Mix 0.5407511 1 0.5059526 2 0.37)) (One 0.4128568 2))) (CutX (CutC (Mix 0.5393947 1
  0.489981 1 0.87) (CutX (CutC (CutX (Mix 0.5690341 1 0.6977288 0 0.63) (Mix 0.5288478 1 0.6383373 0
  0.64)) (One 0.666659 0)) (Mix 0.5666831 0 0.4840417 1 0.45))) (CutC (One 0.4227226 1) (CutX (Mix
  0.493567 0 0.418673 1 0.37) (Mix 0.3775381 1 0.437581 0 0.63))))) (CutX (One 0.6124326 0) (One
  0.4638358 0)))) (CutC (CutX (CutC (CutC (CutX (One 0.4063169 3) (One 0.3333176 16)) (One 0.3293602
  2)) (CutX (One 0.3288159 1) (One 0.2825395 1))) (CutC (One 0.2499926 12) (One 0.2370502 1))) (CutX
  (One 0.3416342 0) (One 0.2535576 0)))) (CutX (CutC (CutX (Mix 0.2035424 1 0.1986792 1 0.41) (One
  0.1658427 1)) (One 0.1832102 0)) (CutC (One 0.1328774 1) (One 0.1338876 0)))) (CutX (CutC (One
  0.09505719 1) (One 0.09544084 0)) (CutC (One 0.06889319 1) (One 0.06904262 0)))) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
