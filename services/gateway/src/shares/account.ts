import { refuseShare } from '@parkett/access';
import type { Clock } from '@parkett/log';
import type { MemberShares, Rejection } from '@parkett/schema';
import { DeliveryShare } from './delivery-share.js';
import { IntakeShare } from './intake-share.js';
import type { PlantedFaults } from './planted-faults.js';
import { Slots } from './slots.js';
import { WorkBucket } from './work.js';

const MIB = 1024 * 1024;
/** Unless the operator sets a member's work, it may cause these events a second, or more if `--throttle` is high. */
const LEAST_WORK = 50_000;
const WORK_PER_THROTTLE = 2.5;
/** Costly commands of each kind that a member may have under way. */
const SLOTS = 4;
/** What a member in debt may still give, such as a mass cancel, comes no faster than this for each slot. */
const REST_IN_DEBT_MS = 20;
const REPORTS_PER_TURN = 1000;
const UNMETERED_REPORTS_PER_TURN = 20_000;

export interface AccountOptions {
  clock: Clock;
  throttle: number;
  sharesOf(member: string | undefined): MemberShares;
  hasLeader(log: string): boolean;
}

/** What one member uses of this gateway, in all its sessions. The operator has one that refuses nothing. */
export class Account {
  readonly intake: IntakeShare;
  readonly deliveries: DeliveryShare;
  readonly work = new WorkBucket();
  readonly slots: Record<
    'logons' | 'control' | 'desks' | 'killSwitch' | 'queries' | 'record',
    Slots
  >;
  /** Only on a test venue. */
  faults: PlantedFaults | undefined;
  /** Logons that the control log has yet to take. */
  loggingOn = 0;
  /** Unanswered commands by desk, and `queries`. */
  private readonly queued = new Map<string, number>();

  constructor(
    readonly member: string | null,
    private readonly options: AccountOptions,
  ) {
    const { clock } = options;
    this.intake = new IntakeShare(clock, options.hasLeader, () =>
      this.work.restMs(this.workPerSecond, clock.nowMs()),
    );
    this.deliveries = new DeliveryShare(
      clock,
      () => (this.workPerSecond > 0 ? REPORTS_PER_TURN : UNMETERED_REPORTS_PER_TURN),
      () => this.shares.bufferedMb * MIB,
      () => this.workPerSecond > 0,
    );
    const restMs = (): number => (this.workLeft() > 0 ? 0 : REST_IN_DEBT_MS);
    const slots = (count: number): Slots =>
      new Slots(clock, member === null ? Infinity : count, restMs);
    this.slots = {
      logons: slots(SLOTS),
      control: slots(SLOTS),
      desks: slots(SLOTS),
      killSwitch: slots(SLOTS),
      queries: slots(1),
      record: slots(SLOTS),
    };
  }

  get shares(): MemberShares {
    return this.options.sharesOf(this.member ?? undefined);
  }

  /** 0 if its work is not metered. */
  get workPerSecond(): number {
    if (this.member === null) return 0;
    const { throttle } = this.options;
    return this.shares.work ?? (throttle && Math.max(LEAST_WORK, throttle * WORK_PER_THROTTLE));
  }

  /** The part of a burst that it has left. It is in debt at 0 or below. */
  workLeft(nowMs = this.options.clock.nowMs()): number {
    const perSecond = this.workPerSecond;
    return perSecond === 0 ? 1 : this.work.level(perSecond, nowMs);
  }

  refuseWork(): Rejection {
    const use = `it may cause ${this.workPerSecond} events a second; slow down`;
    return refuseShare(this.member!, 'work', use);
  }

  checkQueue(queue: string): Rejection | undefined {
    const { queued } = this.shares;
    if (this.member === null || (this.queued.get(queue) ?? 0) < queued) return undefined;
    const what = queue === 'queries' ? queue : `commands for ${queue}`;
    return refuseShare(this.member, 'queued', `${queued} of its ${what} wait for their answers`);
  }

  countQueued(queue: string, change: number): void {
    this.queued.set(queue, (this.queued.get(queue) ?? 0) + change);
  }
}
