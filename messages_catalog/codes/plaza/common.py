"""Wording that several codes share."""

NAME_THE_ISSUE_CODE = "Put in i_code one of the codes that the IsCode table lists for the issue."
WAIT_FOR_A_SESSION = "Send it during a session of a working day. The hours are the venue's local time."
WAIT_FOR_THE_MAIN_SESSION = "Send it during the main session."
GIVE_A_QUANTITY = "Fill in qty, in pieces."
MISFIT = "{field} cannot be '{got}': it takes {expected}"
NAME_A_DEPOSITORY = "Put a depository's code in dcc, or leave it blank for the registrar."
REPEAT_THE_TERMS = (
    "Repeat the trade's own value. If the report is wrong, its initiator can change it (U) until it is confirmed."
)
REPEAT_THE_EDIT = "Accept the edit with the creditor's new_price and new_delivery_date, or reject it with R."
NO_CLOSING_ORDER_NOW = "Send a limit or a market order, or send this one during the closing session."
ONLY_IMPROVE = "During a placement an order can only improve: a better price, or a larger quantity."
WHOLE_LOTS = "Give the quantity in pieces, as a multiple of the issue's lot."
REPEAT_THE_ORDER = "Repeat the order's own value. To change it, cancel the order and send a new one."
WHOSE_TURN = "The firm whose turn it is sends the message, with the trade's other side in contraID."
OTHER_COUNTERPARTY = "The other side of trade {id:int} is {expected}, but contraID names {got}"
AN_ALLOWED_ACTION = "Send an action that the trade's status allows; `plaza explain STATUS` lists them."
