"""The `staticq` process, which `python -m staticq_sym` starts too."""

import gc
import os
import sys


def main() -> None:
    # We make many small objects and few cycles, so looking for cycles often only costs time.
    gc.set_threshold(100_000)
    # We draw without a backend, and Matplotlib fails on one that Jupyter names but we lack.
    os.environ.pop("MPLBACKEND", None)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # The stream was closed before we started.
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
    try:
        from staticq_sym.cli import run  # Here, so that Ctrl-C during the import is quiet too.

        code = run()
    except KeyboardInterrupt:
        code = 130
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Drop what is left, or Python would fail on it again and change the code.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # Or Python would search all of SymPy for cycles on its way out.
    sys.exit(code)


if __name__ == "__main__":
    main()
