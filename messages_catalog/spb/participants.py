"""Members, their logins, accounts and clients (§3.6)."""

from messages_catalog.spb import common, values
from messages_catalog.spb.common import DESC, MARKET_ID, MEMBER, NAME, TOPIC_HEADER
from messages_catalog.spb.layout import component, field, group, message
from messages_catalog.spb.values import YesNo
from messages_catalog.wording import Domain

_ = Domain("spb_layouts")

_IN_TRUST = _("Whether the assets are managed in trust")
_IS_TRUSTED = field("is_trusted_asset", "int1", _IN_TRUST, YesNo)
_IS_OWN = field("is_own_asset", "int1", _("Whether the assets are the member's own"), YesNo)
_TRADE_MEMBER = field("trade_member_id", "int8", MEMBER)
_TAG = group("tag", "char15+1", _("A label by which logins are given access"))

_OTC_CODE = component("t_OTCCode", common.OTC_CODE, field("code", "ascii16", common.OTC_CODE), MARKET_ID)
_POOL_ACCOUNT = component(
    "ExchangeAccount",
    _("The account as a liquidity pool knows it"),
    MARKET_ID,
    field("type", "int2", _("Whether code_extra is part of the account's name"), values.AccountNaming),
    field("account", "ascii16", common.CLEARING_ACCOUNT),
    field("code_extra", "ascii16", _("Second part of the account's name")),
)
_POOL_CLIENT = component(
    "ExchangeClient",
    _("The client as a liquidity pool knows it"),
    MARKET_ID,
    field("client_name", "ascii16", common.CLIENT),
)

LAYOUTS = (
    message(
        "User",
        911,
        _("A login, and what it may see and do"),
        TOPIC_HEADER,
        field("user_id", "ascii16", common.LOGIN),
        field("type", "int2", _("Whom the login acts for"), values.LoginType),
        field("member_id", "int8", MEMBER),
        field("main_clearing_account", "ascii16", _("Account used when none is named")),
        field("use_any_account", "int1", _("Whether every account of the member is open to it"), YesNo),
        field("client_code", "ascii16", common.CLIENT),
        field("client_group", "ascii16", common.CLIENT_GROUP),
        field("tags", "char15+1", _TAG.about),
        group("clearing_account", "ascii16", common.CLEARING_ACCOUNT),
        group("otccodes", _OTC_CODE, common.OTC_CODE),
        field("login_flags", "int8", _("The login's state and level"), values.LoginFlags),
        field("rights_flags", "int8", _("What the login is allowed to do"), values.Rights),
    ),
    message(
        "OTCCode",
        902,
        _("A member's code for negotiated trades at one pool"),
        TOPIC_HEADER,
        field("code", "ascii16", common.OTC_CODE),
        MARKET_ID,
        *DESC,
        field("member_id", "int8", MEMBER),
    ),
    message(
        "ClearingAccount",
        903,
        _("A clearing account, and its names at the pools"),
        TOPIC_HEADER,
        field("code", "ascii16", common.CLEARING_ACCOUNT),
        field("clearing_member_id", "int8", _("Member that clears for the account")),
        *DESC,
        field("is_principal", "int1", _("A real account (1), or an analytic one within it (0)"), YesNo),
        field("parent_clear_account", "ascii16", _("The real account that an analytic one belongs to")),
        _IS_TRUSTED,
        _IS_OWN,
        _TRADE_MEMBER,
        field("default_client", "ascii16", _("Client assumed when none is named")),
        field("default_client_extra", "ascii16", _("A second such client")),
        field("segredation_type", "int2", _("How far its money is kept apart from others'"), values.Segregation),
        group("exchange_accounts", _POOL_ACCOUNT, _POOL_ACCOUNT.about),
    ),
    message(
        "Member",
        904,
        _("A firm that trades or clears"),
        TOPIC_HEADER,
        field("member_id", "int8", _("Number of the firm")),
        field("member_code", "char32+1", _("Short name of the firm")),
        field("member_type", "int2", _("Whether it clears or trades"), values.MemberType),
        *NAME,
    ),
    message(
        "Client",
        905,
        _("A member's client, and its names at the pools"),
        TOPIC_HEADER,
        field("code", "ascii16", common.CLIENT),
        _TRADE_MEMBER,
        *NAME,
        field("is_trust_asset", "int1", _IN_TRUST, YesNo),
        _IS_OWN,
        field("has_client_group", "int1", _("Whether the client is in a group"), YesNo),
        field("client_group_id", "ascii16", common.CLIENT_GROUP),
        group("exchange_clients", _POOL_CLIENT, _POOL_CLIENT.about),
        _TAG,
        field("individual_investment_account", "int1", _("Whether this is an individual investment account"), YesNo),
    ),
    message(
        "ClientGroup",
        906,
        _("Clients whose limits are kept together"),
        TOPIC_HEADER,
        field("code", "ascii16", common.CLIENT_GROUP),
        _TRADE_MEMBER,
        *NAME,
        _IS_TRUSTED,
        _IS_OWN,
        _TAG,
    ),
)
