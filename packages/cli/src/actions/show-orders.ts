import { UsageError } from '@parkett/files/errors';
import { definedOnly, type OrderEvent, type OrderHistoryEvent } from '@parkett/schema';
import { operatorRequest, withQuery } from '../gateway/connection.js';
import { csvHead, csvLines, ORDER_SHEET } from '../output/csv.js';
import { printLines } from '../output/output.js';
import { printLines as printAnswer } from '../output/print-lines.js';
import { printPages, type RecordOptions } from './show-record.js';

export interface OrdersOptions extends RecordOptions {
  order?: string;
  id?: string;
}

/** These are in the line's first columns, or matter only to programs. */
const SHOWN_APART = new Set(
  'event time nanos instrument product currency quotation member user session orderId side price quantity priority'.split(
    ' ',
  ),
);

function describe(event: OrderEvent): string {
  const { time, nanos, instrument, orderId, member, user, side, quantity, price } = event;
  const exactTime = `${time.slice(0, -1)}${String(nanos).padStart(6, '0')}Z`;
  const owner = user === undefined || user === member ? member : `${member}/${user}`;
  const size =
    quantity === undefined ? price : price === undefined ? quantity : `${quantity}@${price}`;
  const rest = Object.entries(event)
    .filter(([name]) => !SHOWN_APART.has(name))
    .map(
      ([name, value]) =>
        `${name}=${/^[\w.:-]+$/.test(String(value)) ? String(value) : JSON.stringify(value)}`,
    );
  const words = [owner, side, size, ...rest].filter((word) => word !== undefined);
  return `${exactTime}  ${(orderId ?? instrument ?? '').padEnd(14)} ${event.event.padEnd(10)} ${words.join(' ')}`;
}

function printOwn(options: OrdersOptions): Promise<number> {
  const { member, of, instrument, day, order: orderId, id } = options;
  const query = definedOnly({
    op: 'order-history',
    member,
    of,
    instrument,
    day,
    orderId,
    id,
  } as const);
  return printPages(
    query,
    options,
    ORDER_SHEET,
    (page: OrderHistoryEvent) => page.events,
    (event) => [describe(event)],
  );
}

/** The operator gets one stream. A member's token is refused there, and asks page by page. */
async function print(options: OrdersOptions): Promise<number> {
  const { member, instrument, day, order, id, json, csv } = options;
  if (options.of !== undefined) return printOwn(options);
  const path = withQuery('/v1/order-events', { member, instrument, day, order, id });
  const response = await operatorRequest(options, 'GET', path).catch((error: unknown) => {
    if (!(error instanceof UsageError && error.cause === 'not-permitted')) throw error;
  });
  if (!response) return printOwn(options);
  if (!csv) return printAnswer(response, json ? undefined : describe);
  await printLines([csvHead(ORDER_SHEET)]);
  return printAnswer(response, (event: OrderEvent) => csvLines(ORDER_SHEET, event).join('\n'));
}

export async function showOrders(options: OrdersOptions): Promise<void> {
  const count = await print(options);
  if (count === 0 && !options.json && !options.csv)
    await printLines(['The record has no such events.']);
}
