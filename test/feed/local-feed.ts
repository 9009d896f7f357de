import {
  CHANNELS,
  LevelBook,
  OrderBook,
  PublicState,
  type InstrumentState,
  type Topic,
} from '@parkett/feed';
import { Hub, InstrumentDirectory } from '@parkett/market-data';
import { LocalVenue } from '@parkett/testing';
import { ManualClock } from '../support/manual-clock.js';

/** A venue and a market-data process's state in this process, with no broker between them. */
export class LocalFeed {
  readonly state = new PublicState();
  readonly clock = new ManualClock();
  readonly directory = new InstrumentDirectory(this.clock);
  readonly hub = new Hub(this.directory, this.clock);
  /** All that a cluster would store for the feed. */
  readonly records: Buffer[] = [];
  readonly venue = new LocalVenue((records) => {
    this.records.push(records);
    const touched = new Set<InstrumentState>();
    this.state.apply(records, touched);
    this.hub.noteChanges(touched);
  });

  constructor(definition?: object) {
    for (const id of ['ALPHA', 'BETA']) this.must({ op: 'member', id });
    if (definition)
      this.must({ op: 'instrument', id: 'X', tick: 1, referencePrice: 100, ...definition });
  }

  get x(): InstrumentState {
    return this.directory.get('X')!;
  }

  must(command: object) {
    const reports = this.venue.submit(command);
    const rejected = reports.find(({ event }) => event === 'rejected');
    if (rejected) throw new Error(JSON.stringify(rejected));
    return reports;
  }

  order(id: string, side: string, quantity: number, price?: number, fields = {}) {
    const member = side === 'buy' ? 'ALPHA' : 'BETA';
    return this.must({
      op: 'order',
      instrument: 'X',
      member,
      id,
      side,
      quantity,
      price,
      ...fields,
    });
  }

  phase(phase: string, fields = {}) {
    return this.must({ op: 'phase', instrument: 'X', phase, ...fields });
  }

  /** Subscribes, and gives a way to read all the messages so far, as they would be on the wire. */
  listen(topics: Topic[]) {
    const messages = [];
    const take = (encoded) => void messages.push(JSON.parse(encoded.bytes(false)));
    const recipient = { sendUpdate: (_, encoded) => take(encoded), needSnapshot() {} };
    for (const topic of topics) {
      this.hub.publishNow(topic.instrument);
      take(this.hub.join(topic, this.directory.get(topic.instrument)!, recipient).snapshot());
    }
    return () => {
      topics.forEach(({ instrument }) => this.hub.publishNow(instrument));
      return messages;
    };
  }

  listenToAll(instrument = 'X') {
    return this.listen(CHANNELS.map((channel) => ({ channel, instrument })));
  }

  /** A subscriber's own books: of orders, of all levels, and of the best two. */
  follow(instrument: string) {
    const books = { orders: new OrderBook(), levels: new LevelBook(), top: new LevelBook() };
    const read = this.listen([
      { channel: 'orders', instrument },
      { channel: 'levels', instrument },
      { channel: 'levels', instrument, depth: 2 },
    ]);
    return () => {
      for (const message of read().splice(0))
        books[message.depth ? 'top' : message.channel].apply(message);
      return books;
    };
  }
}
