export { clockTargetMs, readStartTime, type Directive } from './directives.js';
export type { Expectation } from './expectation.js';
export { writeAuction, writeResting, writeSize, writeTrade } from './notation.js';
export { Script, type RawCommand, type Step } from './script.js';
