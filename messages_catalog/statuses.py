"""The statuses of a trade (§7.4, §7.5) under each side's name, and the states of an order."""

from enum import IntEnum, StrEnum


class Status(IntEnum):
    NEW = 1
    COM = 2
    VXI = 3
    VXC = 4
    CXL = 5
    DEL = 11
    ONE = 12
    NEI = 14
    COB = 18
    BAC = 19
    BAA = 21
    BAX = 22
    BAY = 23
    NEO = 24
    EOM = 25
    EOA = 26
    NSI = 27
    COS = 28
    NEN = 29
    NOM = 30
    CON = 31
    NEL = 32

    @property
    def for_initiator(self) -> str:
        return _SIDE_NAMES[self.name][0]

    @property
    def for_confirmator(self) -> str | None:
        """None for ONE, which has no counterparty."""
        return _SIDE_NAMES[self.name][1]


_SIDE_NAMES: dict[str, tuple[str, str | None]] = {
    "NEW": ("UNC", "ADV"),
    "COM": ("COM", "CAC"),
    "VXI": ("VXI", "CPI"),
    "VXC": ("CPC", "VXC"),
    "CXL": ("CXL", "CXL"),
    "DEL": ("DEL", "CLR"),
    "ONE": ("ONE", None),
    "NEI": ("UNI", "ADI"),
    "COB": ("COB", "CAB"),
    "BAC": ("BAC", "BAK"),
    "BAA": ("BAA", "BAF"),
    "BAX": ("BAX", "BAZ"),
    "BAY": ("BAY", "BAH"),
    "NEO": ("UNO", "ADO"),
    "EOM": ("EOM", "EOM"),
    "EOA": ("EOA", "EOF"),
    "NSI": ("USI", "ASI"),
    "COS": ("COS", "CAS"),
    "NEN": ("UNN", "AND"),
    "NOM": ("NOM", "NOM"),
    "CON": ("CON", "CON"),
    "NEL": ("NEL", "NEL"),  # §7.5 gives it no other name
}

STATUS_BY_NAME: dict[str, Status] = {
    name: status for status in Status for name in (status.name, status.for_initiator, status.for_confirmator) if name
} | {"ADN": Status.NEN}  # printed AND, which the neighbouring names show to be a slip

UNCONFIRMED = frozenset({Status.NEW, Status.NEI, Status.NEO, Status.NEN})


def find_status(name_or_number: str | int) -> Status | None:
    """The status with this number, or with this name on either side."""
    text = str(name_or_number).strip().upper()
    return STATUS_BY_NAME.get(text) or next((status for status in Status if str(status.value) == text), None)


class OrderState(StrEnum):
    """The venue's manual names no states for orders and quotes, so these names are ours."""

    ACTIVE = "ACTIVE"
    WAITING = "WAITING"  # a stop order that has not woken
    SUSPENDED = "SUSPENDED"  # out of the book for the evening
    CANCELLING = "CANCELLING"  # in a router: the venue has not answered the cancel
    FILLED = "FILLED"
    DROPPED = "DROPPED"  # its remainder was not allowed to rest
    CANCELLED = "CANCELLED"
    EXPIRED = "EXPIRED"
    ENDED = "ENDED"  # in a router: the venue reported its end


OPEN_STATES = frozenset({OrderState.ACTIVE, OrderState.WAITING, OrderState.SUSPENDED, OrderState.CANCELLING})
