"""The examples in the README and the manual give the output that they show."""

import doctest
import re
import shlex
import tomllib
from pathlib import Path

import pytest

import staticq_sym

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


@pytest.mark.parametrize(
    "block",
    [block for page in PAGES for block in blocks(page, "console")],
    ids=lambda block: block.splitlines()[0],
)
def test_a_command_prints_what_is_shown(staticq, block):
    command, _, shown = block.partition("\n")
    run = staticq(*shlex.split(command.removeprefix("$ staticq ")))
    assert run.code == 0
    assert doctest.OutputChecker().check_output(shown, run.out, doctest.ELLIPSIS), run.out


@pytest.mark.parametrize(
    "command", re.findall(r"`staticq (\w+ [^`]+)`", PAGES[0].read_text("utf-8"))
)
def test_a_command_in_the_readmes_text_runs(staticq, command):
    assert staticq(*shlex.split(command)).code == 0


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, "", 0
    )
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted
    assert not failed


def test_the_citation_has_this_version():
    assert f"\nversion: {staticq_sym.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


def test_every_dependency_is_pinned_by_name_and_version_alone():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"].values()
    wanted = [*project["dependencies"], *(each for extra in extras for each in extra)]
    pins = [line for line in (ROOT / "constraints.txt").read_text().splitlines() if line[0] != "#"]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+", pin) for pin in pins)
    assert {re.match(r"[\w-]+", each)[0] for each in wanted} <= {p.split("==")[0] for p in pins}
