import pytest

from plaza_core.errors import PlazaError
from plaza_core.files import limits
from plaza_core.files.config import FileOptions
from plaza_core.files.layout import Problem
from plaza_core.files.messages import MessageFile

TICK = '{"msg": "Tick"}\n'


@pytest.fixture
def records(write):
    def records(content, name="messages", **options):
        with MessageFile(write(content, name), FileOptions(**options)) as file:
            return {line: record for line, _, record in file.records()}

    return records


BROKEN = {
    "not valid JSON": '{"msg": "Tick"',
    "character 1": "hello",
    "character 16": '{"msg": "Tick"} {"msg": "Tick"}',
    "given twice": '{"msg": "MsgOrder", "qty": 1, "qty": 1000}',
    "must be a JSON object": "[1, 2]",
    "nesting is deeper": '{"msg": "Tick", "a": ' + "[" * 40 + "]" * 40 + "}",
    "deeper than the limit": '{"msg": "Tick", "a": ' + "[" * 100_000,
    "longer than the limit": '{"msg": "' + "x" * 3 * limits.RECORD_SIZE + '"}',
}


@pytest.mark.parametrize("before", ["", TICK + "\n"])
@pytest.mark.parametrize("cause", BROKEN)
def test_a_broken_line_is_one_problem_even_as_the_first(records, cause, before):
    found, line = records(f"{before}{BROKEN[cause]}\n{TICK}"), before.count("\n") + 1
    assert cause in found[line].phrase.say("en")
    assert list(found.items())[-1] == (line + 1, {"msg": "Tick"})


def test_json_goes_to_the_engine_as_it_is(records):
    found = records('[{"msg": "MsgOrder", "price": "1,5", "qty": NaN, "x": 1}, {"qty": 1, "qty": 2}]')
    assert found[1] == {"msg": "MsgOrder", "price": "1,5", "qty": "NaN", "x": 1}
    assert isinstance(found[2], Problem)


def test_a_table_is_recognised_by_its_columns_and_put_in_canonical_form(records):
    header = "Msg Action;type;Направление;Цена;qty;clear;status;Delivery date;memo;Remarks"
    assert records(f"{header}\nN;B;Покупка;12,5;1 500;DCC|PVD;NEW;06.03.2026;;seen\n")[2] == {
        "msg": "MsgTrade",
        "msg_action": "N",
        "type": "B",
        "action": "P",
        "price": "12.5",
        "qty": "1500",
        "clear": "DCC|PVD",
        "status": "NEW",
        "delivery_date": "2026-03-06",
    }


def test_each_row_of_a_mixed_table_has_its_own_messages_names(records):
    assert list(records("msg,price,quantity,buysell\nmoexorder,1.5,2,buy\nFill,1.5,2,\n").values()) == [
        {"msg": "MoexOrder", "PRICE": "1.5", "QUANTITY": "2", "BUYSELL": "B"},
        {"msg": "Fill", "price": "1.5", "qty": "2"},
    ]


def test_a_misspelt_column_goes_on_to_be_refused(records):
    assert records("msg,act_prise\nMsgOrder,99\n")[2] == {"msg": "MsgOrder", "act_prise": "99"}


def test_a_fills_rounded_trade_id_is_no_record(records):
    assert "rounded" in records("id;trade_id;price;qty\n7;9,0072E+18;1;1\n")[2].phrase.say("en")


def test_columns_that_fit_two_messages_need_a_name(records):
    content = "msg_action,type,price,qty,paycond\nN,B,1,1,B\n"
    with pytest.raises(PlazaError, match="MsgOrder, MsgQuoteS"):
        records(content)
    assert records(content, msg="MsgQuoteS")[2]["msg"] == records(content, "MsgQuoteS.csv")[2]["msg"] == "MsgQuoteS"


@pytest.mark.parametrize("header", ["id,price,qty,volume", "TRADENO,SECBOARD,SECCODE,BUYSELL"])
def test_a_file_of_trades_is_not_taken_for_messages(records, header):
    with pytest.raises(PlazaError, match="no header"):
        records(f"{header}\n1,2,3,4\n")
