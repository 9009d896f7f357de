import { randomInt } from 'node:crypto';
import {
  deskOf,
  idSchema,
  MAX_COMMANDS_PER_MESSAGE,
  MAX_ID_LENGTH,
  type CommandInput,
  type DeskName,
  type Report,
  type RequestId,
  RequestTable,
  type Tabled,
} from '@parkett/schema';
import type { ReadBack } from './command-encoder.js';
import { identify, type Identified, type Outgoing } from './encoding.js';
import { ClientError } from './errors.js';
import { goesAlone, instrumentOf, spansInstruments } from './fates.js';
import type { Link } from './link.js';
import { SentRuns, type Resolve } from './sent-runs.js';

/** Past this, a caller that never waits for `ready()` gets an error instead of using up memory. */
const MAX_QUEUED = 1_000_000;
/** Fewer commands are not worth a run. */
const MIN_RUN = 16;

/** Commands whose fates are learnt together: a desk's, those of undecided instruments, or all others. */
export type Group = DeskName | 'undecided' | undefined;

// To be small, a request has no executor of its own, and no `reject`: `resolve` can fail it too.
const kept: { resolve: Resolve } = { resolve: () => {} };

function keepResolve(resolve: Resolve): void {
  kept.resolve = resolve;
}

function notSent(cause: string): Promise<never> {
  return Promise.reject(new ClientError('not-sent', cause));
}

/**
 * A class, because after one burst V8 would put all objects of a literal among the long-lived ones,
 * where each would keep its answer in memory until a full collection.
 */
class Request implements Tabled, Outgoing {
  sent = false;
  private identified: Identified | undefined;

  constructor(
    readonly requestId: RequestId,
    readonly number: number,
    readonly input: CommandInput,
    readonly resolve: Resolve,
  ) {}

  /** Made only when a connection is lost, since the copy would be a good part of an order's cost. */
  get command(): Identified {
    return (this.identified ??= identify(this));
  }
}

function isRequestId(value: unknown): boolean {
  return typeof value === 'string'
    ? idSchema.safeParse(value).success
    : Number.isSafeInteger(value);
}

/** The commands that have no answer yet, in the order in which they were given. */
export class Requests {
  private readonly open: RequestTable<Request>;
  /** The open ones that are not in that table. */
  private readonly runs = new SentRuns();
  private added = 0;
  private unsent: Request[] = [];
  private nextUnsent = 0;
  private inFlight = 0;
  /** Groups whose new commands wait, until it is known what became of the older ones. */
  private inDoubt = new Set<Group>();
  /** Instruments whose partition was behind at the last logon. */
  undecided = new Set<unknown>();
  /** Counts down from anywhere, to stay clear of callers' ids and those of an earlier process. */
  private lastId = -randomInt(2 ** 30) | 0;
  private lastRunId = Infinity;
  /** A command that must have its answer before another is sent. */
  private alone: Request | undefined;

  constructor(private readonly window: number) {
    this.open = new RequestTable(window);
  }

  get size(): number {
    return this.open.size + this.runs.size;
  }

  get hasUnsent(): boolean {
    return this.nextUnsent < this.unsent.length;
  }

  private get isHeldUp(): boolean {
    return this.alone !== undefined && this.alone.sent && this.isOpen(this.alone.command);
  }

  groupOf(command: CommandInput): Group {
    return deskOf(command) ?? (this.undecided.has(instrumentOf(command)) ? 'undecided' : undefined);
  }

  isOpen(command: Identified): boolean {
    return this.open.get(command.requestId)?.command === command;
  }

  add(command: CommandInput): Promise<Report> {
    const requestId = command.requestId ?? --this.lastId;
    // The gateway could not repeat a bad id, so the answer would never find its promise.
    if (!isRequestId(requestId) || this.isInUse(requestId)) {
      const rule = `an integer, or text of up to ${MAX_ID_LENGTH} characters`;
      return notSent(`requestId must be ${rule}, and not be in use`);
    }
    if (this.size >= MAX_QUEUED) {
      return notSent(`${MAX_QUEUED} commands wait; await client.ready()`);
    }
    const answer = new Promise(keepResolve);
    const request = new Request(requestId, this.added++, command, kept.resolve);
    this.open.add(request);
    if (this.inDoubt.size === 0 || !this.inDoubt.has(this.groupOf(command))) {
      this.unsent.push(request);
    }
    return answer;
  }

  /** Hands over as many commands as the window has room for. */
  sendSome(link: Link): void {
    if (!this.hasUnsent) return;
    while (this.hasUnsent && this.inFlight < this.window && !this.isHeldUp) {
      const count = Math.min(this.window - this.inFlight, MAX_COMMANDS_PER_MESSAGE);
      const batch = this.unsent.slice(this.nextUnsent, this.nextUnsent + count);
      // A mass cancel must not overtake an order that may have to be sent again.
      const wide =
        this.undecided.size > 0 ? batch.findIndex(({ input }) => spansInstruments(input)) : -1;
      if (wide === 0) break;
      if (wide > 0) batch.length = wide;
      const end = batch.findIndex(({ input }) => goesAlone(input));
      if (end >= 0) {
        this.alone = batch[end];
        batch.length = end + 1;
      }
      this.nextUnsent += batch.length;
      this.sendBatch(batch, link);
    }
    if (this.nextUnsent * 2 >= this.unsent.length) {
      this.unsent = this.unsent.slice(this.nextUnsent);
      this.nextUnsent = 0;
    }
  }

  answer(requestId: RequestId, answer: Report): void {
    const resolve = typeof requestId === 'number' ? this.runs.take(requestId) : undefined;
    if (resolve) {
      this.inFlight--;
      return resolve(answer);
    }
    const request = this.open.get(requestId);
    if (request?.sent) {
      this.inFlight--;
      this.open.remove(request);
      request.resolve(answer);
    }
  }

  /** The commands that were sent and not answered. */
  unanswered(): Identified[] {
    return this.all()
      .filter(({ sent }) => sent)
      .map(({ command }) => command);
  }

  /** Puts the open commands of a group back into the queue. Those in doubt stay out. */
  requeue(group: Group, inDoubt: Set<Group>): void {
    const open = this.all();
    open.filter(({ input }) => this.groupOf(input) === group).forEach((one) => (one.sent = false));
    this.inDoubt = inDoubt;
    this.unsent = open.filter(({ sent, input }) => !sent && !inDoubt.has(this.groupOf(input)));
    this.nextUnsent = 0;
    this.inFlight = open.filter(({ sent }) => sent).length;
  }

  failAsUnknown(cause: string, commands = this.unanswered()): void {
    for (const { requestId } of commands) {
      const message = `the command may or may not have taken effect: ${cause}`;
      this.fail(requestId, new ClientError('outcome-unknown', message));
    }
  }

  failAll(cause: string): void {
    this.failAsUnknown(cause);
    for (const { requestId } of this.all()) {
      this.fail(requestId, new ClientError('not-sent', cause));
    }
    this.requeue(undefined, new Set());
  }

  private isInUse(id: RequestId): boolean {
    if (this.open.get(id)) return true;
    return typeof id === 'number' && id >= this.lastRunId && this.runs.has(id);
  }

  /** Oldest first. The commands of runs become requests again. */
  private all(): Request[] {
    for (const { firstId, firstNumber, resolves, commands } of this.runs.takeAll()) {
      for (const [index, command] of commands().entries()) {
        const resolve = resolves[index];
        if (resolve === undefined) continue;
        const request = new Request(firstId - index, firstNumber + index, command, resolve);
        request.sent = true;
        this.open.add(request);
      }
    }
    return this.open.all();
  }

  private fail(requestId: RequestId, error: ClientError): void {
    const request = this.open.get(requestId);
    if (request) {
      this.open.remove(request);
      request.resolve(Promise.reject(error));
    }
  }

  /** Halves a batch that can't be sent, so that one bad command fails alone. */
  private sendBatch(batch: Request[], link: Link): void {
    const outcome = link.send(batch);
    if (typeof outcome !== 'string') {
      for (const request of batch) request.sent = true;
      this.inFlight += batch.length;
      if (outcome !== undefined && batch.length >= MIN_RUN) this.keepAsRun(batch, outcome);
    } else if (batch.length === 1) {
      this.fail(batch[0]!.requestId, new ClientError('not-sent', outcome));
    } else {
      this.sendBatch(batch.slice(0, batch.length >> 1), link);
      this.sendBatch(batch.slice(batch.length >> 1), link);
    }
  }

  private keepAsRun(batch: Request[], commands: ReadBack): void {
    const { requestId: firstId, number: firstNumber } = batch[0]!;
    // Commands that are sent again, and ids of the caller's, could put the runs out of order.
    if (typeof firstId !== 'number' || firstId >= this.lastRunId) return;
    const isInTurn = ({ requestId, number, input }: Request, index: number): boolean =>
      requestId === firstId - index &&
      number === firstNumber + index &&
      input.requestId === undefined;
    if (!batch.every(isInTurn)) return;
    for (const request of batch) this.open.remove(request);
    const resolves = batch.map(({ resolve }) => resolve);
    this.runs.add({ firstId, firstNumber, resolves, open: batch.length, commands });
    this.lastRunId = firstId - batch.length + 1;
  }
}
