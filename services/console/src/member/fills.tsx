import type { ReactNode } from 'react';
import { formatMoney, formatNumber, labelOf, NOTHING } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import type { ListProps } from '../session/use-query.js';
import { Action, Badge, SideLabel, Time } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { InstrumentLink } from '../ui/instrument-link.js';
import { Table } from '../ui/table.js';
import type { Fill } from './use-fills.js';

function applyForMistrade(session: ConsoleSession, { tradeId }: Fill): void {
  ask<{ text?: string }>({
    title: `Mistrade ${tradeId}`,
    text: 'This asks the operator to reverse the trade, because its price was far off the market.',
    fields: [{ name: 'text', label: 'Reason', wide: true }],
    submitLabel: 'Apply',
    async run({ text }) {
      await session.send({ op: 'mistrade', tradeId, text });
      return `The application for ${tradeId} is with the operator`;
    },
  });
}

export function Fills({ session, list }: ListProps<Fill>): ReactNode {
  const actions = (fill: Fill): ReactNode =>
    fill.reversed ? (
      <Badge tone="warn">Reversed</Badge>
    ) : (
      <Action label={`Mistrade ${fill.tradeId}`} run={() => applyForMistrade(session, fill)}>
        Mistrade
      </Action>
    );
  return (
    <Table
      label="Fills"
      list={list}
      empty="You have not traded today."
      keyOf={(fill) => fill.key}
      columns={[
        { title: 'Time', cell: (fill) => <Time of={fill.time} /> },
        { title: 'Instrument', cell: (fill) => <InstrumentLink id={fill.instrument} /> },
        { title: 'Side', cell: (fill) => <SideLabel side={fill.side} /> },
        { title: 'Quantity', kind: 'number', cell: (fill) => formatNumber(fill.quantity) },
        { title: 'Price', kind: 'number', cell: (fill) => formatMoney(fill.price) },
        { title: 'Kind', cell: (fill) => labelOf(fill.kind) },
        { title: 'Counterparty', cell: (fill) => fill.counterparty ?? NOTHING },
        { title: 'Settles', cell: (fill) => fill.settlementDate },
        { title: 'Order', cell: (fill) => <span className="dim">{fill[fill.side]!.id}</span> },
        { title: 'Actions', kind: 'actions', cell: actions },
      ]}
    />
  );
}
