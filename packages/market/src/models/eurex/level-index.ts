import type { Level } from '@parkett/book';
import { NO_CROSS_ID } from '@parkett/schema';
import TinyQueue from 'tinyqueue';
import type { LevelHooks } from '../../core/hooks.js';
import type { Instrument } from '../../core/instrument.js';
import type { Order } from '../../core/order.js';
import { isSelfMatch } from '../../core/self-match.js';

/** A smaller level is simply gone through. */
const MIN_INDEXED = 32;

/** An order as it was at some time. The entry is passed over once the order has changed. */
interface Entry {
  readonly row: number;
  readonly time: number;
  readonly remaining: number;
  readonly ranksLast: boolean;
}

interface Indexed {
  readonly bySize: TinyQueue<Entry>;
  /** By `ownerOf`, in the order of the level. */
  readonly byOwner: Map<string, TinyQueue<Entry>>;
  /** Of the members, whose business units the owners name. */
  readonly revision: number;
  /** The entries that it may still take before too many of them are out of date. */
  room: number;
}

type Sized = Pick<Entry, 'remaining' | 'time'>;

const largestFirst = (a: Sized, b: Sized): number => b.remaining - a.remaining || a.time - b.time;
const levelOrder = (a: Entry, b: Entry): number =>
  Number(a.ranksLast) - Number(b.ranksLast) || a.time - b.time;

function ownerOf({ trader, terms }: Order): string {
  return `${trader.firm.index} ${terms.crossId} ${trader.unit}`;
}

function enter({ bySize, byOwner }: Indexed, order: Order): void {
  const { row, time, remaining, ranksLast } = order;
  const entry = { row, time, remaining, ranksLast };
  bySize.push(entry);
  if (order.terms.crossId === NO_CROSS_ID) return;
  const owner = ownerOf(order);
  if (!byOwner.has(owner)) byOwner.set(owner, new TinyQueue([], levelOrder));
  byOwner.get(owner)!.push(entry);
}

/** Lets an order that meets a long pro-rata level pay only for its fills. It shows in no result. */
export class LevelIndex implements LevelHooks {
  private readonly byLevel = new Map<number, Indexed>();

  constructor(private readonly instrument: Instrument) {}

  touch(order: Order): void {
    const level = this.byLevel.size > 0 ? order.level : undefined;
    const indexed = level && this.byLevel.get(level.row);
    if (!indexed) return;
    if (level.size < MIN_INDEXED || --indexed.room < 0) this.byLevel.delete(level.row);
    else enter(indexed, order);
  }

  /** From the largest down, and the older first among equals. The level must not change meanwhile. */
  *bySize(level: Level<Order>): Iterable<Order> {
    if (level.size < MIN_INDEXED) return yield* [...level].sort(largestFirst);
    const { bySize } = this.of(level);
    const taken: Entry[] = [];
    try {
      for (let entry; (entry = bySize.pop());) {
        const order = this.orderOf(level, entry);
        if (!order || entry.row === taken.at(-1)?.row) continue;
        taken.push(entry);
        yield order;
      }
    } finally {
      for (const entry of taken) bySize.push(entry);
    }
  }

  /** The first order of the level that the incoming one must not trade with. */
  firstSelfMatch(level: Level<Order>, incoming: Order): Order | undefined {
    if (incoming.terms.crossId === NO_CROSS_ID) return undefined;
    if (level.size < MIN_INDEXED) return [...level].find((one) => isSelfMatch(incoming, one));
    const own = this.of(level).byOwner.get(ownerOf(incoming));
    for (let entry; (entry = own?.peek()); own!.pop()) {
      const order = this.orderOf(level, entry);
      if (order) return order;
    }
    return undefined;
  }

  private of(level: Level<Order>): Indexed {
    const { revision } = this.instrument.context.members;
    let indexed = this.byLevel.get(level.row);
    if (indexed?.revision !== revision) {
      const bySize = new TinyQueue<Entry>([], largestFirst);
      indexed = { bySize, byOwner: new Map(), revision, room: 2 * level.size };
      for (const order of level) enter(indexed, order);
      this.byLevel.set(level.row, indexed);
    }
    return indexed;
  }

  private orderOf(level: Level<Order>, { row, time, remaining }: Entry): Order | undefined {
    const order = this.instrument.context.orders.entryAt(row);
    const isSame = order.time === time && order.remaining === remaining;
    return isSame && order.level?.row === level.row ? order : undefined;
  }
}

export function levelIndexOf(instrument: Instrument): LevelIndex {
  return (instrument.levelIndex ??= new LevelIndex(instrument)) as LevelIndex;
}
