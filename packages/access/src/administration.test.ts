import { expect, test } from 'vitest';
import {
  checkMemberChange,
  checkTokenChange,
  MAX_USERS_PER_MEMBER,
  Participants,
} from './index.js';

const participants = new Participants();
participants.update({ op: 'member', id: 'C' });
participants.update({
  op: 'member',
  id: 'A',
  clearer: 'C',
  users: [
    { id: 'admin', role: 'administrator' },
    { id: 'deputy', role: 'full' },
    { id: 't', businessUnit: 'U', traderGroup: 'G', riskGroup: 'R', highFrequency: true },
    { id: 'gone', remove: true },
  ],
});
const actors = {
  operator: { member: '', user: '', session: 0 },
  admin: { member: 'A', user: 'admin', session: 1 },
  first: { member: 'A', user: 'A', session: 2 },
  clearer: { member: 'C', user: 'C', session: 3 },
};
const user = (fields) => ({ users: [fields] });

test.each([
  ['admin', user({ id: 'new', role: 'supervisor' }), undefined],
  ['admin', user({ id: 't', remove: true }), undefined],
  ['admin', user({ id: 'admin', role: 'trader' }), 'not-permitted'],
  ['admin', user({ id: 'new', role: 'full' }), 'not-permitted'],
  ['admin', user({ id: 'deputy', role: 'trader' }), 'not-permitted'],
  ['admin', { id: 'C' }, 'not-permitted'],
  ['admin', { id: 'UNKNOWN' }, 'not-permitted'],
  ['first', user({ id: 'deputy', role: 'trader' }), undefined],
  ['first', user({ id: 'new', role: 'full' }), undefined],
  ['first', { clearer: null }, 'not-permitted'],
  ['first', { selfMatchPrevention: false }, 'not-permitted'],
  ['clearer', user({ id: 'new' }), 'not-permitted'],
  ['operator', { clearer: null }, undefined],
  ['operator', { clearer: 'A' }, 'invalid-member'],
  ['operator', { clearer: 'UNKNOWN' }, 'unknown-member'],
  ['operator', user({ id: 'A', remove: true }), 'invalid-member'],
  ['operator', user({ id: 'A', role: 'trader' }), 'invalid-member'],
  ['operator', user({ id: 't', businessUnit: 'U' }), undefined],
  ['operator', user({ id: 't', businessUnit: 'V' }), 'invalid-member'],
  ['operator', user({ id: 'typo', remove: true }), 'unknown-user'],
  ['operator', user({ id: 'gone', role: 'trader' }), 'invalid-member'],
  ['operator', user({ id: 'gone', remove: false }), undefined],
  ['operator', { users: [{ id: 'x' }, { id: 'x' }] }, 'invalid-member'],
])('%s changes member A by %j: %s', (actor, fields, reason) => {
  const command = { op: 'member', id: 'A', ...fields };
  expect(checkMemberChange(participants, actors[actor], command)?.reason).toBe(reason);
});

test('a member has a bounded number of users', () => {
  const check = (length) => {
    const users = Array.from({ length }, (_, index) => ({ id: `u${index}` }));
    return checkMemberChange(participants, actors.operator, { op: 'member', id: 'C', users });
  };
  expect(check(MAX_USERS_PER_MEMBER - 1)).toBeUndefined();
  expect(check(MAX_USERS_PER_MEMBER)?.reason).toBe('limit-reached');
});

test.each([
  ['admin', 't', undefined],
  ['admin', 'A', 'not-permitted'],
  ['admin', 'admin', 'not-permitted'],
  ['admin', 'gone', 'unknown-user'],
  ['clearer', 't', 'not-permitted'],
  ['clearer', 'typo', 'not-permitted'],
  ['first', 'deputy', undefined],
  ['operator', 'A', undefined],
])('%s changes the token of user %s of A: %s', (actor, id, reason) => {
  expect(checkTokenChange(participants, actors[actor], 'A', id)?.reason).toBe(reason);
});

test('a snapshot gives the same members, clients and removed users', () => {
  const restored = new Participants();
  JSON.parse(JSON.stringify([...participants.snapshot()])).forEach((one) => restored.update(one));
  expect([...restored.all()]).toEqual([...participants.all()]);
  expect(restored.clientsOf('C')).toEqual(['A']);
  expect(restored.find('A', 'gone')).toBeUndefined();
});
