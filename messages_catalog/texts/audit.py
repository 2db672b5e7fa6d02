"""What an audit says, where the venue's own texts do not fit a row of a file."""

from messages_catalog.wording import Domain

_ = Domain("audit")

CHECKS = {
    "volume": _("volume"),
    "nkd_1": _("accrued interest"),
    "new_price": _("repurchase price"),
    "price_step": _("price step"),
    "lot": _("lot"),
    "dates": _("dates"),
    "not_trade": _("a message that is no trade report"),
}
PASSED = _("The figures agree")
PASSED_IN_PART = _("No fault found, but not checked: {checks:list}")
VOLUME = _("The volume is {got:number}, but the terms give {expected:number}")
VOLUME_UNLIKE_OTHERS = _(
    "The volume is {got:number}, but the lot or nominal that this security's other rows show gives {expected:number}"
)
TOTAL_NKD = _(
    "The accrued interest is {got:number}, but {qty:number} bonds of {issue} at {nkd:number} on {day:date} "
    "give {expected:number}"
)
NEW_PRICE = _(
    "The repurchase price is {got:number}, but the rate {rate:number}% gives {expected:number} (days: {days:int})"
)
PART_OF_A_LOT = _("The quantity {got:number} is not a whole number of lots")
LOTS = _("The quantity is {got:number}, but the lots ({lots:number}) come to {expected:number}")
NOT_LISTED = _("The reference data has no security {got}")
NOT_ON_BOARD = _("The reference data has no security {got} on the board {board}")

TAKEN_AS_LOTS = _('the quantity is taken as lots, as the volumes show. qty_unit = "pieces" in --config overrides it')
TAKEN_AS_TOTAL_NKD = _(
    'the accrued interest is taken as the whole trade\'s, as the rows show. nkd_unit = "bond" in --config overrides it'
)
TAKEN_AS_WITHOUT_NKD = _(
    "the volume is taken as without accrued interest, as the rows show. "
    'volume_nkd = "included" in --config overrides it'
)
SCALE_INFERRED = _(
    "Lots and nominals were inferred from the file's own rows, so an error common to them all goes unseen"
)
NOT_CHECKED = _("Not checked: {check}, rows: {count:number}")
GIVE_REFERENCE = _("Pass --ref to check against the securities' lots, steps, nominals and coupons")
NOTHING_CHECKED = _(
    "{file}: no row could be checked. An audit needs price, quantity and volume, and for lots and bonds --ref"
)
