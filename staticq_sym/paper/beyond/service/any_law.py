"""What holds for every service law once customers wait, and that no more can be promised.

In order of arrival, and for γ ≥ C − 1, the static policy keeps the revenue that it would with no
waiting places, and multiplies congestion and sojourn by at most (γ + 1)/C. If the servers share
their time among all who are present, the paper's own bounds hold.
"""

from fractions import Fraction

import sympy as sp

from staticq_sym.certified.bounds import any_law_bounds
from staticq_sym.paper.beyond.service.queues import ERRATIC, STEADY, all_agree, in_floats, solved
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.general_service import Discipline, mean, one_server, rare_long_jobs
from staticq_sym.symbolic.service_laws import nothing_or_long
from staticq_sym.verdicts.claim import Claim, Method, Statement

#: Pairs of servers and cutoff.
SYSTEMS = ((1, 1), (1, 3), (2, 0), (2, 3), (3, 3))
#: Queues that have the exponential's law whatever the service: discipline, servers and cutoff.
INSENSITIVE: tuple[tuple[Discipline, int, int], ...] = (
    ("sharing", 1, 1),
    ("sharing", 2, 2),
    ("last-come", 1, 2),
)
#: One over the mean length of a long job, which tends to 0. In a field of rational functions, every
#: result is in lowest terms.
_SHORT = sp.field("t", sp.ZZ)[1]
_TRIAL_SIZE = 7


def _within_bounds(digits: int) -> Statement:
    """The bounds that `guarantee` gives, against exact queues at the highest matched rate."""
    holds = confirmed = True
    for servers, cutoff in SYSTEMS:
        share, factor = any_law_bounds(servers, cutoff, digits)
        for law in (ERRATIC, STEADY):
            queue = solved(law, servers, servers, cutoff)
            # Congestion over the rate is the sojourn times the share admitted, so it is no larger.
            holds &= bool(queue.admitted >= share.lower and queue.mean_sojourn <= factor.upper)
            confirmed &= queue.confirmed
    return Statement(holds, Method.PARTS, confirmed)


def _limit(quotient: sp.polys.fields.FracElement) -> Fraction:
    """Of a rational function, as the long jobs grow ever longer and rarer."""
    return Fraction(int(quotient.numer(0)), int(quotient.denom(0)))


def _sharp_revenue(digits: int) -> Statement:
    """With rare long jobs, the share admitted at the rate C falls to the bound."""
    holds = confirmed = True
    for servers, cutoff in SYSTEMS:
        if cutoff >= servers:
            blocking = rare_long_jobs(1 / _SHORT, servers, servers, cutoff)[-1]
            holds &= 1 - _limit(blocking) == any_law_bounds(servers, cutoff, digits)[0].lower
            exact = rare_long_jobs(sp.S(_TRIAL_SIZE), servers, servers, cutoff)
            opinion = in_floats(nothing_or_long(_TRIAL_SIZE), servers, servers, cutoff)
            confirmed &= all_agree(exact, opinion.probabilities.tolist())
    return Statement(holds, Method.PARTS, confirmed)


def _sharp_factor(digits: int) -> Statement:
    """One server. The sojourn is at the rate 1, and congestion at 1/√m for long jobs of mean m."""
    holds = confirmed = True
    for cutoff in (1, 3):
        factor = any_law_bounds(1, cutoff, digits)[1].upper
        busy = rare_long_jobs(1 / _SHORT, 1, 1, cutoff)
        quiet = rare_long_jobs(1 / _SHORT**2, _SHORT, 1, cutoff)
        holds &= _limit(mean(busy) / (1 - busy[-1])) == factor == _limit(mean(quiet) / _SHORT)
        trial = [each.as_expr(sp.S.Half) for each in quiet]
        confirmed &= trial == one_server(nothing_or_long(4), sp.S.Half, cutoff)
    return Statement(holds, Method.PARTS, confirmed)


def _sharing(digits: int) -> Statement:
    """The number in the system has its exponential law, and each branch its share of the work."""
    holds = confirmed = True
    for discipline, servers, cutoff in INSENSITIVE:
        for law in (ERRATIC, STEADY):
            rate = sp.Rational(2 * servers, 3)
            queue = solved(law, rate, servers, cutoff, discipline)
            holds &= queue.probabilities == tuple(laws.stationary(rate, servers, cutoff))
            shares = [each.chance * each.mean * queue.mean_in_system for each in law]
            opinion = in_floats(law, rate, servers, cutoff, discipline).by_branch
            confirmed &= queue.confirmed and all_agree(shares, opinion.tolist())
    return Statement(holds, Method.PARTS, confirmed)


CLAIMS = (
    Claim(
        "beyond.service.any-law",
        "For every service law and γ ≥ C − 1, the static policy that serves in order of arrival "
        "keeps Theorem 3's share of the revenue, and multiplies congestion and sojourn by at most "
        "(γ + 1)/C.",
        _within_bounds,
        in_words="That a waiting place never lowers the throughput, and the bound on congestion.",
    ),
    Claim(
        "beyond.service.any-law.revenue",
        "In order of arrival, no cutoff guarantees more than Theorem 3's share of the revenue over "
        "all service laws.",
        _sharp_revenue,
        in_words="The limit for every C and γ, and what the optimal policy does in a large market.",
    ),
    Claim(
        "beyond.service.any-law.factor",
        "With one server, no factor below γ + 1 on the sojourn holds for every service law. Nor "
        "does one on congestion, if the optimal policy serves in order of arrival and does not "
        "know how long a service has left.",
        _sharp_factor,
        in_words="The limit for every γ, and what the optimal policy does in the two markets.",
    ),
    Claim(
        "beyond.service.sharing",
        "Theorems 2, 4 and 5, as corrected, hold for every service law if the servers share their "
        "time among all present, or if there is one server and each arrival interrupts the "
        "customer in service, who resumes later.",
        _sharing,
        in_words="That the law of the number in the system depends on mean service alone.",
    ),
)
