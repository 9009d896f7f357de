import { createHash } from 'node:crypto';
import type { Socket } from 'node:net';
import { marketTimeMs, messageOf, sleep, withRetries } from '@parkett/log';
import type { LogoffReason } from '@parkett/schema';
import { FIX_STREAM_PREFIX } from '@parkett/store';
import type { Gateway } from '../session/gateway.js';
import type { Feeds } from './market/feeds.js';
import { FixSocket, MAX_LOGON_BYTES } from './outbox/fix-socket.js';
import { FixSession } from './session/fix-session.js';
import { checkLogon, routeBack, startsAfresh } from './session/logon.js';
import { Journal } from './store/journal.js';
import { FixOrderStore } from './store/order-store.js';
import { render } from './wire/encode.js';
import type { Frame } from './wire/framer.js';
import type { Message } from './wire/message.js';
import { fixTimeOf } from './wire/values.js';

/** Each session has a stream in the broker, for good. */
const MAX_SESSIONS_PER_USER = 32;
/** A member that reconnects at once can be ahead of the news that its last connection has closed. */
const HANDOVER_MS = 1500;
const MAX_STOP_MS = 3000;

/** Takes connections up to their Logon, and gives each session to one of them at a time. */
export class Acceptor {
  /** By the name of their stream. Null while the Logon is under way. */
  private readonly sessions = new Map<string, FixSession | null>();
  /** Streams are made one at a time, so that each is counted. */
  private creating: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly gateway: Gateway,
    private readonly feeds: Feeds,
  ) {}

  /** `rejection` says why the connection is one too many, if it is. */
  accept(socket: Socket, rejection: string | undefined): void {
    const { logonTimeoutMs } = this.gateway.settings;
    const { clock } = this.gateway.context;
    const cancelDeadline = clock.after(logonTimeoutMs, () =>
      this.refuse(line, 'logon-timeout', `no Logon came within ${logonTimeoutMs / 1000} s`),
    );
    const reader = {
      takesInput: true,
      onClosed: cancelDeadline,
      onFrame: (frame: Frame): void => {
        reader.takesInput = false;
        cancelDeadline();
        if (typeof frame === 'string' || frame.type !== 'A') {
          const text = `the first message must be a Logon of at most ${MAX_LOGON_BYTES} bytes`;
          this.refuse(line, 'bad-logon', text);
        } else if (rejection !== undefined) {
          this.refuse(line, 'too-many-connections', rejection, frame);
        } else {
          this.logOn(line, frame).catch((error: unknown) =>
            this.refuse(line, 'unavailable', messageOf(error), frame),
          );
        }
      },
    };
    const line = new FixSocket(socket, clock, reader);
  }

  async stop(): Promise<void> {
    const sessions = [...this.sessions.values()];
    sessions.forEach((session) => session?.close('unavailable', 'the gateway is stopping'));
    const ended = Promise.all(sessions.map((session) => session?.ended));
    await Promise.race([ended, sleep(this.gateway.context.clock, MAX_STOP_MS)]);
  }

  private async logOn(line: FixSocket, logon: Message): Promise<void> {
    const { gateway } = this;
    const problem = checkLogon(logon, gateway.context.clock);
    const token = logon.get('Password');
    if (problem !== undefined || token === undefined) {
      return this.refuse(line, 'bad-logon', problem ?? 'Password (554) must hold the token', logon);
    }
    const caller = await gateway.callers.authenticate(token, line.address);
    if ('reason' in caller) {
      return this.refuse(line, caller.reason, caller.message, logon);
    }
    if (caller.member !== logon.get('SenderCompID')) {
      const text = caller.member
        ? `SenderCompID must be ${caller.member}, whose token this is`
        : "FIX takes a member's token, and this is the operator's";
      return this.refuse(line, 'bad-logon', text, logon);
    }
    const { number } = gateway.control.state.users.find(caller.member, caller.user)!;
    const ids = [logon.get('TargetCompID'), logon.get('SenderSubID') ?? ''];
    // A hash, since a member's text can't stand in a subject.
    const hash = createHash('sha256').update(JSON.stringify(ids)).digest('hex').slice(0, 20);
    const prefix = `${FIX_STREAM_PREFIX}${number}.`;
    const stream = prefix + hash;
    if (!(await this.occupy(stream))) {
      return this.refuse(line, 'bad-logon', 'the session is logged on already', logon);
    }
    try {
      const journal = new Journal(gateway.context, stream);
      if (!(await this.findOrCreate(journal, stream, prefix))) {
        const text = `a user has at most ${MAX_SESSIONS_PER_USER} FIX sessions; reuse a SenderSubID`;
        return this.refuse(line, 'too-many-sessions', text, logon);
      }
      if (await this.wouldOnlyDisturb(journal, logon)) {
        return this.refuse(line, 'bad-logon', 'the session is logged on already', logon);
      }
      const orders = new FixOrderStore();
      const last = await journal.claim((stored) => orders.restore(stored));
      orders.endRestoring();
      if (line.closed) {
        return;
      }
      const session = new FixSession(gateway, this.feeds, {
        name: JSON.stringify([caller.member, caller.user, ...ids]),
        user: caller.user,
        line,
        logon,
        journal,
        orders,
        head: last?.head,
        refuse: (reason, text) => this.refuse(line, reason, text, logon),
      });
      this.sessions.set(stream, session);
      session.logOn();
      await session.ended;
    } finally {
      this.sessions.delete(stream);
    }
  }

  /** A connection that is in the way is asked for a sign of life, so a dead one soon makes room. */
  private async occupy(stream: string): Promise<boolean> {
    const { clock } = this.gateway.context;
    const deadlineMs = clock.nowMs() + HANDOVER_MS;
    while (this.sessions.has(stream)) {
      if (clock.nowMs() >= deadlineMs) {
        this.sessions.get(stream)?.probe();
        return false;
      }
      await sleep(clock, 10);
    }
    this.sessions.set(stream, null);
    return true;
  }

  private async findOrCreate(journal: Journal, stream: string, prefix: string): Promise<boolean> {
    const { context } = this.gateway;
    const list = (): Promise<string[]> =>
      withRetries(context, () => context.broker.streamsUnder(prefix));
    if ((await list()).includes(stream)) {
      return true;
    }
    const created = this.creating.then(async () => {
      const hasRoom = (await list()).length < MAX_SESSIONS_PER_USER;
      if (hasRoom) {
        await journal.reserve();
      }
      return hasRoom;
    });
    this.creating = created.catch(() => {});
    return created;
  }

  /** A Logon that is bound to fail must not end the session's connection to another gateway. */
  private async wouldOnlyDisturb(journal: Journal, logon: Message): Promise<boolean> {
    const head = (await journal.peek())?.head;
    return (
      head !== undefined &&
      !startsAfresh(logon, head, marketTimeMs(this.gateway.context.clock)) &&
      logon.number < (head.received.at(-1) ?? 1) &&
      this.gateway.control.state.sessions.all().some(({ party }) => party.session === head.session)
    );
  }

  /**
   * This Logout belongs to no session, but an engine counts it as one of its session's messages, and
   * would later take a report for a repeat. So only one that starts from number 1 is told the cause.
   */
  private refuse(line: FixSocket, reason: LogoffReason, text: string, logon?: Message): void {
    const { context, metrics } = this.gateway;
    if (logon?.number === 1 && logon.get('SenderCompID')) {
      const time = fixTimeOf(context.clock.nowMs());
      const rest = render({ MsgSeqNum: 1, SendingTime: time, Text: text });
      line.write([render({ MsgType: '5' }) + routeBack(logon) + rest]);
    }
    const sender = logon?.get('SenderCompID')?.slice(0, 64);
    context.logger.info({ address: line.address, sender, cause: text }, 'refused a FIX logon');
    metrics.logoffs.inc({ reason });
    line.close();
  }
}
