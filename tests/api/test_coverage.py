import codecs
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
        (b"%PDF-1.7\n", "pdftotext"),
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
