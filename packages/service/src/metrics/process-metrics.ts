import { PerformanceObserver } from 'node:perf_hooks';
import type { Registry } from 'prom-client';
import { Durations } from './durations.js';
import { counter, gauge } from './scraped.js';

/** Each look wakes an idle process. A pause shorter than this is seen only if it meets one. */
const LOOK_MS = 100;

function watchEventLoop(delays: Durations): void {
  let dueMs = performance.now() + LOOK_MS;
  const timer = setTimeout(() => {
    const nowMs = performance.now();
    delays.observe((nowMs - dueMs) / 1000);
    dueMs = nowMs + LOOK_MS;
    timer.refresh();
  }, LOOK_MS).unref();
}

function watchCollections(pauses: Durations): void {
  new PerformanceObserver((list) => {
    list.getEntries().forEach(({ duration }) => pauses.observe(duration / 1000));
  }).observe({ entryTypes: ['gc'] });
}

/** In place of prom-client's defaults, some of which break Prometheus's naming rules. */
export function registerProcessMetrics(registry: Registry): void {
  counter(registry, 'parkett_process_cpu_seconds_total', 'CPU time, user and system', () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  });
  gauge(registry, 'parkett_process_resident_memory_bytes', 'Resident memory', () =>
    process.memoryUsage.rss(),
  );
  gauge(
    registry,
    'parkett_process_heap_bytes',
    'JavaScript heap in use',
    () => process.memoryUsage().heapUsed,
  );
  gauge(
    registry,
    'parkett_process_start_time_seconds',
    'When the process began, in Unix time',
    () => performance.timeOrigin / 1000,
  );
  counter(
    registry,
    'parkett_event_loop_busy_seconds_total',
    'Time in which the event loop was not waiting',
    () => performance.eventLoopUtilization().active / 1000,
  );
  watchEventLoop(
    new Durations(registry, 'parkett_event_loop_delay_seconds', 'How late a timer fires'),
  );
  watchCollections(
    new Durations(registry, 'parkett_gc_pause_seconds', 'Pauses for garbage collection'),
  );
}
