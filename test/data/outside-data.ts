import { join } from 'node:path';
import type { TestContext } from 'vitest';

export const DATA_FOLDER = process.env.PARKETT_DATA;

/** The path of a file that is not ours to ship. Without it, the test skips and says why. */
export function dataFile(context: TestContext, name: string): string {
  if (!DATA_FOLDER) context.skip(`set PARKETT_DATA to the folder that holds ${name}`);
  return join(DATA_FOLDER!, name);
}

/** The rows of a CSV text with no quotes, by column name. It shares no code with the product. */
export function plainRows(text: string, separator: string, titleRows = 0) {
  const [header, ...rows] = text
    .trimEnd()
    .split('\n')
    .slice(titleRows)
    .map((line) => line.split(separator));
  return rows.map((cells) => Object.fromEntries(header!.map((name, at) => [name, cells[at]!])));
}
