"""Settlement methods, currencies, delivery dates and accrued interest."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common

CODES = (
    plaza(
        284,
        "{issue} is not admitted to settlement through the central counterparty",
        mend="Settle some other way. CCP needs trade_on_off = 1 in the issue's row.",
    ),
    plaza(
        285,
        "{firm} is not admitted to settlement through the central counterparty",
        mend="Settle some other way. CCP needs trade_on_off = 1 in the firm's row.",
    ),
    plaza(
        303,
        "{field} is {got:date}, but must be {expected:date} or later",
        mend="Give a delivery date that is not in the past. A repo's is the day of its second leg, after today.",
        slots="got today",
    ),
    plaza(
        304,
        "Delivery on {got:date} is too late: the issue allows T+{days:int}, which is {expected:date}",
        mend="Deliver within the issue's delivery_days, counted in working days from today.",
        slots="got today expected",
    ),
    plaza(
        307,
        "{field} is {got:date}, which is no working day; the next one is {expected:date}",
        mend="Choose a working day of the venue's calendar.",
        slots="got",
    ),
    plaza(
        310,
        "Registry has no rate for the currency '{got}' ({field}); it has rates for {expected:list}",
        mend="Use a currency from the bl_currency section of Registry, or add its rate there.",
        slots="got",
    ),
    plaza(
        316,
        "{field} must be {expected} for {issue}, not '{got}'",
        mend="Use the currency of the issue's row in the Issue table.",
        slots="expected got",
    ),
    plaza(
        322,
        "clear must name exactly one settlement method, and {got:int} does not",
        variants={"otc": "An OTC report settles through the registrar: clear must be {expected:int}, not {got:int}"},
        mend=(
            "Set the one bit that goes with dcc, by number or by name: 1 for the registrar, 2 for DCC, 4 for GTS, 8 "
            "for PVD."
        ),
    ),
    plaza(
        324,
        "{issue} cannot settle by the method {got:mask}; it allows {expected:list}",
        mend="Choose a method whose bit is set in the issue's type, and the dcc that goes with it.",
        slots="got issue",
    ),
    plaza(
        325,
        "'{got}' is no known way of delivery: dcc takes {expected:list}",
        mend=common.NAME_A_DEPOSITORY,
        slots="got",
    ),
    plaza(
        370,
        "dcc '{dcc}' goes with clear {expected:int}, not {got:int}",
        mend="Make dcc and clear name the same method.",
        slots="dcc got",
    ),
    plaza(
        407,
        "The accrued interest of {issue} on {day:date} is unknown: neither Bond nor Coupon covers that day",
        mend="Deliver on a day that the Bond or Coupon table covers, or add that day to one of them.",
        slots="issue_id issue day",
    ),
    plaza(
        408,
        "The accrued interest of {issue} on {day:date} is {expected:number} a bond, not {got:number}",
        mend=(
            "Send in nkd_1 the interest of one bond on the delivery date, to 2 places, and compute the volume from it."
        ),
        slots="expected got",
    ),
    plaza(
        439,
        "The delivery term of {got} is unknown: the bl_depo section of Registry has no row for it",
        mend="Use a depository that bl_depo lists, or add this one's term there.",
    ),
    plaza(
        440,
        "Delivery through {dcc} is on T+{days:int}, which is {expected:date}, not {got:date}",
        mend=(
            "Count the depository's term in working days of the venue's calendar. T+0 delivers today, or in the "
            "evening session on the next working day."
        ),
        slots="expected",
    ),
    plaza(
        498,
        "An OTC report cannot settle through the central counterparty: clear must be {expected:int}",
        mend="Send clear 1 and a blank dcc.",
        slots="",
    ),
    plaza(
        503,
        "Through the central counterparty {issue} trades in {expected} only, but {field} is '{got}'",
        mend="Price and pay in the issue's own currency, or settle some other way.",
        slots="dcc got expected",
    ),
)
