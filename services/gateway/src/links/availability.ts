import type { Context, Damage, Presence } from '@parkett/log';
import { isDesk, Rejection } from '@parkett/schema';

/** Longer than a failover takes. */
const ABSENT_AFTER_MS = 2000;

/** Knows which logs have a leader, and which are closed because their stored data is damaged. */
export class Availability {
  /** All that any process has found. */
  damage: Damage[] = [];
  private readonly leaderlessSinceMs: Map<string, number>;
  private readonly closed = new Map<string, Damage>();
  /** What this gateway has found in the frames that it reads, by log. */
  private readonly ownFindings = new Map<string, Damage>();

  constructor(
    private readonly context: Context,
    private readonly logs: string[],
    private readonly onChange: () => void,
  ) {
    this.leaderlessSinceMs = new Map(logs.map((log) => [log, context.clock.nowMs()]));
  }

  /** The logs that are closed, or have had no leader for some time. */
  get absent(): string[] {
    const beforeMs = this.context.clock.nowMs() - ABSENT_AFTER_MS;
    return [...this.leaderlessSinceMs]
      .filter(([log, sinceMs]) => sinceMs <= beforeMs || this.closed.has(log))
      .map(([log]) => log);
  }

  get closedLogs(): string[] {
    return [...this.closed.keys()];
  }

  add(log: string): void {
    this.logs.push(log);
    this.leaderlessSinceMs.set(log, this.context.clock.nowMs());
  }

  hasLeader(log: string): boolean {
    return !this.leaderlessSinceMs.has(log);
  }

  isClosed(log: string): boolean {
    return this.closed.has(log);
  }

  check(log: string): Rejection | undefined {
    const damage = this.closed.size > 0 ? this.closed.get(log) : undefined;
    if (damage === undefined) return undefined;
    const what = isDesk(log) ? `the ${log} desk` : `partition ${log}`;
    return new Rejection('damaged', `${what} is closed, because ${damage.stream} is damaged`);
  }

  noteOwn(log: string, damage: Damage, presence: Presence): void {
    this.context.logger.error({ log }, damage.message);
    this.ownFindings.set(log, damage);
    this.review(presence);
  }

  review(presence: Presence): void {
    const alive = presence.alive();
    const replicas = alive.flatMap((process) => process.replicas ?? []);
    const led = new Set(replicas.filter(({ state }) => state === 'leader').map(({ log }) => log));
    this.closed.clear();
    for (const log of this.logs) {
      if (led.has(log)) this.leaderlessSinceMs.delete(log);
      else if (this.hasLeader(log)) this.leaderlessSinceMs.set(log, this.context.clock.nowMs());
      const failed = led.has(log)
        ? undefined
        : replicas.find((one) => one.log === log && one.damage);
      const damage = failed?.damage ?? this.ownFindings.get(log);
      if (damage) this.closed.set(log, damage);
    }
    const found = [
      ...replicas.flatMap(({ damage }) => damage ?? []),
      ...this.ownFindings.values(),
      ...alive.flatMap(({ damage }) => damage ?? []),
    ];
    this.damage = [...new Map(found.map((damage) => [damage.message, damage])).values()];
    this.onChange();
  }
}
