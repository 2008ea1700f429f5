"""Collect the pages for Sphinx. At the top of the project: `python docs/site/gather.py FOLDER`.

The pages are written for a code host, where a link may lead to a source file or a folder. This
gives each of those a page, and lists the contents in the order in which the READMEs link to them.
"""

import json
import os
import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import try_page
from reference import reference

LINK = re.compile(r"(!\[[^\]]*)?\]\(([^\s():#]+)(?=[)#])")
RESULT = re.compile(r"(?m)^\| \[(.+?)\]\((results/\S+\.md)\)")
#: Source files that are shown, by suffix. A link to any other file downloads it.
LANGUAGES = {".py": "python", ".v": "coq", ".toml": "toml", ".cff": "yaml", "": "text"}
UNLISTED = "---\norphan: true\nnosearch: true\n---\n"
UNSEARCHED = "---\nnosearch: true\n---\n"
BUTTONS = """```{container} buttons
[Try it in your browser](try.md) [Read the errata](proofs/errata.md)
[Read the proofs](proofs/README.md)
```"""


class Pages:
    """The folder `out`, filled with pages of the project at `root` and all that they link to."""

    def __init__(self, root: Path, out: Path) -> None:
        self.root, self.out = root, out
        self.seen: set[Path] = set()
        self.labels: dict[Path, str] = {}

    def add(self, source: Path, listed: bool = False) -> Path:
        """Make the page for a file or folder, and return where it is."""
        if (source / "README.md").exists():
            source /= "README.md"
        name = source.relative_to(self.root)
        in_package = name.is_relative_to("staticq_sym")
        is_template = in_package and source.suffix == ".md" and source.name != "README.md"
        is_code = is_template or (source.is_file() and source.suffix in LANGUAGES)
        if source.is_dir():
            page = self.out / name / "index.md"
        elif is_code or source.suffix == ".svg":
            page = self.out / f"{name}.md"
        else:
            page = self.out / ("index.md" if name == Path("README.md") else name)
        if source in self.seen:
            return page
        self.seen.add(source)
        page.parent.mkdir(parents=True, exist_ok=True)

        if is_code:
            code = _highlighted(source.read_text("utf-8"), LANGUAGES.get(source.suffix, "text"))
            text = f"{'' if listed else UNLISTED}# {source.name}\n\nThis is `{name}`.\n\n{code}"
        elif source.suffix == ".md":
            is_steps = name.is_relative_to("proofs/steps")
            header = UNLISTED if in_package else UNSEARCHED if is_steps else ""
            text = header + self.relink(source.read_text("utf-8"), source.parent)
        elif source.suffix == ".ipynb":
            notebook = json.loads(source.read_text("utf-8"))
            for cell in notebook["cells"]:
                if cell["cell_type"] == "markdown":
                    cell["source"] = self.relink("".join(cell["source"]), source.parent)
            text = json.dumps(notebook)
        elif source.is_dir():
            files = sorted(source.glob("[!._]*"))
            links = "".join(f"- [`{each.name}`]({each.name})\n" for each in files)
            text = f"{UNLISTED}# `{name}`\n\n{self.relink(links, source)}"
        else:
            shutil.copy(source, self.out / name)
            if source.suffix != ".svg":
                return page
            text = f"{UNLISTED}# {source.name}\n\n![{source.stem}]({source.name})\n"
        page.write_text(text, "utf-8")
        return page

    def relink(self, text: str, folder: Path) -> str:
        """Point each link at its page. One that leads nowhere is left for Sphinx to refuse."""

        def moved(link: re.Match[str]) -> str:
            target = (folder / link[2]).resolve()
            if not (target.exists() and target.is_relative_to(self.root)):
                return link[0]
            page = os.path.relpath(self.add(target), self.out / folder.relative_to(self.root))
            is_image = link[1] is not None
            return link[0] if is_image else f"]({page}"

        return LINK.sub(moved, text)

    def append(self, page: str, text: str) -> Path:
        (self.out / page).parent.mkdir(parents=True, exist_ok=True)
        with (self.out / page).open("a", encoding="utf-8") as file:
            file.write(f"\n{text}\n" if file.tell() else f"{text}\n")
        return self.out / page

    def in_order(self, pattern: str, guide: str = "") -> list[Path]:
        """The pages that match, as the guide's tables list them, then its text, then by number."""
        lines = (self.root / guide).read_text("utf-8").splitlines() if guide else []
        rows = [line.split("|")[1] for line in lines if line.startswith("|")]
        links = LINK.findall("\n".join([*rows, *lines]))
        order = [(self.root / guide).parent / target for _, target in links]
        files = sorted(self.root.glob(pattern), key=lambda f: re.sub(r"\d+", _padded, f.name))
        files.sort(key=lambda file: order.index(file) if file in order else len(order))
        return [self.add(file) for file in files if file.name != "README.md"]

    def address(self, page: Path) -> str:
        return f"/{page.relative_to(self.out).as_posix()}"

    def contents(self, pages: Iterable[Path]) -> str:
        """A list of pages for the sidebar, where a page goes by its label if it has one."""
        lines = "\n".join(
            f"{self.labels[page]} <{self.address(page)}>"
            if page in self.labels
            else self.address(page)
            for page in pages
        )
        return f"```{{toctree}}\n:hidden:\n\n{lines}\n```"

    def section(self, page: str, title: str, about: str, pages: Sequence[Path]) -> Path:
        """A page that only leads to others."""
        links = "".join(f"- []({self.address(each)})\n" for each in pages)
        text = f"{UNSEARCHED}# {title}\n\n{about}\n\n{links}\n{self.contents(pages)}"
        return self.append(page, text)


def _highlighted(code: str, language: str) -> str:
    """The code in fences. In Coq, a line `(** Title *)` becomes a heading."""
    parts = re.split(r"(?m)^\(\*\* (.+) \*\)$", code) if language == "coq" else [code]
    parts[::2] = ["``````{}\n{}\n``````".format(language, part.strip("\n")) for part in parts[::2]]
    parts[1::2] = ["## " + re.sub(r"([*_<$`[])", r"\\\1", title) for title in parts[1::2]]
    return "\n\n".join(parts)


def _padded(number: re.Match[str]) -> str:
    return number[0].zfill(4)


def first_page(readme: str) -> str:
    """The README with its findings, and a way to try them, before the commands that install it."""
    findings = re.search(r"(?ms)^## What we found$.*?(?=^## |\Z)", readme)
    if findings is None:
        raise LookupError('the first page needs the heading "What we found" in the README')
    rest = readme.replace(findings[0], "")
    # The pitch ends at a heading, or at the first commands with any sentence that leads to them.
    end = re.search(r"(?m)^## |^(?:(?:.+\n)*.*:\n\n)?```|\Z", rest).start()
    heading = "" if rest[end:].startswith("## ") else "## Get started\n\n"
    return f"{rest[:end]}\n{BUTTONS}\n\n{findings[0]}\n{heading}{rest[end:]}"


def figures_page(pages: Pages) -> Path:
    text = "# Figures\n\nThese are the paper's figures, redrawn from certified values.\n"
    for figure in sorted(pages.root.glob("proofs/figures/figure-*.svg")):
        name = figure.stem
        text += f"\n## {name.replace('-', ' ').title()}\n\n![{name}](figures/{name}.svg)\n\n"
        text += f"Also as [PDF](figures/{name}.pdf) and as [data](figures/{name}.json).\n"
    return pages.append("proofs/figures.md", pages.relink(text, pages.root / "proofs"))


def gather(root: Path, out: Path) -> None:
    pages, index, guide = Pages(root, out), "proofs/README.md", "proofs/coq/README.md"
    coq = [pages.add(root / "proofs/coq" / name, True) for name in ("Model.v", "Statements.v")]
    home = pages.add(root / "README.md")
    home.write_text(first_page(home.read_text("utf-8")), "utf-8")
    pages.labels[pages.add(root / guide)] = "In Coq"

    results = pages.in_order("proofs/results/*.md", index)
    ours = [page for page in results if page.name.startswith("beyond.")]
    for label, target in RESULT.findall((root / index).read_text("utf-8")):
        pages.labels[out / "proofs" / target] = label
    try_page.write(out, {page: pages.labels.get(page, page.stem) for page in results})

    errata, *findings = pages.in_order("proofs/*.md", index)
    manual = [*pages.in_order("docs/*.md", "README.md"), *pages.in_order("*.md", "README.md")]
    sections = [
        out / "try.md",
        errata,
        pages.append(index, pages.contents(page for page in results if page not in ours)),
        pages.section(
            "proofs/numbers.md",
            "Numbers and formulas",
            "The paper's constants, formulas, tables and figures, as we derive them.",
            [*findings, figures_page(pages)],
        ),
        pages.section(
            "proofs/beyond.md",
            "Beyond the paper",
            "These are not in the paper. The [index](README.md) gives the evidence for each.",
            ours,
        ),
        pages.append(guide, pages.contents(coq)),
        pages.section(
            "notebooks/index.md",
            "Notebooks",
            "These were run for you. To change one and run it again, use `make notebooks`.",
            pages.in_order("notebooks/executed/*.ipynb"),
        ),
        pages.section(
            "docs/index.md",
            "Manual",
            "How to use the `staticq` command and the Python package.",
            [*manual, pages.append("docs/python-reference.md", reference())],
        ),
        pages.section(
            "proofs/steps.md",
            "Appendix: the steps",
            "These list what `staticq verify` rechecks.",
            pages.in_order("proofs/steps/*.md", index),
        ),
    ]
    pages.append("index.md", "```{toctree}\n:hidden:\n\nWhat we found <self>\n```")
    pages.append("index.md", pages.contents(sections))


if __name__ == "__main__":
    gather(Path.cwd(), Path(sys.argv[1]).resolve())
