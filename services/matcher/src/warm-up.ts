import { encodeSnapshot, NEWEST_VERSION, type Clock } from '@parkett/log';
import { commandItem, writeCommand, type PartitionItem } from '@parkett/machine';
import { packAll, parseCommand, RecordWriter, type Command } from '@parkett/schema';
import { PartitionMachine } from './machine/index.js';

// V8 runs a function several times slower until it has been used a lot. A large sweep, a mass cancel
// or a product's move is rare, so the first would hold up every partition of its matcher for that
// much longer. So a matcher rehearses them after its start, on books of its own.

/** The venue's other processes are starting meanwhile. */
const START_AFTER_MS = 2000;
const REST_MS = 10;
/** Few enough that no step holds up a real order for long. */
const ORDERS = 500;
const PRODUCT = 'REHEARSAL';
const MEMBER = 'MEMBER';
const PARTY = { session: 1, epoch: 1, member: MEMBER, user: MEMBER };

class Partition {
  readonly machine = new PartitionMachine();
  private readonly writer = new RecordWriter();
  private entries = 0;

  constructor(
    readonly log: string,
    private readonly timeMs: number,
  ) {
    this.machine.setVersion(NEWEST_VERSION);
    this.take([
      { kind: 'names', names: { instruments: [], users: [[1, MEMBER, MEMBER]] } },
      { kind: 'logon', party: PARTY },
    ]);
  }

  take(items: PartitionItem[]): void {
    this.apply(packAll(items));
    while (this.machine.isMidway) this.apply(packAll([]));
  }

  give(commands: readonly Command[]): void {
    for (const [number, command] of commands.entries())
      writeCommand(this.writer, this.machine.names, PARTY.epoch, number, null, command);
    this.apply(this.writer.take());
  }

  /** What it has told that log since the last call. */
  sentTo(log: string): PartitionItem[] {
    const outbox = this.machine.outboxes.byLog.get(log)!;
    const items = outbox.batches.flat() as PartitionItem[];
    outbox.confirm(outbox.lastSequence);
    return items;
  }

  private apply(records: Buffer): void {
    this.machine.advance(this.timeMs + this.entries, 0, ++this.entries);
    this.machine.apply(records);
    this.machine.takeOutput();
    this.machine.takePublic();
  }
}

function command(fields: object): Command {
  return parseCommand({ instrument: PRODUCT, ...fields }) as Command;
}

function list(partition: Partition): void {
  const terms = { id: PRODUCT, tick: '0.01', referencePrice: '100' };
  const definition = parseCommand({ op: 'instrument', ...terms }) as Command;
  const limit = { instrument: PRODUCT, product: PRODUCT, member: MEMBER, warnAt: [] };
  const most = '1000000000000';
  partition.take([
    { kind: 'names', names: { instruments: [[1, PRODUCT]], users: [] } },
    commandItem(PARTY.epoch, null, null, definition),
    {
      kind: 'question',
      from: 'risk',
      index: 0,
      cause: [0, null],
      question: {
        kind: 'set-limit',
        limit: { ...limit, setBy: 'exchange', buy: most, sell: most },
      },
    },
  ]);
}

/** Gives the partitions after each step. In each round the product fills up, changes, trades, moves and is cleared. */
export function* rehearse(rounds: number, timeMs: number): Generator<PartitionMachine[]> {
  let [from, to] = [new Partition('0', timeMs), new Partition('1', timeMs)];
  const machines = [from.machine, to.machine];
  const order = { op: 'order', account: 'A' };
  const resting = Array.from({ length: ORDERS }, (_, number) => {
    const [side, price] = number % 2 ? ['buy', 99 - (number % 40)] : ['sell', 101 + (number % 40)];
    return command({ ...order, id: `rest${number}`, side, price, quantity: 100 });
  });
  const changes = Array.from({ length: ORDERS }, (_, number) => {
    const [bid, ask] = [50, 150].map((price) => ({ price: price + (number % 10), quantity: 1 }));
    if (number % 4 < 2) return command({ op: 'quote', id: 'quote', bid, ask });
    const id = `rest${number}`;
    return command(number % 4 === 2 ? { op: 'cancel', id } : { op: 'modify', id, quantity: 50 });
  });
  const sweep = [
    command({
      ...order,
      id: 'a',
      side: 'sell',
      price: 100,
      quantity: ORDERS,
      type: 'iceberg',
      peak: 1,
    }),
    command({ ...order, id: 'b', side: 'buy', price: 100, quantity: ORDERS }),
  ];
  list(from);
  for (let move = 1; move <= rounds; move++, [from, to] = [to, from]) {
    from.give(resting);
    yield machines;
    from.give(changes);
    yield machines;
    from.give(move % 2 ? sweep : sweep.toReversed());
    yield machines;
    Array.from(encodeSnapshot(NEWEST_VERSION, from.machine.snapshot()));
    from.take([{ kind: 'release-product', move, product: PRODUCT, from: from.log, to: to.log }]);
    yield machines;
    to.take([{ kind: 'expect-product' }, ...from.sentTo(to.log)]);
    yield machines;
    to.give([command({ op: 'mass-cancel' })]);
    yield machines;
  }
}

/** Returns a way to stop. */
export function warmUp(clock: Clock, rounds: number): () => void {
  const steps = rehearse(rounds, clock.nowMs());
  const next = (): void => {
    if (!steps.next().done) cancel = clock.after(REST_MS, next);
  };
  let cancel = rounds > 0 ? clock.after(START_AFTER_MS, next) : (): void => {};
  return () => cancel();
}
