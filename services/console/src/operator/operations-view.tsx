import { useState, type ReactNode } from 'react';
import { useStore } from '../lib/store.js';
import { feedStatus } from '../market/feed.js';
import type { ConsoleSession } from '../session/session.js';
import { useQuery } from '../session/use-query.js';
import { isStale, Panel } from '../ui/panel.js';
import { Tabs } from '../ui/tabs.js';
import { useStatus, useTraffic, type ClusterProps } from './cluster.js';
import { KillSwitch, STOPS } from './kill-switch.js';
import { Latency } from './latency.js';
import { Listings } from './listings.js';
import { MarketControl } from './market-control.js';
import { Matchers } from './matchers.js';
import { Members } from './members.js';
import { APPLICATIONS, Mistrades } from './mistrades.js';
import { Overview } from './overview.js';
import { Partitions } from './partitions.js';
import { Products } from './products.js';

const TABS = ['Phases', 'Listings', 'Members', 'Kill switch', 'Mistrades'] as const;
const SHARD_TABS = ['Partitions', 'Products'] as const;

function Supervision({ session }: { session: ConsoleSession }): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number]>('Phases');
  const applications = useQuery(session, APPLICATIONS);
  const stops = useQuery(session, STOPS);
  const counts = {
    'Kill switch': new Set(stops.data?.rows.map(({ member }) => member)).size,
    Mistrades: applications.data?.rows.length,
  };
  const feedIsLost = useStore(feedStatus) === 'lost';
  const sourceIsLost = {
    Phases: feedIsLost,
    Listings: feedIsLost,
    Members: false,
    'Kill switch': isStale(stops),
    Mistrades: isStale(applications),
  }[tab];
  return (
    <Panel
      title="Supervision"
      area="supervision"
      stale={useStore(session.state).status === 'lost' || sourceIsLost}
      heading={
        <Tabs label="Supervision" names={TABS} selected={tab} onSelect={setTab} counts={counts} />
      }
    >
      <div className="body" role="tabpanel" aria-label={tab}>
        {tab === 'Phases' && <MarketControl session={session} />}
        {tab === 'Listings' && <Listings session={session} />}
        {tab === 'Members' && <Members session={session} />}
        {tab === 'Kill switch' && <KillSwitch session={session} list={stops} />}
        {tab === 'Mistrades' && <Mistrades session={session} list={applications} />}
      </div>
    </Panel>
  );
}

function Shards(props: ClusterProps): ReactNode {
  const [tab, setTab] = useState<(typeof SHARD_TABS)[number]>('Partitions');
  return (
    <Panel
      title="Partitions and desks"
      area="partitions"
      stale={isStale(props.status)}
      heading={<Tabs label="Shards" names={SHARD_TABS} selected={tab} onSelect={setTab} />}
    >
      <div className="body" role="tabpanel" aria-label={tab}>
        {tab === 'Partitions' ? <Partitions {...props} /> : <Products {...props} />}
      </div>
    </Panel>
  );
}

export function OperationsView({ session }: { session: ConsoleSession }): ReactNode {
  const status = useStatus(session);
  const traffic = useTraffic(session);
  return (
    <main className="operations">
      <Overview status={status} traffic={traffic} />
      <Latency traffic={traffic} />
      <Matchers session={session} status={status} />
      <Shards session={session} status={status} />
      <Supervision session={session} />
    </main>
  );
}
