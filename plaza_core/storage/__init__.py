"""Durable state: an append-only journal and the tables that follow from it, in SQLite or PostgreSQL."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from messages_catalog.wording import Phrase
    from plaza_core.engine import Engine


def notes_of(engine: "Engine") -> "list[Phrase]":
    """What its user should be told of how the database was opened."""
    return engine._store.notes if engine._store else []
