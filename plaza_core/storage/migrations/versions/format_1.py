"""Format 1: the journal, the tables that follow from it, and views of them under the venue's names."""

from typing import Any

import sqlalchemy as sa
from alembic import op

from plaza_core.storage.format1 import JOURNAL, REFERENCE, TABLES, TOKEN, Column, StoredTable

revision = "1"
down_revision = None

_TYPES: dict[str, Any] = {
    # Only a column declared INTEGER is SQLite's own row id.
    "int": sa.BigInteger().with_variant(sa.Integer(), "sqlite"),
    "flag": sa.SmallInteger(),
    "text": sa.Text(),
    # SQLite would make a float of a NUMERIC.
    "decimal": sa.Numeric().with_variant(sa.Text(), "sqlite"),
    "count": sa.Numeric().with_variant(sa.Text(), "sqlite"),
    "date": sa.Date().with_variant(sa.Text(), "sqlite"),
    "moment": sa.DateTime().with_variant(sa.Text(), "sqlite"),
}
# Keys sort by code point, as they do in Python, whatever the server's locale is.
_KEY_TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
_INTERNAL = ("due", "priority", "piece_value", "peak", "price_key", "anonymous")
_STATUS_NAMES = {
    1: "NEW",
    2: "COM",
    3: "VXI",
    4: "VXC",
    5: "CXL",
    11: "DEL",
    12: "ONE",
    14: "NEI",
    18: "COB",
    19: "BAC",
    21: "BAA",
    22: "BAX",
    23: "BAY",
    24: "NEO",
    25: "EOM",
    26: "EOA",
    27: "NSI",
    28: "COS",
    29: "NEN",
    30: "NOM",
    31: "CON",
    32: "NEL",
}
_VIEWS = {
    "trade": ("Trade", ""),
    "quote": ("Quote", "WHERE live = 1 AND state <> 'SUSPENDED'"),
    "saveorder": ("Quote", "WHERE live = 1 AND state = 'SUSPENDED'"),
    "repoquotes": ("RepoQuotes", "WHERE live = 1"),
    **{name.lower(): (name, "") for name in ("Asset", "AssetIO", "Limit", "Fill", "Position", "KillSwitch")},
}


def upgrade() -> None:
    on_sqlite = op.get_context().dialect.name == "sqlite"
    for table in (JOURNAL, REFERENCE, TOKEN):
        _create(table)
    _index_where(JOURNAL, "follows", "follows IS NOT NULL")
    _keep_append_only(on_sqlite)
    for table in TABLES:
        _create(table, Column("seq", "int", False), *[Column("live", "flag", False)] * (table.at_start == "live"))
        if table.at_start == "live":
            _index_where(table, "id", "live = 1")
    by_name = {table.name: table for table in TABLES}
    for view, (name, condition) in _VIEWS.items():
        shown = ", ".join(_shown(column, on_sqlite) for column in by_name[name].columns if column.name not in _INTERNAL)
        op.execute(f'CREATE VIEW "{view}" AS SELECT {shown}, seq FROM {by_name[name].sql_name} {condition}'.strip())


def _create(table: StoredTable, *more: Column) -> None:
    columns = [
        sa.Column(
            column.name.lower(),
            _KEY_TEXT if column.kind == "text" and index < table.key_size else _TYPES[column.kind],
            primary_key=index < table.key_size,
            nullable=column.optional,
            autoincrement=False,
        )
        for index, column in enumerate((*table.columns, *more))
    ]
    op.create_table(table.sql_name, *columns, sqlite_with_rowid=table.key_size == 1 and table.columns[0].kind == "int")


def _index_where(table: StoredTable, column: str, condition: str) -> None:
    where = sa.text(condition)
    op.create_index(f"{table.sql_name}_{column}", table.sql_name, [column], sqlite_where=where, postgresql_where=where)


def _keep_append_only(on_sqlite: bool) -> None:
    """Against a slip of the hand. What is done on purpose is for `plaza verify` to find."""
    refusal = "'the journal is append-only'"
    if on_sqlite:
        for event in ("update", "delete"):
            trigger = f"CREATE TRIGGER plaza_journal_no_{event} BEFORE {event.upper()} ON plaza_journal"
            op.execute(f"{trigger} BEGIN SELECT RAISE(ABORT, {refusal}); END")
        return
    body = f"$$ BEGIN RAISE EXCEPTION {refusal}; END $$"
    op.execute(f"CREATE FUNCTION plaza_refuse_change() RETURNS trigger LANGUAGE plpgsql AS {body}")
    op.execute(
        "CREATE TRIGGER plaza_journal_no_change BEFORE UPDATE OR DELETE OR TRUNCATE ON plaza_journal "
        "FOR EACH STATEMENT EXECUTE FUNCTION plaza_refuse_change()"
    )


def _shown(column: Column, on_sqlite: bool) -> str:
    """As text, SQLite would sort 99 after 100. So a view has each figure as a number, and its digits beside it."""
    name = column.name.lower()
    number = f'CAST("{name}" AS NUMERIC) AS "{name}"' if on_sqlite else f'"{name}"'
    if column.kind == "decimal":
        return f'{number}, CAST("{name}" AS TEXT) AS {name}_exact'
    if name == "status":
        cases = " ".join(f"WHEN {status} THEN '{text}'" for status, text in _STATUS_NAMES.items())
        return f"status, CASE status {cases} END AS status_name"
    return number if column.kind == "count" else f'"{name}"'
