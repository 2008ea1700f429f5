"""Write the "Try it" page and its notices, and link each proof page to it."""

import json
import re
from collections.abc import Mapping
from html import escape
from pathlib import Path
from string import Template

from runtime import megabytes
from sphinx.application import Sphinx

from staticq_sym.paper.pages import page_sources, split_page

HERE = Path(__file__).parent
MANIFEST = HERE.parents[1] / "build/runtime/static/try/manifest.json"
LINK = """
```{{raw}} html
<p class="buttons">
<a href="../../try.html?ask=verify&amp;result={name}">Recheck it in your browser</a>
<small>downloads up to {download}</small></p>
```
"""
PYODIDE = (
    "| [Pyodide {version}](https://github.com/pyodide/pyodide/tree/{version}) | {download} "
    "| [MPL 2.0](https://www.mozilla.org/MPL/2.0/) |"
)


def write(out: Path, labels: Mapping[Path, str]) -> None:
    """`labels` names the proof pages in `out`, in the order in which to offer them."""
    manifest = json.loads(MANIFEST.read_text("utf-8"))
    packages = manifest["packages"].values()
    download = megabytes(sum(each["size"] for each in [manifest, *packages]))

    sources, groups = page_sources(), {"The paper": "", "Beyond the paper": ""}
    for page, label in labels.items():
        if page.stem in sources and split_page(sources[page.stem])[0].get("claims"):
            group = "Beyond the paper" if page.name.startswith("beyond.") else "The paper"
            chosen = " selected" * (page.stem == "theorem-1")
            groups[group] += f'<option value="{page.stem}"{chosen}>{escape(label)}</option>'
            link = LINK.format(name=page.stem, download=download)
            text = re.sub(r"(?m)^# .*\n", rf"\g<0>{link}", page.read_text("utf-8"), count=1)
            page.write_text(text, "utf-8")
    options = "".join(f'<optgroup label="{name}">{its}</optgroup>' for name, its in groups.items())
    _fill("page.md", out / "try.md", download=download, results=options)

    pyodide = PYODIDE.format(version=manifest["version"], download=megabytes(manifest["size"]))
    _fill("notices.md", out / "notices.md", packages="\n".join([pyodide, *map(_notice, packages)]))


def _notice(package: dict) -> str:
    name = f"[{package['title']}]({package['source']})" if package["source"] else package["title"]
    licence = f'<a href="_static/try/{package["licence_file"]}">{package["licence"]}</a>'
    return f"| {name} | {megabytes(package['size'])} | {licence} |"


def _fill(template: str, page: Path, **fields: str) -> None:
    text = Template((HERE / "tryit" / template).read_text("utf-8")).substitute(fields)
    page.write_text(text, "utf-8")


def add_script(app: Sphinx, page: str, *_: object) -> None:
    if page == "try":
        app.add_js_file("try/page.js", loading_method="defer")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", add_script)
