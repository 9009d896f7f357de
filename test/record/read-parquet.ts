import { DuckDBInstance } from '@duckdb/node-api';

/** Reads files as an engine would that knows nothing of Parkett. */
export async function readParquet(pattern: string, select = '*') {
  const database = await DuckDBInstance.create();
  const connection = await database.connect();
  const result = await connection.runAndReadAll(`SELECT ${select} FROM read_parquet($1)`, [
    pattern,
  ]);
  connection.closeSync();
  database.closeSync();
  return result.getRowObjectsJson();
}
