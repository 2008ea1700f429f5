import os
import re
import subprocess
import sys

import pytest
import sympy as sp

from staticq_sym import derive
from staticq_sym.core.signs import in_encoding
from staticq_sym.symbolic.symbols import D, N, c, lam, mu

CASES = [
    "",
    "--servers 1",
    "--servers 60",
    "--cutoff 0",
    "--cutoff 40 --digits 100",
    "--servers 3 --cutoff 0",
    "--servers 5 --cutoff 3",
    "--servers 3 --cutoff 3",
    "--servers 10 --cutoff 15 --digits 200",
    "--servers 70 --cutoff 72",
    "--units",
    "--servers 1 --units",
    "--cutoff 0 --units",
    "--servers 10 --cutoff 15 --units",
]


def test_json(staticq):
    found = staticq("derive", "--servers", 2, "--cutoff", 2, "--digits", 10, "--json").json
    assert found["format"] == 1
    assert found["slope"] == ["3", "8", "8", "-8", "0"]
    assert found["minimal_polynomial"] == ["11", "11", "-5", "-18"]
    assert found["radicals"] is True
    assert found["congestion"]["lower"] == "1.019658255325"
    for name in ("congestion", "worst_rate"):
        lower, upper, exact = (sp.sympify(each) for each in found[name].values())
        assert lower <= exact <= upper


def test_json_has_the_real_radicals_however_long_they_are_written_out(staticq):
    lines = staticq("derive", "--servers", 2, "--cutoff", 3, "--json").json["real_radicals"]
    value = sp.Symbol("g").subs(list(lines.items()))
    assert abs(value - derive(2, 3).congestion).evalf(30) < 1e-25


def test_general_json_reads_back(staticq):
    found = staticq("derive", "--json").json
    point = {"servers": 3, "cutoff": 6}
    cases = [(each["formula"], each["where"]) for each in found["formulas"]["congestion"]]
    formula = sp.Piecewise(*(tuple(map(sp.sympify, case)) for case in cases))
    assert (found["servers"], formula.subs(point).doit()) == (None, sp.Rational(83, 62))


def test_g_2_takes_three_lines(staticq):
    lines = "g(2, 1) = (√t + √(2 − t + 10/√t))/2", "t = (2 + u + 55/u)/3", "u = ∛((997 + 69√69)/2)"
    assert "\n  ".join(lines) in staticq("derive", "--servers", 1, "--cutoff", 2).out


def test_guarantees_are_rounded_to_their_safe_side(staticq):
    out = staticq("derive", "--servers", 2, "--cutoff", 4, "--digits", 4).out
    assert "R = 9/11 ≥ 0.8181\n  V = 5/3 ≤ 1.667\n  g(4, 2) ≤ 1.367" in out


def test_the_reason_for_no_radicals_can_be_checked(staticq):
    text = " ".join(staticq("derive", "--servers", 3, "--cutoff", 5).out.split())
    assert "no formula in radicals" in text and "S_8" in text
    witnesses = re.findall(r"cycle type \((.+?)\), found modulo (\d+)", text)
    assert witnesses
    for degrees, prime in witnesses:
        factors = derive(3, 5).minimal_polynomial.set_modulus(int(prime)).factor_list()[1]
        assert ", ".join(map(str, sorted(each.degree() for each, _ in factors))) == degrees


@pytest.mark.parametrize("line", CASES)
def test_the_terminal_output_is_short_and_fits_80_columns(staticq, line):
    run = staticq("derive", *line.split())
    assert run.code == 0 and not set(run.out) & set("${}")
    assert max(map(len, run.out.splitlines())) < 80
    assert len(run.out.splitlines()) < 140


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_console_without_the_signs_gets_a_formula_that_reads_back(encoding):
    command = [sys.executable, "-m", "staticq_sym", "derive", "--servers=1", "--cutoff=2"]
    environment = os.environ | {"PYTHONIOENCODING": encoding, "COLUMNS": "80"}
    out = subprocess.run(command, capture_output=True, env=environment, check=True).stdout
    text = out.decode(encoding)
    assert "lambda*N/D" in text and "?" not in text and max(map(len, text.splitlines())) < 80
    lines = re.search(r"g\(2, 1\) = (.+)\s+t = (.+)\s+u = (.+)", text).groups()
    g, t, u = map(sp.sympify, lines)
    assert abs(g.subs("t", t).subs("u", u) - derive(1, 2).congestion).evalf(30) < 1e-25


@pytest.mark.parametrize(
    ("line", "number"),
    [("1 2", "1.5317"), ("2 5", "21/13"), ("3 2", "17/26"), ("2 4", "1.3661")],
)
def test_each_number_is_printed_once(staticq, line, number):
    servers, cutoff = line.split()
    assert staticq("derive", "--servers", servers, "--cutoff", cutoff).out.count(number) == 1


def test_the_printed_objective_is_the_derived_one(staticq):
    out = staticq("derive", "--servers", 2, "--cutoff", 3, "--units").out

    def printed(name):
        text = in_encoding(re.search(rf"  {re.escape(name)} = (.+)", out)[1], "ascii")
        words = {"x": lam, "mu": mu, "c": c, "p": sp.Function("p"), "N": N, "D": D}
        text = text.replace("lambda", "x").replace("cN", "c*N")
        return sp.parse_expr(text, words, transformations="all")

    found = printed("Π(λ)").subs({N: printed("N"), D: printed("D")})
    assert sp.cancel(found - derive(2, 3, service_rate=mu).objective(sp.Function("p"), c)) == 0


@pytest.mark.parametrize("line", ["--servers 1 --cutoff 0", "--servers 1", ""])
def test_json_with_units_has_the_objective(staticq, line):
    cases = staticq("derive", *line.split(), "--units", "--json").json["formulas"]["objective"]
    formula = sp.Piecewise(*(tuple(map(sp.sympify, case.values())) for case in cases))
    found = formula.subs({"servers": 1, "cutoff": 0}).doit()
    assert sp.cancel(found - sp.sympify("rate*(mu*p(rate) - c)/(rate + mu)")) == 0


def test_the_latex_can_be_pasted_into_a_plain_article(staticq, pdflatex):
    documents = [staticq("derive", *line.split(), "--latex").out for line in CASES]
    bodies = [re.split(r"\\(?:begin|end)\{document\}", each)[1] for each in documents]
    start = r"\documentclass{article}\usepackage{amsmath,amssymb}\sloppy\begin{document}"
    for text in (documents[0], start + "".join(bodies) + r"\end{document}"):
        assert "Overfull" not in pdflatex(text)


def test_the_latex_has_every_digit_of_a_long_polynomial(staticq):
    out = staticq("derive", "--servers", 20, "--cutoff", 27, "--latex").out
    joined = out.replace(r"\penalty1200 ", "")
    assert all(str(abs(each)) in joined for each in derive(20, 27).minimal_polynomial.coeffs())


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("--servers 2000 --cutoff 3", "--servers must be a whole number from 1 to 150"),
        ("--cutoff -1", "--cutoff must be a whole number from 0 to 500"),
        ("--latex --json", "give at most one"),
    ],
)
def test_bad_input_gets_one_line(staticq, line, start):
    run = staticq("derive", *line.split())
    assert (run.code, run.out, run.err.count("\n")) == (2, "", 1)
    assert run.err.startswith(f"staticq: {start}")
