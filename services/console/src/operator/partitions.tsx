import type { LogStatus, VenueStatus } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatNumber, formatRate, labelOf, NOTHING } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { Action, Badge, Meter } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { isStale, Panel } from '../ui/panel.js';
import { Table } from '../ui/table.js';
import { changeCluster, matchersOf, type ClusterProps } from './cluster.js';

/** A partition has a number; the control log and the desks have names. */
type Log = LogStatus & { id: number | string; instruments?: number };

function move(session: ConsoleSession, status: VenueStatus, { id, leader, pin }: Log): void {
  const choices = matchersOf(status).flatMap((matcher) => (matcher.drained ? [] : matcher.id));
  ask<{ to?: string }>({
    title: `Move partition ${id}`,
    text: 'Its leader is pinned to the matcher that you choose. Trading goes on meanwhile.',
    fields: [{ name: 'to', label: 'To', choices, verbatim: true, hint: 'No pin', wide: true }],
    values: { to: pin ?? choices.find((choice) => choice !== leader) ?? '' },
    submitLabel: 'Move',
    async run({ to = null }) {
      await changeCluster(session, 'move', { partition: id, to });
      return to ? `Partition ${id} is led by ${to}` : `Partition ${id} has no pin`;
    },
  });
}

function leaderOf({ leader, pin, problems }: Log): ReactNode {
  return (
    <>
      {leader ?? <Badge tone="bad">None</Badge>} {pin && <Badge tone="plain">Pinned</Badge>}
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
    <Panel title="Partitions and desks" area="partitions" stale={isStale(status)}>
      <Table
        label="Partitions"
        list={{ data: data && { rows }, error }}
        empty="There are no partitions."
        keyOf={({ id }) => id}
        columns={[
          { title: 'Log', cell: ({ id }) => labelOf(String(id)) },
          { title: 'Leader', cell: leaderOf },
          { title: 'Standby', cell: ({ standbys }) => standbys.join(', ') || NOTHING },
          { title: 'Listed', kind: 'number', cell: (log) => formatNumber(log.instruments) },
          { title: 'Commands/s', kind: 'number', cell: loadOf },
          { title: 'Lag', kind: 'number', cell: (log) => formatNumber(log.lag) },
          { title: 'Standby lag', kind: 'number', cell: (log) => formatNumber(log.standbyLag) },
          { title: 'Entries', kind: 'number', cell: (log) => formatNumber(log.sequence) },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
    </Panel>
  );
}
