"""The headings and short phrases of an explanation."""

from messages_catalog.wording import Domain

_ = Domain("teaching")

KINDS = {
    "status": _("Status"),
    "order_state": _("Order state"),
    "lifecycle": _("Lifecycle"),
    "party": _("Party"),
    "code": _("Reply code"),
    "rule": _("Rule"),
    "message": _("Message"),
    "field": _("Field"),
    "mask": _("Mask"),
    "memo": _("OTC memo"),
    "formula": _("Formula"),
    "stream": _("Stream"),
    "table": _("Table"),
    "overview": _("What you can ask"),
}

VENUES = {
    "plaza": _("RTS Plaza"),
    "core": _("Plaza Core's own"),
    "moex": _("Moscow Exchange"),
    "spb": _("SPB risk gateway"),
}

STAGES = {
    "FIELDS": _("Field types"),
    "REFERENCES": _("References"),
    "STATE": _("State, and who may act"),
    "TERMS": _("Terms"),
    "ASSETS": _("Assets and limits"),
    "CONTROLS": _("The firm's controls"),
}


DOCUMENTED = _("documented")
INFERRED = _("inferred")
OWN_TABLE = _("the lifecycle's table")
MOEX_CODES = _("Plaza II return codes")
APPENDIX = _("appendix")

INITIATOR_SEES = _("The initiator sees")
CONFIRMATOR_SEES = _("The confirmator sees")
NO_CONFIRMATOR = _("nothing: there is no confirmator")
ALSO_SPELT = _("Also accepted")
ACTS_NEXT = _("Acts next")
NOBODY = _("nobody: this is the end")
BLOCKED = _("Assets blocked")
NOTHING = _("nothing")
OWED_BY = _("what the {party} owes")
OWED_BY_EXECUTOR = _("what is owed by the side that has executed")
OWED_UNTIL_DELIVERY = _("nothing, but for an evening trade what both sides owe, until its day")
ORDER_RESERVE = _("on T+0 the money for a purchase or the securities for a sale; on T+4 nothing")
TIME_ALONE = _("Time alone")
TIME_DOES_NOTHING = _("changes nothing")
REFUSED_HERE = _("Refused here")
REPLY = _("reply")
ONLY_IF = _("Only if:")
EDIT_WAITS = _("An edit is waiting for an answer.")
NO_EDIT_WAITS = _("No edit is waiting for an answer.")
START = _("start")
MOVES = _("Moves")
FROM_ANY_OF = _("from any of")

VENUE_TEXT = _("The venue's own text")
OTHER_TEXTS = _("Also worded")
OUTCOME = _("Outcome")
ACCEPTED = _("Accepted")
REFUSED = _("Refused")
MEND = _("How to mend it")
NEVER_SENT = _("Never sent here")
VENUE_ONLY = _("Only the venue itself answers with this code.")
RULES = _("Rules")
CODES = _("Reply codes")
STAGE = _("Checked among")
SOURCE = _("Source")
EXAMPLE = _("A message that gets it")
MENDED = _("Mended, and accepted")
SETTING = _("The example's setting")
SENT_BEFORE = _("Sent before it")
SEND_FIRST = _("Send first")
CONTROLS = _("The firm's controls")
ADDED_ROWS = _("Added to the market")
MODE = _("Mode")
OWN_RULE = _("The user's own rule")
LEFT_OUT = _("left out")

FOUND_IN = _("Found in")
TYPE = _("Type")
OLDER_TYPES = _("Earlier types")
REQUIRED = _("required")
BLANK = _("blank")
YOUR_VALUE = _("Your value")
FITS = _("fits the type")
DOES_NOT_FIT = _("is not a value of this field")

GOES_WITH = _("Goes with")
NO_DCC = _("No dcc goes with it, so no report can carry it.")
UNKNOWN_BITS = _("No document names these bits.")
ONE_BIT = _("One bit, as a report's clear must be. The security's Issue.type must allow the scheme.")
NOT_ONE_BIT = _(
    "As Issue.type, this lists what a security allows. A report's clear must be exactly one scheme, so there it"
    " is refused with 322."
)
ALL_BITS = _(
    "Each settlement scheme has a bit. A report's clear holds one; a security's Issue.type holds all that it allows."
)
BAD_MASK = _("“{got}” is no mask. Write a number up to 0xFFFFFFFF, such as 0x400, or names of bits, such as DCC+PVD.")

MEMO_GRAMMAR = _(
    "An OTC report's memo holds, anywhere in it, OTC- and a capacity, and then may give the day of the trade as"
    " YYYY/MM/DD."
)
MARK = _("Mark")
CAPACITY = _("Capacity")
TRADE_DATE = _("Trade date")
REPORT_DAY = _("the day of the report, since no date in that form follows")
PLAIN_TEXT = _("Plain text")

NOT_FOUND = _("Nothing is called “{got}”. The nearest names: {names:list}")
NOTHING_NEAR = _("Nothing is called “{got}”. Run plaza explain alone to see what you can ask.")
OVERVIEW = _("Put any of these after the command. A status also answers to its number, and to each side's name for it.")
TOO_LONG = _("The question is too long: its limit in characters is {size:int}.")
