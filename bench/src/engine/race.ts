import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '@parkett/test/support';
import { millisecondsOf } from '../spread.js';
import type { Contender } from './contenders.js';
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

function answerOf<Answer>(lane: ChildProcess): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error('a contender ended before it had answered'));
    lane.once('exit', fail).once('message', (answer) => {
      lane.off('exit', fail);
      resolve(answer as Answer);
    });
  });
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
  const program = join(ROOT, 'bench', 'dist', 'lane.js');
  const lanes = names.map((name) => fork(program, [JSON.stringify([workload, name])]));
  try {
    const heats = await Promise.all(lanes.map(answerOf<Heat | null>));
    if (!heats[0]) return undefined;
    const trades = agreedTrades(heats.map((heat) => heat!.trades));
    const rates = lanes.map((): number[] => []);
    // Round 0 warms them up.
    for (let round = 0; round <= repeats; round++) {
      for (const [at, lane] of lanes.entries()) {
        lane.send('run');
        const rate = await answerOf<number>(lane);
        if (round > 0) rates[at]!.push(rate);
      }
    }
    return { ...heats[0], trades: trades.length, volume: volumeOf(trades), rates };
  } finally {
    lanes.forEach((lane) => lane.kill());
  }
}
