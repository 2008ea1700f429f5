# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 1. The question, and the model
#
# *Read with Sections 1 and 2, and Equations (2), (3) and (10), of Bergquist and Elmachtoub, "Static
# Pricing Guarantees for Queueing Systems".*
#
# **How much does a seller lose by keeping one fixed price?**
#
# You run a kitchen that takes orders online. Each order brings money, and each order that is not
# yet finished costs you goodwill. The best you can do is *dynamic* pricing: charge more as the
# queue grows. But customers dislike a price that jumps about. You would rather use a *static*
# policy: post one price, and stop taking orders while the queue is too long.
#
# The paper's answer is that with one cook, a static policy can always keep at least half of what
# the best dynamic one earns, and with ten cooks at least 78%. That holds for every demand in a wide
# class. These notebooks derive why.
#
# In JupyterLab, step through with Shift+Enter. Then change the parameters below and choose
# *Run ▸ Run All Cells*. The four functions from `support` only read numbers and show results: the
# mathematics is all here.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, exact, table, typeset

from staticq_sym import Linear, derive, queue, solve, stationary

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
servers = 2  # C, the number of cooks: from 1
cutoff = 3  # γ: sell while at most γ orders are unfinished; from 0 to about 6
rate = 1.5  # λ, the orders per unit of time while selling: any positive number

# %% [markdown]
# ## The question, in one picture
#
# Take one cook, who finishes one order per unit of time on average. At the price $p$, orders come
# at the rate $10 - p$, and each unfinished order costs 1 per unit of time. For now we let the
# library find the best policy of each kind.

# %%
kitchen = solve(Linear(a=1, b=10), servers=1)
dynamic, fixed = kitchen.dynamic, kitchen.best_static

fig, ax = plt.subplots(figsize=(7.5, 2.8))
ax.plot(dynamic.prices[:-1], "o-", label=f"dynamic: earns {dynamic.objective:.2f}")
ax.plot([fixed.price] * (fixed.cutoff + 1), "s-", label=f"static: earns {fixed.objective:.2f}")
ax.locator_params(axis="x", integer=True)
ax.set(xlabel="unfinished orders (each policy stops selling after its last point)", ylabel="price")
ax.set(title=f"One price keeps {kitchen.share(fixed):.1%} of the optimum here")
ax.legend()
plt.show()

# %% [markdown]
# That is one market. A guarantee must cover them all, and so needs formulas. A price sets an
# arrival rate, the arrival rates set a Markov chain, and the chain's stationary distribution sets
# the revenue and the congestion. We derive each in turn. From here on, cooks are *servers* and
# orders are *customers*.
#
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
# state $i$. Service times are exponential. We measure time in their mean, so each of the $C$
# servers works at the rate $\mu = 1$, and customers leave at the rate $\min(i, C)$.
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
# the revenue $\mathcal{R} = \lambda p(\lambda) (1 - P_{\gamma+1})$. Each customer in the system
# costs $c$ per unit of time, and we measure money so that $c = 1$. So the policy pays
# $\mathcal{C} = E[L]$ for congestion, and keeps $\mathcal{Z} = \mathcal{R} - \mathcal{C}$.
#
# ## The same formulas, in one call
#
# Now that you have done it once, `derive` will do it for you, for any servers and cutoff. Its
# results are SymPy expressions in our $\lambda$. In a terminal, `staticq derive` writes them out.

# %%
forms = derive(servers=servers, cutoff=cutoff)
typeset(r"P_{\gamma+1} =", forms.blocking, r",\qquad E[W] =", forms.mean_sojourn)

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** What is the mean sojourn if the cutoff is $C - 1$, and why?
#
# **Solution.** The policy sells only while a server is free, so nobody waits, and every customer
# stays for one service. The rate drops out. This is the policy of Theorems 1 and 3.

# %%
no_wait = derive(servers=servers, cutoff=servers - 1).mean_sojourn
assert sp.cancel(no_wait) == 1
typeset(rf"C = {servers},\ \gamma = {servers - 1}: \qquad E[W] =", sp.cancel(no_wait))

# %% [markdown]
# **Exercise 2.** Two servers let nobody wait. Which turns more buyers away: two shops with one
# server and half of the buyers each, or one shop with both servers?
#
# **Solution.** The two shops, at every rate: one of them can be closed while the other is idle.
# This is why the guarantees improve with the number of servers.

# %%
apart = derive(servers=1, cutoff=0).blocking.subs(lam, lam / 2)
together = derive(servers=2, cutoff=1).blocking
saved = sp.factor(apart - together)
assert saved.is_positive
typeset(sp.factor(apart), "-", together, "=", saved, "> 0")

# %% [markdown]
# **Exercise 3.** Find the kitchen's best static policy yourself. It has one server, and
# $p(\lambda) = 10 - \lambda$.
#
# **Solution.** For each cutoff, write down $\mathcal{Z}$, and compare its values where the
# derivative is zero. The best row is the flat line of our first picture.

# %%
rows = []
for each in range(5):
    policy = derive(servers=1, cutoff=each)
    objective = lam * (10 - lam) * (1 - policy.blocking) - policy.mean_in_system
    level = sp.Poly(sp.numer(sp.cancel(objective.diff(lam))), lam).nroots()
    earned, best = max((objective.subs(lam, x), x) for x in level if x.is_real and 0 < x < 10)
    rows.append([each, float(10 - best), float(earned)])

winner = max(rows, key=lambda row: row[-1])
np.testing.assert_allclose(winner, [fixed.cutoff, fixed.price, fixed.objective], rtol=1e-6)
table(["cutoff", "best price", r"$\mathcal{Z}$"], rows)

# %% [markdown]
# ## Check against the library
#
# Our formulas must be those of `stationary` and `derive`. And `queue` gives the measures at one
# rate, each between two bounds that are sure to hold it.

# %%
for ours, theirs in zip(law, stationary(lam, servers, cutoff), strict=True):
    assert sp.cancel(ours - theirs) == 0
derived = forms.blocking, forms.mean_in_system, forms.mean_sojourn
for ours, theirs in zip(measures.values(), derived, strict=True):
    assert sp.cancel(ours - theirs) == 0

certified = queue(arrival=rate, servers=servers, cutoff=cutoff)
enclosures = certified.blocking, certified.mean_in_system, certified.mean_sojourn
for measure, value in zip(measures.values(), enclosures, strict=True):
    assert value.lower <= measure.subs(lam, exact(rate)) <= value.upper
certified

# %% [markdown]
# **Try it.** Set `servers = 1` and `rate = 1`. The bars come out level.
#
# The proof pages give [the model](../proofs/results/model.md) and
# [the static queue](../proofs/results/static-queue.md) in general.
#
# ## Where this leads
#
# | Notebook | Question |
# | :-- | :-- |
# | [2](02_half.py) | Why does one price keep half of the optimum? |
# | [3](03_congestion.py) | How much longer can the queue get? |
# | [4](04_tightness.py) | Can those bounds be improved? |
# | [5](05_many_servers.py) | What changes with many servers? |
# | [6](06_experiment.py) | What is lost in an ordinary market, such as yours? |
# | [7](07_errata.py) | Where is the paper wrong? |
# | [8](08_beyond.py) | Could a cleverer static price guarantee more? |
# | [9](09_certified.py) | Why believe a number from a computer? |
# | [10](10_best_static_price.py) | What is the worst case for the demands that people use? |
# | [11](11_service_times.py) | What if service times are not exponential? |
#
# Next: [2. Half of the optimum, and the revenue bound](02_half.py).
