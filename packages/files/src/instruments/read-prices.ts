import { parsePrice } from '@parkett/schema';
import { BadInput, FileError, placed, quoted, type Note } from '../errors/file-error.js';
import type { TableFormat } from '../text/header.js';
import { detached } from '../text/lines.js';
import { readTable } from '../text/table.js';
import { MAX_LISTINGS } from './read-file.js';

const PRICE_FILE: TableFormat<'instrument' | 'price' | 'currency'> = {
  name: 'a file of reference prices',
  columns: {
    instrument: { names: ['ISIN', 'id', 'instrument', 'mnemonic', 'symbol'], required: true },
    price: {
      names: ['price', 'reference price', 'close', 'closing price', 'last', 'last price'],
      required: true,
      numeric: true,
    },
    currency: { names: ['currency'] },
  },
};

export interface PriceRow {
  line: number;
  /** An ISIN or a mnemonic. */
  name: string;
  currency: string | undefined;
  price: string;
}

/** A row with an empty price is passed over. */
export async function readPrices(path: string, note: Note): Promise<PriceRow[]> {
  const prices: PriceRow[] = [];
  for await (const rows of readTable(path, PRICE_FILE, note)) {
    for (const row of rows.filter((one) => one.text('price') !== '')) {
      try {
        const price = row.decimal('price');
        if (parsePrice(price) === undefined)
          throw new BadInput(
            `the price ${quoted(price)} must be above 0 and at most 1000000000, with at most 6 decimals`,
          );
        if (row.text('instrument') === '') throw new BadInput('the price has no ISIN');
        if (prices.length === 10 * MAX_LISTINGS)
          throw new BadInput(`more than the limit of ${prices.length} prices; split the file`);
        const currency = row.text('currency').toUpperCase() || undefined;
        prices.push({ line: row.line, name: detached(row.text('instrument')), currency, price });
      } catch (error) {
        throw placed(error, path, row.line);
      }
    }
  }
  if (prices.length > 0) return prices;
  throw new FileError(path, undefined, 'the file has a header, but no prices');
}
