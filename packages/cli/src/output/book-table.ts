import type { BookBody, FeedLevel } from '@parkett/feed';
import { counted } from '@parkett/files/errors';
import { writeAuction, writeSize } from '@parkett/files/scenarios';
import type { PublicBook, PublicBookEntry } from '@parkett/schema';

interface Level {
  price: string | null;
  quantity: number;
  hidden: number;
  orders: number | null;
}

const HEADINGS = ['orders', 'quantity', 'bid', 'ask', 'quantity', 'orders'];

function levelsOf(entries: PublicBookEntry[]): Level[] {
  const levels: (Level & { orders: number })[] = [];
  for (const { price, quantity, hidden } of entries) {
    if (levels.at(-1)?.price !== price) levels.push({ price, quantity: 0, hidden: 0, orders: 0 });
    const level = levels.at(-1)!;
    level.quantity += quantity;
    level.hidden += hidden;
    level.orders++;
  }
  return levels;
}

function decimalsOf(price: string | null): number {
  return price?.split('.')[1]?.length ?? 0;
}

/** All prices get as many decimals, so that their points line up. */
function cellsOf(level: Level | undefined, decimals: number): string[] {
  if (!level) return ['', '', ''];
  const [whole, fraction = ''] = level.price?.split('.') ?? [];
  const price = decimals > 0 ? `${whole}.${fraction.padEnd(decimals, '0')}` : whole!;
  return [level.price === null ? 'market' : price, writeSize(level), String(level.orders ?? '')];
}

function ladder(bids: Level[], asks: Level[], ifEmpty: string): string[] {
  if (bids.length + asks.length === 0) return [ifEmpty];
  const decimals = [...bids, ...asks].reduce(
    (most, { price }) => Math.max(most, decimalsOf(price)),
    0,
  );
  const rows = [HEADINGS];
  for (let row = 0; row < Math.max(bids.length, asks.length); row++) {
    rows.push([...cellsOf(bids[row], decimals).reverse(), ...cellsOf(asks[row], decimals)]);
  }
  const widths = HEADINGS.map((_, column) =>
    rows.reduce((most, cells) => Math.max(most, cells[column]!.length), 0),
  );
  return rows.map((cells) => {
    const padded = cells.map((cell, column) => cell.padStart(widths[column]!));
    return `${padded.slice(0, 3).join('  ')}  |  ${padded.slice(3).join('  ')}`.trimEnd();
  });
}

/** A book by price level, for people. */
export function bookTable(book: PublicBook): string[] {
  const { instrument, phase, referencePrice, auction, waiting } = book;
  const head = [`${instrument}  ${phase}  reference price ${referencePrice ?? 'none'}`];
  if (auction) head.push(`The auction would execute ${writeAuction(auction)}`);
  const foot = waiting.length > 0 ? ['', `${counted(waiting.length, 'order')} waiting`] : [];
  const rows = ladder(levelsOf(book.bids), levelsOf(book.asks), 'The book is empty.');
  return [...head, '', ...rows, ...foot];
}

/** The same for what the feed shows. */
export function publicBookTable(instrument: string, book: BookBody): string[] {
  const { phase, auction, range, bids, asks } = book;
  const head = [`${instrument}  ${phase}${range ? `  ${range.low} to ${range.high}` : ''}`];
  if (auction) head.push(`The auction would execute ${writeAuction(auction)}`);
  const shown = (levels: FeedLevel[]): Level[] => levels.map((level) => ({ ...level, hidden: 0 }));
  return [...head, '', ...ladder(shown(bids), shown(asks), 'No orders are shown.')];
}
