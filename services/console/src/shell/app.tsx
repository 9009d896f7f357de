import { useEffect, type ReactNode } from 'react';
import { route } from '../lib/route.js';
import { useStore } from '../lib/store.js';
import { MarketView } from '../market/market-view.js';
import { TradingView } from '../member/trading-view.js';
import { OperationsView } from '../operator/operations-view.js';
import { OrderHistoryDialog } from '../record/order-history.js';
import { RecordView } from '../record/record-view.js';
import { sessions } from '../session/sessions.js';
import { askForToken } from '../session/sign-in.js';
import { Dialogs } from '../ui/dialog.js';
import { Notices } from '../ui/notices.js';
import { Placeholder } from '../ui/panel.js';
import { Outage, StatusBar } from './connections.js';
import { watchKeys } from './keys.js';
import { StopSign } from './stop-sign.js';
import { TopBar } from './top-bar.js';

function SignedOut({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <main className="signed-out">
      <Placeholder>
        <strong>{title}</strong>
        <span>{children}</span>
        <button className="primary" onClick={askForToken}>
          Enter a token
        </button>
      </Placeholder>
    </main>
  );
}

export function App(): ReactNode {
  const { member, operator } = useStore(sessions);
  const view = useStore(route).view ?? (member ? 'trading' : operator ? 'operations' : 'market');
  const OperatorsView = view === 'record' ? RecordView : OperationsView;

  useEffect(watchKeys, []);

  return (
    <>
      <TopBar view={view} />
      <Outage>{member && <StopSign session={member} />}</Outage>
      {view === 'market' && <MarketView />}
      {view === 'trading' &&
        (member ? (
          <TradingView session={member} />
        ) : (
          <SignedOut title="Sign in to trade">
            The operator makes a member&apos;s token with <code>parkett member add ID</code>.
          </SignedOut>
        ))}
      {(view === 'operations' || view === 'record') &&
        (operator ? (
          <OperatorsView session={operator} />
        ) : (
          <SignedOut title="Sign in as the operator">
            The token is in the venue&apos;s data folder, as <code>operator.token</code>.
          </SignedOut>
        ))}
      <StatusBar />
      <Notices />
      <Dialogs />
      <OrderHistoryDialog />
    </>
  );
}
