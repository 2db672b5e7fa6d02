"""Plaza Core's own codes. The venue has none of them, and the text of each refusal says whose it is."""

from messages_catalog.codes.declare import core

CODES = (
    core(
        0,
        "Accepted",
        variants={
            "withdrawal": "{firm} has withdrawn {amount:number} {asset}",
            "fill": "Fill {trade_id} of order {id:int} is counted",
            "repeated_fill": "Fill {trade_id} of order {id:int} was counted before: nothing changes",
            "order_end": "Order {id:int} has ended, and reserves nothing now",
            "halt": "Trading is halted for {firm}. Orders cancelled: {orders:list}",
            "halt_router": "Trading is halted for {firm}. Orders to cancel at the venue: {orders:list}",
            "resume": "Trading is resumed for {firm}",
            "tick": "The clock has moved on",
            "controls": "The new firm controls are in force",
            "moex_order": "The order for {issue} on board {board} passes every check",
        },
    ),
    core(
        9001,
        "Plaza Core: quantity {got:number} is over the firm's limit of {expected:number} (max_order_qty)",
        mend="Send a smaller quantity. Hidden quantity counts too.",
    ),
    core(
        9002,
        "Plaza Core: a value of {got:number} {currency} is over the firm's limit of {expected:number} "
        "(max_order_value)",
        mend="Send a smaller order.",
    ),
    core(
        9003,
        "Plaza Core: price {got:number} is more than {percent:number}% from {reference:number}; the firm allows "
        "{low:number} to {high:number} (price_collar_pct)",
        mend="Check the price, and keep it within the collar around the last trade, or else around reference_price.",
    ),
    core(
        9004,
        "Plaza Core: {issue} has no last trade and no reference_price, so the firm's controls cannot judge the order",
        mend="Give the issue a reference_price in its section of the controls file.",
    ),
    core(
        9005,
        "Plaza Core: with its open orders the position in {issue} could reach {got:number}; the firm's limit is "
        "{expected:number} (max_position)",
        mend="Send a smaller quantity, or cancel an open order on the same side.",
    ),
    core(
        9006,
        "Plaza Core: open orders would be worth {got:number} {currency}; the firm's limit is {expected:number} "
        "(max_open_value)",
        mend="Send a smaller order, or cancel an open one.",
    ),
    core(
        9007,
        "Plaza Core: this would be order number {got:number} within a second; the firm's limit is {expected:number} "
        "(max_orders_per_second)",
        mend="Wait a moment, and send it again.",
    ),
    core(
        9008,
        "Plaza Core: an order with the same issue, side, price and quantity was accepted at {previous:moment}; a "
        "repeat is taken from {expected:moment} (duplicate_window_s)",
        mend="If the repeat is meant, wait out the window. If it is a retry, give both messages the same request_id.",
    ),
    core(
        9009,
        "Plaza Core: {got} is on the firm's restricted list",
        mend="Trade another issue, or have this one taken off `restricted` in the controls file.",
    ),
    core(
        9010,
        "Plaza Core: the kill switch is on for {firm}; only cancels pass until Resume",
        variants={
            "loss": (
                "Plaza Core: the loss of {firm} has passed max_loss and tripped the kill switch; only cancels pass "
                "until Resume"
            )
        },
        mend="Find out why trading was halted, then send Resume.",
    ),
    core(
        9011,
        "Plaza Core: request_id '{request_id}' was used for another message: {field} was '{expected}', and now is "
        "'{got}'",
        mend="Give a new message a new request_id. A retry repeats the first one exactly.",
    ),
    core(
        9012,
        "Plaza Core: no order with the id {got:int} has been accepted; the report may be sent again later",
        mend=(
            "Use the id that this engine gave the order, not the venue's. If the report overtook its order, send it "
            "again afterwards."
        ),
    ),
    core(
        9013,
        "Plaza Core: there is no rate from {got} to {expected}, so a limit of the firm's cannot be checked",
        mend="State the limit in the issue's currency, or add the rate to the bl_currency section of Registry.",
    ),
    core(
        9014,
        "Plaza Core: fill {trade_id} was counted with {field} {expected:number}, and now comes with {got:number}",
        mend="Ask the venue which figures are right. Another fill needs a trade_id of its own.",
    ),
    core(
        9015,
        "Plaza Core: {got} is a real venue's report, and this engine is no router: it matches orders itself",
        variants={"observe": "Plaza Core: observe takes only Fill and OrderEnd, not {got}"},
        mend=(
            "Start the engine as a router (--router, or router=True) to give it Fill and OrderEnd. Everything else "
            "goes to submit."
        ),
    ),
    core(
        9016,
        "Plaza Core: the firm's own rule {name} gave no answer ({got}), so the message is refused",
        mend="Mend the rule: it must return True or False for every message, and raise nothing.",
    ),
    core(
        9017,
        "Plaza Core: an order for {got:number} would make more than {expected:number} trades at once",
        mend="Split it into smaller orders.",
    ),
)
