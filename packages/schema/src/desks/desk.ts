import type { MarketEvent } from '../events/types.js';
import type { Command } from '../messages/registry.js';
import type { MarketNews, MarketQuestion } from './questions.js';

/** Who gives a command. Session 0 is the operator, for `member` or, if that is empty, for itself. */
export interface Actor {
  readonly member: string;
  readonly user: string;
  readonly session: number;
}

export type Job =
  /** One of its own, or a `member`, `schedule` or `instrument` that the venue has taken. */
  | { kind: 'command'; actor: Actor; command: Command }
  /** The time of `nextTimerMs` has come. The job must remove or move that timer. */
  | { kind: 'timer' }
  | { kind: 'news'; news: MarketNews }
  | { kind: 'secret'; secret: string }
  /** With a session of null, all the member's sessions have ended. */
  | { kind: 'session-ended'; member: string; session: number | null }
  /** The session has lost its cursor, and wants to be told again of all that is open. */
  | { kind: 'restate'; actor: Actor };

/** A question for the partition of an instrument, or with null for every partition. */
export interface Ask {
  instrument: string | null;
  question: MarketQuestion;
}

/** A desk's way to the outside. All that it passes here must be plain data, as JSON has it. */
export interface DeskPorts {
  /** When the job was stored, or its timer was due. */
  readonly nowMs: number;
  /** The direct answer to the command. Without one, the command is answered by `done`. */
  answer(event: MarketEvent): void;
  emit(event: MarketEvent): void;
  /** Reaches the other desk exactly once, and is not waited for. */
  tell(desk: string, news: MarketNews): void;
}

/** A pure machine that does one job at a time, in the order of its log. */
export interface Desk {
  /**
   * Does the job, or returns what it must ask first. Then it is called again with the same job and
   * the replies, in order, and nothing else happens to it in between. So no job can race another.
   */
  work(job: Job, replies: unknown[] | undefined): Ask[] | void;
  nextTimerMs(): number | undefined;
  /** The whole state, in chunks of plain data. */
  snapshot(): Iterable<unknown>;
  restore(chunk: unknown): void;
}
