"""Trade reports: their terms and outcomes."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(294, "The venue has thrown out trade {id:int} in {issue}", slots="issue id", unsent=why.OPERATOR()),
    plaza(297, "Repo and T+N reports through a gateway take a permission that user {user} lacks", unsent=why.RIGHTS()),
    plaza(
        300,
        "A trade at {got:number} is outside the allowed prices, {low:number} to {high:number}",
        unsent=why.DATA(what=why.PRICE_BAND),
    ),
    plaza(305, "The trade date {got:date} is in the past: today is {today:date}", unsent=why.NO_FIELD()),
    plaza(306, "The trade is dated {got:date}, when the venue is closed", unsent=why.INSTEAD(codes=[419])),
    plaza(337, "This report is not one that can be deleted", unsent=why.INSTEAD(codes=[335])),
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
    plaza(429, "Trade {id:int} now has the market mark {market:int}", unsent=why.OPERATOR()),
    plaza(430, "The venue has suspended the deletion of reports; try again later", unsent=why.OPERATOR()),
    plaza(509, "{issue} settles only as T+0 (GTS) or as T+N", unsent=why.INSTEAD(codes=[324])),
)
