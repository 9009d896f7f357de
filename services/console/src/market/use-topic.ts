import {
  keyOf,
  LevelBook,
  type Candle,
  type CandleInterval,
  type Channel,
  type Channels,
  type FeedLevels,
  type FeedTrade,
  type Subscription,
  type Topic,
  type TopicMessage,
} from '@parkett/feed';
import { useEffect, useState } from 'react';
import type { Loaded } from '../lib/use-loaded.js';
import { feed } from './feed.js';

/** However busy the market is, the screen is drawn no more often. */
const DRAW_MS = 100;
const RETRY_MS = 1000;
const MAX_TRADES = 100;
const MAX_CANDLES = 1000;

/** Takes in a topic's messages, and gives what they add up to. */
interface Collector<C extends Channel, T> {
  apply(message: TopicMessage<C>): void;
  read(): T;
}

function useTopic<C extends Channel, T>(topic: Topic<C>, start: () => Collector<C, T>): Loaded<T> {
  const key = keyOf(topic);
  const [state, setState] = useState<Loaded<T> & { key?: string }>({});

  useEffect(() => {
    const collector = start();
    let stopped = false;
    let subscription: Subscription | undefined;
    let timer: number | undefined;

    function draw(): void {
      timer = undefined;
      if (!stopped) setState({ key, data: collector.read() });
    }

    async function subscribe(): Promise<void> {
      if (stopped) return;
      try {
        subscription = await (
          await feed
        ).subscribe(topic, (message) => {
          collector.apply(message);
          timer ??= window.setTimeout(draw, subscription ? DRAW_MS : 0);
        });
        if (stopped) subscription.close();
      } catch (error) {
        if (!stopped) setState({ key, error: (error as Error).message });
        setTimeout(subscribe, RETRY_MS);
      }
    }

    void subscribe();
    return () => {
      stopped = true;
      subscription?.close();
    };
    // The key stands for the whole topic.
  }, [key]);

  return state.key === key ? state : {};
}

/** For the channels whose every message holds the whole state. */
export function useLatest<C extends 'phase' | 'auction' | 'best' | 'quote' | 'statistics'>(
  channel: C,
  instrument: string,
): Loaded<Channels[C]['snapshot']> {
  return useTopic({ channel, instrument }, () => {
    let latest: unknown;
    return {
      apply: ({ data }) => void (latest = data),
      read: () => latest as Channels[C]['snapshot'],
    };
  });
}

export function useLevels(instrument: string, depth: number): Loaded<FeedLevels> {
  return useTopic({ channel: 'levels', instrument, depth }, () => {
    const book = new LevelBook();
    return {
      apply: (message) => book.apply(message),
      read: () => ({ bids: book.bids(), asks: book.asks() }),
    };
  });
}

/** Newest first. */
export function useTrades(instrument: string): Loaded<FeedTrade[]> {
  return useTopic({ channel: 'trades', instrument }, () => {
    let trades: FeedTrade[] = [];
    return {
      apply({ event, data }) {
        trades = (event === 'snapshot' ? data : [...trades, ...data]).slice(-MAX_TRADES);
      },
      read: () => trades.toReversed(),
    };
  });
}

/** Oldest first. */
export function useCandles(instrument: string, interval: CandleInterval): Loaded<Candle[]> {
  return useTopic({ channel: 'candles', instrument, interval }, () => {
    const candles = new Map<string, Candle>();
    return {
      apply({ event, data }) {
        if (event === 'snapshot') candles.clear();
        data.forEach((candle) => candles.set(candle.time, candle));
        while (candles.size > MAX_CANDLES) candles.delete(candles.keys().next().value!);
      },
      read: () =>
        [...candles.values()]
          .filter(({ trades }) => trades > 0)
          .sort((a, b) => Date.parse(a.time) - Date.parse(b.time)),
    };
  });
}
