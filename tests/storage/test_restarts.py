"""An engine that stops and starts again is the engine that never stopped."""

import decimal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime
from decimal import Decimal

import pytest

from messages_catalog.texts import files
from messages_catalog.wording import LANGUAGES
from plaza_core import Engine, load_reference, parse_message
from plaza_core.parsing import Unreadable
from plaza_core.storage.reader import Reader
from plaza_core.storage.reference_data import Version, write_reference
from tests.storage.support import case, faults, sql, tables
from tests.support import CASES, TUESDAY, balance, cancel, codes, engine, market, order

CASE_FILES = sorted(
    f"{folder}/{path.stem}" for folder in ("trades", "markets", "router") for path in (CASES / folder).glob("*.jsonl")
)


@pytest.mark.parametrize("name", CASE_FILES)
def test_restarts_change_no_reply_and_no_table(db, name):
    records, options = case(name)
    unbroken = Engine(market(), **options)
    expected = unbroken.submit_many(records)
    step = 4 if "://" in db else 1
    for start in range(0, len(records), step):
        with Engine(market(), db=db, **options) as restarted:
            assert restarted.submit_many(records[start : start + step]) == expected[start : start + step]
    with Engine(market(), db=db, **options) as restarted, Reader(db) as reader:
        assert tables(restarted) == tables(unbroken)
        stored = [entry.reply for entry in reader.entries() if entry.kind == "message"]
    assert stored == expected
    for lang in LANGUAGES:
        assert [reply.as_dict(lang) for reply in stored] == [reply.as_dict(lang) for reply in expected]
    assert faults(db) == []


ODD_RECORDS = [
    None,
    "text",
    [1, [2]],
    {},
    {"$decimal": "1"},
    {1: 2, (3,): 4, "msg": "Tick"},
    {"msg": "\ud800\x00"},
    Unreadable(files.NO_FILE(file="x")),
    order(price=100.1),
    order(price=float("nan")),
    order(price=Decimal("sNaN")),
    order(qty=10**5000),
    order(qty=True),
    order(memo="\x00\n'; --\U0001f600"),
    order(memo=b"bytes"),
    order(memo={"a": {"b": [object()]}}),
    order(memo={1, 2}),
    order(at=datetime.fromisoformat("2026-03-03T08:30:00+00:00")),
    order(at=date(2026, 3, 3)),
    parse_message(order(price="99.50")),
    {"msg": "MsgTrade", "clear": ["GTS", ["x"]]},
]


def test_anything_given_to_submit_is_journalled_and_replays(db):
    with engine(db=db) as durable:
        replies = [durable.submit(record) for record in ODD_RECORDS]
    assert replies == engine().submit_many(ODD_RECORDS)
    with Reader(db) as reader:
        entries = reader.entries(after=2)
    assert [entry.reply for entry in entries] == replies
    assert engine().submit_many(entry.record for entry in entries) == replies
    assert faults(db) == []


@pytest.mark.parametrize("fields", [{}, {"price": "100.001"}, {"price": "dear"}, {"qty": 10**7}, {"pirce": 1}])
def test_a_retry_after_a_restart_gets_the_first_reply(db, fields):
    record = order(request_id="r-1") | fields
    with engine(db=db) as first:
        reply, before = first.submit(record), tables(first)
    with Engine(market(), db=db) as second:
        retried = second.submit(record | {"at": "2026-03-03T12:00:00"})
        assert retried == reply == second.check(record)
        assert [retried.text(lang) for lang in LANGUAGES] == [reply.text(lang) for lang in LANGUAGES]
        assert [(found.reply_num, found.field) for found in second.submit(record | {"mm": 1}).violations] == [
            (9011, "mm")
        ]
        assert tables(second) == before


def test_a_fill_counts_once_though_its_order_has_left_memory(db):
    fill = {"msg": "Fill", "id": 1, "trade_id": "9007199254740993001", "price": "100.00", "qty": 10}
    with engine(db=db, router=True) as first:
        first.submit_many([order(), {"msg": "OrderEnd", "id": 1}])
        assert not first._state.quotes.rows
    for _ in range(2):
        with Engine(market(), db=db, router=True) as later:
            assert later.observe(fill) and later.observe(fill)
            assert balance(later, "ALFA", "RUR") == (999000, 0)


def test_start_up_loads_live_rows_only(db):
    with engine(db=db) as first:
        for n in range(20):
            assert all(first.submit_many([order("BETA", "A", request_id=str(n)), order()]))
        first.submit(order(price="90.00"))
    with Engine(market(), db=db) as second:
        state = second._state
        assert (list(state.quotes.rows), state.trades.rows, state.requests.rows) == ([41], {}, {})
        assert len(list(second.table("Trade"))) == 20
        assert second.submit(cancel(1, "BETA")).reply_num == engine().submit(cancel(1, "BETA")).reply_num != 0


def test_stored_controls_stay_until_others_are_given(db):
    engine(db=db, controls={"limits": {"max_order_qty": 10}}).close()
    with Engine(market(), db=db) as second:
        assert codes(second.check(order(qty=20))) == [9001]
    with Engine(market(), db=db, controls={}) as third:
        assert third.check(order(qty=20))
    assert sql(db, "SELECT count(*) FROM plaza_journal WHERE kind = 'controls'") == [(2,)]


def test_threads_racing_for_the_last_rouble_never_overspend(db):
    """G2 holds 50,000 roubles, and each order needs 1,000."""
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with engine(db=db, router=True) as shared, ThreadPoolExecutor(8) as threads:
            replies = list(threads.map(shared.submit, [order(settl_pair="G2")] * 120))
    finally:
        sys.setswitchinterval(interval)
    assert sorted(reply.id for reply in replies if reply) == list(range(1, 51))
    with Engine(market(), db=db, router=True) as restarted:
        assert balance(restarted, "ALFA", "RUR", "G2") == (0, 50000)
    assert faults(db) == []


def test_figures_keep_every_digit_in_any_decimal_context(db):
    price, qty = "12345678901234567890.000000000000000000000001", 10**16 - 1
    hostile = decimal.Context(prec=2, capitals=0, traps=[decimal.Rounded, decimal.InvalidOperation])
    records = [
        order(),
        *({"msg": "Fill", "id": 1, "trade_id": str(n), "price": price, "qty": qty} for n in range(1000)),
    ]
    unbroken = engine(router=True)
    assert all(unbroken.submit_many(records))
    with decimal.localcontext(hostile):
        with engine(db=db, router=True) as first:
            first.submit_many(records)
        with Engine(market(), db=db, router=True) as second:
            assert tables(second) == tables(unbroken)
    assert sql(db, "SELECT DISTINCT price_exact FROM Fill") == [(price,)]


def test_moscow_exchange_data_is_stored_whole(db, real):
    for path in sorted(real.glob("iss-[bs]*.json")):
        reference = load_reference(path)
        assert Version("{}", write_reference(reference)).read().securities == reference.securities
    security = next(found for found in reference.securities.values() if found.trading and found.last_price)
    record = {"msg": "MoexOrder", "SECBOARD": security.board, "SECCODE": security.code, "BUYSELL": "B", "at": TUESDAY}
    with Engine(reference, db=db, router=True) as router:
        assert router.submit(record | {"PRICE": security.last_price, "QUANTITY": 1})
    assert faults(db) == []


def test_an_engine_on_sqlite_imports_no_sql_toolkit(sqlite):
    program = f"""
import sys, plaza_core
plaza_core.Engine(plaza_core.load_reference({str(CASES / "market")!r}), db={sqlite!r}).close()
print(sorted({{"sqlalchemy", "alembic", "psycopg"}} & set(sys.modules)))"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "[]\n"
