import { invariant } from '@parkett/book';
import {
  PLAIN_TERMS,
  type InstrumentCommand,
  type MemberCommand,
  type OrderTerms,
  type ScheduleCommand,
  type SetSharesCommand,
} from '@parkett/schema';
import { watchOf } from '../commands/liquidity.js';
import type { MarketContext } from '../core/context.js';
import type { HoldPhase } from '../core/day-state.js';
import type { InstrumentList } from '../core/instrument-list.js';
import type { Instrument } from '../core/instrument.js';
import { updateRanges } from '../core/price-ranges.js';
import { byId } from '../core/text-order.js';
import { createInstrument } from '../define-instrument.js';
import { TradeAtClose } from '../forms/trade-at-close.js';
import type { Product } from '../risk/product.js';
import { riskOf } from '../risk/risk.js';
import { relink } from '../strategies/link.js';
import {
  restoreModels,
  storeAlarms,
  storeIndices,
  storeProvision,
  type ModelChunk,
} from './stored-models.js';
import { restoreOrders, storeOrder, type StoredOrder, TERMS_AT } from './stored-orders.js';
import {
  restoreControls,
  restoreTrading,
  storeControls,
  storeTrading,
  type StoredControls,
  type StoredTrading,
  storeControlsOf,
} from './stored-risk.js';

// Orders are rows. The little else is JSON text, which no setting of a decoder can change.
type Chunk =
  | ModelChunk
  | [
      kind: 'market',
      nowMs: number,
      secret: string,
      hold: HoldPhase | null,
      idFloor?: number,
      nanos?: number,
    ]
  | [kind: 'schedule' | 'member' | 'shares', command: string]
  | [kind: 'instrument', definition: string, state: string]
  | [kind: 'trading', instrument: string, trading: StoredTrading]
  | [kind: 'protection', protection: string]
  | [kind: 'tradeSides', member: string, count: number]
  | [kind: 'controls', controls: string]
  | [kind: 'liquidity', instrument: string, watch: string]
  | [kind: 'feed', instrument: string, view: string]
  | [kind: 'orders', instrument: string, orders: StoredOrder[]];

const MAX_CHUNK_ORDERS = 2000;
/** A move sends each chunk in one message. */
const MAX_CHUNK_BYTES = 500_000;
/** The most that a stored order takes beside its three names and its terms. */
const MAX_ROW_BYTES = 250;
/** The most that a term takes beyond its bytes in a record. */
const MAX_TERM_BYTES = 40;

/** The fields of an instrument that cannot be worked out from its definition and its orders. */
const STATE_FIELDS = [
  'phase',
  'referencePrice',
  'staticReferencePrice',
  'closingPrice',
  'lastOrderId',
  'lastTradeId',
  'lastTime',
  'lastDraw',
  'dayIsOpen',
  'daysEnded',
  'suspensions',
  'closedOn',
  'firstExpiry',
  'step',
  'deletions',
  'hold',
  'interruption',
  'stage',
  'indicative',
  'ipoRange',
  'bestQuotes',
  'crosses',
  'priceBefore',
  'isDelisted',
  'unpriced',
  'toldSynthetic',
  'stopMovesDueMs',
] as const satisfies readonly (keyof Instrument)[];

function maxBytesOf(stored: StoredOrder, { block }: OrderTerms): number {
  const changed = stored[TERMS_AT];
  const ofTerms = changed ? block.length + MAX_TERM_BYTES * Object.keys(changed).length : 0;
  return MAX_ROW_BYTES + 3 * (stored[0].length + stored[1].length + stored[2].length) + ofTerms;
}

function* orderChunks(instrument: Instrument, maxOrders: number): Generator<Chunk> {
  let rows: StoredOrder[] = [];
  let bytes = 0;
  let terms = PLAIN_TERMS;
  for (const orders of [instrument.bids, instrument.asks, instrument.waitingOrders()]) {
    for (const order of orders) {
      const stored = storeOrder(order, rows.length > 0 && order.terms.block === terms.block);
      rows.push(stored);
      terms = order.terms;
      bytes += maxBytesOf(stored, terms);
      if (rows.length < maxOrders && bytes < MAX_CHUNK_BYTES) continue;
      yield ['orders', instrument.id, rows];
      rows = [];
      bytes = 0;
    }
  }
  if (rows.length > 0) yield ['orders', instrument.id, rows];
}

function* settingChunks(context: MarketContext, listing: InstrumentList): Generator<Chunk> {
  // A timer that is due within the last entry's millisecond takes its nanoseconds.
  const { nowMs, nanos, draws, idFloor } = context;
  yield ['market', nowMs, draws.secret, listing.hold ?? null, idFloor, nanos];
  for (const schedule of byId(
    [...listing.calendars.values()].map((calendar) => calendar.schedule),
  )) {
    yield ['schedule', JSON.stringify(schedule)];
  }
  for (const member of context.members.snapshot()) yield ['member', JSON.stringify(member)];
  for (const shares of context.members.shares.snapshot()) yield ['shares', JSON.stringify(shares)];
  yield* storeIndices(context);
}

function* instrumentChunks(
  instruments: readonly Instrument[],
  maxOrders: number,
): Generator<Chunk> {
  // A strategy needs its legs.
  for (const instrument of instruments.toSorted(
    (a, b) => Number(!!a.strategy) - Number(!!b.strategy),
  )) {
    const state = Object.fromEntries(STATE_FIELDS.map((field) => [field, instrument[field]]));
    yield ['instrument', JSON.stringify(instrument.rules.definition), JSON.stringify(state)];
    yield* storeProvision(instrument);
    yield* orderChunks(instrument, maxOrders);
    yield ['feed', instrument.id, instrument.feed.store()];
    if (instrument.liquidity) yield ['liquidity', instrument.id, instrument.liquidity.store()];
    for (const trading of storeTrading(instrument)) yield ['trading', instrument.id, trading];
  }
}

function* asJson(kind: 'controls' | 'protection', all: Iterable<unknown>): Generator<Chunk> {
  for (const one of all) yield [kind, JSON.stringify(one)];
}

export function* takeSnapshot(context: MarketContext, listing: InstrumentList): Generator<Chunk> {
  invariant(context.movingProduct === undefined, 'a snapshot is taken in the middle of a move');
  yield* settingChunks(context, listing);
  yield* instrumentChunks(listing.all(), MAX_CHUNK_ORDERS);
  yield* storeAlarms(context);
  yield* asJson('controls', storeControls(context));
  yield* asJson('protection', riskOf(context).protections.snapshot());
  for (const { id, tradeSides } of byId(context.members.firms))
    if (tradeSides > 0) yield ['tradeSides', id, tradeSides];
}

/** The part of a snapshot that is the same in every partition. */
export function* storeShared(context: MarketContext, listing: InstrumentList): Generator<Chunk> {
  yield* settingChunks(context, listing);
  yield* asJson('controls', storeControlsOf(context, undefined));
}

/** The part of a snapshot that goes along with a product. */
export function* storeProduct(
  context: MarketContext,
  product: Product,
  maxOrders: number,
): Generator<Chunk> {
  const instruments = byId(product.instruments);
  const protections = riskOf(context).protections.snapshot();
  yield* instrumentChunks(instruments, maxOrders);
  yield* storeAlarms(
    context,
    instruments.map(({ id }) => id),
  );
  yield* asJson('controls', storeControlsOf(context, product));
  yield* asJson(
    'protection',
    protections.filter((one) => one.product === product.id),
  );
}

function restoreInstrument(
  context: MarketContext,
  listing: InstrumentList,
  definition: InstrumentCommand,
  state: unknown,
): void {
  const instrument = createInstrument(
    context,
    definition,
    listing.calendarOf(definition.schedule)!,
    listing,
  );
  Object.assign(instrument, state);
  instrument.form = instrument.rules.model.forms[instrument.phase];
  if (instrument.phase === 'trade-at-close') instrument.tradeAtClose = new TradeAtClose(instrument);
  if (instrument.bestQuotes) context.quotedAtBest.add(instrument);
  updateRanges(instrument);
  context.timers.update(instrument);
  relink(instrument);
}

export function restoreChunk(
  context: MarketContext,
  listing: InstrumentList,
  stored: unknown,
): void {
  const chunk = stored as Chunk;
  switch (chunk[0]) {
    case 'market':
      context.moveClock(chunk[1], chunk[5] ?? 0);
      context.setSecret(chunk[2]);
      listing.hold = chunk[3] ?? undefined;
      context.idFloor = chunk[4] ?? 0;
      break;
    case 'shares':
      context.members.setShares(JSON.parse(chunk[1]) as SetSharesCommand);
      break;
    case 'schedule':
      listing.define(JSON.parse(chunk[1]) as ScheduleCommand);
      break;
    case 'member':
      context.members.update(JSON.parse(chunk[1]) as MemberCommand);
      break;
    case 'instrument':
      restoreInstrument(
        context,
        listing,
        JSON.parse(chunk[1]) as InstrumentCommand,
        JSON.parse(chunk[2]),
      );
      break;
    case 'liquidity':
      watchOf(listing.find(chunk[1])!).restore(chunk[2]);
      break;
    case 'feed':
      listing.find(chunk[1])!.feed.restore(chunk[2]);
      break;
    case 'orders':
      restoreOrders(listing.find(chunk[1])!, chunk[2]);
      break;
    case 'trading':
      restoreTrading(listing.find(chunk[1])!, chunk[2]);
      break;
    case 'indices':
    case 'alarms':
    case 'provision':
    case 'held':
      restoreModels(context, listing, chunk);
      break;
    case 'protection':
      riskOf(context).protections.restore(JSON.parse(chunk[1]));
      break;
    case 'tradeSides':
      context.members.firmOf(chunk[1]).tradeSides = chunk[2];
      break;
    case 'controls':
      restoreControls(context, JSON.parse(chunk[1]) as StoredControls);
      break;
    default:
      throw new Error(`snapshot chunk of unknown kind ${String(chunk[0])}`);
  }
}
