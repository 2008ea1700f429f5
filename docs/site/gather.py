"""Collect the pages for Sphinx. At the top of the project: `python docs/site/gather.py FOLDER`.

The pages are written for a code host, where a link may lead to a source file or a folder. This
gives each of those a page, and lists the contents in the order in which the READMEs link to them.
"""

import dataclasses
import json
import os
import re
import shutil
import sys
import typing
from collections.abc import Iterable
from pathlib import Path

import staticq_sym

LINK = re.compile(r"(!\[[^\]]*)?\]\(([^\s():#]+)(?=[)#])")
#: Source files that are shown, by suffix. A link to any other file downloads it.
LANGUAGES = {".py": "python", ".v": "coq", ".toml": "toml", ".cff": "yaml", "": "text"}
UNLISTED = "---\norphan: true\nnosearch: true\n---\n"


class Pages:
    """The folder `out`, filled with pages of the project at `root` and all that they link to."""

    def __init__(self, root: Path, out: Path) -> None:
        self.root, self.out = root, out
        self.seen: set[Path] = set()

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
            header = UNLISTED if in_package else ""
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
            file.write(f"\n{text}\n")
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

    def contents(self, pages: Iterable[Path], option: str = ":hidden:") -> str:
        names = "\n".join(f"/{page.relative_to(self.out).as_posix()}" for page in pages)
        return f"```{{toctree}}\n:maxdepth: 1\n{option}\n\n{names}\n```"


def _highlighted(code: str, language: str) -> str:
    """The code in fences. In Coq, a line `(** Title *)` becomes a heading."""
    parts = re.split(r"(?m)^\(\*\* (.+) \*\)$", code) if language == "coq" else [code]
    parts[::2] = ["``````{}\n{}\n``````".format(language, part.strip("\n")) for part in parts[::2]]
    parts[1::2] = ["## " + re.sub(r"([*_<$`[])", r"\\\1", title) for title in parts[1::2]]
    return "\n\n".join(parts)


def _padded(number: re.Match[str]) -> str:
    return number[0].zfill(4)


def reference() -> str:
    """A page for the public names, and for the classes of their results, short of the steps."""
    public = {name: getattr(staticq_sym, name) for name in staticq_sym.__all__}
    functions = {name: each for name, each in public.items() if not isinstance(each, type)}
    results: list[type] = []
    late = {**public, "Expr": object}  # Some modules import these only for the type checker.

    def follow(hint: object) -> None:
        for part in typing.get_args(hint):
            follow(part)
        is_new = dataclasses.is_dataclass(hint) and hint not in [*results, *public.values()]
        if is_new and not hint.__module__.startswith("staticq_sym.steps"):
            results.append(hint)
            for field, held in typing.get_type_hints(hint, localns=late).items():
                if not field.startswith("_"):
                    follow(held)

    for function in functions.values():
        follow(typing.get_type_hints(function, localns=late)["return"])

    def entries(directive: str, names: Iterable[str]) -> str:
        options = "   :members:\n   :undoc-members:\n" if directive == "autoclass" else ""
        lines = "\n".join(f".. {directive}:: {name}\n{options}" for name in names)
        return f"```{{eval-rst}}\n{lines}```"

    classes = [name for name in public if name not in functions]
    return "\n\n".join(
        [
            "# Python reference",
            "## Functions",
            "Import these from `staticq_sym`.",
            entries("autofunction", (f"staticq_sym.{name}" for name in functions)),
            "## Classes",
            "Import these from `staticq_sym` too.",
            entries("autoclass", (f"staticq_sym.{name}" for name in classes)),
            "## Results",
            "The functions return these, and you never need to make one.",
            entries("autoclass", (f"{each.__module__}.{each.__name__}()" for each in results)),
        ]
    )


def gather(root: Path, out: Path) -> None:
    pages, index = Pages(root, out), "proofs/README.md"
    coq = [pages.add(root / "proofs/coq" / name, True) for name in ("Model.v", "Statements.v")]
    pages.add(root / "README.md")

    results = pages.in_order("proofs/results/*.md", index)
    ours = [page for page in results if page.name.startswith("beyond.")]
    pages.append(index, pages.contents(page for page in results if page not in ours))
    steps = pages.contents(pages.in_order("proofs/steps/*.md", index), option="")
    appendix = f"# The steps\n\nThese list what `staticq verify` rechecks.\n\n{steps}"
    figures = "# Figures\n\nThese are the paper's figures, redrawn from certified values.\n"
    for figure in sorted(root.glob("proofs/figures/figure-*.svg")):
        name = figure.stem
        figures += f"\n## {name.replace('-', ' ').title()}\n\n![{name}](figures/{name}.svg)\n\n"
        figures += f"Also as [PDF](figures/{name}.pdf) and as [data](figures/{name}.json).\n"
    figures = pages.relink(figures, root / "proofs")

    errata, *findings = pages.in_order("proofs/*.md", index)
    parts = {
        "The paper, checked": [
            *(errata, out / index, *findings),
            pages.append("proofs/figures.md", figures),
        ],
        "Beyond the paper": ours,
        "In Coq": [pages.add(root / "proofs/coq/README.md"), *coq],
        "Notebooks": pages.in_order("notebooks/executed/*.ipynb"),
        "Manual": [
            *pages.in_order("docs/*.md", "README.md"),
            *pages.in_order("*.md", "README.md"),
            pages.append("docs/python-reference.md", reference()),
        ],
        "Appendix": [pages.append("proofs/steps.md", appendix)],
    }
    pages.append("index.md", "```{toctree}\n:hidden:\n\nWhat we found <self>\n```")
    for caption, part in parts.items():
        pages.append("index.md", pages.contents(part, f":hidden:\n:caption: {caption}"))

    # Sphinx's search drops the 3 of "Theorem 3", unless the whole is an entry of the index.
    names = re.findall(
        r"^\| \[(.+?)\]\((results/\S+\.md)\)", (root / index).read_text("utf-8"), re.M
    )
    for name, target in [*names, ("erratum", "errata.md")]:
        page = out / "proofs" / target
        entry = f"```{{index}} ! single: {name}\n```\n"
        page.write_text(entry + page.read_text("utf-8"), "utf-8")


if __name__ == "__main__":
    gather(Path.cwd(), Path(sys.argv[1]).resolve())
