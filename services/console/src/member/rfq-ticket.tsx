import type { Fields } from '@parkett/client';
import { SIDES } from '@parkett/schema';
import type { ReactNode } from 'react';
import type { Field } from '../ui/fields.js';
import { followOffBook } from './followers.js';
import { TicketForm } from './ticket-form.js';
import { newId, type TicketProps } from './ticket-props.js';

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

export function RfqTicket({ session, instrument, draft }: TicketProps): ReactNode {
  function onSubmit(rfq: Fields<'rfq'>): Promise<void> {
    const id = newId();
    const command = { ...rfq, op: 'rfq', instrument: instrument.id, id } as const;
    return draft.send(session, command, followOffBook('rfq', id));
  }

  return (
    <TicketForm draft={draft} fields={FIELDS} submitLabel="Request quotes" onSubmit={onSubmit} />
  );
}
