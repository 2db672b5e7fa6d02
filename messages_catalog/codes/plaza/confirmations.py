"""Messages about an existing trade: who may send them, and how they must agree with it."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        308,
        "There is no trade with the id {got:int}",
        mend="Use the id from the reply to the first report.",
        slots="got issue firm",
    ),
    plaza(
        309,
        "Trade {id:int} is {current} ({expected:int}) now, but the message takes it for {seen}",
        mend="Read the trade again. If the step still makes sense, send it with the current status.",
        slots="current",
    ),
    plaza(
        311,
        "The price of trade {id:int} is {expected:number}, but the message says {got:number}",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(
        313,
        "The volume of trade {id:int} is {expected:number}, but the message says {got:number}",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(
        314,
        "The quantity of trade {id:int} is {expected:number}, but the message says {got:number}",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(
        315,
        "Trade {id:int} has {field} {expected}, but the message says '{got}'",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(
        317, "The trade converts its payment currency at {expected:number}, not at {got:number}", unsent=why.NO_FIELD()
    ),
    plaza(
        318, "The trade converts its price currency at {expected:number}, not at {got:number}", unsent=why.NO_FIELD()
    ),
    plaza(
        319,
        "Trade {id:int} has clear {expected:int}, but the message says {got:int}",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(
        320,
        "Trade {id:int} has dcc '{expected}', but the message says '{got}'",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(321, "The trade is in depository group {expected}, not in {got}", unsent=why.INSTEAD(codes=[32])),
    plaza(
        326,
        "Trade {id:int} delivers on {expected:date}, but the message says {got:date}",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(327, "The trade is to be paid on {expected:date}, not on {got:date}", unsent=why.NO_FIELD()),
    plaza(
        328,
        "This step of trade {id:int} is for its initiator, {expected}, not for {got}",
        variants={"outsider": common.OUTSIDER, "counterparty": common.OTHER_COUNTERPARTY},
        mend=common.WHOSE_TURN,
        slots="expected got",
    ),
    plaza(
        329,
        "This step of trade {id:int} is for its confirmator, {expected}, not for {got}",
        variants={"outsider": common.OUTSIDER, "counterparty": common.OTHER_COUNTERPARTY},
        mend=common.WHOSE_TURN,
        slots="expected got",
    ),
    plaza(
        330,
        "Your side of trade {id:int} is {expected}, but action says {got} (S sells, P buys)",
        mend="Each side sends its own action: if the initiator sells, the confirmator buys.",
        slots="got got",
    ),
    plaza(
        331,
        "Trade {id:int} is {current}, and has nothing to confirm. Possible actions: {expected:list}",
        mend=common.AN_ALLOWED_ACTION,
        slots="current",
    ),
    plaza(
        332,
        "Trade {id:int} is in issue {expected:int}, but the message names issue {got:int}",
        mend="Check the trade's id and issue. A report's issue cannot change: delete it and send a new one.",
        slots="expected got",
    ),
    plaza(
        333,
        "Only the initiator of trade {id:int}, {expected}, may do this, and the sender is {got}",
        variants={"outsider": common.OUTSIDER, "counterparty": common.OTHER_COUNTERPARTY},
        mend=common.WHOSE_TURN,
        slots="expected got",
    ),
    plaza(
        334,
        "Only the confirmator of trade {id:int}, {expected}, may do this, and the sender is {got}",
        variants={"outsider": common.OUTSIDER, "counterparty": common.OTHER_COUNTERPARTY},
        mend=common.WHOSE_TURN,
        slots="expected got",
    ),
    plaza(
        335,
        "Trade {id:int} is {current}, and cannot be cancelled. Possible actions: {expected:list}",
        mend=common.AN_ALLOWED_ACTION,
        slots="current",
    ),
    plaza(
        336,
        "Trade {id:int} is {current}, and only an unconfirmed report can be changed. Possible actions: {expected:list}",
        mend=common.AN_ALLOWED_ACTION,
        slots="current",
    ),
    plaza(
        354,
        "This step is taken on the delivery date, {expected:date}, and today is {got:date}",
        variants={
            "too_late": (
                "The repurchase was due on {day:date} and could still settle until {expected:date}; today is {got:date}"
            )
        },
        mend="Send it on the trade's delivery date. An overdue repurchase has five more working days.",
        slots="day",
    ),
    plaza(
        372,
        "Trade {id:int} is {current}, which does not allow the action {got}. Possible actions: {expected:list}",
        variants={
            "outsider": common.OUTSIDER,
            "party": "While trade {id:int} is {current}, this step is for {expected}, not for {got}",
            "no_edit": "Trade {id:int} has no edit that waits for an answer",
        },
        mend=common.AN_ALLOWED_ACTION,
        slots="current target",
    ),
    plaza(
        378,
        "Your side of trade {id:int} uses pair {expected}, but the message says '{got}'",
        mend="Repeat the pair that your side gave for this trade.",
        slots="expected got",
    ),
    plaza(
        380,
        "The two sides' pairs hold different currencies: {expected} on {other_pair}, {got} on {pair}",
        unsent=why.INSTEAD(codes=[29, 315]),
    ),
    plaza(389, "{firm} buys, and may not turn the issue code {expected} into {got}", unsent=why.IGNORED()),
)
