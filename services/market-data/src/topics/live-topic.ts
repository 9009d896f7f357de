import type { Changes, FeedMessage, InstrumentState, Topic } from '@parkett/feed';
import { formatTime } from '@parkett/schema';
import type { InstrumentDirectory } from '../directory.js';
import { EncodedMessage } from './encoded-message.js';
import { UNMERGEABLE, VIEWS, type View } from './views.js';

export interface Recipient {
  sendUpdate(topic: LiveTopic, encoded: EncodedMessage): void;
  /** It is to get a snapshot, as soon as it can take one, and no update until then. */
  needSnapshot(topic: LiveTopic): void;
}

/** A topic that has subscribers. It makes each message once for them all. */
export class LiveTopic {
  readonly recipients = new Set<Recipient>();
  readonly mergeable: boolean;
  /** On a test venue: so many of the next updates reach nobody. */
  toLose = 0;
  /** Made with the first snapshot. */
  private view: View | undefined;
  private lastSnapshot: EncodedMessage | undefined;
  private sequence = 0;

  constructor(
    readonly topic: Topic,
    private state: InstrumentState,
    private readonly directory: InstrumentDirectory,
  ) {
    this.mergeable = !UNMERGEABLE.has(topic.channel);
  }

  /** The instrument's id, which the topic may name by its mnemonic. */
  get instrument(): string {
    return this.state.id;
  }

  /** All of the instrument's changes must have been published. */
  snapshot(): EncodedMessage {
    this.view ??= VIEWS[this.topic.channel](this.state, this.topic, this.directory);
    return (this.lastSnapshot ??= this.wrap('snapshot', this.view.snapshot()));
  }

  publish(changes: Changes): void {
    for (const data of this.view?.updates(changes) ?? []) {
      this.sequence++;
      this.lastSnapshot = undefined;
      if (this.toLose > 0) {
        this.toLose--;
        continue;
      }
      const encoded = this.wrap('update', data);
      for (const recipient of this.recipients) recipient.sendUpdate(this, encoded);
    }
  }

  /** Goes on from a state that does not follow from the last. */
  restart(state: InstrumentState): void {
    this.state = state;
    this.view = this.lastSnapshot = undefined;
    this.sequence++;
    for (const recipient of this.recipients) recipient.needSnapshot(this);
  }

  private wrap(event: 'snapshot' | 'update', data: unknown): EncodedMessage {
    const time = formatTime(this.state.timeMs);
    return new EncodedMessage({
      event,
      ...this.topic,
      sequence: this.sequence,
      time,
      data,
    } as FeedMessage);
  }
}
