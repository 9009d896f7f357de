export { readInstrumentFile, type InstrumentFile } from './read-file.js';
