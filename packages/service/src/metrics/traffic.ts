import type { Context } from '@parkett/log';
import type { Tally } from './durations.js';

const SUBJECT = 'traffic';

export interface TrafficSource {
  tallies: Record<string, Tally>;
  totals: Record<string, { all: number }>;
}

/** What one process has counted in one second. A plain total is a list of one count. */
export interface TrafficSample {
  /** In Unix time. */
  second: number;
  counts: Record<string, number[]>;
}

function read({ tallies, totals }: TrafficSource): TrafficSample['counts'] {
  return Object.fromEntries([
    ...Object.entries(tallies).map(([name, { counts }]) => [name, [...counts]]),
    ...Object.entries(totals).map(([name, { all }]) => [name, [all]]),
  ]);
}

/** Tells the gateways about each second in which something happened. Returns a way to stop. */
export function sendTraffic({ broker, clock }: Context, source: TrafficSource): () => void {
  let before = read(source);
  const send = (second: number): void => {
    const now = read(source);
    const rises = Object.entries(now).map(
      ([name, counts]) => [name, counts.map((count, at) => count - before[name]![at]!)] as const,
    );
    before = now;
    const risen = rises.filter(([, counts]) => counts.some((count) => count > 0));
    if (risen.length > 0) {
      broker.broadcast(SUBJECT, {
        second,
        counts: Object.fromEntries(risen),
      } satisfies TrafficSample);
    }
    cancel = schedule();
  };
  const schedule = (): (() => void) => {
    const nowMs = clock.nowMs();
    return clock.after(1000 - (nowMs % 1000), () => send(Math.floor(nowMs / 1000)));
  };
  let cancel = schedule();
  return () => cancel();
}

export function listenToTraffic(
  { broker }: Context,
  onSample: (sample: TrafficSample) => void,
): () => void {
  return broker.listen(SUBJECT, (message) => onSample(message as TrafficSample));
}
