BEGIN TRANSACTION;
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
INSERT INTO "plaza_asset" VALUES('ALFA','G1','I','OILG','RF0000000101','5010','0',7);
INSERT INTO "plaza_asset" VALUES('ALFA','G1','M','RUR','','998995.00','0.00',7);
INSERT INTO "plaza_asset" VALUES('ALFA','G2','I','OILG','RF0000000101','100','0',1);
INSERT INTO "plaza_asset" VALUES('ALFA','G2','M','RUR','','50000.00','0',1);
INSERT INTO "plaza_asset" VALUES('ALFA','N1','I','UAB1','UA4000000011','1000','0',1);
INSERT INTO "plaza_asset" VALUES('ALFA','N1','M','UAH','','5000000.00','0',1);
INSERT INTO "plaza_asset" VALUES('BETA','G1','I','OILG','RF0000000101','4970','20',7);
INSERT INTO "plaza_asset" VALUES('BETA','G1','M','RUR','','1001005.00','0',7);
INSERT INTO "plaza_asset" VALUES('BETA','G2','I','OILG','RF0000000101','100','0',1);
INSERT INTO "plaza_asset" VALUES('BETA','G2','M','RUR','','50000.00','0',1);
INSERT INTO "plaza_asset" VALUES('BETA','N1','I','UAB1','UA4000000011','1000','0',1);
INSERT INTO "plaza_asset" VALUES('BETA','N1','M','UAH','','5000000.00','0',1);
INSERT INTO "plaza_asset" VALUES('GAMA','G1','I','OILG','RF0000000101','5000','0',1);
INSERT INTO "plaza_asset" VALUES('GAMA','G1','M','RUR','','999990.00','0',11);
INSERT INTO "plaza_asset" VALUES('GAMA','G2','I','OILG','RF0000000101','100','0',1);
INSERT INTO "plaza_asset" VALUES('GAMA','G2','M','RUR','','50000.00','0',1);
INSERT INTO "plaza_asset" VALUES('GAMA','N1','I','UAB1','UA4000000011','1000','0',1);
INSERT INTO "plaza_asset" VALUES('GAMA','N1','M','UAH','','5000000.00','0',1);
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
INSERT INTO "plaza_assetio" VALUES(1,'2026-03-03T11:00:00','o','GAMA','G1','M','RUR','','10.00',0,11);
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
CREATE TABLE plaza_format (
    version_num VARCHAR(32) NOT NULL,
    CONSTRAINT plaza_format_pkc PRIMARY KEY (version_num)
);
INSERT INTO "plaza_format" VALUES('1');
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
INSERT INTO "plaza_journal" VALUES(1,'0001-01-01T00:00:00','reference',NULL,NULL,NULL,1,0,0,NULL,'{"router":false,"digest":"92e8a4ab4a103fa8d69b07896e4d2b1a07e30116e53933917e0e72e88f81237c"}','{}','[["Asset","insert","ALFA","G1","M","RUR","","1000000.00","0"],["Asset","insert","ALFA","G1","I","OILG","RF0000000101","5000","0"],["Asset","insert","ALFA","G2","M","RUR","","50000.00","0"],["Asset","insert","ALFA","G2","I","OILG","RF0000000101","100","0"],["Asset","insert","ALFA","N1","M","UAH","","5000000.00","0"],["Asset","insert","ALFA","N1","I","UAB1","UA4000000011","1000","0"],["Asset","insert","BETA","G1","M","RUR","","1000000.00","0"],["Asset","insert","BETA","G1","I","OILG","RF0000000101","5000","0"],["Asset","insert","BETA","G2","M","RUR","","50000.00","0"],["Asset","insert","BETA","G2","I","OILG","RF0000000101","100","0"],["Asset","insert","BETA","N1","M","UAH","","5000000.00","0"],["Asset","insert","BETA","N1","I","UAB1","UA4000000011","1000","0"],["Asset","insert","GAMA","G1","M","RUR","","1000000.00","0"],["Asset","insert","GAMA","G1","I","OILG","RF0000000101","5000","0"],["Asset","insert","GAMA","G2","M","RUR","","50000.00","0"],["Asset","insert","GAMA","G2","I","OILG","RF0000000101","100","0"],["Asset","insert","GAMA","N1","M","UAH","","5000000.00","0"],["Asset","insert","GAMA","N1","I","UAB1","UA4000000011","1000","0"]]','[0,0,0,0,0,0,0]','7a99cfd68ba78d075c72015c9fd09e7d');
INSERT INTO "plaza_journal" VALUES(2,'0001-01-01T00:00:00','controls',NULL,NULL,NULL,1,0,0,NULL,'{"limits":{"max_order_qty":5000,"duplicate_window_s":"2"}}','{"variant":"controls"}','[["Setting","insert","controls","{\"limits\":{\"max_order_qty\":5000,\"duplicate_window_s\":\"2\"}}"]]','[0,0,0,0,0,0,0]','1b00fae024ae211eb76a045b7dab76d7');
INSERT INTO "plaza_journal" VALUES(3,'2026-03-03T11:00:00','message',0,'day.jsonl',1,1,0,0,NULL,'{"msg":"Tick","at":"2026-03-03T11:00:00"}','{"variant":"tick"}','[]',NULL,'cbdfe7c98d0754f3162b96eebb7faf48');
INSERT INTO "plaza_journal" VALUES(4,'2026-03-03T11:00:00','message',3,'day.jsonl',2,1,290,1,'NEW','{"msg":"MsgTrade","msg_action":"N","type":"B","type_ext":" ","status":1,"issueID":1,"issue_name":"OILC","i_code":"            ","price":"12.34567","qty":1500,"volume":"18518.51","action":"S","price_currency":"USD","payment_currency":"USD","clear":2,"myID":1,"my_name":"ALFA","my_type_wks":1,"contraID":2,"dcc":"DCC","delivery_date":"2026-03-06","settl_pair":"USD"}','{"details":{"issue":"OILC","previous":null}}','[["Trade","insert",1,1,"classic","B","",1,"OILC","","12.34567","1500","18518.51","0","USD","USD",2,"DCC","2026-03-03","2026-03-03T11:00:00","2026-03-06","ALFA","S","USD","BETA","P","","","",0,0,0,0,"","0",0,"0",null,0,0,0,0,null],["Recent","insert",1,"2026-03-03T11:00:00","ALFA","OILC",0,"12.34567","1500"]]',NULL,'25f27402bf1462592e29126f3778ceb5');
INSERT INTO "plaza_journal" VALUES(5,'2026-03-03T11:00:00','message',4,'day.jsonl',3,1,291,1,'COM','{"msg":"MsgTrade","msg_action":"A","id":1,"type":"B","type_ext":" ","status":1,"issueID":1,"issue_name":"OILC","i_code":"            ","price":"12.34567","qty":1500,"volume":"18518.51","action":"P","price_currency":"USD","payment_currency":"USD","clear":2,"myID":2,"my_name":"BETA","my_type_wks":1,"contraID":1,"dcc":"DCC","delivery_date":"2026-03-06","settl_pair":"USD"}','{"details":{"issue":"OILC","previous":"NEW"}}','[["Trade","update",1,2,"classic","B","",1,"OILC","","12.34567","1500","18518.51","0","USD","USD",2,"DCC","2026-03-03","2026-03-03T11:00:00","2026-03-06","ALFA","S","USD","BETA","P","USD","","",0,0,0,0,"","0",0,"0",null,0,0,0,0,null],["Position","insert","ALFA","OILC","-1500","18518.50500","USD","OILC"],["Position","insert","BETA","OILC","1500","-18518.50500","USD","OILC"],["LastPrice","insert","OILC","12.34567","12.34567","2026-03-03","0.00000","0"]]',NULL,'3217df83286377d354c62b0f951af23a');
INSERT INTO "plaza_journal" VALUES(6,'2026-03-03T11:00:00','message',5,'day.jsonl',4,1,213,1,'ACTIVE','{"msg":"MsgOrder","msg_action":"N","type":"A","issueID":4,"issue_name":"OILG","i_code":"RF0000000101","firmID":2,"firm_name":"BETA","price":"100.50","qty":30,"paycond":"B","settl_pair":"G1","quote_order":1,"order_type":1,"catalyst":1,"leave":1,"visible":1,"memo":"Заявка"}','{"details":{"issue":"OILG","firm":"BETA"}}','[["Asset","update","BETA","G1","I","OILG","RF0000000101","4970","30"],["Recent","insert",2,"2026-03-03T11:00:00","BETA","OILG",0,"100.50","30"],["Quote","insert",1,"ACTIVE","30","0","30",1,"2026-03-03T19:00:00","A","OILG","BETA","100.50","100.50","RUR","2026-03-03T11:00:00","30",4,"","G1","RF0000000101","B","",0,1,1,0,"0",0,1,1,0,"Заявка",0]]',NULL,'79e08e0053cb81ac6b92cbf69ef84939');
INSERT INTO "plaza_journal" VALUES(7,'2026-03-03T11:00:00','message',6,'day.jsonl',5,1,265,2,'FILLED','{"msg":"MsgOrder","msg_action":"N","type":"B","issueID":4,"issue_name":"OILG","i_code":"","firmID":1,"firm_name":"ALFA","price":"100.50","qty":10,"paycond":"B","settl_pair":"G1","quote_order":1,"order_type":1,"catalyst":1,"leave":1,"visible":1,"request_id":"first"}','{"details":{"issue":"OILG","firm":"ALFA","count":1,"volume":{"$decimal":"1005.00"},"currency":"RUR","left":0}}','[["Asset","update","ALFA","G1","M","RUR","","998995.00","0.00"],["Recent","insert",3,"2026-03-03T11:00:00","ALFA","OILG",1,"100.50","10"],["Asset","update","BETA","G1","I","OILG","RF0000000101","4970","20"],["Quote","update",1,"ACTIVE","20","0","20",1,"2026-03-03T19:00:00","A","OILG","BETA","100.50","100.50","RUR","2026-03-03T11:00:00","30",4,"","G1","RF0000000101","B","",0,1,1,0,"0",0,1,1,0,"Заявка",0],["Asset","update","BETA","G1","M","RUR","","1001005.00","0"],["Asset","update","ALFA","G1","I","OILG","RF0000000101","5010","0"],["Trade","insert",2,18,"t0","A","",4,"OILG","RF0000000101","100.50","10","1005.00","0","RUR","RUR",4,"GTS","2026-03-03","2026-03-03T11:00:00","2026-03-03","ALFA","P","G1","BETA","S","G1","","Заявка",0,0,2,1,"","0",0,"0",null,0,0,0,0,null],["Position","insert","ALFA","OILG","10","-1005.00","RUR","OILG"],["Position","insert","BETA","OILG","-10","1005.00","RUR","OILG"],["LastPrice","insert","OILG","100.50","100.50","2026-03-03","1005.00","10"],["Quote","insert",2,"FILLED","0","0","0",2,null,"B","OILG","ALFA","100.50","100.50","RUR","2026-03-03T11:00:00","10",4,"","G1","","B","",0,1,1,0,"0",0,1,1,0,"",0],["Request","insert","ALFA","first"]]',NULL,'d021ff0e0e19c4055eb273588d1b6bd7');
INSERT INTO "plaza_journal" VALUES(8,'2026-03-03T11:00:00','message',7,'day.jsonl',6,0,225,0,NULL,'{"msg":"MsgOrder","msg_action":"N","type":"B","issueID":4,"issue_name":"OILG","i_code":"","firmID":1,"firm_name":"ALFA","price":"100.005","qty":10,"paycond":"B","settl_pair":"G1","quote_order":1,"order_type":1,"catalyst":1,"leave":1,"visible":1,"request_id":"refused"}','{"violations":[{"reply_num":225,"field":"price","got":{"$decimal":"100.005"},"expected":{"$tuple":[{"$decimal":"100.00"},{"$decimal":"100.01"}]},"details":{"step":{"$decimal":"0.01"},"below":{"$decimal":"100.00"},"above":{"$decimal":"100.01"}},"rule":"price_is_on_the_step"}]}','[["Request","insert","ALFA","refused"]]',NULL,'6f9481acc12b60afbe06133554364b02');
INSERT INTO "plaza_journal" VALUES(9,'2026-03-03T11:00:00','message',8,'day.jsonl',7,0,6,0,NULL,'{"$unreadable":{"$phrase":["files","not valid JSON at character {column:int}, near: {text}",null,{"column":2,"text":"{broken"}]}}','{"violations":[{"reply_num":6,"details":{"cause":{"$phrase":["files","not valid JSON at character {column:int}, near: {text}",null,{"column":2,"text":"{broken"}]}},"variant":"unreadable","rule":"record_is_a_message"}]}','[]',NULL,'02de8fbfb6762bcb55172ffc498418fd');
INSERT INTO "plaza_journal" VALUES(10,'2026-03-03T11:00:00','message',9,'day.jsonl',8,1,128,0,NULL,'{"msg":"MsgLimit","my_firm":"ALFA","contra_firm":"BETA","total_vol":"1500","shs_unlimited":1,"shs_bid":1,"shs_ask":1,"shs_dvp":1,"bon_unlimited":1}','{"details":{"firm":"ALFA","contra":"BETA"}}','[["Limit","insert","ALFA","BETA",0,"1500",1,"0",1,1,1,1,"0",0,"0",0,0]]',NULL,'834d2c6d228120be07cd2765ba91d7ef');
INSERT INTO "plaza_journal" VALUES(11,'2026-03-03T11:00:00','message',10,'day.jsonl',9,1,0,1,NULL,'{"msg":"MsgAssetOut","msg_action":"o","f_name":"GAMA","settl_pair":"G1","depo_accounts":"GTS","name":"RUR","active_type":"M","free":"10.00"}','{"details":{"amount":{"$decimal":"10.00"},"asset":"RUR","firm":"GAMA"},"variant":"withdrawal"}','[["Asset","update","GAMA","G1","M","RUR","","999990.00","0"],["AssetIO","insert",1,"2026-03-03T11:00:00","o","GAMA","G1","M","RUR","","10.00",0]]',NULL,'6495d4fe59f5a7926a24e7cd449aba72');
INSERT INTO "plaza_journal" VALUES(12,'2026-03-03T11:00:00','message',11,'day.jsonl',10,1,524,1,'ACTIVE','{"msg":"MsgRepoQuotes","msg_action":"N","repo_action":"5","issue_name":"OILG","firmID":1,"firm_name":"ALFA","qty":10,"volume":"1000.00","payment_currency":"RUR","rate":"7.5","repo_days":7,"settl_pair":"G1","dcc":"GTS","leave":1}','{"details":{"issue":"OILG","firm":"ALFA"}}','[["RepoQuotes","insert",1,"ACTIVE","5","OILG","","ALFA","","10","1000.00","RUR","0","7.5",7,"G1","GTS",0,"",0,1,"","2026-03-04T00:00:00"]]',NULL,'1afe175abf8576cb873fd0689a55a235');
INSERT INTO "plaza_journal" VALUES(13,'2026-03-03T11:00:00','message',12,'day.jsonl',11,1,0,0,NULL,'{"msg":"Halt","firm_name":"GAMA"}','{"details":{"firm":"GAMA","orders":[]},"variant":"halt"}','[["KillSwitch","insert","GAMA",1,0]]','[1,2,2,1,1,3,2]','30672aecac2b94176281cd9943ccb573');
CREATE TABLE plaza_killswitch (
    firm_name TEXT NOT NULL,
    halted SMALLINT NOT NULL,
    by_loss SMALLINT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (firm_name)
)
 WITHOUT ROWID;
INSERT INTO "plaza_killswitch" VALUES('GAMA',1,0,13);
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
INSERT INTO "plaza_lastprice" VALUES('OILC','12.34567','12.34567','2026-03-03','0.00000','0',5);
INSERT INTO "plaza_lastprice" VALUES('OILG','100.50','100.50','2026-03-03','1005.00','10',7);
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
INSERT INTO "plaza_limit" VALUES('ALFA','BETA',0,'1500',1,'0',1,1,1,1,'0',0,'0',0,0,10);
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
INSERT INTO "plaza_position" VALUES('ALFA','OILC','-1500','18518.50500','USD','OILC',5);
INSERT INTO "plaza_position" VALUES('ALFA','OILG','10','-1005.00','RUR','OILG',7);
INSERT INTO "plaza_position" VALUES('BETA','OILC','1500','-18518.50500','USD','OILC',5);
INSERT INTO "plaza_position" VALUES('BETA','OILG','-10','1005.00','RUR','OILG',7);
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
INSERT INTO "plaza_quote" VALUES(1,'ACTIVE','20','0','20',1,'2026-03-03T19:00:00','A','OILG','BETA','100.50','100.50','RUR','2026-03-03T11:00:00','30',4,'','G1','RF0000000101','B','',0,1,1,0,'0',0,1,1,0,'Заявка',0,7,1);
INSERT INTO "plaza_quote" VALUES(2,'FILLED','0','0','0',2,NULL,'B','OILG','ALFA','100.50','100.50','RUR','2026-03-03T11:00:00','10',4,'','G1','','B','',0,1,1,0,'0',0,1,1,0,'',0,7,0);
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
INSERT INTO "plaza_recent" VALUES(1,'2026-03-03T11:00:00','ALFA','OILC',0,'12.34567','1500',4);
INSERT INTO "plaza_recent" VALUES(2,'2026-03-03T11:00:00','BETA','OILG',0,'100.50','30',6);
INSERT INTO "plaza_recent" VALUES(3,'2026-03-03T11:00:00','ALFA','OILG',1,'100.50','10',7);
CREATE TABLE plaza_reference (
    seq INTEGER NOT NULL,
    retired TEXT NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (seq)
);
INSERT INTO "plaza_reference" VALUES(1,'{}','{"Asset":[{"active_type":"M","firm_name":"ALFA","free":"1000000.00","name":"RUR","settl_pair":"G1"},{"active_type":"I","firm_name":"ALFA","free":"5000","i_code":"RF0000000101","name":"OILG","settl_pair":"G1"},{"active_type":"M","firm_name":"ALFA","free":"50000.00","name":"RUR","settl_pair":"G2"},{"active_type":"I","firm_name":"ALFA","free":"100","i_code":"RF0000000101","name":"OILG","settl_pair":"G2"},{"active_type":"M","firm_name":"ALFA","free":"5000000.00","name":"UAH","settl_pair":"N1"},{"active_type":"I","firm_name":"ALFA","free":"1000","i_code":"UA4000000011","name":"UAB1","settl_pair":"N1"},{"active_type":"M","firm_name":"BETA","free":"1000000.00","name":"RUR","settl_pair":"G1"},{"active_type":"I","firm_name":"BETA","free":"5000","i_code":"RF0000000101","name":"OILG","settl_pair":"G1"},{"active_type":"M","firm_name":"BETA","free":"50000.00","name":"RUR","settl_pair":"G2"},{"active_type":"I","firm_name":"BETA","free":"100","i_code":"RF0000000101","name":"OILG","settl_pair":"G2"},{"active_type":"M","firm_name":"BETA","free":"5000000.00","name":"UAH","settl_pair":"N1"},{"active_type":"I","firm_name":"BETA","free":"1000","i_code":"UA4000000011","name":"UAB1","settl_pair":"N1"},{"active_type":"M","firm_name":"GAMA","free":"1000000.00","name":"RUR","settl_pair":"G1"},{"active_type":"I","firm_name":"GAMA","free":"5000","i_code":"RF0000000101","name":"OILG","settl_pair":"G1"},{"active_type":"M","firm_name":"GAMA","free":"50000.00","name":"RUR","settl_pair":"G2"},{"active_type":"I","firm_name":"GAMA","free":"100","i_code":"RF0000000101","name":"OILG","settl_pair":"G2"},{"active_type":"M","firm_name":"GAMA","free":"5000000.00","name":"UAH","settl_pair":"N1"},{"active_type":"I","firm_name":"GAMA","free":"1000","i_code":"UA4000000011","name":"UAB1","settl_pair":"N1"}],"Bond":[{"date":"2026-03-03","issueID":"6","nkd_1":"40.71"},{"date":"2026-03-04","issueID":"6","nkd_1":"41.11"},{"date":"2026-03-05","issueID":"6","nkd_1":"41.50"},{"date":"2026-03-06","issueID":"6","nkd_1":"41.89"},{"date":"2026-03-07","issueID":"6","nkd_1":"42.28"},{"date":"2026-03-08","issueID":"6","nkd_1":"42.67"},{"date":"2026-03-09","issueID":"6","nkd_1":"43.06"},{"date":"2026-03-10","issueID":"6","nkd_1":"43.45"},{"date":"2026-03-11","issueID":"6","nkd_1":"43.85"},{"date":"2026-03-12","issueID":"6","nkd_1":"44.24"},{"date":"2026-03-13","issueID":"6","nkd_1":"44.63"},{"date":"2026-03-14","issueID":"6","nkd_1":"45.02"},{"date":"2026-03-15","issueID":"6","nkd_1":"45.41"},{"date":"2026-03-16","issueID":"6","nkd_1":"45.80"},{"date":"2026-03-17","issueID":"6","nkd_1":"46.20"},{"date":"2026-03-18","issueID":"6","nkd_1":"46.59"},{"date":"2026-03-19","issueID":"6","nkd_1":"46.98"},{"date":"2026-03-20","issueID":"6","nkd_1":"47.37"},{"date":"2026-03-21","issueID":"6","nkd_1":"47.76"},{"date":"2026-03-22","issueID":"6","nkd_1":"48.15"},{"date":"2026-03-23","issueID":"6","nkd_1":"48.54"},{"date":"2026-03-24","issueID":"6","nkd_1":"48.94"},{"date":"2026-03-25","issueID":"6","nkd_1":"49.33"},{"date":"2026-03-26","issueID":"6","nkd_1":"49.72"},{"date":"2026-03-27","issueID":"6","nkd_1":"50.11"},{"date":"2026-03-28","issueID":"6","nkd_1":"50.50"},{"date":"2026-03-29","issueID":"6","nkd_1":"50.89"},{"date":"2026-03-30","issueID":"6","nkd_1":"51.28"},{"date":"2026-03-31","issueID":"6","nkd_1":"51.68"},{"date":"2026-04-01","issueID":"6","nkd_1":"52.07"},{"date":"2026-04-02","issueID":"6","nkd_1":"52.46"},{"date":"2026-04-03","issueID":"6","nkd_1":"52.85"},{"date":"2026-04-04","issueID":"6","nkd_1":"53.24"},{"date":"2026-04-05","issueID":"6","nkd_1":"53.63"},{"date":"2026-04-06","issueID":"6","nkd_1":"54.02"},{"date":"2026-04-07","issueID":"6","nkd_1":"54.42"},{"date":"2026-04-08","issueID":"6","nkd_1":"54.81"},{"date":"2026-04-09","issueID":"6","nkd_1":"55.20"},{"date":"2026-04-10","issueID":"6","nkd_1":"55.59"},{"date":"2026-04-11","issueID":"6","nkd_1":"55.98"}],"Calendar":[{"date":"2026-03-09","working":"0"},{"date":"2026-03-14","working":"1"}],"Coupon":[{"amount":"71.25","end":"2026-05-20","issueID":"3","start":"2025-11-19"}],"Firm":[{"id":"1","name":"ALFA","trade_on_off":"1"},{"id":"2","name":"BETA","trade_on_off":"1"},{"id":"3","name":"GAMA","trade_on_off":"0"}],"IsCode":[{"i_code":"RF0000000101","issue_name":"OILG"},{"i_code":"UA4000000011","issue_name":"UAB1"}],"Issue":[{"delivery_days":"10","depo_accounts":"DCC","id":"1","issue_type":"SHS","lot":"1","lstg":"CLASSIC","name":"OILC","nominal":"1","nominal_currency":"RUR","price_currency":"USD","price_step":"0.00001","trade_on_off":"1","type":"2059"},{"delivery_days":"5","depo_accounts":"DCC","id":"2","issue_type":"SHS","lot":"1","lstg":"CLASSIC","name":"TELC","nominal":"1","nominal_currency":"RUR","price_currency":"USD","price_step":"0.00001","trade_on_off":"0","type":"2051"},{"delivery_days":"10","depo_accounts":"DCC","id":"3","issue_type":"BON","lot":"1","lstg":"CLASSIC","name":"EURB","nominal":"1000","nominal_currency":"USD","price_currency":"PCT","price_step":"0.0001","trade_on_off":"0","type":"8195"},{"delivery_days":"30","depo_accounts":"GTS","id":"4","issue_type":"SHS","lot":"10","lstg":"GTS","name":"OILG","nominal":"1","nominal_currency":"RUR","price_currency":"RUR","price_step":"0.01","properties":"REPO","trade_on_off":"0","type":"268436484"},{"delivery_days":"4","depo_accounts":"STD","id":"5","issue_type":"SHS","lot":"1","lstg":"STD","name":"OILS","nominal":"1","nominal_currency":"RUR","price_currency":"USD","price_step":"0.01","properties":"N_VISQ_NO","trade_on_off":"1","type":"268437504"},{"delivery_days":"10","depo_accounts":"NBU","id":"6","issue_type":"BON","lot":"1","lstg":"BONDG","name":"UAB1","nominal":"1000","nominal_currency":"UAH","price_currency":"UAH","price_step":"0.00001","properties":"REPO","trade_on_off":"0","type":"1048577"}],"Registry":[{"item_name":"USD","item_value":"1","section":"bl_currency"},{"item_name":"RUR","item_value":"30.4717","section":"bl_currency"},{"item_name":"UAH","item_value":"7.993","section":"bl_currency"},{"item_name":"B","item_value":"RUR","section":"bl_pay_condition"},{"item_name":"S","item_value":"USD","section":"bl_pay_condition"},{"item_name":"J","item_value":"RUR,USD","section":"bl_pay_condition"},{"item_name":"H","item_value":"UAH","section":"bl_pay_condition"},{"item_name":"Z","item_value":"UAH","section":"bl_pay_condition"},{"item_name":"DCC","item_value":"3","section":"bl_depo"},{"item_name":"PVD","item_value":"4","section":"bl_depo"},{"item_name":"CCP","item_value":"4","section":"bl_depo"},{"item_name":"ECL","item_value":"3","section":"bl_depo"},{"item_name":"allowed_pay_condition","item_value":"B,S,J","section":"list-CLASSIC"},{"item_name":"allowed_pay_condition","item_value":"B","section":"list-GTS"},{"item_name":"allowed_pay_condition","item_value":"S","section":"list-STD"},{"item_name":"allowed_pay_condition","item_value":"H,Z","section":"list-BONDG"},{"item_name":"t_main_session","item_value":"10:00-18:30","section":"list-GTS"},{"item_name":"t_closing_session","item_value":"18:30-18:45","section":"list-GTS"},{"item_name":"t_evening_session","item_value":"19:00-23:50","section":"list-GTS"}],"SettlPair":[{"bank_out":"1","curr_code":"USD","depo_accounts":"DCC","depo_out":"1","firm_name":"ALFA","night_allowed":"1","settl_pair":"USD"},{"bank_out":"1","curr_code":"RUR","depo_accounts":"DCC","depo_out":"1","firm_name":"ALFA","night_allowed":"1","settl_pair":"RUR"},{"bank_out":"1","curr_code":"RUR","depo_accounts":"GTS","depo_out":"1","firm_name":"ALFA","night_allowed":"1","settl_pair":"G1"},{"bank_out":"0","curr_code":"RUR","depo_accounts":"GTS","depo_out":"0","firm_name":"ALFA","night_allowed":"0","settl_pair":"G2"},{"bank_out":"1","curr_code":"USD","depo_accounts":"STD","depo_out":"1","firm_name":"ALFA","night_allowed":"1","settl_pair":"STD"},{"bank_out":"1","curr_code":"UAH","depo_accounts":"NBU","depo_out":"1","firm_name":"ALFA","night_allowed":"1","settl_pair":"N1"},{"bank_out":"1","curr_code":"UAH","depo_accounts":"NBU","depo_out":"1","firm_name":"ALFA","night_allowed":"1","settl_pair":"N2"},{"bank_out":"1","curr_code":"USD","depo_accounts":"DCC","depo_out":"1","firm_name":"ALFA","night_allowed":"1","settl_pair":"USD2"},{"bank_out":"1","curr_code":"USD","depo_accounts":"DCC","depo_out":"1","firm_name":"BETA","night_allowed":"1","settl_pair":"USD"},{"bank_out":"1","curr_code":"RUR","depo_accounts":"DCC","depo_out":"1","firm_name":"BETA","night_allowed":"1","settl_pair":"RUR"},{"bank_out":"1","curr_code":"RUR","depo_accounts":"GTS","depo_out":"1","firm_name":"BETA","night_allowed":"1","settl_pair":"G1"},{"bank_out":"0","curr_code":"RUR","depo_accounts":"GTS","depo_out":"0","firm_name":"BETA","night_allowed":"0","settl_pair":"G2"},{"bank_out":"1","curr_code":"USD","depo_accounts":"STD","depo_out":"1","firm_name":"BETA","night_allowed":"1","settl_pair":"STD"},{"bank_out":"1","curr_code":"UAH","depo_accounts":"NBU","depo_out":"1","firm_name":"BETA","night_allowed":"1","settl_pair":"N1"},{"bank_out":"1","curr_code":"UAH","depo_accounts":"NBU","depo_out":"1","firm_name":"BETA","night_allowed":"1","settl_pair":"N2"},{"bank_out":"1","curr_code":"USD","depo_accounts":"DCC","depo_out":"1","firm_name":"BETA","night_allowed":"1","settl_pair":"USD2"},{"bank_out":"1","curr_code":"USD","depo_accounts":"DCC","depo_out":"1","firm_name":"GAMA","night_allowed":"1","settl_pair":"USD"},{"bank_out":"1","curr_code":"RUR","depo_accounts":"DCC","depo_out":"1","firm_name":"GAMA","night_allowed":"1","settl_pair":"RUR"},{"bank_out":"1","curr_code":"RUR","depo_accounts":"GTS","depo_out":"1","firm_name":"GAMA","night_allowed":"1","settl_pair":"G1"},{"bank_out":"0","curr_code":"RUR","depo_accounts":"GTS","depo_out":"0","firm_name":"GAMA","night_allowed":"0","settl_pair":"G2"},{"bank_out":"1","curr_code":"USD","depo_accounts":"STD","depo_out":"1","firm_name":"GAMA","night_allowed":"1","settl_pair":"STD"},{"bank_out":"1","curr_code":"UAH","depo_accounts":"NBU","depo_out":"1","firm_name":"GAMA","night_allowed":"1","settl_pair":"N1"},{"bank_out":"1","curr_code":"UAH","depo_accounts":"NBU","depo_out":"1","firm_name":"GAMA","night_allowed":"1","settl_pair":"N2"},{"bank_out":"1","curr_code":"USD","depo_accounts":"DCC","depo_out":"1","firm_name":"GAMA","night_allowed":"1","settl_pair":"USD2"}]}');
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
INSERT INTO "plaza_repoquotes" VALUES(1,'ACTIVE','5','OILG','','ALFA','','10','1000.00','RUR','0','7.5',7,'G1','GTS',0,'',0,1,'','2026-03-04T00:00:00',12,1);
CREATE TABLE plaza_request (
    firm_name TEXT NOT NULL,
    request_id TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (firm_name, request_id)
)
 WITHOUT ROWID;
INSERT INTO "plaza_request" VALUES('ALFA','first',7);
INSERT INTO "plaza_request" VALUES('ALFA','refused',8);
CREATE TABLE plaza_setting (
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (name)
)
 WITHOUT ROWID;
INSERT INTO "plaza_setting" VALUES('controls','{"limits":{"max_order_qty":5000,"duplicate_window_s":"2"}}',2);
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
INSERT INTO "plaza_trade" VALUES(1,2,'classic','B','',1,'OILC','','12.34567','1500','18518.51','0','USD','USD',2,'DCC','2026-03-03','2026-03-03T11:00:00','2026-03-06','ALFA','S','USD','BETA','P','USD','','',0,0,0,0,'','0',0,'0',NULL,0,0,0,0,NULL,5,0);
INSERT INTO "plaza_trade" VALUES(2,18,'t0','A','',4,'OILG','RF0000000101','100.50','10','1005.00','0','RUR','RUR',4,'GTS','2026-03-03','2026-03-03T11:00:00','2026-03-03','ALFA','P','G1','BETA','S','G1','','Заявка',0,0,2,1,'','0',0,'0',NULL,0,0,0,0,NULL,7,0);
CREATE INDEX plaza_journal_follows ON plaza_journal (follows) WHERE follows IS NOT NULL;
CREATE TRIGGER plaza_journal_no_update BEFORE UPDATE ON plaza_journal BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE TRIGGER plaza_journal_no_delete BEFORE DELETE ON plaza_journal BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
CREATE INDEX plaza_trade_id ON plaza_trade (id) WHERE live = 1;
CREATE INDEX plaza_quote_id ON plaza_quote (id) WHERE live = 1;
CREATE INDEX plaza_repoquotes_id ON plaza_repoquotes (id) WHERE live = 1;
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
COMMIT;
