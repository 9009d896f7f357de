export type * from './desk.js';
export * from './names.js';
export type * from './questions.js';
