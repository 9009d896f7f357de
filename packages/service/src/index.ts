export * from './health.js';
export { listen } from './listen.js';
export * from './run-service.js';
export * from './settings.js';
export { startStation } from './start-station.js';
export * from './telemetry.js';
