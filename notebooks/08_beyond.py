# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 8. Beyond the paper
#
# *Read with Lemma 6 and the last paragraph of Section 7.*
#
# Two results that are not in the text we check. They have not been refereed, and we claim priority
# for neither. A single peak for such a ratio is known (Karp, Vishnyakova and Zhang,
# arXiv:2408.01755).
#
# - **One peak.** The congestion ratio rises at most once and then falls, for every $C$ and
#   $\gamma$. This extends Lemma 3 to many servers.
# - **No static policy guarantees more of the objective than Theorem 3.** The paper asks whether a
#   better choice of rate would beat the half. Over all regular valuations, it would not.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, exact, table, typeset

from staticq_sym import Demand, derive, guarantee, solve, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
servers = 2  # C, from 1; the formulas fit the page up to about 4
cutoff = 4  # γ, from 0
small = 0.001  # ε in the hard instance, from 1e-5 to 0.01

# %% [markdown]
# ## One peak
#
# The ratio is $f(\lambda) = E[L]/\lambda$, as in [notebook 5](05_many_servers.py). Its derivative
# is hard to read, so we ask another question: how often can $f$ take a given value $y$? Clearing
# the denominator of $f - y$ leaves a polynomial in $\lambda$.

# %%
lam, y = sp.symbols("lambda y", positive=True)


def weights(rates, servers):
    found = [sp.S.One]
    for state, rate in enumerate(rates, start=1):
        found.append(found[-1] * rate / min(state, servers))
    return found


w = weights([lam] * (cutoff + 1), servers)
customers = sum(i * weight for i, weight in enumerate(w))
f = sp.expand(customers / lam) / sum(w)

level = sp.Poly(sp.expand(customers / lam) - y * sum(w), lam)
scaled = [level.nth(i) / weight.subs(lam, 1) for i, weight in enumerate(w)]
typeset(r"\text{coefficient of } \lambda^i \text{, over its weight:} \quad", scaled)

# %% [markdown]
# Each entry but the last is $\max(1, (i + 1)/C) - y$, the stay of a customer who finds $i$ others,
# less $y$. Stays never fall as $i$ grows, and the last entry is $-y$. So at worst the signs run
# minus, plus, minus. By Descartes' rule of signs there are at most two positive roots: **$f$ takes
# no value more than twice.**
#
# Now $f$ starts at 1 and tends to 0, so a dip followed by a rise would cross some level three
# times. For $\gamma < C$ every stay is 1, and $f$ only falls. Otherwise it has exactly one peak.

# %%
grid = np.linspace(0, 3 * servers, 400)
values = along(f, lam, grid)

fig, ax = plt.subplots(figsize=(7.5, 2.8))
ax.plot(grid, values)
for height in 0.9 * values.max() + 0.1 * values.min(), (values[0] + values[-1]) / 2:
    crossings = np.flatnonzero(np.diff(values > height))
    ax.axhline(height, color="C1", lw=0.8)
    ax.plot(grid[crossings], [height] * len(crossings), "o", color="C1")
ax.axvline(servers, color="grey", ls="--")
ax.set(xlabel=r"rate $\lambda$ (dashed at $\lambda = C$)", ylabel=r"$f(\lambda)$")
plt.show()

# %% [markdown]
# Where is the peak? Applying $\lambda \, d/d\lambda$ to a weight multiplies it by its state, so it
# turns the mean into the variance. The ratio therefore rises exactly while the number in the system
# is more variable than a Poisson count.


# %%
def excess_variance(weights):
    mean, square = (
        sum(i**n * each for i, each in enumerate(weights)) / sum(weights) for n in (1, 2)
    )
    return square - mean**2 - mean


difference = sp.cancel(sp.together(lam**2 * f.diff(lam) - excess_variance(w)))
typeset(r"\lambda^2 f'(\lambda) - (\mathrm{Var}\, L - E[L]) =", difference)

# %% [markdown]
# With one peak, one sign settles the matter. If $\mathrm{Var}\, L \ge E[L]$ at $\lambda = C$,
# then $f$ rises on all of $[0, C]$, and $g(\gamma, C)$ is the fraction $f(C)$. Here is the first
# cutoff at which that happens. For one server it is the 3 of Lemma 3.


# %%
def first_rational(servers):
    cutoff = servers
    while excess_variance(at_capacity := weights([servers] * (cutoff + 1), servers)) < 0:
        cutoff += 1
    return cutoff, sum(i * each for i, each in enumerate(at_capacity)) / sum(at_capacity) / servers


thresholds = {count: first_rational(count) for count in sorted({1, 2, 3, 5, 10, servers})}
table(
    ["servers", "first such cutoff", r"$g(\gamma, C)$ there"],
    [[count, *found] for count, found in thresholds.items()],
)

# %% [markdown]
# ## No static policy guarantees more
#
# In [notebook 4](04_tightness.py) the matched rate did badly, but another static rate was optimal.
# To defeat *every* static policy we need a market with two ways to earn, such that one price cannot
# have both. Take a crowd that pays a thin margin $\varepsilon$, and a few rare customers who pay a
# great deal, worth $\varepsilon K$ per unit of time in all. We choose $K$ later.

# %%
eps, k = sp.symbols("varepsilon K", positive=True)

price = 1 + eps + eps * k / (lam + eps**3)
curvature = sp.factor(sp.diff(lam * price, lam, 2))
assert curvature.is_negative
typeset(r"p(\lambda) =", price, r",\qquad (\lambda p)'' =", curvature)

# %% [markdown]
# The revenue is concave, so the demand is regular. We allow rates up to $C/\varepsilon$.
#
# A dynamic policy serves both groups. While a server is free it opens the door to the crowd, at the
# rate $C/\varepsilon$. When all are busy it sells only to the rare customers, at the rate
# $\varepsilon^2$, so that a queue hardly ever forms.

# %%
rates = [servers / eps] * servers + [eps**2]
w = weights(rates, servers)
earned = sum(rate * price.subs(lam, rate) * w[i] for i, rate in enumerate(rates))
dynamic = sp.cancel((earned - sum(i * weight for i, weight in enumerate(w))) / sum(w))

dynamic_limit = sp.cancel(dynamic / eps).subs(eps, 0).expand()
typeset(r"\lim_{\varepsilon \to 0} \mathcal{Z}(\pi) / \varepsilon =", dynamic_limit)

# %% [markdown]
# That is all of the rare customers' $K$, and a margin from each of the $C$ servers.
#
# A static policy must choose. After paying for each customer's own service, it earns at most
# $\varepsilon (K + \lambda)$ while it sells, and it still pays for those who wait.
#
# **With no queue** ($\gamma < C$) it blocks at least Erlang's share $B(\lambda)$, and so earns at
# most $\varepsilon (K + \lambda)(1 - B(\lambda))$. A higher rate fills the servers, but shuts out
# the rare customers. We pick $K$ to put the best compromise at $\lambda = C$.

# %%
loss = weights([lam] * servers, servers)
admitted = 1 - loss[-1] / sum(loss)
no_queue = (k + lam) * admitted

# For one server, K = 1 makes this flat: every rate is as good as λ = C.
(k_value,) = sp.solve(no_queue.diff(lam).subs(lam, servers), k)
most = no_queue.subs({k: k_value, lam: servers})
typeset("K =", k_value, r",\qquad (K + C)(1 - B(C)) =", most)

# %% [markdown]
# No other rate does better. The shortfall has the factor $(\lambda - C)^2$ and nothing else that
# could be negative. (For one server it is zero.)

# %%
shortfall = sp.factor(most - no_queue.subs(k, k_value))
cofactor = sp.cancel(shortfall * sum(loss) / (lam - servers) ** 2)
assert all(coefficient >= 0 for coefficient in sp.Poly(cofactor, lam).all_coeffs())
typeset(most, r"- (K + \lambda)(1 - B(\lambda)) =", shortfall)

# %% [markdown]
# **With a queue** ($\gamma \ge C$, or no cutoff), waiting costs far more than the thin margin pays.
# Let $\theta \le \min(\lambda, C)$ be the throughput. Someone is waiting at least as often as with
# the cutoff $C$ and the rate $\theta$, and that probability is at least $h\theta^{C+1}$ for a
# constant $h$. So the policy earns at most $\varepsilon K + \varepsilon\theta - h\theta^{C+1}$, and
# the last two terms are negligible beside $\varepsilon$.

# %%
theta = sp.Symbol("theta", positive=True)

one_waits = weights([servers] * (servers + 1), servers)
h = one_waits[-1] / sum(one_waits) / servers ** (servers + 1)
from_crowd = eps * theta - h * theta ** (servers + 1)
best_throughput = sp.root(eps / ((servers + 1) * h), servers)
assert sp.simplify(from_crowd.diff(theta).subs(theta, best_throughput)) == 0
typeset(r"\max_\theta \left(", from_crowd, r"\right) =", from_crowd.subs(theta, best_throughput))

# %% [markdown]
# In the limit such a policy earns only $\varepsilon K$, which is no more than the best policy with
# no queue. Dividing by what the dynamic policy earns leaves exactly the bound of Theorem 3.

# %%
assert k_value <= most
limit = most / dynamic_limit.subs(k, k_value)
typeset(r"\frac{\text{best static}}{\text{dynamic}} \to", limit, r"= 1 - B(C)")

# %% [markdown]
# Now without limits. For your $\varepsilon$, here are the cutoffs near $C$ at every rate, against
# our dynamic policy. The optimal policy earns at least as much, so the true shares are no higher.

# %%
your_price = price.subs({k: k_value, eps: exact(small)})
your_dynamic = dynamic.subs({k: k_value, eps: exact(small)})
grid = np.geomspace(float(exact(small)) ** 3, servers / float(exact(small)), 4000)

fig, ax = plt.subplots()
best_share = 0
for each in range(max(servers - 2, 0), servers + 3):
    w = weights([lam] * (each + 1), servers)
    static = (lam * your_price * sum(w[:-1]) - sum(i * x for i, x in enumerate(w))) / sum(w)
    shares = along(static / your_dynamic, lam, grid)
    ax.semilogx(grid, shares, label=f"cutoff {each}")
    best_share = max(best_share, shares.max())
ax.axhline(float(limit), color="grey", ls="--", label="Theorem 3")
ax.set(xlabel=r"static rate $\lambda$", ylabel="share of the dynamic policy", ylim=(0, 1))
ax.set(title=f"The best static policy keeps {best_share:.2%}")
fig.legend(loc="outside right upper")
plt.show()

# %% [markdown]
# Why did the paper's experiment see nothing below 0.891? Its three families have no such heavy tail
# of rare, rich customers. They all have a *monotone hazard rate*. For one class of customer with
# such valuations, the best price and cutoff keep at least 87.5% of the optimal objective.
# [Notebook 10](10_best_static_price.py) shows the idea, and `staticq worst-case` gives the figures.
#
# ## Exercises
#
# **Exercise 1.** With two servers, find $g(\gamma, 2)$ as one formula for all $\gamma \ge 5$.
#
# **Solution.** By the table above, the worst rate is then $\lambda = 2$. There the empty state has
# the weight 1, and every other state the weight 2. `derive` has such a formula for any $C$.

# %%
gamma, state = sp.symbols("gamma i", integer=True, nonnegative=True)

held = sp.summation(2 * state, (state, 1, gamma + 1)) / (1 + 2 * (gamma + 1))
formula = sp.factor(held / 2)
general = derive(servers=2).congestion
assert all(general.subs(gamma, each) == formula.subs(gamma, each) for each in range(5, 30))
typeset(r"g(\gamma, 2) =", formula, r"\qquad (\gamma \ge 5)")

# %% [markdown]
# **Exercise 2.** With one server, why is $K = 1$ the hardest choice? Find the best static share, in
# the limit, for any other $K$.
#
# **Solution.** The cutoff 0 earns $\varepsilon (K + \lambda)/(1 + \lambda)$, a weighted mean of
# $\varepsilon K$ and $\varepsilon$. So a static policy takes the better of the two groups, and
# keeps $\max(K, 1)/(K + 1)$. That is least when the groups are worth the same, and then every rate
# is as good as any other.

# %%
mixed = (k + lam) / (1 + lam)
assert mixed.subs(k, 1) == 1
extremes = sp.Max(mixed.subs(lam, 0), sp.limit(mixed, lam, sp.oo)) / (k + 1)
table(
    ["$K$", "best static share"],
    [[each, extremes.subs(k, each)] for each in map(exact, ("1/4", "1/2", 1, 2, 4))],
)

# %% [markdown]
# **Exercise 3.** Valuations have a monotone hazard rate when the price is a concave function of
# $\ln\lambda$. Show that our hard instance does not have one.
#
# **Solution.** To differentiate by $\ln\lambda$, apply $\lambda \, d/d\lambda$. Doing so twice
# gives something positive at every rate above $\varepsilon^3$, so there the price is convex.

# %%
bend = sp.factor(lam * (lam * price.diff(lam)).diff(lam))
assert sp.cancel(bend / (lam - eps**3)).is_positive
typeset(r"\frac{d^2 p}{d (\ln\lambda)^2} =", bend)

# %% [markdown]
# ## Check against the library
#
# We took one $C$ at a time. The pages on [the one peak](../proofs/results/beyond.one-peak.md) and
# [the hard instances](../proofs/results/beyond.static-limit.md) prove both results for every $C$,
# and Coq checks them. Here the library's solver searches all dynamic and static policies of our
# instance.

# %%
for count, (first, value) in thresholds.items():
    at_first, before = derive(count, cutoff=first), guarantee(count, cutoff=first - 1)
    assert at_first.congestion == value and before.worst_rate < count
assert guarantee(servers, cutoff=servers - 1).revenue.lower == limit

solution = solve(Demand(your_price, max_rate=servers / exact(small)), servers)
assert solution.dynamic.objective >= your_dynamic
assert limit <= solution.share(solution.best_static) <= best_share + 1e-4

report = verify("beyond.one-peak", "beyond.static-limit")
assert all(claim.verdict == "reproduced" for claim in report)
assert 0.5 <= report["beyond.static-limit.one-server"].value.upper < 0.501
report

# %% [markdown]
# **Try it.** Set `servers = 1` and `small = 1e-4`. The best share is within a hair of one half, and
# the curve for the cutoff 0 is flat: whatever a higher rate wins from the crowd, it loses from the
# rare customers.
#
# There is more under `verify("beyond")`: instances for many servers on which the corrected bounds
# are tight, and markets in the paper's sampling box that are worse than its worst cases.
#
# Next: [9. How to certify a constant](09_certified.py).
