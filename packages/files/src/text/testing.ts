import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A file that lasts as long as the test that asks for it. */
export function sampleFile(content: string | Buffer, name = 'sample'): string {
  const folder = mkdtempSync(join(tmpdir(), 'parkett-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export async function collect<Item>(batches: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const batch of batches) all.push(batch);
  return all;
}
