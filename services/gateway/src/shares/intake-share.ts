import type { Clock } from '@parkett/log';

/** Of all its sessions together. Another member's order never waits behind more than these. */
const MAX_UNANSWERED_OF_MEMBER = 200;
/** After so many of its commands, the gateway's other work gets a turn. */
const COMMANDS_PER_TURN = 500;
/** A refusal needs no answer from a log, so nothing else would slow a flood of them. */
const REFUSALS_PER_REST = 100;
const REST_MS = 25;
/** A partition may lose its leader meanwhile, and its commands then cease to count. */
const LOOK_AGAIN_MS = 100;

/** A member's unanswered commands in one log. */
export interface Tally {
  count: number;
}

/** Paces all that one member sends, without refusing any of it. Its sessions take turns. */
export class IntakeShare {
  private turnLeft = COMMANDS_PER_TURN;
  private unanswered = 0;
  private refusals = 0;
  private isResting = false;
  private readonly byLog = new Map<string, Tally>();
  private readonly waiting = new Set<() => void>();
  private wake: { isSoon: boolean; cancel(): void } | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly hasLeader: (log: string) => boolean,
    private readonly restForWorkMs: () => number,
  ) {}

  /** Counts a command against this turn. If there is no room, `retry` is called once there may be. */
  admits(retry: () => void): boolean {
    if (!this.isResting) this.rest(this.restForWorkMs());
    if (this.turnLeft > 0 && this.hasRoom) {
      this.turnLeft--;
      return true;
    }
    this.waiting.add(retry);
    this.wakeLater(this.turnLeft === 0);
    return false;
  }

  countRefusal(): void {
    if (++this.refusals % REFUSALS_PER_REST === 0) this.rest(REST_MS);
  }

  tallyOf(log: string): Tally {
    let tally = this.byLog.get(log);
    if (tally === undefined) this.byLog.set(log, (tally = { count: 0 }));
    return tally;
  }

  count(ofLog: Tally, change: number): void {
    ofLog.count += change;
    this.unanswered += change;
    if (change < 0 && this.waiting.size > 0) this.wakeLater(true);
  }

  private rest(restMs: number): void {
    if (restMs < 1) return;
    this.isResting = true;
    this.clock.after(restMs, () => {
      this.isResting = false;
      this.wakeLater(true);
    });
  }

  private get hasRoom(): boolean {
    if (this.isResting) return false;
    if (this.unanswered < MAX_UNANSWERED_OF_MEMBER) return true;
    let underWay = 0;
    this.byLog.forEach(({ count }, log) => (underWay += this.hasLeader(log) ? count : 0));
    return underWay < MAX_UNANSWERED_OF_MEMBER;
  }

  private wakeLater(isSoon: boolean): void {
    if (this.wake && (this.wake.isSoon || !isSoon)) return;
    this.wake?.cancel();
    this.wake = {
      isSoon,
      cancel: this.clock.after(isSoon ? 0 : LOOK_AGAIN_MS, () => this.nextTurn()),
    };
  }

  private nextTurn(): void {
    this.wake = undefined;
    this.turnLeft = COMMANDS_PER_TURN;
    for (const retry of this.waiting) {
      if (this.turnLeft === 0 || !this.hasRoom) return this.wakeLater(this.turnLeft === 0);
      this.waiting.delete(retry);
      retry();
    }
  }
}
