import { messageOf } from '@parkett/log';
import {
  isDesk,
  LOGOFF_REASONS,
  type GatewayMessage,
  type LogoffReason,
  type Report,
} from '@parkett/protocol';
import type { Gateway } from '../../gateway.js';
import type { Delivery } from '../../session/deliveries.js';
import type { Peer, Session } from '../../session/session.js';
import { Application, type Link } from '../application.js';
import type { Feeds } from '../market/feeds.js';
import type { Head } from '../store/batch.js';
import { FencedError, type Journal } from '../store/journal.js';
import type { OrderStore } from '../store/order-store.js';
import { Standing } from '../store/standing.js';
import { render } from '../wire/encode.js';
import type { Frame } from '../wire/framer.js';
import type { Message } from '../wire/message.js';
import { CatchUp } from './catch-up.js';
import { MAX_MESSAGE_BYTES, type Line, type Reader } from './line.js';
import {
  checkExpected,
  checkLogon,
  checkNumber,
  DROP_COPY,
  renderLogonReply,
  routeBack,
  startsAfresh,
} from './logon.js';
import { Outbox } from './outbox.js';
import { Pulse } from './pulse.js';
import { Sequencer, type Counterpart } from './sequencer.js';

const TICK_MS = 200;
/** An idle session stores its cursors this often, so that they do not expire. */
const SAVE_EVERY_MS = 10_000;
const PROBE_MS = 5000;
const MAX_ENDING_MS = 2500;
const MAX_QUEUED_RESENDS = 20;

export interface Start {
  name: string;
  user: string;
  line: Line;
  logon: Message;
  journal: Journal;
  orders: OrderStore;
  /** Undefined at the session's first logon. */
  head: Head | undefined;
  /** Ends a connection whose Logon has not been answered. */
  refuse(reason: LogoffReason, text: string): void;
}

/** One connection's turn at a FIX session, from its Logon to its end. */
export class FixSession implements Peer, Reader, Counterpart, Link {
  readonly protocol = 'fix';
  readonly ended: Promise<void>;
  readonly outbox: Outbox;
  readonly orders: OrderStore;
  readonly member: string;
  readonly target: string;
  readonly user: string;
  readonly isDropCopy: boolean;
  readonly extended: boolean;
  private state: 'logging-on' | 'catching-up' | 'open' | 'ended' = 'logging-on';
  /** Whether the connection's first Logon resets the numbers. */
  private readonly isFresh: boolean;
  private readonly standing: Standing;
  private readonly application: Application;
  private readonly sequencer = new Sequencer(this);
  private readonly pulse: Pulse;
  private catchUp: CatchUp | undefined;
  private venue: Session | undefined;
  private holds = 0;
  private intakeHasRoom = true;
  private resends = 0;
  private savedMs = 0;
  private ticker: NodeJS.Timeout | undefined;
  private onEnded = (): void => {};

  constructor(
    private readonly gateway: Gateway,
    feeds: Feeds,
    private readonly start: Start,
  ) {
    const { logon, line, journal, orders, head } = start;
    this.ended = new Promise((resolve) => (this.onEnded = resolve));
    this.orders = orders;
    this.member = logon.get('SenderCompID')!;
    this.target = logon.get('TargetCompID')!;
    this.user = start.user;
    this.isDropCopy = this.target === DROP_COPY;
    this.extended = logon.isSet('SendExtensions');
    this.standing = new Standing(start.name, head, this.nowMs());
    this.isFresh = startsAfresh(logon, head, this.nowMs());
    this.outbox = new Outbox({
      clock: gateway.context.clock,
      journal,
      orders,
      line,
      route: routeBack(logon),
      generation: head?.generation ?? 0,
      nextOut: head?.nextOut ?? 1,
      describe: () => this.standing.describe(this.application.reporter.sweep),
      onOverflow: () => this.drop('slow-reader', 'too many messages wait for the connection'),
      onFailure: (error) =>
        this.drop(error instanceof FencedError ? 'replaced' : 'unavailable', messageOf(error)),
    });
    this.pulse = new Pulse(this.outbox, 0);
    this.application = new Application(gateway, feeds, this, head?.sweep ?? null);
  }

  get received(): Standing['received'] {
    return this.standing.received;
  }

  get doubtfulBelow(): number {
    return this.standing.doubtfulBelow;
  }

  get takesInput(): boolean {
    return this.state === 'open' && this.holds === 0 && this.intakeHasRoom;
  }

  nowMs(): number {
    return this.gateway.context.clock.nowMs();
  }

  logOn(): void {
    const { line, logon, journal } = this.start;
    line.reader = this;
    line.framer.maxBytes = MAX_MESSAGE_BYTES;
    const problem =
      checkExpected(logon, this.outbox.nextOut) ?? checkNumber(logon, this.received.end);
    if (this.refusesNumbers(problem)) {
      return;
    }
    this.venue = this.gateway.logOn(
      this,
      {
        op: 'logon',
        token: logon.get('Password')!,
        session: this.standing.session || undefined,
        cursors: this.standing.cursors(),
        // Of two connections, the venue then keeps the one that holds the journal.
        attempt: journal.claimed,
      },
      line.address,
    );
    this.ticker = setInterval(() => this.guarded(() => this.tick()), TICK_MS);
  }

  /** Another connection wants the session. It can have it once this one has proved dead. */
  probe(): void {
    if (this.state === 'open') {
      this.pulse.probe(this.nowMs(), PROBE_MS);
    }
  }

  // From the member

  onFrame(frame: Frame): void {
    if (frame === 'too-large') {
      this.logOut(`a message may have at most ${MAX_MESSAGE_BYTES} bytes`);
    } else if (frame !== 'garbled') {
      this.guarded(() => this.sequencer.receive(frame));
    }
  }

  onApplication(message: Message): void {
    this.application.receive(message);
  }

  onResendRequest(from: number, to: number): void {
    const sent = this.outbox.resend(from, to).then(() => void this.resends--);
    if (++this.resends > MAX_QUEUED_RESENDS) {
      this.hold(sent);
    }
  }

  onReset(logon: Message): void {
    const problem = checkLogon(logon, this.nowMs());
    if (problem !== undefined) {
      return this.logOut(problem);
    }
    const reset = (): Promise<void> => {
      this.answerLogon(logon, true);
      this.sequencer.begin(logon);
      return this.outbox.save();
    };
    this.hold(this.application.allAnswered().then(reset));
  }

  onLogout(): void {
    this.hold(this.application.allAnswered().then(() => this.logOut()));
  }

  /** What waits to be stored is left to the next connection, which can send it as new. */
  onClosed(): void {
    if (this.state === 'open' && this.outbox.isEmpty) {
      this.standing.advance(this.venue!.cursors(), this.nowMs());
      this.end(this.outbox.save());
    } else if (this.state !== 'ended') {
      this.end();
    }
  }

  push(commands: unknown[]): void {
    this.venue!.intake.push(commands);
  }

  hold(task: Promise<void>): void {
    this.holds++;
    task.then(
      () => {
        this.holds--;
        this.readOn();
      },
      (error: unknown) => this.fail(error),
    );
  }

  logOut(text?: string): void {
    if (this.state !== 'ended') {
      this.outbox.sendOnce('5', render({ Text: text }));
      this.end(this.outbox.save());
    }
  }

  // From the venue

  send(message: GatewayMessage, delivery?: Delivery): void {
    if (this.state !== 'ended') {
      this.guarded(() => this.fromVenue(message, delivery));
    }
  }

  close(reason: LogoffReason, text: string = LOGOFF_REASONS[reason].meaning): void {
    if (this.state === 'logging-on') {
      this.start.refuse(reason, text);
      this.end();
    } else if (reason === 'replaced' || reason === 'fault') {
      this.drop(reason, text);
    } else if (this.state !== 'ended') {
      this.gateway.metrics.logoffs.inc({ reason });
      // Not at once: the venue may be in the middle of a step, where no batch may end.
      queueMicrotask(() => this.logOut(`${reason}: ${text}`));
    }
  }

  setReading(reading: boolean): void {
    if (reading && !this.intakeHasRoom) {
      queueMicrotask(() => this.readOn());
    }
    this.intakeHasRoom = reading;
  }

  drained(): Promise<void> {
    return this.outbox.pace();
  }

  private fromVenue(message: GatewayMessage, delivery: Delivery | undefined): void {
    if (message.event === 'logged-on') {
      this.onLoggedOn(message.session);
    } else if (message.event === 'cursor-expired') {
      this.catchUp!.lost.add(message.log);
    } else if (message.event === 'ready') {
      this.onReady();
    } else if (this.state === 'catching-up' && delivery === undefined) {
      this.catchUp!.onAnswer(message as Report);
    } else if (!delivery || !this.catchUp?.defer(message as Report, delivery)) {
      this.handle(message as Report, delivery);
    }
  }

  private handle(report: Report, delivery: Delivery | undefined): void {
    this.application.onReport(report, delivery);
    if (delivery !== undefined) {
      this.standing.pass(delivery.log, report.cursor!);
    }
    this.outbox.endStep();
  }

  private onLoggedOn(session: number): void {
    const { gateway, application, standing } = this;
    const { logon } = this.start;
    const wanted = Number(logon.get('NextExpectedMsgSeqNum'));
    this.state = 'catching-up';
    standing.session = session;
    this.answerLogon(logon, this.isFresh);
    if (wanted > 0 && wanted < this.outbox.nextOut - 1) {
      this.onResendRequest(wanted, this.outbox.nextOut - 1);
    }
    this.catchUp = new CatchUp({
      gateway,
      host: application,
      reports: application.reporter.orders,
      seenUntilMs: standing.seenUntilMs || undefined,
      handle: (report, delivery) => this.handle(report, delivery),
      // The intake opens right behind the `ready` that may have led to this.
      send: (query) => queueMicrotask(() => this.push([query])),
    });
    if (this.isDropCopy) {
      this.catchUp.restateAllBut(this.venue!, standing.cursors());
    }
  }

  private onReady(): void {
    const { logon } = this.start;
    const catchUp = this.catchUp!;
    const open = (): void => {
      if (this.state === 'ended' || this.refusesNumbers(checkNumber(logon, this.received.end))) {
        return;
      }
      if ([...catchUp.lost].some((log) => !isDesk(log))) {
        this.standing.doubtfulBelow = logon.number;
      }
      this.state = 'open';
      this.catchUp = undefined;
      this.application.reporter.finishSweep();
      this.sequencer.begin(logon);
      this.standing.advance(this.venue!.cursors(), this.nowMs());
      this.savedMs = this.nowMs();
      // No command may go out before the cursors behind which its answer will lie are stored.
      this.hold(this.outbox.save());
    };
    catchUp
      .finish(this.venue!, open)
      .catch((error: unknown) => this.close('unavailable', messageOf(error)));
  }

  private answerLogon(logon: Message, resets: boolean): void {
    if (resets) {
      this.outbox.reset();
      this.standing.reset(this.nowMs());
    }
    this.pulse.intervalMs = Number(logon.get('HeartBtInt')) * 1000;
    this.outbox.sendOnce('A', renderLogonReply(logon));
  }

  /** Logs out if there is a problem with the Logon's numbers, unless it resets them. */
  private refusesNumbers(problem: string | undefined): boolean {
    if (this.isFresh || problem === undefined) {
      return false;
    }
    this.logOut(problem);
    return true;
  }

  private readOn(): void {
    if (this.takesInput) {
      this.guarded(() => this.sequencer.takeAhead());
      this.start.line.read();
    }
  }

  private tick(): void {
    const { line } = this.start;
    const nowMs = this.nowMs();
    if (this.state === 'logging-on') {
      return;
    }
    line.aliveMs = line.isDeaf ? nowMs : line.aliveMs;
    if (!this.pulse.beat(nowMs, line.aliveMs)) {
      return this.drop('silent', 'a TestRequest has had no answer');
    }
    if (this.takesInput) {
      this.sequencer.onTick();
    }
    if (this.state === 'open' && nowMs - this.savedMs >= SAVE_EVERY_MS) {
      this.savedMs = nowMs;
      if (this.standing.advance(this.venue!.cursors(), nowMs)) {
        void this.outbox.save();
      }
    }
  }

  /** Whatever one session meets, it must not end the others. */
  private guarded(step: () => void): void {
    try {
      step();
      this.outbox.endStep();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.gateway.context.logger.error({ err: error }, 'a FIX session failed');
    this.drop('fault', messageOf(error));
  }

  /** Ends with no Logout, which could not be stored or would not be read. */
  private drop(reason: LogoffReason, cause: string): void {
    if (this.state !== 'ended') {
      this.gateway.metrics.logoffs.inc({ reason });
      this.gateway.context.logger.info({ session: this.start.name, cause }, 'ended a FIX session');
    }
    this.end();
  }

  /** The connection closes once the last messages are out, or at once if there are none. */
  private end(lastMessages?: Promise<void>): void {
    this.state = 'ended';
    clearInterval(this.ticker);
    this.application.close();
    this.venue?.disconnect();
    const finish = (): void => {
      clearTimeout(deadline);
      this.outbox.abandon();
      this.start.line.close();
      this.onEnded();
    };
    const deadline = setTimeout(finish, MAX_ENDING_MS);
    if (lastMessages === undefined) {
      finish();
    } else {
      this.outbox.shut();
      void lastMessages.then(finish);
    }
  }
}
