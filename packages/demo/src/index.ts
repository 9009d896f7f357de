import { connect, type ClientOptions } from '@parkett/client';
import { Actor } from './actor.js';
import { Bank } from './bank.js';
import { direct } from './director.js';
import { BANK, BROKER, FUND, GUEST, MAKERS, SPREAD } from './listings.js';
import { Maker } from './maker.js';
import { answerOffBook, dealOffBook } from './off-book.js';
import type { Security } from './security.js';
import { admit, limitGuest, list } from './set-up.js';
import { quoteSpread } from './spread.js';
import { Taker } from './taker.js';

export { GUEST } from './listings.js';

const CONNECT_MS = 20_000;

export interface DemoOptions extends Pick<ClientOptions, 'url' | 'ca'> {
  /** The operator's. */
  token: string;
  log(message: string): void;
}

export interface Demo {
  instruments: string[];
  stop(): Promise<void>;
}

function followPhases({ client }: Actor, securities: Security[]): void {
  client.on('report', (report) => {
    if (report.event !== 'phase') return;
    const security = securities.find(({ id }) => id === report.instrument);
    if (security) security.phase = report.phase;
  });
}

/** Lists invented instruments, and has simulated members trade them like any other member. */
export async function startDemo({ url, ca, token, log }: DemoOptions): Promise<Demo> {
  const actors: Actor[] = [];
  let stopped = false;
  const stop = async (): Promise<void> => {
    stopped = true;
    for (const actor of actors) actor.stop();
  };
  const logOn = async (token: string, reports: ClientOptions['reports']): Promise<Actor> => {
    const patience = { connectMs: CONNECT_MS, reconnectMs: Infinity };
    const actor = new Actor(await connect({ url, ca, token, reports, ...patience }), log);
    actors.push(actor);
    // Another's logon may have failed meanwhile.
    if (stopped) actor.stop();
    return actor;
  };
  try {
    const operator = await logOn(token, 'none');
    const [, ...tokens] = await admit(operator, [GUEST, BANK, FUND, BROKER, ...MAKERS]);
    const [securities, members] = await Promise.all([
      list(operator),
      Promise.all(tokens.map((own) => logOn(own, 'all'))),
    ]);
    const [bank, fund, broker, ...makers] = members as [Actor, Actor, Actor, ...Actor[]];
    const withBook = securities.filter(({ hasProvider }) => !hasProvider);

    // The operator's session would hear of every order, so a member's is used for this.
    followPhases(bank, securities);
    direct(operator, securities);
    limitGuest(operator);
    for (const member of members) answerOffBook(member, securities);
    new Bank(bank, securities).start();
    await Promise.all(makers.map((maker) => new Maker(maker, withBook).start()));
    new Taker(fund, securities, { bidsTo: 'buy', retail: false }).start();
    new Taker(broker, securities, { bidsTo: 'sell', retail: true }).start();
    quoteSpread(bank);
    dealOffBook(fund, withBook.slice(0, 2));
    return { instruments: [...securities, SPREAD].map(({ id }) => id), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
