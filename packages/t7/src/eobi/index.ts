import { Layout, type FieldKinds } from '../wire/layout.js';

/** Each field of the messages that Parkett sends in EOBI 14.1. */
const FIELDS = {
  AggressorSide: 'u8',
  AggressorTime: 'time',
  AlgorithmicTradeIndicator: 'u8',
  ApplSeqNum: 'u32',
  ApplSeqResetIndicator: 'u8',
  BidOrdType: 'u8',
  BidPx: 'price',
  BidSize: 'quantity',
  BodyLen: 'u16',
  CompletionIndicator: 'u8',
  CrossRequestType: 'u8',
  DSCP: 'u8',
  DisplayQty: 'quantity',
  ExecID: 'time',
  FastMarketIndicator: 'u8',
  HHIIndicator: 'i8',
  HighPx: 'price',
  ImbalanceQty: 'quantity',
  InputSource: 'u8',
  LastMsgSeqNumProcessed: 'u32',
  LastPx: 'price',
  LastQty: 'quantity',
  LastUpdateTime: 'time',
  LowPx: 'price',
  MDEntryPx: 'price',
  MDEntrySize: 'quantity',
  MDEntryType: 'u8',
  MDOriginType: 'u8',
  MarketCondition: 'u8',
  MarketSegmentID: 'i32',
  MatchSubType: 'u8',
  MatchType: 'u8',
  MsgSeqNum: 'u32',
  MultiLegPriceModel: 'u8',
  MultiLegReportingType: 'u8',
  NoMDEntries: 'u8',
  NonDisclosedTradeVolume: 'quantity',
  NumberOfBuyOrders: 'u16',
  NumberOfBuySides: 'u16',
  NumberOfSellOrders: 'u16',
  NumberOfSellSides: 'u16',
  OfferOrdType: 'u8',
  OfferPx: 'price',
  OfferSize: 'quantity',
  OrdType: 'u8',
  PartitionID: 'u8',
  PotentialSecurityTradingEvent: 'u8',
  PrevDisplayQty: 'quantity',
  Price: 'price',
  ProductComplex: 'u8',
  RequestTime: 'time',
  RestingCxlQty: 'quantity',
  RestingHiddenQty: 'quantity',
  SecurityID: 'i64',
  SecurityStatus: 'u8',
  SecurityTradingEvent: 'u8',
  SecurityTradingStatus: 'u8',
  Side: 'u8',
  SoldOutIndicator: 'u8',
  TESSecurityStatus: 'u8',
  TESTradSesStatus: 'u8',
  TemplateID: 'u16',
  TotNoOrders: 'u16',
  TradSesStatus: 'u8',
  TradeCondition: 'u16',
  TradingHHIIndicator: 'u8',
  TradingSessionID: 'u8',
  TradingSessionSubID: 'u8',
  TransBkdTime: 'time',
  TransactTime: 'time',
  TrdMatchID: 'u32',
  TrdRegTSExecutionTime: 'time',
  TrdRegTSPrevTimePriority: 'time',
  TrdRegTSTimePriority: 'time',
  TrdType: 'u16',
} as const satisfies FieldKinds;

export type EobiField = keyof typeof FIELDS;

const HEADER = `BodyLen TemplateID MsgSeqNum`;

function layout(name: string, id: number, parts: string): Layout<EobiField> {
  return new Layout(name, id, FIELDS, parts);
}

export const EOBI = {
  PacketHeader: layout(
    'PacketHeader',
    13002,
    `${HEADER} ApplSeqNum MarketSegmentID PartitionID CompletionIndicator ApplSeqResetIndicator
    DSCP _4 TransactTime`,
  ),
  Heartbeat: layout('Heartbeat', 13001, `${HEADER} LastMsgSeqNumProcessed _4`),
  OrderAdd: layout(
    'OrderAdd',
    13100,
    `${HEADER} RequestTime SecurityID TrdRegTSTimePriority DisplayQty Side OrdType HHIIndicator _5
    Price`,
  ),
  OrderDelete: layout(
    'OrderDelete',
    13102,
    `${HEADER} RequestTime TransactTime SecurityID TrdRegTSTimePriority DisplayQty Side OrdType
    HHIIndicator _5 Price`,
  ),
  OrderModifySamePrio: layout(
    'OrderModifySamePrio',
    13106,
    `${HEADER} RequestTime TransactTime PrevDisplayQty SecurityID TrdRegTSTimePriority DisplayQty
    Side OrdType HHIIndicator _5 Price`,
  ),
  OrderMassDelete: layout('OrderMassDelete', 13103, `${HEADER} SecurityID TransactTime`),
  ExecutionSummary: layout(
    'ExecutionSummary',
    13202,
    `${HEADER} SecurityID RequestTime ExecID LastQty AggressorSide _1 TradeCondition
    TradingHHIIndicator _3 LastPx TrdRegTSPrevTimePriority DisplayQty Price RestingHiddenQty
    RestingCxlQty AggressorTime`,
  ),
  PartialOrderExecution: layout(
    'PartialOrderExecution',
    13105,
    `${HEADER} Side OrdType AlgorithmicTradeIndicator HHIIndicator TrdMatchID Price
    TrdRegTSTimePriority SecurityID LastQty LastPx`,
  ),
  FullOrderExecution: layout(
    'FullOrderExecution',
    13104,
    `${HEADER} Side OrdType AlgorithmicTradeIndicator HHIIndicator TrdMatchID Price
    TrdRegTSTimePriority SecurityID LastQty LastPx`,
  ),
  TradeReport: layout(
    'TradeReport',
    13201,
    `${HEADER} SecurityID TransactTime LastQty LastPx TrdMatchID MatchType MatchSubType
    AlgorithmicTradeIndicator _1 TradeCondition _6`,
  ),
  TESTradeReport: layout(
    'TESTradeReport',
    13203,
    `${HEADER} SecurityID TransactTime LastQty LastPx TrdMatchID TrdType TradeCondition
    MultiLegReportingType MultiLegPriceModel _6 NonDisclosedTradeVolume TransBkdTime
    NumberOfBuySides NumberOfSellSides _4`,
  ),
  TradeReversal: layout(
    'TradeReversal',
    13200,
    `${HEADER} SecurityID TransactTime LastQty LastPx TrdRegTSExecutionTime TrdMatchID
    TradeCondition MDOriginType NoMDEntries MDTradeEntryGrp:NoMDEntries[MDEntryPx MDEntrySize
    MDEntryType _7]`,
  ),
  AuctionBBO: layout(
    'AuctionBBO',
    13500,
    `${HEADER} TransactTime SecurityID BidPx OfferPx BidSize OfferSize
    PotentialSecurityTradingEvent BidOrdType OfferOrdType _5`,
  ),
  AuctionClearingPrice: layout(
    'AuctionClearingPrice',
    13501,
    `${HEADER} TransactTime SecurityID LastPx LastQty ImbalanceQty SecurityTradingStatus
    PotentialSecurityTradingEvent _6`,
  ),
  TopOfBook: layout(
    'TopOfBook',
    13504,
    `${HEADER} TransactTime SecurityID BidPx OfferPx BidSize OfferSize NumberOfBuyOrders
    NumberOfSellOrders _4`,
  ),
  CrossRequest: layout(
    'CrossRequest',
    13502,
    `${HEADER} SecurityID LastPx LastQty Side CrossRequestType InputSource _5 TransactTime`,
  ),
  QuoteRequest: layout('QuoteRequest', 13503, `${HEADER} SecurityID LastQty Side _7 TransactTime`),
  ProductStateChange: layout(
    'ProductStateChange',
    13300,
    `${HEADER} TradingSessionID TradingSessionSubID TradSesStatus MarketCondition
    FastMarketIndicator TESTradSesStatus _2 TransactTime`,
  ),
  InstrumentStateChange: layout(
    'InstrumentStateChange',
    13301,
    `${HEADER} SecurityID SecurityStatus SecurityTradingStatus MarketCondition FastMarketIndicator
    SecurityTradingEvent SoldOutIndicator _2 HighPx LowPx TransactTime TESSecurityStatus _7`,
  ),
  ProductSummary: layout(
    'ProductSummary',
    13600,
    `${HEADER} LastMsgSeqNumProcessed TradingSessionID TradingSessionSubID TradSesStatus
    MarketCondition FastMarketIndicator TESTradSesStatus _6`,
  ),
  InstrumentSummary: layout(
    'InstrumentSummary',
    13601,
    `${HEADER} SecurityID LastUpdateTime TrdRegTSExecutionTime TotNoOrders SecurityStatus
    SecurityTradingStatus MarketCondition FastMarketIndicator SecurityTradingEvent
    SoldOutIndicator HighPx LowPx ProductComplex NoMDEntries TESSecurityStatus _5
    MDInstrumentEntryGrp:NoMDEntries[MDEntryPx MDEntrySize MDOriginType MDEntryType TradeCondition
    TrdType MultiLegReportingType MultiLegPriceModel NonDisclosedTradeVolume]`,
  ),
  SnapshotOrder: layout(
    'SnapshotOrder',
    13602,
    `${HEADER} TrdRegTSTimePriority DisplayQty Side OrdType HHIIndicator _5 Price`,
  ),
};
