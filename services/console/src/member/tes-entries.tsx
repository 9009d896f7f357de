import type { Fields } from '@parkett/client';
import type { ReactNode } from 'react';
import { formatMoney, formatNumber, labelOf } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import type { ListProps } from '../session/use-query.js';
import { Action, Badge } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Table } from '../ui/table.js';
import { TES_ENTRIES, type ListedEntry } from './queries.js';
import { StateCell } from './state-cell.js';
import { useDay } from './use-day.js';

function change(
  session: ConsoleSession,
  { ref, quantity, price, settlementDays }: ListedEntry,
): void {
  ask<Fields<'tes-change'>>({
    title: `Change ${ref}`,
    text: 'A change voids the approvals that have been given.',
    fields: [
      { name: 'quantity', label: 'Quantity', kind: 'integer' },
      { name: 'price', label: 'Price', kind: 'decimal' },
      { name: 'settlementDays', label: 'Settlement days', kind: 'integer' },
    ],
    values: { quantity: String(quantity), price, settlementDays: String(settlementDays) },
    submitLabel: 'Change entry',
    run: async (terms) => void (await session.send({ ...terms, op: 'tes-change', ref })),
  });
}

function party(entry: ListedEntry, member: string): ReactNode {
  if (entry.status) return member;
  const approved = entry.approvedBy.includes(member);
  return (
    <>
      {member}{' '}
      <span className="below">
        <Badge tone={approved ? 'good' : 'plain'}>{approved ? 'Approved' : 'Open'}</Badge>
      </span>
    </>
  );
}

export function TesEntries({ session, list }: ListProps<ListedEntry>): ReactNode {
  const self = session.member!;
  const actions = (entry: ListedEntry): ReactNode => {
    const { ref, revision, buyer, seller, approvedBy } = entry;
    return (
      <>
        {[buyer, seller].includes(self) && !approvedBy.includes(self) && (
          <Action
            tone="primary"
            label={`Approve ${ref}`}
            run={() => session.send({ op: 'tes-approve', ref, revision })}
          >
            Approve
          </Action>
        )}
        {entry.member === self && (
          <Action label={`Change ${ref}`} run={() => change(session, entry)}>
            Change
          </Action>
        )}
        <Action label={`Withdraw ${ref}`} run={() => session.send({ op: 'tes-withdraw', ref })}>
          Withdraw
        </Action>
      </>
    );
  };
  return (
    <Table
      label="TES entries"
      list={useDay({ session, list }, TES_ENTRIES)}
      empty="You have had no off-book entry today."
      keyOf={TES_ENTRIES.keyOf}
      columns={[
        { title: 'Instrument', cell: (entry) => <InstrumentLink id={entry.instrument} /> },
        { title: 'Type', cell: (entry) => labelOf(entry.type) },
        { title: 'Buyer', cell: (entry) => party(entry, entry.buyer) },
        { title: 'Seller', cell: (entry) => party(entry, entry.seller) },
        { title: 'Quantity', kind: 'number', cell: (entry) => formatNumber(entry.quantity) },
        { title: 'Price', kind: 'number', cell: (entry) => formatMoney(entry.price) },
        { title: 'Settles', cell: (entry) => `T+${entry.settlementDays}` },
        { title: 'Ref', cell: (entry) => <span className="dim">{entry.ref}</span> },
        {
          title: 'Actions',
          kind: 'actions',
          cell: (entry) => (entry.status ? <StateCell of={entry} /> : actions(entry)),
        },
      ]}
    />
  );
}
