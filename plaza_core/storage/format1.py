"""Stored format 1: every table, column and kind of value.

Databases of this format exist, so nothing here may change, not even the order of the columns: the journal lists a
row's values in that order. A new format gets a module of its own, and a migration.
"""

from typing import Literal, NamedTuple

Kind = Literal["int", "flag", "text", "decimal", "count", "date", "moment"]
"""A `count` is a whole number that may outgrow 64 bits, and is kept as a decimal is."""

REVISION = "1"
VERSION_TABLE = "plaza_format"
COUNTERS = ("Trade", "Quote", "RepoQuotes", "AssetIO", "Recent", "priority")


class Column(NamedTuple):
    """In SQL its name is in lower case."""

    name: str
    kind: Kind
    optional: bool


class StoredTable(NamedTuple):
    """The first `key_size` columns are the key. SQL adds `seq`, the entry of the last change, and perhaps `live`."""

    name: str
    key_size: int
    columns: tuple[Column, ...]
    at_start: Literal["all", "live", "none"]
    """The rows that an engine holds in memory."""

    @property
    def sql_name(self) -> str:
        return f"plaza_{self.name.lower()}"


def _table(name: str, key_size: int, at_start: Literal["all", "live", "none"], columns: str) -> StoredTable:
    """A column is `name:kind`, or a name alone for text. `?` lets it be NULL."""
    parts = (column.partition(":") for column in columns.split())
    described = (Column(name, kind.rstrip("?") or "text", kind.endswith("?")) for name, _, kind in parts)  # type: ignore[arg-type]
    return StoredTable(name, key_size, tuple(described), at_start)


_TRADE = """
    id:int status:int lifecycle type type_ext issueID:int issue_name i_code price:decimal qty:count volume:decimal
    nkd_1:decimal price_currency payment_currency clear:int dcc trade_date:date trade_moment:moment delivery_date:date
    init_name init_action init_pair conf_name conf_action conf_pair init_memo conf_memo init_ext_id:int conf_ext_id:int
    init_quoteID:int conf_quoteID:int repo_action rate:decimal incl_yield:int new_price:decimal new_delivery_date:date?
    trade_ref:int init_blocked:flag conf_blocked:flag anonymous:flag due:moment?"""
_QUOTE = """
    id:int state qty:count res_qty:count blocked:decimal priority:int due:moment? type issue_name firm_name
    price:decimal piece_value:decimal currency moment:moment peak:count issueID:int board settl_pair i_code paycond dcc
    delivery_days:int quote_order:int order_type:int all_non:int act_price:decimal mm:int leave:int visible:int e_s:int
    memo ext_id:int"""
_REPO_QUOTE = """
    id:int state repo_action issue_name list_issues firm_name wks qty:count volume:decimal payment_currency
    haircut:decimal rate:decimal repo_days:int settl_pair dcc delivery_days:int memo ext_id:int leave:int non_standart
    due:moment?"""
_ASSET_IO = "id:int moment:moment msg_action firm_name settl_pair active_type name i_code free:decimal ext_id:int"
_LIMIT = """
    my_firm contra_firm total_unlimited:int total_vol:decimal shs_unlimited:int shs_vol:decimal shs_bid:int shs_ask:int
    shs_dvp:int bon_unlimited:int bon_vol:decimal repo_unlimited:int repo_vol:decimal repo_bid:int repo_ask:int"""
_FILL = """
    order_id:int trade_id moment:moment firm_name issue_name action price:decimal qty:count volume:decimal currency"""
_LAST_PRICE = "issue_name price:decimal piece_value:decimal day:date day_turnover:decimal day_qty:count"

TABLES = (
    _table("Trade", 1, "live", _TRADE),
    _table("Quote", 1, "live", _QUOTE),
    _table("RepoQuotes", 1, "live", _REPO_QUOTE),
    _table("Asset", 5, "all", "firm_name settl_pair active_type name i_code free:decimal blocked:decimal"),
    _table("AssetIO", 1, "none", _ASSET_IO),
    _table("Limit", 2, "all", _LIMIT),
    _table("Fill", 2, "none", _FILL),
    _table("Position", 2, "all", "firm_name issue_name net:count cash:decimal currency price_key"),
    _table("LastPrice", 1, "all", _LAST_PRICE),
    _table("KillSwitch", 1, "all", "firm_name halted:flag by_loss:flag"),
    _table("Recent", 1, "all", "id:int moment:moment firm_name issue_name buys:flag price:decimal qty:count"),
    # Its content and its reply are those of the entry `seq`.
    _table("Request", 2, "none", "firm_name request_id"),
    _table("Setting", 1, "all", "name value"),
)

JOURNAL = _table(
    "Journal",
    1,
    "none",
    """seq:int at kind follows:int? source:text? line:int? ok:flag reply_num:int record_id:int status:text?
    record reply changes state:text? digest""",
)
REFERENCE = _table("Reference", 1, "none", "seq:int retired content")
TOKEN = _table("Token", 1, "none", "hash id firm:text? label created:moment revoked:moment?")

SECURITY_FIELDS = _table(
    "Security",
    2,
    "none",
    """board code lot:count price_step:decimal currency in_percent:flag face_value:decimal? face_currency blocked:flag
    trading:flag min_price:decimal? max_price:decimal? last_price:decimal? isin settle_date:date? accrued:decimal?
    issued_face_value:decimal? board_blocked:flag""",
).columns
"""Of a Moscow Exchange security in the stored reference data, beside `coupon` and `accrued_by_date`."""
