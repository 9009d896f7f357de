export * from './eobi/index.js';
export * from './eti/index.js';
export { matchIdOf, SIDE_CODES, toT7Date } from './wire/codes.js';
export type { Layout } from './wire/layout.js';
export { MessageReader } from './wire/reader.js';
export { MessageWriter, type Values } from './wire/writer.js';
