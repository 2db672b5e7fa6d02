"""A record that cannot be read, or a value that does not fit its field."""

from messages_catalog.codes.declare import plaza

CODES = (
    plaza(
        5,
        "There is no action '{got}' for this message: msg_action takes {expected}",
        mend="Put one of the message's own actions in msg_action. Letter case matters.",
        slots="got",
    ),
    plaza(
        6,
        "The record is no message that can be read",
        variants={
            "not_a_record": "A message must be an object of named fields, not '{got}'",
            "no_msg": "The record does not say which message it is: msg takes {expected:value}",
            "unknown_msg": "There is no message '{got}': expected {expected:value}",
            "unreadable": "The record cannot be read: {cause}",
        },
        mend="Send one object for each message, with the message's name, such as MsgTrade, in msg.",
    ),
    plaza(
        27,
        "{field} cannot be '{got:value}' here",
        variants={
            "missing": "{field} is required, and was left out",
            "unknown_field": "This message has no field '{field}'. Did you mean {expected}?",
            "not_number": "{field} must be a number such as 1234.56, not '{got}'",
            "negative": "{field} cannot be negative, and '{got}' is",
            "too_large": "'{got}' is too large for {field}, which holds at most {expected:number}",
            "float": (
                "{field} came as the binary float {got}, which may have lost digits: send it as a string or a Decimal"
            ),
            "not_whole": "{field} must be a whole number from 0 to {expected:number}, not '{got}'",
            "not_text": "{field} must be plain text, not '{got}'",
            "too_long": "'{got}' is too long for {field}: the most characters it holds is {expected:int}",
            "not_ascii": (
                "{field} takes printable ASCII only, and '{got}' has something else: look for a Cyrillic letter that "
                "resembles a Latin one"
            ),
            "not_option": "{field} cannot be '{got}': it takes {expected:list}",
            "not_date": "{field} must be a real date written as YYYY-MM-DD, perhaps with a time, not '{got}'",
            "must_be_zero": "{field} must be 0 in this message, not {got:value}",
            "must_be_blank": "{field} must be blank in this message, not '{got}'",
        },
        mend="Give the named field a value of its type; `plaza explain FIELD` shows the type.",
    ),
    plaza(
        216,
        "The side cannot be '{got}': type is A to sell or B to buy",
        mend="Send type A (ask) or B (bid). S and P belong to trade reports.",
        slots="got issue",
    ),
    plaza(218, "mm cannot be '{got}': it is 0, or 1 to 3 for a market maker", mend="Send mm 0 for an ordinary order."),
    plaza(
        281,
        "'{got}' has too many decimal places: {field} allows {expected:int}",
        mend="Round the value to the field's places: 5 for a price, 2 for money, none for a quantity.",
        slots="got expected",
    ),
    plaza(437, "visible cannot be '{got}': 1 shows the firm's name and 0 hides it", mend="Send visible 0 or 1."),
)
