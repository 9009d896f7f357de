export { instrumentFor, readFlow, type Recording } from './flow.js';
export { MAKER, TAKER, type Departure, type Replayed, type Resting } from './replayed.js';
