import re
from dataclasses import replace
from fractions import Fraction

import pytest

from staticq_sym import InputError, verify
from staticq_sym.api import verification
from staticq_sym.certified import optimum
from staticq_sym.core.value import to_decimal
from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records
from staticq_sym.render.report import print_report
from staticq_sym.verdicts.claim import Verdict

RECORDS = load_records()
NUMBERS = [name for name, record in RECORDS.items() if record.printed]
G_2 = Fraction("1.53176285871256983924366494833524547228333371348410936612163")


@pytest.fixture(scope="module")
def report():
    return verify()


def test_the_real_paper_comes_out_as_on_record(staticq):
    run = staticq("verify")
    lines = run.out.splitlines()
    assert (run.code, run.err) == (0, "")
    assert max(map(len, lines)) <= 80
    assert lines[-1] == "All as expected."
    assert "ERRATUM: 0.37 should read 0.0377" in run.out
    headings = [lines.index(title) for title in ("Abstract", "Lemma 3", "Table 2", "Section 7")]
    assert headings == sorted(headings)


def test_every_lemma_and_theorem_is_proved(report):
    results = [f"lemma-{n}" for n in range(1, 7)] + [f"theorem-{n}" for n in range(1, 6)]
    ids = [f"{result}.statement" for result in results]
    ids += ["theorem-1.tight", "theorem-2.tight", "section-2.units"]
    ids += ["beyond.static-limit", "beyond.one-peak"]
    assert {(report[name].verdict, report[name].evidence) for name in ids} == {
        ("reproduced", "proved")
    }


def test_every_erratum_has_a_counterexample_a_correction_and_an_effect(report):
    errata = [claim for claim in report if claim.verdict == "erratum"]
    assert errata
    assert all(claim.detail and claim.correction and claim.effect for claim in errata)


def test_the_one_server_instance_is_below_0_501(report):
    claim = report["beyond.static-limit.one-server"]
    assert Fraction(1, 2) < claim.value.lower <= claim.value.upper < Fraction("0.501")
    assert claim.evidence == "certified"


def test_the_first_cutoffs_with_the_worst_case_at_capacity(report):
    assert report["beyond.closed-form.first-cutoffs"].computed.startswith("γ = 3, 5, 6, 9, 16, 118")


def test_json(staticq):
    document = staticq("verify", "theorem-2", "section-3.4.optimum", "--json").json
    claims = {claim["id"]: claim for claim in document["claims"]}
    g_2, erratum = claims["theorem-2.g-2"], claims["section-3.4.optimum"]
    assert document["format"] == 1
    assert (g_2["where"], g_2["printed"], g_2["correction"]) == ("Theorem 2", "1.532", None)
    assert Fraction(g_2["value"]["lower"]) < G_2 < Fraction(g_2["value"]["upper"])
    assert g_2["value"]["lower"][:51] == g_2["value"]["upper"][:51]
    assert (erratum["verdict"], erratum["correction"]) == ("erratum", "0.0377")
    assert claims["theorem-2.statement"]["printed"] is None
    assert "\\frac" in claims["theorem-2.revenue"]["printed"]


def test_digits_are_shown_when_asked_for(staticq):
    assert to_decimal(G_2, 55) in staticq("verify", "lemma-3.g-2", "--digits", 55).out


def false_numbers(claim):
    """The nearest false prints of a certified number, or far ones for a sampled number."""
    printed = RECORDS[claim.id].correction or RECORDS[claim.id].printed
    if claim.value is None:
        return [
            printed.like(printed.number / 2 - Fraction(1, 10)),
            printed.like(printed.number + 1),
        ]
    places = len(printed.text.rstrip("%").partition(".")[2])
    scale, sign = (100, "%") if "%" in printed.text else (1, "")
    shifted = (printed.number + steps * printed.unit for steps in (-1, 1))
    return [f"{float(scale * number):.{places}f}{sign}" for number in shifted]


@pytest.mark.parametrize("name", NUMBERS)
def test_every_printed_number_fails_when_made_false(staticq, report, name):
    for number in false_numbers(report[name]):
        run = staticq("verify", name, "--printed", f"{name}={number}")
        assert run.code == 1, number
        assert f"Not as expected: {name}" in run.out


def test_a_false_number_on_record_fails_too(staticq, monkeypatch):
    wrong = RECORDS | {"abstract.revenue-1": RECORDS["abstract.revenue-2"]}
    monkeypatch.setattr(verification, "load_records", lambda: wrong)
    run = staticq("verify", "abstract.revenue")
    assert run.code == 1
    assert "FAILED: 75%: on the unsafe side" in run.out


def test_an_erratum_that_is_not_on_record_fails(staticq, monkeypatch):
    name = "theorem-5.sojourn"
    wrong = RECORDS | {name: replace(RECORDS[name], verdict=Verdict.REPRODUCED)}
    monkeypatch.setattr(verification, "load_records", lambda: wrong)
    assert staticq("verify", name).code == 1


def test_a_wrong_step_fails_all_that_rests_on_it(staticq, alter):
    alter("theorem-1/least-congestion", lambda step: step["proof"]["lines"].pop())
    run = staticq("verify", "theorem-1.statement", "lemma-4", "lemma-6", "--json")
    verdicts = {claim["id"]: claim["verdict"] for claim in run.json["claims"]}
    assert run.code == 1
    assert verdicts == {
        "theorem-1.statement": "failed",
        "lemma-4.statement": "reproduced",
        "lemma-6.statement": "failed",
    }
    shown = staticq("show", "theorem-1")
    assert shown.code == 1
    assert "theorem-1/least-congestion: the proof does not reach" in shown.out


def test_an_author_can_try_a_correction(staticq):
    name = "section-3.4.optimum"
    assert staticq("verify", name, "--strict").code == 1
    assert staticq("verify", name, "--strict", "--printed", f"{name}=0.038").code == 0
    assert staticq("verify", name, "--printed", f"{name}=0.37").code == 1


def test_a_revised_number_is_judged_outside_the_prefix_too():
    report = verify("lemma-4", printed={"lemma-3.g-2": 1.533})
    assert [claim.id for claim in report] == ["lemma-3.g-2", "lemma-4.statement"]
    assert not report.ok


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["theorm-1"], "did you mean theorem-1"),
        (["theorem-9"], "did you mean theorem-"),
        (["g-2"], "theorem-2.g-2 or lemma-3.g-2"),
        (["[bold]zzz"], "got '[bold]zzz'"),
        ([""], "must be an id"),
        (["--digits", "0"], "--digits must be a whole number"),
        (["--printed", "1.5"], "--printed must be ID=VALUE"),
        (["--printed", "lemma-3.g2=1.5"], "did you mean lemma-3.g-2"),
        (["--printed", "lemma-3.g-2=nan"], "--printed must be a finite number"),
        (["--printed", "lemma-4.statement=1"], "must name a printed number"),
        (["--printed", "lemma-3.g-2=1", "--printed", "lemma-3.g-2=2"], "one number for each id"),
    ],
)
def test_bad_input(staticq, arguments, message):
    run = staticq("verify", *arguments)
    assert (run.code, run.out, run.err.count("\n")) == (2, "", 1)
    assert message in run.err


def test_python_takes_names_as_people_write_them(report):
    assert [claim.id for claim in verify(["Lemma 4"], "LEMMA_1")] == [
        "lemma-1.statement",
        "lemma-4.statement",
    ]
    assert len(verify("table-1.linear-1")) == 6
    assert len(report) == len(contents.CLAIMS)
    assert "<td" in report._repr_html_()
    with pytest.raises(InputError):
        verify(3)


def test_a_coarse_print_is_not_taken_as_cut_short():
    name = "table-2.linear-1-objective-best"
    assert [verify(name, printed={name: text}).ok for text in ("0", "0.9", "98%")] == [
        False,
        False,
        True,
    ]


def test_the_witnesses_are_not_held_to_the_work_limit_of_solve(monkeypatch):
    monkeypatch.setattr(optimum, "MAX_WORK", 0)
    assert verify("beyond.worst-case.linear-1").ok


def test_printed_numbers_come_as_a_mapping():
    with pytest.raises(InputError, match="must map ids to numbers"):
        verify(printed="a=1")


def test_the_brief_report_gives_the_answer_first_and_ends_the_full_one(staticq, report, capsys):
    print_report(report, brief=True)
    brief = capsys.readouterr().out
    print_report(report)
    assert capsys.readouterr().out.endswith(brief)
    assert len(brief.splitlines()) <= 24
    assert brief.startswith("All 11 lemmas and theorems of the paper are proved, once 3 printed")
    assert "8 errors in the paper" in brief
    errors = re.findall(r"^\d\. .*\.$", brief, re.M)
    assert len(errors) == 8
    assert "Theorem 4" in errors[0]
    assert "0.37 should read 0.0377" in errors[5]
    assert "144 cells: 126 fit our rerun, 18 outside sampling error" in brief
    assert "which we have not seen: 2 redrawn" in brief


def test_our_own_results_are_not_counted_as_the_papers(report):
    paper = [claim for claim in report if not claim.id.startswith(("beyond", "figure"))]
    reproduced = sum(claim.verdict == "reproduced" for claim in paper)
    assert report.total.startswith(f"{len(paper)} claims of the paper: {reproduced} reproduced,")


def test_a_brief_report_of_a_part_does_not_speak_for_the_whole(staticq):
    out = staticq("verify", "lemma-5", "--brief").out
    assert "lemmas and theorems" not in out
    assert out.startswith("1 error in the paper")


def test_a_brief_report_names_a_theorem_that_fails(staticq, alter):
    alter("theorem-1/least-congestion", lambda step: step["proof"]["lines"].pop())
    run = staticq("verify", "lemma-6", "--brief")
    assert (run.code, run.out.splitlines()[0]) == (1, "This run does not confirm Lemma 6.")


def test_what_rests_on_words_says_which(report):
    assert [c.id for c in report if c.evidence == "argued" and not c.in_words] == []


def test_every_error_has_a_heading(report):
    assert all(claim.fault for claim in report if claim.verdict == "erratum")


def test_two_cores_give_the_same_report(report):
    assert verify(parallel=True) == report
