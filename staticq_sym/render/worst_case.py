"""The best static policy's least share, in the terminal, with each end rounded to its safe side."""

from staticq_sym.api.worst_case import CLASSES, HardDemands, WorstCase, worst_case
from staticq_sym.core.decimals import percent
from staticq_sym.core.display import counted
from staticq_sym.least_share.check.certificate import STORED_SERVERS
from staticq_sym.render.console import console, wrapped

_WIDTH = 79


def print_worst_case(result: WorstCase) -> None:
    out, member = console(), CLASSES[result.demand]
    width = min(out.width, _WIDTH)
    digits = 6 if result.demand in ("linear", "exponential") else 4
    lower = percent(result.share.lower, digits, "down")
    upper = percent(result.share.upper, digits, "up")
    heading = f"{counted(result.servers, 'server')}, every {member}"
    out.print(wrapped(heading, width), style="bold", soft_wrap=True)
    paragraphs = [
        f"The best static price and cutoff keep at least {lower} of what the best dynamic prices "
        "earn, in revenue less the cost of congestion. That holds at every service rate and cost.",
        *_limits(result, upper),
    ]
    for paragraph in paragraphs:
        out.print()
        out.print(wrapped(paragraph, width), soft_wrap=True)


def _limits(result: WorstCase, upper: str) -> list[str]:
    """Why no more can be promised, and how this stands to the paper."""
    if isinstance(result.witness, HardDemands):
        return [
            "This is Theorem 3's share, and no more can be promised. It is approached as ε falls "
            "to 0, when the price at the arrival rate λ is 1 + ε + εK/(λ + ε³), with "
            f"K = {result.witness.constant.decimal(6)} and with service rate and cost 1."
        ]
    a, b = result.parameters
    rate = f"{b} − {a}p" if result.demand == "linear" else f"{b}·exp(−{a}p)"
    paper = percent(worst_case("regular", result.servers).share.lower, 4, "down")
    evidence = (
        "proved in Coq"
        if result.servers in STORED_SERVERS
        else "argued: its arithmetic is rigorous, but a step is only in prose"
    )
    limits = [
        f"No more than {upper} can be promised. They keep at most that if customers arrive at the "
        f"rate {rate} when the price is p, with service rate and cost 1.",
        f"The upper end is certified. The lower end is {evidence}. "
        f"For every regular demand, Theorem 3 promises {paper}.",
    ]
    if (result.demand, result.servers) == ("mhr", 1):
        limits.append(
            "With one server the upper end is the true one, by a further argument: "
            "see proofs/results/beyond.least-share-sharper.md."
        )
    return limits
