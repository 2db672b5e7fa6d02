"""Issues, firms and the other reference tables."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(158, "{issue} (id {id:int}) is delisted", unsent=why.DATA(what=why.ISSUE_LIFE)),
    plaza(
        159,
        "No issue has the id {got:int} (the message calls it '{issue}')",
        variants={"by_name": "No issue has the name '{got}' ({field})"},
        mend="Take the issue's id and name from the Issue table.",
        slots="issue issue_id",
    ),
    plaza(
        160,
        "Issue {issue_id:int} is {expected}, but the message calls it '{got}'",
        mend="Take issueID and issue_name from the same row of the Issue table.",
        slots="got expected",
    ),
    plaza(
        185, "{firm} is no member of the exchange {exchange} (id {id:int})", unsent=why.DATA(what=why.FIRM_PERMISSIONS)
    ),
    plaza(
        207,
        "{firm} is not admitted to quote the issues of listing {listing}",
        unsent=why.DATA(what=why.FIRM_PERMISSIONS),
    ),
    plaza(
        208, "The quote is for {issue} in listing {listing}, and Issue has no such row", unsent=why.INSTEAD(codes=[159])
    ),
    plaza(
        278,
        "{issue} is marked for the auction, but its type has neither GTS (T+0) nor CCP (T+4)",
        mend="The fault is in the issue's row: add GTS or CCP to its type. Until then it takes no orders.",
    ),
    plaza(
        296, "{firm} is not admitted to report trades in listing {listing}", unsent=why.DATA(what=why.FIRM_PERMISSIONS)
    ),
    plaza(
        338,
        "Issue has no row with the id {id:int} and the name {issue} that is open to {firm}",
        unsent=why.INSTEAD(codes=[159]),
    ),
    plaza(
        339,
        "{field} is '{got}', and there is no such firm",
        variants={"other_name": "Firm {firm_id:int} is {expected}, but {field} calls it '{got}'"},
        mend="Take the firm's id and name from the same row of the Firm table.",
        slots="firm_id firm",
    ),
    plaza(386, "The venue has closed {issue} to trading", unsent=why.OPERATOR()),
    plaza(424, "The price band of {issue} may be 99% at most, not {got:number}%", unsent=why.OPERATOR()),
    plaza(438, "This id belongs to {expected}, while the message names {got}", unsent=why.INSTEAD(codes=[160])),
    plaza(441, "{firm} still has settlement pairs: remove them before the firm", unsent=why.OPERATOR()),
    plaza(
        467,
        "'{got}' is no issue code of {issue}; IsCode lists {expected:list}",
        mend=common.NAME_THE_ISSUE_CODE,
        slots="issue",
    ),
    plaza(
        483,
        "Registry has no row {item} in its section {section}, so the payment condition cannot be checked",
        mend="The fault is in the reference data: add the listing's allowed_pay_condition row to Registry.",
        slots="section item",
    ),
    plaza(
        492,
        "{issue} matures on {maturity:date}, so delivery must be on {last:date} or earlier",
        unsent=why.DATA(what=why.ISSUE_LIFE),
    ),
    plaza(494, "{issue} cannot be listed for anonymous trading, which is for shares (SHS)", unsent=why.OPERATOR()),
    plaza(495, "{issue} needs CCP settlement to be listed on the anonymous market", unsent=why.OPERATOR()),
    plaza(496, "On the anonymous market the lot of {issue} has to be 0, not {got:number}", unsent=why.OPERATOR()),
    plaza(
        497,
        "The settlement mask {got:int} ({got_in_hex:mask}: {names}) does not suit {issue} of listing {listing}",
        unsent=why.OPERATOR(),
    ),
    plaza(502, "{got:number} cannot be the risk figure of {issue}", unsent=why.OPERATOR()),
    plaza(508, "An issue needs a size: total_amt has to be above 0", unsent=why.OPERATOR()),
    plaza(513, "{issue} needs a lot above 0", unsent=why.OPERATOR()),
    plaza(528, "{name} cannot serve as an issue's name", unsent=why.OPERATOR()),
)
