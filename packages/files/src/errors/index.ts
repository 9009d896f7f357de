export { counted } from './counted.js';
export {
  BadInput,
  explain,
  FileError,
  inFile,
  nameOf,
  placed,
  STANDARD_INPUT,
  type Note,
} from './file-error.js';
export { UsageError } from './usage-error.js';
