// What starts real processes. The benchmarks use it too, and so it leaves out containers.
export * from './broker-cluster.js';
export * from './broker.js';
export * from './example.js';
export * from './ports.js';
export * from './processes.js';
export * from './release.js';
export * from './venue.js';
export * from './wait.js';
