"""The headings and words of trade files: ours, the Moscow Exchange's, and brokers' in three languages."""

from messages_catalog.enums import Side
from plaza_core.files.headings import fold
from plaza_core.files.values import Kind

_NAMES: dict[str, tuple[Kind, str]] = {
    "id": (
        Kind.ID,
        "TRADENO; trade_num; trade id; trade number; deal id; deal no; deal number; номер сделки; № сделки; N сделки;"
        "номер сделки в ТС; номер сделки на бирже; биржевой номер сделки; биржевой номер; ид сделки; id сделки;"
        "идентификатор сделки; код сделки; сделка №; номер угоди; № угоди; ідентифікатор угоди; код угоди; id угоди;"
        "номер правочину; execution id; exec id; transaction id; ticket; номер договора; номер договору; сделка; угода;"
        "trade; deal; номер; number; идентификатор; ідентифікатор; №",
    ),
    "trade_ref": (Kind.ID, "linked trade; связанная сделка; пов'язана угода"),
    "order_id": (Kind.ID, "ORDERNO; order number; order_num; номер заявки; № заявки; заявка; номер поручения"),
    "issue_name": (
        Kind.TEXT,
        "SECID; SECCODE; ticker; symbol; security code; instrument code; тикер; тікер; тикер инструмента; код бумаги;"
        "код инструмента; код ценной бумаги; код ЦБ; код финансового инструмента; код актива; код паперу;"
        "код інструмента; код інструменту; код цінного паперу; код ЦП; торговый код; security; instrument; issue;"
        "инструмент; інструмент; бумага; ценная бумага; ЦБ; папір; цінний папір; ЦП; финансовый инструмент;"
        "фінансовий інструмент; код; code; актив; asset; выпуск; випуск; stock; bond",
    ),
    "issue_title": (
        Kind.TEXT,
        "SHORTNAME; SECNAME; security name; instrument name; наименование ЦБ; наименование ценной бумаги;"
        "наименование инструмента; наименование бумаги; наименование актива; краткое наименование;"
        "сокращенное наименование; бумага сокр; название бумаги; назва ЦП; назва цінного паперу; назва інструменту;"
        "наименование; название; назва; найменування; name; эмитент; емітент",
    ),
    "issueID": (Kind.NUMBER, ""),
    "i_code": (Kind.TEXT, "ISIN; ISIN code; код ISIN; ISIN код; ISIN ЦБ"),
    "board": (
        Kind.TEXT,
        "BOARDID; SECBOARD; class_code; режим торгов; код режима; режим; режим торгів; код класса; класс; борд",
    ),
    "price": (
        Kind.NUMBER,
        "trade price; deal price; execution price; unit price; clean price; цена; цена сделки; цена за единицу;"
        "цена за ед; цена за шт; цена за штуку; цена одной ЦБ; цена ЦБ; цена бумаги; цена исполнения; ціна; ціна угоди;"
        "ціна за одиницю; ціна за шт; ціна ЦП; px; курс",
    ),
    "qty": (
        Kind.NUMBER,
        "QUANTITY; количество; кол-во; количество ЦБ; кол-во ЦБ; количество бумаг; кол-во бумаг;"
        "количество ценных бумаг; к-во; кількість; кількість ЦП; кількість паперів; кількість цінних паперів; к-сть;"
        "к-ть; pieces; shares; units; size; штук; шт; объем шт; объем штук; объем в штуках; объем сделки шт; обсяг шт;"
        "обсяг у штуках; volume pcs; volume shares; amount pcs",
    ),
    "lots": (
        Kind.NUMBER,
        "number of lots; quantity lots; quantity in lots; qty lots; количество лотов; количество лоты; количество лот;"
        "количество в лотах; кол-во лотов; кол-во лоты; кол-во лот; кол-во в лотах; кількість лотів; кількість лоти;"
        "кількість у лотах; к-сть лотів; лоты; лотов; лоти; лотів; объем лотов; объем лоты; объем лот;"
        "объем в лотах; обсяг лотів; обсяг у лотах; volume lots; volume in lots",
    ),
    "bought": (Kind.NUMBER, ""),
    "sold": (Kind.NUMBER, ""),
    "lot": (Kind.NUMBER, "LOTSIZE; размер лота; розмір лота; розмір лоту; бумаг в лоте"),
    "volume": (
        Kind.NUMBER,
        "amount with accrued interest; сумма с НКД; сумма сделки с НКД; объем с НКД; сума з НКД; сума угоди з НКД;"
        "VALUE; trade value; trade amount; deal amount; сумма сделки; объем сделки; стоимость сделки; сума угоди;"
        "обсяг угоди; вартість угоди; сумма сделки в валюте расчетов; сумма в валюте расчетов; amount; сумма; сума;"
        "объем; обьем; обсяг; об'єм; стоимость; вартість; consideration; gross amount; settlement amount; clean amount;"
        "сумма без НКД; сумма сделки без НКД; объем без НКД; стоимость без НКД; сума без НКД; сума угоди без НКД;"
        "оборот; sum; total; net amount",
    ),
    "nkd_1": (
        Kind.NUMBER,
        "accrued per bond; accrued interest per bond; НКД на облигацию; НКД на одну облигацию; НКД на 1 облигацию;"
        "НКД на бумагу; НКД на 1 бумагу; НКД за единицу; НКД на единицу; НКД за шт; НКД на облігацію;"
        "НКД на одну облігацію; ACCRUEDINT; NKD; НКД; accrued interest; accrued; ACI; accrued coupon;"
        "накопленный купонный доход; накопичений купонний дохід; купонный доход; купонний дохід; сумма НКД; объем НКД;"
        "НКД сделки; НКД по сделке; НКД всего; сума НКД; total accrued; total accrued interest;"
        "accrued total; nkd total",
    ),
    "nominal": (Kind.NUMBER, "FACEVALUE; par value; par; номинал; номинальная стоимость; номінал; номінальна вартість"),
    "nominal_currency": (Kind.TEXT, "FACEUNIT; валюта номинала; валюта номіналу"),
    "commission": (Kind.NUMBER, "fee; fees; комиссия; комиссия брокера; комісія; комісія брокера"),
    "price_currency": (Kind.TEXT, "валюта цены; валюта ціни"),
    "payment_currency": (
        Kind.TEXT,
        "CURRENCYID; settlement currency; валюта расчетов; валюта расчета; валюта платежа; валюта оплаты;"
        "валюта розрахунків; валюта розрахунку; валюта платежу; валюта сделки; валюта угоди; currency; ccy; валюта",
    ),
    "trade_date": (
        Kind.DATE,
        "deal date; execution date; дата сделки; дата заключения; дата заключения сделки; дата совершения;"
        "дата совершения сделки; дата торгов; дата угоди; дата укладення; дата укладання; дата укладення угоди;"
        "дата укладання угоди; дата торгів; дата операции; дата операції; date; дата",
    ),
    "trade_time": (
        Kind.TIME,
        "deal time; execution time; время сделки; время заключения; время заключения сделки; время совершения;"
        "час угоди; час укладення; час укладання; time; время; час",
    ),
    "trade_moment": (
        Kind.DATE,
        "trade date and time; trade datetime; date and time; datetime; дата и время сделки; дата и время заключения;"
        "дата и время заключения сделки; дата и время; дата время; дата і час угоди; дата та час угоди; дата і час;"
        "дата та час; moment; timestamp; executed at; at; SYSTIME; системное время; системний час",
    ),
    "delivery_date": (
        Kind.DATE,
        "SETTLEDATE; settlement date; value date; дата поставки; дата расчетов; дата расчета; дата исполнения;"
        "плановая дата поставки; дата поставки план; дата поставки плановая; дата розрахунків; дата розрахунку;"
        "дата постачання; дата виконання; дата оплаты; дата оплати; settlement; delivery",
    ),
    "init_action": (
        Kind.TEXT,
        "action; BUYSELL; side; direction; B/S; направление; направление сделки; купля/продажа; покупка/продажа; К/П;"
        "напрям; напрямок; напрям угоди; напрямок угоди; купівля/продаж; сторона; операция; операція; вид операции;"
        "тип операции; вид операції; тип операції; operation; вид сделки; вид угоди;"
        "вид правочину",
    ),
    "conf_action": (Kind.TEXT, ""),
    "init_name": (Kind.TEXT, "my_name; initiator; инициатор; ініціатор; firm; FIRMID; фирма; фірма; участник; учасник"),
    "conf_name": (Kind.TEXT, "counterparty; CPFIRMID; contra_name; confirmator; контрагент; партнер"),
    "contraID": (Kind.NUMBER, ""),
    "init_pair": (
        Kind.TEXT,
        "settl_pair; init_settl_pair; ACCOUNT; CLIENTCODE; client; счет; торговый счет; код клиента; клиент; рахунок;"
        "код клієнта; клієнт",
    ),
    "status": (Kind.TEXT, "trade status; статус; статус сделки; статус угоди; состояние; стан"),
    "type": (Kind.TEXT, "trade type; тип сделки; тип угоди; тип; вид"),
    "type_ext": (Kind.TEXT, ""),
    "repo_action": (Kind.TEXT, "init_repo_action"),
    "leg": (Kind.TEXT, "repo leg; часть РЕПО; часть сделки; часть; нога; частина РЕПО; частина"),
    "rate": (Kind.NUMBER, "REPORATE; ставка РЕПО; ставка"),
    "new_price": (
        Kind.NUMBER,
        "repurchase price; PRICE2; цена выкупа; цена второй части; цена 2 части; ціна викупу; ціна другої частини",
    ),
    "clear": (Kind.TEXT, ""),
    "dcc": (Kind.TEXT, ""),
    "init_memo": (Kind.TEXT, "memo; BROKERREF; comment; note; комментарий; примечание; коментар; примітка"),
    "msg": (Kind.TEXT, ""),
    "msg_action": (Kind.TEXT, ""),
}
TRADE_KINDS = {name: kind for name, (kind, _) in _NAMES.items()}
TRADE_SYNONYMS = {name: [synonym for synonym in names.split(";") if synonym] for name, (_, names) in _NAMES.items()}

# A lone Cyrillic П is left out: it starts both "покупка" and "продажа", and only its file can say which.
_SIDES = {
    Side.PURCHASE: "P B buy bought purchase BOT К купля покупка купить куплено куп пок купівля купити придбання",
    Side.SELL: "S sell sold sale SLD продажа продать продано прод пр продаж продати",
}
SIDE_WORDS = {fold(word): side for side, names in _SIDES.items() for word in names.split()}
CURRENCY_WORDS = {
    word: code
    for code, names in {
        "RUR": "RUB SUR РУБ Р ₽ РУБЛЬ РУБЛИ РУБЛЕЙ 643 810",
        "UAH": "ГРН ₴ ГРИВНЯ ГРИВНА 980",
        "USD": "$ 840",
        "EUR": "€ ЕВРО ЄВРО 978",
    }.items()
    for word in names.split()
}
