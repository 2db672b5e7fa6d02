"""The table of replies that `check`, `run` and `audit` print."""

from messages_catalog.wording import Domain

_ = Domain("cli")

LINE = _("Line")
CODE = _("Code")
FIELD = _("Field")
SENT = _("Sent")
EXPECTED = _("Expected")
REPLY = _("Reply")
COUNT = _("Count")
FIRST_REPLY = _("First such reply")
TOTALS = _("Records: {records:number}, accepted: {accepted:number}, refused: {refused:number}")
AUDIT_TOTALS = _("Rows: {records:number}, without faults: {accepted:number}, with faults: {refused:number}")
PROGRESS = _("Records so far: {count:number}")
PROGRESS_OF = _("Records so far: {count:number} ({percent:int}%)")
DUMP_OVER_INPUT = _("--dump would overwrite {file}, which this command reads. Choose another folder")
JUDGED_LATER = _(
    "Line {line:int} is dated {sent:moment}, but the engine's time is already {judged:moment} and never goes back. "
    "This record, and any other that is dated earlier, is judged at the engine's time"
)
