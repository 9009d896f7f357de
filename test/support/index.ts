export * from './any-broker.js';
export * from './audit.js';
export * from './chance.js';
export * from './crowd.js';
export * from './hosts.js';
export * from './reference.js';
