"""The files of `proofs/`: make them, compare them with a folder, and write them."""

import hashlib
import json
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from staticq_sym.api.results import Results
from staticq_sym.api.tables import tables
from staticq_sym.core.errors import InputError
from staticq_sym.core.files import replace_file
from staticq_sym.render.closed_forms import closed_forms_latex, closed_forms_markdown
from staticq_sym.render.constants import constants_latex
from staticq_sym.render.coq import generated_coq
from staticq_sym.render.coq_covers import covers_coq
from staticq_sym.render.errata_page import errata_page
from staticq_sym.render.figures import draw_figure, figure_data
from staticq_sym.render.index_page import claims_page, index_page
from staticq_sym.render.pages import pages
from staticq_sym.render.result_graph import draw_graph, graph_data
from staticq_sym.render.result_page import result_page
from staticq_sym.render.share_figure import draw_shares, share_data
from staticq_sym.render.steps_page import steps_page
from staticq_sym.render.tables import tables_latex, tables_markdown

_MARK = "Written by staticq regenerate"
_BY_RESULT = ("results/*.md", "steps/*.md", "certificates/*.json")
_COMMENTS = {
    "md": "<!-- {} -->",
    "svg": "<!-- {} -->",
    "tex": "% {}",
    "pdf": "% {}",
    "v": "(* {} *)",
}


@dataclass(frozen=True)
class File:
    """A text is fresh if it equals `content`.

    A picture's bytes vary with Matplotlib. It is drawn only when written, and is fresh if it
    ends with `content`, which holds a digest of its data.
    """

    content: bytes
    draw: partial[bytes] | None = None

    def is_at(self, path: Path) -> bool:
        if not path.is_file():
            return False
        found = path.read_bytes().replace(b"\r\n", b"\n")  # Git may have changed the line ends.
        return found.endswith(self.content) if self.draw else found == self.content


def files(found: Results) -> dict[str, File]:
    """Every file, by its path inside the folder."""
    rerun, proofs = tables(), pages(found.report)
    texts = {
        "README.md": index_page(found.report, proofs),
        "errata.md": errata_page(found.report),
        "claims.md": claims_page(found.report),
        "closed-forms.md": closed_forms_markdown(),
        "closed-forms.tex": closed_forms_latex(),
        "constants.tex": constants_latex(),
        "coq/Generated.v": generated_coq(),
        "coq/WorstCase/Covers.v": covers_coq(),
        "tables.md": tables_markdown(rerun),
        "tables.tex": tables_latex(rerun),
    }
    texts |= {f"results/{page.name}.md": result_page(page) for page in proofs}
    formal = {claim.id: list(claim.formal) for claim in found.report if claim.formal}
    made = {"coq/claims.json": File(_json({"format": 1, "claims": formal}))}
    for each in found.chains:
        texts[f"steps/{each.chain.name}.md"] = steps_page(each.chain, each.explanation, proofs)
        made[f"certificates/{each.chain.name}.json"] = File(
            each.certificate.replace(b"\r\n", b"\n")
        )
    for name, text in texts.items():
        made[name] = File(f"{text}\n{_comment(name, 'Do not edit.')}".encode())
    for number in (1, 2):
        data, stem = figure_data(number), f"figures/figure-{number}"
        content = _json({"format": 1, **data})
        made[f"{stem}.json"] = File(content)
        for suffix in ("svg", "pdf"):
            draw = partial(draw_figure, number, data, suffix)
            made[f"{stem}.{suffix}"] = _picture(suffix, content, draw)
    graph, shares = graph_data(proofs), share_data()
    made["figures/shares.svg"] = _picture("svg", _json(shares), partial(draw_shares, shares))
    made["figures/results.svg"] = _picture("svg", _json(graph), partial(draw_graph, graph))
    return made


def _picture(suffix: str, data: bytes, draw: partial[bytes]) -> File:
    return File(_comment(suffix, f"Data {hashlib.sha256(data).hexdigest()}").encode(), draw)


def stale(folder: Path, made: dict[str, File]) -> list[str]:
    """The files that are missing or out of date."""
    return [name for name, file in made.items() if not file.is_at(folder / name)]


def left_over(folder: Path, made: dict[str, File]) -> list[str]:
    """Pages and certificates of results that no longer exist. Deleting them is left to the user."""
    paths = (p for kind in _BY_RESULT for p in folder.glob(kind))
    names = sorted(path.relative_to(folder).as_posix() for path in paths if _is_ours(path))
    return [name for name in names if name not in made]


def write(folder: Path, made: dict[str, File]) -> None:
    """Replace each file whole. A folder that we never wrote to keeps any file in our way."""
    present = [name for name in made if (folder / name).exists()]
    if present and not any(_is_ours(folder / name) for name in present):
        rule = f"must not hold a {present[0]} that regenerate did not write; choose another folder"
        raise InputError("out", str(folder), rule)
    for name, file in made.items():
        content = file.draw() + file.content if file.draw else file.content
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        replace_file(folder / name, content)


def _is_ours(path: Path) -> bool:
    content = path.read_bytes() if path.is_file() else b""
    return _MARK.encode() in content or all(key in content for key in (b'"steps"', b'"sha256"'))


def _comment(name: str, text: str) -> str:
    return _COMMENTS[name.rpartition(".")[2]].format(f"{_MARK}. {text}") + "\n"


def _json(document: Any) -> bytes:
    return f"{_laid_out(document)}\n".encode()


def _laid_out(value: Any, indent: str = "") -> str:
    """JSON with short lists on one line, so that it can be read and diffed."""
    flat = json.dumps(value, ensure_ascii=False)
    if len(flat) < 100 or not isinstance(value, dict | list):
        return flat
    inner = indent + " "
    if isinstance(value, list):
        lines, ends = [_laid_out(each, inner) for each in value], "[]"
    else:
        lines, ends = [f"{_laid_out(k)}: {_laid_out(v, inner)}" for k, v in value.items()], "{}"
    return f"{ends[0]}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{ends[1]}"
