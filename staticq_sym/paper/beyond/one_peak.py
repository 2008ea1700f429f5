"""The congestion ratio has one peak, and so g has a closed form once the cutoff is high enough.

One peak for such a ratio of series is known: Karp, Vishnyakova and Zhang, arXiv:2408.01755.
"""

from fractions import Fraction
from itertools import count

from staticq_sym.certified.bounds import bounds
from staticq_sym.paper.checks import inverse_erlang
from staticq_sym.steps.certificates import Certificates
from staticq_sym.steps.term import evaluate
from staticq_sym.verdicts.claim import Claim, Method, Statement

SERVERS = (1, 2, 3, 5, 10, 100)
_THRESHOLD = (
    "beyond.closed-form/moments",
    "beyond.closed-form/rational",
    "beyond.closed-form/not-before",
    "beyond.closed-form/one-change",
    "beyond.closed-form/by-then",
)


def first_cutoff(servers: int) -> int:
    """The least γ >= C whose worst case lies at λ = C.

    >>> first_cutoff(1), first_cutoff(10)
    (3, 16)
    """
    quartic = Certificates().step("beyond.closed-form/quartic").claims[0].args[1]
    known = {"C": Fraction(servers), "J": inverse_erlang(servers)}
    places = next(n for n in count(1) if evaluate(quartic, known | {"n": Fraction(n)}) >= 0)
    return servers - 1 + places


def _first_cutoffs(digits: int) -> Statement:
    """H against the other layer, which brackets the root of variance less mean."""
    firsts = {servers: first_cutoff(servers) for servers in SERVERS}
    agrees = all(
        bounds(servers, cutoff - 1, digits).worst_rate.upper
        < servers
        == bounds(servers, cutoff, digits).worst_rate.lower
        for servers, cutoff in firsts.items()
    )
    cutoffs, servers = (", ".join(map(str, each)) for each in (firsts.values(), firsts))
    return Statement(True, Method.EXACT, agrees, f"γ = {cutoffs} for C = {servers}")


CLAIMS = (
    Claim(
        "beyond.one-peak",
        "For γ < C the congestion ratio f falls from 1. Otherwise it has one peak, and g(γ, C) is"
        " f at the smaller of that peak and C.",
        proof=(
            "beyond.one-peak/slope",
            "beyond.one-peak/strictly",
            "beyond.one-peak/one-turn",
            "beyond.one-peak/nobody-waits",
            "beyond.one-peak/turns",
            "beyond.one-peak/at-capacity",
            "beyond.one-peak/inside",
            *_THRESHOLD,
        ),
        in_words="The steps treat a peak below C and one above it apart. Together the cases give "
        "g.",
        formal=("one_peak", "one_peak_without_waiting"),
    ),
    Claim(
        "beyond.closed-form",
        "From about γ = C + 2√C on, g(γ, C) is rational.",
        proof=_THRESHOLD,
        formal=("closed_form_of_g",),
    ),
    Claim(
        "beyond.closed-form.first-cutoffs",
        "These are the first cutoffs at which the worst case lies at λ = C.",
        _first_cutoffs,
        _THRESHOLD,
    ),
)
