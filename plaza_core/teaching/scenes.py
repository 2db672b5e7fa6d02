"""The walk-throughs' settings: a first report, the moments that time can move to, and the messages on offer."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from messages_catalog.enums import Clear, Side
from messages_catalog.replies import canonical_text
from plaza_core.examples import market
from plaza_core.examples.quotes import QUOTE
from plaza_core.examples.scene import Record, Scene
from plaza_core.examples.trades import BOND_REPORT, OTC, REPORT, T0_REPORT
from rules.formulas import ONE, add, multiply

FIRMS = {"ALFA": market.FROM_ALFA, "BETA": market.FROM_BETA}
_REPEATED = (
    *("id", "status", "type", "type_ext", "issueID", "issue_name", "price", "qty", "volume", "nkd_1"),
    *("price_currency", "payment_currency", "clear", "dcc", "delivery_date", "rate"),
)


class Walk(NamedTuple):
    """ALFA sends one of the `openings`. After that each firm may try each of the `actions`, allowed or not."""

    openings: tuple[Scene, ...]
    actions: str
    later: tuple[str, ...] = ()
    setup: tuple[Record, ...] = ()


def _limit(firm: str, contra: str) -> Record:
    unbounded = dict.fromkeys(("total_unlimited", "shs_unlimited", "shs_bid", "shs_ask"), 1)
    return {"msg": "MsgLimit", "my_firm": firm, "contra_firm": contra, **unbounded}


_LOAN = {"repo_action": "5", "rate": "18.25", "delivery_date": "2026-03-06"}
_BONDS = BOND_REPORT.but(i_code=market.UAB1_CODE)
_FREE = {"clear": Clear.REESTR.value, "dcc": ""}
_PSEUDO = _BONDS.but(type_ext="P", nkd_1=None, volume="9850.00", **_LOAN)
_OVERDUE, _TOO_LATE = "2026-03-10T11:00:00", "2026-03-17T11:00:00"

WALKS = {
    "classic": Walk(
        (REPORT, REPORT.but(type="Q", init_quoteID=1)),
        "ADU",
        (market.NEXT_DAY,),
        (_limit("ALFA", "BETA"), _limit("BETA", "ALFA"), QUOTE.message),
    ),
    "free_delivery": Walk((_BONDS.but(**_FREE),), "ADUB"),
    "nbu": Walk((_BONDS,), "ABDU"),
    "otc": Walk((OTC,), "AD"),
    "pseudo_repo_nbu": Walk((_PSEUDO,), "ABDU", (_OVERDUE,)),
    "pseudo_repo_free": Walk((_PSEUDO.but(**_FREE),), "ADU", (_OVERDUE,)),
    "t0": Walk((T0_REPORT,), "ADU", (market.EVENING,)),
    "t_n": Walk((T0_REPORT.but(type_ext="N", delivery_date="2026-03-06"),), "TADU", (market.FRIDAY,)),
    "repo": Walk(
        (T0_REPORT.but(type_ext="R", price="100", volume="10000.00", **_LOAN),),
        "ADUMR",
        (market.FRIDAY, _OVERDUE, _TOO_LATE),
    ),
}


def messages_about(trade: Mapping[str, Any], walk: Walk) -> Iterator[tuple[str, Record]]:
    """What each firm would send for each action: the trade's terms as they stand, from its own side."""
    opening = walk.openings[0].message
    for firm in filter(None, (trade["init_name"], trade["conf_name"])):
        initiates = firm == trade["init_name"]
        side = trade["init_action" if initiates else "conf_action"]
        own = {
            "action": side,
            "contraID": FIRMS[firm]["contraID"] if trade["conf_name"] else 0,
            "repo_action": trade["repo_action"] if initiates else trade["repo_action"].counterpart,
            "i_code": opening.get("i_code") if side is Side.SELL else None,
            "settl_pair": opening["settl_pair"],
        }
        terms = {name: trade[name] for name in _REPEATED} | {**FIRMS[firm], **own}
        for action in walk.actions:
            fields = {"msg": "MsgTrade", "msg_action": action, **terms, **_news(action, trade, opening)}
            yield firm, {name: _plain(value) for name, value in fields.items() if value}


def _news(action: str, trade: Mapping[str, Any], opening: Record) -> dict[str, Any]:
    """A change always asks for the same new terms, so that a walk-through has an end."""
    if action == "U" and not trade["trade_ref"]:
        doubled = 2 * opening["qty"]
        return {"qty": doubled, "volume": multiply(trade["volume"], doubled // trade["qty"])}
    if action == "M":
        return {"new_price": add(ONE, int(opening["price"])), "new_delivery_date": trade["delivery_date"]}
    if trade["new_delivery_date"] and action in "AR":
        return {name: trade[name] for name in ("new_price", "new_delivery_date")}
    return {}


def _plain(value: object) -> object:
    return int(value) if isinstance(value, int) else canonical_text(value)
