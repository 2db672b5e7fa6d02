"""Lays out a lifecycle in rows, top to bottom.

Every state and every label is a box with its own place in a row, and a line bends only between rows. So no label
can cover another, or be crossed by a line, in any language. Graphviz would do this, but needs a program installed.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from random import Random
from statistics import fmean

GAP, ROW_GAP, MARGIN = 14, 24, 8
_TRIES, _SWEEPS, _ROOM_FOR_CROSSING = 30, 12, 14


@dataclass(eq=False)
class Box:
    """Lines meet it at `x`. `beside` is room on its right. A box without a size is a line passing through a row."""

    row: int
    width: float = 0
    height: float = 0
    beside: float = 0
    x: float = 0
    y: float = 0
    neighbours: list["Box"] = field(default_factory=list, repr=False)


Link = tuple[Box, Box]
"""Between boxes of adjacent rows, the upper one first."""


def ranks(edges: Sequence[tuple[str, str]], start: str) -> dict[str, int]:
    """Each node's depth. An edge that would close a cycle is left to point upwards."""
    order = [start]
    for node in order:
        order += [dest for dest in dict.fromkeys(dest for source, dest in edges if source == node) if dest not in order]
    below: dict[str, set[str]] = {node: set() for node in order}

    def reaches(source: str, dest: str) -> bool:
        return source == dest or any(reaches(step, dest) for step in below[source])

    def depth(node: str) -> int:
        return max((depth(above) + 1 for above in order if node in below[above]), default=0)

    for source, dest in sorted(edges, key=lambda edge: order.index(edge[0])):
        if not reaches(dest, source):
            below[source].add(dest)
    return {node: depth(node) for node in order}


def arrange(boxes: Sequence[Box], links: Sequence[Link]) -> tuple[float, float]:
    """Gives each box its centre, and returns the width and the height of the whole."""
    for upper, lower in links:
        upper.neighbours.append(lower)
        lower.neighbours.append(upper)
    rows = [[box for box in boxes if box.row == number] for number in range(max(box.row for box in boxes) + 1)]
    rows = min((_untangled(rows, Random(seed)) for seed in range(_TRIES)), key=lambda tried: _crossings(tried, links))
    for _ in range(_SWEEPS):
        for row in filter(None, (*rows, *reversed(rows))):
            _pack(row)
    shift = MARGIN - min(box.x - box.width / 2 for box in boxes)
    # Lines that cross need more room to be told apart.
    tangles = [_crossings(rows, [link for link in links if link[0] in row]) for row in rows]
    top = float(MARGIN)
    for row, tangle in zip(rows, tangles, strict=True):
        height = max((box.height for box in row), default=0)
        for box in row:
            box.x, box.y = box.x + shift, top + height / 2
        top += height + ROW_GAP + min(_ROOM_FOR_CROSSING * tangle, 3 * ROW_GAP)
    return max(box.x + box.width / 2 + box.beside for box in boxes) + MARGIN, top - ROW_GAP + MARGIN


def _untangled(rows: list[list[Box]], chance: Random) -> list[list[Box]]:
    """From a random order, sorts each row by where its neighbours stand in the row before, down and then up."""
    rows = [chance.sample(row, len(row)) for row in rows]
    for before, row in (*pairwise(rows), *pairwise(rows[::-1])) * 2:
        places = {box: [before.index(other) for other in box.neighbours if other in before] for box in row}
        row[:] = sorted(row, key=lambda box: fmean(places[box] or [row.index(box)]))
    return rows


def _crossings(rows: list[list[Box]], links: Sequence[Link]) -> int:
    place = {box: index for row in rows for index, box in enumerate(row)}
    return sum(
        (place[a] - place[c]) * (place[b] - place[d]) < 0 for (a, b), (c, d) in combinations(links, 2) if a.row == c.row
    )


def _pack(row: list[Box]) -> None:
    """Moves each box as near to its neighbours' middle as the others let it: boxes that would collide move as one."""
    offsets = [0.0]
    for left, right in pairwise(row):
        offsets.append(offsets[-1] + left.width / 2 + left.beside + GAP + right.width / 2)
    groups: list[list[float]] = []
    for box, offset in zip(row, offsets, strict=True):
        groups.append([fmean(other.x for other in box.neighbours) - offset])
        while len(groups) > 1 and fmean(groups[-2]) > fmean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    for box, offset, start in zip(row, offsets, (fmean(group) for group in groups for _ in group), strict=True):
        box.x = start + offset
