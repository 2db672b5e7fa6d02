"""Format 1 is a promise. The dumps in format1/ were written by its first release, and must never be made again."""

import sqlite3
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest

from messages_catalog.tables import Security
from messages_catalog.wording import LANGUAGES
from plaza_core import Engine
from plaza_core.state import State
from plaza_core.storage import format1
from plaza_core.storage.database import connect
from plaza_core.storage.migrations import statements
from plaza_core.storage.opening import SQLITE_SCHEMA, open_as_writer
from plaza_core.storage.reader import Reader
from plaza_core.storage.rows import SHAPES, marks
from plaza_core.storage.tokens import Tokens
from tests.storage.support import MARKET, faults, plaza, sql
from tests.support import balance, codes, market, order, rows

DUMPS = Path(__file__).with_name("format1")
STORED = (format1.JOURNAL, format1.REFERENCE, format1.TOKEN, *format1.TABLES)


def restore(name, db):
    """On PostgreSQL, the same rows in a new schema."""
    with closing(sqlite3.connect(":memory:" if "://" in db else db)) as dump:
        dump.executescript((DUMPS / f"{name}.sql").read_text(encoding="utf-8"))
        if "://" in db:
            held = {table.sql_name: dump.execute(f"SELECT * FROM {table.sql_name}").fetchall() for table in STORED}
            with open_as_writer(db) as new:
                new.write(
                    (f"INSERT INTO {to} VALUES ({marks(len(found[0]))})", found) for to, found in held.items() if found
                )


@pytest.mark.parametrize("name", ["venue", "router"])
def test_it_verifies_and_its_replies_can_be_worded(db, name):
    restore(name, db)
    assert faults(db) == []
    with Reader(db) as reader:
        assert {len({entry.reply.text(lang) for lang in LANGUAGES}) for entry in reader.entries()} == {3}


def test_a_venue_goes_on_where_it_stopped(capsys, db):
    restore("venue", db)
    resumed = plaza(capsys, "run", DUMPS / "day.jsonl", "--ref", MARKET, "--db", db, "--json")
    assert ("stored replies: 11" in resumed.err, "reference data" in resumed.err) == (True, False)
    with Engine(market(), db=db) as opened:
        assert [(trade["status_name"], trade["type"]) for trade in opened.table("Trade")] == [
            ("COM", "B"),
            ("COB", "A"),
        ]
        assert [(quote["qty"], quote["memo"]) for quote in opened.table("Quote")] == [(20, "Заявка")]
        assert balance(opened, "ALFA", "RUR") == (Decimal("998995.00"), 0)
        assert opened.submit(order(price="100.50", request_id="first")).id == 2
        assert "100,01" in opened.submit(order(price="100.005", request_id="refused")).text("ru")
        assert codes(opened.submit(order(price="100.50"))) == [9008]
        assert codes(opened.submit(order("GAMA"))) == [9010]
        assert opened.submit(order(price="100.50", qty=20)).id == 3
    assert faults(db) == []


def test_a_router_goes_on_where_it_stopped(db):
    restore("router", db)
    fill = {"msg": "Fill", "id": 1, "trade_id": "9007199254740993001", "price": "99.50", "qty": 10}
    with Engine(market(), db=db, router=True) as opened, Tokens(db) as tokens:
        assert opened.observe(fill)
        assert [row["net"] for row in rows(opened, "Position")] == [10]
        assert tokens.find("plaza_example").firm == "ALFA"


def test_the_dumps_have_todays_schema_and_a_row_in_every_table(tmp_path):
    schema = "SELECT name, sql FROM sqlite_master ORDER BY name"
    new, *old = (str(tmp_path / name) for name in ("new", "venue", "router"))
    open_as_writer(new).close()
    for db in old:
        restore(Path(db).name, db)
        assert sql(db, schema) == sql(new, schema)
    assert [table.name for table in STORED if not any(sql(db, f"SELECT 1 FROM {table.sql_name}") for db in old)] == []


def test_a_new_sqlite_file_has_what_the_migrations_make():
    assert SQLITE_SCHEMA.read_text(encoding="utf-8") == ";\n\n".join(statements("sqlite")) + ";\n"


def test_the_format_holds_all_of_the_state():
    """If this fails, the engine has gained something that a restart would lose: that takes a new format."""
    state = State(market(), router=False)
    assert (set(state.tables), set(state.counters)) == (set(SHAPES), set(format1.COUNTERS))
    for name, table in state.tables.items():
        shape = SHAPES[name]
        in_the_journal = {"content", "reply"} if name == "Request" else set()
        assert {*shape.fields, *in_the_journal} == set(table.row_type._fields), name
        assert shape.fields[: shape.key_size] == table.key_fields
    assert {column.name for column in format1.SECURITY_FIELDS} | {"coupon", "accrued_by_date"} == set(Security._fields)


def test_sqlite_keeps_a_commit_through_a_power_cut(sqlite):
    with Engine(market(), db=sqlite) as running:
        query = running._store.db.query
        assert (query("PRAGMA journal_mode"), query("PRAGMA synchronous")) == ([("wal",)], [(2,)])


def test_a_backup_taken_beside_the_writer_is_a_database(sqlite, tmp_path):
    copy = tmp_path / "copy.db"
    with Engine(market(), db=sqlite) as running, connect(sqlite, "read") as other:
        assert running.submit(order(at="2026-03-03T11:00:00"))
        other.query("VACUUM INTO ?", (str(copy),))
    assert faults(copy) == []
    with Engine(market(), db=copy) as restored:
        assert restored.submit(order()).id == 2
