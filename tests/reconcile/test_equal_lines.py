"""The walk pairs only equal lines, each once, and leaves no line unaccounted for."""

import random
from io import BytesIO

from plaza_core.reconcile.equal_lines import EqualLines


def walked(ours, theirs, most_unequal=1000):
    lines = EqualLines()
    files = (BytesIO("".join(f"{line}\n" for line in own).encode()) for own in (ours, theirs))
    return lines if lines.walk(*files, most_unequal) else None


def test_every_line_is_unequal_or_has_one_equal_partner():
    chance = random.Random(1)
    for _ in range(2000):
        ours, theirs = (chance.choices(["a", "bb", "ccc", "d", "e"], k=chance.randrange(9)) for _ in range(2))
        lines = walked(ours, theirs)
        pairs = [(place, lines.partner(place)) for place in range(len(ours)) if place not in lines.unequal[0]]
        assert all(ours[one] == theirs[other] for one, other in pairs)
        assert sorted([*lines.unequal[1], *(other for _, other in pairs)]) == list(range(len(theirs)))
        assert all(place < len(ours) for place in lines.unequal[0])


def test_only_changed_missing_and_added_lines_are_unequal():
    assert [list(places) for places in walked("abcdefg", "aXcefgYZ").unequal] == [[1, 3], [1, 6, 7]]


def test_files_in_different_orders_are_given_up():
    assert walked(range(100), range(99, -1, -1), most_unequal=6) is None
