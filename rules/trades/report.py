"""A trade report under judgement, and the facts that follow from it."""

from datetime import date
from decimal import Decimal

from messages_catalog.enums import Clear, Side, TradeAction, TradeType, TypeExt
from messages_catalog.messages import MsgTrade
from messages_catalog.records import Account, Trade
from messages_catalog.statuses import UNCONFIRMED
from messages_catalog.tables import Firm
from rules import formulas
from rules.case import Case
from rules.market import money_account, securities_account
from rules.reference import Instrument, Reference
from rules.rule import known

REPO_KINDS = (TypeExt.REPO, TypeExt.PSEUDO_REPO)
_WITHOUT_DELIVERY = (TradeAction.DELETE, TradeAction.EDIT, TradeAction.REJECT_EDIT)


class Report(Case):
    message: MsgTrade
    firm_fields = ("myID", "my_name")
    from_initiator: bool = True
    """Which side of an existing trade the sender acts for."""
    scheme: Clear | None = None
    """Remembers `scheme_of`, which many rules ask."""

    @property
    def today(self) -> date:
        return self.now.date()

    @property
    def is_new(self) -> bool:
        return self.message.msg_action is TradeAction.NEW

    @property
    def sets_terms(self) -> bool:
        return self.message.msg_action in (TradeAction.NEW, TradeAction.UPDATE)

    @property
    def is_repo(self) -> bool:
        return self.message.type_ext in REPO_KINDS

    @property
    def sells(self) -> bool:
        return self.message.action is Side.SELL

    @property
    def contra(self) -> Firm:
        return known(self.reference.firms.get(self.message.contraID))

    @property
    def trade(self) -> Trade:
        return known(self.market.trades.get(self.message.id))

    @property
    def trade_date(self) -> date:
        return self.today if self.is_new else self.trade.trade_date

    @property
    def names_its_pair(self) -> bool:
        """Whether this message is the one that tells the venue the sender's pair."""
        if self.sets_terms:
            return True
        return self.trade.status in UNCONFIRMED and self.message.msg_action in (TradeAction.AFFIRM, TradeAction.ADVANCE)

    @property
    def nkd_date(self) -> date:
        """A repo's `delivery_date` is its second leg's; the first settles on the day."""
        return self.today if self.message.type_ext is TypeExt.REPO else known(self.message.delivery_date)

    @property
    def nkd(self) -> Decimal | None:
        if self.message.type_ext is TypeExt.PSEUDO_REPO:
            return formulas.ZERO
        return self.reference.nkd(self.issue, self.nkd_date)

    @property
    def value_currency(self) -> str:
        return self.issue.currency if self.issue.is_bond else self.message.price_currency

    def volume_at(self, price: Decimal, nkd: Decimal) -> Decimal:
        rates = known(self.reference.rates_between(self.value_currency, self.message.payment_currency))
        return formulas.volume(price, self.message.qty, self.issue.nominal, nkd, *rates)

    @property
    def repurchase_price(self) -> Decimal:
        message = self.message
        days = (known(message.delivery_date) - self.trade_date).days
        lends_money = message.repo_action.lends_money
        return formulas.repurchase_price(message.price, message.rate, days, money_is_lent=lends_money)

    @property
    def reads_issue_code(self) -> bool:
        """The classic market trades without issue codes (§7.4.1), and some actions hand nothing over."""
        coded = self.issue.allows(Clear.GTS | Clear.NBU) and self.message.type is not TradeType.OTC
        return coded and self.message.msg_action not in _WITHOUT_DELIVERY


def obligation(trade: Trade, of_initiator: bool) -> tuple[Account, Decimal]:
    """What one side must hand over, and from which account."""
    firm, pair, action = (
        (trade.init_name, trade.init_pair, trade.init_action)
        if of_initiator
        else (trade.conf_name, trade.conf_pair, trade.conf_action)
    )
    if action is Side.SELL:
        return securities_account(firm, pair, trade.issue_name, trade.i_code), Decimal(trade.qty)
    return money_account(firm, pair, trade.payment_currency), trade.volume


def has_pending_edit(trade: Trade) -> bool:
    return trade.new_delivery_date is not None


def quoted_price(reference: Reference, issue: Instrument, price: Decimal, price_currency: str) -> Decimal:
    """A report's price as the issue is quoted, so that it compares with other trades."""
    if issue.is_bond or price_currency == issue.currency:
        return price
    rates = known(reference.rates_between(price_currency, issue.currency))
    return formulas.round_price(formulas.convert(price, *rates))
