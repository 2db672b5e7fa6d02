"""What kind of trade a report is: its `type`, `type_ext`, `dcc` and `clear`."""

from messages_catalog.enums import Clear, Dcc, QuoteOrder, TradeType, TypeExt
from messages_catalog.replies import Violation
from rules.case import SCHEME_OF, scheme_names
from rules.otc_memo import CAPACITIES, parse_otc_memo
from rules.rule import Stage, Unknown, Verdict, rule
from rules.trades.report import Report

_ONE_SCHEME = frozenset(bit.value for bit in Clear if bit is not Clear.AUCTION)
_SCHEMES_BY_EXT = {
    TypeExt.REPO: (Clear.GTS,),
    TypeExt.T_N: (Clear.GTS, Clear.T_N),
    TypeExt.PSEUDO_REPO: (Clear.NBU, Clear.REESTR),
}


def scheme_of(report: Report) -> Clear:
    """How the trade settles. It is unknown while any field that names it is at fault."""
    if report.scheme is None:
        if any(check(report) for check in _KIND_RULES):
            raise Unknown
        report.scheme = Clear(report.message.clear)
    return report.scheme


@rule("§7.4", Stage.TERMS, emits=(383, 392, 428, 499))
def trade_type_may_be_reported(report: Report) -> Verdict:
    kind, issue = report.message.type, report.issue
    details = {"issue": issue.name, "listing": issue.listing}
    if issue.allows(Clear.IPO):
        return Violation(383, "issueID", issue.id, None, details)
    if kind is TradeType.BY_QUOTE and issue.market is not QuoteOrder.CLASSIC:
        return Violation(499, "type", kind, TradeType.BILATERAL, details)
    if kind in (TradeType.AUCTION, TradeType.IPO) or (kind is TradeType.OTC and issue.market is QuoteOrder.T0):
        return Violation(392, "type", kind, TradeType.BILATERAL, details)
    if report.message.init_quoteID and kind is not TradeType.BY_QUOTE:
        ids = {"quote_id": report.message.init_quoteID, "id": report.message.__dict__.get("id")}
        return Violation(428, "type", kind, TradeType.BY_QUOTE, ids)
    return None


@rule("§7.3, §7.4", Stage.TERMS, emits=(325,))
def depository_is_known(report: Report) -> Verdict:
    dcc = report.message.dcc
    return None if dcc in SCHEME_OF else Violation(325, "dcc", dcc, tuple(SCHEME_OF))


@rule("§7.4", Stage.TERMS, emits=(322,))
def clear_is_one_scheme(report: Report) -> Verdict:
    clear = report.message.clear
    return None if clear in _ONE_SCHEME else Violation(322, "clear", clear)


@rule("§7.4", Stage.TERMS, emits=(370,))
def clear_agrees_with_the_depository(report: Report) -> Verdict:
    dcc, clear = report.message.dcc, report.message.clear
    if dcc not in SCHEME_OF or clear not in _ONE_SCHEME:
        return None
    if clear == SCHEME_OF[dcc] or (dcc == Dcc.GTS and clear == Clear.T_N):
        return None
    return Violation(370, "clear", clear, SCHEME_OF[dcc].value, {"dcc": dcc})


def _scheme_is_named(report: Report) -> bool:
    return not (depository_is_known(report) or clear_is_one_scheme(report) or clear_agrees_with_the_depository(report))


@rule("§7.4.5", Stage.TERMS, emits=(322, 498))
def otc_goes_through_the_registrar(report: Report) -> Verdict:
    message = report.message
    if message.type is not TradeType.OTC or not _scheme_is_named(report) or message.clear == Clear.REESTR:
        return None
    if message.clear == Clear.CCP:
        return Violation(498, "clear", message.clear, Clear.REESTR.value)
    return Violation(322, "clear", message.clear, Clear.REESTR.value, variant="otc")


@rule("§7.2.2, §8.5", Stage.TERMS, emits=(324,))
def issue_allows_the_scheme(report: Report) -> Verdict:
    message, issue = report.message, report.issue
    if not _scheme_is_named(report) or otc_goes_through_the_registrar(report):
        return None
    on_t_n = message.type_ext is TypeExt.T_N and message.dcc == Dcc.GTS and issue.allows(Clear.GTS)
    scheme = Clear.T_N.value if on_t_n else message.clear
    if issue.allows(scheme):
        return None
    return Violation(324, "clear", scheme, scheme_names(issue.schemes), {"issue": issue.name})


@rule("§7.4, §8.5", Stage.TERMS, emits=(353, 355, 359, 371, 530))
def type_ext_fits_the_market(report: Report) -> Verdict:
    message, issue = report.message, report.issue
    ext, details = message.type_ext, {"issue": issue.name, "dcc": message.dcc}
    if report.is_repo and message.type is TradeType.OTC:
        return Violation(359, "type_ext", ext, TypeExt.COMMON)
    if ext is TypeExt.REPO and not issue.allows(Clear.GTS):
        return Violation(355, "type_ext", ext, None, details)
    if ext is TypeExt.REPO and "REPO" not in issue.properties:
        return Violation(353, "type_ext", ext, None, details)
    if ext is TypeExt.PSEUDO_REPO and issue.allows(Clear.GTS):
        return Violation(530, "type_ext", ext, TypeExt.REPO, details)
    if not _scheme_is_named(report) or issue_allows_the_scheme(report):
        return None
    if ext is TypeExt.COMMON:
        return Violation(371, "type_ext", ext, TypeExt.T_N, details) if message.clear == Clear.T_N else None
    fits = message.type is TradeType.BILATERAL and message.clear in _SCHEMES_BY_EXT[ext]
    if fits and (ext is not TypeExt.PSEUDO_REPO or issue.allows(Clear.NBU)):
        return None
    return Violation(371, "type_ext", ext, TypeExt.COMMON, details)


@rule("§7.4.5", Stage.TERMS, emits=(471, 472))
def otc_memo_is_well_formed(report: Report) -> Verdict:
    if report.message.type is not TradeType.OTC:
        return None
    memo = parse_otc_memo(report.message.memo, report.today)
    marks = tuple(f"OTC-{capacity}" for capacity in CAPACITIES)
    details = {"mark": memo.mark.removeprefix("OTC-")}
    if memo.problem == "no_mark":
        return Violation(471, "memo", report.message.memo, marks)
    if memo.problem == "capacity":
        return Violation(472, "memo", memo.mark, marks, details)
    return Violation(472, "memo", memo.mark, report.today, details, memo.problem) if memo.problem else None


_KIND_RULES = (
    trade_type_may_be_reported,
    depository_is_known,
    clear_is_one_scheme,
    clear_agrees_with_the_depository,
    otc_goes_through_the_registrar,
    issue_allows_the_scheme,
    type_ext_fits_the_market,
)
SCHEME_RULES = (*_KIND_RULES, otc_memo_is_well_formed)
