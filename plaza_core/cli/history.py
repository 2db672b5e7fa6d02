"""`plaza history`."""

import json
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from messages_catalog.replies import canonical_text
from messages_catalog.statuses import Status
from messages_catalog.texts import storage as texts
from messages_catalog.wording import Language, Phrase, language
from plaza_core.cli.options import Json, Lang
from plaza_core.cli.printing import harmless
from plaza_core.cli.reading import RequiredDb
from plaza_core.errors import PlazaError

if TYPE_CHECKING:
    from plaza_core.storage.history import Step

app = typer.Typer()

_SENDER_FIELDS = ("my_name", "firm_name", "f_name", "my_firm", "myID", "firmID")
_FIRST_SHOWN = (
    *("status", "state", "type", "issue_name", "name", "price", "qty", "volume", "free"),
    *("firm_name", "init_name", "conf_name", "delivery_date"),
)
"""Of a new record, for people. JSON has every field."""


class TableName(StrEnum):
    TRADE = "Trade"
    QUOTE = "Quote"
    REPO_QUOTES = "RepoQuotes"
    ASSET_IO = "AssetIO"


@app.command()
def history(
    record_id: Annotated[int, typer.Argument(metavar="ID", help="Of a trade, an order, a quote or a withdrawal.")],
    db: RequiredDb,
    table: Annotated[
        TableName | None, typer.Option(case_sensitive=False, help="Each table counts its own ids. The default is all.")
    ] = None,
    as_json: Json = False,
    lang: Lang = "",
) -> None:
    """Show a record's life from the journal: each message, its reply and what it changed. It only reads."""
    from plaza_core.storage.history import life_of
    from plaza_core.storage.opening import open_frozen

    with open_frozen(db) as opened:
        lives = {name.value: life_of(opened, name, record_id) for name in ([table] if table else TableName)}
    if not any(lives.values()):
        raise PlazaError(texts.NO_RECORD(db=opened.name, id=record_id))
    tongue = language(lang)
    for name, steps in lives.items():
        if steps and not as_json:
            print(texts.RECORD.say(tongue, table=name, id=record_id))
        for step in steps:
            lines = [_as_json(name, record_id, step, tongue)] if as_json else _for_people(name, step, tongue)
            print(*map(harmless, lines), sep="\n")


def _changes(table: str, step: "Step") -> dict[str, list[str | None]]:
    """Each field that a reader of the table sees, with its value before and after."""
    from plaza_core.views import COLUMNS

    pairs = {name: [getattr(row, name, None) for row in (step.before, step.after)] for name in COLUMNS[table]}
    return {name: [_text(old), _text(new)] for name, (old, new) in pairs.items() if step.after and old != new}


def _text(value: object) -> str | None:
    if value is None or isinstance(value, Status):
        return None if value is None else value.name
    return canonical_text(int(value) if isinstance(value, bool) else value)


def _as_json(table: str, record_id: int, step: "Step", lang: Language) -> str:
    reply, entry = step.reply, step.entry
    fields: dict[str, Any] = {"table": table, "id": record_id, "seq": entry.seq, "at": step.at.isoformat()}
    return json.dumps(
        fields
        | {
            "cause": step.cause,
            "source": None if reply is None else entry.source,
            "line": None if reply is None else entry.line,
            "message": None if reply is None else {name: _text(value) for name, value in step.fields.items()},
            "reply": None if reply is None else reply.as_dict(lang),
            "changes": _changes(table, step),
        }
    )


def _for_people(table: str, step: "Step", lang: Language) -> list[str]:
    lines = ["  " + texts.STEP.say(lang, at=step.at, seq=step.entry.seq, cause=_cause(step))]
    if (reply := step.reply) is not None:
        refusals = [(found.reply_num, found.text(lang)) for found in reply.violations]
        lines += [f"      {code}  {text}" for code, text in refusals or [(reply.reply_num, reply.text(lang))]]
    changes = _changes(table, step)
    if step.before is None:
        shown = [f"{name} {changes[name][1]}" for name in _FIRST_SHOWN if name in changes and changes[name][1]]
    else:
        shown = [f"{name} {old or '—'} -> {new or '—'}" for name, (old, new) in changes.items()]
    return lines + ["      " + ", ".join(shown)] * bool(shown)


def _cause(step: "Step") -> Phrase | str:
    if step.reply is None:
        return texts.BY_TIME() if step.cause == "time" else texts.BY_CONTROLS()
    fields, entry = step.fields, step.entry
    message = " ".join(canonical_text(fields[name]) for name in ("msg", "msg_action") if name in fields)
    firm = next((fields[name] for name in _SENDER_FIELDS if fields.get(name)), None)
    cause = texts.BY_MESSAGE(message=message, firm=firm) if firm else message
    return texts.AT_LINE(cause=cause, file=entry.source, line=entry.line) if entry.source else cause
