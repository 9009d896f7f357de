import type { LogStatus, VenueStatus } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatNumber, formatRate, labelOf, NOTHING } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { Action, Badge, Meter } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { Table } from '../ui/table.js';
import { changeCluster, matchersOf, type ClusterProps } from './cluster.js';

/** A partition has a number; the control log and the desks have names. */
type Log = LogStatus & { id: number | string; instruments?: number };

function move(session: ConsoleSession, status: VenueStatus, { id, leader }: Log): void {
  const choices = matchersOf(status).flatMap((matcher) => (matcher.drained ? [] : matcher.id));
  ask<{ to?: string }>({
    title: `Move partition ${id}`,
    text: 'Its leader is pinned to the matcher that you choose. Trading goes on meanwhile.',
    fields: [{ name: 'to', label: 'To', choices, verbatim: true, hint: 'No pin', wide: true }],
    values: { to: choices.find((choice) => choice !== leader) ?? '' },
    submitLabel: 'Move',
    async run({ to = null }) {
      await changeCluster(session, 'move', { partition: id, to });
      return to ? `Partition ${id} is led by ${to}` : `Partition ${id} has no pin`;
    },
  });
}

/** A pin outlasts its matcher, and holds again when that is back. */
function pinOf({ leader, pin }: Log, status: VenueStatus): ReactNode {
  if (pin === null) return null;
  if (pin === leader) return <Badge tone="plain">Pinned</Badge>;
  const matcher = matchersOf(status).find(({ id }) => id === pin);
  const state = matcher === undefined ? 'is gone' : matcher.drained ? 'is drained' : 'is not ready';
  return <p className="outcome warn">{`Its pin does not hold: ${pin} ${state}`}</p>;
}

function leaderOf(log: Log, status: VenueStatus): ReactNode {
  const { leader, problems } = log;
  return (
    <>
      {leader ?? <Badge tone="bad">None</Badge>} {pinOf(log, status)}
      {problems.map((problem) => (
        <p key={problem} className="outcome bad">
          {problem}
        </p>
      ))}
    </>
  );
}

export function Partitions({ session, status }: ClusterProps): ReactNode {
  const { data, error } = status;
  const rows: Log[] = data
    ? [...data.partitions, { ...data.control, id: 'control' }, ...data.desks]
    : [];
  const busiest = Math.max(1, ...rows.map(({ load }) => load));
  const loadOf = ({ load }: Log): ReactNode => (
    <>
      {formatRate(load)}
      <Meter share={load / busiest} />
    </>
  );
  const actions = (log: Log): ReactNode =>
    typeof log.id === 'number' && (
      <Action label={`Move partition ${log.id}`} run={() => move(session, data!, log)}>
        Move
      </Action>
    );
  return (
    <>
      <Table
        label="Partitions"
        list={{ data: data && { rows }, error }}
        empty="There are no partitions."
        keyOf={({ id }) => id}
        columns={[
          { title: 'Log', cell: ({ id }) => labelOf(String(id)) },
          { title: 'Leader', cell: (log) => leaderOf(log, data!) },
          { title: 'Standby', cell: ({ standbys }) => standbys.join(', ') || NOTHING },
          { title: 'Listed', kind: 'number', cell: (log) => formatNumber(log.instruments) },
          { title: 'Commands/s', kind: 'number', cell: loadOf },
          { title: 'Lag', kind: 'number', cell: (log) => formatNumber(log.lag) },
          { title: 'Standby lag', kind: 'number', cell: (log) => formatNumber(log.standbyLag) },
          { title: 'Entries', kind: 'number', cell: (log) => formatNumber(log.sequence) },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
      {data?.damaged.map(({ stream, message }) => (
        <p key={stream} className="footnote sell">
          {stream} is damaged: {message}
        </p>
      ))}
    </>
  );
}
