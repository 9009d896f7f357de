import type { Fields } from '@parkett/client';
import { QUOTE_KINDS } from '@parkett/schema';
import { useState, type ReactNode } from 'react';
import { labelOf } from '../lib/format.js';
import type { Field, Values } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { newId, type TicketProps } from './ticket-props.js';

const FIELDS: Field[] = [
  { name: 'bid.quantity', label: 'Bid quantity', kind: 'integer' },
  { name: 'bid.price', label: 'Bid price', kind: 'decimal' },
  { name: 'ask.quantity', label: 'Ask quantity', kind: 'integer' },
  { name: 'ask.price', label: 'Ask price', kind: 'decimal' },
  { name: 'kind', label: 'Kind', choices: QUOTE_KINDS, required: true, wide: true },
];

export function QuoteTicket({ session, instrument }: TicketProps): ReactNode {
  const [values, setValues] = useState<Values>({ kind: 'standard' });

  async function onSubmit(quote: Fields<'quote'>): Promise<string> {
    const id = newId();
    const answer = await session.send({ ...quote, op: 'quote', instrument: instrument.id, id });
    return `${labelOf(answer.event)}: ${id}. A quote ends with this page's connection.`;
  }

  return (
    <Form
      fields={FIELDS}
      values={values}
      onChange={setValues}
      submitLabel={`Quote ${instrument.symbol}`}
      onSubmit={onSubmit}
    />
  );
}
