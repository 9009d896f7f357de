import { useState, type ReactNode } from 'react';
import { useStore } from '../lib/store.js';
import { feedStatus } from '../market/feed.js';
import type { ConsoleSession } from '../session/session.js';
import { useQuery } from '../session/use-query.js';
import { Panel } from '../ui/panel.js';
import { Tabs } from '../ui/tabs.js';
import { useStatus, useTraffic } from './cluster.js';
import { KillSwitch } from './kill-switch.js';
import { Latency } from './latency.js';
import { MarketControl } from './market-control.js';
import { Matchers } from './matchers.js';
import { APPLICATIONS, Mistrades } from './mistrades.js';
import { Overview } from './overview.js';
import { Partitions } from './partitions.js';

const TABS = ['Phases', 'Kill switch', 'Mistrades'] as const;

function Supervision({ session }: { session: ConsoleSession }): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number]>('Phases');
  const applications = useQuery(session, APPLICATIONS);
  const counts = { Mistrades: applications.data?.rows.length };
  const feedIsLost = useStore(feedStatus) === 'lost';
  return (
    <Panel
      title="Supervision"
      area="supervision"
      stale={useStore(session.state).status === 'lost' || (tab === 'Phases' && feedIsLost)}
      heading={
        <Tabs label="Supervision" names={TABS} selected={tab} onSelect={setTab} counts={counts} />
      }
    >
      <div className="body" role="tabpanel" aria-label={tab}>
        {tab === 'Phases' && <MarketControl session={session} />}
        {tab === 'Kill switch' && <KillSwitch session={session} />}
        {tab === 'Mistrades' && <Mistrades session={session} list={applications} />}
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
      <Partitions session={session} status={status} />
      <Supervision session={session} />
    </main>
  );
}
