import { TextSlice } from '@parkett/schema';
import { expect, it } from 'vitest';
import { IdTable, NO_ROW, Rows } from './index.js';

const IDS = [
  '__proto__',
  'ü€😀',
  '€'.repeat(64),
  ...Array.from({ length: 64 }, (_, index) => 'x'.repeat(index + 1)),
  ...Array.from({ length: 5000 }, (_, index) => `${index}`.padStart(index % 60, 'o')),
];

it('finds exactly what it holds, at every length of id, and under a new key', () => {
  const rows = new Rows(40);
  const table = new IdTable(rows, 1, 36);
  const find = (owner, id) => {
    table.take(owner, id);
    return table.find();
  };
  const entries = [1, 2].flatMap((owner) => IDS.map((id) => ({ owner, id, row: rows.add() })));
  for (const { row, owner, id } of entries) {
    expect(find(owner, id)).toBe(NO_ROW);
    table.name(row);
    table.add(row);
  }
  const kept = entries.filter((_, index) => index % 7 === 0);
  for (const { row } of entries.filter((_, index) => index % 7 !== 0)) {
    table.remove(row);
    table.forget(row);
  }
  table.setKey(
    Buffer.from('a secret'),
    kept.map(({ row }) => row),
  );
  expect(entries.filter(({ owner, id }) => find(owner, id) !== NO_ROW)).toEqual(kept);
  for (const { row, owner, id } of kept) {
    const text = table.textOf(row, new TextSlice());
    expect([String(text), find(owner, text)]).toEqual([id, row]);
  }
});
