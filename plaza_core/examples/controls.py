"""Plaza Core's own codes: firm controls, retries, and a router's reports."""

from typing import Any

from plaza_core.examples import market
from plaza_core.examples.orders import BETA_SELLS, CANCEL, MEETS, ORDER, T4_ORDER
from plaza_core.examples.scene import Scene
from plaza_core.examples.trades import REPORT


def _under(scene: Scene, **limits: Any) -> Scene:
    return scene.using(controls={"limits": {"currency": "RUR", **limits}})


def _control(msg: str, **fields: Any) -> Scene:
    return Scene({"msg": msg, **fields, "at": market.MORNING})


def is_not_a_block_trade(stake: Any) -> bool | None:
    """A user's rule with a bug: it forgets to answer False."""
    return True if stake.qty < 1000 else None


_FILL = _control("Fill", id=1, trade_id="77001", price="100.00", qty=20).using(router=True).after(ORDER)
_HALT = _control("Halt", firm_name="ALFA").after(ORDER)
_RESUME = _control("Resume", firm_name="ALFA")
_TWO_SECONDS_LATER = "2026-03-03T11:00:02"
_COLLARED = ORDER.using(controls={"limits": {"price_collar_pct": 5}, "issue": {"OILG": {"reference_price": "100"}}})
_LOSES = ORDER.after(
    MEETS, MEETS.but(firmID=3, firm_name="GAMA", price="90.00").after(ORDER.but(**BETA_SELLS, price="90.00"))
)
_IN_EUROS = {
    **market.new_issue(market.CLASSIC, price_currency="EUR"),
    "SettlPair": ({"firm_name": "ALFA", "settl_pair": "EUR", "depo_accounts": "DCC", "curr_code": "EUR"},),
}
_SLIVER = T4_ORDER.but(**BETA_SELLS, qty=1, res_qty=200_000)

EXAMPLES = (
    _FILL.accepted(0),
    _FILL.then().accepted(0),
    _control("OrderEnd", id=1).using(router=True).after(ORDER).accepted(0),
    _HALT.accepted(0),
    _HALT.using(router=True).accepted(0),
    _RESUME.after(_HALT).accepted(0),
    _control("Tick").accepted(0),
    CANCEL.using(router=True).accepted(215),
    ORDER.using(router=True).but(msg_action="U", id=1, qty=200).after(CANCEL).refused(205, msg_action="N", id=None),
    _under(ORDER, max_order_qty=500).spoilt(9001, qty=1000),
    _under(ORDER, max_order_value="50000").spoilt(9002, qty=1000),
    _COLLARED.spoilt(9003, price="110.00"),
    _COLLARED.spoilt(9004, **T4_ORDER.message),
    _under(ORDER.then(qty=50), max_position=150).spoilt(9005, qty=100),
    _under(ORDER.then(qty=50), max_open_value="15000").spoilt(9006, qty=100),
    _under(ORDER.then(), max_orders_per_second=1).refused(9007, at=_TWO_SECONDS_LATER),
    _under(ORDER.then(), duplicate_window_s=2).refused(9008, at=_TWO_SECONDS_LATER),
    _under(ORDER, restricted=["OILG"]).refused(9009, **T4_ORDER.message),
    ORDER.after(_HALT).refused(9010, _RESUME),
    _under(_LOSES, max_loss="500").refused(9010, _RESUME),
    ORDER.but(request_id="order-1").then(qty=200).refused(9011, request_id="order-2"),
    _FILL.spoilt(9012, id=2),
    _under(REPORT.using(rows=_IN_EUROS), max_order_value="50000").spoilt(
        9013, **market.NEWI, price_currency="EUR", payment_currency="EUR", settl_pair="EUR"
    ),
    _FILL.then(trade_id="77002", qty=30).spoilt(9014, trade_id="77001"),
    _control("OrderEnd", id=1).after(ORDER).refused(9015, **CANCEL.message),
    ORDER.using(own_rule=is_not_a_block_trade).spoilt(9016, qty=1000),
    T4_ORDER.after(_SLIVER).spoilt(9017, qty=150_000),
)
