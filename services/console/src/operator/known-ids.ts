import type { ConsoleSession } from '../session/session.js';

/** Reads every page, since a list that is cut short would call a known id unknown. */
async function isKnown(
  session: ConsoleSession,
  op: 'members' | 'instruments',
  id: string,
): Promise<boolean> {
  let after: string | undefined;
  do {
    const page = await session.send({ op, after });
    const rows = 'members' in page ? page.members : page.instruments;
    if (rows.some((row) => row.id === id)) return true;
    after = page.next;
  } while (after !== undefined);
  return false;
}

export function isMember(session: ConsoleSession, id: string): Promise<boolean> {
  return isKnown(session, 'members', id);
}

export function isListed(session: ConsoleSession, id: string): Promise<boolean> {
  return isKnown(session, 'instruments', id);
}
