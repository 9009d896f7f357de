import { idSchema, type Side } from '@parkett/schema';
import { BadInput, quoted, type Note } from '../errors/file-error.js';
import type { TableFormat } from '../text/header.js';
import type { Row } from '../text/rows.js';
import { RecordedBook, SKIPPED, type Outcome } from './recorded-book.js';
import { TimeOrder } from './time-order.js';
import { readOrderId, readSize, scaleDown, tradable } from './values.js';

const COLUMNS = {
  action: { names: ['action'], required: true },
  side: { names: ['side'], required: true },
  price: { names: ['price'], required: true, numeric: true },
  size: { names: ['size'], required: true },
  orderId: { names: ['order_id'], required: true },
  time: { names: ['ts_recv'], safeIfCut: true },
  symbol: { names: ['symbol'], safeIfCut: true },
  instrumentId: { names: ['instrument_id'] },
  publisher: { names: ['publisher_id'] },
  level: { names: ['bid_px_00'] },
} as const;

type Field = keyof typeof COLUMNS;

const TABLE: TableFormat<Field> = { name: 'a Databento MBO file', columns: COLUMNS };

/** Databento writes prices as decimals or as whole billionths; 0.01 then has eight digits. */
const BILLIONTHS = /^\d{8,}$/;
const BILLIONTH_PLACES = 9;
const NO_PRICE = '9223372036854775807';

/** Nanoseconds since 1970, or ISO. Both have a fixed width, so they sort as text. */
const SORTABLE_TIME = /^(\d{19}|\d{4}-.{24}Z)$/;

interface Listed {
  book: RecordedBook;
  publisher: string;
  /** Databento keeps time in order only for each instrument. */
  times: TimeOrder<string>;
}

function readSide(row: Row<Field>): Side {
  const side = row.text('side').toUpperCase();
  if (side === 'B' || side === 'A') return side === 'B' ? 'buy' : 'sell';
  throw new BadInput(`side must be B or A, not ${quoted(row.text('side'))}`);
}

/** Databento's market by order (MBO) in CSV. Each symbol becomes an instrument. */
export class DatabentoFlow {
  readonly table = TABLE;
  private readonly books = new Map<string, Listed>();
  private readonly names = new Set<string>();
  private executions = 0;
  private inBillionths: boolean | undefined;

  constructor(
    private readonly instrument: string | undefined,
    private readonly note: Note,
  ) {}

  /** One price can't tell how the file writes them, so the first rows are looked at together. */
  preview(rows: Row<Field>[]): void {
    if (this.inBillionths !== undefined) return;
    const prices = rows.map((row) => row.text('price')).filter((cell) => cell && cell !== NO_PRICE);
    if (prices.length === 0) return;
    const large = prices.filter((cell) => BILLIONTHS.test(cell)).length;
    this.inBillionths = large > prices.filter((cell) => /[.,]/.test(cell)).length;
  }

  translate(row: Row<Field>): Outcome {
    if (row.has('level')) {
      throw new BadInput('these rows are price levels (MBP); a replay needs single orders (MBO)');
    }
    const book = this.bookOf(row);
    switch (row.text('action').toUpperCase()) {
      case 'A':
        return book.add(readOrderId(row), readSide(row), readSize(row), this.readPrice(row));
      case 'C':
        return book.reduce(readOrderId(row), readSize(row), 'remaining');
      case 'M':
        return book.change(readOrderId(row), readSide(row), readSize(row), this.readPrice(row));
      case 'F':
        return book.execute(
          readOrderId(row),
          readSize(row),
          this.readPrice(row),
          ++this.executions,
          true,
        );
      case 'R':
        return book.clear();
      case 'T':
      case 'N':
        return SKIPPED;
      default:
        throw new BadInput(
          `action must be A, C, M, R, T, F or N, not ${quoted(row.text('action'))}`,
        );
    }
  }

  private readPrice(row: Row<Field>): string {
    if (row.text('price') === NO_PRICE) throw new BadInput('the order has no price');
    const price = row.decimal('price');
    if (this.inBillionths ? price.includes('.') : BILLIONTHS.test(price)) {
      const others = this.inBillionths ? 'whole billionths' : 'decimals';
      throw new BadInput(
        `price ${price} does not fit the file's other prices, which are ${others}`,
      );
    }
    return tradable(this.inBillionths ? scaleDown(price, BILLIONTH_PLACES) : price);
  }

  private bookOf(row: Row<Field>): RecordedBook {
    const symbol = row.text('symbol') || row.text('instrumentId') || 'DATABENTO';
    // The number stays the same where a symbol is left out or cut off.
    const key = row.text('instrumentId') || symbol;
    const publisher = row.text('publisher');
    const known = this.books.get(key) ?? this.open(key, symbol, publisher);
    const time = row.text('time');
    if (SORTABLE_TIME.test(time)) known.times.see(time, row.line);
    if (known.publisher === publisher) return known.book;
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
      book: new RecordedBook(name),
      publisher,
      times: new TimeOrder<string>(this.note),
    };
    this.books.set(key, opened);
    return opened;
  }
}
