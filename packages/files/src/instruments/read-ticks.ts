import type { InstrumentInput } from '@parkett/schema';
import { BadInput, quoted } from '../errors/file-error.js';
import type { Row } from '../text/rows.js';
import { TICK_PAIRS, type Field } from './columns.js';

type Ticks = Pick<InstrumentInput, 'ticks' | 'tickBand'>;

function readPairs(row: Row<Field>): NonNullable<Ticks['ticks']> {
  const pairs: NonNullable<Ticks['ticks']> = [];
  for (let pair = 1; pair <= TICK_PAIRS; pair++) {
    const tick = `tick${pair}` as const;
    const below = `below${pair}` as const;
    if (row.text(tick) === '' && row.text(below) === '') continue;
    if (pairs.length < pair - 1) {
      throw new BadInput(`${row.name(tick)} follows an empty Tick Size ${pairs.length + 1}`);
    }
    const size = row.decimal(tick);
    pairs.push([row.text(below) === '' ? null : row.decimal(below), size]);
  }
  const unbounded = pairs.findIndex(([limit]) => limit === null) + 1;
  if (unbounded > 0 && unbounded < pairs.length) {
    throw new BadInput(`${row.name(`below${unbounded}`)} is empty, but more tick sizes follow`);
  }
  return pairs;
}

/** The row's own table wins. Its band, like `ESMA_LB4`, serves where the table was left out. */
export function readTicks(row: Row<Field>): Ticks {
  const ticks = readPairs(row);
  if (ticks.length > 0) return { ticks };
  const band = row.text('tickBand');
  if (band === '') throw new BadInput('the row has neither Tick Size 1 nor Tick Size Band');
  const number = /^(?:\w*LB)?(\d+)$/i.exec(band)?.[1];
  if (number !== undefined) return { tickBand: Number(number) };
  throw new BadInput(`Tick Size Band must be like ESMA_LB4, not ${quoted(band)}`);
}
