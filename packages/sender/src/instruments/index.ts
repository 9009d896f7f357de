export { currentDefinitions } from './definitions.js';
export { loadInstruments, withDefaults, type DefaultRanges } from './load.js';
