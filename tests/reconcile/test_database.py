"""A database as one side."""

from contextlib import closing
from urllib.parse import urlsplit

import pytest

from messages_catalog.replies import canonical_text
from plaza_core import PlazaError
from plaza_core.reconcile.run import Given, reconcile
from plaza_core.reconcile.settings import Settings
from tests.reconcile.helpers import SHARE, compare, outline, write
from tests.storage.conftest import db, postgres, sqlite  # noqa: F401 - fixtures
from tests.support import CASES, case_lines, engine, order


@pytest.mark.parametrize("case", ["trades/classic", "trades/otc", "trades/pseudo-repo", "markets/repo"])
def test_a_database_matches_its_own_trade_table(tmp_path, case):
    with engine(db=tmp_path / "day.db") as venue:
        venue.submit_many([line["send"] for line in case_lines(CASES / f"{case}.jsonl") if "send" in line])
        rows = [{name: canonical_text(value) for name, value in row.items()} for row in venue.table("Trade")]
    assert len(rows) > 1
    assert compare(tmp_path, tmp_path / "day.db", rows)["matched"] == len(rows)
    rows[1]["qty"] += "1"
    (found,) = compare(tmp_path, rows, tmp_path / "day.db")["breaks"]
    assert (found["id"], found["theirs_row"], list(found["fields"])) == ("2", 2, ["qty"])


def test_either_kind_of_database_is_a_side(tmp_path, db):  # noqa: F811
    with engine(db=db) as venue:
        venue.submit_many([line["send"] for line in case_lines(CASES / "markets/repo.jsonl") if "send" in line])
        rows = [{name: canonical_text(value) for name, value in row.items()} for row in venue.table("Trade")]
    rows[1]["qty"] += "1"
    theirs = Given(str(write(tmp_path / "theirs.csv", rows)))
    with closing(reconcile(Given(db), theirs, Settings())) as outcome:
        assert [(found.id, list(found.fields)) for found in outcome.breaks] == [("2", ["qty"])]
        assert outcome.matched == len(rows) - 1
        password = urlsplit(db).password
        assert password is None or password not in outcome.sides["ours"].shown_name


def test_a_routers_fills_against_the_brokers_file(tmp_path):
    numbers = ["9007199254740993001", "9007199254740993002"]
    with engine(db=tmp_path / "router.db", router=True) as gate:
        placed = gate.submit(order(price="101.50", qty=400))
        assert gate.observe({"msg": "Fill", "id": placed.id, "trade_id": numbers[0], "price": "101.50", "qty": 200})
    result = compare(tmp_path, tmp_path / "router.db", [SHARE | {"id": number} for number in numbers])
    assert (result["matched"], outline(result)) == (1, [("only_theirs", None, 3, None)])


def test_a_database_without_trades_is_refused(tmp_path):
    engine(db=tmp_path / "new.db").close()
    with pytest.raises(PlazaError, match="holds no trades"):
        compare(tmp_path, tmp_path / "new.db", [SHARE])
