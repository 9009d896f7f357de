import { BROADCAST, IN, layout, NR_RESPONSE, OUT, REQUEST, RESPONSE } from './headers.js';

export const DESK_MESSAGES = {
  EnterTESTradeRequest: layout(
    'EnterTESTradeRequest',
    10600,
    `${IN} ${REQUEST} SecurityID LastPx TransBkdTime SettlCurrFxRate MarketSegmentID SettlDate
    TrdType TradeReportType TradePublishIndicator NoSideAllocs TradeReportText TradeReportID _3
    SideAllocGrp:NoSideAllocs[AllocQty IndividualAllocID TESEnrichmentRuleID Side
    PartyExecutingFirm PartyExecutingTrader _4]`,
  ),
  ModifyTESTradeRequest: layout(
    'ModifyTESTradeRequest',
    10601,
    `${IN} ${REQUEST} LastPx TransBkdTime MarketSegmentID PackageID TESExecID SettlDate TrdType
    TradeReportType TradePublishIndicator NoSideAllocs TradeReportText TradeReportID _3
    SideAllocGrp:NoSideAllocs[AllocQty IndividualAllocID TESEnrichmentRuleID Side
    PartyExecutingFirm PartyExecutingTrader _4]`,
  ),
  DeleteTESTradeRequest: layout(
    'DeleteTESTradeRequest',
    10602,
    `${IN} ${REQUEST} PackageID MarketSegmentID TESExecID TrdType TradeReportType TradeReportID _5`,
  ),
  ApproveTESTradeRequest: layout(
    'ApproveTESTradeRequest',
    10603,
    `${IN} ${REQUEST} PartyIDClientID PartyIdInvestmentDecisionMaker ExecutingTrader AllocQty
    PackageID AllocID TESExecID MarketSegmentID TrdType TradingCapacity TradeReportType Side
    ValueCheckTypeValue ValueCheckTypeQuantity OrderAttributeLiquidityProvision
    PartyIdInvestmentDecisionMakerQualifier ExecutingTraderQualifier OrderOrigination
    TradeReportID PartyExecutingFirm PartyExecutingTrader FreeText1 FreeText2 FreeText4 _6`,
  ),
  TESResponse: layout('TESResponse', 10611, `${OUT} ${RESPONSE} TESExecID TradeReportID`),
  TESBroadcast: layout(
    'TESBroadcast',
    10604,
    `${OUT} ${BROADCAST} SecurityID LastPx TransactTime TransBkdTime SettlCurrFxRate
    MarketSegmentID PackageID TESExecID SettlDate AutoApprovalRuleID TrdType VarTextLen
    TradeReportType TrdRptStatus TradePublishIndicator NoSideAllocs MessageEventSource
    TradeReportText TradeReportID RootPartyExecutingFirm RootPartyExecutingTrader
    SideAllocGrpBC:NoSideAllocs[AllocQty IndividualAllocID TESEnrichmentRuleID PartyExecutingFirm
    PartyExecutingTrader Side TradeAllocStatus _3] VarText`,
  ),
  TESApproveBroadcast: layout(
    'TESApproveBroadcast',
    10607,
    `${OUT} ${BROADCAST} SecurityID LastPx AllocQty TransactTime TransBkdTime SettlCurrFxRate
    MarketSegmentID PackageID TESExecID AllocID SettlDate TESEnrichmentRuleID AutoApprovalRuleID
    TrdType VarTextLen Side ValueCheckTypeValue ValueCheckTypeQuantity TradePublishIndicator
    TradeReportType TrdRptStatus TradingCapacity TradeAllocStatus MessageEventSource TradeReportID
    PartyExecutingFirm PartyExecutingTrader PartyIDEnteringFirm PartyEnteringTrader
    RootPartyExecutingFirm RootPartyExecutingTrader FreeText1 FreeText2 FreeText4 VarText`,
  ),
  TESDeleteBroadcast: layout(
    'TESDeleteBroadcast',
    10606,
    `${OUT} ${BROADCAST} TransactTime MarketSegmentID PackageID TESExecID TrdType DeleteReason
    TradeReportType TrdRptStatus MessageEventSource TradeReportID _2`,
  ),
  TESExecutionBroadcast: layout(
    'TESExecutionBroadcast',
    10610,
    `${OUT} ${BROADCAST} TransactTime MarketSegmentID PackageID TESExecID AllocID TrdType
    TradeReportType Side TrdRptStatus MessageEventSource _2`,
  ),
  TESTradeBroadcast: layout(
    'TESTradeBroadcast',
    10614,
    `${OUT} ${BROADCAST} SecurityID LastPx LastQty TransactTime TransBkdTime SettlCurrAmt
    SideGrossTradeAmt SettlCurrFxRate AccruedInterestAmt CouponRate RootPartyIDClientID
    ExecutingTrader RootPartyIDInvestmentDecisionMaker TransactionCostAmt PackageID
    MarketSegmentID TradeID TradeDate SideTradeID RootPartyIDSessionID RootPartyIDSettlementUnit
    RootPartyIDContraUnit RootPartyIDContraSettlementUnit OrigTradeID RootPartyIDExecutingUnit
    RootPartyIDExecutingTrader RootPartyIDClearingUnit SettlDate NumDaysInterest NegotiationID
    SRQSRelatedTradeID TrdType LastMkt Side TradingCapacity TradeReportType TransferReason
    TradePublishIndicator DeliveryType LastCouponDeviationIndicator
    RefinancingEligibilityIndicator ClearingInstruction OrderAttributeLiquidityProvision
    ExecutingTraderQualifier RootPartyIDInvestmentDecisionMakerQualifier OrderOrigination
    ReversalIndicator TransactionCostCode TradePlatform Account FreeText1 FreeText2 FreeText4
    SettlCurrency RootPartyExecutingFirm RootPartyExecutingTrader RootPartyClearingFirm
    RootPartyExecutingFirmKVNumber RootPartySettlementAccount RootPartySettlementLocation
    RootPartySettlementFirm RootPartyContraFirm RootPartyContraSettlementFirm
    RootPartyContraFirmKVNumber RootPartyContraSettlementAccount RootPartyContraSettlementLocation
    RootPartyIDExecutionVenue RegulatoryTradeID TradeReportID _4`,
  ),
  XetraEnLightOpenNegotiationRequest: layout(
    'XetraEnLightOpenNegotiationRequest',
    10800,
    `${IN} ${REQUEST} SecurityID BidPx OfferPx OrderQty ValidUntilTime AutoExecLimitPrice
    PartyIDClientID PartyIdInvestmentDecisionMaker ExecutingTrader MarketSegmentID SettlDate
    AutoExecExposureDuration AutoExecReferencePriceOffset AutoExecMinNoOfQuotes NoTargetPartyIDs
    NumberOfRespDisclosureInstruction Side ValueCheckTypeValue ValueCheckTypeQuantity
    RespondentType BidPxIsLocked OfferPxIsLocked SideIsLocked TradingCapacity AutoExecType
    SideDisclosureInstruction OrderAttributeLiquidityProvision ExecutingTraderQualifier
    PartyIdInvestmentDecisionMakerQualifier OrderOrigination QuoteCondition PartyExecutingFirm
    PartyExecutingTrader FreeText5 QuoteReqID FreeText1 FreeText2 FreeText4
    XetraEnLightTargetParties:NoTargetPartyIDs[TargetPartyIDExecutingTrader
    TargetPartyExecutingFirm TargetPartyExecutingTrader _1]`,
  ),
  XetraEnLightUpdateNegotiationRequest: layout(
    'XetraEnLightUpdateNegotiationRequest',
    10801,
    `${IN} ${REQUEST} BidPx OfferPx OrderQty PartyIDClientID PartyIdInvestmentDecisionMaker
    ExecutingTrader AutoExecLimitPrice AutoExecReferencePriceOffset MarketSegmentID NegotiationID
    SettlDate AutoExecExposureDuration AutoExecMinNoOfQuotes NoTargetPartyIDs
    NumberOfRespDisclosureInstruction Side ValueCheckTypeValue ValueCheckTypeQuantity
    RespondentType TradingCapacity AutoExecType SideDisclosureInstruction
    OrderAttributeLiquidityProvision ExecutingTraderQualifier
    PartyIdInvestmentDecisionMakerQualifier OrderOrigination QuoteCondition PartyExecutingFirm
    PartyExecutingTrader FreeText1 FreeText2 FreeText4 FreeText5 _3
    XetraEnLightTargetParties:NoTargetPartyIDs[TargetPartyIDExecutingTrader
    TargetPartyExecutingFirm TargetPartyExecutingTrader _1]`,
  ),
  XetraEnLightEnterQuoteRequest: layout(
    'XetraEnLightEnterQuoteRequest',
    10802,
    `${IN} ${REQUEST} BidPx OfferPx BidSize OfferSize PartyIDClientID
    PartyIdInvestmentDecisionMaker ExecutingTrader ValidUntilTime MarketSegmentID NegotiationID
    ValueCheckTypeQuantity ValueCheckTypeValue TradingCapacity OrderAttributeLiquidityProvision
    ExecutingTraderQualifier PartyIdInvestmentDecisionMakerQualifier QuotingFrequency
    PartyExecutingFirm PartyExecutingTrader FreeText1 FreeText2 FreeText4 _6`,
  ),
  XetraEnLightHitQuoteRequest: layout(
    'XetraEnLightHitQuoteRequest',
    10804,
    `${IN} ${REQUEST} QuoteID OrderQty Price PartyIDClientID PartyIdInvestmentDecisionMaker
    ExecutingTrader MarketSegmentID NegotiationID Side ValueCheckTypeQuantity ValueCheckTypeValue
    TradingCapacity OrderAttributeLiquidityProvision ExecutingTraderQualifier AllocMethod
    PartyIdInvestmentDecisionMakerQualifier OrderOrigination PartyExecutingFirm
    PartyExecutingTrader FirmTradeID FreeText1 FreeText2 FreeText4`,
  ),
  XetraEnLightQuotingStatusRequest: layout(
    'XetraEnLightQuotingStatusRequest',
    10817,
    `${IN} ${REQUEST} MarketSegmentID NegotiationID QuotingStatus PartyExecutingFirm
    PartyExecutingTrader _4`,
  ),
  XetraEnLightQuoteResponse: layout(
    'XetraEnLightQuoteResponse',
    10803,
    `${OUT} ${RESPONSE} QuoteID NegotiationID QuoteReqID`,
  ),
  XetraEnLightDealResponse: layout(
    'XetraEnLightDealResponse',
    10805,
    `${OUT} ${RESPONSE} SecurityID QuoteID NegotiationID TradeID SecondaryTradeID FirmTradeID
    FirmNegotiationID _4`,
  ),
  XetraEnLightOpenNegotiationRequesterNotification: layout(
    'XetraEnLightOpenNegotiationRequesterNotification',
    10810,
    `${OUT} ${BROADCAST} TransactTime SecurityID BidPx OfferPx OrderQty LastPx LastQty ExpireTime
    AutoExecExpiryTime AutoExecLimitPrice PartyIDClientID PartyIdInvestmentDecisionMaker
    ExecutingTrader NegotiationID MarketSegmentID NumberOfRespondents SettlDate
    AutoExecReferencePriceOffset AutoExecMinNoOfQuotes NoTargetPartyIDs Side QuoteType
    NumberOfRespDisclosureInstruction RespondentType BidPxIsLocked OfferPxIsLocked SideIsLocked
    TradingCapacity ValueCheckTypeValue ValueCheckTypeQuantity AutoExecType
    SideDisclosureInstruction OrderAttributeLiquidityProvision ExecutingTraderQualifier
    PartyIdInvestmentDecisionMakerQualifier OrderOrigination QuoteCondition PartyExecutingFirm
    PartyExecutingTrader PartyEnteringTrader FirmNegotiationID FreeText1 FreeText2 FreeText4
    FreeText5 _5 XetraEnLightTargetParties:NoTargetPartyIDs[TargetPartyIDExecutingTrader
    TargetPartyExecutingFirm TargetPartyExecutingTrader _1]`,
  ),
  XetraEnLightOpenNegotiationNotification: layout(
    'XetraEnLightOpenNegotiationNotification',
    10811,
    `${OUT} ${BROADCAST} TransactTime NegotiationStartTime SecurityID BidPx OfferPx LeavesQty
    ExpireTime NegotiationID MarketSegmentID NumberOfRespondents SettlDate Side QuoteType
    RespondentType QuoteCondition PartyExecutingFirm PartyExecutingTrader PartyEnteringTrader
    TargetPartyExecutingFirm TargetPartyExecutingTrader FirmNegotiationID FreeText5`,
  ),
  XetraEnLightNegotiationRequesterNotification: layout(
    'XetraEnLightNegotiationRequesterNotification',
    10812,
    `${OUT} ${BROADCAST} TransactTime TrdRegTSExecutionTime BidPx OfferPx OrderQty LastPx LeavesQty
    LastQty AutoExecLimitPrice ExpireTime AutoExecExpiryTime PartyIDClientID
    PartyIdInvestmentDecisionMaker ExecutingTrader NegotiationID NumberOfRespondents SettlDate
    AutoExecReferencePriceOffset AutoExecMinNoOfQuotes NoTargetPartyIDs
    NumberOfRespDisclosureInstruction Side QuoteType RespondentType TradingCapacity
    ValueCheckTypeValue ValueCheckTypeQuantity AutoExecType SideDisclosureInstruction
    OrderAttributeLiquidityProvision ExecutingTraderQualifier
    PartyIdInvestmentDecisionMakerQualifier OrderOrigination QuoteCondition PartyExecutingFirm
    PartyExecutingTrader PartyEnteringTrader FirmNegotiationID FreeText1 FreeText2 FreeText4
    FreeText5 ClosureReason
    XetraEnLightTargetParties:NoTargetPartyIDs[TargetPartyIDExecutingTrader
    TargetPartyExecutingFirm TargetPartyExecutingTrader _1]`,
  ),
  XetraEnLightNegotiationStatusNotification: layout(
    'XetraEnLightNegotiationStatusNotification',
    10815,
    `${OUT} ${BROADCAST} TransactTime NegotiationID QuoteCondition FirmNegotiationID _7`,
  ),
  XetraEnLightQuoteNotification: layout(
    'XetraEnLightQuoteNotification',
    10807,
    `${OUT} ${BROADCAST} TransactTime QuoteID SecondaryQuoteID BidPx BidSize OfferPx OfferSize
    ExpireTime NegotiationID TradingCapacity QuotingStatus QuoteEventReason QuoteCancelReason
    QuotingFrequency PartyExecutingFirm PartyExecutingTrader PartyEnteringTrader QuoteReqID
    FreeText1 FreeText2 FreeText4 _2`,
  ),
  XetraEnLightQuoteRequesterNotification: layout(
    'XetraEnLightQuoteRequesterNotification',
    10816,
    `${OUT} ${BROADCAST} TransactTime NegotiationID TradeID QuoteReqID NoQuoteEntries _3
    SRQSQuoteEntryGrp:NoQuoteEntries[TransactTime ExpireTime QuoteID SecondaryQuoteID BidPx
    BidSize OfferPx OfferSize PartyIDExecutingTrader NegotiationID QuotingStatus QuotingFrequency
    FirmNegotiationID PartyExecutingFirm PartyExecutingTrader PartyEnteringTrader _1]`,
  ),
  XetraEnLightCreateDealNotification: layout(
    'XetraEnLightCreateDealNotification',
    10808,
    `${OUT} ${BROADCAST} TransactTime LastPx LastQty QuoteID SecurityID PartyIDClientID
    PartyIdInvestmentDecisionMaker ExecutingTrader NegotiationID TradeID SettlDate TradingCapacity
    TrdRptStatus MessageEventSource Side AllocMethod AutoExecType NoOrderBookItems
    OrderAttributeLiquidityProvision ExecutingTraderQualifier
    PartyIdInvestmentDecisionMakerQualifier RootPartyExecutingFirm RootPartyExecutingTrader
    RootPartyEnteringTrader TargetPartyExecutingFirm TargetPartyExecutingTrader
    TargetPartyEnteringTrader FirmTradeID FirmNegotiationID FreeText1 FreeText2 FreeText4
    OrderBookItemGrp:NoOrderBookItems[BestBidPx BestBidSize BestOfferPx BestOfferSize MDBookType
    MDSubBookType _6]`,
  ),
  PreTradeRiskLimitsDefinitionRequest: layout(
    'PreTradeRiskLimitsDefinitionRequest',
    10312,
    `${IN} ${REQUEST} MarketSegmentID NoRiskLimitAmount PartyDetailStatus RiskLimitGroup
    PartyDetailExecutingUnit _2 RiskLimitAmountGrp:NoRiskLimitAmount[RiskLimitAmount RiskLimitType
    _7]`,
  ),
  InquirePreTradeRiskLimitsRequest: layout(
    'InquirePreTradeRiskLimitsRequest',
    10311,
    `${IN} ${REQUEST} MarketSegmentID PartyExecutingUnit RiskLimitGroup _4`,
  ),
  PreTradeRiskLimitResponse: layout(
    'PreTradeRiskLimitResponse',
    10313,
    `${OUT} ${NR_RESPONSE} RiskLimitReportID MarketSegmentID NoRiskLimits PartyDetailStatus
    PartyDetailExecutingUnit _5 RiskLimitsRptGrp:NoRiskLimits[RiskLimitAmount RiskLimitOpenAmount
    RiskLimitNetPositionAmount ActivationDate RiskLimitType RiskLimitRequestingPartyRole
    RiskLimitViolationIndicator RiskLimitGroup _6]`,
  ),
};
