import type { InstrumentBody, InstrumentsBody } from '@parkett/feed';
import { useMemo } from 'react';
import { Exact, placesOf } from '../lib/format.js';
import { useLoaded, type Loaded } from '../lib/use-loaded.js';
import { fetchFromFeed } from './feed.js';

const SHOWN = 100;

export interface Instrument extends InstrumentBody {
  /** What traders call it. */
  symbol: string;
  /** The decimals that its prices are padded to, so that they line up. */
  places: number;
}

export interface Found {
  rows: Instrument[];
  total: number;
  cut: boolean;
}

function describe(body: InstrumentBody): Instrument {
  const price = new Exact(body.last ?? body.referencePrice ?? 0);
  const tick = body.tick ?? body.ticks?.find(([below]) => below === null || price.lt(below))?.[1];
  return { ...body, symbol: body.mnemonic ?? body.id, places: Math.max(2, placesOf(tick)) };
}

/** The service searches, so the page never holds more than a screenful or two. */
export async function findInstruments(search: string, phase = ''): Promise<Found> {
  const query = Object.entries({ limit: String(SHOWN), search: search.trim(), phase });
  const { instruments, total } = await fetchFromFeed<InstrumentsBody>(
    `/v1/instruments?${new URLSearchParams(query.filter(([, value]) => value))}`,
  );
  return { rows: instruments.map(describe), total, cut: total > instruments.length };
}

export function useInstruments(search: string, phase = ''): Loaded<Found> {
  return useLoaded(
    useMemo(() => ({ load: () => findInstruments(search, phase), everyMs: 1000 }), [search, phase]),
  );
}

export function useInstrument(id: string | undefined): Loaded<Instrument | undefined> {
  return useLoaded(
    useMemo(
      () => ({
        load: async () =>
          id === undefined
            ? undefined
            : describe(await fetchFromFeed(`/v1/instruments/${encodeURIComponent(id)}`)),
        everyMs: 10_000,
      }),
      [id],
    ),
  );
}
