import { createMachine } from '@parkett/launcher/machines';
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
import { reportingLogs } from '@parkett/machine';
import type { PartitionMachine } from '@parkett/matcher/machine';
import {
  definedOnly,
  isDesk,
  presentEvent,
  readOutput,
  SIDES,
  type MarketEvent,
  type PublicTrade,
} from '@parkett/schema';
import { onCleanUp } from './processes.js';

const QUIET = { info: () => {}, warn: () => {}, error: () => {} };

/** A single process that is fed the same logs from their start, and never stops or snapshots. */
export class Reference {
  /** The partitions', since the last audit. */
  readonly events: { timeMs: number; event: MarketEvent }[] = [];
  readonly deskEvents: { timeMs: number; event: MarketEvent }[] = [];
  readonly deskAnswers: { session: number; requestId: unknown }[] = [];
  private readonly trades: PublicTrade[] = [];
  private readonly replicas = new Map<string, Replica>();
  private readonly followers: Follower[] = [];
  private failure: string | undefined;

  constructor(
    private readonly broker: NatsBroker,
    private readonly firstPartitions: number,
  ) {
    this.follow(firstPartitions);
    onCleanUp(() => this.followers.forEach((follower) => follower.stop()));
  }

  /** Takes up those of so many partitions that it does not read yet. */
  follow(partitions: number): void {
    const context = { broker: this.broker, clock: systemClock, logger: QUIET };
    for (const log of reportingLogs(partitions).filter((one) => !this.replicas.has(one))) {
      const replica = new Replica(createMachine(log, this.firstPartitions));
      this.replicas.set(log, replica);
      const follower = new Follower(context, {
        stream: inputStream(log),
        from: 1,
        onStored: (stored) => this.apply(log, replica, stored),
        onFailure: (error) => (this.failure = messageOf(error)),
      });
      this.followers.push(follower);
    }
  }

  async catchUp(): Promise<void> {
    await Promise.all(this.followers.map((follower) => follower.catchUp()));
    // An instrument that has moved has events in several logs.
    this.events.sort((a, b) => a.timeMs - b.timeMs);
    this.trades.sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
    if (this.failure !== undefined) {
      throw new Error(`the single process could not follow the log: ${this.failure}`);
    }
  }

  /** The trades as the record must show them, after all reversals and changes. */
  correctedTrades(): PublicTrade[] {
    const trades = structuredClone(this.trades);
    const byId = new Map(trades.map((trade) => [trade.tradeId, trade]));
    const events = this.deskEvents.map(({ event, timeMs }) => presentEvent(event, timeMs));
    for (const event of events) {
      if (event.event === 'trade-reversed') byId.get(event.tradeId)!.reversed = true;
      if (event.event !== 'trade-changed') continue;
      const trade = byId.get(event.tradeId)!;
      for (const side of SIDES) {
        const { account, settlementAccount, orderNumber, text } = event[side]!;
        trade[side] = definedOnly({
          ...trade[side]!,
          account,
          settlementAccount,
          orderNumber,
          text,
        });
      }
    }
    return trades;
  }

  /** EnLight has a timer for as long as an RFQ lasts. Other logs have one for the end of the day. */
  hasOpenRfqs(): boolean {
    return this.replicas.get('enlight')!.machine.nextTimerMs() !== undefined;
  }

  private apply(log: string, replica: Replica, stored: Stored): void {
    const entry = decodeEntry(stored.data);
    // The build that a test upgrades to has a higher number, but the same rules.
    const known = entry.kind === 'version' ? { ...entry, version: NEWEST_VERSION } : entry;
    const applied = replica.apply(stored, known);
    const { names } = replica.machine as PartitionMachine;
    const groups = applied ? readOutput(applied.body, names) : [];
    for (const { timeMs, session, requestId, answer, events } of groups) {
      if (isDesk(log) && answer >= 0) {
        this.deskAnswers.push({ session, requestId });
      }
      for (const event of events) {
        (isDesk(log) ? this.deskEvents : this.events).push({ timeMs, event });
        if (event.event === 'trade') {
          this.trades.push(presentEvent(event, timeMs) as PublicTrade);
        }
      }
    }
  }
}
