"""Judge a figure from someone else's random sample by a sample of our own.

Each rule gives the range in which their figure should lie if both samples come from one law. A
print agrees if a number in that range could have been printed so. One rule serves a whole table.

**Error rate.** A table of correct figures has a cell rejected with probability at most 1%. That is
divided evenly among its cells (Bonferroni), so it holds however the cells depend on each other.

**An average** should lie within z standard errors of ours, where the standard error counts both
samples and z is the two-sided normal quantile: 3.81 for 72 cells. This rests on the central limit
theorem, so its error rate is approximate, and it wants a sample at least as large as theirs.

**A worst case** is an order statistic, with a test on each side.

- Too mild. Whatever the law, k of our n draws are all worse than each of their m with probability
  at most n(n − 1)…(n − k + 1) / ((n + m)…(n + m − k + 1)). The range ends at our k-th worst, for
  the least k that makes this rare enough: 13 for 72 cells and n = m = 1,000.
- Too severe. No sample can show that, so the range ends at the worst value known to be possible
  at all. If that comes from a search, the error rate holds as far as the search is right.

**Rounding.** A sampled print may have been rounded to nearest or cut short, so 99.9% stands for
anything from 99.85% to 100%. A print with fewer digits than the tables have is only rounded.
A bound, as in "at most 4%", stands for 3% to 4%.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import NormalDist

from staticq_sym.core.decimals import float_percent
from staticq_sym.verdicts.printed import Comparison, Printed

FAMILY_WISE_ERROR = 0.01
#: Ranges are rounded to this, so that 1 − 1e-16 on one machine is not 1 + 1e-16 on another.
_DECIMALS = 9
_TABLE_UNIT = Fraction(1, 1000)


@dataclass(frozen=True)
class Range:
    """Where a sampled figure should lie."""

    low: float
    high: float

    def admits(self, printed: Printed, *, at_most: bool = False) -> Comparison:
        """Whether a number in this range could have been printed so.

        >>> Range(0.9712, 0.9788).admits(Printed.read("98.8%"))
        Comparison(agrees=False, margin='above the 97.12% to 97.88% that sampling explains')
        """
        cut = printed.unit if printed.unit <= _TABLE_UNIT else printed.unit / 2
        below, above = (printed.unit, 0) if at_most else (printed.unit / 2, cut)
        low, high = (round(Fraction(end), _DECIMALS) for end in (self.low, self.high))
        too_low, too_high = printed.number + above < low, printed.number - below > high
        side = "below" if too_low else "above" if too_high else "fits"
        return Comparison(not (too_low or too_high), f"{side} the {self} that sampling explains")

    def percent(self, number: float) -> str:
        """`number` as a percentage, with more decimals if this range is narrow."""
        decimals = next((n for n in range(2, 6) if self.high - self.low > 10 ** (-n - 1)), 6)
        return float_percent(number, decimals)

    def __str__(self) -> str:
        return f"{self.percent(self.low)} to {self.percent(self.high)}"


def average_range(mean: float, deviation: float, ours: int, theirs: int, cells: int) -> Range:
    """The range for their average, from the mean and standard deviation of our sample."""
    z = NormalDist().inv_cdf(1 - FAMILY_WISE_ERROR / cells / 2)
    margin = z * deviation * math.sqrt(1 / ours + 1 / theirs)
    return Range(mean - margin, mean + margin)


def too_many_worse(ours: int, theirs: int, cells: int) -> int:
    """How many of our draws must be worse than their worst case to reject it.

    If our sample is too small to reject anything, this is more than its size.

    >>> too_many_worse(1000, 1000, 72)
    13
    """
    count, chance = 0, 1.0
    while chance > FAMILY_WISE_ERROR / cells:
        chance *= (ours - count) / (ours + theirs - count)
        count += 1
    return count


def worst_range(
    worst_first: Sequence[float], worst_possible: float, ours: int, theirs: int, cells: int
) -> Range:
    """The range for their worst case. `worst_first` is our sample, or enough of its bad end."""
    ends = worst_possible, worst_first[0], worst_first[too_many_worse(ours, theirs, cells) - 1]
    return Range(min(ends), max(ends))
