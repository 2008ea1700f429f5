"""Read `printed.toml`, the one place where printed numbers and expected verdicts stand."""

import tomllib
from importlib import resources

from staticq_sym.verdicts.claim import Verdict
from staticq_sym.verdicts.judge import Record
from staticq_sym.verdicts.printed import Printed


def load_records() -> dict[str, Record]:
    """Every record by claim id, in the order in which the paper prints them."""
    text = resources.files("staticq_sym.paper").joinpath("printed.toml").read_text("utf-8")
    return {
        name: Record(
            Printed.read(entry["printed"]) if "printed" in entry else None,
            Verdict(entry.get("verdict", Verdict.REPRODUCED)),
            Printed.read(entry["correction"]) if "correction" in entry else None,
        )
        for name, entry in tomllib.loads(text)["claims"].items()
    }
