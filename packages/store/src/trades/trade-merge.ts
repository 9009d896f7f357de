import type { Context } from '@parkett/log';
import { presentEvent, type Confirmation } from '@parkett/schema';
import { dayAt, spanOf } from './days.js';
import { Amendments, CORRECTING_LOG } from './trade-corrections.js';
import { isTrade, readTrades, type RecordRow } from './trade-record.js';

const TRADES_PER_BATCH = 1000;

interface Source {
  pages: AsyncIterator<RecordRow[]>;
  page: RecordRow[];
  index: number;
}

/** Moves on to the next page that holds a row. Tells whether there is one. */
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

async function open(context: Context, log: string): Promise<Source | undefined> {
  const source: Source = { pages: readTrades(context, log), page: [], index: 0 };
  return (await turnPage(source)) ? source : undefined;
}

/** Reads the corrections a day ahead of the trades, so that it holds only one day's at a time. */
class LookAhead {
  amendments = new Amendments();
  untilMs = -Infinity;

  constructor(private source: Source | undefined) {}

  async readDayOf(timeMs: number): Promise<void> {
    this.amendments = new Amendments();
    [, this.untilMs] = spanOf(dayAt(timeMs));
    while (this.source && timeOf(this.source) < this.untilMs) {
      const row = this.source.page[this.source.index++]!;
      if (!isTrade(row)) {
        this.amendments.add(row[1]);
      }
      if (this.source.index === this.source.page.length && !(await turnPage(this.source))) {
        this.source = undefined;
      }
    }
  }
}

/** The trades of these logs as they stand now, in order of time, as the operator sees them. */
export async function* readMergedTrades(
  context: Context,
  logs: string[],
): AsyncGenerator<Confirmation[]> {
  const opened = await Promise.all(logs.map((log) => open(context, log)));
  const sources = opened.filter((source) => source !== undefined);
  const ahead = new LookAhead(await open(context, CORRECTING_LOG));
  const batch: Confirmation[] = [];
  while (sources.length > 0) {
    const source = sources.reduce((first, other) =>
      timeOf(other) < timeOf(first) ? other : first,
    );
    const row = source.page[source.index++]!;
    if (isTrade(row)) {
      if (row[0] >= ahead.untilMs) {
        await ahead.readDayOf(row[0]);
      }
      batch.push(ahead.amendments.applyTo(presentEvent(row[1], row[0]) as Confirmation));
    }
    if (batch.length === TRADES_PER_BATCH) {
      yield batch.splice(0);
    }
    if (source.index === source.page.length && !(await turnPage(source))) {
      sources.splice(sources.indexOf(source), 1);
    }
  }
  yield batch;
}
