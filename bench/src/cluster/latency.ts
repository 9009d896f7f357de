import { build, type Histogram } from 'hdr-histogram-js';
import { figure, ratioOf, type Spread } from '../spread.js';

export interface Latency {
  orders: number;
  p50Ms: number;
  p99Ms: number;
  p999Ms: number;
  maxMs: number;
}

/** Latencies, kept in microseconds. */
export class Latencies {
  private readonly histogram: Histogram = build({ numberOfSignificantValueDigits: 3 });

  record(milliseconds: number): void {
    this.histogram.recordValue(Math.max(1, Math.round(milliseconds * 1000)));
  }

  summary(): Latency {
    const at = (percentile: number): number =>
      this.histogram.getValueAtPercentile(percentile) / 1000;
    const orders = this.histogram.totalCount;
    return { orders, p50Ms: at(50), p99Ms: at(99), p999Ms: at(99.9), maxMs: at(100) };
  }
}

export function latencyOf(milliseconds: readonly number[]): Latency {
  const latencies = new Latencies();
  milliseconds.forEach((ms) => latencies.record(ms));
  return latencies.summary();
}

/** The ratio of one percentile within each repeat. */
export function percentileRatio(
  percentile: 'p50Ms' | 'p99Ms',
  above: readonly number[][],
  below: readonly number[][],
): Spread {
  const at = (repeat: number[]): number => latencyOf(repeat)[percentile];
  return ratioOf(above.map(at), below.map(at));
}

export function describeLatency({ p50Ms, p99Ms, p999Ms, maxMs }: Latency): string {
  const [p50, p99, p999, max] = [p50Ms, p99Ms, p999Ms, maxMs].map((ms) => figure(ms, 2));
  return `p50 ${p50}, p99 ${p99}, p99.9 ${p999}, max ${max} ms`;
}
