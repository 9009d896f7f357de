export { asInFormat1, fingerprintOf } from './fingerprint.js';
export { readControlRecord, readEventRecord, readItem, type Item } from './items.js';
export { readMachineChunk } from './machine-chunks.js';
export { readCheckpointChunk, readPublicRecords } from './public-records.js';
export {
  CLOSING_ENTRY,
  firstPosition,
  lastOldPosition,
  readEntries,
  readMessage,
  readNewestSnapshot,
  readOutputs,
  readPublicOutputs,
  type OldOutput,
  type OldPublicOutput,
} from './streams.js';
export type { Correction } from './corrections.js';
export * from './trade-pages.js';
