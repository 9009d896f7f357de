import { Store } from '../lib/store.js';
import { notify } from '../ui/notices.js';
import { ConsoleSession } from './session.js';

/** A tab can be signed in as one member's user and as the operator at the same time. */
export const SIGN_IN_KINDS = ['member', 'operator'] as const;
export type SignInKind = (typeof SIGN_IN_KINDS)[number];

const SIGN_IN_TRIES = 2;

export const sessions = new Store<{ [Name in SignInKind]?: ConsoleSession | undefined }>({});

/** Session storage ends with the tab, and unlike a cookie is never sent along by the browser. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    // Where storage is forbidden, a sign-in lasts until the page is reloaded.
    return undefined;
  }
}

function take(kind: SignInKind, token: string): ConsoleSession {
  // The operator would otherwise get every report of the venue.
  const session = new ConsoleSession(token, kind === 'member' ? 'all' : 'none');
  withStorage((storage) => storage.setItem(`parkett.${kind}`, token));
  sessions.set({ ...sessions.get(), [kind]: session });
  session.state.subscribe(() => {
    const state = session.state.get();
    if (state.status === 'ended') {
      withStorage((storage) => storage.removeItem(`parkett.${kind}`));
      sessions.set({ ...sessions.get(), [kind]: undefined });
      if (state.cause) notify(`Signed out: ${state.cause}`, 'bad');
    }
  });
  return session;
}

export function restoreSessions(): void {
  for (const kind of SIGN_IN_KINDS) {
    const token = withStorage((storage) => storage.getItem(`parkett.${kind}`));
    if (token) take(kind, token);
  }
}

/** It never replaces a sign-in, so another site's link can't slip its own account under a user. */
export async function signIn(token: string): Promise<SignInKind> {
  const probe = new ConsoleSession(token, 'none');
  const state = await probe.settled(SIGN_IN_TRIES);
  probe.end();
  if (state.status === 'ended') {
    throw new Error(state.cause);
  }
  if (state.status !== 'ready') {
    throw new Error('the venue does not answer; check that it is running, and try again');
  }
  const kind = probe.member === null ? 'operator' : 'member';
  await sessions.get()[kind]?.settled(SIGN_IN_TRIES);
  const present = sessions.get()[kind] ?? take(kind, token);
  if (present.token !== token) {
    throw new Error(`sign out ${present.member ?? 'the operator'} first`);
  }
  return kind;
}

export async function signInFromLink(tokens: string[]): Promise<void> {
  for (const token of tokens.slice(0, SIGN_IN_KINDS.length)) {
    await signIn(token).catch((error: Error) => notify(`Not signed in: ${error.message}`, 'bad'));
  }
}
