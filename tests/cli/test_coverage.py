def test_a_part_of_the_paper_exits_1(staticq, tmp_path):
    (tmp_path / "a.txt").write_text("Ten servers keep 78.5%.")
    outcome = staticq("coverage", tmp_path / "a.txt")
    assert outcome.code == 1
    assert "Unmatched: 0." in outcome.out
    assert "Is this the whole paper?" in outcome.out


def test_another_document_gets_one_message(staticq, tmp_path):
    (tmp_path / "a.txt").write_text("Add 2.25 cups of flour.\n" * 100)
    outcome = staticq("coverage", tmp_path / "a.txt")
    assert outcome.code == 1
    assert "does not seem to be the paper" in outcome.out and "2.25" not in outcome.out
    document = staticq("coverage", tmp_path / "a.txt", "--json").json
    assert (document["ok"], len(document["unmatched"])) == (False, 100)


def test_an_unmatched_number_is_listed_with_its_line(staticq, tmp_path):
    (tmp_path / "a.txt").write_text("Ten servers keep 78.5%.\nWe add 12.25.")
    outcome = staticq("coverage", tmp_path / "a.txt", "--json")
    assert outcome.code == 1
    assert [(each["line"], each["text"]) for each in outcome.json["unmatched"]] == [(2, "12.25")]
    assert staticq("coverage", tmp_path / "a.txt").out.split()[:3] == ["line", "2", "12.25"]


def test_a_damaged_pdf_is_bad_input(staticq, tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.5")
    outcome = staticq("coverage", tmp_path / "a.pdf")
    assert (outcome.code, outcome.out) == (2, "")
    assert "PAPER_FILE" in outcome.err
    assert "damaged" in outcome.err
