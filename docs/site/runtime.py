"""Pack Python for the "Try it" page: `python docs/site/runtime.py FOLDER`, where FOLDER/wheels has
the wheels of tryit/wheels.txt. What the browser fetches goes to FOLDER/static/try.

As published, Pyodide and the wheels come to 33 MB from a server that compresses nothing. Packed as
here, they are under half of that on any server.
"""

import gzip
import io
import json
import re
import shutil
import sys
import tarfile
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

HERE = Path(__file__).parent
PYODIDE = HERE / "node_modules/pyodide"
#: For each wheel: the name that imports it, its title, its licence and its source.
PACKAGES = {
    "staticq_sym": ("staticq_sym", "staticq-sym", "MIT", ""),
    "python_flint": ("flint", "python-flint", "MIT and LGPL", "flintlib/python-flint"),
    "mpmath": ("mpmath", "mpmath", "BSD", "mpmath/mpmath"),
    "sympy": ("sympy", "SymPy", "BSD", "sympy/sympy"),
    "numpy": ("numpy", "NumPy", "BSD and others", "numpy/numpy"),
    "rich": ("rich", "Rich", "MIT", "Textualize/rich"),
}
#: Tests, what only a compiler or type checker reads, and large parts that we never import. SymPy's
#: units stay, since `simplify` imports them.
NEVER_RUN = re.compile(
    r"/(tests?|benchmarks|include)/|\.(pyi|pxd|a)$|/RECORD$|^numpy/(f2py|fft|testing)/"
    r"|^sympy/(physics/(?!units)\w+|stats|parsing/autolev)/"
)
LICENCE = re.compile(r"\.dist-info/(licenses/|LICENSE)")


def pack_pyodide(out: Path) -> dict[str, object]:
    shutil.copy(PYODIDE / "pyodide.mjs", out)
    for name in ("pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"):
        data = (PYODIDE / name).read_bytes()
        data = _stored(data) if name.endswith(".zip") else data
        # Not ".gz", which some servers would unpack on the way.
        (out / f"{name}.gzip").write_bytes(gzip.compress(data, mtime=0))
    size = sum(file.stat().st_size for file in [*out.glob("*.gzip"), out / "pyodide.mjs"])
    lock = json.loads((PYODIDE / "pyodide-lock.json").read_text("utf-8"))
    return {
        "label": f"Python ({megabytes(size)})",
        "size": size,
        "version": json.loads((PYODIDE / "package.json").read_text("utf-8"))["version"],
        # With no packages in it, since Pyodide's own are on another site.
        "lock": {"info": lock["info"], "packages": {}},
    }


def _stored(archive: bytes) -> bytes:
    """The zip file with nothing compressed, for it is smaller when compressed as a whole."""
    plain = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(plain, "w") as new:
        for member in old.infolist():
            new.writestr(member, old.read(member), zipfile.ZIP_STORED)
    return plain.getvalue()


def pack_wheel(wheel: Path, out: Path) -> tuple[str, dict[str, object]]:
    """Write the wheel's archive and licences, unless they are newer than it and this file."""
    name, version = wheel.name.split("-")[:2]
    module, title, licence, source = PACKAGES[name]
    packed, licences = out / f"{name}.tar.xz", out / f"{name}.licence.txt"
    changed = max(wheel.stat().st_mtime, Path(__file__).stat().st_mtime)
    if not licences.exists() or licences.stat().st_mtime < changed:
        with zipfile.ZipFile(wheel) as old, tarfile.open(packed, "w:xz") as new:
            for member in old.infolist():
                if not member.is_dir() and not NEVER_RUN.search(member.filename):
                    entry = tarfile.TarInfo(member.filename)
                    entry.size = member.file_size
                    new.addfile(entry, old.open(member))
            files = [each for each in old.namelist() if LICENCE.search(each) and each[-1] != "/"]
            texts = (f"==== {each}\n\n".encode() + old.read(each) for each in files)
            licences.write_bytes(b"\n\n".join(texts))
    size = packed.stat().st_size
    return module, {
        "label": f"{title} ({megabytes(size)})",
        "file": packed.name,
        "size": size,
        "title": f"{title} {version}",
        "source": source and f"https://github.com/{source}",
        "licence": licence,
        "licence_file": licences.name,
    }


def megabytes(size: int) -> str:
    return f"{size / 1e6:.1f} MB"


def pack(folder: Path) -> None:
    out = folder / "static/try"
    out.mkdir(parents=True, exist_ok=True)
    [ours] = WheelBuilder(str(HERE.parents[1])).build(
        directory=str(folder / "ours"), versions=["standard"]
    )
    wheels = [Path(ours), *sorted((folder / "wheels").glob("*.whl"))]
    manifest = {**pack_pyodide(out), "packages": dict(pack_wheel(each, out) for each in wheels)}
    (out / "manifest.json").write_text(json.dumps(manifest, indent=1), "utf-8")
    for name in ("page.js", "worker.js", "worker.py", "answers.py"):
        shutil.copy(HERE / "tryit" / name, out)
    shutil.copy(HERE / "node_modules/katex/dist/katex.min.js", out)


if __name__ == "__main__":
    pack(Path(sys.argv[1]).resolve())
