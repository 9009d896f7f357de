import { FORMAT_1 } from '@parkett/log';
import type { CommandInput, OrderInput, Side } from '@parkett/schema';
import { ACCOUNT as account } from '../terms.js';
import { BareMachine, itemsOf, hasRejection } from './bare-machine.js';
import { seeded } from './flow.js';
import { LogWriter } from './log-writer.js';
import { decoded } from './rig.js';
import { limitsOn, membersOf, Steps, type Tape } from './tape.js';

/** As many as Xetra listed in 2019. */
export const INSTRUMENTS = 2661;
const MEMBERS = 16;
const PRICE = 1000;

/** `at` gives a price so many ticks from the middle, towards the other side if positive. */
type Kind = (at: (ticks: number) => number, id: string) => Partial<OrderInput>;

/** With its share of 100 new orders. */
const KINDS: [share: number, Kind][] = [
  [52, (at) => ({ price: at(-10) })],
  [8, (at) => ({ price: at(10), condition: 'ioc' })],
  [2, (at) => ({ price: at(10), condition: 'fok' })],
  [6, (at) => ({ price: at(-10), condition: 'boc' })],
  [2, (at) => ({ price: at(-10), restriction: 'closing-auction' })],
  [3, () => ({ type: 'market', condition: 'ioc' })],
  [3, () => ({ type: 'market-to-limit' })],
  [3, (at) => ({ type: 'stop', stopPrice: at(10) })],
  [3, (at) => ({ type: 'stop-limit', stopPrice: at(10), price: at(10) })],
  [2, (at) => ({ type: 'trailing-stop', stopPrice: at(10), trail: 8 })],
  [2, (at) => ({ type: 'oco', price: at(-10), stopPrice: at(10) })],
  [6, (at) => ({ type: 'iceberg', price: at(-10), quantity: 500, peak: 50 })],
  [
    3,
    (at) => {
      const large = { quantity: 500, peak: 50, midpointLimit: PRICE };
      return { type: 'volume-discovery', price: at(-10), ...large };
    },
  ],
  [3, (at) => ({ type: 'hidden', price: at(-10) })],
  [
    2,
    (at, eventInstrument) => {
      const event = { eventInstrument, eventPrice: PRICE + 5, eventDirection: 'up' } as const;
      return { type: 'on-event', price: at(-10), ...event };
    },
  ],
];
const DECK = KINDS.flatMap(([share, kind]) => Array.from({ length: share }, () => kind));

/** How a build takes commands and limits. */
export interface Dialect {
  decoded: typeof decoded;
  limitsOn: typeof limitsOn;
}

/**
 * Every order type, quotes, modifies and cancels, spread evenly over the instruments, with limits
 * on every member. A market plays along while it is made, and only what that accepts is kept.
 */
export function mixedTape(count: number, dialect: Dialect = { decoded, limitsOn }): Tape {
  const below = seeded(31);
  const members = membersOf(MEMBERS);
  const ids = Array.from({ length: INSTRUMENTS }, (_, index) => `SHARE${index}`);
  const [setUp, timed] = [new Steps(), new Steps()];
  // The same path as in the timed run, so that its code is not compiled for another one as well.
  const [log, machine] = [new LogWriter(), new BareMachine(FORMAT_1)];
  members.forEach((member) => log.logOn(member));
  const offer = (steps: Steps, member: number, input: CommandInput): boolean => {
    log.command(members[member]!.session, 0, decoded(input));
    const rejected = itemsOf(log.takeEntries()).some((items) => hasRejection(machine.apply(items)));
    if (!rejected) steps.add(members[member]!, dialect.decoded(input));
    return !rejected;
  };
  for (const id of ids) {
    offer(setUp, 0, { op: 'instrument', id, tick: 1, referencePrice: PRICE, hiddenOrders: true });
  }

  const open: { member: number; instrument: string; id: string }[] = [];
  for (let number = 0; timed.commands.length < count; number++) {
    const roll = below(100);
    const [member, instrument, id] = [below(MEMBERS), ids[below(INSTRUMENTS)]!, `o${number}`];
    if (roll < 5) {
      const [bid, ask] = [-1, 1].map((sign) => ({
        price: PRICE + sign * (1 + below(5)),
        quantity: 100,
      }));
      offer(timed, member, { op: 'quote', instrument, id: 'q', bid, ask, account });
    } else if (roll < 53 || open.length === 0) {
      const side: Side = below(2) === 0 ? 'buy' : 'sell';
      const at = (most: number): number =>
        PRICE + (side === 'buy' ? 1 : -1) * Math.sign(most) * (1 + below(Math.abs(most)));
      const fields = DECK[below(DECK.length)]!(at, ids[below(INSTRUMENTS)]!);
      const order = { instrument, id, side, quantity: 1 + below(100), account, ...fields };
      if (offer(timed, member, { op: 'order', ...order })) open.push({ member, instrument, id });
    } else {
      const index = below(open.length);
      const { member: owner, ...order } = open[index]!;
      if (roll < 60) {
        offer(timed, owner, { op: 'modify', ...order, remaining: 60 + below(100) });
      } else {
        offer(timed, owner, { op: 'cancel', ...order });
        open[index] = open.at(-1)!;
        open.pop();
      }
    }
  }
  const limits = ids.flatMap((id) => dialect.limitsOn(id, members));
  // Some rules have been corrected since the first release, and both must make the same trades.
  return { version: FORMAT_1, members, setUp, limits, timed };
}
