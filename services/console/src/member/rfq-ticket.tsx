import type { Fields } from '@parkett/client';
import { SIDES } from '@parkett/schema';
import { useState, type ReactNode } from 'react';
import type { Field, Values } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import type { TicketProps } from './ticket-props.js';

const FIELDS: Field[] = [
  { name: 'side', label: 'Side', choices: SIDES, hint: 'Not disclosed' },
  { name: 'quantity', label: 'Quantity', kind: 'integer', required: true },
  { name: 'respondents', label: 'Respondents', kind: 'list', hint: 'All registered', wide: true },
  { name: 'duration', label: 'Duration', hint: '5m' },
  { name: 'settlementDays', label: 'Settlement days', kind: 'integer', hint: 'Standard' },
  { name: 'autoEx.after', label: 'AutoEx after', hint: 'Like 20s', rare: true },
  { name: 'autoEx.limit', label: 'AutoEx limit', hint: 'Price or midpoint', rare: true },
  { name: 'autoEx.minimumQuotes', label: 'AutoEx quotes', kind: 'integer', hint: '1', rare: true },
  { name: 'client', label: 'Client', rare: true },
  { name: 'smart', label: 'Smart RFQ', kind: 'flag', rare: true },
];

export function RfqTicket({ session, instrument }: TicketProps): ReactNode {
  const [values, setValues] = useState<Values>({ side: 'buy' });

  async function onSubmit(rfq: Fields<'rfq'>): Promise<string> {
    const { ref } = await session.send({ ...rfq, op: 'rfq', instrument: instrument.id });
    return `${ref} is open. Its quotes appear under RFQs.`;
  }

  return (
    <Form
      fields={FIELDS}
      values={values}
      onChange={setValues}
      submitLabel="Request quotes"
      onSubmit={onSubmit}
    />
  );
}
