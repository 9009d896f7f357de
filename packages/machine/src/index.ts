export type {
  ActionRecord,
  Awaited,
  ControlItem,
  ControlRecord,
  LogonItem,
  Operation,
} from './control-items.js';
export { refuseItem, unpackItem, writeCommand } from './item-records.js';
export {
  actorOf,
  commandItem,
  isOperatorAction,
  MARK_ITEM,
  MAX_USERS,
  NO_CAUSE,
  type ActingFor,
  type Cause,
  type ClaimItem,
  type CommandItem,
  type DeskItem,
  type PartitionItem,
  type Party,
} from './items.js';
export { decodeKeptAnswer, encodeKeptAnswer } from './keys/kept-answer.js';
export type { RequestKey, StoredKeys } from './keys/key-store.js';
export { KEY_LIFE_MS, KeyStore, MAX_KEY_BYTES_PER_USER } from './keys/key-store.js';
export {
  hasKey,
  isKeyEvent,
  KEY_REUSED,
  keyedRequestId,
  keyIn,
  RequestKeys,
  type KeyEvent,
  type RunningKey,
} from './keys/request-keys.js';
export {
  allLogs,
  CONTROL,
  makesTrades,
  partitionLogs,
  reportingLogs,
  tradingLogs,
} from './logs.js';
export { Outbox } from './outbox/outbox.js';
export { Outboxes, type Sequences, type StoredOutboxes } from './outbox/outboxes.js';
export { OutboxRelay, RELAY_PAUSE } from './outbox/relay.js';
export * from './queries.js';
export { rejectedEvent } from './rejected-event.js';
export { SnapshotLayout } from './snapshot-layout.js';
export { restoreTrade, storeTrade, type StoredTrade } from './stored-trade.js';
export type { VenueMachine } from './venue-machine.js';
export * from './handover-items.js';
