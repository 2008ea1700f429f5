"""Recognise a SciPy distribution, in any of its forms, and read it as valuations."""

import time
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from staticq_sym.core.inputs import read_number
from staticq_sym.demand.valuations import continuous
from staticq_sym.demand.valuations.reading import KINDS, Reading, read_atoms, read_lattice, refuse
from staticq_sym.pricing.curves import Floats

#: Families whose density is log-concave, so that their hazard rate is monotone: always, or if
#: no shape parameter is below 1.
_LOG_CONCAVE = (
    *(stats.norm, stats.halfnorm, stats.truncnorm, stats.uniform, stats.triang, stats.expon),
    *(stats.truncexpon, stats.logistic, stats.laplace, stats.rayleigh, stats.gumbel_r),
)
_LOG_CONCAVE_FROM_1 = stats.gamma, stats.erlang, stats.weibull_min, stats.beta
#: The same among SciPy's newer classes, and the changes to one that keep its density log-concave.
_LOG_CONCAVE_CLASSES = "Normal", "StandardNormal", "Uniform", "Logistic"
_CHANGES = "ShiftedScaledDistribution", "TruncatedDistribution"


@dataclass(frozen=True)
class Law:
    """The functions of a distribution, under the names that a frozen one has."""

    name: str
    support: Any
    sf: Any
    isf: Any
    pdf: Any = None
    pmf: Any = None

    def __str__(self) -> str:
        return self.name


def read_distribution(
    given: Any, arrivals: float, shift: float = 0.0, scale: float = 1.0
) -> Reading:
    """The valuations shift + scale·X, for a positive scale.

    X is a frozen distribution, one that needs no parameters, one such as `stats.Normal()`, or
    what `stats.ecdf` returns.
    """
    if hasattr(steps := getattr(given, "cdf", given), "quantiles"):
        return _read_steps(steps, arrivals)
    if isinstance(given, stats.gaussian_kde):
        rule = "must not be a kernel estimate: give the sample itself, or its .resample(100_000)[0]"
        raise refuse("gaussian_kde", rule)
    if isinstance(given, stats.rv_continuous | stats.rv_discrete):
        if given.numargs:
            rule = f"must be frozen, by calling it with its parameters ({given.shapes})"
            raise refuse(given.name, rule)
        given = given()
    given = _in_floats(given)
    law = _law(given)
    with np.errstate(all="ignore"):
        low, high = law.support()
        if np.ndim(low) or np.ndim(high):
            raise refuse(law, "must be one distribution, with no arrays as parameters")
        if not low <= high:
            raise refuse(law, "must have valid parameters, such as a positive scale")
        family = getattr(given, "dist", None)
        if isinstance(family, stats.rv_discrete):
            # SciPy finds no mass at a value that a fractional loc has moved by a rounding error.
            _, loc, _ = family._parse_args(*given.args, **given.kwds)
            if hasattr(family, "xk"):
                values = shift + scale * np.asarray(family.xk + loc, dtype=float)
                return read_atoms(values, family.pk, arrivals, "a discrete distribution")
            named = {key: each for key, each in given.kwds.items() if key != "loc"}
            unmoved = family(*given.args[: family.numargs], **named)
            law, shift = _law(unmoved, law.name), shift + scale * float(loc)
        if law.pmf:
            return read_lattice(law, arrivals, shift, scale)
        # SciPy's own inverse for this family often fails, with a warning that it alone could mute.
        # A truncated one keeps it, since its sf is an integral, and too slow to search.
        is_wald = isinstance(_family(given)[0], type(stats.invgauss))
        isf = partial(_invert, law.sf, low) if is_wald and high == np.inf else law.isf
        moved = Law(
            law.name,
            lambda: (shift + scale * low, shift + scale * high),
            lambda prices: law.sf((prices - shift) / scale),
            lambda shares: shift + scale * isf(shares),
            lambda prices: law.pdf((prices - shift) / scale) / scale,
        )
        # Given only a distribution function, SciPy takes differences of it for the density.
        rough = getattr(type(family), "_pdf", None) is stats.rv_continuous._pdf
        return continuous.read_continuous(moved, arrivals, _is_log_concave(*_family(given)), rough)


def _invert(sf: Any, lowest: float, shares: Floats) -> Floats:
    """Where `sf` falls to each share, to the last bit of the distance above the `lowest` value."""
    bits = np.zeros(len(shares), dtype=np.int64)  # Positive floats are ordered as their bits are.
    for shift in range(60, -1, -4):
        tried = bits + (np.arange(1, 8 if shift == 60 else 16) << shift)[:, None]
        bits += (sf(lowest + tried.view(np.float64)) > shares).sum(axis=0) << shift
    return lowest + bits.view(np.float64)


def _read_steps(steps: Any, arrivals: float) -> Reading:
    """An empirical distribution function, or its survival function: each step is a share."""
    shares = np.abs(np.diff(steps.probabilities, prepend=steps.evaluate(-np.inf)))
    if not abs(shares.sum() - 1) < 1e-9:
        rule = "must not be empty, nor censored at its highest value: the best price may be higher"
        raise refuse("an ecdf", rule)
    return read_atoms(steps.quantiles, shares, arrivals, "a sample")


def name_of(given: Any) -> str:
    """A distribution as it would be typed.

    >>> name_of(stats.gamma(3, scale=2))
    'gamma(3, scale=2)'
    """
    if hasattr(getattr(given, "cdf", given), "quantiles"):
        return "an ecdf"
    if not hasattr(given, "dist"):
        return str(getattr(given, "name", given))
    parameters = [*map(str, given.args), *(f"{key}={value}" for key, value in given.kwds.items())]
    return f"{given.dist.name}({', '.join(parameters)})"


def _in_floats(given: Any) -> Any:
    """SciPy freezes a distribution with exact parameters, and then cannot work with them."""
    if not isinstance(getattr(given, "dist", None), stats.rv_continuous | stats.rv_discrete):
        return given

    def plain(each: Any) -> Any:
        is_exact = np.ndim(each) == 0 and np.asarray(each).dtype.kind not in "iuf"
        return float(read_number("valuations", each)) if is_exact else each

    named = {key: plain(each) for key, each in given.kwds.items()}
    return given.dist(*map(plain, given.args), **named)


def _law(given: Any, name: str = "") -> Law:
    name = name or name_of(given)
    if isinstance(given, Law):
        return given
    if isinstance(getattr(given, "dist", None), stats.rv_continuous | stats.rv_discrete):
        masses = getattr(given, "pdf", None), getattr(given, "pmf", None)
        return Law(name, given.support, given.sf, given.isf, *masses)
    if not hasattr(given, "iccdf"):
        raise refuse(type(given).__name__, f"must be {KINDS}")
    discrete = any(kind.__name__ == "DiscreteDistribution" for kind in type(given).__mro__)
    masses = (None, given.pmf) if discrete else (given.pdf, None)
    return Law(name, given.support, given.ccdf, given.iccdf, *masses)


def _family(given: Any) -> tuple[Any, Any]:
    """The family and its shape parameters, or None. SciPy has no public way to ask."""
    while type(given).__name__ in _CHANGES:
        given = given._dist
    if hasattr(given, "dist"):
        return given.dist, given.dist._parse_args(*given.args, **given.kwds)[0]
    if hasattr(given, "_pdf_formula"):  # `stats.make_distribution` borrows its family's method.
        return getattr(given._pdf_formula, "__self__", None), given._parameters.values()
    return None, ()


def _is_log_concave(family: Any, shapes: Any) -> bool:
    """Whether the density is known to be."""
    kind = type(family)
    if kind in map(type, _LOG_CONCAVE_FROM_1):
        return bool(min(shapes) >= 1)
    is_scipys = kind.__module__.startswith("scipy.")
    return kind in map(type, _LOG_CONCAVE) or (is_scipys and kind.__name__ in _LOG_CONCAVE_CLASSES)


def from_density(name: str, density: Any, low: float, high: float) -> Law:
    """A distribution known only by its density, which is integrated and inverted numerically."""
    from scipy.stats.sampling import NumericalInversePolynomial

    def pdf(points: Floats) -> Floats:
        points = np.asarray(points, dtype=float)
        return np.where((low <= points) & (points <= high), np.nan_to_num(density(points)), 0.0)

    deadline = time.thread_time() + continuous.MAX_SECONDS

    def pdf_in_time(point: float) -> float:
        if time.thread_time() > deadline:
            raise RuntimeError("SciPy's integration takes too long")
        return float(pdf(np.array(point)))

    with np.errstate(all="ignore"):
        spread = np.geomspace(1e-9, 1e12, 20_001)
        inner = np.linspace(max(low, -1e12), min(high, 1e12), 20_001)
        points = np.unique(np.concatenate([-spread, spread, inner]))
        points = points[(low < points) & (points < high)]
        mass = np.cumsum(pdf(points[1:]) * np.diff(points))
        if not 0.9 < mass[-1] < 1.1:
            rule = f"must have a density whose integral is 1 from {low:g} to {high:g}"
            raise refuse(name, f"{rule}: or use scipy.stats, or give a large sample of it")
        centre = points[1 + mass.searchsorted(0.5)]
        try:
            table = NumericalInversePolynomial(
                Law(name, None, None, None, pdf_in_time),
                center=centre,
                domain=(low, high),
                u_resolution=1e-13,
            )
            pdf_in_time(centre)  # In case SciPy went on after the error.
        except RuntimeError:
            rule = "has a density that cannot be integrated reliably: give a large sample of it"
            raise refuse(name, rule) from None
        # The table is scaled to a total of 1 over what it found, so its slope tells what it missed.
        low_end, middle, high_end = table.ppf(np.add.outer([-1e-5, 0, 1e-5], [0.21, 0.47, 0.83]))
        total = np.median(pdf(middle) * (high_end - low_end) / 2e-5)

    def isf(shares: Floats) -> Floats:
        return np.where(shares > 1e-9, table.ppf(1 - shares), np.nan)

    def sf(prices: Floats) -> Floats:
        return np.asarray(1 - table.cdf(prices))

    if not abs(total - 1) < 1e-6:
        rule = "must have a density with no gap, whose integral is 1: or give a large sample of it"
        raise refuse(name, rule)
    return Law(name, lambda: (low, high), sf, isf, pdf)
