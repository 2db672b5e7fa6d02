"""The notes that the user typed into the last report of this name, in whichever language it was."""

from collections import deque
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook

from messages_catalog.texts import reports as texts
from messages_catalog.wording import LANGUAGES, Text
from plaza_core.errors import PlazaError

MOST_UNPACKED_BYTES = 4 << 30


class Note(NamedTuple):
    key: str
    text: str
    about: str


class Notes:
    """Entries that share a key get its notes in their order."""

    def __init__(self) -> None:
        self._by_key: dict[str, deque[Note]] = {}

    def keep(self, note: Note) -> None:
        self._by_key.setdefault(note.key, deque()).append(note)

    def take(self, key: str) -> str:
        waiting = self._by_key.get(key)
        return waiting.popleft().text if waiting else ""

    def left(self) -> list[Note]:
        """Those whose entries have gone."""
        return [note for waiting in self._by_key.values() for note in waiting]


def read_notes(path: Path) -> Notes:
    notes = Notes()
    if not path.exists() or not path.stat().st_size:
        return notes
    try:
        with ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise PlazaError(texts.OLD_NOTES_UNREADABLE(path=path))
        with CalamineWorkbook.from_path(path) as workbook:
            for name in workbook.sheet_names:
                sheet = workbook.get_sheet_by_name(name)
                for note in _notes_of(sheet.iter_rows()) if sheet.height else ():
                    notes.keep(note)
    except (BadZipFile, CalamineError):
        raise PlazaError(texts.OLD_NOTES_UNREADABLE(path=path)) from None
    return notes


def _notes_of(rows: Iterator[Sequence[object]]) -> Iterator[Note]:
    for headers in rows:
        key, text = _position(headers, texts.KEY), _position(headers, texts.NOTES)
        if key is not None and text is not None:
            for row in rows:
                if row[text] != "":
                    about = " | ".join(_written(cell) for cell in row[:text] if cell != "")
                    yield Note(_written(row[key]), _written(row[text]), about)


def _position(headers: Sequence[object], title: Text) -> int | None:
    return next((headers.index(word) for word in map(title.say, LANGUAGES) if word in headers), None)


def _written(cell: object) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
