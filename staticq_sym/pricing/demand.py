"""The paper's three families of demand, for one instance or for arrays of them.

A scalar parameter is read exactly and kept as a Fraction. An array is kept as a read-only copy in
floats, and the parameters broadcast against each other. Every parameter lies between 1e-30 and
1e30, so that no product of them overflows. For any other demand see `RegularDemand`.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import Number, read_number
from staticq_sym.pricing.curves import Floats, RegularDemand
from staticq_sym.pricing.labels import Labels, check_labels, labels_of

Parameter = Fraction | Floats

#: The largest a·p0. Past it, floats cannot tell apart the rates at which logistic demand falls.
MAX_STEEPNESS = 1e12
#: The most states that the policies of a batch may list, and so the most instances in it.
MAX_LISTED = 20_000_000
_TOO_MANY = f"must make at most {MAX_LISTED:,} markets: split the batch"


def read_parameter(name: str, value: object, *, zero: bool = False) -> Parameter:
    """A positive number, or an array of them. `zero` allows 0 too.

    >>> read_parameter("a", "1/3"), read_parameter("a", [1, "50%"])
    (Fraction(1, 3), array([1. , 0.5]))
    """
    if _is_masked(value):
        raise InputError(name, value, "must have no masked entries: drop them, or fill them in")
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if hasattr(value, "__array__") and getattr(value, "shape", None) != ():
        value = np.asarray(value)  # A column of any library: pandas, polars, Arrow, xarray.
    is_array = np.ndim(value) > 0 if isinstance(value, np.ndarray) else _is_list(value)
    number = _read_array(name, value) if is_array else read_number(name, value)
    size = np.asarray(number, dtype=float)
    allowed = zero & (size == 0)
    rules = {
        "must be finite": np.isfinite(size),
        "must not be negative" if zero else "must be positive": (size > 0) | allowed,
        "must be between 1e-30 and 1e30": (size >= 1e-30) & (size <= 1e30) | allowed,
    }
    for rule, kept in rules.items():
        if not kept.all() and is_array:
            place = ", ".join(map(str, np.argwhere(~kept)[0]))
            raise InputError(name, size[~kept][0], f"{rule} at index {place}")
        if not kept.all():
            raise InputError(name, value, rule)
    return number


def _is_list(value: object) -> bool:
    return isinstance(value, Sequence) and not isinstance(value, str | bytes | bytearray)


def _is_masked(value: object) -> bool:
    if isinstance(value, list | tuple):
        return any(_is_masked(each) for each in value if not isinstance(each, int | float))
    return isinstance(value, np.ma.MaskedArray) and bool(np.ma.is_masked(value))


def _read_array(name: str, value: Any) -> Floats:
    count = math.prod(value.shape) if hasattr(value, "shape") else len(value)
    if count > MAX_LISTED:
        raise InputError(name, count, _TOO_MANY)
    if isinstance(value, range) or (isinstance(value, list) and {*map(type, value)} == {float}):
        value = np.array(value)
    try:
        # A list goes entry by entry, because NumPy would read True as 1.
        array = np.asarray(value, dtype=None if hasattr(value, "ndim") else object)
    except ValueError:
        raise InputError(name, value, "must have rows of equal length") from None
    if array.dtype.kind not in "iuf":
        array = np.reshape([float(read_number(name, each)) for each in array.flat], array.shape)
    floats = np.array(array, dtype=float)
    floats.flags.writeable = False
    return floats


def common_shape(parameters: Mapping[str, Parameter]) -> tuple[int, ...]:
    """The shape to which the parameters broadcast: () for a single instance."""
    shape: tuple[int, ...] = ()
    for name, parameter in parameters.items():
        own = () if isinstance(parameter, Fraction) else parameter.shape
        try:
            shape = np.broadcast_shapes(shape, own)
        except ValueError:
            raise InputError(name, own, f"must have a shape that fits {shape}") from None
        if math.prod(shape) > MAX_LISTED:
            raise InputError(name, f"a batch of shape {shape}", _TOO_MANY)
    return shape


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Family:
    """What the three families share."""

    a: Parameter
    b: Parameter

    def __init__(self, a: Number | ArrayLike, b: Number | ArrayLike) -> None:
        self._read(a=a, b=b)

    def _read(self, **given: object) -> None:
        for name, value in given.items():
            vars(self)[name] = read_parameter(name, value, zero=name == "p0")
        common_shape(self.parameters)
        labelled = {name: found for name in given if (found := labels_of(name, given[name]))}
        check_labels(labelled)
        if labelled:
            vars(self)["_labels"] = labelled

    @property
    def parameters(self) -> dict[str, Parameter]:
        """Each parameter by name: a Fraction, or a read-only array."""
        return {name: value for name, value in vars(self).items() if name != "_labels"}

    @property
    def labels(self) -> dict[str, Labels]:
        """Of the parameters that came with labels, as a pandas Series does."""
        return dict(vars(self).get("_labels", {}))

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the batch: () for a single instance, whose parameters are Fractions."""
        return common_shape(self.parameters)

    def __repr__(self) -> str:
        shown = (
            f"{name}={value if isinstance(value, Fraction) else f'<array {value.shape}>'}"
            for name, value in self.parameters.items()
        )
        return f"{type(self).__name__}({', '.join(shown)})"

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[object, ...]:
        return tuple(
            value if isinstance(value, Fraction) else (value.shape, value.tobytes())
            for value in self.parameters.values()
        )


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Linear(Family):
    """λ = b − ap: valuations are uniform up to b/a.

    Parameters
    ----------
    a, b : number or array_like
        The rate that a unit of price loses, and the arrival rate at the price 0.

    Raises
    ------
    InputError
        Unless each is from 1e-30 to 1e30, and the shapes and labels of arrays agree.

    Examples
    --------
    >>> Linear(a="0.5", b=10)
    Linear(a=1/2, b=10)
    """


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Exponential(Family):
    """λ = b·exp(−ap): valuations are exponential with mean 1/a.

    Parameters
    ----------
    a, b : number or array_like
        How fast the logarithm of the rate falls, and the arrival rate at the price 0.

    Raises
    ------
    InputError
        Unless each is from 1e-30 to 1e30, and the shapes and labels of arrays agree.

    Examples
    --------
    >>> Exponential(a=[1, 2, 3], b=10).shape
    (3,)
    """


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Logistic(Family):
    """λ = b(1 + exp(−a·p0)) / (1 + exp(a(p − p0))): demand falls fastest at the price p0.

    Parameters
    ----------
    a, b : number or array_like
        The steepness, and the arrival rate at the price 0.
    p0 : number or array_like
        A price, which may be 0.

    Raises
    ------
    InputError
        As for `Linear`, or if a·p0 is over 1e12.

    Examples
    --------
    >>> Logistic(a=2, b=10, p0=5).p0
    Fraction(5, 1)
    """

    p0: Parameter

    def __init__(
        self, a: Number | ArrayLike, b: Number | ArrayLike, p0: Number | ArrayLike
    ) -> None:
        self._read(a=a, b=b, p0=p0)
        if (np.asarray(self.a, float) * np.asarray(self.p0, float) > MAX_STEEPNESS).any():
            raise InputError("a", a, "times p0 must be at most 1e12")


AnyDemand = Linear | Exponential | Logistic | RegularDemand
