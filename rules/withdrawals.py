"""Rules on MsgAssetOut (§7.6)."""

from messages_catalog.enums import ActiveType, Withdrawal
from messages_catalog.field_types import canonical_currency
from messages_catalog.messages import MsgAssetOut
from messages_catalog.records import Account
from messages_catalog.replies import Violation
from rules import case
from rules.market import free, money_account, securities_account
from rules.rule import Check, Stage, Unknown, Verdict, rule


class AssetOut(case.Case):
    message: MsgAssetOut
    firm_fields = (None, "f_name")

    @property
    def is_money(self) -> bool:
        return self.message.active_type is ActiveType.MONEY

    @property
    def account(self) -> Account:
        message, pair = self.message, self.pair
        if asset_is_known(self):
            raise Unknown
        if self.is_money:
            return money_account(pair.firm_name, pair.settl_pair, canonical_currency(message.name))
        return securities_account(pair.firm_name, pair.settl_pair, message.name, message.i_code)


@rule("§7.6", Stage.REFERENCES, emits=(32, 97))
def group_is_the_pairs(out: AssetOut) -> Verdict:
    group = out.message.depo_accounts
    if group == out.pair.depo_accounts:
        return None
    if all(pair.depo_accounts != group for pair in out.reference.pairs.values()):
        return Violation(97, "depo_accounts", group, out.pair.depo_accounts)
    return Violation(
        32, "depo_accounts", out.pair.depo_accounts, group, {"issue": out.message.name, "pair": out.pair.settl_pair}
    )


@rule("§7.6", Stage.REFERENCES, emits=(29, 88, 159, 467))
def asset_is_known(out: AssetOut) -> Verdict:
    message = out.message
    if out.is_money:
        return case.pair_lacks(out.pair, [canonical_currency(message.name)])
    issue = out.reference.issues_by_name.get(message.name)
    if issue is None:
        return Violation(159, "name", message.name, None, {"issue": message.name}, "by_name")
    if not message.i_code:
        return Violation(88, "i_code", "", issue.i_codes, {"issue": issue.name})
    return case.unknown_issue_code(issue, message.i_code)


@rule("§7.6.1, §7.6.2", Stage.STATE, emits=(87,))
def pair_may_withdraw(out: AssetOut) -> Verdict:
    permission = "bank_out" if out.is_money else "depo_out"
    if out.message.msg_action is Withdrawal.TO_DELIVERY_REGISTER or getattr(out.pair, permission):
        return None
    return Violation(87, "settl_pair", out.pair.settl_pair, None, {"firm": out.firm.name, "permission": permission})


@rule("§8.5", Stage.TERMS, emits=(86,), documented=False)
def amount_can_be_withdrawn(out: AssetOut) -> Verdict:
    amount = out.message.free
    return None if amount > 0 and (out.is_money or amount == int(amount)) else Violation(86, "free", amount)


@rule("§8.5", Stage.ASSETS, emits=(244,), documented=False)
def withdrawal_is_covered(out: AssetOut) -> Verdict:
    return case.shortage(out.account, "free", out.message.free, free(out.market, out.account))


WITHDRAWAL_RULES: tuple[Check, ...] = (
    case.sender_is_known,
    case.pair_is_known,
    group_is_the_pairs,
    asset_is_known,
    pair_may_withdraw,
    amount_can_be_withdrawn,
    withdrawal_is_covered,
)
