import type { Fields } from '@parkett/client';
import { QUOTE_KINDS } from '@parkett/schema';
import type { ReactNode } from 'react';
import { Action } from '../ui/bits.js';
import type { Field } from '../ui/fields.js';
import { followEntry } from './followers.js';
import { sidesOf, type TypedSides } from './quote-sides.js';
import { TicketForm } from './ticket-form.js';
import { newId, type TicketProps } from './ticket-props.js';

const FIELDS: Field[] = [
  { name: 'bid.quantity', label: 'Bid quantity', kind: 'integer' },
  { name: 'bid.price', label: 'Bid price', kind: 'decimal' },
  { name: 'ask.quantity', label: 'Ask quantity', kind: 'integer' },
  { name: 'ask.price', label: 'Ask price', kind: 'decimal' },
  { name: 'kind', label: 'Kind', choices: QUOTE_KINDS, required: true, wide: true },
];

export function QuoteTicket({ session, instrument, draft }: TicketProps): ReactNode {
  function onSubmit({ kind, ...typed }: Pick<Fields<'quote'>, 'kind'> & TypedSides): Promise<void> {
    const id = newId();
    return draft.send(
      session,
      { op: 'quote', instrument: instrument.id, id, kind, ...sidesOf(typed, instrument) },
      followEntry(instrument.id, id, 'a quote'),
    );
  }

  // The user may also quote from a program, and that quote is not the ticket's to withdraw.
  async function withdraw(): Promise<void> {
    const own = { instrument: instrument.id, scope: 'session', only: 'quotes' } as const;
    const { event } = await session.send({ op: 'mass-cancel', ...own });
    if (event === 'done') {
      draft.settle({ tone: 'plain', text: `This page has no quote in ${instrument.symbol} now.` });
    }
  }

  return (
    <TicketForm
      draft={draft}
      fields={FIELDS}
      submitLabel={`Quote ${instrument.symbol}`}
      onSubmit={onSubmit}
    >
      <Action run={withdraw}>Withdraw</Action>
    </TicketForm>
  );
}
