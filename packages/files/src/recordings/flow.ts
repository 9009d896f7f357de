import { FINEST_TICK, formatPrice, type InstrumentInput } from '@parkett/schema';
import { placed, type Note } from '../errors/file-error.js';
import type { TableFormat } from '../text/header.js';
import type { Row } from '../text/rows.js';
import { readTable } from '../text/table.js';
import { DatabentoFlow } from './databento.js';
import { LobsterFlow } from './lobster.js';
import type { Outcome, Replayed } from './recorded-book.js';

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
): AsyncGenerator<Replayed[]> {
  let count = 0;
  for await (const rows of readTable(path, flow.table, note)) {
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

/** The commands for each row of a recording, in batches. */
export function readFlow(recording: Recording): AsyncGenerator<Replayed[]> {
  const { path, format, instrument, note = () => {} } = recording;
  return format === 'lobster'
    ? translateAll(path, new LobsterFlow(path, instrument, note), note)
    : translateAll(path, new DatabentoFlow(instrument, note), note);
}

/** An instrument that takes whatever another venue took: any price, and no safeguards. */
export function instrumentFor(id: string): InstrumentInput {
  return { op: 'instrument', id, tick: formatPrice(FINEST_TICK) };
}
