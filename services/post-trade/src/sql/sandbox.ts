import type { DuckDBConnection } from '@duckdb/node-api';
import { literal, patternOf } from '../parquet/duckdb.js';

/** Other table functions open files or change settings, even inside a SELECT. */
const TABLE_FUNCTIONS = new Set(['range', 'generate_series', 'unnest', 'json_each', 'json_tree']);

export class Refusal extends Error {}

function* tableFunctionsIn(node: unknown): Generator<string> {
  if (typeof node !== 'object' || node === null) return;
  const { type, function: call } = node as {
    type?: unknown;
    function?: { function_name?: string };
  };
  if (type === 'TABLE_FUNCTION') yield call?.function_name ?? '';
  for (const child of Object.values(node)) yield* tableFunctionsIn(child);
}

/** DuckDB's own parser tells what the text is. It gives a tree only for a SELECT. */
async function requireOneSelect(connection: DuckDBConnection, query: string): Promise<void> {
  const parsed = await connection.runAndReadAll(
    `SELECT json_serialize_sql(${literal(query)})::VARCHAR`,
  );
  const tree = JSON.parse(parsed.getRows()[0]![0] as string) as {
    error_type?: string;
    error_message?: string;
    statements?: { node?: { type?: string } }[];
  };
  if (tree.error_type === 'parser') throw new Refusal(`Parser Error: ${tree.error_message}`);
  if (tree.statements?.length !== 1) throw new Refusal('the record is read-only; give one SELECT');
  for (const name of tableFunctionsIn(tree)) {
    if (!TABLE_FUNCTIONS.has(name.toLowerCase()))
      throw new Refusal(
        `a query reads only order_events, trades and members, and can't call ${name}`,
      );
  }
}

/** From here on, the connection reads only these files, writes none, and can't be set back. */
export async function confine(
  connection: DuckDBConnection,
  paths: string[],
  query: string,
): Promise<void> {
  await connection.run(`
    SET allowed_paths = [${[...new Set([...paths, ...paths.map(patternOf)])].map(literal).join(', ')}];
    SET enable_external_access = false;
    SET lock_configuration = true`);
  await requireOneSelect(connection, query);
}
