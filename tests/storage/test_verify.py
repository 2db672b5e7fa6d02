"""`plaza verify` passes what the engine wrote, and finds what anyone else did."""

import json

import pytest

from plaza_core import Engine, PlazaError
from plaza_core.storage import journal
from plaza_core.storage.database import connect
from tests.benchmarks.router import rich_market
from tests.storage.support import faults, plaza, sql
from tests.support import cancel, codes, engine, order


@pytest.fixture
def filled(db):
    """Entries: the reference data, a tick, two orders that trade, a refusal and a resting order."""
    with engine(db=db) as running:
        running.submit_many([order("BETA", "A"), order(request_id="r"), order(price="0.001", memo="mine")])
        running.submit(order(price="99.00"))
    return db


def unguarded(db, *statements):
    if "://" in db:
        return sql(db, "DROP TRIGGER plaza_journal_no_change ON plaza_journal", *statements)
    return sql(db, "DROP TRIGGER plaza_journal_no_update", "DROP TRIGGER plaza_journal_no_delete", *statements)


def rechain(db):
    with connect(db, "write") as opened:
        digest = ""
        for entry in list(journal.rows_after(opened, 0)):
            digest = journal.digest_of(digest, entry[:-1])
            opened.query("UPDATE plaza_journal SET digest = ? WHERE seq = ?", (digest, entry.seq))


@pytest.mark.parametrize("statement", ["UPDATE plaza_journal SET ok = 1", "DELETE FROM plaza_journal"])
def test_the_journal_is_append_only(filled, statement):
    with pytest.raises(PlazaError, match="append-only"):
        sql(filled, statement)


TAMPERING = {
    "UPDATE plaza_trade SET price = '100.01'": "Trade 1, price: the table has 100.01, and the journal gives 100.00",
    "UPDATE plaza_quote SET live = 0 WHERE id = 3": "Quote 3, live: the table has 0, and the journal gives 1",
    "DELETE FROM plaza_request": "Request ALFA, r follows from the journal, and is not in the table",
    "INSERT INTO plaza_killswitch VALUES ('BETA', 1, 0, 2)": "KillSwitch BETA is in the table, and does not follow",
    "UPDATE plaza_reference SET content = replace(content, 'GAMA', 'GAMB')": "reference data of entry 1 was altered",
    "INSERT INTO plaza_reference VALUES (4, '{}', '{}')": "Reference 4 is in the table",
    "UPDATE plaza_journal SET record = replace(record, 'mine', 'ours')": "Entry 5 does not match its digest",
    "DELETE FROM plaza_journal WHERE seq = 5": "Entry 5 is missing",
    "DELETE FROM plaza_journal WHERE seq > 4": "Entry 5 is missing",
    "DELETE FROM plaza_journal WHERE seq = 6": "Quote 3 is in the table, and does not follow",
    "DELETE FROM plaza_journal": "Reference 1 is in the table",
}
FORGERY = {
    "UPDATE plaza_journal SET ok = 1 WHERE seq = 5": "Entry 5, ok: the journal has 1, and the replay gives 0",
    "UPDATE plaza_journal SET changes = replace(changes, '99.00', '98.00')": "Entry 6, Quote 3.price",
    "UPDATE plaza_journal SET state = '[1,9,9,9,9,9,9]' WHERE seq = 6": "Entry 6, state",
    "UPDATE plaza_journal SET record = '{' WHERE seq = 3": "Entry 3 cannot be replayed",
}


@pytest.mark.parametrize("statement", [*TAMPERING, *FORGERY])
def test_tampering_is_found(filled, statement):
    unguarded(filled, statement)
    if statement in FORGERY:
        rechain(filled)
    assert (TAMPERING | FORGERY)[statement] in faults(filled)[0]


def test_a_cell_of_the_wrong_type_is_found(sqlite):
    engine(db=sqlite).close()
    sql(sqlite, "UPDATE plaza_asset SET free = x'ff', name = x'00' WHERE name = 'UAH'")
    sql(sqlite, "UPDATE plaza_asset SET free = 'sNaN' WHERE name = 'RUR'")
    assert len(faults(sqlite)) == 3 + 3 + 6


def test_own_rules_wall_clock_and_changing_controls_replay(db):
    with Engine(rich_market(), db=db, router=True, controls={"limits": {"duplicate_window_s": 600}}) as running:
        running.add_rule(lambda stake: stake.qty != 20, code=9500, texts={"en": "Not {qty}", "uk": "Не {qty}"})
        running.add_rule(lambda stake: 1 / (stake.qty - 30) != 0, code=9501, texts={"en": "Never"})
        records = [order(), order(), order(qty=20, request_id="own"), order(qty=30), cancel(1)]
        assert [codes(running.submit(record)) for record in records] == [[], [9008], [9500], [9016], []]
        running.set_controls({})
        assert running.submit(order())
        assert faults(db) == []
    with Engine(rich_market(), db=db, router=True) as without_the_rule:
        assert without_the_rule.submit(records[2]).text("uk").startswith("Не 20")
    assert faults(db) == []


def test_the_command(capsys, filled):
    ran = plaza(capsys, "verify", "--db", filled, "--json")
    ((digest,),) = sql(filled, "SELECT digest FROM plaza_journal WHERE seq = 6")
    assert (ran.status, json.loads(ran.out)) == (0, {"ok": True, "entries": 6, "digest": digest, "faults": []})
    sql(filled, "UPDATE plaza_trade SET init_memo = '\x1b[2J'")
    ran = plaza(capsys, "verify", "--db", filled)
    assert (ran.status, "Trade 1, init_memo" in ran.out, "\x1b" in ran.out) == (1, True, False)
