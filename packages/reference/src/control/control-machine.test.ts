import { commandItem } from '@parkett/machine';
import { packAll, parseCommand, unpackAll } from '@parkett/schema';
import { expect, test } from 'vitest';
import { ControlMachine } from './control-machine.js';

function control() {
  const machine = new ControlMachine(3);
  const apply = (item) => {
    machine.apply(packAll([item]));
    return unpackAll(machine.takeOutput());
  };
  const logOn = (tokenHash, session = null, attempt = null, gateway = 'g') =>
    apply({ kind: 'logon', gateway, ticket: 1, tokenHash, session, attempt });
  const command = (raw, tokenHash = null) => {
    const item = commandItem(1, null, null, parseCommand(raw));
    return JSON.stringify(apply({ kind: 'command', item, tokenHash }));
  };
  apply({ kind: 'operator-token', tokenHash: 'operator' });
  logOn('operator');
  for (const id of ['A', 'B']) {
    command({ op: 'member', id });
    command({ op: 'token', id }, id);
  }
  const list = (id, fields = {}) => command({ op: 'instrument', id, tick: '1', ...fields });
  return { state: machine.state, apply, logOn, command, list };
}

test('instruments are spread evenly, and those of one product share a partition', () => {
  const { state, list } = control();
  ['P', 'Q', 'R', 'S'].forEach((id) => list(id));
  list('T', { product: 'Q' });
  expect([...state.listings.all()].map(({ partition }) => partition)).toEqual([0, 1, 2, 0, 1]);
  expect(list('P', { product: 'Q' })).toContain('instrument-conflict');
  list('P', { mnemonic: 'PP' });
  expect(state.listings.counts).toEqual([2, 2, 1]);
});

test('a name belongs to one instrument, and a check changes nothing', () => {
  const { state, list } = control();
  list('P', { mnemonic: 'PP' });
  expect(list('PP')).toContain('instrument-conflict');
  expect(list('Q', { mnemonic: 'P' })).toContain('instrument-conflict');
  expect(list('Q', { schedule: 'none' })).toContain('unknown-schedule');
  expect(list('Q', { check: true })).toContain('done');
  expect(state.listings.find('Q')).toBeUndefined();
});

test("nobody can resume another user's session, live or ended", () => {
  const { apply, logOn } = control();
  const [{ party }] = logOn('A');
  expect(logOn('B', party.session)).toMatchObject([{ reason: 'unknown-session' }]);
  apply({ kind: 'logoff', epoch: party.epoch });
  expect(logOn('B', party.session)).toMatchObject([{ reason: 'unknown-session' }]);
  expect(logOn('A', party.session)).toMatchObject([{ party: { session: party.session } }]);
});

test('a logon that comes late does not replace the one that was tried after it', () => {
  const { logOn } = control();
  const [{ party }] = logOn('A', null, 1);
  expect(logOn('A', party.session, 3)).toMatchObject([
    { reason: 'replaced' },
    { kind: 'logged-on' },
  ]);
  expect(logOn('A', party.session, 2)).toMatchObject([{ kind: 'logon-refused' }]);
});

test('a late notice of a lost gateway spares the sessions that began after it', () => {
  const { apply, logOn } = control();
  const [{ party }] = logOn('A', null, null, 'slow');
  logOn('B', null, null, 'slow');
  expect(apply({ kind: 'gateway-lost', gateway: 'slow', upToEpoch: party.epoch })).toEqual([
    { kind: 'logged-off', epoch: party.epoch, reason: 'unavailable' },
  ]);
});

test('a token is replaced only on purpose, which ends its sessions', () => {
  const { logOn, command } = control();
  logOn('A');
  expect(command({ op: 'token', id: 'A' }, 'new')).toContain('token-exists');
  expect(command({ op: 'token', id: 'A', replace: true }, 'new')).toContain('logged-off');
  expect(logOn('A')).toMatchObject([{ reason: 'bad-token' }]);
  expect(logOn('new')).toMatchObject([{ kind: 'logged-on' }]);
});

test.each([
  [{ op: 'token', id: 'A', user: 'u', revoke: true }, 'bad-token', 'logon-refused'],
  [{ op: 'member', id: 'A', users: [{ id: 'u', remove: true }] }, 'bad-token', 'logon-refused'],
  [
    { op: 'member', id: 'A', users: [{ id: 'u', role: 'back-office' }] },
    'rights-changed',
    'logged-on',
  ],
  [
    { op: 'member', id: 'A', users: [{ id: 'u', traderGroup: 'G' }] },
    'rights-changed',
    'logged-on',
  ],
  [
    { op: 'member', id: 'A', users: [{ id: 'u', highFrequency: true }] },
    'rights-changed',
    'logged-on',
  ],
  [{ op: 'member', id: 'A', users: [{ id: 'u', role: 'trader' }] }, undefined, 'logged-on'],
])("%j ends the user's sessions as %s, and no other's", (change, reason, nextLogon) => {
  const { logOn, command } = control();
  command({ op: 'member', id: 'A', users: [{ id: 'u' }] });
  command({ op: 'token', id: 'A', user: 'u' }, 'u');
  logOn('A');
  const [{ party }] = logOn('u');
  const ended = JSON.parse(command(change)).filter(({ kind }) => kind === 'logged-off');
  expect(ended).toEqual(reason ? [{ kind: 'logged-off', epoch: party.epoch, reason }] : []);
  expect(logOn('u')).toMatchObject([{ kind: nextLogon }]);
});

test('the pages of the list of members hold each member once', () => {
  const { command } = control();
  const ids = Array.from({ length: 450 }, (_, index) => `M${index}`);
  ids.forEach((id) => command({ op: 'member', id }));
  const pages = [];
  do {
    const [{ answer }] = JSON.parse(command({ op: 'members', after: pages.at(-1)?.next }));
    pages.push(answer.body);
  } while (pages.at(-1).next);
  expect(pages).toHaveLength(3);
  expect(pages.flatMap(({ members }) => members.map(({ id }) => id))).toEqual(['A', 'B', ...ids]);
});
