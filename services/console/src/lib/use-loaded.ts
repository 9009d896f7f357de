import { useEffect, useState } from 'react';
import type { Rejected } from './rejected.js';

/** With neither field it is still loading. With both, `data` is what was last known. */
export interface Loaded<T> {
  data?: T | undefined;
  error?: string | undefined;
  /** The venue's code for the error, if it answered. */
  reason?: string | undefined;
}

export interface Source<T> {
  load(): Promise<T>;
  /** Loads again this long after each answer, which may decide how long that is. */
  everyMs?: number | ((data: T) => number | undefined);
  /**
   * Calls `reload` whenever the answer may have changed, or `show` if it has the new one. It returns
   * how to stop that.
   */
  watch?(reload: () => void, show: (data: T) => void): () => void;
}

const MIN_PAUSE_MS = 250;
const RETRY_MS = 1500;

/**
 * Keeps an answer of the venue up to date, with one request on its way at most. Make `source` with
 * `useMemo`: a new one starts afresh.
 */
export function useLoaded<T>(source: Source<T>): Loaded<T> {
  const [state, setState] = useState<Loaded<T> & { source?: Source<T> }>({});

  useEffect(() => {
    let stopped = false;
    let busy = false;
    let outdated = false;
    let overtaken = false;
    let timer: number | undefined;

    function show(data: T): void {
      overtaken = true;
      setState({ source, data });
    }

    async function reload(): Promise<void> {
      outdated = busy;
      if (busy || stopped) {
        return;
      }
      busy = true;
      overtaken = false;
      clearTimeout(timer);
      const { everyMs } = source;
      let pauseMs: number | undefined;
      try {
        const data = await source.load();
        pauseMs = typeof everyMs === 'function' ? everyMs(data) : everyMs;
        if (!stopped && !overtaken) setState({ source, data });
      } catch (failure) {
        const { message: error, reason } = failure as Rejected;
        pauseMs = RETRY_MS;
        if (!stopped)
          setState((old) => ({ ...(old.source === source && old), source, error, reason }));
      }
      await new Promise((resolve) => setTimeout(resolve, MIN_PAUSE_MS));
      busy = false;
      if (outdated || pauseMs !== undefined) {
        timer = window.setTimeout(reload, outdated ? 0 : pauseMs! - MIN_PAUSE_MS);
      }
    }

    void reload();
    const unwatch = source.watch?.(() => void reload(), show);
    return () => {
      stopped = true;
      clearTimeout(timer);
      unwatch?.();
    };
  }, [source]);

  return state.source === source ? state : {};
}

export interface Listed<Row> {
  rows: Row[];
  /** The venue has more than the console reads. */
  cut?: boolean;
}
