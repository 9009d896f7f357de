import { pack } from '@parkett/log';
import { allLogs, CONTROL } from '@parkett/machine';
import { buildRelease } from '../support/hosts.js';
import { MemoryBroker } from './memory-broker.js';
import { describeFeed } from './migrated.js';

/** The first release's own code. */
export async function importRelease() {
  const release = buildRelease();
  const source = `
    export { LocalStage, play, scenarioInText } from '@parkett/cli';
    export { PublicState } from '@parkett/feed';
    export { encodeEntry, encodeSnapshot, Replica, unpack } from '@parkett/log';
    export * from '@parkett/protocol';
    export { commandItem, createMachine, LocalVenue } from '@parkett/venue';
    export { encodePublicPage } from './packages/log/src/public/pages.ts';
    export { DeskFlow } from './test/simulation/flows/desks.ts';
    export { RandomFlow } from './test/simulation/random-flow.ts';
    export { Chance } from './test/support/chance.ts';`;
  return { ...(await import(await release.bundle('machines', source))), folder: release.folder };
}

type Write = [stream: string, data: Uint8Array, timeMs?: number];

/** That release's replicas with one partition, and all that they would store, entry by entry. */
export class ReleaseCluster {
  /** Each is an entry, and then its frames and pages. */
  readonly steps: Write[][] = [];
  readonly snapshots = new Map<number, [name: string, data: Uint8Array][]>();
  readonly reports = { 0: [], risk: [], tes: [], enlight: [] };
  private readonly replicas;
  private readonly feed;
  private readonly carried = new Map<string, number>();
  private pages = 0;

  /** `wantsSnapshots` is asked after each entry. */
  constructor(
    private readonly old,
    private readonly wantsSnapshots: (step: number, hasJobInHand: boolean) => boolean,
  ) {
    this.replicas = new Map(
      allLogs(1).map((log) => [log, new old.Replica(old.createMachine(log, 1))]),
    );
    this.feed = new old.PublicState();
  }

  get outboxes() {
    const sent = ({ machine }) => allLogs(1).map((to) => machine.mail.lastSequence(to));
    return Object.fromEntries([...this.replicas].map(([log, replica]) => [log, sent(replica)]));
  }

  get feeds() {
    return [describeFeed(this.feed)];
  }

  /** Applies an entry, and then all that the machines send each other because of it. */
  deliver(log: string, items: unknown[], timeMs: number): void {
    const entries = [[log, { kind: 'notice', items }]];
    for (const [to, entry] of entries) {
      this.apply(to, entry, timeMs);
      for (const [next, outbox] of this.replicas.get(to).machine.mail.outboxes) {
        const key = `${to} ${next}`;
        for (
          let sequence = (this.carried.get(key) ?? 0) + 1;
          sequence <= outbox.lastSequence;
          sequence++
        ) {
          const batch = outbox.batches[sequence - outbox.confirmed - 1];
          entries.push([next, { kind: 'batch', producer: to, sequence, items: batch }]);
          if (sequence % 3 === 0) {
            entries.push([
              to,
              { kind: 'notice', items: [{ kind: 'confirm', sequences: [[next, sequence]] }] },
            ]);
          }
        }
        this.carried.set(key, outbox.lastSequence);
      }
    }
  }

  /** The venue as a kill leaves it: all entries, snapshots from one step, and output up to another. */
  storeWith(snapshotStep: number, outputStep: number): MemoryBroker {
    const broker = new MemoryBroker();
    broker.add('venue', pack([1, { partitions: 1, replicas: 1, streamBytes: 2 ** 30 }]));
    this.steps.forEach(([entry, ...output], step) => {
      [entry, ...(step <= outputStep ? output : [])].forEach((write) => broker.add(...write));
    });
    this.snapshots.get(snapshotStep)?.forEach(([name, data]) => broker.blobs.set(name, data));
    return broker;
  }

  private apply(log: string, entry: object, timeMs: number): void {
    const { old } = this;
    const replica = this.replicas.get(log);
    const data = old.encodeEntry(entry);
    const { frames, pieces, records, firstFrame } = replica.apply({
      position: replica.position + 1,
      timeMs,
      data,
    });
    const writes: Write[] = [
      [`log.${log}`, data, timeMs],
      ...frames.map((frame) => [`events.${log}`, frame]),
    ];
    for (const piece of pieces) {
      writes.push([`feed.${log}`, old.encodePublicPage(1, [piece])]);
      this.feed.apply(old.unpack(piece[3]));
      this.pages++;
    }
    for (const [atMs, , , , events] of log === CONTROL ? [] : records) {
      const shown = events.map((event) => old.presentEvent(old.decodeEvent(event), atMs));
      this.reports[log].push(...shown.map((report) => ({ ...report, frame: firstFrame })));
    }
    const step = this.steps.push(writes) - 1;
    if (this.wantsSnapshots(step, Boolean(replica.machine.task))) {
      const encode = (chunks) => Buffer.concat([...old.encodeSnapshot(1, chunks)]);
      this.snapshots.set(step, [
        [`feed.0/${this.pages}/old`, encode(this.feed.snapshot())],
        ...[...this.replicas].map(([name, one]) => [
          `${name}/${one.position}/${one.frameNumber}/${one.age}/old`,
          encode(one.snapshot()),
        ]),
      ]);
    }
  }
}
