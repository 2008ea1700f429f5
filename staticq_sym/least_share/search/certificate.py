"""A whole certificate for a class of demand and a number of servers."""

import math
from typing import Any

from staticq_sym.core.errors import ConvergenceError
from staticq_sym.least_share.search.families import Plane, family_certificate
from staticq_sym.least_share.search.mhr import cells
from staticq_sym.least_share.search.values import Progress

#: The closer a bound for MHR is to the worst exponential demand, the longer its certificate.
_LEAST_GAP = 0.0003


def search(demand: str, servers: int, progress: Progress, decimals: int = 6) -> dict[str, Any]:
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
