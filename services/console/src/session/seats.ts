import { Store } from '../lib/store.js';
import { notify } from '../ui/notices.js';
import { Session } from './session.js';

/** A tab can be signed in as one member's user and as the operator at the same time. */
export const SEATS = ['member', 'operator'] as const;
export type Seat = (typeof SEATS)[number];

export const seats = new Store<{ [Name in Seat]?: Session | undefined }>({});

/** Session storage ends with the tab, and unlike a cookie is never sent along by the browser. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    // Where storage is forbidden, a sign-in lasts until the page is reloaded.
    return undefined;
  }
}

function take(seat: Seat, token: string): Session {
  // The operator would otherwise get every report of the venue.
  const session = new Session(token, seat === 'member' ? 'all' : 'none');
  withStorage((storage) => storage.setItem(`parkett.${seat}`, token));
  seats.set({ ...seats.get(), [seat]: session });
  session.state.subscribe(() => {
    const state = session.state.get();
    if (state.status === 'ended') {
      withStorage((storage) => storage.removeItem(`parkett.${seat}`));
      seats.set({ ...seats.get(), [seat]: undefined });
      if (state.cause) notify(`Signed out: ${state.cause}`, 'bad');
    }
  });
  return session;
}

export function restoreSeats(): void {
  for (const seat of SEATS) {
    const token = withStorage((storage) => storage.getItem(`parkett.${seat}`));
    if (token) take(seat, token);
  }
}

/** It never replaces a sign-in, so another site's link can't slip its own account under a user. */
export async function signIn(token: string): Promise<Seat> {
  const probe = new Session(token, 'none');
  const state = await probe.settled();
  if (state.status === 'ended') {
    throw new Error(state.cause);
  }
  probe.end();
  const seat = probe.member === null ? 'operator' : 'member';
  await seats.get()[seat]?.settled();
  const present = seats.get()[seat] ?? take(seat, token);
  if (present.token !== token) {
    throw new Error(`sign out ${present.member ?? 'the operator'} first`);
  }
  return seat;
}

export async function signInFromLink(tokens: string[]): Promise<void> {
  for (const token of tokens.slice(0, SEATS.length)) {
    await signIn(token).catch((error: Error) => notify(`Not signed in: ${error.message}`, 'bad'));
  }
}
