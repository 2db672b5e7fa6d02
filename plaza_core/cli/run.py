"""`plaza run`."""

import gc
from collections.abc import Iterator
from typing import Annotated

import typer

from messages_catalog.replies import Reply
from messages_catalog.texts import storage as texts
from plaza_core.cli import reading
from plaza_core.cli.judging import Job, Judging, Line
from plaza_core.cli.options import Json, Lang
from plaza_core.errors import PlazaError

app = typer.Typer()
_RECORDS_IN_A_COMMIT = 500
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
"""A group's objects all die with its commit. At Python's 700, a quarter of a run goes to looking for cycles in them."""


@app.command()
def run(
    file: reading.File,
    ref: reading.RequiredRef,
    as_json: Json = False,
    lang: Lang = "",
    db: reading.Db = None,
    again: Annotated[bool, typer.Option("--again", help="Apply the file anew, though --db has had it.")] = False,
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
    """Apply the messages in order. A file that was already run into --db resumes."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with Judging(**locals()).start("run") as job:
        if db is None:
            _run_in_order(job)
        else:
            _run_into_database(job, again)


def _run_in_order(job: Job) -> None:
    for batch in _groups(job):
        _show(job, batch, job.engine.submit_many([line.record for line in batch]))


def _run_into_database(job: Job, again: bool) -> None:
    from plaza_core.storage.resume import FileRun

    source = job.file.source
    file_run = FileRun(job.engine, source.name, again=again, waits=source.live)
    for batch in _groups(job):
        _show(job, batch, file_run.answer([line.number for line in batch], [line.record for line in batch]))
    if file_run.resumed:
        job.notes(texts.RESUMED(file=source.name, count=file_run.resumed))


def _groups(job: Job) -> Iterator[list[Line]]:
    """A reply is shown only after its commit. Whoever feeds standard input waits for each, so those go one by one."""
    return _batches(job.lines(), 1 if job.file.source.live else _RECORDS_IN_A_COMMIT)


def _show(job: Job, batch: list[Line], replies: list[Reply]) -> None:
    for (number, sheet, record), reply in zip(batch, replies, strict=True):
        job.late.see(number, record, reply.time)
        job.answers.add(number, sheet, record, reply)


def _batches(lines: Iterator[Line], size: int) -> Iterator[list[Line]]:
    """Where a file breaks off, the records before the break are still answered."""
    batch: list[Line] = []
    try:
        for line in lines:
            batch.append(line)
            if len(batch) == size:
                yield batch
                batch = []
    except PlazaError:
        yield batch
        raise
    yield batch
