"""Each table as one firm may see it."""

import pytest

from plaza_core.views import COLUMNS
from tests.engine.markets import t4_order, with_evenings, with_issue
from tests.engine.test_order_machines import REPO_QUOTE
from tests.engine.test_order_rules import MONEY
from tests.engine.test_trade_machines import WAYS, arrive
from tests.support import accept, engine, faults, limit, order, report, step, tick

# §7.4: a status's name for the initiator, and for the counterparty.
SIDES = """NEW UNC ADV, COM COM CAC, VXI VXI CPI, VXC CPC VXC, CXL CXL CXL, DEL DEL CLR, ONE ONE, NEI UNI ADI,
COB COB CAB, BAC BAC BAK, BAA BAA BAF, BAX BAX BAZ, BAY BAY BAH, NEO UNO ADO, EOM EOM EOM, EOA EOA EOF,
NEN UNN AND, NOM NOM NOM, CON CON CON"""


def seen(venue, table, firm, *columns):
    return [tuple(row[name] for name in columns) for row in venue.table(table, firm)]


@pytest.mark.parametrize("names", [line.split() for line in SIDES.split(",")], ids=lambda names: names[0])
def test_each_side_has_its_own_name_for_a_status(names):
    venue, trade_id = arrive(*next((lifecycle, way) for lifecycle, way, status in WAYS if status == names[0]))
    views = (seen(venue, "Trade", firm, "id", "status_name") for firm in (None, "ALFA", "BETA", "GAMA", ""))
    assert [name for view in views for row_id, name in view if row_id == trade_id] == names


def test_a_side_sees_only_its_own_pair_memo_and_reference():
    venue, private = engine(), [f"{side}_{name}" for side in ("init", "conf") for name in ("pair", "memo", "ext_id")]
    accept(venue, report(memo="ours", ext_id=1))
    accept(venue, step(venue, 1, "A", False, memo="theirs", ext_id=2, settl_pair="USD2"))
    assert seen(venue, "Trade", "ALFA", *private) == [("USD", "ours", 1, None, None, None)]
    assert seen(venue, "Trade", "BETA", *private) == [(None, None, None, "USD2", "theirs", 2)]


@pytest.mark.parametrize(
    ("properties", "stored", "named_in_trades"),
    [("", (1, 1), True), ("N_VIS", (0, 0), False), ("N_VISQ", (2, 2), True)]
    + [(name, (stored, 1), name == "N_VISQ_NO") for name, stored in (("N_VIS_NO", 0), ("N_VISQ_NO", 2))],
)
@pytest.mark.parametrize("visible", [0, 1])
def test_the_five_cases_of_visibility(properties, stored, named_in_trades, visible):
    venue = engine(reference=with_issue(f"5,OILS,SHS,268437504,STD,USD,1,RUR,1,0.01,4,STD,1,{properties}"))
    accept(venue, t4_order(visible=visible), t4_order("BETA", "A", qty=1))
    shown = stored[visible]
    assert seen(venue, "Quote", "BETA", "visible", "firm_name") == [(shown, "ALFA" if shown == 1 else None)]
    assert seen(venue, "Quote", "ALFA", "visible", "firm_name") == [(shown, "ALFA")]
    other = ("ALFA", 1) if named_in_trades else (None, None)
    assert seen(venue, "Trade", "BETA", "init_name", "conf_name", "conf_quoteID") == [("BETA", *other)]
    assert seen(venue, "Trade", "ALFA", "init_name", "conf_name") == [("BETA" if named_in_trades else None, "ALFA")]
    accept(venue, step(venue, 1, "D"))
    assert faults(venue.check(step(venue, 1, "D"))) == [(334, "myID", "BETA", "ALFA" if named_in_trades else "—")]


def test_others_see_no_hidden_quantity_no_stop_and_no_suspended_order():
    venue, columns = engine(reference=with_evenings()), ("id", "qty", "res_qty", "blocked", "settl_pair", "memo")
    accept(venue, order(res_qty=20, memo="m"), order("GAMA"), order(price="99"), order("BETA", "A", "101"))
    accept(venue, order(catalyst=0, act_price=101, max_asset=1000), t4_order(leave=65000))
    assert seen(venue, "Quote", "ALFA", *columns)[0] == (1, 10, 20, 3000, "G1", "m")
    assert seen(venue, "Quote", "BETA", *columns)[0] == (1, 10, None, None, None, None)
    assert [len(seen(venue, "Quote", firm, "id")) for firm in ("ALFA", "BETA")] == [6, 5]
    levels = [("A", 101, 10, 1), ("B", 100, 20, 2), ("B", 99, 10, 1), ("B", 5, 10, 1)]
    assert seen(venue, "Aggregate", "BETA", "type", "price", "qty", "orders") == levels
    accept(venue, tick(3, "19:00"))
    assert [seen(venue, "SaveOrder", firm, "id") for firm in ("ALFA", "BETA")] == [[(6,)], []]


def test_a_repo_quote_is_public_but_for_its_pair_and_notes():
    venue = engine()
    accept(venue, REPO_QUOTE | {"memo": "m", "wks": "desk"})
    columns = ("firm_name", "qty", "settl_pair", "memo", "wks")
    assert seen(venue, "RepoQuotes", "ALFA", *columns) == [("ALFA", 100, "G1", "m", "desk")]
    assert seen(venue, "RepoQuotes", "BETA", *columns) == [("ALFA", 100, None, None, None)]


@pytest.mark.parametrize("table", ["Asset", "AssetIO", "Limit", "Fill", "Position", "KillSwitch"])
def test_the_other_tables_show_a_firm_only_its_own_rows(table):
    venue, owner = engine(router=True), "my_firm" if table == "Limit" else "firm_name"
    for number, (firm, other) in enumerate((("ALFA", "BETA"), ("BETA", "ALFA")), 1):
        accept(venue, MONEY | {"f_name": firm}, limit(firm, other), order(firm), {"msg": "Halt", "firm_name": firm})
        accept(venue, {"msg": "Fill", "id": number, "trade_id": "1", "price": 100, "qty": 10})
    everything = list(venue.table(table))
    assert list(venue.table(table, "BETA")) == [row for row in everything if row[owner] == "BETA"] != everything
    assert tuple(next(venue.table(table, "BETA"))) == COLUMNS[table]


def test_everyone_sees_a_general_halt():
    venue = engine()
    accept(venue, {"msg": "Halt"})
    assert seen(venue, "KillSwitch", "BETA", "firm_name", "halted") == [("", True)]


def test_an_unknown_table_is_an_error_that_lists_the_known():
    with pytest.raises(ValueError, match=r"'Trades'.*Trade, Quote"):
        engine().table("Trades")
