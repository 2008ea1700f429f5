"""The numbered equations that are formulas: the stationary laws, and two of their values."""

from fractions import Fraction
from functools import partial

import sympy as sp

from staticq_sym.certified.measures import measures
from staticq_sym.numeric import chain
from staticq_sym.paper import checks
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import evaluate, identical
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C, births, deaths, gamma, i, lam, n
from staticq_sym.verdicts.claim import Claim, Method, Statement

EQUATION_2 = "prod(lam[k], k, 0, i - 1) / (1 + sum(prod(lam[k], k, 0, n), n, 0, oo))"
EQUATION_3 = "(1 - lam)/(1 - lam**(gamma + 2)) * lam**i"
EQUATION_3_AT_ONE = "1/(gamma + 2)"
EQUATION_5 = "1/(1 + lam)"
EQUATION_7 = "lam/(1 + lam)"
EQUATION_10 = """prod(lam[k]/mu[k + 1], k, 0, i - 1)
    / (1 + sum(prod(lam[k]/mu[k + 1], k, 0, n), n, 0, oo))"""

_STATIC = r"\mathbb{P}_i(\pi^{\lambda, \gamma})"
_RATES = (sp.Rational(1, 3), sp.Rational(7, 2))


def dynamic_law(printed: str, servers: int) -> Statement:
    """The print is for any number of servers, or for one. `servers` is where NumPy looks."""
    one_server = servers == 1
    service = laws.general_service(one_server)
    weight = partial(laws.general_weight, service=service)
    # A policy that stops selling in state 4, so that its infinite sum ends there.
    rates = [sp.Rational(5, 2), 2, sp.Rational(3, 4), sp.Rational(1, 5)]
    policy = {births[state]: rate for state, rate in enumerate([*rates, 0, 0])}
    policy |= {deaths[state]: min(state, servers) for state in range(1, len(policy) + 1)}
    solved = chain.solve([float(rate) for rate in rates], servers).probabilities
    samples = [({**policy, sp.oo: len(rates), i: state}, each) for state, each in enumerate(solved)]
    law = laws.general_law(i, one_server)
    found = checks.judge_formula(r"\mathbb{P}_i(\pi)", printed, law, samples)
    return checks.needing(found, laws.balanced(weight, births[n], service(n + 1)))


def one_server_law(name: str, printed: str, rate: sp.Expr) -> Statement:
    def weight(state: sp.Expr) -> sp.Expr:
        return laws.weight_waiting(state - 1, rate, 1)

    samples = [
        ({lam: each, gamma: cutoff, i: state}, probability)
        for each in (_RATES if rate is lam else [rate])
        for cutoff in (0, 3)
        for state, probability in enumerate(chain.static(float(each), 1, cutoff).probabilities)
    ]
    law = sp.powsimp(sp.factor(weight(i) / laws.general_total(rate, 1)), deep=True)
    found = checks.judge_formula(name, printed, law, samples)
    return checks.needing(found, laws.balanced(weight, rate, 1))


def no_line(state: int, printed: str) -> Statement:
    """The probability of a state under cutoff 0."""
    samples = [
        ({lam: each}, chain.static(float(each), 1, 0).probabilities[state]) for each in _RATES
    ]
    name = rf"\mathbb{{P}}_{state}(\pi^{{\lambda, 0}})"
    return checks.judge_formula(name, printed, laws.stationary(lam, 1, 0)[state], samples)


#: Equation (10) for a static policy with γ ≥ C − 1: 1/P₀, for λ ≠ C and for λ = C.
STATIC_TOTAL = """sum(lam**l/fact(l), l, 0, C)
    + lam**C/fact(C) * (lam/(C - lam)) * (1 - (lam/C)**(gamma + 1 - C))"""
STATIC_TOTAL_AT_C = "sum(C**l/fact(l), l, 0, C) + (gamma + 1 - C) * (C**C/fact(C))"


def static_law(digits: int) -> Statement:
    def agrees(rate: sp.Expr, point: dict[sp.Expr, sp.Expr]) -> bool:
        load, size = evaluate(rate, point), (point[C], point[gamma])
        others = (chain.static(float(load), *size), measures(Fraction(load.p, load.q), *size))
        return all(
            checks.matches(expression, [(point, getattr(other, name)) for other in others])
            for name, expression in vars(laws.general_measures(rate)).items()
        )

    forms = ((STATIC_TOTAL, lam), (STATIC_TOTAL_AT_C, C))
    holds = checks.shown(
        laws.balanced(laws.weight_serving, lam, n + 1),
        laws.balanced(laws.weight_waiting, lam, C),
        identical(laws.weight_waiting(0), laws.weight_serving(C)),
        all(identical(formula(text).expression, laws.general_total(rate)) for text, rate in forms),
    )
    points = ({C: 3, gamma: 2, lam: _RATES[0]}, {C: 2, gamma: 5, lam: _RATES[1]})
    layers_agree = all(agrees(rate, point) for rate in (lam, C) for point in points)
    total = checks.cases((STATIC_TOTAL, r"\lambda \neq C"), (STATIC_TOTAL_AT_C, r"\lambda = C"))
    derived = rf"\frac{{1}}{{\mathbb{{P}}_0}} = {total}"
    return Statement(
        holds, Method.PARTS, layers_agree, "closed forms for all γ ≥ C − 1", derived=derived
    )


CLAIMS = (
    Claim(
        "equation-2.law",
        "With one server, this is the stationary law of any stable policy.",
        lambda digits: dynamic_law(EQUATION_2, servers=1),
        formal=("equation_2",),
    ),
    Claim(
        "equation-3.law",
        "With one server, this is the stationary law of a static policy whose rate is not 1.",
        lambda digits: one_server_law(_STATIC, EQUATION_3, lam),
        formal=("equation_3",),
    ),
    Claim(
        "equation-3.rate-one",
        "With one server and rate 1, the γ + 2 states are equally likely.",
        lambda digits: one_server_law(
            r"\mathbb{P}_i(\pi^{1, \gamma})", EQUATION_3_AT_ONE, sp.S.One
        ),
        formal=("equation_3",),
    ),
    Claim(
        "equation-5.revenue",
        "With one server and cutoff 0, this share of the arrivals is admitted.",
        lambda digits: no_line(0, EQUATION_5),
        formal=("equations_5_and_7",),
    ),
    Claim(
        "equation-7.congestion",
        "With one server and cutoff 0, this is the mean number in system.",
        lambda digits: no_line(1, EQUATION_7),
        formal=("equations_5_and_7",),
    ),
    Claim(
        "equation-10.law",
        "With C servers, this is the stationary law of any stable policy.",
        lambda digits: dynamic_law(EQUATION_10, servers=3),
        formal=("equation_10",),
    ),
    Claim(
        "equation-10.static",
        "For a static policy the law, and so blocking, congestion and sojourn, have closed forms "
        "in γ and C, at rate C too.",
        static_law,
        in_words="The weights solve the balance equations on each side of state C. The measures "
        "are their sums.",
        formal=(
            "equation_10_static",
            "static_measures",
            "static_measures_without_waiting",
            "sympy_measures_are_right",
        ),
    ),
)
