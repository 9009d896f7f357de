import { IN, layout, ME_BROADCAST, NR_RESPONSE, OUT, REQUEST } from './headers.js';

export const QUOTE_MESSAGES = {
  MassQuoteRequest: layout(
    'MassQuoteRequest',
    10405,
    `${IN} ${REQUEST} QuoteID PartyIdInvestmentDecisionMaker ExecutingTrader MarketSegmentID
    MatchInstCrossID EnrichmentRuleID CrossMatchInstruction PriceValidityCheckType
    ValueCheckTypeValue ValueCheckTypeQuantity QuoteSizeType QuoteType TradingCapacity
    OrderAttributeLiquidityProvision NoQuoteEntries PartyIdInvestmentDecisionMakerQualifier
    ExecutingTraderQualifier _3 QuoteEntryGrp:NoQuoteEntries[SecurityID BidPx BidSize OfferPx
    OfferSize]`,
  ),
  SingleQuoteRequest: layout(
    'SingleQuoteRequest',
    10418,
    `${IN} ${REQUEST} QuoteID SecurityID PartyIdInvestmentDecisionMaker ExecutingTrader BidPx
    BidSize OfferPx OfferSize SettlCurrFxRate MarketSegmentID MatchInstCrossID
    CrossMatchInstruction PriceValidityCheckType ValueCheckTypeValue ValueCheckTypeQuantity
    QuoteSizeType QuoteType TradingCapacity OrderAttributeLiquidityProvision
    ExecutingTraderQualifier PartyIdInvestmentDecisionMakerQualifier FreeText1 FreeText2 FreeText4
    _6`,
  ),
  MassQuoteResponse: layout(
    'MassQuoteResponse',
    10406,
    `${OUT} ${NR_RESPONSE} QuoteID QuoteResponseID MarketSegmentID NoQuoteSideEntries _3
    QuoteEntryAckGrp:NoQuoteSideEntries[SecurityID CxlSize QuoteEntryRejectReason QuoteEntryStatus
    Side _2]`,
  ),
  QuoteExecutionReport: layout(
    'QuoteExecutionReport',
    10407,
    `${OUT} ${ME_BROADCAST} ExecID MarketSegmentID NoQuoteEvents _3
    QuoteEventGrp:NoQuoteEvents[SecurityID QuoteEventPx QuoteEventQty QuoteMsgID QuoteEventMatchID
    QuoteEventExecID QuoteEventType QuoteEventSide QuoteEventLiquidityInd BBOSetting
    QuoteEventReason _3]`,
  ),
  DeleteAllQuoteRequest: layout(
    'DeleteAllQuoteRequest',
    10408,
    `${IN} ${REQUEST} PartyIdInvestmentDecisionMaker ExecutingTrader MarketSegmentID
    TargetPartyIDSessionID PartyIdInvestmentDecisionMakerQualifier ExecutingTraderQualifier _6`,
  ),
  DeleteAllQuoteResponse: layout(
    'DeleteAllQuoteResponse',
    10409,
    `${OUT} ${NR_RESPONSE} MassActionReportID NoNotAffectedSecurities _6
    NotAffectedSecuritiesGrp:NoNotAffectedSecurities[NotAffectedSecurityID]`,
  ),
  DeleteAllQuoteBroadcast: layout(
    'DeleteAllQuoteBroadcast',
    10410,
    `${OUT} ${ME_BROADCAST} MassActionReportID SecurityID MarketSegmentID TargetPartyIDSessionID
    PartyIDEnteringTrader TargetPartyIDExecutingTrader NoNotAffectedSecurities MassActionReason
    PartyIDEnteringFirm TargetPartyIDDeskID _1
    NotAffectedSecuritiesGrp:NoNotAffectedSecurities[NotAffectedSecurityID]`,
  ),
  QuoteActivationRequest: layout(
    'QuoteActivationRequest',
    10403,
    `${IN} ${REQUEST} PartyIdInvestmentDecisionMaker ExecutingTrader MarketSegmentID
    TargetPartyIDSessionID MassActionType PartyIdInvestmentDecisionMakerQualifier
    ExecutingTraderQualifier _5`,
  ),
  QuoteActivationResponse: layout(
    'QuoteActivationResponse',
    10404,
    `${OUT} ${NR_RESPONSE} MassActionReportID NoNotAffectedSecurities _6
    NotAffectedSecuritiesGrp:NoNotAffectedSecurities[NotAffectedSecurityID]`,
  ),
  RFQRequest: layout(
    'RFQRequest',
    10401,
    `${IN} ${REQUEST} SecurityID OrderQty QuoteID MarketSegmentID RFQPublishIndicator
    RFQRequesterDisclosureInstruction Side _1`,
  ),
  RFQResponse: layout('RFQResponse', 10402, `${OUT} ${NR_RESPONSE} ExecID`),
  RFQBroadcast: layout(
    'RFQBroadcast',
    10415,
    `${OUT} ${ME_BROADCAST} SecurityID ExecID OrderQty MarketSegmentID Side PartyExecutingFirm _6`,
  ),
  IssuerNotification: layout(
    'IssuerNotification',
    10316,
    `${OUT} ${ME_BROADCAST} SecurityID TransactTime LastPx PotentialExecVolume LastQty ImbalanceQty
    MarketSegmentID PartyIDSessionID SecurityTradingStatus EventType _6`,
  ),
  IssuerSecurityStateChangeRequest: layout(
    'IssuerSecurityStateChangeRequest',
    10314,
    `${IN} ${REQUEST} SecurityID TransactTime MarketSegmentID NoEvents SecurityStatus
    SoldOutIndicator _1 SecurityStatusEventGrp:NoEvents[EventPx EventDate EventType _3]`,
  ),
  IssuerSecurityStateChangeResponse: layout(
    'IssuerSecurityStateChangeResponse',
    10315,
    `${OUT} ${NR_RESPONSE} SecurityStatusReportID`,
  ),
  SpecialistSecurityStateChangeRequest: layout(
    'SpecialistSecurityStateChangeRequest',
    10317,
    `${IN} ${REQUEST} SecurityID MarketSegmentID EventType _3`,
  ),
  SpecialistOrderBookNotification: layout(
    'SpecialistOrderBookNotification',
    10136,
    `${OUT} ${ME_BROADCAST} OrderID ClOrdID OrigClOrdID SecurityID ExecID TrdRegTSEntryTime
    TrdRegTSTimePriority Price LeavesQty CumQty CxlQty OrderQty StopPx QuoteID MarketSegmentID
    OrderIDSfx ExpireDate PartyIDExecutingUnit PartyIDSessionID PartyIDExecutingTrader
    PartyIDEnteringTrader NoFills _1 ExecRestatementReason PartyIDEnteringFirm OrdStatus ExecType
    OrderEventType MatchType Side OrdType TradingCapacity TimeInForce ExecInst TradingSessionSubID
    ApplSeqIndicator Triggered OrderAttributeLiquidityProvision PartyEnteringFirm
    PartyEnteringTrader PartyExecutingFirm PartyExecutingTrader FIXClOrdID FillsGrp:NoFills[FillPx
    FillQty FillMatchID FillExecID FillLiquidityInd _7]`,
  ),
  SpecialistInstrumentEventNotification: layout(
    'SpecialistInstrumentEventNotification',
    10319,
    `${OUT} ${ME_BROADCAST} SecurityID TransactTime MarketSegmentID EventType _3`,
  ),
  SpecialistSecurityStateChangeResponse: layout(
    'SpecialistSecurityStateChangeResponse',
    10318,
    `${OUT} ${NR_RESPONSE} SecurityStatusReportID`,
  ),
};
