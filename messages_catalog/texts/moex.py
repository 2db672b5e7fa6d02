"""What stops a Plaza II dump or row stream from being read."""

from messages_catalog.wording import Domain

_ = Domain("moex")

UNKNOWN_STREAM = _("Plaza II has no stream '{got}'. It has: {known:list}")
UNKNOWN_TABLE = _("the stream {stream} has no table '{got}'. It has: {known:list}")
NOT_INTEGER = _("{got} is not a whole number that fits {limit:int} bytes")
INEXACT = _("{got} came as a binary float and may have lost digits: pass it as text")
ROW_WITH_ID = _("{table}, replID {id:int}")
NO_TABLES = _(
    "{path} holds no Plaza II table: name a dump's file or sheet after its table, and give each line of a row "
    "stream `stream` and `table`"
)
SECURITY_TWICE = _("{code} on board {board} is given twice, differently, and no revision says which row is the later")
CANNOT_SAVE = _("{file} cannot be written: {reason}")
REPLICATED = _(
    "{place}: Plaza II replication applied. Rows not counted: {superseded:number} repeated, replaced or "
    "deleted, {foreign:number} of other tables"
)
