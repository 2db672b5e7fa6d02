"""`plaza check`."""

from contextlib import suppress
from datetime import datetime

import typer

from messages_catalog.field_types import Misfit, is_blank, read_moment
from plaza_core.cli import reading
from plaza_core.cli.judging import Job, Judging
from plaza_core.cli.options import Json, Lang

app = typer.Typer()


@app.command()
def check(
    file: reading.File,
    ref: reading.RequiredRef,
    as_json: Json = False,
    lang: Lang = "",
    db: reading.Db = None,
    controls: reading.Controls = None,
    router: reading.Router = False,
    dump: reading.Dump = None,
    report: reading.Report = None,
    config: reading.ConfigPath = None,
    decimal: reading.DecimalMark = None,
    date_order: reading.DateOrder = None,
    encoding: reading.Encoding = None,
    sheet: reading.Sheet = None,
) -> None:
    """Judge each message alone. Nothing changes."""
    with Judging(**locals()).start("check") as job:
        _check_each(job)


def _check_each(job: Job) -> None:
    """A record without `at` has the previous one's. The engine cannot know it, as a check moves no clock."""
    moment: datetime | None = None
    for number, sheet, record in job.lines():
        timed = record
        if isinstance(record, dict) and not is_blank(record.get("at")):
            with suppress(Misfit):
                moment = read_moment(record["at"])
        elif isinstance(record, dict) and moment:
            timed = record | {"at": moment}
        job.answers.add(number, sheet, record, job.engine.check(timed))
