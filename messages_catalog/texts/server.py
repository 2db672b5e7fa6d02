"""What `plaza serve` and `plaza token` say, on the terminal and over HTTP."""

from messages_catalog.wording import Domain

_ = Domain("server")

LISTENING = _("Serving on {url}. The routes are in {url}/openapi.json, the guide at {url}/guide/. Ctrl+C stops it")
NO_TOKENS = _(
    "There is no token yet, so every message will be turned away. In another terminal: plaza token add --db {db} "
    "--firm NAME (or --operator)"
)
NOT_LOOPBACK = _("Other machines can reach {host}, and tokens travel in the clear: put a TLS proxy in front")
CLOCK_BEHIND = _(
    "The database's time, {stored:moment}, is ahead of the clock. The venue's time stands still until then"
)
STANDING_BY = _("Standing by: serving starts as soon as the database has no other writer")
STOPPED = _("Stopped")
CANNOT_LISTEN = _("Cannot listen on {host}, port {port:int}: {cause}. Choose another --host or --port")
DATABASE_FAILED = _("The database has failed, and requests get 503 until it is back: {cause}")
DATABASE_IS_BACK = _("The database is back")

FIRM_OR_OPERATOR = _("Give either --firm NAME or --operator")
BAD_FIRM_NAME = _("“{got}” cannot be a firm's name, which is 1 to 32 ASCII characters")
BAD_LABEL = _("A label is at most {limit:int} printable characters")
TOKEN_ADDED = _("Token {id} is for {holder}. Keep it now: it cannot be shown again")
TOKEN_REVOKED = _("Token {id} is revoked")
NO_SUCH_TOKEN = _("There is no token {id}. `plaza token list` shows the ids")
AN_OPERATOR = _("an operator")
ID = _("Id")
HOLDER = _("For")
CREATED = _("Created (UTC)")
REVOKED = _("Revoked (UTC)")
LABEL = _("Label")

NO_TOKEN = _("Send a token in the header “Authorization: Bearer TOKEN”. `plaza token add` makes one")
BAD_TOKEN = _("This token is unknown or revoked")
OTHER_FIRM = _("This token is {firm}'s, and the message names another firm as its sender")
OTHER_FIRMS_ORDER = _("This token is {firm}'s, and order {id:int} is another firm's")
SWITCH_OF_OTHERS = _("Only an operator may halt or resume another firm, or every firm. Send firm_name {firm}")
IMPOSED_HALT = _("Only an operator may lift this halt")
RESUME_ALONE = _("A firm sends Resume alone, not in a batch")
RESERVED_REQUEST_ID = _("A request_id that starts with {prefix} is kept for operators")
OPERATORS_ONLY = _("This needs an operator's token")
IN_BATCH = _("Record {number:int} stops the whole batch. {problem}")

BODY_TOO_LARGE = _("The body is over the limit of {limit:number} bytes")
BODY_TOO_SLOW = _("The body did not arrive whole within {seconds:int} s")
BAD_BODY = _("The body cannot be read: {problem}")
NOT_UTF8 = _("The body is not UTF-8 text")
NOT_AN_OBJECT = _("The body must be one JSON object. Several messages go to /batch, as an array")
NOT_AN_ARRAY = _("The body must be a JSON array of messages")
BATCH_TOO_LARGE = _("A batch holds at most {limit:number} records, and this one has {count:number}")
TOO_MANY_UNKNOWN_FIELDS = _("The body has more than {limit:number} unknown fields, such as “{field}”")
TOO_FAST = _("Over the limit of requests or records a second, which is {limit:number}. Nothing was applied")
TOO_MANY_STREAMS = _("This token has reached its limit of open streams, which is {limit:int}")
BAD_PARAMETER = _("“{got}” is no valid {name}. /openapi.json says what is")
UNKNOWN_TABLE = _("There is no table “{got}”. The tables are {tables:list}")
AHEAD_OF_JOURNAL = _(
    "The journal ends at {last:int}, before {got:int}. Read the tables again, and follow from their seq"
)
NO_SUCH_ROUTE = _("There is no such route. /openapi.json lists them")
WRONG_METHOD = _("This route takes another method. /openapi.json says which")
UNAVAILABLE = _("The database cannot be used now, and nothing was applied. Send it again, with the same request_id")
INTERNAL = _("The server has met a fault of its own. Its log has the cause")
IN_DOUBT = _(
    "The database was lost during the commit, which may have landed. Send it again with the same request_id: it "
    "counts once"
)
