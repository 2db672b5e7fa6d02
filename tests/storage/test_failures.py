"""Whatever happens to a commit, memory and database agree afterwards; and there is one writer at a time."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from unittest.mock import patch

import pytest

from plaza_core import Engine, PlazaError
from plaza_core.storage import opening
from plaza_core.storage.reader import Reader
from tests.storage.faults import failing_commit
from tests.storage.support import MARKET, changed, faults, setting, sql, tables
from tests.support import cancel, codes, engine, market, order

RESTING, TAKING = order("BETA", "A", qty=30), order(request_id="once")


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(opening, "_GRACE", 0.2)


def after(*records):
    unbroken = engine()
    unbroken.submit_many(records)
    return tables(unbroken)


def assert_agreement(db, running, *applied):
    with Engine(market(), db=db, read_only=True) as stored:
        assert tables(running) == tables(stored) == after(*applied)
    assert faults(db) == []


def test_a_commit_that_fails_leaves_nothing(db):
    with engine(db=db) as running:
        running.submit(RESTING)
        with failing_commit(running, "before"), pytest.raises(PlazaError, match="nothing of it was applied"):
            running.submit_many([TAKING, cancel(1, "BETA", at="2026-03-05T11:00:00")])
        assert_agreement(db, running, RESTING)
        assert running.submit(TAKING).id == 2
        assert_agreement(db, running, RESTING, TAKING)


def test_a_commit_whose_answer_is_lost_is_looked_up(db):
    with engine(db=db) as running:
        running.submit(RESTING)
        with failing_commit(running, "after"):
            assert running.submit(TAKING)
        assert_agreement(db, running, RESTING, TAKING)


def test_an_engine_in_doubt_answers_nothing_until_it_has_caught_up(db):
    with engine(db=db) as running:
        running.submit(RESTING)
        with failing_commit(running, "unknown"):
            with pytest.raises(PlazaError, match="may or may not"):
                running.submit(TAKING)
            for use in (running.check, running.submit, lambda _: running.table("Asset")):
                with pytest.raises(PlazaError, match="injected"):
                    use(order())
        assert running.submit(TAKING).id == 2
        assert_agreement(db, running, RESTING, TAKING)


@pytest.mark.parametrize("landed", [False, True])
def test_ctrl_c_in_a_commit(db, landed):
    with engine(db=db) as running:
        write = running._store.db.write

        def cut_short(batch):
            yield from batch
            raise KeyboardInterrupt

        def interrupted(batch):
            write(batch if landed else cut_short(batch))
            raise KeyboardInterrupt

        with patch.object(running._store.db, "write", interrupted), pytest.raises(KeyboardInterrupt):
            running.submit(RESTING)
        assert_agreement(db, running, *[RESTING] * landed)


def test_a_full_disk(sqlite):
    """SQLite's page limit fails a write as a full disk does, and ends with its connection."""
    with engine(db=sqlite) as running:
        running._store.db.query("PRAGMA max_page_count = 1")
        with pytest.raises(PlazaError, match=r"nothing of it was applied.*full"):
            running.submit_many([order()] * 50)
        assert_agreement(sqlite, running)
        assert running.submit(order()).id == 1


def test_a_statement_that_fails_frees_the_database_while_its_error_lives(sqlite):
    refuse = "CREATE TRIGGER no BEFORE INSERT ON plaza_quote BEGIN SELECT RAISE(ABORT, 'not now'); END"
    with engine(db=sqlite) as running:
        sql(sqlite, refuse)
        with pytest.raises(PlazaError) as kept:
            running.submit(order())
        sql(sqlite, "DROP TRIGGER no")
        assert (running.submit(order()).id, "not now" in str(kept.value)) == (1, True)


def cut_off(db, running):
    ((process,),) = running._store.db.query("SELECT pg_backend_pid()")
    assert sql(db, f"SELECT pg_terminate_backend({process}, 5000)") == [(True,)]


@pytest.mark.parametrize("record", [order(), TAKING], ids=["in the commit", "in a look-up"])
def test_a_lost_connection(postgres, record):
    with engine(db=postgres) as running:
        running.submit(RESTING)
        cut_off(postgres, running)
        with pytest.raises(PlazaError):
            running.submit(record)
        assert running.submit(record).id == 2
        assert_agreement(postgres, running, RESTING, record)


def test_a_writer_that_was_cut_off_yields_to_its_standby_and_then_catches_up(postgres):
    with engine(db=postgres) as old:
        old.submit(RESTING)
        cut_off(postgres, old)
        with Engine(market(), db=postgres) as new:
            new.submit_many([TAKING, cancel(1, "BETA")])
            with pytest.raises(PlazaError):
                old.submit(order())
            with pytest.raises(PlazaError, match="already has a writer"):
                old.check(order())
        assert old.submit(order()).id == 3
        assert_agreement(postgres, old, RESTING, TAKING, cancel(1, "BETA"), order())


def test_it_does_not_catch_up_across_new_reference_data(postgres):
    with engine(db=postgres) as old:
        cut_off(postgres, old)
        Engine(changed(Issue=setting({"id": 4}, lot=1)), db=postgres).close()
        with pytest.raises(PlazaError, match="nothing of it was applied"):
            old.submit(order())
        with pytest.raises(PlazaError, match="Open it anew"):
            old.submit(order())


def test_a_second_writer_is_refused_until_the_first_has_closed(db):
    with engine(db=db) as first:
        with pytest.raises(PlazaError, match="already has a writer"):
            Engine(market(), db=db)
        assert first.submit(order())
    with Engine(market(), db=db) as second:
        assert second.submit(order()).id == 2


def test_an_engine_that_is_dropped_gives_up_its_lock(db):
    ids = [engine(db=db).submit(order()).id for _ in range(2)]
    assert ids == [1, 2]


def test_a_link_to_the_file_is_the_same_database(sqlite, tmp_path):
    (tmp_path / "link.db").symlink_to(sqlite)
    with engine(db=sqlite), pytest.raises(PlazaError, match="already has a writer"):
        Engine(market(), db=tmp_path / "link.db")


def test_a_standby_takes_over_from_a_killed_writer(db):
    program = f"""
import sys, plaza_core
engine = plaza_core.Engine(plaza_core.load_reference({str(MARKET)!r}), db=sys.argv[1])
for line in sys.stdin:
    print(engine.submit({order(at="2026-03-03T11:00:00")!r}).id, flush=True)"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with ThreadPoolExecutor(1) as thread, subprocess.Popen([sys.executable, "-c", program, db], **pipes) as writer:

        def submit():
            print(file=writer.stdin, flush=True)
            return writer.stdout.readline()

        assert submit() == "1\n"
        standby = thread.submit(Engine, market(), db=db, standby=True)
        assert not wait([standby], timeout=0.4).done
        assert submit() == "2\n"
        writer.kill()
        with standby.result(timeout=30) as taken_over:
            assert taken_over.submit(order()).id == 3


def test_use_after_close_is_an_error(db):
    closed = engine(db=db)
    closed.close()
    closed.close()
    reader = Reader(db)
    reader.close()
    uses = (closed.check, closed.submit, closed.observe, closed.submit_many, closed.set_controls)
    for use in (*uses, lambda _: closed.table("Asset"), lambda _: reader.last_seq()):
        with pytest.raises(PlazaError, match="has been closed"):
            use({})


def test_a_reader_sees_one_moment_and_writes_nothing(db):
    with engine(db=db) as writer:
        writer.submit_many([RESTING, order()])
        journal = sql(db, "SELECT * FROM plaza_journal")
        other_data = changed(Issue=setting({"id": 4}, price_step=5))
        with Engine(other_data, db=db, read_only=True, controls={"limits": {"max_order_qty": 10}}) as reader:
            assert codes(reader.check(order(price="101", qty=20))) == [225, 9001]
            with pytest.raises(PlazaError, match="reading only"):
                reader.submit(order())
            assert sql(db, "SELECT * FROM plaza_journal") == journal
            assert writer.submit(TAKING)
            assert tables(reader) == after(RESTING, order())
            assert reader.check(TAKING).id == 3


def test_a_table_is_of_the_moment_at_which_it_was_asked_for(db):
    with engine(db=db) as running:
        running.submit_many([RESTING, order()])
        trades = running.table("Trade")
        running.submit(order())
        assert [trade["id"] for trade in trades] == [1]
