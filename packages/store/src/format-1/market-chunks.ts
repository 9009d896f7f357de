import { changedTerms, plainCommand, withZoneOffsets, type ScheduleCommand } from '@parkett/schema';
import { readCommand } from './commands.js';
import { readSummary } from './public-records.js';
import { readJson, readPrice, readTerms } from './values.js';

/** Places in an order's row. */
const TERMS = 8;
const PRICE = 9;
const TRAILING_MARK = 15;

function withPrices(json: unknown): string {
  return JSON.stringify(readJson(json));
}

function readOrderRow(stored: unknown[]): unknown[] {
  const row = [...stored];
  row[TERMS] = changedTerms(readTerms(stored[TERMS]));
  row[PRICE] = readPrice(stored[PRICE]);
  row[TRAILING_MARK] = readPrice(stored[TRAILING_MARK]);
  return row;
}

function readFeedView(json: unknown): string {
  const [lastId, day, referencePrice, phase, summary] = JSON.parse(json as string) as unknown[];
  return JSON.stringify([lastId, day, readPrice(referencePrice), phase, readSummary(summary)]);
}

function readHeld(json: unknown): string {
  const held = JSON.parse(json as string) as { command: unknown[] }[];
  return JSON.stringify(
    held.map((one) => ({ ...one, command: plainCommand(readCommand(one.command)) })),
  );
}

/** Today's chunk of a market's snapshot for one of format 1. */
export function readMarketChunk(stored: unknown): unknown {
  const [kind, first, second] = stored as unknown[];
  switch (kind) {
    case 'schedule':
      return [kind, JSON.stringify(withZoneOffsets(readJson<ScheduleCommand>(first)))];
    case 'instrument':
      return [kind, first, withPrices(second)];
    case 'orders':
      return [kind, first, (second as unknown[][]).map(readOrderRow)];
    case 'feed':
      return [kind, first, readFeedView(second)];
    case 'held':
      return [kind, first, readHeld(second)];
    default:
      return stored;
  }
}
