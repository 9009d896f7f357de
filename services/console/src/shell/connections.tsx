import { useEffect, useState, type ReactNode } from 'react';
import { Store, useStore } from '../lib/store.js';
import { feedStatus } from '../market/feed.js';
import type { SessionState } from '../session/session.js';
import { sessions } from '../session/sessions.js';
import { Time } from '../ui/bits.js';

const NO_SESSION = new Store<SessionState>({ status: 'ended', cause: '' });

function useGatewayStatus(): 'live' | 'lost' | 'connecting' | undefined {
  const { member, operator } = useStore(sessions);
  const statuses = [
    useStore(member?.state ?? NO_SESSION).status,
    useStore(operator?.state ?? NO_SESSION).status,
  ];
  const worst = (['lost', 'connecting', 'ready'] as const).find((one) => statuses.includes(one));
  return worst === 'ready' ? 'live' : worst;
}

/** Says what is down, and what that means. `children` are other lasting warnings. */
export function Outage({ children }: { children: ReactNode }): ReactNode {
  const feed = useStore(feedStatus);
  const causes = [
    useGatewayStatus() === 'lost' && 'The gateway is disconnected, so nothing can be sent.',
    feed === 'lost' && 'Market data is disconnected, so prices are not live.',
  ].filter(Boolean);
  return (
    <div className="outage" role="alert">
      {children}
      {causes.length > 0 && <p>{causes.join(' ')} Reconnecting…</p>}
      {feed === 'moved' && (
        <p>
          Market data has a new address. <button onClick={() => location.reload()}>Reload</button>
        </p>
      )}
    </div>
  );
}

function Light({ name, status }: { name: string; status: string }): ReactNode {
  const tone = status === 'live' ? 'good' : status === 'connecting' ? 'plain' : 'bad';
  return (
    <span>
      <i className={`dot ${tone}`} />
      {`${name} ${status}`}
    </span>
  );
}

function Clock(): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return <Time of={now} />;
}

export function StatusBar(): ReactNode {
  const gateway = useGatewayStatus();
  return (
    <footer className="status-bar">
      <Light name="Market data" status={useStore(feedStatus)} />
      {gateway && <Light name="Gateway" status={gateway} />}
      <Clock />
      <span className="credits">
        <a href="https://www.tradingview.com/" target="_blank" rel="noreferrer">
          Lightweight Charts™ © TradingView, Inc.
        </a>
        <a href="licenses.txt" target="_blank">
          Licences
        </a>
      </span>
    </footer>
  );
}
