"""A demand of the user's own: a formula for the price, or the valuations of the customers.

SymPy and SciPy are slow to import, so each is loaded only for a demand that is written in it.
"""

import numbers
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, cast

from staticq_sym.core.display import counted, html_table
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import Number, read_number, read_positive
from staticq_sym.demand.tabulated import TabulatedDemand
from staticq_sym.demand.valuations.reading import Reading
from staticq_sym.demand.valuations.sample import read_sample
from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.demand import read_parameter
from staticq_sym.pricing.menu import Menu

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True, init=False, repr=False)
class Demand:
    """Customers arrive at the rate λ, up to `max_rate`, when the price is p(λ).

    Parameters
    ----------
    price : number or sympy.Expr
        Its one symbol is the rate. It may use arithmetic, powers, exp, log, trigonometric and
        hyperbolic functions, erf and its inverse, and pieces (Min, Max, Abs, Piecewise). A float
        means the number that was typed.
    max_rate : number
        The highest arrival rate.

    Attributes
    ----------
    expression, max_rate
        As given. A demand made from valuations has no expression.
    regularity : str
        How far regularity was established: proved, certified but for slivers, or only sampled.

    Raises
    ------
    InputError
        For text, or a price that is not regular. The message says at which rate.

    Examples
    --------
    Uniform, exponential and Pareto valuations, with 10 potential customers per unit of time:

    >>> import sympy
    >>> from staticq_sym import solve
    >>> rate = sympy.Symbol("lambda")
    >>> for price in 10 - rate, sympy.log(10 / rate), sympy.sqrt(10 / rate):
    ...     demand = Demand(price, max_rate=10)
    ...     print(f"{solve(demand, servers=1).dynamic.objective:.8f}", demand.regularity)
    5.80832542 proved
    0.78782741 proved
    1.51459925 proved
    """

    expression: "Expr | None" = field(compare=False)
    max_rate: Fraction
    regularity: str = field(compare=False)
    _reading: Reading = field(compare=False)
    _source: Any = field(compare=False)
    _name: str = field(compare=False)
    _identity: object

    def __init__(self, price: "Expr | Number", max_rate: Number) -> None:
        import sympy

        from staticq_sym.demand.formula.own_price import OwnPrice
        from staticq_sym.demand.formula.reading import printable

        largest = _read_max_rate(max_rate)
        if is_number(price) and not isinstance(price, sympy.Expr):
            price = sympy.Rational(read_number("price", price))
        if not isinstance(price, sympy.Expr):
            rule = "must be a SymPy expression, such as 10 - x with x = sympy.Symbol('x')"
            raise InputError("price", price, rule)
        own = OwnPrice(price, largest)
        found = own.regularity
        curve = TabulatedDemand(own.values, float(largest), own.breaks)
        reading = Reading(curve, found.statement, monotone_hazard=found.monotone_hazard)
        self._fill(price, largest, reading, price, str(printable(price)), own.formula)

    @classmethod
    def from_valuations(
        cls, valuations: object, max_rate: Number, counts: object = None
    ) -> "Demand":
        """The demand of customers who each buy at any price up to their valuation.

        Parameters
        ----------
        valuations : distribution or array_like
            A `scipy.stats` distribution (frozen, of the newer classes, or an `ecdf`), a
            `sympy.stats` variable X or a + b·X with b > 0, or a sample in a list or a column.
        max_rate : number
            How many potential customers come per unit of time.
        counts : array_like, optional
            How many gave each value of a sample, or any weights in that proportion.

        Returns
        -------
        Demand
            A sample, or a discrete or irregular distribution, is solved as a menu of prices. The
            paper's guarantee does not apply to those, and `regularity` says so.

        Raises
        ------
        InputError
            For an empty sample, a missing value, or a tail so heavy that no price is best.

        Warns
        -----
        UserWarning
            If a labelled column looks like a tally, with the prices as its index.

        Examples
        --------
        >>> from staticq_sym import solve
        >>> solve(Demand.from_valuations([4, 6, 9, 12, 15], 6, counts=[1, 2, 1, 1, 1]), servers=2)
        Solution(dynamic=17.8484, best_static=17.0769 at price 12 and cutoff 5)
        """
        largest, libraries = _read_max_rate(max_rate), _libraries(valuations)
        source = valuations
        is_variable = "sympy" in libraries and not hasattr(valuations, "shape")
        is_distribution = "scipy" in libraries and not isinstance(valuations, tuple)
        if counts is not None and (is_variable or is_distribution):
            raise InputError("counts", counts, "goes with a list of prices, not a distribution")
        if is_variable:
            from staticq_sym.demand.valuations.random_variable import read_variable

            reading, name = read_variable(valuations, float(largest)), str(valuations)
        elif is_distribution:
            from staticq_sym.demand.valuations.distributions import name_of, read_distribution

            reading, name = read_distribution(valuations, float(largest)), name_of(valuations)
        else:
            reading, source = read_sample(valuations, float(largest), counts), None
            name = f"a sample with {counted(len(cast(Menu, reading.curve).prices), 'price')}"
        demand = cls.__new__(cls)
        demand._fill(None, largest, reading, source, name, reading.fingerprint())
        return demand

    def _fill(
        self,
        expression: "Expr | None",
        max_rate: Fraction,
        reading: Reading,
        source: object,
        name: str,
        identity: object,
    ) -> None:
        vars(self).update(expression=expression, max_rate=max_rate, regularity=reading.regularity)
        vars(self).update(_reading=reading, _source=source, _name=name, _identity=identity)

    @property
    def largest_rate(self) -> float:
        """The highest rate that the solvers try: at most `max_rate`."""
        return self._reading.curve.largest_rate

    def price(self, rate: Floats) -> Floats:
        """p(λ) at each `rate`. For a menu, the mean price of the best mix with that rate."""
        return self._reading.curve.price(rate)

    def marginal_revenue(self, rate: Floats) -> Floats:
        """The derivative of λp(λ) at each `rate`."""
        return self._reading.curve.marginal_revenue(rate)

    def __reduce__(self) -> Any:
        if self._source is None:
            return object.__new__, (Demand,), vars(self)
        maker = Demand.from_valuations if self.expression is None else Demand
        return maker, (self._source, self.max_rate)

    def __repr__(self) -> str:
        maker = "Demand.from_valuations" if self.expression is None else "Demand"
        return f"{maker}({self._name}, max_rate={self.max_rate})"

    def _repr_html_(self) -> str:
        header = "valuations" if self.expression is None else "price", "largest rate", "regularity"
        return html_table(header, [(self._name, self.max_rate, self.regularity)])


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal)


def is_formula(value: object) -> bool:
    """Whether this is a price: a number, or something of SymPy's."""
    return is_number(value) or "sympy" in _libraries(value)


def _libraries(value: object) -> set[str]:
    return {kind.__module__.partition(".")[0] for kind in type(value).__mro__}


def _read_max_rate(max_rate: Number) -> Fraction:
    return cast(Fraction, read_parameter("max_rate", read_positive("max_rate", max_rate)))
