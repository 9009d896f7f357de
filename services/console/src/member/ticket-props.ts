import type { Side } from '@parkett/schema';
import type { Instrument } from '../market/instruments.js';
import type { ConsoleSession } from '../session/session.js';
import type { Draft } from './draft.js';

/** Only its name is known while market data is down, and that is enough to trade it. */
export type Tradable = Pick<Instrument, 'id' | 'symbol'> & Partial<Instrument>;

export interface TicketProps {
  session: ConsoleSession;
  instrument: Tradable;
  draft: Draft;
}

/** A price that was chosen in the ladder, and the side that would trade with it. */
export interface Picked {
  side: Side;
  price: string;
}

/** Short enough to read, and unlikely to meet another of the member's live ids. */
export function newId(): string {
  return `w${crypto.getRandomValues(new Uint32Array(1))[0]!.toString(36)}`;
}
