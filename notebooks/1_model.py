# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 1. The model and its stationary distributions
#
# *Read with Section 2 and Equations (2), (3) and (10) of Bergquist and Elmachtoub, "Static Pricing
# Guarantees for Queueing Systems".*
#
# A price sets an arrival rate, the arrival rates set a Markov chain, and the chain's stationary
# distribution sets the revenue and the congestion. We derive each link in turn.
#
# Step through with Shift+Enter. Then change the parameters below and choose *Run ▸ Run All Cells*.
# The four helpers from `support` only read numbers and show results: the mathematics is all here.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, exact, table, typeset

from staticq_sym import queue, stationary

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
servers = 2  # C, from 1
cutoff = 3  # γ, from 0; the formulas fit the page up to about 6
rate = 1.5  # λ, any positive number

# %% [markdown]
# ## From a price to a rate
#
# Potential customers arrive at rate $\Lambda$, and buy if their valuation is at least the price.
# Take valuations uniform on $[0, v]$. Each price gives one rate of buyers, so we can turn the
# relation round and let the seller choose the rate $\lambda$.

# %%
lam, market, top, p = sp.symbols("lambda Lambda v p", positive=True)

buyers = market * (1 - p / top)
(price,) = sp.solve(sp.Eq(lam, buyers), p)
typeset(r"p(\lambda) =", sp.expand(price))

# %% [markdown]
# The proofs need one fact about demand: the revenue rate $\lambda p(\lambda)$ is concave. That is
# what it means for the valuations to be *regular*. Here the second derivative is plainly negative.

# %%
typeset(r"\frac{d^2}{d\lambda^2}\, \lambda p(\lambda) =", sp.simplify(sp.diff(lam * price, lam, 2)))

# %% [markdown]
# ## From rates to a chain
#
# The state is the number of customers in the system. A policy picks a rate $\lambda_i$ for each
# state $i$. We measure time in mean service times, so $\mu = 1$, and customers leave at the rate
# $\min(i, C)$, the number of busy servers.
#
# Mind the paper's convention: a cutoff $\gamma$ still *sells* in state $\gamma$, so the last state
# is $\gamma + 1$.

# %%
states = range(cutoff + 2)
up = sp.symbols(f"lambda_:{cutoff + 1}", positive=True)
down = [min(i, servers) for i in states]

fig, ax = plt.subplots(figsize=(7.5, 1.6))
for i in states:
    ax.text(i, 0, i, ha="center", va="center", bbox={"boxstyle": "circle,pad=0.5", "fc": "white"})
arrow = {"arrowstyle": "->", "connectionstyle": "arc3,rad=-0.25", "shrinkA": 14, "shrinkB": 14}
for i in states[:-1]:
    ax.annotate("", (i + 1, 0), (i, 0), arrowprops={**arrow, "color": "C0"})
    ax.annotate("", (i, 0), (i + 1, 0), arrowprops={**arrow, "color": "C1"})
    ax.text(i + 0.5, 0.45, f"${sp.latex(up[i])}$", ha="center", color="C0", size=13)
    ax.text(i + 0.5, -0.6, down[i + 1], ha="center", color="C1")
ax.set(xlim=(-1, cutoff + 2), ylim=(-1, 1))
ax.axis("off")
plt.show()

# %% [markdown]
# The generator $Q$ holds the same arrows, with a diagonal that makes each row sum to zero.

# %%
Q = sp.zeros(len(states))
for i in states[:-1]:
    Q[i, i + 1], Q[i + 1, i] = up[i], down[i + 1]
Q -= sp.diag(*Q * sp.ones(len(states), 1))
typeset("Q =", Q)

# %% [markdown]
# ## From the chain to its distribution
#
# Cut the diagram between $i$ and $i + 1$. In the long run the chain crosses the cut as often one
# way as the other, which gives one *balance equation* for each cut.

# %%
P = sp.symbols(f"P_:{len(states)}", positive=True)
balance = [sp.Eq(up[i] * P[i], down[i + 1] * P[i + 1]) for i in states[:-1]]
typeset(balance)

# %% [markdown]
# They fix every probability as a multiple of $P_0$. We call the multiples *weights*. Each is the
# product of the rates going up over the product of the rates coming down.

# %%
solution = sp.solve(balance, P[1:], dict=True)[0]
weights = [P[i].subs(solution) / P[0] for i in states]
typeset(r"P_i / P_0 =", weights)

# %% [markdown]
# Dividing the weights by their sum gives Equation (10), and for one server Equation (2). To be sure
# that the cuts lost nothing, we check the definition of a stationary distribution, $PQ = 0$.

# %%
typeset(r"P Q / P_0 =", (sp.Matrix([weights]) * Q).expand())

# %% [markdown]
# ## A static policy
#
# The static policy $\pi^{\lambda, \gamma}$ uses one price, and so one rate, in every state that
# sells. Its weights are powers of $\lambda$.

# %%
static = [weight.subs(dict.fromkeys(up, lam)) for weight in weights]
law = [weight / sum(static) for weight in static]
typeset(r"P_i =", law[0], r"\times", static)

# %% [markdown]
# Here is that distribution at your rate. Past state $C$, each bar is $\lambda / C$ times the one
# before. Customers who meet the last state are turned away.

# %%
at_rate = [probability.subs(lam, exact(rate)) for probability in law]

fig, ax = plt.subplots(figsize=(7.5, 2.6))
ax.bar(states[:-1], [float(each) for each in at_rate[:-1]], label="selling")
ax.bar(states[-1], float(at_rate[-1]), label="closed")
ax.set(xlabel="customers in the system", ylabel="probability", xticks=states)
fig.legend(loc="outside right upper")
plt.show()

# %% [markdown]
# With one server the weights are a geometric series, which SymPy sums for every $\gamma$ at once.
# This is Equation (3).

# %%
gamma, n = sp.symbols("gamma i", integer=True, nonnegative=True)

series = sp.summation(lam**n, (n, 0, gamma + 1))
one_server = sp.piecewise_fold(lam**n / series)
typeset(r"P_i =", one_server)

# %% [markdown]
# The case $\lambda = 1$ looks special, but is only the limit of the other. It matters later: at
# this rate all states are equally likely, and most of the paper's worst cases lie there.

# %%
generic = one_server.args[-1].expr
typeset(r"\lim_{\lambda \to 1}", generic, "=", sp.factor(sp.limit(generic, lam, 1)))

# %% [markdown]
# ## Three measures
#
# Poisson arrivals see the stationary distribution, so the share of buyers who are turned away is
# the probability of the last state. The mean number in the system is the distribution's mean.

# %%
blocking = sp.factor(law[-1])
in_system = sp.factor(sum(i * law[i] for i in states))
table(
    ["measure", "formula"], [[r"blocking, $P_{\gamma+1}$", blocking], ["mean, $E[L]$", in_system]]
)

# %% [markdown]
# The third is the mean *sojourn*, the time that an admitted customer stays. One who finds a free
# server stays for one service. One who finds $i \ge C$ others first waits for $i - C + 1$
# departures, which come at rate $C$, and so stays $(i + 1)/C$ in all.

# %%
stay = [sp.Max(1, sp.Rational(i + 1, servers)) for i in states]
sojourn = sp.factor(sum(stay[i] * law[i] for i in states[:-1]) / (1 - blocking))
typeset("E[W] =", sojourn)

# %% [markdown]
# We found $E[L]$ and $E[W]$ by separate arguments. Little's law, which the paper's congestion
# bounds rest on, says that their ratio must be the rate of admitted customers.

# %%
throughput = lam * (1 - blocking)
typeset(r"E[L] - \lambda (1 - P_{\gamma+1})\, E[W] =", sp.cancel(in_system - throughput * sojourn))

# %% [markdown]
# None of the three falls as the rate grows. The dashed line is $\lambda = C$, all that the servers
# can handle. The proofs will show that the rate they use lies to its left, and read off the worst
# case there.

# %%
rates = np.linspace(0, max(2 * servers, 1.2 * float(exact(rate))), 200)
measures = {"blocking": blocking, "mean in system": in_system, "mean sojourn": sojourn}

fig, axes = plt.subplots(1, 3, figsize=(7.5, 2.5))
for ax, (name, measure) in zip(axes, measures.items(), strict=True):
    ax.plot(rates, along(measure, lam, rates))
    ax.plot(exact(rate), measure.subs(lam, exact(rate)), "o")
    ax.axvline(servers, color="grey", ls="--")
    ax.set(title=name, xlabel=r"rate $\lambda$")
plt.show()

# %% [markdown]
# The seller's objective is now a formula. The static policy earns
# $\mathcal{R} = \lambda p(\lambda) (1 - P_{\gamma+1})$, pays $\mathcal{C} = E[L]$ when money is
# measured so that $c = 1$, and keeps $\mathcal{Z} = \mathcal{R} - \mathcal{C}$.
#
# ## Check against the library
#
# `stationary` gives the distribution as formulas, and `queue` encloses the measures at one rate.

# %%
for ours, theirs in zip(law, stationary(lam, servers, cutoff), strict=True):
    assert sp.cancel(ours - theirs) == 0

certified = queue(arrival=rate, servers=servers, cutoff=cutoff)
enclosures = certified.blocking, certified.mean_in_system, certified.mean_sojourn
for measure, value in zip(measures.values(), enclosures, strict=True):
    assert value.lower <= measure.subs(lam, exact(rate)) <= value.upper
certified

# %% [markdown]
# **Try it.** Set `cutoff` to `servers - 1`. What happens to the mean sojourn, and why? That is the
# policy of Theorems 1 and 3.
#
# Next: [2. Half of the optimum, and the revenue bound](2_half.py).
