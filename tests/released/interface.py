"""Describe what a release offers. Run this file on a release to record it, as JSON."""

import contextlib
import io
import json
import tempfile
from inspect import signature
from pathlib import Path

import click

import staticq_sym as sq
from staticq_sym.cli import COMMANDS, run, staticq

RUNS = (
    "verify theorem-2 lemma-5",
    "queue --arrival 1/2 --servers 1 --cutoff 2",
    "guarantee --servers 3 --cutoff 4",
    "solve --demand linear --a 1 --b 10 --servers 2",
    "tables --replications 2",
    "coverage COPY",
    "derive --servers 1 --cutoff 2",
    "derive --servers 2 --cutoff 3",
    "derive --servers 2",
    "derive",
    "guarantee --servers 10 --revenue 90%",
    "solve --demand logistic --a 1 --b 10 --p0 5 --servers 2 --penalty sojourn",
    "worst-case --demand linear --servers 1",
    "worst-case --demand regular --servers 1",
)


def keys(document, path=""):
    """Every key of a JSON document, as a dotted path."""
    if isinstance(document, list):
        return {key for each in document for key in keys(each, path)}
    if not isinstance(document, dict):
        return set()
    inner = (keys(value, f"{path}{key}.") | {path + key} for key, value in document.items())
    return set().union(*inner)


def json_keys(line):
    out = io.StringIO()
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(out):
        copy = Path(folder, "copy.txt")
        copy.write_text("A share of 12.5% that no claim accounts for.\n")
        run([str(copy) if word == "COPY" else word for word in line.split()] + ["--json"])
    return sorted(keys(json.loads(out.getvalue())))


def flags(name):
    command = staticq.get_command(click.Context(staticq), name)
    return [each.opts[0] for each in command.params if isinstance(each, click.Option)]


def arguments(name):
    """Those that may be given by position, in order, and then those that may only be named."""
    parameters = signature(getattr(sq, name)).parameters.values()
    return [
        [each.name for each in parameters if (each.kind is each.KEYWORD_ONLY) == named]
        for named in (False, True)
    ]


def attributes():
    """The public attributes of each kind of result."""
    solution, report = sq.solve(sq.Linear(1, 10), 1), sq.verify("lemma-4")
    bounds, shown = sq.guarantee(1, 1), sq.show("lemma-4")
    least = sq.worst_case("regular", 1)
    results = (
        *(solution, solution.dynamic, solution.best_static, report, report.claims[0], bounds),
        *(bounds.revenue, shown, shown.links[0], shown.links[0].step, sq.queue(1, 1, 1)),
        sq.optimal_dynamic(sq.Linear(1, 10), 1),
        *(sq.derive(1, 1), sq.derive(), least, least.witness),
        *(sq.Demand.from_valuations([5, 8], 10), sq.Linear(1, 10), sq.Logistic(1, 10, 5)),
    )
    return {type(each).__name__: [a for a in dir(each) if a[0] != "_"] for each in results}


def interface():
    return {
        "arguments": {name: arguments(name) for name in sq.__all__ if not name.endswith("Error")},
        "attributes": attributes(),
        "flags": {name: flags(name) for name in COMMANDS},
        "keys": {line: json_keys(line) for line in RUNS},
    }


if __name__ == "__main__":
    print(json.dumps(interface(), indent=1))
