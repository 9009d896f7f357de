import type { ReactNode } from 'react';
import { MarketPanels, useSelection } from './market-panels.js';

export function MarketView(): ReactNode {
  return (
    <main className="market">
      <MarketPanels selection={useSelection()} />
    </main>
  );
}
