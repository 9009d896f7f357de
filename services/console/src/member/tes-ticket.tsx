import type { Fields } from '@parkett/client';
import { useState, type ReactNode } from 'react';
import type { Field, Values } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import type { TicketProps } from './ticket-props.js';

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

export function TesTicket({ session, instrument }: TicketProps): ReactNode {
  const [values, setValues] = useState<Values>({ type: 'lis' });

  async function onSubmit(entry: Fields<'tes-enter'>): Promise<string> {
    const { ref } = await session.send({ ...entry, op: 'tes-enter', instrument: instrument.id });
    return `${ref} is entered. It trades once both parties approve it.`;
  }

  return (
    <Form
      fields={fieldsFor(session.member!)}
      values={values}
      onChange={setValues}
      submitLabel="Enter trade"
      onSubmit={onSubmit}
    />
  );
}
