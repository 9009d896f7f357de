import type { Context } from '@parkett/log';
import { presentEvent, type PublicTrade } from '@parkett/protocol';
import { decodeTrade, readTrades, type RecordedTrade } from './trade-record.js';

const TRADES_PER_BATCH = 1000;

interface Source {
  pages: AsyncIterator<RecordedTrade[]>;
  page: RecordedTrade[];
  index: number;
}

/** Moves on to the next page that holds a trade. Tells whether there is one. */
async function turnPage(source: Source): Promise<boolean> {
  for (let next = await source.pages.next(); !next.done; next = await source.pages.next()) {
    if (next.value.length > 0) {
      Object.assign(source, { page: next.value, index: 0 });
      return true;
    }
  }
  return false;
}

const timeOf = ({ page, index }: Source): number => page[index]![0];

/** The recorded trades of these logs in order of time, as the operator sees them, in batches. */
export async function* readMergedTrades(
  context: Context,
  logs: string[],
): AsyncGenerator<PublicTrade[]> {
  const sources: Source[] = [];
  for (const log of logs) {
    const source: Source = { pages: readTrades(context, log), page: [], index: 0 };
    if (await turnPage(source)) {
      sources.push(source);
    }
  }
  const batch: PublicTrade[] = [];
  while (sources.length > 0) {
    const source = sources.reduce((first, other) =>
      timeOf(other) < timeOf(first) ? other : first,
    );
    const recorded = source.page[source.index++]!;
    if (
      batch.push(presentEvent(decodeTrade(recorded), recorded[0]) as PublicTrade) ===
      TRADES_PER_BATCH
    ) {
      yield batch.splice(0);
    }
    if (source.index === source.page.length && !(await turnPage(source))) {
      sources.splice(sources.indexOf(source), 1);
    }
  }
  yield batch;
}
