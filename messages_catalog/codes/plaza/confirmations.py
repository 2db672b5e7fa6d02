"""Messages about an existing trade: who may send them, and how they must agree with it."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        317, "The trade converts its payment currency at {expected:number}, not at {got:number}", unsent=why.NO_FIELD()
    ),
    plaza(
        318, "The trade converts its price currency at {expected:number}, not at {got:number}", unsent=why.NO_FIELD()
    ),
    plaza(321, "The trade is in depository group {expected}, not in {got}", unsent=why.INSTEAD(codes=[32])),
    plaza(327, "The trade is to be paid on {expected:date}, not on {got:date}", unsent=why.NO_FIELD()),
    plaza(
        380,
        "The two sides' pairs hold different currencies: {expected} on {other_pair}, {got} on {pair}",
        unsent=why.INSTEAD(codes=[29, 315]),
    ),
    plaza(389, "{firm} buys, and may not turn the issue code {expected} into {got}", unsent=why.IGNORED()),
    plaza(390, "{firm} sells, and may not turn the issue code {expected} into {got}", unsent=why.UNSTATED()),
)
