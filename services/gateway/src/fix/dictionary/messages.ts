import { FIELDS, type FieldName } from './fields.js';

/** A field of a message. One with `members` counts a repeating group. */
export interface Part {
  name: FieldName;
  required: boolean;
  /** Read if it makes sense, and else passed over like an ignored tag. */
  unchecked: boolean;
  members?: Part[];
}

export interface MessageSpec {
  name: string;
  parts: Part[];
  /** For a message that members may send: its other tags in FIX 4.4, which are not read. */
  ignored?: Set<number>;
}

/** Field names in order. `!` marks a required one, `?` an unchecked one, and brackets a group's. */
function layout(text: string): Part[] {
  const open: Part[][] = [[]];
  for (const token of text.match(/\w+[!?]?|[[\]]/g) ?? []) {
    const parts = open.at(-1)!;
    const name = token.replace(/[!?]/, '') as FieldName;
    if (token === '[') {
      open.push((parts.at(-1)!.members = []));
    } else if (token === ']') {
      open.pop();
    } else if (name in FIELDS) {
      parts.push({ name, required: token.endsWith('!'), unchecked: token.endsWith('?') });
    } else {
      throw new Error(`the FIX dictionary has no field ${name}`);
    }
  }
  return open[0]!;
}

/** Tags and ranges of tags, like `1 5-7`. */
export function tagsIn(text: string): Set<number> {
  const ranges = (text.match(/\S+/g) ?? []).map((range) => range.split('-').map(Number));
  return new Set(
    ranges.flatMap(([low, high = low]) =>
      Array.from({ length: high! - low! + 1 }, (_, index) => low! + index),
    ),
  );
}

function sent(name: string, fields: string): MessageSpec {
  return { name, parts: layout(fields) };
}

function taken(name: string, fields: string, ignored = ''): MessageSpec {
  return { name, parts: layout(fields), ignored: tagsIn(ignored) };
}

export const HEADER = layout(`BeginString! BodyLength! MsgType! SenderCompID! TargetCompID!
  MsgSeqNum! SenderSubID TargetSubID PossDupFlag PossResend SendingTime! OrigSendingTime
  OnBehalfOfCompID? OnBehalfOfSubID? OnBehalfOfLocationID? DeliverToCompID? DeliverToSubID?
  DeliverToLocationID?`);
export const OTHER_HEADER_TAGS = tagsIn('90-91 115-116 128-129 142-145 212-213 347 369 627-630');
export const SIGNATURE_TAGS = tagsIn('89 93');
/** All that FIX 4.4 has of the type UTCTimestamp. */
export const TIMESTAMP_TAGS = tagsIn(
  '42 52 60 62 122 126 168 341-345 367 438 443 483 515 586 629 769 779',
);

// The tags of the standard's components, and those that orders and their replacements share.
const INSTRUMENT_TAGS = `22 48 55 65 106-107 167 200-202 206-207 223-228 231 239-240 255 348-351
  454-456 460-461 470-472 541 543 667 691 762 864-868 873-876 947`;
const UNDERLYING_TAGS = `241-247 256 305-313 315-318 362-365 435-436 457-459 462-463 542 592-595 711
  763 810 877-879 882-889 941`;
const LEG_TAGS = '248-254 257 555-556 596-624 739-740 764 942 955-956';
const FINANCING_TAGS = '788 898 913-919';
const SECURITY_TAGS = `${INSTRUMENT_TAGS} ${UNDERLYING_TAGS} ${FINANCING_TAGS}`;
const PARTY_TAGS = '447-448 452-453 523 802-803';
const ORDER_TAGS = `${SECURITY_TAGS} ${PARTY_TAGS} 12-13 63-64 70 75 77-80 100 110 114 120-121 126 152
  168 192-193 203 210 218 220-222 229 235-236 354-355 376-377 388-389 423 427 467-469 479-481 494 497
  513 516 524-526 538-539 544-545 581-583 589-591 635 640 660-663 696-699 701 736 761 775 804-805 835
  837-838 840-844 846-849 854`;
const QUOTE_TAGS = `${SECURITY_TAGS} ${LEG_TAGS} ${PARTY_TAGS} 1 15 38 40 54 58 60 62-64 152 192-193 218
  220-222 232-236 336 354-355 423 468-469 516 524-525 528 537-539 545 581 587-588 625 660 662-663
  676-680 683 687-690 695-699 701 735 761 804-805 854`;

const INSTRUMENT = 'Symbol SecurityID SecurityIDSource';
const PARTIES = 'NoPartyIDs[PartyID PartyIDSource PartyRole]';
const AGENT_TERMS = 'DecisionMakerKind ExecutorKind LiquidityProvision';
const TERMS = `Price StopPx TimeInForce ExpireDate ExecInst MaxFloor PegOffsetValue PegOffsetType
  OrderCapacity OrderRestrictions DisplayLowQty DisplayHighQty TriggerPrice TriggerSymbol
  TriggerPriceDirection TriggerNewPrice SelfMatchPreventionID TradeAtClose LeanOrder BestOrder
  MidpointLimit OneCancelsOther GoodTillCrossing TradingAccount TriggerIndex ${AGENT_TERMS} OrderOrigination`;
const ORDER = `ClOrdID! ${PARTIES} Account HandlInst ${INSTRUMENT} Side! TransactTime OrderQty OrdType!
  Currency NoTradingSessions[TradingSessionID TradingSessionSubID] ${TERMS} OnBehalfOfMember Text`;
const LEGS = 'NoLegs[LegSymbol LegSecurityID LegRatioQty LegSide]';
const MULTILEG_TAGS = `${ORDER_TAGS} ${LEG_TAGS} 23 81 117 140 563-566 587-588 654 670-675 683 687-690 756-760 806-807 944-945 948-954`;
const ENTRY = `MDEntryPx MDEntrySize MDEntryDate MDEntryTime TradeCondition OpenCloseSettlFlag OrderID
  NumberOfOrders`;

/** Every message that the venue takes or sends, by its MsgType. */
export const MESSAGES = new Map<string, MessageSpec>(
  Object.entries({
    0: taken('Heartbeat', 'TestReqID'),
    1: taken('TestRequest', 'TestReqID!'),
    2: taken('ResendRequest', 'BeginSeqNo! EndSeqNo!'),
    3: taken('Reject', 'RefSeqNum! RefTagID RefMsgType SessionRejectReason Text', '354-355'),
    4: taken('SequenceReset', 'GapFillFlag NewSeqNo!'),
    5: taken('Logout', 'Text', '354-355'),
    A: taken(
      'Logon',
      `EncryptMethod! HeartBtInt! ResetSeqNumFlag NextExpectedMsgSeqNum Username Password
       SendExtensions SendOffBook`,
      '95-96 372 383-385 464',
    ),
    j: taken(
      'BusinessMessageReject',
      'RefSeqNum RefMsgType! BusinessRejectRefID BusinessRejectReason! Text',
      '354-355',
    ),

    D: taken('NewOrderSingle', ORDER, `${ORDER_TAGS} 23 81 117 140 232-234`),
    G: taken(
      'OrderCancelReplaceRequest',
      `OrderID OrigClOrdID! ${ORDER} LeavesQty`,
      `${ORDER_TAGS} 66 586`,
    ),
    AB: taken('NewOrderMultileg', `${ORDER} ${LEGS}`, MULTILEG_TAGS),
    AC: taken(
      'MultilegOrderCancelReplaceRequest',
      `OrderID OrigClOrdID! ${ORDER} ${LEGS} LeavesQty`,
      `${MULTILEG_TAGS} 586`,
    ),
    F: taken(
      'OrderCancelRequest',
      `OrigClOrdID! OrderID ClOrdID! Account ${PARTIES} ${INSTRUMENT} Side! TransactTime OrderQty
       OnBehalfOfMember Text`,
      `${SECURITY_TAGS} ${PARTY_TAGS} 66 152 354-355 376 468-469 516 526 581 583 586 660`,
    ),
    H: taken(
      'OrderStatusRequest',
      `OrderID ClOrdID! OrdStatusReqID ${INSTRUMENT} Side!`,
      `${SECURITY_TAGS} ${PARTY_TAGS} 1 526 583 660`,
    ),
    AF: taken(
      'OrderMassStatusRequest',
      `MassStatusReqID! MassStatusReqType! ${INSTRUMENT} Side`,
      `${SECURITY_TAGS} ${PARTY_TAGS} 1 336 625 660`,
    ),
    q: taken(
      'OrderMassCancelRequest',
      `ClOrdID! MassCancelRequestType! ${INSTRUMENT} Side TransactTime OnlyThisSession CancelOnly OwnerUser Text`,
      `${SECURITY_TAGS} 336 354-355 526 625`,
    ),
    8: sent(
      'ExecutionReport',
      `OrderID! SecondaryExecID ClOrdID OrigClOrdID OrdStatusReqID MassStatusReqID TotNumReports
       LastRptRequested ${PARTIES} ExecID! ExecRefID ExecType! OrdStatus! WorkingIndicator
       OrdRejReason ExecRestatementReason Account SettlDate ${INSTRUMENT} Side! OrderQty OrdType
       ${TERMS} TradingSessionSubID LastQty LastPx LeavesQty! CumQty! AvgPx! TransactTime
       LastLiquidityInd MultiLegReportingType TradeKind Text`,
    ),
    9: sent(
      'OrderCancelReject',
      'OrderID! ClOrdID! OrigClOrdID! OrdStatus! TransactTime CxlRejResponseTo! CxlRejReason Text',
    ),
    r: sent(
      'OrderMassCancelReport',
      `ClOrdID OrderID! MassCancelRequestType! MassCancelResponse! MassCancelRejectReason
       TotalAffectedOrders ${INSTRUMENT} Side Text`,
    ),

    S: taken(
      'Quote',
      `QuoteID! QuoteType ${INSTRUMENT} Account BidPx OfferPx BidSize OfferSize OrderCapacity
       TradingAccount SelfMatchPreventionID QuoteKind OnBehalfOfMember ${AGENT_TERMS} ValidUntilTime RfqRef
       NoPartyIDs?[PartyID PartyIDSource PartyRole] Text?`,
      `${QUOTE_TAGS} 12-13 100 131 156 188-191 301 582 631-634 642-643 645-648 656-657 681 684 686 693`,
    ),
    Z: taken(
      'QuoteCancel',
      `QuoteID! QuoteCancelType! NoQuoteEntries[${INSTRUMENT}]`,
      `${SECURITY_TAGS} ${LEG_TAGS} ${PARTY_TAGS} 1 131 301 336 581 625 660`,
    ),
    AI: sent(
      'QuoteStatusReport',
      `QuoteReqID QuoteID! ${INSTRUMENT} QuoteStatus RfqRef OffBookStatus Text`,
    ),
    i: taken(
      'MassQuote',
      `QuoteID! QuoteType Account DefBidSize DefOfferSize TradingAccount SelfMatchPreventionID ${AGENT_TERMS}
       NoPartyIDs?[PartyID PartyIDSource PartyRole] NoQuoteSets![QuoteSetID! TotNoQuoteEntries
       NoQuoteEntries![QuoteEntryID! ${INSTRUMENT} BidPx OfferPx BidSize OfferSize]]`,
      `${SECURITY_TAGS} ${LEG_TAGS} ${PARTY_TAGS} 15 40 60 62 64 131 188-193 301 336 367 581 625 631-634
       642-643 660 893`,
    ),
    b: sent(
      'MassQuoteAcknowledgement',
      'QuoteID QuoteStatus! Text NoQuoteSets[QuoteSetID NoQuoteEntries[QuoteEntryID QuoteEntryRejectReason]]',
    ),
    R: taken(
      'QuoteRequest',
      `QuoteReqID! NoRelatedSym![${INSTRUMENT} Side OrderQty ExpireTime
       NoPartyIDs?[PartyID PartyIDSource PartyRole]] QuoteAudience DiscloseRequester RfqRef Text`,
      `${QUOTE_TAGS} 11 44 140 229 303 640 644 692`,
    ),
    AG: taken(
      'QuoteRequestReject',
      `QuoteReqID! QuoteRequestRejectReason! NoRelatedSym![${INSTRUMENT}] Text`,
      `${QUOTE_TAGS} 44 126 140 229 303 640 644 692`,
    ),
    AJ: taken(
      'QuoteResponse',
      `QuoteRespID! QuoteID QuoteRespType! ${INSTRUMENT} Side Price RfqRef!
       NoPartyIDs?[PartyID PartyIDSource PartyRole] Text?`,
      `${QUOTE_TAGS} 11-13 23 100 132-135 156 188-191 582 631-634 642-643 645-648 656-657 681 684 686`,
    ),

    AD: taken(
      'TradeCaptureReportRequest',
      `TradeRequestID! TradeRequestType! SubscriptionRequestType ${INSTRUMENT} NoDates[TradeDate]`,
      `${SECURITY_TAGS} ${LEG_TAGS} ${PARTY_TAGS} 11 17 37 54 58 60 150 336 354-355 442 571 573 578-579 625
       668 715 725-726 818 820 828-830 855 869-872 880 943`,
    ),
    AQ: sent(
      'TradeCaptureReportRequestAck',
      'TradeRequestID! TradeRequestType! TotNumTradeReports TradeRequestResult! TradeRequestStatus! Symbol Text',
    ),
    AE: taken(
      'TradeCaptureReport',
      `TradeReportID! TradeReportTransType TradeReportType TradeRequestID TrdType ExecType LastRptRequested
       UnsolicitedIndicator TradeReportRefID TrdMatchID ExecID PreviouslyReported! ${INSTRUMENT} LastQty!
       LastPx! TradeDate! TransactTime! SettlDate OffBookStatus NoSides[Side! OrderID ClOrdID ${PARTIES} Text]`,
      `${ORDER_TAGS} ${LEG_TAGS} 1 6 15 18 30 38-40 66 81 118-119 136-139 155-159 194-195 198 230 232-234 237-238
       263 336 378 381 442 483 518-521 526-529 564-566 573-579 587-588 625 637 654 669 683 687-690 707-708 715 738
       748 752-753 756-760 768-771 797 806-807 818-826 829-830 852-853 855 881 891 920-922 943`,
    ),
    AR: sent(
      'TradeCaptureReportAck',
      `TradeReportID! ExecType! TrdRptStatus SecondaryTradeReportID ${INSTRUMENT} Text`,
    ),

    V: taken(
      'MarketDataRequest',
      `MDReqID! SubscriptionRequestType! MarketDepth MDUpdateType AggregatedBook
       NoMDEntryTypes[MDEntryType] NoRelatedSym[${INSTRUMENT}]`,
      `${SECURITY_TAGS} ${LEG_TAGS} 286 336 386 546-547 625 812 815`,
    ),
    W: sent(
      'MarketDataSnapshotFullRefresh',
      `MDReqID ${INSTRUMENT} NoMDEntries![MDEntryType! ${ENTRY}]`,
    ),
    X: sent(
      'MarketDataIncrementalRefresh',
      `MDReqID NoMDEntries![MDUpdateAction! MDEntryType MDEntryID ${INSTRUMENT} ${ENTRY}]`,
    ),
    Y: sent('MarketDataRequestReject', 'MDReqID! MDReqRejReason Text'),
    x: taken(
      'SecurityListRequest',
      `SecurityReqID! SecurityListRequestType! ${INSTRUMENT} Currency SubscriptionRequestType`,
      `${SECURITY_TAGS} ${LEG_TAGS} 58 336 354-355 625 668 869-872`,
    ),
    y: sent(
      'SecurityList',
      `SecurityReqID! SecurityResponseID! SecurityRequestResult! TotNoRelatedSym LastFragment
       NoRelatedSym[${INSTRUMENT} Currency ${LEGS}]`,
    ),
    e: taken(
      'SecurityStatusRequest',
      `SecurityStatusReqID! ${INSTRUMENT} SubscriptionRequestType!`,
      `${SECURITY_TAGS} ${LEG_TAGS} 15 336 625 668 869-872`,
    ),
    f: sent(
      'SecurityStatus',
      `SecurityStatusReqID ${INSTRUMENT} TradingSessionSubID UnsolicitedIndicator
       SecurityTradingStatus TransactTime Text`,
    ),

    U0: sent('CommandAck', `ClOrdID! RefMsgType! ${INSTRUMENT} TransactTime`),
    U1: taken('ProviderCommand', `ClOrdID! ${INSTRUMENT} ProviderAction!`),
    U2: taken(
      'BestQuote',
      `QuoteID! ${INSTRUMENT} BidOffset BidSize BidReserve BidBoundary OfferOffset OfferSize
       OfferReserve OfferBoundary`,
    ),
    U3: taken('CrossRequest', `ClOrdID! ${INSTRUMENT} OrderQty!`),
    U4: taken(
      'QuoteProtection',
      `ClOrdID! ${INSTRUMENT} ProtectionVolume ProtectionTrades ProtectionWindow`,
    ),
  }),
);

export const SESSION_TYPES = new Set(['0', '1', '2', '3', '4', '5', 'A']);

/** Matches each MsgType of FIX 4.4. */
export const STANDARD_TYPE = /^([0-9A-HJ-NP-TV-Za-z]|A[A-Z]|B[A-H])$/;
