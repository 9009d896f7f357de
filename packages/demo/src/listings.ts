import type { CommandInput } from '@parkett/schema';

export const MAKERS = ['DEMO-MAKER-1', 'DEMO-MAKER-2', 'DEMO-MAKER-3'];
export const FUND = 'DEMO-FUND';
export const BROKER = 'DEMO-BROKER';
/** The issuer, the specialist and the broker's BEST executor. */
export const BANK = 'DEMO-BANK';
/** Whoever follows the link to the console. */
export const GUEST = 'DEMO-GUEST';

type Definition = Omit<Extract<CommandInput, { op: 'instrument' }>, 'op'>;

export interface DemoListing {
  definition: Definition & { tick: string; referencePrice: string };
  /** A typical order's quantity. */
  size: number;
  /** How far the fair price typically moves in a second, in ticks. */
  volatility: number;
  /** Its share of the members' attention. */
  weight: number;
  /** The fair price of a derivative: `ratio` times what its underlying lies above the `strike`. */
  follows?: { id: string; strike: number; ratio: number };
}

const SHARE = {
  largeInScale: '50000',
  minimumRfqValue: '1000',
  offBookRange: '3%',
  mistradeRange: '2%',
  respondents: [...MAKERS, GUEST],
};

function share(
  id: string,
  name: string,
  referencePrice: string,
  tick: string,
  more: Partial<Omit<Definition, 'tick' | 'referencePrice'>> = {},
): DemoListing['definition'] {
  return { id, name, referencePrice, tick, ...SHARE, ...more };
}

/** All are invented. None has a schedule, so the demo is the same at any hour of any day. */
export const LISTINGS: DemoListing[] = [
  // It has no ranges and no auctions, so that a newcomer's first order always trades.
  {
    definition: share('ACME', 'Acme Anvils', '100', '0.01'),
    size: 100,
    volatility: 1.3,
    weight: 8,
  },
  {
    definition: share('BIRKE', 'Birke Papier (open auctions)', '24.5', '0.005', { openBook: true }),
    size: 400,
    volatility: 0.9,
    weight: 3,
  },
  {
    definition: share('EICHE', 'Eiche Werften (interruptions)', '310', '0.05', {
      dynamicRange: '1%',
      interruption: '20s',
      randomEnd: '3s',
    }),
    size: 30,
    volatility: 0.8,
    weight: 3,
  },
  {
    definition: share('ULME', 'Ulme Spielwaren (auctions only)', '8.4', '0.002', {
      model: 'auction',
    }),
    size: 500,
    volatility: 0.5,
    weight: 1,
  },
  {
    definition: share('ESPE', 'Espe Turmuhren (mini auctions)', '46', '0.02', {
      model: 'mini-auction',
    }),
    size: 100,
    volatility: 0.4,
    weight: 1,
  },
  {
    definition: share('EIBE', 'Eibe Luftschiffe (IPO)', '18', '0.005'),
    size: 300,
    volatility: 1,
    weight: 2,
  },
  {
    definition: share('ACME-FUT', 'Acme future (pro rata)', '100.5', '0.05', {
      allocation: 'pro-rata',
    }),
    size: 50,
    volatility: 0,
    weight: 1,
    follows: { id: 'ACME', strike: -0.5, ratio: 1 },
  },
  {
    definition: share('ACME-FUT2', 'Acme future, next expiry (pro rata)', '101', '0.05', {
      allocation: 'pro-rata',
      product: 'ACME-FUT',
    }),
    size: 30,
    volatility: 0,
    weight: 1,
    follows: { id: 'ACME', strike: -1, ratio: 1 },
  },
  {
    definition: share('ACME-CALL', 'Acme turbo call 80 (issuer)', '2', '0.001', {
      model: 'issuer',
      provider: BANK,
      maximumCall: '10s',
    }),
    size: 1000,
    volatility: 0,
    weight: 1,
    follows: { id: 'ACME', strike: 80, ratio: 0.1 },
  },
  {
    definition: share('EICHE-BOND', 'Eiche 4% bond (specialist)', '98.5', '0.01', {
      model: 'specialist',
      provider: BANK,
      maximumCall: '10s',
      quotation: 'percent',
      lot: 1000,
    }),
    size: 10_000,
    volatility: 0.2,
    weight: 1,
  },
];

/** It buys the near expiry and sells the far one, so its fair price is below zero. */
export const SPREAD = {
  id: 'ACME-SPREAD',
  name: 'Acme future, calendar spread',
  tick: '0.05',
  allocation: 'pro-rata',
  legs: [
    { instrument: 'ACME-FUT', side: 'buy', ratio: 1 },
    { instrument: 'ACME-FUT2', side: 'sell', ratio: 1 },
  ],
} satisfies Definition;
