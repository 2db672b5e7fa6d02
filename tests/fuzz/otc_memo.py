"""Any memo gets the verdict of a plain reading, letter by letter, of the same grammar."""

from datetime import date

from tests.fuzz.harness import fuzz

TODAY = date(2026, 3, 3)
# A regular expression gives the fuzzer no coverage to follow, so bytes above 127 stand for pieces of the grammar.
_PIECES = ("OTC-", "OTC-", "PP", "PT", "PA", "AA", "-", "/", "2026/03/03", "2026/03/04", "2026/02/", "0000", "٣", "Р")


def _expected(memo):
    starts = [place + 4 for place in range(len(memo)) if memo.startswith("OTC-", place)]
    start = next((start for start in starts if memo[start : start + 2] in ("PP", "PT", "PA", "AA")), None)
    if start is None:
        return None, "capacity" if starts else "no_mark"
    rest = memo[start + 2 :].removeprefix("-")
    shape = "".join("9" if letter in "0123456789" else letter for letter in rest[:11])
    if shape[:10] != "9999/99/99" or shape[10:] == "9":
        return TODAY, ""
    try:
        day = date(*map(int, rest[:10].split("/")))
    except ValueError:
        return None, "impossible_date"
    return day, "future_date" if day > TODAY else ""


def check(data):
    from rules.otc_memo import parse_otc_memo

    memo = "".join(chr(byte) if byte < 128 else _PIECES[byte % len(_PIECES)] for byte in data)
    parsed = parse_otc_memo(memo, TODAY)
    assert parsed.mark in memo
    assert (parsed.trade_date, parsed.problem) == _expected(memo), memo
    return parsed.problem


if __name__ == "__main__":
    fuzz("rules.otc_memo", check)
