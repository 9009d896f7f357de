import { FINEST_TICK, formatPrice, type InstrumentInput } from '@parkett/schema';
import { BadInput, FileError, placed, type Note } from '../errors/file-error.js';
import { peek, readBytes, type Chunks } from '../text/bytes.js';
import type { TableFormat } from '../text/header.js';
import type { Row } from '../text/rows.js';
import { readTable } from '../text/table.js';
import { DatabentoFlow } from './databento.js';
import { isDbn, readDbn } from './dbn.js';
import { LobsterFlow } from './lobster.js';
import { MboFlow } from './mbo.js';
import type { Outcome, Replayed } from './replayed.js';

export interface Recording {
  path: string;
  format: 'lobster' | 'databento';
  /** Takes the place of the name that the file gives. */
  instrument?: string | undefined;
  note?: Note;
}

interface Flow<Field extends string> {
  table: TableFormat<Field>;
  preview?(rows: Row<Field>[]): void;
  translate(row: Row<Field>): Outcome;
}

async function* translateAll<Field extends string>(
  path: string,
  flow: Flow<Field>,
  note: Note,
  source?: Chunks,
): AsyncGenerator<Replayed[]> {
  let count = 0;
  for await (const rows of readTable(path, flow.table, note, source)) {
    count += rows.length;
    flow.preview?.(rows);
    yield rows.map((row) => {
      try {
        return { line: row.line, ...flow.translate(row) };
      } catch (error) {
        throw placed(error, path, row.line);
      }
    });
  }
  if (count === 0) note(undefined, 'the file has a header, but no rows');
}

async function* translateDbn(
  path: string,
  flow: MboFlow,
  note: Note,
  source: Chunks,
): AsyncGenerator<Replayed[]> {
  let count = 0;
  for await (const rows of readDbn(path, source)) {
    count += rows.length;
    yield rows.map((row) => {
      try {
        return { line: row.line, ...flow.translate(row) };
      } catch (error) {
        if (!(error instanceof BadInput)) throw error;
        throw new FileError(path, undefined, `record ${row.line}: ${error.message}`);
      }
    });
  }
  if (count === 0) note(undefined, 'the file has metadata, but no records');
}

/** The commands for each row of a recording, in batches. */
export async function* readFlow(recording: Recording): AsyncGenerator<Replayed[]> {
  const { path, format, instrument, note = () => {} } = recording;
  if (format === 'lobster')
    return yield* translateAll(path, new LobsterFlow(path, instrument, note), note);
  const flow = new MboFlow(instrument, note);
  const [head, source] = await peek(readBytes(path), 4).catch((error: unknown) => {
    throw error instanceof BadInput ? new FileError(path, undefined, error.message) : error;
  });
  if (isDbn(head)) yield* translateDbn(path, flow, note, source);
  else yield* translateAll(path, new DatabentoFlow(flow), note, source);
  const rest = flow.end().filter(({ commands }) => commands.length > 0);
  yield rest.map((outcome) => ({ line: undefined, ...outcome }));
}

/** An instrument that takes whatever another venue took: any price, and no safeguards. */
export function instrumentFor(id: string): InstrumentInput {
  return { op: 'instrument', id, tick: formatPrice(FINEST_TICK) };
}
