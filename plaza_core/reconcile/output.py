"""An outcome as JSON, and the wording that the terminal and the reports share."""

import json
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, time
from itertools import islice
from typing import Any

from messages_catalog.enums import Side
from messages_catalog.formats import FORMATS
from messages_catalog.replies import canonical_text
from messages_catalog.texts import reconcile as texts
from messages_catalog.wording import Language, Phrase
from plaza_core.reconcile.breaks import Break, Proposal
from plaza_core.reconcile.outcome import Outcome
from plaza_core.reconcile.rows import Row
from rules.causes.stake import Stake

_BREAKS_IN_A_PIECE = 100
Fields = Mapping[str, tuple[Any, Any]]


def json_pieces(outcome: Outcome, lang: Language, *, ascii_only: bool = False) -> Iterator[str]:
    """One object, piece by piece: the breaks need not fit in memory."""
    encode = json.JSONEncoder(ensure_ascii=ascii_only).encode
    head = {
        "ours": outcome.rows["ours"],
        "theirs": outcome.rows["theirs"],
        "matched": outcome.matched,
        "paired_by": outcome.paired_by,
        "view": "counterparty" if outcome.mirrored else "same",
        "at_stake": _stake(outcome.at_stake),
        "notes": [remark.say(lang) for remark in outcome.remarks],
        "proposals": [_proposal(proposal, outcome, lang) for proposal in outcome.proposals],
    }
    yield encode(head)[:-1] + ', "breaks": ['
    breaks, comma = (_break(found, outcome, lang) for found in outcome.breaks), ""
    while batch := list(islice(breaks, _BREAKS_IN_A_PIECE)):
        yield comma + encode(batch)[1:-1]
        comma = ", "
    yield "]}"


def _break(found: Break, outcome: Outcome, lang: Language) -> dict[str, Any]:
    rows = {"ours": found.ours, "theirs": found.theirs}
    return {
        "kind": found.kind,
        "id": found.id,
        **{f"{party}_row": row and row.line for party, row in rows.items()},
        **{f"{party}_sheet": sheet for party, row in rows.items() if row and (sheet := outcome.sheet_of(row))},
        "fields": _fields(found.fields),
        "cause": found.cause,
        "causes": list(found.causes),
        "supports": found.supports,
        "at_stake": _stake(found.at_stake),
        "msg": said(found.phrases, lang),
    }


def _proposal(proposal: Proposal, outcome: Outcome, lang: Language) -> dict[str, Any]:
    rows = {"ours": proposal.ours, "theirs": proposal.theirs}
    sheets = {f"{party}_sheets": [outcome.sheet_of(row) for row in own] for party, own in rows.items()}
    return {
        "kind": proposal.kind,
        **{f"{party}_rows": [row.line for row in own] for party, own in rows.items()},
        **{name: names for name, names in sheets.items() if any(names)},
        "fields": _fields(proposal.fields),
        "cause": proposal.cause,
        "msg": said(proposal.phrases, lang),
    }


def _fields(fields: Fields) -> dict[str, list[str]]:
    return {name: [canonical_text(ours), canonical_text(theirs)] for name, (ours, theirs) in fields.items()}


def _stake(stake: Stake) -> dict[str, str]:
    return {currency: canonical_text(amount) for currency, amount in stake.items()}


def said(phrases: Sequence[Phrase], lang: Language) -> str:
    return " ".join(phrase.say(lang) for phrase in phrases)


def differences(fields: Fields, lang: Language) -> list[str]:
    return [
        f"{FORMATS['text'](texts.title_of(name), lang)}: {_shown(ours, lang)} ≠ {_shown(theirs, lang)}"
        for name, (ours, theirs) in fields.items()
    ]


def _shown(value: object, lang: Language) -> str:
    if isinstance(value, Side):
        return texts.SIDE_WORDS[value].say(lang)
    if isinstance(value, time) or (isinstance(value, datetime) and value.microsecond):
        return canonical_text(value)
    return "—" if value is None else FORMATS["value"](value, lang)


def money(stake: Stake, lang: Language) -> str:
    return "; ".join(f"{FORMATS['number'](amount, lang)} {currency}" for currency, amount in sorted(stake.items()))


def row_name(row: Row, outcome: Outcome) -> str | int:
    """With its sheet, where the file has several."""
    sheet = outcome.sheet_of(row)
    return f"{sheet}!{row.line}" if sheet else row.line
