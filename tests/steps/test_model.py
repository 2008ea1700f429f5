"""No machine checks the definitions and cited facts, so here they meet real queues.

Each name is computed from its meaning, the laws by solving the generator, and every step that
speaks only of these names must hold wherever its givens do. That covers the proved steps too.
"""

import random
from fractions import Fraction as F
from functools import cache
from itertools import count
from math import factorial, prod

import pytest
from flint import fmpq, fmpq_mat

from staticq_sym.steps.certificates import Certificates
from staticq_sym.steps.index import CHAINS, SYMBOLS
from staticq_sym.steps.step import Assumed, Step
from staticq_sym.steps.term import evaluate, parse_all, parts

STEPS = [step for name in CHAINS for step in Certificates().chain(name).values()]
TINY = F(1, 10**30)
RATES = [F(0), F(1, 3), F(9, 10), F(1), F(2), F(3), F(9, 2)]
SMALL = [F(1, 100), F(1, 5)]
RANGES = {
    **dict.fromkeys("γnijk", range(7)),
    **{
        "λ": RATES,
        "x": RATES,
        "ν": RATES,
        "u": RATES[1:],
        "ε": SMALL,
        "δ": SMALL,
        "b": [F(-1), F(0), F(3, 2)],
    },
    **{"α": [F(0), F(1, 10), F(1, 2), F(1)], "κ": [F(3, 2)], "q": [(2, -3, 1), (-2, 3, -1)]},
}
#: The policy π, which is far from optimal, as most steps allow.
POLICY = (F(3), F(1, 2), F(2), F(5, 2), F(1, 4))


@cache
def law(rates, servers):
    """The solution of the global balance equations, with the last replaced by the total."""
    size = len(rates) + 1
    flows = fmpq_mat(size, size)
    for state, rate in enumerate(rates):
        up, down = fmpq(*F(rate).as_integer_ratio()), min(state + 1, servers)
        for source, target, speed in ((state, state + 1, up), (state + 1, state, down)):
            flows[source, source] -= speed
            flows[target, source] += speed
    for state in range(size):
        flows[size - 1, state] = 1
    solution = flows.solve(fmpq_mat(size, 1, [0] * (size - 1) + [1]))
    return [F(int(each.p), int(each.q)) for each in solution.entries()]


def crossing(is_low, low, high):
    """Where `is_low` stops being true, to 12 digits."""
    for _ in range(42):
        middle = F(low + high) / 2
        low, high = (middle, high) if is_low(middle) else (low, middle)
    return low


def tail(coefficient, n, λ):
    return sum(float(coefficient(n + i)) * float(λ) ** i for i in range(1, 600))


def cubic(n, k):
    return F(n * (n - 1) * (4 * n - 3 * k - 5), 6)


class Queue:
    """The names of `index.toml`, for C servers and the price 7 - λ."""

    def __init__(self, servers):
        self.C, self.kink, self.Λ, self.J = servers, servers, 5, 1 / self.E(servers, F(servers))
        self.θ, self.Rπ, self.Lπ = self.means(POLICY)
        self.Zπ, self.Wπ = self.Rπ - self.Lπ, self.Lπ / self.θ
        self.K, self.Y = self.J * (self.J - 1) - servers, (self.J - 1) ** 2
        self.tangent = (*(self.K + n - self.Y for n in range(servers)), servers - self.Y)
        self.best = max(range(len(POLICY) + 1), key=self.adjusted_reward)
        self.peak = cache(self.peak)

    def __getitem__(self, name):
        return getattr(self, name)

    def means(self, rates):
        """The throughput, revenue and congestion of a policy."""
        chances = law(tuple(rates), self.C)
        return tuple(
            sum(chance * value for chance, value in zip(chances, values, strict=False))
            for values in (rates, map(self.r, rates), count())
        )

    def adjusted_reward(self, n):
        return self.r(self.rate(n)) - n - self.rate(n) * self.Δ(n) + self.m(n) * self.Δ(n - 1)

    # fmt: off
    def p(self, λ): return 7 - λ
    def r(self, λ): return λ * self.p(λ)
    def m(self, n): return min(n, self.C)
    def Δ(self, n): return F(n + 2, self.C)
    def rate(self, n): return POLICY[int(n)] if n < len(POLICY) else 0
    def P(self, n): return law(POLICY, self.C)[int(n)] if n <= len(POLICY) else 0
    def U(self, n): return sum(map(self.P, range(int(n) + 1)))
    def T(self, n): return sum(self.rate(i) * self.P(i) for i in range(int(n)))
    def far(self, ε): return len(POLICY)
    def static(self, γ, λ): return law((λ,) * int(γ + 1), self.C)
    def w(self, n, λ): return λ ** int(n) / F(prod(map(self.m, range(1, int(n) + 1))))
    def total(self, n, λ, term): return sum(term(i) * self.w(i, λ) for i in range(int(n) + 1))
    def S(self, n, λ): return self.total(n, λ, lambda i: 1)
    def M(self, n, λ): return self.total(n, λ, lambda i: i)
    def Q(self, n, λ): return self.total(n, λ, lambda i: i * i)
    def t(self, n): return 1 + F(max(n + 1 - self.C, 0)) / self.C
    def N(self, n, λ): return self.total(n, λ, self.t)
    def B(self, γ, λ): return self.static(γ, λ)[-1]
    def X(self, γ, λ): return sum(self.m(i) * each for i, each in enumerate(self.static(γ, λ)))
    def R(self, γ, λ): return self.p(λ) * self.X(γ, λ)
    def L(self, γ, λ): return sum(i * each for i, each in enumerate(self.static(γ, λ)))
    def W(self, γ, λ): return self.L(γ, λ) / self.X(γ, λ) if λ else 1
    def Z(self, γ, λ): return self.R(γ, λ) - self.L(γ, λ)
    def f(self, γ, λ): return self.L(γ, λ) / λ if λ else 1
    def df(self, γ, λ): return (self.f(γ, λ + TINY) - self.f(γ, λ)) / TINY
    def g(self, γ): return self.f(γ, self.peak(γ))
    def Zinf(self, λ): return self.r(λ) - λ - self.waiting(λ)
    def deep(self, λ, b): return next(γ for γ in count(self.C, 4) if self.Z(γ, λ) > b)
    def term(self, n, λ): return F(λ) ** int(n) / factorial(int(n))
    def A(self, n, λ): return sum(self.term(i, λ) for i in range(int(n) + 1))
    def E(self, n, λ): return law((λ,) * int(n), int(n))[-1]
    def sqrt(self, u): return crossing(lambda root: root**2 <= u, 0, u + 1)
    def load(self, ν): return crossing(lambda u: self.X(self.C - 1, u) <= ν, 0, 99)
    def turn(self, γ): return crossing(lambda λ: self.df(γ, λ) > 0, 0, γ + 2)
    def low(self, n, λ): return tail(lambda k: F((k - 1) * k * (k + 1), 6), n, λ)
    def high(self, n, γ, λ): return tail(lambda k: self.G(γ + 2, k) - cubic(k - γ - 1, k), n, λ)
    def G(self, n, k): return sum(j * j - j * (k - j + 1) for j in range(int(n)))
    def tot(self, n, γ): return sum(self.co(k, γ) for k in range(int(n) + 1))
    def poly(self, n, γ, λ): return self.total(n, λ, lambda k: self.co(k, γ))
    def level(self, γ, b): return (*(self.t(n) - b for n in range(int(γ) + 1)), -b)
    def pow(self, n, x): return x ** int(n)
    def geo(self, n, x): return sum(x**i for i in range(int(n)))
    def first(self, n, q): return next(i for i in count() if self.coef(i, q) >= 0)
    def least(self, n, q): return min(range(self.first(n, q), n), key=lambda i: self.coef(i, q))
    def coef(self, n, q): return q[int(n)] if n < len(q) else 0
    def h(self, n, λ, q): return self.total(n, λ, lambda i: self.coef(i, q))
    def dh(self, n, λ, q): return self.total(n, λ, lambda i: i * self.coef(i, q))
    def H(self, n): return (self.Var(self.C - 1 + n, F(self.C)) - self.L(self.C - 1 + n, F(self.C))) * (self.J + n) ** 2  # noqa: E501
    # fmt: on

    def Var(self, γ, λ):
        mean = self.L(γ, λ)
        return sum((i - mean) ** 2 * each for i, each in enumerate(self.static(γ, λ)))

    def waiting(self, λ):
        """The mean waiting line with no cutoff, by Erlang's C formula."""
        loss = self.E(self.C, λ)
        return self.C * loss / (self.C - λ * (1 - loss)) * λ / (self.C - λ)

    def peak(self, γ):
        rises = self.df(γ, F(self.C)) > -(TINY**0.5)
        return F(self.C) if rises else crossing(lambda λ: self.df(γ, λ) > TINY**0.5, 0, self.C)

    def between(self, γ, λ, ν):
        chord = (self.f(γ, ν) - self.f(γ, λ)) / (ν - λ)
        start = self.df(γ, λ) > chord
        grid = (λ + (ν - λ) * F(i, 16) for i in range(1, 17))
        end = next(rate for rate in grid if (self.df(γ, rate) > chord) != start)
        return crossing(lambda rate: (self.df(γ, rate) > chord) == start, λ, end)

    def co(self, k, γ):
        states = range(int(γ) + 2)
        return sum(j * j - j * (i + 1) for i in states for j in states if i + j == k)

    def Ztwo(self, u, ν):
        _, revenue, congestion = self.means((*[u] * self.C, ν))
        return revenue - congestion


QUEUES = [Queue(servers) for servers in (1, 2, 3)]
INEXACT = {"df", "g", "peak", "sqrt", "load", "between", "turn", "low", "high"}


def names(step):
    return {part.head for part in parts(*step.given, *step.claims) if part.is_atom}


def givens(step):
    domains = (each for name in sorted(names(step)) for each in parse_all(SYMBOLS[name].domain))
    return [*domains, *step.given]


def holds(relation, values, slack):
    left, right = (evaluate(side, values) for side in relation.args)
    if relation.head == "=":
        return abs(left - right) <= slack * (1 + abs(left))
    gap = right - left if "<" in relation.head else left - right
    return gap >= -slack if "=" in relation.head else gap > 0


def cases(step, wanted=5):
    """Values that meet the givens, each with whether the claims then hold."""
    rng, slack = random.Random(step.id), F(1, 10**9) if names(step) & INEXACT else 0
    for _ in range(600):
        queue = rng.choice(QUEUES)
        values = {name: queue[name] for name in names(step) if name not in RANGES}
        values |= {name: rng.choice(RANGES[name]) for name in sorted(names(step) & set(RANGES))}
        for relation in givens(step):
            if relation.head == "=" and relation.args[0].head in RANGES:
                values[relation.args[0].head] = evaluate(relation.args[1], values)
        if all(holds(relation, values, 0) for relation in givens(step)):
            yield all(holds(claim, values, slack) for claim in step.claims)
            wanted -= 1
            if not wanted:
                return


def is_modelled(step):
    known = all(name in RANGES or hasattr(QUEUES[0], name) for name in names(step))
    return known and step.chain != "section-2" and "u^4" not in step.statement


ASSUMED = [step for step in STEPS if isinstance(step.reason, Assumed)]


@pytest.mark.parametrize("step", list(filter(is_modelled, ASSUMED)), ids=lambda step: step.id)
def test_an_assumed_step_is_true_of_real_queues(step):
    assert set(cases(step, wanted=12)) == {True}


@pytest.mark.parametrize("chain", ["queue", "erlang", "lemma-3-slope", "lemma-6", "theorem-5"])
def test_proved_steps_are_true_of_real_queues_and_not_vacuous(chain):
    steps = [step for step in STEPS if step.chain == chain and step not in ASSUMED]
    assert {step.id: set(cases(step)) for step in steps} == {step.id: {True} for step in steps}


def test_a_false_definition_would_show():
    claims = parse_all("W(γ, λ) = N(γ, λ)/S(γ + 1, λ)")
    false = Step("demo/false", "definition", (), claims, "", Assumed("definition"))
    assert False in cases(false)


def test_the_rest_define_a_demand_or_a_unit():
    rest = [step for step in ASSUMED if not is_modelled(step) and "d" not in names(step)]
    assert {step.chain for step in rest} == {"section-2"}
    assert {step.kind for step in ASSUMED if "d" in names(step)} == {"definition"}
