import type { Fields } from '@parkett/client';
import type { OpenOrder } from '@parkett/schema';
import { useState, type ReactNode } from 'react';
import { formatNumber } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { Dialog } from '../ui/dialog.js';
import { FieldError, type Field } from '../ui/fields.js';
import { notify } from '../ui/notices.js';
import { filledOf } from './order-terms.js';

/** The total is offered, not the open part: a fill while the dialog is open then adds nothing. */
const CHANGEABLE = [
  { name: 'quantity', label: 'Total quantity', kind: 'integer', required: true },
  { name: 'price', label: 'Limit', kind: 'decimal', required: true },
  { name: 'stopPrice', label: 'Stop price', kind: 'decimal', required: true },
  { name: 'peak', label: 'Peak', kind: 'integer', required: true },
  { name: 'midpointLimit', label: 'Midpoint limit', kind: 'decimal', required: true },
] as const satisfies Field[];

/** The venue takes a total that leaves nothing open as a cancel. */
function checkTotal(order: OpenOrder, total: number | undefined): void {
  const filled = filledOf(order);
  if (total === undefined || total > filled) return;
  const least = filled > 0 ? `the ${formatNumber(filled)} that are filled` : '0';
  throw new FieldError(
    'quantity',
    `Total quantity must be above ${least}. To end the order, use Cancel`,
  );
}

interface ModifyProps {
  session: ConsoleSession;
  /** As it stands now, until it is open no more. */
  order: OpenOrder | undefined;
  onClose(): void;
}

/** A field that has not been typed in follows the order, as does a trailing stop. */
export function ModifyOrder({ session, order: live, onClose }: ModifyProps): ReactNode {
  const [first] = useState(live!);
  const order = live ?? first;
  const { instrument, id } = order;
  const fields = CHANGEABLE.filter(
    ({ name }) => order[name] && !(name === 'stopPrice' && order.enteredAs),
  );

  async function run(read: Partial<Fields<'modify'>>): Promise<void> {
    // Another order may have the id by now.
    if (!live) throw new Error('Nothing was sent');
    const changed = fields.filter(({ name }) => read[name] !== order[name]);
    if (changed.length === 0) throw new Error('Nothing has been changed');
    checkTotal(order, read.quantity);
    const changes = Object.fromEntries(changed.map(({ name }) => [name, read[name]]));
    const { event } = await session.send({ ...changes, op: 'modify', instrument, id });
    if (event === 'cancelled') {
      notify(`${id} had filled its new total meanwhile, so its rest is cancelled`, 'warn');
    }
  }

  const [filled, open] = [filledOf(order), order.remaining].map((part) => formatNumber(part));
  const question = {
    title: `Modify ${id} in ${instrument}`,
    text: live ? `${filled} filled, ${open} open.` : 'This order is open no more.',
    fields,
    values: Object.fromEntries(fields.map(({ name }) => [name, String(order[name])])),
    submitLabel: 'Modify order',
    run,
  };
  return <Dialog question={question} onClose={onClose} />;
}
