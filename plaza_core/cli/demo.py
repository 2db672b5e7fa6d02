"""`plaza demo`."""

import json
import shutil
import sys
from pathlib import Path
from typing import Annotated

import typer

from messages_catalog.replies import canonical_text
from messages_catalog.texts import demo as texts
from messages_catalog.wording import language
from plaza_core.cli.options import Json, Lang
from plaza_core.cli.printing import Printer
from plaza_core.errors import PlazaError

app = typer.Typer()
EXAMPLE = Path(__file__).parents[1] / "examples" / "files"
Save = Annotated[Path | None, typer.Option("--save", metavar="DIR", help="Copy the example's files there instead.")]


@app.command()
def demo(as_json: Json = False, lang: Lang = "", save: Save = None) -> None:
    """Run a packaged example day and show its replies."""
    if save:
        _save(save)
        print(texts.SAVED.say(language(lang), folder=save), file=sys.stderr)
    else:
        _tell(lang, as_json)


def _tell(lang: str, as_json: bool) -> None:
    from plaza_core import Engine, load_reference

    engine, printer = Engine(load_reference(EXAMPLE / "market")), Printer(lang, as_json=as_json, every_reply=True)
    for number, line in enumerate((EXAMPLE / "day.jsonl").read_text(encoding="utf-8").splitlines(), 1):
        if number in texts.STORY and not as_json:
            print(("\n" if number > 1 else "") + texts.STORY[number].say(language(lang)) + "\n")
        printer.add(number, engine.submit(json.loads(line)))
    if as_json:
        return
    print("\n" + texts.BALANCES.say(language(lang)))
    for row in engine.table("Asset", firm="ALFA"):
        if row["settl_pair"] == "G1":
            print(f"  {row['name']:<6}{canonical_text(row['free']):>12}{canonical_text(row['blocked']):>8}")
    print("\n" + texts.NEXT.say(language(lang)))


def _save(folder: Path) -> None:
    copies = {source: folder / source.relative_to(EXAMPLE) for source in EXAMPLE.rglob("*") if source.is_file()}
    for source, target in copies.items():
        if target.exists() and target.read_bytes() != source.read_bytes():
            raise PlazaError(texts.EXISTS(file=target))
    for source, target in copies.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
