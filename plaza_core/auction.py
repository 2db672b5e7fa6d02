"""Carries out what `rules.orders.matching` found: trades, the orders' remainders, and the stops that they wake."""

import heapq
from datetime import datetime
from decimal import Decimal

from messages_catalog.enums import Clear, Dcc, OrderType, QuoteOrder, QuoteSide, Side, TradeType, TypeExt
from messages_catalog.records import Quote, Trade
from plaza_core import ledger, resting, settlement
from plaza_core.lifecycles import trades
from plaza_core.lifecycles.orders import DROP, FILL, ORDER, WAKE
from plaza_core.state import State
from rules import formulas
from rules.formulas import ZERO
from rules.orders.matching import MEETING_RULES, Match, Meeting, meet
from rules.orders.order import auction_nkd, blocked_in, same_day_delivery
from rules.orders.route import may_rest, trades_are_anonymous
from rules.reference import Instrument


class Auction:
    """One issue's auction at one moment."""

    def __init__(self, state: State, issue: Instrument, now: datetime) -> None:
        self._state, self._issue, self._now = state, issue, now
        self._phase = issue.sessions.phase(now)
        self._nkd = auction_nkd(state.reference, issue, self._phase) or ZERO

    def meet(self, incoming: Quote) -> Meeting:
        return meet(self._state, incoming, self._issue, self._nkd)

    def execute(self, meeting: Meeting) -> None:
        """The incoming order's reserve is blocked already. The stops that wake follow in their order of entry."""
        woken: list[tuple[int, int, Quote]] = []
        while True:
            self._trade(meeting)
            for stop in self._wake(meeting.matches):
                heapq.heappush(woken, (stop.priority, stop.id, stop))
            if not woken:
                return
            stop = heapq.heappop(woken)[2]
            meeting = self._unrefusable(stop._replace(priority=self._state.take("priority")))

    def readmit(self, quote: Quote) -> None:
        """An order that returns in the morning may cross one that came in the evening."""
        self.execute(self._unrefusable(quote))

    def _unrefusable(self, quote: Quote) -> Meeting:
        """There is nobody to refuse, so an order that would be refused is dropped."""
        meeting = self.meet(quote)
        if any(check(meeting) for check in MEETING_RULES):
            return Meeting(quote, [], quote.left, dropped=True)
        return meeting

    def _wake(self, matches: list[Match]) -> list[Quote]:
        if not matches:
            return []
        state, prices = self._state, [match.price for match in matches]
        stops = [
            state.quotes.rows[stop] for stop in state.book.stops_reached(self._issue.name, min(prices), max(prices))
        ]
        for stop in stops:
            # Without its trigger it is in neither the book nor the list of stops, until its turn comes.
            state.quotes.put(stop.id, stop._replace(act_price=ZERO))
        return [stop._replace(state=ORDER.after(stop.state, WAKE), act_price=ZERO) for stop in stops]

    def _trade(self, meeting: Meeting) -> None:
        state, incoming, left = self._state, meeting.incoming, meeting.incoming.left
        for match in meeting.matches:
            left -= match.qty
            other = state.quotes.rows[match.resting_id]
            incoming = self._release_for(incoming, match.volume, left)
            resting.take(state, self._release_for(other, match.volume, other.left - match.qty), match.qty)
            self._print(incoming, other, match)
        shown = min(incoming.peak, left)
        incoming = incoming._replace(qty=shown, res_qty=left - shown)
        if left and not meeting.dropped and may_rest(incoming.order_type, incoming.all_non, incoming.leave):
            state.quotes.put(incoming.id, self._release_for(incoming, ZERO, left))
        else:
            resting.end(state, incoming, DROP if left else FILL)

    def _release_for(self, quote: Quote, paid: Decimal, left: int) -> Quote:
        """Frees what a fill pays with, and whatever more the remainder does not need."""
        if not quote.blocked:
            return quote
        if quote.type is QuoteSide.ASK:
            needed = Decimal(left)
        else:
            needed = formulas.subtract(quote.blocked, paid)
            if quote.order_type is not OrderType.MARKET:
                piece = formulas.piece_value(quote.price, self._issue.nominal, self._nkd)
                needed = min(needed, formulas.purchase_reserve(piece, self._issue.lot, left))
        ledger.release(self._state, blocked_in(quote), formulas.subtract(quote.blocked, needed))
        return quote._replace(blocked=needed)

    def _print(self, incoming: Quote, other: Quote, match: Match) -> None:
        state, issue, reference = self._state, self._issue, self._state.reference
        same_day = issue.market is QuoteOrder.T0
        lifecycle = trades.T0 if same_day else trades.CLASSIC
        action = Side.PURCHASE if incoming.type is QuoteSide.BID else Side.SELL
        term = reference.settings.depository_days.get(Dcc.CCP, 0)
        trade = Trade(
            id=state.take("Trade"),
            status=lifecycle.after(None, trades.MATCH),
            lifecycle=lifecycle.name,
            type=TradeType.AUCTION,
            type_ext=TypeExt.COMMON,
            issueID=issue.id,
            issue_name=issue.name,
            i_code=incoming.i_code or other.i_code,
            price=match.price,
            qty=match.qty,
            volume=match.volume,
            nkd_1=self._nkd,
            price_currency=issue.price_currency,
            payment_currency=issue.currency,
            clear=(Clear.GTS if same_day else Clear.CCP).value,
            dcc=Dcc.GTS if same_day else Dcc.CCP,
            trade_date=self._phase.day,
            trade_moment=self._now,
            delivery_date=same_day_delivery(reference, self._phase)
            if same_day
            else reference.calendar.after(self._phase.day, term),
            init_name=incoming.firm_name,
            init_action=action,
            init_pair=incoming.settl_pair,
            conf_name=other.firm_name,
            conf_action=action.opposite,
            conf_pair=other.settl_pair,
            init_memo=incoming.memo,
            conf_memo=other.memo,
            init_ext_id=incoming.ext_id,
            conf_ext_id=other.ext_id,
            init_quoteID=incoming.id,
            conf_quoteID=other.id,
            anonymous=trades_are_anonymous(issue),
        )
        settlement.save(state, None, settlement.settle(state, trade, self._now) if same_day else trade, self._now)
