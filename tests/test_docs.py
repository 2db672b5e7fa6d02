"""Runs the manual's examples.

A page's ```python blocks run in order in one namespace. In a ```console block each `$ plaza ...` line runs, and the
lines under it must appear in its output, in order; `...` stands for anything. Both start in an empty folder in which
`plaza demo --save example` has been run.
"""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(python|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PLAZA = str(Path(sys.executable).with_name("plaza"))


def squeezed(text):
    return " ".join(text.split())


def run_console(block):
    for command, shown in re.findall(r"^\$ (plaza .*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        line = f"{shlex.quote(PLAZA)} {command.removeprefix('plaza ')}"
        done = subprocess.run(line, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        assert "Traceback" not in done.stdout
        assert done.returncode in (0, 1) or shown.startswith("plaza: "), done.stdout
        output, position = squeezed(done.stdout), 0
        for part in filter(None, map(squeezed, re.split(r"\.\.\.|\n", shown))):
            position = output.find(part, position)
            assert position >= 0, f"{command} does not print {part!r}:\n{done.stdout}"


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_examples_do_what_the_page_says(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    subprocess.run([PLAZA, "demo", "--save", "example"], check=True)
    namespace = {"__name__": "__main__"}
    for kind, block in BLOCK.findall(page.read_text("utf-8")):
        if kind == "python":
            exec(compile(block, str(page), "exec"), namespace)
        else:
            run_console(block)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
