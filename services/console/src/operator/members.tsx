import type { Fields } from '@parkett/client';
import type { PublicMember } from '@parkett/schema';
import { useState, type ReactNode } from 'react';
import { formatNumber, NOTHING } from '../lib/format.js';
import type { Accepted, ConsoleSession } from '../session/session.js';
import { Action } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { FieldError } from '../ui/fields.js';
import { Modal } from '../ui/modal.js';
import { Table } from '../ui/table.js';
import { isMember } from './known-ids.js';
import { useMembers } from './member-list.js';
import { Search } from './search.js';

type Issued = Extract<Accepted<'token'>, { event: 'token' }>;

/** Issues a token, and shows it. */
type Issue = (fields: Fields<'token'>) => Promise<void>;

function admit(session: ConsoleSession, issue: Issue): void {
  ask<Fields<'member'>>({
    title: 'Admit a member',
    text: 'It gets one user of the same name, and a token for that user.',
    fields: [
      { name: 'id', label: 'Member', required: true },
      { name: 'clearer', label: 'Clearer', hint: 'Itself' },
      { name: 'name', label: 'Legal name', wide: true },
      { name: 'lei', label: 'LEI', wide: true },
    ],
    submitLabel: 'Admit',
    async run(fields) {
      // The venue would take it as a change of that member.
      if (await isMember(session, fields.id)) {
        throw new FieldError('id', `${fields.id} is a member already`);
      }
      await session.send({ ...fields, op: 'member' });
      await issue({ id: fields.id });
    },
  });
}

function renewToken({ id, users }: PublicMember, issue: Issue): void {
  const choices = users.map((user) => user.id);
  ask<{ user: string }>({
    title: `New token for ${id}`,
    text: "The user's present token stops working, and its sessions end.",
    fields: [{ name: 'user', label: 'User', choices, verbatim: true, required: true, wide: true }],
    values: { user: choices[0] ?? '' },
    submitLabel: 'Replace token',
    danger: true,
    run: ({ user }) => issue({ id, user, replace: true }),
  });
}

export function Members({ session }: { session: ConsoleSession }): ReactNode {
  const [search, setSearch] = useState('');
  const [issued, setIssued] = useState<Issued>();
  const issue: Issue = async (fields) =>
    setIssued((await session.send({ ...fields, op: 'token' })) as Issued);

  const nameOf = ({ id, name }: PublicMember): ReactNode => (
    <div className="lines">
      {id}
      {name && <span className="dim">{name}</span>}
    </div>
  );
  const actions = (member: PublicMember): ReactNode => (
    <Action label={`New token for ${member.id}`} run={() => renewToken(member, issue)}>
      New token
    </Action>
  );
  return (
    <>
      <Search label="Search members" hint="Member" value={search} onChange={setSearch} />
      <Table
        label="Admitted members"
        list={useMembers(session, search)}
        empty={search ? 'No member matches.' : 'No member has been admitted.'}
        keyOf={({ id }) => id}
        columns={[
          { title: 'Member', cell: nameOf },
          { title: 'Clearer', cell: ({ clearer }) => clearer ?? NOTHING },
          { title: 'Users', kind: 'number', cell: ({ users }) => formatNumber(users.length) },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
      <div className="footnote buttons">
        <Action tone="primary" run={() => admit(session, issue)}>
          Admit a member
        </Action>
      </div>
      {issued && (
        <Modal title={`The token of ${issued.user}`} onClose={() => setIssued(undefined)}>
          <p>Copy it now. The venue keeps only its hash, and can&apos;t show it again.</p>
          <code className="token">{issued.token}</code>
        </Modal>
      )}
    </>
  );
}
