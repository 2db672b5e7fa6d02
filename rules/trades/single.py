"""What MsgTradeSingle asks beyond the two reports that it stands for (§7.5)."""

from messages_catalog.enums import Clear, Dcc, RepoAction, SingleAction, TradeType, TypeExt
from messages_catalog.messages import MsgTradeSingle
from messages_catalog.replies import Violation
from messages_catalog.statuses import Status
from rules.case import Case, issue_is_known, sender_is_known
from rules.rule import Stage, Verdict, rule

_STATUSES = {
    SingleAction.AFFIRM: (Status.BAC, Status.BAX),
    SingleAction.UPDATE: (Status.BAC, Status.BAX),
    SingleAction.DELETE: (Status.COM,),
    SingleAction.ADVANCE: (Status.EOM,),
}


class Single(Case):
    message: MsgTradeSingle
    firm_fields = ("myID", "my_name")


def _details(message: MsgTradeSingle) -> dict[str, object]:
    return {name: getattr(message, name) for name in ("msg_action", "id", "status", "type_ext", "init_action")}


def _listed_statuses(message: MsgTradeSingle) -> tuple[Status, ...]:
    if message.msg_action is not SingleAction.NEW:
        return _STATUSES[message.msg_action]
    if message.type_ext is TypeExt.T_N:
        return (Status.NEO,)
    return (Status.NEI,) if message.dcc == Dcc.GTS else (Status.NEW,)


@rule("§7.5", Stage.STATE, emits=(533,))
def single_fits_its_action(case: Single) -> Verdict:
    message = case.message
    listed = _listed_statuses(message)
    if message.status not in listed:
        return Violation(533, "status", message.status, tuple(status.value for status in listed), _details(message))
    if (message.msg_action is SingleAction.NEW) == bool(message.id):
        return Violation(533, "id", message.id, None, _details(message), "id")
    return None


@rule("§7.5", Stage.TERMS, emits=(289, 533))
def single_is_a_plain_bilateral_trade(case: Single) -> Verdict:
    message = case.message
    if message.type is not TradeType.BILATERAL:
        return Violation(289, "type", message.type, TradeType.BILATERAL, variant="misfit")
    if case.issue.allows(Clear.NBU):
        return Violation(533, "issueID", message.issueID, None, _details(message), "state_bond")
    return None


@rule("§7.5", Stage.TERMS, emits=(534,))
def single_repo_action_fits_the_leg(case: Single) -> Verdict:
    message = case.message
    opens = message.msg_action is SingleAction.NEW
    fitting = tuple(action for action in RepoAction if action and action.opens == opens)
    if message.type_ext is not TypeExt.REPO or message.init_repo_action in fitting:
        return None
    return Violation(534, "init_repo_action", message.init_repo_action, fitting, {"status": message.status})


@rule("§8.5", Stage.TERMS, emits=(384,), documented=False)
def single_uses_two_pairs(case: Single) -> Verdict:
    pair = case.message.conf_settl_pair
    if pair != case.message.init_settl_pair:
        return None
    return Violation(384, "conf_settl_pair", pair, None, {"firm": case.firm.name})


SINGLE_RULES = (
    issue_is_known,
    sender_is_known,
    single_fits_its_action,
    single_is_a_plain_bilateral_trade,
    single_repo_action_fits_the_leg,
    single_uses_two_pairs,
)
