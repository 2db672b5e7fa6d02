"""`plaza verify`."""

import json

import typer

from messages_catalog.texts import storage as texts
from messages_catalog.wording import language
from plaza_core.cli.options import Json, Lang
from plaza_core.cli.printing import Notes, harmless
from plaza_core.cli.reading import RequiredDb

app = typer.Typer()


@app.command()
def verify(db: RequiredDb, as_json: Json = False, lang: Lang = "") -> None:
    """Replay a database's journal, and compare its replies and tables. It only reads."""
    from plaza_core.storage.verify import verify as verify_database

    notes, tongue = Notes(lang), language(lang)
    entries, digest, found = verify_database(db, lambda done, total: notes.progress(done, lambda: done / total))
    notes.clear()
    faults = [fault.say(tongue) for fault in found]
    if as_json:
        print(json.dumps({"ok": not faults, "entries": entries, "digest": digest, "faults": faults}))
    else:
        outcome = texts.NOT_VERIFIED(count=len(faults)) if faults else texts.VERIFIED(entries=entries, digest=digest)
        print(*map(harmless, [*faults, outcome.say(tongue)]), sep="\n")
    raise typer.Exit(int(bool(faults)))
