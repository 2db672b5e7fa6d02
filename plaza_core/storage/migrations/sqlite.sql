CREATE TABLE plaza_format (
    version_num VARCHAR(32) NOT NULL,
    CONSTRAINT plaza_format_pkc PRIMARY KEY (version_num)
);

CREATE TABLE plaza_journal (
    seq INTEGER NOT NULL,
    at TEXT NOT NULL,
    kind TEXT NOT NULL,
    follows INTEGER,
    source TEXT,
    line INTEGER,
    ok SMALLINT NOT NULL,
    reply_num INTEGER NOT NULL,
    record_id INTEGER NOT NULL,
    status TEXT,
    record TEXT NOT NULL,
    reply TEXT NOT NULL,
    changes TEXT NOT NULL,
    state TEXT,
    digest TEXT NOT NULL,
    PRIMARY KEY (seq)
);

CREATE TABLE plaza_reference (
    seq INTEGER NOT NULL,
    retired TEXT NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (seq)
);

CREATE TABLE plaza_token (
    hash TEXT NOT NULL,
    id TEXT NOT NULL,
    firm TEXT,
    label TEXT NOT NULL,
    created TEXT NOT NULL,
    revoked TEXT,
    PRIMARY KEY (hash)
)
 WITHOUT ROWID;

CREATE INDEX plaza_journal_follows ON plaza_journal (follows) WHERE follows IS NOT NULL;

CREATE TRIGGER plaza_journal_no_update BEFORE UPDATE ON plaza_journal BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;

CREATE TRIGGER plaza_journal_no_delete BEFORE DELETE ON plaza_journal BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;

CREATE TABLE plaza_trade (
    id INTEGER NOT NULL,
    status INTEGER NOT NULL,
    lifecycle TEXT NOT NULL,
    type TEXT NOT NULL,
    type_ext TEXT NOT NULL,
    issueid INTEGER NOT NULL,
    issue_name TEXT NOT NULL,
    i_code TEXT NOT NULL,
    price TEXT NOT NULL,
    qty TEXT NOT NULL,
    volume TEXT NOT NULL,
    nkd_1 TEXT NOT NULL,
    price_currency TEXT NOT NULL,
    payment_currency TEXT NOT NULL,
    clear INTEGER NOT NULL,
    dcc TEXT NOT NULL,
    trade_date TEXT NOT NULL,
    trade_moment TEXT NOT NULL,
    delivery_date TEXT NOT NULL,
    init_name TEXT NOT NULL,
    init_action TEXT NOT NULL,
    init_pair TEXT NOT NULL,
    conf_name TEXT NOT NULL,
    conf_action TEXT NOT NULL,
    conf_pair TEXT NOT NULL,
    init_memo TEXT NOT NULL,
    conf_memo TEXT NOT NULL,
    init_ext_id INTEGER NOT NULL,
    conf_ext_id INTEGER NOT NULL,
    init_quoteid INTEGER NOT NULL,
    conf_quoteid INTEGER NOT NULL,
    repo_action TEXT NOT NULL,
    rate TEXT NOT NULL,
    incl_yield INTEGER NOT NULL,
    new_price TEXT NOT NULL,
    new_delivery_date TEXT,
    trade_ref INTEGER NOT NULL,
    init_blocked SMALLINT NOT NULL,
    conf_blocked SMALLINT NOT NULL,
    anonymous SMALLINT NOT NULL,
    due TEXT,
    seq INTEGER NOT NULL,
    live SMALLINT NOT NULL,
    PRIMARY KEY (id)
);

CREATE INDEX plaza_trade_id ON plaza_trade (id) WHERE live = 1;

CREATE TABLE plaza_quote (
    id INTEGER NOT NULL,
    state TEXT NOT NULL,
    qty TEXT NOT NULL,
    res_qty TEXT NOT NULL,
    blocked TEXT NOT NULL,
    priority INTEGER NOT NULL,
    due TEXT,
    type TEXT NOT NULL,
    issue_name TEXT NOT NULL,
    firm_name TEXT NOT NULL,
    price TEXT NOT NULL,
    piece_value TEXT NOT NULL,
    currency TEXT NOT NULL,
    moment TEXT NOT NULL,
    peak TEXT NOT NULL,
    issueid INTEGER NOT NULL,
    board TEXT NOT NULL,
    settl_pair TEXT NOT NULL,
    i_code TEXT NOT NULL,
    paycond TEXT NOT NULL,
    dcc TEXT NOT NULL,
    delivery_days INTEGER NOT NULL,
    quote_order INTEGER NOT NULL,
    order_type INTEGER NOT NULL,
    all_non INTEGER NOT NULL,
    act_price TEXT NOT NULL,
    mm INTEGER NOT NULL,
    leave INTEGER NOT NULL,
    visible INTEGER NOT NULL,
    e_s INTEGER NOT NULL,
    memo TEXT NOT NULL,
    ext_id INTEGER NOT NULL,
    seq INTEGER NOT NULL,
    live SMALLINT NOT NULL,
    PRIMARY KEY (id)
);

CREATE INDEX plaza_quote_id ON plaza_quote (id) WHERE live = 1;

CREATE TABLE plaza_repoquotes (
    id INTEGER NOT NULL,
    state TEXT NOT NULL,
    repo_action TEXT NOT NULL,
    issue_name TEXT NOT NULL,
    list_issues TEXT NOT NULL,
    firm_name TEXT NOT NULL,
    wks TEXT NOT NULL,
    qty TEXT NOT NULL,
    volume TEXT NOT NULL,
    payment_currency TEXT NOT NULL,
    haircut TEXT NOT NULL,
    rate TEXT NOT NULL,
    repo_days INTEGER NOT NULL,
    settl_pair TEXT NOT NULL,
    dcc TEXT NOT NULL,
    delivery_days INTEGER NOT NULL,
    memo TEXT NOT NULL,
    ext_id INTEGER NOT NULL,
    leave INTEGER NOT NULL,
    non_standart TEXT NOT NULL,
    due TEXT,
    seq INTEGER NOT NULL,
    live SMALLINT NOT NULL,
    PRIMARY KEY (id)
);

CREATE INDEX plaza_repoquotes_id ON plaza_repoquotes (id) WHERE live = 1;

CREATE TABLE plaza_asset (
    firm_name TEXT NOT NULL,
    settl_pair TEXT NOT NULL,
    active_type TEXT NOT NULL,
    name TEXT NOT NULL,
    i_code TEXT NOT NULL,
    free TEXT NOT NULL,
    blocked TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (firm_name, settl_pair, active_type, name, i_code)
)
 WITHOUT ROWID;

CREATE TABLE plaza_assetio (
    id INTEGER NOT NULL,
    moment TEXT NOT NULL,
    msg_action TEXT NOT NULL,
    firm_name TEXT NOT NULL,
    settl_pair TEXT NOT NULL,
    active_type TEXT NOT NULL,
    name TEXT NOT NULL,
    i_code TEXT NOT NULL,
    free TEXT NOT NULL,
    ext_id INTEGER NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (id)
);

CREATE TABLE plaza_limit (
    my_firm TEXT NOT NULL,
    contra_firm TEXT NOT NULL,
    total_unlimited INTEGER NOT NULL,
    total_vol TEXT NOT NULL,
    shs_unlimited INTEGER NOT NULL,
    shs_vol TEXT NOT NULL,
    shs_bid INTEGER NOT NULL,
    shs_ask INTEGER NOT NULL,
    shs_dvp INTEGER NOT NULL,
    bon_unlimited INTEGER NOT NULL,
    bon_vol TEXT NOT NULL,
    repo_unlimited INTEGER NOT NULL,
    repo_vol TEXT NOT NULL,
    repo_bid INTEGER NOT NULL,
    repo_ask INTEGER NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (my_firm, contra_firm)
)
 WITHOUT ROWID;

CREATE TABLE plaza_fill (
    order_id INTEGER NOT NULL,
    trade_id TEXT NOT NULL,
    moment TEXT NOT NULL,
    firm_name TEXT NOT NULL,
    issue_name TEXT NOT NULL,
    action TEXT NOT NULL,
    price TEXT NOT NULL,
    qty TEXT NOT NULL,
    volume TEXT NOT NULL,
    currency TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (order_id, trade_id)
)
 WITHOUT ROWID;

CREATE TABLE plaza_position (
    firm_name TEXT NOT NULL,
    issue_name TEXT NOT NULL,
    net TEXT NOT NULL,
    cash TEXT NOT NULL,
    currency TEXT NOT NULL,
    price_key TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (firm_name, issue_name)
)
 WITHOUT ROWID;

CREATE TABLE plaza_lastprice (
    issue_name TEXT NOT NULL,
    price TEXT NOT NULL,
    piece_value TEXT NOT NULL,
    day TEXT NOT NULL,
    day_turnover TEXT NOT NULL,
    day_qty TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (issue_name)
)
 WITHOUT ROWID;

CREATE TABLE plaza_killswitch (
    firm_name TEXT NOT NULL,
    halted SMALLINT NOT NULL,
    by_loss SMALLINT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (firm_name)
)
 WITHOUT ROWID;

CREATE TABLE plaza_recent (
    id INTEGER NOT NULL,
    moment TEXT NOT NULL,
    firm_name TEXT NOT NULL,
    issue_name TEXT NOT NULL,
    buys SMALLINT NOT NULL,
    price TEXT NOT NULL,
    qty TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (id)
);

CREATE TABLE plaza_request (
    firm_name TEXT NOT NULL,
    request_id TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (firm_name, request_id)
)
 WITHOUT ROWID;

CREATE TABLE plaza_setting (
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (name)
)
 WITHOUT ROWID;

CREATE VIEW "trade" AS SELECT "id", status, CASE status WHEN 1 THEN 'NEW' WHEN 2 THEN 'COM' WHEN 3 THEN 'VXI' WHEN 4 THEN 'VXC' WHEN 5 THEN 'CXL' WHEN 11 THEN 'DEL' WHEN 12 THEN 'ONE' WHEN 14 THEN 'NEI' WHEN 18 THEN 'COB' WHEN 19 THEN 'BAC' WHEN 21 THEN 'BAA' WHEN 22 THEN 'BAX' WHEN 23 THEN 'BAY' WHEN 24 THEN 'NEO' WHEN 25 THEN 'EOM' WHEN 26 THEN 'EOA' WHEN 27 THEN 'NSI' WHEN 28 THEN 'COS' WHEN 29 THEN 'NEN' WHEN 30 THEN 'NOM' WHEN 31 THEN 'CON' WHEN 32 THEN 'NEL' END AS status_name, "lifecycle", "type", "type_ext", "issueid", "issue_name", "i_code", CAST("price" AS NUMERIC) AS "price", CAST("price" AS TEXT) AS price_exact, CAST("qty" AS NUMERIC) AS "qty", CAST("volume" AS NUMERIC) AS "volume", CAST("volume" AS TEXT) AS volume_exact, CAST("nkd_1" AS NUMERIC) AS "nkd_1", CAST("nkd_1" AS TEXT) AS nkd_1_exact, "price_currency", "payment_currency", "clear", "dcc", "trade_date", "trade_moment", "delivery_date", "init_name", "init_action", "init_pair", "conf_name", "conf_action", "conf_pair", "init_memo", "conf_memo", "init_ext_id", "conf_ext_id", "init_quoteid", "conf_quoteid", "repo_action", CAST("rate" AS NUMERIC) AS "rate", CAST("rate" AS TEXT) AS rate_exact, "incl_yield", CAST("new_price" AS NUMERIC) AS "new_price", CAST("new_price" AS TEXT) AS new_price_exact, "new_delivery_date", "trade_ref", "init_blocked", "conf_blocked", seq FROM plaza_trade;

CREATE VIEW "quote" AS SELECT "id", "state", CAST("qty" AS NUMERIC) AS "qty", CAST("res_qty" AS NUMERIC) AS "res_qty", CAST("blocked" AS NUMERIC) AS "blocked", CAST("blocked" AS TEXT) AS blocked_exact, "type", "issue_name", "firm_name", CAST("price" AS NUMERIC) AS "price", CAST("price" AS TEXT) AS price_exact, "currency", "moment", "issueid", "board", "settl_pair", "i_code", "paycond", "dcc", "delivery_days", "quote_order", "order_type", "all_non", CAST("act_price" AS NUMERIC) AS "act_price", CAST("act_price" AS TEXT) AS act_price_exact, "mm", "leave", "visible", "e_s", "memo", "ext_id", seq FROM plaza_quote WHERE live = 1 AND state <> 'SUSPENDED';

CREATE VIEW "saveorder" AS SELECT "id", "state", CAST("qty" AS NUMERIC) AS "qty", CAST("res_qty" AS NUMERIC) AS "res_qty", CAST("blocked" AS NUMERIC) AS "blocked", CAST("blocked" AS TEXT) AS blocked_exact, "type", "issue_name", "firm_name", CAST("price" AS NUMERIC) AS "price", CAST("price" AS TEXT) AS price_exact, "currency", "moment", "issueid", "board", "settl_pair", "i_code", "paycond", "dcc", "delivery_days", "quote_order", "order_type", "all_non", CAST("act_price" AS NUMERIC) AS "act_price", CAST("act_price" AS TEXT) AS act_price_exact, "mm", "leave", "visible", "e_s", "memo", "ext_id", seq FROM plaza_quote WHERE live = 1 AND state = 'SUSPENDED';

CREATE VIEW "repoquotes" AS SELECT "id", "state", "repo_action", "issue_name", "list_issues", "firm_name", "wks", CAST("qty" AS NUMERIC) AS "qty", CAST("volume" AS NUMERIC) AS "volume", CAST("volume" AS TEXT) AS volume_exact, "payment_currency", CAST("haircut" AS NUMERIC) AS "haircut", CAST("haircut" AS TEXT) AS haircut_exact, CAST("rate" AS NUMERIC) AS "rate", CAST("rate" AS TEXT) AS rate_exact, "repo_days", "settl_pair", "dcc", "delivery_days", "memo", "ext_id", "leave", "non_standart", seq FROM plaza_repoquotes WHERE live = 1;

CREATE VIEW "asset" AS SELECT "firm_name", "settl_pair", "active_type", "name", "i_code", CAST("free" AS NUMERIC) AS "free", CAST("free" AS TEXT) AS free_exact, CAST("blocked" AS NUMERIC) AS "blocked", CAST("blocked" AS TEXT) AS blocked_exact, seq FROM plaza_asset;

CREATE VIEW "assetio" AS SELECT "id", "moment", "msg_action", "firm_name", "settl_pair", "active_type", "name", "i_code", CAST("free" AS NUMERIC) AS "free", CAST("free" AS TEXT) AS free_exact, "ext_id", seq FROM plaza_assetio;

CREATE VIEW "limit" AS SELECT "my_firm", "contra_firm", "total_unlimited", CAST("total_vol" AS NUMERIC) AS "total_vol", CAST("total_vol" AS TEXT) AS total_vol_exact, "shs_unlimited", CAST("shs_vol" AS NUMERIC) AS "shs_vol", CAST("shs_vol" AS TEXT) AS shs_vol_exact, "shs_bid", "shs_ask", "shs_dvp", "bon_unlimited", CAST("bon_vol" AS NUMERIC) AS "bon_vol", CAST("bon_vol" AS TEXT) AS bon_vol_exact, "repo_unlimited", CAST("repo_vol" AS NUMERIC) AS "repo_vol", CAST("repo_vol" AS TEXT) AS repo_vol_exact, "repo_bid", "repo_ask", seq FROM plaza_limit;

CREATE VIEW "fill" AS SELECT "order_id", "trade_id", "moment", "firm_name", "issue_name", "action", CAST("price" AS NUMERIC) AS "price", CAST("price" AS TEXT) AS price_exact, CAST("qty" AS NUMERIC) AS "qty", CAST("volume" AS NUMERIC) AS "volume", CAST("volume" AS TEXT) AS volume_exact, "currency", seq FROM plaza_fill;

CREATE VIEW "position" AS SELECT "firm_name", "issue_name", CAST("net" AS NUMERIC) AS "net", CAST("cash" AS NUMERIC) AS "cash", CAST("cash" AS TEXT) AS cash_exact, "currency", seq FROM plaza_position;

CREATE VIEW "killswitch" AS SELECT "firm_name", "halted", "by_loss", seq FROM plaza_killswitch;

INSERT INTO plaza_format (version_num) VALUES ('1');
