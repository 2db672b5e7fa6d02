"""Repo and pseudo-repo."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        347,
        "This step of repurchase {id:int} is for the creditor, {expected}, not for {got}",
        variants={"outsider": common.OUTSIDER},
        mend="The creditor, whose first leg had repo_action 2 or 6, sends the edit.",
        slots="expected",
    ),
    plaza(
        348,
        "An edit of repurchase {id:int} is answered by the borrower, {expected}, not by {got}",
        variants={"outsider": common.OUTSIDER},
        mend="The borrower, whose first leg had repo_action 1 or 5, accepts or rejects the edit.",
        slots="expected",
    ),
    plaza(
        349,
        "It is the turn of {expected} to confirm repurchase {id:int}, not of {got}",
        variants={"outsider": common.OUTSIDER},
        mend="The borrower confirms first, and the creditor after it.",
        slots="expected",
    ),
    plaza(
        350,
        "repo_action '{got}' does not go with action {action}: expected {expected:list}",
        mend=(
            "On the first leg, 2 (lend securities) and 5 (borrow money) sell; 1 (borrow securities) and 6 (lend "
            "money) buy."
        ),
        slots="action got",
    ),
    plaza(
        351,
        "The other side's repo_action is '{theirs}', so yours must be '{expected}', not '{got}'",
        mend="Send your own side's repo_action. The sides pair as 1–2 and 5–6, and on the second leg as 3–4 and 7–8.",
        slots="theirs got",
    ),
    plaza(
        352,
        "repo_action is {repo_action}, but type_ext '{got}' says that this is no repo",
        mend="Send type_ext R (or P for a pseudo-repo), or leave repo_action blank.",
        slots="got",
    ),
    plaza(
        353,
        "{issue} is not admitted to repo: its properties lack REPO",
        mend="Choose an issue that has REPO among its properties.",
        slots="",
    ),
    plaza(
        355,
        "A repo needs an issue of the T+0 market (GTS), and {issue} is not one",
        mend="Choose a T+0 issue. For state bonds there is the pseudo-repo, type_ext P.",
        slots="",
    ),
    plaza(356, "The repurchase is for {expected:number}, not for {got:number}", unsent=why.INSTEAD(codes=[313])),
    plaza(
        357,
        "The creditor proposed the price {expected:number}, but the acceptance says {got:number}",
        mend=common.REPEAT_THE_EDIT,
    ),
    plaza(
        358,
        "The creditor proposed the date {expected:date}, but the acceptance says {got:date}",
        mend=common.REPEAT_THE_EDIT,
    ),
    plaza(
        359,
        "A repo has two sides, so it cannot be an OTC report (type C)",
        mend="Report it as type B, with the counterparty in contraID.",
    ),
    plaza(
        360,
        "The edit changes nothing: the price {got:number} and the date {day:date} are agreed or proposed already",
        mend="Put another price in new_price, or another date in new_delivery_date.",
        slots="",
    ),
    plaza(
        361, "The borrower has accepted the edit: repurchase {id:int} in {issue} has its new terms", slots="issue id"
    ),
    plaza(362, "The borrower has rejected the edit: repurchase {id:int} in {issue} keeps its terms", slots="issue id"),
    plaza(
        426,
        "The rate of repo {id:int} is {expected:number}%, but the message says {got:number}%",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(
        427,
        "Repo {id:int} has incl_yield {expected:int}, but the message says {got:int} (1 hands the income over)",
        mend=common.REPEAT_THE_TERMS,
        slots="expected got",
    ),
    plaza(
        431,
        "The repurchase on {got:date} would fall after the bond's next record date, {last:date}",
        unsent=why.DATA(what=why.RECORD_DATE),
    ),
    plaza(449, "{firm} is not admitted to repo", unsent=why.DATA(what=why.FIRM_PERMISSIONS)),
    plaza(450, "Repo quotes take a permission that user {user} lacks", unsent=why.RIGHTS()),
    plaza(
        517,
        "Trade {got:int} is a second leg, and must wait until the first, trade {expected:int}, is executed",
        mend="The first leg's seller must execute it (B) first.",
        slots="expected got",
    ),
    plaza(
        520,
        "Trade {id:int} is a confirmed leg of a pseudo-repo, and cannot be cancelled",
        mend="Delete a pseudo-repo before it is confirmed. Afterwards both legs must be carried out.",
    ),
    plaza(
        523,
        "The pseudo-repo could be confirmed until {expected:date}, the day of its second leg; today is {got:date}",
        mend=(
            "Confirm it by its delivery date. After that the initiator must change the date (U), or delete the report "
            "and send a new one."
        ),
        slots="expected",
    ),
    plaza(
        527,
        "At the rate {got:number}% the second leg's price would be {new_price:number}, which no trade can have",
        mend="Give rate in per cent a year, and check the date of the second leg.",
        slots="field got",
    ),
    plaza(
        530, "{issue} is a T+0 issue, which has a true repo (type_ext R) and no pseudo-repo", mend="Send type_ext R."
    ),
    plaza(
        534,
        "init_repo_action '{got}' does not fit the leg that status {status:int} stands for: expected {expected:list}",
        mend="Use 1, 2, 5 or 6 to open a repo, and 3, 4, 7 or 8 for its repurchase.",
        slots="status got",
    ),
)
