"""History, pages, the stream of changes, tokens and plain SQL, all beside a running writer."""

from decimal import Decimal

import pytest

from messages_catalog.replies import canonical_text
from plaza_core import Engine, PlazaError
from plaza_core.storage.reader import Reader, trades_and_fills
from plaza_core.storage.tokens import Tokens
from plaza_core.views import COLUMNS
from tests.storage.support import case, plaza, sql
from tests.support import cancel, engine, market, order


def test_history_shows_messages_refusals_and_time(capsys, db):
    with engine(db=db) as running:
        running.submit_many([order(qty=30, memo="\x1b[2J"), *[order(price="90.00")] * 10])
        running.submit_many([order("BETA", "A"), cancel("1", "BETA"), cancel(10)])
        running.submit(cancel(1, at="2026-03-04T11:00:00"))
        steps = plaza(capsys, "history", 1, "--table", "quote", "--db", db, "--json").replies
        shown = plaza(capsys, "history", 1, "--db", db).out
    assert [(step["cause"], step["reply"] and step["reply"]["ok"], step["changes"].get("state")) for step in steps] == [
        ("message", True, [None, "ACTIVE"]),
        ("message", True, None),
        ("message", False, None),
        ("time", None, ["ACTIVE", "EXPIRED"]),
        ("message", False, None),
    ]
    assert (steps[1]["changes"]["qty"], steps[3]["at"][:10]) == (["30", "20"], "2026-03-03")
    assert all(part in shown for part in ("Trade 1\n", "Quote 1\n", "MsgOrder D from BETA", "the passing of time"))
    assert "\x1b" not in shown
    for missing in (99, 10**30):
        assert plaza(capsys, "history", missing, "--db", db).status == 2


def test_history_has_every_status_of_a_trade(capsys, sqlite):
    with Engine(market(), db=sqlite) as running:
        replies = running.submit_many(case("trades/classic")[0])
    steps = plaza(capsys, "history", 1, "--table", "Trade", "--db", sqlite, "--json").replies
    statuses = [step["changes"]["status"][1] for step in steps if "status" in step["changes"]]
    assert statuses == list(dict.fromkeys(reply.status for reply in replies if reply.id == 1))
    assert len(statuses) > 2


def test_changes_after_a_sequence_number(db):
    with engine(db=db) as running, Reader(db) as reader:
        start = reader.last_seq()
        running.submit_many([order("BETA", "A"), order()])
        first, second = reader.entries(after=start)
        assert [first.seq, second.seq] == [start + 1, reader.last_seq()]
        assert (first.record, reader.entries(start, 1), reader.entries(10**30)) == (order("BETA", "A"), [first], [])
    assert [(change.table, change.action) for change in first.changes] == [("Asset", "update"), ("Quote", "insert")]
    assert [change.row.price for change in second.changes if change.table == "Trade"] == [Decimal("100.00")]


@pytest.mark.parametrize("firm", [None, "ALFA", "GAMA"])
def test_pages_add_up_to_the_table(db, firm):
    fills = [{"msg": "Fill", "id": 1 + n % 2, "trade_id": name, "price": 1, "qty": 1} for n, name in enumerate("bЯa.Z")]
    with engine(db=db, router=True) as running, Reader(db) as reader:
        assert all(running.submit_many([order(), order("BETA"), *fills]))
        pages = [reader.page("Fill", firm, limit=2)]
        while pages[-1].next:
            pages.append(reader.page("Fill", firm, pages[-1].next, limit=2))
        assert (len(pages), [row for page in pages for row in page.rows]) == (3, list(running.table("Fill", firm)))
        assert [fill.trade_id for fill in trades_and_fills(db)] == ["Z", "a", "b", ".", "Я"]
        for cursor in ("", "1", "x.61", "1.00", "1.ff", f"{10**30}.61"):
            with pytest.raises(ValueError):
                reader.page("Fill", after=cursor)


def test_a_reader_reconnects(postgres):
    engine(db=postgres).close()
    with Reader(postgres) as reader:
        sql(postgres, f"SELECT pg_terminate_backend({reader._db.query('SELECT pg_backend_pid()')[0][0]}, 5000)")
        with pytest.raises(PlazaError):
            reader.last_seq()
        assert reader.last_seq() == 2


def test_tokens_come_and_go_beside_the_writer(db):
    with Tokens(db, create=True) as tokens, engine(db=db) as running, Tokens(db) as server:
        (firms, secret), (operators, other) = tokens.add("ALFA", "desk"), tokens.add()
        assert running.submit(order())
        assert (server.find(secret), server.find(other).firm, server.find("\ud800")) == (firms, None, None)
        assert (tokens.revoke(firms.id), tokens.revoke("none"), server.find(secret)) == (True, False, None)
        assert {token.id: bool(token.revoked) for token in server.all()} == {firms.id: True, operators.id: False}
    assert secret not in str(sql(db, "SELECT * FROM plaza_token"))


@pytest.mark.parametrize("name", ["markets/orders", "markets/next-day", "markets/quotes", "router/fills"])
def test_the_views_hold_what_the_engine_shows(db, name):
    records, options = case(name)
    with Engine(market(), db=db, **options) as running:
        running.submit_many(records)
        for table in COLUMNS.keys() - {"Aggregate"}:
            rows = list(running.table(table))
            figures = {column for row in rows for column, value in row.items() if isinstance(value, Decimal)}
            columns = ", ".join(f"{column}_exact" if column in figures else column for column in COLUMNS[table])
            found = sql(db, f'SELECT {columns} FROM "{table.lower()}"')
            assert sorted(map(_texts, found)) == sorted(_texts(row.values()) for row in rows), table


def _texts(values):
    return [canonical_text(int(value) if isinstance(value, bool) else value).replace(" ", "T") for value in values]


def test_in_plain_sql_figures_are_numbers(db):
    with engine(db=db) as running:
        running.submit_many([order(price=price) for price in ("99.50", "100.00", "9.00")])
    assert sql(db, "SELECT price_exact FROM Quote WHERE price > 10 ORDER BY price") == [("99.50",), ("100.00",)]
    assert [Decimal(total) for total in sql(db, "SELECT sum(qty), sum(blocked) FROM Quote")[0]] == [30, 2085]
