import { pathToFileURL } from 'node:url';
import { buildRelease } from '@parkett/test/support';
import type { Contender } from './contenders.js';
import type { Dialect } from './mixed-tape.js';
import type { Tape } from './tape.js';

const SOURCE = `
export { matcher } from './bench/src/engine/contenders.ts';
export { decoded } from './bench/src/engine/rig.ts';
export { limitsOn } from './bench/src/engine/tape.ts';
`;

interface ReleaseMatcher extends Dialect {
  /** Takes a tape in its own dialect. */
  matcher(tape: Tape): Contender;
}

/** The first release's matcher, as its own benchmark runs it. */
export async function loadRelease(): Promise<ReleaseMatcher> {
  const file = await buildRelease().bundle('matcher', SOURCE);
  return (await import(pathToFileURL(file).href)) as ReleaseMatcher;
}
