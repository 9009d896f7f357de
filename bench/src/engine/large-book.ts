import { ratioOf, spreadOf, type Spread } from '../spread.js';
import { engine } from './contenders.js';
import { generateFlow, MIDDLE, standingFlow, type Flow, type Message } from './flow.js';
import { agreedTrades, rateOf, volumeOf } from './race.js';
import { tapeOf } from './tape.js';

export const BOOK_SIZES = [10_000, 1_000_000] as const;
const LEVELS = 1000;
const MESSAGES = 1_000_000;

export interface LargeBook {
  readonly flow: string;
  /** For each of `BOOK_SIZES`. */
  readonly nanoseconds: Spread[];
  readonly growth: Spread;
}

/** Most real orders are cancelled soon after they came, in front of others that rest for long. */
function inFrontOf(orders: number): Flow {
  const { messages } = generateFlow(MESSAGES);
  const reach = messages.reduce((most, { price }) => Math.max(most, Math.abs(price - MIDDLE)), 0);
  const setUp = standingFlow('', { orders, levels: LEVELS }, 0).setUp.map((order): Message => {
    const price = order.price + (order.side === 'buy' ? -reach : reach);
    return { ...order, id: `rest${order.id}`, price };
  });
  return { name: 'short-lived orders in front of the book', setUp, messages };
}

/** The worst case for the processor's caches. */
function anywhereIn(orders: number): Flow {
  return standingFlow('changes anywhere in the book', { orders, levels: LEVELS }, MESSAGES);
}

/** The cost of a command in a small book and in a large one. */
export function measureLargeBooks(repeats: number): LargeBook[] {
  return [inFrontOf, anywhereIn].map((flowOf) => {
    const runs = BOOK_SIZES.map((orders) => {
      const flow = flowOf(orders);
      const contender = engine(tapeOf(flow));
      const volume = volumeOf(agreedTrades([contender.listTrades()]));
      return {
        name: flow.name,
        count: flow.messages.length,
        contender,
        volume,
        costs: [] as number[],
      };
    });
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const { contender, count, volume, costs } of runs) {
        costs.push(1e9 / rateOf(contender.prepare(), count, volume));
      }
    }
    const nanoseconds = runs.map(({ costs }) => spreadOf(costs));
    return { flow: runs[0]!.name, nanoseconds, growth: ratioOf(runs[1]!.costs, runs[0]!.costs) };
  });
}
