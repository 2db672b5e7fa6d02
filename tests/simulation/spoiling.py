"""Ways in which a message goes wrong on its way."""

from datetime import date
from decimal import Decimal

from messages_catalog.messages import MESSAGES

_PLAUSIBLE = (
    *(0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 14, 19, 99, 255, 1024, 2048, 65000, 1048576, 2**32 - 1, 10**15),
    *("0.00001", "0.01", "100.005", "99999999999.99999", "-1", "1e3"),
    *"ABCDHIJMNPQRSTUZfo*",
    *("", "ALFA", "BETA", "NOONE", "G1", "G2", "N1", "USD", "RUB", "UAH", "EUR", "PCT", "STD", "OILG", "UAB1", "SBER"),
    *("GTS", "NBU", "CCP", "DCC", "RPT", "BVT", "MCX", "DCC|PVD", "RF0000000101", "GAZ2", "OTC-XX", "OTC-PP2099/01/01"),
    *("1900-01-01", "2026-03-02", "2026-03-07", "2026-03-20", "2026-06-01", "2999-12-31"),
)
_JUNK = (
    *(None, True, False, -1, 2**32, 10**400, 1.5, 0.1 + 0.2, float("nan"), float("inf"), b"1", date(2026, 3, 4)),
    *(Decimal("NaN"), Decimal("sNaN"), Decimal("1e999999"), Decimal("1e-999999"), Decimal("-0")),
    *([], [1], ["DCC"], {}, {"a": {"b": 1}}, (), {1}),
    *(
        " ",
        "1_000",
        "1,5",
        "٣",
        "цена",
        "\x00",
        "\ud800",
        "\x1b[2J",
        "{got}",
        "%s",
        "x" * 300,
        "0.1234567",
        "2026-02-30",
    ),
)
_NOT_RECORDS = (None, 7, "MsgOrder", b"{}", [], [{"msg": "Tick"}], {}, {"msg": None}, {"msg": ["Tick"]}, {7: 7})


def _field(rng, message):
    """`at` stays whole, since the simulation must know the time."""
    return rng.choice([name for name in MESSAGES[message["msg"]].model_fields if name not in ("msg", "at")])


def _wrong_value(rng, message):
    return message | {_field(rng, message): rng.choice(_PLAUSIBLE)}


def _neighbouring_value(rng, message):
    """A small number where one stood: another id, firm, issue, kind or flag."""
    numbers = [name for name, value in message.items() if type(value) is int]
    return message | {rng.choice(numbers): rng.randint(0, 8)} if numbers else message


def _wrong_type(rng, message):
    return message | {_field(rng, message): rng.choice(_JUNK)}


def _missing_field(rng, message):
    lost = _field(rng, message)
    return {name: value for name, value in message.items() if name != lost}


def _unknown_field(rng, message):
    name = _field(rng, message)
    wrong = rng.choice((name.swapcase(), name[:-1], name + "s", "", "цена", "{x}", 7, None))
    return {wrong if field == name else field: value for field, value in (message | {name: 1} | message).items()}


def _another_kind(rng, message):
    return message | {"msg": rng.choice(tuple(MESSAGES))}


_SPOILERS = (
    *[_wrong_value] * 5,
    *[_neighbouring_value, _wrong_type, _missing_field] * 3,
    _unknown_field,
    _another_kind,
)


def spoiled(rng, message):
    if rng.random() < 0.02:
        return rng.choice(_NOT_RECORDS)
    for _ in range(rng.choice((1, 1, 1, 2, 3, 6))):
        message = rng.choice(_SPOILERS)(rng, message)
    return message | {"msg": rng.choice(("MsgOrdre", "", 5))} if rng.random() < 0.01 else message
