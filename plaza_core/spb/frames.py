"""A decoded message, and the error for bytes that are none."""

import struct
from dataclasses import dataclass
from typing import Any, NamedTuple

from messages_catalog.spb import MESSAGES
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError

Fields = dict[str, Any]
HEADER = struct.Struct("<hhq")
"""The size of what follows, the message's id, and its number in the session."""
MAX_BODY = 0x7FFF


@dataclass(slots=True, repr=False)
class Frame:
    """One message. In `fields` a component is a dict, a repeating group a list, and a time a whole number."""

    msg: str
    seq: int
    fields: Fields

    @property
    def msgid(self) -> int:
        return MESSAGES[self.msg].msgid

    def without_password(self) -> "Frame":
        return Frame(self.msg, self.seq, self.fields | {"password": "***"}) if self.fields.get("password") else self

    def __repr__(self) -> str:
        return f"Frame({self.msg!r}, {self.seq}, {self.without_password().fields!r})"


class UnknownFrame(NamedTuple):
    """A frame whose id this version of the protocol lacks. It still takes its number in the session."""

    msgid: int
    seq: int
    position: int


class FrameError(PlazaError):
    """Bytes that cannot be a frame. `position` is where that frame begins, counted from 0."""

    def __init__(self, phrase: Phrase, position: int) -> None:
        super().__init__(phrase)
        self.phrase, self.position = phrase, position
