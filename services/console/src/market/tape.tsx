import type { FeedTrade } from '@parkett/feed';
import type { ReactNode } from 'react';
import { formatNumber, labelOf } from '../lib/format.js';
import { Time } from '../ui/bits.js';
import { Panel } from '../ui/panel.js';
import { Table } from '../ui/table.js';
import type { Instrument } from './instruments.js';
import { useTrades } from './use-topic.js';

function kindOf({ event, kind, aggressor }: FeedTrade): ReactNode {
  if (event === 'trade-reversed') {
    return <span className="sell">Reversed</span>;
  }
  return kind === 'continuous' ? (
    <span className="dim">{labelOf(aggressor ?? '')}</span>
  ) : (
    <span className="accent">{labelOf(kind)}</span>
  );
}

/** The latest trades, coloured by the side that came in. */
export function Tape(props: { instrument: Instrument; stale: boolean }): ReactNode {
  const { id, places } = props.instrument;
  const { data: rows, error } = useTrades(id);
  const priceOf = ({ price, aggressor }: FeedTrade): ReactNode => (
    <span className={aggressor}>{formatNumber(price, places)}</span>
  );
  return (
    <Panel title="Trades" area="tape" stale={props.stale}>
      <Table
        label="Latest trades"
        list={{ data: rows && { rows }, error }}
        empty="No trades yet."
        keyOf={({ event, tradeId }) => `${event} ${tradeId}`}
        columns={[
          { title: 'Time', cell: ({ time }) => <Time of={time} /> },
          { title: 'Price', kind: 'number', cell: priceOf },
          { title: 'Quantity', kind: 'number', cell: ({ quantity }) => formatNumber(quantity) },
          { title: 'Kind', cell: kindOf },
        ]}
      />
    </Panel>
  );
}
