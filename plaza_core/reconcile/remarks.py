"""What the analyst must know to trust the counts: what was assumed, what was left out, and what to try next."""

from collections import Counter
from collections.abc import Iterator

from messages_catalog.texts import reconcile as texts
from messages_catalog.wording import Phrase
from plaza_core.files.layout import brief
from plaza_core.reconcile.compare import Comparer, shared_fields
from plaza_core.reconcile.fields import CLOCK, COMPARED, SWAPPED_NAMES
from plaza_core.reconcile.outcome import Outcome
from plaza_core.reconcile.view import Vote
from rules.booking import NO_CURRENCY

_FEWEST_FOR_A_HINT = 5
_MOST_TABLES = 50
_MOST_HEADINGS = 20
_ESSENTIAL = ("issue_name", "init_action", "price", "qty", "volume")
_CONVENTIONS = ("lots_vs_pieces", "nkd_total_vs_per_bond", "price_percent_vs_money", "sign_convention")


def compared_fields(comparer: Comparer) -> list[str]:
    view, settings = comparer.view, comparer.settings
    found: set[str] = set()
    for ours in comparer.ours.tables[:_MOST_TABLES]:
        for theirs in comparer.theirs.tables[:_MOST_TABLES]:
            shared = shared_fields(ours, theirs, settings, sides=view.mirrored, names=view.names_turn)
            named = comparer.ours.names_issues(ours) and comparer.theirs.names_issues(theirs)
            found.update(name for name in shared if name != "issue_name" or named)
            if ours.has_clock and theirs.has_clock and CLOCK not in settings.ignore:
                found.add(CLOCK)
    return [name for name in (*COMPARED, CLOCK) if name in found]


def remarks_on(outcome: Outcome, comparer: Comparer, votes: Counter[Vote]) -> Iterator[Phrase]:
    settings, compared = comparer.settings, compared_fields(comparer)
    yield from _on_the_view(comparer, votes)
    offered = {name for side in outcome.sides.values() for table in side.tables for name in table.fields}
    used = {*compared, *(SWAPPED_NAMES.get(name) for name in compared if comparer.view.names_turn)}
    yield texts.COMPARED(fields=compared)
    if left_out := [name for name in COMPARED if name in offered - used]:
        yield texts.NOT_COMPARED(fields=left_out)
    for party, side in outcome.sides.items():
        own, layout = side.tables[0].fields, outcome.layouts.get(party)
        lacking = [name for name in _ESSENTIAL if name in offered - used - own - settings.ignore]
        if lacking and layout and layout.unused:
            unused = [brief(heading) for heading in layout.unused[:_MOST_HEADINGS]]
            yield texts.NAME_THE_COLUMN(where=texts.IN_FILE[party](), fields=lacking, columns=unused, party=party)
    if settings.tolerance:
        yield texts.TOLERATED(limits=[f"{name} {limit}" for name, limit in settings.tolerance.items()])
    for cause, count in sorted(outcome.accepted.items()):
        yield texts.ACCEPTED(cause=cause, count=count)
    for cause in _CONVENTIONS:
        if outcome.groups[cause] >= max(outcome.matched, _FEWEST_FOR_A_HINT):
            yield texts.TRY_ACCEPT(cause=cause)
    if outcome.paired_by == "id" and outcome.groups["differs"] >= max(4 * outcome.matched, _FEWEST_FOR_A_HINT):
        yield texts.TRY_TERMS()
    elif outcome.paired_by == "id" and len(outcome.proposals) >= max(4 * outcome.matched, _FEWEST_FOR_A_HINT):
        yield texts.FEW_NUMBERS_MEET()
    if NO_CURRENCY in outcome.at_stake:
        yield texts.NO_CURRENCY_NAMED()
    if outcome.unvalued:
        yield texts.UNVALUED(count=outcome.unvalued)


def _on_the_view(comparer: Comparer, votes: Counter[Vote]) -> Iterator[Phrase]:
    opposite = sum(count for cast, count in votes.items() if cast.opposite)
    crossed = sum(count for cast, count in votes.items() if cast.crossed_names)
    if comparer.view.mirrored:
        yield texts.MIRRORED(count=opposite, total=votes.total())
    elif comparer.view.by_names:
        if crossed:
            yield texts.SOME_MIRRORED(count=crossed)
        if 2 * (opposite - crossed) > votes.total():
            yield texts.TRY_VIEW(count=opposite, total=votes.total())
