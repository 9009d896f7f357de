export { currentDefinitions } from './definitions.js';
export { loadInstruments } from './load.js';
