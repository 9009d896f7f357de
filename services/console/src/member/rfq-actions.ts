import type { Fields } from '@parkett/client';
import { formatNumber } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { ask } from '../ui/dialog.js';
import type { Field } from '../ui/fields.js';
import type { ListedRfq } from './queries.js';

export function quoteOn(
  session: ConsoleSession,
  { ref, side, quantity, instrument }: ListedRfq,
): void {
  const fields: (Field | false)[] = [
    side !== 'buy' && { name: 'bid', label: 'Bid', kind: 'decimal' },
    side !== 'sell' && { name: 'ask', label: 'Ask', kind: 'decimal' },
    { name: 'validFor', label: 'Valid for', hint: 'Until it ends' },
  ];
  ask<Fields<'rfq-quote'>>({
    title: `Quote on ${ref}`,
    text: `The quote is firm for ${formatNumber(quantity)} ${instrument}, and replaces your last.`,
    fields: fields.filter((field) => field !== false),
    submitLabel: 'Send quote',
    run: async (quote) => void (await session.send({ ...quote, op: 'rfq-quote', ref })),
  });
}

export function changeAutoEx(session: ConsoleSession, { ref, autoEx }: ListedRfq): void {
  ask<{ limit: string }>({
    title: `AutoEx limit of ${ref}`,
    fields: [{ name: 'limit', label: 'Limit', kind: 'decimal', required: true }],
    values: { limit: autoEx?.limit ?? '' },
    submitLabel: 'Change limit',
    run: async ({ limit }) => void (await session.send({ op: 'rfq-change', ref, limit })),
  });
}
