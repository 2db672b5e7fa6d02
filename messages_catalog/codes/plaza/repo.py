"""Repo, pseudo-repo and repo quotes."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(356, "The repurchase is for {expected:number}, not for {got:number}", unsent=why.INSTEAD(codes=[313])),
    plaza(
        431,
        "The repurchase on {got:date} would fall after the bond's next record date, {last:date}",
        unsent=why.DATA(what=why.RECORD_DATE),
    ),
    plaza(449, "{firm} is not admitted to repo", unsent=why.DATA(what=why.FIRM_PERMISSIONS)),
    plaza(450, "Repo quotes take a permission that user {user} lacks", unsent=why.RIGHTS()),
)
