"""Orders and the auction."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        203, "The order for {issue} from {firm} would leave the book crossed", unsent=why.INSTEAD(codes=[265, 266, 267])
    ),
    plaza(
        210,
        "A market order for {issue} from {firm} cannot wait in the book unless it is a stop",
        unsent=why.INSTEAD(codes=[420, 267]),
    ),
    plaza(
        211,
        "The first order in the queue of {issue} cannot fill all {got:number} at this price, and the order is all or "
        "none",
        mend="Ask for no more than the best opposite order shows, at a price that reaches it; or send all_non 0.",
        slots="issue firm",
    ),
    plaza(
        217,
        "{issue} takes no order_type {got:int}: expected {expected:list}",
        variants={"misfit": common.MISFIT},
        mend="Send 1 for a limit order, 0 for a market order (auction only), or 2 for the closing price (T+0 only).",
        slots="got issue",
    ),
    plaza(
        220,
        "For this order in {issue} catalyst must be {expected:int}, not {got:int} (1 is active, 0 is a stop)",
        variants={"misfit": common.MISFIT},
        mend=(
            "Send catalyst 1 unless it is a stop order. Quotes and closing orders cannot be stops, and a change keeps "
            "the order's kind."
        ),
        slots="got",
    ),
    plaza(221, "{got} is no way to wake a stop order for {issue}", unsent=why.NO_FIELD()),
    plaza(222, "{got} is no direction in which the price of {issue} could wake a stop order", unsent=why.NO_FIELD()),
    plaza(
        223,
        "catalyst 0 makes this a stop order in {issue}, which needs an act_price above {got:number}",
        mend="Put the price that wakes the stop in act_price, or send catalyst 1 for an ordinary order.",
        slots="got issue",
    ),
    plaza(
        224,
        "{issue} takes orders, but quote_order {got:int} marks this message as a quote",
        unsent=why.INSTEAD(codes=[468]),
    ),
    plaza(
        226,
        "A T+0 market or stop purchase blocks max_asset, which must be at least {expected:number}, not {got:number}",
        variants={
            "sale": "In a T+0 market or stop sale max_asset is the quantity, {expected:number}, not {got:number}",
            "limit": "An active limit order has max_asset 0, not {got:number}",
        },
        mend=(
            "For a T+0 market or stop order put in max_asset the most money to spend, or the quantity to sell. "
            "Otherwise send 0."
        ),
        slots="got",
    ),
    plaza(
        232, "An order for {issue} from {firm} cannot have the quantity {got:number}", unsent=why.INSTEAD(codes=[231])
    ),
    plaza(
        237,
        "At this price a quantity of {got:number} is worth less than 0.01 {currency}",
        mend="Raise the quantity or the price.",
        slots="currency",
    ),
    plaza(256, "Orders for {issue} have met in the auction", unsent=why.INSTEAD(codes=[265, 266, 267])),
    plaza(
        258,
        "The order's accrued interest is {got:number} ({issue}, orders {id:int} and {other_id:int}), but the opposite "
        "order's is {expected:number}",
        unsent=why.NO_FIELD(),
    ),
    plaza(
        259, "The auction has nothing to meet the order for {issue} from {firm}", unsent=why.INSTEAD(codes=[211, 420])
    ),
    plaza(260, "The venue has suspended all-or-none orders in {issue}", unsent=why.OPERATOR()),
    plaza(261, "The venue has suspended market orders in {issue}", unsent=why.OPERATOR()),
    plaza(263, "The venue has suspended stops in {issue} that wake on the best bid or ask", unsent=why.OPERATOR()),
    plaza(264, "The venue has suspended stops in {issue} that wake on a trade", unsent=why.OPERATOR()),
    plaza(265, "The order is filled. Trades: {count:number}, for {volume:number} {currency}"),
    plaza(
        266,
        "The order is partly filled. Trades: {count:number}, for {volume:number} {currency}. The other {left:number} "
        "wait in the book",
    ),
    plaza(
        267,
        "The order is partly filled. Trades: {count:number}, for {volume:number} {currency}. The other {left:number} "
        "are dropped",
    ),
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
    plaza(
        277,
        "max_asset is {got:number}, but the order costs {expected:number} at its own price",
        mend="Raise max_asset to at least price × quantity.",
    ),
    plaza(
        283,
        "{issue} is a bond, and the anonymous T+4 market is for shares",
        mend="Trade the bond by a bilateral report. Orders on T+4 are for shares.",
    ),
    plaza(286, "The venue has suspended all stop orders in {issue}", unsent=why.OPERATOR()),
    plaza(287, "{issue} takes no stop orders", unsent=why.UNSTATED()),
    plaza(
        420,
        "Order {id:int} of {firm} in {issue} met nothing, and is dropped because it may not rest",
        slots="issue firm",
    ),
    plaza(
        468,
        "{issue} takes quote_order {expected:int}, not {got:int} (0 is classic, 1 is T+0, 2 is T+4)",
        variants={"misfit": common.MISFIT},
        mend="Send the quote_order of the issue's market.",
        slots="issue firm got",
    ),
    plaza(
        470,
        "A market or all-or-none order never rests, so it cannot hide {got:number} in res_qty",
        mend="Put the whole quantity in qty, and send res_qty 0.",
    ),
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
