# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 6. The experiment, and pricing your own queue
#
# *Read with Section 5 and Tables 1 and 2.*
#
# The theorems cover the worst market. To see what a static price gives up in an ordinary one, we
# need the optimal dynamic policy itself. We build a small solver for linear demand, price one queue
# with it, and then rerun a row of the paper's tables.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from scipy import sparse
from scipy.sparse.linalg import spsolve
from support.cells import exact, table, typeset

from staticq_sym import Demand, Linear, derive, solve, verify, worst_case

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
a, b = 1, 10  # your demand: b - a·p customers buy per unit of time at the price p
servers = 1
service_rate = 1  # μ: services per unit of time, for each server
cost = 1  # c: what one customer costs per unit of time in the system, service included

row = 1  # the servers in the row of the tables to rerun: 1, 3, 5 or 10
replications = 200  # the paper draws 1,000
seed = 0

# %% [markdown]
# ## Change the units
#
# Measure time in mean services, $1/\mu$, and money in what one service costs in congestion,
# $c/\mu$. Then $\mu = c = 1$, as in all the proofs, and demand is still linear.

# %%
lam, p, A, B, mu, c = sp.symbols("lambda p a b mu c", positive=True)

rescaled = sp.expand((B - A * p * c / mu) / mu)
yours = {A: exact(a), B: exact(b), mu: exact(service_rate), c: exact(cost)}
slope, intercept = float(-rescaled.coeff(p).subs(yours)), float(rescaled.subs(p, 0).subs(yours))
assert 0 < slope < intercept, "nobody pays for their own time in service: take b/a above c/μ"
typeset(r"\lambda =", rescaled, "=", rescaled.subs(yours))

# %% [markdown]
# ## The optimal dynamic policy
#
# Admitting a customer in state $i$ makes the future worse, by an *opportunity cost* $d_i$. If we
# knew it, each state would be a monopolist's problem with the unit cost $d_i$: maximise
# $\lambda (p(\lambda) - d_i)$. Where the answer is negative, we do not sell.

# %%
d = sp.Symbol("d")

price = (B - lam) / A
(response,) = sp.solve(sp.diff(lam * (price - d), lam), lam)
typeset(r"\lambda =", response, r",\qquad p =", sp.expand(price.subs(lam, response)))

# %% [markdown]
# The costs are the tolls of [notebook 4](04_tightness.py). Pay $d_i$ on the way up and get it back
# on the way down, and choose the tolls so that every state earns the same. That common value must
# be the objective $z$:
#
# $$z = \lambda_i \,(p(\lambda_i) - d_i) + \min(i, C)\, d_{i-1} - i.$$
#
# For given rates these equations are linear. Here is their solution for one server that never has
# a queue: $z$ is the objective that we found in notebook 4.

# %%
z = sp.Symbol("z")

tolls = sp.solve([sp.Eq(z, lam * (p - d)), sp.Eq(z, d - 1)], [z, d])
typeset("z =", sp.factor(tolls[z]), r",\qquad d_0 =", sp.factor(tolls[d]))

# %% [markdown]
# *Policy iteration* alternates the two steps: find the costs of the current rates, then the best
# rates for those costs. It needs only finitely many states. A customer who finds $i$ others stays
# at least $(i + 1)/C$, and once that passes the top price $b/a$, no sale can pay.

# %%
best_rate, price_at = sp.lambdify((d, A, B), response), sp.lambdify((lam, A, B), price)


def last_state(a, b, servers):
    return int(servers * b / a) + 1


def policy_iteration(a, b, servers):
    """The optimal rates, and the objective of each policy on the way to them."""
    states = np.arange(last_state(a, b, servers) + 1)
    rates, objectives = np.zeros(len(states)), []
    for _ in range(200):
        # One row for each state. The unknowns are z, then d[0], d[1], ...
        shape = len(states), len(states) - 1
        moves = [rates[:-1], -1.0 * np.minimum(states[1:], servers)]
        system = [np.ones((len(states), 1)), sparse.diags(moves, [0, -1], shape)]
        earned = rates * price_at(rates, a, b) - states
        objective, *costs = spsolve(sparse.hstack(system, format="csc"), earned)
        objectives.append(objective)
        better = np.append(best_rate(np.array(costs), a, b).clip(0, b), 0)
        if np.allclose(better, rates, rtol=0, atol=1e-9 * b):
            return rates, objectives
        rates = better
    raise RuntimeError("policy iteration did not settle")


rates, objectives = policy_iteration(slope, intercept, servers)
optimum = objectives[-1]

fig, ax = plt.subplots(figsize=(7.5, 2.6))
ax.plot(np.array(objectives) * float(yours[c]), "o-")
ax.locator_params(axis="x", integer=True)
ax.set(xlabel="round, starting from the policy that never sells", ylabel="objective")
plt.show()

# %% [markdown]
# ## The two static policies
#
# A static policy has only a rate and a cutoff, so we try every cutoff on a grid of rates, up to the
# highest that the dynamic policy uses. Raising the cutoff adds one state, and that updates the
# blocking probability and the mean in one line each.


# %%
def static_objectives(rate, a, b, servers):
    """The objective of each cutoff in turn, at a rate or an array of rates."""
    blocking, mean = 1, 0
    for state in range(1, last_state(a, b, servers) + 1):
        blocking = rate * blocking / (min(state, servers) + rate * blocking)
        mean = mean + blocking * (state - mean)
        yield rate * price_at(rate, a, b) * (1 - blocking) - mean


def best_static(grid, a, b, servers):
    """The best objective over these rates and all cutoffs, with its rate and its cutoff."""
    found = enumerate(static_objectives(grid, a, b, servers))
    cutoff, values = max(found, key=lambda each: each[1].max())
    return values.max(), grid[values.argmax()], cutoff


grid = np.linspace(0, rates[0], 2001)
best, rate, cutoff = best_static(grid, slope, intercept, servers)

fig, ax = plt.subplots()
for each, values in enumerate(static_objectives(grid, slope, intercept, servers)):
    if abs(each - cutoff) <= 2:
        ax.plot(grid * float(yours[mu]), values / optimum, label=f"cutoff {each}")
ax.plot(rate * float(yours[mu]), best / optimum, "ko", label="best static")
ax.set(xlabel="rate", ylabel="share of the dynamic optimum", ylim=(0.5, 1.02))
fig.legend(loc="outside right upper")
plt.show()

# %% [markdown]
# The theorems use another static policy, the *matched* one, whose rate is the dynamic policy's mean
# rate $\tilde\lambda$. The tables give it the best cutoff for that rate.


# %%
def mean_rate(rates, servers):
    selling = rates[rates > 0]
    # Logarithms, because the weights of a large system overflow.
    steps = np.log(selling / np.minimum(np.arange(1, len(selling) + 1), servers))
    logs = np.append(0, steps.cumsum())
    return np.average(np.append(selling, 0), weights=np.exp(logs - logs.max()))


matched_rate = mean_rate(rates, servers)
matched, *_ = best_static(np.array([matched_rate]), slope, intercept, servers)
table(
    ["policy", "objective, in your units", "share"],
    [
        [name, value * float(yours[c]), f"{value / optimum:.2%}"]
        for name, value in [("dynamic", optimum), ("best static", best), ("matched", matched)]
    ],
)

# %% [markdown]
# Back in your units, this is what to charge. The dynamic price climbs as the system fills. The best
# static policy imitates it with one flat price and then a closed door.

# %%
money = float((c / mu).subs(yours))
prices = money * price_at(rates[rates > 0], slope, intercept)

fig, ax = plt.subplots()
ax.plot(prices, "o-", ms=4, label="dynamic")
flat = money * price_at(rate, slope, intercept)
ax.plot(np.full(cutoff + 1, flat), "s-", ms=4, label=f"best static: {flat:.4g}, cutoff {cutoff}")
ax.locator_params(axis="x", integer=True, min_n_ticks=1)
ax.set(xlabel="customers in the system, while selling", ylabel="price")
ax.legend()
plt.show()

# %% [markdown]
# ## A row of the tables
#
# The paper draws $a$ from $[0.1, 5]$ and $b$ from $[0.5, 10]$, and draws again if no sale could
# pay. We do the same, and solve each market three ways.

# %%
assert row in (1, 3, 5, 10), "the tables have rows for 1, 3, 5 and 10 servers"

random = np.random.default_rng(seed)
markets, shares = [], []
while len(markets) < replications:
    market = random.uniform(0.1, 5), random.uniform(0.5, 10)
    if market[0] < market[1]:
        policy, (*_, value) = policy_iteration(*market, row)
        grids = np.linspace(0, policy[0], 2001), np.array([mean_rate(policy, row)])
        markets.append(market)
        shares.append([best_static(each, *market, row)[0] / value for each in grids])
markets, shares = np.array(markets), np.array(shares)

fig, axes = plt.subplots(1, 2, sharey=True)
for ax, name, column in zip(axes, ["best static", "matched static"], shares.T, strict=True):
    dots = ax.scatter(*markets.T, c=column, s=16, vmin=shares.min(), vmax=1)
    ax.set(title=name, xlabel="$a$")
axes[0].set(ylabel="$b$")
fig.colorbar(dots, ax=axes, label="share of the dynamic optimum")
plt.show()

# %% [markdown]
# Table 1 reports the darkest dot of each panel, and Table 2 the mean. We do not know the paper's
# seed, so we cannot expect its digits. A mean settles quickly, but a worst case can only get worse
# as the sample grows, so a smaller sample than the paper's tends to flatter it.

# %%
ours = {}
for name, column in zip(["best", "matched"], shares.T, strict=True):
    ours[f"table-1.linear-{row}-objective-{name}"] = f"worst case, {name}", column.min()
    ours[f"table-2.linear-{row}-objective-{name}"] = f"mean, {name}", column.mean()
report = verify(*ours)
table(
    ["share of the objective", "our sample", "the library's 1,000", "the paper"],
    [
        [name, f"{value:.2%}", report[cell].computed, report[cell].printed]
        for cell, (name, value) in ours.items()
    ],
)

# %% [markdown]
# `staticq tables`, in a terminal, reruns all twelve rows and says which cells lie outside what
# sampling explains.
#
# ## Any demand
#
# The library's `solve` takes the paper's three families, or any regular price curve written in
# SymPy. Here, for your servers and costs, are valuations with a heavy (Pareto) tail.

# %%
pareto = Demand(exact(b) / exact(a) / 4 * sp.sqrt(exact(b) / lam), max_rate=b)
solve(pareto, servers, service_rate, cost)

# %% [markdown]
# You need no formula at all if you have asked some customers what they would pay. Here are six
# answers, as shares of your top price $b/a$. Two more options of `solve` may fit your service:
# `cutoff` fixes the size of the waiting room, and `cost_on="waiting"` charges for the wait alone.

# %%
answers = [exact(b) / exact(a) * exact(each) for each in (0.3, 0.4, 0.4, 0.6, 0.8, 1)]
solve(Demand.from_valuations(answers, max_rate=b), servers, service_rate, cost)

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** Price a larger service: 50 servers that each finish 12 jobs an hour, a cost of 5
# for each hour that a job is in the system, and $2000 - 10p$ jobs an hour at the price $p$. How
# much does the best static price lose, and how much did Theorem 3 allow for?
#
# **Solution.** It loses under 1%, where the theorem allows for over 10%.

# %%
large = solve(Linear(a=10, b=2000), servers=50, service_rate=12, cost=5)
lost, allowed = 1 - large.share(large.best_static), float(1 - derive(servers=50, cutoff=49).profit)
assert lost < 0.01 and allowed > 0.1
table(
    ["static price", "cutoff", "it loses", "Theorem 3 allows"],
    [[large.best_static.price, large.best_static.cutoff, f"{lost:.2%}", f"{allowed:.2%}"]],
)

# %% [markdown]
# **Exercise 2.** Take one server, $\mu = c = 1$ and the demand $10 - p$. A static policy gives up
# changing the price. How much more is lost if it gives up its cutoff too, and is always open?
#
# **Solution.** Far more. With no cutoff the mean number in the system is $\lambda/(1 - \lambda)$,
# so the price must keep the rate well below 1, and the server is often idle.

# %%
small = solve(Linear(a=1, b=10), servers=1)
below_one = np.linspace(0, 0.999, 10_000)
always_open = (below_one * price_at(below_one, 1, 10) - below_one / (1 - below_one)).max()

kept = {
    "any prices": 1.0,
    "one price and a cutoff": small.share(small.best_static),
    "one price, always open": always_open / small.dynamic.objective,
}
assert np.diff(list(kept.values()), 2) < 0  # The second step down is the larger.
table(["policy", "share of the optimum"], [[name, f"{each:.1%}"] for name, each in kept.items()])

# %% [markdown]
# **Exercise 3.** How far is the darkest dot of our sample from the worst of *all* linear demands?
#
# **Solution.** No sample can tell, but `worst_case` bounds the minimum from both sides.
# [Notebook 10](10_best_static_price.py) gives the method. Every sample must lie above the lower
# bound.

# %%
least = worst_case("linear", row)
assert least.share.lower <= shares[:, 0].min()
table(
    ["worst market", "$a$", "$b$", "the best static policy keeps"],
    [
        ["of our sample", *markets[shares[:, 0].argmin()], f"{shares[:, 0].min():.2%}"],
        ["of all", float(least.witness.a), float(least.witness.b), f"{float(least.share):.2%}"],
    ],
)

# %% [markdown]
# ## Check against the library
#
# `solve` uses no grid, and for linear demand it encloses the optimum rigorously. Our best static
# policy should agree with it to the fineness of our grid, and the rest to many digits.

# %%
solution = solve(Linear(a, b), servers, service_rate, cost)
unit = float(yours[c])
np.testing.assert_allclose(optimum * unit, float(solution.dynamic.certified), rtol=1e-8)
np.testing.assert_allclose(matched * unit, solution.matched_static.objective, rtol=1e-6)
np.testing.assert_allclose(best * unit, solution.best_static.objective, rtol=1e-4)

worst = solve(Linear(*markets[shares[:, 0].argmin()]), row)
np.testing.assert_allclose(shares[:, 0].min(), worst.share(worst.best_static), rtol=1e-4)
solution

# %% [markdown]
# **Try it.** Put your own service into the parameters, in your own units. The price that you should
# post is in the third picture.
#
# Next: [7. The errata](07_errata.py).
