import { Shard, type Announcement, type Context } from '@parkett/log';
import { ControlDuties } from './control/control-duties.js';
import type { ControlMachine } from './control/control-machine.js';
import { CONTROL, partitionLogs } from './logs.js';
import { createMachine } from './machines.js';
import { recordedUpTo } from './store/trade-record.js';

export interface MatcherOptions {
  identity: Omit<Announcement, 'timeoutMs'>;
  partitions: number;
  snapshotEvery: number;
  retain: number;
  makeSecret(): string;
  onFailure(log: string, error: unknown): void;
}

/** A shard of the partitions and the control log, with the control leader's duties. */
export class Matcher {
  readonly shard: Shard;
  private duties: ControlDuties | undefined;

  constructor(
    private readonly context: Context,
    private readonly options: MatcherOptions,
  ) {
    const { identity, partitions, snapshotEvery, retain, onFailure } = options;
    const firstFrameNeeded = async (log: string): Promise<number> =>
      log === CONTROL ? Infinity : (await recordedUpTo(context, Number(log))).frame;
    this.shard = new Shard(context, {
      identity,
      groups: [[CONTROL], partitionLogs(partitions)],
      forwarders: [CONTROL],
      retention: { snapshotEvery, retain, firstFrameNeeded },
      createMachine: (log) => createMachine(log, partitions),
      onApplied: (log) => (log === CONTROL ? this.currentDuties()?.forward() : undefined),
      onFailure,
    });
    this.shard.presence.onChange(() => this.currentDuties()?.look());
  }

  async stop(): Promise<void> {
    await this.shard.leave();
    this.duties?.stop();
  }

  private currentDuties(): ControlDuties | undefined {
    const steward = this.shard.stewardOf(CONTROL);
    const machine = steward?.leading ? steward.host.replica?.machine : undefined;
    const state = (machine as ControlMachine | undefined)?.state;
    if (state !== this.duties?.state) {
      this.duties?.stop();
      const { presence } = this.shard;
      this.duties =
        state && new ControlDuties(this.context, state, presence, this.options.makeSecret);
      this.duties?.forward();
    }
    return this.duties;
  }
}
