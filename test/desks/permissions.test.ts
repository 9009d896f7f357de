import { readFileSync } from 'node:fs';
import { authorize, ControlMachine } from '@parkett/reference';
import { COMMANDS, Rejection, ROLES } from '@parkett/schema';
import { describe, expect, test } from 'vitest';

const page = readFileSync(new URL('../../docs/participants.md', import.meta.url), 'utf8');

function tableUnder(heading: string): string[][] {
  const section = page.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`))!;
  return section
    .split('\n')
    .filter((line) => line.startsWith('| ') && !line.startsWith('| -'))
    .map((line) =>
      line
        .replaceAll('`', '')
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

const { state } = new ControlMachine(1);
const { participants } = state;
participants.update({
  op: 'member',
  id: 'A',
  users: [
    ...ROLES.map((role) => ({ id: role, role, traderGroup: 'G' })),
    { id: 'in-group', traderGroup: 'G' },
    { id: 'in-unit', traderGroup: 'H' },
    { id: 'in-member', businessUnit: 'U', traderGroup: 'G' },
  ],
});

const TRADERS = ['trader', 'head-trader', 'supervisor', 'full'];
/** Roles, how the operator gives it, and ops. Written out, so that no declaration widens one unseen. */
const PERMISSIONS = [
  [
    TRADERS,
    'member',
    [
      'order',
      'modify',
      'cancel',
      'quote',
      'mass-quote',
      'quote-protection',
      'mass-cancel',
      'cross-request',
      'tes-approve',
      'tes-rule',
      'rfq',
      'rfq-quote',
      'rfq-decline',
      'rfq-accept',
      'rfq-change',
      'rfq-cancel',
      'quote-request',
      'freeze',
      'unfreeze',
      'best-quote',
    ],
  ],
  [TRADERS, 'either', ['knock-out']],
  [TRADERS, 'itself', ['book']],
  [
    [],
    'itself',
    [
      'import',
      'set-shares',
      'operator',
      'operators',
      'index',
      'instrument',
      'instrument-change',
      'delist',
      'phase',
      'corporate-action',
      'interrupt',
      ...[
        'clock',
        'seed',
        'reset',
        'disconnect',
        'lose-answer',
        'throttle',
        'failover',
        'feed-gap',
      ],
      'schedule',
      'market-conditions',
      'trade-reverse',
      'mistrade-decline',
    ],
  ],
  [
    ['administrator', 'full'],
    'itself',
    [
      'member',
      'members',
      'shares',
      'token',
      'password',
      'limit',
      'size-limit',
      'release',
      'risk-use',
    ],
  ],
  [
    ROLES,
    'member',
    ['open-orders', 'tes-enter', 'tes-change', 'tes-withdraw', 'trades', 'positions'],
  ],
  [ROLES, 'itself', ['sync', 'instruments', 'auction-plan']],
  [['supervisor', 'administrator', 'full'], 'itself', ['stop']],
  [
    ROLES,
    'either',
    [
      'stop-list',
      'tes-list',
      'rfq-list',
      'provider-report',
      'published-trades',
      'mistrade-list',
      'order-history',
    ],
  ],
  [
    ['trader', 'head-trader', 'supervisor', 'back-office', 'full'],
    'member',
    ['mistrade', 'trade-change'],
  ],
];

describe('the permission table', () => {
  const lines = PERMISSIONS.flatMap(([roles, given, ops]) =>
    ops.map((op) => ({ op, roles, given })),
  );
  const admit = (op, sender, envelope = {}) => {
    const result = authorize({ op, instrument: 'X' }, sender, envelope, state);
    return result instanceof Rejection ? result.reason : result;
  };

  test('has each command once', () => {
    expect(lines.map(({ op }) => op).sort()).toEqual(Object.keys(COMMANDS).sort());
  });

  test.each(lines)('says who may give $op', ({ op, roles, given }) => {
    for (const user of ROLES) {
      const allowed = roles.includes(user);
      expect(admit(op, { member: 'A', user }), user).toBe(allowed ? null : 'not-permitted');
      const forUser = allowed ? ['A', user] : 'not-permitted';
      expect(admit(op, null, { member: 'A', user }), `for ${user}`).toEqual(
        given === 'itself' ? null : forUser,
      );
    }
    expect(admit(op, null)).toBe(given === 'member' ? 'missing-field' : null);
    // Where `member` says who gives the command, a user can name no other.
    if (given !== 'itself') {
      expect(admit(op, { member: 'A', user: 'A' }, { member: 'B' })).toBe('not-permitted');
      expect(admit(op, { member: 'A', user: 'trader' }, { user: 'A' })).toBe('not-permitted');
    }
  });
});

describe('the table of roles', () => {
  const [, ...rows] = tableUnder('Roles');
  const reaches = ['nobody', 'itself', 'its trader group', 'its business unit', 'its member'];

  test('has each role', () => {
    expect(rows.map(([role]) => role)).toEqual(ROLES);
  });

  test.each(rows)(
    'a %s sees the orders of %s, and maintains those of %s',
    (role, sees, maintains) => {
      const owners = [role, 'in-group', 'in-unit', 'in-member'];
      const within = (reach) => owners.slice(0, reaches.indexOf(reach));
      expect(owners.filter(participants.visibilityOf('A', role).seesUser)).toEqual(within(sees));
      expect(owners.filter((owner) => participants.mayMaintain('A', role, owner))).toEqual(
        within(maintains),
      );
    },
  );
});
