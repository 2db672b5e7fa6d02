"""What `check` and `run` share: a file of messages, an engine, and the places that replies go to."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from plaza_core.cli.answers import Answers, open_answers
from plaza_core.cli.dump import prepare_dump, write_dump
from plaza_core.cli.late_records import LateRecords
from plaza_core.cli.printing import Notes
from plaza_core.engine import Engine
from plaza_core.files.config import FILE, Config
from plaza_core.files.layout import Problem
from plaza_core.files.messages import MessageFile
from plaza_core.parsing import Unreadable
from plaza_core.reference import read_reference
from plaza_core.storage import notes_of


class Line(NamedTuple):
    number: int
    sheet: str
    record: dict[str, Any] | Unreadable


class Job(NamedTuple):
    engine: Engine
    file: MessageFile
    answers: Answers
    notes: Notes
    late: LateRecords

    def lines(self) -> Iterator[Line]:
        for number, sheet, record in self.file.records():
            yield Line(number, sheet, Unreadable(record.phrase) if isinstance(record, Problem) else record)


@dataclass(frozen=True, kw_only=True)
class Judging:
    """The command's options."""

    file: str
    ref: Path
    as_json: bool
    lang: str
    db: str | None
    controls: Path | None
    router: bool
    dump: Path | None
    report: Path | None
    config: Path | None
    decimal: str | None
    date_order: str | None
    encoding: str | None
    sheet: str | None
    again: bool = False

    @contextmanager
    def start(self, command: str) -> Iterator[Job]:
        """Whatever can stop the command does so before the database is opened. Ends by exiting."""
        settings, notes = Config(self.config), Notes(self.lang)
        options = settings.options(
            decimal=self.decimal, date_order=self.date_order, encoding=self.encoding, sheet=self.sheet
        )
        reference = read_reference(self.ref, settings.reference_options(self.decimal, self.date_order), notes)
        if self.dump:
            prepare_dump(self.dump, [self.ref, Path(self.file)])
        with (
            MessageFile(self.file, options, notes) as file,
            open_answers(command, file, notes, self.lang, self.as_json, self.report, [self.ref]) as answers,
            Engine(
                reference, db=self.db, controls=self.controls, router=self.router, read_only=command == "check"
            ) as engine,
        ):
            for note in notes_of(engine):
                notes(note)
            if saved := settings.save({FILE: file.layout}):
                notes(saved)
            yield Job(engine, file, answers, notes, LateRecords(reference.timezone, notes))
            notes.clear()
            answers.printer.sum_up()
            if self.dump:
                write_dump(engine, self.dump)
        answers.exit()
