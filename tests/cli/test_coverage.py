def test_a_covered_file_exits_0(staticq, tmp_path):
    (tmp_path / "a.txt").write_text("Ten servers keep 78.5%.")
    outcome = staticq("coverage", tmp_path / "a.txt")
    assert outcome.code == 0
    assert "Unmatched: 0." in outcome.out
    assert "Is this the whole paper?" in outcome.out


def test_an_unmatched_number_is_listed_with_its_line(staticq, tmp_path):
    (tmp_path / "a.txt").write_text("Ten servers keep 78.5%.\nWe add 12.25.")
    outcome = staticq("coverage", tmp_path / "a.txt", "--json")
    assert outcome.code == 1
    assert [(each["line"], each["text"]) for each in outcome.json["unmatched"]] == [(2, "12.25")]
    assert staticq("coverage", tmp_path / "a.txt").out.split()[:3] == ["line", "2", "12.25"]


def test_a_pdf_is_bad_input(staticq, tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.5")
    outcome = staticq("coverage", tmp_path / "a.pdf")
    assert (outcome.code, outcome.out) == (2, "")
    assert "PAPER_FILE" in outcome.err
    assert "pdftotext" in outcome.err
