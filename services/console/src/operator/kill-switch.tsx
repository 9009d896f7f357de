import type { PublicControl, PublicMember } from '@parkett/schema';
import { useState, type ReactNode } from 'react';
import { formatNumber } from '../lib/format.js';
import type { Listed } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { readPages, type ListProps, type Query } from '../session/use-query.js';
import { Action, Badge } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { Table } from '../ui/table.js';
import { useMembers } from './member-list.js';
import { Search } from './search.js';

/** A member or its clearer can throw a switch too, and the console hears nothing of that. */
export const STOPS: Query<Listed<PublicControl>> = {
  everyMs: 2000,
  changesWith: ['stopped', 'released'],
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'stop-list', after }),
      ({ stops }) => stops,
    ),
};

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

function Stops({ session, stops }: { session: ConsoleSession; stops: PublicControl[] }): ReactNode {
  return (
    <div className="lines">
      {stops.map((held, index) => {
        const part = held.user ?? held.businessUnit;
        return (
          <div key={index} className="offers">
            <Badge tone="bad">{`${part ? `${part} stopped` : 'Stopped'} by ${held.setBy}`}</Badge>
            <Action label={`Release ${part ?? held.member}`} run={() => release(session, held)}>
              Release
            </Action>
          </div>
        );
      })}
    </div>
  );
}

export function KillSwitch({ session, list }: ListProps<PublicControl>): ReactNode {
  const [search, setSearch] = useState('');
  const { data, error } = useMembers(session, search);
  const stops = new Map<string, PublicControl[]>();
  for (const held of list.data?.rows ?? []) {
    stops.set(held.member, [...(stops.get(held.member) ?? []), held]);
  }
  // The stopped come first, so that a long list hides none of them.
  const rows = [...(data?.rows ?? [])].sort(
    (a, b) => Number(stops.has(b.id)) - Number(stops.has(a.id)),
  );

  const stateOf = ({ id }: PublicMember): ReactNode => {
    const held = stops.get(id);
    if (held) return <Stops session={session} stops={held} />;
    if (list.error || list.data?.cut) return <span className="dim">Unknown</span>;
    return list.data ? <Badge tone="good">Active</Badge> : <span className="dim">…</span>;
  };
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
        list={{ data: data && { ...data, rows }, error }}
        empty={search ? 'No member matches.' : 'No member has been admitted.'}
        keyOf={({ id }) => id}
        columns={[
          { title: 'Member', cell: ({ id }) => id },
          { title: 'State', cell: stateOf },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
    </>
  );
}
