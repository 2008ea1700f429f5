"""Read a sample of valuations, or prices with their counts, from a list or any library's array."""

import re
import warnings
from collections.abc import Iterable, Mapping, Set, Sized
from itertools import islice
from typing import Any

import numpy as np

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import read_number
from staticq_sym.demand.valuations.reading import KINDS, Reading, read_atoms, refuse
from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.labels import check_labels, labels_of
from staticq_sym.pricing.menu import MAX_PRICES

MISSING = {"", "none", "nan", "<na>", "na", "n/a", "nat", "null", "--"}
_TALLY = "for a tally, give its prices, and its counts as counts="
#: Words in the name of a column that holds prices or counts, or of an index that labels people.
_PRICE = re.compile(r"price|wtp|pay|valu|bid|answer|amount", re.I)
_COUNT = re.compile(r"^n$|count|size|freq|number|share|weight|people|votes|tally|total", re.I)
_PERSON = re.compile(r"(\b|_)id\b|respondent|customer|person|user|participant|subject|row", re.I)
#: A label such as 5, $7.50 or (5, 10], and not a name or a date.
_AMOUNT = re.compile(r"[^\w:/]*(\d[^\w:/-]*)+")
#: Few tallies list more prices than this, one beside the next.
_MOST_CLOSE_PRICES = 100


def read_sample(sample: Any, arrivals: float, counts: Any = None) -> Reading:
    """Each value stands for a share of the `arrivals`, in proportion to its count if it has one.

    >>> menu = read_sample([4, 6, 6, -1], 8.0).curve
    >>> menu.prices, menu.rates
    (array([6., 4.]), array([4., 6.]))
    """
    values = _numbers("valuations", sample)
    if counts is None:
        if _may_be_tally(sample, values):
            warnings.warn(
                "The valuations look like a tally, and its counts are being read as prices. For a "
                "tally, give from_valuations(tally.index, max_rate, counts=tally). If they are "
                "answers, give their .to_numpy() to silence this.",
                stacklevel=3,
            )
        return read_atoms(values, np.ones(len(values)), arrivals, "a sample", len(values))
    weights = _numbers("counts", counts)
    if len(weights) != len(values):
        rule = f"must have one number for each of the {len(values):,} valuations"
        raise InputError("counts", len(weights), rule)
    check_labels({"valuations": labels_of("", sample)[:1], "counts": labels_of("", counts)[:1]})
    if (wrong := weights[(weights < 0) | (weights > 1e30)]).size:
        raise InputError("counts", wrong[0], "must be from 0 to 1e30")
    if not weights.any():
        raise InputError("counts", counts, "must not all be 0")
    return read_atoms(values, weights, arrivals, "a sample", weights.sum())


def _numbers(name: str, sample: Any) -> Floats:
    if isinstance(sample, str | bytes | Mapping | Set) or not isinstance(sample, Iterable):
        kinds = f"{KINDS}; {_TALLY}" if name == "valuations" else "a list of numbers"
        raise InputError(name, sample, f"must be {kinds}")
    too_many = f"must have at most {MAX_PRICES:,} values: draw that many at random"
    if hasattr(sample, "shape"):
        if len(sample.shape) == 0 or any(length != 1 for length in sample.shape[1:]):
            rule = f"must be one column of numbers, not this shape; {_TALLY}"
            raise InputError(name, tuple(sample.shape), rule)
        if sample.shape[0] > MAX_PRICES:
            raise InputError(name, sample.shape[0], too_many)
        array = np.asarray(sample).ravel()
        if np.ma.is_masked(sample):
            array = np.where(np.ma.getmaskarray(sample).ravel(), None, array)  # type: ignore[call-overload]
        entries = array.tolist() if array.dtype.kind in "iu" or array.dtype == float else [*array]
    else:
        entries = list(islice(sample, MAX_PRICES + 1))
    if len(entries) > MAX_PRICES:
        raise InputError(name, len(sample) if isinstance(sample, Sized) else sample, too_many)
    if not entries:
        raise InputError(name, [], "must not be an empty sample")
    values = np.array([each if type(each) is float else _number(name, each) for each in entries])
    if (missing := np.flatnonzero(np.isnan(values))).size:
        rule = (
            f"must have no missing values, but {missing.size:,} of {len(values):,} are missing, "
            f"the first at position {missing[0]}: drop them, or fill them in"
        )
        raise InputError(name, entries[missing[0]], rule)
    return values


def _number(name: str, entry: object) -> float:
    if (type(entry) is int and abs(entry) < 2**53) or type(entry) is np.float64:
        return float(entry)
    if not isinstance(entry, int) and str(entry).strip().lower() in MISSING:
        return np.nan
    return float(read_number(name, entry))


def _may_be_tally(sample: Any, values: Floats) -> bool:
    """Whether a column's values may be counts, with the prices as its index. Refuses a sure tally.

    The numbers cannot tell such a tally from answers that are labelled by respondent, so the names
    decide. If there are none, only labels that look like row numbers put it beyond doubt.
    """
    name = next(iter(getattr(sample, "columns", [getattr(sample, "name", None)])))
    is_counted = name in ("count", "proportion")  # As value_counts names its result.
    ((_, index), *_) = labels_of("valuations", sample) or [(None, None)]
    if index is None or (index.name is None and np.array_equal(index, np.arange(len(index)))):
        return is_counted
    if is_counted:
        raise refuse(sample, f"must be the values, and not a tally of them: {_TALLY}")

    are_shares = np.isclose(values.sum(), [1, 100]).any()
    are_counts = values.min() >= 0 and (are_shares or (values == values.round()).all())
    if not (are_counts and index.is_unique and index.nlevels == 1):
        return False
    if _PRICE.search(str(index.name)):
        return True
    if not all(_AMOUNT.fullmatch(str(label)) for label in index[:_MOST_CLOSE_PRICES]):
        return False
    if index.name is not None:
        is_answer = name != index.name and _PRICE.search(str(name))
        return not is_answer and not _PERSON.search(str(index.name))
    if name is not None and not _COUNT.search(str(name)):
        return False  # A column keeps its name and its row numbers when rows are dropped.
    rows = np.asarray(index)
    if rows.dtype.kind not in "iu" or np.ptp(rows) >= 2 * len(rows):
        return True
    is_serial = np.ptp(rows) == len(rows) - 1 and not 1 < rows.min() < _MOST_CLOSE_PRICES
    had_blanks = np.asarray(sample).dtype.kind == "f" and not are_shares  # NaN makes floats.
    return not (is_serial or had_blanks or len(rows) > _MOST_CLOSE_PRICES)
