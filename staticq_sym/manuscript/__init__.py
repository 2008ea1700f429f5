"""Read a user's copy of the paper, and match its numbers to the claims.

`reading` decodes the file, `markup` removes what is not printed, `scanning` finds the decimals
and percentages, `landmarks` says what is expected where, and `matching` aligns the two.
"""
