import type { ListedMistrade } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatMoney, formatNumber, labelOf } from '../lib/format.js';
import type { Listed } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { readPages, useQuery, type ListProps, type Query } from '../session/use-query.js';
import { Action, Badge, Time } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { Table } from '../ui/table.js';

function listing(ended: boolean): Query<Listed<ListedMistrade>> {
  return {
    everyMs: 2000,
    changesWith: ['mistrade', 'trade-reversed'],
    ask: (session) =>
      readPages(
        (after) => session.send({ op: 'mistrade-list', ended, after }),
        ({ applications }) => applications,
      ),
  };
}

export const APPLICATIONS = listing(false);
const DECIDED = listing(true);

const DECISIONS = { Reverse: 'trade-reverse', Decline: 'mistrade-decline' } as const;

const termsOf = ({ quantity, price }: ListedMistrade): string =>
  `${formatNumber(quantity)} at ${formatMoney(price)}`;

function decide(
  session: ConsoleSession,
  application: ListedMistrade,
  verb: keyof typeof DECISIONS,
): void {
  const { tradeId, member, text: reason } = application;
  ask<{ text?: string }>({
    title: `${verb} ${tradeId}`,
    text: `${member} applied, for ${termsOf(application)}${reason ? `: ${reason}` : '.'}`,
    fields: [{ name: 'text', label: 'Your reason', hint: 'Both parties see it', wide: true }],
    submitLabel: verb,
    danger: verb === 'Reverse',
    run: async ({ text }) => void (await session.send({ op: DECISIONS[verb], tradeId, text })),
  });
}

function tradeOf(row: ListedMistrade): ReactNode {
  return (
    <div className="lines">
      <span>
        {row.tradeId} <Time of={row.tradeTime} />
      </span>
      <span className="whole">{termsOf(row)}</span>
      <span className="dim whole">Reference {formatMoney(row.referencePrice)}</span>
    </div>
  );
}

/** The operator may reverse a trade for which nobody has applied. */
function applicationOf({ member, appliedAt, text }: ListedMistrade): ReactNode {
  return (
    <div className="lines">
      <span>
        {member ?? 'Nobody'} {appliedAt && <Time of={appliedAt} />}
      </span>
      {text && <span className="dim">{text}</span>}
    </div>
  );
}

function decisionOf(session: ConsoleSession, row: ListedMistrade): ReactNode {
  const { tradeId, status, endedAt, message } = row;
  return status ? (
    <div className="lines">
      <span>
        <Badge tone="plain">{labelOf(status)}</Badge> {endedAt && <Time of={endedAt} />}
      </span>
      {message && <span className="dim">{message}</span>}
    </div>
  ) : (
    <div className="offers choice">
      {(['Reverse', 'Decline'] as const).map((verb) => (
        <Action key={verb} label={`${verb} ${tradeId}`} run={() => decide(session, row, verb)}>
          {verb}
        </Action>
      ))}
    </div>
  );
}

/** Those that wait, the oldest first, and then the decided, the latest first. */
function merge(open: ListedMistrade[], decided: ListedMistrade[]): ListedMistrade[] {
  // The two lists are asked apart, so for a moment both can hold a trade.
  const ended = new Set(decided.map(({ tradeId }) => tradeId));
  return [
    ...open
      .filter(({ tradeId }) => !ended.has(tradeId))
      .sort((a, b) => (a.appliedAt ?? '').localeCompare(b.appliedAt ?? '')),
    ...[...decided].sort((a, b) => b.endedAt!.localeCompare(a.endedAt!)),
  ];
}

export function Mistrades({ session, list }: ListProps<ListedMistrade>): ReactNode {
  const decided = useQuery(session, DECIDED);
  const data = list.data &&
    decided.data && {
      rows: merge(list.data.rows, decided.data.rows),
      cut: list.data.cut || decided.data.cut,
    };
  return (
    <Table
      label="Mistrade applications"
      list={{ data, error: list.error ?? decided.error }}
      empty="Nobody has applied today."
      keyOf={({ tradeId }) => tradeId}
      columns={[
        { title: 'Trade', cell: tradeOf },
        { title: 'Applicant', cell: applicationOf },
        { title: 'Decision', cell: (row) => decisionOf(session, row) },
      ]}
    />
  );
}
