import { LocalVenue } from '@parkett/testing';
import { expect, test } from 'vitest';
import { checkRisk, RiskFlow } from '../simulation/flows/risk.js';
import { Chance } from '../support/chance.js';

const MEMBERS = ['A', 'B'];
const USERS = ['u1', 'u2', 'u3'];
const GROUPS = ['g1', 'g2'];
const INSTRUMENTS = ['X', 'Y'];
const SIDES = ['buy', 'sell'];

/** Rule by rule from the events alone, with bigints and no running sums. Prices are whole. */
class Recount {
  orders = new Map();
  trades = [];
  groups = new Map();
  limits = new Map();

  hear(event, command, referencePrice) {
    if (event.event === 'accepted') {
      const { member, side, remaining } = event;
      const owner = { member, user: command.user, side };
      this.orders.set(event.orderId, { ...owner, remaining, referencePrice });
    } else if (event.event === 'modified') {
      Object.assign(this.orders.get(event.orderId), { remaining: event.remaining, referencePrice });
    } else if (event.event === 'cancelled') {
      this.orders.get(event.orderId).remaining -= event.quantity;
    } else if (event.event === 'trade') {
      for (const side of SIDES) {
        const order = this.orders.get(event[side].orderId);
        order.remaining -= event.quantity;
        const value = BigInt(event.quantity) * BigInt(event.price);
        this.trades.push({ member: order.member, group: this.groupOf(order), side, value });
      }
    }
  }

  groupOf({ member, user }) {
    return this.groups.get(member + user);
  }

  use(member, group, side) {
    let use = 0n;
    for (const order of this.orders.values()) {
      if (order.member !== member || order.side !== side) continue;
      if (group && this.groupOf(order) !== group) continue;
      use += BigInt(order.remaining) * BigInt(order.referencePrice);
    }
    for (const trade of this.trades) {
      if (trade.member !== member || (group && trade.group !== group)) continue;
      use += trade.side === side ? trade.value : -trade.value;
    }
    return use;
  }

  breaches(order, referencePrice) {
    const value = BigInt(order.quantity) * BigInt(referencePrice);
    return [...this.limits.values()].some(
      (limit) =>
        limit.member === order.member &&
        (!limit.riskGroup || limit.riskGroup === this.groupOf(order)) &&
        limit[order.side] !== undefined &&
        this.use(limit.member, limit.riskGroup, order.side) + value > BigInt(limit[order.side]),
    );
  }
}

function randomCommand(chance: Chance, step: number, lot: number) {
  const member = chance.pick(MEMBERS);
  const instrument = chance.pick(INSTRUMENTS);
  const from = { member, instrument, user: chance.pick(USERS) };
  const quantity = lot * (2 + chance.below(40));
  const price = 95 + chance.below(11);
  const old = `o${step - chance.below(12)}`;
  const draw = chance.below(100);
  if (draw < 6) {
    const setter = chance.pick([
      { setBy: 'exchange' },
      { setBy: 'clearer' },
      ...GROUPS.map((riskGroup) => ({ setBy: 'member', riskGroup })),
    ]);
    const sides = SIDES.filter(() => chance.below(4) > 0);
    const bounds = sides.map((side) => [side, String(lot * 1000 * chance.below(40))]);
    return { op: 'limit', member, instrument, ...setter, ...Object.fromEntries(bounds) };
  }
  if (draw < 9)
    return { op: 'member', id: member, users: [{ id: from.user, riskGroup: chance.pick(GROUPS) }] };
  if (draw < 13)
    return {
      op: 'phase',
      instrument,
      phase: chance.pick(['continuous', 'continuous', 'intraday-auction']),
    };
  if (draw < 14) return { op: 'phase', phase: 'closed' };
  if (draw < 20) return { op: 'cancel', member, instrument, id: old };
  if (draw < 38)
    return {
      op: 'modify',
      member,
      instrument,
      id: old,
      quantity,
      ...(chance.below(2) && { price }),
    };
  if (draw < 44)
    return {
      op: 'quote',
      ...from,
      id: `q${step}`,
      bid: { price: price - 2, quantity },
      ask: { price, quantity },
    };
  const kind = chance.pick([
    { price },
    { price, validity: 'gtc' },
    { price, crossId: 1 },
    { price, condition: 'ioc' },
    { price, restriction: 'auction' },
    { price, type: 'iceberg', peak: lot * 2 },
    { type: 'market' },
    { type: 'stop', stopPrice: price },
  ]);
  return { op: 'order', ...from, id: `o${step}`, side: chance.pick(SIDES), quantity, ...kind };
}

test.each([
  [1, 1],
  [2, 1],
  [3, 20_011],
  [4, 20_000_000_003],
])(
  'the tracked use equals a plain recount, with seed %i and lots of %i',
  (seed, lot) => {
    const chance = new Chance(seed);
    const venue = new LocalVenue();
    const recount = new Recount();
    const seen = { trades: 0, breaches: 0, rows: 0 };
    for (const id of MEMBERS) {
      venue.submit({ op: 'member', id, users: USERS.map((id) => ({ id, role: 'supervisor' })) });
    }
    for (const id of INSTRUMENTS) {
      venue.submit({ op: 'instrument', id, product: 'P', tick: 1, referencePrice: 100 });
    }
    for (let step = 0; step < 600; step++) {
      const command = randomCommand(chance, step, lot);
      const [{ referencePrice }] = venue.submit({
        op: 'book',
        instrument: command.instrument ?? 'X',
      });
      const breaches = command.op === 'order' && recount.breaches(command, referencePrice);
      const events = venue.submit(command);
      if (command.op === 'order') expect(events[0].reason === 'risk-limit').toBe(breaches);
      for (const event of events) recount.hear(event, command, referencePrice);
      if (command.op === 'limit')
        recount.limits.set(command.member + command.setBy + command.riskGroup, command);
      if (command.op === 'member')
        recount.groups.set(command.id + command.users[0].id, command.users[0].riskGroup);
      if (command.phase === 'closed') {
        venue.submit({ op: 'phase', phase: 'pre-trading' });
        recount.trades = [];
      }
      if (chance.below(15) === 0) venue.restart();
      for (const member of MEMBERS) {
        for (const row of venue.submit({ op: 'risk-use', member })[0].rows) {
          const expected = SIDES.map((side) => String(recount.use(member, row.riskGroup, side)));
          expect([row.buy.use, row.sell.use], `step ${step}`).toEqual(expected);
          if (row.setBy) seen.rows++;
        }
      }
      seen.trades += events.filter(({ event }) => event === 'trade').length;
      seen.breaches += Number(breaches);
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  },
  60_000,
);

test("the simulator's flow is taken, and its check sees a stop released twice", () => {
  const venue = new LocalVenue();
  for (const id of MEMBERS) venue.submit({ op: 'member', id });
  for (const id of INSTRUMENTS) venue.submit({ op: 'instrument', id, tick: 1 });
  const flow = new RiskFlow(new Chance(1), MEMBERS, INSTRUMENTS);
  const events = flow.setup().flatMap((command) => venue.submit(command));
  for (let step = 0; step < 100; step++) {
    const reports = venue.submit(flow.next());
    reports.forEach((report) => flow.hear(report));
    events.push(...reports);
  }
  expect(events.filter(({ event }) => event === 'rejected')).toEqual([]);
  checkRisk(events);
  const released = events.find(({ event }) => event === 'released');
  expect(() => checkRisk([...events, released, released])).toThrow(/released twice/);
});
