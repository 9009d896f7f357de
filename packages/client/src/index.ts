export type {
  CancelInput,
  CommandInput,
  InstrumentInput,
  LogoffReason,
  MassCancelInput,
  ModifyInput,
  OrderInput,
  PublicBook,
  PublicCancelled,
  PublicOrderState,
  PublicRejected,
  PublicTrade,
  QuoteInput,
  RejectReason,
  Report,
  RequestId,
  VenueEvent,
} from '@parkett/schema';
export type { Answer, Fields } from './answers.js';
export { Client, connect, type ClientEvents } from './client.js';
export { ClientError, type ClientErrorCode } from './errors.js';
export type { ClientOptions, Position } from './options.js';
export { isDistrust, trusting } from './trust.js';
export { FeedClient, FeedError, LevelBook, OrderBook } from '@parkett/feed';
export type {
  BookBody,
  Candle,
  CandleInterval,
  Channel,
  FeedAuction,
  FeedBest,
  FeedInstrument,
  FeedLevel,
  FeedOrder,
  FeedPhase,
  FeedQuote,
  FeedRequest,
  FeedStatistics,
  FeedTrade,
  LevelChange,
  OrderChange,
  Subscription,
  Topic,
  TopicMessage,
} from '@parkett/feed';
export { connectFeed, type ConnectFeedOptions } from './feed.js';
