import { PACKED, RecordError, RecordReader, TRADE_KINDS } from '@parkett/schema';
import {
  PUBLIC_ADD_RECORD,
  PUBLIC_REDUCE_RECORD,
  PUBLIC_REFERENCE_RECORD,
  PUBLIC_TIME_RECORD,
  PUBLIC_TRADE_RECORD,
  readPublicAddRecord,
  readPublicReduceRecord,
  readPublicReferenceRecord,
  readPublicTimeRecord,
  readPublicTradeRecord,
} from '../generated/public-records.js';
import { NO_SIDE, sideCode, type PublicNews } from '../records.js';
import { InstrumentState, type StoredInstrument } from './instrument-state.js';
import type { ShownOrder } from './shown-orders.js';
import type { BookTrade } from './trades.js';

type Chunk =
  | [kind: 'instrument', id: string, stored: StoredInstrument, number: number]
  | [kind: 'departed', move: number, instrument: number, stored: StoredInstrument]
  /** Five numbers an order. */
  | [kind: 'orders', id: string, fields: number[]];

const MAX_CHUNK_FIELDS = 20_000;
/** A reader of the other feed needs one only until it has a checkpoint behind the move. */
const KEPT_DEPARTURES = 32;
const ARRIVAL = Buffer.from('arrival');

/** The statistics, trades and candles of a product's instruments when it left, by their numbers. */
export type History = Map<number, StoredInstrument>;

/** The move by which a product arrives in these records, if one does. */
export function arrivalInFeed(records: Buffer): { move: number; log: string } | undefined {
  if (!records.includes(ARRIVAL)) return undefined;
  for (const reader = new RecordReader(records); reader.next();) {
    const news = reader.kind === PACKED ? (reader.unpack() as PublicNews) : undefined;
    if (news?.[0] === 'arrival') return news[2];
  }
  return undefined;
}

/** Hears of each record just after it is applied. */
export interface PublicListener {
  /** Is set to the time of the records that follow. */
  timeUs: number;
  onAdd(state: InstrumentState, order: ShownOrder): void;
  onReduce(state: InstrumentState, order: ShownOrder, before: number, byTrade: boolean): void;
  /** `continues` is whether the trade before had the same incoming order. */
  onTrade(state: InstrumentState, trade: BookTrade, continues: boolean): void;
  onNews(state: InstrumentState, news: PublicNews): void;
  /** The entry has no more records. */
  onEnd(): void;
}

function applyNews(state: InstrumentState, news: PublicNews): void {
  switch (news[0]) {
    case 'definition':
      state.definition = news[2];
      return;
    case 'phase':
      return state.enterPhase(news[2]);
    case 'summary':
      return state.summarise(news[2]);
    case 'synthetic':
      state.synthetic = news[2][1] + news[2][3] > 0 ? news[2] : undefined;
      return;
    case 'arrival':
    case 'departure':
      return;
    case 'day':
      return state.beginDay(news[2]);
    case 'request':
      return state.request(news[2]);
    case 'reversal':
      return state.reverse([...news[2], NO_SIDE, state.timeMs]);
    default:
      throw new RecordError(`the feed has news of unknown kind ${String(news[0])}`);
  }
}

/** All that the public knows of one partition. The same records always give the same state. */
export class PublicState {
  readonly instruments = new Map<string, InstrumentState>();
  listener: PublicListener | undefined = undefined;
  /** By the number of the move, oldest first. */
  readonly departed = new Map<number, History>();
  /** For the next arrival. Without it, the product's statistics start afresh. */
  history: History | undefined = undefined;
  private readonly byNumber = new Map<number, InstrumentState>();
  private timeMs = 0;

  /** Takes the records of one entry, and adds the instruments that they are about to `touched`. */
  apply(records: Buffer, touched?: Set<InstrumentState>): void {
    let last: InstrumentState | undefined;
    for (const reader = new RecordReader(records); reader.next();) {
      if (reader.kind === PUBLIC_TIME_RECORD) {
        const { timeMs, nanos } = readPublicTimeRecord(reader);
        this.timeMs = timeMs;
        if (this.listener) this.listener.timeUs = 1000 * timeMs + Math.floor(nanos / 1000);
        continue;
      }
      const state = this.applyRecord(reader);
      if (state !== last) touched?.add((last = state));
    }
    this.history = undefined;
    this.listener?.onEnd();
  }

  /** The whole state in chunks of plain data. Nothing may be applied until the last is taken. */
  *snapshot(): Generator<Chunk> {
    for (const [move, history] of this.departed)
      for (const [number, stored] of history) yield ['departed', move, number, stored];
    for (const [number, state] of this.byNumber) {
      yield ['instrument', state.id, state.store(), number];
      let fields: number[] = [];
      for (const { id, side, price, quantity, priority } of state.book.orders.values()) {
        if (fields.push(id, side, price, quantity, priority) < MAX_CHUNK_FIELDS) continue;
        yield ['orders', state.id, fields];
        fields = [];
      }
      if (fields.length > 0) yield ['orders', state.id, fields];
    }
  }

  restore(stored: unknown): void {
    const chunk = stored as Chunk;
    if (chunk[0] === 'instrument') return this.list(chunk[3], chunk[1]).restore(chunk[2]);
    if (chunk[0] === 'departed') return this.keep(chunk[1], chunk[2], chunk[3]);
    const [, instrument, fields] = chunk;
    const state = this.instruments.get(instrument)!;
    for (let at = 0; at < fields.length; at += 5) {
      state.add({
        id: fields[at]!,
        side: fields[at + 1]!,
        price: fields[at + 2]!,
        quantity: fields[at + 3]!,
        priority: fields[at + 4]!,
      });
    }
  }

  /** Gives the instrument that the record is about. */
  private applyRecord(reader: RecordReader): InstrumentState {
    switch (reader.kind) {
      case PUBLIC_ADD_RECORD: {
        const { instrument, id, side, price, quantity, priority } = readPublicAddRecord(reader);
        const state = this.stateOf(instrument);
        const order = { id, side: sideCode(side), price, quantity, priority };
        state.add(order);
        this.listener?.onAdd(state, order);
        return state;
      }
      case PUBLIC_REDUCE_RECORD: {
        const { instrument, id, quantity, byTrade } = readPublicReduceRecord(reader);
        const state = this.stateOf(instrument);
        const order = this.listener && state.book.orders.get(id);
        const before = order?.quantity;
        state.reduce(byTrade ? 'execute' : 'reduce', id, quantity);
        this.listener?.onReduce(state, order!, before!, byTrade);
        return state;
      }
      case PUBLIC_TRADE_RECORD: {
        const { instrument, tradeId, price, quantity, kind, aggressor, continues } =
          readPublicTradeRecord(reader);
        const state = this.stateOf(instrument);
        const trade: BookTrade = [
          tradeId,
          price,
          quantity,
          TRADE_KINDS.indexOf(kind),
          sideCode(aggressor),
          this.timeMs,
        ];
        state.trade(trade);
        this.listener?.onTrade(state, trade, continues);
        return state;
      }
      case PUBLIC_REFERENCE_RECORD: {
        const { instrument, price } = readPublicReferenceRecord(reader);
        const state = this.stateOf(instrument);
        state.referencePrice = price;
        return state;
      }
      case PACKED:
        return this.applyPacked(reader.unpack());
      default:
        throw new RecordError(`the feed has a record of unknown kind ${reader.kind}`);
    }
  }

  private applyPacked(packed: unknown): InstrumentState {
    if (!Array.isArray(packed) || !packed[2])
      throw new RecordError('news of the feed lacks a field');
    const news = packed as PublicNews;
    if (news[0] === 'definition' && !this.byNumber.has(news[1])) this.list(news[1], news[2].id);
    if (news[0] === 'arrival') this.receive(news[1], news[2].id, news[2].move);
    const state = this.stateOf(news[1]);
    applyNews(state, news);
    if (news[0] === 'departure') this.release(state, news[2].move, news[2].log);
    this.listener?.onNews(state, news);
    return state;
  }

  private receive(number: number, id: string, move: number): void {
    const state = this.list(number, id);
    const stored = this.history?.get(number);
    if (stored) state.restore(structuredClone(stored));
    state.synthetic = undefined;
    state.move = move;
  }

  private release(state: InstrumentState, move: number, log: string): void {
    this.keep(move, state.number, state.store());
    this.instruments.delete(state.id);
    this.byNumber.delete(state.number);
    state.leftFor = log;
  }

  private keep(move: number, number: number, stored: StoredInstrument): void {
    const { departed } = this;
    departed.set(move, (departed.get(move) ?? new Map()).set(number, stored));
    if (departed.size > KEPT_DEPARTURES) departed.delete(departed.keys().next().value!);
  }

  private list(number: number, id: string): InstrumentState {
    const state = new InstrumentState(id, number);
    this.instruments.set(id, state);
    this.byNumber.set(number, state);
    return state;
  }

  private stateOf(number: number): InstrumentState {
    const state = this.byNumber.get(number);
    if (!state) throw new RecordError(`the feed names instrument ${number} before its definition`);
    state.timeMs = this.timeMs;
    return state;
  }
}
