import type { Fields } from '@parkett/client';
import type { OrderEvent } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatMoney, formatNumber, labelOf, NOTHING } from '../lib/format.js';
import type { Listed, Loaded } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { SideLabel } from '../ui/bits.js';
import { Table, type Column } from '../ui/table.js';
import { labelOfField } from './labels.js';

export type Filter = Pick<Fields<'order-history'>, 'of' | 'instrument' | 'orderId' | 'id' | 'day'>;

/** As many as a table shows. */
const PAGE_ROWS = 300;

export interface EventPage extends Listed<OrderEvent> {
  next: string | undefined;
}

/** The record answers a log or a day at a time, so a page may be short and still have a next. */
export async function readEvents(
  session: ConsoleSession,
  filter: Filter,
  after?: string,
): Promise<EventPage> {
  const rows: OrderEvent[] = [];
  let next = after;
  do {
    const limit = PAGE_ROWS - rows.length;
    const page = await session.send({ op: 'order-history', ...filter, after: next, limit });
    rows.push(...page.events);
    next = page.next;
  } while (next !== undefined && rows.length < PAGE_ROWS);
  return { rows, next };
}

const STAMP = new Intl.DateTimeFormat('sv-SE', {
  year: 'numeric',
  month: '2-digit',
  day: '2-digit',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

const stampOf = (time: string): string => STAMP.format(new Date(time)).replace(',', '.');

/** These have a column, or say nothing to a reader. */
const NOT_DETAILS = new Set(
  `event time nanos instrument product currency quotation member orderId side price quantity
  remaining priority session user byUser operator`.split(/\s+/),
);

/** Their values are the protocol's words. All others are numbers or the member's own text. */
const WORDS = new Set(['type', 'reason', 'condition', 'validity', 'kind', 'aggressor', 'phase']);

function detailsOf(event: OrderEvent): string {
  const { command = {}, ...own } = event as OrderEvent & { command?: object };
  // An operator's command is on record whole, and all its fields are shown.
  const fields = Object.entries(own).filter(([name]) => !NOT_DETAILS.has(name));
  return Object.entries({ ...Object.fromEntries(fields), ...command })
    .map(([name, value]) => {
      const label = labelOfField(name);
      if (value === true) return label;
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      return `${label}: ${WORDS.has(name) ? labelOf(text) : text}`;
    })
    .join(' · ');
}

interface EventsProps {
  label: string;
  list: Loaded<Listed<OrderEvent>>;
  /** They stand after the time, for events of many orders. */
  owner?: Column<OrderEvent>[];
}

export function OrderEvents({ label, list, owner = [] }: EventsProps): ReactNode {
  return (
    <Table
      label={label}
      list={list}
      empty="The record has no such event."
      keyOf={(event) => list.data!.rows.indexOf(event)}
      columns={[
        { title: 'Time', cell: ({ time }) => <time className="dim">{stampOf(time)}</time> },
        ...owner,
        { title: 'Event', cell: ({ event }) => labelOf(event) },
        { title: 'Side', cell: ({ side }) => (side ? <SideLabel side={side} /> : NOTHING) },
        { title: 'Quantity', kind: 'number', cell: ({ quantity }) => formatNumber(quantity) },
        { title: 'Price', kind: 'number', cell: ({ price }) => formatMoney(price) },
        { title: 'Open', kind: 'number', cell: ({ remaining }) => formatNumber(remaining) },
        { title: 'By', cell: (event) => event.operator ?? event.byUser ?? event.user ?? NOTHING },
        { title: 'Details', cell: (event) => <p className="details">{detailsOf(event)}</p> },
      ]}
    />
  );
}
