"""Limits between firms, and trades by quote."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(117, "{firm} has placed no risk limit with the venue", unsent=why.DATA(what=why.LEGAL_LIMITS)),
    plaza(
        118,
        "The risk limit of {firm} is too small: {left:number} is left, {needed:number} is needed",
        unsent=why.DATA(what=why.LEGAL_LIMITS),
    ),
    plaza(125, "LegalLimit has no row for {firm}", unsent=why.DATA(what=why.LEGAL_LIMITS)),
    plaza(128, "{firm} has set its limit on {contra}"),
    plaza(129, "{firm} has replaced its limit on {contra}"),
    plaza(130, "{firm} no longer has a limit on {counterparty}", unsent=why.NO_FIELD()),
    plaza(131, "Setting limits takes a permission that user {user} lacks", unsent=why.RIGHTS()),
    plaza(
        132, "Limits on the {category} firm {firm} are fixed by the venue", unsent=why.DATA(what=why.FIRM_PERMISSIONS)
    ),
    plaza(
        133,
        "{got} is the sender, and a limit is set on another firm",
        mend="Put the counterparty's name in contra_firm.",
        slots="",
    ),
    plaza(
        134,
        "The limit sets nothing: every amount and every flag is 0",
        mend="Give total_vol or set total_unlimited, and the same for shares (shs_) or bonds (bon_).",
    ),
    plaza(186, "Every firm of the category {category} now has its limits", unsent=why.OPERATOR()),
    plaza(
        298,
        "Quote {quote_id:int} calls for {field} '{expected:value}', but the message says '{got:value}'",
        mend="Read the quote again, since it may have changed, and repeat its terms from the opposite side.",
        slots="quote_id issue firm",
    ),
    plaza(364, "{firm} is not admitted to trading by quote", unsent=why.DATA(what=why.FIRM_PERMISSIONS)),
    plaza(
        365,
        "{firm} has set no limit on {contra}, and a trade by quote needs one each way",
        variants={"closed": "The limit of {firm} on {contra} does not cover this trade: {limit} is 0"},
        mend="Each firm must first send a MsgLimit on the other that covers this kind of trade.",
        slots="firm",
    ),
    plaza(
        428,
        "The report names quote {quote_id:int}, so its type must be {expected}, not {got}",
        mend="Send type Q to trade by the quote, or init_quoteID 0 for a bilateral trade.",
        slots="got id",
    ),
    plaza(
        433,
        "The trade takes {got:number} {currency} of the limit of {firm} on {contra}, but {limit} has only "
        "{expected:number} left",
        mend="Trade a smaller quantity, or have that firm raise its limit with a new MsgLimit.",
        slots="firm expected got",
    ),
    plaza(
        434,
        "Quote {quote_id:int} is all or none: take all {expected:number}, not {got:number}",
        mend="Take the quote's whole quantity.",
        slots="expected issue",
    ),
    plaza(
        435,
        "Quote {quote_id:int} shows only {expected:number}, but the trade asks for {got:number}",
        mend="Take at most the shown quantity. If the quote refills, trade again.",
        slots="got expected",
    ),
    plaza(
        493,
        "Quote {got:int} for {issue} is anonymous, and a trade by quote needs a named counterparty",
        mend="Trade by a quote that shows its firm.",
        slots="issue",
    ),
    plaza(
        499,
        "{issue} trades in the auction, where there are no trades by quote",
        mend="Send an order (MsgOrder), or report a bilateral trade (type B).",
    ),
    plaza(
        516,
        "The only day to cancel this trade by quote was its own, {expected:date}; today is {got:date}",
        mend="Cancel on the day of the trade. Afterwards only an opposite trade undoes it.",
        slots="got expected",
    ),
)
