import {
  commandOfPlain,
  issuesToken,
  NO_ANSWER,
  Rejection,
  type AddressedEvent,
  type Command,
  type EventGroup,
  type MarketEvent,
  type StoredRequestId,
} from '@parkett/schema';
import type { ControlRecord } from '../control-items.js';
import { MAX_USERS, type ClaimItem, type CommandItem, type Party } from '../items.js';
import { rejectedEvent } from '../rejected-event.js';
import { encodeKeptAnswer } from './kept-answer.js';
import { KeyStore, type RequestKey, type StoredKeys } from './key-store.js';

// A command with an idempotency key takes two steps, and each is idempotent. First the key is
// claimed in the partition that its hash picks, which is what finds a key that is used again for
// another log. Then the command goes to its own log, whose machine runs it once and keeps the answer.

export type { RequestKey };

/** A key travels as the command's `requestId`, behind a character that no member's id can have. */
const MARK = '\0';

export function keyedRequestId(key: RequestKey, serial: number): string {
  return [MARK, ...key, serial].join(' ');
}

export function hasKey(requestId: StoredRequestId): boolean {
  if (typeof requestId === 'number' || requestId === null || requestId.length === 0) {
    return false;
  }
  return typeof requestId === 'string'
    ? requestId[0] === MARK
    : requestId.bytes[requestId.start] === 0;
}

export function keyIn(requestId: StoredRequestId): RequestKey | undefined {
  return hasKey(requestId) ? (String(requestId).split(' ').slice(1, 3) as RequestKey) : undefined;
}

/**
 * What a machine says of a key: whether a claim holds, or the text of the `KeptAnswer`. It stands
 * beside `body`, which is all that a session is shown, since that text names other members.
 */
export interface KeyEvent extends AddressedEvent {
  readonly keyed: boolean | string;
  /** On a claim that holds: the key has been claimed before. */
  readonly isRepeat?: true;
}

export const KEY_REUSED = new Rejection(
  'key-reused',
  'this idempotency key was used for another command; give each new command a new key',
);

type Result = Extract<ControlRecord, { kind: 'result' }>;
/** The key of a command that has no answer yet. */
export type RunningKey = [session: number, key: RequestKey] | null;
type Chunk = { requestKeys: StoredKeys | null; running: RunningKey };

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
  private running: RunningKey = null;

  claim({ cause }: ClaimItem, nowMs: number): KeyEvent {
    const key = keyIn(cause[1])!;
    const user = cause[0] % MAX_USERS;
    const known = this.store.find(user, key[0], nowMs);
    if (known === null) {
      this.store.put(user, key, nowMs, null);
    }
    const holds = known === null || known.command === key[1];
    return { ...keyEvent('claim', holds), ...(known !== null && holds && { isRepeat: true }) };
  }

  get isRunning(): boolean {
    return this.running !== null;
  }

  /** Whether the command's key has had its answer. */
  isRepeat(party: Party, requestId: StoredRequestId, nowMs: number): boolean {
    const key = keyIn(requestId);
    return Boolean(key && this.store.find(party.session % MAX_USERS, key[0], nowMs)?.answer);
  }

  /** The answer to a repeat. Any other command is to be run, and its events given to `note`. */
  repeatOf(
    party: Party,
    requestId: StoredRequestId,
    command: Command,
    member: string,
    nowMs: number,
  ): MarketEvent | undefined {
    const known = this.recall(party, requestId, nowMs);
    if (known === undefined) {
      return undefined;
    }
    return known instanceof Rejection
      ? rejectedEvent(known, command, member)
      : keyEvent(command.op, known);
  }

  note(group: EventGroup | undefined): void {
    if (this.running !== null && group !== undefined && group.answer !== NO_ANSWER) {
      this.keep(group.timeMs, encodeKeptAnswer(group));
    }
  }

  /** Sets the running command aside, so that others can run until it is resumed. */
  suspend(): RunningKey {
    const { running } = this;
    this.running = null;
    return running;
  }

  resume(running: RunningKey): void {
    this.running = running;
  }

  /** In place of `note`, for a command that was not run. A repeat is then tried afresh. */
  abandon(): void {
    this.running = null;
  }

  /** Like `repeatOf`, for the control machine. */
  repeatedResult(party: Party, item: CommandItem, nowMs: number): Result | undefined {
    const known = this.recall(party, item[1], nowMs);
    if (known === undefined) {
      return undefined;
    }
    const { epoch } = party;
    const command = commandOfPlain(item[3]);
    const refuse = (rejection: Rejection): Result => {
      const answer = rejectedEvent(rejection, command, party.member ?? item[2]);
      return { kind: 'result', epoch, timeMs: nowMs, answer, awaited: [] };
    };
    if (known instanceof Rejection) {
      return refuse(known);
    }
    const first = JSON.parse(known) as Result;
    const { op } = command;
    if (issuesToken(command) && first.answer?.event === 'done') {
      const message =
        'this key has issued a token, which is shown only once; replace it if it is lost';
      return refuse(new Rejection('token-exists', message));
    }
    // The first time, the instrument's partition gave this answer.
    const listed = op === 'instrument' ? command.instrument : undefined;
    const answer = first.answer ?? { event: 'done', op, instrument: listed };
    return { ...first, epoch, answer };
  }

  noteResult(result: Result): void {
    if (this.running !== null) {
      this.keep(result.timeMs, JSON.stringify(result));
    }
  }

  /** Copies of the answers in which this pattern is found. `restore` takes them. */
  *answersWith(pattern: RegExp): Iterable<Chunk> {
    for (const [user, all] of this.store.snapshot()) {
      const rows = all.filter(([, , , answer]) => answer !== null && pattern.test(answer));
      if (rows.length > 0) yield { requestKeys: [user, rows], running: null };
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

  private recall(
    party: Party,
    requestId: StoredRequestId,
    nowMs: number,
  ): string | Rejection | undefined {
    const key = keyIn(requestId);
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
