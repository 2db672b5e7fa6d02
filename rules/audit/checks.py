"""The rules on a booked trade. Each finds faults, finds none, or says that it lacks the facts."""

from datetime import date
from decimal import Decimal

from messages_catalog.enums import Dcc, TradeType, TypeExt
from messages_catalog.replies import Violation
from messages_catalog.texts import audit as texts
from rules import formulas
from rules.audit.booked import Booked, worded
from rules.calendar import EVENING, ONE_DAY, SATURDAY
from rules.formulas import ZERO, multiply
from rules.reference import Instrument
from rules.rule import Stage, Unknown, Verdict, known, rule


@rule("§7.4", Stage.TERMS, emits=(302, 310))
def booked_volume_is_right(trade: Booked) -> Verdict:
    stated, paper = _unsigned(trade.get("volume")), trade.paper
    if trade.get("rate") and trade.from_exchange:
        raise Unknown  # The exchange values a repo at a discount that its tape does not give.
    if missing := trade.currency_without_rate:
        return Violation(310, "payment_currency", missing, sorted(known(trade.reference).rates))
    candidates = [trade.volume_with(nkd) for nkd in trade.possible_nkd_totals]
    if stated in candidates:
        return None
    if paper.inferred:
        return worded(
            302, "volume", stated, candidates[0], texts.VOLUME_UNLIKE_OTHERS(got=stated, expected=candidates[0])
        )
    if not trade.payment_currency:
        return worded(302, "volume", stated, candidates[0], texts.VOLUME(got=stated, expected=candidates[0]))
    return Violation(302, "volume", stated, candidates[0], {"currency": trade.payment_currency})


def _unsigned(number: Decimal | None) -> Decimal:
    """Some statements write a sale, or a payment, with a minus."""
    return known(number).copy_abs()


@rule("§7.4, UX §3.6", Stage.TERMS, emits=(407, 408))
def booked_nkd_is_right(trade: Booked) -> Verdict:
    nkd, stated = known(trade.paper.nkd_on)(trade.nkd_date), trade.stated_nkd
    details = {"issue": trade.paper.name, "day": trade.nkd_date}
    if nkd is None:
        return Violation(407, "nkd_1", stated, None, details)
    if stated is None:
        return None
    if not trade.units.nkd_is_total:
        return None if stated in (nkd, formulas.round_money(nkd)) else Violation(408, "nkd_1", stated, nkd, details)
    total = formulas.round_money(multiply(nkd, trade.pieces))
    phrase = texts.TOTAL_NKD(got=stated, expected=total, nkd=nkd, qty=trade.pieces, **details)
    return None if stated == total else worded(408, "nkd_1", stated, total, phrase)


@rule("UX §5.2", Stage.TERMS, emits=(357,))
def booked_new_price_is_right(trade: Booked) -> Verdict:
    price, rate, stated = known(trade.get("price")), known(trade.get("rate")), known(trade.get("new_price") or None)
    days = (known(trade.get("delivery_date")) - known(trade.day)).days
    directions = (trade.repo_action.lends_money,) if trade.repo_action else (stated >= price, stated < price)
    prices = [formulas.repurchase_price(price, rate, days, money_is_lent=lent) for lent in directions]
    phrase = texts.NEW_PRICE(got=stated, expected=prices[0], rate=rate, days=days)
    return None if stated in prices else worded(357, "new_price", stated, prices[0], phrase)


@rule("§8.5", Stage.TERMS, emits=(225,), documented=False)
def booked_price_is_on_the_step(trade: Booked) -> Verdict:
    price, step = known(trade.get("price")), known(trade.paper.price_step)
    nearest = formulas.nearest_steps(price, step)
    return nearest and Violation(225, "price", price, nearest, {"step": step, "below": nearest[0], "above": nearest[1]})


@rule("§8.5", Stage.TERMS, emits=(239,), documented=False)
def booked_quantity_is_whole_lots(trade: Booked) -> Verdict:
    qty, lots = _unsigned(trade.get("qty")), trade.get("lots")
    if trade.units.qty_in_lots:
        return None if qty == int(qty) else worded(239, "qty", qty, None, texts.PART_OF_A_LOT(got=qty))
    lot = known(trade.paper.lot)
    if formulas.remainder(qty, lot):
        return Violation(239, "qty", qty, lot)
    pieces = qty if lots is None else multiply(_unsigned(lots), lot)
    return None if qty == pieces else worded(239, "qty", qty, pieces, texts.LOTS(got=qty, lots=lots, expected=pieces))


@rule("§7.4.1, §8.5", Stage.TERMS, emits=(303, 304, 307, 419, 440))
def booked_dates_fit(trade: Booked) -> Verdict:
    delivery: date = known(trade.get("delivery_date"))
    has_calendar = trade.paper.issue is not None and trade.get("type") != TradeType.OTC
    if has_calendar and trade.day and not trade.calendar.is_working(trade.day):
        return Violation(419, "trade_date", trade.day, trade.calendar.after(trade.day, 1))
    earliest = trade.day and (trade.day + ONE_DAY if trade.is_first_leg else trade.day)
    if earliest and delivery < earliest:
        return Violation(303, "delivery_date", delivery, earliest)
    if delivery.weekday() == SATURDAY and (trade.from_exchange or not trade.reference):
        raise Unknown  # Some Saturdays are working days, and only a Calendar table says which.
    if not trade.calendar.is_working(delivery):
        return Violation(307, "delivery_date", delivery, trade.calendar.after(delivery, 1))
    return _within_the_term(trade, known(trade.day), delivery)


def _within_the_term(trade: Booked, day: date, delivery: date) -> Verdict:
    issue, has_own_term = trade.paper.issue, trade.is_repo or trade.get("type") in (TradeType.OTC, TradeType.AUCTION)
    if issue is None or "dcc" not in trade.fields or has_own_term:
        return None
    term = _fixed_term(trade, issue)
    last = trade.calendar.after(day, issue.delivery_days if term is None else term)
    if term is not None and delivery != last:
        return Violation(440, "delivery_date", delivery, last, {"dcc": trade.get("dcc"), "days": term})
    details = {"today": day, "days": issue.delivery_days}
    return None if delivery <= last else Violation(304, "delivery_date", delivery, last, details)


def _fixed_term(trade: Booked, issue: Instrument) -> int | None:
    if trade.get("type_ext") == TypeExt.T_N:
        return None
    if trade.get("dcc") == Dcc.GTS and (moment := trade.get("trade_moment")):
        return int(issue.sessions.phase(moment.replace(tzinfo=None)).session == EVENING)
    return known(trade.reference).settings.depository_days.get(trade.get("dcc"))


@rule("§8.5", Stage.FIELDS, emits=(27, 299, 301), documented=False)
def booked_figures_are_given(trade: Booked) -> Verdict:
    blank = [name for name in ("price", "qty", "volume") if name in trade.fields and trade.get(name) is None]
    price, qty = trade.get("price"), trade.get("qty")
    return [
        *(Violation(27, name, "", variant="missing") for name in blank),
        *([Violation(299, "price", price)] if price is not None and price <= ZERO else []),
        *([Violation(301, "qty", qty)] if qty == ZERO else []),
    ]
