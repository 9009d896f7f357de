export { findBrokerBinary } from './find.js';
export { BROKER_VERSION } from './release.js';
