"""Read `index.toml`: the chains of steps, and how to write the names in them."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from staticq_sym.steps.step import Symbol


@dataclass(frozen=True)
class Chain:
    """The steps whose ids start with `name`, which share a certificate."""

    name: str
    title: str
    statement: str
    digest: str
    sources: Mapping[str, str] = field(default_factory=dict)


_INDEX = tomllib.loads(Path(__file__).with_name("index.toml").read_text("utf-8"))
CHAINS = {name: Chain(name, **entry) for name, entry in _INDEX["chains"].items()}
SYMBOLS = {name: Symbol(**entry) for name, entry in _INDEX["symbols"].items()}
