import {
  decodeCommand,
  encodeEvent,
  Refusal,
  type AddressedEvent,
  type MarketEvent,
  type RequestId,
} from '@parkett/schema';
import { rejection } from '../admission.js';
import type { ControlRecord } from '../control/items.js';
import { MAX_USERS } from '../control/users.js';
import {
  ANSWER,
  EVENTS,
  NO_ANSWER,
  TIME,
  type Cause,
  type CommandItem,
  type EventRecord,
  type Party,
} from '../items.js';
import { KeyStore, type RequestKey, type StoredKeys } from './key-store.js';

// A command with an idempotency key takes two steps, and each bears a repeat. First the key is
// claimed in the partition that its hash picks, which is what finds a key that is used again for
// another log. Then the command goes to its own log, whose machine runs it once and keeps the answer.

export type { RequestKey };

/** A key travels as the command's `requestId`, behind a character that no member's id can have. */
const MARK = '\0';

export function keyedRequestId(key: RequestKey, serial: number): string {
  return [MARK, ...key, serial].join(' ');
}

function keyIn(requestId: RequestId | null): RequestKey | undefined {
  const isKeyed = typeof requestId === 'string' && requestId[0] === MARK;
  return isKeyed ? (requestId.split(' ').slice(1, 3) as RequestKey) : undefined;
}

export interface ClaimItem {
  kind: 'claim';
  /** Its `requestId` holds the key. */
  cause: Cause;
}

/**
 * What a machine says of a key: whether a claim holds, or the first `EventRecord` as JSON. It stands
 * beside `body`, which is all that a session is shown, since that record names other members.
 */
export interface KeyEvent extends AddressedEvent {
  readonly keyed: boolean | string;
}

export const KEY_REUSED = new Refusal(
  'key-reused',
  'this idempotency key was used for another command; give each new command a new key',
);

/** Of a longer record, only the direct answer is kept. */
const MAX_RECORD_LENGTH = 256 * 1024;

type Result = Extract<ControlRecord, { kind: 'result' }>;
type Running = [session: number, key: RequestKey] | null;
type Chunk = { requestKeys: StoredKeys | null; running: Running };

function keyEvent(op: string, keyed: KeyEvent['keyed']): KeyEvent {
  const body = { event: 'done', op } as unknown as KeyEvent['body'];
  return { event: 'addressed', body, to: [], askerOnly: true, keyed };
}

export function isKeyEvent(event: MarketEvent): event is KeyEvent {
  return event.event === 'addressed' && 'keyed' in event;
}

/** The part of a machine's state that makes it run a command with a key only once. */
export class RequestKeys {
  private readonly store = new KeyStore();
  /** The command that has no answer yet. At a desk, that can last for several entries. */
  private running: Running = null;

  claim({ cause }: ClaimItem, nowMs: number): EventRecord {
    const key = keyIn(cause[1])!;
    const user = cause[0] % MAX_USERS;
    const known = this.store.find(user, key[0], nowMs);
    if (known === null) {
      this.store.put(user, key, nowMs, null);
    }
    const holds = known === null || known.command === key[1];
    return [nowMs, ...cause, NO_ANSWER, [encodeEvent(keyEvent('claim', holds))]];
  }

  /** The answer to a repeat. Any other command is to be run, and its record given to `note`. */
  repeatOf(party: Party, item: CommandItem, nowMs: number): EventRecord | undefined {
    const known = this.recall(party, item, nowMs);
    if (known === undefined) {
      return undefined;
    }
    const command = decodeCommand(item[3]);
    const event =
      known instanceof Refusal
        ? rejection(known, command, party.member ?? item[2])
        : keyEvent(command.op, known);
    return [nowMs, party.session, item[1], 0, [encodeEvent(event)]];
  }

  note(record: EventRecord | undefined): void {
    if (this.running !== null && record !== undefined && record[ANSWER] !== NO_ANSWER) {
      const whole = JSON.stringify(record);
      const short = [...record.slice(0, ANSWER), 0, [record[EVENTS][record[ANSWER]]]];
      this.keep(record[TIME], whole.length > MAX_RECORD_LENGTH ? JSON.stringify(short) : whole);
    }
  }

  /** In place of `note`, for a command that was not run. A repeat is then tried afresh. */
  abandon(): void {
    this.running = null;
  }

  /** Like `repeatOf`, for the control machine. */
  repeatedResult(party: Party, item: CommandItem, nowMs: number): Result | undefined {
    const known = this.recall(party, item, nowMs);
    if (known === undefined) {
      return undefined;
    }
    const { epoch } = party;
    const command = decodeCommand(item[3]);
    const refuse = (refusal: Refusal): Result => {
      const answer = encodeEvent(rejection(refusal, command, party.member ?? item[2]));
      return { kind: 'result', epoch, timeMs: nowMs, answer, awaited: [] };
    };
    if (known instanceof Refusal) {
      return refuse(known);
    }
    const first = JSON.parse(known) as Result;
    const { op } = command;
    const done = encodeEvent({ event: 'done', op });
    if (
      op === 'token' &&
      !command.revoke &&
      JSON.stringify(first.answer) === JSON.stringify(done)
    ) {
      const message =
        'this key has issued a token, which is shown only once; replace it if it is lost';
      return refuse(new Refusal('token-exists', message));
    }
    // The first time, the instrument's partition gave this answer.
    const listed = op === 'instrument' ? command.instrument : undefined;
    const answer = first.answer ?? encodeEvent({ event: 'done', op, instrument: listed });
    return { ...first, epoch, answer };
  }

  noteResult(result: Result): void {
    if (this.running !== null) {
      this.keep(result.timeMs, JSON.stringify(result));
    }
  }

  /** There is no chunk while no key has been used. */
  *snapshot(): Iterable<Chunk> {
    const { running } = this;
    if (running !== null) {
      yield { requestKeys: null, running };
    }
    for (const requestKeys of this.store.snapshot()) {
      yield { requestKeys, running };
    }
  }

  /** False if the chunk is another part's. */
  restore(chunk: unknown): boolean {
    const { requestKeys, running } = (chunk ?? {}) as Partial<Chunk>;
    if (requestKeys === undefined) {
      return false;
    }
    this.running = running ?? null;
    if (requestKeys !== null) {
      this.store.restore(requestKeys);
    }
    return true;
  }

  private recall(party: Party, item: CommandItem, nowMs: number): string | Refusal | undefined {
    const key = keyIn(item[1]);
    if (key === undefined) {
      return undefined;
    }
    const known = this.store.find(party.session % MAX_USERS, key[0], nowMs);
    if (known !== null && known.command !== key[1]) {
      return KEY_REUSED;
    }
    this.running = known?.answer ? null : [party.session, key];
    return known?.answer ?? undefined;
  }

  private keep(nowMs: number, answer: string): void {
    const [session, key] = this.running!;
    this.running = null;
    this.store.put(session % MAX_USERS, key, nowMs, answer);
  }
}
