import { repeat, type Context, type Shard } from '@parkett/log';
import { loadsSubject } from '@parkett/machine';
import type { Service } from '@parkett/service';
import { PartitionMachine } from './machine/index.js';

const SAMPLE_MS = 2000;
const KEPT_SAMPLES = 5;
/** Of one process. It bounds the answer, and the series in Prometheus. */
const MAX_PRODUCTS = 100;

interface Sample {
  sinceMs: number;
  counts: Map<string, number>;
}

/** Measures each product's commands a second, over the last ten seconds, and tells a gateway that asks. */
export class ProductLoads {
  /** Standbys measure too, so that a new leader has figures. Oldest first. */
  private readonly samples = new WeakMap<PartitionMachine, Sample[]>();
  private sampledMs: number;
  private readonly stops: (() => void)[];

  constructor(
    private readonly context: Context & Pick<Service['context'], 'broker'>,
    private readonly shard: Shard,
    incarnation: string,
  ) {
    this.sampledMs = context.clock.nowMs();
    this.stops = [
      repeat(context.clock, SAMPLE_MS, () => this.sample()),
      context.broker.serve(loadsSubject(incarnation), async () => this.busiest()),
    ];
  }

  /** In the partitions that this process leads. */
  busiest(): [product: string, perSecond: number][] {
    const loads = new Map<string, number>();
    for (const machine of this.machines(['leader'])) {
      const samples = this.samples.get(machine) ?? [];
      const seconds = (this.sampledMs - (samples[0]?.sinceMs ?? 0)) / 1000;
      for (const [product, count] of samples.flatMap(({ counts }) => [...counts]))
        loads.set(product, (loads.get(product) ?? 0) + count / seconds);
    }
    return [...loads].sort(([, a], [, b]) => b - a).slice(0, MAX_PRODUCTS);
  }

  stop(): void {
    this.stops.forEach((stop) => stop());
  }

  private machines(states: string[]): PartitionMachine[] {
    return this.shard
      .replicas()
      .filter(({ state }) => states.includes(state))
      .map(({ log }) => this.shard.runnerOf(log)?.host.replica?.machine)
      .filter((machine) => machine instanceof PartitionMachine);
  }

  private sample(): void {
    const sinceMs = this.sampledMs;
    this.sampledMs = this.context.clock.nowMs();
    for (const machine of this.machines(['leader', 'standby'])) {
      const sample = { sinceMs, counts: machine.takeCommandCounts() };
      const before = this.samples.get(machine);
      // The first counts hold all that the replica has caught up with.
      this.samples.set(machine, before ? [...before, sample].slice(-KEPT_SAMPLES) : []);
    }
  }
}
