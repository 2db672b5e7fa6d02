"""The tables of Plaza II as the exchange last sent them."""

import json
import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from messages_catalog.moex.rows import row_model
from messages_catalog.moex.schema import Table
from messages_catalog.replies import canonical_text
from messages_catalog.texts import moex as texts
from plaza_core.errors import PlazaError
from plaza_core.files.config import FileOptions
from plaza_core.files.source import StrPath
from plaza_core.moex.cells import BadCell, Origin, find_table, known_cells, tables_of
from plaza_core.moex.dumps import Arrival, read_rows
from plaza_core.moex.securities import securities_in
from plaza_core.moex.store import Store
from rules.reference import Reference


def _table(stream: object, table: object) -> Table:
    try:
        return find_table(stream, table)
    except BadCell as bad:
        raise PlazaError(bad.problem) from None


def row_type(stream: str, table: str) -> type[Any]:
    """The Pydantic model of a table's rows."""
    return row_model(_table(stream, table))


class Replica:
    """Applies rows by `replID`, `replRev` and `replAct`. Safe from several threads."""

    def __init__(self) -> None:
        self._store = Store()
        self._lock = threading.Lock()
        self._saving = threading.Lock()

    def apply(self, row: Mapping[str, Any], *, stream: str | None = None, table: str | None = None) -> bool:
        """Returns False for a repeat or an old revision. `stream` and `table` may stand in the row itself.

        A cell that does not fit its type raises PlazaError, and the row changes nothing.
        """
        cells = known_cells(row)
        found = _table(stream or cells.get("stream"), table or cells.get("table"))
        name, row_id = f"{found.stream}.{found.name}", cells.get("replID")
        place = texts.ROW_WITH_ID(table=name, id=row_id) if isinstance(row_id, int) else name
        with self._lock:
            return self._store.apply(Arrival(found, cells, Origin(place)))

    def read(self, path: StrPath) -> int:
        """Applies a row stream, a dump, or a workbook or folder of them, and returns how many rows were news.

        A bad row raises PlazaError; the rows before it stay applied.
        """
        seen = applied = 0
        for arrival in read_rows(Path(path), FileOptions()):
            with self._lock:
                seen, applied = seen + 1, applied + self._store.apply(arrival)
        if not seen and not (Path(path).is_file() and not Path(path).stat().st_size):
            raise PlazaError(texts.NO_TABLES(path=str(path)))
        return applied

    def rows(self, stream: str, table: str) -> list[Any]:
        """The live rows, in the order of their last change."""
        with self._lock:
            return [held.row for held in self._store.live(_table(stream, table))]

    def revision(self, stream: str, table: str) -> int:
        """The highest revision applied, deletions included; 0 at first. Ask the venue for what is above it."""
        with self._lock:
            return self._store.tables[_table(stream, table)].last

    def clear(self, stream: str) -> None:
        """Forgets a stream's rows and revisions, for when the venue numbers it afresh."""
        try:
            tables = tables_of(stream).values()
        except BadCell as bad:
            raise PlazaError(bad.problem) from None
        with self._lock:
            for table in tables:
                self._store.tables.pop(table, None)

    def reference(self) -> Reference:
        """The securities as they are now, for an Engine. Later rows do not change it."""
        with self._lock:
            return Reference({}, securities_in(self._store))

    def save(self, path: StrPath) -> None:
        """Writes a row stream from which `read` restores the replica. The file is replaced whole, or not at all."""
        target = Path(path)
        draft = target.with_name(f".{target.name}.{os.getpid()}.part")
        with self._saving:
            with self._lock:
                state = {table: list(revisions) for table, revisions in self._store.tables.items()}
            try:
                with draft.open("w", encoding="utf-8") as file:
                    file.writelines(f"{json.dumps(record, default=canonical_text)}\n" for record in _records(state))
                    file.flush()
                    os.fsync(file.fileno())
                draft.replace(target)
            except OSError as error:
                with suppress(OSError):
                    draft.unlink()
                raise PlazaError(texts.CANNOT_SAVE(file=str(path), reason=error.strerror)) from None


def _records(state: Mapping[Table, list[Any]]) -> Iterator[dict[str, Any]]:
    for table, changes in state.items():
        for key, revision, held in changes:
            cells = dict(held.row) if held else {"replID": key, "replRev": revision, "replAct": 1}
            filled = {name: value for name, value in cells.items() if value is not None}
            yield {"stream": table.stream, "table": table.name} | filled
