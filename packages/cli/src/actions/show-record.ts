import { UsageError } from '@parkett/files/errors';
import {
  MAX_PAGE_ROWS,
  type CommandInput,
  type Confirmation,
  type PositionsEvent,
  type PostTradeEvent,
  type PublishedTrade,
  type PublishedTradesEvent,
  type TradesEvent,
} from '@parkett/schema';
import { Pipeline } from '@parkett/sender/pipeline';
import { operatorRequest, withQuery } from '../gateway/connection.js';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand } from '../options/check.js';
import {
  csvHead,
  csvLines,
  POSITION_SHEET,
  PUBLISHED_SHEET,
  TRADE_SHEET,
  type DayPosition,
  type Sheet,
} from '../output/csv.js';
import { Output, printLines } from '../output/output.js';
import { printLines as printAnswer } from '../output/print-lines.js';
import { table } from '../output/table.js';

export interface RecordOptions extends VenueOptions {
  instrument?: string;
  member?: string;
  of?: string;
  day?: string;
  csv?: boolean;
  published?: boolean;
}

/** Asks for one page after the other, until there is no next or nobody reads any more. */
async function forEachPage<Page extends PostTradeEvent>(
  first: CommandInput,
  options: RecordOptions,
  take: (page: Page) => Promise<boolean>,
): Promise<void> {
  checkCommand(first);
  await withSession(options, 'none', async (client) => {
    if (
      client.member === null &&
      ['trades', 'positions'].includes(first.op) &&
      options.member === undefined
    ) {
      throw new UsageError("with the operator's token, say whose record it is with --member");
    }
    const pipeline = new Pipeline(client);
    for (let after: Page['next'] = undefined; ;) {
      const query = { ...first, limit: MAX_PAGE_ROWS, ...(after !== undefined && { after }) };
      const page = (await pipeline.demand(query as CommandInput)) as unknown as Page;
      after = page.next;
      if (!(await take(page)) || after === undefined) return;
    }
  });
}

function dayQuery(op: 'trades' | 'positions', options: RecordOptions): CommandInput {
  const given = (['member', 'of', 'day', 'instrument'] as const).filter((name) => name in options);
  return { op, ...Object.fromEntries(given.map((name) => [name, options[name]])) };
}

function describeTrade(trade: Confirmation | PublishedTrade): string {
  const { time, tradeId, quantity, price, kind, settlementDate } = trade;
  const { buy, sell, counterparty } = trade as Confirmation;
  const [buyer, seller] = [buy, sell].map((side) => side && `${side.member} (${side.id})`);
  let parties = '';
  if (buyer)
    parties = `${buyer} buys` + ((seller ?? counterparty) ? ` from ${seller ?? counterparty}` : '');
  else if (seller) parties = `${seller} sells` + (counterparty ? ` to ${counterparty}` : '');
  const deal = `${time}  ${tradeId.padEnd(14)} ${`${quantity}@${price}`.padEnd(16)} ${kind}`;
  const fate = trade.reversed ? 'reversed' : `settles ${settlementDate}`;
  return `${deal}  ${parties && `${parties}, `}${fate}`;
}

/** Prints the pages as they come, in the form asked for. Gives the number of their items. */
export async function printPages<Page extends PostTradeEvent, Item>(
  query: CommandInput,
  options: RecordOptions,
  sheet: Sheet<Item>,
  itemsOf: (page: Page) => Item[],
  describe: (item: Item) => string[],
): Promise<number> {
  const output = new Output();
  let pages = 0;
  let count = 0;
  await forEachPage<Page>(query, options, async (page) => {
    if (options.csv && pages++ === 0) output.line(csvHead(sheet));
    for (const item of itemsOf(page)) {
      const plain = options.json ? [JSON.stringify(item)] : undefined;
      const lines = plain ?? (options.csv ? csvLines(sheet, item) : describe(item));
      lines.forEach((line) => output.line(line));
      count++;
    }
    await output.flush();
    return !output.closed;
  });
  return count;
}

function printMemberTrades(options: RecordOptions): Promise<number> {
  const query = dayQuery('trades', options);
  return printPages(
    query,
    options,
    TRADE_SHEET,
    (page: TradesEvent) => page.trades,
    (trade) => [describeTrade(trade)],
  );
}

function printPublished(options: RecordOptions): Promise<number> {
  const itemsOf = (page: PublishedTradesEvent): PublishedTrade[] => page.trades;
  return printPages({ op: 'published-trades' }, options, PUBLISHED_SHEET, itemsOf, (trade) => [
    describeTrade(trade),
  ]);
}

/** The whole record is the operator's. A member's token gets that member's trades of one day. */
async function printWholeRecord(options: RecordOptions): Promise<number> {
  const { instrument, day, json, csv } = options;
  const response = await operatorRequest(
    options,
    'GET',
    withQuery('/v1/trades', { instrument, day }),
  );
  // A member is answered with the first page of its day, and not with the record's lines.
  if (!response.headers.get('content-type')?.startsWith('application/jsonl')) {
    await response.body?.cancel();
    return printMemberTrades(options);
  }
  if (!csv) return printAnswer(response, json ? undefined : describeTrade);
  await printLines([csvHead(TRADE_SHEET)]);
  return printAnswer(response, (trade: Confirmation) => csvLines(TRADE_SHEET, trade).join('\n'));
}

export async function showTrades(options: RecordOptions): Promise<void> {
  const isMembers = (options.member ?? options.of) !== undefined;
  const print = isMembers ? printMemberTrades : printWholeRecord;
  const count = await (options.published ? printPublished : print)(options);
  if (count === 0 && !options.json && !options.csv) await printLines(['No trades yet.']);
}

export async function showPositions(options: RecordOptions): Promise<void> {
  const itemsOf = ({ day, member, positions }: PositionsEvent): DayPosition[] =>
    positions.map((position) => ({ day, member, ...position }));
  // A table for people needs all its rows before it knows its widths.
  const gathered: DayPosition[] = [];
  const gather = (position: DayPosition): string[] => {
    gathered.push(position);
    return [];
  };
  await printPages(dayQuery('positions', options), options, POSITION_SHEET, itemsOf, gather);
  if (options.json || options.csv) return;
  const columns = POSITION_SHEET.columns as (keyof DayPosition)[];
  const rows = gathered.map((position) => columns.map((name) => position[name]));
  await printLines(rows.length > 0 ? table(columns, rows) : ['No trades on that day.']);
}
