import { SIDES, type ListedMistrade } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatMoney, formatNumber, labelOf, NOTHING } from '../lib/format.js';
import type { ListProps } from '../session/use-query.js';
import { Time } from '../ui/bits.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Table } from '../ui/table.js';
import { MISTRADES } from './queries.js';
import { StateCell } from './state-cell.js';
import { useDay } from './use-day.js';

function sidesOf(row: ListedMistrade): string {
  return SIDES.flatMap((side) => (row[side] ? labelOf(side) : [])).join(', ');
}

/** Only the applicant is told who applied, and why. */
function applicationOf({ member, text, appliedAt }: ListedMistrade): ReactNode {
  if (appliedAt === undefined) return NOTHING;
  return (
    <>
      <Time of={appliedAt} />{' '}
      {member ? ['You', text].filter(Boolean).join(': ') : 'The other party'}
    </>
  );
}

export function Mistrades(props: ListProps<ListedMistrade>): ReactNode {
  return (
    <Table
      label="Your mistrades"
      list={useDay(props, MISTRADES)}
      empty="Nobody has applied today to reverse a trade of yours. You can do so under Fills."
      keyOf={MISTRADES.keyOf}
      columns={[
        { title: 'Instrument', cell: (row) => <InstrumentLink id={row.instrument} /> },
        { title: 'Trade', cell: (row) => <span className="dim">{row.tradeId}</span> },
        { title: 'Side', cell: sidesOf },
        { title: 'Quantity', kind: 'number', cell: (row) => formatNumber(row.quantity) },
        { title: 'Price', kind: 'number', cell: (row) => formatMoney(row.price) },
        { title: 'Application', kind: 'text', cell: applicationOf },
        { title: 'State', cell: (row) => <StateCell of={row} /> },
        { title: "Operator's reason", kind: 'text', cell: (row) => row.message ?? NOTHING },
      ]}
    />
  );
}
