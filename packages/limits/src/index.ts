export { RiskDesk } from './desk/risk-desk.js';
export { Gauges } from './gauges.js';
export { LimitTable } from './limit-table.js';
export { countsIn, currencyCode, Pools, type PoolScope } from './pools.js';
export { covers, describeScope, sameScope, withLimit, type Place } from './scopes.js';
export { nextLevel, takeWarnings, tightestLimit, type LiveLimit } from './thresholds.js';
export { formatValue, parseValue, scaleOf, ValueCap, valueOf } from './value.js';
