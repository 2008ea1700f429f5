"""Read users' files however they were saved, and write files whole or not at all."""

import codecs
import os
import re
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from staticq_sym.core.errors import InputError

_SAMPLE = 4096
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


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


def read_file(argument: str, path: Path, megabytes: int) -> bytes:
    """The bytes of a user's file, or an `InputError` that names the `argument`."""
    if path.is_dir():
        raise InputError(argument, str(path), "must be a file, not a folder")
    try:
        with path.open("rb") as stream:
            content = stream.read(megabytes * 2**20 + 1)  # A pipe has no size to ask for.
    except FileNotFoundError:
        raise InputError(argument, str(path), "must exist") from None
    except OSError as error:
        raise InputError(argument, str(path), f"must be readable ({error.strerror})") from None
    if len(content) > megabytes * 2**20:
        raise InputError(argument, str(path), f"must be at most {megabytes} MB")
    return content


def decode(content: bytes) -> str:
    """Text in any common encoding.

    A byte-order mark decides. Without one, zero bytes in alternate places mean UTF-16, and what is
    not UTF-8 is read as Windows-1252. That last guess cannot change a number, since code pages
    agree on digits, the point, the comma and the percent sign.
    """
    for marks, encoding in _MARKS:
        if content.startswith(marks):
            return content.decode(encoding, "replace")
    sample = content[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) / 4:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    with suppress(UnicodeDecodeError):
        return content.decode()
    # Byte by byte, so that one stray byte in a UTF-8 file leaves its minus signs alone.
    text = content.decode("utf-8", "surrogateescape")
    legacy = bytes(range(128, 256)).decode("cp1252", "replace")
    return text.translate(dict(enumerate(legacy, 0xDC80)))


def is_binary(text: str) -> bool:
    # Text taken from a PDF has a few control characters, where the symbols of its fonts stood.
    sample = text[:_SAMPLE]
    return len(_CONTROL.findall(sample)) > len(sample) / 20
