import type { PartitionStatus, ProcessStatus } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatRate } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { Action, Badge } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { notify } from '../ui/notices.js';
import { isStale, Panel, Pending } from '../ui/panel.js';
import { Table } from '../ui/table.js';
import { changeCluster, matchersOf, type ClusterProps } from './cluster.js';

async function scale(session: ConsoleSession, matchers: number): Promise<void> {
  await changeCluster(session, 'scale', { matchers });
  notify(`Matchers running: ${matchers}. The partitions have moved`, 'good');
}

function shrink(session: ConsoleSession, matchers: number): void {
  ask({
    title: 'Remove a matcher',
    text: `Its partitions move to the remaining ${matchers} first, while trading goes on.`,
    submitLabel: 'Remove',
    danger: true,
    run: () => scale(session, matchers),
  });
}

function drain(session: ConsoleSession, { id, drained }: ProcessStatus): void {
  ask({
    title: `${drained ? 'Restore' : 'Drain'} ${id}`,
    text: drained
      ? 'It takes its share of the partitions again.'
      : 'Its partitions move to the other matchers, while trading goes on.',
    submitLabel: drained ? 'Restore' : 'Drain',
    run: () => changeCluster(session, 'drain', { matcher: id, undo: drained }),
  });
}

/** One cell for each partition, so that the rows read as a map of who holds what. */
function HeldPartitions({
  id,
  partitions,
}: {
  id: string;
  partitions: PartitionStatus[];
}): ReactNode {
  return (
    <div className="held-partitions">
      {partitions.map((partition) => {
        const standby = partition.standbys.includes(id);
        const role = partition.leader === id ? 'leader' : standby ? 'standby' : undefined;
        const title = role && `Partition ${partition.id}: ${role}`;
        return (
          <span key={partition.id} className={role} title={title} aria-hidden={!role}>
            {partition.id}
          </span>
        );
      })}
    </div>
  );
}

export function Matchers({ session, status }: ClusterProps): ReactNode {
  const rows = matchersOf(status.data);
  const partitions = status.data?.partitions ?? [];
  const loadOf = ({ id }: ProcessStatus): string =>
    formatRate(partitions.reduce((sum, one) => sum + (one.leader === id ? one.load : 0), 0));
  const nameOf = ({ id, drained }: ProcessStatus): ReactNode => (
    <>
      {id} {drained && <Badge tone="warn">Drained</Badge>}
    </>
  );
  const actions = (matcher: ProcessStatus): ReactNode => {
    const verb = matcher.drained ? 'Restore' : 'Drain';
    return (
      <Action label={`${verb} ${matcher.id}`} run={() => drain(session, matcher)}>
        {verb}
      </Action>
    );
  };
  const tools = status.data && (
    <>
      {rows.length > 1 && <Action run={() => shrink(session, rows.length - 1)}>Remove one</Action>}
      <Action tone="primary" run={() => scale(session, rows.length + 1)}>
        Add a matcher
      </Action>
    </>
  );
  return (
    <Panel title="Matchers" area="matchers" stale={isStale(status)} tools={tools}>
      {status.data ? (
        <>
          <Table
            label="Matchers"
            list={{ data: { rows } }}
            empty="No matcher is running."
            keyOf={({ id }) => id}
            columns={[
              { title: 'Matcher', cell: nameOf },
              {
                title: 'Partitions',
                cell: ({ id }) => <HeldPartitions id={id} partitions={partitions} />,
              },
              { title: 'Commands/s', kind: 'number', cell: loadOf },
              { title: 'Actions', kind: 'actions', cell: actions },
            ]}
          />
          <p className="footnote held-partitions">
            <span className="leader" /> Leader <span className="standby" /> Standby
          </p>
        </>
      ) : (
        <Pending of={status} />
      )}
    </Panel>
  );
}
