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
# *Read with Lemma 1, Theorem 1 and Lemma 2 (Sections 3.1 and 3.2). The cost is $c = 1$.*
#
# How can we compare a static price with an optimal policy $\pi$ that we cannot write down? The
# paper's answer is to keep one number from it, its mean arrival rate $\tilde\lambda$. That number
# caps the revenue of $\pi$, by Jensen's inequality, and puts a floor under its congestion, by
# Little's law. Neither step needs $\pi$ to be optimal, so you can pick the policy.
#
# The text quotes the paper's results, for one server of speed 1. The formulas follow your model.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, exact, need, service_rates, table, typeset, whole

from staticq_sym import Demand, birth_death, derive, guarantee, optimal_dynamic, verify

plt.style.use("support/figures.mplstyle")
lam, matched = sp.symbols(r"lambda \tilde\lambda", positive=True)

# %% tags=["parameters"]
servers = 1
price = 10 - lam  # the price at which customers come at the rate λ
top_rate = 10  # the highest rate that the market can give
policy = [7, 2, 0.5]  # the rates in states 0, 1, 2, ..., each above 0; then no sale
cutoff = 2  # γ for the revenue bound, from 0


def service(i):
    """The rate at which customers leave while i are in the system."""
    return min(i, servers)


# %% [markdown]
# ## The mean rate is below capacity (Lemma 1)
#
# We keep the policy's rates as symbols for now. By [notebook 1](01_model.py), the weight of a state
# is the product of the arrival rates below it, over that of the service rates $\mu_i$ up to it.

# %%
whole(cutoff, "cutoff")
need(
    policy and all(0 < exact(each) <= exact(top_rate) for each in policy),
    f"`policy` must list rates above 0 and at most `top_rate`, which is {top_rate}.",
)
down = service_rates(service)


def law(arrivals):
    """The stationary law of a policy that sells at these rates, and then stops."""
    weights = [sp.S.One]
    for state, rate in enumerate(arrivals, start=1):
        weights.append(weights[-1] * rate / down(state))
    return [weight / sum(weights) for weight in weights]


def mean(values, arrivals):
    """The stationary mean of a quantity that has one value in each state."""
    return sp.factor(sum(x * chance for x, chance in zip(values, law(arrivals), strict=True)))


rates = sp.symbols(f"lambda_:{len(policy)}", positive=True)
states = range(len(rates) + 1)
yours = dict(zip(rates, map(exact, policy), strict=True))

mean_rate = mean([*rates, 0], rates)
typeset(r"\tilde\lambda = \sum_i \lambda_i P_i =", mean_rate)

# %% [markdown]
# Customers come in as fast as they leave, so $\tilde\lambda$ is also the mean service rate. That is
# below the *capacity* $M$, the highest service rate, because nobody leaves an empty system. With
# one server, $\tilde\lambda = 1 - P_0 < 1$.

# %%
typeset(
    r"\tilde\lambda - \sum_i \mu_i P_i =", sp.cancel(mean_rate - mean(map(down, states), rates))
)

# %% [markdown]
# ## A ceiling on revenue (Equation 4)
#
# The revenue rate $r(\lambda) = \lambda p(\lambda)$ is concave, so it lies under its tangent at
# $\tilde\lambda$. For linear demand, the gap is a square. For a price of your own, we try the
# second derivative at 1,000 rates.

# %%
r = sp.Lambda(lam, lam * exact(price))
market = np.linspace(0, float(exact(top_rate)), 1002)[1:-1]
need(
    r(lam).free_symbols <= {lam} and (along(exact(price), lam, market) >= 0).all(),
    "`price` must be a formula in `lam` alone, and not negative at any rate up to `top_rate`.",
)
need(
    (along(r(lam).diff(lam, 2), lam, market) <= 1e-12).all()
    and sp.limit(r(lam), lam, 0).is_nonnegative,
    "The paper assumes regular demand, and your revenue λ·p(λ) is not concave. Jensen's "
    "inequality needs that: a policy that mixes two rates can now earn more than their mean does.",
)

tangent = r(matched) + r(matched).diff(matched) * (lam - matched)
typeset(r"\text{tangent} - r(\lambda) =", sp.factor(tangent - r(lam)), r"\ge 0")

# %% [markdown]
# Now average over the states. The tangent is a straight line, so its average is its value at the
# mean rate, and $\mathcal{R}(\pi) \le r(\tilde\lambda)$. In the picture, the policy's revenue is
# the centre of mass of points on the curve, and so cannot lie above the curve.

# %%
used = list(yours.values())
earned = [*map(r, used), 0]
your_rate, revenue = mean_rate.subs(yours), mean(earned, used)

grid = np.linspace(0, float(min(1.1 * max(used), exact(top_rate))), 200)
fig, ax = plt.subplots()
ax.plot(grid, along(r(lam), lam, grid), label=r"$r(\lambda)$")
ax.plot(grid, along(tangent.subs(matched, your_rate), lam, grid), ":", c="grey", label="tangent")
x, y, masses = np.array([[*used, 0], earned, law(used)], dtype=float)
ax.scatter(x, y, 500 * masses, label="states, by probability")
ax.plot(your_rate, revenue, "X", ms=8, label=r"their mean, $(\tilde\lambda, \mathcal{R}(\pi))$")
ax.set(xlabel=r"rate $\lambda$", ylabel="revenue rate")
ax.legend()
plt.show()

# %% [markdown]
# ## A floor under congestion (Equation 6)
#
# Each customer stays for at least one service, which takes $1/\mu_1$. So Little's law gives
# $\mathcal{C}(\pi) = \tilde\lambda\, E[W] \ge \tilde\lambda/\mu_1$. The difference has no negative
# term. With identical servers, it is the mean number who are waiting.

# %%
crowds = range(1, 200)  # We judge `service` by these states, and by one far beyond them.
need(
    all(down(i) <= i * down(1) for i in [*crowds, 1000]),
    "The paper assumes that nobody leaves sooner in a crowd than alone, and in your model some "
    "do. The floor under congestion needs that: a stay can now be shorter than one service.",
)

congestion = mean(states, rates)
excess = sp.factor(congestion - mean_rate / down(1))
typeset(r"\mathcal{C}(\pi) - \tilde\lambda/\mu_1 =", excess, r"\ge 0")

# %% [markdown]
# ## The static policy that never queues (Equations 5 and 7)
#
# Sell at the rate $\tilde\lambda$, but only while a newcomer would stay no longer than one who is
# alone. With one server, that is only when the system is empty. The chain then has two states: one
# earns and the other costs.

# %%
need(
    down(1000) <= max(map(down, crowds)),
    "The paper assumes that the service rate reaches a top. Yours keeps rising, as it does when "
    "customers abandon. Lemma 1 needs that top to cap the mean rate, and with no cap a static "
    "policy may turn almost every buyer away. Notebook 12 shows what survives.",
)
capacity = max(map(down, crowds))
unhindered = next(i for i in crowds if down(i + 1) < (i + 1) * down(1))

no_queue = [matched] * unhindered
admitted = sp.factor(1 - law(no_queue)[-1])
ceiling = sp.Function("r")(matched)
held = mean(range(unhindered + 1), no_queue)
static = admitted * (ceiling - sp.cancel(held / admitted))
typeset(rf"\mathcal{{Z}}(\pi^{{\tilde\lambda, {unhindered - 1}}}) =", static)

# %% [markdown]
# This is our ceiling less our floor, times the share $s$ of buyers who are admitted. Revenue and
# congestion shrink by the *same* factor, and that is why a guarantee on their difference is
# possible at all. Write $J \ge 0$ for the gap in Jensen's inequality, and $L_q \ge 0$ for the gap
# above the floor.

# %%
jensen, waiting = sp.symbols("J L_q", nonnegative=True)

dynamic = (ceiling - jensen) - (matched / down(1) + waiting)
surplus = sp.factor(static - admitted * dynamic)
assert surplus.is_nonnegative, f"the surplus {surplus} can be negative"
typeset("s =", admitted, r",\qquad \mathcal{Z}(\text{static}) - s\, \mathcal{Z}(\pi) =", surplus)

# %% [markdown]
# The share $s$ falls as the rate grows, so by Lemma 1 it is more than its value at capacity. An
# optimal policy has $\mathcal{Z} \ge 0$, since never selling earns 0. With one server, that gives
# the half of **Theorem 1**.

# %%
share = admitted.subs(matched, capacity)
typeset("M =", capacity, r",\qquad \mathcal{Z}(\text{static}) \ge", share, r"\, \mathcal{Z}(\pi^*)")

# %% [markdown]
# Here are the numbers for your policy. If the servers are identical, the library also finds the
# optimal one, as [notebook 6](06_experiment.py) explains.

# %%
your_value = revenue - congestion.subs(yours)
compared = {"yours": (your_rate, your_value)}
identical = all(down(i) == min(i, unhindered) * down(1) for i in crowds)
if identical:
    best = optimal_dynamic(Demand(exact(price), max_rate=top_rate), unhindered, down(1))
    compared["optimal"] = best.mean_rate, best.objective

rows = []
for name, (rate, value) in compared.items():
    earns = static.subs(ceiling, r(matched)).subs(matched, rate) if rate else 0
    rows.append([name, *map(float, (rate, value, earns, admitted.subs(matched, rate) * value))])
table(
    ["policy", "mean rate", "its objective", "the static policy earns", "the proof promises"], rows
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
    return law([lam] * (cutoff + 1))[-1]


typeset(r"\frac{1}{P_{\gamma+1}} =", sp.expand(1 / blocking(cutoff)))

# %% [markdown]
# So the worst rate is the capacity, and the guarantee is the right-hand end of each curve. At a
# lower mean rate, the same proof promises more.

# %%
grid = np.linspace(0, float(capacity), 200)
fig, ax = plt.subplots()
for each in sorted({0, 1, 2, 3, cutoff}, reverse=True):
    curve, end = along(1 - blocking(each), lam, grid), 1 - blocking(each).subs(lam, capacity)
    ax.plot(grid, curve, "-o", markevery=[-1], label=rf"$\gamma = {each}$: at least {end}")
ax.set(xlabel=r"mean rate $\tilde\lambda$", ylabel="share of buyers admitted")
ax.legend()
plt.show()

# %% [markdown]
# At $\lambda = M$ the weights are level once service is at full speed. So each step up in the
# cutoff adds 1 to $1/P_{\gamma+1}$, and one formula serves for all those cutoffs.

# %%
full = next(i for i in crowds if down(i) == capacity)
need(
    all(down(i) == capacity for i in crowds if i > full),
    "The paper assumes that service stays at full speed, and yours slows down in a crowd. The "
    "bounds in the picture hold, but one formula for every cutoff needs level weights.",
)
gamma, i = sp.symbols("gamma i", integer=True, nonnegative=True)

inverse = 1 / blocking(full - 1).subs(lam, capacity) + sp.summation(1, (i, full, gamma))
bound = sp.factor(1 - 1 / inverse)
typeset(
    r"\frac{\mathcal{R}(\pi^{\tilde\lambda, \gamma})}{\mathcal{R}(\pi)} \ge",
    bound,
    rf"\qquad (\gamma \ge {full - 1})",
)

# %% [markdown]
# ## Exercises
#
# These take the paper's one server, whatever your model is.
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
empty = 1 - derive(servers=1, cutoff=0).blocking
mean_of_9 = 9 * empty.subs(lam, 9)
gap = sp.expand(large(mean_of_9) - large(9) * empty.subs(lam, 9))
left = gap * empty.subs(lam, mean_of_9)
assert sp.limit(left, size, sp.oo) == 0
typeset(r"\tilde\lambda =", mean_of_9, r",\qquad J =", gap, r",\qquad \text{surplus} =", left)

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
# We worked with one demand and a few states. For identical servers, the library proves the same
# results for every regular demand and every stable policy.

# %%
chain = birth_death(arrivals=used, services=[down(state) for state in states[1:]])
assert chain.throughput == your_rate, "birth_death has another mean rate"
theirs = chain.objective(sp.Lambda(lam, exact(price)), cost=1)
assert np.isclose(float(theirs), float(your_value)), "birth_death has another objective"
assert all(earns >= promised - 1e-9 for *_, earns, promised in rows), "a promise is broken"

if identical:
    for each, ours in (full - 1, share), (full + cutoff, bound.subs(gamma, full + cutoff)):
        assert guarantee(servers=full, cutoff=each).revenue == ours, "guarantee has another bound"

report = verify("lemma-1.statement", "theorem-1.statement", "lemma-2.statement")
assert all(claim.verdict == "reproduced" and claim.evidence == "proved" for claim in report)
report

# %% [markdown]
# The general proofs are on the pages for [Lemma 1](../proofs/results/lemma-1.md),
# [Theorem 1](../proofs/results/theorem-1.md) and [Lemma 2](../proofs/results/lemma-2.md).
#
# **Try it.** Set `policy = [9, 9, 9, 9, 9]`, which lets a long queue form. The static policy then
# earns far more than the proof promises, and more than your policy too. Or set `servers = 2`, and
# watch the half become 3/5.
#
# Next: [3. The price in congestion](03_congestion.py).
