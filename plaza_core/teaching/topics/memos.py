"""How an OTC report's memo is read."""

from datetime import date, datetime
from types import SimpleNamespace
from typing import Any

from messages_catalog.enums import TradeType
from messages_catalog.field_types import Misfit
from messages_catalog.messages import MsgTrade
from messages_catalog.replies import Violation, canonical_text
from messages_catalog.texts.teaching import labels
from messages_catalog.texts.teaching.fields import CAPACITIES
from messages_catalog.wording import Language
from plaza_core.teaching.article import Article, Name, code_name, row
from rules.otc_memo import parse_otc_memo
from rules.trades.schemes import otc_memo_is_well_formed


def memo_article(memo: str, lang: Language, today: date | None = None) -> Article:
    today = today or datetime.now().date()
    parsed, fault = parse_otc_memo(memo, today), _fault(memo, today)
    dated = "/" in parsed.mark and parsed.trade_date is not None
    rest = memo.replace(parsed.mark, " ", 1).strip() if parsed.mark else memo
    rows = [row(labels.MARK.say(lang), Name(parsed.mark))] if parsed.mark else []
    if parsed.capacity in CAPACITIES:
        rows.append(row(labels.CAPACITY.say(lang), Name(parsed.capacity), f": {CAPACITIES[parsed.capacity].say(lang)}"))
    if parsed.trade_date:
        rows.append(row(labels.TRADE_DATE.say(lang), str(parsed.trade_date) if dated else labels.REPORT_DAY.say(lang)))
    rows += [row(labels.PLAIN_TEXT.say(lang), rest)] * bool(rest)
    if fault:
        rows.append(row(labels.REFUSED.say(lang), code_name(fault.reply_num), f": {fault.text(lang)}"))
    else:
        rows.append(row(labels.OUTCOME.say(lang), labels.ACCEPTED.say(lang)))
    if parsed.capacity not in CAPACITIES:
        rows += [row(Name(f"OTC-{name}"), text.say(lang)) for name, text in CAPACITIES.items()]
    facts = {
        "ok": fault is None,
        "reply_num": fault and fault.reply_num,
        "capacity": parsed.capacity or None,
        "trade_date": canonical_text(parsed.trade_date) or None,
    }
    return Article("memo", memo, labels.MEMO_GRAMMAR.say(lang), facts, rows)


def _fault(memo: str, today: date) -> Violation | None:
    try:
        MsgTrade.model_fields["memo"].metadata[0].read(memo)
    except Misfit as misfit:
        return Violation(27, "memo", memo, misfit.limit, variant=misfit.problem)
    report: Any = SimpleNamespace(message=SimpleNamespace(type=TradeType.OTC, memo=memo), today=today)
    verdict = otc_memo_is_well_formed(report)
    return verdict if isinstance(verdict, Violation) else None
