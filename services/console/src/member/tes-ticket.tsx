import type { Fields } from '@parkett/client';
import type { ReactNode } from 'react';
import type { Field } from '../ui/fields.js';
import { followOffBook } from './followers.js';
import { TicketForm } from './ticket-form.js';
import { newId, type TicketProps } from './ticket-props.js';

function fieldsFor(member: string): Field[] {
  return [
    { name: 'buyer', label: 'Buyer', hint: member },
    { name: 'seller', label: 'Seller', hint: member },
    { name: 'quantity', label: 'Quantity', kind: 'integer', required: true },
    { name: 'price', label: 'Price', kind: 'decimal', required: true },
    { name: 'type', label: 'Type', choices: ['lis', 'otc'], required: true },
    { name: 'settlementDays', label: 'Settlement days', kind: 'integer', hint: 'Standard' },
  ];
}

export function TesTicket({ session, instrument, draft }: TicketProps): ReactNode {
  function onSubmit(entry: Fields<'tes-enter'>): Promise<void> {
    const id = newId();
    const command = { ...entry, op: 'tes-enter', instrument: instrument.id, id } as const;
    return draft.send(session, command, followOffBook('tes-entry', id));
  }

  return (
    <TicketForm
      draft={draft}
      fields={fieldsFor(session.member!)}
      submitLabel="Enter trade"
      onSubmit={onSubmit}
    />
  );
}
