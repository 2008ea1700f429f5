"""Search for the stored certificates of the least share again, check them, and write them out.

    python -m tools.search_shares staticq_sym/least_share/stored

It takes about twenty seconds.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from staticq_sym.core.files import replace_file
from staticq_sym.least_share.check.certificate import DIGITS, STORED_SERVERS, enclosure
from staticq_sym.least_share.check.one_server import check_equality
from staticq_sym.least_share.search.certificate import search
from staticq_sym.least_share.search.mhr import cells
from staticq_sym.least_share.search.values import rounded


def silent(done: int, total: int) -> None:
    """Show no progress."""


def one_server_equality() -> dict[str, Any]:
    """The certificate behind the argument that no MHR demand is worse than an exponential one."""
    bound, low, high, turn = 0.8756, 27 / 32, 59 / 64, 0.82
    rates = [*np.geomspace(0.1, turn, 40), turn + 0.001]
    return {
        "format": 1,
        "share": str(bound),
        "window": [low, high],
        "below": cells(1, bound, silent, end=low),
        "above": cells(1, bound, silent, start=high),
        "tangents": [rounded(rate) for rate in rates],
    }


def text(certificate: dict[str, Any]) -> str:
    """JSON with no spaces, and one key to a line."""
    lines = (
        f"{json.dumps(key)}:{json.dumps(entry, separators=(',', ':'))}"
        for key, entry in certificate.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def searched() -> Iterator[tuple[str, dict[str, Any]]]:
    """Each certificate under its name, once it has been checked."""
    wanted = [
        (f"{demand}-{count}", demand, count, 6) for demand in DIGITS for count in STORED_SERVERS
    ]
    for name, demand, servers, decimals in [*wanted, ("linear-1-close", "linear", 1, 9)]:
        certificate = search(demand, servers, silent, decimals)
        enclosure(certificate, demand, servers)
        yield name, certificate
    certificate = one_server_equality()
    check_equality(certificate)
    yield "mhr-1-equality", certificate


def write_all(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, certificate in searched():
        replace_file(folder / f"{name}.json", text(certificate).encode())
        print(f"{name}: {certificate['share']}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("give one argument, the folder to write to")
    write_all(Path(sys.argv[1]))
