"""What each rule demands, by the rule's name."""

from messages_catalog.wording import Domain, Text

_ = Domain("teaching_rules")

DEMANDS = {
    "record_is_a_message": _("A record is readable, and its msg names a known message."),
    "fields_fit_their_types": _("Every field belongs to the message, and holds a value of its type."),
    "issue_is_known": _("The security is in the Issue table, and its id and name agree."),
    "sender_is_known": _("The sender is in the Firm table, and its id and name agree."),
    "pair_is_known": _("The settlement pair is one of the sender's."),
    "pair_is_in_the_issues_group": _("The settlement pair is in the security's depository group."),
    "sender_holds_what_it_owes": _("The sender has free what the step blocks or hands over."),
    "seller_holds_the_bonds": _("A seller that reports a pseudo-repo through the NBU already holds the bonds."),
    "trade_type_may_be_reported": _(
        "The type is one that a firm may report on this market, and the issue is not being placed."
    ),
    "depository_is_known": _("A report's dcc is a known way of delivery."),
    "clear_is_one_scheme": _("A report's clear is exactly one known bit."),
    "clear_agrees_with_the_depository": _("A report's clear and dcc name the same scheme."),
    "otc_goes_through_the_registrar": _("An OTC report has clear 1, free delivery."),
    "issue_allows_the_scheme": _("The scheme's bit is set in the security's Issue.type."),
    "type_ext_fits_the_market": _(
        "Repo and T+N are for T+0 securities that allow them; a pseudo-repo is for state bonds."
    ),
    "otc_memo_is_well_formed": _(
        "An OTC memo holds OTC-, a known capacity and, if a date follows, a real one that is not in the future."
    ),
    "delivery_date_fits": _("The delivery date is a working day, not in the past, and within the term of its scheme."),
    "it_is_the_delivery_date": _("Today is the trade's delivery date."),
    "repurchase_is_due": _("Today is the repurchase's date, or at most five working days later."),
    "second_leg_is_still_ahead": _("The date of the pseudo-repo's second leg has not passed."),
    "trade_by_quote_is_cancelled_on_its_day": _("A trade by quote is cancelled only on the day that it was made."),
    "quote_is_live": _("The quote that is taken is in the book."),
    "quote_is_not_anonymous": _("The quote shows its firm's name."),
    "trade_has_the_quotes_terms": _(
        "The report has the quote's security, price, currency, delivery and firm, and the opposite side."
    ),
    "trade_fits_the_shown_quantity": _("The report takes at most what the quote shows; of an all-or-none quote, all."),
    "both_limits_suffice": _("Each firm has a limit on the other, with enough left."),
    "repo_action_fits_the_side": _("Only a repo has a repo_action; 2 and 5 sell, and 1 and 6 buy."),
    "repurchase_price_is_a_price": _(
        "The rate and term give a second-leg price that is above zero and fits its field."
    ),
    "first_leg_is_executed": _("A second leg is delivered only after the first."),
    "edit_changes_something": _(
        "An edit proposes a new price or date, and a new date is a working day that has not passed."
    ),
    "acceptance_repeats_the_edit": _("The borrower's acceptance repeats the proposed price and date."),
    "order_does_not_meet_its_own_pair": _("An order would not trade with one of the same firm and settlement pair."),
    "all_or_none_is_filled": _("The first order in the queue can fill an all-or-none order whole."),
    "order_makes_a_bounded_number_of_trades": _("One order makes no more trades than the engine's stated limit."),
    "repo_quote_is_live": _("The repo quote that is changed or cancelled still stands."),
    "sender_owns_the_repo_quote": _("Only its own firm changes or cancels a repo quote."),
    "issues_are_named": _("A repo quote names at least one security, and only known ones."),
    "repo_currency_fits": _("A repo quote's currency is known, and for a T+0 security it is the rouble."),
    "pair_fits_the_repo_quote": _("The settlement pair suits one of the quote's securities, and holds its currency."),
    "repo_quotes_are_open": _("Every security of a repo quote is in session."),
    "repo_quote_opens_a_loan": _("A repo quote's repo_action is 1, 2, 5 or 6."),
    "issues_allow_repo": _("Each T+0 security of a repo quote has the REPO property."),
    "repo_amounts_make_sense": _("A repo quote has a quantity or a volume, and a haircut below 100."),
    "repo_term_fits_the_delivery": _("A repo quote has a way of delivery that repos use, and a term that it allows."),
    "repo_quote_has_a_lifetime": _("A repo quote's leave is 1 or 65000."),
    "non_standard_mark_is_a_star": _("The field non_standart is a star or blank."),
    "firm_is_not_halted": _("The firm's kill switch is off."),
    "issue_is_not_restricted": _("The security is not on the firm's restricted list."),
    "order_quantity_is_within_limit": _("The quantity is at most max_order_qty."),
    "order_value_is_within_limit": _("The value is at most max_order_value."),
    "price_is_within_the_collar": _(
        "The price is within price_collar_pct of the last trade, or else of the reference price."
    ),
    "market_order_can_be_valued": _("Under a limit on money, a market order has a price to be valued at."),
    "position_is_within_limit": _("The position, with the open orders of the same side, stays within max_position."),
    "open_value_is_within_limit": _("The firm's open orders together are worth at most max_open_value."),
    "rate_is_within_limit": _("The firm sends at most max_orders_per_second."),
    "order_is_no_duplicate": _("The same order was not accepted within the last duplicate_window_s seconds."),
    "loss_can_be_measured": _("There is a rate between the order's currency and that of the firm's loss limit."),
    "repo_quote_passes_the_controls": _(
        "A repo quote passes the kill switch, the restricted list and the limits on one message's size."
    ),
    "own_rule_gives_an_answer": _("A rule of the user's own answers True or False, and does not fail."),
    "reported_order_is_known": _("A Fill or an OrderEnd goes to a router, and names an order that it knows."),
    "only_venue_reports_are_observed": _("Only a Fill or an OrderEnd is given to observe."),
    "fill_is_complete": _("A Fill has its trade_id, price and quantity."),
    "repeated_fill_is_the_same": _("A Fill that comes again has the same price and quantity."),
    "halted_firm_is_known": _("A Halt or a Resume names a known firm, or none."),
    "retry_repeats_the_request": _("A message with a used request_id has the first one's content."),
    "security_is_known": _("The board has a security of this code."),
    "security_trades": _("The security is admitted to trading, and not blocked."),
    "board_is_open": _("The board is not blocked."),
    "moex_price_is_on_the_step": _("The price is above zero, and a whole number of steps."),
    "moex_price_is_within_bounds": _("The price is within the security's lower and upper bounds."),
    "moex_quantity_is_in_range": _("The order is for at least one lot, and its pieces fit a quantity field."),
    "bond_can_be_valued": _("Under a limit on money, a bond has a face value to be valued by."),
    "order_is_live": _("The order that is changed or cancelled is still open."),
    "sender_owns_the_order": _("Only its own firm changes or cancels an order."),
    "order_keeps_its_side_and_issue": _("A change or a cancel names no other side or security than the order's."),
    "placement_order_is_not_withdrawn": _("An order in a placement is not cancelled."),
    "order_keeps_its_kind": _("A change keeps the market maker's mark, and whether the order is a stop."),
    "change_changes_something": _("A change differs from the order as it stands."),
    "placement_order_only_improves": _("In a placement, a change neither worsens the price nor lowers the quantity."),
    "status_is_current": _("The status in the message is the trade's present one."),
    "counterparty_is_the_trades": _("The message's contraID is the trade's other firm."),
    "same_issue": _("A later step repeats the trade's security."),
    "same_kind": _("A later step repeats the trade's type and type_ext."),
    "same_side": _("A later step has the sender's own side of the trade."),
    "same_price": _("A later step repeats the trade's price."),
    "same_quantity": _("A later step repeats the trade's quantity."),
    "same_currencies": _("A later step repeats the trade's two currencies."),
    "same_scheme": _("A later step repeats the trade's clear and dcc."),
    "same_delivery_date": _("A later step repeats the trade's delivery date."),
    "same_nkd": _("A later step repeats the trade's accrued interest."),
    "same_volume": _("A later step repeats the trade's volume."),
    "repo_actions_pair": _("The sender's repo_action is its own part in this leg."),
    "same_loan_terms": _("On a first leg, a later step repeats rate and incl_yield."),
    "same_pair": _("A side keeps the settlement pair that it gave first."),
    "status_allows_the_action": _("The trade's lifecycle has a move for this action in its present status."),
    "it_is_the_senders_turn": _("The sender is the party that the lifecycle names for this move."),
    "status_advice_fits": _(
        "A new report's status is 0, the one that it will get, or the one that the documents print for it."
    ),
    "change_keeps_the_lifecycle": _("A change of scheme does not move a report into another lifecycle."),
    "state_allows_the_change": _("The order's lifecycle has a move for this action in its present state."),
    "side_is_given": _("A new or changed order says whether it sells or buys."),
    "market_is_the_issues": _("The order or quote is for the market that the security trades on."),
    "paycond_is_known": _("The payment condition is in Registry."),
    "listing_allows_the_paycond": _("The security's listing takes this payment condition."),
    "paycond_is_the_quotation_currency": _(
        "In an auction, or through the central counterparty, payment is in the security's own currency."
    ),
    "pair_holds_the_payconds_currency": _("The settlement pair holds the currency that the order pays in."),
    "leave_fits_the_market": _("The lifetime is one that this market has."),
    "order_kind_fits_the_market": _(
        "A classic quote has a limit price, a closing order is for T+0, and neither is a stop."
    ),
    "issue_code_fits_the_side": _("Only a T+0 sale names an issue code, and it is one of the security's."),
    "issue_may_trade_anonymously": _("A T+4 order is for a share that the central counterparty settles."),
    "placement_takes_no_quotes": _("A security that is being placed gets no classic quotes."),
    "issue_allows_the_delivery": _("A quote's way of delivery is known, and open to the security and the firm."),
    "paycond_agrees_with_the_delivery": _("For state bonds, condition H goes with the NBU, and Z with free delivery."),
    "delivery_days_fit": _(
        "A quote's delivery_days is 0 where the depository fixes the term, and else within the security's term."
    ),
    "state_bonds_have_no_evening": _("A quote for state bonds has e_s 0."),
    "session_takes_the_order": _("A session is open, and it takes this kind of order."),
    "evening_is_allowed": _("The security and the settlement pair may trade in the evening."),
    "price_is_on_the_step": _("The price is above zero, and a whole number of steps."),
    "quantity_is_whole_lots": _("The quantity is above zero, and both it and the hidden part are whole lots."),
    "nothing_is_hidden": _("An order that cannot rest has no hidden quantity."),
    "order_is_worth_a_kopeck": _("The order's value does not round to zero."),
    "stop_has_its_price": _("A stop order has an act_price."),
    "day_has_an_average_price": _("A closing order follows at least one trade of the day."),
    "bond_has_its_nkd": _("The accrued interest of the order's bond is known for its delivery day."),
    "limit_order_has_no_max_asset": _("An active limit order has max_asset 0."),
    "max_asset_covers_the_order": _(
        "A T+0 market or stop order names what to block: the quantity of a sale, or the money for a purchase."
    ),
    "quote_does_not_cross": _("Unless its flag is 0, a quote does not reach the best opposite price."),
    "pair_can_cover_the_order": _("The account has free what a T+0 order blocks."),
    "payment_currency_is_known": _("The payment currency has a rate in Registry, or needs none."),
    "price_currency_has_a_rate": _("Each currency that the volume is converted from has a rate in Registry."),
    "currencies_are_the_issues": _(
        "A trade in a T+0 security or a state bond is priced and paid in the security's currency."
    ),
    "central_counterparty_is_allowed": _(
        "For the central counterparty, the security and the firm both have trade_on_off 1."
    ),
    "central_counterparty_uses_the_issues_currency": _(
        "Through the central counterparty, both currencies are the security's."
    ),
    "trade_price_is_positive": _("A report's price is above zero."),
    "trade_quantity_is_positive": _("A report's quantity is above zero."),
    "nkd_is_the_delivery_dates": _("A bond report's nkd_1 is the accrued interest of one bond on the delivery date."),
    "volume_follows_the_formula": _(
        "The volume is what price, quantity, accrued interest and rates give, rounded once to two places."
    ),
    "counterparty_is_known": _("A report's contraID is a known firm; in an OTC report it is 0."),
    "trade_is_known": _("A later step's id is that of a trade."),
    "pair_holds_the_payment_currency": _("The settlement pair holds the trade's payment currency."),
    "sides_use_different_pairs": _("A firm that trades with itself uses two different settlement pairs."),
    "reports_are_open": _("A report comes on a working day, within a session."),
    "evening_takes_plain_share_trades": _(
        "The evening takes only ordinary trades in shares, from settlement pairs that may trade then."
    ),
    "seller_names_the_issue_code": _(
        "Where the venue moves the securities, the seller names one of their issue codes."
    ),
    "new_record_has_no_id": _("A new order or report has id 0."),
    "counterparty_has_not_reported_it": _(
        "The other firm has not already reported the same trade: if it has, confirm that report."
    ),
    "limited_firm_is_known": _("A limit is on a known firm."),
    "limit_is_on_another_firm": _("A firm sets no limit on itself."),
    "limit_sets_something": _("A limit has at least one amount or switch that is not zero."),
    "group_is_the_pairs": _("A withdrawal names the depository group of its settlement pair."),
    "asset_is_known": _("A withdrawal is of the pair's currency, or of a known security with its issue code."),
    "pair_may_withdraw": _("The settlement pair allows this kind of asset out to the main account."),
    "amount_can_be_withdrawn": _("The amount is above zero, and for securities it is whole."),
    "withdrawal_is_covered": _("The account has the amount free."),
    "single_fits_its_action": _("MsgTradeSingle has a status and an id that go with its action."),
    "single_is_a_plain_bilateral_trade": _("MsgTradeSingle has type B, and is not for state bonds."),
    "single_repo_action_fits_the_leg": _("MsgTradeSingle's init_repo_action belongs to the leg that it is about."),
    "single_uses_two_pairs": _("MsgTradeSingle names two different settlement pairs."),
    "booked_volume_is_right": _("In an audit, a row's volume follows from its other figures."),
    "booked_nkd_is_right": _("In an audit, a row's accrued interest is that of its delivery date."),
    "booked_new_price_is_right": _("In an audit, a repo's new_price follows from its price, rate and term."),
    "booked_price_is_on_the_step": _("In an audit, a row's price is a whole number of steps."),
    "booked_quantity_is_whole_lots": _("In an audit, a row's quantity is whole lots."),
    "booked_dates_fit": _("In an audit, a row's dates are working days, in order and within the scheme's term."),
    "booked_figures_are_given": _(
        "In an audit, price, quantity and volume are filled in, and the first two are not zero."
    ),
    "limit_request_fits_the_wire": _("Each field of a LimitRequest fits its type in the frame."),
    "limit_is_raised_or_lowered": _("A LimitRequest's mode either raises the limit or lowers it."),
    "limit_flags_are_known": _("A LimitRequest sets only known flags."),
    "limit_entity_type_is_known": _("A LimitRequest is for a known kind of entity."),
    "limit_amount_is_positive": _("A LimitRequest's amount is above zero; mode gives the direction."),
    "limit_request_has_a_new_id": _("A LimitRequest has a clorder_id that was not used before."),
    "limit_asset_exists": _("A LimitRequest's balance_id is an asset that the gateway lists."),
    "limit_member_exists": _("A LimitRequest's member_id is a member that the gateway lists."),
    "limit_entity_is_the_members": _("A LimitRequest's entity exists, and belongs to its member."),
    "filled_issue_is_still_known": _("The security of a filled order is still in the reference data."),
}


def demand(rule: str) -> Text:
    """A rule that was added without its sentence fails a test, but must not stop a reader."""
    return DEMANDS.get(rule) or Text(_.name, rule.replace("_", " ").capitalize() + ".")
