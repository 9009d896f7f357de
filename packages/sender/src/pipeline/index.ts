export { pace } from './pace.js';
export { Pipeline, rejectionError } from './pipeline.js';
export { withoutBookkeeping } from './plain-report.js';
