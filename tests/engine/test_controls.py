"""The firm's controls: each at its limit and just past it."""

from decimal import Decimal

import pytest

from plaza_core import PlazaError
from tests.engine.markets import t4_order, with_issue
from tests.engine.test_order_machines import REPO_QUOTE
from tests.support import accept, balance, cancel, codes, engine, faults, order, quote, report, rows, step, tick

PRICED = {"OILG": {"reference_price": 100}}
MARKET = {"order_type": 0, "price": 0}


def limited(router=False, firm=None, issue=None, **limits):
    controls = {"limits": {"currency": "RUB"} | limits, "firm": firm or {}, "issue": issue or {}}
    return engine(controls=controls, router=router)


def at(clock):
    return tick(3, clock)["at"]


def test_quantity_counts_what_is_hidden_in_orders_quotes_and_reports():
    venue = limited(max_order_qty=10)
    assert all(venue.check(sent) for sent in (order(), quote(qty=10), report(), REPO_QUOTE | {"qty": 10}))
    for sent in (t4_order(res_qty=1), quote(qty=11), report(qty=11, volume=110), REPO_QUOTE | {"qty": 11}):
        assert faults(venue.check(sent)) == [(9001, "qty", "11", "10")]


@pytest.mark.parametrize(
    ("currency", "sent", "value"),
    [
        ("RUB", order(), "1000.00"),
        ("USD", order(), "32.82"),
        ("", order(), "32.82"),
        ("RUR", quote(), "30471.70"),
        ("UAH", report("nbu"), "10315.00"),
        ("USD", quote(issueID=3, issue_name="EURB", price="98.5", qty=2), "1970.00"),
        ("RUB", order(max_asset=777, **MARKET), "777.00"),
    ],
)
def test_value_is_converted_to_the_limits_currency(currency, sent, value):
    less = Decimal(value) - Decimal("0.01")
    assert limited(currency=currency, max_order_value=value).check(sent)
    assert faults(limited(currency=currency, max_order_value=less).check(sent)) == [(9002, "qty", value, str(less))]


def test_what_cannot_be_valued_is_refused():
    assert codes(limited(max_order_value=10**9).check(t4_order(**MARKET))) == [9004]
    assert codes(limited(max_open_value=10**9).check(t4_order(**MARKET))) == [9004]
    reference = with_issue("2,TELC,SHS,2051,CLASSIC,EUR,1,RUR,1,0.01,5,DCC,0,")
    for name in ("max_order_value", "max_open_value", "max_loss"):
        venue = engine(reference=reference, controls={"limits": {name: 10**9}})
        assert faults(venue.check(quote(issueID=2, issue_name="TELC"))) == [(9013, None, "EUR", "USD")]


def test_the_collar_stands_around_the_last_trade_or_else_the_reference_price():
    assert faults(limited(price_collar_pct=5).check(order())) == [(9004, "price", "100.00", None)]
    venue = limited(price_collar_pct=5, issue=PRICED)
    assert venue.check(order(price="95")) and venue.check(order(price="105"))
    for price in ("94.99", "105.01"):
        assert faults(venue.check(order(price=price))) == [(9003, "price", price, "95, 105")]
    accept(venue, order(price="104"), order("BETA", "A"))
    assert faults(venue.check(order(price="98.79"))) == [(9003, "price", "98.79", "98.8, 109.2")]


def test_a_firms_own_word_does_not_move_its_collar():
    venue = limited(price_collar_pct=5, issue={"OILC": {"reference_price": 10}})
    accept(venue, report("otc", price="10.5", volume=105), report(price="10.5", volume=105))
    assert codes(venue.check(quote(price="10.6"))) == [9003]
    accept(venue, step(venue, 2, "A", False), quote(price="10.6"))


def test_position_is_net_filled_plus_the_open_orders_of_the_same_side():
    venue = limited(max_position=100)
    accept(venue, t4_order(qty=60), t4_order("BETA", "A", qty=40), t4_order(type="A", price="6", qty=30))
    assert venue.check(t4_order(qty=40)) and venue.check(t4_order(qty=60, msg_action="U", id=1))
    assert faults(venue.check(t4_order(qty=41))) == [(9005, "qty", "101", "100")]
    assert faults(venue.check(t4_order(qty=61, msg_action="U", id=1))) == [(9005, "qty", "101", "100")]
    assert venue.check(t4_order(type="A", price="6", qty=110)) and venue.check(order(qty=100))
    assert faults(venue.check(t4_order(type="A", price="6", qty=111))) == [(9005, "qty", "101", "100")]
    accept(venue, cancel(1), t4_order(qty=60))


def test_open_value_adds_up_orders_and_unconfirmed_reports_in_every_currency():
    venue = limited(max_open_value="5047.17")
    accept(venue, order(), report(), order("BETA", qty=50))
    assert venue.check(order()) and venue.check(order(qty=20, msg_action="U", id=1))
    assert faults(venue.check(order(price="100.01"))) == [(9006, "qty", "5047.27", "5047.17")]
    assert venue.check(step(venue, 1, "U", qty=13, volume=130))
    assert faults(venue.check(step(venue, 1, "U", qty=14, volume=140))) == [(9006, "qty", "5266.04", "5047.17")]
    accept(venue, step(venue, 1, "A", False), order(qty=40))


def test_rate_counts_a_firms_accepted_messages_in_a_sliding_second():
    venue = limited(max_orders_per_second=2)
    accept(venue, order(at=at("12:00:00.2")), order(at=at("12:00:00.9")), order("BETA"), cancel(1))
    assert faults(venue.submit(quote(at=at("12:00:01.199999")))) == [(9007, "at", "3", "2")]
    accept(venue, quote(at=at("12:00:01.2")))
    assert codes(venue.submit(report(at=at("12:00:01.899")))) == [9007]
    assert codes(limited(max_orders_per_second=0).check(order())) == [9007]


def test_a_duplicate_has_the_same_firm_issue_side_price_and_quantity():
    venue = limited(router=True, duplicate_window_s="2.5")
    accept(venue, order(), order("BETA"), order(type="A"), order(price="99"), order(qty=20), t4_order(price="100"))
    assert faults(venue.submit(order(price="100.0", at=at("11:00:02.499")))) == [
        (9008, "at", "2026-03-03T11:00:02.499000", "2026-03-03T11:00:02.500000")
    ]
    accept(venue, order(at=at("11:00:02.5")))


def test_no_control_refuses_a_cancel_or_a_later_step():
    venue = engine()
    accept(venue, order(), report("t0"), report("t0"))
    venue.set_controls({"limits": {"restricted": ["OILG"], "max_order_qty": 0, "max_orders_per_second": 0}})
    assert codes(venue.check(order(qty=20, msg_action="U", id=1))) == [9009, 9001, 9007]
    accept(venue, cancel(1), step(venue, 1, "D"), step(venue, 2, "A", False))


@pytest.mark.parametrize(
    ("firm", "issue", "most"), [(None, None, 50), (90, None, 90), (None, 80, 80), (90, 80, 80), (20, 80, 20)]
)
def test_a_firm_or_an_issue_overrides_and_of_both_the_stricter_holds(firm, issue, most):
    sections = [{name: {"max_order_qty": cap}} if cap else {} for name, cap in (("ALFA", firm), ("OILS", issue))]
    venue = limited(max_order_qty=50, firm=sections[0], issue=sections[1])
    assert venue.check(t4_order(qty=most))
    assert faults(venue.check(t4_order(qty=most + 1))) == [(9001, "qty", str(most + 1), str(most))]
    assert faults(venue.check(quote("BETA", qty=51))) == [(9001, "qty", "51", "50")]


def test_of_two_windows_the_longer_holds_and_of_two_currencies_each():
    firm, issue = {"duplicate_window_s": 1, "max_order_value": 1500}, {"duplicate_window_s": 5, "currency": "USD"}
    venue = limited(firm={"ALFA": firm}, issue={"OILG": issue | {"max_order_value": 40}})
    accept(venue, order())
    assert codes(venue.check(order(at=at("11:00:04")))) == [9008]
    assert faults(venue.check(order(price="130"))) == [(9002, "qty", "42.66", "40")]
    assert faults(venue.check(order(price="160"))) == [(9002, "qty", "1600.00", "1500")]


def test_new_controls_count_the_orders_that_stand_and_bad_ones_change_nothing():
    venue = engine()
    accept(venue, order(qty=50))
    venue.set_controls({"limits": {"max_position": 50}})
    assert faults(venue.check(order())) == [(9005, "qty", "60", "50")]
    with pytest.raises(PlazaError):
        venue.set_controls({"limits": {"max_position": -1}})
    assert codes(venue.check(order())) == [9005]
    venue.set_controls({})
    assert venue.check(order())


def test_the_kill_switch_of_one_firm_and_of_all():
    venue = engine()

    def halted():
        return [firm for firm in ("ALFA", "BETA") if codes(venue.check(order(firm))) == [9010]]

    accept(venue, order(), quote(), order("BETA"))
    assert accept(venue, {"msg": "Halt", "firm_name": "ALFA"}).as_dict()["orders"] == [1, 2]
    assert (halted(), balance(venue, "ALFA", "RUR"), len(rows(venue, "Quote"))) == (["ALFA"], (1000000, 0), 1)
    assert [codes(venue.check(sent)) for sent in (quote(), report(), REPO_QUOTE)] == [[9010]] * 3
    assert accept(venue, {"msg": "Halt"}).details["orders"] == [3] and halted() == ["ALFA", "BETA"]
    assert accept(venue, {"msg": "Resume", "firm_name": "BETA"}) and halted() == ["ALFA"]
    assert accept(venue, {"msg": "Halt"}) and halted() == ["ALFA", "BETA"]
    assert accept(venue, {"msg": "Resume"}) and halted() == []
    assert faults(venue.submit({"msg": "Halt", "firm_name": "alfa"})) == [(339, "firm_name", "alfa", None)]


def others_trade_at(venue, price):
    accept(venue, order("BETA", "A", price), order("GAMA", "B", price))


def test_a_loss_past_its_limit_trips_the_kill_switch_until_resume_forgives_it():
    venue = limited(firm={"ALFA": {"max_loss": 100}})
    accept(venue, order("BETA", "A"), order(), order(price="50"))
    others_trade_at(venue, "90")
    assert venue.check(order(price="50")) and len(rows(venue, "Quote")) == 1
    others_trade_at(venue, "89.99")
    (violation,) = venue.check(order()).violations
    assert (violation.reply_num, "max_loss" in violation.text(), rows(venue, "Quote")) == (9010, True, [])
    accept(venue, {"msg": "Halt"}, {"msg": "Resume"})
    others_trade_at(venue, "79.99")
    assert venue.check(order(price="50"))
    venue.set_controls({"firm": {"ALFA": {"max_loss": "99.99", "currency": "RUB"}}})
    assert codes(venue.check(order())) == [9010]


def test_a_users_own_rule_has_its_code_and_texts():
    venue, stakes = engine(), []
    texts = {"en": "{firm_name} may not buy {qty:number}", "ru": "{firm_name}: нельзя"}
    venue.add_rule(lambda stake: stakes.append(stake) or not stake.buys, code=9500, texts=texts)
    reply = venue.check(order(res_qty=1000))
    assert (codes(reply), reply.text(), reply.text("ru")) == ([9500], "ALFA may not buy 1,010", "ALFA: нельзя")
    assert reply.text("uk").startswith("ALFA may not buy")
    assert (stakes[0].price, stakes[0].value, stakes[0].currency) == (100, 101000, "RUR")
    assert venue.check(order(type="A")) and codes(venue.check(report(action="P"))) == [9500]
    assert codes(venue.check(order(memo=[]))) == [27]


@pytest.mark.parametrize(
    ("rule", "got"), [(lambda stake: None, "returned None"), (lambda stake: {}["x"], "KeyError: 'x'")]
)
def test_a_rule_that_gives_no_answer_refuses(rule, got):
    venue = engine()
    venue.add_rule(rule, code=9999, texts={"en": "No"})
    assert faults(venue.submit(order())) == [(9016, None, got, None)]


@pytest.mark.parametrize(
    ("code", "texts", "complaint"),
    [
        (9499, {"en": "x"}, "9500"),
        (10000, {"en": "x"}, "9999"),
        (9500, {"ru": "x"}, "English"),
        (9500, {"en": "{x}"}, "braces"),
    ],
)
def test_a_rule_that_cannot_be_worded_is_not_added(code, texts, complaint):
    with pytest.raises(ValueError, match=complaint):
        engine().add_rule(lambda stake: True, code=code, texts=texts)


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("[limits]\nmax_order_qyt = 1", "unknown key limits.max_order_qyt. The nearest known one is max_order_qty"),
        ("[limit]", "unknown key limit. The nearest known one is limits"),
        ("[issue.OILG]\nmax_loss = 1", "unknown key issue.OILG.max_loss"),
        ("[firm.ALFA]\nreference_price = 1", "unknown key firm.ALFA.reference_price"),
        *[
            (f"[limits]\nmax_order_qty = {value}", "limits.max_order_qty cannot be")
            for value in ("-1", "1.5", '""', "true")
        ],
        *[(f"[limits]\nmax_loss = {value}", "limits.max_loss cannot be") for value in ("inf", "nan", '"1,5"', "[1]")],
        ('[limits]\nrestricted = "TELC"', "limits.restricted cannot be TELC"),
        ("limits = 1", "limits cannot be 1"),
        (
            '[limits]\nrestricted = ["TELK"]',
            "names TELK, which the reference data does not have. The nearest name is TELC",
        ),
        ("[firm.ALPHA]", "The nearest name is ALFA"),
        ("[issue.oilg]", "The nearest name is OILG"),
        ('[limits]\ncurrency = "EUR"', "limits.currency is EUR"),
        ("[limits", "cannot be read"),
        (None, "cannot be read"),
        pytest.param("#" * (4 * 1024 * 1024 + 1), "at most 4,194,304 bytes", id="too large"),
    ],
)
def test_a_bad_controls_file_names_itself_and_the_key(tmp_path, content, complaint):
    path = tmp_path / "controls.toml"
    if content:
        path.write_text(content)
    with pytest.raises(PlazaError) as error:
        engine(controls=path)
    assert str(error.value).startswith(str(path)) and complaint in str(error.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_controls_file_as_notepad_saves_it(tmp_path, encoding):
    path = tmp_path / "controls.toml"
    path.write_text("# лимиты\n[limits]\nmax_order_value = 32.81\n", encoding=encoding)
    assert faults(engine(controls=path).check(order())) == [(9002, "qty", "32.82", "32.81")]
