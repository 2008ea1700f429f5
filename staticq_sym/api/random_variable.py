"""Read a `sympy.stats` variable as valuations, by handing its distribution to SciPy.

SymPy is never asked to integrate or to invert, since it may not come back.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp
from scipy import stats
from sympy.stats.rv import RandomSymbol

from staticq_sym.certified.formula import printable
from staticq_sym.pricing.distributions import from_density, read_distribution
from staticq_sym.pricing.valuations import KINDS, Reading, read_atoms, refuse

_MOST_VALUES = 10_000
#: SciPy's distribution, from the parameters of SymPy's. Others are read by their density.
_FAMILIES: dict[str, Callable[..., Any]] = {
    "Beta": stats.beta,
    "Binomial": lambda n, p, success, failure: (
        stats.binom(n, p) if (success, failure) == (1, 0) else None
    ),
    "Cauchy": stats.cauchy,
    "ChiSquared": stats.chi2,
    "Exponential": lambda rate: stats.expon(scale=1 / rate),
    "Gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
    "Geometric": stats.geom,
    "Laplace": stats.laplace,
    "Logistic": stats.logistic,
    "LogLogistic": lambda scale, shape: stats.fisk(shape, scale=scale),
    "LogNormal": lambda mean, deviation: stats.lognorm(deviation, scale=np.exp(mean)),
    "Lomax": lambda shape, scale: stats.lomax(shape, scale=scale),
    "Normal": stats.norm,
    "Pareto": lambda scale, shape: stats.pareto(shape, scale=scale),
    "Poisson": stats.poisson,
    "Rayleigh": lambda scale: stats.rayleigh(scale=scale),
    "StudentT": stats.t,
    "Triangular": lambda low, high, mode: stats.triang(
        (mode - low) / (high - low), low, high - low
    ),
    "Uniform": lambda low, high: stats.uniform(low, high - low),
    "Weibull": lambda scale, shape: stats.weibull_min(shape, scale=scale),
}


def read_variable(valuations: sp.Basic, arrivals: float) -> Reading:
    """A random variable X, or a + b·X with b positive.

    >>> from sympy.stats import Die
    >>> read_variable(10 * Die("X", 2), 4.0).curve.prices
    array([20., 10.])
    """
    shown = printable(valuations)
    shift, scale, variable = _split(valuations, shown)
    law = getattr(variable.pspace, "distribution", None)
    if law is None or any(isinstance(each, RandomSymbol) for each in law.args):
        raise refuse(shown, "must have a distribution of its own: give a large sample of it")
    name = type(law).__name__.removesuffix("Distribution")
    try:
        frozen = _FAMILIES[name](*map(float, law.args)) if name in _FAMILIES else None
        if frozen is None and variable.pspace.is_Finite:
            if name in ("Die", "Binomial", "BetaBinomial") and law.args[0] > _MOST_VALUES:
                raise refuse(shown, f"must have at most {_MOST_VALUES:,} values: use scipy.stats")
            values, weights = np.array([[*map(float, each)] for each in law.dict.items()]).T
            return read_atoms(shift + scale * values, weights, arrivals, "a discrete distribution")
        frozen = frozen or _by_density(variable, law, shown)
    except (TypeError, AttributeError):
        raise refuse(shown, "must have numbers, not symbols, as its parameters") from None
    return read_distribution(frozen, arrivals, shift, scale)


def _split(valuations: sp.Basic, shown: object) -> tuple[float, float, RandomSymbol]:
    if str(shown) == "a long expression" or not valuations.has(RandomSymbol):
        raise refuse(
            shown, f"must be {KINDS}. For a price as a formula, use Demand(price, max_rate)"
        )
    shift, rest = valuations.as_independent(RandomSymbol, as_Add=True)
    scale, variable = rest.as_independent(RandomSymbol, as_Add=False)
    numbers = shift.is_number and scale.is_number and shift.is_real and scale.is_positive
    if not (numbers and isinstance(variable, RandomSymbol)):
        rule = "must be one random variable X, or a + b*X with b > 0: or give a large sample of it"
        raise refuse(shown, rule)
    return float(shift), float(scale), variable


def _by_density(variable: RandomSymbol, law: Any, shown: object) -> Any:
    unknown = refuse(
        shown, "has a distribution that cannot be read: use scipy.stats, or give a sample"
    )
    if not variable.pspace.is_Continuous or not isinstance(law.set, sp.Interval):
        raise unknown
    point = sp.Dummy(real=True)
    density = law.pdf(point)
    if density.free_symbols - {point}:
        raise TypeError
    if density.has(sp.Sum, sp.Integral, sp.Product, sp.core.function.AppliedUndef):
        raise unknown
    function = sp.lambdify(point, density, ["scipy", "numpy"], docstring_limit=0)
    try:
        return from_density(str(shown), function, float(law.set.inf), float(law.set.sup))
    except NameError:  # SciPy lacks a function that the density uses.
        raise unknown from None
