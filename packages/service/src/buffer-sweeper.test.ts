import { GCProfiler } from 'node:v8';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BufferSweeper } from './buffer-sweeper.js';

test('buffers that pile up set off young collections', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const sweeper = new BufferSweeper(0);
  const profiler = new GCProfiler();
  const kept = [];
  profiler.start();
  for (let read = 0; read < 20; read++) {
    kept.push(Buffer.allocUnsafe(1024 * 1024));
    vi.advanceTimersByTime(20);
    sweeper.onRead();
  }
  const young = profiler.stop().statistics.filter(({ gcType }) => gcType === 'Scavenge');
  expect(young.length).toBeGreaterThanOrEqual(2);
  expect(young.length).toBeLessThan(kept.length / 2);
});
