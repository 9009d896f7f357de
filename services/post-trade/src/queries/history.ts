import { formatPrice, formatTime, type OrderEvent } from '@parkett/schema';
import type { HistoryQuestion } from '@parkett/store';
import { splitTime } from '../tables/columns.js';
import { only } from '../tables/selection.js';
import type { Row } from '../tables/tables.js';
import { Merge, type Pages } from './merge.js';

/** The other rows may say more than their member was told, such as who else had an RFQ. */
const FOR_MEMBERS =
  'accepted modified triggered refilled cancelled trade rejected held trade-reversed trade-changed'.split(
    ' ',
  );

function formatMicros(micros: number): string {
  const iso = new Date(Math.floor(micros / 1000)).toISOString();
  return `${iso.slice(0, -1)}${String(micros % 1000).padStart(3, '0')}Z`;
}

function present(row: Row<'order_events'>, isOperator: boolean): OrderEvent {
  const {
    event,
    time,
    sequence: _,
    day: _day,
    orderNumber,
    ref,
    price,
    priority,
    operator,
    details,
    ...rest
  } = row;
  const [timeMs, nanos] = splitTime(time);
  const orderId = orderNumber === undefined ? ref : `${row.instrument}-${orderNumber}`;
  return {
    event: event!,
    time: formatTime(timeMs),
    nanos,
    ...rest,
    ...(orderId !== undefined && { orderId }),
    ...(ref !== undefined && { ref }),
    ...(price !== undefined && { price: formatPrice(price) }),
    ...(priority !== undefined && { priority: formatMicros(priority) }),
    ...(isOperator && operator !== undefined && { operator }),
    ...(details !== undefined && (JSON.parse(details) as object)),
  } as OrderEvent;
}

export function historyPages(question: HistoryQuestion, until?: number[]): Pages<OrderEvent> {
  const { member, users, day, instrument, order, id, logs, after, limit, isOperator } = question;
  const match = {
    orderNumber: typeof order === 'number' ? [order] : undefined,
    ref: typeof order === 'string' ? [order] : undefined,
    member: only(member),
    instrument: only(instrument),
    user: users ?? undefined,
    event: isOperator ? undefined : FOR_MEMBERS,
    id: only(id),
  };
  const merge = new Merge(
    { table: 'order_events', day, anyOf: [match], limit },
    logs,
    after,
    until,
  );
  return function* nextPage() {
    const rows = yield* merge.page();
    return { items: rows.map((row) => present(row, isOperator)), next: merge.next };
  };
}
