# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 3. The price in congestion: g(γ)
#
# *Read with Theorem 2 and Lemma 3 (Section 3.3).*
#
# A higher cutoff keeps more revenue, but lets a queue form. How much longer than the optimal
# policy's can it be? We derive all four cases of $g(\gamma)$, find a one-line closed form for the
# paper's 1.532, and supply a step that the proof of Lemma 3 needs.
#
# The text quotes the paper's results, for one server of speed 1. The formulas follow your model.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, need, service_rates, table, typeset, whole

from staticq_sym import birth_death, derive, guarantee, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
servers = 1
cutoff = 6  # γ, from 0 to about 30
digits = 40  # how many digits of g(2) to show and to check


def service(i):
    """The rate at which customers leave while i are in the system."""
    return min(i, servers)


# %% [markdown]
# ## The ratio to maximise
#
# By [notebook 2](02_half.py), the optimal policy's mean rate $\tilde\lambda$ is below the capacity
# $M$, and it holds at least $\tilde\lambda/\mu_1$ customers on average. So the static policy's
# congestion is at most $f_\gamma(\tilde\lambda)$ times the optimal one, where
# $f_\gamma(\lambda) = \mu_1 E[L]/\lambda$. With one server of speed 1, both $M$ and $\mu_1$ are 1.

# %%
whole(cutoff, "cutoff")
whole(digits, "digits", least=1)
down = service_rates(service)
crowds = [*range(1, 200), 1000]  # We judge `service` by these states.
capacity = max(map(down, crowds[:-1]))
need(
    down(crowds[-1]) <= capacity,
    "The paper assumes that the service rate reaches a top. Yours keeps rising, as it does when "
    "customers abandon. Lemmas 1 and 3 need that top: it ends the range of rates over which we "
    "maximise. Notebook 12 bounds congestion without one.",
)
need(
    all(down(i) <= i * down(1) for i in crowds),
    "The paper assumes that nobody leaves sooner in a crowd than alone, and in your model some "
    "do. The floor under congestion needs that: a stay can now be shorter than one service.",
)
full = next(i for i in crowds if down(i) == capacity)  # The first state at full speed.

lam = sp.Symbol("lambda", positive=True)


def weights(cutoff, rate=lam):
    return [rate**i / sp.prod(map(down, range(1, i + 1))) for i in range(cutoff + 2)]


def f(cutoff):
    w = weights(cutoff)
    return sum(i * down(1) * each / lam for i, each in enumerate(w)) / sum(w)


typeset(r"f_1 =", f(1), r",\qquad f_2 =", f(2))

# %% [markdown]
# We do not know $\tilde\lambda$, so $g(\gamma)$ is the maximum of $f_\gamma$ on $[0, M]$. The
# picture shows the whole argument: as the cutoff grows the peak moves right. With one server it
# reaches the end of the interval at $\gamma = 3$, and after that it lies outside.

# %%
cutoffs = range(full - 1, full + 4)
end = float(capacity)
grid = end * np.linspace(0, 1.8, 361)

fig, ax = plt.subplots()
for each in cutoffs:
    values = along(f(each), lam, grid)
    highest = int(values[grid <= end].argmax())
    ax.plot(grid, values, "-o", markevery=[highest], label=rf"$\gamma = {each}$")
ax.axvspan(end, grid[-1], color="0.93", zorder=0)
ax.set(xlabel=r"rate $\lambda$ (Lemma 1 rules out the shaded part)", ylabel=r"$f_\gamma(\lambda)$")
fig.legend(loc="outside right upper", reverse=True)
plt.show()

# %% [markdown]
# ## The polynomials of degree 2γ
#
# The derivative's denominator is a square, so only its numerator decides where $f_\gamma$ rises.


# %%
def slope(cutoff):
    top, bottom = sp.fraction(f(cutoff))
    return sp.Poly(top.diff(lam) * bottom - top * bottom.diff(lam), lam)


table(
    [r"$\gamma$", "degree", r"numerator of $f_\gamma'$"],
    [[each, slope(each).degree(), slope(each).as_expr()] for each in range(5)],
)

# %% [markdown]
# The maximum is at an end of the interval, or at a root of the slope. SymPy can isolate a root
# exactly without a formula for it, and then give as many digits as we ask for.


# %%
def worst(cutoff):
    """g(γ), and the rate at which it occurs."""
    inside = [root for root in slope(cutoff).real_roots() if 0 < root.evalf() < capacity]
    rate = max([sp.S.Zero, *inside, capacity], key=lambda x: f(cutoff).subs(lam, x.evalf(30)))
    return f(cutoff).subs(lam, rate), rate


g_2, peak_2 = worst(2)
typeset(r"\lambda \approx", peak_2.evalf(8), r",\qquad g(2) \approx", g_2.evalf(digits))

# %% [markdown]
# With Lemma 2, this is **Theorem 2**, one cutoff at a time. The abstract rounds each of the first
# four rows to its safe side.

# %%
g = {each: worst(each)[0] for each in sorted({*cutoffs[:4], cutoff})}
rows = []
for each, value in g.items():
    w = weights(each, capacity)
    rows.append([each, f"{float(1 - w[-1] / sum(w)):.2%}", f"{float(value - 1):.2%}"])
table(["cutoff", "revenue kept", "extra congestion"], rows)

# %% [markdown]
# ## The slope as a double sum (Lemma 3)
#
# No root is needed if none lies inside the interval. To see when that is so, write $x = \lambda/M$,
# and let $w_i$ be the weights at capacity. But for a constant, $f_\gamma$ is the sum of the
# $j w_j x^{j-1}$ over the sum of the $w_i x^i$. The quotient rule pairs each term above with each
# term below, and the paper multiplies the result by $x^2$.

# %%
gamma, i, j, k = sp.symbols("gamma i j k", integer=True, nonnegative=True)
x = sp.Symbol("x", positive=True)

above, below = j * x ** (j - 1), x**i
pair = sp.expand(sp.simplify(x**2 * (above.diff(x) * below - above * below.diff(x)) / x ** (i + j)))
typeset(r"\sum_{i=0}^{\gamma+1} \sum_{j=0}^{\gamma+1} w_i w_j \left(", pair, r"\right) x^{i+j}")

# %% [markdown]
# Collect the terms with $i + j = k$, and call the coefficient $c_k$. Here they are for your cutoff.
# With one server, no positive one comes after a negative one.

# %%
w = weights(cutoff, capacity)
coefficients = dict.fromkeys(range(2 * cutoff + 3), 0)
for one, other in np.ndindex(len(w), len(w)):
    coefficients[one + other] += w[one] * w[other] * pair.subs({i: one, j: other})

orders = list(coefficients)[2:]
heights = [float(coefficients[each]) for each in orders]
fig, ax = plt.subplots(figsize=(7.5, 2.8))
ax.bar(orders, heights, color=["C0" if each > 0 else "C1" for each in heights])
ax.axvline(cutoff + 1.5, color="grey", ls="--")
ax.locator_params(axis="x", integer=True, min_n_ticks=1)
ax.set(xlabel="order $k$ (high orders are right of the dashed line)", ylabel="$c_k$")
plt.show()

# %% [markdown]
# The sum of all the coefficients has the sign of the slope at capacity. The weights are level once
# service is at full speed, so SymPy can sum them with $\gamma$ as a symbol. With one server, the
# factor $\gamma - 3$ is where the paper's threshold comes from.

# %%
need(
    all(down(each) == capacity for each in crowds if each > full),
    "The paper assumes that service stays at full speed, and yours slows down in a crowd. The "
    "table above holds, but a sum for every cutoff at once needs level weights.",
)
*rising, level = weights(full - 1, capacity)


def weighted_sum(term, state):
    """The sum of a term over all the states, each with its weight at capacity."""
    first = sum(weight * term.subs(state, each) for each, weight in enumerate(rising))
    return sp.expand(first + level * sp.summation(term, (state, full, gamma + 1)))


total = sp.factor(weighted_sum(weighted_sum(pair, i), j))
typeset(r"\sum_k c_k =", total, rf"\qquad (\gamma \ge {full - 1})")

# %% [markdown]
# Where this sum is not negative, $f_\gamma$ has not begun to fall at the end of the interval. If it
# never fell before that, then $g(\gamma)$ is its value there, which is a plain fraction.

# %%
at_capacity = sp.factor(down(1) * weighted_sum(i, i) / weighted_sum(sp.S.One, i) / capacity)
typeset(r"f_\gamma(M) =", at_capacity)

# %% [markdown]
# ## Check against the library
#
# `birth_death` must give our ratio, and the double sum must be our slope. For identical servers,
# `guarantee` finds $g$ another way, by bracketing the peak in interval arithmetic, as
# [notebook 9](09_certified.py) explains.

# %%
chain = birth_death([lam] * (cutoff + 1), [down(state) for state in range(1, cutoff + 2)])
ratio = down(1) * chain.mean_in_system / lam
assert sp.cancel(f(cutoff) - ratio) == 0, "birth_death has another ratio"

double_sum = sum(each * (lam / capacity) ** order for order, each in coefficients.items())
difference = sp.expand(down(1) * double_sum - lam**2 * slope(cutoff).as_expr())
assert difference == 0, "the double sum is not the slope"
if cutoff >= full - 1:
    assert total.subs(gamma, cutoff) == sum(coefficients.values()), "the total is not their sum"
    assert at_capacity.subs(gamma, cutoff) == ratio.subs(lam, capacity), "f(M) is not the ratio"

if all(down(each) == min(each, full) * down(1) for each in crowds):
    for each, ours in g.items():
        theirs = guarantee(servers=full, cutoff=each, digits=digits).congestion.lower
        error = abs(ours.evalf(digits + 10) / theirs - 1)
        assert error < sp.Rational(1, 10**digits), f"guarantee has another g({each})"

report = verify("theorem-2.g-1", "theorem-2.g-2", "theorem-2.g-from-3", "lemma-3.total")
assert all(claim.verdict == "reproduced" for claim in report)
report

# %% [markdown]
# ## One server: every cutoff from 3 on
#
# A slope that is nonnegative at both ends could still dip in between, so Lemma 3 needs one more
# fact. From here on we use what is special about one server: at capacity, every weight is 1.
#
# To find $c_k$, put $i = k - j$. If $k \le \gamma + 1$, every $j$ from 0 to $k$ occurs.

# %%
need(
    full == 1,
    "The rest assumes one server, as Section 3.3 does. Its formulas for the coefficients need all "
    f"the weights at capacity to be equal, and yours begin 1, {capacity / down(1)}. Everything "
    "above holds for your model, and notebook 8 rules out a dip for any identical servers.",
)

term = sp.expand(pair.subs(i, k - j))
low = sp.Sum(term, (j, 0, k))
typeset("c_k =", low, "=", sp.factor(low.doit()))

# %% [markdown]
# If $k > \gamma + 1$, then $i \le \gamma + 1$ forces $j \ge k - \gamma - 1$. (The paper has
# another lower limit, but this same result: see [notebook 7](07_errata.py).)

# %%
high = sp.Sum(term, (j, k - gamma - 1, gamma + 1))
for each in orders:
    formula = low if each <= cutoff + 1 else high
    assert formula.subs({k: each, gamma: cutoff}).doit() == coefficients[each], f"order {each}"

count = sp.summation(1, *high.limits)
factor = sp.cancel(6 * high.doit() / count)
typeset("c_k =", high, "=", sp.Mul(count, factor, sp.Rational(1, 6)))

# %% [markdown]
# So the signs change only once, for every cutoff. The low orders are positive. A high order is
# $2\gamma - k + 3 > 0$ times a quadratic in $k$, and the quadratic falls all the way to the last
# order, $2\gamma + 2$: its derivative rises with $k$, yet is still negative there.

# %%
change = factor.diff(k)
typeset(r"\frac{d}{dk} (", factor, ") =", change, r"\le", change.subs(k, 2 * gamma + 2))

# %% [markdown]
# So let $m$ be the last order with a positive coefficient. On $[0, 1]$, replacing $x^k$ by $x^m$
# can only lower each term, whatever its sign. Hence
#
# $$\sum_k c_k x^k \;\ge\; x^m \sum_k c_k \;\ge\; 0 \qquad (\gamma \ge 3).$$
#
# Then $f_\gamma$ rises on the whole interval, and is largest at its end.

# %%
typeset(r"g(\gamma) =", at_capacity, r"\qquad (\gamma \ge 3)")

# %% [markdown]
# ## One server: the small cutoffs in radicals
#
# For $\gamma = 0$ the slope is negative, so $g(0) = f_0(0) = 1$. For $\gamma = 1$ it is a
# quadratic, which has one positive root.

# %%
(peak_1,) = sp.solve(slope(1).as_expr(), lam)
g_1 = sp.radsimp(sp.simplify(f(1).subs(lam, peak_1)))
typeset(r"\lambda =", peak_1, r",\qquad g(1) =", g_1, r"\approx", g_1.evalf(6))

# %% [markdown]
# For $\gamma = 2$ we meet the paper's quartic. Putting the radicals for its root into $f_2$ makes a
# very long formula, as the paper's footnote warns. It is better to eliminate $\lambda$ first. The
# *resultant* of two polynomials vanishes when they share a root, so that of "the slope is zero" and
# "$f_2 = y$" is an equation for $y$ alone.

# %%
y, t = sp.symbols("y t", positive=True)

top, bottom = sp.fraction(f(2))
quartic = sp.Poly(sp.resultant(slope(2).as_expr(), top - y * bottom, lam), y).monic()
typeset(quartic.as_expr(), "= 0")

# %% [markdown]
# There is no cubic term, which suits Ferrari's method. For any $t$, the quartic is the square of
# $y^2 + (t - 1)/2$ less a quadratic in $y$.

# %%
square_root = y**2 + (t - 1) / 2
rest = sp.Poly(square_root**2 - quartic.as_expr(), y)
leading, middle, last = rest.all_coeffs()
typeset(square_root**2, "=", leading * y**2 + middle * y, r"+ \left(", last, r"\right)")

# %% [markdown]
# We choose $t$ to make the right side a square too, by setting its discriminant to zero. That is a
# cubic with one real root, which Cardano's formula gives.

# %%
cubic = sp.Poly(sp.discriminant(rest), t).monic()
(t_value,) = [root for root in sp.roots(cubic) if root.is_real]
typeset(cubic.as_expr(), r"= 0, \qquad t =", t_value)

# %% [markdown]
# Now take the square root of each side. What is left is a quadratic in $y$, and its larger root is
# $g(2)$, in real radicals and on one line.

# %%
quadratic = sp.Poly(square_root - sp.sqrt(leading) * (y + middle / (2 * leading)), y)
_, linear, constant = quadratic.all_coeffs()
closed_form = (-linear + sp.sqrt(sp.expand(linear**2 - 4 * constant))) / 2
assert abs(closed_form.subs(t, t_value).evalf(30) - g_2.evalf(30)) < 1e-25, "this root is not g(2)"
typeset("g(2) =", closed_form, r"\approx", closed_form.subs(t, t_value).evalf(12))

# %% [markdown]
# ## The same, from `derive`
#
# `derive` takes these steps for the servers and the cutoff that you name. It gives $g$ exactly,
# with its *minimal polynomial*: the simplest equation with whole coefficients that $g$ solves. For
# the cutoff 2 that is our quartic, doubled.

# %%
derived = {each: derive(servers=1, cutoff=each) for each in g}
theirs = derived[2].minimal_polynomial.monic()
assert theirs.all_coeffs() == quartic.all_coeffs(), "derive has another quartic"
table(
    [r"$\gamma$", "minimal polynomial", r"$g(\gamma)$", "worst rate"],
    [
        [each, forms.minimal_polynomial.as_expr(), float(forms.congestion), float(forms.worst_rate)]
        for each, forms in derived.items()
    ],
)

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** Find $g(1)$ without finding the rate at which it occurs.
#
# **Solution.** Eliminate $\lambda$ by a resultant, as we did for $g(2)$. The roots are the values
# of $f_1$ where its slope is zero, and only one of them is positive.

# %%
top, bottom = sp.fraction(f(1))
equation = sp.factor(sp.resultant(slope(1).as_expr(), top - y * bottom, lam))
assert sp.solve(equation, y) == [g_1]
typeset(equation, r"= 0 \quad \Longrightarrow \quad y =", g_1)

# %% [markdown]
# **Exercise 2.** For which cutoff is the peak exactly at capacity? And from which cutoff on is
# there a high order with a positive coefficient?
#
# **Solution.** The slope there is the sum of the coefficients, which vanishes at $\gamma = 3$. So
# that peak is at the very end of the interval, though the paper speaks of it as outside; no result
# changes. The first high order is $k = \gamma + 2$. It has the same factor $\gamma - 3$, and is
# positive from $\gamma = 4$ on. So the signs do not always change at the dashed line.

# %%
first_high = sp.factor(high.doit().subs(k, gamma + 2))
assert slope(3)(capacity) == 0 and first_high.subs(gamma, 3) == 0 < first_high.subs(gamma, 4)
typeset(
    r"\text{slope for } \gamma = 3:",
    slope(3).as_expr().factor(),
    r",\qquad c_{\gamma+2} =",
    first_high,
)

# %% [markdown]
# **Exercise 3.** The paper calls it luck that $g$ has a closed form for every cutoff. Does the luck
# hold with two servers?
#
# **Solution.** No. Up to degree 4 there is always a formula in radicals. But the cutoff 4 gives
# degree 7, and `derive` shows by Galois theory that no such formula exists. From the cutoff 5 on
# the worst rate is the end of the range, and $g$ is a fraction again.

# %%
two = {each: derive(servers=2, cutoff=each) for each in range(2, 7)}
assert [each for each, forms in two.items() if forms.radicals is False] == [4]
table(
    [r"$\gamma$", "$g$ with two servers", "degree", "in radicals?"],
    [
        [each, float(forms.congestion), forms.minimal_polynomial.degree(), forms.radicals]
        for each, forms in two.items()
    ],
)

# %% [markdown]
# The proof pages have [Lemma 3](../proofs/results/lemma-3.md) and
# [Theorem 2](../proofs/results/theorem-2.md) in full.
#
# **Try it.** Set `cutoff` to 2, 3 and 4, and watch the positive coefficients overtake the negative
# ones. Then run `staticq derive --servers 2 --cutoff 4` in a terminal, for the Galois argument.
# With `servers = 2`, the notebook finds your $g$ and its threshold, and says where it must stop.
#
# Next: [4. Why the bounds cannot be improved](04_tightness.py).
