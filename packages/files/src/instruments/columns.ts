import type { Column, TableFormat } from '../text/header.js';

/** The files have 20 pairs of tick columns; there is room for a later release to add some. */
export const TICK_PAIRS = 40;

const NAMED = {
  productStatus: { names: ['Product Status', 'Market Segment Status'] },
  status: { names: ['Instrument Status'] },
  name: { names: ['Instrument'] },
  isin: { names: ['ISIN'], required: true },
  securityId: { names: ['Instrument ID'] },
  product: { names: ['Product ID'] },
  mnemonic: { names: ['Mnemonic'] },
  model: { names: ['Trading Model Type'] },
  specialist: { names: ['Specialist Member ID'] },
  closedBook: { names: ['Closed Book Indicator'] },
  best: { names: ['BEST eligible'] },
  sponsors: { names: ['Designated Sponsor Member ID'] },
  marketMakers: { names: ['Market Maker Member ID'] },
  quotation: { names: ['Unit of Quotation'] },
  currency: { names: ['Currency'] },
  settlementCurrency: { names: ['Settlement Currency'] },
  tickBand: { names: ['Tick Size Band'] },
  lot: { names: ['Minimum Tradable Unit'], numeric: true },
  minimumQuantity: { names: ['Minimum Order Quantity'], numeric: true },
  maximumQuantity: { names: ['Maximum Order Quantity'], numeric: true },
  maximumValue: { names: ['Maximum Order Value'], numeric: true },
  minimumIcebergValue: { names: ['Minimum Iceberg Total Volume'], numeric: true },
  minimumPeakValue: { names: ['Minimum Iceberg Display Volume'], numeric: true },
  largeInScale: { names: ['Pre-trade LIS Value'], numeric: true },
  staticPercent: { names: ['FixedPctVolaInterruptionLimit'], numeric: true },
  staticAbsolute: { names: ['FixedAbsVolaInterruptionLimit'], numeric: true },
  dynamicPercent: { names: ['FloatPctVolaInterruptionLimit'], numeric: true },
  dynamicAbsolute: { names: ['FloatAbsVolaInterruptionLimit'], numeric: true },
} satisfies Record<string, Column>;

export type Field = keyof typeof NAMED | `tick${number}` | `below${number}`;

function tickColumns(): Record<string, Column> {
  const columns: Record<string, Column> = {};
  for (let pair = 1; pair <= TICK_PAIRS; pair++) {
    const below = `Upper Price Limit ${pair}`;
    columns[`tick${pair}`] = { names: [`Tick Size ${pair}`], numeric: true };
    // Despite its name, `Max` is where the first band ends.
    const names: Column['names'] = pair === 1 ? ['Upper Price Limit Max', below] : [below];
    columns[`below${pair}`] = { names, numeric: true };
  }
  return columns;
}

/** Deutsche Börse's list of all tradable instruments. */
export const INSTRUMENT_FILE: TableFormat<Field> = {
  name: 'an instrument file',
  columns: { ...tickColumns(), ...NAMED },
};
