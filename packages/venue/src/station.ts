import {
  encodeNotice,
  inputStream,
  repeat,
  Shard,
  type Announcement,
  type Context,
  type Machine,
} from '@parkett/log';
import { ControlMachine } from './control/control-machine.js';
import { lostGateways, newSecret } from './control/notices.js';
import { CONTROL, partitionLogs } from './logs.js';
import { createMachine } from './machines.js';
import type { MailingMachine } from './mail/mail.js';
import { Postman } from './mail/postman.js';
import { PartitionMachine } from './partition/partition-machine.js';
import { firstFrameNeeded } from './store/trade-record.js';

/** A standby takes over after this much silence. Desks can wait longer, and so beat less often. */
const MATCHER_TIMEOUT_MS = 540;
const DESK_TIMEOUT_MS = 1200;
/** Notices are written on a beat of the process, so that it need not wake for them. */
const MATCHER_NOTICE_MS = 270;
const DESK_NOTICE_MS = 250;

export interface StationOptions {
  /** Its role is `matcher`, or the name of a desk. */
  identity: Omit<Announcement, 'timeoutMs'>;
  partitions: number;
  snapshotEvery: number;
  retain: number;
  /** In all its books, standbys' too. From this many on, gateways send it no new orders. */
  maxOpenOrders?: number;
  makeSecret(): string;
  onFailure(log: string, error: unknown): void;
}

export function openOrdersOf(machines: Machine[]): number {
  return machines.reduce(
    (sum, one) => sum + (one instanceof PartitionMachine ? one.openOrders : 0),
    0,
  );
}

/** A process that hosts its role's logs, and does a leader's duties for those that it leads. */
export class Station {
  readonly shard: Shard;
  private readonly logs: string[];
  private readonly postmen = new Map<string, Postman>();
  private readonly stopNotices: () => void;

  constructor(
    private readonly context: Context,
    private readonly options: StationOptions,
  ) {
    const { identity, partitions, snapshotEvery, retain, onFailure } = options;
    const isMatcher = identity.role === 'matcher';
    const groups = isMatcher ? [[CONTROL], partitionLogs(partitions)] : [[identity.role]];
    this.logs = groups.flat();
    this.shard = new Shard(context, {
      identity: { ...identity, timeoutMs: isMatcher ? MATCHER_TIMEOUT_MS : DESK_TIMEOUT_MS },
      groups,
      retention: {
        snapshotEvery,
        retain,
        firstFrameNeeded: (log) => firstFrameNeeded(context, log),
      },
      // Sessions and queries go on while a desk is down, so they must find all that it has told.
      storesFirst: !isMatcher,
      createMachine: (log) => createMachine(log, partitions),
      fillMemory: (machines) => openOrdersOf(machines) >= (options.maxOpenOrders ?? Infinity),
      onProgress: (log) => this.postmanOf(log)?.carry(),
      onFailure,
    });
    const writeAll = (): void => this.logs.forEach((log) => this.writeNotices(log));
    this.stopNotices = repeat(
      context.clock,
      isMatcher ? MATCHER_NOTICE_MS : DESK_NOTICE_MS,
      writeAll,
    );
  }

  async stop(): Promise<void> {
    await this.shard.leave();
    this.stopNotices();
    this.postmen.forEach((postman) => postman.stop());
  }

  private ledMachine(log: string): MailingMachine | undefined {
    const steward = this.shard.stewardOf(log);
    return steward?.leading ? (steward.host.replica?.machine as MailingMachine) : undefined;
  }

  private postmanOf(log: string): Postman | undefined {
    const mail = this.ledMachine(log)?.mail;
    if (mail !== this.postmen.get(log)?.mail) {
      this.postmen.get(log)?.stop();
      this.postmen.delete(log);
      if (mail !== undefined) {
        this.postmen.set(log, new Postman(this.context, log, mail));
      }
    }
    return this.postmen.get(log);
  }

  /** A notice that gets lost is made again the next time. */
  private writeNotices(log: string): void {
    const { broker, clock } = this.context;
    const machine = this.ledMachine(log);
    const items: unknown[] = this.postmanOf(log)?.confirmations() ?? [];
    if (machine instanceof ControlMachine) {
      items.push(...newSecret(machine.state, clock.nowMs(), this.options.makeSecret));
      items.push(...lostGateways(machine.state, this.shard.presence));
    }
    if (items.length > 0) {
      broker.append(inputStream(log), encodeNotice(items)).catch(() => {});
    }
  }
}
