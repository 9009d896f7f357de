import { marketTimeMs, messageOf } from '@parkett/log';
import type { Party } from '@parkett/machine';
import {
  Rejection,
  REJECTED_RECORD,
  WHOLE_MEMBER,
  type Command,
  type Report,
  RequestTable,
} from '@parkett/schema';
import { ETI } from '@parkett/t7';
import { reportFor } from '../../session/deliveries.js';
import type { Gateway } from '../../session/gateway.js';
import { Prepared, type Intake } from '../../session/intake.js';
import type { OutputReader } from '../../session/output-reader.js';
import { COSTS } from '../../shares/work.js';
import {
  APPL_IDS,
  Channel,
  responseHeader,
  type Audience,
  type Stream,
} from '../reports/channel.js';
import { REASONS } from '../reports/order-fields.js';
import { SessionStream } from '../reports/session-stream.js';
import type {
  EtiLayout,
  EtiMessage,
  EtiValues,
  EtiWriter,
  Handler,
  Handlers,
  Host,
  Request,
} from '../request.js';
import { enlightHandlers } from '../requests/enlight.js';
import { inquiryHandlers } from '../requests/inquiries.js';
import { OrderRequests } from '../requests/orders.js';
import { providerHandlers } from '../requests/providers.js';
import { QuoteRequests } from '../requests/quotes.js';
import { riskHandlers } from '../requests/risk.js';
import { tesHandlers } from '../requests/tes.js';
import type { Origin } from './credentials.js';
import type { Line } from './line.js';
import { rejectFields } from './rejects.js';
import { Retransmission } from './retransmission.js';
import { Subscriptions } from './subscriptions.js';
import { SessionUsers } from './users.js';

/** A session that goes on so far past its throttle is logged out. */
export const THROTTLE_DISCONNECT_LIMIT = 1000;
/** A request's id has the logon above its MsgSeqNum, since a late answer may be for the connection before. */
const PER_LOGON = 2 ** 32;
/** A session stops being read at 10,000. */
const USUAL_OPEN = 8192;
const LOGONS = 2 ** 19;
/** T7 answers these two with a cancelled order. */
const NOT_TAKEN: Record<string, number> = {
  'fok-not-filled': REASONS.fok,
  'boc-would-execute': REASONS.boc,
};

export interface ApplicationOptions {
  origin: Origin;
  line: Line;
  party: Party;
  sessionId: number;
  intake: Intake;
  logOut(reason: 'throttled' | 'fault', text: string): void;
  /** Those of which the member is the specialist. */
  restateBooks: () => void;
}

/** All that a session does between its logon and its logout. */
export class Application implements Host {
  readonly gateway: Gateway;
  readonly member: string;
  readonly sessionId: number;
  private readonly handlers: Map<EtiLayout, Handler>;
  /** The requests that the gateway answers by itself, and so no throttle counts. */
  private readonly local: Set<EtiLayout>;
  private readonly users: SessionUsers;
  private readonly subscriptions: Subscriptions;
  private readonly stream: SessionStream;
  /** The requests that wait for the venue, by their ids. */
  private readonly open = new RequestTable<Request>(USUAL_OPEN);
  private readonly firstId: number;
  private submitted: Prepared[] = [];
  /** Where the present event's messages go, if not to the line. */
  private diverted: EtiWriter | undefined = undefined;
  private throttled = { last: 0, inRow: 0 };
  private onIdle: (() => void) | undefined;

  constructor(private readonly options: ApplicationOptions) {
    const { origin, party, line } = options;
    const gateway = (this.gateway = origin.gateway);
    this.member = party.member!;
    this.sessionId = options.sessionId;
    this.firstId = (party.epoch % LOGONS) * PER_LOGON;
    this.users = new SessionUsers(this, origin, () => line.writer);
    const memberNumber = gateway.control.state.names.memberNumber(this.member);
    const audience: Audience = { gateway, party, memberNumber, visibility: this.users };
    const sink = { isResend: false, writerFor: (): EtiWriter => this.diverted ?? line.writer };
    const quotes = new QuoteRequests(this);
    this.stream = new SessionStream(new Channel(audience, APPL_IDS.session, undefined, sink), {
      onHeldRejected: (request, rejection) => this.reject(request, rejection),
      onQuotesPulled: (product) => quotes.forget(product),
    });
    this.subscriptions = new Subscriptions(this, audience, sink, options.restateBooks);
    const local: Handlers = [
      ...this.users.handlers,
      ...this.subscriptions.handlers,
      ...new Retransmission(this, audience, (messages) => line.writer.append(messages)).handlers,
      ...inquiryHandlers(this),
    ];
    this.local = new Set(local.map(([layout]) => layout));
    this.handlers = new Map([
      ...local,
      ...new OrderRequests(this, party.epoch).handlers,
      ...quotes.handlers,
      ...providerHandlers(this),
      ...tesHandlers(this),
      ...enlightHandlers(this),
      ...riskHandlers(this),
    ]);
  }

  get isOpen(): boolean {
    return !this.options.line.isClosed;
  }

  get specialistStream(): Stream | undefined {
    return this.subscriptions.specialist;
  }

  takes(layout: EtiLayout): boolean {
    return this.handlers.has(layout);
  }

  receive(message: EtiMessage, request: Request): void {
    try {
      if (this.local.has(message.layout)) this.chargeLocal();
      else this.requireUser(request);
      this.handlers.get(message.layout)!(message, request);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.refuse(request, error);
    }
  }

  /** By way of the intake, which slows a flood of them down. */
  refuse(request: Request, rejection: Rejection): void {
    this.enqueue(request, rejection, undefined);
  }

  /** Hands the venue all that was submitted since the last call. */
  flush(): void {
    const { submitted } = this;
    this.submitted = [];
    if (submitted.length > 0) this.options.intake.push(submitted);
  }

  onTick(): void {
    this.users.review();
    this.subscriptions.tellAvailability();
  }

  /** Resolves once every request has its answer. */
  async idle(): Promise<void> {
    this.flush();
    if (this.open.size > 0) await new Promise<void>((resolve) => (this.onIdle = resolve));
  }

  takeEvent(events: OutputReader): void {
    const { party } = this.options;
    const id = events.session === party.session ? events.requestId : undefined;
    const request = typeof id === 'number' ? this.open.get(id) : undefined;
    const isAnswer = request !== undefined && events.isAnswer;
    if (isAnswer) {
      const reason = events.rejectedFor;
      const isNew =
        request.layout === ETI.NewOrderRequest || request.layout === ETI.NewOrderShortRequest;
      if (
        isNew &&
        reason !== undefined &&
        reason in NOT_TAKEN &&
        events.record.kind === REJECTED_RECORD
      ) {
        this.stream.answerNotTaken(events, request, NOT_TAKEN[reason]!);
      } else if (reason !== undefined || request.onAnswer) {
        // The venue has held the command against its user's rights, which may be wider than the session's.
        return this.takeAnswer(reportFor(party, WHOLE_MEMBER, 'all', events.delivery)!, events);
      }
      this.close(request);
    }
    this.diverted = request?.followers;
    this.stream.take(events, request);
    this.subscriptions.take(events);
    this.diverted = undefined;
  }

  /** The gateway's own answers and those to queries have no event. */
  takeAnswer(answer: Report, events?: OutputReader): void {
    const request = this.open.get(answer.requestId as number);
    if (request === undefined) return;
    this.close(request);
    if (answer.event !== 'rejected') request.onAnswer?.(answer);
    else if (request.onRejected) request.onRejected(new Rejection(answer.reason, answer.message));
    else this.reject(request, answer);
    if (events) this.subscriptions.take(events);
  }

  respond(request: Request, layout: EtiLayout, ...values: EtiValues[]): void {
    this.answer(request, layout, responseHeader(request, this.nowUs), ...values);
  }

  reject(request: Request, rejection: Pick<Rejection, 'reason' | 'message'>): void {
    this.answer(request, ETI.Reject, rejectFields(request, rejection, this.nowUs));
    if (rejection.reason !== 'throttled') return;
    const { last, inRow } = this.throttled;
    this.throttled = { last: request.number, inRow: request.number === last + 1 ? inRow + 1 : 1 };
    if (this.throttled.inRow > THROTTLE_DISCONNECT_LIMIT) {
      this.options.logOut(
        'throttled',
        `more than ${THROTTLE_DISCONNECT_LIMIT} requests in a row were past the throttle`,
      );
    }
  }

  submit(request: Request, command: Command | Rejection): void {
    const user = this.users.senderOf(request);
    if (user instanceof Rejection) this.refuse(request, user);
    else this.enqueue(request, command, user);
  }

  ask(request: Request, command: Command): Promise<Report> {
    return new Promise((onAnswer, onRejected) => {
      this.submit({ ...request, onAnswer, onRejected }, command);
      this.flush();
    });
  }

  hold(request: Request, task: () => Promise<void>): void {
    this.options.line.setPaused('request', true);
    this.runHeld(request, task).catch((error: unknown) =>
      this.options.logOut('fault', messageOf(error)),
    );
  }

  private get nowUs(): number {
    return 1000 * marketTimeMs(this.gateway.context.clock);
  }

  private async runHeld(request: Request, task: () => Promise<void>): Promise<void> {
    try {
      await task();
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.refuse(request, error);
    }
    this.flush();
    this.options.line.setPaused('request', false);
  }

  private answer({ followers }: Request, layout: EtiLayout, ...values: EtiValues[]): void {
    const { line } = this.options;
    line.writer.add(layout, ...values);
    if (followers?.size) line.writer.append(followers.take());
  }

  private requireUser(request: Request): void {
    const user = this.users.senderOf(request);
    if (user instanceof Rejection) throw user;
  }

  private chargeLocal(): void {
    const account = this.gateway.accountOf(this.member);
    if (account.workLeft() <= 0) throw account.refuseWork();
    account.work.charge(COSTS.widerCommand);
  }

  private enqueue(request: Request, command: Command | Rejection, user: string | undefined): void {
    const id = (request.requestId = this.firstId + request.number);
    const earlier = this.open.get(id);
    if (earlier) this.open.remove(earlier);
    this.open.add(request);
    this.submitted.push(new Prepared(command, id, user));
  }

  private close(request: Request): void {
    this.open.remove(request);
    // Behind the response that is about to be written.
    if (this.open.size === 0 && this.onIdle) queueMicrotask(this.onIdle);
  }
}
