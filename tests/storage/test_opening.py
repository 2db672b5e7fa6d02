"""What is not a database of ours, in this mode and format, is refused and left alone."""

import sys
import traceback
from pathlib import Path

import pytest

from plaza_core import Engine, PlazaError
from plaza_core.storage.address import is_database, shown_address
from tests.storage.support import MARKET, plaza, sql, write_lines
from tests.support import TUESDAY, engine, market, order


@pytest.mark.parametrize("content", [b"id,price\n" * 200, b"x", b"SQLite format 3\x00" + b"\xff" * 200])
def test_a_file_that_is_no_database(sqlite, content):
    Path(sqlite).write_bytes(content)
    with pytest.raises(PlazaError, match="other than a Plaza Core database"):
        Engine(market(), db=sqlite)
    assert [path.read_bytes() for path in Path(sqlite).parent.iterdir()] == [content]


def test_a_folder_or_a_place_that_does_not_exist(tmp_path):
    for path in (tmp_path, tmp_path / "none" / "plaza.db"):
        with pytest.raises(PlazaError, match=str(path)):
            Engine(market(), db=path)


def test_someone_elses_database(db):
    sql(db, "CREATE TABLE theirs (x int)")
    with pytest.raises(PlazaError, match="other than a Plaza Core database"):
        Engine(market(), db=db)
    with pytest.raises(PlazaError):
        sql(db, "SELECT * FROM plaza_journal")


@pytest.mark.parametrize("read_only", [False, True])
def test_a_newer_format(db, read_only):
    engine(db=db).close()
    sql(db, "UPDATE plaza_format SET version_num = '7'")
    with pytest.raises(PlazaError, match="has format 7, and this version reads format 1"):
        Engine(market(), db=db, read_only=read_only)


@pytest.mark.parametrize(("router", "advice"), [(True, "with --router"), (False, "without --router")])
def test_the_other_mode(db, router, advice):
    engine(db=db, router=router).close()
    with pytest.raises(PlazaError, match=advice):
        Engine(market(), db=db, router=not router)
    Engine(market(), db=db, router=router).close()


def test_a_damaged_cell_is_an_error_not_a_traceback(sqlite):
    engine(db=sqlite).close()
    sql(sqlite, "UPDATE plaza_asset SET free = 'plenty'")
    with pytest.raises(PlazaError, match="cannot be read"):
        Engine(market(), db=sqlite)


@pytest.mark.parametrize("address", ["", ":memory:", "mysql://u:hunter2@127.0.0.1/x", "dbname=x password=hunter2"])
def test_an_address_that_could_keep_nothing(address):
    with pytest.raises(PlazaError, match="path of a SQLite file, or a URL") as error:
        Engine(market(), db=address)
    assert "hunter2" not in str(error.value)


def test_reading_creates_no_database(capsys, sqlite, tmp_path):
    file = write_lines(tmp_path / "in.jsonl", [order(at=TUESDAY)])
    for words in (["verify"], ["history", 1], ["check", file, "--ref", MARKET]):
        ran = plaza(capsys, *words, "--db", sqlite)
        assert (ran.status, "no such database" in ran.err) == (2, True)
    with pytest.raises(PlazaError):
        Engine(market(), db=sqlite, controls={"limits": {"max_qty": 1}})
    assert list(tmp_path.iterdir()) == [file]


def test_check_reads_beside_a_writer(capsys, db, tmp_path):
    file = write_lines(tmp_path / "in.jsonl", [order(settl_pair="G2")])
    with engine(db=db) as writer:
        assert writer.submit(order(settl_pair="G2", qty=500))
        ran = plaza(capsys, "check", file, "--ref", MARKET, "--db", db, "--json")
    assert (ran.status, ran.replies[0]["reply_num"]) == (1, 244)


@pytest.mark.parametrize(
    "password", ["hunter2", "hun@ter2", "hun/ter2", "hun%zzter2", "hun%40ter2", "hun?ter2", "hun ter2"]
)
@pytest.mark.parametrize("form", ["postgresql://me:{}@/x?host={}", "postgresql+psycopg://me@/x?password={}&host={}"])
def test_no_message_holds_a_password(tmp_path, form, password):
    """The host is an empty folder of ours, in which no server has its socket."""
    url = form.format(password, tmp_path)
    with pytest.raises(PlazaError) as error:
        Engine(market(), db=url)
    told = "".join(traceback.format_exception(error.value))
    assert "ter2" not in told and "hun" not in told


def test_a_wrong_password_is_named_as_the_cause(postgres):
    user, _, place = postgres.rpartition("@")
    if user.count(":") < 2:
        pytest.skip("this server asks for no password")
    with pytest.raises(PlazaError, match="authentication failed") as error:
        Engine(market(), db=f"{user}hunter2@{place}")
    assert "hunter2" not in str(error.value)


def test_a_missing_driver_names_its_extra(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    monkeypatch.delitem(sys.modules, "plaza_core.storage.postgres", raising=False)
    with pytest.raises(PlazaError, match=r"pip install 'psycopg\[binary\]'"):
        Engine(market(), db=f"postgresql:///x?host={tmp_path}")


def test_addresses(tmp_path):
    odd = tmp_path / "база ?#%20.db"
    engine(db=f"sqlite:///{odd}").close()
    assert is_database(odd) and is_database("postgres://h/x")
    assert not is_database(MARKET / "Asset.csv") and not is_database("-")
    assert shown_address(Path("postgresql://me:secret@host:5/x?password=secret")) == "postgresql://host:5/x"
