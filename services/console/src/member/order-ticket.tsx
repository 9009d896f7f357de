import type { Fields } from '@parkett/client';
import type { ReactNode } from 'react';
import { Exact, formatMoney, formatNumber, labelOf } from '../lib/format.js';
import { useStore } from '../lib/store.js';
import type { Values } from '../ui/fields.js';
import { followEntry } from './followers.js';
import { fitToType, orderFields } from './order-fields.js';
import { TicketForm } from './ticket-form.js';
import { newId, type TicketProps, type Tradable } from './ticket-props.js';

function valueOf({ quantity = '', price = '' }: Values, instrument: Tradable): string {
  const { currency, multiplier = 1, quotation } = instrument;
  if (!currency || !/^\d{1,13}$/.test(quantity) || !/^-?\d{1,10}(\.\d{1,6})?$/.test(price)) {
    return '';
  }
  const value = new Exact(price).times(quantity).times(multiplier);
  return `${formatMoney(value.div(quotation === 'percent' ? 100 : 1).toFixed())} ${currency}`;
}

export function OrderTicket({ session, instrument, draft }: TicketProps): ReactNode {
  const values = useStore(draft.values);
  const fields = orderFields(values, instrument.legs !== undefined);

  function onSubmit(order: Fields<'order'>): Promise<void> {
    const id = order.id ?? newId();
    return draft.send(
      session,
      { ...order, op: 'order', instrument: instrument.id, id },
      followEntry(instrument.id, id, `${order.side} ${formatNumber(order.quantity)}`),
    );
  }

  return (
    <TicketForm
      draft={draft}
      fields={fields}
      onChange={(next) => draft.values.set(fitToType(next))}
      submitLabel={`${labelOf(values.side!)} ${instrument.symbol}`}
      tone={`fill-${values.side}`}
      onSubmit={onSubmit}
    >
      <span className="worth" title="The order's value at its limit">
        {fields.some(({ name }) => name === 'price') && valueOf(values, instrument)}
      </span>
    </TicketForm>
  );
}
