"""Orders and the auction."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        203, "The order for {issue} on the side {side} would leave the book crossed", unsent=why.INSTEAD(codes=[384])
    ),
    plaza(
        210,
        "A market order for {issue} on the side {side} cannot wait in the book unless it is a stop",
        unsent=why.INSTEAD(codes=[420, 267]),
    ),
    plaza(221, "{got} is no way to wake a stop order for {issue}", unsent=why.NO_FIELD()),
    plaza(222, "{got} is no direction in which the price of {issue} could wake a stop order", unsent=why.NO_FIELD()),
    plaza(
        224,
        "{issue} takes orders, but quote_order {got:int} marks this message as a quote",
        unsent=why.INSTEAD(codes=[468]),
    ),
    plaza(
        232,
        "An order for {issue} on the side {side} cannot have the quantity {got:number}",
        unsent=why.INSTEAD(codes=[231]),
    ),
    plaza(256, "Orders for {issue} have met in the auction", unsent=why.INSTEAD(codes=[265, 266, 267])),
    plaza(
        258,
        "The order's accrued interest is {got:number} ({issue}, orders {id:int} and {other_id:int}), but the opposite "
        "order's is {expected:number}",
        unsent=why.NO_FIELD(),
    ),
    plaza(
        259,
        "The auction has nothing to meet the order for {issue} on the side {side}",
        unsent=why.INSTEAD(codes=[211, 420]),
    ),
    plaza(260, "The venue has suspended all-or-none orders in {issue}", unsent=why.OPERATOR()),
    plaza(261, "The venue has suspended market orders in {issue}", unsent=why.OPERATOR()),
    plaza(263, "The venue has suspended stops in {issue} that wake on the best bid or ask", unsent=why.OPERATOR()),
    plaza(264, "The venue has suspended stops in {issue} that wake on a trade", unsent=why.OPERATOR()),
    plaza(
        275,
        "Saved order {id:int} ({issue}, side {side}, price {price:number}, quantity {qty:number}) is back in the book "
        "already",
        unsent=why.NO_FIELD(),
    ),
    plaza(
        276,
        "The order to restore differs from the saved one: side {side} against {saved_side}, issue {issue_id:int} "
        "against {saved_issue_id:int}, firm {firm_id:int} against {saved_firm_id:int}",
        unsent=why.NO_FIELD(),
    ),
    plaza(286, "The venue has suspended all stop orders in {issue}", unsent=why.OPERATOR()),
    plaza(287, "{issue} takes no stop orders", unsent=why.UNSTATED()),
    plaza(501, "{issue} is not an auction issue", unsent=why.INSTEAD(codes=[278, 468])),
    plaza(
        504,
        "The order settles through {expected}, and a change cannot make that {got}",
        unsent=why.INSTEAD(codes=[468]),
    ),
    plaza(
        512,
        "{field} is {got:number}, which is not a whole number of lots of {lot:number}",
        unsent=why.INSTEAD(codes=[239, 240]),
    ),
)
