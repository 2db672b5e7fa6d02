"""What a client and the gateway say to each other: discovery, the session, subscriptions and limits (§4.2-§4.5)."""

from messages_catalog.spb import common, values
from messages_catalog.spb.common import GATE_HEADER, RESERVED, TOPIC_ID, USER_HEADER
from messages_catalog.spb.layout import component, field, group, message
from messages_catalog.wording import Domain

_ = Domain("spb_layouts")

_WORDS = _("The cause in the gateway's words")
_OUTCOME = _("How the request fared")
_SUBSCRIPTION = _("Where the subscription stands")
_FIRST_WANTED = _("First number wanted; 0 for the earliest")
_LAST_WANTED = _("Last number wanted; 0 for no bound")

_LOGIN = field("login", "ascii16", common.LOGIN)
_PASSWORD = field("password", "ascii16", _("The login's secret, sent unencrypted"))
_NEXT_SEQ = field("next_seq", "int8", _("Number that the sender's next message will carry"))
_ERROR = field("reason", "int2", _("The gateway's error code")), field("message", "char32+1", _WORDS)
_TOPIC = field("topic", "ascii64", _("Name of the topic, such as Trades"))
_PROGRESS = (
    field("topic_lastseq", "int8", _("Latest number that the topic has reached")),
    field("topic_lastseqsent", "int8", _("Latest number of the topic that this client was sent")),
)
_LIMIT_CHANGE = (
    field("balance_id", "int8", common.BALANCE),
    common.ENTITY,
    field("mode", "int1", _("Raise the limit (1) or lower it (2)"), values.LimitMode),
    field(
        "flags", "int8", _("Checks that a withdrawal skips: of margin (0x100), of assets (0x400)"), values.LimitFlags
    ),
    field("amount", "decn", _("By how much the limit changes")),
)
_ADDRESS = component(
    "addresses",
    _("A gateway that the login may use"),
    field("type", "int2", _("Services that the gateway gives"), values.GatewayType),
    field("ver", "int1", _("Version of the protocol that it speaks")),
    field("pad0", "int1", RESERVED),
    field("address", "char47+1", _("Its host and port")),
)

LAYOUTS = (
    message("Hello", 1, _("Asks the discovery service where to connect"), _LOGIN, _PASSWORD),
    message(
        "Report",
        2,
        _("The discovery service names the gateways, or refuses"),
        field("status", "int2", _OUTCOME, values.DiscoveryStatus),
        field("reason", "char127+1", _WORDS),
        group("addresses", _ADDRESS, _ADDRESS.about),
    ),
    message(
        "Login",
        8001,
        _("Asks to open a session"),
        _LOGIN,
        _PASSWORD,
        field("reset_seq", "int1", _("Whether both sides count from 1 again"), values.YesNo),
        field("heartbeat_ms", "int4", _("Longest silence allowed, in milliseconds")),
    ),
    message(
        "Logon",
        8101,
        _("The session is open; says where both counts stand"),
        field("last_seq", "int8", _("Latest number that the gateway has for the client")),
        field("expected_seq", "int8", _("Number that the client's next request must carry")),
        field("system_id", "ascii8", _("Which installation of the system answered")),
    ),
    message("HeartBeat", 8103, _("Shows that a quiet side is still there")),
    message(
        "ResendRequest",
        8005,
        _("Asks for missed messages again"),
        field("from_seq", "int8", _("First number wanted; 0 for the earliest, -1 for today's, -2 for yesterday's too")),
        field("till_seq", "int8", _LAST_WANTED),
    ),
    message(
        "ResendReport",
        8105,
        _("A resend begins, ends or is refused"),
        field("status", "int2", _OUTCOME, values.ResendStatus),
    ),
    message("SequenceReset", 8004, _("The client moves its own count forward"), _NEXT_SEQ),
    message("GapFill", 8106, _("The gateway skips messages that it will not resend"), _NEXT_SEQ),
    message("Logout", 8002, _("Either side ends the session"), _LOGIN),
    message(
        "Reject",
        8102,
        _("The gateway could not take a message"),
        field("ref_seq", "int8", _("That message's number; 0 if it had none")),
        field("ref_msgid", "int2", _("That message's msgid")),
        *_ERROR,
    ),
    message(
        "TopicRequest",
        301,
        _("Asks for a topic's data"),
        USER_HEADER,
        _TOPIC,
        field("topic_seq", "int8", _FIRST_WANTED),
        field("topic_seqend", "int8", _LAST_WANTED),
        field("mode", "int1", _("A snapshot alone (0), or updates after it too (1)"), values.TopicMode),
    ),
    message("TopicCancel", 302, _("Asks to stop a topic"), USER_HEADER, _TOPIC, TOPIC_ID),
    message(
        "TopicReject",
        402,
        _("A request about a topic was refused"),
        GATE_HEADER,
        _TOPIC,
        TOPIC_ID,
        field("status", "int2", _SUBSCRIPTION, values.TopicState),
        field("reason", "int2", _("Why it was refused"), values.TopicRefusal),
        field("topic_firstseq", "int8", _("Earliest number that can still be had")),
        *_PROGRESS,
    ),
    message(
        "TopicReport",
        401,
        _("A subscription began or ended, or its snapshot is complete"),
        GATE_HEADER,
        _TOPIC,
        TOPIC_ID,
        field("status", "int2", _SUBSCRIPTION, values.TopicChange),
        field("marker", "int2", _("Which point of the transfer this marks"), values.Marker),
        *_PROGRESS,
    ),
    message(
        "LimitRequest", 501, _("Asks to raise or lower a holder's limit in one asset"), USER_HEADER, *_LIMIT_CHANGE
    ),
    message(
        "LimitReport",
        601,
        _("The limit was changed"),
        GATE_HEADER,
        *_LIMIT_CHANGE,
        field("amount_rest", "decn", _("The limit as it now stands")),
    ),
    message(
        "RejectReport",
        201,
        _("The change of limit was refused"),
        GATE_HEADER,
        field("market", "int2", common.POOL, values.Pool),
        *_ERROR,
        field("extra_data0", "int8", RESERVED),
    ),
)
