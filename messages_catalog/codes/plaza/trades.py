"""Trade reports: their terms and outcomes."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        289,
        "A trade's type cannot be '{got}' here: expected {expected}",
        variants={"differs": "Trade {id:int} is of type {expected}, but the message says {got}"},
        mend="Send type B (bilateral), Q (by quote) or C (OTC). A later message repeats the trade's type.",
        slots="got",
    ),
    plaza(290, "Trade {id:int} in {issue} is registered, with the status {status}", slots="issue id"),
    plaza(291, "Trade {id:int} in {issue} is confirmed, and is {status} now", slots="issue id"),
    plaza(292, "The change to trade {id:int} in {issue} is recorded; its status is {status}", slots="issue id"),
    plaza(293, "The request to cancel trade {id:int} in {issue} is accepted, and it is {status} now", slots="issue id"),
    plaza(294, "The venue has thrown out trade {id:int} in {issue}", slots="issue id", unsent=why.OPERATOR()),
    plaza(297, "Repo and T+N reports through a gateway take a permission that user {user} lacks", unsent=why.RIGHTS()),
    plaza(
        299,
        "A trade's price must be above 0, not {got:number}",
        mend="Fill in price: for one share, or for a bond as a percentage of its face value.",
    ),
    plaza(
        300,
        "A trade at {got:number} is outside the allowed prices, {low:number} to {high:number}",
        unsent=why.DATA(what=why.PRICE_BAND),
    ),
    plaza(301, "A trade's quantity must be above 0, not {got:number}", mend=common.GIVE_A_QUANTITY),
    plaza(
        302,
        "The volume is {got:number}, but the terms give {expected:number} {currency}",
        mend=(
            "Compute price × qty, or for a bond (price / 100 × nominal + NKD) × qty; convert it to the payment "
            "currency; then round once, half up, to 2 places."
        ),
        slots="got",
    ),
    plaza(305, "The trade date {got:date} is in the past: today is {today:date}", unsent=why.NO_FIELD()),
    plaza(306, "The trade is dated {got:date}, when the venue is closed", unsent=why.UNSTATED()),
    plaza(
        323,
        "A new report of this kind becomes {result}, so its status is {expected:int} or 0, not {got:int}",
        mend="Send status 0 with a new report: the venue sets the status itself.",
        slots="got",
    ),
    plaza(337, "This report is not one that can be deleted", unsent=why.INSTEAD(codes=[335])),
    plaza(
        368,
        "The counterparty has reported this trade already, as number {id:int}: confirm that report",
        mend="Send msg_action A with the id and status of the counterparty's report.",
        slots="",
    ),
    plaza(
        369,
        "A T+0 report needs a counterparty, but contraID is 0",
        mend="Put the counterparty's id from the Firm table in contraID.",
    ),
    plaza(
        371,
        "type_ext '{got}' does not fit this trade in {issue} with dcc '{dcc}': expected '{expected}'",
        variants={
            "misfit": common.MISFIT,
            "differs": "Trade {id:int} has type_ext '{expected}', but the message says '{got}'",
        },
        mend=(
            "Leave type_ext blank for an ordinary trade. R (repo) and N (T+N) go with dcc GTS, and P (pseudo-repo) "
            "with state bonds."
        ),
        slots="got dcc",
    ),
    plaza(373, "Trade {id:int} in {issue} has moved from {previous} to {status}", slots="previous id status"),
    plaza(
        374,
        "One firm stands on both sides: the initiator is {initiator:int} and the confirmator is {confirmator:int}",
        unsent=why.INSTEAD(codes=[384]),
    ),
    plaza(
        381,
        "The report has to stand {minutes:int} min before it is deleted: from {start:time} until {end:time}",
        unsent=why.DATA(what=why.WAITING_TIME),
    ),
    plaza(
        392,
        "A member cannot report a trade of type {got} in {issue} (listing {listing}): use type {expected}",
        mend=(
            "Report it as type B. The venue alone makes trades of types A and I, and the T+0 market has no OTC reports."
        ),
        slots="got listing",
    ),
    plaza(429, "Trade {id:int} now has the market mark {market:int}", unsent=why.OPERATOR()),
    plaza(430, "The venue has suspended the deletion of reports; try again later", unsent=why.OPERATOR()),
    plaza(
        471,
        "An OTC report's memo needs one of the marks {expected:list}, and '{got}' has none",
        mend="Put OTC-PP, OTC-PT, OTC-PA or OTC-AA in memo, in Latin capitals.",
        slots="",
    ),
    plaza(
        472,
        "The memo's mark '{got}' names no known capacity: expected {expected:list}",
        variants={
            "impossible_date": (
                "The memo's mark '{got}' holds a date that does not exist; the order is year, month, day"
            ),
            "future_date": "The memo's mark '{got}' dates the trade in the future: today is {expected:date}",
        },
        mend="Write OTC- and PP, PT, PA or AA. For a trade of an earlier day add its date: OTC-PP-2026/03/02.",
        slots="mark",
    ),
    plaza(509, "{issue} settles only as T+0 (GTS) or as T+N", unsent=why.INSTEAD(codes=[324])),
    plaza(
        533,
        "MsgTradeSingle with action {msg_action} cannot have status {got:int}: expected {expected:list}",
        variants={
            "id": (
                "MsgTradeSingle with action {msg_action} cannot have id {got:int}: N takes 0, and any other action a "
                "trade's id"
            ),
            "state_bond": (
                "Issue {got:int} is a state bond, for which MsgTradeSingle is not allowed: send two MsgTrade messages"
            ),
        },
        mend=(
            "Send the status that goes with the action: for N it is 1, 14 (T+0 and repo) or 24 (T+N); for D, 2; for A "
            "and U, 19 or 22; for T, 25."
        ),
        slots="id status type_ext init_action",
    ),
)
