import type { Listings } from '@parkett/reference';
import type { Report } from '@parkett/schema';
import type { Note } from './note.js';
import type { FixOutbox } from './outbox/outbox.js';
import type { FixOrderStore } from './store/order-store.js';
import { render } from './wire/encode.js';
import type { Message } from './wire/message.js';

/** The part of a session that the handlers of application messages may use. */
export interface HandlerContext {
  readonly outbox: FixOutbox;
  readonly orders: FixOrderStore;
  readonly user: string;
  readonly isDropCopy: boolean;
  /** Whether the Logon asked for tags that FIX 4.4 has not. */
  readonly extended: boolean;
  readonly listings: Pick<
    Listings,
    'find' | 'findListed' | 'withSecurityId' | 'strategiesOf' | 'all'
  >;
  /** That of the venue's last restore, or 0. */
  readonly idFloor: number;
  /** By instrument: the id of a provider's quote that has prices only, and so is no order. */
  readonly bareQuotes: Map<string, string | undefined>;
  marketMs(): number;
  /** Sends commands to the venue. Their answers come with the note. */
  submit(note: Note, commands: object[]): void;
  /** Gives the answer to a query. Only a task that is held may ask. */
  ask(query: object): Promise<Report>;
  /** Takes no further message until the task is done. */
  hold(task: Promise<void>): void;
}

export type Handlers = Record<string, (message: Message) => void>;

export const BUSINESS_REJECT = {
  other: 0,
  unknownSecurity: 2,
  unsupportedType: 3,
  unavailable: 4,
  missingField: 5,
  notAuthorized: 6,
} as const;

export function rejectBusiness(
  { outbox }: HandlerContext,
  {
    number,
    type,
    id,
    route = '',
  }: { number: number; type: string; id?: string | undefined; route?: string },
  reason: keyof typeof BUSINESS_REJECT,
  text: string,
): void {
  const fields = render({
    RefSeqNum: number,
    RefMsgType: type,
    BusinessRejectRefID: id,
    BusinessRejectReason: BUSINESS_REJECT[reason],
    Text: text,
  });
  outbox.send('j', route + fields);
}
