# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 10. How much can the best static price lose?
#
# *Read with Section 5 and the last paragraph of Section 7.*
#
# The paper guarantees half of the optimum with one server, yet the best static policy never kept
# less than 89.1% in its experiment. It asks whether more can be guaranteed. For all regular
# demands, [notebook 8](08_beyond.py) says no. For linear, exponential and many other common
# demands, the answer is yes. Throughout, there is one class of customer, the static policy has the
# best price *and* cutoff, and a share is of revenue less congestion.
#
# These results are not in the text that we check, and we claim no priority for them. The nearest
# work that we know of is by Elmachtoub and Shi (arXiv:2302.11723), where nobody waits.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, table, typeset

from staticq_sym import (
    Demand,
    Exponential,
    Linear,
    optimal_dynamic,
    solve,
    stationary,
    verify,
    worst_case,
)
from staticq_sym.pricing.static import best_static  # As in solve, but for arrays of markets.

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
servers = 1  # C, from 1 to about 5

# %% [markdown]
# ## Look at every market
#
# At the price $p$, linear demand brings customers at the rate $b - ap$, and exponential demand at
# $b e^{-ap}$. So a market is a point $(a, b)$. Colour each point by its *share*: what the best
# static policy earns, over what the best dynamic one does. The paper drew its markets from the
# dashed box. The star is the worst market that `worst_case` finds.

# %%
FAMILIES = {"linear": Linear, "exponential": Exponential}
worst = {name: worst_case(name, servers) for name in (*FAMILIES, "mhr", "regular")}


def share(demand):
    return best_static(demand, servers).objective / optimal_dynamic(demand, servers).objective


fig, axes = plt.subplots(1, 2, figsize=(7.5, 3.6))
lowest = {}
for ax, (name, family) in zip(axes, FAMILIES.items(), strict=True):
    star = float(worst[name].witness.a), float(worst[name].witness.b)
    a, b = np.meshgrid(np.geomspace(0.08, 12, 90), np.geomspace(0.4, 12 * star[1], 90))
    sells = (b > a) | (name == "exponential")
    shares = np.full(a.shape, np.nan)
    shares[sells] = np.minimum(share(family(a[sells], b[sells])), 1)  # Rounding can exceed 1.
    lowest[name] = np.nanmin(shares)
    colours = ax.contourf(a, b, 100 * shares, levels=np.arange(87, 100.1, 0.5))
    ax.plot([0.1, 5, 5, 0.1, 0.1], [0.5, 0.5, 10, 10, 0.5], "--", color="black", lw=1)
    ax.plot(*star, "*", color="white", markeredgecolor="black", markersize=13)
    title = f"{name}: the star keeps {float(worst[name].share.upper):.2%}"
    ax.set(xscale="log", yscale="log", xlabel="$a$", ylabel="$b$", title=title)
axes[0].text(0.78, 0.09, "nothing pays", transform=axes[0].transAxes, ha="right", color="grey")
fig.colorbar(colours, ax=axes, label="share kept, %", ticks=range(88, 101, 2))
plt.show()

# %% [markdown]
# The worst exponential market is far outside the box, so no number of draws would have found it.
# Each valley is a crease, along which two cutoffs tie. But a picture proves nothing between its
# points, or beyond its edges. For that we need two ideas.
#
# ## A ceiling on every policy
#
# Take exponential demand, and measure money in units of $1/a$. After paying for the customer's own
# service, the *net price* is $q = x - \ln\lambda$ with $x = \ln b - a$. A unit of waiting costs
# $c = a$. If admitting a customer costs the future $d$, the most that a state can earn is
# $H(d) = \max_\lambda \lambda (q - d)$.

# %%
lam = sp.Symbol("lambda", positive=True)
x, c, d = sp.symbols("x c d", real=True)

net_price = x - sp.log(lam)
(best_rate,) = sp.solve((lam * (net_price - d)).diff(lam), lam)
H = sp.expand_log(lam * (net_price - d)).subs(lam, best_rate).simplify()
typeset("H(d) =", H)

# %% [markdown]
# Suppose that we find numbers $d_0, d_1, \dots$ such that in every state $i$
#
# $$H(d_i) \le h_i = g + c\,(i - C)^+ - \min(i, C)\, d_{i-1}.$$
#
# Multiply by any policy's probabilities $\mathbb{P}_i$ and add. Customers leave state $i + 1$ as
# often as they enter it, so the $d_i$ cancel. What is left says that **no policy earns more than
# $g$**. To find the numbers, start from $h_0 = g$ and take each $d_i$ as small as it may be. Once
# $h$ stops falling, with every server busy, the last $d$ serves for ever.


# %%
def is_ceiling(g, x, c):
    h = g
    for state in range(1, 10_000):
        if h <= 0:
            break
        d = x - 1 - np.log(h)
        before, h = h, g + c * max(state - servers, 0) - min(state, servers) * d
        if state >= servers and h >= before:
            return True
    return False


bad = worst["exponential"].witness
x0, c0 = np.log(float(bad.b)) - float(bad.a), float(bad.a)
optimum = c0 * optimal_dynamic(bad, servers).objective
table(
    ["$g$, over the optimum at the star", "a ceiling?"],
    [[ratio, is_ceiling(ratio * optimum, x0, c0)] for ratio in (0.99, 0.9999, 1.0001, 1.01)],
)

# %% [markdown]
# ## From four corners to a whole box
#
# Here is what one static policy earns, at the rate $\lambda$ with one waiting place.


# %%
def earnings(cutoff):
    law = stationary(lam, servers, cutoff)
    sold = sp.factor(lam * (1 - law[-1]))
    waiting = sp.factor(sum(max(i - servers, 0) * chance for i, chance in enumerate(law)))
    return sold * net_price - c * waiting


typeset("V =", earnings(servers))

# %% [markdown]
# It is linear in $x$ and $c$, and so is what any other fixed policy earns. The optimum $Z^*$ is the
# highest of all those planes, so it is convex. Hence if $Z^* \le V/\rho$ at the four corners of a
# box, the same holds inside it: this one policy keeps the share $\rho$ in all the box's markets.
#
# Let us try boxes around the star, with the policy that is best there.

# %%
policy = solve(bad, servers).best_static
V = sp.lambdify((x, c), earnings(policy.cutoff).subs(lam, policy.rate))


def shown_for_box(reach):
    corners = [(x0 + i * reach, c0 + j * reach) for i in (-1, 1) for j in (-1, 1)]
    for rho in np.arange(10_000, 0, -1) / 10_000:
        if all(is_ceiling(V(*corner) / rho, *corner) for corner in corners):
            return rho


shown = {reach: shown_for_box(reach) for reach in (1.0, 0.3, 0.1, 0.01, 0.001)}
table(["box reaches this far from the star", r"share $\rho$ in all of it"], shown.items())

# %% [markdown]
# Small boxes are needed only near the star. About 130 boxes, and three short arguments for extreme
# markets, cover the whole plane. The library checks the boxes in ball arithmetic.
#
# ## Every monotone hazard rate
#
# Valuations have a *monotone hazard rate* (MHR) if the net price is concave in $\ln\lambda$.
# Uniform, normal and logistic valuations do, and exponential ones give a straight line. No two
# numbers describe this class, so we turn the question round. If no static policy earns more than
# $S$, how high can the net price be? Each cutoff gives a *ceiling*: the price at which it would
# earn exactly $S$.

# %%
S = c0 * policy.objective
rates = np.geomspace(0.5 * servers, 3 * servers, 300)

fig, ax = plt.subplots()
for cutoff in range(servers - 1, servers + 3):
    earned = earnings(cutoff).subs(c, c0)
    ceiling = net_price + (S - earned) / earned.diff(x)
    ax.plot(
        np.log(rates), along(ceiling.subs(x, 0), lam, rates), label=f"ceiling of cutoff {cutoff}"
    )
line = x0 - np.log(rates)
ax.plot(np.log(rates), line, color="black", ls="--", label="worst exponential")
ax.set(xlabel=r"$\ln \lambda$", ylabel="net price $q$", ylim=(line[-1], line[0] + 0.3))
fig.legend(loc="outside right upper")
plt.show()

# %% [markdown]
# An MHR demand is a concave curve under all the ceilings. Their lower edge is convex but for small
# bumps where they cross. So a straight line fits between the two, or nearly, and a straight line is
# an exponential demand, which we can handle. The worst one just touches the two that tie.
#
# The library makes "nearly" exact, with a polygon on the ceilings. Here are its bounds.

# %%
table(
    ["class of demand", "always keeps at least", "can keep as little as"],
    [
        [name, np.floor(float(found.share.lower * 10**5)) / 10**5, float(found.share.upper)]
        for name, found in worst.items()
    ],
)

# %% [markdown]
# The 87.5% for MHR demand holds for every number of servers, and
# [Coq proves it](../proofs/results/beyond.least-share-mhr.md). Coq also proves the sharper lower
# bounds for 1, 2, 3, 5 and 10 servers. For other numbers they are *argued*: the arithmetic is
# rigorous, but part of why it suffices stands only in words.
#
# With one server a further argument, in words, closes the gap: no MHR demand is worse than the
# worst exponential ones. For more servers we do not know.
#
# ## Exercises
#
# **Exercise 1.** With one server, at which rate do the ceilings of the cutoffs 0 and 1 cross? Take
# $c = 1$.
#
# **Solution.** Cutoff 0 earns $q\lambda/(1 + \lambda)$, and cutoff 1 earns
# $(q(\lambda + \lambda^2) - \lambda^2)/(1 + \lambda + \lambda^2)$. Set both equal to $S$.

# %%
q, best = sp.symbols("q S", positive=True)
one_server = q * lam / (1 + lam), (q * (lam + lam**2) - lam**2) / (1 + lam + lam**2)
((rate, height),) = sp.solve([each - best for each in one_server], [lam, q])
typeset(r"\lambda =", rate, r",\qquad q =", height)

# %% [markdown]
# That makes sense. A customer who joins the line pays $q$, costs 1 in waiting, and holds up a
# server that earns $S$ per unit of time. At $q = S + 1$ it is all the same whether to admit them.
#
# **Exercise 2.** The paper's static policy sells at the optimal policy's mean rate. Does that rate
# also keep over 90% for every linear demand?
#
# **Solution.** No. Take a huge crowd that pays a margin of 0.05, too thin to be worth a wait. The
# best policy sells fast whenever a server is free. Its mean rate is about $C$, and at that rate the
# servers are often idle. So the paper's rate gets Theorem 3's share, and no more.

# %%
thin = solve(Linear(a=1e8, b=1.05e8), servers)
table(
    ["best static rate", "the paper's rate", "Theorem 3"],
    [
        [
            thin.share(thin.best_static),
            thin.share(thin.matched_static),
            float(worst["regular"].share),
        ]
    ],
)

# %% [markdown]
# **Exercise 3.** Your valuations are exponential, but you can never draw more than $C$ customers
# per unit of time, whatever you charge. Which row of the table above applies?
#
# **Solution.** The MHR row. The exponential row is for the whole curve. Cut off at a rate, the net
# price drops to $-\infty$ there, which leaves it concave in $\ln\lambda$. Here is the worst market,
# cut off so.

# %%
cut_off = solve(Demand(sp.log(bad.b / lam) / bad.a, max_rate=servers), servers)
kept = cut_off.share(cut_off.best_static)
typeset(r"\text{share} =", f"{kept:.4f}", r"\ge", f"{float(worst['mhr'].share.lower):.3f}")

# %% [markdown]
# ## Check against the library
#
# No point of the picture is below the library's bound, and none of our boxes claims too much.

# %%
for name in FAMILIES:
    assert worst[name].share.lower <= lowest[name] < worst[name].share.upper + 0.005
assert worst["exponential"].share.lower - 0.001 < shown[0.001] <= worst["exponential"].share.upper
assert kept >= worst["mhr"].share.lower

report = verify(*(f"beyond.least-share.{name}-1" for name in ("linear", "exponential", "mhr")))
assert report.ok
report

# %% [markdown]
# **Try it.** Set `servers = 3`. Every share rises, and the worst linear market leaves the paper's
# box too.
#
# Next: [11. When service is not exponential](11_service_times.py).
