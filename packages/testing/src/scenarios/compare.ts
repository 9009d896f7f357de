import {
  writeAuction,
  writeResting,
  writeSize,
  writeTrade,
  type Expectation,
} from '@parkett/files/scenarios';
import type {
  PublicAuction,
  PublicBook,
  PublicBookEntry,
  PublicCancelled,
  PublicRejected,
  PublicTrade,
} from '@parkett/schema';
import type { Happened, Seen } from './history.js';
import { compareEvents } from './match-events.js';

/** The ways in which an `expect` may write one thing, the fullest first. */
type Spellings = [string, ...string[]];

const ROWS_BEFORE = 3;
const ROWS_SHOWN = 12;

function spellTrade(trade: PublicTrade): Spellings {
  return [writeTrade(trade), `${trade.quantity}@${trade.price}`];
}

function spellRejected({ id, reason }: PublicRejected): Spellings {
  return id === undefined ? [reason] : [`${id} ${reason}`, id];
}

function spellCancelled({ id, quantity, reason }: PublicCancelled): Spellings {
  return [`${id} ${quantity} ${reason}`, `${id} ${quantity}`, `${id} ${reason}`, id];
}

function spellResting(entry: PublicBookEntry): Spellings {
  return [writeResting(entry), `${writeSize(entry)}@${entry.price ?? 'market'}`];
}

function spellAuction(auction: PublicAuction | undefined): Spellings {
  if (!auction) return ['none'];
  const short = `${auction.quantity}@${auction.price}`;
  return [writeAuction(auction), `${short} surplus ${auction.surplus}`, short];
}

/** The two lists side by side from just before their first difference, or nothing if they agree. */
function compareLists(
  key: string,
  expected: string[] | undefined,
  actual: Spellings[],
  count = actual.length,
): string[] {
  if (!expected) return [];
  const agrees = (row: number): boolean => actual[row]?.includes(expected[row]!) ?? false;
  const rows = Math.max(expected.length, count);
  let differing = 0;
  while (differing < rows && agrees(differing)) differing++;
  if (differing === rows) return [];

  const from = Math.max(0, differing - ROWS_BEFORE);
  const to = Math.min(rows, from + ROWS_SHOWN);
  const width = Math.max('expected'.length, ...expected.slice(from, to).map((text) => text.length));
  const lines = [
    `${key}: expected ${expected.length}, found ${count}`,
    `    ${'expected'.padEnd(width)}   found`,
  ];
  if (from > 0) lines.push(`    (${from} that agree)`);
  for (let row = from; row < to; row++) {
    const mark = agrees(row) ? ' ' : '>';
    lines.push(`  ${mark} ${(expected[row] ?? '-').padEnd(width)}   ${actual[row]?.[0] ?? '-'}`);
  }
  if (to < rows) lines.push(`    (${rows - to} more)`);
  return lines;
}

function compareSeen<Event>(
  key: string,
  expected: string[] | undefined,
  { kept, count }: Seen<Event>,
  spell: (event: Event) => Spellings,
): string[] {
  const actual = kept.map(({ event }) => spell(event));
  return compareLists(key, expected, actual, count);
}

function compareValue(key: string, wanted: string | null | undefined, actual: Spellings): string[] {
  if (wanted === undefined || actual.includes(wanted ?? 'none')) return [];
  return [`${key}: expected ${wanted ?? 'none'}, found ${actual[0]}`];
}

function compareBook(expected: Expectation, book: PublicBook): string[] {
  const waiting = book.waiting.map((entry): Spellings => [writeResting(entry), entry.id]);
  return [
    ...compareLists('bids', expected.bids, book.bids.map(spellResting)),
    ...compareLists('asks', expected.asks, book.asks.map(spellResting)),
    ...compareLists('waiting', expected.waiting, waiting),
    ...compareValue('phase', expected.phase, [book.phase]),
    ...compareValue('referencePrice', expected.referencePrice, [book.referencePrice ?? 'none']),
    ...compareValue('auction', expected.auction, spellAuction(book.auction)),
  ];
}

/** How the venue differs from an `expect`, in lines for people. None means that it holds. */
export function compare(
  expected: Expectation,
  happened: Happened,
  book: PublicBook | PublicRejected | undefined,
): string[] {
  const differences = [
    ...compareSeen('trades', expected.trades, happened.trade, spellTrade),
    ...compareSeen('rejected', expected.rejected, happened.rejected, spellRejected),
    ...compareSeen('cancelled', expected.cancelled, happened.cancelled, spellCancelled),
  ];
  if (expected.events) {
    const seen = happened.all.kept.map(({ event }) => event);
    differences.push(...compareEvents(expected.events, seen));
  }
  if (book === undefined) return differences;
  if (book.event === 'book') return [...differences, ...compareBook(expected, book)];
  // A misspelt instrument has no trades either. Only its rejections can be expected of it.
  const {
    instrument: _instrument,
    rejected = [],
    events = [],
    trades: _trades,
    ...ofBook
  } = expected;
  if (rejected.length + events.length > 0 && Object.keys(ofBook).length === 0) return differences;
  return [...differences, book.message];
}
