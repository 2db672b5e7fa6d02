"""The steps that lie between two statuses, and whose each one is."""

from collections.abc import Mapping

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
    # The machines bring every rule along, which most reconciliations never need.
    from plaza_core.lifecycles.trades import path_between

    steps = []
    for move in path_between(start, end) or ():
        if move.party not in texts.ACTORS:
            steps.append(texts.STEP_BY_CLOCK(status=move.dest.name))
            continue
        party = texts.ACTORS[move.party]()
        if move.party in firms:
            party = texts.PARTY_NAMED(party=party, firm=firms[move.party])
        steps.append(texts.STEP(action=texts.ACTIONS[move.action](), party=party, status=move.dest.name))
    return steps
