import {
  LevelBook,
  OrderBook,
  type Channel,
  type FeedAuction,
  type FeedLevel,
  type FeedOrder,
  type FeedStatistics,
  type FeedTrade,
  type TopicMessage,
} from '@parkett/feed';
import type { Fields } from '../wire/encode.js';
import { toFixDate } from '../wire/values.js';

// Each channel of the public feed, as FIX's market data entries.

export const NEW = '0';
export const CHANGE = '1';
export const DELETE = '2';

export interface Entry {
  action: string;
  type: string;
  id?: string | undefined;
  /** In the order that the dictionary gives them. */
  fields: Fields;
}

export interface View<C extends Channel = Channel> {
  /** Gives the changes, or undefined if only a new snapshot can tell them. */
  apply(message: TopicMessage<C>): Entry[] | undefined;
  entries(): Entry[];
}

const typeOf = (side: string): string => (side === 'buy' ? '0' : '1');

function levelEntry(action: string, side: string, { price, quantity, orders }: FeedLevel): Entry {
  const rest =
    action === DELETE ? {} : { MDEntrySize: quantity, NumberOfOrders: orders ?? undefined };
  return { action, type: typeOf(side), fields: { MDEntryPx: price ?? undefined, ...rest } };
}

export class FixLevelView implements View<'levels'> {
  private readonly book = new LevelBook();
  private shown = new Set<string>();

  apply(message: TopicMessage<'levels'>): Entry[] | undefined {
    this.book.apply(message);
    if (message.event === 'snapshot') {
      const { bids, asks } = message.data;
      const keys = [
        bids.map(({ price }) => `buy${price}`),
        asks.map(({ price }) => `sell${price}`),
      ];
      this.shown = new Set(keys.flat());
      return undefined;
    }
    return message.data.flatMap((level) => {
      const key = `${level.side}${level.price}`;
      if (level.quantity === 0) {
        return this.shown.delete(key) ? [levelEntry(DELETE, level.side, level)] : [];
      }
      const action = this.shown.has(key) ? CHANGE : NEW;
      this.shown.add(key);
      return [levelEntry(action, level.side, level)];
    });
  }

  entries(): Entry[] {
    return [
      ...this.book.bids().map((level) => levelEntry(NEW, 'buy', level)),
      ...this.book.asks().map((level) => levelEntry(NEW, 'sell', level)),
    ];
  }
}

function orderEntry(action: string, side: string, { id, price, quantity }: FeedOrder): Entry {
  const fields = { MDEntryPx: price ?? undefined, MDEntrySize: quantity || undefined, OrderID: id };
  return { action, type: typeOf(side), id: String(id), fields };
}

export class OrderView implements View<'orders'> {
  private readonly book = new OrderBook();

  apply(message: TopicMessage<'orders'>): Entry[] | undefined {
    this.book.apply(message);
    if (message.event === 'snapshot') {
      return undefined;
    }
    const entries: Entry[] = [];
    for (const change of message.data) {
      if (change.action === 'clear') {
        return undefined;
      }
      const action = change.action === 'add' ? NEW : change.quantity > 0 ? CHANGE : DELETE;
      entries.push(orderEntry(action, change.side, change));
    }
    return entries;
  }

  entries(): Entry[] {
    return [
      ...this.book.bids().map((order) => orderEntry(NEW, 'buy', order)),
      ...this.book.asks().map((order) => orderEntry(NEW, 'sell', order)),
    ];
  }
}

function tradeEntry({ event, tradeId, price, quantity, time }: FeedTrade): Entry {
  const at = { MDEntryDate: toFixDate(time), MDEntryTime: time.slice(11, 23) };
  const fields = { MDEntryPx: price, MDEntrySize: quantity, ...at };
  return { action: event === 'trade' ? NEW : DELETE, type: '2', id: tradeId, fields };
}

export class TradeView implements View<'trades'> {
  private started = false;
  private lastSeen: FeedTrade | undefined;
  private lastTrade: FeedTrade | undefined;

  apply({ event, data }: TopicMessage<'trades'>): Entry[] | undefined {
    // A later snapshot follows a gap in the feed, and holds the trades that fell into it.
    const isSeen = ({ tradeId, event: kind }: FeedTrade): boolean =>
      tradeId === this.lastSeen?.tradeId && kind === this.lastSeen.event;
    const news = event === 'update' ? data : data.slice(data.findLastIndex(isSeen) + 1);
    for (const trade of news) {
      const isBack = trade.event !== 'trade' && trade.tradeId === this.lastTrade?.tradeId;
      this.lastTrade = trade.event === 'trade' ? trade : isBack ? undefined : this.lastTrade;
      this.lastSeen = trade;
    }
    const entries = this.started ? news.map(tradeEntry) : undefined;
    this.started = true;
    return entries;
  }

  entries(): Entry[] {
    return this.lastTrade ? [tradeEntry(this.lastTrade)] : [];
  }
}

/** A channel whose every message holds all of a few figures, at most one of each type. */
export class FigureView<C extends 'statistics' | 'auction'> implements View<C> {
  private figures = new Map<string, Fields>();

  constructor(private readonly read: (data: TopicMessage<C>['data']) => [string, Fields][]) {}

  apply({ data }: TopicMessage<C>): Entry[] {
    const before = this.figures;
    this.figures = new Map(this.read(data));
    const gone = [...before].filter(([type]) => !this.figures.has(type));
    const changed = [...this.figures].filter(
      ([type, fields]) => JSON.stringify(fields) !== JSON.stringify(before.get(type)),
    );
    return [
      ...gone.map(([type, fields]) => ({ action: DELETE, type, fields })),
      ...changed.map(([type, fields]) => ({
        action: before.has(type) ? CHANGE : NEW,
        type,
        fields,
      })),
    ];
  }

  entries(): Entry[] {
    return [...this.figures].map(([type, fields]) => ({ action: NEW, type, fields }));
  }
}

const PRICE_TYPES = { 4: 'open', 5: 'close', 7: 'high', 8: 'low', 9: 'averagePrice' } as const;
export const STATISTIC_TYPES = [...Object.keys(PRICE_TYPES), 'B'];

export function readStatistics(statistics: FeedStatistics): [string, Fields][] {
  const prices = Object.entries(PRICE_TYPES).flatMap(([type, name]): [string, Fields][] =>
    statistics[name] === null ? [] : [[type, { MDEntryPx: statistics[name] }]],
  );
  return [...prices, ['B', { MDEntrySize: statistics.volume }]];
}

/** The indicative price is a theoretical opening price, with the quantity that would be executed. */
export function readAuction(auction: FeedAuction | null): [string, Fields][] {
  if (auction === null) {
    return [];
  }
  const { price, quantity, surplus, surplusSide } = auction;
  const condition = surplusSide === null ? undefined : surplusSide === 'buy' ? 'P' : 'Q';
  return [
    ['4', { MDEntryPx: price, MDEntrySize: quantity, OpenCloseSettlFlag: '5' }],
    ['A', { MDEntryPx: price, MDEntrySize: surplus, TradeCondition: condition }],
  ];
}
