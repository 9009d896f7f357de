export * from './administration.js';
export * from './checks.js';
export * from './participants.js';
export * from './permissions.js';
export * from './shares.js';
