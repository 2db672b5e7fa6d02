"""The formulas, worked with the user's numbers. Each result is that of `rules.formulas`; the steps show the way."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import ROUND_DOWN, Decimal
from typing import NamedTuple

from messages_catalog.enums import Basis, RepoAction
from messages_catalog.field_types import Misfit, fixed, read_moment
from messages_catalog.tables import Coupon
from messages_catalog.texts.teaching import formulas as texts
from messages_catalog.wording import Language, Phrase, Text
from plaza_core.errors import PlazaError
from plaza_core.teaching.article import Article, Name, Row, row
from rules import formulas
from rules.formulas import EXACT, divide, multiply

_SHOWN_PLACES = Decimal("1e-12")
_SYNONYMS = {
    "nkd": "nkd_1", "size": "qty", "quantity": "qty", "step": "price_step", "nominal_rate": "price_rate", "n": "days",
    "coupon": "amount",
}  # fmt: skip


class Step(NamedTuple):
    """The last step's `value` is the result."""

    title: Text
    working: str
    value: str


class Inputs:
    def __init__(self, formula: str, words: Sequence[str]) -> None:
        self._formula, self._takes = formula, FORMULAS[formula].takes.split()
        self.given: dict[str, str] = {}
        for word in words:
            name, equals, value = word.partition("=")
            name = _SYNONYMS.get(name.lower(), name.lower())
            if not equals or name not in self._takes or name in self.given:
                raise PlazaError(texts.UNKNOWN_INPUT(formula=formula, got=word, names=self._takes))
            self.given[name] = value

    def text(self, name: str, default: str = "") -> str:
        if not (found := self.given.get(name, default).strip()):
            example = f"plaza explain {self._formula} {FORMULAS[self._formula].sample}"
            raise PlazaError(texts.NEEDS(formula=self._formula, name=name, example=example))
        return found

    def require(self, holds: object, name: str, expected: Phrase) -> None:
        if not holds:
            raise PlazaError(texts.BAD_INPUT(name=name, got=self.given.get(name, ""), expected=expected))

    def number(self, name: str, default: str = "", *, zero: bool = False) -> Decimal:
        try:
            value: Decimal = fixed(44, 24).read(self.text(name, default))
        except Misfit:
            value = Decimal(-1)
        self.require(value > 0 or (zero and not value), name, texts.A_NUMBER() if zero else texts.ABOVE_ZERO())
        return value

    def count(self, name: str) -> int:
        digits = self.text(name)
        self.require(digits.isascii() and digits.isdigit() and len(digits) <= 16 and int(digits), name, texts.A_COUNT())
        return int(digits)

    def day(self, name: str) -> date:
        try:
            moment = read_moment(self.text(name))
        except Misfit:
            moment = None
        self.require(moment, name, texts.A_DATE())
        return moment.date() if moment else date.min

    def choice(self, name: str, options: Sequence[str], default: str = "") -> str:
        self.require(self.text(name, default) in options, name, texts.ONE_OF(names=options))
        return self.text(name, default)


def _exact(value: Decimal) -> str:
    cut = value.quantize(_SHOWN_PLACES, ROUND_DOWN, EXACT)
    return f"{value.normalize(EXACT):f}" if cut == value else f"{cut:f}…"


def _volume(inputs: Inputs) -> list[Step]:
    price, qty, nkd = inputs.number("price"), inputs.count("qty"), inputs.number("nkd_1", "0", zero=True)
    nominal = inputs.number("nominal") if nkd or "nominal" in inputs.given else None
    rates = inputs.number("price_rate", "1"), inputs.number("payment_rate", "1")
    piece = formulas.piece_value(price, nominal, nkd)
    total = multiply(piece, qty)
    paid = formulas.convert(total, *rates)
    return [
        *([Step(texts.PIECE, f"{price:f} × 0.01 × {nominal:f} + {nkd:f}", _exact(piece))] if nominal else []),
        Step(texts.ALL_PIECES, f"{_exact(piece)} × {qty}", _exact(total)),
        *[Step(texts.CONVERTED, f"{_exact(total)} × {rates[1]:f} / {rates[0]:f}", _exact(paid))] * (paid != total),
        Step(texts.ROUNDED, "", f"{formulas.volume(price, qty, nominal, nkd, *rates):f}"),
    ]


def _nkd(inputs: Inputs) -> list[Step]:
    basis = Basis(inputs.choice("basis", list(Basis), Basis.PERIOD))
    start, end, day = inputs.day("start"), inputs.day("end"), inputs.day("date")
    inputs.require(start <= day <= end and start < end, "date", texts.IN_PERIOD())
    days = formulas.days_30_360(start, day) if basis is Basis.THIRTY_360 else (day - start).days
    steps = [Step(texts.DAYS, f"{day} − {start} ({basis})", str(days))]
    amount = rate = nominal = formulas.ZERO
    if basis is Basis.PERIOD:
        amount, period = inputs.number("amount", zero=True), (end - start).days
        steps.append(Step(texts.PERIOD, f"{end} − {start}", str(period)))
        working, accrued = f"{amount:f} × {days} / {period}", divide(multiply(amount, days), period)
    else:
        nominal, rate, year = inputs.number("nominal"), inputs.number("rate", zero=True), int(basis[-3:])
        working = f"{nominal:f} × {rate:f} / 100 × {days} / {year}"
        accrued = divide(multiply(multiply(nominal, rate), days), 100 * year)
    coupon = Coupon.model_construct(issueID=0, start=start, end=end, amount=amount, rate=rate, basis=basis)
    result = f"{formulas.accrued_interest(coupon, nominal, day):f}"
    if day == end:
        return [Step(texts.COUPON_DAY, "", result)]
    return [*steps, Step(texts.ACCRUED, working, _exact(accrued)), Step(texts.ROUNDED, "", result)]


def _new_price(inputs: Inputs) -> list[Step]:
    price, rate, steps = inputs.number("price"), inputs.number("rate", zero=True), []
    action = RepoAction(inputs.choice("repo_action", [action for action in RepoAction if action.opens]))
    if "days" in inputs.given or not inputs.given.keys() & {"trade_date", "delivery_date"}:
        days = inputs.count("days")
    else:
        first, second = inputs.day("trade_date"), inputs.day("delivery_date")
        inputs.require(first < second, "delivery_date", texts.AFTER_TRADE())
        days = (second - first).days
        steps.append(Step(texts.DAYS, f"{second} − {first}", str(days)))
    interest = divide(multiply(multiply(price, rate), days), 36500)
    sign, combine = ("+", formulas.add) if action.lends_money else ("−", formulas.subtract)
    return [
        *steps,
        Step(texts.INTEREST, f"{price:f} × {rate:f} × {days} / 36500", _exact(interest)),
        Step(texts.SECOND_PRICE, f"{price:f} {sign} {_exact(interest)}", _exact(combine(price, interest))),
        Step(texts.ROUNDED, "", f"{formulas.repurchase_price(price, rate, days, money_is_lent=action.lends_money):f}"),
    ]


def _price_step(inputs: Inputs) -> list[Step]:
    price, step = inputs.number("price"), inputs.number("price_step", zero=True)
    if not (nearest := formulas.nearest_steps(price, step)):
        return [Step(texts.ON_STEP, "", f"{price:f}")]
    return [
        Step(texts.REMAINDER, f"{price:f} mod {step:f}", _exact(formulas.remainder(price, step))),
        Step(texts.NEAREST, "", f"{nearest[0]:f}, {nearest[1]:f}"),
    ]


def _reserve(inputs: Inputs) -> list[Step]:
    price, lot, qty = inputs.number("price"), inputs.count("lot"), inputs.count("qty")
    inputs.require(not qty % lot, "qty", texts.WHOLE_LOTS())
    one_lot = f"{formulas.purchase_reserve(price, lot, lot):f}"
    return [
        Step(texts.ONE_LOT, f"⌈{price:f} × {lot}⌉", one_lot),
        Step(texts.ALL_LOTS, f"{one_lot} × {qty // lot}", f"{formulas.purchase_reserve(price, lot, qty):f}"),
    ]


class Formula(NamedTuple):
    work: Callable[[Inputs], list[Step]]
    takes: str
    sample: str


FORMULAS = {
    "volume": Formula(
        _volume, "price qty nominal nkd_1 price_rate payment_rate", "price=98.505 qty=7 nominal=1000 nkd_1=41.89"
    ),
    "nkd": Formula(
        _nkd, "start end date amount basis nominal rate", "amount=71.25 start=2025-11-19 end=2026-05-20 date=2026-03-06"
    ),
    "new_price": Formula(
        _new_price, "price rate repo_action days trade_date delivery_date", "price=100 rate=12.5 days=7 repo_action=5"
    ),
    "price_step": Formula(_price_step, "price price_step", "price=271.355 price_step=0.01"),
    "reserve": Formula(_reserve, "price lot qty", "price=1.2345 lot=10 qty=300"),
}


def formula_article(name: str, words: Sequence[str], lang: Language) -> Article:
    """Without `words`, it is worked with a sample."""
    formula = FORMULAS[name]
    inputs = Inputs(name, words or formula.sample.split())
    steps = [
        {"title": step.title.say(lang), "working": step.working, "value": step.value} for step in formula.work(inputs)
    ]
    rows = [row(step["title"], step["working"] and f"{step['working']} = ", Name(step["value"])) for step in steps]
    if not words:
        usage = ([texts.SAMPLE.say(lang)], [Name(f"plaza explain {name} {formula.sample}")])
        rows.append(Row([texts.TAKES.say(lang)], [[", ".join(formula.takes.split())], *usage]))
    facts = {"inputs": inputs.given, "steps": steps, "result": steps[-1]["value"]}
    return Article("formula", name, texts.FORMULAS[name].say(lang), facts, rows)
