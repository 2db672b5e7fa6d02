"""Carries out an accepted report's move: each `Effect` of the lifecycle's table is a method of the same name."""

from messages_catalog.enums import TradeType
from messages_catalog.records import Trade
from messages_catalog.statuses import Status
from plaza_core import resting, settlement
from plaza_core.lifecycles.machine import Lifecycle, Move
from plaza_core.lifecycles.trades import REPO, REPURCHASE, SECOND_LEG
from plaza_core.positions import remember
from plaza_core.state import State
from rules.controls.stake import Stake
from rules.formulas import ZERO, subtract
from rules.otc_memo import parse_otc_memo
from rules.rule import known
from rules.trades.by_quote import bounded_amounts, limit_usage, quote_of
from rules.trades.repo import proposed_terms
from rules.trades.report import Report


class Step:
    def __init__(self, state: State, report: Report, lifecycle: Lifecycle[Status], status: Status) -> None:
        self._state, self._report, self._lifecycle, self._status = state, report, lifecycle, status
        self._message, self._now = report.message, report.now

    def take(self, move: Move[Status], stake: Stake | None) -> None:
        before = None if self._report.is_new else self._report.trade
        trade = before and before._replace(status=self._status, i_code=before.i_code or self._sellers_code())
        for effect in move.effects:
            trade = getattr(self, effect)(trade)
        settlement.save(self._state, before, known(trade), self._now)
        remember(self._state, stake)

    def _sellers_code(self) -> str:
        return self._message.i_code if self._report.sells and self._report.reads_issue_code else ""

    def set_terms(self, before: Trade | None) -> Trade:
        report, message = self._report, self._message
        is_otc = message.type is TradeType.OTC
        return Trade(
            id=before.id if before else self._state.take("Trade"),
            status=self._status,
            lifecycle=self._lifecycle.name,
            type=message.type,
            type_ext=message.type_ext,
            issueID=message.issueID,
            issue_name=message.issue_name,
            i_code=self._sellers_code(),
            price=message.price,
            qty=message.qty,
            volume=message.volume,
            nkd_1=known(report.nkd),
            price_currency=message.price_currency,
            payment_currency=message.payment_currency,
            clear=message.clear,
            dcc=message.dcc,
            trade_date=known(parse_otc_memo(message.memo, report.today).trade_date) if is_otc else report.trade_date,
            trade_moment=before.trade_moment if before else self._now,
            delivery_date=known(message.delivery_date),
            init_name=message.my_name,
            init_action=message.action,
            init_pair=message.settl_pair,
            conf_name="" if is_otc else report.contra.name,
            conf_action=message.action.opposite,
            init_memo=message.memo,
            init_ext_id=message.ext_id,
            repo_action=message.repo_action,
            rate=message.rate if report.is_repo else ZERO,
            incl_yield=message.incl_yield if report.is_repo else 0,
            new_price=report.repurchase_price if report.is_repo else ZERO,
        )

    def take_quote(self, trade: Trade) -> Trade:
        state, quote, used = self._state, quote_of(self._report), known(limit_usage(self._report))
        resting.take(state, quote, trade.qty)
        for firms in ((trade.init_name, trade.conf_name), (trade.conf_name, trade.init_name)):
            limit = known(state.limits.get(firms))
            left = {
                name: subtract(getattr(limit, name), used)
                for name in bounded_amounts(limit, self._report.issue.is_bond)
            }
            if left:
                state.limits.put(firms, limit._replace(**left))  # type: ignore[arg-type]
        return trade._replace(
            init_quoteID=quote.id, conf_pair=quote.settl_pair, conf_memo=quote.memo, conf_ext_id=quote.ext_id
        )

    def confirm(self, trade: Trade) -> Trade:
        message = self._message
        return trade._replace(conf_pair=message.settl_pair, conf_memo=message.memo, conf_ext_id=message.ext_id)

    def block(self, trade: Trade) -> Trade:
        return settlement.block(self._state, trade, self._report.from_initiator)

    def release(self, trade: Trade) -> Trade:
        return settlement.release(self._state, trade)

    def settle(self, trade: Trade) -> Trade:
        return settlement.settle(self._state, trade, self._now)

    def deliver(self, trade: Trade) -> Trade:
        return settlement.deliver(self._state, trade)

    def second_leg(self, first: Trade) -> Trade:
        lifecycle = REPURCHASE if self._lifecycle is REPO else self._lifecycle
        second = first._replace(
            id=self._state.take("Trade"),
            status=lifecycle.after(None, SECOND_LEG),
            lifecycle=lifecycle.name,
            price=first.new_price,
            # §7.5: a repurchase has no accrued interest.
            volume=self._report.volume_at(first.new_price, ZERO),
            nkd_1=ZERO,
            init_action=first.conf_action,
            conf_action=first.init_action,
            repo_action=first.repo_action.second_leg,
            new_price=ZERO,
            trade_ref=first.id,
            trade_moment=self._now,
        )
        settlement.save(self._state, None, second, self._now)
        return first._replace(trade_ref=second.id)

    def propose_edit(self, trade: Trade) -> Trade:
        price, day = proposed_terms(self._report)
        return trade._replace(new_price=price, new_delivery_date=day)

    def accept_edit(self, trade: Trade) -> Trade:
        volume = self._report.volume_at(trade.new_price, ZERO)
        edited = trade._replace(price=trade.new_price, volume=volume, delivery_date=known(trade.new_delivery_date))
        return self.drop_edit(edited)

    def drop_edit(self, trade: Trade) -> Trade:
        return trade._replace(new_price=ZERO, new_delivery_date=None)
