"""The data types of §7.1, as Pydantic annotations that take nothing on trust.

Each type is defined by one reading function. Its `usual` schema lets Pydantic's compiled core take the common
spelling without a call into Python; it accepts nothing that the function would not, and a test holds them together.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from enum import Enum, IntEnum
from functools import lru_cache
from typing import Annotated, Any

from pydantic_core import CoreSchema, ValidationError
from pydantic_core import core_schema as schema

from messages_catalog.enums import Clear
from messages_catalog.statuses import STATUS_BY_NAME

YEARS = range(1900, 3000)
ROUBLE = "RUR"
_ROUBLE_SPELLINGS = frozenset({"RUR", "RUB", "SUR"})
_NUMBER = re.compile(r"[+-]?([0-9]{1,60}(\.[0-9]{0,60})?|\.[0-9]{1,60})([eE][+-]?[0-9]{1,3})?")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}([T ].{1,30})?")
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_FLOAT_DIGITS = 15
# A market's prices repeat, and a Decimal that is used again brings its hash along, which is dear to compute.
_decimal = lru_cache(maxsize=4096)(Decimal)


class Misfit(ValueError):
    """A value that does not fit its type. `problem` names the kind of fault, and `limit` what the type allows."""

    def __init__(self, problem: str, limit: object = None) -> None:
        super().__init__(problem if limit is None else f"{problem}: {limit}")
        self.problem = problem
        self.limit = limit


@dataclass(frozen=True, eq=False)
class WireType:
    name: str
    read: Callable[[Any], Any]
    json_type: str = "string"
    usual: tuple[CoreSchema, ...] = ()

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        full = schema.no_info_plain_validator_function(self.read)
        plain = schema.simple_ser_schema("any")
        return schema.union_schema([*self.usual, full], mode="left_to_right", serialization=plain)

    def __get_pydantic_json_schema__(self, core: CoreSchema, handler: Any) -> dict[str, Any]:
        return {"type": self.json_type, "description": self.name}


def misfits(error: ValidationError) -> dict[str, Misfit]:
    """What is wrong with each field. Besides the types' own problems: `missing` and `unknown_field`."""
    found = {}
    for fault in error.errors(include_url=False):
        cause = fault.get("ctx", {}).get("error")
        problem = "missing" if fault["type"] == "missing" else "unknown_field"
        # A field's last fault comes from its reading function.
        found[str(fault["loc"][0]) if fault["loc"] else ""] = cause if isinstance(cause, Misfit) else Misfit(problem)
    return found


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def canonical_currency(code: str) -> str:
    return ROUBLE if code in _ROUBLE_SPELLINGS else code


def _exact(value: object) -> Decimal:
    if is_blank(value):
        return Decimal(0)
    if isinstance(value, float):
        value = float.__repr__(value)
    if isinstance(value, str) and _NUMBER.fullmatch(value.strip()):
        return Decimal(value.strip())
    if isinstance(value, int) and not isinstance(value, bool) and value.bit_length() < 256:
        return Decimal(value)
    if isinstance(value, Decimal) and value.is_finite():
        return value
    raise Misfit("not_number")


def _fixed(value: object, digits: int, places: int, signed: bool) -> Decimal:
    number = _exact(value)
    if not number:
        return Decimal(0)
    if number < 0 and not signed:
        raise Misfit("negative")
    if number.adjusted() >= digits - places:
        raise Misfit("too_large", Decimal((0, (9,) * digits, -places)))
    sign, figures, exponent = number.as_tuple()
    excess = -int(exponent) - places
    if excess > 0 and any(figures[-excess:]):
        raise Misfit("too_precise", places)
    if isinstance(value, float) and len("".join(map(str, figures)).rstrip("0")) > _FLOAT_DIGITS:
        raise Misfit("float")
    return Decimal((sign, figures[:-excess], -places)) if excess > 0 else Decimal(format(number, "f"))


def _matching(pattern: str, then: CoreSchema) -> CoreSchema:
    return schema.chain_schema([schema.str_schema(strict=True, pattern=f"^{pattern}$"), then])


def fixed(digits: int, places: int, *, signed: bool = False) -> WireType:
    """dN.M, or sN.M."""
    plain = rf"[0-9]{{1,{digits - places}}}(\.[0-9]{{1,{places}}})?"
    return WireType(
        f"{'s' if signed else 'd'}{digits}.{places}",
        lambda value: _fixed(value, digits, places, signed),
        usual=(_matching(plain, schema.no_info_plain_validator_function(_decimal)),),
    )


def _whole(value: object, most: int) -> int:
    if isinstance(value, str) and re.fullmatch(r"0[xX][0-9a-fA-F]{1,16}", value.strip()):
        value = int(value, 16)
    number = _exact(value)
    if not 0 <= number <= most or number != int(number):
        raise Misfit("not_whole", most)
    return int(number)


def _usual_whole(most: int) -> tuple[CoreSchema, ...]:
    return schema.int_schema(strict=True, ge=0, le=most), _matching("[0-9]{1,16}", schema.int_schema(le=most))


def whole(name: str, most: int) -> WireType:
    return WireType(name, lambda value: _whole(value, most), "integer", _usual_whole(most))


def _string(value: object) -> str:
    if value is None:
        return ""
    # A spreadsheet turns a client code such as 123 into a number.
    if isinstance(value, int) and not isinstance(value, bool) and value.bit_length() < 256:
        return str(value)
    if not isinstance(value, str) or _UNSTORABLE.search(value):
        raise Misfit("not_text")
    return str(value)


def _within(text: str, size: int) -> str:
    if len(text) > size:
        raise Misfit("too_long", size)
    return text


def _code(value: object, size: int) -> str:
    text = _within(_string(value).strip(), size)
    if not (text.isascii() and text.isprintable()):
        raise Misfit("not_ascii")
    return text


def code(size: int) -> WireType:
    """c<size>. Padding is dropped, so twelve blanks read as none."""
    usual = schema.str_schema(strict=True, strip_whitespace=True, max_length=size, pattern="^[ -~]*$")
    return WireType(f"c{size}", lambda value: _code(value, size), usual=(usual,))


def wide(size: int) -> WireType:
    """w<size>: any alphabet."""
    usual = schema.str_schema(strict=True, max_length=size, pattern=r"^[^\x00]*$")
    return WireType(f"w{size}", lambda value: _within(_string(value), size), usual=(usual,))


def identifier(size: int) -> WireType:
    """w<size> without padding: an id is the same id however wide its column was, and blanks are none."""
    usual = schema.str_schema(strict=True, max_length=size, pattern="^[!-~]*$")
    return WireType(f"w{size}", lambda value: _within(_string(value).strip(), size), usual=(usual,))


def choice(options: type[Enum], name: str = "a", *, open_to: int = 0) -> WireType:
    """A member of an enum, by value or by name. `open_to` also lets any other code of that length in, for a rule."""
    members = {member.name: member for member in options} | {str(member.value): member for member in options}
    numeric = issubclass(options, IntEnum)

    def read(value: object) -> object:
        text = str(int(value)) if isinstance(value, IntEnum) else value if isinstance(value, str) else None
        if text is None or (numeric and text.strip() not in members):
            text = "" if is_blank(value) and not numeric else _whole_or_none(value)
        if text is not None and text.strip() in members:
            return members[text.strip()]
        if open_to:
            return _code(value, open_to)
        raise Misfit("not_option", tuple(str(member.value) for member in options))

    member = schema.enum_schema(options, list(options), sub_type="int" if numeric else "str")
    given = schema.int_schema(strict=True) if numeric else schema.str_schema(strict=True)
    return WireType(name, read, "integer" if numeric else "string", (schema.chain_schema([given, member]),))


def _whole_or_none(value: object) -> str | None:
    try:
        return str(_whole(value, 0xFFFF))
    except Misfit:
        return None


def _mask(value: object) -> int:
    """A number, or names such as `DCC|PVD`."""
    if isinstance(value, str) and value.strip()[:1].isalpha():
        value = re.split(r"[|+,\s]+", value.strip())
    if not isinstance(value, list | tuple):
        return _whole(value, 0xFFFFFFFF)
    names = {str(name).upper() for name in value}
    if not names <= Clear.__members__.keys():
        raise Misfit("not_option", tuple(Clear.__members__))
    return sum(Clear[name].value for name in names)


def _status(value: object) -> int:
    named = STATUS_BY_NAME.get(value.strip().upper()) if isinstance(value, str) else None
    return named.value if named else _whole(value, 0xFF)


def read_moment(value: object) -> datetime | None:
    if isinstance(value, str) and _DATE.fullmatch(value.strip()):
        try:
            value = datetime.fromisoformat(value.strip())
        except ValueError:
            raise Misfit("not_date") from None
    if isinstance(value, date) and value.year in YEARS:
        return value if isinstance(value, datetime) else datetime(value.year, value.month, value.day)
    if is_blank(value):
        return None
    raise Misfit("not_date")


def _day(value: object) -> date | None:
    moment = read_moment(value)
    return moment and moment.date()


_QUANTITY = WireType("d16.0", lambda value: int(_fixed(value, 16, 0, False)), "integer", _usual_whole(10**16 - 1))

Flag = Annotated[int, whole("u1", 1)]
U1 = Annotated[int, whole("u1", 0xFF)]
U2 = Annotated[int, whole("u2", 0xFFFF)]
U4 = Annotated[int, whole("u4", 0xFFFFFFFF)]
Mask = Annotated[int, WireType("u4", _mask, "integer", _usual_whole(0xFFFFFFFF))]
StatusNumber = Annotated[int, WireType("u1", _status, "integer", _usual_whole(0xFF))]
Quantity = Annotated[int, _QUANTITY]
Price = Annotated[Decimal, fixed(16, 5)]
Rate = Annotated[Decimal, fixed(16, 6)]
Percent = Annotated[Decimal, fixed(8, 4)]
Amount = Annotated[Decimal, fixed(26, 2)]
SignedAmount = Annotated[Decimal, fixed(26, 2, signed=True)]
Figure = Annotated[Decimal, fixed(44, 24)]
"""A number that §7.1 gives no type: a nominal, an exchange rate, another venue's price."""
C3 = Annotated[str, code(3)]
C7 = Annotated[str, code(7)]
C12 = Annotated[str, code(12)]
C32 = Annotated[str, code(32)]
C255 = Annotated[str, code(255)]
Currency = Annotated[str, WireType("c3", lambda value: canonical_currency(_code(value, 3)))]
W31 = Annotated[str, wide(31)]
Identifier = Annotated[str, identifier(64)]
W255 = Annotated[str, wide(255)]
Day = Annotated[date | None, WireType("t", _day)]
_PLAIN_MOMENT = _matching(
    "(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9:.+-]{8,21}",
    schema.no_info_plain_validator_function(datetime.fromisoformat),
)
Moment = Annotated[datetime | None, WireType("t", read_moment, usual=(_PLAIN_MOMENT,))]
