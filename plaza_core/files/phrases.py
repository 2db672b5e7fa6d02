"""Reads a heading that no list has, word by word: `Ціна за 1 ЦП` is a price, `Settl. Ccy` a currency.

One word must name the field, and every other must be known to leave its meaning alone. So `Цена закрытия` and
`Commission amount` stay unread.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from plaza_core.files.headings import LOT_WORDS, UNIT_WORDS

_IDLE = (UNIT_WORDS - LOT_WORDS) | {"of", "the", "per", "for", "на", "за", "по", "для"}
_DEAL = (
    r"trades?|deal|transaction|txn|exec|execution|executed|fill|filled|contract|ticket"
    r"|сделк\w+|угод\w+|правочин\w*|договор\w*|договір|контракт\w*"
)
_PAPER = (
    r"security|securities|sec|instrument|asset|bonds?|share|stock|issue|цб|цп|фи|фі|ценн\w+|цінн\w+|бумаг\w*|пап[еі]р\w*"
    r"|финансов\w+|фінансов\w+|[иі]нструмент\w*|актив\w*|акци\w+|акці\w+|обл|облигац\w+|облігац\w+|выпуска|випуску"
)
_ONE = r"1|one|unit|each|одн\w+|один|од|ед|единиц\w+|одиниц\w+|штуку"
_VENUE = r"exchange|venue|тс|торгов\w+|систем\w+|бирж\w+|бірж\w+|рег|реєстр\w*|регистрац\w+|реєстрац\w+"
_SETTLING = (
    r"settl?|settle|settlement|delivery|payment|расчет\w*|розрахун\w+|поставк\w+|постачання|оплат\w+|платеж\w+|сплати"
)
_MAKING = r"заключени\w+|совершени\w+|уклад\w+|вчинення|здійснення|торгов|торгів"
_DOING = "исполнения|виконання"
_DATE, _TIME = "date|dt|дата", "time|время|час"
_CURRENCY = "currency|ccy|curr?|валюта|вал"
_IN_CURRENCY = rf"валют[еі]|{_SETTLING}"
_INTEREST = "accrued|aci|nkd|нкд|купонн[ыи]й"
_SUM = "amount|amt|value|proceeds|consideration|сумма|сума|стоимость|вартість|объем|обсяг|обєм"

# A field, the words of which the heading must hold one from each, and the words that it may hold besides.
_READINGS = (
    ("id", ("no|n|nr|num|number|id|ref|reference|номер|ид|[иі]дентиф[иі]катор", _DEAL), _VENUE),
    ("i_code", ("isin",), f"code|код|{_PAPER}"),
    ("issue_name", ("ticker|symbol|code|тикер|тікер|код", _PAPER), _VENUE),
    ("issue_title", ("name|description|наименование|название|найменування|назва", _PAPER), r"short|кратк\w+|сокр\w*"),
    ("price_currency", (_CURRENCY, "price|цен[аы]|цін[аи]"), _DEAL),
    ("payment_currency", (_CURRENCY,), f"{_SETTLING}|{_DEAL}|{_SUM}|суммы|суми|code|код"),
    (
        "price",
        ("price|px|цена|ціна",),
        f"{_DEAL}|{_PAPER}|{_ONE}|{_DOING}|t|avg|average|clean|чистая|чиста|средняя|середня|значение|значення",
    ),
    ("lots", ("lots|лот(?:ов|ы|ах|ів|и)",), f"qty|quantity|no|number|количество|кол|во|кількість|{_DEAL}|{_PAPER}"),
    ("qty", ("qty|quantity|количество|кол|кількість|сть",), f"во|к|{_DEAL}|{_PAPER}"),
    ("qty", ("no|number", "shares|units|bonds|securities"), ""),
    ("bought", ("bought|куплено",), rf"lots|лот\w*|qty|quantity|количество|кол|во|кількість|{_PAPER}"),
    ("sold", ("sold|продано",), rf"lots|лот\w*|qty|quantity|количество|кол|во|кількість|{_PAPER}"),
    ("volume", (_SUM, "with|incl|including|[сз]|включая|учетом|урахуванням", _INTEREST), f"interest|{_DEAL}"),
    ("volume", (_SUM, "without|excl|excluding|ex|без", _INTEREST), f"interest|учета|урахування|{_DEAL}"),
    (
        "nkd_1",
        (_INTEREST,),
        f"int|interest|coupon|total|amount|сумма|сума|накопленный|накопичений|доход|дохід|{_DEAL}|{_PAPER}|{_ONE}",
    ),
    ("volume", (_SUM,), f"{_DEAL}|{_IN_CURRENCY}|total|gross|общая|загальна|итого|к|до"),
    ("volume", ("итого|всего|разом|[ув]сього", "оплате|сплати|оплати"), "к|до"),
    ("trade_moment", (_DATE, _TIME), f"{_DEAL}|{_MAKING}|and|и|і|та"),
    ("delivery_date", (_DATE, f"{_SETTLING}|{_DOING}"), rf"{_DEAL}|{_PAPER}|план\w*|planned|contractual"),
    ("trade_date", (_DATE, f"{_DEAL}|{_MAKING}"), ""),
    ("trade_time", (_TIME, f"{_DEAL}|{_MAKING}"), ""),
    ("init_action", ("side|direction|направление|напрям|напрямок",), rf"{_DEAL}|операци\w+|операці\w+"),
)
_KEY_WORD = "|".join(dict.fromkeys(needed[0] for _, needed, _ in _READINGS))
_Reading = tuple[str, list[re.Pattern[str]], re.Pattern[str]]


@lru_cache(maxsize=1)
def _readings() -> list[_Reading]:
    """Compiled only for a file that needs them."""
    return [(name, [re.compile(word) for word in needed], re.compile(rest)) for name, needed, rest in _READINGS]


@lru_cache(maxsize=4096)
def field_named_by(words: Sequence[str]) -> str | None:
    if not any(re.fullmatch(_KEY_WORD, word) for word in words):
        return None
    # Lots are a reading of their own, since a price or an amount for one lot is not that of a piece.
    others = [word for word in words if word not in _IDLE]
    for name, needed, rest in _readings():
        if all(any(map(pattern.fullmatch, words)) for pattern in needed) and all(
            any(pattern.fullmatch(word) for pattern in (*needed, rest)) for word in others
        ):
            return name
    return None
