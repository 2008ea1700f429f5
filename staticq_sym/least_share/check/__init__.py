"""Check certificates for the least share of the optimum that the best static policy keeps.

Throughout, μ = 1, and q(λ) is the price less the cost c of the customer's own service. A policy
earns the mean of λq(λ), less c times the mean number waiting. Z* is the most that any policy earns,
and S the most that a static one does.

The certificates come from `least_share.search`, and nothing in them is taken on trust.
"""
