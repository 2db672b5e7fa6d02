"""`plaza audit`."""

from typing import Any

import typer

from messages_catalog.texts import audit as texts
from messages_catalog.texts.cli import AUDIT_TOTALS
from plaza_core.audit.auditor import Auditor
from plaza_core.cli import reading
from plaza_core.cli.answers import open_answers
from plaza_core.cli.options import Json, Lang
from plaza_core.cli.printing import Notes
from plaza_core.errors import PlazaError
from plaza_core.files.config import FILE, Config
from plaza_core.files.layout import TableRow
from plaza_core.files.trades import TradeFile
from plaza_core.reference import read_reference

app = typer.Typer()


@app.command()
def audit(
    file: reading.File,
    ref: reading.Ref = None,
    as_json: Json = False,
    lang: Lang = "",
    report: reading.Report = None,
    config: reading.ConfigPath = None,
    decimal: reading.DecimalMark = None,
    date_order: reading.DateOrder = None,
    encoding: reading.Encoding = None,
    sheet: reading.Sheet = None,
) -> None:
    """Recompute each row of a trade file: volume, NKD, new_price, price step, lot and dates."""
    settings, notes = Config(config), Notes(lang)
    options = settings.options(decimal=decimal, date_order=date_order, encoding=encoding, sheet=sheet)
    reference = read_reference(ref, settings.reference_options(decimal, date_order), notes) if ref else None
    auditor = Auditor(reference, notes)
    with (
        TradeFile(file, options, notes) as trades,
        open_answers("audit", trades, notes, lang, as_json, report, [ref]) as answers,
    ):
        if saved := settings.save({FILE: trades.layout}):
            notes(saved)
        for row, reply in auditor.audit(trades, live=trades.source.live):
            answers.add(row.line, row.layout.sheet, _as_written(row) if answers.wants_records else None, reply)
        if not auditor.checked and not answers.printer.refused:
            raise PlazaError(texts.NOTHING_CHECKED(file=trades.source.name))
        notes.clear()
        answers.printer.sum_up(AUDIT_TOTALS)
    for check, count in auditor.unchecked.most_common():
        notes(texts.NOT_CHECKED(check=texts.CHECKS[check](), count=count))
    if auditor.unchecked and not ref:
        notes(texts.GIVE_REFERENCE())
    answers.exit()


def _as_written(row: TableRow) -> dict[str, Any]:
    """Under the fields' names, by which a report marks the cells at fault."""
    names = {index: name for name, index in row.layout.columns.items()}
    cells = enumerate(zip(row.layout.headings, row.cells, strict=False))
    return {names.get(index, heading): cell for index, (heading, cell) in cells if heading}
