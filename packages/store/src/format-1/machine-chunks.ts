import { CONTROL, type StoredKeys, type StoredOutboxes } from '@parkett/machine';
import { isDesk, type Job } from '@parkett/schema';
import { completeCommand } from './commands.js';
import { readControlRecord, readItem, readKeptAnswer } from './items.js';
import { readMarketChunk } from './market-chunks.js';
import { readJson, readPrices } from './values.js';

interface KeyChunk {
  requestKeys: StoredKeys | null;
}

interface DeskHead {
  task: { job: string; replies: unknown[] } | null;
  queue: [timeMs: number, item: unknown][];
  mail: StoredOutboxes;
}

function readOutboxes(outboxes: StoredOutboxes): StoredOutboxes {
  return outboxes.map(([log, confirmed, batches]) => [
    log,
    confirmed,
    batches.map((batch) => batch.map(readItem)),
  ]);
}

function readKeys(chunk: KeyChunk, readAnswer: (json: string) => string): KeyChunk {
  if (chunk.requestKeys === null) {
    return chunk;
  }
  const [user, rows] = chunk.requestKeys;
  const read: StoredKeys[1] = rows.map(([key, command, atMs, answer]) => [
    key,
    command,
    atMs,
    answer && readAnswer(answer),
  ]);
  return { ...chunk, requestKeys: [user, read] };
}

function readKeptResult(json: string): string {
  return JSON.stringify(readControlRecord(JSON.parse(json)));
}

function readJob(json: string): string {
  const job = readJson<Job>(json);
  return JSON.stringify(
    job.kind === 'command' ? { ...job, command: completeCommand(job.command) } : job,
  );
}

function readDeskHead({ task, queue, mail, ...rest }: DeskHead): object {
  return {
    ...rest,
    task: task && { ...task, job: readJob(task.job), replies: readPrices(task.replies) },
    queue: queue.map(([timeMs, item]) => [timeMs, readItem(item)]),
    outboxes: readOutboxes(mail),
  };
}

function readDeskChunk(log: string, chunk: unknown[]): unknown {
  // Only the cases of the TES desk hold prices that can be absent.
  return log === 'tes' && chunk[0] === 'own' ? ['own', JSON.stringify(readJson(chunk[1]))] : chunk;
}

/** Today's chunk of a machine's snapshot for one of format 1. Chunk 0 is the machine's head. */
export function readMachineChunk(log: string, stored: unknown, index: number): unknown {
  if ((stored as Partial<KeyChunk>).requestKeys !== undefined) {
    return readKeys(stored as KeyChunk, log === CONTROL ? readKeptResult : readKeptAnswer);
  }
  const chunk = stored as unknown[];
  if (log === CONTROL) {
    return chunk[0] === 'mail' ? ['outboxes', readOutboxes(chunk[1] as StoredOutboxes)] : chunk;
  }
  if (isDesk(log)) {
    return index === 0 ? readDeskHead(stored as DeskHead) : readDeskChunk(log, chunk);
  }
  return index === 0
    ? [chunk[0], readOutboxes(chunk[1] as StoredOutboxes)]
    : readMarketChunk(chunk);
}
