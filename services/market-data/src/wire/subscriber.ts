import { FEED_HEARTBEAT_MS, keyOf, type FeedRejectReason, type Topic } from '@parkett/feed';
import { stopwatchMs, type Clock } from '@parkett/log';
import { Rejection } from '@parkett/schema';
import { refuseUnknown, type InstrumentDirectory } from '../directory.js';
import { EncodedMessage } from '../topics/encoded-message.js';
import type { Hub } from '../topics/hub.js';
import type { LiveTopic, Recipient } from '../topics/live-topic.js';
import { decodeCommands, readCommand, topicFieldsOf } from './commands.js';
import type { SendBuffer } from './send-buffer.js';

const MAX_SUBSCRIPTIONS = 10_000;
/** Enough to end all subscriptions and make as many new ones. */
const MAX_COMMANDS_PER_BEAT = 2 * MAX_SUBSCRIPTIONS;
const MAX_BEHIND_MS = 60_000;
/** After this much work on its snapshots, a subscriber waits four times as long for more. */
const SNAPSHOT_SLICE_MS = 10;
const SNAPSHOT_REST_FACTOR = 4;

const HEARTBEAT = new EncodedMessage({ event: 'heartbeat' });

/** One connection's subscriptions. */
export class Subscriber implements Recipient {
  private readonly topics = new Map<string, LiveTopic>();
  /** Those that get a snapshot next: new ones, and those whose updates it was too slow for. */
  private readonly stale = new Set<LiveTopic>();
  /** Subscriptions to instruments that may be just about to be listed. */
  private readonly waiting = new Set<string>();
  private commandsInBeat = 0;
  private behindMs = 0;
  private snapshotWorkMs = 0;
  private snapshotsDue = false;

  constructor(
    readonly sendBuffer: SendBuffer,
    private readonly hub: Hub,
    private readonly directory: InstrumentDirectory,
    private readonly clock: Clock,
  ) {}

  receive(data: Buffer, binary: boolean): void {
    if (this.sendBuffer.closed) return;
    const commands = decodeCommands(data, binary);
    this.commandsInBeat += commands instanceof Rejection ? 1 : Math.max(commands.length, 1);
    if (this.commandsInBeat > MAX_COMMANDS_PER_BEAT) {
      const message = `a connection may give ${MAX_COMMANDS_PER_BEAT} commands a second`;
      return this.sendBuffer.close('throttled', message);
    }
    if (commands instanceof Rejection) return this.reject(commands, {});
    for (const raw of commands) {
      const command = readCommand(raw);
      if (command instanceof Rejection) {
        this.reject(command, topicFieldsOf(raw));
        continue;
      }
      const { op, ...topic } = command;
      if (op === 'subscribe') this.subscribe(topic);
      else this.unsubscribe(topic);
    }
  }

  sendUpdate(topic: LiveTopic, encoded: EncodedMessage): void {
    if (this.stale.has(topic)) return;
    if (topic.mergeable && this.sendBuffer.isBehind) this.stale.add(topic);
    else this.sendBuffer.send(encoded);
  }

  needSnapshot(topic: LiveTopic): void {
    this.stale.add(topic);
    this.sendSnapshotsSoon();
  }

  sendSnapshotsSoon(): void {
    if (this.stale.size === 0 || this.snapshotsDue) return;
    this.snapshotsDue = true;
    setImmediate(() => this.sendSnapshots());
  }

  /** Runs once a second. */
  beat(): void {
    const { sendBuffer } = this;
    this.commandsInBeat = this.snapshotWorkMs = 0;
    this.behindMs = sendBuffer.isBehind ? this.behindMs + FEED_HEARTBEAT_MS : 0;
    if (this.behindMs > MAX_BEHIND_MS)
      sendBuffer.cutOff(`it has been behind for ${MAX_BEHIND_MS / 1000} s`);
    if (sendBuffer.closed) return this.end();
    if (!sendBuffer.hasSent && sendBuffer.unsentBytes === 0) sendBuffer.send(HEARTBEAT);
    sendBuffer.hasSent = false;
    this.sendSnapshotsSoon();
  }

  end(): void {
    this.sendBuffer.closed = true;
    for (const topic of this.topics.values()) this.hub.leave(topic, this);
    this.topics.clear();
    this.stale.clear();
    this.waiting.clear();
  }

  private subscribe(topic: Topic): void {
    const key = keyOf(topic);
    if (this.waiting.has(key)) return;
    if (!this.topics.has(key) && this.topics.size + this.waiting.size >= MAX_SUBSCRIPTIONS) {
      const message = `a connection may have ${MAX_SUBSCRIPTIONS} subscriptions`;
      return this.reject(new Rejection('limit-reached', message), topic);
    }
    const known = this.topics.get(key);
    if (known) return this.needSnapshot(known);
    const state = this.directory.get(topic.instrument);
    if (!state) return void this.subscribeOnceListed(topic, key);
    const live = this.hub.join(topic, state, this);
    this.topics.set(key, live);
    this.needSnapshot(live);
  }

  private async subscribeOnceListed(topic: Topic, key: string): Promise<void> {
    this.waiting.add(key);
    const state = await this.directory.waitFor(topic.instrument);
    if (!this.waiting.delete(key)) return;
    if (state) this.subscribe(topic);
    else this.reject(refuseUnknown(topic.instrument), topic);
  }

  private unsubscribe(topic: Topic): void {
    const key = keyOf(topic);
    const live = this.topics.get(key);
    this.waiting.delete(key);
    this.topics.delete(key);
    if (live) {
      this.stale.delete(live);
      this.hub.leave(live, this);
    }
    this.sendBuffer.tell({ event: 'unsubscribed', ...topic });
  }

  private sendSnapshots(): void {
    this.snapshotsDue = false;
    for (const live of this.stale) {
      // Once the socket has drained, this runs again.
      if (!this.sendBuffer.hasRoom || this.sendBuffer.closed) return;
      this.hub.publishNow(live.instrument);
      const startMs = stopwatchMs(this.clock);
      this.sendBuffer.send(live.snapshot());
      this.stale.delete(live);
      this.snapshotWorkMs += stopwatchMs(this.clock) - startMs;
      if (this.snapshotWorkMs < SNAPSHOT_SLICE_MS) continue;
      const restMs = this.snapshotWorkMs * SNAPSHOT_REST_FACTOR;
      this.snapshotWorkMs = 0;
      this.snapshotsDue = true;
      this.clock.after(restMs, () => this.sendSnapshots());
      return;
    }
  }

  private reject({ reason, message }: Rejection, topic: Partial<Topic>): void {
    this.sendBuffer.tell({
      event: 'rejected',
      reason: reason as FeedRejectReason,
      message,
      ...topic,
    });
  }
}
