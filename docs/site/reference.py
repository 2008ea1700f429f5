"""The site's Python reference, which Sphinx fills in from the docstrings."""

import dataclasses
import inspect
import re
import typing

from docutils import nodes
from sphinx.application import Sphinx

import staticq_sym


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

    classes = {name: each for name, each in public.items() if name not in functions}
    return "\n\n".join(
        [
            "# Python reference",
            "## Functions",
            "Import these from `staticq_sym`.",
            *(_rst(f".. autofunction:: staticq_sym.{name}") for name in functions),
            "## Classes",
            "Import these from `staticq_sym` too.",
            *(_class(f"staticq_sym.{name}", each) for name, each in classes.items()),
            "## Results",
            "The functions return these, and you never need to make one.",
            *(_class(f"{each.__module__}.{each.__name__}()", each) for each in results),
        ]
    )


def _class(name: str, kind: type) -> str:
    """The class and its members. What its docstring describes is not listed again without words."""
    attributes = (inspect.getdoc(kind) or "").partition("Attributes\n---")[2]
    described = re.findall(r"(?m)^\w+(?:, \w+)*(?= :|$)", attributes)
    options = [":members:", ":undoc-members:", f":exclude-members: {', '.join(described)}"]
    options += [":inherited-members: object, BaseException, Sequence"]
    return _rst("\n   ".join([f".. autoclass:: {name}", *options]))


def _rst(text: str) -> str:
    return f"```{{eval-rst}}\n{text}\n```"


def mend_dashes(app: Sphinx, page: nodes.document) -> None:
    """Sphinx writes two hyphens after a parameter, which we leave alone elsewhere, for flags."""
    for fields in page.findall(nodes.field_list):
        for text in [*fields.findall(nodes.Text)]:
            text.parent.replace(text, nodes.Text(text.replace(" -- ", " – ")))


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", mend_dashes)
