"""The named values of coded fields. A name is the document's, where it gives one."""

from enum import IntEnum, IntFlag


class YesNo(IntEnum):
    No = 0
    Yes = 1


class Direction(IntEnum):
    Buy = 1
    Sell = 2


class EntityType(IntEnum):
    CLIENT = 0
    CLIENT_GROUP = 1
    CLEAR_ACC = 2
    PRINCIPAL_CLEAR_ACC = 3


class Pool(IntEnum):
    DEFAULT = 0
    SPB = 1000
    TRADSYS = 1001
    MOEX = 1010
    US_EXECUTION = 1015
    US_MARKET_DATA = 1016
    NYSE = 1030
    ARCA = 1031
    NASDAQ = 1032
    BATS = 1033


class TradeFlags(IntFlag):
    eUserLastRec = 0x1
    eMMObligations = 0x2
    eNoMMTrade = 0x4
    ePresettlement = 0x8
    eExternalActivity = 0x10
    eDelivery = 0x20
    eDeliverySwapGood = 0x40
    eDeliverySwapBad = 0x80
    eDeliveryDonorTrade = 0x100
    eNoSystem = 0x200
    eIgnoreDynamicLimits = 0x2000
    eLimitedMargin = 0x40000
    eClientPartialExecute = 0x100000
    eHaltPeriodOrder = 0x200000
    eOverTheCounter = 0x400000


class TransferType(IntEnum):
    Trade = 1
    LimitChange = 2


class TransferFlags(IntFlag):
    FORCED = 0x100
    BY_MEMBER = 0x200
    BY_CLIENT = 0x1000
    BY_ADMINISTRATOR = 0x2000
    BY_CLEARING = 0x4000
    FOR_CLEARING_ACCOUNT = 0x1000000
    FOR_CLIENT = 0x4000000
    FOR_CLIENT_GROUP = 0x8000000
    FOR_ANALYTIC_ACCOUNT = 0x10000000


class RiskParameter(IntEnum):
    CheckFunds = 1


class LoginType(IntEnum):
    Clearing = 1
    Wildcard = 2
    Tag = 3
    Group = 4
    Client = 5


class LoginFlags(IntFlag):
    IS_ACTIVE = 0x1
    USE_ANY_GW = 0x8
    USE_ANY_ACCOUNT = 0x10
    LEVEL_CM = 0x20
    LEVEL_TM = 0x40
    LEVEL_CG = 0x80
    LEVEL_CLIENT = 0x100
    LEVEL_TCA = 0x200
    IS_CM_OPERATOR = 0x400
    IS_TM_OPERATOR = 0x800
    IS_SUSPENDED = 0x2000


class Rights(IntFlag):
    M_TRADE = 0x1
    CAN_IGNORE_DYNAMIC_LIMITS = 0x800


class Segregation(IntEnum):
    Custom = 0
    Private = 1
    Separate = 2


class AccountNaming(IntEnum):
    Standart = 1
    External = 2


class MemberType(IntEnum):
    Clearing = 0
    Trade = 1


class Reality(IntEnum):
    REAL = 0
    TEST = 1


class ShareType(IntEnum):
    OrdinaryShare = 1
    PreferredShare = 2
    ETF = 5
    RDR = 6
    ADR = 7
    GDR = 8
    IntervalMutualFund = 9


class BondType(IntEnum):
    GovernmentBond = 1
    MunicipalBond = 2
    CentralBankBond = 3
    CorporateBond = 4
    FinancialInstitutionBond = 5


class FuturesType(IntEnum):
    FuturesThroughSpot = 0
    FuturesCashSettlement = 1


class TradingStatus(IntEnum):
    HALT = 2
    TRADING = 17
    NO_TRADING = 18
    CLOSE = 102
    CLOSE_PERIOD = 103
    DISCRETE_AUCTION = 107
    OPEN = 118
    FIXED_PRICE_AUCTION = 120


class AuctionDirection(IntEnum):
    Direct = 0
    Inverse = 1


class Scalping(IntEnum):
    NoScalping = 0
    Custom = 1
    InverseScalping = 2


class FeeScheme(IntEnum):
    MakerTakerSpot = 1
    MakerTakerFutures = 2
    REPO = 3


class BestExecution(IntEnum):
    External = 0
    Internal = 1


class Borrowing(IntEnum):
    HARD_TO_BORROW = 1
    EASY_TO_BORROW = 2


class PeriodMode(IntEnum):
    ProRata = 0
    Parity = 1
    TimePriority = 2
    Address = 3
    OpenAuction = 4
    CloseAuction = 5
    NoTrade = 6
    ExtClose = 7


class Obligation(IntFlag):
    CORP_DUE_BILL = 0x1
    CORP_CORRECTION = 0x2
    CORP_INCOME_RETURN = 0x4
    PRINCIPAL_OBLIGATION = 0x8


class DiscoveryStatus(IntEnum):
    SUCCESS = 0
    BAD_LOGIN = 1


class GatewayType(IntFlag):
    TRADING = 0x1
    DROP_COPY = 0x2
    RISK_MANAGEMENT = 0x4
    DICTIONARIES = 0x8
    MARKET_DATA = 0x10
    BACKUP = 0x4000


class ResendStatus(IntEnum):
    ACK = 0
    MORE = 1
    FINISH = 2
    DUPLICATE_REQUEST = 3
    UNAVAILABLE = 4


class TopicMode(IntEnum):
    DATA_SLICE = 0
    SUBSCRIBE = 1


class TopicState(IntEnum):
    DATA_SLICE = 0
    ACTIVE = 1
    INACTIVE = 2


class TopicRefusal(IntEnum):
    BAD_TOPIC = 1
    ALREADY_SUBSCRIBED = 2
    NOT_SUBSCRIBED = 3
    DATA_NOT_AVAILABLE = 4
    DUPLICATE_REQUEST = 5
    BAD_SEQ = 6
    BAD_MODE = 7


class TopicChange(IntEnum):
    DATA_SLICE = 0
    ADD_SUBSCRIBE = 1
    DEL_SUBSCRIBE = 2


class Marker(IntEnum):
    START = 0
    END = 1
    SLICE_END = 2


class LimitMode(IntEnum):
    Enrolment = 1
    Withdrawal = 2


class LimitFlags(IntFlag):
    FORCED_UPDATE = 0x100
    FORCED_ASSET_UPDATE = 0x400
