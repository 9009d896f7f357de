import { PerformanceObserver } from 'node:perf_hooks';
import { systemClock, untilBeat } from '@parkett/log';
import type { Registry } from 'prom-client';
import { Durations } from './durations.js';
import { counter, gauge } from './scraped.js';

/** A pause shorter than this is seen only if it meets a look. */
const LOOK_MS = 100;
/** Each look wakes the process, so one that works less than this share of its time looks seldom. */
const IDLE_SHARE = 0.02;
const IDLE_LOOK_MS = 1000;

function watchEventLoop(delays: Durations): void {
  let use = performance.eventLoopUtilization();
  const lookAfter = (delayMs: number): void => {
    const dueMs = performance.now() + delayMs;
    setTimeout(() => {
      delays.observe(Math.max(performance.now() - dueMs, 0) / 1000);
      const before = use;
      use = performance.eventLoopUtilization();
      const isIdle = performance.eventLoopUtilization(use, before).utilization < IDLE_SHARE;
      lookAfter(isIdle ? untilBeat(systemClock, IDLE_LOOK_MS) : LOOK_MS);
    }, delayMs).unref();
  };
  lookAfter(LOOK_MS);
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
