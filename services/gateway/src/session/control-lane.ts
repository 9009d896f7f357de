import { marketTimeMs } from '@parkett/log';
import {
  actorOf,
  type CommandItem,
  type ControlRecord,
  type Party,
  type Awaited,
} from '@parkett/machine';
import {
  answerControlQuery,
  hashPassword,
  hashToken,
  makePassword,
  makeToken,
  type ControlQuery,
} from '@parkett/reference';
import {
  formatTime,
  issuesToken,
  NO_TEST_VENUE,
  presentEvent,
  Rejection,
  type Command,
  type OperatorCommand,
  type PasswordIssued,
  type Report,
  type RequestId,
  type TestVenueCommand,
  type TokenCommand,
} from '@parkett/schema';
import type { Release } from '../shares/slots.js';
import type { Gateway } from './gateway.js';
import type { Refuse } from './lanes.js';

export type ControlResult = Extract<ControlRecord, { kind: 'result' }>;

type Issued =
  | { event: 'token'; member: string; user: string; token: string }
  | { event: 'operator-token'; operator: string; token: string }
  | Omit<PasswordIssued, 'time'>;

function issueFor(command: TokenCommand | OperatorCommand): Issued {
  if (command.op === 'operator')
    return { event: 'operator-token', operator: command.id, token: makeToken() };
  const owner = { member: command.id, user: command.user ?? command.id };
  return command.op === 'token'
    ? { event: 'token', ...owner, token: makeToken() }
    : { event: 'password', ...owner, sessionId: 0, userId: 0, password: makePassword() };
}

function hashOf(issued: Issued): string {
  return issued.event === 'password' ? hashPassword(issued.password) : hashToken(issued.token);
}

interface AtControl {
  op: Command['op'];
  requestId: RequestId | undefined;
  issued: Issued | undefined;
  slot: Release;
}

/** One session's commands for the control log, and its queries of the gateway's own replica. */
export class ControlLane {
  unanswered = 0;
  /** A query is on its way, and all that follows waits for it. */
  isAsking = false;
  private readonly awaitingResult: AtControl[] = [];

  constructor(
    private readonly gateway: Gateway,
    private readonly answer: (report: Report, requestId: RequestId | undefined) => void,
    private readonly onAnswered: () => void,
  ) {}

  send(command: Command, item: CommandItem, slot: Release): void {
    const issued = issuesToken(command) ? issueFor(command) : undefined;
    this.gateway.control.add({
      kind: 'command',
      item,
      tokenHash: issued ? hashOf(issued) : null,
    });
    this.awaitingResult.push({ op: command.op, requestId: item[1] ?? undefined, issued, slot });
    this.unanswered++;
  }

  /** Another gateway may have changed something a moment ago, so the replica catches up first. */
  async ask(
    query: ControlQuery,
    party: Party,
    [, requestId, actingFor]: CommandItem,
    refuse: Refuse,
  ): Promise<void> {
    const { control, context } = this.gateway;
    this.unanswered++;
    this.isAsking = true;
    await control.catchUp();
    const answer = answerControlQuery(control.state, actorOf(party, actingFor), query);
    if (answer instanceof Rejection) refuse(answer);
    else this.answer(presentEvent(answer, marketTimeMs(context.clock)), requestId ?? undefined);
    this.endAsking();
  }

  /** A test venue's own commands are in no log. All that follows in the session waits for them. */
  steer(
    command: TestVenueCommand,
    requestId: RequestId | null,
    refuse: Refuse,
  ): Rejection | undefined {
    const { testVenue, context } = this.gateway;
    if (testVenue === undefined) return NO_TEST_VENUE;
    this.unanswered++;
    this.isAsking = true;
    testVenue.steer(command, (rejection) => {
      const done = { event: 'done', op: command.op } as const;
      if (rejection) refuse(rejection);
      else this.answer(presentEvent(done, marketTimeMs(context.clock)), requestId ?? undefined);
      this.endAsking();
    });
    return undefined;
  }

  onResult({ awaited, answer: event, timeMs }: ControlResult): void {
    const { gateway } = this;
    const { op, requestId, issued, slot } = this.awaitingResult.shift()!;
    this.whenInForce(awaited, () => {
      // A closed partition gives no answer of its own. It has the listing once it opens.
      const isClosed = awaited.some(([log]) => gateway.availability.isClosed(log));
      const answer = event ?? (isClosed ? ({ event: 'done', op } as const) : null);
      if (issued && answer?.event === 'done') {
        if (issued.event === 'password') {
          const { names } = gateway.control.state;
          issued.sessionId = issued.userId = names.userNumber(issued.member, issued.user);
        }
        this.answer(
          Object.assign({ event: issued.event, time: formatTime(timeMs) }, issued),
          requestId,
        );
      } else if (answer) {
        this.answer(presentEvent(answer, timeMs), requestId);
      }
      slot();
      this.unanswered--;
      this.onAnswered();
    });
  }

  /** A product that has left its partition gets a command for the whole market when it arrives. */
  private whenInForce(awaited: Awaited, proceed: () => void): void {
    const { gateway } = this;
    const { move } = gateway.control.state.layout;
    if (!move?.isReleased || awaited.length < gateway.partitions)
      return void gateway.whenApplied(awaited, proceed);
    gateway.moves.afterMove(() => {
      const arrived: Awaited[0] = [move.to, gateway.control.state.outboxes.lastSequence(move.to)];
      gateway.whenApplied([...awaited, arrived], proceed);
    });
  }

  private endAsking(): void {
    this.unanswered--;
    this.isAsking = false;
    this.onAnswered();
  }
}
