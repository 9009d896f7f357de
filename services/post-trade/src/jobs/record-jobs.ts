import { fork } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { mkdir, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { allLogs } from '@parkett/machine';
import type { Settings } from '@parkett/service';
import {
  hasDay,
  type HistoryQuestion,
  type RecordFile,
  type RecordJob,
  type SqlJob,
  type TradesQuestion,
} from '@parkett/store';
import type { LocalFiles } from '../files/local-files.js';
import type { WorkFolder } from '../files/work-folder.js';
import { historyPages } from '../queries/history.js';
import type { Pages } from '../queries/merge.js';
import { tradePages } from '../queries/trades.js';
import type { RecordServer } from '../record-server.js';
import { filesIn } from '../recording/search.js';
import type { SqlNews, SqlRequest } from '../sql/request.js';
import { Batch } from '../tables/batch.js';
import type { Archive } from '../tables/selection.js';
import { JobRefusal, PIECE_BYTES, type JobState, type Work } from './job-board.js';

const MAX_CATCH_UP_MS = 20_000;
const MAX_PROCESSES = 2;

export interface JobTools {
  server: RecordServer;
  archive: Archive;
  files: LocalFiles;
  work: WorkFolder;
  settings: Pick<Settings, 'sqlTimeoutMs' | 'sqlMemoryMb'>;
}

/** The operator's long work on the record. Each job covers all that anyone had been told of before it. */
export class RecordJobs {
  private readonly running = new Set<Promise<unknown>>();

  constructor(private readonly tools: JobTools) {}

  workOf(job: RecordJob & { closed?: string[] }): Work {
    return job.op === 'trades' || job.op === 'order-history'
      ? () => this.lines(job, job.closed)
      : (state) => this.result(job, job.closed, state);
  }

  private async *lines(
    question: TradesQuestion | HistoryQuestion,
    closed: string[] | undefined,
  ): AsyncGenerator<Buffer, void> {
    const { server } = this.tools;
    await server.catchUp(question.logs, closed, MAX_CATCH_UP_MS);
    // It ends where the record stood, or on a busy venue it never would.
    const until = await server.endsOf(question.logs);
    const nextPage: Pages<object> =
      question.op === 'trades' ? tradePages(question, until) : historyPages(question, until);
    for (let isOver = false; !isOver;) {
      const { items, next } = await server.read(nextPage());
      yield Buffer.from(items.map((item) => `${JSON.stringify(item)}\n`).join(''));
      isOver = next === null;
    }
  }

  private async *result(
    job: SqlJob,
    closed: string[] | undefined,
    state: JobState,
  ): AsyncGenerator<Buffer, void> {
    const { server, work } = this.tools;
    await server.catchUp(allLogs(server.partitions), closed, MAX_CATCH_UP_MS);
    await server.control.catchUp();
    const folder = await work.newPath();
    try {
      await mkdir(folder);
      const output = join(folder, 'result');
      while (this.running.size >= MAX_PROCESSES) await Promise.race(this.running);
      const run = this.run(job, folder, output, state);
      const slot = run.catch(() => {}).finally(() => this.running.delete(slot));
      this.running.add(slot);
      await run;
      state.bytes = (await stat(output)).size;
      yield* createReadStream(output, { highWaterMark: PIECE_BYTES }) as AsyncIterable<Buffer>;
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** The rows that are in no file yet go into scratch files, so that DuckDB sees one kind of source. */
  private async run(job: SqlJob, folder: string, output: string, state: JobState): Promise<void> {
    const { server, archive, files, settings } = this.tools;
    const needsEarlier = job.op === 'export' && job.name === 'rts24.csv';
    const isWanted = (file: Pick<RecordFile, 'day' | 'otherDays' | 'table'>): boolean =>
      job.day === undefined ||
      hasDay(file, job.day) ||
      (needsEarlier && file.table === 'order_events' && file.day <= job.day);
    const logs = allLogs(server.partitions);
    const views = await server.whenWhole(logs, () =>
      logs.map((log) => {
        const record = server.recordOf(log);
        const { page, batches } = record.view;
        batches.filter(isWanted).forEach((batch) => batch.keep());
        return { record, page, batches };
      }),
    );
    const listed: RecordFile[] = [];
    for (const { record, page } of views)
      listed.push(...filesIn(await record.pagesUpTo(page)).filter(isWanted));
    // An empty file gives a table with no rows its columns.
    const blanks = [new Batch('order_events', '', 0), new Batch('trades', '', 0)] as Batch[];
    const batches = [...blanks, ...views.flatMap((view) => view.batches).filter(isWanted)];
    const scratch = batches.map((_, index) => join(folder, `${index}.parquet`));
    for (const [index, batch] of batches.entries())
      await writeFile(scratch[index]!, await archive.encode(batch));
    await files.use(listed, (stored) => {
      const all = [...stored, ...scratch];
      const sources = [...listed, ...batches];
      const pathsOf = (table: string): string[] =>
        all.filter((_, index) => sources[index]!.table === table);
      const members = [...server.control.state.participants.all()];
      const request: SqlRequest = {
        job,
        paths: { order_events: pathsOf('order_events'), trades: pathsOf('trades') },
        members: members.map(({ id, name, lei, clearer }) => [
          id,
          name ?? null,
          lei ?? null,
          clearer,
        ]),
        output,
        spill: join(folder, 'spill'),
        memoryMb: settings.sqlMemoryMb,
      };
      return runProcess(request, state, job.op === 'sql' ? settings.sqlTimeoutMs : undefined);
    });
  }
}

function runProcess(
  request: SqlRequest,
  state: JobState,
  timeoutMs: number | undefined,
): Promise<void> {
  // This module is in one of the bundle's chunks, a folder below its programs.
  const program = fileURLToPath(new URL('../sql-job.js', import.meta.url));
  // It gets none of the venue's keys.
  const child = fork(program, {
    env: {},
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    signal: state.signal,
    killSignal: 'SIGKILL',
  });
  let timer: NodeJS.Timeout | undefined;
  return new Promise<void>((resolve, reject) => {
    const cutOff = (): void =>
      reject(
        new JobRefusal(
          `the query was cut off after ${timeoutMs! / 1000} s; narrow it, or raise --sql-timeout`,
        ),
      );
    child.on('error', reject);
    child.on('close', (code, signal) =>
      reject(new Error(`the process of the query ended with ${signal ?? code}`)),
    );
    child.on('message', (news: SqlNews) => {
      if ('refusal' in news)
        reject(request.job.op === 'sql' ? new JobRefusal(news.refusal) : new Error(news.refusal));
      else if ('isOver' in news) resolve();
      else state.done = news.done;
    });
    child.send(request);
    if (timeoutMs !== undefined) timer = setTimeout(cutOff, timeoutMs);
  }).finally(() => {
    clearTimeout(timer);
    child.kill('SIGKILL');
  });
}
