export { BUCKETS, Durations, quantileOf, Tally } from './durations.js';
export * from './scraped.js';
export { stageTallies } from './stages.js';
export * from './traffic.js';
export * from './wall-clock.js';
