"""`plaza run`."""

from collections.abc import Iterator

import typer

from plaza_core.cli import reading
from plaza_core.cli.judging import Job, Judging, Line
from plaza_core.cli.options import Json, Lang
from plaza_core.errors import PlazaError

app = typer.Typer()
_RECORDS_IN_A_COMMIT = 200


@app.command()
def run(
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
    """Apply the messages in order."""
    with Judging(**locals()).start("run") as job:
        _run_in_order(job)


def _run_in_order(job: Job) -> None:
    """A reply is shown only after its commit. Whoever feeds standard input waits for each, so those go one by one."""
    for batch in _batches(job.lines(), 1 if job.file.source.live else _RECORDS_IN_A_COMMIT):
        replies = job.engine.submit_many([line.record for line in batch])
        for (number, sheet, record), reply in zip(batch, replies, strict=True):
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
