export type { Contents } from './archive.js';
export { runBackup, runRestore } from './run.js';
