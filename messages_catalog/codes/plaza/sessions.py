"""Sessions and the trading day."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        98,
        "Listing {listing} takes no quotes at {got:moment}. Its hours on working days: {expected:list}",
        mend=common.WAIT_FOR_A_SESSION,
        slots="start end",
    ),
    plaza(99, "CCP quotes are taken only between {start:time} and {end:time}", unsent=why.INSTEAD(codes=[98])),
    plaza(
        100,
        "Listing {listing} takes no orders at {got:moment}. Its hours on working days: {expected:list}",
        mend=common.WAIT_FOR_A_SESSION,
        slots="start end",
    ),
    plaza(
        101,
        "The closing session ({hours}) is over, and the evening takes no order at the closing price",
        mend=common.NO_CLOSING_ORDER_NOW,
        slots="start end",
    ),
    plaza(
        102,
        "Listing {listing} takes no reports at {got:moment}. Its hours on working days: {expected:list}",
        mend=common.WAIT_FOR_A_SESSION,
        slots="start end",
    ),
    plaza(103, "CCP reports are taken only between {start:time} and {end:time}", unsent=why.INSTEAD(codes=[102])),
    plaza(104, "Trading by quote is open only between {start:time} and {end:time}", unsent=why.INSTEAD(codes=[102])),
    plaza(105, "LegalLimit is closed to uploads between {start:time} and {end:time}", unsent=why.OPERATOR()),
    plaza(
        106,
        "The call auction takes crossing orders only between {start:time} and {end:time}",
        unsent=why.DATA(what=why.CALL_AUCTION),
    ),
    plaza(107, "T+0 quotes may change only between {start:time} and {end:time}", unsent=why.INSTEAD(codes=[100])),
    plaza(108, "T+0 reports are taken only between {start:time} and {end:time}", unsent=why.INSTEAD(codes=[102])),
    plaza(
        109,
        "Transfers to and from the delivery register run only between {start:time} and {end:time}",
        unsent=why.DATA(what=why.DELIVERY_REGISTER),
    ),
    plaza(202, "Quoting is closed right now", unsent=why.INSTEAD(codes=[98])),
    plaza(255, "T+0 quotes taken off the book: {count:number}", unsent=why.TIMER()),
    plaza(257, "The venue has halted trading in depository group {group}", unsent=why.OPERATOR()),
    plaza(
        273,
        "The post-close session (from {start:time}) takes only limit orders that last until cancelled",
        unsent=why.INSTEAD(codes=[532]),
    ),
    plaza(
        274,
        "The auction, {start:time} to {end:time}, has to fit inside the hours for orders, {opens:time} to "
        "{closes:time}",
        unsent=why.OPERATOR(),
    ),
    plaza(
        280,
        "{issue} has had no auction trade today, so there is no average price to close at",
        mend=(
            "The closing session opens only for an issue that has traded that day. Send a limit order in another "
            "session."
        ),
        slots="traded traded",
    ),
    plaza(340, "Listing {listing} has its closing prices computed anew", unsent=why.OPERATOR()),
    plaza(341, "The closing prices are computed anew for a day without trading", unsent=why.OPERATOR()),
    plaza(342, "The repo clean-up has run on {day:date}, a day without trading", unsent=why.TIMER()),
    plaza(343, "Repo trades taken out by the clean-up: {count:number}", unsent=why.TIMER()),
    plaza(344, "The T+N clean-up has run on {day:date}, a day without trading", unsent=why.TIMER()),
    plaza(345, "T+N trades taken out by the clean-up: {count:number}", unsent=why.TIMER()),
    plaza(346, "Repurchases that became overdue (BAX): {count:number}", unsent=why.TIMER()),
    plaza(366, "A new trading day has begun", unsent=why.TIMER()),
    plaza(382, "Unconfirmed T+0 reports that became DEL: {count:number}", unsent=why.TIMER()),
    plaza(387, "The venue has suspended {issue} for the time being", unsent=why.OPERATOR()),
    plaza(
        419,
        "The venue is closed on {got:date}; the next working day is {expected:date}",
        mend="Send it on a working day of the venue's calendar.",
        slots="got",
    ),
    plaza(485, "Evening trading in listing {listing} is over", unsent=why.TIMER()),
    plaza(486, "Evening trading in listing {listing} is open", unsent=why.TIMER()),
    plaza(
        487,
        "State bonds have no evening session: e_s must be {expected:int}, not {got:int}",
        variants={"misfit": common.MISFIT},
        mend="Send e_s 0, or 1 to stay for the evening where the listing has one.",
        slots="got",
    ),
    plaza(
        488,
        "Pair {pair} may not trade in the evening session: its night_allowed is N",
        mend="Use a pair with night_allowed Y, or trade by day with e_s 0.",
    ),
    plaza(
        489,
        "This report in {issue} must wait: the evening session ({start:time}–{end:time}) takes no repo, T+N or bond "
        "trades",
        mend=common.WAIT_FOR_THE_MAIN_SESSION,
    ),
    plaza(
        490,
        "T+0 orders in the bond {issue} are taken in the main session ({hours}), not in the evening",
        mend=common.WAIT_FOR_THE_MAIN_SESSION,
        slots="issue start end",
    ),
    plaza(
        507,
        "In the evening session ({start:time}–{end:time}) a CCP trade in {issue} cannot deliver on the same day",
        mend="Deliver on a later day, as the CCP's term says, or send it during the main session.",
        slots="",
    ),
    plaza(
        529,
        "Wait {minutes:int} min before the next order: from {start:time} until {end:time}",
        unsent=why.DATA(what=why.WAITING_TIME),
    ),
    plaza(
        531, "Price {got:number} differs from the closing auction's, which is {expected:number}", unsent=why.UNSTATED()
    ),
    plaza(
        532,
        "The closing session ({hours}) takes only orders with {field} {expected:int}, not {got:int}",
        mend="Send order_type 2 with e_s 0, which trades at the day's average price, or wait for the next session.",
        slots="start end",
    ),
    plaza(
        537,
        "order_type 2 is for the closing session ({hours}), and the main session is on now",
        mend=common.NO_CLOSING_ORDER_NOW,
        slots="",
    ),
)
