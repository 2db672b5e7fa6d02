"""Settlement pairs, balances and withdrawals."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        28,
        "{firm} has no settlement pair '{got}'",
        mend="Name one of the firm's own pairs from the SettlPair table.",
        slots="firm got firm",
    ),
    plaza(
        29,
        "Pair {pair} of {firm} holds {got}, but the payment is in {expected}",
        mend="Use a pair whose curr_code is the payment currency.",
        slots="pair got expected",
    ),
    plaza(30, "The settlement pair holds {got}, but the issue is quoted in {expected}", unsent=why.INSTEAD(codes=[29])),
    plaza(31, "The settlement pair holds {got}, but the issue settles in {expected}", unsent=why.INSTEAD(codes=[29])),
    plaza(
        32,
        "Pair {pair} is in depository group {got}, but {issue} is kept in {expected}",
        mend="Use a pair with the same depo_accounts as the issue.",
        slots="expected got",
    ),
    plaza(33, "Account {account} has no balance on record", unsent=why.INSTEAD(codes=[244])),
    plaza(
        86,
        "{got:number} cannot be withdrawn: the amount must be above 0, and whole for securities",
        mend="Put the amount to withdraw in free, as a positive number.",
    ),
    plaza(
        87,
        "Pair {got} of {firm} may not withdraw this asset to its main account: {permission} is N",
        mend=(
            "Use a pair that allows it (bank_out for money, depo_out for securities), or withdraw to the delivery "
            "register with msg_action f."
        ),
        slots="firm",
    ),
    plaza(
        88,
        "A withdrawal of {issue} must name the issue code in i_code; IsCode lists {expected:list}",
        mend=common.NAME_THE_ISSUE_CODE,
        slots="issue",
    ),
    plaza(
        89,
        "{issue} is not among the issues that may go to the delivery register",
        unsent=why.DATA(what=why.DELIVERY_REGISTER),
    ),
    plaza(
        97,
        "There is no depository group '{got}'; the pair is in {expected}",
        mend="Copy depo_accounts from the pair's row in the SettlPair table.",
        slots="got",
    ),
    plaza(228, "A quote cannot use the settlement pair {pair}", unsent=why.INSTEAD(codes=[28])),
    plaza(
        243,
        "Nothing of {asset} (issue code {i_code}) stands on the accounts of {firm}",
        unsent=why.INSTEAD(codes=[244]),
    ),
    plaza(
        244,
        "Not enough {asset} on pair {pair} of {firm}: {got:number} needed, {expected:number} free",
        mend="Send a smaller amount, use another pair, or cancel an order to release what it blocks.",
        slots="firm expected got",
    ),
    plaza(245, "The other side ran short of {asset}", unsent=why.IMPOSSIBLE()),
    plaza(
        246,
        "The auction found the balance of {asset} short; only the venue's staff can put it right",
        unsent=why.IMPOSSIBLE(),
    ),
    plaza(
        247,
        "The blocked balance of {firm} would turn negative: it is {blocked:number}, and the change is {change:number}",
        unsent=why.IMPOSSIBLE(),
    ),
    plaza(
        288,
        "A pension fund's pair (tax number {tax_number}) may only send anonymous orders to the book",
        unsent=why.DATA(what=why.TAX_NUMBER),
    ),
    plaza(
        384,
        "Both sides would be pair {got} of {firm}, and a pair cannot trade with itself",
        variants={
            "order": (
                "The order would meet order {id:int} from the same pair, {got} of {firm}, and a pair cannot trade "
                "with itself"
            )
        },
        mend=(
            "Use different pairs for the two sides. For an order, first cancel your own opposite order, or choose a "
            "price that does not reach it."
        ),
        slots="firm firm got",
    ),
    plaza(
        385,
        "{firm} and {counterparty} cannot trade: both pairs have the tax number {tax_number}",
        unsent=why.DATA(what=why.TAX_NUMBER),
    ),
    plaza(
        388,
        "A buyer of {issue} takes any issue code: leave i_code blank, not '{got}'",
        mend="Leave i_code blank when you buy.",
        slots="issue",
    ),
    plaza(
        390,
        "{firm} sold issue code {expected}, and cannot deliver '{got}' in its place",
        mend="Repeat the issue code that the trade already has.",
    ),
    plaza(
        391,
        "A seller of {issue} must name the issue code in i_code; IsCode lists {expected:list}",
        mend=common.NAME_THE_ISSUE_CODE,
        slots="issue",
    ),
    plaza(415, "Pair {pair} is set up for purchases and cannot sell", unsent=why.DATA(what=why.PAIR_PERMISSIONS)),
    plaza(416, "Pair {pair} is set up for sales and cannot buy", unsent=why.DATA(what=why.PAIR_PERMISSIONS)),
    plaza(417, "Pair {pair} is set up for shares and nothing else", unsent=why.DATA(what=why.PAIR_PERMISSIONS)),
    plaza(418, "Pair {pair} is set up for bonds and nothing else", unsent=why.DATA(what=why.PAIR_PERMISSIONS)),
    plaza(
        423,
        "The auction in {issue} is closed to pair {pair} of {firm}",
        slots="issue firm pair",
        unsent=why.DATA(what=why.PAIR_PERMISSIONS),
    ),
    plaza(425, "Pair {pair} of {firm} still has money or securities blocked", slots="firm pair", unsent=why.OPERATOR()),
    plaza(
        469,
        "Position {position:int} would release {got:number} securities, though only {expected:number} are blocked",
        unsent=why.IMPOSSIBLE(),
    ),
    plaza(473, "An OTC report needs a settlement pair; {firm} gave {pair}", unsent=why.INSTEAD(codes=[28])),
    plaza(474, "Pair {pair} is not set up for OTC reports", unsent=why.DATA(what=why.PAIR_PERMISSIONS)),
    plaza(476, "No settlement pair has the id {id:int}", unsent=why.INSTEAD(codes=[28])),
    plaza(482, "{field} cannot hold the character {got}", unsent=why.INSTEAD(codes=[27])),
    plaza(484, "Pair {pair} may not be used for an order of this kind", unsent=why.DATA(what=why.PAIR_PERMISSIONS)),
    plaza(491, "No pair {pair} of the kind {kind} is registered for {firm}", unsent=why.INSTEAD(codes=[28])),
    plaza(506, "The quote settles in {got}, but its pair holds {expected}", unsent=why.INSTEAD(codes=[29])),
    plaza(
        518,
        "{issue} may be neither bought nor sold through pair {pair} of {firm}",
        slots="issue firm pair",
        unsent=why.DATA(what=why.PAIR_PERMISSIONS),
    ),
)
