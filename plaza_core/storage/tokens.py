"""Who may call the server. Tokens are no part of the journal, so they change beside a running writer."""

import secrets
from collections.abc import Sequence
from datetime import UTC, datetime
from hashlib import sha256
from typing import Any, NamedTuple

from plaza_core.storage.address import Given
from plaza_core.storage.database import NoDatabase
from plaza_core.storage.opening import open_as_writer, open_existing
from plaza_core.storage.reader import SharedConnection
from rules.fields import shown

_SELECT = "SELECT id, firm, label, created, revoked FROM plaza_token"
_INSERT = "INSERT INTO plaza_token (hash, id, firm, label, created) VALUES (?, ?, ?, ?, ?)"


class Token(NamedTuple):
    """With no `firm` it is an operator's."""

    id: str
    firm: str | None
    label: str
    created: datetime
    revoked: datetime | None


class Tokens(SharedConnection):
    def __init__(self, given: Given, *, create: bool = False) -> None:
        try:
            db = open_existing(given, "write")
        except NoDatabase:
            if not create:
                raise
            open_as_writer(given).close()
            db = open_existing(given, "write")
        super().__init__(db)

    def add(self, firm: str | None = None, label: str = "") -> tuple[Token, str]:
        """With its secret, which cannot be had again."""
        secret = f"plaza_{secrets.token_urlsafe(32)}"
        row = secrets.token_hex(6), firm, shown(label), _now()
        with self._using() as db:
            db.query(_INSERT, (_hash(secret), *row))
        return _token((*row, None)), secret

    def find(self, secret: str) -> Token | None:
        """None for one that is unknown or revoked."""
        with self._using() as db:
            return next(map(_token, db.query(f"{_SELECT} WHERE hash = ? AND revoked IS NULL", (_hash(secret),))), None)

    def all(self) -> list[Token]:
        with self._using() as db:
            return [_token(row) for row in db.query(f"{_SELECT} ORDER BY created, id")]

    def revoke(self, token_id: str) -> bool:
        """Whether there is such a token."""
        token_id = shown(token_id)
        with self._using() as db:
            db.query("UPDATE plaza_token SET revoked = ? WHERE id = ? AND revoked IS NULL", (_now(), token_id))
            return bool(db.query("SELECT 1 FROM plaza_token WHERE id = ?", (token_id,)))


def _hash(secret: str) -> str:
    """A secret has 256 random bits, so a slow hash would add nothing."""
    return sha256(secret.encode(errors="backslashreplace")).hexdigest()


def _now() -> str:
    return datetime.now(UTC).replace(tzinfo=None).isoformat()


def _token(row: Sequence[Any]) -> Token:
    created, revoked = (text and datetime.fromisoformat(text).replace(tzinfo=UTC) for text in row[3:])
    return Token(row[0], row[1], row[2], created, revoked)
