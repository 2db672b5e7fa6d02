"""The values that coded fields take (§7.2-§7.8, and the masks after §8.5)."""

from enum import IntEnum, IntFlag, StrEnum


class TradeAction(StrEnum):
    NEW = "N"
    AFFIRM = "A"
    DELIVER = "B"
    DELETE = "D"
    UPDATE = "U"
    REJECT_EDIT = "R"
    EDIT = "M"
    ADVANCE = "T"


class SingleAction(StrEnum):
    NEW = "N"
    AFFIRM = "A"
    DELETE = "D"
    UPDATE = "U"
    ADVANCE = "T"


class QuoteAction(StrEnum):
    NEW = "N"
    DELETE = "D"
    UPDATE = "U"


class Withdrawal(StrEnum):
    TO_MAIN_ACCOUNT = "o"
    TO_DELIVERY_REGISTER = "f"


class TradeType(StrEnum):
    BILATERAL = "B"
    BY_QUOTE = "Q"
    AUCTION = "A"
    IPO = "I"
    OTC = "C"


class TypeExt(StrEnum):
    COMMON = ""
    REPO = "R"
    T_N = "N"
    PSEUDO_REPO = "P"


class Side(StrEnum):
    """A trade report's `action`."""

    SELL = "S"
    PURCHASE = "P"

    @property
    def opposite(self) -> "Side":
        return Side.PURCHASE if self is Side.SELL else Side.SELL


class QuoteSide(StrEnum):
    """An order's or a quote's `type`. A cancel may leave it out."""

    NONE = ""
    ASK = "A"
    BID = "B"


class MoexSide(StrEnum):
    BUY = "B"
    SELL = "S"


class RepoAction(StrEnum):
    ANY = ""
    BS = "1"  # borrow securities
    LS = "2"  # lend securities
    RS = "3"  # return securities
    AS = "4"  # accept securities back
    BM = "5"  # borrow money
    LM = "6"  # lend money
    RM = "7"  # return money
    AM = "8"  # accept money back

    @property
    def counterpart(self) -> "RepoAction":
        """What the other side of the same leg sends."""
        return self and RepoAction(str(int(self) + (1 if int(self) % 2 else -1)))

    @property
    def second_leg(self) -> "RepoAction":
        return RepoAction(str(int(self) + 2))

    @property
    def opens(self) -> bool:
        return self in ("1", "2", "5", "6")

    @property
    def borrows(self) -> bool:
        return self in ("1", "3", "5", "7")

    @property
    def lends_money(self) -> bool:
        """Whether the loan is of money, whichever side this is."""
        return self in ("5", "6", "7", "8")

    @property
    def side(self) -> Side:
        return Side.SELL if self in ("2", "3", "5", "8") else Side.PURCHASE


class Clear(IntFlag):
    """Settlement schemes. A message's `clear` is one of them; `Issue.type` is a mask of all that the issue allows."""

    REESTR = 0x1
    DCC = 0x2
    GTS = 0x4
    PVD = 0x8
    IPO = 0x100
    T_N = 0x400
    CCP = 0x800
    ECL = 0x2000
    BVT = 0x4000
    VEB = 0x8000
    MCX = 0x20000
    RTS = 0x40000
    JMP = 0x80000
    NBU = 0x100000
    LOA = 0x200000
    AUCTION = 0x10000000


class Dcc(StrEnum):
    """Ways of delivery. Each but RPT, which only repo quotes use, has the `Clear` bit of the same name."""

    REESTR = ""
    DCC = "DCC"
    GTS = "GTS"
    PVD = "PVD"
    CCP = "CCP"
    ECL = "ECL"
    BVT = "BVT"
    VEB = "VEB"
    MCX = "MCX"
    RTS = "RTS"
    NBU = "NBU"
    RPT = "RPT"


class Paycond(StrEnum):
    """The payment conditions that the documents name. Registry decides which exist, and may hold others."""

    ROUBLE = "B"
    DOLLAR = "S"
    ROUBLE_OR_DOLLAR = "J"
    HRYVNIA_NBU = "H"
    HRYVNIA_FREE_DELIVERY = "Z"


class QuoteOrder(IntEnum):
    CLASSIC = 0
    T0 = 1
    T4 = 2


class OrderType(IntEnum):
    MARKET = 0
    LIMIT = 1
    CLOSING = 2


class Leave(IntEnum):
    IMMEDIATE = 0
    DAY = 1
    UNTIL_WITHDRAWN = 65000


class IssueType(StrEnum):
    SHARE = "SHS"
    BOND = "BON"


class ActiveType(StrEnum):
    MONEY = "M"
    INSTRUMENT = "I"


class Basis(StrEnum):
    """How a coupon accrues."""

    PERIOD = "period"
    ACT_365 = "act/365"
    THIRTY_360 = "30/360"


class Severity(IntEnum):
    OK = 0
    USER_WARNING = 64
    USER_ERROR = 128
    SYSTEM_WARNING = 192
    SYSTEM_ERROR = 255
