import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import {
  deskOf,
  type CommandInput,
  type DeskName,
  type Report,
  type RequestId,
} from '@parkett/schema';
import { notReceived, type Answer, type Fields } from './answers.js';
import type { Identified } from './encoding.js';
import { ClientError } from './errors.js';
import { decideFates, instrumentsInDoubt } from './fates.js';
import type { ClientOptions, Position } from './options.js';
import { ReportStream } from './report-stream.js';
import { Requests, type Group } from './requests.js';
import { ClientSession } from './session.js';

const HAS_ROOM = Promise.resolve();
const EXPIRED = 'the reports that would tell have expired';

export interface ClientEvents {
  /** Every report, answers included, once and in order for each instrument. */
  report: [report: Report];
  /** The connection is lost, and with it the session's non-persistent orders and quotes. */
  disconnected: [cause: ClientError];
  /** The session is logged on, and has had all that it missed. */
  connected: [];
  /** Missed reports of that log are gone. Its open orders follow as `restated`. */
  'cursor-expired': [log: string];
  /** The client has ended. There is no error if `close` ended it. */
  close: [error: ClientError | undefined];
}

/** A session with the venue. It reconnects by itself, and loses and repeats nothing. */
export class Client extends EventEmitter<ClientEvents> {
  private readonly session: ClientSession;
  private readonly requests: Requests;
  private readonly window: number;
  private readonly streams = new Set<ReportStream>();
  private readonly probes = new Map<RequestId, DeskName>();
  /** What was on its way when a connection was lost, until its fate is decided. */
  private lost: Identified[] = [];
  private waitingForRoom: (() => void)[] = [];
  private onIdle: (() => void) | undefined;
  private flushScheduled = false;
  private closing: Promise<void> | undefined;
  private ended: { error: ClientError | undefined } | undefined;

  /** Add listeners and then call `connect`, to see the reports that `resume` brings. */
  constructor(private readonly options: ClientOptions) {
    super();
    this.window = options.window ?? 2000;
    if (typeof options.token !== 'string' || options.token === '') {
      throw new ClientError('bad-option', 'token is missing; `parkett member add` gives one');
    }
    if (!(Number.isInteger(this.window) && this.window > 0)) {
      throw new ClientError('bad-option', 'window must be a whole number above 0');
    }
    this.requests = new Requests(this.window);
    this.session = new ClientSession(options, {
      onReport: (report) => this.onReport(report),
      onCursorExpired: (log) => this.emit('cursor-expired', log),
      onReady: (complete, undecided) => this.onReady(complete, undecided),
      onDecided: (complete) => this.onDecided(complete),
      unanswered: () => instrumentsInDoubt(this.lost),
      onLost: (cause) => {
        this.lost = [...new Set([...this.lost, ...this.requests.unanswered()])];
        this.emit('disconnected', cause);
      },
      onEnd: (cause) => this.end(cause),
    });
  }

  /** Whose token it is; null for the operator's. */
  get member(): string | null {
    return this.session.member;
  }

  /** Just behind the last report that was emitted. */
  get position(): Position | undefined {
    return this.session.position;
  }

  async connect(): Promise<this> {
    await this.session.open(this.options.connectMs ?? 2000);
    return this;
  }

  /** Resolves with the direct answer, however long a failover takes. */
  send<Input extends CommandInput>(command: Input): Promise<Answer<Input['op']>> {
    return this.submit({ ...command });
  }

  order(fields: Fields<'order'>): Promise<Answer<'order'>> {
    return this.submit({ op: 'order', ...fields });
  }

  modify(fields: Fields<'modify'>): Promise<Answer<'modify'>> {
    return this.submit({ op: 'modify', ...fields });
  }

  cancel(fields: Fields<'cancel'>): Promise<Answer<'cancel'>> {
    return this.submit({ op: 'cancel', ...fields });
  }

  quote(fields: Fields<'quote'>): Promise<Answer<'quote'>> {
    return this.submit({ op: 'quote', ...fields });
  }

  massCancel(fields: Fields<'mass-cancel'> = {}): Promise<Answer<'mass-cancel'>> {
    return this.submit({ op: 'mass-cancel', ...fields });
  }

  /** Back-pressure: resolves when the window has room for another command. */
  ready(): Promise<void> {
    return this.requests.size < this.window
      ? HAS_ROOM
      : new Promise((resolve) => this.waitingForRoom.push(resolve));
  }

  /** The reports from now on, until the client ends. */
  reports(): AsyncGenerator<Report, void> {
    const stream = new ReportStream();
    this.streams.add(stream);
    if (this.ended) {
      stream.end(this.ended.error);
    }
    return stream.read(() => this.streams.delete(stream));
  }

  /** Waits for the answers to what has been sent, and logs off. */
  close(): Promise<void> {
    this.closing ??= (async () => {
      if (this.requests.size > 0) {
        await new Promise<void>((resolve) => (this.onIdle = resolve));
      }
      this.destroy();
    })();
    return this.closing;
  }

  /** Ends at once. Commands on their way fail with `outcome-unknown`. */
  destroy(): void {
    this.end(undefined);
    this.session.stop();
  }

  /** Takes a copy of the caller's command, since the caller may change its own. */
  private submit<Input extends CommandInput>(copy: Input): Promise<Answer<Input['op']>> {
    if (this.ended || this.closing) {
      const cause = this.ended?.error?.message ?? 'the client is closed';
      return Promise.reject(new ClientError('not-sent', cause));
    }
    this.scheduleFlush();
    return this.requests.add(copy) as Promise<Answer<Input['op']>>;
  }

  private onReport(report: Report): void {
    const { requestId } = report;
    if (requestId !== undefined) {
      const desk = this.probes.size > 0 ? this.probes.get(requestId) : undefined;
      if (desk !== undefined) {
        return this.onProbed(desk, report);
      }
      this.requests.answer(requestId, report);
      this.scheduleFlush();
    }
    if (this.streams.size > 0) {
      for (const stream of this.streams) stream.push(report);
    }
    this.emit('report', report);
  }

  private onReady(complete: boolean, undecided: string[]): void {
    if (!complete) {
      this.requests.failAsUnknown(EXPIRED);
    }
    this.requests.undecided = new Set(undecided);
    this.probes.clear();
    const desks = new Set(this.lost.flatMap((command) => deskOf(command) ?? []));
    desks.forEach((desk) => this.probe(desk));
    this.settleLost(undefined);
    this.emit('connected');
  }

  private onDecided(complete: boolean): void {
    if (!complete) {
      this.requests.failAsUnknown(EXPIRED, this.lostIn('undecided'));
    }
    this.settleLost('undecided');
    this.requests.undecided = new Set();
  }

  private lostIn(group: Group): Identified[] {
    return this.lost.filter((command) => this.requests.groupOf(command) === group);
  }

  /** A logon waits for no desk. A desk's answer to `sync` shows that it has nothing older to answer. */
  private probe(desk: DeskName): void {
    const requestId = `sync ${randomUUID()}`;
    this.probes.set(requestId, desk);
    this.session.link?.send([{ requestId, input: { op: 'sync', desk } }]);
  }

  private onProbed(desk: DeskName, { event, requestId }: Report): void {
    this.probes.delete(requestId!);
    if (event === 'done') {
      this.settleLost(desk);
    } else {
      this.probe(desk);
    }
  }

  /** Whatever of this group has no answer by now never took effect. */
  private settleLost(group: Group): void {
    const sent = this.lostIn(group);
    this.lost = this.lost.filter((command) => this.requests.groupOf(command) !== group);
    const isAnswered = (command: Identified): boolean => !this.requests.isOpen(command);
    for (const [command, fate] of decideFates(sent, isAnswered, this.options.resend ?? true)) {
      if (fate === 'not-received') {
        this.onReport(notReceived(command));
      } else if (fate === 'unknown') {
        this.requests.failAsUnknown('its answer was lost with the connection', [command]);
      }
    }
    const inDoubt = new Set<Group>(this.probes.values());
    if (group !== 'undecided' && this.requests.undecided.size > 0) inDoubt.add('undecided');
    this.requests.requeue(group, inDoubt);
    this.scheduleFlush();
  }

  /** All that the caller gives in one turn of the event loop leaves in one message. */
  private scheduleFlush(): void {
    if (!this.flushScheduled) {
      this.flushScheduled = true;
      process.nextTick(() => this.flush());
    }
  }

  private flush(): void {
    this.flushScheduled = false;
    const { link } = this.session;
    if (link !== undefined) {
      this.requests.sendSome(link);
    }
    if (this.waitingForRoom.length > 0 && this.requests.size < this.window) {
      this.waitingForRoom.splice(0).forEach((resolve) => resolve());
    }
    if (this.requests.size === 0) {
      this.onIdle?.();
    }
  }

  private end(error: ClientError | undefined): void {
    if (this.ended === undefined) {
      this.ended = { error };
      this.requests.failAll(error?.message ?? 'the client is closed');
      this.streams.forEach((stream) => stream.end(error));
      this.scheduleFlush();
      this.emit('close', error);
    }
  }
}

/** Logs on, and resolves when the session is ready for commands. */
export async function connect(options: ClientOptions): Promise<Client> {
  return new Client(options).connect();
}
