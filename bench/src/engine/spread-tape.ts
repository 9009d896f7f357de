import type { CommandInput, Side } from '@parkett/schema';
import { ACCOUNT as account } from '../terms.js';
import { BareMachine, hasRejection, itemsOf } from './bare-machine.js';
import { seeded } from './flow.js';
import { LogWriter } from './log-writer.js';
import { decoded } from './rig.js';
import { limitsOn, membersOf, Steps, type Tape } from './tape.js';

export const EXPIRIES = 12;
/** Of a hundred new orders in a product that has spreads. */
export const IN_SPREADS = 30;
const MEMBERS = 16;

/** Where the spreads are: nowhere, in another product of the partition, or in the one that trades. */
export type Spreads = 'none' | 'beside' | 'all';

interface Book {
  readonly id: string;
  readonly price: number;
  readonly definition: CommandInput;
}

function booksOf(product: string, withSpreads: boolean): Book[] {
  const common = { op: 'instrument', product, tick: 1 } as const;
  const expiries = Array.from({ length: EXPIRIES }, (_, index): Book => {
    const [id, price] = [`${product}${index}`, 1000 + 5 * index];
    return { id, price, definition: { ...common, id, referencePrice: price } };
  });
  const spreads = expiries.flatMap((near, index) =>
    expiries.slice(index + 1).map((far): Book => {
      const id = `${near.id}-${far.id}`;
      const legs = [near, far].map(
        ({ id }, at) => ({ instrument: id, side: at ? 'sell' : 'buy' }) as const,
      );
      return { id, price: near.price - far.price, definition: { ...common, id, legs } };
    }),
  );
  return withSpreads ? [...expiries, ...spreads] : expiries;
}

/** Half are cancels. Of the new orders, one in ten reaches across the middle and may trade. */
export function spreadTape(count: number, spreads: Spreads): Tape {
  const below = seeded(41);
  const members = membersOf(MEMBERS);
  const books = booksOf('F', spreads === 'all');
  const [setUp, timed] = [new Steps(), new Steps()];
  const [log, machine] = [new LogWriter(), new BareMachine()];
  members.forEach((member) => log.logOn(member));
  const offer = (steps: Steps, member: number, input: CommandInput): void => {
    log.command(members[member]!.session, 0, decoded(input));
    if (!itemsOf(log.takeEntries()).some((items) => hasRejection(machine.apply(items))))
      steps.add(members[member]!, decoded(input));
  };
  // The partition has as many books in each case, so that only the spreads differ.
  const idle = booksOf('G', true).map(({ definition }) =>
    spreads === 'beside' ? definition : { ...definition, legs: undefined },
  );
  for (const definition of [
    ...books.map((book) => book.definition),
    ...(spreads === 'all' ? [] : idle),
  ])
    offer(setUp, 0, definition);

  const open: { member: number; instrument: string; id: string }[] = [];
  for (let number = 0; timed.commands.length < count; number++) {
    if (open.length > 2000) {
      const index = below(open.length);
      const { member, ...order } = open[index]!;
      offer(timed, member, { op: 'cancel', ...order });
      open[index] = open.at(-1)!;
      open.pop();
      continue;
    }
    const inSpread = books.length > EXPIRIES && below(100) < IN_SPREADS;
    const book = books[inSpread ? EXPIRIES + below(books.length - EXPIRIES) : below(EXPIRIES)]!;
    const side: Side = below(2) === 0 ? 'buy' : 'sell';
    const takes = below(10) === 0;
    const price = book.price + (side === 'buy' ? 1 : -1) * (takes ? 5 : -1 - below(10));
    const [member, order] = [below(MEMBERS), { instrument: book.id, id: `o${number}` }];
    const terms = { side, price, quantity: 1 + below(100), account };
    offer(timed, member, { op: 'order', ...order, ...terms, condition: takes ? 'ioc' : undefined });
    if (!takes) open.push({ member, ...order });
  }
  const limits = limitsOn('F0', members).map((one) =>
    one.kind === 'set-limit' ? { ...one, limit: { ...one.limit, product: 'F' } } : one,
  );
  return { members, setUp, limits, timed };
}
