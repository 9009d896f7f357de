import type { CommandInput, Report } from '@parkett/schema';
import type { Actor } from './actor.js';
import { BANK, BROKER, GUEST, LISTINGS, SPREAD } from './listings.js';
import { Security } from './security.js';

const GUEST_LIMITS = { ACME: '2000000', BIRKE: '500000' };

function sendAll(operator: Actor, commands: CommandInput[]): Promise<(Report | undefined)[]> {
  return Promise.all(commands.map((command) => operator.send(command)));
}

/** Gives the members' tokens. They are kept nowhere, so each demo replaces those of the last. */
export async function admit(operator: Actor, members: string[]): Promise<string[]> {
  const answers = await sendAll(operator, [
    ...members.map((id): CommandInput => ({
      op: 'member',
      id,
      ...(id === BROKER && { bestExecutor: BANK }),
    })),
    ...members.map((id) => ({ op: 'token', id, replace: true }) as const),
  ]);
  return answers.slice(-members.length).map((answer, index) => {
    if (answer?.event === 'token') return answer.token;
    throw new Error(`the venue gave no token for ${members[index]}`);
  });
}

function booksOf(operator: Actor, ids: string[]): Promise<Report[]> {
  // Not through `send`, which would complain of an instrument that is not listed yet.
  return Promise.all(
    ids.map((instrument) => operator.client.send({ op: 'book', instrument, depth: 1 })),
  );
}

/** Lists what is missing. What an earlier demo has listed goes on from its last price and phase. */
export async function list(operator: Actor): Promise<Security[]> {
  const ids = LISTINGS.map(({ definition }) => definition.id);
  const before = await booksOf(operator, ids);
  const missing = LISTINGS.filter((_, index) => before[index]!.event !== 'book');
  await sendAll(
    operator,
    missing.map(({ definition }) => ({ op: 'instrument', ...definition })),
  );
  if (missing.some(({ definition }) => definition.id === 'EIBE')) {
    const range = { low: '17', high: '19' };
    await operator.send({ op: 'phase', instrument: 'EIBE', phase: 'ipo-auction', ...range });
  }
  await operator.send({ op: 'instrument', ...SPREAD });
  const securities: Security[] = [];
  for (const [index, book] of (await booksOf(operator, ids)).entries()) {
    if (book.event !== 'book') continue;
    const listing = LISTINGS[index]!;
    const security = new Security(
      listing,
      securities.find(({ id }) => id === listing.follows?.id),
    );
    security.phase = book.phase;
    security.goOnFrom(book.referencePrice);
    securities.push(security);
  }
  return securities;
}

/** It is not waited for, since a venue may run with no risk service. */
export function limitGuest(operator: Actor): void {
  for (const [instrument, value] of Object.entries(GUEST_LIMITS)) {
    void operator.send({ op: 'limit', instrument, member: GUEST, buy: value, sell: value });
  }
}
