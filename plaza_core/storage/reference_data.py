"""Each version of the reference data, as the JSON that `plaza_reference` holds."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from hashlib import sha256
from typing import Any, NamedTuple

from messages_catalog.replies import canonical_text
from messages_catalog.tables import TABLES, Coupon, Row, Security
from plaza_core.storage import journal, values
from plaza_core.storage.database import Database
from plaza_core.storage.format1 import SECURITY_FIELDS
from plaza_core.storage.rows import reader_of, writer_of
from rules.reference import Reference

SECURITIES = "securities"
KEEP = "INSERT INTO plaza_reference (seq, retired, content) VALUES (?, ?, ?)"
_security_values = writer_of(SECURITY_FIELDS)
_SECURITY_READERS = {column.name: reader_of(column) for column in SECURITY_FIELDS}


class Version(NamedTuple):
    """`retired` maps the id of every issue that has left the data to the name that it had."""

    retired: str
    content: str

    @property
    def digest(self) -> str:
        return sha256(f"{self.retired}\n{self.content}".encode()).hexdigest()

    def retired_names(self) -> dict[int, str]:
        return {int(issue_id): name for issue_id, name in values.loads(self.retired).items()}

    def read(self) -> Reference:
        held = values.loads(self.content)
        rows = {name: [model.model_validate(row) for row in held.get(name, ())] for name, model in TABLES.items()}
        return Reference(rows, map(_read_security, held.get(SECURITIES, ())))


def write_reference(reference: Reference) -> str:
    """Tables and columns have the names of the user's own files. A blank cell stays apart from a zero."""
    tables: dict[str, Any] = {name: [_cells(row) for row in rows] for name, rows in reference.rows.items()}
    tables[SECURITIES] = [_write_security(security) for security in reference.securities.values()]
    return values.dumps({name: tables[name] for name in sorted(tables) if tables[name]})


def _cells(row: Row) -> dict[str, str]:
    cells = ((name, getattr(row, name)) for name in sorted(row.model_fields_set))
    return {name: canonical_text(int(value) if isinstance(value, bool) else value) for name, value in cells}


def _write_security(security: Security) -> dict[str, Any]:
    return dict(zip(_SECURITY_READERS, _security_values(security), strict=True)) | {
        "coupon": security.coupon and _cells(security.coupon),
        "accrued_by_date": [list(map(canonical_text, pair)) for pair in security.accrued_by_date],
    }


def _read_security(held: Mapping[str, Any]) -> Security:
    return Security(
        **{name: read(held[name]) for name, read in _SECURITY_READERS.items()},
        coupon=held["coupon"] and Coupon.model_validate(held["coupon"]),
        accrued_by_date=tuple((date.fromisoformat(day), Decimal(figure)) for day, figure in held["accrued_by_date"]),
    )


def version_at(db: Database, seq: int) -> Version | None:
    found = db.query("SELECT retired, content FROM plaza_reference WHERE seq = ?", (seq,))
    return Version(*found[0]) if found else None


def latest_version(db: Database) -> tuple[Version, bool]:
    """With whether the database is a router's."""
    ((seq, *version),) = db.query("SELECT seq, retired, content FROM plaza_reference ORDER BY seq DESC LIMIT 1")
    (entry,) = journal.select(db, "WHERE seq = ?", (seq,))
    return Version(*version), entry.read_record()["router"]
