import { connect, type Client } from '@parkett/client';
import { Pipeline } from '../sending/pipeline.js';
import { DEMO_SHARES, DemoShare } from './shares.js';
import { Maker, Taker, type Trader } from './traders.js';

const STEP_MS = 100;

export interface DemoOptions {
  url: string | string[];
  /** The operator's. */
  token: string;
  log(message: string): void;
}

export interface Demo {
  instruments: string[];
  stop(): Promise<void>;
}

const MEMBERS = [
  { id: 'DEMO-MAKER-1', Kind: Maker },
  { id: 'DEMO-MAKER-2', Kind: Maker },
  { id: 'DEMO-FUND', Kind: Taker },
];

/** A share that an earlier demo listed goes on from its last price. */
async function listShares(operator: Pipeline): Promise<DemoShare[]> {
  const shares: DemoShare[] = [];
  for (const definition of DEMO_SHARES) {
    const book = await operator.ask({ op: 'book', instrument: definition.id, depth: 1 });
    if (book.event !== 'book') await operator.demand({ op: 'instrument', ...definition });
    shares.push(new DemoShare(definition, book.event === 'book' ? book.referencePrice : null));
  }
  return shares;
}

/** Tokens are kept nowhere, so each demo replaces those of the last. */
async function admit(operator: Pipeline, member: string): Promise<string> {
  await operator.demand({ op: 'member', id: member });
  await operator.demand({ op: 'mass-cancel', member });
  const answer = await operator.demand({ op: 'token', id: member, replace: true });
  if (answer.event === 'token') return answer.token;
  throw new Error(`the venue answered a request for a token with ${answer.event}`);
}

/** A trader waits for its answers, so nothing piles up while the venue is slow or failing over. */
function keepTrading(
  trader: Trader,
  shares: DemoShare[],
  fail: (error: Error) => void,
): () => void {
  let stopped = false;
  let timer: NodeJS.Timeout | undefined;
  const step = (): void => {
    const share = shares[Math.floor(Math.random() * shares.length)]!;
    trader.act(share).then(
      () => {
        if (!stopped) timer = setTimeout(step, STEP_MS * (0.5 + Math.random()));
      },
      (error: Error) => {
        if (!stopped) fail(error);
      },
    );
  };
  step();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}

/** Lists a few invented shares, and has simulated members trade them like any other member. */
export async function startDemo({ url, token, log }: DemoOptions): Promise<Demo> {
  const clients: Client[] = [];
  const stops: (() => void)[] = [];
  const stop = async (): Promise<void> => {
    for (const stopTrader of stops) stopTrader();
    // Waiting for answers would hold up a venue that is already going down.
    for (const client of clients) client.destroy();
  };
  const session = await connect({ url, token, reports: 'none' });
  try {
    const operator = new Pipeline(session);
    const shares = await listShares(operator);
    for (const { id, Kind } of MEMBERS) {
      const client = await connect({ url, token: await admit(operator, id) });
      clients.push(client);
      const trader: Trader = new Kind(client);
      await trader.open?.(shares);
      stops.push(keepTrading(trader, shares, (error) => log(`${id} stopped: ${error.message}`)));
    }
    return { instruments: shares.map(({ id }) => id), stop };
  } catch (error) {
    await stop();
    throw error;
  } finally {
    await session.close();
  }
}
