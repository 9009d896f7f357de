import { Changes, keyOf, type FeedTrade, type InstrumentState, type Topic } from '@parkett/feed';
import { stopwatchMs, type Clock } from '@parkett/log';
import type { InstrumentDirectory } from '../directory.js';
import { LiveTopic, type Recipient } from './live-topic.js';

/** Sends what has gathered for it in one write. */
export interface Flushable {
  flush(): void;
}

/**
 * Tells subscribers of changes, in rounds. A round that took long is followed by a rest as long, in
 * which changes gather. So more subscribers make larger messages, and never a growing queue.
 */
export class Hub {
  /** By instrument and key. */
  private readonly topics = new Map<string, Map<string, LiveTopic>>();
  /** The instruments whose single orders someone follows. */
  private readonly withOrders = new Set<string>();
  private readonly changed = new Set<InstrumentState>();
  private readonly unflushed = new Set<Flushable>();
  private readonly afterRound: (() => void)[] = [];
  private scheduled = false;
  private restUntilMs = 0;

  constructor(
    private readonly directory: InstrumentDirectory,
    private readonly clock: Clock,
  ) {}

  join(topic: Topic, state: InstrumentState, recipient: Recipient): LiveTopic {
    const topics = this.topics.get(state.id) ?? new Map<string, LiveTopic>();
    this.topics.set(state.id, topics);
    let live = topics.get(keyOf(topic));
    if (!live) {
      topics.set(keyOf(topic), (live = new LiveTopic(topic, state, this.directory)));
      this.noteTopics(state.id, topics);
      this.publish(state);
    }
    live.recipients.add(recipient);
    return live;
  }

  leave({ topic, instrument, recipients }: LiveTopic, recipient: Recipient): void {
    if (!recipients.delete(recipient) || recipients.size > 0) return;
    const topics = this.topics.get(instrument)!;
    topics.delete(keyOf(topic));
    this.noteTopics(instrument, topics);
    if (topics.size > 0) return;
    this.topics.delete(instrument);
    this.directory.get(instrument)!.changes = undefined;
  }

  /** `onSent` is called once the subscribers have been told. */
  noteChanges(states: Iterable<InstrumentState>, onSent?: () => void): void {
    for (const state of states) {
      if ((this.directory.get(state.id) ?? state) !== state) this.replace([state]);
      else this.directory.enter(state);
      if (state.changes) this.changed.add(state);
    }
    if (onSent) this.afterRound.push(onSent);
    this.schedule();
  }

  noteOffBook(instrument: string, trade: FeedTrade): void {
    this.directory.addOffBook(instrument, trade);
    const state = this.directory.get(instrument);
    state?.changes?.trades.push(trade);
    if (state) this.noteChanges([state]);
  }

  /** Takes states that were loaded afresh, or have come from another partition. Their subscribers get snapshots. */
  replace(states: Iterable<InstrumentState>): void {
    for (const state of states) {
      const old = this.directory.get(state.id);
      // At a start, the feed that an instrument has left may be read after its new one.
      if (old && old.move > state.move) continue;
      if (old && this.changed.has(old)) this.publish(old);
      this.directory.enter(state);
      this.topics.get(state.id)?.forEach((topic) => topic.restart(state));
      this.publish(state);
    }
  }

  /** Brings an instrument's topics up to date ahead of the next round, as a snapshot needs. */
  publishNow(instrument: string): void {
    const state = this.directory.get(instrument)!;
    if (this.changed.has(state)) this.publish(state);
  }

  lose(count: number): void {
    for (const topics of this.topics.values()) topics.forEach((topic) => (topic.toLose = count));
  }

  flushSoon(flushable: Flushable): void {
    this.unflushed.add(flushable);
    this.schedule();
  }

  private noteTopics(instrument: string, topics: Map<string, LiveTopic>): void {
    const wanted = [...topics.values()].some(({ topic }) => topic.channel === 'orders');
    if (wanted) this.withOrders.add(instrument);
    else this.withOrders.delete(instrument);
  }

  private publish(state: InstrumentState): void {
    this.changed.delete(state);
    const topics = this.topics.get(state.id);
    if (!topics) return;
    const { changes } = state;
    state.changes = new Changes(this.withOrders.has(state.id));
    if (changes) topics.forEach((topic) => topic.publish(changes));
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    const restMs = this.restUntilMs - stopwatchMs(this.clock);
    if (restMs >= 1) this.clock.after(restMs, () => this.round());
    else setImmediate(() => this.round());
  }

  private round(): void {
    const startMs = stopwatchMs(this.clock);
    for (const state of this.changed) this.publish(state);
    for (const flushable of this.unflushed) flushable.flush();
    this.unflushed.clear();
    this.afterRound.splice(0).forEach((onSent) => onSent());
    this.scheduled = false;
    this.restUntilMs = 2 * stopwatchMs(this.clock) - startMs;
  }
}
