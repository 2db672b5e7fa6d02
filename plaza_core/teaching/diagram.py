"""A lifecycle as boxes and lines, ready for the SVG template."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from messages_catalog.statuses import OrderState, Status
from messages_catalog.texts.teaching import lifecycles as texts
from messages_catalog.texts.teaching.labels import FROM_ANY_OF
from messages_catalog.wording import Language
from plaza_core.lifecycles.machine import Lifecycle, Move
from plaza_core.teaching import layout, moves
from plaza_core.teaching.layout import Box, Link

START = ""
LINE_HEIGHT, LOOP_GAP = 15, 26
# The reader's fonts are unknown, so a letter gets the room that it takes in a wide one.
_LETTER = {"name": 11.5, "sides": 6.8, "title": 7.2, "action": 8.3, "party": 6.8, "member": 9}
_LONGEST_LINE = 18
_RESTING = (OrderState.ACTIVE, OrderState.WAITING, OrderState.SUSPENDED)
Lines = list[tuple[str, str]]
"""Each with its style."""
Edge = tuple[str, Move[Any]]
"""A move and where its line starts: at START, at a state, or at several states, named with spaces between."""


class Node(NamedTuple):
    name: str
    box: Box
    lines: Lines
    final: bool


class Label(NamedTuple):
    box: Box
    lines: Lines
    documented: bool


class Arrow(NamedTuple):
    path: str
    documented: bool
    has_head: bool


class Diagram(NamedTuple):
    width: int
    height: int
    nodes: list[Node]
    labels: list[Label]
    arrows: list[Arrow]
    groups: list[Node]


@dataclass
class _Bundle:
    """Moves that differ only in their source share one label and one arrowhead."""

    sources: list[Box]
    trunk: list[Box]
    """A box in each row from the farthest source to the label, and then the destination."""
    documented: bool

    def steps(self) -> list[tuple[Box, Box]]:
        way = 1 if self.trunk[-1].row > self.trunk[-2].row else -1
        joins = [(source, next(box for box in self.trunk if box.row == source.row + way)) for source in self.sources]
        return [*joins, *pairwise(self.trunk)]


@cache
def diagram(name: str, lang: Language) -> Diagram:
    lifecycle = moves.LIFECYCLES[name]
    drawn = edges(lifecycle)
    onward = [(source, move) for source, move in drawn if source != move.dest.name]
    rank = _ranks(onward)
    groups = [_group(source, 2 * rank[source], lang) for source in rank if " " in source]
    nodes = [_node(lifecycle, state, 2 * rank[state.name], lang) for state in lifecycle.states]
    states = {START: Box(0, 12, 12)} | {node.name: node.box for node in (*nodes, *groups)}
    loops = {node.box: _loop_labels(drawn, node, lang) for node in nodes}
    labels, bundles = _bundles(onward, states, lang)
    links = [(a, b) if a.row < b.row else (b, a) for bundle in bundles for a, b in bundle.steps()]
    own_heights = {box: box.height for box in loops}
    for box, stack in loops.items():
        box.beside = max((LOOP_GAP + label.box.width for label in stack), default=0)
        box.height = max(box.height, sum(label.box.height + 4 for label in stack))
    boxes = [*states.values(), *(box for bundle in bundles for box in bundle.trunk[:-1])]
    width, height = layout.arrange(boxes, links)
    reach = {box: max(other.height for other in boxes if other.row == box.row) / 2 for box in boxes}
    for box, own in own_heights.items():
        box.height = own
    arrows = [
        Arrow(_path(a, b, links, reach), bundle.documented, b is bundle.trunk[-1])
        for bundle in bundles
        for a, b in bundle.steps()
    ]
    for box, stack in loops.items():
        arrows += _place_loops(box, stack)
        labels += stack
    return Diagram(round(width), round(height), [Node(START, states[START], [], False), *nodes], labels, arrows, groups)


def edges(lifecycle: Lifecycle[Any]) -> list[Edge]:
    """An order can end in the same ways from most of its states. A line from each would cross the others."""
    found: dict[tuple[str, str, str, bool, object], Edge] = {}
    for move in lifecycle.moves:
        source = str(move.source.name) if move.source else START
        if not moves.is_trade(lifecycle) and move.dest not in _RESTING:
            source = " ".join(other.source.name for other in lifecycle.moves if other.source and _alike(move, other))
        found.setdefault(
            (source, move.dest.name, moves.move_title(move, "en"), move.documented, move.party), (source, move)
        )
    return list(found.values())


def _alike(one: Move[Any], other: Move[Any]) -> bool:
    return (one.action, one.dest, one.documented) == (other.action, other.dest, other.documented)


def _ranks(onward: Sequence[Edge]) -> dict[str, int]:
    """The moves that several states share stand apart, under all the rest."""
    pairs = [(source, move.dest.name) for source, move in onward]
    shared = [(source, dest) for source, dest in pairs if " " in source]
    above = [dest for _, dest in pairs if all(dest != end for _, end in shared)]
    return layout.ranks([*pairs, *((state, group) for state in above for group, _ in shared)], START)


def _group(names: str, row: int, lang: Language) -> Node:
    lines = [("party", FROM_ANY_OF.say(lang)), *(("member", name) for name in names.split())]
    return Node(names, _box(row, lines, 9), lines, False)


def _wrapped(style: str, text: str) -> Lines:
    return [(style, line) for line in textwrap.wrap(text, _LONGEST_LINE, break_long_words=False)]


def _box(row: int, lines: Lines, padding: int) -> Box:
    width = max(len(text) * _LETTER[style] for style, text in lines)
    return Box(row, round(width) + 2 * padding, len(lines) * LINE_HEIGHT + 2 * padding)


def _node(lifecycle: Lifecycle[Any], state: Any, row: int, lang: Language) -> Node:
    lines = [("name", state.name), *_wrapped("title", texts.STATUS_TITLES[state.name].say(lang))]
    if isinstance(state, Status):
        lines.append(("sides", f"{state.value} · {state.for_initiator} / {state.for_confirmator or '—'}"))
    final = all(move.dest is state for move in lifecycle.moves_from(state))
    return Node(state.name, _box(row, lines, 9), lines, final)


def caption(move: Move[Any], lang: Language) -> tuple[str, str]:
    """What is done, after its `msg_action` if that is the action's name, and who does it."""
    letter = f"{move.action}: " if len(move.action) == 1 else ""
    return letter + moves.move_title(move, lang), texts.PARTY_TITLES[move.party].say(lang)


def _label(move: Move[Any], row: int, lang: Language) -> Label:
    action, party = caption(move, lang)
    lines = [*_wrapped("action", action), ("party", party)]
    return Label(_box(row, lines, 3), lines, move.documented)


def _loop_labels(drawn: Sequence[Edge], node: Node, lang: Language) -> list[Label]:
    loops = (move for source, move in drawn if source == move.dest.name == node.name)
    return [_label(move, node.box.row, lang) for move in loops]


def _bundles(onward: Sequence[Edge], states: dict[str, Box], lang: Language) -> tuple[list[Label], list[_Bundle]]:
    groups: dict[tuple[str, int, object], list[Edge]] = {}
    for source, move in onward:
        way = 1 if states[move.dest.name].row > states[source].row else -1
        groups.setdefault((move.dest.name, way, (caption(move, lang), move.documented)), []).append((source, move))
    labels, bundles = [], []
    for (name, way, _), group in groups.items():
        dest, sources = states[name], [states[source] for source, _ in group]
        label = _label(group[0][1], dest.row - way, lang)
        farthest = max((source.row for source in sources), key=lambda row: abs(row - dest.row))
        passing = [Box(row) for row in range(farthest + way, label.box.row, way)]
        labels.append(label)
        bundles.append(_Bundle(sources, [*passing, label.box, dest], label.documented))
    return labels, bundles


def _port(box: Box, other: Box, links: Sequence[Link]) -> float:
    """A state's lines are spread along its edge, in the order of their other ends."""
    if box.row % 2 or not box.width:
        return box.x
    ends = sorted((end for link in links if box in link for end in link if end.row == other.row), key=lambda end: end.x)
    return box.x + (ends.index(other) - (len(ends) - 1) / 2) * min(18, box.width / (len(ends) + 1))


def _path(start: Box, end: Box, links: Sequence[Link], reach: dict[Box, float]) -> str:
    way = 1 if end.row > start.row else -1
    x1, x2 = _port(start, end, links), _port(end, start, links)
    leaves, arrives = start.y + way * reach[start], end.y - way * reach[end]
    # A line into a state straightens early, so that its arrowhead stands square.
    arrives -= way * 7 * bool(end.width and not end.row % 2)
    middle = (leaves + arrives) / 2
    return (
        f"M{x1:.0f} {start.y + way * start.height / 2:.0f}V{leaves:.0f}"
        f"C{x1:.0f} {middle:.0f} {x2:.0f} {middle:.0f} {x2:.0f} {arrives:.0f}V{end.y - way * end.height / 2:.0f}"
    )


def _place_loops(state: Box, stack: list[Label]) -> list[Arrow]:
    """The moves that keep a state stand in a column beside it, behind one turning arrow."""
    edge, top = state.x + state.width / 2, state.y - sum(label.box.height + 4 for label in stack) / 2
    for label in stack:
        label.box.x, label.box.y = edge + LOOP_GAP + label.box.width / 2, top + label.box.height / 2 + 2
        top += label.box.height + 4
    path = f"M{edge:.0f} {state.y - 10:.0f}h9c16 0 16 20 0 20h-9"
    return [Arrow(path, all(label.documented for label in stack), True)] if stack else []
