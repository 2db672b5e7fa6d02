"""Quotes, and what orders share with them."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(200, "{issue} is not traded on the T+0 market, so it takes no T+0 quote", unsent=why.INSTEAD(codes=[468])),
    plaza(204, "{issue} already has such a quote from {firm}", unsent=why.UNSTATED()),
    plaza(
        205,
        "No live order or quote has the id {got:int}",
        variants={"state": "Order {got:int} is {state}, and cannot take this step"},
        mend=(
            "Use the id from the reply that accepted it. If it has been filled, cancelled or has expired, send a new "
            "one."
        ),
        slots="got issue firm",
    ),
    plaza(
        209, "The best price of {issue} could not be worked out after the quote from {firm}", unsent=why.IMPOSSIBLE()
    ),
    plaza(
        212,
        "The change would leave order or quote {got:int} exactly as it is",
        mend="Change the price, the quantity or another term.",
        slots="got issue firm",
    ),
    plaza(213, "Order or quote {id:int} of {firm} in {issue} is accepted", slots="issue firm"),
    plaza(
        214,
        "Order or quote {id:int} of {firm} in {issue} is changed; its quantity was {old_qty:number}",
        slots="issue firm old_qty",
    ),
    plaza(
        215,
        "Order or quote {id:int} of {firm} in {issue} is cancelled, with {old_qty:number} unfilled",
        variants={
            "requested": (
                "The cancel of order {id:int} in {issue} may go out. Its {old_qty:number} stay reserved until the "
                "venue ends it"
            )
        },
        slots="issue firm old_qty",
    ),
    plaza(
        219,
        "leave cannot be {got:int} here: it takes {expected:list}",
        variants={"misfit": common.MISFIT},
        mend=(
            "Send 1 for the day, 65000 until withdrawn (not on T+0), or 0 for an order that must not rest (not for "
            "quotes)."
        ),
        slots="got",
    ),
    plaza(
        225,
        "Price {got:number} is off the step of {step:number}: the nearest prices are {below:number} and {above:number}",
        variants={"zero": "A limit order or a quote needs a price above 0"},
        mend="Send a price that is a whole number of the issue's price_step.",
        slots="got",
    ),
    plaza(
        227,
        "There is no payment condition '{got}': paycond takes {expected:list}",
        variants={"misfit": "paycond is a single Latin letter, not '{got}'"},
        mend="Use a letter from the bl_pay_condition section of Registry.",
        slots="got",
    ),
    plaza(
        229,
        "This quote cannot deliver through '{got}': dcc takes {expected:list}",
        mend=common.NAME_A_DEPOSITORY,
        slots="got",
    ),
    plaza(
        230,
        "{dcc} has a delivery term of its own, so delivery_days must be 0, not {got:int}",
        mend="Send delivery_days 0. The field is for delivery through the registrar or NBU.",
        slots="got",
    ),
    plaza(231, "An order or a quote needs a quantity above 0, not {got:number}", mend=common.GIVE_A_QUANTITY),
    plaza(
        233,
        "Price {got:number} would cross or lock the market: the best opposite quote is at {expected:number}",
        mend="Move the price, trade by the opposite quote, or send the quote again with flag 0 if you mean it.",
        slots="",
    ),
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
    plaza(239, "Quantity {got:number} is not a whole number of lots of {expected:number}", mend=common.WHOLE_LOTS),
    plaza(
        240,
        "The hidden quantity {got:number} is not a whole number of lots of {expected:number}",
        mend=common.WHOLE_LOTS,
    ),
    plaza(
        241,
        "Price {got:number} may have {digits:int} significant digits, with none after them",
        unsent=why.INSTEAD(codes=[225, 281]),
    ),
    plaza(
        242,
        "delivery_days is {got:int}, but this issue allows at most {expected:int}",
        mend="Keep within the issue's delivery_days, and within 10 for state bonds.",
    ),
    plaza(
        248,
        "{issue} cannot be delivered through '{got}'; it allows {expected:list}",
        mend="Choose a dcc whose bit is set in the issue's type. A blank dcc is the registrar, REESTR.",
        slots="clear issue",
    ),
    plaza(
        249,
        "Order or quote {id:int} is on the side {expected}, but the message says '{got}'",
        mend=common.REPEAT_THE_ORDER,
        slots="expected got",
    ),
    plaza(
        250,
        "Order or quote {id:int} does not belong to the firm '{got}' ({field})",
        mend="Check the id. Only the firm that sent an order or a quote may change or cancel it.",
        slots="expected got",
    ),
    plaza(
        251,
        "Order or quote {id:int} has {field} {expected}, but the message says '{got}'",
        mend=common.REPEAT_THE_ORDER,
        slots="expected got",
    ),
    plaza(252, "The quote stands in listing {expected}, not in {got}", unsent=why.NO_FIELD()),
    plaza(
        253,
        "Order or quote {id:int} has mm {expected:int}, and a change cannot make that {got:int}",
        mend=common.REPEAT_THE_ORDER,
        slots="expected got",
    ),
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
    plaza(
        481,
        "Listing {listing} does not take the payment condition {got}; it allows {expected:list}",
        mend="Use a paycond from the listing's allowed_pay_condition row in Registry.",
        slots="got listing expected",
    ),
    plaza(
        500,
        "{issue} trades in the auction, which takes orders and no classic quotes",
        mend="Send a MsgOrder, with quote_order 1 for T+0 or 2 for T+4.",
    ),
    plaza(
        505,
        "This paycond pays in {got:list}, but here {issue} settles in {expected} only",
        mend="For an auction order or a CCP quote, use the paycond of the issue's own currency.",
        slots="got expected",
    ),
    plaza(
        515,
        "For state bonds paycond {paycond} goes with dcc '{expected}', not '{got}'",
        mend="Send H with dcc NBU, or Z with a blank dcc (free delivery).",
        slots="paycond got",
    ),
)
