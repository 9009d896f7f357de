import { readFile, rm } from 'node:fs/promises';
import type { DuckDBConnection } from '@duckdb/node-api';
import { messageOf } from '@parkett/log';
import { SIDES, type Side } from '@parkett/schema';
import type { RecordFile } from '@parkett/store';
import { StoreDownError } from '@parkett/store/files';
import { LRUCache } from 'lru-cache';
import type { LocalFiles } from '../files/local-files.js';
import type { WorkFolder } from '../files/work-folder.js';
import type { Batch } from '../tables/batch.js';
import {
  conditionsOf,
  type Archive,
  type Selection,
  type Sum,
  type SumsQuestion,
} from '../tables/selection.js';
import { columnsOf, sqlNameOf, type Kind, type Row } from '../tables/tables.js';
import { literal, openDuckDb, readParquet } from './duckdb.js';
import { freeze, ParquetWriter } from './parquet-writer.js';

const MAX_CACHED_SUMS = 200_000;

/** Gives each kind of column as the batches hold it. */
const READ_AS: Partial<Record<Kind, (column: string) => string>> = {
  date: (column) => `${column}::VARCHAR`,
  price: (column) => `(${column} * 1000000::DECIMAL(20))::BIGINT`,
  micros: (column) => `epoch_us(${column})`,
  time: (column) => `epoch_ns(${column})`,
};

function whereOf({ day, after, newestFirst, anyOf }: Selection): string {
  const matches = anyOf.map(
    (match) =>
      conditionsOf(match)
        .map(([name, values]) =>
          values.length > 0
            ? `"${sqlNameOf(name)}" IN (${values.map(literal).join(', ')})`
            : 'false',
        )
        .join(' AND ') || 'true',
  );
  const ofDay = day === null ? '' : `day = ${literal(day)} AND `;
  return `${ofDay}sequence ${newestFirst ? '<' : '>'} ${literal(after)} AND (${matches.join(' OR ')})`;
}

/** Runs tasks one after the other. */
class Lane {
  private last: Promise<unknown> = Promise.resolve();

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    this.last = result.catch(() => {});
    return result;
  }
}

/** The record's files as Parquet, written and read by DuckDB. */
export class ParquetArchive implements Archive {
  private readonly writing = new Lane();
  private readonly reading = new Lane();
  private readonly cachedSums = new LRUCache<string, Sum[]>({
    maxSize: MAX_CACHED_SUMS,
    sizeCalculation: (sums) => sums.length + 10,
  });

  private constructor(
    private readonly writer: ParquetWriter,
    private readonly reader: DuckDBConnection,
    private readonly files: LocalFiles,
    private readonly work: WorkFolder,
    private readonly closeDatabases: () => void,
  ) {}

  static async open(files: LocalFiles, work: WorkFolder): Promise<ParquetArchive> {
    // One thread writes the same rows as the same bytes, so a damaged file can be made again.
    const forWriting = await openDuckDb({ threads: '1' });
    const forReading = await openDuckDb({ threads: '2', memory_limit: '128MB' });
    const [writer, reader] = [await forWriting.connect(), await forReading.connect()];
    const close = (): void =>
      [writer, reader, forWriting, forReading].forEach((one) => one.closeSync());
    return new ParquetArchive(new ParquetWriter(writer), reader, files, work, close);
  }

  /** Behind the work that is under way. */
  close(): Promise<void> {
    return this.writing.run(() => this.reading.run(async () => this.closeDatabases()));
  }

  encode(batch: Batch): Promise<Uint8Array> {
    const frozen = freeze(batch);
    return this.writing.run(async () => {
      let path = '';
      try {
        await this.writer.write(frozen, (path = await this.work.newPath('.parquet')));
        return await readFile(path);
      } catch (error) {
        // Most likely the disk is full.
        throw new StoreDownError(this.work.path, messageOf(error));
      } finally {
        await rm(path, { force: true }).catch(() => {});
      }
    });
  }

  async select(files: RecordFile[], selection: Selection): Promise<Row[]> {
    const columns = columnsOf(selection.table);
    const list = columns.map(([name, kind]) => (READ_AS[kind] ?? String)(`"${sqlNameOf(name)}"`));
    // Without an order, the rows come as they lie in the files, and the search ends at the limit.
    const order = selection.newestFirst ? 'ORDER BY sequence DESC' : '';
    const found = await this.query(
      files,
      (source) =>
        `SELECT ${list.join(', ')} FROM ${source} WHERE ${whereOf(selection)} ${order} LIMIT ${selection.limit}`,
    );
    return found.map((values) => {
      const row: Record<string, unknown> = {};
      columns.forEach(([name, kind], index) => {
        const value = values[index];
        if (value !== null)
          row[name] = typeof value === 'bigint' && kind !== 'time' ? Number(value) : value;
      });
      return row as Row;
    });
  }

  async sums(files: RecordFile[], { day, member }: SumsQuestion): Promise<Sum[]> {
    const key = JSON.stringify([files[0]!.name, files.at(-1)!.name, day, member]);
    const known = this.cachedSums.get(key);
    if (known) return known;
    const found = await this.query(files, (source) =>
      SIDES.map(
        (side) => `SELECT ${side}_user, instrument, '${side}', count(*), sum(quantity),
            sum(quantity::HUGEINT * ${READ_AS.price!('price')}), ${READ_AS.price!('multiplier')}, legs
          FROM ${source} WHERE day = ${literal(day)} AND ${side}_member = ${literal(member)} GROUP BY ALL`,
      ).join(' UNION ALL '),
    );
    const sums = (
      found as [string, string, Side, bigint, bigint, bigint, bigint | null, string | null][]
    ).map(([user, instrument, side, trades, quantity, value, multiplier, legs]) => ({
      user,
      instrument,
      side,
      trades: Number(trades),
      quantity,
      value,
      multiplier: multiplier === null ? undefined : Number(multiplier),
      legs: legs ?? undefined,
    }));
    this.cachedSums.set(key, sums);
    return sums;
  }

  private query(files: RecordFile[], sqlOf: (source: string) => string): Promise<unknown[][]> {
    return this.files.use(files, (paths) =>
      this.reading.run(async () =>
        (await this.reader.runAndReadAll(sqlOf(readParquet(paths)))).getRows(),
      ),
    );
  }
}
