"""Why the engine never answers with some of the venue's codes."""

from messages_catalog.wording import Domain

_ = Domain("plaza")

TRANSPORT = _("It belongs to the venue's network layer: its connections, workstations and server commands.")
SIGNATURE = _("It belongs to signed clearing instructions, whose messages the protocol does not describe.")
OPERATOR = _("It follows from an action of the venue's operator, for which a member has no message.")
TIMER = _("It is the venue's note on a scheduled task, and answers no member's message.")
RIGHTS = _("It rests on the rights of a user's login, and a message names only its firm.")
IMPOSSIBLE = _(
    "It reports a fault in the venue's own books. The engine checks before it changes anything, so that state cannot "
    "arise."
)
NO_FIELD = _("It is about a field or an action that the protocol's messages do not have.")
IGNORED = _("The protocol says that the buyer's issue code is ignored.")
UNSTATED = _("No document says when the venue applies it, and a guess would refuse good messages.")
INSTEAD = _("The engine answers this case with {codes:list}.")
DATA = _("It needs what the reference tables do not hold: {what}.")
CALL_AUCTION = _("the hours of a call auction")
DELIVERY_REGISTER = _("the issues and hours of the delivery register")
WAITING_TIME = _("a compulsory waiting time")
TAX_NUMBER = _("the tax number of a pair's owner")
PAIR_PERMISSIONS = _("the kinds of business that each pair may do")
FIRM_PERMISSIONS = _("each firm's category and admissions")
LEGAL_LIMITS = _("the venue's risk limits (LegalLimit)")
ISSUE_LIFE = _("an issue's maturity or delisting")
PRICE_BAND = _("an issue's price band")
SIZE_BAND = _("the least and the greatest size of a quote")
PLACEMENT = _("a placement's underwriter, dates and bidding terms")
RECORD_DATE = _("a bond's record dates")
