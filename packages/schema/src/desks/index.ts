export * from '../desk-names.js';
export type * from './desk.js';
export type * from './questions.js';
