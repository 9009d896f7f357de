import { formatTime, STAGES, type Percentiles, type Traffic } from '@parkett/schema';
import { quantileOf, type TrafficSample } from '@parkett/service';

const HISTORY_SECONDS = 120;
const WINDOW_SECONDS = 10;
/** A second is shown once its samples have had this long to come in. */
const SETTLE_MS = 250;

type Counts = Map<string, number[]>;

function addTo(sums: Counts, more: Iterable<[string, number[]]>): void {
  for (const [name, counts] of more) {
    const before = sums.get(name);
    sums.set(
      name,
      counts.map((count, at) => count + (before?.[at] ?? 0)),
    );
  }
}

function totalOf(counts: Counts, name: string): number {
  return counts.get(name)?.reduce((sum, count) => sum + count, 0) ?? 0;
}

function percentilesOf(counts: Counts, name: string): Percentiles {
  const at = (share: number): number | null => quantileOf(counts.get(name) ?? [], share);
  return {
    count: totalOf(counts, name),
    p50: at(0.5),
    p90: at(0.9),
    p99: at(0.99),
    p999: at(0.999),
  };
}

/** The sum of all processes' samples, for each of the last seconds. */
export class RecentTraffic {
  private readonly seconds = new Map<number, Counts>();

  add({ second, counts }: TrafficSample, nowMs: number): void {
    let sums = this.seconds.get(second);
    if (sums === undefined) {
      this.seconds.set(second, (sums = new Map()));
      this.forget(nowMs);
    }
    addTo(sums, Object.entries(counts));
  }

  read(nowMs: number): Traffic {
    const first = Math.floor((nowMs - SETTLE_MS) / 1000) - HISTORY_SECONDS;
    const history = Array.from(
      { length: HISTORY_SECONDS },
      (_, index): Counts => this.seconds.get(first + index) ?? new Map(),
    );
    const window: Counts = new Map();
    history.slice(-WINDOW_SECONDS).forEach((counts) => addTo(window, counts));
    const stages = STAGES.map((stage) => [stage, percentilesOf(window, stage)]);
    return {
      windowSeconds: WINDOW_SECONDS,
      commandsPerSecond: totalOf(window, 'commands') / WINDOW_SECONDS,
      rejectionsPerSecond: totalOf(window, 'rejections') / WINDOW_SECONDS,
      tradesPerSecond: totalOf(window, 'trades') / WINDOW_SECONDS,
      latency: percentilesOf(window, 'latency'),
      stages: Object.fromEntries(stages) as Traffic['stages'],
      history: history.map((counts, index) => {
        const { p50, p99 } = percentilesOf(counts, 'latency');
        return {
          time: formatTime((first + index) * 1000),
          commands: totalOf(counts, 'commands'),
          rejections: totalOf(counts, 'rejections'),
          trades: totalOf(counts, 'trades'),
          p50,
          p99,
        };
      }),
    };
  }

  /** Also what lies far ahead, from a host whose clock is wrong. */
  private forget(nowMs: number): void {
    for (const second of this.seconds.keys()) {
      if (Math.abs(nowMs / 1000 - second) > 2 * HISTORY_SECONDS) {
        this.seconds.delete(second);
      }
    }
  }
}
