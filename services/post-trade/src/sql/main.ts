// The process of one SQL job. Whatever a query does to it, post-trade records on.
import { once } from 'node:events';
import { availableParallelism, getPriority, setPriority } from 'node:os';
import { messageOf } from '@parkett/log';
import type { SqlJob } from '@parkett/store';
import { literal, openDuckDb, PARQUET } from '../parquet/duckdb.js';
import { REPORT_QUERIES } from './reports.js';
import type { SqlNews, SqlRequest } from './request.js';
import { writeRows } from './results.js';
import { rts24Query } from './rts24.js';
import { confine, Refusal } from './sandbox.js';
import { createViews } from './views.js';

const MAX_RESULT_BYTES = 256 * 2 ** 20;
const MAX_THREADS = 4;
/** DuckDB's own limit leaves out long values, so the whole process is watched, with this much for itself. */
const BASE_MB = 256;
const WATCH_MS = 50;
const BEHIND_TRADING = 10;

/** A query may not heed an interrupt, and an ordinary exit would wait for it. */
function end(news: SqlNews): void {
  process.send!(news, () => process.kill(process.pid, 'SIGKILL'));
}

function exportOf({ name, day, mic }: Extract<SqlJob, { op: 'export' }>, output: string): string {
  if (name === 'rts24.csv')
    return `COPY (${rts24Query(day, mic)}) TO ${literal(output)} (FORMAT csv, HEADER)`;
  const rows =
    name === 'trades.parquet' ? 'FROM trades ORDER BY time, log, sequence' : 'FROM order_events';
  return `COPY (${rows}) TO ${literal(output)} (${PARQUET})`;
}

async function run(request: SqlRequest): Promise<void> {
  const { job, paths, output, memoryMb } = request;
  const isConfined = job.op === 'sql';
  const database = await openDuckDb({
    threads: String(Math.min(availableParallelism(), MAX_THREADS)),
    memory_limit: `${memoryMb}MiB`,
    temp_directory: isConfined ? '' : request.spill,
  });
  const connection = await database.connect();
  await connection.run(
    `SET TimeZone = 'UTC'; SET enable_progress_bar = true; SET enable_progress_bar_print = false`,
  );
  await createViews(connection, request);
  setInterval(() => {
    if (isConfined && process.memoryUsage.rss() > (memoryMb + BASE_MB) * 2 ** 20)
      end(tooLarge(request));
    else
      process.send!({ done: Math.max(connection.progress.percentage, 0) / 100 } satisfies SqlNews);
  }, WATCH_MS);
  if (job.op === 'export') return void (await connection.run(exportOf(job, output)));
  if (job.op === 'report')
    return writeRows(
      await connection.stream(REPORT_QUERIES[job.name]),
      job.format,
      output,
      Infinity,
    );
  await confine(connection, Object.values(paths).flat(), job.query);
  await writeRows(await connection.stream(job.query), job.format, output, MAX_RESULT_BYTES);
}

function tooLarge({ memoryMb }: SqlRequest): SqlNews {
  return {
    refusal: `the query was cut off at ${memoryMb} MiB of memory; narrow it, or raise --sql-memory-mb`,
  };
}

process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
setPriority(Math.max(BEHIND_TRADING, getPriority()));
const [request] = (await once(process, 'message')) as [SqlRequest];
run(request).then(
  () => end({ isOver: true }),
  (error: unknown) => {
    const isOutOfMemory =
      !(error instanceof Refusal) && messageOf(error).includes('Out of Memory Error');
    end(isOutOfMemory ? tooLarge(request) : { refusal: messageOf(error) });
  },
);
