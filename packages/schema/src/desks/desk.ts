import type { DeskName } from '../desk-names.js';
import type { MarketEvent } from '../events/types.js';
import type { Command } from '../messages/registry.js';
import type { MarketNews, MarketQuestion } from './questions.js';

/** Who gives a command. Session 0 is the operator, for `member` or, if that is empty, for itself. */
export interface Actor {
  readonly member: string;
  readonly user: string;
  readonly session: number;
}

/** A workflow's timer, which the desk has given up for this job. */
export interface TimerJob {
  kind: 'timer';
  ref: string;
  dueMs: number;
}

export type Job =
  /** One of its own, or a `member`, `schedule` or `instrument` that the venue has taken. */
  | { kind: 'command'; actor: Actor; command: Command }
  /** The time of `nextTimerMs` has come. The job must remove or move that timer. */
  | { kind: 'timer' }
  | TimerJob
  | { kind: 'news'; news: MarketNews }
  | { kind: 'secret'; secret: string }
  /** The session has lost its cursor, and wants to be told again of all that is open. */
  | { kind: 'restate'; actor: Actor };

/** A question for the partition of an instrument, or with null for every partition. */
export interface Ask {
  instrument: string | null;
  question: MarketQuestion;
  /** The job needs no reply, and goes on at once. */
  isNews?: true;
}

/** A desk's way to the outside. All that it passes here must be plain data, as JSON has it. */
export interface DeskPorts {
  /** When the entry was stored that has led to this step, or when its timer was due. */
  readonly nowMs: number;
  /** True while a log of the first release is replayed, which must give its answers and its state again. */
  readonly isFormat1: boolean;
  /** The direct answer to the command. Without one, the command is answered by `done`. */
  answer(event: MarketEvent): void;
  emit(event: MarketEvent): void;
  /** Reaches the other desk exactly once, and is not waited for. */
  tell(desk: string, news: MarketNews): void;
  /**
   * The job has made its change, and asks only to put that in force. Once it has the replies, and the
   * `witnesses` have heard all that they were told, `conclude` gets the decision.
   */
  decide(decision: unknown, witnesses?: readonly DeskName[]): void;
}

/** A pure machine, which works on the jobs of its log. */
export interface Desk {
  /**
   * Does the job, or returns what it must ask first and changes nothing. Other jobs run meanwhile. So
   * with the replies the job is worked from its start again, and must then ask the same to get them.
   */
  work(job: Job, replies: unknown[] | undefined): Ask[] | void;
  /** Answers a decided job. The `pending` logs have no leader, and their replies are null. */
  conclude?(decision: unknown, replies: unknown[], pending: string[]): void;
  /** What a command must wait its turn for. A desk without this begins each at once. */
  subjectOf?(command: Command): { instrument?: string | undefined; workflow?: string | undefined };
  /** Removes the first timer, for a job that may have to wait or to ask. */
  takeTimer?(): TimerJob;
  /** What it has put in force in every partition, for those that are added. */
  controls?(): Iterable<MarketQuestion>;
  /** Has every count of ids go on above this. */
  raiseIds?(floor: number): void;
  nextTimerMs(): number | undefined;
  /** The whole state, in chunks of plain data. */
  snapshot(): Iterable<unknown>;
  restore(chunk: unknown): void;
}
