"""What is said about a database, its journal and a resumed file."""

from messages_catalog.wording import Domain

_ = Domain("storage")

BAD_ADDRESS = _("A database is the path of a SQLite file, or a URL such as postgresql://user@host/name")
BAD_URL = _("The database's URL cannot be read. In a password or a user's name, write @ as %40, / as %2F and % as %25")
NO_DRIVER = _("PostgreSQL needs its driver. Install it with: pip install 'psycopg[binary]'")
NO_DATABASE = _("{db}: there is no such database yet. `plaza run --db` or `plaza serve` creates one")
FOREIGN = _("{db} holds something other than a Plaza Core database, and was left as it is")
NEWER = _("{db} has format {found}, and this version reads format {known}. Upgrade plaza-core")
WEAK_ENCODING = _("{db} has the encoding {encoding}. Create the database with UTF8")
MADE_FOR_ROUTER = _("{db} belongs to a router. Open it with --router (router=True)")
MADE_FOR_VENUE = _(
    "{db} does not belong to a router. Open it without --router, or give the router a database of its own"
)
SECOND_WRITER = _("{db} already has a writer, and takes one at a time. Stop the other one, or wait for it as a standby")
READ_ONLY = _("{db} is open for reading only")
CLOSED = _("{db} has been closed")
FAILED = _("{db}: {cause}")
DAMAGED = _("{db} holds a value that cannot be read ({cause}). `plaza verify` finds the place")
NOT_COMMITTED = _("{db}: the commit failed, and nothing of it was applied: {cause}")
MAYBE_COMMITTED = _(
    "{db}: the commit got no answer, and may or may not have been applied: {cause}. "
    "Send the message again with the same request_id, or run the same file again"
)
MOVED_ON = _("{db} was restored or given other reference data while this engine was cut off from it. Open it anew")

REFERENCE_CHANGED = _("{db}: the reference data has changed since it was last stored, in {tables:list}")
OPENING_BALANCES_KEPT = _(
    "Opening balances apply to new accounts only. Changed without effect: {count:number}, such as {account:list}"
)
STRANDED = _("{db} cannot take this reference data: {why}. Start with the earlier data, or with a new database")
SETTING_CHANGED = _("the stored records count on {setting} {was}, and it is now {now}")
STILL_NEEDED = _("{table} {name} is gone, and {holder} still needs it")
STILL_RELIED_ON = _("{table} {name} has another {field}, and {holder} relies on the earlier one")
ID_REUSED = _("issue {id:int} is now {now}, and the stored records know it as {was}")
OPENED_TWICE = _(
    "the opening balance of {account:list} would be given again under another i_code; write its i_code in Asset"
)

RESUMED = _(
    "{file}: records that were run before, and got their stored replies: {count:number}. --again applies them anew"
)
EDITED = _(
    "{file} repeats records that were already applied from {earlier}, but differs from it at line {line:int}. "
    "Nothing was applied. Put the new records in a file of their own, or apply the whole file anew with --again"
)

NO_RECORD = _("{db} has no record with id {id:int}")
RECORD = _("{table} {id:int}")
STEP = _("{at:moment}  entry {seq:int}  {cause}")
BY_TIME = _("the passing of time")
BY_CONTROLS = _("a change of the controls")
BY_MESSAGE = _("{message} from {firm}")
AT_LINE = _("{cause} ({file}, line {line:int})")

ENTRY_MISSING = _("Entry {seq:int} is missing from the journal")
ENTRY_ALTERED = _("Entry {seq:int} does not match its digest: it, or the digest before it, was altered")
ENTRY_UNREADABLE = _("Entry {seq:int} cannot be replayed: {cause}")
REFERENCE_ALTERED = _("The reference data of entry {seq:int} was altered or removed")
REPLAY_DIFFERS = _("Entry {seq:int}, {part}: the journal has {stored}, and the replay gives {replayed}")
ROW_MISSING = _("{table} {key:list} follows from the journal, and is not in the table")
ROW_EXTRA = _("{table} {key:list} is in the table, and does not follow from the journal")
ROW_DIFFERS = _("{table} {key:list}, {column}: the table has {stored}, and the journal gives {replayed}")
VERIFIED = _("Entries replayed: {entries:number}. The journal and the tables agree. The last digest is {digest}")
NOT_VERIFIED = _("The database does not follow from its journal. Faults shown: {count:number}")
