import type { Fields } from '@parkett/client';
import type { ReactNode } from 'react';
import { formatMoney, formatNumber, labelOf } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import type { ListProps } from '../session/use-query.js';
import { Action, SideLabel } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import type { Field } from '../ui/fields.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Table } from '../ui/table.js';
import type { OpenOrder } from './queries.js';

/** The total is offered, not the open part: a fill while the dialog is open then adds nothing. */
const CHANGEABLE = [
  { name: 'quantity', label: 'Total quantity', kind: 'integer' },
  { name: 'price', label: 'Limit', kind: 'decimal' },
  { name: 'stopPrice', label: 'Stop price', kind: 'decimal' },
  { name: 'peak', label: 'Peak', kind: 'integer' },
] as const satisfies Field[];

function modify(session: ConsoleSession, order: OpenOrder): void {
  const { instrument, id } = order;
  const fields = CHANGEABLE.filter(({ name }) => order[name]);
  ask<Partial<Fields<'modify'>>>({
    title: `Modify ${id} in ${instrument}`,
    fields,
    values: Object.fromEntries(fields.map(({ name }) => [name, String(order[name])])),
    submitLabel: 'Modify order',
    async run(read) {
      // A trailing stop may have moved since, and an untouched field must not put it back.
      const changed = fields.filter(({ name }) => read[name] !== order[name]);
      const changes = Object.fromEntries(changed.map(({ name }) => [name, read[name]]));
      await session.send({ ...changes, op: 'modify', instrument, id });
    },
  });
}

export function cancelAll(session: ConsoleSession): void {
  ask({
    title: 'Cancel all orders',
    text: 'This cancels every order and quote that you may maintain, in all instruments.',
    submitLabel: 'Cancel all orders',
    danger: true,
    run: async () => void (await session.send({ op: 'mass-cancel' })),
  });
}

function termsOf(order: OpenOrder): string {
  const { validity, expires, condition, restriction, stopPrice, trail, peak } = order;
  const terms = [
    expires ?? labelOf(validity),
    condition && labelOf(condition),
    restriction && `${labelOf(restriction)} only`,
    stopPrice && `stop ${formatMoney(stopPrice)}`,
    trail && `trail ${trail}`,
    peak && `peak ${formatNumber(peak)}`,
    order.midpointLimit && `midpoint ${formatMoney(order.midpointLimit)}`,
  ];
  return terms.filter(Boolean).join(', ');
}

export function Orders({ session, list }: ListProps<OpenOrder>): ReactNode {
  const actions = (order: OpenOrder): ReactNode => {
    const { instrument, id } = order;
    return (
      <>
        {order.type !== 'quote' && (
          <Action label={`Modify ${id}`} run={() => modify(session, order)}>
            Modify
          </Action>
        )}
        <Action label={`Cancel ${id}`} run={() => session.send({ op: 'cancel', instrument, id })}>
          Cancel
        </Action>
      </>
    );
  };
  return (
    <Table
      label="Open orders"
      list={list}
      empty="You have no open orders."
      keyOf={({ instrument, orderId, side }) => `${side} ${orderId} ${instrument}`}
      columns={[
        { title: 'Instrument', cell: (order) => <InstrumentLink id={order.instrument} /> },
        { title: 'Side', cell: (order) => <SideLabel side={order.side} /> },
        { title: 'Open', kind: 'number', cell: (order) => formatNumber(order.remaining) },
        { title: 'Limit', kind: 'number', cell: (order) => formatMoney(order.price) },
        { title: 'Total', kind: 'number', cell: (order) => formatNumber(order.quantity) },
        { title: 'Type', cell: (order) => labelOf(order.type) },
        { title: 'Terms', cell: termsOf },
        { title: 'Id', cell: (order) => <span className="dim">{order.id}</span> },
        { title: 'Actions', kind: 'actions', cell: actions },
      ]}
    />
  );
}
