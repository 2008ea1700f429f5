"""One server and a given service law: the queue's formulas, and the bounds that follow.

With cutoff 1 everything depends on u = G*(λ), the chance that nobody arrives during a service. For
higher cutoffs, the variance of the service time alone gives a bound on revenue.
"""

from functools import cache

import sympy as sp

from staticq_sym.paper.beyond.service.queues import ERRATIC, STEADY, enclosed, solved
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import identical, nonnegative
from staticq_sym.symbolic.general_service import (
    arrival_chances,
    departure_weights,
    from_arrival_chances,
    mean,
    one_server,
)
from staticq_sym.symbolic.service_laws import (
    CONSTANT,
    EXPONENTIAL,
    transform,
    variance,
)
from staticq_sym.symbolic.symbols import lam
from staticq_sym.verdicts.claim import Claim, Method, Statement

u = sp.Symbol("u", positive=True)
#: With cutoff 1: the share admitted, the mean number in the system and the mean sojourn.
STATED = (1 / (lam + u), 1 - (1 - lam) / (lam + u), 2 - (1 - u) / lam)
#: With cutoff 1 and constant service, congestion grows by less than this.
CONSTANT_FACTOR = sp.Rational("1.0988")
#: Laws that are at least as steady as the exponential, by their transforms.
STEADIER = (STEADY,)
#: An even number, so that Taylor's polynomial lies above exp(−λ).
_TAYLOR_DEGREE = 8
_LAST_CUTOFF = 3
_SHOWN_DIGITS = 5
_FIELD = sp.field([lam, u], sp.ZZ)[0]


def revenue_from_variance(cutoff: int, spread: sp.Expr) -> sp.Expr:
    """The share of the revenue that a variance of `spread` guarantees, for γ ≥ 1."""
    return 2 * cutoff / (2 * cutoff + 1 + spread)


@cache
def _derived() -> tuple[sp.Expr, ...]:
    """The three measures in `STATED`, from the balance equations."""
    probabilities = from_arrival_chances([u], lam)
    admitted, customers = 1 - probabilities[-1], mean(probabilities)
    measures = admitted, customers, customers / (lam * admitted)
    return tuple(_FIELD.from_expr(each).as_expr() for each in measures)


def _queue(digits: int) -> Statement:
    """The usual form of the M/G/1/K law, against the balance equations, whatever the aₖ."""
    chances = sp.symbols(f"a:{_LAST_CUTOFF}")
    sums = [sp.S.One]
    for j in range(_LAST_CUTOFF):
        later = sum(chances[k] * sums[j + 1 - k] for k in range(1, j + 1))
        sums.append((sums[j] - later) / chances[0])
    weights = departure_weights(chances)
    holds = all(identical(each, sum(weights[: j + 1])) for j, each in enumerate(sums))

    queue = solved(STEADY, sp.S.Half, 1, _LAST_CUTOFF)
    point = dict(zip(chances, arrival_chances(STEADY, queue.rate, _LAST_CUTOFF), strict=True))
    sums = [each.xreplace(point) for each in sums]
    scale = 1 + queue.rate * sums[-1]
    holds &= queue.admitted == sums[-1] / scale
    holds &= queue.mean_in_system == _LAST_CUTOFF + 1 - sum(sums) / scale
    exponential = one_server(EXPONENTIAL, queue.rate, _LAST_CUTOFF)
    paper = laws.stationary(queue.rate, 1, _LAST_CUTOFF)
    return Statement(holds, Method.PARTS, queue.confirmed and exponential == list(paper))


def _cutoff_one(digits: int) -> Statement:
    holds = all(map(identical, _derived(), STATED))
    queue = solved(ERRATIC, sp.S.Half, 1, 1)
    point = {lam: queue.rate, u: transform(ERRATIC).xreplace({lam: queue.rate})}
    measures = [queue.admitted, queue.mean_in_system, queue.mean_sojourn]
    confirmed = queue.confirmed and measures == [each.xreplace(point) for each in _derived()]
    return Statement(holds, Method.PARTS, confirmed)


def _steadier(digits: int) -> Statement:
    """Each measure worsens as u grows, and is the paper's at the exponential's u."""
    slopes = (_FIELD.from_expr(each).diff(_FIELD(u)).as_expr() for each in _derived())
    admitted, customers, sojourn = slopes
    # This takes every value in (0, 1] as λ runs through the numbers from 0 up.
    light = {lam: 1 / (1 + lam)}
    worsens = (-admitted, customers.xreplace(light), sojourn)
    exponential, paper = transform(EXPONENTIAL), laws.measures(lam, 1, 1)
    holds = all(map(nonnegative, worsens)) and all(
        nonnegative(exponential - transform(law)) for law in STEADIER
    )
    ours = (each.xreplace({u: exponential}) for each in _derived())
    theirs = (1 - paper.blocking, paper.mean_in_system, paper.mean_sojourn)
    return Statement(holds, Method.PARTS, all(map(identical, ours, theirs)))


def _constant(digits: int) -> Statement:
    """Congestion rises with u, so a polynomial above exp(−λ) leaves only a count of roots."""
    above = sp.Poly([(-1) ** k / sp.factorial(k) for k in range(_TAYLOR_DEGREE, -1, -1)], lam)
    top, bottom = (sp.Poly(each, u, lam) for each in sp.fraction(_derived()[1]))
    slack = (CONSTANT_FACTOR * lam * bottom - top).as_expr().xreplace({u: above.as_expr()})
    room = sp.Poly(slack, lam).exquo(sp.Poly(lam, lam))
    holds = bool(room.eval(1) > 0) and not room.intervals(inf=0, sup=1)

    queue = solved(CONSTANT, 1, 1, 1)
    share, sojourn = enclosed(queue.admitted, digits), enclosed(queue.mean_sojourn, digits)
    stated = (1 / (1 + sp.exp(-1)), 1 + sp.exp(-1))
    holds &= [share.exact, sojourn.exact] == [enclosed(each, 1).exact for each in stated]
    summary = (
        f"revenue at least {share.decimal(_SHOWN_DIGITS, 'down')}, congestion at most "
        f"{float(CONSTANT_FACTOR)}, sojourn at most {sojourn.decimal(_SHOWN_DIGITS, 'up')}"
    )
    return Statement(holds, Method.EXACT, queue.confirmed, summary, value=share)


def _variance(digits: int) -> Statement:
    """The weights add up to a renewal function, whatever the aₖ. Then the bound, in instances."""
    chances = sp.symbols(f"a:{_LAST_CUTOFF}")
    weights = departure_weights(chances)
    # At the rate 1, the residual of a service sees k arrivals as often as a service sees more.
    residual = [1 - sum(chances[: k + 1]) for k in range(_LAST_CUTOFF)]
    sums = [sum(weights[: j + 1]) for j in range(_LAST_CUTOFF + 1)]
    holds = all(
        identical(sums[j], 1 + sum(residual[k] * sums[j - k] for k in range(j)))
        for j in range(1, _LAST_CUTOFF + 1)
    )
    confirmed = True
    for law in (ERRATIC, STEADY):
        for cutoff in (1, _LAST_CUTOFF):
            queue = solved(law, 1, 1, cutoff)
            holds &= bool(queue.admitted >= revenue_from_variance(cutoff, variance(law)))
            confirmed &= queue.confirmed
    return Statement(holds, Method.PARTS, confirmed)


CLAIMS = (
    Claim(
        "beyond.service.queue",
        "With one server and any service law, blocking and congestion follow from the chances of "
        "0, 1, 2, ... arrivals during a service.",
        _queue,
        in_words="That departures see what arrivals see, and the recursion for every γ.",
    ),
    Claim(
        "beyond.service.cutoff-1",
        "With one server and cutoff 1, the static policy keeps at least 1/(1 + u) of the revenue "
        "and multiplies the sojourn by at most 1 + u, where u is the mean of exp(−S) for a service "
        "time S of mean 1. Neither bound can be improved, for any law.",
        _cutoff_one,
        in_words="That the rate 1 is worst, and what the optimal policy does in a large market.",
    ),
    Claim(
        "beyond.service.cutoff-1.steadier",
        "With one server and cutoff 1, the paper's three bounds hold for constant service times "
        "and for every Erlang law.",
        _steadier,
        in_words="That every such law has a transform below the exponential's.",
    ),
    Claim(
        "beyond.service.cutoff-1.constant",
        "With one server, cutoff 1 and constant service times, the static policy keeps at least "
        "1/(1 + 1/e) of the revenue, and multiplies the sojourn by at most 1 + 1/e and congestion "
        f"by less than {float(CONSTANT_FACTOR)}.",
        _constant,
        in_words="That the rate 1 is the worst, and the bounds on the optimal policy.",
    ),
    Claim(
        "beyond.service.variance",
        "With one server, γ ≥ 1 and a service time S of mean 1, the static policy keeps at least "
        "2γ/(2γ + 1 + Var S) of the revenue.",
        _variance,
        in_words="The renewal equation for every γ, Wald's identity, and that the rate 1 is worst.",
    ),
)
