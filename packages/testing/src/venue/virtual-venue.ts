import { BadInput } from '@parkett/files/errors';
import { clockTargetMs } from '@parkett/files/scenarios';
import { endpointsOf } from '@parkett/gateway';
import {
  Rejection,
  type ClockCommand,
  type CommandInput,
  type Endpoints,
  type PasswordIssued,
  type Report,
  type TestVenueCommand,
  type TokenIssued,
} from '@parkett/schema';
import { secretOf } from '../defaults.js';
import { causeFault } from './faults.js';
import { OperatorSession } from './operator-session.js';
import { Pace } from './pace.js';
import { Services, type Setup } from './services.js';
import type { NewMember, TestVenue } from './types.js';

/** The real services in one process, with market time and faults in the operator's hands. */
export class VirtualVenue implements TestVenue {
  // These three are set by `open`.
  endpoints!: Endpoints;
  private services!: Services;
  private operator!: OperatorSession;
  private readonly setup: Setup;
  private readonly pace = new Pace((durationMs, isCurrent) =>
    this.inTurn(async () => (isCurrent() ? this.keepPace(durationMs) : undefined)),
  );
  /** Moves of the clock, faults and resets happen one after the other. */
  private turn: Promise<unknown> = Promise.resolve();
  private closing: Promise<void> | undefined;

  constructor(
    setup: Omit<Setup, 'steer'>,
    private readonly firstPace: number,
  ) {
    const steer: Setup['steer'] = (command, answer) =>
      void this.inTurn(() => this.steer(command, answer));
    this.setup = { ...setup, steer };
  }

  get url(): string {
    return this.endpoints.http;
  }

  get token(): string {
    return this.setup.token;
  }

  get now(): Date {
    return new Date(this.services.clock.nowMs());
  }

  async open(): Promise<void> {
    const services = await Services.start(this.setup);
    const operator = new OperatorSession(services.gateway, this.token);
    await operator.request({ op: 'sync' });
    services.takePorts();
    this.endpoints = endpointsOf(services.gateway);
    this.services = services;
    this.operator = operator;
    this.pace.set(this.firstPace);
  }

  readonly send = ((command: CommandInput) => this.request(command)) as TestVenue['send'];

  async addMember(id: string): Promise<NewMember> {
    await this.demand({ op: 'member', id });
    const { member, user, token } = (await this.demand({ op: 'token', id })) as TokenIssued;
    const { sessionId, userId, password } = (await this.demand({
      op: 'password',
      id,
    })) as PasswordIssued;
    return { member, user, token, eti: { sessionId, userId, password } };
  }

  async advance(duration: string | number): Promise<void> {
    await this.demand({
      op: 'clock',
      advance: typeof duration === 'number' ? `${duration}ms` : String(duration),
    });
  }

  async advanceTo(time: string | Date): Promise<void> {
    await this.demand({
      op: 'clock',
      at: time instanceof Date ? time.toISOString() : String(time),
    });
  }

  async reset(): Promise<void> {
    await this.demand({ op: 'reset' });
  }

  close(): Promise<void> {
    return (this.closing ??= this.inTurn(async () => {
      this.pace.set(0);
      await this.services.stop('unavailable');
      await Promise.all(Object.values(this.setup.ports).map((port) => port.close()));
    }));
  }

  private async request(command: CommandInput): Promise<Report> {
    if (this.closing) throw new Error('the test venue is closed');
    const answer = await this.operator.request(command);
    if (answer.event === 'done' && answer.op === 'reset') await this.turn;
    else await this.services.settle();
    return answer;
  }

  private async demand(command: CommandInput): Promise<Report> {
    const answer = await this.request(command);
    if (answer.event !== 'rejected') return answer;
    throw new Error(`${command.op} was rejected: ${answer.message} (${answer.reason})`);
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.turn.then(task);
    this.turn = done.catch(() => {});
    return done;
  }

  private async steer(
    command: TestVenueCommand,
    answer: (rejection?: Rejection) => void,
  ): Promise<void> {
    const { services } = this;
    if (!services.gateway.open) return;
    await services.readSockets();
    if (command.op === 'reset') {
      await this.open();
      answer();
      return services.stop('reset');
    }
    const rejection = await this.carryOut(command);
    await services.settle();
    answer(rejection ?? undefined);
  }

  private carryOut(command: Exclude<TestVenueCommand, { op: 'reset' }>): Promise<Rejection | void> {
    const { services } = this;
    if (command.op === 'clock') return this.moveClock(command);
    if (command.op !== 'seed') return causeFault(services, command);
    services.seed = command.value;
    return services.tellAll({ kind: 'secret', day: '', secret: secretOf(command.value) });
  }

  private async moveClock({ advance = '0ms', at, pace }: ClockCommand): Promise<Rejection | void> {
    const { clock } = this.services;
    try {
      await clock.advanceTo(clockTargetMs({ advance, at }, clock.nowMs()));
    } catch (error) {
      if (error instanceof BadInput) return new Rejection('invalid-value', error.message);
      throw error;
    }
    if (pace !== undefined) this.pace.set(pace);
  }

  private async keepPace(durationMs: number): Promise<void> {
    // It stands still at the end of its time.
    if (await this.moveClock({ op: 'clock', advance: `${durationMs}ms` })) this.pace.set(0);
  }
}
