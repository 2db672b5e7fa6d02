"""The formulas, and the steps in which they are worked."""

from messages_catalog.wording import Domain

_ = Domain("teaching_fields")

FORMULAS = {
    "volume": _(
        "What a trade costs in the payment currency. A bond is given its nominal, and is priced in percent of it. "
        "Only the result is rounded."
    ),
    "nkd": _(
        "The interest that one bond has accrued on a date: from the coupon's amount, or with basis act/365 or "
        "30/360 from its rate."
    ),
    "new_price": _(
        "The price of a repo's second leg: higher when money is lent (repo_action 5, 6), lower when securities are "
        "(1, 2)."
    ),
    "price_step": _("Whether a price is a whole number of steps, and the nearest prices that are."),
    "reserve": _("The money that a T+0 purchase blocks."),
}


PIECE = _("One security")
ALL_PIECES = _("All of them")
CONVERTED = _("In the payment currency")
ROUNDED = _("Rounded half up")
DAYS = _("Days")
PERIOD = _("Days in the period")
ACCRUED = _("Accrued")
COUPON_DAY = _("On a coupon date")
INTEREST = _("Interest on one security")
SECOND_PRICE = _("Second leg")
REMAINDER = _("Left over after whole steps")
ON_STEP = _("The price is valid")
NEAREST = _("Nearest valid prices")
ONE_LOT = _("One lot, rounded up")
ALL_LOTS = _("All lots")
SAMPLE = _("These numbers are a sample. Put in your own:")
TAKES = _("Takes")
NEEDS = _("{formula} needs {name}. For example: {example}")
UNKNOWN_INPUT = _("{formula} cannot use “{got}”. Give each of these at most once, as name=value: {names:list}")
BAD_INPUT = _("{name} cannot be “{got}”. It must be {expected}.")
A_NUMBER = _("a number that is not negative, with a point before its decimals")
ABOVE_ZERO = _("a number above zero, with a point before its decimals")
A_COUNT = _("a whole number above zero")
A_DATE = _("a date such as 2026-03-03")
ONE_OF = _("one of {names:list}")
IN_PERIOD = _("a day from start to end, and end must be after start")
AFTER_TRADE = _("a day after trade_date")
WHOLE_LOTS = _("a whole number of lots")
