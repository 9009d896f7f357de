import { expect, it } from 'vitest';
import { IdTable } from './index.js';

interface Entry {
  id: string;
  idHash: number;
  nextInBucket: Entry | undefined;
}

it('finds exactly what it holds while it grows and shrinks', () => {
  const table = new IdTable<Entry>(7);
  const ids = [
    '__proto__',
    'constructor',
    'ü€😀',
    ...Array.from({ length: 5000 }, (_, index) => `o${index}`),
  ];
  const entries = ids.map((id): Entry => ({ id, idHash: 0, nextInBucket: undefined }));
  for (const entry of entries) table.add(entry);
  expect(entries.every((entry) => table.find(entry.id) === entry)).toBe(true);

  const kept = new Set(entries.filter((_, index) => index % 100 === 0));
  for (const entry of entries) if (!kept.has(entry)) table.remove(entry);
  expect(entries.filter(({ id }) => table.find(id))).toEqual([...kept]);
  expect(new Set(table.toArray())).toEqual(kept);
  expect(table.size).toBe(kept.size);
});
