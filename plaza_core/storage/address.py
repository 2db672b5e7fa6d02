"""Where a database is, and how to name it without its password."""

import os
import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from messages_catalog.texts import storage as texts
from plaza_core.errors import PlazaError

Given = str | os.PathLike[str]
SQLITE_MARK = b"SQLite format 3\x00"
# `Path` makes one slash of a URL's two.
_URL = re.compile(r"([A-Za-z][A-Za-z0-9]+)(?:\+\w+)?:(//?)(.*)", re.DOTALL)
_POSTGRES = ("postgres", "postgresql")


class Address(NamedTuple):
    """`target` is a path, or a URL for libpq. `name` may be shown."""

    is_postgres: bool
    target: str
    name: str
    password: str = ""


def read_address(given: Given) -> Address:
    text = os.fspath(given)
    url = _URL.fullmatch(text.strip())
    if url and url[1].lower() in _POSTGRES:
        return _postgres(url[3])
    if url and url[1].lower() == "sqlite" and url[3].startswith("/"):
        text = url[3][1:]
    elif url or "password=" in text:
        raise PlazaError(texts.BAD_ADDRESS())
    if text.strip() in ("", ":memory:") or "\x00" in text:
        raise PlazaError(texts.BAD_ADDRESS())
    return Address(False, text, text)


def _postgres(rest: str) -> Address:
    user, _, place = rest.rpartition("@")
    # libpq would take a part of such a password for the host, and repeat it in its error.
    if "@" in user or "/" in user:
        raise PlazaError(texts.BAD_URL())
    name = f"postgresql://{place.partition('?')[0]}"
    return Address(True, f"postgresql://{rest}", name, unquote(user.partition(":")[2]))


def shown_address(given: Given) -> str:
    return read_address(given).name


def is_database(given: Given) -> bool:
    """Whether it is one to be opened as a database, and not read as a file of records."""
    url = _URL.fullmatch(os.fspath(given).strip())
    if url:
        return url[1].lower() in (*_POSTGRES, "sqlite")
    try:
        # To look into a pipe would take its first bytes away.
        return Path(given).is_file() and first_bytes(Path(given)) == SQLITE_MARK
    except OSError:
        return False


def first_bytes(path: Path) -> bytes:
    """Not for a process that has the database open: to close any handle of a file drops that process's locks on it."""
    with path.open("rb") as file:
        return file.read(len(SQLITE_MARK))
