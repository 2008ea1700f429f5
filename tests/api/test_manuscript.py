"""`verify(paper=...)` on revisions of a stand-in, which has the paper's numbers in our words."""

import shutil
import subprocess

import pytest

from staticq_sym import InputError, verify
from staticq_sym.api.coverage import coverage
from staticq_sym.paper.records import load_records
from tests.stand_in import BOTH, EXAMPLE, LAST, ROWS, TEN, TEXT


@pytest.fixture
def revise(tmp_path):
    """Write the stand-in with each old text replaced by the new one that follows it."""

    def write(*changes, name="paper.txt", text=TEXT):
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


def surprises(report):
    return {each.id: each.verdict for each in report if not each.as_expected}


def line_of(text):
    return TEXT.count("\n", 0, TEXT.index(text)) + 1


def test_the_unchanged_copy_gets_the_verdicts_on_record_for_its_numbers_alone(revise):
    report = verify(paper=revise())
    records = {name: each for name, each in load_records().items() if each.printed}
    assert report.ok and coverage(revise()).ok
    assert {x.id: (x.printed, x.verdict) for x in report} == {
        name: (each.printed.text, each.verdict) for name, each in records.items()
    }


def test_a_known_error_fails_under_strict_until_it_is_corrected(revise):
    parts = "section-1", "section-3.4"
    assert not verify(*parts, paper=revise(), strict=True).ok
    corrected = revise("0.37", "0.0377", "89.70%", "89.1%")
    assert verify(*parts, paper=corrected, strict=True).ok
    assert not coverage(corrected).ok


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("1.532", "1.5318"),
        ("89.70%", "89.7%"),
        ("0.891", "89.1%"),
        (TEN, "With 20 servers, one price keeps at least 84.1%."),
        (TEN, "One price keeps 0.856 with twenty-five servers."),
        (TEN, "For $C = 1{,}000$ we keep 97.5%."),
        (TEN, r"For $C \geq 10$ one price never keeps less than 78.5%."),
        (TEN, "A 12-server system keeps **80%**."),
        (TEN, "Take a hundred identical serv-\ners. Then one price keeps 92.4%."),
        (BOTH, "With ten servers the line grows by at most 11% while at least 90% of it is kept."),
        (BOTH, "With 10 servers and cutoff 15, 90.6% of the revenue costs 1.11 times the line."),
        (BOTH, "Take ten servers. We keep at least 95% of the revenue. The line grows by 61%."),
        ("85% of the revenue costs at most roughly 1.4", "86% of the revenue costs at most 1.6"),
        (EXAMPLE, "Take a = 10 and κ = 1.05. We get 0.00505 or 0.0006, and 0.0006/0.005 = 11%."),
        (r"$a = 1000$ and $\kappa = 1.05$", "a = 10^3 and b = 1050"),
        (r"\kappa = 1.05", r"\kappa = \frac{21}{20}"),
        ("earns 0.0006", r"earns $6 \times 10^{-4}$"),
    ],
)
def test_a_true_revision_passes(revise, old, new):
    report = verify(paper=revise(old, new))
    assert (surprises(report), report.unclaimed) == ({}, ())


@pytest.mark.parametrize(
    ("old", "new", "claim", "correction"),
    [
        ("1.532", "1.531", "theorem-2.g-2", "1.532"),
        ("78.5%", "78.6%", "section-1.ten-servers", "78.5%"),
        ("With 10 servers", "With 2 servers", "section-1.ten-servers", "60.0%"),
        ("Given ten", "Given two", "section-1.ten-servers-congestion", "162%"),
        ("least 90%", "least 95%", "section-1.ten-servers-congestion", "61%"),
        ("ten servers,", "ten servers and cutoff 12,", "section-1.ten-servers-revenue", "86%"),
        (
            "Given ten servers,",
            "Take ten servers, cutoff 12. Then",
            "section-1.ten-servers-revenue",
            "86%",
        ),
        ("a single server", "two servers", "section-4.one-server", "60%"),
        ("M/M/1", "M/M/2", "abstract.revenue-0", "33%"),
        (r"\gamma = 2", r"\gamma = 3", "lemma-3.g-2", "2.000"),
        ("a = 1000", "a = 10", "section-3.4.optimum", "0.0051"),
        ("= 1.05", "= 1.5", "section-3.4.unthresholded", "0.0505"),
        ("b = 6000", "b = 7000", "section-6.optimum", "0.37"),
        ("earns 0.37", "earns 0.38", "section-3.4.optimum", "0.038"),
    ],
)
def test_a_false_revision_fails_and_says_what_to_print(revise, old, new, claim, correction):
    report = verify(paper=revise(old, new))
    assert not report.ok
    assert (report[claim].verdict, report[claim].correction) == ("failed", correction)
    assert "cutoff" in new or not coverage(revise(old, new)).ok


@pytest.mark.parametrize(
    ("old", "new", "claim", "cause"),
    [
        ("With 10 servers", "With many servers", "section-1.ten-servers", "'many servers'"),
        ("With 10 servers", "With 5 or 10 servers", "section-1.ten-servers", "not one value"),
        ("With 10 servers", "With up to 10 servers", "section-1.ten-servers", "not one value"),
        ("With 10 servers", "With 10.5 servers", "section-1.ten-servers", "whole number"),
        ("With 10 servers", "So", "section-1.ten-servers", "does not state servers"),
        ("Given ten servers", "Then", "section-1.ten-servers-congestion", "does not state"),
        ("Ten servers keep", "We keep", "section-4.ten-servers", "does not state servers"),
        ("78.5%", "78,5%", "section-1.ten-servers", "plain decimal"),
        ("= 1.05", "= 2.5", "section-3.4.optimum", "a < b < 2a"),
        ("a = 1000", "a = 1e200", "section-3.4.ratio", "too extreme"),
        ("= 1.05", "= 1 + x", "section-3.4.ratio", "not one value"),
        ("b = 6000$ and $a = 5000", "b = 1.9$ and $a = 1", "section-6.optimum", "customers wait"),
        ("1000 replications", "100 replications", "table-2.linear-1-revenue-best", "is 100 here"),
        ("[0.1, 5]", "[0.1, 50]", "section-5.worst-case", "largest a is 50"),
        ("3\t95.4%", "4\t95.4%", "table-1.linear-3-revenue-best", "servers is 4"),
        ("C = 1$", "C = 3$", "section-5.exponential-gap", "servers is 3"),
        (LAST, "", "section-7.worst-case", "not in this copy"),
    ],
)
def test_what_cannot_be_read_or_no_longer_applies_is_undecided(revise, old, new, claim, cause):
    report = verify(paper=revise(old, new))
    assert not report.ok and not coverage(revise(old, new)).ok
    assert report[claim].verdict == "undecided" and cause in report[claim].detail


@pytest.mark.parametrize(
    ("old", "new", "quoted"),
    [
        ("With 10 servers", "With 2 instead of 10 servers", "instead of 10 servers"),
        ("With 10 servers", "With 2 servers (not 10 servers)", "not 10 servers"),
        ("With 10 servers", "With 10 servers or fewer", "or fewer"),
        ("With 10 servers", r"With $C \le 10$ servers", "≤ 10"),
        ("With 10 servers", "With 10 servers and no cutoff", "no cutoff"),
        ("Given ten servers", r"Given ten servers and $\gamma < 12$", "< 12"),
        ("20% increase", "20% decrease", "decrease"),
        ("a = 1000$", r"a = 1000 \cdot 5$", "a ="),
        ("a = 1000$", "a = 1000$ million", "a ="),
        ("Let $a", r"Let $\mu = 2$, $a", "μ = 2"),
        ("For $b", "For exponential demand with $b", "exponential demand"),
        ("b from", "b log-uniformly from", "ranges"),
        ("1000 replications", "ten replications", "is ten here"),
        ("at most 4% sub", "at least 4% sub", "at least 4%"),
    ],
)
def test_words_that_undo_an_input_are_quoted_and_never_passed_over(revise, old, new, quoted):
    report = verify(paper=revise(old, new))
    assert not report.ok
    assert any(quoted in each.detail for each in report if each.verdict == "undecided")


@pytest.mark.parametrize(
    ("old", "new"), [("least 90%", "most 90%"), ("increase in line", "increase in sojourn time")]
)
def test_a_number_that_now_says_something_else_is_undecided(revise, old, new):
    assert list(surprises(verify(paper=revise(old, new))).values()) == ["undecided"]


def test_a_quotation_is_held_to_the_copys_own_table(revise):
    assert surprises(verify("section-7", paper=revise("1\t89.1%", "1\t89.3%"))) == {
        "section-7.worst-case": "failed"
    }


def test_a_claims_file_excuses_what_was_added_and_cut(revise):
    paper = revise(LAST, "At the 0.05 level, twenty servers keep 84.1%.", ROWS, "")
    assert not verify(paper=paper).ok
    excuses = 'ignore = ["0.05"]\ndropped = ["section-7.worst-case", "table"]\n'
    claim = '[claims.twenty]\nquantity = "profit"\nservers = 20\nprinted = "84.1%"'
    report = verify(paper=paper, claims=revise(name="c.toml", text=excuses))
    assert [each.text for each in report.unclaimed] == ["84.1%"] and not surprises(report)
    claims = revise(name="c.toml", text=excuses + claim)
    report = verify("section-7", "mine", "abstract", paper=paper, claims=claims)
    assert report.ok and report["mine.twenty"].line == line_of(LAST) - 23
    assert verify("mine", paper=paper, claims=claims).ok


def test_ignore_does_not_hide_a_wrong_result(revise):
    claims = revise(name="c.toml", text='ignore = ["79.5%"]')
    report = verify(paper=revise("78.5%", "79.5%"), claims=claims)
    assert surprises(report) == {"section-1.ten-servers": "failed"}


def test_each_finding_is_one_line_with_its_place(staticq, revise):
    paper = revise("With 10 servers", "With 2 servers", LAST, f"{LAST} We add 12.25.")
    run = staticq("verify", "--paper", paper, "--brief")
    lines = [line for line in run.out.splitlines() if line.startswith(str(paper))]
    assert run.code == 1 and len(lines) == 5 and "formulas were not read" in run.out
    assert lines[3].startswith(f"{paper}:{line_of(TEN)}: 78.5% is wrong") and "60.0%" in lines[3]
    assert lines[4].startswith(f"{paper}:{line_of(LAST)}: 12.25: nothing claims it")
    document = staticq("verify", "section-1", "--paper", paper, "--json").json
    claim = next(each for each in document["claims"] if each["verdict"] == "failed")
    assert (claim["file"], claim["line"], claim["page"]) == (str(paper), line_of(TEN), None)
    assert [each["text"] for each in document["unclaimed"]] == ["12.25"]
    assert "verify --paper" in staticq("coverage", paper).out
    assert "known to differ]" in staticq("verify", "table-1", "--paper", paper).out


def test_another_paper_gets_one_message(staticq, revise):
    run = staticq("verify", "--paper", revise(text="Add 2.25 cups of flour."))
    assert run.code == 1 and "verify mine" in run.out and len(run.out.splitlines()) < 12


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["theorem-4"], "formulas are not read"),
        (["mine"], "needs a claims file"),
        (["--macros", "m.tex"], "needs a claims file"),
        (["--printed", "theorem-2.g-2=1.6"], "cannot go with a paper"),
    ],
)
def test_what_cannot_go_with_a_paper_is_refused(staticq, revise, arguments, cause):
    run = staticq("verify", "--paper", revise(), *arguments)
    assert run.code == 2 and cause in run.err


# The kinds of copy.


def unclaimed(paper):
    """Each decimal of a paper of one's own, with its file, and its page or else its line."""
    claims = paper.with_name("claims.toml")
    claims.write_text('[claims.half]\nquantity = "profit"\nservers = 1\nprinted = "50%"')
    report = verify("mine", paper=paper, claims=claims)
    return [(each.text, each.file, each.page or each.line) for each in report.unclaimed]


def test_latex_is_read_through_the_files_that_it_includes(revise):
    inner = revise(name="parts/b.tex", text="\n\\cost\r\n\\endinput 9.5")
    outer = revise(name="parts/a.tex", text="1.25 \\input parts/b \n% \\input{gone}\n3.25")
    text = "\\def\\cost{2.25}\\input{glyphtounicode}\n\\include{parts/a} 4.25 \\verb|\\input{x}|"
    main = revise(name="main.tex", text=text)
    places = [("1.25", outer, 1), ("2.25", inner, 2), ("3.25", outer, 3), ("4.25", main, 2)]
    assert unclaimed(main) == [(text, str(file), line) for text, file, line in places]
    assert coverage(main).unmatched[1].where == f"{inner}:2"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (r"\input{gone}", "missing"),
        (r"\input{main}", "loop"),
        (r"\input{../outside}", "outside"),
        (r"\input{link}", "outside"),
        (r"\subfile{main}", "give the PDF"),
        (r"\input{\folder/a}", "give the PDF"),
    ],
    ids=lambda each: each[:20],
)
def test_an_inclusion_that_cannot_be_followed_stops_verify_but_not_coverage(
    staticq, revise, command, cause
):
    main = revise(name="draft/main.tex", text=f"{command}\n{TEXT}")
    (main.parent / "link.tex").symlink_to(revise(name="outside.tex", text="1.25"))
    with pytest.raises(InputError, match=cause):
        verify(paper=main)
    run = staticq("coverage", main)
    assert run.code == 0 and f"{main}:1, which" in run.out and cause in run.out


@pytest.mark.parametrize(
    "text",
    [r"\url{a/b%20c} 3.25", r"\href{a%20b}{c} 3.25", r"\verb|%| 3.25", r"3.25 ex post 2%\input{x}"],
)
def test_a_comment_is_told_from_a_percent_sign(revise, text):
    assert [each[0] for each in unclaimed(revise(name="a.tex", text=text))] == ["3.25"]


def test_inclusions_have_a_limit(revise):
    revise(name="empty.tex", text="")
    with pytest.raises(InputError, match="1,000 included files"):
        verify(paper=revise(name="main.tex", text=r"\input{empty}" * 1001))


@pytest.mark.parametrize(
    "page",
    [
        "<html><body><p>Text</p></body></html>\nWe add 12.25.",
        "<html><head><title>3.5</title>\n<main>We add 12.25.</main>",
        "<html><article class='ltx_document'>Text</article></html>\n<p>We add 12.25.",
        "<html><nav><a href='#s'>3.5 More</a>\nWe add 12.25.</nav><dialog>3.5</dialog>",
        "<html><p hidden>3.5<p\n><button>12.25</button>",
        "<html><script>x = 3.5;\n</script>12.25",
    ],
)
def test_all_that_a_browser_shows_is_read(revise, page):
    paper = revise(name="a.html", text=page)
    assert unclaimed(paper) == [("12.25", str(paper), 2)]


def test_a_line_is_right_far_down_a_page(revise):
    paper = revise(name="a.html", text="<html>" + "<p>Text</p>\n" * 70_000 + "<p>12.25</p>")
    assert unclaimed(paper) == [("12.25", str(paper), 70_001)]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_a_pdf_gives_pages_and_bitmap_fonts_are_named(revise):
    def typeset(preamble):
        body = r"At 12:30. \newpage With two servers, one price keeps $0.785$ of the optimum."
        text = rf"{preamble}\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
        source = revise(name="a.tex", text=text)
        command = ["pdflatex", "-interaction=batchmode", source.name]
        if subprocess.run(command, cwd=source.parent, capture_output=True).returncode:
            pytest.skip("pdflatex lacks a font")
        return source.with_suffix(".pdf")

    assert [(text, page) for text, _, page in unclaimed(typeset(""))] == [("0.785", 2)]
    with pytest.raises(InputError, match="bitmap fonts"):
        verify(paper=typeset(r"\pdfmapfile{}"))
