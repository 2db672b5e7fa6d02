"""Repo quotes."""

from messages_catalog.codes.declare import plaza

CODES = (
    plaza(
        436,
        "A repo quote for the T+0 issue {issue} is in {expected}, not in '{got}'",
        mend="Send payment_currency RUR.",
        slots="got paycond",
    ),
    plaza(
        445,
        "A repo quote offers a first leg: repo_action takes {expected:list}, not '{got}'",
        mend="Send 1 to borrow securities, 2 to lend them, 5 to borrow money or 6 to lend it.",
        slots="expected",
    ),
    plaza(
        446,
        "The repo quote names no issue: issue_name and list_issues are both blank",
        mend="Name one issue in issue_name, or several in list_issues, separated by commas.",
    ),
    plaza(
        447,
        "non_standart is an asterisk or blank, not '{got}'",
        mend="Leave non_standart blank, or send * for a non-standard quote.",
    ),
    plaza(
        448,
        "A repo quote needs a size, but qty and volume are both 0",
        variants={"haircut": "A haircut of {got:number}% leaves the collateral worth nothing: it must be below 100"},
        mend="Give a quantity or a volume above 0, and a haircut below 100 per cent.",
        slots="field got",
    ),
    plaza(
        511,
        "This repo quote cannot have {field} {got:int}: it takes {expected}",
        mend=(
            "Give the term in repo_days. With dcc RPT, repo_days is 1 to 4 and delivery_days 1 to 3, or either is 255 "
            "for any."
        ),
        slots="field got",
    ),
    plaza(524, "Repo quote {id:int} of {firm} for {issue} is on show", slots="issue firm"),
    plaza(525, "Repo quote {id:int} of {firm} for {issue} has its new terms", slots="issue firm"),
    plaza(526, "Repo quote {id:int} of {firm} for {issue} is withdrawn", slots="issue firm"),
)
