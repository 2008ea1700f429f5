# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 2. Half of the optimum, and the revenue bound
#
# *Read with Lemma 1, Theorem 1 and Lemma 2 (Sections 3.1 and 3.2). One server, and $\mu = c = 1$.*
#
# How can we compare a static price with an optimal policy $\pi$ that we cannot write down? The
# paper's answer is to keep one number from it, its mean arrival rate $\tilde\lambda$. That number
# caps the revenue of $\pi$, by Jensen's inequality, and puts a floor under its congestion, by
# Little's law. Neither step needs $\pi$ to be optimal, so you can pick the policy.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, exact, table, typeset

from staticq_sym import Linear, derive, guarantee, optimal_dynamic, queue, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
a, b = 1, 10  # linear demand λ = b - a·p, with 0 < a < b
policy = [7, 2, 0.5]  # the rates in states 0, 1, 2, ..., each above 0 and at most b; then no sale
cutoff = 2  # γ for the revenue bound, from 0

# %% [markdown]
# ## The mean rate is below 1 (Lemma 1)
#
# We keep the policy's rates as symbols for now. By [notebook 1](01_model.py), the weight of a state
# is the product of the rates below it.

# %%
assert 0 < exact(a) < exact(b), "selling must pay: take 0 < a < b"
assert all(0 < exact(each) <= exact(b) for each in policy), "rates must be above 0 and at most b"

rates = [*sp.symbols(f"lambda_:{len(policy)}", positive=True), sp.S.Zero]
yours = dict(zip(rates[:-1], map(exact, policy), strict=True))
weights = [sp.Mul(*rates[:i]) for i in range(len(rates))]


def mean(values):
    """The stationary mean of a quantity that has one value in each state."""
    return sum(value * weight for value, weight in zip(values, weights, strict=True)) / sum(weights)


mean_rate = mean(rates)
typeset(r"\tilde\lambda = \sum_i \lambda_i P_i =", mean_rate)

# %% [markdown]
# The numerator is the denominator less 1. So $\tilde\lambda = 1 - P_0$: customers come in as fast
# as they leave, and they leave at rate 1 whenever the server is busy.

# %%
typeset(r"1 - \tilde\lambda =", sp.cancel(1 - mean_rate), "= P_0 > 0")

# %% [markdown]
# ## A ceiling on revenue (Equation 4)
#
# The revenue rate $r(\lambda) = \lambda p(\lambda)$ is concave, so it lies under its tangent at
# $\tilde\lambda$. For linear demand, the gap is a square.

# %%
lam, matched = sp.symbols(r"lambda \tilde\lambda", positive=True)

r = sp.Lambda(lam, lam * (exact(b) - lam) / exact(a))
tangent = r(matched) + r(matched).diff(matched) * (lam - matched)
typeset(r"\text{tangent} - r(\lambda) =", sp.factor(tangent - r(lam)), r"\ge 0")

# %% [markdown]
# Now average over the states. The tangent is a straight line, so its average is its value at the
# mean rate, and $\mathcal{R}(\pi) \le r(\tilde\lambda)$. In the picture, the policy's revenue is
# the centre of mass of points on the curve, and so cannot lie above the curve.

# %%
your_rate = mean_rate.subs(yours)
revenue = mean([r(each) for each in rates]).subs(yours)

used = [float(each.subs(yours)) for each in rates]
masses = [float((each / sum(weights)).subs(yours)) for each in weights]
grid = np.linspace(0, 1.1 * max(used), 200)
fig, ax = plt.subplots()
ax.plot(grid, along(r(lam), lam, grid), label=r"$r(\lambda)$")
ax.plot(grid, along(tangent.subs(matched, your_rate), lam, grid), ":", c="grey", label="tangent")
ax.scatter(used, along(r(lam), lam, used), 500 * np.array(masses), label="states, by probability")
ax.plot(your_rate, revenue, "X", ms=8, label=r"their mean, $(\tilde\lambda, \mathcal{R}(\pi))$")
ax.set(xlabel=r"rate $\lambda$", ylabel="revenue rate")
ax.legend()
plt.show()

# %% [markdown]
# ## A floor under congestion (Equation 6)
#
# Each customer stays for at least one service, so Little's law gives
# $\mathcal{C}(\pi) = \tilde\lambda\, E[W] \ge \tilde\lambda$. The difference is the mean number
# who are waiting, and it has no negative term.

# %%
congestion = mean(range(len(rates)))
typeset(r"\mathcal{C}(\pi) - \tilde\lambda =", sp.factor(congestion - mean_rate), r"\ge 0")

# %% [markdown]
# ## The static policy that never queues (Equations 5 and 7)
#
# Sell at the rate $\tilde\lambda$, but only when the system is empty. The chain has two states:
# one earns and the other costs.

# %%
idle, busy = sp.symbols("P_0 P_1")
two_states = sp.solve([sp.Eq(matched * idle, busy), sp.Eq(idle + busy, 1)], [idle, busy])

ceiling = sp.Function("r")(matched)
static = sp.together((ceiling * idle - busy).subs(two_states))
typeset(r"\mathcal{Z}(\pi^{\tilde\lambda, 0}) =", static)

# %% [markdown]
# The numerator is our ceiling less our floor. Revenue and congestion shrink by the *same* factor,
# and that is why a guarantee on their difference is possible at all. Write $J \ge 0$ for the gap
# in Jensen's inequality and $L_q \ge 0$ for the mean number waiting.

# %%
jensen, waiting = sp.symbols("J L_q", nonnegative=True)

dynamic = (ceiling - jensen) - (matched + waiting)
surplus = sp.factor(static - dynamic / (1 + matched))
assert surplus.is_nonnegative
typeset(
    r"\mathcal{Z}(\pi^{\tilde\lambda, 0}) - \frac{\mathcal{Z}(\pi)}{1 + \tilde\lambda} =", surplus
)

# %% [markdown]
# Lemma 1 makes $1/(1 + \tilde\lambda)$ more than a half. An optimal policy has
# $\mathcal{Z} \ge 0$, since never selling earns 0, and so
# $\mathcal{Z}(\pi^{\tilde\lambda, 0}) \ge \mathcal{Z}(\pi^*)/2$. That is **Theorem 1**.
#
# Here are the numbers for your policy, and for the optimal one, which
# [notebook 6](06_experiment.py) shows how to find.

# %%
static_value = static.subs(ceiling, r(matched))
best = optimal_dynamic(Linear(a, b), servers=1)
compared = {
    "yours": (float(your_rate), float(revenue - congestion.subs(yours))),
    "optimal": (best.mean_rate, best.objective),
}
table(
    ["policy", "mean rate", "its objective", "the static policy earns", "the proof promises"],
    [
        [name, rate, value, float(static_value.subs(matched, rate)), value / (1 + rate)]
        for name, (rate, value) in compared.items()
    ],
)

# %% [markdown]
# ## Letting a queue form (Lemma 2)
#
# A higher cutoff turns fewer buyers away. The static policy earns
# $r(\tilde\lambda)(1 - P_{\gamma+1})$, and $r(\tilde\lambda) \ge \mathcal{R}(\pi)$, so we need only
# bound the blocking probability. The paper takes it as known that this rises with the rate. To see
# why, turn it upside down: no term of the sum rises.


# %%
def blocking(cutoff):
    return lam ** (cutoff + 1) / sum(lam**i for i in range(cutoff + 2))


typeset(r"\frac{1}{P_{\gamma+1}} =", sp.expand(1 / blocking(cutoff)))

# %% [markdown]
# So the worst rate is the largest that Lemma 1 allows. At $\lambda = 1$ each of the $\gamma + 2$
# terms is 1, whatever the cutoff.

# %%
gamma, i = sp.symbols("gamma i", integer=True, nonnegative=True)

bound = sp.factor(1 - 1 / sp.summation(1, (i, 0, gamma + 1)))
typeset(r"\frac{\mathcal{R}(\pi^{\tilde\lambda, \gamma})}{\mathcal{R}(\pi)} \ge", bound)

# %% [markdown]
# The guarantee is the right-hand end of each curve. At a lower mean rate, the same proof promises
# more.

# %%
grid = np.linspace(0, 1, 200)
fig, ax = plt.subplots()
for each in sorted({0, 1, 2, 3, cutoff}, reverse=True):
    admitted, end = along(1 - blocking(each), lam, grid), bound.subs(gamma, each)
    ax.plot(grid, admitted, "-o", markevery=[-1], label=rf"$\gamma = {each}$: at least {end}")
ax.set(xlabel=r"mean rate $\tilde\lambda$", ylabel="share of buyers admitted")
ax.legend()
plt.show()

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** When does the static policy earn no more than the proof promises? Try the policy
# that sells at the rate 9 in the empty state only, with the demand $\lambda = n(10 - p)$, and let
# the market's size $n$ grow.
#
# **Solution.** Nobody waits, so $L_q = 0$. The revenue curve straightens as $n$ grows, so $J$
# vanishes too, and with it the whole surplus. [Notebook 4](04_tightness.py) builds the worst case
# in this way.

# %%
size = sp.Symbol("n", positive=True)

large = sp.Lambda(lam, lam * (10 - lam / size))
empty = two_states[idle].subs(matched, 9)
gap = sp.expand(large(9 * empty) - large(9) * empty)
left = surplus.subs({jensen: gap, waiting: 0, matched: 9 * empty})
assert sp.limit(left, size, sp.oo) == 0
typeset(r"\tilde\lambda =", 9 * empty, r",\qquad J =", gap, r",\qquad \text{surplus} =", left)

# %% [markdown]
# **Exercise 2.** Which cutoff guarantees 95% of the optimal revenue?
#
# **Solution.** Solve Lemma 2's bound for $\gamma$. If we give `derive` no cutoff, it leaves
# $\gamma$ as a symbol. The answer is a long queue, and the next notebook finds what that costs.

# %%
any_cutoff = derive(servers=1)
(needed,) = sp.solve(any_cutoff.revenue - exact(0.95), any_cutoff.cutoff)
assert needed == guarantee(servers=1, revenue=0.95).cutoff
typeset(any_cutoff.revenue, r"\ge 0.95 \iff \gamma \ge", needed)

# %% [markdown]
# **Exercise 3.** The cutoff 1 keeps two thirds of the revenue. Why does our proof not give two
# thirds of the objective as well?
#
# **Solution.** It needs congestion to shrink by the same factor as revenue. With the cutoff 1 some
# customers wait, and congestion shrinks by less. If the margin is thin, their waiting can cost more
# than all that is earned: see the exercises of [notebook 4](04_tightness.py).

# %%
one_waits = derive(servers=1, cutoff=1)
excess = sp.factor(one_waits.mean_in_system - lam * (1 - one_waits.blocking))
assert excess.is_positive
typeset(r"E[L] - \lambda (1 - P_2) =", excess, "> 0")

# %% [markdown]
# ## Check against the library
#
# We worked with linear demand and a few states. The library proves the same results for every
# regular demand and every stable policy.

# %%
assert guarantee(servers=1, cutoff=cutoff).revenue == bound.subs(gamma, cutoff)
assert sp.cancel(any_cutoff.revenue - bound) == 0

blocked = queue(arrival=your_rate, servers=1, cutoff=0).blocking
assert blocked.lower <= two_states[busy].subs(matched, your_rate) <= blocked.upper
assert static_value.subs(matched, best.mean_rate) >= best.objective / 2

report = verify("lemma-1.statement", "theorem-1.statement", "lemma-2.statement")
assert all(claim.verdict == "reproduced" and claim.evidence == "proved" for claim in report)
report

# %% [markdown]
# The general proofs are on the pages for [Lemma 1](../proofs/results/lemma-1.md),
# [Theorem 1](../proofs/results/theorem-1.md) and [Lemma 2](../proofs/results/lemma-2.md).
#
# **Try it.** Set `policy = [9, 9, 9, 9, 9]`, which lets a long queue form. The static policy then
# earns far more than the proof promises, and more than your policy too.
#
# Next: [3. The price in congestion](03_congestion.py).
