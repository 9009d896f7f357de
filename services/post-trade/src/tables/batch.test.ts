import { expect, test } from 'vitest';
import { Batch } from './batch.js';

const ROWS = 20_000;

/** Each row gets the values that `valuesOf` gives. */
function batchOf(valuesOf) {
  const batch = new Batch('order_events', '0', 0);
  while (batch.length < ROWS) {
    const row = batch.add(batch.length + 1, 0, 0);
    for (const [name, value] of Object.entries(valuesOf(row))) batch.columns[name].set(row, value);
  }
  return batch;
}

const full = (row) => ({
  id: `ä-${row}`.repeat(row % 9 || 1),
  member: `M${row % 300}`,
  price: row,
});
const sparse = (row) => (row % 3000 === 0 ? full(row) : {});

function expectRows(batch, valuesOf) {
  const rows = Array.from({ length: batch.length }, (_, row) => batch.rowAt(row));
  expect(rows).toEqual(
    rows.map((_, row) => ({ sequence: row + 1, time: 0n, day: '1970-01-01', ...valuesOf(row) })),
  );
}

test('a batch shows nothing of the one whose blocks it has taken', () => {
  const first = batchOf(full);
  expectRows(first, full);
  const last = first.columns.id.blocks.at(ROWS - 1);
  first.recycle();
  const second = batchOf(sparse);
  expect(second.columns.id.blocks.at(0)).toBe(last);
  expectRows(second, sparse);
});

test('a batch that is kept gives no block away', () => {
  const batch = batchOf(full);
  batch.keep();
  batch.recycle();
  batchOf(sparse);
  expectRows(batch, full);
});
