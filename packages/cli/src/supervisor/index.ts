// The parts that tests and benchmarks use to start processes of their own.
export { findBrokerBinary } from '../broker/find.js';
export { BROKER_VERSION } from '../broker/release.js';
export { listenProblem } from './ports.js';
export { Reaper } from './reaper.js';
