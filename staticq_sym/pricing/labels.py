"""The labels of pandas and xarray objects, so that no two are silently paired by position."""

from collections.abc import Mapping
from typing import Any

from staticq_sym.core.errors import InputError

#: For each axis, its name and its index. Either may be None.
Labels = tuple[tuple[Any, Any], ...]


def labels_of(name: str, value: Any) -> Labels:
    """The labels of an array, or those that the rows of a list share."""
    if isinstance(value, list | tuple):
        rows = (each for each in value if not isinstance(each, int | float | str))
        labelled = [labels for each in rows if (labels := labels_of(name, each))]
        for labels in labelled[1:]:
            check_labels({"its first row": labelled[0], name: labels})
        return ((None, None), *labelled[0]) if labelled else ()
    if hasattr(value, "dims") and hasattr(value, "indexes"):
        return tuple((axis, value.indexes.get(axis)) for axis in value.dims)
    return tuple((None, index) for index in getattr(value, "axes", ()))


def check_labels(labelled: Mapping[str, Labels]) -> None:
    """Refuse arrays whose labels differ along an axis that broadcasting would pair."""
    seen: list[tuple[str, Labels]] = []
    for name, labels in labelled.items():
        for other, theirs in seen:
            for (axis, index), (their_axis, their_index) in zip(
                labels[::-1], theirs[::-1], strict=False
            ):
                named_apart = None not in (axis, their_axis) and axis != their_axis
                both = index is not None and their_index is not None
                if named_apart or (both and not index.equals(their_index)):
                    wanted = their_axis if named_apart else their_index[:5].tolist()
                    rule = (
                        f"must have the labels of {other}, {wanted!r}, in the same order (a Series "
                        "goes with a table's columns): align them with .reindex_like(), or pair "
                        "them by position with .to_numpy()"
                    )
                    raise InputError(name, axis if named_apart else index[:5].tolist(), rule)
        seen.append((name, labels))
