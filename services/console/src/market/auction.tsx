import type { FeedAuction, FeedLevel, FeedPhase } from '@parkett/feed';
import { useMemo, type ReactNode } from 'react';
import { formatNumber, NOTHING } from '../lib/format.js';
import { useStore } from '../lib/store.js';
import type { Loaded } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { sessions } from '../session/sessions.js';
import { useQuery } from '../session/use-query.js';
import { Figure } from '../ui/bits.js';
import { Panel, Pending, Placeholder } from '../ui/panel.js';
import { aroundCrossing, curvePoints, type Interest } from './curve-points.js';
import { Curves } from './curves.js';
import type { Instrument } from './instruments.js';
import { isBalancing } from './phases.js';
import { useLatest, useLevels } from './use-topic.js';

const DEPTH = 500;
const POINTS_EACH_SIDE = 12;

type Auction = FeedAuction | null | undefined;

interface CallProps {
  instrument: Instrument;
  auction: Auction;
  /** Undefined where the viewer may not see it. */
  book?: Loaded<{ bids: Interest[]; asks: Interest[] }>;
}

function Surplus({ auction }: { auction: Auction }): ReactNode {
  return (
    <Figure label="Surplus">
      {formatNumber(auction?.surplus)}{' '}
      <span className={auction?.surplusSide ?? undefined}>{auction?.surplusSide}</span>
    </Figure>
  );
}

/** While nothing is executable, a call shows its best limits in place of a price. */
function Indication({ instrument: { id, places }, auction }: CallProps): ReactNode {
  const best = useLatest('best', id).data;
  const limit = (level: FeedLevel | null | undefined): string =>
    level ? `${formatNumber(level.quantity)} at ${formatNumber(level.price, places)}` : NOTHING;
  return (
    <dl className="figures indicative">
      <Figure label="Indicative price">
        <strong className="accent">{formatNumber(auction?.price, places)}</strong>
      </Figure>
      {auction ? (
        <>
          <Figure label="Executable">{formatNumber(auction.quantity)}</Figure>
          <Surplus auction={auction} />
        </>
      ) : (
        <>
          <Figure label="Best bid">{limit(best?.bid)}</Figure>
          <Figure label="Best ask">{limit(best?.ask)}</Figure>
        </>
      )}
    </dl>
  );
}

function Call({ instrument, auction, book }: CallProps): ReactNode {
  const { bids = [], asks = [] } = book?.data ?? {};
  const points = aroundCrossing(curvePoints(bids, asks, auction?.price), POINTS_EACH_SIDE);
  return (
    <>
      <Indication instrument={instrument} auction={auction} />
      {book === undefined ? (
        <Placeholder>
          This call&apos;s book is closed to the public, so only the operator sees its supply and
          demand curves.
        </Placeholder>
      ) : book.data === undefined ? (
        <Pending of={book} />
      ) : points.length === 0 ? (
        <Placeholder>The call has no limit orders yet.</Placeholder>
      ) : (
        <Curves points={points} auction={auction} places={instrument.places} />
      )}
    </>
  );
}

function OpenCall(props: CallProps): ReactNode {
  return <Call {...props} book={useLevels(props.instrument.id, DEPTH)} />;
}

function OperatorsCall(props: CallProps & { operator: ConsoleSession }): ReactNode {
  const instrument = props.instrument.id;
  const book = useQuery(
    props.operator,
    useMemo(
      () => ({
        ask: (session: ConsoleSession) => session.send({ op: 'book', instrument, depth: DEPTH }),
        everyMs: 1000,
      }),
      [instrument],
    ),
  );
  // The book's own price fits its curves, which the feed's, being newer, may not.
  return <Call {...props} book={book} auction={book.data ? book.data.auction : props.auction} />;
}

function Balancing({ instrument, auction }: CallProps): ReactNode {
  return (
    <>
      <dl className="figures indicative">
        <Figure label="Auction price">
          <strong className="accent">{formatNumber(auction?.price, instrument.places)}</strong>
        </Figure>
        <Surplus auction={auction} />
      </dl>
      <Placeholder>The surplus of the auction can be taken at its price.</Placeholder>
    </>
  );
}

interface AuctionProps {
  instrument: Instrument;
  phase: FeedPhase;
  area: string;
  stale: boolean;
}

/** A call's indicative price, and its curves if the viewer may see the book. */
export function AuctionPanel({ instrument, phase, area, stale }: AuctionProps): ReactNode {
  const { operator } = useStore(sessions);
  const call = { instrument, auction: useLatest('auction', instrument.id).data };
  const [source, content] = ((): [string, ReactNode] => {
    if (isBalancing(phase.phase)) return ['', <Balancing {...call} />];
    if (operator) return ["The operator's view", <OperatorsCall {...call} operator={operator} />];
    if (phase.book === 'orders') return ['Visible orders only', <OpenCall {...call} />];
    return ['', <Call {...call} />];
  })();
  return (
    <Panel title="Auction" area={area} stale={stale} tools={source}>
      {content}
    </Panel>
  );
}
