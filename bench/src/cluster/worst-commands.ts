import { COMMANDS, MAX_QUOTES, OPS, traitsOf, type CommandInput, type Op } from '@parkett/schema';
import { exampleOf } from '@parkett/test/support';

/** The offender has its resting orders here, and the other member trades here too. */
export const CROWDED = 'SHARE0';
/** It approves every TES entry by a standing rule, and may answer RFQs. */
export const ACCOMPLICE = 'ACCOMPLICE';

export const IDLE_SESSIONS = 200;
export const NOT_READING = `all its orders, told to ${IDLE_SESSIONS} sessions that do not read`;

type Fields = (number: number, member: string) => object;

const bid = (number: number): object => ({ id: `new${number}`, side: 'buy', price: '50' });
const resting = (number: number): object => ({ id: `rest${number}` });
const quote: Fields = (number) => ({
  id: 'quote',
  bid: { price: String(50 + (number % 10)), quantity: 1 },
  ask: { price: String(150 + (number % 10)), quantity: 1 },
});

/** What makes a command valid, or as costly as it can be. One that is not here goes with its least fields. */
const WORST: Partial<Record<Op, Record<string, Fields>>> = {
  order: {
    resting: bid,
    'icebergs of tiny peaks, trading with each other': (number) => ({
      id: `new${number}`,
      instrument: 'OWN',
      price: '100',
      quantity: 10_000,
      ...(number % 2 ? { side: 'buy' } : { side: 'sell', type: 'iceberg', peak: 1 }),
    }),
  },
  modify: { '': (number) => ({ ...resting(number % 1000), price: String(40 + (number % 7)) }) },
  cancel: { '': resting },
  quote: { '': quote },
  'mass-quote': {
    '': (number, member) => ({
      quotes: Array.from({ length: MAX_QUOTES }, (_, index) => ({
        instrument: CROWDED,
        ...quote(number + index, member),
      })),
    }),
  },
  'quote-protection': { '': (number) => ({ volume: 1 + number, window: '1s' }) },
  'mass-cancel': {
    'the empty side': () => ({ side: 'sell' }),
    'the empty side of all instruments': () => ({ side: 'sell', instrument: undefined }),
    'all its orders': () => ({}),
    [NOT_READING]: () => ({}),
  },
  member: { '': (number, id) => ({ id, users: [{ id: `u${number % 900}`, role: 'trader' }] }) },
  members: { '': (_, id) => ({ id }) },
  token: { '': (_, id) => ({ id, user: 'spare', replace: true }) },
  password: { '': (_, id) => ({ id, user: 'spare', replace: true }) },
  shares: { '': (_, id) => ({ id }) },
  'open-orders': { '': () => ({ limit: 1000 }) },
  limit: { '': (number) => ({ buy: String(1e12 + number), sell: '1000000000000' }) },
  'size-limit': { '': (number) => ({ maximumQuantity: 1e6 + number }) },
  stop: { '': () => ({ user: 'spare' }) },
  release: { '': () => ({ user: 'spare' }) },
  'risk-use': { '': () => ({ instrument: undefined }) },
  'tes-enter': { '': (_, buyer) => ({ type: 'otc', buyer, seller: ACCOMPLICE, price: '100' }) },
  'tes-change': { '': () => ({ quantity: 2 }) },
  'rfq-quote': { '': () => ({ ask: '100' }) },
  'best-quote': { '': () => ({ bid: { offset: '0.01', size: 1, reserve: 1 } }) },
  'trade-change': { '': () => ({ side: 'buy', account: 'A' }) },
  rfq: { '': () => ({ side: 'buy', quantity: 1000, respondents: [ACCOMPLICE], duration: '1s' }) },
};

export interface Offence {
  op: Op;
  variant: string;
}

/** Every command that a member may give, so a new one joins by itself. */
export const OFFENCES: readonly Offence[] = OPS.filter(
  (op) => traitsOf(op).roles.length > 0,
).flatMap((op) => Object.keys(WORST[op] ?? { '': undefined }).map((variant) => ({ op, variant })));

export function commandsOf(
  { op, variant }: Offence,
  member: string,
): (number: number) => CommandInput {
  const { schema } = COMMANDS[op];
  const least = exampleOf(schema.toJSONSchema()) as CommandInput & { instrument?: string };
  if ('instrument' in schema.shape) least.instrument = CROWDED;
  const worst = WORST[op]?.[variant];
  return (number) => ({ ...least, ...worst?.(number, member) });
}
