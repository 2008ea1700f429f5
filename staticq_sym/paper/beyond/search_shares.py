"""Search for the stored certificates of the least share again, check them, and write them out.

    python -m staticq_sym.paper.beyond.search_shares staticq_sym/certified/least_share/stored

It takes about twenty seconds.
"""

import json
import sys
from pathlib import Path
from typing import Any

from staticq_sym.certified.least_share.certificate import DIGITS, STORED_SERVERS, enclosure
from staticq_sym.files import replace_file
from staticq_sym.pricing.least_share.search import search


def text(certificate: dict[str, Any]) -> str:
    """JSON with no spaces, and one key to a line."""
    lines = (
        f"{json.dumps(key)}:{json.dumps(entry, separators=(',', ':'))}"
        for key, entry in certificate.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def write_all(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for demand in DIGITS:
        for servers in STORED_SERVERS:
            certificate = search(demand, servers)
            share = enclosure(certificate, demand, servers)
            replace_file(folder / f"{demand}-{servers}.json", text(certificate).encode())
            print(f"{demand}-{servers}: {float(share.lower)} to {float(share.upper):.9f}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("give one argument, the folder to write to")
    write_all(Path(sys.argv[1]))
