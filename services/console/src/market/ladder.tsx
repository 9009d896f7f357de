import type { BookView, FeedLevel, FeedLevels, FeedPhase } from '@parkett/feed';
import type { Side } from '@parkett/protocol';
import type { KeyboardEvent, ReactNode } from 'react';
import { Exact, formatNumber, NOTHING } from '../lib/format.js';
import { Panel, Pending, Placeholder } from '../ui/panel.js';
import type { Instrument } from './instruments.js';
import { useLevels } from './use-topic.js';

const DEPTH = 20;

/** What the phase shows of the book, in a word and in full. */
const VIEWS: Record<BookView, [short: string, whenEmpty: string]> = {
  orders: ['', 'The book is empty.'],
  best: ['Best limits only', 'The book has no limits.'],
  call: ['Closed in the call', 'During a call the book is closed to the public.'],
  quote: ['Quote only', 'There is no quote.'],
  'closing-price': ['At the closing price', 'Nothing is on offer at the closing price.'],
  none: ['Closed', 'In this phase the book is closed to the public.'],
};

/** Gets a level's price, and the side that would trade with it. */
export type OnPick = (picked: { side: Side; price: string }) => void;

interface HalfProps {
  side: Side;
  levels: FeedLevel[];
  largest: number;
  places: number;
  onPick: OnPick | undefined;
}

/** The best level is the stop for the Tab key, and the arrow keys go on from there. */
function Half({ side, levels, largest, places, onPick }: HalfProps): ReactNode {
  function onKeyDown(event: KeyboardEvent): void {
    const [away, back] = side === 'sell' ? ['ArrowUp', 'ArrowDown'] : ['ArrowDown', 'ArrowUp'];
    const { nextElementSibling, previousElementSibling } = event.target as HTMLElement;
    const next = { [away]: nextElementSibling, [back]: previousElementSibling }[event.key];
    if (next) {
      event.preventDefault();
      (next as HTMLElement).focus();
    }
  }

  const Level = onPick ? 'button' : 'div';
  let total = 0;
  return (
    <div
      className={`half ${side}`}
      role="group"
      aria-label={side === 'buy' ? 'Bids' : 'Asks'}
      onKeyDown={onKeyDown}
    >
      {levels.map(({ price, quantity, orders }, index) => (
        <Level
          // By place, so that the focus stays while prices move.
          key={index}
          className="level"
          tabIndex={onPick && (index === 0 ? 0 : -1)}
          onClick={() => price && onPick?.({ side: side === 'buy' ? 'sell' : 'buy', price })}
        >
          <span className="bar" style={{ width: `${(quantity / largest) * 100}%` }} />
          <span className="price">{price ? formatNumber(price, places) : 'Market'}</span>
          <span>{formatNumber(quantity)}</span>
          <span className="dim">{formatNumber((total += quantity))}</span>
          <span className="dim">{formatNumber(orders)}</span>
        </Level>
      ))}
    </div>
  );
}

function spreadOf({ bids, asks }: FeedLevels, places: number): string {
  const [bid, ask] = [bids, asks].map((levels) => levels.find(({ price }) => price)?.price);
  const spread = bid && ask ? new Exact(ask).minus(bid) : undefined;
  return spread?.lte(0) ? 'Crossed' : spread ? formatNumber(spread.toFixed(), places) : NOTHING;
}

interface LadderProps {
  instrument: Instrument;
  phase: FeedPhase | undefined;
  stale: boolean;
  onPick?: OnPick | undefined;
}

export function Ladder({
  instrument: { id, places },
  phase,
  stale,
  onPick,
}: LadderProps): ReactNode {
  const book = useLevels(id, DEPTH);
  const { bids = [], asks = [] } = book.data ?? {};
  const largest = Math.max(...[...bids, ...asks].map(({ quantity }) => quantity));
  const [short, whenEmpty] = VIEWS[phase?.book ?? 'orders'];
  const common = { largest, places, onPick };
  return (
    <Panel title="Depth" area="depth" stale={stale} tools={!stale && short}>
      {book.data === undefined ? (
        <Pending of={book} />
      ) : bids.length + asks.length === 0 ? (
        <Placeholder>{whenEmpty}</Placeholder>
      ) : (
        <div className="ladder">
          <div className="level head">
            <span>Price</span>
            <span>Quantity</span>
            <span>Total</span>
            <span>Orders</span>
          </div>
          <Half side="sell" levels={asks} {...common} />
          <div className="spread">
            <span>{spreadOf(book.data, places)}</span>
            <span className="dim">Spread</span>
          </div>
          <Half side="buy" levels={bids} {...common} />
        </div>
      )}
    </Panel>
  );
}
