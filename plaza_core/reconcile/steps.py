"""The steps that lie between two statuses, and whose each one is."""

from collections.abc import Mapping
from functools import cache

from messages_catalog.statuses import Status
from messages_catalog.texts import reconcile as texts
from messages_catalog.wording import Phrase
from plaza_core.reconcile.rows import Row, Side

_ROLES = {"initiator": "init_name", "confirmator": "conf_name"}


def firms_by_role(row: Row, side: Side) -> dict[str, str]:
    """Only the Trade table's own headings say who the initiator is. Other files just put their own firm first."""
    table = side.tables[row.table]
    return {
        role: row.values[name] for role, name in _ROLES.items() if table.heading(name) == name and name in row.values
    }


def steps_between(start: Status, end: Status, firms: Mapping[str, str]) -> list[Phrase]:
    steps = []
    for action, role, status in _path(start, end):
        if role not in texts.ACTORS:
            steps.append(texts.STEP_BY_CLOCK(status=status))
            continue
        party = texts.ACTORS[role]()
        if role in firms:
            party = texts.PARTY_NAMED(party=party, firm=firms[role])
        steps.append(texts.STEP(action=texts.ACTIONS[action](), party=party, status=status))
    return steps


@cache
def _path(start: Status, end: Status) -> list[tuple[str, str, str]]:
    # The machines bring every rule along, which most reconciliations never need.
    from plaza_core.lifecycles.trades import path_between

    return [(move.action, move.party, move.dest.name) for move in path_between(start, end) or ()]
