import type { ReactNode } from 'react';
import { OrderLink } from '../record/order-history.js';
import type { ConsoleSession } from '../session/session.js';

interface OrderIdsProps {
  session: ConsoleSession;
  order: { id: string; orderId: string };
}

/** The venue's id, which opens the order's history, above the member's own. */
export function OrderIds({ session, order: { id, orderId } }: OrderIdsProps): ReactNode {
  return (
    <>
      <OrderLink session={session} orderId={orderId} /> <span className="below dim">{id}</span>
    </>
  );
}
