import type { ReactNode } from 'react';
import { useStore } from '../lib/store.js';
import type { ConsoleSession } from '../session/session.js';
import { useQuery } from '../session/use-query.js';
import { Action } from '../ui/bits.js';
import { isStale, Panel } from '../ui/panel.js';
import { Tabs } from '../ui/tabs.js';
import { Fills } from './fills.js';
import { Limits } from './limits.js';
import { Mistrades } from './mistrades.js';
import { cancelAll, Orders } from './orders.js';
import { Positions } from './positions.js';
import { MISTRADES, OPEN_ORDERS, RFQS, TES_ENTRIES } from './queries.js';
import { Rfqs } from './rfqs.js';
import { TesEntries } from './tes-entries.js';
import { useFills } from './use-fills.js';

const NAMES = [
  'Orders',
  'Fills',
  'Positions',
  'Limits',
  'RFQs',
  'TES entries',
  'Mistrades',
] as const;
export type BlotterTab = (typeof NAMES)[number];

interface BlotterProps {
  session: ConsoleSession;
  tab: BlotterTab;
  onTab(tab: BlotterTab): void;
}

/** The member's own business, across all instruments. */
export function Blotter({ session, tab, onTab }: BlotterProps): ReactNode {
  const { status } = useStore(session.state);
  const lists = {
    Orders: useQuery(session, OPEN_ORDERS),
    Fills: useFills(session),
    RFQs: useQuery(session, RFQS.open),
    'TES entries': useQuery(session, TES_ENTRIES.open),
    Mistrades: useQuery(session, MISTRADES.open),
  };
  const counts = Object.fromEntries(
    Object.entries(lists).map(([name, list]) => [name, list.data?.rows.length]),
  );
  const failing = Object.entries(lists).some(([name, list]) => name === tab && isStale(list));
  return (
    <Panel
      title="Your business"
      area="blotter"
      stale={status === 'lost' || failing}
      heading={<Tabs label="Lists" names={NAMES} selected={tab} onSelect={onTab} counts={counts} />}
      tools={
        tab === 'Orders' &&
        Boolean(counts.Orders) && <Action run={() => cancelAll(session)}>Cancel all</Action>
      }
    >
      <div className="body" role="tabpanel" aria-label={tab}>
        {tab === 'Orders' && <Orders session={session} list={lists[tab]} />}
        {tab === 'Fills' && (
          <Fills session={session} list={lists[tab]} applications={lists.Mistrades} />
        )}
        {tab === 'Positions' && <Positions session={session} />}
        {tab === 'Limits' && <Limits session={session} />}
        {tab === 'RFQs' && <Rfqs session={session} list={lists[tab]} />}
        {tab === 'TES entries' && <TesEntries session={session} list={lists[tab]} />}
        {tab === 'Mistrades' && <Mistrades session={session} list={lists[tab]} />}
      </div>
    </Panel>
  );
}
