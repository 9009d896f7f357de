export { Door } from './door.js';
export { FailedLogons } from './failed-logons.js';
export * from './health.js';
export { listen } from './listen.js';
export * from './run-service.js';
export * from './settings.js';
export { startStation } from './start-station.js';
export * from './telemetry.js';
export { readCertificate, type Certificate } from './tls.js';
