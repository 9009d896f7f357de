import type { Channel, Topic, TopicMessage } from '@parkett/feed';
import type { FixOutbox } from '../outbox/outbox.js';
import { render, renderGroup } from '../wire/encode.js';
import {
  FigureView,
  FixLevelView,
  OrderView,
  readAuction,
  readStatistics,
  STATISTIC_TYPES,
  TradeView,
  type Entry,
  type View,
} from './views.js';

export const ENTRY_TYPES = ['0', '1', '2', ...STATISTIC_TYPES, 'A'];

export interface Wish {
  id: string;
  types: Set<string>;
  /** 0 means all levels. */
  depth: number;
  byOrder: boolean;
  updates: 'none' | 'full' | 'incremental';
}

interface Source {
  topic: Topic;
  view: View;
  shows(entry: Entry): boolean;
}

/** One instrument of a MarketDataRequest: a snapshot once all its topics have come, then changes. */
export class InstrumentWatch {
  private readonly sources: Source[] = [];
  private started = false;
  private snapshotDue = false;
  private closed = false;

  constructor(
    private readonly outbox: FixOutbox,
    private readonly wish: Wish,
    instrument: string,
    /** As the member named it, rendered. */
    private readonly security: string,
  ) {
    const { types, depth, byOrder } = wish;
    const add = <C extends Channel>(
      channel: C,
      covers: string[],
      view: View<C>,
      more = {},
    ): void => {
      const shows = ({ type }: Entry): boolean => channel === 'auction' || types.has(type);
      if (covers.some((type) => types.has(type))) {
        this.sources.push({ topic: { channel, instrument, ...more }, view: view as View, shows });
      }
    };
    if (byOrder) {
      add('orders', ['0', '1'], new OrderView());
    } else {
      add('levels', ['0', '1'], new FixLevelView(), depth > 0 ? { depth } : {});
    }
    add('trades', ['2'], new TradeView());
    add('statistics', STATISTIC_TYPES, new FigureView<'statistics'>(readStatistics));
    add('auction', ['A'], new FigureView<'auction'>(readAuction));
  }

  get listeners(): [Topic, (message: TopicMessage) => void][] {
    return this.sources.map((source) => [source.topic, (message) => this.apply(source, message)]);
  }

  start(): void {
    this.started = true;
    this.sendSnapshot();
  }

  close(): void {
    this.closed = true;
  }

  private apply({ view, shows }: Source, message: TopicMessage): void {
    const changes = view.apply(message)?.filter(shows);
    if (!this.started || changes?.length === 0) {
      return;
    }
    if (changes === undefined && this.wish.updates === 'incremental') {
      this.sendSnapshot();
    } else if (this.wish.updates === 'incremental') {
      const entries = changes!.map(
        ({ action, type, id, fields }) =>
          render({ MDUpdateAction: action, MDEntryType: type, MDEntryID: id }) +
          this.security +
          render(fields),
      );
      this.send('X', renderGroup('NoMDEntries', entries));
    } else if (!this.snapshotDue) {
      // Full refreshes are merged while the member is behind.
      this.snapshotDue = true;
      void this.outbox.sent().then(() => this.sendSnapshot());
    }
  }

  private sendSnapshot(): void {
    this.snapshotDue = false;
    const entries = this.sources
      .flatMap(({ view, shows }) => view.entries().filter(shows))
      .map(({ type, fields }) => render({ MDEntryType: type, ...fields }));
    this.send('W', this.security + renderGroup('NoMDEntries', entries));
  }

  private send(type: string, body: string): void {
    if (!this.closed) {
      this.outbox.sendOnce(type, render({ MDReqID: this.wish.id }) + body);
      this.outbox.endStep();
    }
  }
}
