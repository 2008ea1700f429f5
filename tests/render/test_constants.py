import re
from fractions import Fraction

from staticq_sym.render.constants import constants, constants_latex


def macros():
    return dict(re.findall(r"\\newcommand\{(\\[A-Za-z]+)\}\{([-.\d]+)\}", constants_latex()))


def test_each_constant_has_a_macro_that_tex_can_name():
    found = macros()
    assert list(found) == list(constants())
    assert found[r"\sqGTwo"] == "1.5317628587125698393"
    assert found[r"\sqTenServersProfit"].startswith("0.7854176568926526")
    assert found[r"\sqSojournMatched"].startswith("-0.403995886716733")


def test_each_guarantee_is_rounded_to_its_safe_side():
    found = constants()
    for macro, decimal in macros().items():
        value = found[macro].value
        if re.search("Revenue|Profit", macro):
            assert Fraction(decimal) <= value.lower
        elif re.search("sqG|ServersG|ServersSojourn", macro):
            assert Fraction(decimal) >= value.upper
