export { canReread } from './bytes.js';
export { readLines, type Lines } from './lines.js';
