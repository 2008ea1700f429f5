import re

from staticq_sym.render.constants import constants, constants_latex


def test_each_constant_has_a_macro_that_tex_can_name():
    macros = dict(re.findall(r"\\newcommand\{(\\[A-Za-z]+)\}\{([-.\d]+)\}", constants_latex()))
    assert list(macros) == list(constants())
    assert macros[r"\sqGTwo"] == "1.5317628587125698392"
    assert macros[r"\sqTenServersProfit"].startswith("0.7854176568926526")
    assert macros[r"\sqSojournMatched"].startswith("-0.403995886716733")
