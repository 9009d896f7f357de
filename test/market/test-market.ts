import { Market } from '@parkett/market';
import {
  blankCommandHead,
  commandOfPlain,
  CountingNames,
  EventOutput,
  fitsRecord,
  packAll,
  parseCommand,
  plainCommand,
  presentEvent,
  readEntry,
  readOutput,
  RecordReader,
  RecordWriter,
  Rejection,
  unpackAll,
  writeEntry,
  type Command,
  type CommandInput,
  type EventNews,
  type PublicBook,
  type VenueEvent,
} from '@parkett/schema';
import { pack, unpack } from 'msgpackr';

export const START_MS = Date.parse('2026-01-05T09:00:00+01:00');

function written(write: (writer: RecordWriter) => void): RecordReader {
  const writer = new RecordWriter();
  write(writer);
  const reader = new RecordReader(writer.take());
  reader.next();
  return reader;
}

/** A market behind the stored forms of its commands and events, as the matcher has it. */
export class TestMarket {
  readonly names = new CountingNames();
  private readonly output = new EventOutput(this.names);
  market = this.create();
  private readonly outboxes: EventNews[] = [];

  constructor() {
    this.market.advance(START_MS);
  }

  /** The events that an action causes, with those of the news that the market sends itself. */
  watch(action: (market: Market) => void): VenueEvent[] {
    action(this.market);
    while (this.outboxes.length > 0) this.market.hear(this.outboxes.shift()!);
    return readOutput(this.output.take(), this.names).flatMap(({ timeMs, events }) =>
      events.map((event) => presentEvent(event, timeMs)),
    );
  }

  send(input: CommandInput, session = 0, user?: string): VenueEvent[] {
    const member = input.member ?? (input.op === 'book' ? '' : 'M1');
    const command = parseCommand(input);
    if (command instanceof Rejection) {
      if (command.malformed) throw new Error(command.message);
      return [presentEvent({ event: 'rejected', member, ...command }, this.market.nowMs)];
    }
    const actor = { member, user: user ?? member, session };
    return this.watch((market) => market.apply(actor, this.stored(command)));
  }

  wait(ms: number): VenueEvent[] {
    return this.watch((market) => market.advance(market.nowMs + ms));
  }

  book(instrument: string): PublicBook {
    return this.send({ op: 'book', instrument, definition: true })[0] as PublicBook;
  }

  snapshot(): Buffer[] {
    return [...this.market.snapshot()].map((chunk) => Buffer.from(pack(chunk)));
  }

  restart(chunks: unknown[] = this.snapshot().map((bytes) => unpack(bytes))): void {
    this.market = this.create();
    for (const chunk of chunks) this.market.restore(chunk);
  }

  private stored(command: Command): Command {
    if (!fitsRecord(command)) return commandOfPlain(unpackAll(packAll([plainCommand(command)]))[0]);
    const head = blankCommandHead();
    head.instrumentNumber = this.names.instrumentNumber(command.instrument);
    return readEntry(
      written((writer) => writeEntry(writer, head, command)),
      this.names,
      head,
    );
  }

  private create(): Market {
    return new Market(this.output, (_log, news) => 'alarm' in news && this.outboxes.push(news));
  }
}

/** An event in one short line. */
export function brief(event: VenueEvent): string {
  switch (event.event) {
    case 'trade':
      return `trade ${event.quantity}@${event.price} ${event.buy?.id}/${event.sell?.id}`;
    case 'cancelled':
      return `cancelled ${event.id} ${event.quantity} ${event.reason}`;
    case 'rejected':
      return `rejected ${event.reason}`;
    case 'phase':
      return `phase ${event.phase}`;
    default:
      return 'orderId' in event ? `${event.event} ${event.id}` : event.event;
  }
}
