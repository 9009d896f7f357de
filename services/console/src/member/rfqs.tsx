import { SIDES } from '@parkett/schema';
import type { ReactNode } from 'react';
import { Exact, formatMoney, formatNumber, labelOf } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import type { ListProps } from '../session/use-query.js';
import { Action, Badge, SideLabel, Time } from '../ui/bits.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Table } from '../ui/table.js';
import { ENDINGS } from './endings.js';
import { RFQS, type ListedRfq } from './queries.js';
import { changeAutoEx, quoteOn } from './rfq-actions.js';
import { StateCell } from './state-cell.js';
import { useDay } from './use-day.js';

interface RfqProps {
  session: ConsoleSession;
  rfq: ListedRfq;
}

/** Only the requester is told an RFQ's `id`. */
const isOwn = (rfq: ListedRfq): boolean => rfq.id !== undefined;

type EndedQuote = NonNullable<ListedRfq['endedQuotes']>[number];

function PastQuote({ quote }: { quote: EndedQuote }): ReactNode {
  const { bid, ask, member = 'Smart', status } = quote;
  const prices = [bid && `Bid ${formatMoney(bid)}`, ask && `Ask ${formatMoney(ask)}`];
  return (
    <span className="dim">
      {prices.filter(Boolean).join(' ')} {member}{' '}
      <Badge tone={ENDINGS[status].tone}>{labelOf(status)}</Badge>
    </span>
  );
}

/** The best price first. A button names its quote, so it trades at the price shown or not at all. */
function Quotes({ session, rfq }: RfqProps): ReactNode {
  const { ref, quotes, endedQuotes = [], message } = rfq;
  const offers = SIDES.flatMap((side) =>
    quotes
      .flatMap(({ quote, member, bid, ask }) => {
        const price = side === 'buy' ? ask : bid;
        return price === undefined ? [] : [{ quote, member, side, price }];
      })
      .sort((a, b) => new Exact(a.price).cmp(b.price) * (side === 'buy' ? 1 : -1)),
  );
  const isWaiting = isOwn(rfq) && !rfq.status;
  return (
    <div className="offers">
      {offers.map(({ quote, member = 'Smart', side, price }) => (
        <span key={`${side} ${quote}`}>
          {isOwn(rfq) && !rfq.autoEx ? (
            <Action run={() => session.send({ op: 'rfq-accept', ref, quote, side })}>
              <span className={side}>{`${labelOf(side)} at ${formatMoney(price)}`}</span>
            </Action>
          ) : (
            `${side === 'buy' ? 'Ask' : 'Bid'} ${formatMoney(price)}`
          )}{' '}
          <span className="dim">{member}</span>
        </span>
      ))}
      {endedQuotes.map((quote, index) => (
        <PastQuote key={index} quote={quote} />
      ))}
      {offers.length === 0 && (isWaiting || endedQuotes.length === 0) && (
        <span className="dim">{isWaiting ? 'Waiting for quotes…' : 'Not quoted'}</span>
      )}
      {message && <span>{message}</span>}
    </div>
  );
}

function Actions({ session, rfq }: RfqProps): ReactNode {
  const { ref } = rfq;
  if (rfq.status) return <StateCell of={rfq} />;
  return isOwn(rfq) ? (
    <>
      {/^\d/.test(rfq.autoEx?.limit ?? '') && (
        <Action label={`Change ${ref}`} run={() => changeAutoEx(session, rfq)}>
          Change
        </Action>
      )}
      <Action label={`Cancel ${ref}`} run={() => session.send({ op: 'rfq-cancel', ref })}>
        Cancel
      </Action>
    </>
  ) : (
    <>
      <Action tone="primary" label={`Quote on ${ref}`} run={() => quoteOn(session, rfq)}>
        Quote
      </Action>
      <Action label={`Decline ${ref}`} run={() => session.send({ op: 'rfq-decline', ref })}>
        Decline
      </Action>
    </>
  );
}

function requesterOf(rfq: ListedRfq): string {
  const name = isOwn(rfq) ? 'You' : (rfq.member ?? 'Smart RFQ');
  return [name, rfq.client && `for ${rfq.client}`, rfq.autoEx && '(AutoEx)']
    .filter(Boolean)
    .join(' ');
}

export function Rfqs({ session, list }: ListProps<ListedRfq>): ReactNode {
  return (
    <Table
      label="RFQs"
      list={useDay({ session, list }, RFQS)}
      empty="You have had no RFQ today. Yours appear here, and so do those that ask you for a quote."
      keyOf={RFQS.keyOf}
      columns={[
        { title: 'Instrument', cell: (rfq) => <InstrumentLink id={rfq.instrument} /> },
        { title: 'Requester', cell: requesterOf },
        { title: 'Side', cell: ({ side }) => (side ? <SideLabel side={side} /> : 'Either') },
        { title: 'Quantity', kind: 'number', cell: (rfq) => formatNumber(rfq.quantity) },
        { title: 'Quotes', kind: 'text', cell: (rfq) => <Quotes session={session} rfq={rfq} /> },
        { title: 'Settles', cell: (rfq) => `T+${rfq.settlementDays}` },
        { title: 'Ends', cell: (rfq) => !rfq.status && <Time of={rfq.endsAt} /> },
        { title: 'Ref', cell: (rfq) => <span className="dim">{rfq.ref}</span> },
        {
          title: 'Actions',
          kind: 'actions',
          cell: (rfq) => <Actions session={session} rfq={rfq} />,
        },
      ]}
    />
  );
}
