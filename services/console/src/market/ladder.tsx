import type { BookView, FeedLevel, FeedLevels, FeedPhase } from '@parkett/feed';
import type { Side } from '@parkett/schema';
import type { CSSProperties, KeyboardEvent, ReactNode } from 'react';
import { Exact, formatNumber, NOTHING } from '../lib/format.js';
import { Panel, Pending, Placeholder } from '../ui/panel.js';
import { useSize } from '../ui/use-size.js';
import type { Instrument } from './instruments.js';
import { useLevels } from './use-topic.js';

const DEPTH = 20;
const MIN_ROW_PIXELS = 20;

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
  /** The total that fills a bar. */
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
  const totals = levels.map(({ quantity }) => (total += quantity));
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
          <span className="bar" style={{ width: `${(totals[index]! / largest) * 100}%` }} />
          <span className="price">{price ? formatNumber(price, places) : 'Market'}</span>
          <span>{formatNumber(quantity)}</span>
          <span className="dim">{formatNumber(totals[index])}</span>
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

/** As many levels as fit whole, with the spread always in the middle. */
function Levels(props: {
  book: FeedLevels;
  places: number;
  onPick: OnPick | undefined;
}): ReactNode {
  const { book, places, onPick } = props;
  const [box, { height }] = useSize();
  const rows = Math.min(Math.max(Math.floor((height / MIN_ROW_PIXELS - 1) / 2), 1), DEPTH);
  const [bids, asks] = [book.bids.slice(0, rows), book.asks.slice(0, rows)];
  const sumOf = (levels: FeedLevel[]): number => levels.reduce((sum, one) => sum + one.quantity, 0);
  const common = { largest: Math.max(sumOf(bids), sumOf(asks)), places, onPick };
  return (
    <div ref={box} className="ladder" style={{ '--rows': rows } as CSSProperties}>
      <Half side="sell" levels={asks} {...common} />
      <div className="spread">
        <span>{spreadOf(book, places)}</span>
        <span className="dim">Spread</span>
      </div>
      <Half side="buy" levels={bids} {...common} />
    </div>
  );
}

interface LadderProps {
  instrument: Instrument;
  phase: FeedPhase | undefined;
  stale: boolean;
  onPick?: OnPick | undefined;
}

export function Ladder({ instrument, phase, stale, onPick }: LadderProps): ReactNode {
  const book = useLevels(instrument.id, DEPTH);
  const [short, whenEmpty] = VIEWS[phase?.book ?? 'orders'];
  return (
    <Panel title="Depth" area="depth" stale={stale} tools={!stale && short}>
      {book.data === undefined ? (
        <Pending of={book} />
      ) : book.data.bids.length + book.data.asks.length === 0 ? (
        <Placeholder>{whenEmpty}</Placeholder>
      ) : (
        <>
          <div className="level head">
            <span>Price</span>
            <span>Quantity</span>
            <span>Total</span>
            <span>Orders</span>
          </div>
          <Levels book={book.data} places={instrument.places} onPick={onPick} />
        </>
      )}
    </Panel>
  );
}
