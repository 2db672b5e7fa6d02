"""What `plaza catalog` says."""

from messages_catalog.wording import Domain

_ = Domain("catalog")

TOO_LARGE = _("{file} is over {limit:int} MB, which no copy of the manual is")
NO_TEXTS = _(
    "{file} holds no reply texts. Give the RTS Plaza Online API manual with its section 8.5, saved as plain text (not "
    "Word or PDF). Nothing was changed"
)
DAMAGED = _("{path} is damaged and is ignored. Import the manual again, or run `plaza catalog reset`")
IN_USE = _(
    "Replies use the venue's texts: {en:int} English, {ru:int} Russian, {uk:int} Ukrainian. They are kept in {path}; "
    "`plaza catalog reset` removes them."
)
OURS = _("Replies use Plaza Core's own texts: nothing is imported.")
REMOVED = _("The imported texts are removed. Replies use Plaza Core's own again.")
MISPRINTED = _("Misprinted in the manual, so ours stay: {codes:list}")
UNFIT = _("With arguments other than we know, so ours stay: {codes:list}")
MISSING = _("Not found in the file, so ours stay: {codes:list}")
UNKNOWN = _("Codes that Plaza Core does not know are skipped: {codes:list}")
