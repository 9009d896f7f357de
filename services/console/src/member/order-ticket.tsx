import type { Fields } from '@parkett/client';
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { Exact, formatMoney, formatNumber, labelOf } from '../lib/format.js';
import type { Values } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { fitToType, NEW_ORDER, orderFields } from './order-fields.js';
import { newId, type Picked, type TicketProps, type Tradable } from './ticket-props.js';

function valueOf({ quantity = '', price = '' }: Values, instrument: Tradable): string {
  if (
    !instrument.currency ||
    !/^\d{1,13}$/.test(quantity) ||
    !/^\d{1,10}(\.\d{1,6})?$/.test(price)
  ) {
    return '';
  }
  const value = new Exact(price).times(quantity).div(instrument.quotation === 'percent' ? 100 : 1);
  return `${formatMoney(value.toFixed())} ${instrument.currency}`;
}

export function OrderTicket(props: TicketProps & { picked: Picked | undefined }): ReactNode {
  const { session, instrument, picked } = props;
  const [values, setValues] = useState(NEW_ORDER);
  const box = useRef<HTMLDivElement>(null);
  const fields = orderFields(values);

  // Rendered at once, or a quick first key would be merged with the old values, and undo the pick.
  useLayoutEffect(() => {
    if (picked) {
      setValues((old) => ({ ...old, ...picked }));
      box.current!.querySelector<HTMLInputElement>('[name=quantity]')!.focus();
    }
  }, [picked]);

  async function onSubmit(order: Fields<'order'>): Promise<string> {
    const id = order.id ?? newId();
    const answer = await session.send({ ...order, op: 'order', instrument: instrument.id, id });
    return `${labelOf(answer.event)}: ${id}, ${order.side} ${formatNumber(order.quantity)}`;
  }

  return (
    <div ref={box}>
      <Form
        fields={fields}
        values={values}
        onChange={(next) => setValues(fitToType(next))}
        submitLabel={`${labelOf(values.side!)} ${instrument.symbol}`}
        tone={`fill-${values.side}`}
        onSubmit={onSubmit}
      >
        <span className="worth" title="The order's value at its limit">
          {fields.some(({ name }) => name === 'price') && valueOf(values, instrument)}
        </span>
      </Form>
    </div>
  );
}
