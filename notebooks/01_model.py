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
# the best dynamic one earns after those costs, and with ten cooks at least 78%. That holds for
# every demand in a wide class. These notebooks derive why.
#
# In JupyterLab, step through with Shift+Enter. Then change the model below and choose
# *Run ▸ Run All Cells*. Everything is derived from that one cell, here and in notebooks 2 to 4. If
# a step needs an assumption that you have dropped, `need` stops and says which. The functions from
# `support` only read numbers and show results: the mathematics is all here.

# %%
from contextlib import suppress

import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, exact, need, service_rates, table, typeset, whole

from staticq_sym import Linear, birth_death, derive, queue, solve

plt.style.use("support/figures.mplstyle")
lam, p = sp.symbols("lambda p", positive=True)

# %% tags=["parameters"]
servers = 2  # C, the number of cooks: from 1
cutoff = 3  # γ: sell while at most γ orders are unfinished; from 0 to about 6
rate = 1.5  # λ, the orders per unit of time while selling: any positive number
buyers = 10 - p  # the orders per unit of time at the price p


def service(i):
    """The rate at which orders leave while i of them are unfinished."""
    return min(i, servers)


# %% [markdown]
# ## The question, in one picture
#
# Start with a fixed example. Take one cook, who finishes one order per unit of time on average. At
# the price $p$, orders come at the rate $10 - p$, and each unfinished order costs 1 per unit of
# time. For now we let the library find the best policy of each kind.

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
# Potential customers arrive at random, and buy if their valuation is at least the price. Ten per
# unit of time, with valuations uniform on $[0, 10]$, make $10 - p$ buyers. Each price gives one
# rate of buyers, so we can turn the relation round and let the seller choose the rate $\lambda$.

# %%
whole(cutoff, "cutoff")
your_rate = exact(rate)
need(your_rate.is_Rational and your_rate > 0, f"`rate` must be a positive fraction, not {rate}.")

prices = []
with suppress(NotImplementedError):
    inverses = sp.solve(sp.Eq(lam, exact(buyers)), p)
    prices = [each for each in inverses if each.subs(lam, exact(0.001)).evalf().is_positive]
need(
    len(prices) == 1,
    "The paper lets the seller choose a rate, so each rate must name one price. Solving `buyers` "
    f"for `p`, SymPy finds {len(prices)} formulas for it.",
)
(price,) = prices
typeset(r"p(\lambda) =", price)

# %% [markdown]
# The proofs need one fact about demand: the revenue rate $\lambda p(\lambda)$ is concave, so that
# this second derivative is never positive. That is what it means for valuations to be *regular*.

# %%
typeset(r"\frac{d^2}{d\lambda^2}\, \lambda p(\lambda) =", sp.simplify(sp.diff(lam * price, lam, 2)))

# %% [markdown]
# ## From rates to a chain
#
# The state is the number of customers in the system. A policy picks an arrival rate $\lambda_i$ for
# each state $i$, and customers leave at the rate $\mu_i$ that `service` gives. In the paper,
# service times are exponential with mean 1, so $C$ servers make $\mu_i = \min(i, C)$.
#
# Mind the paper's convention: a cutoff $\gamma$ still *sells* in state $\gamma$, so the last state
# is $\gamma + 1$.

# %%
states = range(cutoff + 2)
up = sp.symbols(f"lambda_:{cutoff + 1}", positive=True)
down = list(map(service_rates(service), states))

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
# Here is that distribution at your rate. Each bar is $\lambda / \mu_i$ times the one before.
# Customers who meet the last state are turned away.

# %%
at_rate = [probability.subs(lam, your_rate) for probability in law]

fig, ax = plt.subplots(figsize=(7.5, 2.6))
ax.bar(states[:-1], [float(each) for each in at_rate[:-1]], label="selling")
ax.bar(states[-1], float(at_rate[-1]), label="closed")
ax.set(xlabel="customers in the system", ylabel="probability", xticks=states)
fig.legend(loc="outside right upper")
plt.show()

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
# The third is the mean *sojourn*, the time that an admitted customer stays. Follow the one who is
# $k$-th in line, counting those in service. Those behind do not matter, so the first $k$ leave at
# the rate $\mu_k$, and we wait $1/\mu_k$ for one of them to go. With the chance $\mu_{k-1}/\mu_k$
# it is somebody ahead, and our customer moves up one place. That gives the mean stay $T_k$.
#
# (If your service rate ever falls as the line grows, those behind do matter. Then only the average
# of these stays is right.)

# %%
T = sp.symbols(f"T_:{len(states)}")
first_step = [sp.Eq(T[k], (1 + down[k - 1] * T[k - 1]) / down[k]) for k in states[1:]]
stay = sp.solve(first_step, T[1:], dict=True)[0]
typeset(r"T_k = \frac{1 + \mu_{k-1} T_{k-1}}{\mu_k} =", [stay[each] for each in T[1:]])

# %% [markdown]
# So $T_k = k/\mu_k$. In the paper's model that is one service if a server is free, and $k/C$ if
# not. A customer who finds $i$ others takes the place $i + 1$.

# %%
sojourn = sp.factor(sum(stay[T[i + 1]] * law[i] for i in states[:-1]) / (1 - blocking))
typeset("E[W] =", sojourn)

# %% [markdown]
# We found $E[L]$ and $E[W]$ by separate arguments. Little's law, which the paper's congestion
# bounds rest on, says that their ratio must be the rate of admitted customers.

# %%
throughput = lam * (1 - blocking)
typeset(r"E[L] - \lambda (1 - P_{\gamma+1})\, E[W] =", sp.cancel(in_system - throughput * sojourn))

# %% [markdown]
# In the paper's model, none of the three falls as the rate grows. The dashed line is the fastest
# that customers leave, which is $C$ once all the servers are busy. The proofs will show that the
# rate they use is below $C$, and read off the worst case there.

# %%
rates = np.linspace(0, float(max(2 * max(down), 1.2 * your_rate)), 200)
measures = {"blocking": blocking, "mean in system": in_system, "mean sojourn": sojourn}

fig, axes = plt.subplots(1, 3, figsize=(7.5, 2.5))
for ax, (name, measure) in zip(axes, measures.items(), strict=True):
    ax.plot(rates, along(measure, lam, rates))
    ax.plot(your_rate, measure.subs(lam, your_rate), "o")
    ax.axvline(float(max(down)), color="grey", ls="--")
    ax.set(title=name, xlabel=r"rate $\lambda$")
plt.show()

# %% [markdown]
# The seller's objective is now a formula. Customers pay as they enter, so the static policy earns
# the revenue $\mathcal{R} = \lambda p(\lambda) (1 - P_{\gamma+1})$. Each customer in the system
# costs $c$ per unit of time, and we measure money so that $c = 1$. So the policy pays
# $\mathcal{C} = E[L]$ for congestion, and keeps $\mathcal{Z} = \mathcal{R} - \mathcal{C}$.

# %%
kept = sp.factor(throughput * price - in_system)
typeset(r"\mathcal{Z} =", kept)

# %% [markdown]
# ## The same formulas, in one call
#
# Now that you have done it once, `birth_death` will do it for you, from any two lists of rates.

# %%
chain = birth_death(arrivals=[lam] * (cutoff + 1), services=down[1:])
typeset(r"P_{\gamma+1} =", chain.probabilities[-1], r",\qquad E[W] =", chain.mean_sojourn)

# %% [markdown]
# ## The paper's own queue
#
# This section and the exercises take the paper's identical servers, whatever your `service` is. For
# those, `derive` needs only the servers and the cutoff, and gives the paper's bounds as well.
#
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
# ## Exercises
#
# **Exercise 1.** What is the mean sojourn if the cutoff is $C - 1$, and why?
#
# **Solution.** The policy sells only while a server is free, so nobody waits, and every customer
# stays for one service. The rate drops out. This is the policy of Theorems 1 and 3.

# %%
whole(servers, "servers", least=1)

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
# Our formulas must be those of `birth_death`. If your service rates are the paper's, they must also
# agree at your rate with those of `derive`, and with the values that `queue` certifies.

# %%
ours = [*law, in_system, sojourn, kept]
theirs = [*chain.probabilities, chain.mean_in_system, chain.mean_sojourn]
theirs.append(chain.objective(lambda each: price.subs(lam, each), cost=1))
for one, other in zip(ours, theirs, strict=True):
    assert sp.cancel(one - other) == 0, f"we found {one}, and birth_death {other}"

values = [measure.subs(lam, your_rate) for measure in measures.values()]
if down == [min(i, servers) for i in states]:
    forms = derive(servers=servers, cutoff=cutoff)
    certified = queue(arrival=your_rate, servers=servers, cutoff=cutoff)
    for name, value in zip(["blocking", "mean_in_system", "mean_sojourn"], values, strict=True):
        assert getattr(forms, name).subs(lam, your_rate) == value, f"derive has another {name}"
        enclosure = getattr(certified, name)
        assert enclosure.lower <= value <= enclosure.upper, f"queue has another {name}"
table(["measure", "at your rate"], zip(measures, map(float, values), strict=True))

# %% [markdown]
# **Try it.** Set `servers = 1` and `rate = 1`. The bars come out level. Then let each waiting
# customer give up at the rate 1/2, by adding `max(i - servers, 0) / 2` to what `service` returns.
# The stays get shorter, and Little's law still holds.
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
# | [10](10_best_static_price.py) | What is the worst case for common demands? |
# | [11](11_service_times.py) | What if service times are not exponential? |
# | [12](12_own_model.py) | Does the argument work for a model of your own? |
#
# Next: [2. Half of the optimum, and the revenue bound](02_half.py).
