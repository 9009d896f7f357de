import { randomInt } from 'node:crypto';
import { listenProblem } from '@parkett/launcher/settings';

const handedOut = new Set<number>();

/** The first of `count` free ports in a row, below the range that the system picks from itself. */
export async function freePort(count = 1): Promise<number> {
  for (;;) {
    const first = randomInt(12_000, 30_000);
    const ports = Array.from({ length: count }, (_, index) => first + index);
    if (ports.some((port) => handedOut.has(port))) {
      continue;
    }
    ports.forEach((port) => handedOut.add(port));
    const problems = await Promise.all(ports.map((port) => listenProblem('127.0.0.1', port)));
    if (problems.every((problem) => problem === undefined)) {
      return first;
    }
  }
}
