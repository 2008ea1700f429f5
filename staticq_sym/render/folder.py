"""The files of `proofs/`: make them, compare them with a folder, and write them."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from staticq_sym.api.report import Report
from staticq_sym.api.tables import tables
from staticq_sym.core.errors import InputError
from staticq_sym.core.files import replace_file
from staticq_sym.render.closed_forms import closed_forms_latex, closed_forms_markdown
from staticq_sym.render.constants import constants_latex
from staticq_sym.render.coq import generated_coq
from staticq_sym.render.errata_page import errata_page
from staticq_sym.render.figures import draw_figure, draw_shares, figure_data, picture, share_data
from staticq_sym.render.index_page import claims_page, index_page
from staticq_sym.render.pages import pages
from staticq_sym.render.result_graph import draw_graph, graph_data
from staticq_sym.render.result_page import result_page
from staticq_sym.render.steps_page import steps_page
from staticq_sym.render.tables import tables_latex, tables_markdown
from staticq_sym.steps.certificates import Certificates, path_of
from staticq_sym.steps.index import CHAINS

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
        found = _content(path)
        return found.endswith(self.content) if self.draw else found == self.content


def files(report: Report) -> dict[str, File]:
    """Every file, by its path inside the folder."""
    rerun, proofs, certificates = tables(), pages(report), Certificates()
    texts = {
        "README.md": index_page(proofs),
        "errata.md": errata_page(report),
        "claims.md": claims_page(report),
        "closed-forms.md": closed_forms_markdown(),
        "closed-forms.tex": closed_forms_latex(),
        "constants.tex": constants_latex(),
        "coq/Generated.v": generated_coq(),
        "tables.md": tables_markdown(rerun),
        "tables.tex": tables_latex(rerun),
    }
    texts |= {f"results/{page.name}.md": result_page(page) for page in proofs}
    formal = {claim.id: list(claim.formal) for claim in report if claim.formal}
    made = {"coq/claims.json": File(_json({"format": 1, "claims": formal}))}
    for name, chain in CHAINS.items():
        texts[f"steps/{name}.md"] = steps_page(chain, certificates, proofs)
        made[f"certificates/{name}.json"] = File(_content(path_of(name)))
    for name, text in texts.items():
        made[name] = File(f"{text}\n{_comment(name, 'Do not edit.')}".encode())
    for number in (1, 2):
        data, stem = {"format": 1, **figure_data(number)}, f"figures/figure-{number}"
        made[f"{stem}.json"] = File(_json(data))
        made |= {f"{stem}.{kind}": _picture(draw_figure, data, kind) for kind in ("svg", "pdf")}
    made["figures/shares.svg"] = _picture(draw_shares, share_data(), "svg")
    made["figures/results.svg"] = _picture(draw_graph, graph_data(proofs), "svg")
    return made


def _picture(draw: Callable[[Any], Any], data: object, suffix: str) -> File:
    stamp = _comment(suffix, f"Data {hashlib.sha256(_json(data)).hexdigest()}")
    return File(stamp.encode(), partial(picture, draw, data, suffix))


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


def _content(path: Path) -> bytes:
    """Empty if there is no such file. Git may have changed the line ends."""
    return path.read_bytes().replace(b"\r\n", b"\n") if path.is_file() else b""


def _is_ours(path: Path) -> bool:
    content = _content(path)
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
