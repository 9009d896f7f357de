import { randomUUID } from 'node:crypto';
import { FileError, UsageError } from '@parkett/files/errors';
import type { InstrumentFile } from '@parkett/files/instruments';
import {
  definedOnly,
  type InstrumentInput,
  type PublicRejected,
  type Report,
} from '@parkett/schema';
import type { Pipeline } from '../pipeline/pipeline.js';
import { currentBooks } from './definitions.js';
import { planMnemonics, withoutMnemonic } from './mnemonics.js';

/** Well below the largest command, since the venue fills each row up with its defaults. */
const PART_BYTES = 64 * 1024;
const PART_ROWS = 100;

/** What the file has the last word on, also by leaving a cell empty. */
const FROM_FILE = [
  'tick',
  'tickBand',
  'ticks',
  'mnemonic',
  'name',
  'minimumIcebergValue',
  'minimumPeakValue',
  'largeInScale',
  'designatedSponsors',
  'marketMakers',
] as const;

/** What goes only with some models, and so does not outlast a change of the model. */
const OF_MODEL = [
  'provider',
  'maximumCall',
  'allocation',
  'marketOrderRange',
  'crossRequests',
  'marketBalancing',
] as const;

/** What the operator has set and the file knows nothing of, such as a schedule, stays. */
function updated(
  current: InstrumentInput,
  row: InstrumentInput,
  file: InstrumentFile,
): InstrumentInput {
  const kept = { ...current };
  for (const field of FROM_FILE) delete kept[field];
  if (row.model !== current.model) for (const field of OF_MODEL) delete kept[field];
  if (file.hasRanges) {
    delete kept.staticRange;
    delete kept.dynamicRange;
  }
  return { ...kept, ...row };
}

function throwFirstRejection(file: InstrumentFile, answers: Report[]): void {
  const index = answers.findIndex(({ event }) => event === 'rejected');
  if (index >= 0) refuse(file, answers[index] as PublicRejected, index);
}

function refuse(file: InstrumentFile, { reason, message }: PublicRejected, row: number): never {
  const text = `${message}; nothing was loaded`;
  if (reason === 'unknown-schedule' || row < 0) throw new UsageError(text);
  throw new FileError(file.path, file.listings[row]!.line, text);
}

function inParts(rows: InstrumentInput[]): InstrumentInput[][] {
  const parts: InstrumentInput[][] = [];
  let bytes = Infinity;
  for (const row of rows) {
    const size = Math.max(Buffer.byteLength(JSON.stringify(row)), PART_BYTES / PART_ROWS);
    if ((bytes += size) > PART_BYTES) {
      parts.push([]);
      bytes = size;
    }
    parts.at(-1)!.push(row);
  }
  return parts;
}

/** The venue gathers the parts, and loads them with the last one. */
async function importAll(
  pipeline: Pipeline,
  file: InstrumentFile,
  rows: InstrumentInput[],
): Promise<void> {
  const id = randomUUID();
  let from = 0;
  for (const instruments of inParts(rows)) {
    const answer = await pipeline.ask({ op: 'import', id, from, total: rows.length, instruments });
    from += instruments.length;
    if (answer.event !== 'rejected') continue;
    const row = file.listings.findIndex(({ command }) =>
      answer.message.startsWith(`${command.id}: `),
    );
    refuse(file, answer, row);
  }
}

export type DefaultRanges = Pick<InstrumentInput, 'staticRange' | 'dynamicRange' | 'extendedRange'>;

/** A default is for an instrument that has no such range. An issuer's or specialist's quote takes the ranges' place. */
export function withDefaults(row: InstrumentInput, ranges: DefaultRanges): InstrumentInput {
  return row.provider === undefined ? { ...row, ...definedOnly(ranges), ...row } : row;
}

/** Lists the file's instruments all at once, or none of them. */
export async function loadInstruments(
  pipeline: Pipeline,
  file: InstrumentFile,
  ranges: DefaultRanges,
): Promise<{ added: number; notes: string[]; loaded: InstrumentInput[] }> {
  const rows = file.listings.map(({ command }) => command);
  const books = await currentBooks(
    pipeline,
    rows.map(({ id }) => id),
  );
  let added = 0;
  const wanted = rows.map((row, index) => {
    const book = books[index]!;
    if (book.event === 'book')
      return book.instrument === row.id ? updated(book.definition!, row, file) : row;
    if (book.reason !== 'unknown-instrument') throw new UsageError(book.message);
    added++;
    return row;
  });
  const { commands, releases, notes } = await planMnemonics(
    pipeline,
    wanted.map((row) => withDefaults(row, ranges)),
  );
  // The mnemonics are settled, but those that move are not free yet.
  const checks = commands.map((command) => ({ ...withoutMnemonic(command), check: true }));
  throwFirstRejection(file, await pipeline.askAll(checks));
  await importAll(pipeline, file, [...releases, ...commands]);
  const prices = new Map(
    books.flatMap((book) =>
      book.event === 'book' ? [[book.instrument, book.referencePrice ?? undefined]] : [],
    ),
  );
  return {
    added,
    notes,
    loaded: commands.map((row) => ({ referencePrice: prices.get(row.id), ...row })),
  };
}
