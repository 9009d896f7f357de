import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

/** A name, and one thing that is true of it. A name may come with several. */
export type Fact = readonly [name: string, value?: string];

const ALTERNATIVES = ' | ';

/** One sorted line for each name, so that a change makes a small diff. */
export function toText(facts: Iterable<Fact>): string {
  const byName = new Map<string, Set<string>>();
  for (const [name, value] of facts) {
    if (!byName.has(name)) byName.set(name, new Set());
    if (value !== undefined) byName.get(name)!.add(value);
  }
  const lines = [...byName].map(([name, values]) =>
    values.size === 0 ? name : `${name}: ${[...values].sort().join(ALTERNATIVES)}`,
  );
  return `${lines.sort().join('\n')}\n`;
}

function statementsIn(text: string): string[] {
  return text.split(/\r?\n/).flatMap((line) => {
    const [, name, values] = /^(.*?): (.*)$/.exec(line) ?? [];
    if (name === undefined) return line ? [line] : [];
    return [name, ...values!.split(ALTERNATIVES).map((value) => `${name}: ${value}`)];
  });
}

/** What the record promises, and the product no longer has. */
export function lostFrom(recorded: string, present: string): string[] {
  const kept = new Set(statementsIn(present));
  return statementsIn(recorded).filter((statement) => !kept.has(statement));
}

/** `--update` records an addition. It never gets past a loss, which is deleted by hand. */
export async function expectRecorded(name: string, facts: Iterable<Fact>): Promise<void> {
  const file = fileURLToPath(new URL(`recorded/${name}.txt`, import.meta.url));
  const present = toText(facts);
  expect(
    existsSync(file) ? lostFrom(readFileSync(file, 'utf8'), present) : [],
    `these are gone or changed, which breaks users; if that is meant, delete them from ${file}`,
  ).toEqual([]);
  await expect(
    present,
    'the surface has grown; record it with: npx vitest run test/surface --update',
  ).toMatchFileSnapshot(file);
}
