import { setTimeout as sleep } from 'node:timers/promises';
import type { ConnectionOptions } from 'node:tls';
import {
  logOfCursor,
  LOGOFF_REASONS,
  type GatewayMessage,
  type LogoffReason,
  type Logon,
  type Report,
} from '@parkett/schema';
import { ClientError } from './errors.js';
import { Link } from './link.js';
import { socketUrls, type ClientOptions, type Position } from './options.js';
import { trusting } from './trust.js';

const MIN_RETRY_MS = 20;
const MAX_RETRY_MS = 500;

export interface SessionListener {
  onReport(report: Report): void;
  onCursorExpired(log: string): void;
  /** All missed reports have come, unless `complete` is false. */
  onReady(complete: boolean, undecided: string[]): void;
  /** The same for the instruments that were undecided. */
  onDecided(complete: boolean): void;
  /** The instruments of the commands that are in doubt, if a list of instruments covers them all. */
  unanswered(): string[] | undefined;
  onLost(cause: ClientError): void;
  /** No further try will be made. */
  onEnd(cause: ClientError): void;
}

/** Keeps one session logged on, across connections and gateways, and tracks its cursors. */
export class ClientSession {
  member: string | null = null;
  /** Set while the session is ready for commands. */
  link: Link | undefined;
  private lastAttempt = 0;
  private latestLink: Link | undefined;
  private number: number | undefined;
  private readonly cursors = new Map<string, string>();
  private readonly urls: string[];
  private readonly tls: ConnectionOptions;
  private urlIndex = 0;
  private complete = true;
  private wasReady = false;
  private stopped = false;

  constructor(
    private readonly options: ClientOptions,
    private readonly listener: SessionListener,
  ) {
    this.urls = socketUrls(options.url);
    this.tls = trusting(options.ca);
    this.number = options.resume?.session;
    options.resume?.cursors.forEach((cursor) => this.advance(cursor));
  }

  get position(): Position | undefined {
    const { number: session } = this;
    return session === undefined ? undefined : { session, cursors: [...this.cursors.values()] };
  }

  /** Tries the gateways in turn. Each gets one try, however short the time is. */
  async open(patienceMs: number): Promise<void> {
    const deadlineMs = Date.now() + patienceMs;
    for (let tries = 1; ; tries++) {
      const failure = this.stopped ? closed() : await this.tryNext();
      if (failure === undefined) {
        return;
      }
      const outOfTime = tries >= this.urls.length && Date.now() >= deadlineMs;
      if (this.stopped || outOfTime || !mayRetry(failure)) {
        this.listener.onEnd(failure);
        throw failure;
      }
      await sleep(Math.min(MIN_RETRY_MS * tries, MAX_RETRY_MS));
    }
  }

  stop(): void {
    this.stopped = true;
    this.latestLink?.end(closed());
  }

  /** Resolves when the session is ready, or with the cause of the failure. */
  private tryNext(): Promise<ClientError | undefined> {
    const { token, reports, stopMoves, encoding } = this.options;
    // Starting from the time lets another process take the session over.
    const attempt = (this.lastAttempt = Math.max(this.lastAttempt + 1, Date.now()));
    const logon: Logon = {
      op: 'logon',
      token,
      attempt,
      reports,
      // A gateway of the first release refuses a field that it does not know.
      ...(stopMoves && { stopMoves }),
      batch: true,
      records: true,
      ...this.position,
      // What an earlier process has left unanswered is not known here.
      unanswered: this.wasReady ? this.listener.unanswered() : undefined,
    };
    const url = this.urls[this.urlIndex++ % this.urls.length]!;
    return new Promise((resolve) => {
      this.latestLink = new Link(url, this.tls, logon, encoding, {
        onMessage: (message, log) => {
          this.receive(message, log);
          if (message.event === 'ready') {
            resolve(undefined);
          }
        },
        onEnd: (cause) => (this.link === undefined ? resolve(cause) : this.reconnect(cause)),
      });
    });
  }

  private reconnect(cause: ClientError): void {
    this.link = undefined;
    if (cause.code === 'reset') {
      this.number = undefined;
      this.cursors.clear();
    }
    if (this.stopped || !mayRetry(cause)) {
      return this.listener.onEnd(cause);
    }
    this.listener.onLost(cause);
    // The listener hears of a failure through `onEnd`.
    this.open(this.options.reconnectMs ?? 60_000).catch(() => {});
  }

  private receive(message: GatewayMessage, log: string | undefined): void {
    switch (message.event) {
      case 'logged-on':
        this.number = message.session;
        this.member = message.member;
        return;
      case 'heartbeat':
        return message.cursors.forEach((cursor) => this.advance(cursor));
      case 'ready':
        message.cursors.forEach((cursor) => this.advance(cursor));
        this.link = this.latestLink;
        this.wasReady = true;
        this.listener.onReady(this.complete, message.undecided ?? []);
        this.complete = true;
        return;
      case 'decided':
        this.listener.onDecided(this.complete);
        this.complete = true;
        return;
      case 'cursor-expired':
        this.complete = false;
        return this.listener.onCursorExpired(message.log);
      case 'logged-off':
        return;
      default:
        if (message.cursor !== undefined) {
          this.advance(message.cursor, log);
        }
        this.listener.onReport(message);
    }
  }

  private advance(cursor: string, log = logOfCursor(cursor)): void {
    this.cursors.set(log, cursor);
  }
}

function closed(): ClientError {
  return new ClientError('not-sent', 'the client is closed');
}

function mayRetry({ code }: ClientError): boolean {
  return !Object.hasOwn(LOGOFF_REASONS, code) || LOGOFF_REASONS[code as LogoffReason].retry;
}
