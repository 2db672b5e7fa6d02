"""MsgAssetOut, MsgLimit and MsgRepoQuotes: messages that keep one record each."""

from datetime import datetime
from functools import partial

from messages_catalog.enums import Leave, QuoteAction
from messages_catalog.messages import MsgAssetOut, MsgLimit, MsgRepoQuotes
from messages_catalog.records import AssetIO, Limit, RepoQuote
from messages_catalog.replies import Reply, Violation
from plaza_core import ledger
from plaza_core.handlers.outcome import Outcome, done, refused
from plaza_core.lifecycles.orders import REPO_QUOTE
from plaza_core.state import State
from rules.calendar import end_of
from rules.case import sender_is_known
from rules.controls.checks import repo_quote_passes_the_controls
from rules.firm_limits import LIMIT_RULES, NewLimit
from rules.repo_quotes import OFFER_RULES, OWNER_RULES, RepoOffer
from rules.rule import judge, known
from rules.trades.entry import new_record_has_no_id
from rules.withdrawals import WITHDRAWAL_RULES, AssetOut


def withdraw(state: State, message: MsgAssetOut, now: datetime, found: list[Violation]) -> Outcome:
    out = AssetOut(message, state, now)
    judge(WITHDRAWAL_RULES, out, found)
    if found:
        return refused(found, now)

    def apply() -> None:
        row = AssetIO(state.take("AssetIO"), now, message.msg_action, *out.account, message.free, message.ext_id)
        ledger.debit(state, out.account, message.free)
        state.withdrawals.put(row.id, row, new=True)

    details = {"amount": message.free, "asset": message.name, "firm": message.f_name}
    return done(now, "withdrawal", details, state.counters["AssetIO"] + 1), apply


def set_limit(state: State, message: MsgLimit, now: datetime, found: list[Violation]) -> Outcome:
    judge(LIMIT_RULES, NewLimit(message, state, now), found)
    if found:
        return refused(found, now)
    firms = message.my_firm, message.contra_firm
    reply = Reply(True, 129 if state.limits.get(firms) else 128, 0, None, now, {"firm": firms[0], "contra": firms[1]})
    return reply, partial(state.limits.put, firms, Limit(*(getattr(message, name) for name in Limit._fields)))


def repo_quote(state: State, message: MsgRepoQuotes, now: datetime, found: list[Violation]) -> Outcome:
    offer, action = RepoOffer(message, state, now), message.msg_action
    judge((sender_is_known, *((new_record_has_no_id,) if action is QuoteAction.NEW else OWNER_RULES)), offer, found)
    if action is not QuoteAction.DELETE:
        judge((*OFFER_RULES, repo_quote_passes_the_controls), offer, found)
    if found:
        return refused(found, now)
    before = None if action is QuoteAction.NEW else offer.record
    (move,) = REPO_QUOTE.options(before and before.state, action)
    after = REPO_QUOTE.fire(before and before.state, move)
    if before and action is QuoteAction.DELETE:
        row = before._replace(state=after, due=None)
    else:
        terms = (getattr(message, name) for name in RepoQuote._fields[2:-1])
        due = end_of(now.date()) if message.leave == Leave.DAY else None
        row = RepoQuote._make((before.id if before else state.counters["RepoQuotes"] + 1, after, *terms, due))

    def apply() -> None:
        state.repo_quotes.put(before.id if before else state.take("RepoQuotes"), row, new=before is None)

    details = {"issue": row.issue_name or row.list_issues, "firm": row.firm_name}
    return Reply(True, known(move.reply_num), row.id, after, now, details), apply
