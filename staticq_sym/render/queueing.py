"""A queue in the terminal: its measures, then its likeliest states."""

from staticq_sym.api.queueing import Queue
from staticq_sym.core.display import counted
from staticq_sym.core.value import Value, to_decimal
from staticq_sym.render.console import console

_DIGITS = 10
_SHOWN_STATES = 20
_LONGEST_FRACTION = 27


def print_queue(result: Queue) -> None:
    out = console()
    cutoff = "no cutoff" if result.cutoff is None else f"cutoff {result.cutoff:,}"
    out.print(
        f"{counted(result.servers, 'server')}, {cutoff}, "
        f"arrival rate {to_decimal(result.arrival, _DIGITS)}, "
        f"service rate {to_decimal(result.service_rate, _DIGITS)}",
        style="bold",
    )
    out.print()
    for label, value in (
        ("share turned away", result.blocking),
        ("mean number in system", result.mean_in_system),
        ("mean sojourn if admitted", result.mean_sojourn),
    ):
        out.print(f"  {label:<26}{_number(value)}", soft_wrap=True)
    out.print()
    out.print(f"  {'customers in system':<26}probability", style="bold")
    states = _likeliest(result.probabilities.floats())
    for state in states:
        out.print(f"  {state:<26,}{_number(result.probabilities[state])}", soft_wrap=True)
    listed = len(result.probabilities)
    if len(states) < listed or result.cutoff is None:
        more = f" --json lists {listed:,}." if len(states) < listed else ""
        out.print()
        out.print(f"These are the {len(states)} likeliest states.{more}")


def _likeliest(probabilities: list[float]) -> list[int]:
    """Of states that tie as floats, those nearest the peak come first."""
    peak, states = probabilities.index(max(probabilities)), range(len(probabilities))
    ranked = sorted(states, key=lambda state: (-probabilities[state], abs(state - peak)))
    return sorted(ranked[:_SHOWN_STATES])


def _number(value: Value) -> str:
    text = value.decimal(_DIGITS)
    is_short = value.exact and "/" in value.exact and len(value.exact) <= _LONGEST_FRACTION
    return f"{text:<17} = {value.exact}" if is_short else text
