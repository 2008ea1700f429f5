"""Write files whole or not at all."""

import os
import secrets
import shutil
from pathlib import Path


def replace_file(path: Path, content: bytes) -> None:
    """Put `content` at `path`. If this fails or is interrupted, the old file is untouched."""
    target = Path(os.path.realpath(path))  # Write through a link instead of replacing it.
    draft = target.with_name(f".staticq-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
