"""Lemma 5 prints Theorem 4's revenue bound in the same form, again for any cutoff."""

from staticq_sym.paper.formulas import theorem_4

CLAIMS = (theorem_4.revenue_claim("lemma-5"),)
