import pytest

from staticq_sym.steps.term import parse
from staticq_sym.steps.typeset import latex


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        ("n - (i - k)", "n - (i - k)"),
        ("(n + 1)/(n + 2)*b", r"\frac{n + 1}{n + 2} b"),
        ("(n/2)^2", r"\left(\frac{n}{2}\right)^{2}"),
        ("n*2", r"n \cdot 2"),
        ("term(n + 1, C)", r"\frac{C^{n + 1}}{(n + 1)!}"),
        ("f(1, (u - 1)/2) <= 15318/10000", r"f_{1}((u - 1)/2) \le 1.5318"),
        ("-b", "-b"),
    ],
)
def test_brackets_stand_where_the_meaning_needs_them(text, typeset):
    assert latex(parse(text)) == typeset


def test_every_statement_reads_back_from_its_text(steps):
    relations = [each for step in steps for each in (*step.given, *step.claims)]
    assert [parse(str(relation)) for relation in relations] == relations
