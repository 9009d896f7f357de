export type FieldType =
  | 'BOOLEAN'
  | 'CHAR'
  | 'CURRENCY'
  | 'FLOAT'
  | 'INT'
  | 'LENGTH'
  | 'LOCALMKTDATE'
  | 'MULTIPLEVALUESTRING'
  | 'NUMINGROUP'
  | 'PRICE'
  | 'QTY'
  | 'SEQNUM'
  | 'STRING'
  | 'UTCDATEONLY'
  | 'UTCTIMEONLY'
  | 'UTCTIMESTAMP';

export interface Field {
  tag: number;
  type: FieldType;
  /** The names of the codes that the venue uses. */
  names: Map<string, string>;
  /** All its valid codes, or none if any value will do. */
  codes: Set<string>;
}

/** The highest tag of FIX 4.4. All above it are extensions. */
export const LAST_STANDARD_TAG = 956;

/** `values` holds `code=NAME` for each code that the venue uses, and the standard's others bare. */
function field(tag: number, type: FieldType, values = ''): Field {
  const pairs = (values.match(/\S+/g) ?? []).map((value) => value.split('=') as [string, string]);
  const names = new Map(pairs.filter((pair) => pair.length > 1));
  return { tag, type, names, codes: new Set(pairs.map(([code]) => code)) };
}

const SIDES = `1=BUY 2=SELL 3=BUY_MINUS 4=SELL_PLUS 5=SELL_SHORT 6=SELL_SHORT_EXEMPT 7=UNDISCLOSED
  8=CROSS 9=CROSS_SHORT A=CROSS_SHORT_EXEMPT B=AS_DEFINED C=OPPOSITE D=SUBSCRIBE E=REDEEM F=LEND
  G=BORROW`;

/** Every field that the venue reads or writes. */
export const FIELDS = {
  // Header and trailer
  BeginString: field(8, 'STRING'),
  BodyLength: field(9, 'LENGTH'),
  MsgType: field(35, 'STRING'),
  SenderCompID: field(49, 'STRING'),
  TargetCompID: field(56, 'STRING'),
  MsgSeqNum: field(34, 'SEQNUM'),
  SenderSubID: field(50, 'STRING'),
  TargetSubID: field(57, 'STRING'),
  PossDupFlag: field(43, 'BOOLEAN'),
  PossResend: field(97, 'BOOLEAN'),
  SendingTime: field(52, 'UTCTIMESTAMP'),
  OrigSendingTime: field(122, 'UTCTIMESTAMP'),
  OnBehalfOfCompID: field(115, 'STRING'),
  OnBehalfOfSubID: field(116, 'STRING'),
  OnBehalfOfLocationID: field(144, 'STRING'),
  DeliverToCompID: field(128, 'STRING'),
  DeliverToSubID: field(129, 'STRING'),
  DeliverToLocationID: field(145, 'STRING'),
  CheckSum: field(10, 'STRING'),

  // Session
  BeginSeqNo: field(7, 'SEQNUM'),
  EndSeqNo: field(16, 'SEQNUM'),
  NewSeqNo: field(36, 'SEQNUM'),
  RefSeqNum: field(45, 'SEQNUM'),
  Text: field(58, 'STRING'),
  EncryptMethod: field(98, 'INT', '0=NONE 1 2 3 4 5 6'),
  HeartBtInt: field(108, 'INT'),
  TestReqID: field(112, 'STRING'),
  GapFillFlag: field(123, 'BOOLEAN'),
  ResetSeqNumFlag: field(141, 'BOOLEAN'),
  RefTagID: field(371, 'INT'),
  RefMsgType: field(372, 'STRING'),
  SessionRejectReason: field(373, 'INT'),
  BusinessRejectRefID: field(379, 'STRING'),
  BusinessRejectReason: field(380, 'INT'),
  Username: field(553, 'STRING'),
  Password: field(554, 'STRING'),
  NextExpectedMsgSeqNum: field(789, 'SEQNUM'),

  // Instruments and parties
  Currency: field(15, 'CURRENCY'),
  SecurityIDSource: field(22, 'STRING', '1 2 3 4 5 6 7 8 9 A B C D E F G H I J M'),
  SecurityID: field(48, 'STRING'),
  Symbol: field(55, 'STRING'),
  NoRelatedSym: field(146, 'NUMINGROUP'),
  PartyIDSource: field(447, 'CHAR'),
  PartyID: field(448, 'STRING'),
  PartyRole: field(452, 'INT'),
  NoPartyIDs: field(453, 'NUMINGROUP'),

  // Orders
  Account: field(1, 'STRING'),
  ClOrdID: field(11, 'STRING'),
  ExecInst: field(
    18,
    'MULTIPLEVALUESTRING',
    `1=NOT_HELD 6=PARTICIPATE_DONT_INITIATE H=REINSTATE_ON_SYSTEM_FAILURE Q=CANCEL_ON_SYSTEM_FAILURE
     a=TRAILING_STOP_PEG b=STRICT_LIMIT 0 2 3 4 5 7 8 9 A B C D E F G I J K L M N O P R S U V W X Y Z
     c d e`,
  ),
  HandlInst: field(21, 'CHAR', '1 2 3'),
  OrderID: field(37, 'STRING'),
  OrderQty: field(38, 'QTY'),
  OrdType: field(
    40,
    'CHAR',
    `1=MARKET 2=LIMIT 3=STOP 4=STOP_LIMIT K=MARKET_WITH_LEFTOVER_AS_LIMIT P=PEGGED
     6 7 8 9 D E G I J L M`,
  ),
  OrigClOrdID: field(41, 'STRING'),
  Price: field(44, 'PRICE'),
  Side: field(54, 'CHAR', SIDES),
  TimeInForce: field(
    59,
    'CHAR',
    `0=DAY 1=GOOD_TILL_CANCEL 2=AT_THE_OPENING 3=IMMEDIATE_OR_CANCEL 4=FILL_OR_KILL
     5=GOOD_TILL_CROSSING 6=GOOD_TILL_DATE 7=AT_THE_CLOSE`,
  ),
  TransactTime: field(60, 'UTCTIMESTAMP'),
  StopPx: field(99, 'PRICE'),
  MaxFloor: field(111, 'QTY'),
  PegOffsetValue: field(211, 'FLOAT'),
  TradingSessionID: field(336, 'STRING'),
  NoTradingSessions: field(386, 'NUMINGROUP'),
  ExpireDate: field(432, 'LOCALMKTDATE'),
  OrderCapacity: field(
    528,
    'CHAR',
    'A=AGENCY G=PROPRIETARY I=INDIVIDUAL P=PRINCIPAL R=RISKLESS_PRINCIPAL W=AGENT_FOR_OTHER_MEMBER',
  ),
  OrderRestrictions: field(529, 'MULTIPLEVALUESTRING', '5=MARKET_MAKER 1 2 3 4 6 7 8 9 A'),
  TradingSessionSubID: field(625, 'STRING'),
  PegOffsetType: field(836, 'INT', '0=PRICE 1=BASIS_POINTS 2 3'),

  // Reports
  AvgPx: field(6, 'PRICE'),
  CumQty: field(14, 'QTY'),
  ExecID: field(17, 'STRING'),
  ExecRefID: field(19, 'STRING'),
  LastPx: field(31, 'PRICE'),
  LastQty: field(32, 'QTY'),
  OrdStatus: field(
    39,
    'CHAR',
    `0=NEW 1=PARTIALLY_FILLED 2=FILLED 4=CANCELED 6=PENDING_CANCEL 8=REJECTED A=PENDING_NEW
     C=EXPIRED E=PENDING_REPLACE`,
  ),
  SettlDate: field(64, 'LOCALMKTDATE'),
  CxlRejReason: field(102, 'INT', '0=TOO_LATE 1=UNKNOWN_ORDER 6=DUPLICATE_CLORDID 99=OTHER'),
  OrdRejReason: field(
    103,
    'INT',
    `1=UNKNOWN_SYMBOL 2=EXCHANGE_CLOSED 3=ORDER_EXCEEDS_LIMIT 5=UNKNOWN_ORDER 6=DUPLICATE_ORDER
     11=UNSUPPORTED_ORDER_CHARACTERISTIC 13=INCORRECT_QUANTITY 99=OTHER`,
  ),
  ExecType: field(
    150,
    'CHAR',
    `0=NEW 4=CANCELED 5=REPLACE 6=PENDING_CANCEL 8=REJECTED A=PENDING_NEW C=EXPIRED D=RESTATED
     E=PENDING_REPLACE F=TRADE H=TRADE_CANCEL I=ORDER_STATUS`,
  ),
  LeavesQty: field(151, 'QTY'),
  ExecRestatementReason: field(378, 'INT', '1=RESTATEMENT 4=BROKER 5=PARTIAL_DECLINE 8=MARKET'),
  CxlRejResponseTo: field(434, 'CHAR', '1=ORDER_CANCEL_REQUEST 2=ORDER_CANCEL_REPLACE_REQUEST'),
  MultiLegReportingType: field(
    442,
    'CHAR',
    '1 2=INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY 3=MULTI_LEG_SECURITY',
  ),
  NoLegs: field(555, 'NUMINGROUP'),
  LegSymbol: field(600, 'STRING'),
  LegSecurityID: field(602, 'STRING'),
  LegRatioQty: field(623, 'FLOAT'),
  LegSide: field(624, 'CHAR'),
  SecondaryExecID: field(527, 'STRING'),
  MassCancelRequestType: field(530, 'CHAR', '1 2 3 4 5 6 7'),
  MassCancelResponse: field(531, 'CHAR', '0=REJECTED 1=FOR_A_SECURITY 7=ALL_ORDERS'),
  MassCancelRejectReason: field(532, 'CHAR', '0=NOT_SUPPORTED 1=UNKNOWN_SECURITY'),
  TotalAffectedOrders: field(533, 'INT'),
  MassStatusReqID: field(584, 'STRING'),
  MassStatusReqType: field(585, 'INT', '1=FOR_A_SECURITY 7=ALL_ORDERS 2 3 4 5 6 8'),
  WorkingIndicator: field(636, 'BOOLEAN'),
  OrdStatusReqID: field(790, 'STRING'),
  LastLiquidityInd: field(851, 'INT', '1=ADDED_LIQUIDITY 2=REMOVED_LIQUIDITY'),
  TotNumReports: field(911, 'INT'),
  LastRptRequested: field(912, 'BOOLEAN'),

  // Quotes
  QuoteID: field(117, 'STRING'),
  ExpireTime: field(126, 'UTCTIMESTAMP'),
  QuoteReqID: field(131, 'STRING'),
  BidPx: field(132, 'PRICE'),
  OfferPx: field(133, 'PRICE'),
  BidSize: field(134, 'QTY'),
  OfferSize: field(135, 'QTY'),
  NoQuoteEntries: field(295, 'NUMINGROUP'),
  QuoteStatus: field(
    297,
    'INT',
    '0=ACCEPTED 1=CANCELED_FOR_SYMBOL 4=CANCELED_ALL 5=REJECTED 6=REMOVED_FROM_MARKET 7=EXPIRED 9=QUOTE_NOT_FOUND',
  ),
  QuoteCancelType: field(298, 'INT', '1=CANCEL_FOR_SYMBOL 4=CANCEL_ALL_QUOTES 2 3'),
  QuoteType: field(537, 'INT', '1=TRADEABLE 0 2 3'),
  QuoteRequestRejectReason: field(658, 'INT', '1=UNKNOWN_SYMBOL 99=OTHER 2 3 4 5 6 7 8 9 10'),
  ValidUntilTime: field(62, 'UTCTIMESTAMP'),
  DefBidSize: field(293, 'QTY'),
  DefOfferSize: field(294, 'QTY'),
  NoQuoteSets: field(296, 'NUMINGROUP'),
  QuoteEntryID: field(299, 'STRING'),
  QuoteSetID: field(302, 'STRING'),
  TotNoQuoteEntries: field(304, 'INT'),
  QuoteEntryRejectReason: field(368, 'INT'),
  QuoteRespID: field(693, 'STRING'),
  QuoteRespType: field(694, 'INT', '1=HIT_LIFT 6=PASS 2 3 4 5'),

  // Trade capture
  TradeDate: field(75, 'LOCALMKTDATE'),
  TradeReportTransType: field(487, 'INT'),
  NoSides: field(552, 'NUMINGROUP'),
  TradeRequestID: field(568, 'STRING'),
  TradeRequestType: field(569, 'INT', '0 1 2 3 4'),
  PreviouslyReported: field(570, 'BOOLEAN'),
  TradeReportID: field(571, 'STRING'),
  TradeReportRefID: field(572, 'STRING'),
  NoDates: field(580, 'NUMINGROUP'),
  TotNumTradeReports: field(748, 'INT'),
  TradeRequestResult: field(749, 'INT'),
  TradeRequestStatus: field(750, 'INT', '0=ACCEPTED 1=COMPLETED 2=REJECTED'),
  SecondaryTradeReportID: field(818, 'STRING'),
  TrdType: field(828, 'INT'),
  TradeReportType: field(856, 'INT', '0 1 2 3 4 5 6 7'),
  TrdMatchID: field(880, 'STRING'),
  TrdRptStatus: field(939, 'INT', '0=ACCEPTED 1=REJECTED'),

  // Market data
  MDReqID: field(262, 'STRING'),
  SubscriptionRequestType: field(263, 'CHAR', '0=SNAPSHOT 1=SUBSCRIBE 2=UNSUBSCRIBE'),
  MarketDepth: field(264, 'INT'),
  MDUpdateType: field(265, 'INT', '0=FULL_REFRESH 1=INCREMENTAL_REFRESH'),
  AggregatedBook: field(266, 'BOOLEAN'),
  NoMDEntryTypes: field(267, 'NUMINGROUP'),
  NoMDEntries: field(268, 'NUMINGROUP'),
  MDEntryType: field(
    269,
    'CHAR',
    `0=BID 1=OFFER 2=TRADE 4=OPENING_PRICE 5=CLOSING_PRICE 7=HIGH_PRICE 8=LOW_PRICE 9=VWAP_PRICE
     A=IMBALANCE B=TRADE_VOLUME 3 6 C`,
  ),
  MDEntryPx: field(270, 'PRICE'),
  MDEntrySize: field(271, 'QTY'),
  MDEntryDate: field(272, 'UTCDATEONLY'),
  MDEntryTime: field(273, 'UTCTIMEONLY'),
  TradeCondition: field(277, 'MULTIPLEVALUESTRING', 'P=MORE_BUYERS Q=MORE_SELLERS'),
  MDEntryID: field(278, 'STRING'),
  MDUpdateAction: field(279, 'CHAR', '0=NEW 1=CHANGE 2=DELETE'),
  MDReqRejReason: field(
    281,
    'CHAR',
    `0=UNKNOWN_SYMBOL 1=DUPLICATE_MDREQID 2=INSUFFICIENT_BANDWIDTH 5=UNSUPPORTED_MARKETDEPTH
     8=UNSUPPORTED_MDENTRYTYPE`,
  ),
  OpenCloseSettlFlag: field(286, 'MULTIPLEVALUESTRING', '5=THEORETICAL_PRICE'),
  SecurityReqID: field(320, 'STRING'),
  SecurityResponseID: field(322, 'STRING'),
  SecurityStatusReqID: field(324, 'STRING'),
  UnsolicitedIndicator: field(325, 'BOOLEAN'),
  SecurityTradingStatus: field(
    326,
    'INT',
    `2=TRADING_HALT 5=PRICE_INDICATION 17=READY_TO_TRADE 18=NOT_AVAILABLE_FOR_TRADING
     20=UNKNOWN_OR_INVALID 21=PRE_OPEN`,
  ),
  NumberOfOrders: field(346, 'INT'),
  TotNoRelatedSym: field(393, 'INT'),
  SecurityListRequestType: field(559, 'INT', '0=SYMBOL 4=ALL_SECURITIES 1 2 3'),
  SecurityRequestResult: field(560, 'INT', '0=VALID_REQUEST 1=UNSUPPORTED 2=NO_INSTRUMENTS_FOUND'),
  LastFragment: field(893, 'BOOLEAN'),

  // Extensions that have the names and numbers of later FIX versions
  DisplayLowQty: field(1085, 'QTY'),
  DisplayHighQty: field(1086, 'QTY'),
  TriggerPrice: field(1102, 'PRICE'),
  TriggerSymbol: field(1103, 'STRING'),
  TriggerPriceDirection: field(1109, 'CHAR', 'U=UP D=DOWN'),
  TriggerNewPrice: field(1110, 'PRICE'),
  OrderOrigination: field(1724, 'INT', '5=DIRECT_ACCESS 105=SPONSORED_ACCESS'),
  SelfMatchPreventionID: field(2362, 'INT'),

  // Parkett's own
  SendExtensions: field(20000, 'BOOLEAN'),
  TradeAtClose: field(20001, 'BOOLEAN'),
  LeanOrder: field(20002, 'BOOLEAN'),
  BestOrder: field(20003, 'BOOLEAN'),
  MidpointLimit: field(20004, 'PRICE'),
  OneCancelsOther: field(20005, 'BOOLEAN'),
  GoodTillCrossing: field(20006, 'BOOLEAN'),
  TradingAccount: field(20007, 'CHAR'),
  TriggerIndex: field(20008, 'STRING'),
  OnBehalfOfMember: field(20009, 'STRING'),
  QuoteKind: field(20010, 'CHAR', 'S=STANDARD M=MATCHING N=NO_TURNOVER'),
  OnlyThisSession: field(20011, 'BOOLEAN'),
  ProviderAction: field(20012, 'CHAR', 'F=FREEZE U=UNFREEZE K=KNOCK_OUT'),
  BidOffset: field(20013, 'FLOAT'),
  BidReserve: field(20014, 'QTY'),
  BidBoundary: field(20015, 'PRICE'),
  OfferOffset: field(20016, 'FLOAT'),
  OfferReserve: field(20017, 'QTY'),
  OfferBoundary: field(20018, 'PRICE'),
  TradeKind: field(20019, 'STRING'),
  QuoteAudience: field(20020, 'STRING'),
  DiscloseRequester: field(20021, 'BOOLEAN'),
  ProtectionVolume: field(20022, 'QTY'),
  ProtectionTrades: field(20023, 'INT'),
  ProtectionWindow: field(20024, 'INT'),
  SendOffBook: field(20025, 'BOOLEAN'),
  OffBookStatus: field(20026, 'STRING'),
  RfqRef: field(20027, 'STRING'),
  DecisionMakerKind: field(20028, 'CHAR', 'A=ALGORITHM P=PERSON'),
  ExecutorKind: field(20029, 'CHAR', 'A=ALGORITHM P=PERSON'),
  LiquidityProvision: field(20030, 'BOOLEAN'),
  CancelOnly: field(20031, 'STRING'),
  OwnerUser: field(20032, 'STRING'),
} satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;

export const FIELD_NAMES = new Map(
  Object.entries(FIELDS).map(([name, { tag }]) => [tag, name as FieldName]),
);

/** As a person would look it up. */
export function describeTag(tag: number): string {
  return FIELD_NAMES.has(tag) ? `${FIELD_NAMES.get(tag)} (${tag})` : `tag ${tag}`;
}
