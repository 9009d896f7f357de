export { loadInstruments, withDefaults, type DefaultRanges } from './load.js';
