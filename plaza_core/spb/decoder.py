"""From bytes, in pieces of any size, to frames."""

import logging
from collections.abc import Callable, Iterator
from functools import cache
from io import BytesIO
from typing import BinaryIO

from messages_catalog.spb import MESSAGES_BY_ID
from messages_catalog.spb.layout import Layout
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase
from plaza_core.spb.frames import HEADER, Frame, FrameError, UnknownFrame
from plaza_core.spb.readers import BadField, Reader, Room, reader_of

Note = Callable[[Phrase], None]
CHUNK = 1 << 16
_HEADER_SIZE = HEADER.size


def log_note(phrase: Phrase) -> None:
    logging.getLogger("plaza_core.spb").warning("%s", phrase.say("en"))


@cache
def _plan(msgid: int) -> tuple[str, int, bool, Reader]:
    layout = MESSAGES_BY_ID[msgid]
    return layout.name, layout.size, layout.has_groups, reader_of(layout)


class Decoder:
    """Holds only the bytes that are not yet decoded. After a `FrameError` it stays at the bad frame."""

    def __init__(self) -> None:
        self._buffer = bytearray()
        self._at = 0
        self._dropped = 0

    def feed(self, data: bytes) -> Iterator[Frame | UnknownFrame]:
        """The frames that these bytes complete. Those before a bad one are given before its error is raised."""
        del self._buffer[: self._at]
        self._dropped += self._at
        self._at = 0
        self._buffer += data
        return self._frames()

    def close(self) -> None:
        """Raises if the input ended inside a frame."""
        if held := len(self._buffer) - self._at:
            needed = _HEADER_SIZE + (HEADER.unpack_from(self._buffer, self._at)[0] if held >= _HEADER_SIZE else 0)
            position = self._dropped + self._at
            raise FrameError(
                texts.AT_BYTE(position=position, cause=texts.CUT_SHORT(got=held, expected=needed)), position
            )

    def _frames(self) -> Iterator[Frame | UnknownFrame]:
        buffer, unpack = self._buffer, HEADER.unpack_from
        while (body := self._at + _HEADER_SIZE) <= len(buffer):
            size, msgid, seq = unpack(buffer, self._at)
            end = body + size
            frame: Frame | UnknownFrame
            if msgid in MESSAGES_BY_ID:
                name, fixed_size, has_groups, read = _plan(msgid)
                # A size that cannot be right is refused at once, without waiting for the bytes that it promises.
                if size != fixed_size and (size < fixed_size or not has_groups):
                    raise self._wrong_size(MESSAGES_BY_ID[msgid], size)
                if end > len(buffer):
                    return
                try:
                    room = Room(body + fixed_size, end) if has_groups else None
                    frame = Frame(name, seq, read(buffer, body, room))
                except BadField as bad:
                    raise self._error(name, bad.field, bad.at, bad.cause) from None
                if room and room.used < end and any(buffer[room.used : end]):
                    raise self._error(name, "size", self._at, texts.WRONG_SIZE(got=size, expected=room.used - body))
            elif size < 0:
                raise self._error(f"msgid {msgid}", "size", self._at, texts.NEGATIVE(got=size))
            elif end > len(buffer):
                return
            else:
                frame = UnknownFrame(msgid, seq, self._dropped + self._at)
            self._at = end
            yield frame

    def _wrong_size(self, layout: Layout, size: int) -> FrameError:
        text = texts.TOO_SMALL if layout.has_groups else texts.WRONG_SIZE
        return self._error(layout.name, "size", self._at, text(got=size, expected=layout.size))

    def _error(self, msg: str, field: str, at: int, cause: Phrase) -> FrameError:
        position = self._dropped + self._at
        phrase = texts.IN_FRAME(position=position, msg=msg, field=field, at=self._dropped + at, cause=cause)
        return FrameError(phrase, position)


def decode(source: bytes | BinaryIO, *, note: Note = log_note) -> Iterator[Frame]:
    """The frames of some bytes or of a binary file, in constant memory. An unknown message is skipped with a note."""
    stream = BytesIO(source) if isinstance(source, bytes | bytearray | memoryview) else source
    # `read1` returns what a pipe has now, where `read` would wait for a whole chunk.
    read = getattr(stream, "read1", stream.read)
    decoder = Decoder()
    while data := read(CHUNK):
        for frame in decoder.feed(data):
            if isinstance(frame, Frame):
                yield frame
            else:
                note(texts.SKIPPED(position=frame.position, msgid=frame.msgid))
    decoder.close()
