import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_DEPTH } from '@parkett/feed';
import { UsageError } from '@parkett/files/errors';
import type { CommandInput, PublicBook } from '@parkett/schema';
import { Pipeline, withoutBookkeeping } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand } from '../options/check.js';
import { bookTable, publicBookTable } from '../output/book-table.js';
import { Output } from '../output/output.js';
import { FeedWatch } from './watch-feed.js';

export interface BookOptions extends VenueOptions {
  depth?: number;
  watch?: boolean;
  public?: boolean;
}

const LEVELS_FOR_PEOPLE = 10;
const WATCH_EVERY_MS = 250;
/** While the feed has no news of an open book, only what is hidden can have changed. */
const HIDDEN_EVERY_MS = 3000;
const CLEAR_SCREEN = '\x1b[H\x1b[J';

interface Source<Book> {
  read(): Promise<Book>;
  table(book: Book): string[];
  /** Whether it is worth reading again, so long after the last time. */
  isDue(waitedMs: number): boolean;
}

async function show<Book>(source: Source<Book>, { json, watch }: BookOptions): Promise<void> {
  const output = new Output();
  const before = watch && process.stdout.isTTY ? CLEAR_SCREEN : '';
  for (let shown = ''; ;) {
    const book = await source.read();
    const state = JSON.stringify({ ...book, time: undefined });
    if (state !== shown) {
      output.line(
        json ? JSON.stringify(book) : before + source.table(book).join('\n') + (watch ? '\n' : ''),
      );
    }
    shown = state;
    await output.flush();
    if (!watch || output.closed) return;
    let waitedMs = 0;
    do await sleep(WATCH_EVERY_MS);
    while (!source.isDue((waitedMs += WATCH_EVERY_MS)));
  }
}

/** Only the log knows owners and hidden parts. The feed tells when it is worth asking. */
async function showWhole(
  query: CommandInput,
  feed: FeedWatch | undefined,
  options: BookOptions,
): Promise<void> {
  await withSession(options, 'none', (client) => {
    const pipeline = new Pipeline(client);
    const read = async (): Promise<PublicBook> => {
      if (feed) feed.hasNews = false;
      return withoutBookkeeping(await pipeline.demand(query)) as PublicBook;
    };
    const isDue = (waitedMs: number): boolean =>
      !feed?.showsAll || feed.hasNews || waitedMs >= HIDDEN_EVERY_MS;
    return show({ read, table: bookTable, isDue }, options);
  });
}

export async function showBook(instrument: string, options: BookOptions): Promise<void> {
  const depth = options.depth ?? (options.json ? undefined : LEVELS_FOR_PEOPLE);
  const query: CommandInput = { op: 'book', instrument, ...(depth && { depth }) };
  checkCommand(query);
  const feed = options.public || options.watch ? await FeedWatch.open(options) : undefined;
  try {
    if (!options.public) {
      // Without the feed, it just asks more often.
      feed?.follow(instrument, depth && depth <= MAX_DEPTH ? depth : undefined).catch(() => {});
      return await showWhole(query, feed, options);
    }
    if (!feed)
      throw new UsageError('--public needs a market-data process, and this venue has none');
    await feed.follow(instrument, depth);
    const table = publicBookTable.bind(undefined, instrument);
    await show({ read: async () => feed.book(), table, isDue: () => feed.hasNews }, options);
  } finally {
    feed?.close();
  }
}
