import type { Socket } from 'node:net';
import { every, sleep } from '@parkett/log';
import {
  HEARTBEAT_MS,
  LOGOFF_REASONS,
  RECORDS_MARK,
  Rejection,
  type GatewayMessage,
  type LogoffReason,
} from '@parkett/schema';
import type { WebSocket } from 'ws';
import { decodeCommands, encodeMessage } from '../codec/codec.js';
import { CommandRecords } from '../codec/command-records.js';
import type { Gateway } from '../session/gateway.js';
import type { OutputReader } from '../session/output-reader.js';
import type { Peer } from '../session/peer.js';
import type { Session } from '../session/session.js';
import type { Share } from '../session/viewer.js';
import { parseLogon } from './logon.js';
import { ReportRecords } from './report-records.js';

/** Past this, its reports wait in the session's backlog, where they take less room. */
const CONGESTED_BYTES = 64 * 1024;
const MAX_EVENTS_PER_MESSAGE = 500;
const MAX_SILENT_BEATS = 15;
const POLICY_VIOLATION = 1008;

/** One WebSocket: its encoding, its logon, its heartbeats and its bounded output. */
export class Connection implements Peer {
  readonly mayLag = true;
  /** The socket is asked only after a write, and until it has room again. */
  private wasCongested = false;
  private session: Session | undefined;
  private binary = false;
  private batch = false;
  private msgpackrRecords = false;
  /** Set if the session speaks in records. It then takes the place of `outgoing`. */
  private records: ReportRecords | undefined;
  private outgoing: GatewayMessage[] = [];
  private waiting = 0;
  private silentBeats = 0;
  private loggedOn = false;
  private closed = false;

  constructor(
    private readonly socket: WebSocket,
    private readonly stream: Socket,
    private readonly gateway: Gateway,
  ) {
    const { clock } = gateway.context;
    const stopBeating = every(clock, HEARTBEAT_MS, () => this.beat());
    const { logonTimeoutMs } = gateway.settings;
    const cancelDeadline = clock.after(logonTimeoutMs, () => {
      if (this.session === undefined) {
        this.close('logon-timeout', `no logon came within ${logonTimeoutMs / 1000} s`);
      }
    });
    socket.on('message', (data, binary) => this.receive(data as Buffer, binary));
    socket.on('pong', () => (this.silentBeats = 0));
    // The library has already closed the socket with the right code, 1009 for an oversized message.
    socket.on('error', () => this.end());
    socket.on('close', () => {
      stopBeating();
      cancelDeadline();
      this.end();
    });
  }

  get takesRecords(): boolean {
    return this.records !== undefined;
  }

  get unsentBytes(): number {
    return this.socket.bufferedAmount;
  }

  get isCongested(): boolean {
    return (this.wasCongested &&= this.unsentBytes > CONGESTED_BYTES);
  }

  send(message: GatewayMessage): void {
    if (this.closed) {
      return;
    }
    this.loggedOn ||= message.event === 'logged-on';
    this.gather(message);
    this.onGathered();
  }

  sendRecord(events: OutputReader, share: Share, own: boolean): void {
    if (!this.closed) {
      this.records!.addEvent(events, share, own);
      this.waiting++;
      this.onGathered();
    }
  }

  close(reason: LogoffReason, message: string = LOGOFF_REASONS[reason].meaning): void {
    if (!this.closed) {
      this.gather({ event: 'logged-off', reason, message });
      this.write();
      this.socket.resume();
      this.socket.close(POLICY_VIOLATION, reason);
      if (!this.loggedOn) {
        // A stranger that never answers the close must not keep a place among the connections.
        this.stream.destroySoon();
      }
      this.gateway.metrics.logoffs.inc({ reason });
      this.end();
    }
  }

  cut(): void {
    this.socket.terminate();
    this.end();
  }

  setReading(reading: boolean): void {
    if (reading && this.socket.isPaused) {
      this.socket.resume();
    } else if (!reading && !this.closed) {
      this.socket.pause();
    }
  }

  async drained(): Promise<void> {
    this.flush();
    while (this.stream.writableNeedDrain && !this.closed) {
      await sleep(this.gateway.context.clock, 5);
    }
  }

  private end(): void {
    this.closed = true;
    this.outgoing = [];
    this.waiting = 0;
    this.session?.disconnect();
  }

  private receive(data: Buffer, binary: boolean): void {
    if (this.closed) {
      return;
    }
    this.silentBeats = 0;
    if (binary && data[0] === RECORDS_MARK && this.takesRecords) {
      return this.session!.intake.push([CommandRecords.of(data)]);
    }
    const commands = decodeCommands(data, binary);
    if (this.session === undefined) {
      this.binary = binary;
      this.logOn(commands);
    } else {
      this.session.intake.push(commands instanceof Rejection ? [commands] : commands);
    }
  }

  private logOn(commands: unknown[] | Rejection): void {
    if (commands instanceof Rejection) {
      return this.close('bad-logon', commands.message);
    }
    const logon = parseLogon(commands[0]);
    if (typeof logon === 'string') {
      return this.close('bad-logon', logon);
    }
    this.batch = logon.batch ?? false;
    this.msgpackrRecords = logon.records ?? false;
    this.records = logon.layout === undefined ? undefined : new ReportRecords();
    this.session = this.gateway.logOn(this, logon, this.stream.remoteAddress);
    this.session.intake.push(commands.slice(1));
  }

  private gather(message: GatewayMessage): void {
    if (this.records) {
      this.records.addMessage(message);
    } else {
      this.outgoing.push(message);
    }
    this.waiting++;
  }

  private onGathered(): void {
    if (this.waiting === 1) {
      process.nextTick(() => this.flush());
    } else if (this.waiting === MAX_EVENTS_PER_MESSAGE) {
      this.flush();
    }
  }

  private flush(): void {
    this.write();
    this.wasCongested = true;
  }

  private write(): void {
    if (this.waiting === 0) {
      return;
    }
    this.waiting = 0;
    if (this.records) {
      return this.socket.send(this.records.take());
    }
    const messages = this.outgoing;
    this.outgoing = [];
    // Corked, all the messages leave in one system call.
    this.stream.cork();
    for (const message of this.batch ? [messages] : messages) {
      this.socket.send(encodeMessage(message, this.binary, this.msgpackrRecords));
    }
    this.stream.uncork();
  }

  private beat(): void {
    if (this.session === undefined) {
      return;
    }
    if (!this.socket.isPaused && ++this.silentBeats > MAX_SILENT_BEATS) {
      this.close('silent');
    } else if (!this.closed) {
      this.send({ event: 'heartbeat', cursors: this.session.cursors() });
      this.socket.ping();
    }
  }
}
