"""The guide's own pages, its walk-through and its playground."""

from messages_catalog.wording import Domain

_ = Domain("teaching_guide")

LANGUAGE = _("English")
LANGUAGES = _("Language")
TITLE = _("Plaza guide")
HEADLINE = _("What a status means, who acts next, and why a message was refused")
INTRO = _("Everything here is made from the tables and rules that the engine runs.")
TRY_REPO = _("Play a repo from both sides")
SKIP = _("Skip to the content")
PAGES = {
    "index": _("Lifecycles"),
    "statuses": _("Statuses"),
    "codes": _("Reply codes"),
    "fields": _("Fields"),
    "rules": _("Rules"),
    "formulas": _("Formulas"),
    "departures": _("Departures"),
    "playground": _("Playground"),
}

INTROS = {
    "statuses": _("One status has up to three names: the venue's, the initiator's and the confirmator's."),
    "codes": _(
        "Each venue numbers its own codes. Those that the engine sends come with a message that gets them, and its "
        "mending."
    ),
    "fields": _("Every message and field, and the tables of the Moscow Exchange and the SPB gateway."),
    "rules": _(
        "A message is judged whole. Its violations are reported in the order of these stages, and the first is the "
        "venue's reply."
    ),
    "formulas": _("The venue's arithmetic step by step, the bits of a mask, and the grammar of an OTC memo."),
    "departures": _(
        "The venue's documents have lost their figures, and disagree in places. Here is where Plaza Core knowingly "
        "differs from them, or picks one reading of two."
    ),
    "playground": _(
        "Change any field, and the engine answers as you type. This is a sandbox market: nothing here reaches the "
        "live one."
    ),
}


TRADES = _("Trades")
MESSAGES = _("Messages")
ORDERS = _("Orders and quotes")
PARTIES = _("Who is who")
CHOICES = _("Choices")
MISPRINTS = _("Misprints")
INFERRED_MOVES = _("Inferred moves")
SOURCES = _(
    "§ is a section of the RTS Plaza protocol manual; UX § one of the Ukrainian Exchange's manual on trades in "
    "state bonds."
)
TRANSLATED = _("The Russian and Ukrainian texts were written by a language model.")
SOLID = _("documented: a document of the venue says so")
DASHED = _("inferred: the documents leave it open")
SIDE_NAMES = _("Beside a status: its number, and its names for the initiator / the confirmator.")
SEARCH = _("Search by number, name or words")
LOOK_UP = _("A status, code, field or rule: BAK, 302, clear")
FOUND = _("Found")
WRITTEN = _("The guide is written. Open {path}")
NOT_OURS = _("{path} exists and is no part of an earlier guide, so nothing was written. Name an empty or a new folder.")

WALK = _("Play both parties")
WALK_HINT = _("Try the pale buttons too, and see why they are refused.")
NEEDS_SCRIPTS = _("This part needs JavaScript.")
WILL_BE_REFUSED = _("will be refused")
WAIT = _("Wait until {moment}")
UNDO = _("Step back")
RESTART = _("Start again")
MESSAGE = _("The message")
BALANCES = _("Balances")
FIRM = _("Firm")
ASSET = _("Asset")
FREE = _("Free")
HELD = _("Blocked")
TRADE = _("Trade")
SEES = _("{firm} sees")
NO_TRADE = _("There is no trade yet.")
NO_BALANCES = _("This trade settles outside the venue, so it touches no balance here.")
STORIES = {
    "classic": _("ALFA sells shares to BETA: by a report that BETA confirms, or by taking BETA's quote."),
    "free_delivery": _("ALFA sells state bonds to BETA, and they settle between themselves."),
    "nbu": _("ALFA sells state bonds to BETA, and delivers them through the NBU."),
    "otc": _("ALFA has sold shares outside the venue, and reports it."),
    "pseudo_repo_nbu": _("ALFA borrows money from BETA until Friday, against state bonds."),
    "pseudo_repo_free": _("ALFA borrows money from BETA until Friday, against state bonds."),
    "t0": _("ALFA sells shares to BETA for settlement today."),
    "t_n": _("ALFA sells shares to BETA for settlement on Friday."),
    "repo": _("ALFA, the borrower, takes money from BETA, the creditor, until Friday, against shares."),
}
"""What each walk-through is about."""


START_FROM = _("Start from")
SEND = _("Send it, and go on from there")
EARLIER = _("Messages sent before this one, one on each line")
AS_JSON = _("The message as JSON")
TRY_IT = _("Edit it in the playground")
NO_ANSWER = _("The server did not answer. Try again.")
EARLIER_REFUSED = _("Earlier message {line:int} was refused with {code:int}: {text}")
TOO_LARGE = _("The request is too large: its limit in bytes is {size:int}.")
TOO_MANY = _("There are too many earlier messages: the limit is {count:int}.")
BAD_REQUEST = _("The request must be a JSON object with the text message, and may have the text before.")
TOO_DEEP = _("In the sandbox, res_qty may be at most qty × {count:int}.")
