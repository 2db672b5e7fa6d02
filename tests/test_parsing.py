import pytest

from plaza_core import Engine, InvalidMessage, parse_message
from tests.support import TUESDAY, codes, engine, market, order


@pytest.mark.parametrize(("broken", "code"), [("{x", 6), ({"msg": "Nope"}, 6), (order(at="3 March"), 27)])
def test_a_broken_first_record_does_not_set_the_clock(broken, code):
    venue = Engine(market())
    assert venue.check(broken) == venue.submit(broken)
    assert codes(venue.submit(broken)) == [code]
    reply = venue.submit(order(at=TUESDAY))
    assert (reply.ok, reply.time.isoformat()) == (True, TUESDAY)


def test_a_parsed_message_gets_its_records_reply():
    assert engine().check(parse_message(order())) == engine().check(order())


def test_a_copy_that_skipped_validation_is_read_again():
    assert codes(engine().check(parse_message(order()).model_copy(update={"qty": -10}))) == [27]


def test_parse_message_names_every_field_that_does_not_fit():
    with pytest.raises(InvalidMessage, match="Did you mean memo") as raised:
        parse_message(order(price="1.000001", mm=4, meno="x"))
    assert codes(raised.value.reply) == [281, 218, 27]
