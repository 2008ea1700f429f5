"""Run every benchmark and print a Markdown table. Exit 1 if a target is missed."""

import sys
from importlib import import_module

# Memory comes first: on Linux a child's peak counts all that its parent had loaded.
MODULES = ("checking", "manuscript", "guarantee", "derive", "worst_case", "valuations", "dynamic")


def main() -> int:
    print("| What | Measured | Target | From |\n| --- | ---: | --- | --- |")
    missed = False
    for module in MODULES:
        for ratio in import_module(module).ratios():
            target = f"≤ {ratio.at_most:g}" if ratio.at_most else f"≥ {ratio.at_least:g}"
            target += "" if ratio.met else " MISSED"
            print(f"| {ratio.name} | {ratio.measured:.3g} | {target} | {ratio.figures} |")
            missed |= not ratio.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
