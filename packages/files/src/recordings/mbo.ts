import { idSchema, type Side } from '@parkett/schema';
import { BadInput, quoted, type Note } from '../errors/file-error.js';
import { RecordedBook } from './recorded-book.js';
import { skipped, type Outcome } from './replayed.js';
import { TimeOrder } from './time-order.js';

/** Rows with this flag restate an older book, at a time of their own. */
const SNAPSHOT_FLAG = 32;

/** One row of Databento's market by order, from CSV or DBN. A value is read only if its action needs it. */
export interface MboRow {
  line: number;
  action: string;
  /** `B`, `A`, or `N` for none. */
  side: string;
  symbol: string;
  /** The number stays the same where a symbol is left out or cut off. */
  instrumentId: string;
  publisher: string;
  flags: number;
  timeMs: number | undefined;
  orderId(): string;
  size(): number;
  price(): string;
}

/** The trade print that the fills behind it belong to. */
interface Print {
  aggressor: Side | undefined;
  orderId: string;
  size: number;
  isTraded: boolean;
}

interface Listed {
  book: RecordedBook;
  publisher: string;
  /** Databento keeps time in order only for each instrument. */
  times: TimeOrder;
  print?: Print | undefined;
  lastFillMs?: number | undefined;
}

const SIDES = new Map<string, Side>([
  ['B', 'buy'],
  ['A', 'sell'],
]);

function sideOf({ side }: MboRow): Side {
  if (SIDES.has(side)) return SIDES.get(side)!;
  throw new BadInput(`side must be B or A, not ${quoted(side)}`);
}

/** Turns market by order into commands. Each symbol becomes an instrument. */
export class MboFlow {
  private readonly books = new Map<string, Listed>();
  private readonly names = new Set<string>();
  private executions = 0;

  constructor(
    private readonly instrument: string | undefined,
    private readonly note: Note,
  ) {}

  translate(row: MboRow): Outcome {
    const listed = this.bookOf(row);
    const timeMs = row.flags & SNAPSHOT_FLAG ? undefined : row.timeMs;
    if (timeMs !== undefined) listed.times.see(timeMs, row.line);
    if (row.action !== 'F') listed.print = undefined;
    return Object.assign(this.act(listed, row), { timeMs });
  }

  end(): Outcome[] {
    return [...this.books.values()].map(({ book }) => book.end());
  }

  private act(listed: Listed, row: MboRow): Outcome {
    const { book } = listed;
    switch (row.action) {
      case 'A':
        if (row.timeMs !== listed.lastFillMs) book.forgetFills();
        return book.add(row.orderId(), sideOf(row), row.size(), row.price());
      case 'C':
        return book.reduce(row.orderId(), row.size());
      case 'M':
        return book.change(row.orderId(), sideOf(row), row.size(), row.price());
      case 'F':
        return this.fill(listed, row);
      case 'R':
        return book.clear();
      case 'T':
        listed.print = {
          aggressor: SIDES.get(row.side),
          orderId: ifAny(row.orderId) ?? '',
          size: ifAny(row.size) ?? 0,
          isTraded: false,
        };
        return skipped();
      case 'N':
        return skipped();
      default:
        throw new BadInput(`action must be A, C, M, R, T, F or N, not ${quoted(row.action)}`);
    }
  }

  private fill(listed: Listed, row: MboRow): Outcome {
    const { book, print } = listed;
    const [id, size, price] = [row.orderId(), row.size(), row.price()];
    const order = book.get(id);
    listed.lastFillMs = row.timeMs;
    // An auction fills both sides, and some of its orders were never shown. So its print is the one trade.
    if (print && print.size > 0 && print.aggressor === undefined && !SIDES.has(row.side)) {
      if (print.isTraded || !order) return book.fillQuietly(id, size);
      print.isTraded = true;
      return book.execute(id, print.size, price, ++this.executions, true, size);
    }
    // An order that is amended into a trade still stands at its old price.
    if (order && order.side === print?.aggressor && (id === print.orderId || order.price !== price))
      return book.fillQuietly(id, size);
    return book.execute(id, size, price, ++this.executions, true);
  }

  private bookOf({ symbol: given, instrumentId, publisher }: MboRow): Listed {
    const symbol = given || instrumentId || 'DATABENTO';
    const key = instrumentId || symbol;
    const known = this.books.get(key) ?? this.open(key, symbol, publisher);
    if (known.publisher === publisher) return known;
    throw new BadInput(
      `${quoted(symbol)} comes from the publishers ${quoted(known.publisher)} and ` +
        `${quoted(publisher)}, which have a book each; keep the rows of one`,
    );
  }

  private open(key: string, symbol: string, publisher: string): Listed {
    if (this.instrument !== undefined && this.books.size > 0) {
      throw new BadInput(`${quoted(symbol)} is a second instrument, so --instrument can't be used`);
    }
    if (!idSchema.safeParse(symbol).success) {
      throw new BadInput(`the symbol ${quoted(symbol)} can't be the id of an instrument`);
    }
    // A parent symbol, as of futures, stands for several instruments.
    const name = this.instrument ?? (this.names.has(symbol) ? `${symbol}-${key}` : symbol);
    this.names.add(name);
    const opened = {
      book: new RecordedBook(name, 'remaining'),
      publisher,
      times: new TimeOrder(this.note),
    };
    this.books.set(key, opened);
    return opened;
  }
}

/** A print is skipped, so none of its values need be usable. */
function ifAny<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
