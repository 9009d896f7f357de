import { DuckDBTableFunction, type DuckDBConnection } from '@duckdb/node-api';
import duckdb from '@duckdb/node-bindings';
import type { Batch } from '../tables/batch.js';
import { columnsOf, SQL_TYPES, sqlNameOf } from '../tables/tables.js';
import { literal, PARQUET } from './duckdb.js';
import { CHUNK_ROWS, vectorSourceOf, type VectorSource } from './vectors.js';

/** A column with more values than these is smaller without a dictionary, and quicker to write. */
const MAX_DICTIONARY = 1000;
/** DuckDB holds a row group in memory, and for a larger one it takes fresh pages each time. */
const GROUP_ROWS = 32_768;

/** A batch as it was at one moment. */
export interface Frozen {
  rows: number;
  select: string;
  sources: [name: string, source: VectorSource][];
}

/** In the file it is text like any other, but DuckDB moves one byte for a row, and not sixteen. */
const enumOf = (label: string): string => `ENUM(${literal(label)})`;

export function freeze(batch: Batch): Frozen {
  const sources: Frozen['sources'] = [];
  const columns = columnsOf(batch.table).map(([name, kind]) => {
    const source = vectorSourceOf(batch.byName.get(name)!, kind);
    if (source) sources.push([name, source]);
    if (name === 'day') {
      const day = `${literal(batch.day)}::DATE`;
      const log = `${literal(batch.log)}::${enumOf(batch.log)}`;
      return `${source ? `coalesce(day::DATE, ${day})` : day} AS day, ${log} AS log`;
    }
    const type = SQL_TYPES[kind] === 'VARCHAR' ? enumOf('none') : SQL_TYPES[kind];
    const cast = !source || kind === 'date' ? `::${type}` : '';
    return `${source ? `"${name}"` : 'NULL'}${cast} AS "${sqlNameOf(name)}"`;
  });
  const from = batch.length > 0 ? 'FROM batch()' : 'LIMIT 0';
  return { rows: batch.length, sources, select: `SELECT ${columns.join(', ')} ${from}` };
}

/** Writes one batch at a time. DuckDB reads it chunk by chunk, through a table function. */
export class ParquetWriter {
  private batch: Frozen | undefined;
  private next = 0;

  constructor(private readonly connection: DuckDBConnection) {
    const tableFunction = DuckDBTableFunction.create({
      name: 'batch',
      bindFunction: (info) =>
        this.batch!.sources.forEach(([name, { type }]) => info.addResultColumn(name, type)),
      initFunction: () => void (this.next = 0),
      mainFunction: (_, output) => {
        const { rows, sources } = this.batch!;
        const count = (output.rowCount = Math.min(CHUNK_ROWS, rows - this.next));
        for (const [index, [, source]] of count > 0 ? sources.entries() : [])
          source.fill(duckdb.data_chunk_get_vector(output.chunk, index), this.next, count);
        this.next += count;
      },
    });
    connection.registerTableFunction(tableFunction);
  }

  async write(batch: Frozen, path: string): Promise<void> {
    this.batch = batch;
    try {
      const options = `${PARQUET}, DICTIONARY_SIZE_LIMIT ${MAX_DICTIONARY}, ROW_GROUP_SIZE ${GROUP_ROWS}`;
      await this.connection.run(`COPY (${batch.select}) TO ${literal(path)} (${options})`);
    } finally {
      this.batch = undefined;
    }
  }
}
