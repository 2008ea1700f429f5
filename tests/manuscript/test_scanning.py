import pytest

from staticq_sym.manuscript.markup import printed_text
from staticq_sym.manuscript.scanning import scan


def numbers(text, suffix=".txt"):
    return " ".join(found.text for found in scan(printed_text(text, suffix == ".tex"), {}))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("keeps 50, 66,\n75, or 80% of it", "50% 66% 75% 80%"),
        ("with C = 1, 50% is kept", "50%"),
        ("with cutoff 15 and 90% kept, or κ = 1.5 and 80%", "90% 1.5 80%"),
        ("earns 1,050.5 or 6e-4 in Version 2.5, by Corollary 3.1", "1,050.5 6e-4"),
        ("by Theorem 3 and 50% more", "50%"),
        ("Sections 3.2 and\n3.3, 4.1 and Section~2.2", ""),
        ("Section 3.4 and 2.5 more", "2.5"),
        ("in this section 2.5% is lost", "2.5%"),
        ("## 3.2 Revenue\n\n4.1. Profit", ""),
        ("the ratio is\n1.4. Then it falls", "1.4"),
        ("from [.5, 10] to 0.1-0.7, on p.5 of 1.2.3", ".5 0.1 0.7"),
        (r"$\approx -0.4$, $-$0.5, −0.6 and $\approx0.7$", "-0.4 -0.5 -0.6 0.7"),
        ("- 50% is kept", "50%"),
        ("loses 3,4% or 1/4% in all", "3,4% 1/4%"),
        ("keeps 50 %, 66 %, & 80 % of it", "50% 66% 80%"),
        ("3.4 A class of instances\n\n1.2\n\n7.5\n\n", "7.5"),
        ("License: CC BY 4.0, manuscript no. MS-0001-1922.65", ""),
        ("1 " * 40 + "50, 66, or 80%", "50% 66% 80%"),
        ("12 percent, 13\N{NO-BREAK SPACE}%, １４％, **15**% and 1.5e-3", "12% 13% 14% 15% 1.5e-3"),
        (r"loses 4\$ in all, for $k = 2$", "4%"),
        ("doi:10.1000/abcd.\n2020.2054. Then 2.5", "2.5"),
        ("http://example.org/a\n2.5 is new", "2.5"),
        ('<td width="30%">2.5</td> <!-- 3.5 --> ![a](plot-1.5.png){width=40%}', "2.5"),
        ("$a<b$ gives 2.5 and $b>a$ <!-- 3.5", "2.5 3.5"),
    ],
)
def test_text_and_markdown(text, expected):
    assert numbers(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"12.5\% kept % 13.5\% before", "12.5%"),
        (r"a \\% 13.5", ""),
        (r"12% with no backslash, then 2.5", "12% 2.5"),
        (r"\includegraphics[scale=0.8]{a-1.5.pdf} \vspace{-1.5em} p{2.5cm}", ""),
        (r"\begin{minipage}{0.5\textwidth} 0.25 in all \label{sec:3.5}", "0.25"),
        (r"\renewcommand{\arraystretch}{1.2} \scalebox{0.9}{\textbf{2.5}\,\%}", "2.5%"),
        (r"\begin{tikzpicture} (0.5, 1.5) \end{tikzpicture} \SI{7}{\percent}", "7%"),
        (r"\SIlist[list-units=single]{50;6.5}{\percent} \qtyrange{1}{2}{\%}", "50% 6.5% 1% 2%"),
        (
            r"\num{0,37} \numlist{1.5;-2.5} \qty{4}{\percent} 5\,\si{\percent}",
            "0.37 1.5 -2.5 4% 5%",
        ),
        (r"\begin{tabular}{l*{6}{S[table-format=3.1]}D{.}{.}{2.1}} \phantom{1}2.5", "2.5"),
        (r"\newcommand{\pct}[1]{#1\%} \newcommand\unused{1.5} \pct{4} \pct7", "4% 7%"),
        (
            r"\def\g{1.5}\def\pair#1#2{#2 or #1} \pair{\g}{2.5} \renewcommand{\g}{3.5}\g",
            "2.5 1.5 3.5",
        ),
        (r"\newcommand{\p}[2][\%]{\textbf{#2}#1} \p{4} \p[]{2.5} \p{\p[]{6}}", "4% 2.5 6%"),
        (r"\NewDocumentCommand{\p}{m}{\SI{#1}{\percent}} \p{4} \def\a{\a 1.5}\a", "4% 1.5"),
        (r"\newcommand{\note}[1]{} \note{was 1.5} \iffalse \figure 2.5 \else 3.5 \fi", "3.5"),
        (r"\documentclass{a} \x{1.5} \begin{document} 2.5 \end{document} 3.5", "2.5"),
    ],
)
def test_latex(text, expected):
    assert numbers(text, ".tex") == expected
