import { useState, type ReactNode } from 'react';
import { route } from '../lib/route.js';
import { useStore } from '../lib/store.js';
import type { Loaded } from '../lib/use-loaded.js';
import { Pending, Placeholder } from '../ui/panel.js';
import { AuctionPanel } from './auction.js';
import { Candles } from './candles.js';
import { feedStatus } from './feed.js';
import { InstrumentList } from './instrument-list.js';
import { useInstrument, type Instrument } from './instruments.js';
import { Ladder, type OnPick } from './ladder.js';
import { hasAuction } from './phases.js';
import { Summary } from './summary.js';
import { Tape } from './tape.js';
import { useLatest } from './use-topic.js';

interface Selection {
  id: string | undefined;
  instrument: Loaded<Instrument | undefined>;
  suggest(id: string): void;
}

/** The instrument in the address, or else the one that the list suggests. */
export function useSelection(): Selection {
  const [suggested, suggest] = useState<string>();
  const id = useStore(route).instrument ?? suggested;
  return { id, instrument: useInstrument(id), suggest };
}

function InstrumentPanels(props: { instrument: Instrument; onPick?: OnPick }): ReactNode {
  const { instrument, onPick } = props;
  const phase = useLatest('phase', instrument.id).data;
  const common = { instrument, stale: useStore(feedStatus) !== 'live' };
  const call = phase && hasAuction(phase) ? phase : undefined;
  // A closed book leaves the ladder nothing to show, so the auction takes its place.
  const closed = call?.book === 'call' || call?.book === 'none';
  const auction = call && (
    <AuctionPanel {...common} phase={call} area={closed ? 'depth' : 'auction'} />
  );
  return (
    <>
      <Summary {...common} phase={phase} />
      <div className="area-charts">
        <Candles {...common} />
        {!closed && auction}
      </div>
      {closed ? auction : <Ladder {...common} phase={phase} onPick={onPick} />}
      <Tape {...common} />
    </>
  );
}

/** The public market: all that the market view is, and most of the trading view. */
export function MarketPanels(props: { selection: Selection; onPick?: OnPick }): ReactNode {
  const { id, instrument, suggest } = props.selection;
  const status = useStore(feedStatus);
  return (
    <>
      <InstrumentList selected={instrument.data?.id ?? id} onSuggest={suggest} />
      {instrument.data ? (
        <InstrumentPanels instrument={instrument.data} onPick={props.onPick} />
      ) : (
        <section className="panel area-blank" aria-label="Instrument">
          {id !== undefined || status === 'connecting' ? (
            <Pending of={instrument} />
          ) : status === 'live' ? (
            <Placeholder>
              <strong>No instrument to show</strong>
              <span>
                The operator lists instruments under Operations, or with{' '}
                <code>parkett instruments import FILE</code>.
              </span>
            </Placeholder>
          ) : (
            <Placeholder>The market appears as soon as market data can be reached.</Placeholder>
          )}
        </section>
      )}
    </>
  );
}
