"""Quotes, and what orders share with them."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(200, "{issue} is not traded on the T+0 market, so it takes no T+0 quote", unsent=why.INSTEAD(codes=[468])),
    plaza(204, "The firm already quotes {issue} on the side {side}", unsent=why.UNSTATED()),
    plaza(209, "The best price of {issue} on the side {side} could not be worked out", unsent=why.IMPOSSIBLE()),
    plaza(
        234,
        "Price {got:number} is more than {percent:number}% away from {reference:number}",
        unsent=why.DATA(what=why.PRICE_BAND),
    ),
    plaza(
        235,
        "The quote is worth {got:number}; the least is {expected:number} {currency}",
        unsent=why.DATA(what=why.SIZE_BAND),
    ),
    plaza(
        236,
        "The quote is worth {got:number}; the most is {expected:number} {currency}",
        unsent=why.DATA(what=why.SIZE_BAND),
    ),
    plaza(
        238,
        "Price {got:number} is outside the day's band, {low:number} to {high:number}",
        unsent=why.DATA(what=why.PRICE_BAND),
    ),
    plaza(
        241,
        "Price {got:number} may have {digits:int} significant digits, with none after them",
        unsent=why.INSTEAD(codes=[225, 281]),
    ),
    plaza(252, "The quote stands in listing {expected}, not in {got}", unsent=why.INSTEAD(codes=[251])),
    plaza(254, "{issue} is in the T+0 listing {listing}, where dcc has to be GTS", unsent=why.INSTEAD(codes=[500])),
    plaza(262, "The venue has suspended hidden quantity in listing {listing}", unsent=why.OPERATOR()),
    plaza(
        272,
        "{issue} now shows a best bid of {bid:number} for {bid_qty:number} and a best ask of {ask:number} for "
        "{ask_qty:number}",
        slots="bid bid_qty ask ask_qty issue",
        unsent=why.OPERATOR(),
    ),
    plaza(279, "Editing the yield takes a permission that user {user} lacks", unsent=why.RIGHTS()),
    plaza(282, "{issue} takes only quotes of the kind {expected}", unsent=why.INSTEAD(codes=[468])),
    plaza(432, "Quotes of the kind {kind} are not taken for {issue}", unsent=why.INSTEAD(codes=[248, 500])),
    plaza(475, "A quote for {issue} has to settle through {expected}", unsent=why.INSTEAD(codes=[248])),
)
