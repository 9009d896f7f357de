import type { Clock } from '@parkett/log';

/** While all sessions that are behind have full sockets, they are looked at this often. */
const POLL_MS = 5;
/** After a longer turn the backlog rests twice as long, so that one member's can't fill a core. */
const FREE_TURN_MS = 2;
const RESTS_PER_TURN = 2;
const MAX_REST_MS = 50;

/** A session that has not had all of its reports yet. */
export interface Behind {
  /** Its connection has yet to take what it was given. */
  readonly isCongested: boolean;
  readonly unsentBytes: number;
  /** Of what it has yet to be given. */
  readonly waitingBytes: number;
  /** Goes on for as long as the share allows. */
  deliverSome(): void;
  /** Ends the session, because too much waits for it. */
  giveUp(): void;
}

/**
 * Bounds the time and the memory that one member's reports take in a gateway. Each turn of the event
 * loop gives its sessions so many reports. The rest waits, unread and shared between the sessions.
 */
export class DeliveryShare {
  private left: number;
  private keptBytes = 0;
  private readonly holders = new Map<object, number>();
  /** The one that has waited longest comes first. */
  private readonly behind = new Set<Behind>();
  private isScheduled = false;

  constructor(
    private readonly clock: Clock,
    private readonly perTurn: () => number,
    private readonly maxBytes: () => number,
    private readonly isMetered: () => boolean,
  ) {
    this.left = perTurn();
  }

  /** False once this turn is used up. */
  spend(reports: number): boolean {
    if (this.left <= 0) return false;
    this.left -= reports;
    return true;
  }

  /** Counts something that waits for a session. What waits for several counts once. */
  keep(session: Behind, what: object, bytes: number): void {
    const holders = this.holders.get(what) ?? 0;
    this.holders.set(what, holders + 1);
    if (holders === 0) this.keptBytes += bytes;
    this.behind.add(session);
    this.schedule(0);
  }

  letGo(what: object, bytes: number): void {
    const holders = this.holders.get(what)! - 1;
    if (holders > 0) return void this.holders.set(what, holders);
    this.holders.delete(what);
    this.keptBytes -= bytes;
  }

  private schedule(delayMs: number): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    this.clock.after(delayMs, () => this.nextTurn());
  }

  private nextTurn(): void {
    const startMs = this.clock.nowMs();
    this.left = this.perTurn();
    for (const session of Array.from(this.behind)) {
      if (this.left <= 0) break;
      if (session.isCongested && session.waitingBytes > 0) continue;
      session.deliverSome();
      this.behind.delete(session);
      if (session.waitingBytes > 0) this.behind.add(session);
    }
    this.shed();
    this.isScheduled = false;
    if (this.behind.size === 0) return;
    const tookMs = this.isMetered() ? this.clock.nowMs() - startMs : 0;
    const restMs = tookMs > FREE_TURN_MS ? Math.min(RESTS_PER_TURN * tookMs, MAX_REST_MS) : 0;
    this.schedule(Math.max(restMs, this.left <= 0 ? 0 : POLL_MS));
  }

  /** Ends the sessions that are furthest behind, until the rest fit into the share. */
  private shed(): void {
    let unsentBytes = 0;
    for (const session of this.behind) unsentBytes += session.unsentBytes;
    if (this.keptBytes + unsentBytes <= this.maxBytes()) return;
    const bytesOf = (session: Behind): number => session.waitingBytes + session.unsentBytes;
    for (const session of [...this.behind].sort((a, b) => bytesOf(b) - bytesOf(a))) {
      if (this.keptBytes + unsentBytes <= this.maxBytes()) break;
      unsentBytes -= session.unsentBytes;
      this.behind.delete(session);
      session.giveUp();
    }
  }
}
