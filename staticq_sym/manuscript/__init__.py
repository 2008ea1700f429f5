"""Read a user's copy of the paper, and match its numbers to the claims.

`reading` opens the file, with `pdf` and `webpage` for those formats. `pages` and `figures` remove
what typesetting adds, and `macros` and `markup` what is not printed. `scanning` finds the decimals
and percentages, `landmarks` says what is expected where, and `matching` aligns the two, in one
of the `orders`. If they differ wholesale, `diagnosis` names the cause.
"""
