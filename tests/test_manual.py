"""Runs the examples in README.md and docs/*.md, and checks the manual's links and pictures.

- Each c, cpp, fortran and julia block is a whole program.
- An sh block runs if one of its lines starts with a word of COMMANDS. A page's blocks run in order in one
  folder: a copy of the installed manual, with the page's latest program as example.c, .cpp or .f90.
- A `text output` block holds what the block before it prints, up to rounding in the 13th digit.
- A block whose opening line ends in `untested` is left out.
- With TBSPLINE_WRITE_FIGURES set, an SVG file that the blocks write replaces the page's picture of that name.
"""

import os
import re
import shutil

import pytest
from support import ROOT, Programs, files, label, run

SUFFIXES = {"c": ".c", "cpp": ".cpp", "fortran": ".f90"}
COMMANDS = r"^(tbspline|cc|c\+\+|gfortran) "
BLOCK = re.compile(r"^```([^\n]*)\n(.*?)^```$", re.M | re.S)
INSTALLED = "share/doc/tbspline"


def examples(page):
    """Yields the language, code and expected output of each block that runs."""
    blocks = BLOCK.findall(page.read_text())
    for (kind, code), (next_kind, output) in zip(blocks, [*blocks[1:], ("", "")]):
        if kind in (*SUFFIXES, "julia") or (kind == "sh" and re.search(COMMANDS, code, re.M)):
            yield kind, code, output if next_kind == "text output" else None


def words(output):
    """The words of an output. Numbers with all their digits are cut, as processors differ in the last."""
    return re.sub(r"\d+\.\d{13,}", lambda number: f"{float(number[0]):.12g}", output).split()


def links(page):
    """Yields the file and the anchor that each link or picture of a page leads to."""
    prose = re.sub(r"`[^`\n]*`", "code", BLOCK.sub("", page.read_text()))
    for target in re.findall(r"(?<!\\)\]\(([^)\s]+)\)", prose):
        if "://" not in target:
            path, _, anchor = target.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


PAGES = [page for page in files("README.md", "docs/*.md") if list(examples(page))]


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """For each page, a file for each of its examples."""
    folder, found = tmp_path_factory.mktemp("examples"), {page: [] for page in PAGES}
    for page in PAGES:
        for i, (kind, code, _) in enumerate(examples(page)):
            found[page].append(folder / f"{page.stem}{i}{SUFFIXES.get(kind, '.txt')}")
            found[page][-1].write_text(code)
    return found


@pytest.fixture(scope="module")
def programs(sources, prefix, tmp_path_factory):
    compiled = [source for own in sources.values() for source in own if source.suffix != ".txt"]
    return Programs(tmp_path_factory.mktemp("manual"), prefix, compiled)


@pytest.mark.parametrize("page", PAGES, ids=label)
def test_page(page, sources, programs, prefix, user_env, tmp_path, request):
    folder = shutil.copytree(prefix / INSTALLED, tmp_path / "user")
    for source, (kind, code, expected) in zip(sources[page], examples(page)):
        if kind == "julia":
            output = request.getfixturevalue("julia")(source, cwd=folder)
        elif kind == "sh":
            output = run("bash", "-euo", "pipefail", "-c", code, cwd=folder, env=user_env)
        else:
            shutil.copy(source, folder / f"example{source.suffix}")
            output = run(programs[source], cwd=folder)
        assert expected is None or words(output) == words(expected), code
    if os.environ.get("TBSPLINE_WRITE_FIGURES"):
        for picture, _ in links(page):
            if picture.suffix == ".svg" and (folder / picture.name).exists():
                shutil.copy(folder / picture.name, picture)


@pytest.fixture(params=["checkout", "installed"])
def top(request):
    """The folder that holds the manual's index."""
    return ROOT if request.param == "checkout" else (request.getfixturevalue("prefix") / INSTALLED).resolve()


def test_no_link_is_broken(top):
    broken = [
        f"{page.name}: {target}#{anchor}"
        for page in [top / "README.md", *top.glob("docs/*.md"), *top.glob("bindings/*/README.md")]
        for target, anchor in links(page)
        if not (target.is_relative_to(top) and target.is_file() and (not anchor or anchor in anchors(target)))
    ]
    assert not broken


def test_the_index_lists_every_page(top):
    listed = {target for target, _ in links(top / "README.md")}
    assert {top / label(page) for page in files("docs/*.md")} <= listed


def test_every_picture_is_shown():
    shown = {target for page in files("README.md", "docs/*.md") for target, _ in links(page)}
    assert set(files("docs/figures/*")) <= shown


def test_every_c_name_in_the_manual_exists():
    """A name that ends in an underscore is the start of several."""
    sources = files("include/tbspline.h", "bindings/fortran/*.f90", "bindings/fortran/parts/*")
    name = re.compile(r"\b(?:tbs|TBS)_\w+")
    known = {found for source in sources for found in name.findall(source.read_text())}
    known |= {whole[: i + 1] for whole in known for i, letter in enumerate(whole) if letter == "_"}
    for page in files("README.md", "docs/*.md"):
        assert set(name.findall(page.read_text())) <= known, page
