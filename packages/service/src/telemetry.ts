import { pino, type Logger } from 'pino';
import { Registry } from 'prom-client';
import { registerProcessMetrics } from './metrics/process-metrics.js';

export * from './metrics/index.js';

export function createLogger(role: string, id: string, level = 'info'): Logger {
  return pino({
    level,
    base: { role, id, pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
  });
}

/** A registry that already holds the figures of the process: CPU, memory, event loop and GC. */
export function createRegistry(): Registry {
  const registry = new Registry();
  registerProcessMetrics(registry);
  return registry;
}
