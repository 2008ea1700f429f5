"""A claims file, its macros, and the example paper of the manual."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import InputError, verify
from staticq_sym.api import own_claims
from staticq_sym.manuscript.quantities import guaranteed, rounded
from staticq_sym.paper import section_1, theorem_3, theorem_4, theorem_5

ROOT = Path(__file__).parent.parent.parent
PROFIT = {"quantity": "profit", "servers": 20}
LEAST = {"quantity": "least-share", "demand": "mhr"}
MARKET = {"quantity": "optimum", "demand": "linear", "a": 1, "b": 10, "servers": 1}


def table(name="x", **keys):
    lines = (f"{key} = {json.dumps(value)}\n" for key, value in keys.items() if value is not None)
    return f"[claims.{name}]\n{''.join(lines)}"


@pytest.fixture
def write(tmp_path):
    def call(content, name="claims.toml"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return call


@pytest.fixture
def judge(write):
    return lambda **keys: verify("mine", claims=write(table(**keys)))["mine.x"]


@pytest.mark.parametrize(
    ("keys", "right", "wrong", "evidence"),
    [
        (PROFIT, "84.1%", "84.2%", "certified"),
        ({"quantity": "revenue", "servers": 1, "cutoff": 1}, "66%", "67%", "certified"),
        ({"quantity": "congestion", "servers": 1, "cutoff": 1}, "1.16", "1.15", "certified"),
        ({"quantity": "increase", "servers": 1, "cutoff": 2}, "54%", "53%", "certified"),
        ({"quantity": "sojourn", "servers": 10, "cutoff": 15}, "1.218", "1.217", "certified"),
        ({"quantity": "worst-rate", "servers": 1, "cutoff": 2}, "0.771", "0.772", "certified"),
        (LEAST | {"servers": 1}, "87.50%", "87.60%", "certified"),
        (MARKET, "5.808", "5.809", "certified"),
        (MARKET | {"a": 5000, "b": 6000, "penalty": "sojourn"}, "0.17", "0.18", "sampled"),
        (PROFIT | {"servers": 3, "rounding": "nearest"}, "65.4%", "65.3%", "certified"),
    ],
)
def test_each_quantity_holds_and_can_fail(judge, keys, right, wrong, evidence):
    holds, fails = judge(**keys, printed=right), judge(**keys, printed=wrong)
    assert (holds.verdict, holds.evidence) == ("reproduced", evidence)
    assert (fails.verdict, fails.correction, fails.line) == ("failed", right, 1)


def test_a_least_share_rests_on_coq_just_where_ours_does(judge, monkeypatch):
    mine, (ours,) = judge(**LEAST, servers=2, digits=3), verify("beyond.least-share.mhr-2")
    assert (mine.status, mine.formal) == (ours.status, ours.formal) and mine.needs_coq
    monkeypatch.setattr(own_claims, "_least_share", lambda *_: ours.value)  # A search takes long.
    assert judge(**LEAST, servers=4, digits=3).status == "argued"


@given(
    st.sampled_from(["revenue", "congestion", "sojourn", "worst-rate"]),
    st.integers(1, 30),
    st.integers(0, 60),
    st.integers(1, 12),
    st.booleans(),
)
def test_a_number_that_we_write_is_one_that_we_accept(quantity, servers, cutoff, digits, percent):
    constant = guaranteed(quantity, servers, cutoff, 30)
    printed = rounded(constant, digits, percent)
    assert type(printed).read(printed.text).compare(constant.value, constant.rounding).agrees


@pytest.mark.parametrize(
    ("quantity", "formula", "keys", "counterexample"),
    [
        ("revenue", theorem_4.REVENUE, {}, "C = 3, gamma = 0 the formula gives -0.125"),
        ("revenue", theorem_4.REVENUE, {"where": "gamma >= 50"}, "C = 53, gamma = 50"),
        ("revenue", theorem_5.REVENUE, {}, "C = 2, gamma = 1 the formula gives 0.2"),
        ("sojourn", theorem_5.SOJOURN, {}, "C = 2, gamma = 1 the formula gives 0.75"),
        ("profit", section_1.PROFIT_BOUND, {}, "C = 2 the formula gives 0.8"),
        ("congestion", "(gamma + 1)/2", {"servers": 1, "where": "gamma > 1"}, "gamma = 2 "),
        ("congestion", "1.1547", {"servers": 1, "cutoff": 1}, "is 1.154700538"),
        ("sojourn", "1", {"servers": 50}, "gamma = 50 "),
        ("sojourn", "1", {"cutoff": 50, "where": "C > 30"}, "C = 31,"),
        ("worst-rate", "C", {"where": "gamma >= C + 10"}, "gamma = "),
        ("sojourn", "min((gamma + 2)/2, 40)", {"servers": 1}, "gamma = 1000 "),
        ("sojourn", "1 + gamma/2 + 0**(100 - gamma)", {"servers": 1}, "has no value"),
        ("sojourn", "gamma/gamma", {"where": "gamma < C"}, "gamma = 0 the formula has no value"),
    ],
)
def test_a_false_formula_gets_its_least_counterexample(
    judge, quantity, formula, keys, counterexample
):
    claim = judge(quantity=quantity, formula=formula, **keys)
    assert claim.verdict == "failed" and counterexample in claim.detail


@pytest.mark.parametrize(
    ("quantity", "formula", "keys"),
    [
        ("revenue", theorem_4.HIGH_CUTOFF, {"where": "gamma >= C - 2"}),
        ("revenue", theorem_4.HIGH_CUTOFF, {"where": "gamma >= 8", "servers": 10}),
        ("revenue", theorem_4.LOW_CUTOFF, {"where": "gamma < C - 2"}),
        ("sojourn", theorem_5.HIGH_CUTOFF, {"where": "gamma >= C - 1"}),
        ("sojourn", theorem_5.LOW_CUTOFF, {"where": "gamma < C - 1"}),
        ("profit", theorem_3.BOUND, {}),
        ("sojourn", "γ/2 + 1", {"where": "C = 1"}),
        ("congestion", "(gamma + 1)/2", {"servers": 1, "where": "gamma ≥ 3"}),
        ("increase", "2/sqrt(3) - 1", {"servers": 1, "cutoff": 1}),
        ("worst-rate", "C", {"servers": 10, "where": "16 <= gamma"}),
    ],
)
def test_an_identity_is_proved(judge, quantity, formula, keys):
    claim = judge(quantity=quantity, formula=formula, **keys)
    assert (claim.verdict, claim.evidence) == ("reproduced", "proved")


@pytest.mark.parametrize(
    ("formula", "where"),
    [
        ("min((gamma + 2)/2, 4000)", "C == 1"),
        ("(gamma + 2)/2 + 0**((100 - gamma)**2)", "C == 1"),
        ("(gamma + 2)/2 + sum(1, i, 1, 2000 - gamma) - (2000 - gamma)", "C == 1"),
        ("1", "gamma < C or gamma > 2000"),
        ("1", "gamma < C < 5 or C == 10**9"),
        ("1 + (C + 1)**900*(gamma + 1)**900 - (C*gamma + C + gamma + 1)**900", "gamma < C"),
    ],
)
def test_a_formula_that_only_agrees_on_the_grid_is_never_proved(judge, formula, where):
    claim = judge(quantity="sojourn", formula=formula, where=where)
    assert claim.evidence == "sampled" and re.match(r"agrees at \d+ points of C", claim.computed)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"quantity": "proft"}, "did you mean profit"),
        ({"quantity": None}, "quantity must be given"),
        ({"server": 3}, "did you mean servers"),
        ({"servers": None}, "servers must be given"),
        ({"servers": 10**6}, "from 1 to 10,000"),
        ({"cutoff": 3}, "does not go with profit"),
        ({"digits": 3}, "one of printed, digits, formula"),
        ({"printed": "84,1%"}, "no commas"),
        ({"rounding": "neerest"}, "did you mean nearest"),
        ({"ignore": ["0.05"]}, "top of the file"),
        ({"quantity": "least-share", "demand": "linaer"}, "did you mean linear"),
        (MARKET | {"a": -1}, "a must be"),
        *(
            ({"printed": None, "formula": formula, "where": where}, cause)
            for formula, where, cause in [
                ("c + 1", None, "did you mean C"),
                ("sqr(C)", None, "did you mean sqrt"),
                ("C!", None, "factorial"),
                ("__import__('os').getcwd()", None, "plain arithmetic"),
                ("C.real", None, "only numbers"),
                ("9**9**9", None, "too large"),
                ("C**C**C", None, "too large"),
                ("factorial(10**9)", None, "too large"),
                ("sum(i, i, 1, 10**12)", None, "too long"),
                ("-" * 100 + "1", None, "nested"),
                ("1" + " " * 1000, None, "1,000 characters"),
                ("1", "C", "must be comparisons"),
                ("1", "C < 0", "holds somewhere"),
            ]
        ),
    ],
)
def test_a_wrong_claim_is_refused_by_name(staticq, write, keys, cause):
    run = staticq("verify", "mine", "--claims", write(table(**PROFIT | {"printed": "84%"} | keys)))
    assert (run.code, run.out) == (2, "")
    assert "claims.toml:1: claim x: " in run.err and cause in run.err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[claims.x\n", "must be TOML.*line 1"),
        ("ignore = [“0.05”]", "straight quotes"),
        ("ignore = " + "[" * 5000, "must be TOML"),
        ("a." * 100_000 + "a = 1", "must be TOML"),
        ("ignored = []", "did you mean ignore"),
        ('dropped = ["section-7.worst-kase"]', "did you mean section-7.worst-case"),
        ("format = 2", "later release"),
        ("[[claims]]", "headed"),
        (table("a_b", **PROFIT, digits=1) + table("A-b", **PROFIT, digits=1), "second time"),
        ("".join(f"[claims.c{n}]\n" for n in range(5001)), "at most 5,000"),
        ("#" * (2**20 + 1), "at most 1 MB"),
    ],
    ids=lambda each: each[:20],
)
def test_a_wrong_file_is_refused(write, content, cause):
    with pytest.raises(InputError, match=cause):
        verify("lemma-4", claims=write(content))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_is_read_however_it_was_saved_and_keeps_a_final_zero(write, encoding):
    text = "# Résumé\nformat = 1\n" + table(quantity="Profit", servers=2) + "printed = 0.600\n"
    claim = verify("mine", claims=write(text.replace("\n", "\r\n").encode(encoding)))["mine.x"]
    assert (claim.printed, claim.verdict, claim.line) == ("0.600", "reproduced", 3)


@pytest.mark.parametrize(
    ("text", "verdicts", "unclaimed"),
    [
        ("With 2 servers 60%, and with 20 servers 84.1%.", "reproduced reproduced", []),
        ("We get 60% and 84.1% for two and twenty servers, respectively.", "reproduced " * 2, []),
        ("With 20 servers 60%, and with 2 servers 84.1%.", "undecided undecided", []),
        ("With 2 servers we keep 60%, and with twenty 84.1%.", "reproduced reproduced", []),
        ("We get 60%. Fewer than 20 servers keep 84.1%.", "reproduced undecided", []),
        ("We get at most 60%. It is never less than 84.1%.", "undecided reproduced", []),
        ("We get 0.60 and 84.2%.", "reproduced undecided", ["84.2%"]),
        ("We get 60% and 84.1%. Three servers keep 84.1%.", "reproduced reproduced", ["84.1%"]),
    ],
)
def test_a_claim_covers_its_number_where_the_sentence_agrees(write, text, verdicts, unclaimed):
    claims = table("two", quantity="profit", servers=2, printed="60%")
    claims += table("twenty", **PROFIT, printed="84.1%")
    report = verify("mine", paper=write(text, "a.md"), claims=write(claims))
    assert [each.verdict for each in report] == verdicts.split()
    assert [each.text for each in report.unclaimed] == unclaimed


def test_a_claim_does_not_cover_its_number_for_another_demand(write):
    claims = write(table(**MARKET, printed="5.808"))
    for demand, ok in (("Linear", True), ("Exponential", False)):
        paper = write(f"{demand} demand earns 5.808.", "a.md")
        assert verify("mine", paper=paper, claims=claims).ok == ok


def test_numeric_claims_of_ones_own_do_not_load_sympy(write):
    arguments = "-m", "staticq_sym", "verify", "mine", "--claims", write(table(**PROFIT, digits=3))
    command = [sys.executable, "-X", "importtime", *arguments]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    assert "numpy" in imports and "sympy" not in imports


def test_a_fraction_is_found_where_a_claim_prints_one(write):
    claims = write(table(quantity="profit", servers=2, printed="3/5"))
    assert verify("mine", paper=write(r"We keep $\frac{3}{5}$.", "a.tex"), claims=claims).ok
    assert not verify("mine", paper=write("We keep 3/50.", "a.tex"), claims=claims).ok


def test_macros_are_rounded_to_the_safe_side(write, tmp_path):
    one = {"servers": 1, "cutoff": 1}
    claims = table("share", quantity="revenue", **one, digits=2)
    claims += table("plain", quantity="revenue", **one, digits=2, percent=False)
    claims += table("g-1", quantity="congestion", **one, digits=3)
    claims += table("wrong", quantity="revenue", **one, printed="66.7%")
    assert not verify("mine", claims=write(claims), macros=tmp_path / "m.tex").ok
    assert re.findall(r"\\mine(\w+)\}\{(.*)\}%", (tmp_path / "m.tex").read_text()) == [
        ("Share", r"66\%"),
        ("Plain", "0.66"),
        ("GOne", "1.16"),
        ("Wrong", r"66.6\%"),
    ]


def test_macros_never_replace_what_an_author_wrote(write):
    claims = write(table("g-1", **PROFIT, digits=2))
    texts = r"\section{Mine}", r"\newcommand{\R}{\mathbb{R}}", "One price will do for all."
    for target in (claims, *(write(text, f"{len(text)}.tex") for text in texts)):
        before = target.read_bytes()
        with pytest.raises(InputError, match="a file of its own"):
            verify("mine", claims=claims, macros=target)
        assert target.read_bytes() == before
    clash = write(claims.read_text() + table("g-one", **PROFIT, digits=2))
    with pytest.raises(InputError, match="mineGOne"):
        verify("mine", claims=clash, macros=clash.with_name("m.tex"))
    assert not clash.with_name("m.tex").exists()


@pytest.fixture
def example(tmp_path, monkeypatch):
    """The example's folder, and the arguments with which its workflow runs staticq."""
    folder = shutil.copytree(ROOT / "examples" / "paper", tmp_path / "paper")
    monkeypatch.chdir(folder)
    return folder, shlex.split(re.search("run: staticq (.*)", Path("check.yml").read_text())[1])


def test_the_example_is_green_and_its_macros_are_fresh(staticq, example):
    folder, arguments = example
    stored = (folder / "numbers.tex").read_bytes()
    (folder / "numbers.tex").unlink()
    assert staticq(*arguments, "--macros", "numbers.tex").code == 0
    assert (folder / "numbers.tex").read_bytes() == stored
    assert staticq(*arguments).code == 0


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("main.tex", "twenty", "thirty"),
        ("main.tex", "84.1", "84.2"),
        ("results.tex", "cutoff 29", "cutoff 25"),
        ("results.tex", "a = 0.5", "a = 0.6"),
        ("numbers.tex", "93.8", "93.9"),
    ],
)
def test_the_example_turns_red_at_the_changed_line(staticq, example, file, old, new):
    folder, arguments = example
    (folder / file).write_text((folder / file).read_text().replace(old, new))
    run = staticq(*arguments)
    assert run.code == 1 and re.search(r"^(main|results)\.tex:\d+: ", run.out, re.MULTILINE)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_example_compiles_with_its_macros_and_its_pdf_is_green(example):
    subprocess.run(["pdflatex", "-halt-on-error", "main.tex"], check=True, capture_output=True)
    report = verify("mine", paper="main.pdf", claims="claims.toml")
    assert report.ok and report["mine.line-revenue"].page == 1
