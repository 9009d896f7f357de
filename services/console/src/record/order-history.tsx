import { useMemo, type ReactNode } from 'react';
import { Store, useStore } from '../lib/store.js';
import type { ConsoleSession } from '../session/session.js';
import { Modal } from '../ui/modal.js';
import { isStale } from '../ui/panel.js';
import { OrderEvents } from './order-events.js';
import { useEventPages } from './event-pages.js';

interface OrderProps {
  session: ConsoleSession;
  /** The venue's id, like `SAP-17`. */
  orderId: string;
}

const REFRESH_MS = 2000;

const shown = new Store<OrderProps | undefined>(undefined);

/** Opens a dialog with all that the record has of one order. */
export function showOrderHistory(session: ConsoleSession, orderId: string): void {
  shown.set({ session, orderId });
}

/** An order's id, which opens its history. */
export function OrderLink({ session, orderId }: OrderProps): ReactNode {
  return (
    <button
      className="link"
      aria-label={`History of ${orderId}`}
      onClick={() => showOrderHistory(session, orderId)}
    >
      {orderId}
    </button>
  );
}

function History({ session, orderId }: OrderProps): ReactNode {
  const filter = useMemo(() => ({ orderId }), [orderId]);
  const [list, pager] = useEventPages(session, filter, REFRESH_MS);
  return (
    <Modal
      title={`History of ${orderId}`}
      wide
      buttons={pager}
      onClose={() => shown.set(undefined)}
    >
      {isStale(list) && <p>Not live: {list.error}.</p>}
      <OrderEvents label="Order history" list={list} />
    </Modal>
  );
}

export function OrderHistoryDialog(): ReactNode {
  const order = useStore(shown);
  return order && <History key={order.orderId} {...order} />;
}
