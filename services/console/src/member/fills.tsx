import type { ListedMistrade } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatMoney, formatNumber, labelOf, NOTHING } from '../lib/format.js';
import type { Listed, Loaded } from '../lib/use-loaded.js';
import { showOrderHistory } from '../record/order-history.js';
import type { ConsoleSession } from '../session/session.js';
import type { ListProps } from '../session/use-query.js';
import { Action, Badge, SideLabel, Time } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Table } from '../ui/table.js';
import { OrderIds } from './order-ids.js';
import { MISTRADES } from './queries.js';
import { useDay } from './use-day.js';
import type { Fill } from './use-fills.js';

function applyForMistrade(session: ConsoleSession, { tradeId }: Fill): void {
  ask<{ text?: string }>({
    title: `Mistrade ${tradeId}`,
    text: 'This asks the operator to reverse the trade, because its price was far off the market.',
    fields: [{ name: 'text', label: 'Reason', wide: true }],
    submitLabel: 'Apply',
    async run({ text }) {
      await session.send({ op: 'mistrade', tradeId, text });
      return `The application for ${tradeId} is under Mistrades`;
    },
  });
}

/** An off-book trade has a ref in place of an order, and the record has no history of that. */
function hasOrder({ kind }: Fill): boolean {
  return !['lis', 'otc', 'enlight'].includes(kind);
}

/** What a strategy's trade is made of, or the strategy for which a leg has traded. */
function strategyOf(fill: Fill): string | undefined {
  const { strategy } = fill[fill.side]!;
  if (strategy) return `for ${strategy.instrument} at ${formatMoney(strategy.price)}`;
  const legs = fill.legs?.map(({ instrument, side, ratio, price }) => {
    const verb = side === fill.side ? 'bought' : 'sold';
    return `${verb} ${formatNumber(ratio * fill.quantity)} ${instrument} at ${formatMoney(price)}`;
  });
  return legs?.join(', ');
}

function kindOf(fill: Fill): ReactNode {
  return (
    <>
      {labelOf(fill.kind)} <span className="below dim">{strategyOf(fill)}</span>
    </>
  );
}

type FillsProps = ListProps<Fill> & { applications: Loaded<Listed<ListedMistrade>> };

export function Fills({ session, list, applications }: FillsProps): ReactNode {
  const cases = useDay({ session, list: applications }, MISTRADES).data?.rows ?? [];
  const states = new Map(cases.map(({ tradeId, status }) => [tradeId, status ?? 'applied']));

  const actions = (fill: Fill): ReactNode => {
    const state = fill.reversed ? 'reversed' : states.get(fill.tradeId);
    return state ? (
      <Badge tone="warn">{state === 'reversed' ? 'Reversed' : `Mistrade ${state}`}</Badge>
    ) : (
      <Action label={`Mistrade ${fill.tradeId}`} run={() => applyForMistrade(session, fill)}>
        Mistrade
      </Action>
    );
  };
  const order = (fill: Fill): ReactNode =>
    hasOrder(fill) ? (
      <OrderIds session={session} order={fill[fill.side]!} />
    ) : (
      <span className="dim">{fill[fill.side]!.orderId}</span>
    );
  return (
    <Table
      label="Fills"
      list={list}
      empty="You have not traded today."
      keyOf={(fill) => fill.key}
      onOpen={(fill) => hasOrder(fill) && showOrderHistory(session, fill[fill.side]!.orderId)}
      columns={[
        { title: 'Time', cell: (fill) => <Time of={fill.time} /> },
        { title: 'Instrument', cell: (fill) => <InstrumentLink id={fill.instrument} /> },
        { title: 'Side', cell: (fill) => <SideLabel side={fill.side} /> },
        { title: 'Quantity', kind: 'number', cell: (fill) => formatNumber(fill.quantity) },
        { title: 'Price', kind: 'number', cell: (fill) => formatMoney(fill.price) },
        { title: 'Kind', cell: kindOf },
        { title: 'Counterparty', cell: (fill) => fill.counterparty ?? NOTHING },
        { title: 'Settles', cell: (fill) => fill.settlementDate },
        { title: 'Order', cell: order },
        { title: 'Actions', kind: 'actions', cell: actions },
      ]}
    />
  );
}
