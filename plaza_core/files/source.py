"""A file or standard input, unpacked and decoded, as a stream."""

import codecs
import gzip
import io
import re
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable
from contextlib import ExitStack
from os import PathLike
from pathlib import Path
from typing import IO, Any

from messages_catalog.texts import files as texts
from plaza_core.errors import PlazaError
from plaza_core.files import limits

StrPath = str | PathLike[str]
CHUNK = 1 << 16
GZIP, ZIP, OLD_EXCEL = b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
DAMAGE = (EOFError, OSError, ValueError, LookupError, RuntimeError, zlib.error, zipfile.BadZipFile)
"""What gzip and zipfile raise for an archive that is damaged, encrypted or of an unknown kind."""
_MARKS = (
    *((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig")),
    *((codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16")),
)
_WORKBOOK_PARTS = frozenset({"xl/workbook.xml", "xl/workbook.bin"})
_UNDECODED = re.compile("[\udc80-\udcff]")
_LONGEST_MARK = 4


class _Peeked(io.RawIOBase):
    """Bytes whose start is known before they are read. A read returns what has arrived, and waits for no more."""

    def __init__(self, read: Callable[[int], bytes]) -> None:
        self._read = read
        self.head = b""
        while len(self.head) < _LONGEST_MARK and (more := read(CHUNK)):
            self.head += more
        self._pending = self.head
        self.count = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._pending or self._read(len(buffer))
        data, self._pending = data[: len(buffer)], data[len(buffer) :]
        buffer[: len(data)] = data
        self.count += len(data)
        return len(data)


class Source:
    """`-` is standard input. `workbook` is set for a workbook, and `readline` and `read` serve anything else."""

    def __init__(self, path: StrPath, encoding: str | None = None) -> None:
        self.name = "stdin" if str(path) == "-" else str(path)
        self.packed = False
        self.workbook: IO[bytes] | None = None
        self.encoding = ""
        self._open = ExitStack()
        try:
            file = sys.stdin.buffer if str(path) == "-" else self._open_file(Path(path))
            self._start(file, encoding)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._open.close()

    @property
    def suffix(self) -> str:
        return Path(self.name.lower().removesuffix(".gz").removesuffix(".zip")).suffix

    @property
    def share_read(self) -> float | None:
        """From 0 to 1, where the size is known."""
        return min(self._file.tell() / self._size, 1) if self._size and not self.workbook else None

    def readline(self) -> str:
        """With its line end, and cut just past the size limit. Bytes that are no text come as lone surrogates."""
        return self._decoded(self._text.readline(limits.RECORD_SIZE + 2))

    def read(self) -> str:
        """The next piece of text; nothing at the end."""
        return self._decoded(self._text.readline(CHUNK) if self.live else self._text.read(CHUNK))

    def _open_file(self, path: Path) -> IO[bytes]:
        if path.is_dir():
            raise PlazaError(texts.IS_FOLDER(file=self.name))
        try:
            return self._open.enter_context(path.open("rb"))
        except FileNotFoundError:
            raise PlazaError(texts.NO_FILE(file=self.name)) from None
        except OSError as error:
            raise PlazaError(texts.CANNOT_OPEN(file=self.name, reason=error.strerror)) from None

    def _start(self, file: Any, encoding: str | None) -> None:
        self._file = file
        self.live = not file.seekable()
        """Whether to read further may mean to wait."""
        start, self._size = 0 if self.live else file.tell(), 0
        if not self.live:
            self._size = file.seek(0, io.SEEK_END)
            file.seek(start)
        stream = _Peeked(file.read1)
        if stream.head.startswith(GZIP):
            self.packed = True
            if not self.live:
                self._rehearse(self._gunzipped(stream))
                file.seek(start)
                stream = _Peeked(file.read1)
            stream = _Peeked(self._gunzipped(stream))
        if stream.head.startswith(ZIP):
            stream = self._unzipped(self._on_disk(stream))
        if not self.workbook and stream.head.startswith(OLD_EXCEL):
            self.workbook = self._on_disk(stream)
        if not self.workbook:
            self._start_text(stream, encoding)

    def _gunzipped(self, packed: _Peeked) -> Callable[[int], bytes]:
        return self._limited(gzip.GzipFile(fileobj=packed).read1, lambda: packed.count)

    def _limited(self, read: Callable[[int], bytes], packed_size: Callable[[], int]) -> Callable[[int], bytes]:
        unpacked = 0

        def read_within_limit(size: int) -> bytes:
            nonlocal unpacked
            try:
                data = read(size)
            except DAMAGE as error:
                raise PlazaError(texts.DAMAGED_ARCHIVE(file=self.name, reason=str(error))) from None
            unpacked += len(data)
            if limits.unpacks_too_far(unpacked, packed_size()):
                raise unpacks_too_far(self.name)
            return data

        return read_within_limit

    @staticmethod
    def _rehearse(read: Callable[[int], bytes]) -> None:
        """Unpacks to nowhere, so that a damaged or oversized archive is refused before any row of it is applied."""
        while read(CHUNK):
            pass

    def _on_disk(self, stream: _Peeked) -> IO[bytes]:
        if not self.live and not self.packed:
            self._file.seek(0)
            return self._file  # type: ignore[no-any-return]
        copy = self._open.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        while data := stream.read(CHUNK):
            copy.write(data)
            if stream.count > limits.WORKBOOK_SIZE:
                raise workbook_too_large(self.name)
        copy.seek(0)
        self.live = False
        return copy

    def _unzipped(self, file: IO[bytes]) -> _Peeked:
        """The one file of an archive. A workbook is an archive too, and stays as it is."""
        try:
            archive = self._open.enter_context(zipfile.ZipFile(file))
            members = [m for m in archive.infolist() if not m.is_dir() and not m.filename.startswith("__MACOSX")]
            if _WORKBOOK_PARTS & set(archive.namelist()):
                self.workbook = file
                return _Peeked(lambda size: b"")
            if len(members) != 1 or self.packed:
                raise PlazaError(texts.NOT_ONE_FILE(file=self.name))
            self.packed = True
            self._rehearse(self._limited(archive.open(members[0]).read, lambda: members[0].compress_size))
            stream = _Peeked(archive.open(members[0]).read)
        except DAMAGE as error:
            raise PlazaError(texts.DAMAGED_ARCHIVE(file=self.name, reason=str(error))) from None
        return self._unzipped(self._on_disk(stream)) if stream.head.startswith(ZIP) else stream

    def _start_text(self, stream: _Peeked, encoding: str | None) -> None:
        marked = next((name for mark, name in _MARKS if stream.head.startswith(mark)), None)
        self.encoding = marked or encoding or _unmarked_utf16(stream.head) or _one_byte_encoding(stream.head)
        # Until a file shows its first letter outside ASCII, it may be in either encoding.
        self._undecided = self.encoding == "ascii"
        self._recode = False
        codec = "utf-8" if self._undecided else self.encoding
        errors = "surrogateescape" if not codec.startswith(("utf-16", "utf-32")) else "replace"
        self._text = io.TextIOWrapper(io.BufferedReader(stream, CHUNK), codec, errors, newline="")
        self.head = stream.head.decode(codec, "replace")
        if self.head.startswith(("%PDF", "\ufffdPNG")) or self.head[:1000].count("\0") > len(self.head[:1000]) // 2:
            raise PlazaError(texts.NOT_TEXT(file=self.name))

    def _decoded(self, text: str) -> str:
        if text.isascii() or not (self._undecided or self._recode):
            return text
        data = text.encode("utf-8", "surrogateescape")
        if self._undecided:
            self.encoding, self._undecided = _one_byte_encoding(data), False
            self._recode = self.encoding == "cp1251"
        return data.decode("cp1251", "surrogateescape") if self._recode else text


def is_undecoded(text: str) -> bool:
    return not text.isascii() and bool(_UNDECODED.search(text))


def unpacks_too_far(name: str) -> PlazaError:
    return PlazaError(
        texts.UNPACKS_TOO_FAR(file=name, ratio=limits.PACKING_RATIO, size=limits.FREE_UNPACKED_SIZE >> 20)
    )


def workbook_too_large(name: str) -> PlazaError:
    size, cells = limits.WORKBOOK_SIZE >> 20, limits.WORKBOOK_CELLS
    return PlazaError(texts.WORKBOOK_TOO_LARGE(file=name, size=size, cells=cells))


def _unmarked_utf16(head: bytes) -> str | None:
    """In UTF-16 the high byte of every Latin or Cyrillic letter is 0 or 4."""
    for name, high, low in (("utf-16-le", head[1:200:2], head[0:200:2]), ("utf-16-be", head[0:200:2], head[1:200:2])):
        if high.count(0) + high.count(4) > 0.8 * len(high) > 2 * low.count(0):
            return name
    return None


def _one_byte_encoding(data: bytes) -> str:
    """Russian text in cp1251 is hardly ever valid UTF-8, and damaged UTF-8 mostly still is."""
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(data)
    if text.isascii():
        return "ascii"
    invalid = len(_UNDECODED.findall(text))
    valid = len(text) - len(text.encode("ascii", "ignore")) - invalid
    return "cp1251" if invalid > valid else "utf-8"
