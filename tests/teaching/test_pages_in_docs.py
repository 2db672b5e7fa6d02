"""The generated pages of docs/. To write them anew, run this with PLAZA_WRITE_DOCS=1."""

import os
from pathlib import Path

import pytest

from messages_catalog.texts.teaching import departures, guide, labels, lifecycles
from plaza_core.teaching.diagram import caption, edges
from plaza_core.teaching.moves import LIFECYCLES

DOCS = Path(__file__).parents[2] / "docs"
GENERATED = f"<!-- Generated: PLAZA_WRITE_DOCS=1 pytest tests/teaching/{Path(__file__).name} -->"


def mermaid(lifecycle):
    """A flowchart, since Mermaid's state diagrams have no dashed arrow."""
    yield from ("```mermaid", "flowchart TD", '    start((" "))')
    for state in lifecycle.states:
        number = f" {state.value}" if isinstance(state, int) else ""
        yield f'    {state.name}("{state.name}{number}<br>{lifecycles.STATUS_TITLES[state.name].english}")'
    arrows = {}
    for group in dict.fromkeys(source for source, _ in edges(lifecycle) if " " in source):
        yield f'    {group.replace(" ", "_")}["{labels.FROM_ANY_OF.english}<br>{"<br>".join(group.split())}"]'
    for source, move in edges(lifecycle):
        key = source.replace(" ", "_") or "start", "-->" if move.documented else "-.->", move.dest.name
        arrows.setdefault(key, []).append("{} ({})".format(*caption(move, "en")))
    for (source, arrow, dest), captions in arrows.items():
        yield f'    {source} {arrow}|"{"<br>".join(captions)}"| {dest}'
    yield "```"


def lifecycles_page():
    yield from ("# Lifecycles", "", GENERATED, "")
    yield "These diagrams are drawn from the tables that the engine runs. A solid arrow is documented by the venue."
    yield "A dashed one is inferred, where its documents leave the matter open. A letter is the `msg_action`, and"
    yield "`Q` is `N` with `type` Q. `plaza explain repurchase` gives a lifecycle's messages, replies and sources."
    for name, lifecycle in LIFECYCLES.items():
        title, about = lifecycles.LIFECYCLE_TITLES[name].english, lifecycles.LIFECYCLES[name].english
        yield from ("", f"## {title} (`{name}`)", "", about, "", *mermaid(lifecycle))


def departures_page():
    yield from ("# Departures from the documents", "", GENERATED, "", guide.INTROS["departures"].english, "")
    yield guide.SOURCES.english
    yield "Inferred moves are the dashed arrows in [lifecycles.md](lifecycles.md)."
    for title, listed in ((guide.CHOICES, departures.CHOICES), (guide.MISPRINTS, departures.MISPRINTS)):
        yield from ("", f"## {title.english}", "", "| Where | What Plaza Core does |", "|---|---|")
        yield from (f"| {place} | {text.english} |" for place, text in listed.items())


@pytest.mark.parametrize(("name", "page"), [("lifecycles.md", lifecycles_page), ("departures.md", departures_page)])
def test_the_page_is_current(name, page):
    text = "\n".join(page()) + "\n"
    if os.environ.get("PLAZA_WRITE_DOCS"):
        (DOCS / name).write_text(text, encoding="utf-8")
    assert (DOCS / name).read_text(encoding="utf-8") == text, "run this test with PLAZA_WRITE_DOCS=1"
