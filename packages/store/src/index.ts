export { readAudit, type AuditEntry } from './audit/audit.js';
export { Checkpoints } from './feed/checkpoints.js';
export { FeedReader } from './feed/feed-reader.js';
export * from './inspect.js';
export {
  encodeManifest,
  findManifest,
  MANIFEST_STREAM,
  needsMigration,
  readManifest,
  StoreError,
  type Leftovers,
  type Manifest,
  type StoredManifest,
} from './manifest.js';
export * from './marks.js';
export { MIB, openStore, type Migrate } from './open-store.js';
export { REQUESTS } from './requests.js';
export { dataStreams, FIX_STREAM_PREFIX } from './streams.js';
export { dayAt, spanOf } from './trades/days.js';
export {
  decodePublished,
  OFF_BOOK_LOGS,
  publicationOf,
  PUBLISHED_STREAM,
  readPublished,
  type Marks,
} from './trades/published-trades.js';
export type {
  DayQuestion,
  LookupQuestion,
  LookupReply,
  PositionsQuestion,
  PositionsReply,
  PostTradeQuestion,
  PublishedReply,
  RecordQuestion,
  RecordReply,
  RowPosition,
  TradesQuestion,
  TradesReply,
  Turnover,
} from './trades/questions.js';
export {
  Amendments,
  CORRECTING_LOG,
  correctionOf,
  type Correction,
} from './trades/trade-corrections.js';
export { readMergedTrades } from './trades/trade-merge.js';
export {
  logsWithTrades,
  lookupFor,
  lookupOf,
  presentReply,
  questionOf,
  withTrade,
} from './trades/trade-question.js';
export {
  decodePage,
  encodePage,
  firstFrameNeeded,
  isTrade,
  MAX_PAGE_TRADES,
  recordedUpTo,
  requireWholeRecord,
  rowsOf,
  tradeStream,
  type RecordedTrade,
  type RecordRow,
} from './trades/trade-record.js';
export { hasHistory, replaceVanished } from './vanished.js';
