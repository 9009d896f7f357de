import type { DuckDBConnection } from '@duckdb/node-api';
import { literal, readParquet } from '../parquet/duckdb.js';
import type { SqlRequest } from './request.js';

function latestChange(side: string): string {
  return `LEFT JOIN (
      SELECT trade_id, arg_max({'account': account, 'text': text}, sequence) AS now
      FROM order_events WHERE log = 'tes' AND event = 'trade-changed' AND side = '${side}' GROUP BY trade_id
    ) ${side}s ON ${side}s.trade_id = stored.trade_id`;
}

function changedColumns(side: string): string {
  return `coalesce(${side}s.now.account, ${side}_account) AS ${side}_account,
    CASE WHEN ${side}s.trade_id IS NULL THEN ${side}_text ELSE ${side}s.now.text END AS ${side}_text`;
}

/** The files never change, so `trades` takes its corrections from `order_events`. */
export async function createViews(
  connection: DuckDBConnection,
  { job, paths, members }: SqlRequest,
): Promise<void> {
  // A file may also hold rows of the days beside its own. RTS 24 looks back to an order's entry.
  const ofDay = job.day === undefined ? '' : `WHERE day = ${literal(job.day)}`;
  const looksBack = job.op === 'export' && job.name === 'rts24.csv';
  await connection.run(`
    CREATE VIEW order_events AS
      SELECT *, coalesce(instrument || '-' || order_number, ref) AS order_id FROM ${readParquet(paths.order_events)}
      ${looksBack ? '' : ofDay};
    CREATE VIEW trades AS
      SELECT stored.* REPLACE (${changedColumns('buy')}, ${changedColumns('sell')}),
        stored.trade_id IN (SELECT trade_id FROM order_events WHERE log = 'tes' AND event = 'trade-reversed') AS reversed
      FROM ${readParquet(paths.trades)} stored ${latestChange('buy')} ${latestChange('sell')} ${ofDay};
    CREATE TABLE members (id VARCHAR, name VARCHAR, lei VARCHAR, clearer VARCHAR)`);
  const rows = members.map(
    (row) => `(${row.map((cell) => (cell === null ? 'NULL' : literal(cell))).join(', ')})`,
  );
  if (rows.length > 0) await connection.run(`INSERT INTO members VALUES ${rows.join(', ')}`);
}
