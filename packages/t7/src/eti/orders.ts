import {
  BROADCAST,
  IN,
  layout,
  ME_BROADCAST,
  ME_RESPONSE,
  NR_RESPONSE,
  OUT,
  REQUEST,
} from './headers.js';

export const ORDER_MESSAGES = {
  NewOrderRequest: layout(
    'NewOrderRequest',
    10138,
    `${IN} ${REQUEST} ClOrdID StopPx DisplayQty DisplayLowQty DisplayHighQty PegOffsetValueAbs
    PegOffsetValuePct PartyIDClientID ExecutingTrader QuoteID BrokerInternalizationID
    TargetPartyIDSessionID MatchInstCrossID ExpireDate TradingSessionSubID TradeAtCloseOptIn
    CrossMatchInstruction ApplSeqIndicator OrdType PriceValidityCheckType ValueCheckTypeValue
    ValueCheckTypeQuantity OrderOrigination PartyExecutingFirm PartyExecutingTrader FreeText1
    FreeText2 FreeText4 FIXClOrdID ExecutingTraderQualifier
    PartyIdInvestmentDecisionMakerQualifier _6 PartyIdInvestmentDecisionMaker
    OrderAttributeLiquidityProvision TradingCapacity _2 MarketSegmentID SecurityID MinQty OrderQty
    Price Side ExecInst TimeInForce MidPointType CheckSumCorrection _2`,
  ),
  NewOrderShortRequest: layout(
    'NewOrderShortRequest',
    10139,
    `${IN} ${REQUEST} ClOrdID PartyIDClientID ExecutingTrader MatchInstCrossID ApplSeqIndicator
    PriceValidityCheckType ValueCheckTypeValue ValueCheckTypeQuantity TradingCapacity
    OrderOrigination ExecutingTraderQualifier PartyIdInvestmentDecisionMakerQualifier _4
    PartyIdInvestmentDecisionMaker EnrichmentRuleID OrderAttributeLiquidityProvision
    CrossMatchInstruction _4 SecurityID MinQty OrderQty Price Side ExecInst TimeInForce
    MidPointType CheckSumCorrection _2`,
  ),
  NewOrderResponse: layout(
    'NewOrderResponse',
    10101,
    `${OUT} ${ME_RESPONSE} OrderID ClOrdID SecurityID ExecID LeavesQty CxlQty TrdRegTSEntryTime
    TrdRegTSTimePriority OrderIDSfx OrdStatus ExecType ExecRestatementReason CrossedIndicator
    Triggered TransactionDelayIndicator BBOSetting NoOrderEvents _3
    OrderEventGrp:NoOrderEvents[OrderEventPx OrderEventQty OrderEventMatchID OrderEventReason _3]`,
  ),
  NewOrderNRResponse: layout(
    'NewOrderNRResponse',
    10102,
    `${OUT} ${NR_RESPONSE} OrderID ClOrdID SecurityID ExecID LeavesQty CxlQty OrderIDSfx OrdStatus
    ExecType ExecRestatementReason CrossedIndicator Triggered TransactionDelayIndicator BBOSetting
    NoOrderEvents _3 OrderEventGrp:NoOrderEvents[OrderEventPx OrderEventQty OrderEventMatchID
    OrderEventReason _3]`,
  ),
  ModifyOrderRequest: layout(
    'ModifyOrderRequest',
    10140,
    `${IN} ${REQUEST} OrderID DisplayQty DisplayLowQty DisplayHighQty ClOrdID OrigClOrdID StopPx
    PegOffsetValueAbs PegOffsetValuePct PartyIDClientID ExecutingTrader BrokerInternalizationID
    MatchInstCrossID ExpireDate TargetPartyIDSessionID TradingSessionSubID StopPxIndicator
    OwnershipIndicator PartyExecutingFirm PartyExecutingTrader ApplSeqIndicator OrdType
    PriceValidityCheckType ValueCheckTypeValue ValueCheckTypeQuantity OrderOrigination FreeText1
    FreeText2 FreeText4 FIXClOrdID ExecutingTraderQualifier
    PartyIdInvestmentDecisionMakerQualifier _6 PartyIdInvestmentDecisionMaker
    OrderAttributeLiquidityProvision TradingCapacity CrossMatchInstruction _1 MarketSegmentID
    SecurityID MinQty OrderQty Price Side ExecInst TimeInForce MidPointType CheckSumCorrection _2`,
  ),
  ModifyOrderShortRequest: layout(
    'ModifyOrderShortRequest',
    10141,
    `${IN} ${REQUEST} ClOrdID OrigClOrdID PartyIDClientID ExecutingTrader MatchInstCrossID
    ApplSeqIndicator PriceValidityCheckType ValueCheckTypeValue ValueCheckTypeQuantity
    TradingCapacity OrderOrigination ExecutingTraderQualifier
    PartyIdInvestmentDecisionMakerQualifier _4 PartyIdInvestmentDecisionMaker EnrichmentRuleID
    OrderAttributeLiquidityProvision CrossMatchInstruction _4 SecurityID MinQty OrderQty Price
    Side ExecInst TimeInForce MidPointType CheckSumCorrection _2`,
  ),
  ModifyOrderResponse: layout(
    'ModifyOrderResponse',
    10107,
    `${OUT} ${ME_RESPONSE} OrderID ClOrdID OrigClOrdID SecurityID ExecID StopPx LeavesQty CumQty
    CxlQty DisplayQty TrdRegTSTimePriority OrderIDSfx OrdStatus ExecType ExecRestatementReason
    CrossedIndicator Triggered TransactionDelayIndicator BBOSetting NoOrderEvents _3
    OrderEventGrp:NoOrderEvents[OrderEventPx OrderEventQty OrderEventMatchID OrderEventReason _3]`,
  ),
  ModifyOrderNRResponse: layout(
    'ModifyOrderNRResponse',
    10108,
    `${OUT} ${NR_RESPONSE} OrderID ClOrdID OrigClOrdID SecurityID ExecID StopPx LeavesQty CumQty
    CxlQty DisplayQty OrderIDSfx OrdStatus ExecType ExecRestatementReason CrossedIndicator
    Triggered TransactionDelayIndicator BBOSetting NoOrderEvents _3
    OrderEventGrp:NoOrderEvents[OrderEventPx OrderEventQty OrderEventMatchID OrderEventReason _3]`,
  ),
  DeleteOrderSingleRequest: layout(
    'DeleteOrderSingleRequest',
    10109,
    `${IN} ${REQUEST} OrderID ClOrdID OrigClOrdID SecurityID PartyIdInvestmentDecisionMaker
    ExecutingTrader MarketSegmentID TargetPartyIDSessionID OrderOrigination
    PartyIdInvestmentDecisionMakerQualifier ExecutingTraderQualifier FIXClOrdID PartyExecutingFirm
    PartyExecutingTrader _6`,
  ),
  DeleteOrderResponse: layout(
    'DeleteOrderResponse',
    10110,
    `${OUT} ${ME_RESPONSE} OrderID ClOrdID OrigClOrdID SecurityID ExecID CumQty CxlQty OrderIDSfx
    OrdStatus ExecType ExecRestatementReason TransactionDelayIndicator _7`,
  ),
  DeleteOrderNRResponse: layout(
    'DeleteOrderNRResponse',
    10111,
    `${OUT} ${NR_RESPONSE} OrderID ClOrdID OrigClOrdID SecurityID ExecID CumQty CxlQty OrderIDSfx
    OrdStatus ExecType ExecRestatementReason TransactionDelayIndicator _7`,
  ),
  DeleteOrderBroadcast: layout(
    'DeleteOrderBroadcast',
    10112,
    `${OUT} ${ME_BROADCAST} OrderID ClOrdID OrigClOrdID SecurityID ExecID CumQty CxlQty QuoteID
    OrderIDSfx MarketSegmentID PartyIDEnteringTrader PartyIDSessionID ExecRestatementReason
    PartyIDEnteringFirm OrdStatus ExecType Side OrderEventType FIXClOrdID PartyEnteringFirm
    PartyEnteringTrader _2`,
  ),
  TrailingStopUpdateNotification: layout(
    'TrailingStopUpdateNotification',
    10127,
    `${OUT} ${ME_BROADCAST} OrderID ClOrdID OrigClOrdID SecurityID ExecID StopPx OrderQty OrderIDSfx
    MarketSegmentID ExecRestatementReason OrdStatus ExecType Side FIXClOrdID _7`,
  ),
  DeleteAllOrderRequest: layout(
    'DeleteAllOrderRequest',
    10120,
    `${IN} ${REQUEST} SecurityID Price PartyIdInvestmentDecisionMaker ExecutingTrader
    MarketSegmentID TargetPartyIDSessionID TargetPartyIDExecutingTrader Side OrderOrigination
    PartyIdInvestmentDecisionMakerQualifier ExecutingTraderQualifier`,
  ),
  DeleteAllOrderResponse: layout(
    'DeleteAllOrderResponse',
    10121,
    `${OUT} ${ME_RESPONSE} MassActionReportID NoNotAffectedOrders NoAffectedOrders
    NoAffectedOrderRequests _2 NotAffectedOrdersGrp:NoNotAffectedOrders[NotAffectedOrderID
    NotAffOrigClOrdID] AffectedOrdGrp:NoAffectedOrders[AffectedOrderID AffectedOrigClOrdID]
    AffectedOrderRequestsGrp:NoAffectedOrderRequests[AffectedOrderRequestID _4]`,
  ),
  DeleteAllOrderNRResponse: layout(
    'DeleteAllOrderNRResponse',
    10124,
    `${OUT} ${NR_RESPONSE} MassActionReportID`,
  ),
  DeleteAllOrderBroadcast: layout(
    'DeleteAllOrderBroadcast',
    10122,
    `${OUT} ${ME_BROADCAST} MassActionReportID SecurityID Price MarketSegmentID
    TargetPartyIDSessionID TargetPartyIDExecutingTrader PartyIDEnteringTrader NoNotAffectedOrders
    NoAffectedOrders NoAffectedOrderRequests PartyIDEnteringFirm MassActionReason ExecInst Side _6
    NotAffectedOrdersGrp:NoNotAffectedOrders[NotAffectedOrderID NotAffOrigClOrdID]
    AffectedOrdGrp:NoAffectedOrders[AffectedOrderID AffectedOrigClOrdID]
    AffectedOrderRequestsGrp:NoAffectedOrderRequests[AffectedOrderRequestID _4]`,
  ),
  OrderExecResponse: layout(
    'OrderExecResponse',
    10103,
    `${OUT} ${ME_RESPONSE} OrderID ClOrdID OrigClOrdID SecurityID ExecID TrdRegTSEntryTime
    TrdRegTSTimePriority LeavesQty CumQty CxlQty DisplayQty MarketSegmentID OrderIDSfx
    ExecRestatementReason Side OrdStatus ExecType MatchType Triggered CrossedIndicator
    TransactionDelayIndicator BBOSetting NoFills NoOrderEvents _4 FillsGrp:NoFills[FillPx FillQty
    FillMatchID FillExecID FillLiquidityInd _7] OrderEventGrp:NoOrderEvents[OrderEventPx
    OrderEventQty OrderEventMatchID OrderEventReason _3]`,
  ),
  OrderExecNotification: layout(
    'OrderExecNotification',
    10104,
    `${OUT} ${ME_BROADCAST} OrderID ClOrdID OrigClOrdID SecurityID ExecID LeavesQty CumQty CxlQty
    DisplayQty MarketSegmentID OrderIDSfx ExecRestatementReason Side OrdStatus ExecType
    OrderEventType MatchType Triggered CrossedIndicator BBOSetting FIXClOrdID NoFills
    NoOrderEvents FillsGrp:NoFills[FillPx FillQty FillMatchID FillExecID FillLiquidityInd _7]
    OrderEventGrp:NoOrderEvents[OrderEventPx OrderEventQty OrderEventMatchID OrderEventReason _3]`,
  ),
  OrderExecReportBroadcast: layout(
    'OrderExecReportBroadcast',
    10117,
    `${OUT} ${ME_BROADCAST} OrderID ClOrdID OrigClOrdID SecurityID ExecID TrdRegTSEntryTime
    TrdRegTSTimePriority Price LeavesQty CumQty CxlQty OrderQty DisplayQty DisplayLowQty
    DisplayHighQty MinQty StopPx PegOffsetValueAbs PegOffsetValuePct QuoteID
    BrokerInternalizationID MarketSegmentID OrderIDSfx ExpireDate MatchInstCrossID
    PartyIDExecutingUnit PartyIDSessionID PartyIDExecutingTrader PartyIDEnteringTrader
    ExecRestatementReason PartyIDEnteringFirm OrdStatus ExecType OrderEventType MatchType Side
    OrdType TradingCapacity MidPointType TimeInForce ExecInst TradingSessionSubID ApplSeqIndicator
    PartyEnteringFirm PartyEnteringTrader PartyExecutingFirm PartyExecutingTrader FreeText1
    FreeText2 FreeText4 FIXClOrdID NoFills NoOrderEvents Triggered CrossedIndicator
    TradeAtCloseOptIn BBOSetting _5 FillsGrp:NoFills[FillPx FillQty FillMatchID FillExecID
    FillLiquidityInd _7] OrderEventGrp:NoOrderEvents[OrderEventPx OrderEventQty OrderEventMatchID
    OrderEventReason _3]`,
  ),
  TradeBroadcast: layout(
    'TradeBroadcast',
    10500,
    `${OUT} ${BROADCAST} SecurityID Price LastPx LastQty SettlCurrAmt SettlCurrFxRate TransactTime
    OrderID ClOrdID LeavesQty CumQty SideGrossTradeAmt AccruedInterestAmt CouponRate
    RootPartyIDClientID ExecutingTrader RootPartyIDInvestmentDecisionMaker TradeID OrigTradeID
    RootPartyIDExecutingUnit RootPartyIDSessionID RootPartyIDExecutingTrader
    RootPartyIDSettlementUnit RootPartyIDClearingUnit RootPartyIDContraUnit
    RootPartyIDContraSettlementUnit PartyIDSpecialistTrader OrderIDSfx MarketSegmentID SideTradeID
    SideTradeReportID TradeNumber MatchDate SettlDate TrdMatchID NumDaysInterest LastMkt
    TradeReportType TransferReason MatchType MatchSubType Side SideLiquidityInd DeliveryType
    TradingCapacity LastCouponDeviationIndicator RefinancingEligibilityIndicator
    ClearingInstruction OrderOrigination OrderAttributeLiquidityProvision ExecutingTraderQualifier
    RootPartyIDInvestmentDecisionMakerQualifier Account SettlCurrency Currency FreeText1 FreeText2
    FreeText4 OrderCategory OrdType RootPartyExecutingFirm RootPartyExecutingTrader
    RootPartyClearingFirm RootPartyExecutingFirmKVNumber RootPartySettlementAccount
    RootPartySettlementLocation RootPartySettlementFirm RootPartyContraFirm
    RootPartyContraSettlementFirm RootPartyContraFirmKVNumber RootPartyContraSettlementAccount
    RootPartyContraSettlementLocation PartySpecialistFirm PartySpecialistTrader RegulatoryTradeID
    RootPartyIDExecutionVenue _3`,
  ),
  CrossRequest: layout(
    'CrossRequest',
    10118,
    `${IN} ${REQUEST} SecurityID OrderQty MarketSegmentID _4`,
  ),
  CrossRequestResponse: layout('CrossRequestResponse', 10119, `${OUT} ${NR_RESPONSE} ExecID`),
};
