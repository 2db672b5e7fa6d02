"""Issues, firms and the other reference tables."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(158, "{issue} (id {id:int}) is delisted", unsent=why.DATA(what=why.ISSUE_LIFE)),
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
        296, "{firm} is not admitted to report trades in listing {listing}", unsent=why.DATA(what=why.FIRM_PERMISSIONS)
    ),
    plaza(
        338,
        "Issue has no row with the id {id:int} and the name {issue} that is open to {firm}",
        unsent=why.INSTEAD(codes=[159]),
    ),
    plaza(386, "The venue has closed {issue} to trading", unsent=why.OPERATOR()),
    plaza(424, "The price band of {issue} may be 99% at most, not {got:number}%", unsent=why.OPERATOR()),
    plaza(438, "This id belongs to {expected}, while the message names {got}", unsent=why.INSTEAD(codes=[160])),
    plaza(441, "{firm} still has settlement pairs: remove them before the firm", unsent=why.OPERATOR()),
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
