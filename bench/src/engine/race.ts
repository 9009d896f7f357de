import { programOf, startChild, type Child } from '../child.js';
import { millisecondsOf } from '../spread.js';
import type { ContenderName, Workload } from './workloads.js';

/** A contender's untimed first pass. */
export interface Heat {
  readonly flow: string;
  readonly messages: number;
  readonly trades: string[];
}

export interface Race {
  readonly flow: string;
  readonly messages: number;
  readonly trades: number;
  readonly volume: number;
  /** Messages a second, by contender and then by repeat. */
  readonly rates: number[][];
}

/** The trades that all make. Speed means nothing unless they agree, so otherwise this throws. */
export function agreedTrades([ours = [], ...others]: readonly string[][]): string[] {
  for (const theirs of others) {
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

export function rateOf(play: () => number, messages: number, volume: number): number {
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

/** A contender in its process. */
export interface Lane {
  /** Lists the trades, and warms up. Null if the workload's file is missing. */
  heat(): Heat | null;
  /** Sets a new book up. */
  prepare(): void;
  /** Gives messages a second. */
  run(): number;
}

export function startLane(
  workload: Workload,
  name: ContenderName,
  env?: NodeJS.ProcessEnv,
): Promise<Child<Lane>> {
  return startChild<Lane>(programOf('lane'), [workload, name], env);
}

/**
 * Lets the contenders take turns on the same messages. Each has a process of its own: in a shared
 * one, each would pay for the others' garbage, and run code that was compiled for their objects.
 */
export async function race(
  workload: Workload,
  names: readonly ContenderName[],
  repeats: number,
): Promise<Race | undefined> {
  const lanes = await Promise.all(names.map((name) => startLane(workload, name)));
  try {
    const heats = await Promise.all(lanes.map((lane) => lane.call('heat')));
    if (!heats[0]) return undefined;
    const trades = agreedTrades(heats.map((heat) => heat!.trades));
    const rates = lanes.map((): number[] => []);
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const [at, lane] of lanes.entries()) {
        await lane.call('prepare');
        rates[at]!.push(await lane.call('run'));
      }
    }
    return { ...heats[0], trades: trades.length, volume: volumeOf(trades), rates };
  } finally {
    lanes.forEach((lane) => lane.end());
  }
}
