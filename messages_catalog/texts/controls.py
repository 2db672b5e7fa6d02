"""What is wrong with a controls file."""

from messages_catalog.wording import Domain

_ = Domain("controls")

UNREADABLE = _("{file}: the controls cannot be read: {cause}")
TOO_LARGE = _("{file}: a controls file may hold at most {limit:number} bytes")
UNKNOWN_KEY = _("{file}: unknown key {key}. The nearest known one is {nearest}.")
BAD_VALUE = _(
    "{file}: {key} cannot be {got}. A limit is a number that is not negative, and restricted is a list of names."
)
UNKNOWN_NAME = _("{file}: {key} names {got}, which the reference data does not have. The nearest name is {nearest}.")
NO_RATE = _("{file}: {key} is {got}, a currency that the reference data does not have.")
