import {
  decodeKeptAnswer,
  isKeyEvent,
  keyedRequestId,
  type ClaimItem,
  type KeyEvent,
  type RequestKey,
} from '@parkett/machine';
import {
  LOGOFF_REASONS,
  WHOLE_MEMBER,
  type GatewayMessage,
  type LogoffReason,
  type Report,
  type RequestId,
} from '@parkett/schema';
import { reportFor, type Delivery } from '../session/deliveries.js';
import type { Caller } from '../session/callers.js';
import type { Gateway } from '../session/gateway.js';
import { Noted } from '../session/intake.js';
import type { Peer } from '../session/peer.js';
import type { Session } from '../session/session.js';
import { HttpError } from './http-error.js';
import { homeOf } from './idempotency.js';

const MAX_UNANSWERED = 1000;
/** Above the time that a broker's election or a desk's restart takes. */
const ANSWER_MS = 30_000;
/** A session that has ended still gets the answers that are on their way. */
const LAST_ANSWERS_MS = 1500;

/** A direct answer, and what else the command did in the same step. */
export interface Outcome {
  answer: Report;
  events: Report[];
  /** Its idempotency key had been used before. */
  isRepeat?: boolean | undefined;
}

/** `undefined` stands for a key that belongs to another command. */
type Settle = (outcome: Outcome | undefined | HttpError) => void;

interface Pending {
  command: object;
  /** The partition in which its key is to be claimed. */
  home: string | undefined;
  /** Once this is set, the command may take effect. */
  sent: boolean;
  /** Its sender has been told that no answer came. */
  givenUp?: true;
  isRepeat?: boolean;
  caused: [Report, Delivery][];
  settle: Settle;
}

/** One user's requests at one gateway. They share a session, which ends when they stop coming. */
export class HttpSession implements Peer {
  readonly protocol = 'http';
  private readonly session: Session | undefined;
  private readonly pending = new Map<RequestId | undefined, Pending>();
  private cancelIdleTimer = (): void => {};
  private number = 0;
  private serial = 0;
  private state: 'logging-on' | 'ready' | 'ended' = 'logging-on';

  constructor(
    private readonly gateway: Gateway,
    private readonly caller: Caller,
    token: string,
    private readonly onEnd: () => void,
  ) {
    this.restartIdleTimer();
    this.session = gateway.logOn(this, { op: 'logon', token, reports: 'own' });
  }

  /** Throws if there is no answer. Gives `undefined` if the key belongs to another command. */
  request(command: object, key: RequestKey | undefined): Promise<Outcome | undefined> {
    if (this.pending.size >= MAX_UNANSWERED) {
      const message = `${MAX_UNANSWERED} requests of this user wait for their answers`;
      throw new HttpError(503, 'overloaded', message);
    }
    const home = key && homeOf(key, this.gateway.firstPartitions);
    const closed = home && this.gateway.availability.check(home);
    if (closed) {
      throw new HttpError(
        503,
        closed.reason,
        `${closed.message}, and it keeps this idempotency key`,
      );
    }
    const id = key ? keyedRequestId(key, ++this.serial) : String(++this.serial);
    return new Promise((resolve, reject) => {
      const settle: Settle = (outcome) => {
        cancelDeadline();
        this.pending.delete(id);
        if (this.state !== 'ended') {
          this.restartIdleTimer();
        }
        return outcome instanceof HttpError ? reject(outcome) : resolve(outcome);
      };
      const cancelDeadline = this.gateway.context.clock.after(ANSWER_MS, () => {
        const cause = `the venue gave no answer in ${ANSWER_MS / 1000} s`;
        pending.givenUp = true;
        // One that was sent still takes room in the gateway, so it counts until it is answered.
        return pending.sent ? reject(unknownOutcome(cause)) : settle(notSent(cause));
      });
      const pending: Pending = { command, home, sent: false, caused: [], settle };
      this.pending.set(id, pending);
      if (this.state === 'ready') {
        this.begin(id, pending);
      }
    });
  }

  send(message: GatewayMessage, delivery?: Delivery): void {
    switch (message.event) {
      case 'logged-on':
        this.number = message.session;
        return;
      case 'ready':
        this.state = 'ready';
        return this.pending.forEach((pending, id) => this.begin(id as string, pending));
      case 'heartbeat':
      case 'decided':
      case 'cursor-expired':
      case 'logged-off':
        return;
      default:
        return this.onReport(message, delivery);
    }
  }

  close(reason: LogoffReason, message: string = LOGOFF_REASONS[reason].meaning): void {
    if (this.state === 'ended') {
      return;
    }
    this.end();
    this.gateway.metrics.logoffs.inc({ reason });
    for (const { sent, settle } of this.pending.values()) {
      if (sent) {
        this.gateway.context.clock.after(LAST_ANSWERS_MS, () =>
          settle(unknownOutcome(`the session ended (${message})`)),
        );
      } else {
        settle(reason === 'bad-token' ? new HttpError(401, reason, message) : notSent(message));
      }
    }
  }

  cut(): void {
    const cause = 'the connection to the venue was lost';
    this.end();
    for (const { sent, settle } of this.pending.values())
      settle(sent ? unknownOutcome(cause) : notSent(cause));
  }

  /** Requests can't be held back, so their number is bounded instead. */
  setReading(): void {}

  async drained(): Promise<void> {}

  private restartIdleTimer(): void {
    const { context, settings } = this.gateway;
    this.cancelIdleTimer();
    this.cancelIdleTimer = context.clock.after(settings.httpSessionTimeoutMs, () =>
      this.endIfIdle(),
    );
  }

  private endIfIdle(): void {
    const isAwaited = [...this.pending.values()].some(({ givenUp }) => !givenUp);
    return isAwaited ? this.restartIdleTimer() : this.end();
  }

  private end(): void {
    this.state = 'ended';
    this.cancelIdleTimer();
    this.session?.disconnect();
    this.onEnd();
  }

  private begin(id: string, pending: Pending): void {
    if (pending.home === undefined) {
      return this.push(id, pending);
    }
    const claim: ClaimItem = { kind: 'claim', cause: [this.number, id] };
    this.gateway.links.get(pending.home)!.producer.add(claim);
  }

  private push(id: string, pending: Pending): void {
    pending.sent = true;
    this.session!.intake.push([new Noted(pending.command, id)]);
  }

  private onReport(report: Report, delivery: Delivery | undefined): void {
    const id = report.requestId ?? report.causedBy;
    const pending = this.pending.get(id);
    if (pending === undefined) {
      return;
    }
    const keyed = delivery && isKeyEvent(delivery.event) ? delivery.event.keyed : undefined;
    if (keyed === true) {
      pending.isRepeat = (delivery!.event as KeyEvent).isRepeat === true;
      this.push(id as string, pending);
    } else if (keyed !== undefined) {
      pending.settle(keyed === false ? undefined : this.firstOutcome(keyed, delivery!));
    } else if (report.requestId === undefined) {
      pending.caused.push([report, delivery!]);
    } else {
      // The rest of the answer's frame is delivered before any promise runs.
      queueMicrotask(() => {
        const events = pending.caused
          .filter(([, { log, frame }]) => log === delivery?.log && frame === delivery.frame)
          .map(([event]) => event);
        pending.settle({ answer: report, events, isRepeat: pending.isRepeat });
      });
    }
  }

  /** Shows the kept answer to a key's first use as it was shown then. */
  private firstOutcome(kept: string, repeat: Delivery): Outcome {
    const { timeMs, session, answer, events } = decodeKeptAnswer(kept);
    const { member, user } = this.caller;
    const { participants } = this.gateway.control.state;
    const visibility = member === null ? WHOLE_MEMBER : participants.visibilityOf(member, user);
    const party = { session, epoch: 0, member, user };
    const reports = events.map((event, index) => {
      const first = { event, timeMs, session, isAnswer: index === answer };
      return reportFor(party, visibility, 'own', { ...repeat, ...first });
    });
    return {
      answer: reports[answer]!,
      events: reports.flatMap((report, index) => (report && index !== answer ? [report] : [])),
    };
  }
}

function notSent(cause: string): HttpError {
  return new HttpError(503, 'unavailable', `${cause}; this try was not taken, so try again`);
}

function unknownOutcome(cause: string): HttpError {
  const advice =
    'the command may yet take effect; repeat it with the same Idempotency-Key to learn';
  return new HttpError(504, 'outcome-unknown', `${cause}, and ${advice}`);
}
