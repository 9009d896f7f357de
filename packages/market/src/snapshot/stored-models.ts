import type { Alarm } from '@parkett/schema';
import { addAlarm, setIndex } from '../commands/events.js';
import type { MarketContext } from '../core/context.js';
import type { InstrumentList } from '../core/instrument-list.js';
import type { Instrument } from '../core/instrument.js';
import type { HeldCommand } from '../core/model-state.js';
import { byId, compareText } from '../core/text-order.js';
import { provisionOf } from '../standing-quotes/provision.js';

/** `of` is the instrument that it is about, if any. */
export type ModelChunk = [
  kind: 'indices' | 'alarms' | 'provision' | 'held',
  of: string,
  json: string,
];

const ROWS_PER_CHUNK = 250;

function* inChunks(
  kind: ModelChunk[0],
  of: string,
  rows: readonly unknown[],
): Generator<ModelChunk> {
  for (let start = 0; start < rows.length; start += ROWS_PER_CHUNK) {
    yield [kind, of, JSON.stringify(rows.slice(start, start + ROWS_PER_CHUNK))];
  }
}

/** These come before the orders, which set their own alarms on them. */
export function storeIndices({ indices }: MarketContext): Generator<ModelChunk> {
  return inChunks('indices', '', byId([...indices].map(([id, { value }]) => ({ id, value }))));
}

export function* storeAlarms(
  { alarms }: MarketContext,
  sources = [...alarms.keys()].sort(compareText),
): Generator<ModelChunk> {
  for (const source of sources) {
    yield* inChunks('alarms', source, alarms.get(source)?.all() ?? []);
  }
}

export function* storeProvision({ id, provision }: Instrument): Generator<ModelChunk> {
  if (!provision) return;
  yield ['provision', id, JSON.stringify({ ...provision, held: [] })];
  yield* inChunks('held', id, provision.held);
}

export function restoreModels(
  context: MarketContext,
  listing: InstrumentList,
  [kind, of, json]: ModelChunk,
): void {
  const stored: unknown = JSON.parse(json);
  switch (kind) {
    case 'indices':
      return (stored as { id: string; value: number }[]).forEach((index) =>
        setIndex(context, listing, index),
      );
    case 'alarms':
      return (stored as Alarm[]).forEach((alarm) => addAlarm(context, listing, of, alarm));
    case 'provision':
      return void Object.assign(provisionOf(listing.find(of)!), stored);
    case 'held':
      return void provisionOf(listing.find(of)!).held.push(...(stored as HeldCommand[]));
  }
}
