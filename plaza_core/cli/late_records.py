"""The engine's time never goes back, so a record that is dated earlier is judged at the later time."""

from datetime import datetime, tzinfo

from messages_catalog.field_types import Misfit, read_moment
from messages_catalog.texts import cli as texts
from plaza_core.files.layout import Note


class LateRecords:
    """Tells of the first such record only."""

    def __init__(self, zone: tzinfo, note: Note) -> None:
        self._zone, self._note = zone, note
        self._told = False

    def see(self, line: int, record: object, judged: datetime | None) -> None:
        if self._told or judged is None or not isinstance(record, dict) or "at" not in record:
            return
        try:
            sent = read_moment(record["at"])
        except Misfit:
            return
        if sent and sent.tzinfo:
            sent = sent.astimezone(self._zone).replace(tzinfo=None)
        if sent and sent < judged:
            self._told = True
            self._note(texts.JUDGED_LATER(line=line, sent=sent, judged=judged))
