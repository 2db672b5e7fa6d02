"""The words of the XLSX and HTML reports."""

from messages_catalog.wording import Domain

_ = Domain("reports")

UNKNOWN_FORMAT = _("{path}: the name of a report must end in .xlsx or .html")
NO_FOLDER = _("{path}: the report cannot be written, because its folder does not exist")
IS_AN_INPUT = _("{path}: the report would overwrite a file that is being read. Give it another name")
CANNOT_WRITE = _("{path}: the file cannot be written ({reason}). If it is open in a spreadsheet, close it")
OLD_NOTES_UNREADABLE = _(
    "{path} exists, but cannot be read as a report, so its notes would be lost. Remove it, or choose another name"
)

SUMMARY = _("Summary")
NOTES = _("Notes")
KEY = _("Key")
EARLIER_NOTES = _("Earlier notes")
ABOUT = _("What it was about")
COUNT = _("Count")
SEARCH = _("Filter by any text")
EVERYTHING = _("All")
SHOW_MORE = _("Show more")
SHOWN = _("Shown: {shown} of {total}")
SOURCE_ROWS = _("Source rows")
CUT_SHORT = _("This page holds the first {shown:number} of {total:number}. An XLSX report holds them all.")

TITLES = {
    "check": _("Check of messages"),
    "run": _("Run of messages"),
    "audit": _("Audit of trades"),
}
FILE = _("File")
RECORDS = _("Records")
ACCEPTED = _("Accepted")
REFUSED = _("Refused")
REFUSALS_BY_CODE = _("Faults by reply code")
SUCH_AS = _("{code:int}, such as: {text}")
LINE = _("Line")
MESSAGE = _("Message")
CODE = _("Code")
RECORD_ID = _("Id")
STATUS = _("Status")
REPLY = _("Reply")
FIELD = _("Field")
GOT = _("Given")
EXPECTED = _("Expected")
RECORD = _("Record")
