"""A whole certificate for a class of demand and a number of servers."""

import math
from typing import Any

from staticq_sym.errors import ConvergenceError
from staticq_sym.pricing.least_share.families import family_certificate
from staticq_sym.pricing.least_share.mhr import cells
from staticq_sym.pricing.least_share.values import Progress

#: The closer a bound for MHR is to the worst exponential demand, the longer its certificate.
_LEAST_GAP = 0.0003


def search(demand: str, servers: int, progress: Progress = lambda *_: None) -> dict[str, Any]:
    """A certificate for "linear", "exponential" or "mhr" demand. It has yet to be checked."""
    heading = {"format": 1, "demand": demand, "servers": servers}
    family = family_certificate(demand == "linear", servers, progress)
    if demand != "mhr":
        return heading | family
    thousandths = math.floor(1000 * (float(family["share"]) - _LEAST_GAP))
    try:
        found = cells(servers, thousandths / 1000, progress)
    except ConvergenceError:  # With two servers the chains stop short of that demand.
        thousandths -= 1
        found = cells(servers, thousandths / 1000, progress)
    share = f"{thousandths / 1000:.3f}"
    return heading | {"share": share, "witness": family["witness"], "cells": found}
