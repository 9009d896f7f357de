import { pino, type Logger } from 'pino';
import { collectDefaultMetrics, Registry } from 'prom-client';

export function createLogger(role: string, id: string, level = 'info'): Logger {
  return pino({
    level,
    base: { role, id, pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
  });
}

/** A registry that already holds the figures of the process: CPU, memory, event loop and GC. */
export function createRegistry(): Registry {
  const register = new Registry();
  collectDefaultMetrics({ register, eventLoopMonitoringPrecision: 50 });
  return register;
}
