import { every, marketTimeMs, messageOf, type Clock } from '@parkett/log';
import type { LogoffReason } from '@parkett/schema';
import type { Gateway } from '../../session/gateway.js';
import { Application, type Link } from '../application.js';
import type { Feeds } from '../market/feeds.js';
import { MAX_MESSAGE_BYTES } from '../outbox/fix-socket.js';
import { FixOutbox } from '../outbox/outbox.js';
import { FencedError } from '../store/journal.js';
import type { FixOrderStore } from '../store/order-store.js';
import { SessionProgress } from '../store/session-progress.js';
import type { Message } from '../wire/message.js';
import { Heartbeats } from './heartbeats.js';
import { SessionLifetime } from './lifetime.js';
import { DROP_COPY, renderLogonReply, routeBack } from './logon.js';
import { MemberSide } from './member-side.js';
import type { SessionParts, Start } from './parts.js';
import { VenueSide } from './venue-side.js';

const TICK_MS = 200;
/** An idle session stores its cursors this often, so that they do not expire. */
const SAVE_EVERY_MS = 10_000;
const PROBE_MS = 5000;

/** A FIX session for the life of one connection. It wires the parts together and runs their timers. */
export class FixSession implements SessionParts, Link {
  readonly lifetime: SessionLifetime;
  readonly standing: SessionProgress;
  readonly outbox: FixOutbox;
  readonly application: Application;
  readonly orders: FixOrderStore;
  readonly user: string;
  readonly isDropCopy: boolean;
  readonly extended: boolean;
  readonly wantsOffBook: boolean;
  private readonly memberSide: MemberSide;
  private readonly venueSide: VenueSide;
  private readonly heartbeats: Heartbeats;
  private savedMs = 0;
  private stopTicking = (): void => {};

  constructor(
    private readonly gateway: Gateway,
    feeds: Feeds,
    readonly start: Start,
  ) {
    const { name, logon, line, journal, orders, head } = start;
    this.orders = orders;
    this.user = start.user;
    this.isDropCopy = logon.get('TargetCompID') === DROP_COPY;
    this.extended = logon.isSet('SendExtensions');
    this.wantsOffBook = logon.isSet('SendOffBook');
    this.standing = new SessionProgress(name, head, marketTimeMs(this.clock));
    this.outbox = new FixOutbox({
      clock: gateway.context.clock,
      journal,
      orders,
      line,
      route: routeBack(logon),
      generation: head?.generation ?? 0,
      nextOut: head?.nextOut ?? 1,
      describe: () => this.standing.describe(this.application.reporter.sweep),
      onOverflow: () =>
        this.lifetime.drop('slow-reader', 'too many messages wait for the connection'),
      onFailure: (error) => {
        const reason = error instanceof FencedError ? 'replaced' : 'unavailable';
        this.lifetime.drop(reason, messageOf(error));
      },
    });
    const onEnding = (): void => this.onEnding();
    this.lifetime = new SessionLifetime({ gateway, name, line, outbox: this.outbox, onEnding });
    this.heartbeats = new Heartbeats(this.outbox, 0);
    this.application = new Application(gateway, feeds, this, head?.sweep ?? null);
    this.memberSide = new MemberSide(this);
    this.venueSide = new VenueSide(gateway, this, this.memberSide, () => this.onOpen());
  }

  get ended(): Promise<void> {
    return this.lifetime.ended;
  }

  get received(): SessionProgress['received'] {
    return this.standing.received;
  }

  get doubtfulBelow(): number {
    return this.standing.doubtfulBelow;
  }

  get clock(): Clock {
    return this.gateway.context.clock;
  }

  logOn(): void {
    const { line } = this.start;
    line.reader = this.memberSide;
    line.framer.maxBytes = MAX_MESSAGE_BYTES;
    if (this.venueSide.logOn()) {
      this.stopTicking = every(this.gateway.context.clock, TICK_MS, () =>
        this.lifetime.guarded(() => this.tick()),
      );
    }
  }

  /** Another connection wants the session. It can have it once this one has proved dead. */
  probe(): void {
    if (this.lifetime.state === 'open') {
      this.heartbeats.probe(this.clock.nowMs(), PROBE_MS);
    }
  }

  close(reason: LogoffReason, text: string): void {
    this.venueSide.close(reason, text);
  }

  push(commands: unknown[]): void {
    this.venueSide.push(commands);
  }

  hold(task: Promise<void>): void {
    this.memberSide.hold(task);
  }

  answerLogon(logon: Message, resets: boolean): void {
    if (resets) {
      this.outbox.reset();
      this.standing.reset(marketTimeMs(this.clock));
    }
    this.heartbeats.intervalMs = Number(logon.get('HeartBtInt')) * 1000;
    this.outbox.sendOnce('A', renderLogonReply(logon));
  }

  advanceCursors(): boolean {
    return this.standing.advance(this.venueSide.session!.cursors(), marketTimeMs(this.clock));
  }

  private onOpen(): void {
    this.memberSide.sequencer.begin(this.start.logon);
    this.advanceCursors();
    this.savedMs = this.clock.nowMs();
    // No command may go out before the cursors behind which its answer will lie are stored.
    this.hold(this.outbox.save());
  }

  private onEnding(): void {
    this.stopTicking();
    this.application.close();
    this.venueSide.session?.disconnect();
  }

  private tick(): void {
    const { lifetime, memberSide } = this;
    const { line } = this.start;
    const nowMs = this.clock.nowMs();
    if (lifetime.state === 'logging-on') {
      return;
    }
    line.aliveMs = line.isDeaf ? nowMs : line.aliveMs;
    if (!this.heartbeats.beat(nowMs, line.aliveMs)) {
      return lifetime.drop('silent', 'a TestRequest has had no answer');
    }
    if (memberSide.takesInput) {
      memberSide.sequencer.onTick();
    }
    if (lifetime.state === 'open' && nowMs - this.savedMs >= SAVE_EVERY_MS) {
      this.savedMs = nowMs;
      if (this.advanceCursors()) {
        void this.outbox.save();
      }
    }
  }
}
