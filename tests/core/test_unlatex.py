import re

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from sympy.parsing import sympy_parser as parser

from staticq_sym.core.unlatex import folded, unlatex

LEAVES = st.sampled_from([*sp.symbols("x y z"), sp.Integer(2), sp.Rational(3, 7)])
FORMULAS = st.recursive(
    LEAVES,
    lambda inner: st.one_of(
        st.builds(lambda a, b: a + b, inner, inner),
        st.builds(lambda a, b: a - 2 * b, inner, inner),
        st.builds(lambda a, b: a * b, inner, inner),
        st.builds(lambda a, b: a / (b + 5), inner, inner),
        st.builds(lambda a, b: (a + 5) ** (b + 1), LEAVES, LEAVES.filter(lambda b: b.is_Symbol)),
    ),
    max_leaves=8,
)


@given(FORMULAS)
def test_the_text_means_what_the_latex_did(formula):
    text = unlatex(sp.latex(formula)).replace("−", "-").replace("·", "*").replace("^", "**")
    rules = (*parser.standard_transformations, parser.implicit_multiplication)
    point = {"x": 1.1, "y": 1.3, "z": 1.7}
    read = parser.parse_expr(text, transformations=rules)
    assert complex(read.subs(point)) == pytest.approx(complex(formula.subs(point)))


def test_each_case_has_a_line():
    latex = (
        r"g = \begin{cases} 1 & \text{if } \gamma < C, \\[3ex] \sqrt{2} & \text{else}. \end{cases}"
    )
    assert unlatex(latex).splitlines() == ["g =", "1 if γ < C,", "√2 else."]


def test_folding_loses_nothing():
    line = " + ".join(f"(a{n} − b)/(c + {n})" for n in range(20))
    lines = folded(line, 40)
    assert max(map(len, lines)) <= 40
    assert re.sub(r"\s", "", "".join(lines)) == line.replace(" ", "")
