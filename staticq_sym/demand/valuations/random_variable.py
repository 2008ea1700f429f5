"""Read a `sympy.stats` variable as valuations, by handing its distribution to SciPy.

SymPy is never asked to integrate or to invert, since it may not come back.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp
from scipy import stats
from sympy.stats.rv import RandomSymbol

from staticq_sym.demand.formula.reading import printable
from staticq_sym.demand.valuations.distributions import from_density, read_distribution
from staticq_sym.demand.valuations.reading import KINDS, Reading, read_atoms, refuse

_MOST_VALUES = 10_000
#: SciPy's distribution, from the parameters of SymPy's. Others are read by their density.
_FAMILIES: dict[str, Callable[..., Any]] = {
    "Arcsin": lambda low, high: stats.arcsine(low, high - low),
    "Beta": stats.beta,
    "Binomial": lambda n, p, success, failure: (
        stats.binom(n, p) if (success, failure) == (1, 0) else None
    ),
    "Cauchy": stats.cauchy,
    "ChiSquared": stats.chi2,
    "ExGaussian": lambda mean, deviation, rate: stats.exponnorm(
        1 / (deviation * rate), mean, deviation
    ),
    "Exponential": lambda rate: stats.expon(scale=1 / rate),
    "Frechet": lambda shape, scale, low: stats.invweibull(shape, low, scale),
    "Gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
    "Geometric": stats.geom,
    "Hypergeometric": stats.hypergeom,
    "Laplace": stats.laplace,
    "Logarithmic": stats.logser,
    "Logistic": stats.logistic,
    "LogitNormal": lambda mean, deviation: stats.johnsonsb(-mean / deviation, 1 / deviation),
    "LogLogistic": lambda scale, shape: stats.fisk(shape, scale=scale),
    "LogNormal": lambda mean, deviation: stats.lognorm(deviation, scale=np.exp(mean)),
    "Lomax": lambda shape, scale: stats.lomax(shape, scale=scale),
    "NegativeBinomial": stats.nbinom,
    "Normal": stats.norm,
    "Pareto": lambda scale, shape: stats.pareto(shape, scale=scale),
    "Poisson": stats.poisson,
    "Rayleigh": lambda scale: stats.rayleigh(scale=scale),
    "Skellam": stats.skellam,
    "StudentT": stats.t,
    "Triangular": lambda low, high, mode: stats.triang(
        (mode - low) / (high - low), low, high - low
    ),
    "Uniform": lambda low, high: stats.uniform(low, high - low),
    "Weibull": lambda scale, shape: stats.weibull_min(shape, scale=scale),
    "YuleSimon": stats.yulesimon,
    "Zeta": stats.zipf,
}
#: Finite distributions whose first parameter is the number of values, or one less.
_COUNTED = "Die", "Binomial", "BetaBinomial", "IdealSoliton", "RobustSoliton"
#: SymPy declares a wider range for these than their density holds on.
_RANGES = {"KumaraswamyDistribution": sp.Interval(0, 1)}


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
        rule = (
            "must have a distribution of its own, not a conditional or a compound one: give a "
            "large sample of it, or cut one off with scipy.stats.truncate or truncnorm"
        )
        raise refuse(shown, rule)
    name = type(law).__name__.removesuffix("Distribution")
    try:
        frozen = _FAMILIES[name](*map(float, law.args)) if name in _FAMILIES else None
        if frozen is None and variable.pspace.is_Finite:
            if name in _COUNTED and law.args[0] > _MOST_VALUES:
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
    values = _RANGES.get(type(law).__name__, law.set)
    try:
        return from_density(str(shown), function, float(values.inf), float(values.sup))
    except NameError:  # SciPy lacks a function that the density uses.
        raise unknown from None
