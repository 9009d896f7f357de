import { useState, type ReactNode } from 'react';
import { NOTHING } from '../lib/format.js';
import { isMember } from '../operator/known-ids.js';
import type { ConsoleSession } from '../session/session.js';
import { FieldError, type Field, type Values } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { Panel, Placeholder } from '../ui/panel.js';
import { useEventPages } from './event-pages.js';
import { OrderEvents, type Filter } from './order-events.js';
import { OrderLink } from './order-history.js';

const FIELDS: Field[] = [
  { name: 'of', label: 'Member', hint: 'All' },
  { name: 'instrument', label: 'Instrument', hint: 'All' },
  { name: 'orderId', label: 'Order', hint: 'Like SAP-17' },
  { name: 'id', label: "Member's own id", hint: 'Any' },
  { name: 'day', label: 'Day', kind: 'date' },
];

function Found({ session, filter }: { session: ConsoleSession; filter: Filter }): ReactNode {
  const [list, pager] = useEventPages(session, filter);
  return (
    <>
      <OrderEvents
        label="Order events"
        list={list}
        owner={[
          { title: 'Member', cell: ({ member }) => member ?? NOTHING },
          { title: 'Instrument', cell: ({ instrument }) => instrument ?? NOTHING },
          {
            title: 'Order',
            cell: ({ orderId }) =>
              orderId ? <OrderLink session={session} orderId={orderId} /> : NOTHING,
          },
        ]}
      />
      {pager && <div className="footnote buttons">{pager}</div>}
    </>
  );
}

export function OrderSearch(props: { session: ConsoleSession; today: string }): ReactNode {
  const { session, today } = props;
  const [values, setValues] = useState<Values>({ day: today });
  const [filter, setFilter] = useState<Filter>();

  async function search(asked: Filter): Promise<void> {
    setFilter(undefined);
    // A slip of the finger must not read as a member that did nothing.
    if (asked.of !== undefined && !(await isMember(session, asked.of))) {
      throw new FieldError('of', `No member has the id ${asked.of}`);
    }
    // One row is asked for first, so that the form can tell why the venue refuses a search.
    await session.send({ op: 'order-history', ...asked, limit: 1 });
    setFilter(asked);
  }

  return (
    <Panel title="Orders" area="orders">
      <div className="filters">
        <Form
          fields={FIELDS}
          values={values}
          onChange={setValues}
          submitLabel="Search"
          onSubmit={search}
        />
      </div>
      {filter ? (
        <Found session={session} filter={filter} />
      ) : (
        <Placeholder>Every field is optional. With no day, all days are searched.</Placeholder>
      )}
    </Panel>
  );
}
