import type { BestLimit, DayPhase, GuardedPhase } from '@parkett/schema';
import type { Step } from '../calendar/calendar.js';

// Where an instrument stands in its day. The rules that change it are in `day/` and `safeguards/`.

export interface PlannedStep extends Step {
  /** Later than `atMs` by the random end, if the step ends a call. */
  readonly dueMs: number;
}

/** A day that no order may be carried into: an ex-day, or a subscription right's last day. */
export interface PlannedDeletion {
  readonly day: string;
  readonly reason: 'corporate-action' | 'subscription-right';
  readonly referencePrice?: number | undefined;
}

export interface Unpriced {
  readonly bid: BestLimit | undefined;
  readonly ask: BestLimit | undefined;
  readonly isShown: boolean;
}

export interface Interruption {
  /** The phase that it interrupts, or whose call it extends. */
  readonly during: GuardedPhase;
  /** The phase that follows it. */
  readonly next: DayPhase;
  /** Which corridor applies, from 0. */
  readonly round: number;
  /** An extended interruption has no end of its own. */
  readonly endsAtMs: number | undefined;
}

export type HoldPhase = 'halted' | 'suspended';
export type Scope = 'instrument' | 'market';

/** A halt or a suspension. The day goes on beneath it. */
export interface Hold {
  readonly scope: Scope;
  readonly resumeIn: DayPhase;
  /** The interruption of an auction that it has cut short, and whose price is still owed. */
  readonly owed?: Interruption | undefined;
}
