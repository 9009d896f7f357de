import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { ParquetArchive } from '../../services/post-trade/src/parquet/parquet-archive.js';
import { Batch } from '../../services/post-trade/src/tables/batch.js';
import { cleanUp, tempFolder } from '../support/index.js';

afterAll(cleanUp);

/** An enum takes one byte up to 255 labels, two up to 65,535, and then four. */
const LABELS = { member: 255, user: 256, text: 65_535, details: 65_536 };

function valuesOf(row) {
  const labels = Object.entries(LABELS).map(([name, count]) => [name, `'${row % count}`]);
  const rare = row % 5000 === 0 && {
    price: -row - 1,
    reason: 'rare',
    tradeId: 'ü'.repeat(row % 11 || 1),
  };
  return {
    ...Object.fromEntries(labels),
    id: 'x'.repeat(1 + (row % 20)),
    client: 2 ** 53 - 1 - row,
    ...rare,
  };
}

test('a file gives back the rows of its batch, whatever their columns hold', async () => {
  const folder = tempFolder();
  const file = join(folder, 'file.parquet');
  const work = { path: folder, newPath: async () => join(folder, 'draft.parquet') };
  const archive = await ParquetArchive.open({ use: (_, task) => task([file]) }, work);
  const timeMs = Date.UTC(2026, 0, 5, 9);
  const batch = new Batch('order_events', '0', timeMs);
  while (batch.length < 66_000) {
    const row = batch.add(batch.length + 1, timeMs, batch.length);
    for (const [name, value] of Object.entries(valuesOf(row))) batch.columns[name].set(row, value);
  }
  writeFileSync(file, await archive.encode(batch));
  const rows = await archive.select([], {
    table: 'order_events',
    day: null,
    after: 0,
    anyOf: [{}],
    limit: 1e6,
  });
  const wrong = rows.filter(
    (found, row) =>
      !isDeepStrictEqual(found, {
        sequence: row + 1,
        day: '2026-01-05',
        time: BigInt(timeMs) * 1_000_000n + BigInt(row),
        ...valuesOf(row),
      }),
  );
  expect([rows.length, wrong.slice(0, 3)]).toEqual([batch.length, []]);
});
