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
    plaza(130, "{firm} no longer has a limit on {counterparty}", unsent=why.NO_FIELD()),
    plaza(131, "Setting limits takes a permission that user {user} lacks", unsent=why.RIGHTS()),
    plaza(
        132, "Limits on the {category} firm {firm} are fixed by the venue", unsent=why.DATA(what=why.FIRM_PERMISSIONS)
    ),
    plaza(186, "Every firm of the category {category} now has its limits", unsent=why.OPERATOR()),
    plaza(364, "{firm} is not admitted to trading by quote", unsent=why.DATA(what=why.FIRM_PERMISSIONS)),
)
