"""What is added to the codes that Plaza Core itself answers with."""

MENDS = {
    11129: ("Check the board and the code together: one code may be listed on several boards. Letter case matters."),
    11133: ("Wait until the exchange opens it for trading, then load fresh reference data."),
    11136: ("Wait until the exchange opens it for trading, then load fresh reference data."),
    11139: ("Wait until the exchange opens it for trading, then load fresh reference data."),
    11140: ("Send BUYSELL B or S."),
    11143: ("Send PRICE as text, with a point for the decimal mark. A bond's price is in percent."),
    11144: ("Send QUANTITY in whole lots, not in pieces."),
    11167: ("Move the price to a multiple of the security's MINSTEP."),
    11579: ("Bring the price within the security's bounds."),
    11580: ("Bring the price within the security's bounds."),
    11613: ("Give the bond its FACEVALUE in the reference data."),
}

VARIANTS = {
    11143: {"too_large": ("Price {got:number} is above the largest that the exchange can hold, {expected:number}")},
    11144: {
        "too_large": ("{got:number} lots are too many: an order for this security holds at most {expected:number}")
    },
    11613: {
        "no_face_value": (
            "The order's value cannot be checked against the firm's limits: the bond {got} has no face value in the "
            "reference data"
        )
    },
}
