"""The least share of the optimum that the best static policy keeps, over a class of demands.

`search` finds a certificate with floats and is never trusted, `check` replays one rigorously, and
`stored` holds those that are shipped.
"""
