import { setTimeout as sleep } from 'node:timers/promises';
import type { CommandInput, PublicBook, Report } from '@parkett/protocol';
import { bookTable } from '../output/book-table.js';
import { Output } from '../output/output.js';
import { checkCommand } from '../sending/check.js';
import { Pipeline } from '../sending/pipeline.js';
import { withoutBookkeeping, withSession, type VenueOptions } from '../sending/session.js';

export interface BookOptions extends VenueOptions {
  depth?: number;
  watch?: boolean;
}

const LEVELS_FOR_PEOPLE = 10;
const WATCH_EVERY_MS = 250;
const CLEAR_SCREEN = '\x1b[H\x1b[J';

function print(output: Output, report: Report, { json, watch }: BookOptions): void {
  const book = withoutBookkeeping(report) as PublicBook;
  if (json) return output.line(JSON.stringify(book));
  const inPlace = watch && process.stdout.isTTY;
  output.line((inPlace ? CLEAR_SCREEN : '') + bookTable(book).join('\n') + (watch ? '\n' : ''));
}

export async function showBook(instrument: string, options: BookOptions): Promise<void> {
  const depth = options.depth ?? (options.json ? undefined : LEVELS_FOR_PEOPLE);
  const query: CommandInput = { op: 'book', instrument, ...(depth && { depth }) };
  checkCommand(query);
  await withSession(options, 'none', async (client) => {
    const pipeline = new Pipeline(client);
    const output = new Output();
    let shown = '';
    for (;;) {
      const book = await pipeline.demand(query);
      const state = JSON.stringify({ ...withoutBookkeeping(book), time: undefined });
      if (state !== shown) print(output, book, options);
      shown = state;
      await output.flush();
      if (!options.watch || output.closed) return;
      await sleep(WATCH_EVERY_MS);
    }
  });
}
