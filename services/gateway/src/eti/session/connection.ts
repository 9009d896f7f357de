import type { Socket } from 'node:net';
import { every, marketTimeMs, messageOf, sleep } from '@parkett/log';
import { partitionLogs } from '@parkett/machine';
import { etiSessionOf, GATEWAY_TIMEOUT_MS, type User } from '@parkett/reference';
import {
  LOGOFF_REASONS,
  Rejection,
  type GatewayMessage,
  type LogoffReason,
  type Report,
} from '@parkett/schema';
import { ETI, MessageReader, OTHER_ETI_REQUESTS } from '@parkett/t7';
import type { Gateway } from '../../session/gateway.js';
import type { OutputReader } from '../../session/output-reader.js';
import type { Peer } from '../../session/peer.js';
import type { Session } from '../../session/session.js';
import { responseHeader } from '../reports/channel.js';
import type { EtiLayout, EtiMessage, Request } from '../request.js';
import { Application, THROTTLE_DISCONNECT_LIMIT } from './application.js';
import { authenticate, type Origin } from './credentials.js';
import { Line, type LineReader } from './line.js';
import type { PasswordKey } from './password-key.js';
import { REJECT_CODES, rejectFields } from './rejects.js';

const VERSION = '14.1';
const LAYOUTS = new Map<number, EtiLayout>(Object.values(ETI).map((layout) => [layout.id, layout]));
/** Where every request has them. A heartbeat ends before. */
const TEMPLATE_AT = 4;
const NUMBER_AT = 16;
const USER_AT = 20;
const REQUEST_HEADER_BYTES = 24;
const NO_USER = 0xffff_ffff;

const HEARTBEAT_MS = { usual: 30_000, least: 100, most: 60_000 };
const MAX_SILENT_BEATS = 3;
const TICK_MS = 1000;
/** A member that reconnects at once can be ahead of the news that its last connection, or its gateway, has gone. */
const HANDOVER_MS = GATEWAY_TIMEOUT_MS + 1000;
const LOOK_MS = 10;
/** MarketID and TradSesMode: Xetra's model, in a simulation. */
const MARKET = {
  MarketID: 3,
  TradSesMode: 2,
  DefaultCstmApplVerID: VERSION,
  DefaultCstmApplVerSubID: 'C0001',
};

/** ETI's session layer on one connection: the logon, sequence numbers, heartbeats and the logout. */
export class Connection implements Peer, LineReader {
  readonly protocol = 'eti';
  readonly mayLag = true;
  private readonly line: Line;
  private readonly origin: Origin;
  private readonly timers: (() => void)[];
  private expected = 1;
  private logon:
    { request: Request; user?: User; heartbeatMs: number; publicKey?: string } | undefined;
  private session: Session | undefined;
  private application: Application | undefined;

  /** `turnedAway` says why the connection is one too many, if it is. */
  constructor(
    socket: Socket,
    private readonly gateway: Gateway,
    key: PasswordKey,
    private readonly turnedAway: string | undefined,
  ) {
    const { clock } = gateway.context;
    const { logonTimeoutMs } = gateway.settings;
    this.line = new Line(socket, clock, this);
    this.origin = { gateway, key, address: this.line.address };
    this.timers = [
      clock.after(logonTimeoutMs, () => {
        if (!this.logon)
          this.close('logon-timeout', `no logon came within ${logonTimeoutMs / 1000} s`);
      }),
    ];
  }

  get isCongested(): boolean {
    return this.line.isCongested;
  }

  get unsentBytes(): number {
    return this.line.unsentBytes;
  }

  onMessage(bytes: Buffer, view: DataView, start: number, size: number): void {
    const template = view.getUint16(start + TEMPLATE_AT, true);
    if (template === ETI.Heartbeat.id && size === ETI.Heartbeat.size) return;
    if (size < REQUEST_HEADER_BYTES) return this.onBadLength(size);
    const layout = LAYOUTS.get(template);
    const userId = view.getUint32(start + USER_AT, true);
    const request: Request = {
      layout: layout ?? ETI.Reject,
      number: view.getUint32(start + NUMBER_AT, true),
      timeUs: 1000 * (this.gateway.context.clock.market?.nowMs() ?? this.line.heardMs),
      userId: userId === NO_USER ? undefined : userId,
      // With these from the start, all requests have one shape.
      requestId: 0,
      clOrdId: undefined,
      origClOrdId: undefined,
      order: undefined,
    };
    const message = layout?.fields.has('NetworkMsgID')
      ? new MessageReader(layout, bytes, view, start)
      : undefined;
    const due = message && (size < layout!.size ? layout!.size : message.size);
    if (message && size !== due)
      return this.end(request, `BodyLen of this ${layout!.name} must be ${due}, not ${size}`);
    if (request.number !== this.expected)
      return this.end(request, `MsgSeqNum must be ${this.expected}, not ${request.number}`);
    this.expected++;
    try {
      this.take(template, message, request);
    } catch (error) {
      this.fail(error);
    }
  }

  onRead(): void {
    this.application?.flush();
  }

  onBadLength(size: number): void {
    const request = {
      layout: ETI.Reject,
      number: this.expected,
      timeUs: this.nowUs,
      userId: undefined,
      requestId: 0,
    };
    this.end(
      request,
      `BodyLen ${size} is that of no request; it counts the whole message, in a multiple of 8 bytes`,
    );
  }

  onClosed(): void {
    this.timers.forEach((cancel) => cancel());
    this.session?.disconnect();
  }

  send(message: GatewayMessage): void {
    if (message.event === 'ready') this.open();
    else if ('requestId' in message) this.application?.takeAnswer(message as Report);
  }

  takeEvent(events: OutputReader): void {
    try {
      this.application?.takeEvent(events);
    } catch (error) {
      this.fail(error);
    }
  }

  get takeSpecialistNote(): Peer['takeSpecialistNote'] {
    const stream = this.application?.specialistStream;
    if (stream === undefined) return undefined;
    return (notes) => {
      try {
        stream.take(notes);
      } catch (error) {
        this.fail(error);
      }
    };
  }

  close(reason: LogoffReason, text: string = LOGOFF_REASONS[reason].meaning): void {
    if (this.line.isClosed) return;
    if (this.logon && !this.application) {
      const isLasting = reason !== 'unavailable' && reason !== 'fault';
      return this.refuseLogon(
        new Rejection(isLasting ? 'not-permitted' : 'unavailable', text),
        reason,
      );
    }
    this.line.writer.add(ETI.ForcedLogoutNotification, {
      SendingTime: this.nowUs,
      VarText: `${reason}: ${text}`,
    });
    this.hangUp(reason);
  }

  cut(): void {
    this.line.close();
  }

  setReading(reading: boolean): void {
    this.line.setPaused('intake', !reading);
  }

  drained(): Promise<void> {
    return this.line.drained();
  }

  private get nowUs(): number {
    return 1000 * marketTimeMs(this.gateway.context.clock);
  }

  private take(template: number, message: EtiMessage | undefined, request: Request): void {
    const { application } = this;
    const layout = message?.layout;
    const isLogon = layout === ETI.LogonRequest || layout === ETI.LogonRequestEncrypted;
    if (application === undefined) {
      if (!isLogon)
        return this.end(
          request,
          'the first request must be a LogonRequest',
          REJECT_CODES.validation,
        );
      this.line.setPaused('request', true);
      this.logOn(message!, request).catch((error: unknown) =>
        error instanceof Rejection ? this.refuseLogon(error, 'bad-logon') : this.fail(error),
      );
    } else if (layout === ETI.LogoutRequest) {
      this.line.setPaused('request', true);
      void application.idle().then(() => {
        this.line.writer.add(ETI.LogoutResponse, responseHeader(request, this.nowUs));
        this.line.close();
      });
    } else if (isLogon) {
      request.rejectCode = REJECT_CODES.loggedOn;
      application.refuse(
        request,
        new Rejection('not-permitted', 'the session is logged on already'),
      );
    } else if (layout && application.takes(layout)) {
      application.receive(message!, request);
    } else {
      const name = OTHER_ETI_REQUESTS[template];
      const text = name
        ? `${name} (TemplateID ${template}) is not supported`
        : `no request has the TemplateID ${template}`;
      request.rejectCode = REJECT_CODES.template;
      application.refuse(request, new Rejection('not-supported', text));
    }
  }

  private async logOn(message: EtiMessage, request: Request): Promise<void> {
    const { gateway, origin } = this;
    const { usual, least, most } = HEARTBEAT_MS;
    const asked = message.number('HeartBtInt') ?? usual;
    const logon: Connection['logon'] = (this.logon = {
      request,
      heartbeatMs: asked && Math.min(Math.max(asked, least), most),
    });
    if (this.turnedAway) return this.close('too-many-connections', this.turnedAway);
    if (message.text('DefaultCstmApplVerID') !== VERSION) {
      throw new Rejection('not-supported', `DefaultCstmApplVerID must be ${VERSION}`);
    }
    const user = (logon.user = await authenticate(origin, message, 'PartyIDSessionID', request));
    const session = etiSessionOf(user.number);
    logon.publicKey = await origin.key.publicPem();
    if (!(await this.hasEnded(session))) {
      request.rejectCode = REJECT_CODES.loggedOn;
      throw new Rejection('not-permitted', `session ${user.number} is logged on already`);
    }
    if (this.line.isClosed) return;
    const caller = { member: user.member, user: user.id, tokenHash: user.passwordHash! };
    this.session = gateway.logOnAs(this, caller, {
      op: 'logon',
      token: '',
      session,
      unanswered: [],
      stopMoves: true,
    });
  }

  private async hasEnded(session: number): Promise<boolean> {
    const { control, context } = this.gateway;
    const deadlineMs = context.clock.nowMs() + HANDOVER_MS;
    while (control.state.sessions.all().some(({ party }) => party.session === session)) {
      if (context.clock.nowMs() >= deadlineMs || this.line.isClosed) return false;
      await sleep(context.clock, LOOK_MS);
    }
    return true;
  }

  private open(): void {
    const { gateway, line, origin, nowUs } = this;
    const { request, user, heartbeatMs, publicKey } = this.logon!;
    const session = this.session!;
    const { party } = session.dispatcher;
    const logOut = (reason: 'throttled' | 'fault', text: string): void => this.close(reason, text);
    const application = new Application({
      origin,
      line,
      party,
      sessionId: user!.number,
      intake: session.intake,
      logOut,
      restateBooks: () =>
        partitionLogs(gateway.partitions).forEach((log) =>
          session.restate(log, { asSpecialist: true }),
        ),
    });
    const throttle = {
      ThrottleTimeInterval: 1000,
      ThrottleNoMsgs: gateway.throttle,
      ThrottleDisconnectLimit: THROTTLE_DISCONNECT_LIMIT,
    };
    this.application = application;
    line.writer.add(ETI.LogonResponse, responseHeader(request, nowUs), throttle, MARKET, {
      HeartBtInt: heartbeatMs,
      SessionInstanceID: party.epoch % NO_USER,
      LatestPublicKeySeqNo: 1,
      PublicKey: publicKey,
    });
    line.writer.add(ETI.ThrottleUpdateNotification, throttle, { SendingTime: nowUs });
    for (const log of partitionLogs(gateway.partitions)) {
      session.restate(log);
      session.markEnd(log);
    }
    const { clock } = gateway.context;
    this.timers.push(every(clock, TICK_MS, () => application.onTick()));
    if (heartbeatMs > 0) this.timers.push(every(clock, heartbeatMs, () => this.beat(heartbeatMs)));
    line.setPaused('request', false);
  }

  private beat(intervalMs: number): void {
    const { line, nowUs } = this;
    const silentMs = this.gateway.context.clock.nowMs() - line.heardMs;
    const isSilent = !line.isPaused && silentMs > MAX_SILENT_BEATS * intervalMs;
    if (isSilent) this.close('silent', `nothing came for ${MAX_SILENT_BEATS} heartbeat intervals`);
    else if (!line.isCongested) line.writer.add(ETI.HeartbeatNotification, { SendingTime: nowUs });
  }

  private refuseLogon(rejection: Rejection, reason: LogoffReason): void {
    const { address } = this.line;
    this.gateway.context.logger.info({ address, cause: rejection.message }, 'refused an ETI logon');
    this.line.writer.add(
      ETI.Reject,
      rejectFields(this.logon!.request, rejection, this.nowUs, true),
    );
    this.hangUp(reason);
  }

  /** Those before the faulty message still count. */
  private end(request: Request, text: string, code: number = REJECT_CODES.value): void {
    const finish = (): void => {
      request.rejectCode = code;
      this.line.writer.add(
        ETI.Reject,
        rejectFields(request, new Rejection('malformed', text), this.nowUs, true),
      );
      this.hangUp('bad-message');
    };
    this.line.setPaused('request', true);
    if (this.application) void this.application.idle().then(finish);
    else finish();
  }

  private hangUp(reason: LogoffReason): void {
    if (!this.line.isClosed) this.gateway.metrics.logoffs.inc({ reason });
    this.line.close();
  }

  private fail(error: unknown): void {
    this.gateway.context.logger.error({ err: error }, 'an ETI session has failed');
    this.close('fault', messageOf(error));
  }
}
