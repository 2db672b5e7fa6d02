"""Execution reports, clearing and defaults."""

TEXTS = {
    11449: "The number of trades is not valid",
    11450: "No trade has this number and side",
    11451: "The trade cannot go into a report",
    11452: "These trades cannot share a report",
    11453: "The trade has been settled already",
    11454: "The purchase already has a request for execution",
    11456: "The execution report has been recorded",
    11457: "The execution report has been recorded and matched",
    11458: "The report number is not valid",
    11459: "The execution reports have been withdrawn",
    11460: "There are no execution reports to withdraw",
    11465: "No execution reports in this trading period",
    11521: "The trade's price is not valid, so it cannot go into a report",
    11568: "These trades need the counterparty's confirmation to be executed",
    11648: "No transfers during a clearing session",
    11649: "The trade was cancelled before",
    11650: "The purchase already has a request to waive execution",
    11651: "The sale already has a request to waive execution",
    11652: "The trade cannot be cancelled",
    11653: "The request to waive execution has been recorded and granted",
    11654: "The request to waive execution has been recorded",
    11668: "The kind of clearing is not valid",
    11669: "An urgent execution report holds a single trade",
    11670: "No simple clearing in this trading period",
    11671: "The trades have been cleared",
    11672: "There is no such trade",
    11673: "The trade has been settled already",
    11674: "The trade still awaits execution",
    11675: "The trade is not part of simple clearing",
    11678: "The position's account does not allow simple clearing",
    11679: "Simple clearing takes no margin payments",
    11680: "The operation is below the minimum value for simple clearing",
    11694: "This security does not allow simple clearing",
    11695: "Simple clearing takes no trades with one trading and clearing account on both sides",
    11718: "The trade already has a report that confirms its execution",
    11719: "The trade has not gone into clearing yet",
    11720: "No special execution reports in this trading period",
    11745: "The transfer cannot be cancelled",
    11746: "The trades have been cancelled",
    11754: (
        "You have a deferred obligation in money: meet it by the end of today, or tomorrow in settlement with the CCP"
    ),
    11755: "You have deferred obligations: meet them by the end of today, or tomorrow in settlement with the CCP",
    11756: "You are in default on collateral: cure it by 15:00 today",
    11757: "Your deferred obligation in money was not met; the default will be settled by force",
    11758: "Your default on collateral was not cured; it will be settled by force",
    11759: "You have a deferred claim in money: the CCP will meet it by the end of today, or in tomorrow's settlement",
    11760: (
        "You have deferred claims in securities: the CCP will meet them by the end of today, or in tomorrow's "
        "settlement"
    ),
    11782: "An urgent execution report needs the counterparty's confirmation",
    11784: "The trades are now marked as awaiting payment",
    11790: (
        "Defaulting members' deferred obligations are over the CCP's settlement limit; the CCP will not settle from"
        " its own assets"
    ),
    11791: "Settlement with the CCP leaves no deferred obligations",
    11792: (
        "A default on this position has deferred your claims in securities; the CCP will meet them once it is cured"
    ),
    11793: "A default on this position has deferred your claim in money; the CCP will meet it once it is cured",
    11794: (
        "Defaulting members' deferred obligations are within the CCP's settlement limit; the CCP will settle from "
        "its own assets"
    ),
    11813: "The trade is part of a swap: cancel the main trade instead",
    11841: "The transfer request has been recorded",
    11844: "The order is rejected: no delivery obligations are specified for the purchase",
    11845: "The order is rejected: no delivery obligations are specified for the sale",
    11846: "The order is rejected: it is for more securities than the delivery obligations",
}
