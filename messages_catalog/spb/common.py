"""Fields and components that several messages share (§4.5.2)."""

from messages_catalog.spb import values
from messages_catalog.spb.layout import component, field, part
from messages_catalog.wording import Domain

_ = Domain("spb_layouts")

RESERVED = _("Not in use")
POOL = _("Number of the liquidity pool")
MEMBER = _("Number of the trading member")
BALANCE = _("Number of the asset in which balances are kept")
LOGIN = _("Name under which the user connects")
CLIENT = _("Code of the client")
CLIENT_GROUP = _("Code of the group of clients")
CLEARING_ACCOUNT = _("Code of the clearing account")
OTC_CODE = _("Code by which a party is addressed in negotiated trades")
FREE_TEXT = _("Free text")
_ENGLISH = _("English name")
_RUSSIAN = _("Russian name")

DESC = field("desc", "char64+1", _ENGLISH), field("desc_ru", "char128+1", _RUSSIAN)
NAME = field("name", "char64+1", _ENGLISH), field("name_ru", "char128+1", _RUSSIAN)
MARKET_ID = field("market_id", "int2", POOL, values.Pool)
INSTRUMENT_ID = field("instrument_id", "int4", _("Number of the traded instrument"))
TOPIC_ID = field("topic_id", "int4", _("Number that the gateway gave the topic"))
_SYSTEM_TIME = field("system_time", "time8n", _("When the system made the message, in nanoseconds since 1970"))
_SOURCE_ID = field("source_id", "int2", _("Module of the system that the message came from"))
_CLORDER_ID = field("clorder_id", "ascii20", _("The sender's own name for the request, repeated in the answer"))

TOPIC_HEADER = part(
    "topic_header",
    component(
        "topic_header",
        _("The message's place in its topic"),
        TOPIC_ID,
        field("topic_seq", "int8", _("Number within the topic; messages that the login may not see leave holes")),
        _SYSTEM_TIME,
        _SOURCE_ID,
    ),
)
USER_HEADER = part("user_header", component("user_header", _("Opens every request"), _CLORDER_ID))
GATE_HEADER = part(
    "gate_header",
    component(
        "gate_header",
        _("Says which request is answered, and when"),
        _SYSTEM_TIME,
        _SOURCE_ID,
        _CLORDER_ID,
        field("user_id", "ascii16", LOGIN),
    ),
)
ENTITY = part(
    "entity",
    component(
        "account_entity",
        _("Whose figures these are: a client, a group or an account"),
        field("member_id", "int4", MEMBER),
        field("entity_id", "ascii16", _("Code of the client, group or account")),
        field("entity_type", "int1", _("What entity_id names"), values.EntityType),
    ),
)
INSTRUMENT = part(
    "instrument", component("instrument", _("An instrument at one liquidity pool"), MARKET_ID, INSTRUMENT_ID)
)
