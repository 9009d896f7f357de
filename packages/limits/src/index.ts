export { RiskDesk } from './desk/risk-desk.js';
export { Gauge } from './gauge.js';
export { Pool, type LiveLimit } from './pool.js';
export { covers, describeScope, sameScope, withLimit, type Place } from './scopes.js';
export { formatValue, parseValue, scaleOf, UnitValue, ValueCap } from './value.js';
