import { millisecondsOf } from '../spread.js';
import type { Contender } from './contenders.js';

export interface Race {
  readonly trades: number;
  readonly volume: number;
  /** Messages a second, by contender and then by repeat. */
  readonly rates: number[][];
}

/** The trades that all make. Speed means nothing unless they agree, so otherwise this throws. */
export function agreedTrades([first, ...others]: readonly Contender[]): string[] {
  const ours = first!.listTrades();
  for (const theirs of others.map((other) => other.listTrades())) {
    for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
      if (ours[index] === theirs[index]) continue;
      throw new Error(
        `trade ${index + 1} differs: ${ours[index] ?? 'none'} or ${theirs[index] ?? 'none'}`,
      );
    }
  }
  if (ours.length === 0) throw new Error('the flow makes no trades');
  return ours;
}

export function rateOf(contender: Contender, messages: number, volume: number): number {
  const play = contender.prepare();
  // No collection is forced here: V8 would drop the compiled code that refers to the last book, and
  // each repeat would time the compiler.
  let traded = 0;
  const ms = millisecondsOf(() => (traded = play()));
  if (traded !== volume) throw new Error(`a timed run traded ${traded} in place of ${volume}`);
  return (messages / ms) * 1000;
}

export function volumeOf(trades: readonly string[]): number {
  return trades.reduce((sum, trade) => sum + Number.parseInt(trade), 0);
}

/** Lets the contenders take turns on the same messages. */
export function race(contenders: readonly Contender[], messages: number, repeats: number): Race {
  // This pass also warms them up.
  const trades = agreedTrades(contenders);
  const volume = volumeOf(trades);
  const rates = contenders.map((): number[] => []);
  for (let repeat = 0; repeat < repeats; repeat++) {
    contenders.forEach((contender, at) => rates[at]!.push(rateOf(contender, messages, volume)));
  }
  return { trades: trades.length, volume, rates };
}
