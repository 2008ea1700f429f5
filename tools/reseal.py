"""Renew the sha256 of certificates whose sentences were mended by hand.

python tools/reseal.py proofs/certificates/lemma-4.json
"""

import hashlib
import json
import sys
from pathlib import Path

from staticq_sym.core.files import replace_file


def reseal(path: Path) -> None:
    """Change the digest and nothing else, so that the diff shows only what was mended."""
    content = path.read_bytes()
    certificate = json.loads(content)
    old = certificate.pop("sha256")
    new = hashlib.sha256(json.dumps(certificate, sort_keys=True).encode()).hexdigest()
    replace_file(
        path, content.replace(f'"sha256": "{old}"'.encode(), f'"sha256": "{new}"'.encode())
    )


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        reseal(Path(argument))
