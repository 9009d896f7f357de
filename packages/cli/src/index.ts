export { FileError } from './files/file-error.js';
export { readInstrumentFile } from './instruments/read-file.js';
export { instrumentFor, readFlow } from './replay/flow.js';
export { ClusterStage } from './scenario/cluster-stage.js';
export { LocalStage } from './scenario/local-stage.js';
export * from './scenario/player.js';
export type { PlayedEvent, Stage } from './scenario/stage.js';
