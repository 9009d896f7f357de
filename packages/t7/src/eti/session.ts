import {
  IN,
  layout,
  ME_BROADCAST,
  NOTIFICATION,
  NR_BROADCAST,
  NR_RESPONSE,
  OUT,
  REQUEST,
  RESPONSE,
} from './headers.js';

export const SESSION_MESSAGES = {
  LogonRequest: layout(
    'LogonRequest',
    10000,
    `${IN} ${REQUEST} HeartBtInt PartyIDSessionID DefaultCstmApplVerID Password ApplUsageOrders
    ApplUsageQuotes OrderRoutingIndicator FIXEngineName FIXEngineVersion FIXEngineVendor
    ApplicationSystemName ApplicationSystemVersion ApplicationSystemVendor _3`,
  ),
  LogonRequestEncrypted: layout(
    'LogonRequestEncrypted',
    19000,
    `${IN} ${REQUEST} HeartBtInt PartyIDSessionID DefaultCstmApplVerID EncryptedPassword
    ApplUsageOrders ApplUsageQuotes OrderRoutingIndicator FIXEngineName FIXEngineVersion
    FIXEngineVendor ApplicationSystemName ApplicationSystemVersion ApplicationSystemVendor _7`,
  ),
  LogonResponse: layout(
    'LogonResponse',
    10001,
    `${OUT} ${RESPONSE} ThrottleTimeInterval ThrottleNoMsgs ThrottleDisconnectLimit HeartBtInt
    SessionInstanceID LatestPublicKeySeqNo PublicKeyLen MarketID TradSesMode DefaultCstmApplVerID
    DefaultCstmApplVerSubID PartitionID PublicKey`,
  ),
  LogoutRequest: layout('LogoutRequest', 10002, `${IN} ${REQUEST}`),
  LogoutResponse: layout('LogoutResponse', 10003, `${OUT} ${RESPONSE}`),
  UserLoginRequest: layout('UserLoginRequest', 10018, `${IN} ${REQUEST} Username Password _4`),
  UserLoginRequestEncrypted: layout(
    'UserLoginRequestEncrypted',
    19018,
    `${IN} ${REQUEST} Username EncryptedPassword`,
  ),
  UserLoginResponse: layout('UserLoginResponse', 10019, `${OUT} ${RESPONSE}`),
  UserLogoutRequest: layout('UserLogoutRequest', 10029, `${IN} ${REQUEST} Username _4`),
  UserLogoutResponse: layout('UserLogoutResponse', 10024, `${OUT} ${RESPONSE}`),
  Heartbeat: layout('Heartbeat', 10011, `${IN}`),
  HeartbeatNotification: layout('HeartbeatNotification', 10023, `${OUT} ${NOTIFICATION}`),
  ThrottleUpdateNotification: layout(
    'ThrottleUpdateNotification',
    10028,
    `${OUT} ${NOTIFICATION} ThrottleTimeInterval ThrottleNoMsgs ThrottleDisconnectLimit`,
  ),
  ForcedLogoutNotification: layout(
    'ForcedLogoutNotification',
    10012,
    `${OUT} ${NOTIFICATION} VarTextLen VarText`,
  ),
  ForcedUserLogoutNotification: layout(
    'ForcedUserLogoutNotification',
    10043,
    `${OUT} ${NOTIFICATION} Username VarTextLen UserStatus VarText`,
  ),
  Reject: layout(
    'Reject',
    10010,
    `${OUT} ${NR_RESPONSE} SessionRejectReason VarTextLen SessionStatus VarText`,
  ),
  SubscribeRequest: layout(
    'SubscribeRequest',
    10025,
    `${IN} ${REQUEST} SubscriptionScope RefApplID _3`,
  ),
  SubscribeResponse: layout('SubscribeResponse', 10005, `${OUT} ${RESPONSE} ApplSubID _4`),
  UnsubscribeRequest: layout('UnsubscribeRequest', 10006, `${IN} ${REQUEST} RefApplSubID _4`),
  UnsubscribeResponse: layout('UnsubscribeResponse', 10007, `${OUT} ${RESPONSE}`),
  RetransmitRequest: layout(
    'RetransmitRequest',
    10008,
    `${IN} ${REQUEST} ApplBegSeqNum ApplEndSeqNum PartitionID RefApplID _5`,
  ),
  RetransmitResponse: layout(
    'RetransmitResponse',
    10009,
    `${OUT} ${RESPONSE} ApplEndSeqNum RefApplLastSeqNum ApplTotalMessageCount _6`,
  ),
  RetransmitMEMessageRequest: layout(
    'RetransmitMEMessageRequest',
    10026,
    `${IN} ${REQUEST} SubscriptionScope PartitionID RefApplID ApplBegMsgID ApplEndMsgID _1`,
  ),
  RetransmitMEMessageResponse: layout(
    'RetransmitMEMessageResponse',
    10027,
    `${OUT} ${RESPONSE} ApplTotalMessageCount ApplEndMsgID RefApplLastMsgID _6`,
  ),
  ServiceAvailabilityBroadcast: layout(
    'ServiceAvailabilityBroadcast',
    10030,
    `${OUT} ${NR_BROADCAST} MatchingEngineTradeDate TradeManagerTradeDate ApplSeqTradeDate
    T7EntryServiceTradeDate T7EntryServiceRtmTradeDate PartitionID MatchingEngineStatus
    TradeManagerStatus ApplSeqStatus T7EntryServiceStatus T7EntryServiceRtmStatus _5`,
  ),
  TradingSessionStatusBroadcast: layout(
    'TradingSessionStatusBroadcast',
    10307,
    `${OUT} ${ME_BROADCAST} MarketSegmentID TradeDate TradSesEvent RefApplLastMsgID _7`,
  ),
  InquireSessionListRequest: layout('InquireSessionListRequest', 10035, `${IN} ${REQUEST}`),
  InquireSessionListResponse: layout(
    'InquireSessionListResponse',
    10036,
    `${OUT} ${RESPONSE} NoSessions _6 SessionsGrp:NoSessions[PartyIDSessionID SessionMode
    SessionSubMode _2]`,
  ),
  InquireUserRequest: layout('InquireUserRequest', 10038, `${IN} ${REQUEST} LastEntityProcessed`),
  InquireUserResponse: layout(
    'InquireUserResponse',
    10039,
    `${OUT} ${RESPONSE} LastEntityProcessed NoPartyDetails _6
    PartyDetailsGrp:NoPartyDetails[PartyDetailIDExecutingTrader PartyDetailExecutingTrader
    PartyDetailRoleQualifier PartyDetailStatus PartyDetailDeskID _1]`,
  ),
  InquireEnrichmentRuleIDListRequest: layout(
    'InquireEnrichmentRuleIDListRequest',
    10040,
    `${IN} ${REQUEST} LastEntityProcessed`,
  ),
  InquireEnrichmentRuleIDListResponse: layout(
    'InquireEnrichmentRuleIDListResponse',
    10041,
    `${OUT} ${RESPONSE} LastEntityProcessed NoEnrichmentRules _6
    EnrichmentRulesGrp:NoEnrichmentRules[EnrichmentRuleID FreeText1 FreeText2 FreeText4 _6]`,
  ),
};
