import type { OpenOrder } from '@parkett/schema';
import { useState, type ReactNode } from 'react';
import { formatMoney, formatNumber } from '../lib/format.js';
import { showOrderHistory } from '../record/order-history.js';
import type { ConsoleSession } from '../session/session.js';
import type { ListProps } from '../session/use-query.js';
import { Action, SideLabel } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Table } from '../ui/table.js';
import { ModifyOrder } from './modify-order.js';
import { OrderIds } from './order-ids.js';
import { stateOf, termsOf, typeOf } from './order-terms.js';

export function cancelAll(session: ConsoleSession): void {
  ask({
    title: 'Cancel all orders',
    text: 'This cancels every order and quote that you may maintain, in all instruments.',
    submitLabel: 'Cancel all orders',
    danger: true,
    run: async () => void (await session.send({ op: 'mass-cancel' })),
  });
}

export function Orders({ session, list }: ListProps<OpenOrder>): ReactNode {
  const [modifiedId, setModifiedId] = useState<string>();

  const actions = ({ instrument, id, orderId, type }: OpenOrder): ReactNode => {
    // A quote may have come from another tab, which is another session.
    const cancel = {
      op: 'cancel',
      instrument,
      id,
      ...(type === 'quote' && { anySession: true }),
    } as const;
    return (
      <>
        {type !== 'quote' && (
          <Action label={`Modify ${id}`} run={() => setModifiedId(orderId)}>
            Modify
          </Action>
        )}
        <Action label={`Cancel ${id}`} run={() => session.send(cancel)}>
          Cancel
        </Action>
      </>
    );
  };
  const state = (order: OpenOrder): ReactNode => (
    <>
      {typeOf(order)} <span className="below dim">{stateOf(order)}</span>
    </>
  );
  return (
    <>
      <Table
        label="Open orders"
        list={list}
        empty="You have no open orders."
        keyOf={({ instrument, orderId, side }) => `${side} ${orderId} ${instrument}`}
        onOpen={({ orderId }) => showOrderHistory(session, orderId)}
        columns={[
          { title: 'Instrument', cell: (order) => <InstrumentLink id={order.instrument} /> },
          { title: 'Side', cell: (order) => <SideLabel side={order.side} /> },
          { title: 'Open', kind: 'number', cell: (order) => formatNumber(order.remaining) },
          { title: 'Limit', kind: 'number', cell: (order) => formatMoney(order.price) },
          { title: 'Total', kind: 'number', cell: (order) => formatNumber(order.quantity) },
          { title: 'Type and state', cell: state },
          { title: 'Terms', kind: 'text', cell: termsOf },
          { title: 'Order', cell: (order) => <OrderIds session={session} order={order} /> },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
      {modifiedId && (
        <ModifyOrder
          session={session}
          order={list.data?.rows.find(({ orderId }) => orderId === modifiedId)}
          onClose={() => setModifiedId(undefined)}
        />
      )}
    </>
  );
}
