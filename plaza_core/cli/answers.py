"""Where the replies of `check`, `run` and `audit` go: the screen, and perhaps a report."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import typer

from messages_catalog.replies import Reply
from plaza_core.cli.printing import Notes, Printer
from plaza_core.files.reader import TableFile

if TYPE_CHECKING:
    from plaza_core.reports.replies import ReplyReport

_PROGRESS_EVERY = 64


class Answers:
    def __init__(self, file: TableFile, printer: Printer, notes: Notes, report: "ReplyReport | None") -> None:
        self._file, self.printer, self._notes, self._report = file, printer, notes, report
        self.wants_records = report is not None

    def add(self, line: int, sheet: str, record: object, reply: Reply) -> None:
        if self.printer.on_terminal:
            self._notes.clear()
        self.printer.add(line, reply, sheet if self._file.has_several_sheets else "")
        if self._report:
            self._report.add(line, record, reply)
        if self._file.source.live:
            sys.stdout.flush()
        if not self.printer.records % _PROGRESS_EVERY:
            self._notes.progress(self.printer.records, lambda: self._file.source.share_read)

    def exit(self) -> NoReturn:
        sys.stdout.flush()
        raise typer.Exit(int(self.printer.refused > 0))


@contextmanager
def open_answers(
    command: str, file: TableFile, notes: Notes, lang: str, as_json: bool, report: Path | None, inputs: Iterable[object]
) -> Iterator[Answers]:
    """`inputs` are the other files that the command reads. Someone who types the records sees every reply."""
    with ExitStack() as stack:
        stack.callback(notes.clear)
        opened = None
        if report:
            from plaza_core.reports import open_reply_report

            opened = stack.enter_context(
                open_reply_report(report, lang, command=command, source=file.source.name, inputs=inputs)
            )
        printer = Printer(lang, as_json=as_json, every_reply=file.source.live and command != "audit")
        yield Answers(file, printer, notes, opened)
