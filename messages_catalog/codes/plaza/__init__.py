"""Every reply code of the RTS Plaza protocol (§8.5), by subject. The wording is ours."""

from messages_catalog.codes.plaza import (
    accounts,
    confirmations,
    delivery,
    fields,
    limits,
    orders,
    placements,
    quotes,
    reference,
    repo,
    repo_quotes,
    sessions,
    system,
    trades,
)

_SUBJECTS = (
    accounts,
    confirmations,
    delivery,
    fields,
    limits,
    orders,
    placements,
    quotes,
    reference,
    repo,
    repo_quotes,
    sessions,
    system,
    trades,
)
CODES = sorted((code for subject in _SUBJECTS for code in subject.CODES), key=lambda code: code.number)
