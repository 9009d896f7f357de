import assert from 'node:assert/strict';
import { BrokerError } from '@parkett/log';
import { presentEvent } from '@parkett/schema';
import { decodeCatalog } from '@parkett/store';
import { nameOfPage, readChecked, sha256Of, StoreDownError } from '@parkett/store/files';
import { selectIn, sumsIn } from '../../services/post-trade/src/tables/selection.js';

/** The record's files in memory. DuckDB would run on real time, so a file stands for its batch. */
export class SimRecord {
  readonly files = new Map<string, Uint8Array>();
  isDown = false;
  private readonly batches = new Map();

  /** `call` takes a request over the process's unreliable network. */
  shelfFor(call: <T>(operation: () => T) => Promise<T>) {
    const { files, batches } = this;
    const reach = <T>(operation: () => T): Promise<T> =>
      call(() => {
        if (this.isDown) throw new BrokerError('unavailable', 'down');
        return operation();
      }).catch(() => Promise.reject(new StoreDownError('memory', 'down')));
    const store = {
      place: 'memory',
      put: (name, data) => reach(() => void files.set(name, data)),
      get: (name) => reach(() => files.get(name)),
      list: (folder) => reach(() => [...files.keys()].filter((name) => name.startsWith(folder))),
      delete: (name) => reach(() => void files.delete(name)),
    };
    const read = (some) =>
      Promise.all(some.map(async (file) => batches.get(sha256Of(await readChecked(store, file)))));
    const archive = {
      async encode(batch) {
        const data = Buffer.from(
          JSON.stringify([batch.log, rowsOf(batch)], (_, value) =>
            typeof value === 'bigint' ? String(value) : value,
          ),
        );
        batch.keep();
        batches.set(sha256Of(data), batch);
        return data;
      },
      select: async (some, selection) =>
        selectIn(await read(selection.newestFirst ? some.toReversed() : some), selection),
      sums: async (some, member) => sumsIn(await read(some), { day: some[0].day, member }),
    };
    return { store, archive };
  }

  /** All rows of a table, in the files that the catalog lists and behind them. */
  rowsIn(log: string, { page, batches }, table: string) {
    const pages = [page];
    for (let count; (count = pages[0].count - pages[0].segments.length) > 0;)
      pages.unshift(decodeCatalog(this.files.get(nameOfPage(log, count))!));
    const stored = pages
      .flatMap(({ segments }) => segments.flatMap(({ files }) => files))
      .map(({ name }) => this.batches.get(sha256Of(this.files.get(name)!)));
    return [...stored, ...batches].filter((batch) => batch.table === table).flatMap(rowsOf);
  }
}

function rowsOf(batch) {
  return Array.from({ length: batch.length }, (_, row) => batch.rowAt(row));
}

const WITHOUT_ROWS = new Set(['done', 'book', 'restated', 'stop-moved']);

/** What the record must say of an event, worked out from what the operator is shown. */
function expectedOf({ event, timeMs }) {
  const shown = presentEvent(event, timeMs);
  if (event.askerOnly || WITHOUT_ROWS.has(shown.event) || shown.status === 'restated') return [];
  const isTold = ({ member }) => event.to?.some((told) => told.member === member) ?? true;
  const parties = shown.event.startsWith('trade')
    ? [shown.buy, shown.sell].filter(isTold)
    : [shown];
  return parties.map(({ id, remaining }) => [
    shown.event,
    timeMs,
    shown.instrument,
    id,
    shown.tradeId,
    ...(shown.event.match(/^(accepted|modified|cancelled|trade)$/)
      ? [shown.quantity, remaining]
      : []),
  ]);
}

/** Each event is in the record once, in order. */
export function checkRecord(record: SimRecord, servers, events, log: string): void {
  const [view] = servers.map((server) => server.recordOf(log).view).sort((a, b) => b.last - a.last);
  const rows = record.rowsIn(log, view, 'order_events');
  const found = rows
    .filter(({ event }) => event !== 'refilled' && event !== 'command')
    .map(({ event, time, instrument, id, tradeId, quantity, remaining }) => [
      event,
      Number(time / 1_000_000n),
      instrument,
      id,
      tradeId,
      ...(event.match(/^(accepted|modified|cancelled|trade)$/) ? [quantity, remaining] : []),
    ]);
  assert.deepEqual(found, events.flatMap(expectedOf), 'the record has events missing or doubled');
  assert(
    rows.every(({ sequence }, index) => sequence === index + 1),
    'the record has events missing or doubled',
  );
  assert.deepEqual(
    record.rowsIn(log, view, 'trades').map(({ tradeId }) => tradeId),
    rows
      .filter(({ event, side }) => event === 'trade' && side === 'buy')
      .map(({ tradeId }) => tradeId),
    'the record has trades missing or doubled',
  );
}
