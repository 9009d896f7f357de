import { SIDES, type SideUse, type UseRow } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatMoney, labelOf, NOTHING } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { useQuery } from '../session/use-query.js';
import { Meter } from '../ui/bits.js';
import { Table, type Column } from '../ui/table.js';
import { percentUsed } from './limit-use.js';
import { LIMIT_USE } from './queries.js';

function Used({ use, limit }: SideUse): ReactNode {
  if (limit === undefined) {
    return <span className="dim">No limit</span>;
  }
  const percent = percentUsed(use, limit);
  return (
    <>
      <Meter share={percent / 100} tone={percent >= 95 ? 'bad' : percent >= 80 ? 'warn' : 'good'} />
      {percent}% <span className="dim">of {formatMoney(limit)}</span>
    </>
  );
}

const USE_COLUMNS = SIDES.flatMap((side): Column<UseRow>[] => [
  { title: `${labelOf(side)} use`, kind: 'number', cell: (row) => formatMoney(row[side].use) },
  { title: `${labelOf(side)} limit`, cell: (row) => <Used {...row[side]} /> },
]);

export function Limits({ session }: { session: ConsoleSession }): ReactNode {
  return (
    <Table
      label="Limit use"
      list={useQuery(session, LIMIT_USE)}
      empty="You have no limits, and no orders or trades that would count against one."
      keyOf={(row) => JSON.stringify({ ...row, buy: null, sell: null })}
      columns={[
        { title: 'Product', cell: (row) => row.product },
        { title: 'Set by', cell: (row) => (row.setBy ? labelOf(row.setBy) : NOTHING) },
        { title: 'For', cell: (row) => row.riskGroup ?? row.businessUnit ?? 'Member' },
        ...USE_COLUMNS,
        { title: 'Currency', cell: (row) => row.currency },
      ]}
    />
  );
}
