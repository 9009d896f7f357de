export { readInstrumentFile, type InstrumentFile } from './read-file.js';
export { addPrices } from './add-prices.js';
