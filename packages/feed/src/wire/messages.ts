import type {
  Candle,
  CandleInterval,
  FeedAuction,
  FeedBest,
  FeedLevels,
  FeedOrders,
  FeedPhase,
  FeedQuote,
  FeedRequest,
  FeedStatistics,
  FeedTrade,
  LevelChange,
  OrderChange,
} from './data.js';

/** The WebSocket. It speaks JSON, or MessagePack with `?encoding=msgpack`. */
export const FEED_PATH = '/v1/feed';
/** A connection that has had nothing else for this long gets a `heartbeat`. */
export const FEED_HEARTBEAT_MS = 1000;
export const MAX_DEPTH = 1000;

/** The `data` of each channel's snapshot and updates. */
export interface Channels {
  orders: { snapshot: FeedOrders; update: OrderChange[] };
  levels: { snapshot: FeedLevels; update: LevelChange[] };
  best: { snapshot: FeedBest; update: FeedBest };
  /** The snapshot has the latest trades, oldest first. */
  trades: { snapshot: FeedTrade[]; update: FeedTrade[] };
  phase: { snapshot: FeedPhase; update: FeedPhase };
  auction: { snapshot: FeedAuction | null; update: FeedAuction | null };
  quote: { snapshot: FeedQuote | null; update: FeedQuote | null };
  requests: { snapshot: FeedRequest[]; update: FeedRequest[] };
  statistics: { snapshot: FeedStatistics; update: FeedStatistics };
  /** An update has the candles that are new or have changed. */
  candles: { snapshot: Candle[]; update: Candle[] };
}

export type Channel = keyof Channels;

export const CHANNELS = [
  'orders',
  'levels',
  'best',
  'trades',
  'phase',
  'auction',
  'quote',
  'requests',
  'statistics',
  'candles',
] as const satisfies readonly Channel[];

/** What one can subscribe to. Each message repeats these fields just as they were given. */
export interface Topic<C extends Channel = Channel> {
  channel: C;
  /** Its id, or its mnemonic. */
  instrument: string;
  /** For `levels`: only so many a side. All by default. */
  depth?: number;
  /** For `candles`. `1m` by default. */
  interval?: CandleInterval;
}

/** Subscribing again gives a new snapshot. A message holds one command, or an array of them. */
export type FeedCommand = { op: 'subscribe' | 'unsubscribe' } & Topic;

interface Numbered<C extends Channel, Kind extends 'snapshot' | 'update'> extends Topic<C> {
  event: Kind;
  /** An update's is one more than that of the topic's message before it. A snapshot starts anew. */
  sequence: number;
  /** The venue's time of the last change that it covers. */
  time: string;
  data: Channels[C][Kind];
}

/** A snapshot replaces all that came before it, and can come at any time. */
export type TopicMessage<C extends Channel = Channel> = C extends Channel
  ? Numbered<C, 'snapshot'> | Numbered<C, 'update'>
  : never;

export type FeedRejectReason = 'malformed' | 'unknown-instrument' | 'limit-reached';
export type FeedCloseReason =
  'malformed' | 'slow-consumer' | 'too-many-connections' | 'throttled' | 'unavailable';

export type FeedMessage =
  | TopicMessage
  | ({ event: 'unsubscribed' } & Topic)
  | ({ event: 'rejected'; reason: FeedRejectReason; message: string } & Partial<Topic>)
  | { event: 'heartbeat' }
  /** The last message of a connection that the server ends. */
  | { event: 'closed'; reason: FeedCloseReason; message: string };

/** The instrument comes last, since its id may hold any character. */
export function keyOf({ channel, instrument, depth, interval }: Partial<Topic>): string {
  return `${channel} ${depth ?? interval ?? ''} ${instrument}`;
}
