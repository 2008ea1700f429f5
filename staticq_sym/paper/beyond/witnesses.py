"""The stored worst instances of Section 5's box. Only parameters are stored, never a ratio."""

import tomllib
from functools import cache
from importlib import resources


@cache
def _stored() -> dict[str, dict[str, list[str]]]:
    text = resources.files(__package__).joinpath("witnesses.toml").read_text("utf-8")
    return tomllib.loads(text)


def witness(family: str, servers: int, measure: str, policy: str) -> tuple[str, ...]:
    """The worst a, b and, for logistic demand, p0 known for a cell of Table 1, as decimals."""
    return tuple(_stored()[f"{family}-{servers}"][f"{measure}-{policy}"])
