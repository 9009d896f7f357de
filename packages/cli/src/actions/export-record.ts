import { existsSync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { explain, UsageError } from '@parkett/files/errors';
import type { ExportName } from '@parkett/store';
import { operatorRequest, withQuery } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';
import { printLines } from '../output/output.js';
import { Progress } from '../output/progress.js';

const FILES: Record<ExportOptions['format'], ExportName[]> = {
  parquet: ['order_events.parquet', 'trades.parquet'],
  rts24: ['rts24.csv'],
};
const POLL_MS = 500;
/** Of a file's progress, making it counts for this much, and fetching it for the rest. */
const MAKING = 0.9;

export interface ExportOptions extends VenueOptions {
  day: string;
  format: 'parquet' | 'rts24';
  mic?: string;
}

async function request(
  name: ExportName,
  options: ExportOptions,
  show: (done: number) => void,
): Promise<Response> {
  const { day, mic } = options;
  let isWaiting = true;
  const look = async (): Promise<void> => {
    const response = await operatorRequest(options, 'GET', '/v1/exports');
    const running = (await response.json()) as { name: string; day: string; done: number }[];
    const own = running.findLast((one) => one.name === name && one.day === day);
    if (own && isWaiting) show(MAKING * own.done);
  };
  const timer = setInterval(() => void look().catch(() => {}), POLL_MS);
  return operatorRequest(options, 'GET', withQuery(`/v1/exports/${name}`, { day, mic })).finally(
    () => {
      isWaiting = false;
      clearInterval(timer);
    },
  );
}

/** Gives the number of bytes. */
async function download(
  response: Response,
  file: string,
  show: (done: number) => void,
): Promise<number> {
  const total = Number(response.headers.get('content-length'));
  // It holds every member's orders.
  const handle = await open(file, 'w', 0o600);
  let bytes = 0;
  try {
    for await (const piece of response.body! as AsyncIterable<Uint8Array>) {
      await handle.writeFile(piece);
      show(MAKING + ((1 - MAKING) * (bytes += piece.length)) / total);
    }
  } catch (error) {
    const isOfDisk = (error as NodeJS.ErrnoException).syscall === 'write';
    throw isOfDisk
      ? error
      : new UsageError('the export was cut off before its end; run the command again');
  } finally {
    await handle.close();
  }
  return bytes;
}

/** The files get their names only once all are whole. */
export async function exportRecord(folder: string, options: ExportOptions): Promise<void> {
  const files = FILES[options.format].map((name) => ({ name, file: join(folder, name), bytes: 0 }));
  const draftOf = (file: string): string => `${file}.partial`;
  const old = files.find(({ file }) => existsSync(file));
  if (old) throw new UsageError(`${old.file} exists already; an export never replaces a file`);
  const progress = new Progress();
  try {
    await mkdir(folder, { recursive: true });
    for (const [index, one] of files.entries()) {
      const show = (done: number): void => progress.show(one.name, (index + done) / files.length);
      one.bytes = await download(await request(one.name, options, show), draftOf(one.file), show);
    }
    for (const { file } of files) await rename(draftOf(file), file);
  } catch (error) {
    await Promise.allSettled(files.map(({ file }) => rm(draftOf(file), { force: true })));
    throw error instanceof Error && 'syscall' in error ? explain(error, folder) : error;
  } finally {
    progress.stop();
  }
  await printLines(
    files.map(({ file, bytes }) =>
      options.json
        ? JSON.stringify({ file, day: options.day, bytes })
        : `Wrote ${file} (${bytes.toLocaleString('en-US')} bytes)`,
    ),
  );
}
