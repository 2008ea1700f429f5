# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 9. How to certify a constant
#
# *Read with Theorem 2 and Section 3.4. One server, and $\mu = c = 1$.*
#
# The paper says that $g(2)$ is at most 1.532. A computer says 1.53176. Why believe the computer? It
# rounds at every step, and never tells us what the rounding did.
#
# To *certify* a number is to find two fractions that provably lie on either side of it. We will do
# that with mpmath, for $g(2)$ and for a limit, and meet three traps on the way. But first we
# disprove Theorem 2.

# %%
from decimal import Decimal

import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from mpmath.ctx_iv import MPIntervalContext
from mpmath.libmp import to_rational
from support.cells import exact, table, typeset

from staticq_sym import derive, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
digits = 30  # how many decimals of g(2) to certify, from 6 to about 60
toy_bits = 4  # the precision of the toy arithmetic in the second picture, from 3 to 6

# %% [markdown]
# ## A float refutes the theorem
#
# With the cutoff 2, the static policy has at most $f(\lambda)$ times the optimal congestion, and
# $g(2)$ is the maximum of $f$ over the rates $0 \le \lambda \le 1$ (see
# [notebook 3](03_congestion.py)). Here is $f$ twice: as a quotient of sums, and with the geometric
# series summed, as queueing textbooks give it. SymPy confirms that they are one function.


# %%
def f(x):
    return (1 + x * (2 + 3 * x)) / (1 + x * (1 + x * (1 + x)))


def textbook(x):
    cube = x * x * x
    return (1 - 4 * cube + 3 * cube * x) / ((1 - x) * (1 - cube * x))


lam = sp.Symbol("lambda", positive=True)
assert sp.cancel(f(lam) - textbook(lam)) == 0
typeset(r"f(\lambda) =", sp.cancel(f(lam)), "=", textbook(lam))

# %% [markdown]
# Most of the paper's worst cases lie near $\lambda = 1$, so a careful referee would look there.

# %%
gaps = np.arange(1, 401) / 4e9

fig, ax = plt.subplots()
ax.plot(gaps * 1e9, textbook(1 - gaps), ".", ms=4, color="C1", label="textbook formula, in floats")
ax.plot(gaps * 1e9, f(1 - gaps), color="C0", label="the true value")
ax.axhline(1.532, color="black", ls="--", lw=1, label="Theorem 2: never above 1.532")
ax.set(xlabel=r"$1 - \lambda$, in billionths", ylabel=r"$f(\lambda)$", ylim=(1, 2))
ax.legend(loc="upper right")
plt.show()

# %% [markdown]
# Every dot above the dashed line is a counterexample, and came with no warning. Take one of them,
# and compute it again in exact fractions.

# %%
suspect = "0.999999992"

in_floats, in_fractions = textbook(float(suspect)), textbook(exact(suspect))
assert in_fractions < exact("1.532") < in_floats
table(
    ["arithmetic", f"$f({suspect})$"],
    [["floats", f"{in_floats:.10f}"], ["fractions", f"{float(in_fractions):.10f}"]],
)

# %% [markdown]
# The theorem is safe. The numerator is about $4 \times 10^{-16}$ here, and we got it by subtracting
# numbers near 3, where neighbouring floats are themselves that far apart. All the true digits
# cancelled, and what was left was the rounding.
#
# More digits would only move the trouble closer to 1. Fractions are always right, but $g(2)$ is not
# a fraction. We need an arithmetic that rounds, and *keeps account* of what it lost.
#
# ## Intervals, rounded outward
#
# Carry two numbers in place of one: a lower and an upper end, with the truth between them. Each
# operation returns an interval that holds every possible result. For a sum and a difference,
#
# $$[a, b] + [c, d] = [a + c,\ b + d], \qquad [a, b] - [c, d] = [a - d,\ b - c].$$
#
# The new ends seldom fit the precision. So we round the lower one *down* and the upper one *up*,
# and the truth cannot escape. That is *outward rounding*, and mpmath's `iv` does it. We make our
# own copy of `iv` for each precision, so that no cell changes the precision of another.


# %%
def intervals(bits):
    """Interval arithmetic in which each end has this many binary digits."""
    context = MPIntervalContext()
    context.prec = bits
    return context


def ends(interval):
    """The two ends, as exact fractions."""
    return [sp.Rational(*to_rational(end)) for end in interval._mpi_]


toy = intervals(toy_bits)
third = toy.mpf(1) / 3
typeset(rf"\text{{with {toy_bits} bits,}} \quad \frac{{1}}{{3}} \in", ends(third))

# %% [markdown]
# With so few bits we can draw every number that the machine has. Watch it add three thirds. The
# interval grows, but never lets go of the true value.

# %%
sums = {"1/3": third, "1/3 + 1/3": third + third, "1/3 + 1/3 + 1/3": third + third + third}
mantissas = np.arange(2 ** (toy_bits - 1), 2**toy_bits) / 2**toy_bits

fig, ax = plt.subplots(figsize=(7.5, 2.3))
machine = np.outer([0.5, 1, 2], mantissas).ravel()
ax.vlines(machine, -0.5, 2.5, color="0.85", lw=1, label="the machine's numbers")
lows, highs = np.array([ends(each) for each in sums.values()], dtype=float).T
ax.barh(list(sums), highs - lows, 0.4, lows, zorder=2, label="interval")
ax.plot([1 / 3, 2 / 3, 1], range(3), "o", color="C1", mec="white", label="true value")
ax.set(xlim=(0.24, 1.3), ylim=(2.5, -0.5))
fig.legend(loc="outside lower center", ncols=3)
plt.show()

# %% [markdown]
# Now give the textbook formula its suspect rate again. We pass the rate as text, because the float
# `0.999999992` has been rounded already. Writing an interval in decimals is a rounding too, so we
# do that outward as well.


# %%
def decimals(interval, count):
    """The interval as text, with this many decimals."""
    low, high = (end * 10**count for end in ends(interval))
    outward = sp.floor(low), sp.ceiling(high)
    return "[{}, {}]".format(*(f"{Decimal(f'{each}e-{count}'):f}" for each in outward))


attempts = {bits: textbook(intervals(bits).mpf(suspect)) for bits in (53, 60, 70, 100)}
assert all(low <= in_fractions <= high for low, high in map(ends, attempts.values()))
table(["bits", "the value lies in"], [[bits, decimals(x, 10)] for bits, x in attempts.items()])

# %% [markdown]
# A float has 53 bits. With those same 53 bits the interval is useless, but it *says* that it is,
# and we know to try again with more. Every row of the table is true.
#
# ## Trap 1: a comparison has three answers
#
# Is the value below 1.532? If the whole interval is, mpmath says `True`, and if none of it is,
# `False`. Otherwise it says `None`: undecided.

# %%
rows = []
for bits, value in attempts.items():
    bound = intervals(bits).mpf("1.532")
    rows.append([bits, value < bound, value >= bound, not value < bound, not value >= bound])
table(["bits", "`f < 1.532`", "`f >= 1.532`", "`not f < 1.532`", "`not f >= 1.532`"], rows)

# %% [markdown]
# Look at the first row. Python takes `None` for false, so `not` turns "I cannot tell" into `True`.
# We have just proved both that the theorem fails and that it holds. An `else` makes the same
# mistake. So ask for the very thing that you want to prove, and accept only `True`.


# %%
def sign(interval):
    """1 or -1 if that is certain, and otherwise None."""
    if (interval > 0) is True:
        return 1
    if (interval < 0) is True:
        return -1
    return None


# %% [markdown]
# ## Trap 2: the library can be wrong
#
# All this is only as good as the rounding in each function. Ask mpmath 1.3 for $e^x$ at
# $x = 2^{-40}$, and subtract $1 + x$ exactly from both ends. What is left should enclose
# $x^2/2 + x^3/6 + \cdots$, which is positive.

# %%
double = intervals(53)
tiny = sp.Rational(1, 2**40)

left_over = [end - 1 - tiny for end in ends(double.exp(double.mpf(2) ** -40))]
assert left_over == [0, 0]
typeset(
    r"e^x - 1 - x \in", left_over, r"\quad \text{says mpmath, but} \quad e^x - 1 - x >", tiny**2 / 2
)

# %% [markdown]
# The interval is a single point, and the wrong one. mpmath works out $e^x$ with some spare bits,
# and then rounds *that* outward. Here the term $x^2/2$ is too small even for the spare bits, so
# there seems to be nothing to round. The miss is tiny, but a proof with a tiny hole is no proof.
#
# So we take from mpmath only $+$, $-$, $\times$, $\div$, whole powers and square roots, which it
# rounds from exact integer arithmetic. They are all that this notebook needs. For exponentials and
# logarithms, `staticq` uses another library, Arb. Exercise 2 shows how to build your own.
#
# ## Trap 3: an interval forgets where it came from
#
# An interval can also be wide on purpose. Put in a whole range of rates, and out comes a range that
# holds $f$ at *every one* of them, which no number of sample points could give. But the arithmetic
# does not know that the $\lambda$ above the fraction bar is the $\lambda$ below it. Even $x - x$ is
# not 0: for $x = [0, 1]$ it is $[-1, 1]$. So the boxes below are true, and too tall.

# %%
grid = np.linspace(0, 1, 200)

fig, axes = plt.subplots(1, 3, sharey=True, figsize=(7.5, 2.7))
for ax, count in zip(axes, (4, 16, 64), strict=True):
    boxes = [f(double.mpf([i, i + 1]) / count) for i in range(count)]
    lows, highs = np.array([ends(box) for box in boxes], dtype=float).T
    ax.bar(np.arange(count) / count, highs - lows, 1 / count, lows, align="edge", alpha=0.35)
    ax.plot(grid, f(grid))
    ax.axhline(1.532, color="black", ls="--", lw=1)
    ax.set(title=f"{count} boxes: $f$ < {np.ceil(100 * highs.max()) / 100}", xlabel=r"$\lambda$")
axes[0].set(ylabel=r"$f(\lambda)$", ylim=(0.7, 2.3))
plt.show()

# %% [markdown]
# Each picture is a proof of the bound in its title. But each further digit would take ten times
# narrower boxes. For many digits, we should first find out where the peak is.
#
# ## Enclosing g(2)
#
# The slope of $f$ has the sign of this polynomial.

# %%
slope = sp.Poly(sp.numer(sp.cancel(f(lam).diff(lam))), lam)
typeset(slope.as_expr())

# %% [markdown]
# Its coefficients change sign once, so by Descartes' rule it has exactly one positive root. The
# slope is positive at 0 and negative at 1, so that root is the peak. We trap it by bisection, and
# move an end only when the sign is certain. When it no longer is, the precision is used up.

# %%
iv = intervals(4 * digits + 10)  # A decimal digit takes 3.3 bits.


def slope_sign(rate):
    return sign(iv.polyval([int(each) for each in slope.all_coeffs()], rate))


left, right = iv.mpf(0), iv.mpf(1)
assert (slope_sign(left), slope_sign(right)) == (1, -1)

brackets = []
for _ in range(iv.prec):
    brackets.append(iv.mpf([left, right]))
    middle = brackets[-1].mid
    found = slope_sign(middle)
    if found is None:
        break
    left, right = (middle, right) if found == 1 else (left, middle)

table(
    ["halvings", "the peak lies in", "so $g(2)$ lies in", "below 1.532?"],
    [
        [n, decimals(brackets[n], 8), decimals(f(brackets[n]), 8), f(brackets[n]) < iv.mpf("1.532")]
        for n in (0, 5, 10, 15, 20, 25)
    ],
)

# %% [markdown]
# The third column is the point of it all. The bracket holds the peak, so $f$ of the bracket holds
# $f$ of the peak, which is $g(2)$. Fifteen halvings are enough to prove the paper's 1.532. The last
# bracket gives all the digits that you asked for.

# %%
g_2 = f(brackets[-1])
g_low, g_high = ends(g_2)
assert g_high - g_low < sp.Rational(1, 10**digits) and (g_2 < iv.mpf("1.532")) is True
table(["$g(2)$ lies in"], [[decimals(g_2, digits)]])

# %% [markdown]
# ## Enclosing a limit
#
# Section 3.4 shows that Theorem 1's half cannot be improved (see [notebook 4](04_tightness.py)). It
# takes the demand $\lambda = \kappa a - ap$, where $1 < \kappa < 2$, and lets the market's size $a$
# grow. The optimal policy sells only when the system is empty, at the rate $s - 1$, where
# $s = \sqrt{1 + (\kappa - 1) a}$. The static policy does so at that policy's mean rate, $1 - 1/s$.
# Here is the share of the optimum that it keeps, for $\kappa = 1.05$.


# %%
def share(a, kappa, s):
    def objective(rate):
        return rate * (kappa - rate / a - 1) / (1 + rate)

    return objective(1 - 1 / s) / objective(s - 1)


fine = intervals(200)
top_price = fine.mpf("1.05")
sizes = {power: fine.mpf(10) ** power for power in (3, 6, 12, 24)}
shares = {n: share(a, top_price, fine.sqrt(1 + (top_price - 1) * a)) for n, a in sizes.items()}
table(["$a$", "the share lies in"], [[f"$10^{{{n}}}$", decimals(x, 15)] for n, x in shares.items()])

# %% [markdown]
# That looks like $1/2$. But a table proves nothing about a limit: the share might turn round at
# $10^{25}$. And we cannot put in $a = \infty$, where the formula is $\infty/\infty$.
#
# So bring infinity within reach. Write everything in $t = 1/s$, which falls to 0 as $a$ grows, and
# let SymPy cancel whatever blows up. Even $\kappa$ goes.

# %%
t, kappa = sp.symbols("t kappa", positive=True)

in_t = sp.factor(share((1 / t**2 - 1) / (kappa - 1), kappa, 1 / t))
assert in_t.free_symbols == {t}
top, bottom = sp.fraction(in_t)
typeset(r"\text{share} = \frac{", -top, "}{", -bottom, "}")

# %% [markdown]
# Now one interval, $t \in [0, 10^{-n}]$, stands for *all* the markets from some size on, and for
# every $\kappa$. One evaluation encloses all of their shares, and so the limit too.

# %%
share_at = sp.lambdify(t, in_t, modules=[])  # Plain + − × ÷, which intervals understand.
tails = {n: share_at(fine.mpf([0, f"1e-{n}"])) for n in (1, 3, 10, 30)}
table(
    [r"whenever $(\kappa - 1)\, a$ is at least", "the share lies in"],
    [[f"$10^{{{2 * n}}}$", decimals(tail, n + 2)] for n, tail in tails.items()],
)

# %% [markdown]
# Intervals have pinned the limit to within $10^{-30}$ of a half. They can never show that it is
# *exactly* a half: that takes algebra, here $t = 0$. This is how `verify` shares the work.
# SymPy proves the equalities, and intervals prove the inequalities between numbers.
#
# ## Exercises
#
# **Exercise 1.** Prove that $f < 1.532$ on $[0, 1]$ with boxes alone, and no derivative. What does
# your method do with the false bound 1.531?
#
# **Solution.** Keep a box if it is certainly below the bound, and otherwise cut it in two. Give up
# on a bound only when a box is certainly above it. (With $g(2)$ itself as the bound, neither would
# ever happen near the peak, so the search needs a limit.)


# %%
def try_to_prove(bound):
    undecided, kept = [double.mpf([0, 1])], 0
    while undecided and kept < 10_000:
        box = undecided.pop(0)
        found = sign(double.mpf(bound) - f(box))
        if found == -1:
            return f"false for every rate in {decimals(box, 6)}"
        if found == 1:
            kept += 1
        else:
            undecided += [double.mpf([box.a, box.mid]), double.mpf([box.mid, box.b])]
    return "undecided" if undecided else f"proved, with {kept} boxes"


outcomes = {bound: try_to_prove(bound) for bound in ("1.54", "1.532", "1.531")}
assert outcomes["1.532"].startswith("proved") and outcomes["1.531"].startswith("false")
table(["bound", "outcome"], outcomes.items())

# %% [markdown]
# **Exercise 2.** Enclose $e^x$ for $0 \le x \le 1$ with the four safe operations, and try it where
# `iv.exp` failed.
#
# **Solution.** By Taylor's theorem, what follows the first $n$ terms of the series is
# $e^\xi x^n / n!$, for some $\xi$ between 0 and 1. We do not know $\xi$, and need not:
# $e^\xi$ is in the interval $[1, 3]$. This time the result has some width, and holds the truth.


# %%
def exp(x, terms=20):
    total = double.mpf([1, 3])
    for n in range(terms, 0, -1):
        total = 1 + total * x / n
    return total


left_over = [end - 1 - tiny for end in ends(exp(double.mpf(2) ** -40))]
assert left_over[0] <= tiny**2 / 2 and tiny**2 <= left_over[1]
typeset(r"e^x - 1 - x \in", left_over)

# %% [markdown]
# **Exercise 3.** The paper's example has $a = 1000$ and $\kappa = 1.05$, and gives its optimum as
# 0.37. Could that be a matter of rounding? The optimum is $(\kappa - 1)(s - 1)/(s + 1)$.
#
# **Solution.** No. Whatever rounds to 0.37, up or down, is above 0.36, and the optimum is certainly
# below that. A zero was lost: this is one of the errata of [notebook 7](07_errata.py).

# %%
root = fine.sqrt(1 + (top_price - 1) * 1000)
optimum = (top_price - 1) * (root - 1) / (root + 1)
assert (optimum < fine.mpf("0.36")) is True
table(["the optimum lies in"], [[decimals(optimum, 12)]])

# %% [markdown]
# ## Check against the library
#
# The library certifies $g$ in much the same way, for any servers and cutoff. Two true enclosures of
# one number must overlap. We can also test ours with no rounding at all: $g(2)$ is a root of the
# quartic that `derive` finds, so that quartic should change sign between our two ends.

# %%
forms = derive(servers=1, cutoff=2, digits=digits)
theirs = forms.certified.congestion
assert theirs.lower <= g_high and g_low <= theirs.upper
assert forms.minimal_polynomial(g_low) < 0 < forms.minimal_polynomial(g_high)
assert all(low <= in_t.subs(t, 0) == sp.S.Half <= high for low, high in map(ends, tails.values()))

report = verify("theorem-2.g-2", "section-3.4.share-limit", "section-3.4.optimum")
low, high = ends(optimum)
example = report["section-3.4.optimum"].value
assert report.ok and example.lower <= high and low <= example.upper
report

# %% [markdown]
# You now know what *certified* means in these reports. It still trusts mpmath, Arb and our code.
# For a check that trusts none of them, the theorems are also [proved in Coq](../proofs/README.md).
#
# **Try it.** Set `digits = 60`. Twice the digits take only twice the halvings, where boxes alone
# would never finish.
#
# Next: [10. How much can the best static price lose?](10_best_static_price.py)
