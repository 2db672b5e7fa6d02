from itertools import combinations

import pytest

from messages_catalog.wording import LANGUAGES
from plaza_core.teaching import layout
from plaza_core.teaching.diagram import caption, diagram, edges
from plaza_core.teaching.moves import LIFECYCLES


@pytest.mark.parametrize("name", LIFECYCLES)
def test_a_diagram_draws_every_move_and_no_other(name):
    def facts(source, move):
        return source, move.dest.name, caption(move, "en"), move.documented

    drawn = {facts(source, move) for sources, move in edges(LIFECYCLES[name]) for source in sources.split(" ")}
    assert drawn == {facts(move.source.name if move.source else "", move) for move in LIFECYCLES[name].moves}


@pytest.mark.parametrize("name", LIFECYCLES)
def test_no_line_crosses_another(name, monkeypatch):
    arrange, links = layout.arrange, []
    monkeypatch.setattr(layout, "arrange", lambda boxes, given: links.extend(given) or arrange(boxes, given))
    diagram.__wrapped__(name, LANGUAGES[0])
    assert links
    assert not [a for (a, b), (c, d) in combinations(links, 2) if a.row == c.row and (a.x - c.x) * (b.x - d.x) < 0]
