import { figure, range, ratioOf, spreadOf, type Spread } from '../spread.js';
import { engine, matcher, type Contender } from './contenders.js';
import type { Flow } from './flow.js';
import { peer } from './peer.js';
import { race } from './race.js';
import { tapeOf, type Tape } from './tape.js';

export interface Comparison {
  readonly flow: string;
  readonly messages: number;
  readonly trades: number;
  readonly volume: number;
  readonly enginePerSecond: Spread;
  /** With decoding and encoding. */
  readonly matcherPerSecond: Spread;
  /** Absent where the peer lacks the order types. */
  readonly peer?: { perSecond: Spread; engineRatio: Spread; matcherRatio: Spread };
}

export function measureTape(
  flow: string,
  tape: Tape,
  repeats: number,
  rival?: Contender,
): Comparison {
  const messages = tape.timed.commands.length;
  const contenders = [engine(tape), matcher(tape), ...(rival ? [rival] : [])];
  const { trades, volume, rates } = race(contenders, messages, repeats);
  const [ours = [], stored = [], theirs] = rates;
  return {
    flow,
    messages,
    trades,
    volume,
    enginePerSecond: spreadOf(ours),
    matcherPerSecond: spreadOf(stored),
    peer: theirs && {
      perSecond: spreadOf(theirs),
      engineRatio: ratioOf(ours, theirs),
      matcherRatio: ratioOf(stored, theirs),
    },
  };
}

export function compareWithPeer(flow: Flow, repeats: number): Comparison {
  return measureTape(flow.name, tapeOf(flow), repeats, peer(flow));
}

export function describeComparison(result: Comparison): string[] {
  const row = (name: string, rate: Spread, ratio?: Spread): string =>
    `    ${name.padEnd(27)}${range(rate, 3, 1e6)}${ratio ? `, ${range(ratio, 1)} times the peer` : ''}`;
  const { flow, messages, trades, volume, peer: rival } = result;
  return [
    `  ${flow}: ${figure(messages)} messages, ${figure(trades)} trades for ${figure(volume)} shares`,
    row('Parkett', result.enginePerSecond, rival?.engineRatio),
    row('with decoding and encoding', result.matcherPerSecond, rival?.matcherRatio),
    ...(rival ? [row('nodejs-order-book', rival.perSecond)] : []),
  ];
}
