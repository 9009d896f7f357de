import type { Answer } from '@parkett/client';
import {
  HEARTBEAT_MS,
  LOGOFF_REASONS,
  SESSION_PATH,
  type CommandInput,
  type GatewayMessage,
  type Report,
  type ReportScope,
} from '@parkett/schema';
import { socketUrl } from '../lib/http.js';
import { Rejected } from '../lib/rejected.js';
import { Store } from '../lib/store.js';

const RETRY_MS = 1000;
const MAX_SILENT_BEATS = 5;

export type Accepted<Op extends CommandInput['op']> = Exclude<Answer<Op>, { event: 'rejected' }>;

export type SessionState =
  | { status: 'connecting' | 'ready' | 'lost' }
  /** No further try is made. */
  | { status: 'ended'; cause: string };

interface Waiting {
  resolve(answer: Report): void;
  reject(error: Error): void;
}

/**
 * A logon at the gateway that comes back by itself. Unlike the SDK it neither resumes nor resends:
 * a person's order should not go out long after the click, and the views ask again for their state.
 */
export class ConsoleSession {
  readonly state = new Store<SessionState>({ status: 'connecting' });
  /** Null for the operator. */
  member: string | null = null;
  user = '';
  private socket: WebSocket | undefined;
  private timer: number | undefined;
  private silentBeats = 0;
  private lastRequestId = 0;
  private readonly waiting = new Map<unknown, Waiting>();
  private readonly listeners = new Set<(report: Report) => void>();

  constructor(
    readonly token: string,
    private readonly reports: ReportScope,
  ) {
    this.connect();
  }

  get isReady(): boolean {
    return this.state.get().status === 'ready';
  }

  /** Resolves with the direct answer. A rejection throws, with the venue's message. */
  async send<Input extends CommandInput>(command: Input): Promise<Accepted<Input['op']>> {
    if (!this.isReady) {
      throw new Error('there is no connection to the gateway, so nothing was sent');
    }
    const requestId = ++this.lastRequestId;
    this.socket!.send(JSON.stringify({ ...command, requestId }));
    const answer = await new Promise<Report>((resolve, reject) =>
      this.waiting.set(requestId, { resolve, reject }),
    );
    if (answer.event === 'rejected') {
      throw new Rejected(answer.message, answer.reason);
    }
    return answer as Accepted<Input['op']>;
  }

  onReport(listener: (report: Report) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves when the session is ready or has ended, or else as lost after so many tries. */
  settled(tries = Infinity): Promise<SessionState> {
    return new Promise((resolve) => {
      const check = (): void => {
        const { status } = this.state.get();
        if (status === 'ready' || status === 'ended' || (status === 'lost' && --tries <= 0)) {
          stop();
          resolve(this.state.get());
        }
      };
      const stop = this.state.subscribe(check);
      check();
    });
  }

  end(cause = ''): void {
    this.hangUp();
    this.state.set({ status: 'ended', cause });
  }

  private connect(): void {
    const socket = new WebSocket(socketUrl(SESSION_PATH, location.href));
    const { token, reports } = this;
    const logon = { op: 'logon', token, reports, stopMoves: reports === 'all', batch: true };
    socket.onopen = () => socket.send(JSON.stringify(logon));
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      this.silentBeats = 0;
      [JSON.parse(data) as GatewayMessage].flat().forEach((message) => this.receive(message));
    };
    socket.onclose = () => this.retry();
    this.socket = socket;
    this.silentBeats = 0;
    // Beats are counted, not timed, since a browser slows the timers of a hidden tab.
    this.timer = window.setInterval(() => {
      if (++this.silentBeats > MAX_SILENT_BEATS) this.retry();
    }, HEARTBEAT_MS);
  }

  private receive(message: GatewayMessage): void {
    switch (message.event) {
      case 'logged-on':
        this.member = message.member;
        this.user = message.user;
        return;
      case 'ready':
        return this.state.set({ status: 'ready' });
      case 'logged-off':
        return LOGOFF_REASONS[message.reason].retry ? this.retry() : this.end(message.message);
      case 'heartbeat':
      case 'decided':
      case 'cursor-expired':
        return;
      default:
        this.waiting.get(message.requestId)?.resolve(message);
        this.waiting.delete(message.requestId);
        this.listeners.forEach((listener) => listener(message));
    }
  }

  private retry(): void {
    this.hangUp();
    this.timer = window.setTimeout(() => this.connect(), RETRY_MS);
    this.state.set({ status: 'lost' });
  }

  private hangUp(): void {
    clearTimeout(this.timer);
    if (this.socket) {
      this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
      this.socket.close();
    }
    const unknown = 'the connection was lost before the answer; check whether this took effect';
    this.waiting.forEach(({ reject }) => reject(new Error(unknown)));
    this.waiting.clear();
  }
}
