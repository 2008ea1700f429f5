"""The M/M/C queue with a fixed rate and `places` to wait in, at a cost independent of `places`.

The cutoff is C − 1 + places. The chain is a mixture of Erlang's loss system, in states 0 to C, and
a truncated geometric law above it. The moments of a mixture are sums of positive terms, so they
keep their digits in light and in heavy traffic, and at λ = C. Units are those of `curves`.
"""

from dataclasses import dataclass

import numpy as np

from staticq_sym.pricing.curves import Floats, Instances
from staticq_sym.pricing.recurrence import weights

_CELLS_AT_ONCE = 2**16
#: B(2k)/(2k)!, from the highest k down: the series of 1/(eˣ − 1) − 1/x + 1/2, in odd powers.
_BERNOULLI = np.array(
    [-691 / 1307674368000, 1 / 47900160, -1 / 1209600, 1 / 30240, -1 / 720, 1 / 12]
)
_SERIES_BELOW = 0.25


@dataclass(frozen=True)
class Load(Instances):
    """What does not depend on the places: the loss system at `rate`, and log(λ/C)."""

    rate: Floats
    growth: Floats
    log_full: Floats
    busy: Floats
    idle: Floats
    variance: Floats


def load(rate: Floats, servers: int) -> Load:
    """The loss system at each of some positive rates."""
    state = np.arange(servers + 1.0)
    full, busy, idle, variance = np.empty((4, len(rate)))
    step = max(_CELLS_AT_ONCE // servers, 1)
    for start in range(0, len(rate), step):
        part = slice(start, start + step)
        law = weights(rate[part] / state[1:, None])
        law /= law.sum(axis=0)
        full[part] = law[-1]
        busy[part] = np.einsum("i,ij->j", state, law)
        idle[part] = np.einsum("i,ij->j", servers - state, law)
        variance[part] = np.einsum("ij,ij->j", (state[:, None] - busy[part]) ** 2, law)
    return Load(rate, np.log(rate / servers), np.log(full), busy, idle, variance)


@dataclass(frozen=True)
class Queue:
    """`crowded` is the chance that someone waits and `calm` its complement; `line` is the mean
    number waiting when someone does."""

    load: Load
    servers: int
    places: Floats
    crowded: Floats
    calm: Floats
    line: Floats

    @property
    def throughput(self) -> Floats:
        return self.calm * self.load.busy + self.crowded * self.servers

    @property
    def idle(self) -> Floats:
        return self.calm * self.load.idle

    @property
    def waiting(self) -> Floats:
        return self.crowded * self.line

    @property
    def blocking(self) -> Floats:
        """The chance that the system is full."""
        decay, places = np.maximum(np.abs(self.load.growth), 1e-100), np.maximum(self.places, 1)
        likeliest = np.expm1(-decay) / np.expm1(-places * decay)
        last = likeliest * np.where(self.load.growth > 0, 1.0, np.exp((1 - places) * decay))
        return np.where(self.places > 0, self.crowded * last, np.exp(self.load.log_full))

    def objective(self, price: Floats) -> Floats:
        return price * self.throughput - self.waiting

    def slope(self, price: Floats, markup: Floats) -> Floats:
        """The derivative of the objective in log λ. That of a mean is its covariance with L."""
        decay, both = np.abs(self.load.growth), self.calm * self.crowded
        spread = self.places**2 * _mean_slope(self.places * decay) - _mean_slope(decay)
        gap = self.load.idle + self.line
        throughput = self.calm * self.load.variance + both * self.load.idle * gap
        waiting = self.crowded * spread + both * self.line * gap
        return price * throughput - waiting - markup * self.throughput


def queue(load: Load, servers: int, places: Floats) -> Queue:
    """The queue with these many places to wait in.

    >>> queue(load(np.array([1.0]), 1), 1, np.array([2.0])).waiting.round(12)
    array([0.75])
    """
    decay = np.maximum(np.abs(load.growth), 1e-100)
    heavy = load.growth > 0
    mass = np.expm1(-places * decay) / np.expm1(-decay)
    log_odds = load.log_full + np.where(heavy, places, 1) * load.growth + np.log(mass)
    from_likelier_end = _mean(decay) - places * _mean(places * decay)
    line = np.where(heavy, places - from_likelier_end, 1 + from_likelier_end)
    odds = np.exp(log_odds)
    return Queue(load, servers, places, 1 / (1 + 1 / odds), 1 / (1 + odds), line)


def best_places(
    load: Load, servers: int, price: Floats, least: Floats | None = None, most: Floats | None = None
) -> Floats:
    """The best number of places at a net price, known to lie from `least` to `most`.

    The objective Z is the mean of q·min(L, C) − max(L − C, 0), so place n raises it exactly when
    qC − n > Z, that is when n < q·E[idle] + E[waiting]. This test does not compare two objectives,
    so it finds the true best cutoff even where all long ones agree to rounding. Of two that tie
    exactly, it takes the shorter.
    """
    least = np.zeros_like(price) if least is None else least.copy()
    most = np.floor(price * load.idle) if most is None else most.copy()
    halve = False
    while (active := np.flatnonzero(least < most)).size:
        low, high = least[active], most[active]
        # Try the upper end and the middle in turn. The first usually settles light traffic at once,
        # and the second keeps the steps few in heavy traffic.
        probe = np.ceil((low + high) / 2) if halve else high
        tried = queue(load.take(active), servers, probe)
        worth = price[active] * tried.idle + tried.waiting
        pays = probe < worth
        least[active] = low = np.where(pays, probe, low)
        most[active] = np.clip(np.floor(worth), low, np.where(pays, high, probe - 1))
        halve = not halve
    return least


def _mean(x: Floats) -> Floats:
    """1/(eˣ − 1) − 1/x."""
    return np.where(
        x < _SERIES_BELOW, x * np.polyval(_BERNOULLI, x * x) - 0.5, 1 / np.expm1(x) - 1 / x
    )


def _mean_slope(x: Floats) -> Floats:
    """The derivative of `_mean`."""
    series = np.polyval(_BERNOULLI * np.arange(11, 0, -2), x * x)
    return np.where(x < _SERIES_BELOW, series, 1 / x**2 - 0.25 / np.sinh(x / 2) ** 2)
