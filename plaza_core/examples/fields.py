"""Records that cannot be read, and values that do not fit their fields."""

from plaza_core.examples.orders import ORDER, T4_ORDER
from plaza_core.examples.trades import REPORT

EXAMPLES = (
    REPORT.spoilt(5, msg_action="X"),
    REPORT.spoilt(6, msg="MsgTrades"),
    REPORT.spoilt(6, msg=None),
    REPORT.spoilt(27, price="12,50"),
    REPORT.spoilt(27, qty=None, quantity=100),
    REPORT.spoilt(27, action=None),
    REPORT.spoilt(27, action="B"),
    REPORT.spoilt(27, price="-12.50"),
    REPORT.spoilt(27, price="125000000000"),
    REPORT.spoilt(27, volume=12345678901234.56),
    REPORT.spoilt(27, contraID=-2),
    REPORT.spoilt(27, memo=True),
    REPORT.spoilt(27, settl_pair="DOLLARS1"),
    REPORT.spoilt(27, issue_name="\N{CYRILLIC CAPITAL LETTER O}ILC"),
    REPORT.spoilt(27, delivery_date="06.03.2026"),
    REPORT.spoilt(27, id=1),
    T4_ORDER.but(type="A").spoilt(27, i_code="RF0000000101"),
    REPORT.spoilt(281, price="12.500001"),
    REPORT.spoilt(371, type_ext="X"),
    ORDER.spoilt(217, order_type=5),
    ORDER.but(mm=0).spoilt(218, mm=4),
    ORDER.spoilt(219, leave=-1),
    ORDER.spoilt(220, catalyst=2),
    ORDER.spoilt(227, paycond="RUR"),
    ORDER.but(visible=1).spoilt(437, visible=2),
    ORDER.spoilt(468, quote_order=4),
    ORDER.but(e_s=1).spoilt(487, e_s=2),
)
