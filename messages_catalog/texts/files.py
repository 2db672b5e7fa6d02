"""What the reader says about users' files and the reference data."""

from messages_catalog.wording import Domain

_ = Domain("files")

IN_SHEET = _("{file}, sheet {sheet}")
IN_FILE = _("{place}: {problem}")
AT_ROW = _("{place}, row {row:int}: {problem}")
AT_CELL = _("{place}, row {row:int}, column {column}: {problem}")
IN_COLUMN = _("column {column}: {problem}")

NO_FILE = _("{file}: there is no such file or folder")
IS_FOLDER = _("{file} is a folder, and a file is needed")
CANNOT_OPEN = _("{file} cannot be opened: {reason}")
EMPTY = _("{file} is empty")
NOT_TEXT = _("{file} is neither text nor an Excel workbook")
WEB_PAGE = _("{file} is a web page, not a table. If it opens in Excel, save it from there as XLSX")
DAMAGED_ARCHIVE = _("{file} cannot be unpacked: {reason}")
DAMAGED_WORKBOOK = _("{file} cannot be read as a workbook: {reason}")
NOT_ONE_FILE = _("{file} is an archive that does not hold just one table. Unpack it first")
UNPACKS_TOO_FAR = _(
    "{file} unpacks past the limit: more than {size:int} MiB, and more than {ratio:int} times its own size"
)
WORKBOOK_TOO_LARGE = _(
    "{file} is past the limit for a workbook: {size:int} MiB unpacked, or {cells:number} cells. Save it as CSV"
)
NO_TABLE = _("{file} has no header with {what}. The nearest is: {found:list}. Columns can be named in --config")
WHAT_TRADES = _("the columns of trades (a price and a quantity, or a trade number)")
WHAT_MESSAGES = _("the fields of a message (msg, or fields that show which message it is)")
WHAT_COLUMNS = _("the columns {columns:list}")
NO_ROWS = _("{place} has a header but no rows")
NO_SUCH_SHEET = _("{file} has no sheet {sheet}. It has: {sheets:list}")
NO_SUCH_COLUMN = _("the config names the column {column}, which is not among: {headings:list}")
TWO_COLUMNS = _("{field} could be either of the columns {columns:list}. Choose one under `columns` in --config")
WHICH_MESSAGE = _("these columns fit several messages: {messages:list}. Add a msg column, or set `msg` in --config")

COLUMNS = _("{place}: columns {columns:list}")
COLUMNS_AND_UNUSED = _("{place}: columns {columns:list}; not used: {unused:list}")
READ_AS = _("{place}: read as {message}")
ROWS_SKIPPED = _("{place}: totals, titles and repeated headers skipped: {count:number} (rows {rows:list})")
TABLES_SKIPPED = _("{place}: tables not read, as they hold no trades. Their headers are in rows {rows:list}")
BOUGHT_AND_SOLD = _("the row has both a quantity bought and a quantity sold")
SHEETS_SKIPPED = _("{file}: sheets not read, as they hold other tables: {sheets:list}")

TOO_LONG = _("the record is longer than the limit of {size:number} characters")
CELL_TOO_LONG = _("a quoted cell is longer than the limit of {size:number} characters")
TOO_DEEP = _("the nesting is deeper than the limit of {depth:int} levels")
NOT_JSON = _("not valid JSON at character {column:int}, near: {text}")
NOT_OBJECT = _("a record must be a JSON object")
REPEATED_KEY = _("the key {key} is given twice")
JSON_BREAKS = _("not valid JSON from here: {text}")
ENDS_EARLY = _("the file ends in the middle of the JSON document")
NOT_XML = _("not valid XML")
XML_DECLARES_TYPES = _("XML with a DOCTYPE is not read")
OPEN_QUOTE = _("a quotation mark is opened and never closed")
WRONG_WIDTH = _("the row has {got:int} cells, and the header has {expected:int}")
UNDECODED = _("some bytes are not text in the file's encoding; --encoding sets another")
NOT_TRADE = _("the row has no price, quantity or volume")

NOT_NUMBER = _("{got} is not a number")
NOT_WHOLE = _("{got} is not a whole number")
NOT_DATE = _("{got} is not a date")
NOT_TIME = _("{got} is not a time")
NOT_SIDE = _("{got} is neither a purchase nor a sale")
NOT_ONE_VALUE = _("{got} is not a single value")
ROUNDED_ID = _(
    "the number {got} is rounded and has lost its last digits: Excel keeps only 15. "
    "Export the file again, with this column as text"
)
TWO_NUMBERS = _(
    "{got} is ambiguous: the mark may be decimal or may separate thousands, and nothing in the file settles it. "
    'Pass --decimal "," or --decimal "."'
)
TWO_DATES = _(
    "{got} is ambiguous: the day or the month may come first, and nothing in the file settles it. "
    "Pass --date-order dmy or --date-order mdy"
)

NOT_TOML = _("{file} is not valid TOML: {reason}")
UNKNOWN_KEY = _("unknown config key {key}; expected: {known:list}")
BAD_SETTING = _("{key} cannot be {got}; write it like this: {expected}")
CONFIG_SAVED = _("These choices are saved in {file}. Edit it to change them")

NO_ISSUES = _("{path} holds no Issue table with rows, and no Moscow Exchange securities")
FILES_SKIPPED = _("{path}: not read: {files:list}. A table's file is named after one of: {tables:list}")
UNKNOWN_IN_ROW = _("{got} is not in the table {table}, so no message can use this row")
MORE_UNKNOWN = _("More rows that name something unknown: {count:number}")
NO_COLUMNS = _("required columns are missing: {columns:list}. The header has: {found:list}")
TABLE_TWICE = _("the table {table} is given twice: {places:list}")
MISFITS = {
    "missing": _("a value is required"),
    "not_number": NOT_NUMBER,
    "not_date": NOT_DATE,
    "negative": _("{got} must not be negative"),
    "not_positive": _("{got} must be above zero"),
    "too_large": _("{got} is above the largest value, {limit}"),
    "too_precise": _("{got} has more than {limit} decimal places"),
    "not_whole": _("{got} is not a whole number from 0 to {limit}"),
    "too_long": _("{got} is longer than {limit} characters"),
    "not_ascii": _("{got} may hold only Latin letters, digits and punctuation"),
    "not_text": _("{got} is not plain text"),
    "not_option": _("{got} is none of: {limit:list}"),
    "duplicate": _("{got} repeats an earlier row"),
    "not_hours": _("{got} is not a range of hours such as 10:00-18:30"),
    "not_timezone": _("{got} is not a time zone such as Europe/Moscow"),
    "not_after_start": _("{got} is not after the period's start"),
    "overlap": _("{got} falls inside another coupon period"),
}
"""By `Misfit.problem`."""
