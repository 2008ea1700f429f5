import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import InputError
from staticq_sym.demand.survey import table
from staticq_sym.demand.survey.amounts import read_amount
from staticq_sym.demand.survey.answers import read_survey

ANSWERS = [5, 8.5, 1200]


@pytest.fixture
def read(tmp_path):
    def call(content, **options):
        path = tmp_path / "survey.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_survey(path, **options)

    return call


@pytest.mark.parametrize(
    "text",
    [
        "5\n8.5\n1200",
        "5\r8,5\r1.200\r",
        "5, 8.5, 1200\n",
        "Answers\n5 8.5 1200\n",
        "Survey of March\nwtp\n5\n\n8.5\n1200\n",
        "Price, in euros\n5,00\n8,50\n1 200,00\n",
        '"wtp"\r\n"$5.00"\r\n"$8.50"\r\n"$1,200.00"\r\n',
        "wtp\n5,- €\nEUR 8,50\n1\u202f200 euros\n",
        "name,wtp\nAnn,5\nBob,8.5\nCy,1.2E+03\n",
        'name,wtp\nAnn,5\nBob,"8,5"\nCy,1200\n',
        'name, wtp, note\nAnn, 5, "a, b; c"\nBob, 8.5, "two\nlines"\nCy, "1,200", 5" wide\n',
        "Survey, March, by us\nname,wtp\nAnn,5\nBob,8.5\nCy,1200\n",
        "Responses:;3;\n;;\nname;date;wtp\nA;31 Jan 2024;5\nB;1 Feb 2024;8,5\nC;;1200\n;;\n",
        "sep=;\nname;wtp\nAnn;5\nBob;8,5\nCy;1'200\n",
        "name\twtp\nAnn\t5\nname\twtp\nBob\t8.5\nDi\t\nCy\t1200\nTotal\t1213.5\n",
        "name,options,wtp\nAnn,1;2;3,5\nBob,2;3,8.5\nCy,1;4,1200\n",
        "| name | wtp |\n| --- | ---: |\n| Ann | 5 |\n| Bob | 8.5 |\n| Cy | 1200 |\n",
        "name   wtp\nAnn      5\nBob    8.5\nCy    1200\n",
        "name,wtp,note\nDi,,no idea\nAnn,5,\nBob,8.5,\nCy,1200,\n",
        "wtp,,\n5,,Total\n8.5,,1213.5\n1200,,\n",
        "rating,wtp\naverage,5\ngood,8.5\naverage,1200\n",
        "name,date,wtp\n,,EUR\nAnn,x,5\nBob,x,8.5\nCy,x,1200\n",
        ",wtp\n0,5\n1,8.5\n2,1200\n",
        "label,wtp\nR1,5\nR2,8.5\nR3,1200\n",
    ],
)
def test_a_file_as_it_is_saved_gives_its_answers(read, text):
    survey = read(text)
    assert (survey.prices, survey.counts) == (ANSWERS, [1, 1, 1])
    assert survey.summary.startswith("Read 3 answers, from 5 to 1,200")


@pytest.mark.parametrize(
    ("encoding", "sign"),
    [
        *((each, "€") for each in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(("mac-roman", "€"), ("iso-8859-15", "€"), ("cp850", "£"), ("cp1250", "zł")),
        *(("cp1251", "руб."), ("shift-jis", "円"), ("gbk", "元"), ("ascii", "kr")),
    ],
)
def test_any_encoding_and_currency(read, encoding, sign):
    text = f"name;wtp\r\nAnn;5 {sign}\r\nBob;8,50 {sign}\r\nCy;1.200 {sign}\r\n"
    assert read(text.encode(encoding)).prices == ANSWERS


@given(st.integers(0, 10**9), st.sampled_from([".,", ",.", ", ", ".'"]), st.sampled_from("€$£"))
def test_a_formatted_amount_reads_back(cents, marks, sign):
    digits = f"{cents / 100:,.2f}".translate(str.maketrans(".,", marks))
    for cell in digits, sign + digits, f"{digits} {sign}":
        assert read_amount(cell).values == {marks[0]: cents / 100}


@pytest.mark.parametrize(
    ("cell", "value"),
    [("Rs.12", 12), ("$.5", 0.5), ("-€3", -3), ("₹1,20,000", 120_000), ("１２", 12)],
)
def test_an_unusual_amount(cell, value):
    assert read_amount(cell).values["."] == value


@pytest.mark.parametrize("cell", ["5k", "5 k€", "$5m", "2万", "10²", "12€50", "<5", "1/2", "1.2.3"])
def test_what_is_more_than_an_amount_is_not_read(cell):
    assert read_amount(cell) is None


@pytest.mark.parametrize("column", ["Most you would PAY (€)", "most_you_would_pay", "pay", "3"])
def test_a_column_is_found_by_its_name_a_part_of_it_or_its_number(read, column):
    text = "id,age,Most you would pay (€)\n1,30,5\n2,41,8.5\n3,52,1200\n"
    assert read(text, column=column).prices == ANSWERS


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("price,count\n5,1\n8,3\n12,2\n", "COUNT"),
        ("n;price\n1;5,00\n3;8,00\n2;12,00\n0;99,00\n6;Total\n", "n"),
        ("price count\n5 1\n8 3\n12 2\n", "count"),
        ("5,1\n8,3\n12,2\n", "2"),
    ],
)
def test_counts_stand_for_repeated_answers(read, text, counts):
    survey = read(text, counts=counts)
    assert np.repeat(survey.prices, np.int64(survey.counts)).tolist() == [5, 8, 8, 8, 12, 12]
    assert survey.summary.startswith("Read 6 answers, from 5 to 12")


@pytest.mark.parametrize(("decimal", "prices"), [("point", [950, 1.2]), ("comma", [950, 1200])])
def test_a_doubtful_decimal_mark_can_be_named(read, decimal, prices):
    assert read("wtp\n950\n1.200\n", decimal=decimal).prices == prices


def test_the_rows_that_a_survey_tool_adds_are_left_out(read):
    text = 'Time,Q1\nSeconds,How much?\n"{t}","{QID1}"\n54,5\n61,8.5\n7,1200\n'
    survey = read(text, column="q1")
    assert survey.prices == ANSWERS
    assert survey.summary.endswith("Left out 2 more header rows.")


def test_counts_that_go_unused_are_pointed_out(read):
    assert "without --counts" in read("price,count\n5,1\n8,3\n", column="price").summary
    assert "--counts" not in read("price,country\n5,UK\n8,US\n").summary


@pytest.mark.parametrize(
    ("text", "counts", "answers"),
    [
        ("wtp\n5\n8\n8\n12\n20\n53\n", None, 5),
        ("wtp\n53.01\n5\n8\n8\n12\n20.01\n", None, 5),
        ("wtp\n5\n20\n\n25\n", None, 2),
        ("name,wtp\nAnn,5\nBob,20\n,25\n", None, 2),
        ("price,n\n5,1\n20,3\n\n25,4\n", "n", 4),
    ],
)
def test_a_total_with_no_label_is_left_out(read, text, counts, answers):
    survey = read(text, counts=counts)
    assert (sum(survey.counts), round(max(survey.prices))) == (answers, 20)
    assert survey.summary.endswith("the sum of the others.")


def test_a_sum_that_may_be_chance_is_kept(read):
    survey = read("wtp\n10\n20\n30\n")
    assert survey.prices == [10, 20, 30] and "Row 4 is the sum" in survey.summary
    assert "sum" not in read("wtp\n0\n0\n0\n0\n0\n10\n10\n").summary
    assert "sum" not in read("price,n\n10,5\n20,3\n30,1\n", counts="n").summary


def test_what_is_left_out_is_said(read):
    summary = read("name,wtp\nAnn,5\nBob,\nCy,9\nAverage,7\n").summary
    assert summary.endswith("Left out 1 row with no answer and the summary in row 5.")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("wtp\n950\n1.200\n", {}, "ambiguous: the mark in row 3"),
        ("name;wtp\nAnn;1,200\nBob;2,500\n", {}, "ambiguous: the mark in row 2"),
        ("5,1\n8,3\n", {}, "row 1 may be one number or two"),
        ("wtp\n5.5\n8,5\n", {}, "row 3 disagrees with '5.5' in row 2"),
        ("wtp\n5.5\n", {"decimal": "comma"}, "row 2 disagrees with --decimal comma"),
        ("id,wtp\n1,5\n2,8\n", {}, "column, one of 'id', 'wtp'"),
        ("id,wtp\n1,5-10\n2,lots\n", {}, "column, one of 'id', 'wtp'"),
        ("id,wtp\n1,5\n", {"column": "price"}, r"one column \(1 'id', 2 'wtp'\)"),
        ("pay a,pay b\n1,5\n", {"column": "pay"}, "exactly one column"),
        ("id,wtp\n1,5\n", {"column": "wtp", "counts": "2"}, "another column"),
        ("wtp\n5\n\nlots\n8\n?\n", {}, "no number in rows 4, 6 of column 'wtp'.*'lots'"),
        ("name,wtp\nAnn,Don't know\nBob,5\nCy,8\n", {}, "no number in row 2"),
        ("wtp\nfree\n5\n8\n", {}, "no number in row 2"),
        ("wtp\nn/a\n5\n8\n", {}, "no number in row 2"),
        ("wtp\nlots\n5\n8\n", {"column": "wtp"}, "no number in row 2"),
        ("name,wtp\nAnn,5\n\nBob,lots\nCy,8\n", {}, "no number in row 4"),
        ("5\nlots\n8\n", {}, "no number in row 2"),
        ("wtp\n5\n1e999\n", {}, "no number in row 3"),
        ("name,wtp\nAnn,5\nBob,8,50\n", {}, "as many cells in row 3"),
        ('wtp,note\n4,ok\n5,"fine\n8,good\n', {}, "quote in row 3"),
        ("wtp\n$5\n€8\n", {}, "one currency.*row 3"),
        ("name,wtp\nAnn,5\nSubtotal,5\nBob,8\n", {}, "row 3 sums others up"),
        ("price,n\n5,1\n8,-2\n", {"counts": "n"}, "negative, as in row 3"),
        ("price,n\n5,1\n8,\n", {"counts": "n"}, "no number in row 3 of column 'n'"),
        ("name,city\nAnn,Ulm\nBob,Bonn\n", {}, "column of numbers"),
        ("wtp\n", {}, "at least one answer"),
        ("", {}, "at least one answer"),
        (b"PK\x03\x04\x14\0", {}, "not a workbook.*Save As.*CSV"),
        (b"\xd0\xcf\x11\xe0\xa1", {}, "not a workbook.*Save As.*CSV"),
        ("{\\rtf1\\ansi\n5\\\n8}", {}, "plain text"),
    ],
)
def test_a_refusal_names_its_cause_and_row(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


def test_the_limits(read, monkeypatch):
    with pytest.raises(InputError, match="at most 20 MB"):
        read(b"5\n" * 11 * 2**20)
    with pytest.raises(InputError, match="at most 5,000,000 cells"):
        read(b"5\n" * 5_000_001)
    monkeypatch.setattr(table, "MAX_PRICES", 50)
    assert len(read("wtp\n" + "5\n" * 50).prices) == 50
    for excess in "5\n", "wtp\n" * 100 + "5\n":
        with pytest.raises(InputError, match="at most 50 rows"):
            read("wtp\n" + "5\n" * 50 + excess)
