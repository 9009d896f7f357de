export { sendFlow } from './send-flow.js';
