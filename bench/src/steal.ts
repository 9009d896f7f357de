import { existsSync, readFileSync } from 'node:fs';

const STAT = '/proc/stat';
const STEAL_COLUMN = 7;

function readTicks(): { stolen: number; all: number } {
  const [, ...columns] = readFileSync(STAT, 'utf8').split('\n')[0]!.split(/ +/);
  const ticks = columns.slice(0, STEAL_COLUMN + 1).map(Number);
  return { stolen: ticks[STEAL_COLUMN]!, all: ticks.reduce((sum, count) => sum + count) };
}

/** On a virtual Linux machine, the share of CPU time withheld from now on. It spoils every figure. */
export function watchSteal(): () => number | undefined {
  if (!existsSync(STAT)) {
    return () => undefined;
  }
  const before = readTicks();
  return () => {
    const after = readTicks();
    return (after.stolen - before.stolen) / (after.all - before.all);
  };
}
