import codecs
import quopri
import re
import textwrap

import pytest

from staticq_sym import InputError
from staticq_sym.api.coverage import coverage
from staticq_sym.manuscript.landmarks import NEIGHBOURS, expected_numbers
from staticq_sym.paper.records import load_records

EXPECTED = expected_numbers(load_records())
TITLES = {
    "1": "Introduction",
    "3": "Approximation guarantees",
    "4": "Multi-server static prices",
    "5": "Numerical experiments",
    "6": "Sojourn time penalty",
    "7": "Conclusion",
}


def manuscript():
    """A stand-in for the paper: a sentence for each number, and a line for each table row."""
    lines, section, cells = ["Résumé"], "0", []
    for each in EXPECTED:
        if each.row:
            cells.append(each.text)
            if len(cells) == 6:
                lines.append("\t".join([each.row, *cells]))
                cells = []
            continue
        if each.section != section:
            section = each.section
            lines += ["", f"{section}. {TITLES[section]}", "", f"{section}.1. Details", ""]
        before, after = (word.replace("#", "7") for word in (each.before, each.after))
        lines.append(f"Here, see Section 3.4 for {before} {each.text} {after} more.")
    return [*lines, "URL <http://dx.doi.org/10.1000/abcd.1060.0587>, arXiv:2305.09168v2."]


LINES = manuscript()
TEXT = "\n".join(LINES)


@pytest.fixture
def cover(tmp_path):
    def call(content, name="paper.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return coverage(path)

    return call


def listed(result):
    return [(each.line, each.text) for each in result.unmatched]


def line_with(text):
    return next(number for number, line in enumerate(LINES, 1) if text in line)


def test_every_number_of_the_manuscript_is_accounted_for(cover):
    result = cover(TEXT)
    assert (result.unmatched, result.missing, result.inputs) == ((), (), 3)
    assert result.claimed == sum(bool(record.printed) for record in load_records().values())


@pytest.mark.parametrize(
    "power", [r" \times 10^{-1}", r"\cdot10^{-1}", " × 10−1", "×10⁻¹", " x 10^-1", "*10", "^2"]
)
def test_a_power_makes_another_number(cover, power):
    result = cover(TEXT.replace(" 0.37 ", f" 0.37{power} ", 1))
    assert [each.claim for each in result.unmatched] == ["section-3.4.optimum"]


def test_every_landmark_belongs_to_a_number():
    assert set(NEIGHBOURS) == {each.id for each in EXPECTED if each.row is None}


def test_each_number_changed_to_the_next_different_one_is_found(cover):
    spots = list(re.finditer(r"(?<=\s)(?!3\.4)-?\d+(?:\.\d+%?|%)(?=\s)", TEXT))
    assert len(spots) == len(EXPECTED)
    for index, spot in enumerate(spots):
        other = next(each[0] for each in spots[index:] + spots if each[0] != spot[0])
        result = cover(TEXT[: spot.start()] + other + TEXT[spot.end() :])
        assert listed(result) == [(TEXT.count("\n", 0, spot.start()) + 1, other)]
        assert result.unmatched[0].claim == EXPECTED[index].id


@pytest.mark.parametrize("number", ["50%", "99.9%", "1.532"])
def test_an_added_number_is_found_though_the_paper_prints_it_elsewhere(cover, number):
    for at in range(0, len(LINES) + 1, 3):
        lines = [*LINES[:at], f"We also get {number} now.", *LINES[at:]]
        assert listed(cover("\n".join(lines))) == [(at + 1, number)]


def test_two_swapped_cells_are_both_found(cover):
    result = cover(TEXT.replace("93.0%\t75.7%", "75.7%\t93.0%"))
    assert [each.text for each in result.unmatched] == ["75.7%", "93.0%"]


def test_a_number_moved_to_another_section_is_found(cover):
    moved = TEXT.replace(" 0.891 ", " ").replace("7. Conclusion", "So 0.891 it is.\n7. Conclusion")
    result = cover(moved)
    assert [each.text for each in result.unmatched] == ["0.891"]
    assert result.missing == ("section-7.worst-case",)


def test_a_table_may_float(cover):
    rows = [line for line in LINES if "\t" in line]
    assert cover("\n".join([line for line in LINES if line not in rows] + rows)).unmatched == ()


def test_a_lost_sign_or_an_added_digit_is_a_change(cover):
    assert listed(cover(TEXT.replace("-0.4", "0.4"))) == [(line_with("-0.4"), "0.4")]
    assert listed(cover(TEXT.replace("78.5%", "78.50%"))) == [(line_with("78.5%"), "78.50%")]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_the_encoding_and_line_ends_do_not_matter(cover, encoding, ending):
    saved = TEXT.replace("78.5%", "89.1%").replace("-0.4", "–0.4").replace("\n", ending)
    assert listed(cover(saved.encode(encoding))) == [(line_with("78.5%"), "89.1%")]


def test_a_stray_zero_byte_from_a_converter_does_not_matter(cover):
    assert cover(TEXT.replace("Details", "De\0tails")) == cover(TEXT)


@pytest.mark.parametrize("width", [20, 33, 60])
def test_wrapping_does_not_matter(cover, width):
    result = cover("\n".join(textwrap.fill(line, width) for line in LINES))
    assert (result.unmatched, result.missing) == ((), ())


def test_latex(cover):
    body = re.sub(r"^\d\. (.*)", r"\\section{\1}", TEXT, flags=re.M).replace("%", r"\%")
    body = re.sub(r"^(\d+\t.*)", r"\1 \\\\ \\hline % was 12.5", body, flags=re.M)
    result = cover("\\documentclass{article}\n" + body.replace("\t", " & "), "paper.tex")
    assert (result.unmatched, result.missing) == ((), ())


@pytest.mark.parametrize(
    ("content", "rule"),
    [
        (b"", "empty"),
        (codecs.BOM_UTF8 + b" \r\n", "empty"),
        (b"%PDF-1.7\n", "damaged"),
        (b"\x89PNG\r\n", "picture"),
        (b"\f\f\f", "scanned"),
        (b"PK\x03\x04", "archive"),
        (bytes(range(256)) * 9, "binary"),
        (bytes(64), "binary"),
        pytest.param(b"x" * (20 * 2**20 + 1), "at most 20 MB", id="large"),
    ],
)
def test_what_is_not_a_manuscript_is_refused(cover, content, rule):
    with pytest.raises(InputError, match=rule):
        cover(content)


def test_a_folder_and_a_missing_file_are_refused(tmp_path):
    with pytest.raises(InputError, match="not a folder"):
        coverage(tmp_path)
    with pytest.raises(InputError, match="must exist"):
        coverage(tmp_path / "absent.txt")


def test_the_command_exits_0_only_if_no_number_is_absent(staticq, tmp_path):
    path = tmp_path / "paper.txt"
    path.write_text(TEXT, "utf-8")
    assert staticq("coverage", path).code == 0
    for number, name in (("0.891", "section-7.worst-case"), ("1.05", "section-3.4.input-kappa")):
        path.write_text(TEXT.replace(f" {number} ", " 3 "), "utf-8")
        outcome = staticq("coverage", path)
        assert outcome.code == 1
        assert outcome.out.split()[:3] == ["absent", number, name]


# Copies in other formats. Each is made from the lines of the stand-in.

FIGURE = ["0.6 0.7 0.8 0.9", "75% 80% 85% 90%", "1.2", "1.4", "1.6", "Figure 1: A curve"]


def pages(lines, height=9, numbered=False):
    """With running heads, page numbers and a figure."""
    lines = [line.replace("\t", " ").replace("é", "e") for line in lines]
    if numbered:
        lines = [f"{number} {line}" for number, line in enumerate(lines, 1)]
    bodies = [lines[at : at + height] for at in range(0, len(lines), height)]
    bodies[2] += FIGURE
    return [
        [f"Pricing, draft 2.5, page {number}", *body, str(number)]
        for number, body in enumerate(bodies, 1)
    ]


def pdf(pages, trailer=""):
    """The least PDF that shows these lines."""
    objects = ["<</Type/Catalog/Pages 2 0 R>>", "", "<</Type/Font/Subtype/Type1/BaseFont/Courier>>"]
    for lines in pages:
        shown = "".join(f"<{line.encode().hex()}> Tj T* " for line in lines)
        stream = f"BT /F 7 Tf 14 TL 20 760 Td {shown}ET"
        objects.append(f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream")
        objects.append(
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Resources<</Font<</F 3 0 R>>>>"
            f"/Contents {len(objects)} 0 R>>"
        )
    kids = " ".join(f"{5 + 2 * page} 0 R" for page in range(len(pages)))
    objects[1] = f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>"
    body, table = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, each in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{each}\nendobj\n"
    end = f"trailer\n<</Root 1 0 R/Size {len(objects) + 1}{trailer}>>\nstartxref\n{len(body)}\n"
    return f"{body}{table}{end}%%EOF\n".encode()


def paged(pages):
    return "".join("\n".join(page) + "\n\f" for page in pages)


def two_columns(lines):
    prose = [part for line in lines if "\t" not in line for part in textwrap.wrap(line, 70) or [""]]
    half = len(prose) // 2 + 1
    sides = zip(prose[:half], [*prose[half:], "", ""], strict=False)
    rows = [line.replace("\t", " " * 20) for line in lines if "\t" in line]
    return paged([[f"{left:<76}{right}" for left, right in sides], rows])


def column_by_column(lines):
    rows = [line.split("\t") for line in lines if "\t" in line]
    tables = [zip(*rows[:12], strict=True), zip(*rows[12:], strict=True)]
    cells = [[cell for column in table for cell in column] for table in tables]
    return paged([[line for line in lines if "\t" not in line], *cells])


def html(lines):
    def math(number):
        sign = "<mo>−</mo>" if number[1] else ""
        tex = f"<annotation encoding='application/x-tex'>{number[0]}</annotation>"
        shown = f"<mrow>{sign}<mn>{number[2]}</mn></mrow>"
        return f"<math alttext='{number[0]}'><semantics>{shown}{tex}</semantics></math>"

    def block(line):
        if "\t" in line:
            return f"<table><tr><td>{line.replace(chr(9), '</td><td>')}</td></tr></table>"
        if heading := re.fullmatch(r"([\d.]+)\. (.*)", line):
            return f"<h2><span class='ltx_tag'>{heading[1]} </span>{heading[2]}</h2>"
        line = re.sub(r"(-?)(\d+\.\d+)(?= )", math, line.replace("<", "&lt;"))
        return f"<p style='margin:1.5em'>{line.replace('%', '&#37;')}<!-- 9.5 --></p>"

    return (
        "<!DOCTYPE html><html><head><style>p {opacity: 0.5}</style></head><body>Version 2.5"
        "<article class='ltx_document'><script>x = 1.5</script><p hidden>3.5</p>"
        "<svg><text>0.5</text></svg>" + "\n".join(map(block, lines)) + "</article></body></html>"
    )


def saved_page(lines):
    head = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\n'
    head += "Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n"
    return head.encode() + quopri.encodestring(html(lines).encode()) + b"\n--b--\n"


def latex(lines, percentage, preamble=""):
    body = re.sub(r"^\d\. (.*)", r"\\section{\1}", "\n".join(lines), flags=re.M)
    body = re.sub(r"([\d.]+)%", percentage, body).replace("\t", " & ")
    return f"\\documentclass{{article}}{preamble}\\begin{{document}}{body}\n\\end{{document}}"


def unit_in_the_head(lines):
    bare = [line.replace("%", "") if "\t" in line else line for line in lines]
    return latex(bare, r"\\SI{\1}{\\percent}")


FORMATS = {
    "pdf": lambda lines: pdf(pages(lines)),
    "pdf with line numbers": lambda lines: pdf(pages(lines, numbered=True)),
    "pages of text": lambda lines: paged(pages(lines)),
    "two columns": two_columns,
    "tables by column": column_by_column,
    "html": html,
    "saved page": saved_page,
    "siunitx": lambda lines: latex(lines, r"\\qty{\1}{\\percent}"),
    "unit in the head": unit_in_the_head,
    "macros": lambda lines: latex(lines, r"\\pct{\1}", r"\newcommand{\pct}[1]{#1\%}"),
}


@pytest.mark.parametrize("form", FORMATS.values(), ids=FORMATS)
def test_every_format_reads_as_the_clean_copy_and_shows_a_change(cover, form):
    def read(old="", new=""):
        return cover(form(TEXT.replace(old, new, 1).split("\n")), "copy")

    assert read().ok
    assert [each.text for each in read("78.5%", "78.6%").unmatched] == ["78.6%"]
    assert [each.text.rstrip("%") for each in read("64.2%", "64.3%").unmatched] == ["64.3"]
    assert read(" 0.891 ", " 3 ").missing == ("section-7.worst-case",)
    assert not read(" 85% ", " ").ok and not read(" 1.4 ", " ").ok  # The figure has both.
    assert not read("93.0%\t75.7%", "75.7%\t93.0%").ok
    assert not read("-0.4", "0.4").ok


def test_a_change_is_given_by_its_page_in_a_pdf_and_by_its_line_in_html(cover):
    lines = TEXT.replace("78.5%", "78.6%").split("\n")
    page = next(at for at, each in enumerate(pages(lines), 1) if "78.6%" in "".join(each))
    assert [each.where for each in cover(pdf(pages(lines))).unmatched] == [f"page {page}"]
    assert listed(cover(html(lines))) == [(line_with("78.5%"), "78.6%")]


def test_a_list_and_a_reference_are_joined_over_a_page_break(cover):
    cut = "keeps 11, 12,\n1 A footnote.\n7\n\f13, or 14% of it, as in Section\nA note.\n\f3.4, too."
    assert [text for _, text in listed(cover(cut))] == ["11%", "12%", "13%", "14%"]


LOCK = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'11' * 32}>/U<{'22' * 32}>>>/ID[<33><33>]"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (pdf([[], ["7"]]), "scanned"),
        (pdf(pages(LINES), LOCK), "encrypted"),
        (pdf(pages(LINES))[:200], "damaged"),
        (pdf([[]] * 501), "at most 500 pages"),
        (
            "".join(
                rf"\def\{a}{{{(chr(92) + b) * 9}}}"
                for a, b in zip("abcdefg", "bcdefgh", strict=True)
            )
            + r"\a",
            "macros",
        ),
    ],
    ids=lambda each: each if len(each) < 20 else "",
)
def test_a_copy_that_cannot_be_read_is_refused_with_its_cause(cover, content, cause):
    with pytest.raises(InputError, match=cause):
        cover(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("A recipe for bread.", "not seem to be the paper"),
        (TEXT + " 1.5" * 50_000, "Reading stopped"),
        (TEXT[: len(TEXT) // 3], "the whole paper"),
        ("\n".join(line for line in LINES if "\t" not in line), "144 cells"),
        (re.sub(r"(?<=\d)\.(?=\d%)", ".1", TEXT), "another version"),
        ("\n".join(reversed(LINES)), "out of order"),
        (pdf([*pages(LINES)[:4], []]), "no text (5)"),
        (latex(LINES, r"\\pct{\1}"), r"\pct"),
        (TEXT.replace("0.", "0:").replace("1.5", "1:5"), "bitmap fonts"),
    ],
    ids=lambda each: each if len(each) < 30 else "",
)
def test_many_differences_are_given_one_cause(cover, content, cause):
    result = cover(content)
    assert not result.ok and cause in result.problem


def test_nothing_that_a_page_links_to_is_opened(cover, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("12.25")
    entity = f'<!DOCTYPE html [<!ENTITY e SYSTEM "{other.as_uri()}">]>'
    page = f'{entity}<html><p>&e; 2.5</p><iframe src="{other.as_uri()}"></iframe></html>'
    assert [text for _, text in listed(cover(page, "a.html"))] == ["2.5"]


def test_a_list_with_no_percent_sign_is_not_joined_to_a_later_one(cover):
    assert listed(cover("with 3, 5, or\n10 servers we keep\n12% of it\n\f")) == [(3, "12%")]


def test_a_fraction_may_be_set_around_its_line_but_not_changed(cover):
    at = line_with("1.6%") - 3

    def with_fraction(text):
        return cover("\n".join([*LINES[:at], text, *LINES[at + 3 :]]))

    assert with_fraction("0.0006\nthat is = 1.6%\n0.37").ok
    assert not with_fraction("0.37\nthat is = 1.6%\n0.0006").ok
    assert not with_fraction("0.0006 / 1.6% = 0.37").ok


def test_swapped_earnings_are_not_taken_for_a_fraction_set_around_its_line(cover):
    swapped = TEXT.replace("earns 0.37", "earns 0.0006", 1).replace("0.0006 which", "0.37 which")
    assert [text for _, text in listed(cover(swapped))] == ["0.0006", "0.37"]
