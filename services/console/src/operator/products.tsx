import type { InstrumentList, ProductLoad, Rebalance, VenueStatus } from '@parkett/schema';
import { useMemo, useState, type ReactNode } from 'react';
import { formatRate } from '../lib/format.js';
import { fetchJson } from '../lib/http.js';
import type { Listed } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { readPages, useQuery, type Query } from '../session/use-query.js';
import { Action, Badge, Meter } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { notify } from '../ui/notices.js';
import { Table } from '../ui/table.js';
import { changeCluster, type ClusterProps } from './cluster.js';
import { Search } from './search.js';

/** Matchers report only their busiest products, so the others have no load. */
type Product = Omit<ProductLoad, 'load'> & { load?: number };

const LISTINGS: Query<Listed<InstrumentList['instruments'][number]>> = {
  everyMs: 10_000,
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'instruments', after }),
      ({ instruments }) => instruments,
    ),
};

function assign(session: ConsoleSession, { partitions }: VenueStatus, chosen?: Product): void {
  const choices = partitions.map(({ id }) => String(id));
  const quietest = partitions
    .filter(({ id }) => id !== chosen?.partition)
    .sort((a, b) => a.load - b.load)[0];
  ask<{ product: string; partition: string }>({
    title: 'Move a product',
    text: 'Its books move with all their orders. Its commands wait for that moment, and none is lost.',
    fields: [
      { name: 'product', label: 'Product', required: true },
      { name: 'partition', label: 'To partition', choices, required: true, hint: 'Choose…' },
    ],
    values: { product: chosen?.product ?? '', partition: String(quietest?.id ?? '') },
    submitLabel: 'Move',
    async run({ product, partition }) {
      await changeCluster(session, 'assign', { product, partition: Number(partition) });
      return `${product} trades in partition ${partition}`;
    },
  });
}

/** It makes the moves that it has shown. The venue's own `apply` would work them out anew. */
async function rebalance(session: ConsoleSession): Promise<void> {
  const { moves } = await fetchJson<Rebalance>('v1/rebalance', { token: session.token, body: {} });
  if (moves.length === 0) return notify('No move would even out the load');
  const list = moves.map(({ product, from, to }) => `${product} from partition ${from} to ${to}`);
  ask({
    title: 'Rebalance',
    text: `By the measured load, move ${list.join('; ')}.`,
    submitLabel: 'Move',
    async run() {
      for (const { product, to } of moves) {
        await changeCluster(session, 'assign', { product, partition: to });
      }
      return `Products moved: ${moves.length}`;
    },
  });
}

function reshard(session: ConsoleSession, { partitions }: VenueStatus): void {
  ask<{ partitions: number }>({
    title: 'Add partitions',
    text: `There are ${partitions.length}, and their number can never fall again. New ones start empty.`,
    fields: [
      {
        name: 'partitions',
        label: 'Partitions in all',
        kind: 'integer',
        required: true,
        wide: true,
      },
    ],
    values: { partitions: String(partitions.length + 1) },
    submitLabel: 'Add',
    async run(body) {
      return `Partitions: ${(await changeCluster(session, 'reshard', body)).partitions.length}`;
    },
  });
}

export function Products({ session, status: { data: status, error } }: ClusterProps): ReactNode {
  const [search, setSearch] = useState('');
  // A listing or a move changes these counts, and the list is then read afresh.
  const counts = status?.partitions.map(({ instruments }) => instruments).join();
  const listings = useQuery(
    session,
    useMemo(() => ({ ...LISTINGS, counts }), [counts]),
  ).data;

  const products = new Map<string, Product>(status?.products.map((one) => [one.product, one]));
  for (const { product, partition } of listings?.rows ?? []) {
    if (!products.has(product)) products.set(product, { product, partition });
  }
  const rows = [...products.values()].filter(({ product }) =>
    product.toLowerCase().includes(search.trim().toLowerCase()),
  );
  const isKnown = status && (listings || rows.length > 0);

  const busiest = Math.max(1, status?.products[0]?.load ?? 0);
  const loadOf = ({ load }: Product): ReactNode => (
    <>
      {formatRate(load)}
      <Meter share={(load ?? 0) / busiest} />
    </>
  );
  const placeOf = ({ product, partition }: Product): ReactNode =>
    status?.moving?.product === product ? (
      <Badge tone="warn">{`Moving from ${status.moving.from} to ${status.moving.to}`}</Badge>
    ) : (
      partition
    );
  const actions = (row: Product): ReactNode => (
    <Action label={`Move ${row.product}`} run={() => assign(session, status!, row)}>
      Move
    </Action>
  );
  return (
    <>
      <Search label="Search products" hint="Product" value={search} onChange={setSearch} />
      <Table
        label="Products"
        list={{ data: isKnown ? { rows, cut: listings?.cut } : undefined, error }}
        empty={search ? 'No product matches.' : 'Nothing is listed yet.'}
        keyOf={({ product }) => product}
        columns={[
          { title: 'Product', cell: ({ product }) => product },
          { title: 'Partition', cell: placeOf },
          { title: 'Commands/s', kind: 'number', cell: loadOf },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
      {status && (
        <div className="footnote buttons">
          <Action run={() => reshard(session, status)}>Add partitions</Action>
          <Action run={() => assign(session, status)}>Move a product</Action>
          <Action run={() => rebalance(session)}>Rebalance</Action>
        </div>
      )}
    </>
  );
}
