import {
  decodeEntry,
  Follower,
  inputStream,
  messageOf,
  NEWEST_VERSION,
  Replica,
  systemClock,
  type NatsBroker,
  type Stored,
} from '@parkett/log';
import { decodeEvent, presentEvent, type MarketEvent, type VenueEvent } from '@parkett/protocol';
import { partitionLogs, PartitionMachine, type EventRecord } from '@parkett/venue';
import { onCleanUp } from './processes.js';

const QUIET = { info: () => {}, warn: () => {}, error: () => {} };

/** A single process that is fed the same logs from their start, and never stops or snapshots. */
export class Reference {
  readonly trades: VenueEvent[] = [];
  /** Since the last audit. */
  readonly events: { timeMs: number; event: MarketEvent }[] = [];
  private readonly followers: Follower[];
  private failure: string | undefined;

  constructor(broker: NatsBroker, partitions: number) {
    const context = { broker, clock: systemClock, logger: QUIET };
    this.followers = partitionLogs(partitions).map((log) => {
      const replica = new Replica(new PartitionMachine());
      return new Follower(context, {
        stream: inputStream(log),
        from: 1,
        onStored: (stored) => this.apply(replica, stored),
        onFailure: (error) => (this.failure = messageOf(error)),
      });
    });
    onCleanUp(() => this.followers.forEach((follower) => follower.stop()));
  }

  async catchUp(): Promise<void> {
    await Promise.all(this.followers.map((follower) => follower.catchUp()));
    if (this.failure !== undefined) {
      throw new Error(`the single process could not follow the log: ${this.failure}`);
    }
  }

  private apply(replica: Replica, stored: Stored): void {
    const entry = decodeEntry(stored.data);
    // The build that a test upgrades to has a higher number, but the same rules.
    const known = entry.kind === 'version' ? { ...entry, version: NEWEST_VERSION } : entry;
    const records = (replica.apply(stored, known)?.records ?? []) as EventRecord[];
    for (const [timeMs, , , , events] of records) {
      for (const event of events.map(decodeEvent)) {
        this.events.push({ timeMs, event });
        if (event.event === 'trade') {
          this.trades.push(presentEvent(event, timeMs));
        }
      }
    }
  }
}
