import type { BookView, FeedPhase } from '@parkett/feed';
import type { Side } from '@parkett/schema';
import type { CSSProperties, KeyboardEvent, ReactNode } from 'react';
import { Exact, formatNumber, NOTHING } from '../lib/format.js';
import { Panel, Pending, Placeholder } from '../ui/panel.js';
import { useSize } from '../ui/use-size.js';
import type { Instrument } from './instruments.js';
import { fitColumns, type LadderColumn } from './ladder-columns.js';
import { rungsOf, type Rung } from './rungs.js';
import { useLatest, useLevels } from './use-topic.js';

const DEPTH = 20;
const MIN_ROW_PIXELS = 20;
/** The heading and the spread. */
const FIXED_PIXELS = 46;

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

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

interface HalfProps {
  side: Side;
  rungs: Rung[];
  /** The total that fills a bar. */
  largest: number;
  columns: LadderColumn[];
  onPick: OnPick | undefined;
}

/** The best level is the stop for the Tab key. */
function Half({ side, rungs, largest, columns, onPick }: HalfProps): ReactNode {
  const Level = onPick ? 'button' : 'div';
  return (
    <div className={`half ${side}`} role="group" aria-label={side === 'buy' ? 'Bids' : 'Asks'}>
      {rungs.map((rung, index) => {
        const { price, total, synthetic } = rung;
        return (
          <Level
            // By place, so that the focus stays while prices move.
            key={index}
            className={synthetic ? 'level synthetic' : 'level'}
            title={synthetic && 'Orders in two other books make this price together'}
            tabIndex={onPick && (index === 0 ? 0 : -1)}
            onClick={() => price && onPick?.({ side: side === 'buy' ? 'sell' : 'buy', price })}
          >
            <span className="bar" style={{ width: `${(total / largest) * 100}%` }} />
            {columns.map(({ title, className, cell }) => (
              <span key={title} className={className}>
                {cell(rung)}
              </span>
            ))}
          </Level>
        );
      })}
    </div>
  );
}

/** The arrow keys go up and down the whole ladder, across the spread. */
function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const levelsOf = (side: Side): HTMLElement[] => [
    ...event.currentTarget.querySelectorAll<HTMLElement>(`.half.${side} .level`),
  ];
  const levels = [...levelsOf('sell').reverse(), ...levelsOf('buy')];
  levels[levels.indexOf(event.target as HTMLElement) + step]?.focus();
}

function spreadOf(bids: Rung[], asks: Rung[], places: number): string {
  const [bid, ask] = [bids, asks].map((rungs) => rungs.find(({ price }) => price)?.price);
  const spread = bid && ask ? new Exact(ask).minus(bid) : undefined;
  return spread?.lte(0) ? 'Crossed' : spread ? formatNumber(spread.toFixed(), places) : NOTHING;
}

interface LevelsProps extends Pick<HalfProps, 'onPick'> {
  places: number;
  bids: Rung[];
  asks: Rung[];
}

/** As many levels as fit whole, with the spread always in the middle. */
function Levels(props: LevelsProps): ReactNode {
  const { places, onPick } = props;
  const [box, { width, height }] = useSize();
  const rows = Math.min(
    Math.max(Math.floor((height - FIXED_PIXELS) / MIN_ROW_PIXELS / 2), 1),
    DEPTH,
  );
  const [bids, asks] = [props.bids.slice(0, rows), props.asks.slice(0, rows)];
  const largest = Math.max(bids.at(-1)?.total ?? 0, asks.at(-1)?.total ?? 0);
  const columns = fitColumns([...bids, ...asks], places, width);
  // Each line is a grid of its own, so they are all told how wide the longest figures are.
  const tracks = columns.map(({ pixels }) => `minmax(${pixels}px, 1fr)`);
  const style = { '--rows': rows, '--columns': tracks.join(' ') } as CSSProperties;
  return (
    <div ref={box} className="ladder" style={style} onKeyDown={onKeyDown}>
      <div className="level head">
        {columns.map(({ title }) => (
          <span key={title}>{title}</span>
        ))}
      </div>
      <Half side="sell" rungs={asks} {...{ largest, columns, onPick }} />
      <div className="spread">
        <span>{spreadOf(bids, asks, places)}</span>
        <span className="dim">Spread</span>
      </div>
      <Half side="buy" rungs={bids} {...{ largest, columns, onPick }} />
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
  const synthetic = useLatest('best', instrument.id).data?.synthetic;
  const bids = rungsOf('buy', book.data?.bids ?? [], synthetic?.bid);
  const asks = rungsOf('sell', book.data?.asks ?? [], synthetic?.ask);
  const [short, whenEmpty] = VIEWS[phase?.book ?? 'orders'];
  return (
    <Panel title="Depth" area="depth" stale={stale} tools={!stale && short}>
      {book.data === undefined ? (
        <Pending of={book} />
      ) : bids.length + asks.length === 0 ? (
        <Placeholder>{whenEmpty}</Placeholder>
      ) : (
        <Levels bids={bids} asks={asks} places={instrument.places} onPick={onPick} />
      )}
    </Panel>
  );
}
