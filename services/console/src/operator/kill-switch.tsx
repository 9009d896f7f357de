import type { PublicControl, PublicMember } from '@parkett/schema';
import { useMemo, useState, type ReactNode } from 'react';
import { formatNumber } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { useQuery } from '../session/use-query.js';
import { Action, Badge } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { Table } from '../ui/table.js';
import { useMembers } from './member-list.js';
import { Search } from './search.js';

/** Each row asks the risk desk, which asks every partition, so few are shown and seldom asked. */
const SHOWN = 20;
const REFRESH_MS = 30_000;

function stop(session: ConsoleSession, { id: member, users }: PublicMember): void {
  const choices = users.map(({ id }) => id);
  ask<{ user?: string }>({
    title: `Stop ${member}`,
    text: 'The orders and quotes are cancelled on every shard, and new ones are rejected until a release.',
    fields: [{ name: 'user', label: 'User', choices, verbatim: true, hint: 'All', wide: true }],
    submitLabel: 'Stop',
    danger: true,
    async run({ user }) {
      const { cancelled } = await session.send({ op: 'stop', member, user });
      return `${user ?? member} is stopped. Orders cancelled: ${formatNumber(cancelled)}`;
    },
  });
}

function release(
  session: ConsoleSession,
  { member, user, businessUnit, setBy }: PublicControl,
): void {
  ask({
    title: `Release ${user ?? businessUnit ?? member}`,
    text: `This lifts the stop that the ${setBy} has set.`,
    submitLabel: 'Release',
    async run() {
      await session.send({ op: 'release', member, user, businessUnit, setBy });
    },
  });
}

function Stops({ session, member }: { session: ConsoleSession; member: string }): ReactNode {
  const { data, error } = useQuery(
    session,
    useMemo(
      () => ({
        ask: () => session.send({ op: 'risk-use', member }),
        changesWith: ['stopped', 'released'],
        everyMs: REFRESH_MS,
      }),
      [session, member],
    ),
  );
  if (error || !data) {
    return <span className="dim">{error ? 'Unknown' : '…'}</span>;
  }
  if (data.stops.length === 0) {
    return <Badge tone="good">Active</Badge>;
  }
  return (
    <div className="offers">
      {data.stops.map((held, index) => {
        const part = held.user ?? held.businessUnit;
        return (
          <span key={index}>
            <Badge tone="bad">{`${part ? `${part} stopped` : 'Stopped'} by ${held.setBy}`}</Badge>{' '}
            <Action label={`Release ${part ?? member}`} run={() => release(session, held)}>
              Release
            </Action>
          </span>
        );
      })}
    </div>
  );
}

export function KillSwitch({ session }: { session: ConsoleSession }): ReactNode {
  const [search, setSearch] = useState('');
  const actions = (member: PublicMember): ReactNode => (
    <Action tone="danger" label={`Stop ${member.id}`} run={() => stop(session, member)}>
      Stop
    </Action>
  );
  return (
    <>
      <Search label="Search members" hint="Member" value={search} onChange={setSearch} />
      <Table
        label="Members"
        list={useMembers(session, search, SHOWN)}
        empty={search ? 'No member matches.' : 'No member has been admitted.'}
        keyOf={({ id }) => id}
        columns={[
          { title: 'Member', cell: ({ id }) => id },
          { title: 'State', cell: ({ id }) => <Stops session={session} member={id} /> },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
    </>
  );
}
