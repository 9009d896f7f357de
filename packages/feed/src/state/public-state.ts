import {
  ADD,
  DAY,
  DEFINITION,
  EXECUTE,
  INSTRUMENT,
  NO_SIDE,
  PHASE,
  REDUCE,
  REFERENCE,
  REQUEST,
  REVERSAL,
  SUMMARY,
  TIME,
  TRADE,
  type PublicRecords,
} from '../records.js';
import { InstrumentState, type StoredInstrument } from './instrument-state.js';

type Chunk =
  | [kind: 'instrument', id: string, stored: StoredInstrument]
  /** Four numbers an order. */
  | [kind: 'orders', id: string, fields: number[]];

const MAX_CHUNK_FIELDS = 20_000;

class Reader {
  private at = 0;

  constructor(private readonly records: PublicRecords) {}

  get isDone(): boolean {
    return this.at >= this.records.length;
  }

  next<T = number>(): T {
    return this.records[this.at++] as T;
  }

  json<T>(): T {
    return JSON.parse(this.next<string>()) as T;
  }
}

function applyRecord(state: InstrumentState, code: number, read: Reader): void {
  switch (code) {
    case ADD:
      return state.add({
        id: read.next(),
        side: read.next(),
        price: read.next(),
        quantity: read.next(),
      });
    case REDUCE:
      return state.reduce('reduce', read.next(), read.next());
    case EXECUTE:
      return state.reduce('execute', read.next(), read.next());
    case TRADE:
      return state.trade([
        read.next(),
        read.next(),
        read.next(),
        read.next(),
        read.next(),
        state.timeMs,
      ]);
    case REVERSAL:
      return state.reverse([
        read.next(),
        read.next(),
        read.next(),
        read.next(),
        NO_SIDE,
        state.timeMs,
      ]);
    case REFERENCE:
      state.referencePrice = read.next();
      return;
    case PHASE:
      return state.enterPhase(read.json());
    case SUMMARY:
      return state.summarise(read.next());
    case DEFINITION:
      state.definition = read.json();
      return;
    case DAY:
      return state.beginDay(read.next());
    case REQUEST:
      return state.request(read.json());
    default:
      throw new Error(`damaged: the feed has a record of unknown kind ${code}`);
  }
}

/** All that the public knows of one partition. The same records always give the same state. */
export class PublicState {
  readonly instruments = new Map<string, InstrumentState>();

  /** Takes the records of one entry, and adds the instruments that they are about to `touched`. */
  apply(records: PublicRecords, touched?: Set<InstrumentState>): void {
    let timeMs = 0;
    let state!: InstrumentState;
    for (const read = new Reader(records); !read.isDone;) {
      const code = read.next();
      if (code === TIME) {
        timeMs = read.next();
      } else if (code === INSTRUMENT) {
        state = this.stateOf(read.next());
        touched?.add(state);
      } else {
        state.timeMs = timeMs;
        applyRecord(state, code, read);
      }
    }
  }

  /** The whole state in chunks of plain data. Nothing may be applied until the last is taken. */
  *snapshot(): Generator<Chunk> {
    for (const state of this.instruments.values()) {
      yield ['instrument', state.id, state.store()];
      let fields: number[] = [];
      for (const { id, side, price, quantity } of state.book.orders.values()) {
        if (fields.push(id, side, price, quantity) < MAX_CHUNK_FIELDS) continue;
        yield ['orders', state.id, fields];
        fields = [];
      }
      if (fields.length > 0) yield ['orders', state.id, fields];
    }
  }

  restore(stored: unknown): void {
    const chunk = stored as Chunk;
    const state = this.stateOf(chunk[1]);
    if (chunk[0] === 'instrument') return state.restore(chunk[2]);
    for (const read = new Reader(chunk[2]); !read.isDone;) applyRecord(state, ADD, read);
  }

  private stateOf(id: string): InstrumentState {
    let state = this.instruments.get(id);
    if (!state) this.instruments.set(id, (state = new InstrumentState(id)));
    return state;
  }
}
