"""A whole certificate for a class of demand and a number of servers."""

import math
from typing import Any

import numpy as np

from staticq_sym.core.errors import ConvergenceError
from staticq_sym.least_share.search.families import Plane, family_certificate
from staticq_sym.least_share.search.mhr import cells
from staticq_sym.least_share.search.values import Progress, rounded, silent

#: The closer a bound for MHR is to the worst exponential demand, the longer its certificate.
_LEAST_GAP = 0.0003


def search(
    demand: str, servers: int, progress: Progress = silent, decimals: int = 6
) -> dict[str, Any]:
    """A certificate for "linear", "exponential" or "mhr" demand. It has yet to be checked.

    The bound for a family has `decimals` places, and is within 10 units of the last.
    """
    heading = {"format": 1, "demand": demand, "servers": servers}
    family = family_certificate(Plane(demand == "linear", servers, decimals), progress)
    if demand != "mhr":
        return heading | family
    thousandths = math.floor(1000 * (float(family["share"]) - _LEAST_GAP))
    try:
        found = cells(servers, thousandths / 1000, progress)
    except ConvergenceError:  # With two servers, this method cannot show a bound so close.
        thousandths -= 1
        found = cells(servers, thousandths / 1000, progress)
    share = f"{thousandths / 1000:.3f}"
    return heading | {"share": share, "witness": family["witness"], "cells": found}


def one_server_equality() -> dict[str, Any]:
    """The certificate behind the argument that no MHR demand is worse than an exponential one."""
    bound, low, high, turn = 0.8756, 27 / 32, 59 / 64, 0.82
    rates = [*np.geomspace(0.1, turn, 40), turn + 0.001]
    return {
        "format": 1,
        "share": str(bound),
        "window": [low, high],
        "below": cells(1, bound, silent, end=low),
        "above": cells(1, bound, silent, start=high),
        "tangents": [rounded(rate) for rate in rates],
    }
