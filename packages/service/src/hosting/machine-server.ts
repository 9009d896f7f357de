import {
  encodeNotice,
  inputStream,
  marketTimeMs,
  repeat,
  Shard,
  type Announcement,
  type Context,
  type Machine,
  type MemoryState,
  type Presence,
  type Replica,
} from '@parkett/log';
import { OutboxRelay, RELAY_PAUSE, type VenueMachine } from '@parkett/machine';
import { firstFrameNeeded } from '@parkett/store';
import { serveQueries } from './serve-queries.js';

/** What a service says about the logs that it hosts. */
export interface MachineRole {
  /** Its logs. Those of each group are spread evenly over the role's processes. */
  groups: string[][];
  /** The same, once the venue has so many partitions. */
  groupsOf?(partitions: number): string[][];
  /** A standby takes over after this much silence. */
  timeoutMs: number;
  /** How often a leader writes notices. It is a multiple of the heartbeat, so they cause no wake-up. */
  noticeMs: number;
  /** Its frames are broadcast only once they are stored. */
  storesFirst: boolean;
  createMachine(log: string): VenueMachine;
  /** For whom these machines leave no room for more orders. */
  memoryOf?(machines: Machine[]): MemoryState;
  /** What a leader is to write into its log now, because only the outside knows it. */
  notices?(machine: VenueMachine, presence: Presence, nowMs: number): unknown[];
}

export interface MachineServerOptions {
  identity: Omit<Announcement, 'timeoutMs'>;
  snapshotEvery: number;
  retain: number;
  listenMs?: number;
  onFailure(log: string, error: unknown): void;
}

/** A process that hosts its role's logs, and does a leader's duties for those that it leads. */
export class MachineServer {
  readonly shard: Shard;
  private readonly logs: string[] = [];
  private readonly relays = new Map<string, OutboxRelay>();
  /** Set while the relays are paused. */
  private cancelPause: (() => void) | undefined;
  private readonly stops: (() => void)[];

  constructor(
    private readonly context: Context,
    private readonly role: MachineRole,
    { identity, snapshotEvery, retain, listenMs, onFailure }: MachineServerOptions,
  ) {
    const { groups, timeoutMs } = role;
    this.shard = new Shard(context, {
      identity: { ...identity, timeoutMs },
      groups,
      listenMs,
      retention: {
        snapshotEvery,
        retain,
        firstFrameNeeded: (log) => firstFrameNeeded(context, log),
      },
      storesFirst: role.storesFirst,
      createMachine: role.createMachine,
      memoryOf: (machines) => role.memoryOf?.(machines) ?? {},
      onProgress: (log) => this.forward(log),
      onFailure,
    });
    this.stops = [
      repeat(context.clock, role.noticeMs, () => this.writeNotices()),
      context.broker.listen(RELAY_PAUSE, (durationMs) => this.pauseRelays(durationMs as number)),
    ];
    this.serve(groups, identity.incarnation);
    this.shard.presence.onMorePartitions(0, (partitions) => {
      const grown = role.groupsOf?.(partitions) ?? [];
      if (grown.flat().length <= this.logs.length) return;
      this.serve(grown, identity.incarnation);
      this.shard.setGroups(grown);
    });
  }

  writeNotices(): void {
    this.logs.forEach((log) => this.writeNotice(log));
  }

  async stop(): Promise<void> {
    await this.shard.leave();
    this.stops.forEach((stop) => stop());
    this.relays.forEach((relay) => relay.stop());
  }

  private serve(groups: string[][], incarnation: string): void {
    for (const log of groups.flat().filter((one) => !this.logs.includes(one))) {
      this.logs.push(log);
      this.stops.push(serveQueries(this.context, log, incarnation, () => this.ledReplica(log)));
    }
  }

  private ledReplica(log: string): Replica<VenueMachine> | undefined {
    const runner = this.shard.runnerOf(log);
    return runner?.leading ? (runner.host.replica as Replica<VenueMachine> | undefined) : undefined;
  }

  private forward(log: string): void {
    const relay = this.relayOf(log);
    if (this.cancelPause === undefined) relay?.forward();
  }

  private pauseRelays(durationMs: number): void {
    this.cancelPause?.();
    this.cancelPause = this.context.clock.after(durationMs, () => {
      this.cancelPause = undefined;
      this.logs.forEach((log) => this.forward(log));
    });
  }

  private relayOf(log: string): OutboxRelay | undefined {
    const outboxes = this.ledReplica(log)?.machine.outboxes;
    if (outboxes !== this.relays.get(log)?.outboxes) {
      this.relays.get(log)?.stop();
      this.relays.delete(log);
      if (outboxes !== undefined) {
        this.relays.set(log, new OutboxRelay(this.context, log, outboxes));
      }
    }
    return this.relays.get(log);
  }

  /** A notice that gets lost is made again the next time. */
  private writeNotice(log: string): void {
    const { broker, clock } = this.context;
    if (this.cancelPause) return;
    const machine = this.ledReplica(log)?.machine;
    const items: unknown[] = this.relayOf(log)?.confirmations() ?? [];
    if (machine && this.role.notices) {
      items.push(...this.role.notices(machine, this.shard.presence, marketTimeMs(clock)));
    }
    if (items.length > 0) {
      broker.append(inputStream(log), encodeNotice(items)).catch(() => {});
    }
  }
}
