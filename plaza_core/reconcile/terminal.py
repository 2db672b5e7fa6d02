"""An outcome as lines of text: the breaks, the proposals, and last the totals, which then stay on the screen."""

from collections.abc import Iterator, Sequence
from itertools import islice

from messages_catalog.texts import reconcile as texts
from messages_catalog.wording import Language
from plaza_core.reconcile.outcome import Outcome
from plaza_core.reconcile.output import differences, money, row_name, said
from plaza_core.reconcile.rows import Row

INDENT = "    "


def text_lines(outcome: Outcome, lang: Language, most: int | None = None) -> Iterator[str]:
    """`most` limits how many breaks, and how many proposals, are listed."""
    for found in islice(outcome.breaks, most):
        rows = _rows([row for row in (found.ours, found.theirs) if row], outcome, lang)
        title = texts.GROUPS[found.group].say(lang)
        yield "  ".join(filter(None, (found.id, f"{title} [{found.group}]", rows, money(found.at_stake, lang))))
        if found.fields:
            yield INDENT + "; ".join(differences(found.fields, lang))
        yield INDENT + said(found.phrases, lang)
    if most is not None and outcome.breaks.size > most:
        yield texts.MORE_BREAKS.say(lang, count=outcome.breaks.size - most)
    if outcome.proposals:
        yield from ("", texts.PROPOSALS_ARE_GUESSES.say(lang))
    for proposal in islice(outcome.proposals, most):
        yield f"{texts.PROPOSED[proposal.kind].say(lang)}  {_rows([*proposal.ours, *proposal.theirs], outcome, lang)}"
        if proposal.fields:
            yield INDENT + "; ".join(differences(proposal.fields, lang))
        yield INDENT + said(proposal.phrases, lang)
    yield from _totals(outcome, lang)


def _totals(outcome: Outcome, lang: Language) -> Iterator[str]:
    if groups := outcome.ranked_groups():
        titles = {group: texts.GROUPS[group].say(lang) for group, _ in groups}
        width = max(map(len, titles.values()))
        yield from ("", texts.BY_CAUSE.say(lang))
        for group, count in groups:
            yield f"{count:>7}  {titles[group]:<{width}}  {money(outcome.stakes[group], lang)}".rstrip()
        yield ""
    yield texts.TOTALS.say(
        lang,
        ours=outcome.rows["ours"],
        theirs=outcome.rows["theirs"],
        matched=outcome.matched,
        breaks=outcome.breaks.size,
    )
    if outcome.at_stake:
        yield f"{texts.AT_STAKE.say(lang)}: {money(outcome.at_stake, lang)}"


def _rows(rows: Sequence[Row], outcome: Outcome, lang: Language) -> str:
    by_party = {party: [row_name(row, outcome) for row in rows if row.party == party] for party in outcome.sides}
    return ", ".join(texts.AT_ROW[party].say(lang, rows=names) for party, names in by_party.items() if names)
