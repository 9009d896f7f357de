export { MAX_MATCHERS } from './bounds.js';
export {
  DATA_FILES,
  dataFolder,
  findBroker,
  readDataFile,
  type BrokerOptions,
} from './data-folder.js';
export { listenProblem } from './ports.js';
export {
  ETI_OFFSET,
  FIX_OFFSET,
  HIGHEST_PORT,
  MARKET_DATA_OFFSET,
  pickPort,
} from './side-ports.js';
