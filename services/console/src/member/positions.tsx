import type { ReactNode } from 'react';
import { formatMoney, formatNumber } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { useQuery } from '../session/use-query.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Table } from '../ui/table.js';
import { POSITIONS } from './queries.js';

export function Positions({ session }: { session: ConsoleSession }): ReactNode {
  return (
    <Table
      label="Positions"
      list={useQuery(session, POSITIONS)}
      empty="You have no positions today."
      keyOf={(row) => row.instrument}
      columns={[
        { title: 'Instrument', cell: (row) => <InstrumentLink id={row.instrument} /> },
        { title: 'Net', kind: 'number', cell: (row) => formatNumber(row.net) },
        { title: 'Bought', kind: 'number', cell: (row) => formatNumber(row.bought) },
        { title: 'Sold', kind: 'number', cell: (row) => formatNumber(row.sold) },
        { title: 'Trades', kind: 'number', cell: (row) => formatNumber(row.trades) },
        { title: 'Cash', kind: 'number', cell: (row) => formatMoney(row.cash) },
        { title: 'Currency', cell: (row) => row.currency },
      ]}
    />
  );
}
