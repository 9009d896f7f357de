import { Store } from './store.js';

export const VIEWS = ['market', 'trading', 'operations', 'record'] as const;
export type View = (typeof VIEWS)[number];

/** It lives in the fragment, like `#view=trading&instrument=ACME`, and only ever selects. */
export interface Route {
  view?: View | undefined;
  instrument?: string | undefined;
}

export const route = new Store<Route>({});

export function linkTo(change: Route): string {
  const parts = Object.entries({ ...route.get(), ...change }).filter(([, value]) => value);
  return `#${new URLSearchParams(parts as string[][])}`;
}

export function go(change: Route): void {
  location.hash = linkTo(change);
}

/** Follows the address. Tokens in it are taken out at once, also from the history, and handed on. */
export function followAddress(onTokens: (tokens: string[]) => void): void {
  function read(): void {
    const fields = new URLSearchParams(location.hash.slice(1));
    route.set({
      view: VIEWS.find((view) => view === fields.get('view')),
      instrument: fields.get('instrument') || undefined,
    });
    if (fields.has('token')) {
      history.replaceState(null, '', location.pathname + linkTo({}).replace(/^#$/, ''));
      onTokens(fields.getAll('token'));
    }
  }
  addEventListener('hashchange', read);
  read();
}
