import type { Contender } from './contenders.js';
import { millisecondsOf, spreadOf, type Spread } from './spread.js';

export interface Comparison {
  readonly trades: number;
  readonly volume: number;
  readonly enginePerSecond: Spread;
  readonly peerPerSecond: Spread;
  /** Taken within each repeat, so that a busy moment of the machine slows both. */
  readonly ratio: Spread;
}

/** The trades that both make. Speed means nothing unless they agree, so otherwise this throws. */
export function agreedTrades(engine: Contender, peer: Contender): string[] {
  const ours = engine.listTrades();
  const theirs = peer.listTrades();
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    if (ours[index] === theirs[index]) continue;
    throw new Error(
      `trade ${index + 1} differs: ${ours[index] ?? 'none'} here, ${theirs[index] ?? 'none'} in the peer`,
    );
  }
  if (ours.length === 0) throw new Error('the flow makes no trades');
  return ours;
}

export function compare(
  engine: Contender,
  peer: Contender,
  messages: number,
  repeats: number,
): Comparison {
  // This pass also warms both up.
  const trades = agreedTrades(engine, peer);
  const volume = trades.reduce((sum, trade) => sum + Number.parseInt(trade), 0);
  const rateOf = (contender: Contender): number => {
    let traded = 0;
    const ms = millisecondsOf(() => (traded = contender.play()));
    if (traded !== volume) throw new Error(`a timed run traded ${traded} in place of ${volume}`);
    return (messages / ms) * 1000;
  };
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let repeat = 0; repeat < repeats; repeat++) {
    ours.push(rateOf(engine));
    theirs.push(rateOf(peer));
  }
  return {
    trades: trades.length,
    volume,
    enginePerSecond: spreadOf(ours),
    peerPerSecond: spreadOf(theirs),
    ratio: spreadOf(ours.map((rate, repeat) => rate / theirs[repeat]!)),
  };
}
