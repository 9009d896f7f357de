import { basename } from 'node:path';
import type { Side } from '@parkett/schema';
import { BadInput, quoted, type Note } from '../errors/file-error.js';
import type { TableFormat } from '../text/header.js';
import type { Row } from '../text/rows.js';
import { RecordedBook } from './recorded-book.js';
import { skipped, type Outcome } from './replayed.js';
import { TimeOrder } from './time-order.js';
import { readOrderId, readSize, scaleDown, tradable } from './values.js';

type Field = 'time' | 'type' | 'orderId' | 'size' | 'price' | 'direction';

const NUMBER = /^[+-]?\d[\d.,]*$/;
const SECONDS = /^\d{5}([.,]\d+)?$/;
const TIME = /^\d[\d.,:'’\sTZE+-]*$/i;
const PRICE_PLACES = 4;

const TABLE: TableFormat<Field> = {
  name: 'a LOBSTER message file',
  columns: {
    time: { names: ['time', 'timestamp', 'seconds'], required: true, numeric: true },
    type: { names: ['type', 'event type', 'event'], required: true },
    orderId: { names: ['order id', 'id'], required: true },
    size: { names: ['size', 'quantity', 'shares', 'volume'], required: true },
    price: { names: ['price'], required: true },
    direction: { names: ['direction', 'side'], required: true, safeIfCut: true },
  },
  // This is generous, so that a damaged first row is reported and not passed over as a title.
  isBareRow: (cells) =>
    SECONDS.test(cells[0] ?? '') ||
    cells.filter((cell) => NUMBER.test(cell)).length > (NUMBER.test(cells[0] ?? '') ? 1 : 2),
};

/** LOBSTER names its files like `AAPL_2012-06-21_34200000_37800000_message_50.csv`. */
function tickerOf(path: string): string {
  return /^([\w.-]{1,20}?)_\d{4}-\d\d-\d\d/.exec(basename(path))?.[1] ?? 'LOBSTER';
}

function readSide(row: Row<Field>): Side {
  const direction = row.text('direction');
  if (direction === '1' || direction === '-1') return direction === '1' ? 'buy' : 'sell';
  const sign = /^([+−-]?)1([.,]0+)?$/.exec(direction)?.[1];
  if (sign !== undefined) return sign === '' || sign === '+' ? 'buy' : 'sell';
  throw new BadInput(`direction must be 1 or -1, not ${quoted(direction)}; is the row cut off?`);
}

/** LOBSTER's message file: one row for each event in the book of one Nasdaq stock. */
export class LobsterFlow {
  readonly table = TABLE;
  private readonly book: RecordedBook;
  private readonly times: TimeOrder;
  private executions = 0;

  constructor(path: string, instrument: string | undefined, note: Note) {
    this.times = new TimeOrder(note);
    this.book = new RecordedBook(instrument ?? tickerOf(path), 'quantity');
  }

  translate(row: Row<Field>): Outcome {
    const time = row.text('time');
    if (!TIME.test(time)) {
      throw new BadInput(`time must be seconds after midnight, not ${quoted(time)}`);
    }
    // A time in another form is NaN, which is never out of order.
    const seconds = Number(time) || Number(time.replace(',', '.'));
    this.times.see(seconds, row.line);
    // The addend makes up for a binary fraction that falls just short of its millisecond.
    const timeMs = Number.isNaN(seconds) ? undefined : Math.floor(1000 * seconds + 1e-7);
    return Object.assign(this.act(row), { timeMs });
  }

  private act(row: Row<Field>): Outcome {
    const type = row.whole('type');
    if (type < 1 || type > 7) {
      throw new BadInput(`type must be from 1 to 7, not ${type}; is it ${TABLE.name}?`);
    }
    // Hidden executions, crosses and halts leave the visible book as it is.
    if (type > 4) return skipped(type === 7 ? undefined : 'not-in-book');
    const id = readOrderId(row);
    const size = readSize(row);
    const price = tradable(scaleDown(row.digits('price'), PRICE_PLACES));
    const side = readSide(row);
    if (type === 1) return this.book.add(id, side, size, price);
    if (type === 2) return this.book.reduce(id, size);
    if (type === 3) return this.book.reduce(id);
    return this.book.execute(id, size, price, ++this.executions, false);
  }
}
