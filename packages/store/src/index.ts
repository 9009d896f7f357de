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
  firstPartitionsOf,
} from './manifest.js';
export * from './marks.js';
export { growStore, MIB, openStore, type Migrate } from './open-store.js';
export { REQUESTS } from './requests.js';
export { dataStreams, FIX_STREAM_PREFIX, recordStreams } from './streams.js';
export * from './record/asking.js';
export * from './record/catalog.js';
export * from './record/days.js';
export * from './record/jobs.js';
export * from './record/place.js';
export * from './record/published-trades.js';
export type * from './record/questions.js';
export { hasHistory, replaceVanished } from './vanished.js';
