import { BadInput } from '../errors/file-error.js';
import type { TableFormat } from '../text/header.js';
import type { Row } from '../text/rows.js';
import type { MboFlow } from './mbo.js';
import type { Outcome } from './replayed.js';
import { BILLIONTH_PLACES, readOrderId, readSize, scaleDown, tradable } from './values.js';

const COLUMNS = {
  action: { names: ['action'], required: true },
  side: { names: ['side'], required: true },
  price: { names: ['price'], required: true, numeric: true },
  size: { names: ['size'], required: true },
  orderId: { names: ['order_id'], required: true },
  time: { names: ['ts_recv'], safeIfCut: true },
  eventTime: { names: ['ts_event'], safeIfCut: true },
  flags: { names: ['flags'], safeIfCut: true },
  symbol: { names: ['symbol'], safeIfCut: true },
  instrumentId: { names: ['instrument_id'] },
  publisher: { names: ['publisher_id'] },
  level: { names: ['bid_px_00'] },
} as const;

type Field = keyof typeof COLUMNS;

const TABLE: TableFormat<Field> = { name: 'a Databento MBO file', columns: COLUMNS };

/** Databento writes prices as decimals or as whole billionths; 0.01 then has eight digits. */
const BILLIONTHS = /^\d{8,}$/;
const NO_PRICE = '9223372036854775807';

const NANOSECONDS = /^\d{19}$/;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|\+00:00)$/;

/** Undefined for a time that a spreadsheet has rounded or rewritten. */
function readTime(text: string): number | undefined {
  if (NANOSECONDS.test(text)) return Number(text.slice(0, -6));
  return (ISO_TIME.test(text) && Date.parse(text)) || undefined;
}

/** Databento's market by order (MBO) in CSV. */
export class DatabentoFlow {
  readonly table = TABLE;
  private inBillionths: boolean | undefined;

  constructor(private readonly flow: MboFlow) {}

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
    return this.flow.translate({
      line: row.line,
      action: row.text('action').toUpperCase(),
      side: row.text('side').toUpperCase(),
      symbol: row.text('symbol'),
      instrumentId: row.text('instrumentId'),
      publisher: row.text('publisher'),
      flags: Number(row.text('flags')),
      timeMs: readTime(row.text('time') || row.text('eventTime')),
      orderId: () => readOrderId(row),
      size: () => readSize(row),
      price: () => this.readPrice(row),
    });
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
}
