import { formatNumber } from '../lib/format.js';
import type { Rung } from './rungs.js';

/** A figure's digits and separators are no wider than this on average. */
const CHARACTER_PIXELS = 7.4;
const HEADING_CHARACTERS = 6;
/** As in the style sheet. */
const GAP_PIXELS = 6;
const PADDING_PIXELS = 20;

export interface LadderColumn {
  title: string;
  className?: string;
  cell(rung: Rung): string;
  /** What its longest figure needs. */
  pixels: number;
}

function columnsOf(places: number): Omit<LadderColumn, 'pixels'>[] {
  return [
    {
      title: 'Price',
      className: 'price',
      cell: ({ price }) => (price === null ? 'Market' : formatNumber(price, places)),
    },
    { title: 'Quantity', cell: ({ quantity }) => formatNumber(quantity) },
    { title: 'Total', className: 'dim', cell: ({ total }) => formatNumber(total) },
    {
      title: 'Orders',
      className: 'dim',
      cell: ({ orders, synthetic }) => (synthetic ? 'Synthetic' : formatNumber(orders)),
    },
  ];
}

/** Long figures push out the total, which the bars show too, and then the orders. None is cut. */
export function fitColumns(rungs: Rung[], places: number, width: number): LadderColumn[] {
  let columns = columnsOf(places).map((column) => {
    const longest = Math.max(HEADING_CHARACTERS, ...rungs.map((rung) => column.cell(rung).length));
    return { ...column, pixels: longest * CHARACTER_PIXELS };
  });
  for (const spare of ['Total', 'Orders']) {
    const needed = columns.reduce((sum, { pixels }) => sum + pixels + GAP_PIXELS, -GAP_PIXELS);
    if (needed + PADDING_PIXELS > width) columns = columns.filter(({ title }) => title !== spare);
  }
  return columns;
}
