"""The proof companion to Bergquist and Elmachtoub's static pricing guarantees.

>>> from staticq_sym import guarantee
>>> guarantee(servers=1, cutoff=3).revenue.lower
Fraction(4, 5)
"""

from importlib import import_module
from typing import TYPE_CHECKING

from staticq_sym.core.errors import ConvergenceError, InputError

if TYPE_CHECKING:
    from staticq_sym.api.explanation import show
    from staticq_sym.api.guarantees import guarantee
    from staticq_sym.api.pricing import solve
    from staticq_sym.api.queueing import queue
    from staticq_sym.api.verification import verify
    from staticq_sym.api.worst_case import worst_case
    from staticq_sym.closed_forms import derive
    from staticq_sym.closed_forms.birth_death import birth_death
    from staticq_sym.demand.own import Demand
    from staticq_sym.pricing.demand import Exponential, Linear, Logistic
    from staticq_sym.pricing.dynamic import optimal_dynamic
    from staticq_sym.symbolic.stationary_laws import stationary

__version__ = "1.2.0"
__all__ = [
    "ConvergenceError",
    "Demand",
    "Exponential",
    "InputError",
    "Linear",
    "Logistic",
    "birth_death",
    "derive",
    "guarantee",
    "optimal_dynamic",
    "queue",
    "show",
    "solve",
    "stationary",
    "verify",
    "worst_case",
]

# Loaded on first use, so that no command pays for the imports of another.
_HOMES = {
    "Demand": "demand.own",
    "Exponential": "pricing.demand",
    "Linear": "pricing.demand",
    "Logistic": "pricing.demand",
    "birth_death": "closed_forms.birth_death",
    "derive": "closed_forms",
    "guarantee": "api.guarantees",
    "optimal_dynamic": "pricing.dynamic",
    "queue": "api.queueing",
    "show": "api.explanation",
    "solve": "api.pricing",
    "stationary": "symbolic.stationary_laws",
    "verify": "api.verification",
    "worst_case": "api.worst_case",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
