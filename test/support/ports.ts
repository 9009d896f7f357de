import { randomInt } from 'node:crypto';
import { listenProblem } from '@parkett/launcher/settings';

// A port that is found free can be taken before its server starts, or while that restarts. So no two
// venues ever want the same: each worker has slots of its own, below the range that the system picks from.

const LOWEST = 10_008;
/** `parkett up` adds fixed offsets for its other ports. With this stride, none is another slot's. */
const STRIDE = 36;
/** The process that starts the tests, and its workers. */
const OWNERS = 4;
const SLOTS_EACH = 138;
const FIRST_SLOT = (Number(process.env.VITEST_POOL_ID ?? 0) % OWNERS) * SLOTS_EACH;

let turn = randomInt(SLOTS_EACH);

/** The first of up to twelve free ports in a row. */
export async function freePort(count = 1): Promise<number> {
  for (let tries = 0; tries < SLOTS_EACH; tries++) {
    const first = LOWEST + STRIDE * (FIRST_SLOT + (++turn % SLOTS_EACH));
    const ports = Array.from({ length: count }, (_, index) => first + index);
    const problems = await Promise.all(ports.map((port) => listenProblem('127.0.0.1', port)));
    if (problems.every((problem) => problem === undefined)) return first;
  }
  throw new Error(`all ${SLOTS_EACH} slots of ports are in use`);
}
