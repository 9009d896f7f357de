import { marketTimeMs, messageOf } from '@parkett/log';
import {
  isDesk,
  LOGOFF_REASONS,
  type GatewayMessage,
  type LogoffReason,
  type Report,
} from '@parkett/schema';
import type { Delivery } from '../../session/deliveries.js';
import type { Gateway } from '../../session/gateway.js';
import type { Peer } from '../../session/peer.js';
import type { Session } from '../../session/session.js';
import { CatchUp } from './catch-up.js';
import { checkExpected, checkNumber, startsAfresh } from './logon.js';
import type { MemberSide } from './member-side.js';
import type { SessionParts } from './parts.js';

/** A FIX session as the venue's peer: it logs on, catches up, and then takes reports as they come. */
export class VenueSide implements Peer {
  readonly protocol = 'fix';
  /** Undefined until the Logon's numbers have passed. */
  session: Session | undefined;
  /** Whether the connection's first Logon resets the numbers. */
  private readonly isFresh: boolean;
  private catchUp: CatchUp | undefined;

  constructor(
    private readonly gateway: Gateway,
    private readonly parts: SessionParts,
    private readonly memberSide: MemberSide,
    private readonly onOpen: () => void,
  ) {
    this.isFresh = startsAfresh(parts.start.logon, parts.start.head, marketTimeMs(parts.clock));
  }

  /** While it catches up, it counts on having all that the gateway has read. */
  get mayLag(): boolean {
    return this.parts.lifetime.state === 'open';
  }

  get isCongested(): boolean {
    return this.parts.outbox.isBehind;
  }

  /** False if the Logon's numbers have ended the session. */
  logOn(): boolean {
    const { start, outbox, standing } = this.parts;
    const { line, logon, journal } = start;
    const problem =
      checkExpected(logon, outbox.nextOut) ?? checkNumber(logon, standing.received.end);
    if (this.refusesNumbers(problem)) {
      return false;
    }
    this.session = this.gateway.logOn(
      this,
      {
        op: 'logon',
        token: logon.get('Password')!,
        session: standing.session || undefined,
        cursors: standing.cursors(),
        // With no gap in its numbers, no request is in doubt, and no partition need be waited for.
        unanswered:
          logon.number === standing.received.firstMissing && !this.isFresh ? [] : undefined,
        // Of two connections, the venue then keeps the one that holds the journal.
        attempt: journal.claimed,
      },
      line.address,
    );
    return true;
  }

  push(commands: unknown[]): void {
    this.session!.intake.push(commands);
  }

  send(message: GatewayMessage, delivery?: Delivery): void {
    const { lifetime } = this.parts;
    if (lifetime.state !== 'ended') {
      lifetime.guarded(() => this.take(message, delivery));
    }
  }

  close(reason: LogoffReason, text: string = LOGOFF_REASONS[reason].meaning): void {
    const { lifetime, start } = this.parts;
    if (lifetime.state === 'logging-on') {
      start.refuse(reason, text);
      lifetime.end();
    } else if (reason === 'replaced' || reason === 'fault') {
      lifetime.drop(reason, text);
    } else if (lifetime.state !== 'ended') {
      this.gateway.metrics.logoffs.inc({ reason });
      // Not at once: the venue may be in the middle of a step, where no batch may end.
      queueMicrotask(() => lifetime.logOut(`${reason}: ${text}`));
    }
  }

  cut(): void {
    this.parts.lifetime.drop('unavailable', 'the operator has dropped the connection');
  }

  setReading(reading: boolean): void {
    this.memberSide.setReading(reading);
  }

  drained(): Promise<void> {
    return this.parts.outbox.pace();
  }

  private take(message: GatewayMessage, delivery: Delivery | undefined): void {
    if (message.event === 'logged-on') {
      this.onLoggedOn(message.session);
    } else if (message.event === 'cursor-expired') {
      // A partition that was behind at the logon may say so late. The next logon puts that in order.
      if (this.catchUp?.isFinishing ?? true) this.close('unavailable', 'log on again');
      else this.catchUp!.lost.add(message.log);
    } else if (message.event === 'ready') {
      this.catchUp!.finish(this.session!, () => this.open()).catch((error: unknown) =>
        this.close('unavailable', messageOf(error)),
      );
    } else if (this.parts.lifetime.state === 'catching-up' && delivery === undefined) {
      this.catchUp!.onAnswer(message as Report);
    } else if (!delivery || !this.catchUp?.defer(message as Report, delivery)) {
      this.handle(message as Report, delivery);
    }
  }

  private handle(report: Report, delivery: Delivery | undefined): void {
    const { application, standing, outbox } = this.parts;
    application.onReport(report, delivery);
    if (delivery !== undefined) {
      standing.pass(delivery.log, report.cursor!);
    }
    outbox.endStep();
  }

  private onLoggedOn(session: number): void {
    const { start, lifetime, application, standing, outbox } = this.parts;
    const wanted = Number(start.logon.get('NextExpectedMsgSeqNum'));
    lifetime.state = 'catching-up';
    standing.session = session;
    this.parts.answerLogon(start.logon, this.isFresh);
    if (wanted > 0 && wanted < outbox.nextOut - 1) {
      this.memberSide.onResendRequest(wanted, outbox.nextOut - 1);
    }
    this.catchUp = new CatchUp({
      gateway: this.gateway,
      host: application,
      reports: application.reporter.orders,
      seenUntilMs: standing.seenUntilMs || undefined,
      handle: (report, delivery) => this.handle(report, delivery),
      // The intake opens right behind the `ready` that may have led to this.
      send: (query) => queueMicrotask(() => this.push([query])),
    });
    if (application.isDropCopy) {
      this.catchUp.restateAllBut(this.session!, standing.cursors());
    }
  }

  private open(): void {
    const { start, lifetime, application, standing } = this.parts;
    const problem = checkNumber(start.logon, standing.received.end);
    if (lifetime.state === 'ended' || this.refusesNumbers(problem)) {
      return;
    }
    if ([...this.catchUp!.lost].some((log) => !isDesk(log))) {
      standing.doubtfulBelow = start.logon.number;
    }
    lifetime.state = 'open';
    this.catchUp = undefined;
    application.reporter.finishSweep();
    this.onOpen();
  }

  /** Logs out if there is a problem with the Logon's numbers, unless it resets them. */
  private refusesNumbers(problem: string | undefined): boolean {
    if (this.isFresh || problem === undefined) {
      return false;
    }
    this.parts.lifetime.logOut(problem);
    return true;
  }
}
