import { deskRole } from '@parkett/desk';
import { Gateway } from '@parkett/gateway';
import { createMachine } from '@parkett/launcher/machines';
import { messageOf, NEWEST_VERSION, Presence } from '@parkett/log';
import { matcherRole } from '@parkett/matcher';
import { RecordServer, shareOf } from '@parkett/post-trade';
import { isDesk } from '@parkett/schema';
import { MachineServer } from '@parkett/service';
import type { FeedReader } from '@parkett/store';
import { Registry } from 'prom-client';
import { MemoryStore } from './memory-store.js';
import { startFeedReaders, type Shown } from './sim-feed.js';
import { SimProcess } from './sim-process.js';
import { SimRecord } from './sim-record.js';
import type { World } from './world.js';

/** At the start, and at the most. */
export const PARTITIONS = 2;
export const MAX_PARTITIONS = 4;
export const OPERATOR_TOKEN = 'operator';

export interface Node {
  id: string;
  process: SimProcess;
  server?: MachineServer;
  gateway?: Gateway;
  recordServer?: RecordServer;
  /** By partition. */
  feeds?: FeedReader[];
}

/** The venue's real matchers, desks, gateways, post-trade and feed readers, each in a simulated process. */
export class SimCluster {
  readonly store: MemoryStore;
  readonly record = new SimRecord();
  readonly nodes = new Map<string, Node>();
  /** Failures that no fault of the simulation excuses. */
  readonly alarms: string[] = [];
  readonly shown: Shown[] = [];
  /** What the manifest would say. */
  partitions = PARTITIONS;
  private starts = 0;
  private readonly snapshotEvery: number;

  constructor(private readonly world: World) {
    this.store = new MemoryStore(world);
    this.snapshotEvery = world.chance.between(10, 120);
    const counts = {
      matcher: world.chance.between(1, 3),
      risk: world.chance.between(1, 2),
      tes: world.chance.between(1, 2),
      enlight: world.chance.between(1, 2),
      gateway: world.chance.between(1, 2),
      'post-trade': world.chance.between(1, 2),
      'market-data': world.chance.between(1, 2),
    };
    for (const [role, count] of Object.entries(counts)) {
      for (let number = 1; number <= count; number++) {
        this.start(`${role} ${number}`);
      }
    }
  }

  living(): Node[] {
    return [...this.nodes.values()].filter(({ process }) => !process.dead);
  }

  crash(node: Node, downMs: number): void {
    if (!node.process.dead) {
      node.process.dead = true;
      this.world.after(downMs, () => this.start(node.id));
    }
  }

  private start(id: string): void {
    const node: Node = { id, process: new SimProcess(this.world, this.store) };
    const { context } = node.process;
    const { partitions } = this;
    const counts = { partitions, firstPartitions: PARTITIONS };
    const role = id.split(' ')[0]!;
    const incarnation = `start ${++this.starts}`;
    const identity = { role, id, incarnation, pid: 0, metrics: '', version: NEWEST_VERSION };
    const alarm = (error: unknown) => void this.alarms.push(`${id}: ${messageOf(error)}`);
    this.nodes.set(id, node);

    if (role === 'matcher' || isDesk(role)) {
      const makeSecret = () => String(this.world.chance.between(1, 1e9));
      const hosted = isDesk(role)
        ? deskRole(role, () => createMachine(role, PARTITIONS))
        : matcherRole({ ...counts, maxOpenOrders: Infinity, makeSecret });
      node.server = new MachineServer(context, hosted, {
        identity,
        snapshotEvery: this.snapshotEvery,
        retain: 0,
        onFailure: (_, error) => alarm(error),
      });
    } else if (role === 'market-data') {
      // Some have no reader of the other feeds at hand, like a process for some partitions.
      const isWhole = this.world.chance.percent(60);
      node.feeds = startFeedReaders(
        context,
        MAX_PARTITIONS,
        incarnation,
        this.shown,
        alarm,
        isWhole,
      );
    } else if (role === 'gateway') {
      // A gateway that falls behind the trimming ends itself, and is started again.
      const fail = (error: unknown) =>
        /trimmed/.test(messageOf(error)) ? this.crash(node, 100) : alarm(error);
      const settings = { throttle: 0 };
      const registry = new Registry();
      const service = { context, identity, ...counts, settings, registry, fail };
      node.gateway = new Gateway(service as unknown as ConstructorParameters<typeof Gateway>[0]);
      node.gateway.start(id, OPERATOR_TOKEN).catch(alarm);
    } else {
      const presence = new Presence(context, () => ({ ...identity, timeoutMs: 3000 }));
      const recordServer = (node.recordServer = new RecordServer(context, {
        ...counts,
        shelf: this.record.shelfFor((operation) => node.process.call(operation)),
        share: () => shareOf(presence, identity),
        fileRows: this.world.chance.between(5, 200),
        fileAfterMs: this.world.chance.between(100, 5000),
      }));
      presence.onMorePartitions(partitions, (more) => recordServer.grow(more));
      recordServer.run().catch(alarm);
      const alive = () => !node.process.dead;
      this.world.responders.push({ alive, answer: (question) => recordServer.answer(question) });
    }
  }
}
