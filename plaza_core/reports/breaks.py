"""The report of a reconciliation."""

from collections.abc import Iterator
from hashlib import blake2b

from messages_catalog.texts import reconcile as texts
from messages_catalog.wording import Language, Text
from plaza_core.reconcile.breaks import Break, Proposal
from plaza_core.reconcile.fields import SWAPPED_NAMES
from plaza_core.reconcile.outcome import Outcome
from plaza_core.reconcile.output import differences, money, row_name, said
from plaza_core.reconcile.pairing import leg
from plaza_core.reconcile.rows import Row, id_key
from plaza_core.reports.document import Bar, Box, Column, Document, Entry, Listing, SourceRow, Value, cell_text


def fill_document(document: Document, outcome: Outcome) -> None:
    lang = document.lang
    document.title = texts.TITLE.say(lang)
    document.files += [(texts.PARTIES[party].say(lang), side.shown_name) for party, side in outcome.sides.items()]
    document.figures += [(texts.ROWS[party].say(lang), outcome.rows[party]) for party in outcome.sides]
    document.figures += [(texts.MATCHED.say(lang), outcome.matched), (texts.BREAKS.say(lang), outcome.breaks.size)]
    document.figures += [(f"{texts.AT_STAKE.say(lang)}, {code}", amount) for code, amount in outcome.at_stake.items()]
    document.remarks += [remark.say(lang) for remark in outcome.remarks]
    document.chart_title = texts.BY_CAUSE.say(lang)
    document.bars += [Bar(group, texts.GROUPS[group].say(lang), count) for group, count in outcome.ranked_groups()]
    stakes = [(bar.label, *item) for bar in document.bars for item in sorted(outcome.stakes[bar.group].items())]
    if stakes:
        headers = _titles(lang, texts.CAUSE, texts.CURRENCY, texts.AT_STAKE)
        document.boxes.append(Box(texts.AT_STAKE_BY_CAUSE.say(lang), headers, stakes))
    headers = _titles(lang, texts.FILE, texts.COLUMN, texts.FIELD)
    document.appendix.append(Box(texts.MAPPING.say(lang), headers, list(_mapping(outcome, lang))))
    _list_breaks(document, outcome)
    if outcome.proposals:
        document.remarks.append(texts.PROPOSALS_ARE_GUESSES.say(lang))
        _list_proposals(document, outcome)


def _list_breaks(document: Document, outcome: Outcome) -> None:
    lang = document.lang
    widths = {
        texts.TRADE: 21,
        texts.CAUSE: 26,
        texts.ROW["ours"]: 9,
        texts.ROW["theirs"]: 9,
        texts.DIFFERENCES: 36,
        texts.EXPLANATION: 64,
        texts.SUPPORTED: 14,
        texts.AT_STAKE: 16,
        texts.CURRENCY: 10,
    }
    labels = [texts.PARTIES[party].say(lang) for party in outcome.sides]
    listing = Listing(texts.BREAKS.say(lang), _columns(lang, widths), main=True, labels=labels)
    document.listings.append(listing)
    proposed = {row.place: one for one in outcome.proposals for row in (*one.ours, *one.theirs)}
    for found in outcome.breaks:
        explanation = said(found.phrases, lang)
        if proposal := proposed.get(found.row.place):
            explanation += (
                f" {texts.PROPOSED[proposal.kind].say(lang)}: {_partners(proposal, found.row, outcome, lang)}."
            )
        stake = found.at_stake
        cells: list[Value] = [
            found.id,
            texts.GROUPS[found.group].say(lang),
            *(row and row_name(row, outcome) for row in (found.ours, found.theirs)),
            "\n".join(differences(found.fields, lang)),
            explanation,
            found.supports and texts.PARTIES[found.supports].say(lang),
            # Two currencies stay text, so that no formula of the user's adds them up.
            next(iter(stake.values())) if len(stake) == 1 else money(stake, lang),
            "; ".join(sorted(stake)),
        ]
        listing.add(Entry(cells, list(_sources(found, outcome, lang)), _note_key(found), [found.group]))


def _list_proposals(document: Document, outcome: Outcome) -> None:
    lang = document.lang
    widths = {texts.PROPOSAL: 30, texts.ROW["ours"]: 16, texts.ROW["theirs"]: 16, texts.DIFFERENCES: 36}
    listing = Listing(texts.PROPOSALS.say(lang), _columns(lang, {**widths, texts.EXPLANATION: 70}))
    document.listings.append(listing)
    for one in outcome.proposals:
        rows = (", ".join(str(row_name(row, outcome)) for row in own) for own in (one.ours, one.theirs))
        differing = "\n".join(differences(one.fields, lang))
        listing.add(Entry([texts.PROPOSED[one.kind].say(lang), *rows, differing, said(one.phrases, lang)]))


def _partners(proposal: Proposal, row: Row, outcome: Outcome, lang: Language) -> str:
    others = proposal.theirs if row.party == "ours" else proposal.ours
    return texts.AT_ROW[others[0].party].say(lang, rows=[row_name(other, outcome) for other in others])


def _sources(found: Break, outcome: Outcome, lang: Language) -> Iterator[SourceRow]:
    for row in filter(None, (found.ours, found.theirs)):
        table = outcome.sides[row.party].tables[row.table]
        names = [*found.fields, *(name for name, _ in row.problems if name), *["id"] * (found.kind == "duplicate")]
        if row.party == "theirs" and found.names_turned:
            names = [SWAPPED_NAMES.get(name, name) for name in names]
        marked = {position for position in map(table.position, names) if position is not None}
        # A row may be longer than its header, which may be just what is wrong with it.
        cells = [*map(cell_text, row.cells), *[""] * (len(table.headings) - len(row.cells))]
        headings = [*table.headings, *[""] * (len(cells) - len(table.headings))]
        headings = [heading or f"#{place}" for place, heading in enumerate(headings, 1)]
        yield SourceRow(texts.PARTIES[row.party].say(lang), headings, cells, marked)


def _note_key(found: Break) -> str:
    """The same when rows move, when the cause changes, and when a missing row turns up with other terms."""
    row = found.row
    if found.id:
        extra = f"{found.kind} {row.party}" if found.kind == "duplicate" else ""
        parts = (id_key(found.id), leg(row), row.values.get("trade_date"), row.values.get("init_action"), extra)
    else:
        parts = (row.party, sorted(row.values.items()) or row.cells or row.line)  # type: ignore[assignment]
    return blake2b(repr(parts).encode(), digest_size=8).hexdigest()


def _mapping(outcome: Outcome, lang: Language) -> Iterator[tuple[str, str, str]]:
    for party, side in outcome.sides.items():
        read: dict[tuple[str, str], None] = {}
        for table in side.tables:
            fields = {position: name for name, position in table.columns.items()}
            read.update({(heading, fields.get(at, "—")): None for at, heading in enumerate(table.headings) if heading})
        yield from ((texts.PARTIES[party].say(lang), *pair) for pair in read)


def _titles(lang: Language, *titles: Text) -> list[str]:
    return [title.say(lang) for title in titles]


def _columns(lang: Language, widths: dict[Text, int]) -> list[Column]:
    return [Column(title.say(lang), width) for title, width in widths.items()]
