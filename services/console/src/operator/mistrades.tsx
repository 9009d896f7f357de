import type { PublicMistrade } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatMoney, formatNumber } from '../lib/format.js';
import type { Listed } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { readPages, type ListProps, type Query } from '../session/use-query.js';
import { Action } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { Table } from '../ui/table.js';

export const APPLICATIONS: Query<Listed<PublicMistrade>> = {
  everyMs: 5000,
  changesWith: ['mistrade', 'trade-reversed'],
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'mistrade-list', after }),
      ({ applications }) => applications,
    ),
};

const DECISIONS = { Reverse: 'trade-reverse', Decline: 'mistrade-decline' } as const;

function decide(
  session: ConsoleSession,
  application: PublicMistrade,
  verb: keyof typeof DECISIONS,
): void {
  const { tradeId, member, quantity, price, text: reason } = application;
  ask<{ text?: string }>({
    title: `${verb} ${tradeId}`,
    text: `${member} applied, for ${formatNumber(quantity)} at ${formatMoney(price)}. ${reason ?? ''}`,
    fields: [{ name: 'text', label: 'Your reason', wide: true }],
    submitLabel: verb,
    danger: verb === 'Reverse',
    run: async ({ text }) => void (await session.send({ op: DECISIONS[verb], tradeId, text })),
  });
}

export function Mistrades({ session, list }: ListProps<PublicMistrade>): ReactNode {
  const actions = (row: PublicMistrade): ReactNode =>
    (['Reverse', 'Decline'] as const).map((verb) => (
      <Action key={verb} label={`${verb} ${row.tradeId}`} run={() => decide(session, row, verb)}>
        {verb}
      </Action>
    ));
  return (
    <Table
      label="Mistrade applications"
      list={list}
      empty="No application waits for a decision."
      keyOf={(row) => row.tradeId}
      columns={[
        { title: 'Trade', cell: (row) => row.tradeId },
        { title: 'Price', kind: 'number', cell: (row) => formatMoney(row.price) },
        { title: 'Reference', kind: 'number', cell: (row) => formatMoney(row.referencePrice) },
        { title: 'Actions', kind: 'actions', cell: actions },
      ]}
    />
  );
}
