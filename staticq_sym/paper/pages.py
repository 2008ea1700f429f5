"""The files in `templates`, each with the prose of one result under a header."""

import tomllib
from importlib import resources
from typing import Any


def page_sources(*folder: str) -> dict[str, str]:
    """The text of each file, by the page's name."""
    files = resources.files(__package__).joinpath("templates", *folder).iterdir()
    return {
        file.name.removesuffix(".md"): file.read_text("utf-8")
        for file in files
        if file.name.endswith(".md") and file.name != "README.md"
    }


def split_page(source: str) -> tuple[dict[str, Any], str]:
    """The keys of the header, and the prose."""
    _, header, text = source.split("+++\n", 2)
    return tomllib.loads(header), text
