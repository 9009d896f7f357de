export { readAscii } from './ascii.js';
