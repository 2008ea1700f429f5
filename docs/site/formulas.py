"""Have KaTeX typeset each formula during the build, so that a broken one fails it.

sphinxcontrib-katex would do, but it can hang as it starts its server, and hides a broken formula.
"""

import html
import json
import re
import subprocess
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.fileutil import copy_asset
from sphinx.writers.html5 import HTML5Translator

KATEX = Path(__file__).parent / "node_modules/katex"
SCRIPT = """
const katex = require(process.argv[1]);
const typeset = ([latex, displayMode]) => {
  try { return { html: katex.renderToString(latex, { displayMode, strict: false }) }; }
  catch (error) { return { error: error.message }; }
};
console.log(JSON.stringify(JSON.parse(fs.readFileSync(0, "utf8")).map(typeset)));
"""
log = logging.getLogger(__name__)


def take_latex(formula: nodes.Element) -> str:
    """The formula without the backticks of GitHub's $`x`$, and with the mark that follows it."""
    latex = formula.astext().strip("`")
    after = formula.next_node(descend=False, siblings=True)
    if isinstance(after, nodes.Text) and after[:1] in tuple(".,;:"):
        # Outside the formula, the mark could fall to the next line by itself.
        formula.parent.replace(after, nodes.Text(after[1:]))
        return rf"{latex}\text{{{after[0]}}}"
    return latex


def typeset(app: Sphinx, page: nodes.document) -> None:
    for code in page.findall(nodes.literal):
        before, after = code.previous_sibling(), code.next_node(descend=False, siblings=True)
        if str(before).endswith("$") or str(after).startswith("$"):
            log.warning("broken formula: stray dollar sign beside %s", code.astext(), location=code)

    formulas = [*page.findall(nodes.math), *page.findall(nodes.math_block)]
    if not formulas:
        return
    wanted = [(take_latex(each), isinstance(each, nodes.math_block)) for each in formulas]
    run = subprocess.run(
        ["node", "--eval", SCRIPT, str(KATEX)],
        input=json.dumps(wanted).encode(),
        stdout=subprocess.PIPE,
        check=True,
    )
    for formula, result in zip(formulas, json.loads(run.stdout), strict=True):
        formula["html"] = result.get("html", "")
        if "error" in result:
            log.warning("broken formula: %s", result["error"], location=formula)
        # The search, a tab and the contents take a node's text, and would show its LaTeX.
        elif isinstance(formula.parent, nodes.title):
            formula.parent.replace(formula, nodes.Text("".join(symbols(result["html"]))))
        else:
            formula[:] = [nodes.Text(" ".join(symbols(result["html"])))]


def symbols(typeset: str) -> list[str]:
    """The letters, numbers and signs of a formula, from the MathML that KaTeX writes for it."""
    return [html.unescape(each) for each in re.findall(r">([^<]+)</m(?:[ino]|text)>", typeset)]


def write(writer: HTML5Translator, formula: nodes.Element) -> None:
    tag = "span" if isinstance(formula, nodes.math) else "div"
    writer.body.append(f'<{tag} class="math">{formula["html"]}</{tag}>')
    raise nodes.SkipNode


def add_fonts(app: Sphinx) -> None:
    folder = app.outdir / "_static/katex"
    for name in ("dist/katex.min.css", "LICENSE"):
        copy_asset(KATEX / name, folder, force=True)
    for font in KATEX.glob("dist/fonts/*.woff2"):
        copy_asset(font, folder / "fonts", force=True)


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("katex", (write, None), (write, None))
    app.add_css_file("katex/katex.min.css")
    app.connect("builder-inited", add_fonts)
    app.connect("doctree-read", typeset, priority=100)  # Before titles are copied to the contents.
