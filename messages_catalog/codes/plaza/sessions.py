"""Sessions and the trading day."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(99, "CCP quotes are taken only between {start:time} and {end:time}", unsent=why.INSTEAD(codes=[98])),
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
    plaza(485, "Evening trading in listing {listing} is over", unsent=why.TIMER()),
    plaza(486, "Evening trading in listing {listing} is open", unsent=why.TIMER()),
    plaza(
        529,
        "Wait {minutes:int} min before the next order: from {start:time} until {end:time}",
        unsent=why.DATA(what=why.WAITING_TIME),
    ),
    plaza(
        531,
        "Price {got:number} differs from the closing auction's, which is {expected:number}",
        unsent=why.INSTEAD(codes=[532]),
    ),
)
