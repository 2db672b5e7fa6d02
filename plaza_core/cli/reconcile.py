"""`plaza reconcile`."""

import gc
import io
import sys
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING, Annotated, Any

import typer

from messages_catalog.wording import Language, Phrase, language
from plaza_core.cli import reading
from plaza_core.cli.options import Json, Lang
from plaza_core.cli.printing import Notes, harmless

if TYPE_CHECKING:
    from plaza_core.reconcile.outcome import Outcome

app = typer.Typer()

_MOST_ON_A_SCREEN = 50
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000
_SIDE_HELP = "A file of trades (- is standard input), or a database's path or URL."


def _option(name: str, metavar: str, about: str) -> Any:
    return typer.Option(name, metavar=metavar, help=about, rich_help_panel="Comparing")


@app.command()
def reconcile_files(
    ours: Annotated[str, typer.Argument(metavar="OURS", help=_SIDE_HELP)],
    theirs: Annotated[str, typer.Argument(metavar="THEIRS", help=_SIDE_HELP)],
    ref: reading.Ref = None,
    as_json: Json = False,
    lang: Lang = "",
    report: reading.Report = None,
    pair_by: Annotated[
        str | None, _option("--pair-by", "id|terms", "The default is id, if any number is common.")
    ] = None,
    view: Annotated[str | None, _option("--view", "same|counterparty", "Whose view THEIRS takes.")] = None,
    tolerance: Annotated[
        list[str] | None, _option("--tolerance", "FIELD=N", "Such as volume=0.01 or price=0.1%.")
    ] = None,
    ignore: Annotated[list[str] | None, _option("--ignore", "FIELD", "Do not compare this field.")] = None,
    accept: Annotated[list[str] | None, _option("--accept", "CAUSE", "Count pairs with this cause as matched.")] = None,
    ours_zone: Annotated[
        str | None, _option("--ours-zone", "ZONE", "Of the times in OURS, if not the venue's.")
    ] = None,
    theirs_zone: Annotated[str | None, _option("--theirs-zone", "ZONE", "Of the times in THEIRS, such as UTC.")] = None,
    config: reading.ConfigPath = None,
    decimal: reading.DecimalMark = None,
    date_order: reading.DateOrder = None,
    encoding: reading.Encoding = None,
    sheet: reading.Sheet = None,
) -> None:
    """Compare two files of trades: every difference, its cause, and the money at stake."""
    # Modules, rows and breaks leave no cycles behind, and looking for some would take a tenth of the time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from plaza_core.files.config import Config
    from plaza_core.reconcile import settings as choices
    from plaza_core.reconcile.run import Given, reconcile

    saved = Config(config, ("ours", "theirs"), choices.TABLES)
    flags = {"pair_by": pair_by, "view": view, "ignore": ignore, "accept": accept}
    settings = choices.read_settings(saved.extra, flags, tolerance or ())
    common = {"decimal": decimal, "date_order": date_order, "encoding": encoding, "sheet": sheet}
    given = (
        Given(ours, saved.options("ours", timezone=ours_zone, **common)),
        Given(theirs, saved.options("theirs", timezone=theirs_zone, **common)),
    )
    notes = _NotesOnce(lang)
    with ExitStack() as stack, ExitStack() as saving:
        if report:
            from plaza_core.reports.saving import open_report

            document = saving.enter_context(open_report(report, lang, [ours, theirs, ref, config]))
        reference = None
        if ref:
            from plaza_core.reference import read_reference

            reference = read_reference(ref, saved.reference_options(decimal, date_order), notes)
        outcome = stack.enter_context(closing(reconcile(*given, settings, reference, notes, notes.progress)))
        for remark in filter(None, (saved.save(outcome.layouts, choices.TEMPLATE), *outcome.remarks)):
            notes(remark)
        if report:
            from plaza_core.reports.breaks import fill_document

            fill_document(document, outcome)
        # The report is saved first, since a pager or `head` may cut the printing short.
        saving.close()
        _print(outcome, language(lang), as_json=as_json)
    gc.freeze()  # spares the last collection, at exit
    raise typer.Exit(1 if outcome.breaks.size else 0)


class _NotesOnce(Notes):
    """A file that has to be read again says nothing twice."""

    def __init__(self, lang: str) -> None:
        super().__init__(lang)
        self._said: set[str] = set()

    def __call__(self, note: Phrase) -> None:
        if (text := note.say("en")) not in self._said:
            self._said.add(text)
            super().__call__(note)


def _print(outcome: "Outcome", lang: Language, *, as_json: bool) -> None:
    from plaza_core.reconcile.output import json_pieces
    from plaza_core.reconcile.terminal import text_lines

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if as_json:
        ascii_only = "utf" not in (sys.stdout.encoding or "").lower()
        sys.stdout.writelines(map(harmless, json_pieces(outcome, lang, ascii_only=ascii_only)))
        print()
    else:
        for line in text_lines(outcome, lang, _MOST_ON_A_SCREEN if sys.stdout.isatty() else None):
            print(harmless(line))
