import type { Metric, Registry } from 'prom-client';

/** Upper bounds in seconds. Every latency has the same, so that their histograms can be compared. */
export const BUCKETS: readonly number[] = [
  0.00001, 0.000025, 0.00005, 0.0001, 0.00015, 0.0002, 0.0003, 0.0004, 0.0005, 0.00075, 0.001,
  0.0015, 0.002, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10,
];

/** The observations of one histogram series. */
export class Tally {
  /** By bucket, not cumulative. The last is for what lies above all bounds. */
  readonly counts = new Float64Array(BUCKETS.length + 1);
  sum = 0;

  /** `weight` is the number of commands that took this long. */
  observe(seconds: number, weight = 1): void {
    let bucket = 0;
    while (bucket < BUCKETS.length && seconds > BUCKETS[bucket]!) {
      bucket++;
    }
    this.counts[bucket]! += weight;
    // Between two hosts' clocks, a duration can come out below zero.
    this.sum += Math.max(seconds, 0) * weight;
  }
}

interface Sample {
  metricName: string;
  labels: Record<string, string>;
  value: number;
}

/**
 * A histogram of seconds. prom-client's own takes no weight and hashes its labels at each
 * observation, so a batch of a thousand orders would cost a thousand slow calls.
 */
export class Durations {
  readonly type = 'histogram';
  private readonly series = new Map<string, Tally>();

  /** With a `label`, observe through `of`. */
  constructor(
    registry: Registry,
    readonly name: string,
    readonly help: string,
    private readonly label?: string,
  ) {
    if (label === undefined) {
      this.of();
    }
    registry.registerMetric(this as unknown as Metric);
  }

  /** The series with this value of the label. */
  of(value = ''): Tally {
    let tally = this.series.get(value);
    if (tally === undefined) {
      this.series.set(value, (tally = new Tally()));
    }
    return tally;
  }

  observe(seconds: number, weight = 1): void {
    this.of().observe(seconds, weight);
  }

  /** The registry calls this at a scrape. */
  get(): { name: string; help: string; type: string; values: Sample[] } {
    const { name, help, type } = this;
    const values = [...this.series].flatMap(([value, tally]) => this.samplesOf(value, tally));
    return { name, help, type, values };
  }

  private samplesOf(value: string, { counts, sum }: Tally): Sample[] {
    const labels = this.label === undefined ? {} : { [this.label]: value };
    let count = 0;
    const buckets = [...counts].map((inBucket, index) => ({
      metricName: `${this.name}_bucket`,
      labels: { ...labels, le: String(BUCKETS[index] ?? '+Inf') },
      value: (count += inBucket),
    }));
    return [
      ...buckets,
      { metricName: `${this.name}_sum`, labels, value: sum },
      { metricName: `${this.name}_count`, labels, value: count },
    ];
  }
}

/** Estimates a quantile from the counts of a `Tally`, the way that `histogram_quantile` does. */
export function quantileOf(counts: readonly number[], share: number): number | null {
  let rank = share * counts.reduce((sum, count) => sum + count, 0);
  if (rank === 0) {
    return null;
  }
  for (const [index, upper] of BUCKETS.entries()) {
    const count = counts[index] ?? 0;
    if (rank <= count) {
      const lower = BUCKETS[index - 1] ?? 0;
      return lower + ((upper - lower) * rank) / count;
    }
    rank -= count;
  }
  return BUCKETS.at(-1)!;
}
