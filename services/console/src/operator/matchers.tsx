import type { PartitionStatus, ProcessStatus } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatRate } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { Action, Badge } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { notify } from '../ui/notices.js';
import { isStale, Panel, Pending } from '../ui/panel.js';
import { Table } from '../ui/table.js';
import { changeCluster, matchersOf, scale, type ClusterProps } from './cluster.js';

async function add(session: ConsoleSession): Promise<void> {
  notify(`Matchers running: ${await scale(session, 1)}. The partitions have moved`, 'good');
}

/** What follows if this matcher gives up its partitions. */
function handOver({ id }: ProcessStatus, matchers: ProcessStatus[]): string {
  const others = matchers.filter((matcher) => matcher.id !== id);
  const willing = others.filter(({ drained }) => !drained);
  // Drained matchers carry on if there is no other.
  const heirs = (willing.length > 0 ? willing : others).map((matcher) => matcher.id);
  const move = `Its partitions go to ${heirs.join(', ')}, while trading goes on.`;
  return heirs.length > 1
    ? move
    : `${move} No standby will be left: if ${heirs[0]} fails, trading waits until a matcher has caught up with the logs.`;
}

function remove(session: ConsoleSession, matcher: ProcessStatus, matchers: ProcessStatus[]): void {
  const { id } = matcher;
  ask({
    title: `Remove ${id}`,
    text: handOver(matcher, matchers),
    submitLabel: 'Remove',
    danger: true,
    run: async () => `${id} is removed. Matchers running: ${await scale(session, -1, [id])}`,
  });
}

function drain(session: ConsoleSession, matcher: ProcessStatus, matchers: ProcessStatus[]): void {
  const { id, drained } = matcher;
  ask({
    title: `${drained ? 'Restore' : 'Drain'} ${id}`,
    text: drained ? 'It takes its share of the partitions again.' : handOver(matcher, matchers),
    submitLabel: drained ? 'Restore' : 'Drain',
    run: async () => void (await changeCluster(session, 'drain', { matcher: id, undo: drained })),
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
    const hasHeir = rows.some((other) => other !== matcher && !other.drained);
    return (
      <>
        {(matcher.drained || hasHeir) && (
          <Action label={`${verb} ${matcher.id}`} run={() => drain(session, matcher, rows)}>
            {verb}
          </Action>
        )}
        {rows.length > 1 && (
          <Action label={`Remove ${matcher.id}`} run={() => remove(session, matcher, rows)}>
            Remove
          </Action>
        )}
      </>
    );
  };
  const tools = status.data && (
    <Action tone="primary" run={() => add(session)}>
      Add a matcher
    </Action>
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
